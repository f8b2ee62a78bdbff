//! Choosing among the layers on which a node's edges are equally long.

use dag_core::{EdgeId, Layer};

use super::Ranking;
use crate::Input;

/// Lifts each class that is pulled up as hard as down to just below its parents. There it stands
/// with its siblings, and the long edge is the one that leads on.
pub(super) fn with_siblings(input: &Input, ranking: &Ranking, layers: &mut [Layer]) {
    // Lifting a member could stretch its cluster.
    let mut is_in_cluster = vec![false; layers.len()];
    for (id, node) in input.node_ids().zip(input.nodes()) {
        is_in_cluster[ranking.classes.of(id)] |= node.cluster().is_some();
    }
    let dag = &ranking.dag;
    let pull = |edges: &[EdgeId]| edges.iter().map(|&edge| u64::from(dag.weight(edge))).sum();
    for &class in dag.topological_order() {
        let [up, down]: [u64; 2] = [dag.incoming(class), dag.outgoing(class)].map(pull);
        if up > 0 && up == down && !is_in_cluster[class] {
            let below = |&edge: &EdgeId| layers[dag.source(edge)].get() + dag.min_span(edge);
            layers[class] = Layer::new(dag.incoming(class).iter().map(below).max().unwrap_or(0));
        }
    }
}
