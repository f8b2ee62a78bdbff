//! Folders of graph files.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use dag_core::{Edge, Graph};
use dag_layout::diagram::Diagram;
use dag_layout::{Input, Node};

/// The extensions of graph files. Tables and notes that lie beside them have others.
pub(crate) const GRAPH_EXTENSIONS: &[&str] = &["dot", "gv", "edges", "graphml", "mmd"];

/// The files directly in `folder` that have one of the extensions, before any `.gz`, by name.
pub(crate) fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir().with_context(|| format!("cannot list {}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| {
        let name = name(path);
        let extension = name.trim_end_matches(".gz").rsplit_once('.').map(|(_, end)| end);
        extension.is_some_and(|extension| extensions.contains(&extension))
    });
    ensure!(!paths.is_empty(), "{} has no {} files", folder.display(), extensions.join(", "));
    paths.sort();
    Ok(paths)
}

/// The last part of a path.
pub(crate) fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Reads a file in any format that the program reads.
pub(crate) fn read_diagram(path: &Path) -> Result<Diagram> {
    let mut options = dag_io::ReadOptions::default();
    options.file_name = Some(path.to_owned());
    let read = || anyhow::Ok(dag_io::read(File::open(path)?, &options)?.diagram);
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Reads the nodes and edges of a file, with their weights and minimum spans.
pub(crate) fn read_graph(path: &Path) -> Result<Graph> {
    let diagram = read_diagram(path)?;
    let edges = diagram.edges.iter().map(|edge| {
        Edge::new(edge.source, edge.target).with_weight(edge.weight).with_min_span(edge.min_span)
    });
    Ok(Graph::new(diagram.nodes.len(), edges)?)
}

/// Reads a graph and breaks its cycles as the program does.
pub(crate) fn read_dag(path: &Path) -> Result<dag_core::Dag> {
    let graph = read_graph(path)?;
    Ok(dag_layout::acyclic::break_cycles(&graph, &Default::default()).apply(&graph)?)
}

/// A graph's structure alone, with nodes of the usual size.
pub(crate) fn bare_input(graph: &Graph) -> Input {
    let mut input = Input::with_capacity(graph.node_count(), graph.edge_count());
    graph.nodes().for_each(|_| _ = input.add_node(Node::default()));
    let edge = |id| dag_layout::Edge::new(graph.source(id), graph.target(id));
    graph.edges().for_each(|id| _ = input.add_edge(edge(id)));
    input
}
