//! Sweeps under rules: every block wishes for an x, and gets the nearest order that the rules allow.
//!
//! Sorting along the cluster tree follows Forster, *Applying Crossing Reduction Strategies to
//! Layered Compound Graphs*. Since all layers are sorted at once, two clusters cannot change sides.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dag_core::internal::{Buckets, IndexSort, ordered_bits};

use super::blocks::{Arrangement, BlockId, Blocks};
use super::rules::Rules;
use super::skeleton::Side;

/// Goes through the layers from the side `from`, and moves each block towards its neighbours there.
pub(super) fn sweep(blocks: &Blocks, rules: &Rules, old: &Arrangement, from: Side) -> Arrangement {
    // A block keeps a little of its old place, which breaks ties and keeps the layers from shrinking
    // to a point.
    const INERTIA: f64 = 0.05;
    let mut wishes: Vec<f64> = old.rank.iter().map(|&rank| f64::from(rank)).collect();
    let count = blocks.layer_count();
    for step in 0..count {
        for &block in blocks.ending([step, count - 1 - step][from], from) {
            let (mut sum, mut total) = (INERTIA * wishes[block], INERTIA);
            for segment in blocks.segments(block, from).iter().chain(blocks.flat_segments(block)) {
                sum += wishes[segment.far] + f64::from(segment.far_port.0) / 64.0;
                total += 1.0;
            }
            wishes[block] = sum / total;
        }
    }
    nearest(blocks, rules, wishes)
}

/// Orders the blocks by `wishes`, as far as the rules allow.
pub(super) fn nearest(blocks: &Blocks, rules: &Rules, mut wishes: Vec<f64>) -> Arrangement {
    centre_clusters(blocks, rules, &mut wishes);
    let pairs = rules.sibling_pairs.iter().map(|&(left, right)| (left.index(), right));
    let rights = Buckets::new(blocks.len(), pairs);
    let mut sorted = sort_after_lefts(blocks, rules, &rights, &wishes);
    if !rules.sibling_pairs.is_empty() {
        // That sort only delays blocks. Where a pair is at odds, both should give way.
        let (mut delayed, mut hurried) = (wishes.clone(), wishes);
        for &block in &sorted {
            for &right in &rights[block.index()] {
                delayed[right] = delayed[right].max(delayed[block]);
            }
        }
        for &block in sorted.iter().rev() {
            for &right in &rights[block.index()] {
                hurried[block] = hurried[block].min(hurried[right]);
            }
        }
        let between: Vec<_> = delayed.iter().zip(hurried).map(|(a, b)| (a + b) / 2.0).collect();
        sorted = sort_after_lefts(blocks, rules, &rights, &between);
    }
    nest(blocks, rules, &sorted)
}

/// Gives each left border the mean wish of the nodes in its cluster.
fn centre_clusters(blocks: &Blocks, rules: &Rules, wishes: &mut [f64]) {
    let mut sums = vec![(0.0, 0.0); blocks.len()];
    let nodes = blocks.of_node.iter().copied();
    nodes.clone().for_each(|node| sums[node] = (wishes[node.index()], 1.0));
    for block in nodes.chain(rules.borders.iter().rev().map(|&[left, _]| left)) {
        let (sum, count) = sums[block];
        wishes[block.index()] = sum / count;
        if let Some(outer) = rules.enclosure[block] {
            sums[outer] = (sums[outer].0 + sum, sums[outer].1 + count);
        }
    }
}

/// Sorts by wish, except that a block waits for all that must be on its left.
fn sort_after_lefts(
    blocks: &Blocks,
    rules: &Rules,
    rights: &Buckets<BlockId>,
    wishes: &[f64],
) -> Vec<BlockId> {
    let mut by_wish: Vec<_> = blocks.ids().collect();
    by_wish.sort_by_word(|block| ordered_bits(wishes[block.index()]));
    let by_wish = Arrangement::new(by_wish);
    let mut waiting = vec![0_u32; blocks.len()];
    rules.sibling_pairs.iter().for_each(|&(_, right)| waiting[right] += 1);
    let mut sorted = Vec::with_capacity(blocks.len());
    let mut ready = BinaryHeap::new();
    for (&block, turn) in by_wish.order.iter().zip(0..) {
        ready.extend((waiting[block] == 0).then_some(Reverse(turn)));
        while let Some(Reverse(rank)) = ready.pop() {
            let block = by_wish.order[rank as usize];
            sorted.push(block);
            for &right in &rights[block.index()] {
                waiting[right] -= 1;
                if waiting[right] == 0 && by_wish.rank[right] < turn {
                    ready.push(Reverse(by_wish.rank[right]));
                }
            }
        }
    }
    sorted
}

/// Puts the content of each cluster between its borders, and keeps the order of siblings.
fn nest(blocks: &Blocks, rules: &Rules, sorted: &[BlockId]) -> Arrangement {
    let top = blocks.len();
    let is_right_border =
        |block: BlockId| matches!(blocks.items[block].kind, dag_core::ItemKind::ClusterEnd(_));
    let members = sorted.iter().filter(|&&block| !is_right_border(block));
    let members = members.map(|&block| (rules.enclosure[block].map_or(top, BlockId::index), block));
    let members = Buckets::new(top + 1, members);
    let mut pending: Vec<_> = members[top].iter().rev().copied().collect();
    let mut order = Vec::with_capacity(top);
    while let Some(block) = pending.pop() {
        order.push(block);
        if !members[block.index()].is_empty() {
            pending.push(rules.across[block]);
            pending.extend(members[block.index()].iter().rev());
        }
    }
    Arrangement::new(order)
}
