//! Single phases, on nodes and edges that are numbered from 0.

use anyhow::{Result, anyhow};
use dag_layout::NodeId;
use dag_layout::acyclic::{AcyclicOptions, break_cycles};
use dag_layout::graph::{Dag, Edge, Graph, Outcome};
use dag_layout::layering::{LayeringError, LayeringOptions, assign_layers, balanced};
use dag_layout::metrics::critical_path_by;
use pyo3::prelude::*;
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use crate::task;

/// The number of nodes, and each edge's source, target and weight.
#[derive(FromPyObject)]
pub(crate) struct Numbered(usize, Vec<(u32, u32, u32)>);

impl Numbered {
    fn graph(&self) -> Result<Graph> {
        let edge = |&(source, target, weight): &(u32, u32, u32)| {
            Edge::new(NodeId::new(source), NodeId::new(target)).with_weight(weight)
        };
        Ok(Graph::new(self.0, self.1.iter().map(edge))?)
    }

    fn dag(&self) -> Result<Dag> {
        Ok(Dag::new(self.graph()?)?)
    }
}

/// The value of an enum that has this name in our JSON.
fn named<T: for<'a> Deserialize<'a>>(what: &str, name: &str) -> Result<T> {
    T::deserialize(StrDeserializer::<Error>::new(name)).map_err(|error| anyhow!("{what}: {error}"))
}

fn numbers(nodes: &[NodeId]) -> Vec<u32> {
    nodes.iter().map(|node| node.get()).collect()
}

/// The nodes of a cycle that is no loop, if there is one.
#[pyfunction]
pub(crate) fn find_cycle(py: Python<'_>, graph: Numbered) -> PyResult<Option<Vec<u32>>> {
    task::run(py, 1, move |_| {
        Ok(graph.graph()?.topological_sort().err().map(|it| numbers(it.nodes())))
    })
}

/// The nodes of a way round that goes further down than up, if there is one.
#[pyfunction]
pub(crate) fn find_imbalance(py: Python<'_>, graph: Numbered) -> PyResult<Option<Vec<u32>>> {
    task::run(py, 1, move |_| match balanced(&graph.dag()?) {
        Err(LayeringError::Unbalanced { cycle, .. }) => Ok(Some(numbers(&cycle))),
        _ => Ok(None),
    })
}

/// The edges to reverse, and whether their weight is proven to be the least.
#[pyfunction]
pub(crate) fn feedback_arcs(
    py: Python<'_>,
    graph: Numbered,
    method: String,
    effort: String,
    seed: u64,
) -> PyResult<(Vec<u32>, bool)> {
    task::run(py, 0, move |_| {
        let mut options = AcyclicOptions::new(named("method", &method)?);
        (options.effort, options.seed) = (named("effort", &effort)?, seed);
        let reversal = break_cycles(&graph.graph()?, &options);
        Ok((
            reversal.edges().iter().map(|edge| edge.get()).collect(),
            reversal.outcome() == Outcome::Optimal,
        ))
    })
}

/// The nodes of each layer, and whether that is proven the best by the method's measure.
#[pyfunction]
pub(crate) fn layers(
    py: Python<'_>,
    graph: Numbered,
    method: String,
    effort: String,
    max_width: Option<usize>,
) -> PyResult<(Vec<Vec<u32>>, bool)> {
    task::run(py, 1, move |_| {
        let mut options = LayeringOptions::new(named("method", &method)?);
        (options.effort, options.max_width) = (named("effort", &effort)?, max_width);
        let layering = assign_layers(&graph.dag()?, &options)?;
        Ok((
            layering.rows().iter().map(|row| numbers(row)).collect(),
            layering.outcome() == Outcome::Optimal,
        ))
    })
}

/// The nodes of a heaviest path.
#[pyfunction]
pub(crate) fn critical_path(py: Python<'_>, graph: Numbered) -> PyResult<Vec<u32>> {
    task::run(py, 1, move |_| {
        let dag = graph.dag()?;
        Ok(numbers(&critical_path_by(&dag, |edge| dag.weight(edge)).nodes))
    })
}
