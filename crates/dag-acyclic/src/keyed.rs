//! Feedback arcs by the caller's keys.

use dag_core::{GraphError, KeyedGraph};

use crate::{AcyclicOptions, break_cycles};

/// The keys of the edges that [`break_cycles`] finds, in input order. The [crate's documentation](crate)
/// has an example.
///
/// # Errors
/// If a weight is invalid, or the graph is too large.
pub fn feedback_arcs<Kind, G: KeyedGraph<Kind>>(
    graph: G,
    options: &AcyclicOptions,
) -> Result<Vec<G::Edge>, GraphError> {
    let (graph, keys) = graph.with_ids()?;
    let reversal = break_cycles(&graph, options);
    Ok(reversal.edges().iter().map(|&edge| keys.edges()[edge].clone()).collect())
}
