//! Coordinates by the caller's keys.

use std::hash::Hash;

use dag_core::internal::OnRows;
use dag_core::{Effort, KeyedError, KeyedGraph, Order, Rect, Scaffold, Scene, SceneError, Size};

use crate::place;

/// A box for each node of these rows, row after row, by [`place`] with the usual gaps. The top left
/// corner of all is (0, 0). Edges may point up or lie within a row. The [crate's documentation](crate)
/// has an example.
///
/// # Errors
/// If a node is not in exactly one row, or a size or a weight is invalid.
pub fn place_rows<Kind, N: Clone + Eq + Hash>(
    graph: impl KeyedGraph<Kind, Node = N>,
    rows: &[Vec<N>],
    size: impl FnMut(&N) -> Size,
    effort: Effort,
) -> Result<Vec<(N, Rect)>, KeyedError<N, SceneError>> {
    let OnRows { dag, layering, nodes, .. } = OnRows::new(graph, rows)?;
    let sizes: Vec<_> = nodes.iter().map(size).collect();
    if let Some(index) = sizes.iter().position(|size| !size.is_valid()) {
        return Err(KeyedError::InvalidBox(nodes[index].clone()));
    }
    let draw = || {
        let order = Order::from_rows(&dag, &layering.rows()).map_err(SceneError::Order)?;
        let scaffold = Scaffold::new(&dag, &order, &Scene::new(sizes), effort)?;
        scaffold.boxes(&place(&scaffold, effort))
    };
    let mut drawing = draw().map_err(KeyedError::Method)?;
    drawing.move_to_origin();
    Ok(nodes.into_iter().zip(drawing.nodes).collect())
}
