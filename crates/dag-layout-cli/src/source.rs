//! Reading the graph that a command works on.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, ValueHint};
use dag_io::{Previous, ReadOptions};
use dag_layout::diagram::Diagram;
use dag_layout::graph::{Edge, Graph};

use crate::read_flags::ReadFlags;
use crate::{message, threads};

/// The arguments that every command which reads a graph shares.
#[derive(Args)]
pub(crate) struct Source {
    /// The graph; it may be gzipped [default: standard input, as is `-`]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = None::<&str>)]
    file: Option<PathBuf>,
    /// How many threads to use; the result is the same [default: one for each core]
    #[arg(long, value_name = "N", help_heading = None::<&str>)]
    #[arg(value_parser = clap::value_parser!(u16).range(0..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    flags: ReadFlags,
}

impl Source {
    /// Reads the graph, prints the reader's warnings and starts the threads. Call it once.
    pub(crate) fn read(&self) -> Result<Diagram> {
        self.read_as(|_| {})
    }

    /// As [`Self::read`], with more options.
    pub(crate) fn read_as(&self, adjust: impl FnOnce(&mut ReadOptions)) -> Result<Diagram> {
        let path = self.path();
        let mut options = self.flags.options(path);
        adjust(&mut options);
        if self.is_terminal() {
            message::print("note", "reading a graph from the terminal; see --help");
        }
        let parsed = dag_io::read(open(path)?, &options)
            .map_err(|error| anyhow!("{}: {error:#}", describe(path)))?;
        for warning in &parsed.warnings {
            message::print("warning", format_args!("{}: {warning}", describe(path)));
        }
        let mut diagram = parsed.diagram;
        self.flags.limits.apply(&mut diagram.options.limits);
        threads::start(self.threads.unwrap_or(threads::is_tiny(&diagram).into()))?;
        Ok(diagram)
    }

    /// An earlier result for `diagram`.
    pub(crate) fn read_previous(&self, path: &Path, diagram: &Diagram) -> Result<Previous> {
        let previous = dag_io::read_previous(open(Some(path))?, &self.flags.options(Some(path)))
            .map_err(|error| anyhow!("{}: {error:#}", path.display()))?;
        if !diagram.nodes.is_empty() && previous.places(diagram).all(|place| place.is_none()) {
            let text = format_args!("{} has none of this graph's nodes", path.display());
            message::print("warning", text);
        }
        Ok(previous)
    }

    /// Whether the graph is typed in.
    pub(crate) fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdin().is_terminal()
    }

    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != "-")
    }
}

/// The structure of a diagram, under the same ids.
pub(crate) fn graph_of(diagram: &Diagram) -> Result<Graph> {
    let edges = diagram.edges.iter().map(|edge| {
        Edge::new(edge.source, edge.target).with_weight(edge.weight).with_min_span(edge.min_span)
    });
    Ok(Graph::new(diagram.nodes.len(), edges)?)
}

pub(crate) fn open(path: Option<&Path>) -> Result<Box<dyn Read>> {
    let Some(path) = path else { return Ok(Box::new(io::stdin().lock())) };
    ensure!(!path.is_dir(), "cannot read {}: it is a directory", path.display());
    Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}

pub(crate) fn describe(path: Option<&Path>) -> String {
    path.map_or("standard input".to_owned(), |path| path.display().to_string())
}
