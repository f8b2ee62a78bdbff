//! The critical path by the caller's keys.

use dag_core::{KeyedError, KeyedGraph};

use crate::critical_path_by;

/// The keys of the nodes on a path of the greatest weight, and that weight. The
/// [crate's documentation](crate) has an example. O(V + E).
///
/// # Errors
/// If the graph has a cycle or an invalid weight.
pub fn heaviest_path<Kind, N: Clone>(
    graph: impl KeyedGraph<Kind, Node = N>,
) -> Result<(Vec<N>, u64), KeyedError<N>> {
    let (dag, keys) = graph.acyclic_with_ids()?;
    let path = critical_path_by(&dag, |edge| dag.weight(edge));
    Ok((keys.of_nodes(&path.nodes), path.length))
}
