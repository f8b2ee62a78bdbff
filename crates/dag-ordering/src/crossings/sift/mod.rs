//! Global sifting: each node or whole strand goes to its cheapest place in the one order of all
//! blocks (Bachmaier, Brandenburg, Brunner and Hübner, *Global k-Level Crossing Reduction*).
//!
//! When one block passes another, crossings change only above the first layer that they share and
//! below the last. Unlike the paper we keep no sorted adjacency lists. Mostly one of the two is
//! vertical there, and then the change is the other's *lean*, a number that is kept up to date.

mod pass;
mod tie_breaks;

use std::cell::Cell;
use std::ops::Range;

use dag_core::internal::{MergeSort, Rng};

pub(super) use pass::pass;

use super::blocks::{Arrangement, BlockId, Blocks};
use super::rules::Rules;
use super::skeleton::Side::{self, Above, Below};
use super::sketch::Sketch;

/// What it takes to begin a move, and to sort each segment of the moving block.
const STEPS_PER_MOVE: usize = 24;
const STEPS_PER_SEGMENT: usize = 4;

/// A block goes no further once each of its edges would cross this many more. Without a limit,
/// dependency graphs have no fewer crossings; at 8 they have 10% more.
const PATIENCE: i64 = 64;

/// How many ranks are priced before asking whether to go on.
const STRIDE: usize = 64;

/// Which of the places that cost the same a block takes.
pub(super) enum TieBreak<'a> {
    /// A random one, so that the search can drift to where a gain is.
    Random(&'a mut Rng),
    /// The one nearest to where it is.
    Nearest,
    /// The one that leaves siblings most nearly as written, unless the sketch shows that edges
    /// would go far for that.
    Written(Option<&'a Sketch>),
}

/// What a scan needs of the block at one rank.
#[derive(Clone, Copy)]
struct Profile {
    ends: [u32; 2],
    thickness: i32,
    /// On each side, the segments that lead to the right less those that lead to the left.
    lean: [i32; 2],
}

pub(super) struct Sifter<'a> {
    blocks: &'a Blocks,
    rules: &'a Rules,
    pub(super) arrangement: &'a mut Arrangement,
    /// The ranks whose blocks may move, and the profile of each.
    ranks: Range<usize>,
    profiles: Vec<Profile>,
    /// The far ends of the moving block's segments, in order, each with the count of those before it.
    anchors: [Vec<(i64, i64)>; 2],
    /// For each block within reach, what it costs to pass it from left to right.
    swap_costs: Vec<i64>,
    /// The same for all of `ranks`, as far as they have been priced.
    priced: Vec<i64>,
    /// The segments looked at for the block that last moved.
    segments_seen: Cell<usize>,
}

impl<'a> Sifter<'a> {
    pub(super) fn new(
        blocks: &'a Blocks,
        rules: &'a Rules,
        arrangement: &'a mut Arrangement,
        ranks: Range<usize>,
    ) -> Self {
        let own = arrangement.order[ranks.clone()].iter();
        let profiles = own.map(|&block| profile(blocks, arrangement, block)).collect();
        let (anchors, swap_costs) = Default::default();
        Self {
            blocks,
            rules,
            arrangement,
            priced: vec![0; ranks.len()],
            ranks,
            profiles,
            anchors,
            swap_costs,
            segments_seen: Cell::new(0),
        }
    }

