//! Layers by the caller's keys.

use dag_core::{KeyedError, KeyedGraph};

use crate::{LayeringError, LayeringOptions, assign_layers};

/// The keys of the nodes on each layer of [`assign_layers`], in input order. The
/// [crate's documentation](crate) has an example.
///
/// # Errors
/// If the graph has a cycle or an invalid weight, or as [`assign_layers`].
pub fn layers<Kind, N: Clone>(
    graph: impl KeyedGraph<Kind, Node = N>,
    options: &LayeringOptions,
) -> Result<Vec<Vec<N>>, KeyedError<N, LayeringError>> {
    let (dag, keys) = graph.acyclic_with_ids()?;
    match assign_layers(&dag, options) {
        Ok(layering) => Ok(layering.rows().iter().map(|row| keys.of_nodes(row)).collect()),
        Err(LayeringError::Unbalanced { cycle, .. }) => {
            Err(KeyedError::Unbalanced(keys.of_nodes(&cycle)))
        }
        Err(other) => Err(KeyedError::Method(other)),
    }
}
