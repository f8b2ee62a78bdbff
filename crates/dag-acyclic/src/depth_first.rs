//! Depth-first search from the entry.

use dag_core::NodeId;
use dag_core::internal::Rng;

use crate::tangle::Tangle;

/// The reverse postorder, with arcs taken as written: exactly the back edges point backwards in it.
pub(crate) fn order(tangle: &Tangle) -> Vec<NodeId> {
    search(tangle, |_| 0)
}

/// That order, unless one of `tries` others is clearly cheaper. Where a loop has several ways in, a
/// search may enter it from below and turn most of it upside down. Where none has, all cost the same.
pub(crate) fn best_order(tangle: &Tangle, tries: u64, rng: &mut Rng) -> Vec<NodeId> {
    let others = (0..tries).map(|_| search(tangle, |count| rng.below(count.max(1))));
    let written = order(tangle);
    let cost = tangle.cost(&written);
    // The way in that the author wrote first is worth a tenth more reversals.
    let enough = cost - cost.div_ceil(10);
    let costed = others.map(|order| (tangle.cost(&order), order)).filter(|other| other.0 <= enough);
    costed.min_by_key(|other| other.0).map_or(written, |other| other.1)
}

/// `first` picks with which of so many arcs a node starts.
fn search(tangle: &Tangle, mut first: impl FnMut(usize) -> usize) -> Vec<NodeId> {
    let mut visit = |node| {
        let arcs = tangle.outgoing(node);
        let (later, sooner) = arcs.split_at(first(arcs.len()));
        (node, sooner.iter().chain(later))
    };
    let mut order = Vec::with_capacity(tangle.node_count());
    let mut seen = vec![false; tangle.node_count()];
    seen[tangle.entry] = true;
    let mut path = vec![visit(tangle.entry)];
    while let Some((node, arcs)) = path.last_mut() {
        if let Some(arc) = arcs.find(|arc| !seen[arc.target]) {
            seen[arc.target] = true;
            path.push(visit(arc.target));
        } else {
            order.push(*node);
            path.pop();
        }
    }
    order.reverse();
    order
}