    /// Moves a block to its cheapest place within `reach` ranks, and returns the cost saved.
    pub(super) fn sift(&mut self, block: BlockId, reach: usize, tie_break: &mut TieBreak) -> u64 {
        let here = self.arrangement.rank[block] as usize;
        let range = self.rules.range(self.blocks, self.arrangement, block, reach);
        let mut range =
            self.explore(block, range.start.max(self.ranks.start)..range.end.min(self.ranks.end));
        if self.blocks.has_flat_segments() {
            self.add_flat_costs(block, range.clone());
        }
        self.swap_costs[here - range.start] = 0;
        if let TieBreak::Written(_) = tie_break {
            range = self.drop_dear_ends(here, range);
        }
        let scale = match tie_break {
            TieBreak::Random(_) | TieBreak::Nearest => 1,
            TieBreak::Written(sketch) => self.add_tie_breaks(block, range.clone(), *sketch),
        };
        self.rules.bar(self.blocks, self.arrangement, block, range.start, &mut self.swap_costs);
        let (left, right) = self.swap_costs.split_at(here - range.start);
        let (left, right) = (left.iter().rev().map(|cost| -cost), right[1..].iter().copied());
        let (take_last, prefer_left) = match tie_break {
            TieBreak::Random(rng) => (rng.chance(0.5), rng.chance(0.5)),
            TieBreak::Nearest | TieBreak::Written(_) => (false, true),
        };
        let (left, right) = (cheapest(left, take_last), cheapest(right, take_last));
        if left.0 < right.0 + i64::from(prefer_left) {
            self.shift(block, here, here - left.1);
        } else {
            self.shift(block, here, here + right.1);
        }
        (left.0.min(right.0).unsigned_abs() + scale / 2) / scale
    }

    /// How many ranks a block may travel for so many steps.
    pub(super) fn reach_for(steps: u64) -> usize {
        steps.saturating_sub(STEPS_PER_MOVE as u64 + 4 * STEPS_PER_SEGMENT as u64) as usize
    }

    /// What the last move cost, in steps. A scan passes three ranks in one.
    pub(super) fn steps(&self) -> u64 {
        (STEPS_PER_MOVE
            + self.swap_costs.len() / 3
            + self.segments_seen.get()
            + STEPS_PER_SEGMENT * (self.anchors[0].len() + self.anchors[1].len())) as u64
    }

    /// Prices the ranks on both sides of a block, until it has got so dear that no gain is likely
    /// further on. Returns the part of `range` that then has its `swap_costs`.
    fn explore(&mut self, block: BlockId, range: Range<usize>) -> Range<usize> {
        self.segments_seen.set(0);
        self.sort_anchors(block);
        let here = self.arrangement.rank[block] as usize;
        let load = self.anchors.iter().filter_map(|anchors| anchors.last()).map(|it| it.1).max();
        let patience = PATIENCE * load.unwrap_or(0) * self.blocks.crossing_cost.isqrt() as i64;
        let mut reached = [here, here + 1];
        for (end, sign, limit) in [(0, -1, range.start), (1, 1, range.end)] {
            let (mut sum, mut least) = (0, 0);
            while reached[end] != limit && sum <= least + patience {
                let from = reached[end];
                reached[end] = limit.clamp(from.saturating_sub(STRIDE), from + STRIDE);
                sum += sign * self.price(here, from.min(reached[end])..from.max(reached[end]));
                least = least.min(sum);
            }
        }
        let [start, end] = reached.map(|rank| rank - self.ranks.start);
        self.priced[here - self.ranks.start] = 0;
        self.swap_costs.clear();
        self.swap_costs.extend_from_slice(&self.priced[start..end]);
        reached[0]..reached[1]
    }

    /// Cuts `range` back to the furthest places that add no crossing, and returns it.
    fn drop_dear_ends(&mut self, here: usize, range: Range<usize>) -> Range<usize> {
        let furthest = |costs: &mut dyn Iterator<Item = i64>| {
            let mut sum = 0;
            let free = costs.zip(1..).filter(|&(cost, _)| {
                sum += cost;
                sum <= 0
            });
            free.last().map_or(0, |(_, length)| length)
        };
        let (left, right) = self.swap_costs.split_at(here - range.start);
        let start = here - furthest(&mut left.iter().rev().map(|cost| -cost));
        let end = here + 1 + furthest(&mut right[1..].iter().copied());
        self.swap_costs.truncate(end - range.start);
        self.swap_costs.drain(..start - range.start);
        start..end
    }

