//! Rounds of sweeps and of sifting on one set of blocks.

use dag_core::internal::Rng;

use super::blocks::{Arrangement, Blocks};
use super::meter::Meter;
use super::rules::Rules;
use super::shift_clusters::shift_clusters;
use super::sift::{Sifter, TieBreak};
use super::skeleton::Side;
use super::sweep::{Average, sweep};
use super::{constrained, count};

/// An arrangement with its cost.
pub(super) struct Candidate {
    pub(super) arrangement: Arrangement,
    pub(super) cost: u64,
}

impl Candidate {
    pub(super) fn new(blocks: &Blocks, arrangement: Arrangement) -> Self {
        Self { cost: count::cost(blocks, &arrangement), arrangement }
    }

    /// Sweeps to and fro, and keeps the best order seen, since a sweep can make it worse. Two
    /// sweeps are always made, and more while they take under half of the budget.
    pub(super) fn swept(
        blocks: &Blocks,
        rules: &Rules,
        start: Arrangement,
        first: Side,
        sweeps: usize,
        meter: &mut Meter,
    ) -> Self {
        // A count costs as much as a sweep, and the first orders of a large graph are never its best.
        const ALWAYS_COUNTED: u64 = 50_000;
        let steps = 2 * blocks.size() * count::STEPS_PER_PIECE;
        let sweeps = sweeps.min((meter.left() / 2 / steps.max(1)).max(2) as usize);
        let (mut latest, mut best) = (start, None::<Self>);
        for done in 0..sweeps {
            if done >= 2 || blocks.size() <= ALWAYS_COUNTED {
                let cost = count::cost(blocks, &latest);
                if best.as_ref().is_none_or(|best| cost < best.cost) {
                    best = Some(Self { arrangement: latest.clone(), cost });
                }
                if let Some(best) = best.take_if(|best| best.cost == 0 || meter.is_cancelled()) {
                    return best;
                }
            }
            let from = [first, first.opposite()][done % 2];
            let average = if 2 * done < sweeps { Average::Mean } else { Average::Median };
            latest = if rules.is_empty() {
                sweep(blocks, &latest, from, average)
            } else {
                constrained::sweep(blocks, rules, &latest, from)
            };
            meter.spend(steps);
        }
        let last = Self::new(blocks, latest);
        best.filter(|best| best.cost <= last.cost).unwrap_or(last)
    }

    /// Sifts every block, and shifts every cluster, until `passes` are made or two gain nothing.
    /// Blocks travel only as far as the budget allows.
    pub(super) fn sifted(
        mut self,
        blocks: &Blocks,
        rules: &Rules,
        passes: usize,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Self {
        let mut idle = 0;
        for pass in 0..passes {
            let before = self.cost;
            let steps_per_block =
                meter.left() / (blocks.len() * (passes - pass).min(2)).max(1) as u64;
            let reach = steps_per_block.saturating_sub(40).min(blocks.len() as u64) as usize;
            if self.cost == 0 || idle == 2 || reach < blocks.len().min(4) {
                break;
            }
            let mut sifter = Sifter::new(blocks, rules, self.arrangement);
            for block in blocks.ids().filter(|&block| !blocks.is_border(block)) {
                self.cost -= sifter.sift(block, reach, &mut TieBreak::Random(rng));
                if !meter.spend(sifter.steps()) {
                    break;
                }
            }
            self.arrangement = sifter.arrangement;
            debug_assert_eq!(self.cost, count::cost(blocks, &self.arrangement));
            if pass % 2 == 0 && pass + 1 < passes {
                let steps_per_place =
                    4 * count::STEPS_PER_PIECE * blocks.size() * rules.borders.len() as u64;
                let places = (meter.left() / 3 / steps_per_place.max(1)).min(6) as usize;
                if places > 0 {
                    self.cost = shift_clusters(
                        blocks,
                        rules,
                        &mut self.arrangement,
                        self.cost,
                        places,
                        meter,
                    );
                }
            }
            idle = if self.cost == before { idle + 1 } else { 0 };
        }
        self
    }
}
