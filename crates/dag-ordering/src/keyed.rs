//! Crossing minimisation by the caller's keys.

use std::hash::Hash;

use dag_core::internal::OnRows;
use dag_core::{Effort, KeyedError, KeyedGraph, NodeId};

use crate::{OrderError, OrderOptions, minimize_crossings};

/// The same rows, each in an order with few crossings, by [`minimize_crossings`]. Edges may point up
/// or lie within a row. The [crate's documentation](crate) has an example.
///
/// # Errors
/// If a node is not in exactly one row, or a weight is invalid.
pub fn order_rows<Kind, N: Clone + Eq + Hash>(
    graph: impl KeyedGraph<Kind, Node = N>,
    rows: &[Vec<N>],
    effort: Effort,
) -> Result<Vec<Vec<N>>, KeyedError<N, OrderError>> {
    let OnRows { dag, layering, nodes, .. } = OnRows::new(graph, rows)?;
    let options = OrderOptions { effort, ..OrderOptions::default() };
    let order = minimize_crossings(&dag, &layering, &options).map_err(KeyedError::Method)?;
    let keyed = |row: Vec<NodeId>| row.into_iter().map(|node| nodes[node].clone()).collect();
    let mut ordered: Vec<_> = order.rows().into_iter().map(keyed).collect();
    ordered.resize(rows.len(), Vec::new());
    Ok(ordered)
}
