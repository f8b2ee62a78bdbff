//! `--focus`: drawing only the neighbourhood of some nodes.

use anyhow::{Result, bail};
use clap::Args;
use dag_io::internal::drop_empty_clusters;
use dag_layout::diagram::{Diagram, Label, Node};
use dag_layout::graph::Graph;
use dag_layout::{EdgeId, NodeId};

use crate::simplify::renumber;
use crate::source::graph_of;
use crate::values;

/// The least width of the outline of a node in focus.
const EMPHASIS: f64 = 2.5;

#[derive(Args)]
#[command(next_help_heading = "Simplifying")]
pub(crate) struct Focus {
    /// Draw only this node and its neighbours; may be repeated
    ///
    /// NODE is a name, or else a label. The edges between all nodes that are drawn stay.
    #[arg(long, value_name = "NODE", allow_hyphen_values = true)]
    focus: Vec<String>,
    /// How many edges to follow against their direction, or `all` [default: 1, or 0 with --down]
    #[arg(long, value_name = "N", requires = "focus", value_parser = values::steps)]
    up: Option<usize>,
    /// How many edges to follow in their direction, or `all` [default: 1, or 0 with --up]
    #[arg(long, value_name = "N", requires = "focus", value_parser = values::steps)]
    down: Option<usize>,
}

impl Focus {
    pub(crate) fn apply(&self, diagram: &mut Diagram) -> Result<()> {
        if self.focus.is_empty() {
            return Ok(());
        }
        let found: Vec<_> =
            self.focus.iter().map(|name| find(diagram, name)).collect::<Result<_>>()?;
        let (centers, graph) = (found.concat(), graph_of(diagram)?);
        let usual = usize::from(self.up.or(self.down).is_none());
        let up = reach(&graph, &centers, self.up.unwrap_or(usual), Graph::predecessors);
        let down = reach(&graph, &centers, self.down.unwrap_or(usual), Graph::successors);
        for center in centers {
            let pen = &mut diagram.nodes[center].look_mut().pen;
            pen.width = pen.width.max(EMPHASIS);
        }
        keep_nodes(
            diagram,
            &up.into_iter().zip(down).map(|(up, down)| up || down).collect::<Vec<_>>(),
        );
        drop_empty_clusters(diagram);
        Ok(())
    }
}

/// The node of this name, or else all that have it as their label.
fn find(diagram: &Diagram, name: &str) -> Result<Vec<NodeId>> {
    let nodes = || NodeId::range(diagram.nodes.len()).zip(&diagram.nodes);
    if let Some((id, _)) = nodes().find(|(_, node)| *node.name == *name) {
        return Ok(vec![id]);
    }
    let labelled: Vec<_> = nodes()
        .filter(|(_, node)| text(node).is_some_and(|it| it == name))
        .map(|it| it.0)
        .collect();
    if !labelled.is_empty() {
        return Ok(labelled);
    }
    let similar: Vec<_> =
        suggestions(diagram, name).iter().map(|it| format!("`{}`", it.escape_debug())).collect();
    match &similar[..] {
        [] => bail!("--focus: no node is called `{}`, or anything like it", name.escape_debug()),
        _ => bail!(
            "--focus: no node is called `{}`\nhelp: did you mean {}?",
            name.escape_debug(),
            similar.join(", ")
        ),
    }
}

/// A label on one line, as it was before any wrapping.
fn text(node: &Node) -> Option<String> {
    let lines: Vec<String> = match node.label.as_deref()? {
        Label::Plain(text) => text.lines().map(str::to_owned).collect(),
        Label::Lines(lines) => {
            lines.iter().map(|it| it.runs.iter().map(|run| &*run.text).collect()).collect()
        }
        _ => return None,
    };
    Some(lines.join(" "))
}

/// The names and labels that are most like `name`, the best first.
fn suggestions(diagram: &Diagram, name: &str) -> Vec<String> {
    const MOST: usize = 5;
    /// Half of the letters may be wrong.
    const LEAST_LIKENESS: f64 = 0.5;
    /// Comparing takes quadratic time, and nobody types more.
    const LONGEST: usize = 200;
    let wanted = name.to_lowercase();
    let likeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        // A part of a long name, such as a package without its version, comes after a slip of one letter.
        let as_part = candidate
            .contains(&wanted)
            .then(|| 0.6 + 0.2 * wanted.len() as f64 / candidate.len() as f64);
        strsim::normalized_damerau_levenshtein(&wanted, &candidate).max(as_part.unwrap_or(0.0))
    };
    let candidates =
        diagram.nodes.iter().flat_map(|node| [Some(node.name.to_string()), text(node)]).flatten();
    let scored =
        candidates.filter(|it| it.len().max(name.len()) <= LONGEST).map(|it| (likeness(&it), it));
    let mut best: Vec<_> = scored.filter(|&(likeness, _)| likeness >= LEAST_LIKENESS).collect();
    best.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    best.dedup();
    best.into_iter().take(MOST).map(|(_, name)| name).collect()
}

/// By node, whether it is at most `steps` from one of `starts`.
fn reach(
    graph: &Graph,
    starts: &[NodeId],
    steps: usize,
    next: fn(&Graph, NodeId) -> &[NodeId],
) -> Vec<bool> {
    let mut seen = vec![false; graph.node_count()];
    starts.iter().for_each(|&node| seen[node] = true);
    let mut frontier = starts.to_vec();
    for _ in 0..steps.min(graph.node_count()) {
        frontier = frontier
            .into_iter()
            .flat_map(|node| next(graph, node))
            .copied()
            .filter(|&it| !std::mem::replace(&mut seen[it], true))
            .collect();
    }
    seen
}

/// For each item, its place among those that stay.
fn places(stays: impl Iterator<Item = bool>) -> Vec<Option<usize>> {
    let mut next = 0..;
    stays.map(|stays| if stays { next.next() } else { None }).collect()
}

fn keep<T>(items: &mut Vec<T>, places: &[Option<usize>]) {
    let mut places = places.iter();
    items.retain(|_| places.next().is_some_and(Option::is_some));
}

fn keep_nodes(diagram: &mut Diagram, stays: &[bool]) {
    let nodes = places(stays.iter().copied());
    let edges = places(diagram.edges.iter().map(|edge| stays[edge.source] && stays[edge.target]));
    let new_id = |node: NodeId| nodes.get(node.index())?.map(NodeId::from_index);
    keep(&mut diagram.nodes, &nodes);
    keep(&mut diagram.edges, &edges);
    diagram.layers.iter_mut().for_each(|layers| keep(layers, &nodes));
    for end in diagram.edges.iter_mut().flat_map(|edge| [&mut edge.source, &mut edge.target]) {
        *end = new_id(*end).unwrap_or_default();
    }
    diagram
        .constraints
        .retain_mut(|it| renumber(it, new_id).is_some() && it.nodes().next().is_some());
    diagram.order =
        diagram.order.take().map(|order| order.into_iter().filter_map(new_id).collect());
    let new_edge = |edge: EdgeId| edges.get(edge.index())?.map(EdgeId::from_index);
    diagram.reversed =
        diagram.reversed.take().map(|list| list.into_iter().filter_map(new_edge).collect());
}
