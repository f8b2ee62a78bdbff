//! Narrowing a layering by splitting its wide layers.

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{Dag, EdgeId, Layering, NodeId, Outcome};

use crate::LayeringError;
use crate::error::checked_layering;

/// Splits each layer of more than `width` nodes into as few, evenly filled layers as hold them.
/// O(E + V log V + layers).
///
/// What was above a node stays above it, so a drawing keeps its shape; for fewer layers, use
/// [`list_schedule`](crate::list_schedule()). Nodes whose incoming edges outweigh their outgoing
/// ones go to the upper parts.
///
/// ```
/// use dag_layering::{Align, Dag, Graph, Layer, limit_width, longest_path};
///
/// let star = Dag::new(Graph::from_pairs(5, (1..5).map(|leaf| (0, leaf)))?)?;
/// let narrow = limit_width(&star, &longest_path(&star, Align::Top)?, 3)?;
/// assert_eq!(narrow.layers(), [0, 1, 1, 2, 2].map(Layer::new));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`LayeringError::ZeroWidth`], [`LayeringError::TooManyLayers`], and
/// [`LayeringError::InvalidLayering`] if the layering is not one of this graph.
pub fn limit_width(
    dag: &Dag,
    layering: &Layering,
    width: usize,
) -> Result<Layering, LayeringError> {
    limit_width_by(dag, layering, width, |_| 1)
}

/// Like [`limit_width`], where each node takes up `node_width` of its layer.
///
/// A node wider than `width` shares its layer with no other that has a width.
///
/// # Errors
/// As [`limit_width`].
pub fn limit_width_by(
    dag: &Dag,
    layering: &Layering,
    width: usize,
    node_width: impl Fn(NodeId) -> u32,
) -> Result<Layering, LayeringError> {
    if width == 0 {
        return Err(LayeringError::ZeroWidth);
    }
    layering.validate(dag).map_err(LayeringError::InvalidLayering)?;
    let by_layer = dag.topological_order().iter().map(|&node| (layering.layer(node).index(), node));
    let mut rows = Buckets::new(layering.layer_count(), by_layer);
    let mut layers = vec![0; dag.node_count()];
    let (width, mut layer) = (width as u64, 0_u64);
    for index in 0..rows.len() {
        let row = &mut rows[index];
        let mut left: u64 = row.iter().map(|&node| u64::from(node_width(node))).sum();
        // Edges within the layer need the topological order kept.
        let has_flat_edge = |&node: &NodeId| {
            dag.successors(node).iter().any(|&next| layering.layer(next).index() == index)
        };
        if left > width && !row.iter().any(has_flat_edge) {
            let mut keyed: Vec<_> = row.iter().map(|&it| (downward_pull(dag, it), it)).collect();
            keyed.merge_sort();
            row.iter_mut().zip(keyed).for_each(|(place, (_, node))| *place = node);
        }
        let even_share = |left: u64| left.div_ceil(left.div_ceil(width).max(1));
        let (mut share, mut filled) = (even_share(left), 0);
        for &node in row.iter() {
            let taken = u64::from(node_width(node));
            if filled > 0 && taken > 0 && (filled >= share || filled + taken > width) {
                (layer, share, filled) = (layer + 1, even_share(left), 0);
            }
            layers[node] = layer;
            filled += taken;
            left -= taken;
        }
        layer += 1;
    }
    let unchanged = layer == rows.len() as u64;
    checked_layering(dag, layers, if unchanged { layering.outcome() } else { Outcome::Heuristic })
}

fn downward_pull(dag: &Dag, node: NodeId) -> i64 {
    let weight = |edges: &[EdgeId]| edges.iter().map(|&e| i64::from(dag.weight(e))).sum::<i64>();
    weight(dag.outgoing(node)) - weight(dag.incoming(node))
}
