//! Gives back the reversed arcs that close no cycle.

use dag_core::NodeId;
use dag_core::internal::MergeSort;

use crate::tangle::{Tangle, places};

/// Turns backward arcs forward wherever no forward arc has to turn for it, for about `max_steps`
/// visits of arcs and nodes.
pub(crate) fn needless_reversals(tangle: &Tangle, order: &mut [NodeId], max_steps: u64) {
    let mut place = places(order);
    let mut is_reached = vec![false; order.len()];
    let (mut reached, mut steps) = (Vec::new(), 0);
    for arc in tangle.arcs() {
        let (first, last) = (place[arc.target], place[arc.source]);
        if first > last {
            continue;
        }
        // What the target reaches by forward arcs has to move behind the source with it.
        reached.push(arc.target);
        is_reached[arc.target] = true;
        let mut done = 0;
        while let Some(&node) = reached.get(done).filter(|_| !is_reached[arc.source]) {
            done += 1;
            steps += tangle.outgoing(node).len() as u64;
            for next in tangle.outgoing(node).iter().map(|arc| arc.target) {
                if (place[node]..=last).contains(&place[next]) && !is_reached[next] {
                    is_reached[next] = true;
                    reached.push(next);
                }
            }
        }
        if !is_reached[arc.source] {
            let window = &mut order[first as usize..=last as usize];
            window.merge_sort_by_key(|&node| is_reached[node]);
            window.iter().zip(first..).for_each(|(&node, index)| place[node] = index);
            steps += window.len() as u64;
        }
        reached.drain(..).for_each(|node| is_reached[node] = false);
        if steps > max_steps {
            return;
        }
    }
}