    fn sort_anchors(&mut self, block: BlockId) {
        for side in Side::BOTH {
            let anchors = &mut self.anchors[side];
            anchors.clear();
            let segments = self.blocks.segments(block, side).iter();
            anchors.extend(
                segments.map(|w| (self.arrangement.anchor(w.far, w.far_port), w.count.into())),
            );
            anchors.merge_sort();
            anchors.push((i64::MAX, 0));
            let mut before = 0;
            for (_, count) in anchors {
                before += std::mem::replace(count, before);
            }
        }
    }

    /// Notes what it costs for the block at `here` to pass each of some ranks, and returns the sum.
    fn price(&mut self, here: usize, range: Range<usize>) -> i64 {
        let (offset, mut priced) = (self.ranks.start, std::mem::take(&mut self.priced));
        let own = self.profiles[here - offset];
        let [top, bottom] = own.ends;
        let (mut rank, mut sum) = (range.start, 0);
        while rank < range.end {
            // Between two neighbours, the moving block's own lean is constant.
            let [(above, next_above), (below, next_below)] =
                [self.lean_at(rank, Above), self.lean_at(rank, Below)];
            let stop = next_above.min(next_below).min(range.end);
            let places = rank - offset..stop - offset;
            let others = self.profiles[places.clone()].iter().zip(rank..);
            for (cost, (other, rank)) in priced[places].iter_mut().zip(others) {
                let [first, last] = other.ends;
                // Each test is whether a layer lies in a range, by wrapping round below its start.
                let when = |layer: u32, start: u32, count: u32, value: i32| {
                    -i32::from(layer.wrapping_sub(start) < count) & value
                };
                let passed = when(first, top + 1, bottom - top, other.lean[Above])
                    + when(last, top, bottom - top, other.lean[Below]);
                let passing = when(top, first + 1, last - first, above)
                    + when(bottom, first, last - first, below);
                *cost = i64::from(own.thickness) * i64::from(passed)
                    - i64::from(other.thickness) * i64::from(passing);
                if first == top {
                    *cost += self.fan_cost(rank, Above);
                }
                if last == bottom {
                    *cost += self.fan_cost(rank, Below);
                }
                sum += *cost;
            }
            rank = stop;
        }
        self.priced = priced;
        sum
    }

    /// The lean of the moving block if it were at `rank`, and the next rank where that changes.
    fn lean_at(&self, rank: usize, side: Side) -> (i32, usize) {
        const HALF: i64 = 1 << 31;
        let anchors = &self.anchors[side];
        let (next, before) =
            anchors[anchors.partition_point(|a| a.0 < ((rank as i64) << 32) - HALF)];
        let total = anchors[anchors.len() - 1].1;
        (
            (total - 2 * before) as i32,
            (next.saturating_add(HALF) >> 32).min(u32::MAX as i64 - 1) as usize + 1,
        )
    }

    /// The swap cost on one side, where the moving block and that at `rank` end in the same layer.
    fn fan_cost(&self, rank: usize, side: Side) -> i64 {
        let anchors = &self.anchors[side];
        let total = anchors[anchors.len() - 1].1;
        let segments = self.blocks.segments(self.arrangement.order[rank], side).iter();
        self.segments_seen.set(self.segments_seen.get() + segments.len());
        segments
            .map(|segment| {
                let anchor = self.arrangement.anchor(segment.far, segment.far_port);
                let balance = if let [only, _] = anchors[..] {
                    total * (anchor - only.0).signum()
                } else {
                    let left = anchors.partition_point(|a| a.0 < anchor);
                    let tied = anchors[left..].iter().take_while(|a| a.0 == anchor).count();
                    anchors[left].1 - (total - anchors[left + tied].1)
                };
                balance * i64::from(segment.count)
            })
            .sum()
    }

    fn add_flat_costs(&mut self, block: BlockId, range: Range<usize>) {
        let (blocks, rank) = (self.blocks, &self.arrangement.rank);
        let own = blocks.items[block];
        for (cost, &other) in self.swap_costs.iter_mut().zip(&self.arrangement.order[range]) {
            if blocks.items[other].first <= own.last && own.first <= blocks.items[other].last {
                let rightward = |of: BlockId| -> i64 {
                    let segments =
                        blocks.flat_segments(of).iter().filter(|segment| segment.far != block);
                    segments.map(|segment| rank[segment.far].cmp(&rank[other]) as i64).sum()
                };
                *cost += (rightward(other) - rightward(block)) * blocks.crossing_cost as i64;
            }
        }
    }

