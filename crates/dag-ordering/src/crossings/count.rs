//! The crossings of an arrangement in O(m log m), whatever the number of layers.
//!
//! Segments cross segments where their ends are in opposite order (Barth, Jünger and Mutzel, *Simple and
//! Efficient Bilayer Cross Counting*), and cross the blocks that pass between their ends.

use dag_core::internal::{Buckets, MergeSort, parallel};

use super::blocks::{Arrangement, BlockId, Blocks};
use super::prefix_sums::PrefixSums;
use super::skeleton::Side::{Above, Below};

/// The steps that a count takes for each block and segment.
pub(super) const STEPS_PER_PIECE: u64 = 3;

/// What the search minimises: crossings of edges with each other and with the borders of clusters,
/// each by their thickness. A block that an edge within a layer must go round counts as a crossing.
pub(super) fn cost(blocks: &Blocks, arrangement: &Arrangement) -> u64 {
    let among = || {
        let by_bottom = arrangement.order.iter().map(|&it| (blocks.items[it].last.index(), it));
        let by_bottom = Buckets::new(blocks.layer_count(), by_bottom);
        let among = if blocks.has_ports { among_segments_at_ports } else { among_segments };
        among(blocks, arrangement, &by_bottom)
    };
    let passing = || with_passing_blocks(blocks, arrangement, |_| true);
    let (among, passing) = parallel::join_if(parallel::is_large(blocks.len()), among, passing);
    among + passing + detours(blocks, arrangement) * blocks.crossing_cost
}

/// The part of the cost that comes from borders.
pub(super) fn at_borders(blocks: &Blocks, arrangement: &Arrangement) -> u64 {
    let has_borders = blocks.ids().any(|block| blocks.is_border(block));
    if has_borders {
        with_passing_blocks(blocks, arrangement, |it| blocks.is_border(it))
    } else {
        0
    }
}

/// `by_bottom` has the blocks that end in each layer, from left to right.
fn among_segments(blocks: &Blocks, arrangement: &Arrangement, by_bottom: &Buckets<BlockId>) -> u64 {
    // For each block, how many of those that start in its layer lie on its right.
    let (mut on_right, mut widths) = (vec![0; blocks.len()], vec![0; blocks.layer_count()]);
    for &block in arrangement.order.iter().rev() {
        let width = &mut widths[blocks.items[block].first];
        on_right[block] = std::mem::replace(width, *width + 1);
    }
    let (mut arrived, mut crossings) = (PrefixSums::default(), 0);
    for layer in (1..blocks.layer_count()).filter(|&layer| widths[layer] > 1) {
        arrived.reset(widths[layer] as usize);
        for fan in by_bottom[layer - 1].iter().map(|&block| blocks.segments(block, Below)) {
            for segment in fan {
                crossings +=
                    arrived.before(on_right[segment.far]) as u64 * u64::from(segment.count);
            }
            fan.iter().for_each(|segment| arrived.add(on_right[segment.far], segment.count as i32));
        }
    }
    crossings
}

/// The same where segments that share a block can cross.
fn among_segments_at_ports(
    blocks: &Blocks,
    arrangement: &Arrangement,
    by_bottom: &Buckets<BlockId>,
) -> u64 {
    let (mut ends, mut spare, mut fan) = (Vec::new(), Vec::new(), Vec::new());
    let mut crossings = 0;
    for layer in 0..blocks.layer_count() {
        ends.clear();
        for &block in &by_bottom[layer] {
            let segments = blocks.segments(block, Below).iter();
            fan.extend(
                segments.map(|w| (w.near_port, arrangement.anchor(w.far, w.far_port), w.count)),
            );
            fan.merge_sort();
            ends.extend(fan.drain(..).map(|(_, anchor, count)| (anchor, u64::from(count))));
        }
        crossings += inversions(&mut ends, &mut spare);
    }
    crossings
}

/// Sorts `(anchor, count)` pairs by merging, and sums the products of counts that were out of order.
pub(super) fn inversions(ends: &mut Vec<(i64, u64)>, spare: &mut Vec<(i64, u64)>) -> u64 {
    const RUN: usize = 16;
    let mut total = 0;
    for run in ends.chunks_mut(RUN) {
        for start in 1..run.len() {
            let (moving, mut place) = (run[start], start);
            while place > 0 && run[place - 1].0 > moving.0 {
                total += run[place - 1].1 * moving.1;
                run[place] = run[place - 1];
                place -= 1;
            }
            run[place] = moving;
        }
    }
    let mut width = RUN;
    while width < ends.len() {
        spare.clear();
        for pair in ends.chunks(2 * width) {
            let (left, right) = pair.split_at(width.min(pair.len()));
            let mut waiting: u64 = left.iter().map(|end| end.1).sum();
            let (mut i, mut j) = (0, 0);
            while i < left.len() && j < right.len() {
                let overtakes = right[j].0 < left[i].0;
                let next = *if overtakes { &right[j] } else { &left[i] };
                total += u64::from(overtakes) * waiting * next.1;
                waiting -= u64::from(!overtakes) * next.1;
                (i, j) = (i + usize::from(!overtakes), j + usize::from(overtakes));
                spare.push(next);
            }
            spare.extend_from_slice(&left[i..]);
            spare.extend_from_slice(&right[j..]);
        }
        std::mem::swap(ends, spare);
        width *= 2;
    }
    total
}

fn with_passing_blocks(
    blocks: &Blocks,
    arrangement: &Arrangement,
    counts: impl Fn(BlockId) -> bool,
) -> u64 {
    let is_tall = |block: &&BlockId| {
        blocks.items[**block].first < blocks.items[**block].last && counts(**block)
    };
    // Numbering only the tall blocks keeps the tree small.
    let mut tall_before = vec![0; blocks.len()];
    let mut tall = 0;
    for block in &arrangement.order {
        tall_before[*block] = tall;
        tall += u32::from(is_tall(&block));
    }
    let mut passing = PrefixSums::new(tall as usize);
    let mut crossings = 0;
    for layer in 0..blocks.layer_count() {
        for (side, sign) in [(Above, 1), (Below, -1)] {
            for &block in blocks.ending(layer, side).iter().filter(is_tall) {
                passing.add(tall_before[block], sign * blocks.thickness[block] as i32);
            }
        }
        for &block in blocks.ending(layer, Below) {
            let start = passing.before(tall_before[block]);
            for segment in blocks.segments(block, Below) {
                let crossed = start.abs_diff(passing.before(tall_before[segment.far]));
                crossings += u64::from(crossed) * u64::from(segment.count);
            }
        }
    }
    crossings
}

fn detours(blocks: &Blocks, arrangement: &Arrangement) -> u64 {
    if !blocks.has_flat_segments() {
        return 0;
    }
    let (rank, mut present) = (&arrangement.rank, PrefixSums::new(blocks.len()));
    let mut total = 0;
    for layer in 0..blocks.layer_count() {
        blocks.ending(layer, Above).iter().for_each(|&block| present.add(rank[block], 1));
        for &block in blocks.ending(layer, Above) {
            for segment in
                blocks.flat_segments(block).iter().filter(|segment| rank[segment.far] > rank[block])
            {
                total +=
                    (present.before(rank[segment.far]) - present.before(rank[block] + 1)) as u64;
            }
        }
        blocks.ending(layer, Below).iter().for_each(|&block| present.add(rank[block], -1));
    }
    total
}
