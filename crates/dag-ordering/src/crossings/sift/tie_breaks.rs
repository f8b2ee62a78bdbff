//! Swap costs, all far below that of a crossing, that choose among the places with equally many.

use std::ops::Range;

use super::Sifter;
use crate::crossings::blocks::BlockId;
use crate::crossings::skeleton::Side::{Above, Below};
use crate::crossings::sketch::Sketch;

/// The swap costs are in units of two passing edges out of written order, the least that shows.
const CROSSING: i64 = 1 << 20;
const NODES_OUT_OF_ORDER: i64 = 15;

/// A strand on the wrong side of a border, and one inside a cluster at all. Both outweigh order.
const DETOUR: i64 = 60;
const ENTRY: i64 = 120;

/// For each point of sideways travel, so that 75 outweigh two children out of order.
const TRAVEL: f64 = 0.4;

/// Keeps the sum of all swap costs within reach below half a crossing, whatever the nodes' sizes.
const MOST_TRAVEL_COST: i64 = CROSSING >> 8;

/// Nobody follows the order in a larger fan.
const MOST_SIBLINGS: usize = 64;

impl Sifter<'_> {
    /// Scales the swap costs for crossings up, adds the small ones, and returns what a crossing now costs.
    pub(super) fn add_tie_breaks(
        &mut self,
        block: BlockId,
        range: Range<usize>,
        sketch: Option<&Sketch>,
    ) -> u64 {
        self.swap_costs.iter_mut().for_each(|cost| *cost = cost.saturating_mul(CROSSING));
        if self.blocks.node(block).is_none() {
            self.add_cluster_costs(block, range.clone());
        }
        self.add_sibling_costs(block, range.clone());
        if let Some(sketch) = sketch {
            self.add_travel_costs(block, range, sketch);
        }
        CROSSING as u64
    }

    /// For taking a strand deeper into a cluster than it need go.
    fn add_cluster_costs(&mut self, strand: BlockId, range: Range<usize>) {
        let others = self.swap_costs.iter_mut().zip(&self.arrangement.order[range]);
        for (cost, &other) in others.filter(|(_, other)| **other != strand) {
            *cost += DETOUR * self.rules.detour(self.arrangement, strand, other)
                + ENTRY * self.rules.entry(self.arrangement, strand, other);
        }
    }

    /// For putting two siblings out of written order.
    fn add_sibling_costs(&mut self, block: BlockId, range: Range<usize>) {
        // Children of one parent come first; parents of one child only break the ties left.
        for (side, worth) in [(Above, 2), (Below, 1)] {
            for own in self.blocks.segments(block, side).iter().take(4) {
                let siblings = self.blocks.segments(own.far, side.opposite());
                if siblings.len() > MOST_SIBLINGS {
                    continue;
                }
                for sibling in siblings.iter().filter(|sibling| sibling.far != block) {
                    let rank = self.arrangement.rank[sibling.far] as usize;
                    if range.contains(&rank) {
                        let are_nodes =
                            [block, sibling.far].iter().all(|&it| self.blocks.node(it).is_some());
                        let cost = if are_nodes { NODES_OUT_OF_ORDER * worth } else { worth };
                        self.swap_costs[rank - range.start] +=
                            cost * sibling.link.cmp(&own.link) as i64;
                    }
                }
            }
        }
    }

    /// For making segments longer sideways: the block's own, and those of the blocks that make way.
    fn add_travel_costs(&mut self, block: BlockId, range: Range<usize>, sketch: &Sketch) {
        let (blocks, here) = (self.blocks, self.arrangement.rank[block] as usize);
        let (own, width) = (blocks.items[block], sketch.widths[block]);
        for (sign, count) in [(-1.0, here - range.start), (1.0, range.end - here - 1)] {
            let (mut x, mut travel) =
                (sketch.xs[block], sketch.travel(blocks, block, sketch.xs[block]));
            for rank in (1..=count).map(|step| if sign < 0.0 { here - step } else { here + step }) {
                let other = self.arrangement.order[rank];
                if blocks.items[other].last < own.first || own.last < blocks.items[other].first {
                    continue;
                }
                let (there, made_way) = (sketch.xs[other], sketch.xs[other] - sign * width);
                x = sign * (sign * x).max(sign * made_way + (width + sketch.widths[other]) / 2.0);
                let before = std::mem::replace(&mut travel, sketch.travel(blocks, block, x));
                let change = travel - before + sketch.travel(blocks, other, made_way)
                    - sketch.travel(blocks, other, there);
                // Their author has decided the order of siblings.
                if !self.are_siblings([block, other]) {
                    let cost = (sign * TRAVEL * change) as i64;
                    self.swap_costs[rank - range.start] +=
                        cost.clamp(-MOST_TRAVEL_COST, MOST_TRAVEL_COST);
                }
            }
        }
    }

    /// Whether two blocks are nodes with the same first parent, or sources with the same first child.
    fn are_siblings(&self, blocks: [BlockId; 2]) -> bool {
        let [one, other] = blocks.map(|block| {
            let mut segments =
                [Above, Below].into_iter().flat_map(|side| self.blocks.segments(block, side));
            self.blocks.node(block).and(segments.next()).map(|segment| segment.far)
        });
        one.is_some() && one == other
    }
}