    fn shift(&mut self, block: BlockId, from: usize, to: usize) {
        if from == to {
            return;
        }
        let range = from.min(to)..from.max(to) + 1;
        let steps = if from < to { 1 } else { range.len() - 1 };
        self.arrangement.rotate(range.clone(), steps);
        let offset = self.ranks.start;
        self.profiles[range.start - offset..range.end - offset].rotate_left(steps);
        let rightward = if from < to { 2 } else { -2 };
        for side in Side::BOTH {
            for segment in self.blocks.segments(block, side) {
                let rank = self.arrangement.rank[segment.far] as usize;
                if range.contains(&rank) {
                    self.profiles[rank - offset].lean[side.opposite()] +=
                        rightward * segment.count as i32;
                    self.profiles[to - offset].lean[side] -= rightward * segment.count as i32;
                }
            }
        }
    }
}

fn profile(blocks: &Blocks, arrangement: &Arrangement, block: BlockId) -> Profile {
    let (item, rank) = (blocks.items[block], &arrangement.rank);
    let lean = Side::BOTH.map(|side| {
        let segments = blocks.segments(block, side).iter();
        segments
            .map(|segment| rank[segment.far].cmp(&rank[block]) as i32 * segment.count as i32)
            .sum()
    });
    let thickness = blocks.thickness[block] as i32;
    Profile { ends: [item.first.get(), item.last.get()], thickness, lean }
}

/// The least sum of a prefix, and the length of the first or last prefix that has it.
fn cheapest(swap_costs: impl Iterator<Item = i64>, take_last: bool) -> (i64, usize) {
    let (mut sum, mut best) = (0, (0, 0));
    for (cost, length) in swap_costs.zip(1..) {
        sum += cost;
        if sum < best.0 + i64::from(take_last) {
            best = (sum, length);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use dag_core::{Clusters, Graph, Layer};

    use super::*;
    use crate::OrderOptions;
    use crate::crossings::arrange::Arranged;
    use crate::crossings::count;
    use crate::crossings::skeleton::Skeleton;
    use crate::crossings::starts::as_written;

    /// The count is taken both ways, too: by prefix sums, and by sorting as with ports.
    #[test]
    fn a_move_within_any_ranks_saves_what_a_count_shows() {
        let mut rng = Rng::new(1);
        for _ in 0..40 {
            let layers: Vec<_> = (0..60).map(|node| Layer::new(node / 10)).collect();
            let mut pair = || [(); 2].map(|()| rng.below(60) as u32);
            let pairs: Vec<_> = (0..150).map(|_| pair()).filter(|[a, b]| a / 10 < b / 10).collect();
            let graph = Graph::from_pairs(60, pairs.into_iter().map(|[a, b]| (a, b))).unwrap();
            let skeleton =
                Skeleton::of(&graph, &layers, Clusters::default(), &OrderOptions::default());
            let Arranged { mut blocks, rules, mut arrangement, .. } =
                Arranged::as_given(&skeleton, &as_written(&skeleton, &layers));
            let (mut cost, ranks) =
                (count::cost(&blocks, &arrangement), rng.below(20)..blocks.len() - 9);
            let movers = arrangement.order[ranks.clone()].to_vec();
            let mut sifter = Sifter::new(&blocks, &rules, &mut arrangement, ranks);
            movers
                .into_iter()
                .for_each(|it| cost -= sifter.sift(it, 99, &mut TieBreak::Random(&mut rng)));
            assert_eq!(count::cost(&blocks, &arrangement), cost);
            blocks.has_ports = true;
            assert_eq!(count::cost(&blocks, &arrangement), cost);
        }
    }
}
