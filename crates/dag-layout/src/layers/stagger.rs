//! Folding a fan of leaves into columns.
//!
//! Narrowing fills one layer after another with leaves in written order, so all the edges to later
//! layers run down one side in a bundle. Dealing the same layers out in turn gives columns instead,
//! each with its own few edges.

use dag_core::internal::MergeSort;
use dag_core::{EdgeId, Layer, NodeId};

use crate::Input;

/// Exchanges layers among leaves that differ in nothing that layering depends on.
pub(super) fn stagger(input: &Input, layers: &mut [Layer]) {
    let mut ties = vec![0_u32; layers.len()];
    let ends = input
        .edges()
        .iter()
        .filter(|edge| !edge.is_loop())
        .flat_map(|edge| [edge.source(), edge.target()]);
    let constrained = input.constraints().iter().flat_map(|constraint| constraint.nodes());
    ends.chain(constrained).for_each(|node| ties[node] += 1);

    let mut leaves: Vec<(_, EdgeId, NodeId)> = Vec::new();
    for (id, edge) in input.edges_by_id().filter(|(_, edge)| edge.ranking() && !edge.is_loop()) {
        for (leaf, hub) in [(edge.source(), edge.target()), (edge.target(), edge.source())] {
            if ties[leaf] == 1 {
                let side = (leaf == edge.target(), layers[leaf].cmp(&layers[hub]));
                let fan =
                    (hub, side, edge.min_span(), edge.weight(), input.nodes()[leaf].cluster());
                leaves.push((fan, id, leaf));
            }
        }
    }
    leaves.merge_sort();

    for fan in leaves.chunk_by(|a, b| a.0 == b.0) {
        let mut held: Vec<_> = fan.iter().map(|&(.., leaf)| layers[leaf]).collect();
        held.merge_sort();
        let mut turns: Vec<_> =
            held.chunk_by(Layer::eq).flat_map(|row| row.iter().enumerate()).collect();
        turns.merge_sort();
        fan.iter().zip(turns).for_each(|(&(.., leaf), (_, &layer))| layers[leaf] = layer);
    }
}
