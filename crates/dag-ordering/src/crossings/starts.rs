//! The orders that attempts start from.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dag_core::internal::{IndexSort, Rng};
use dag_core::{Item, Layer};

use super::arrange::Arranged;
use super::meter::Meter;
use super::multilevel::{gap_loads, multilevel};
use super::plan::Plan;
use super::skeleton::{Side, Skeleton};
use super::traverse::depth_first;

/// What making an order and its blocks costs, for each block and segment.
const STEPS_PER_PIECE: u64 = 12;

/// Under clusters and pairs, each start is sifted for one in so many of an attempt's steps.
const STEPS_PER_STEP_OF_SIFTING: u64 = 8;

/// How a first order is made.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// Depth first in the written order, and then swept. That suits deep graphs.
    Written,
    /// The same in a random order, upward.
    Upward,
    /// By the multilevel method, and then swept from this side.
    Swept(Side),
    /// By the multilevel method alone. On wide graphs, sweeps would double its crossings.
    Multilevel,
}

impl Start {
    /// The starts of a small graph after the written one, in turn.
    pub(super) const VARIED: [Self; 4] =
        [Self::Swept(Side::Above), Self::Swept(Side::Below), Self::Upward, Self::Multilevel];

    /// The one to make if there is time for no other.
    pub(super) fn alone(skeleton: &Skeleton, layers: &[Layer]) -> Self {
        /// Most commit histories have under 40 lines in a gap, and circuits and dependencies hundreds.
        const MOST_LINES_SWEPT: i64 = 100;
        let loads = gap_loads(skeleton, layers);
        let is_deep = loads.iter().sum::<i64>() <= MOST_LINES_SWEPT * loads.len() as i64;
        if is_deep { Self::Written } else { Self::Multilevel }
    }

    /// The order, and the side to sweep it from first.
    pub(super) fn make(
        self,
        skeleton: &Skeleton,
        layers: &[Layer],
        rng: &mut Rng,
    ) -> (Vec<Item>, Option<Side>) {
        match self {
            Self::Written => (as_written(skeleton, layers), Some(Side::Above)),
            Self::Upward => {
                (depth_first(skeleton, layers, Side::Above, Some(rng)), Some(Side::Below))
            }
            Self::Swept(side) => (multilevel(skeleton, layers, rng), Some(side)),
            // It knows nothing of clusters and pairs, so those need sweeps all the same.
            Self::Multilevel => {
                let side = skeleton.constraints.restrict_order().then_some(Side::Above);
                (multilevel(skeleton, layers, rng), side)
            }
        }
    }
}

pub(super) fn as_written(skeleton: &Skeleton, layers: &[Layer]) -> Vec<Item> {
    depth_first(skeleton, layers, Side::Below, None)
}

/// Makes those of the plan's starts that have these `numbers`, in parallel, and gives the best, one for each
/// attempt. With a head start, the written one comes first.
pub(super) fn best_starts(
    skeleton: &Skeleton,
    layers: &[Layer],
    plan: &Plan,
    numbers: Range<usize>,
    seed: u64,
    meter: &mut Meter,
) -> Vec<Arranged> {
    let methods = plan.methods(skeleton, layers);
    let is_solved = AtomicBool::new(false);
    let starts = meter.map(!plan.in_sequence, numbers.len(), |index, meter| {
        let number = numbers.start + index;
        if plan.in_sequence && is_solved.load(Relaxed) {
            return None;
        }
        let rng = &mut Rng::stream(seed, number as u64);
        let (items, side) = methods[number].make(skeleton, layers, rng);
        let mut start = Arranged::conforming(skeleton, items);
        meter.spend(start.blocks.size() * STEPS_PER_PIECE);
        if let Some(side) = side {
            start.sweep(side, plan.sweeps, meter);
        }
        // Sweeps are poor at clusters and pairs, so there only sifting shows what a start is worth.
        if skeleton.constraints.restrict_order() && methods.len() > 1 {
            let steps = plan.steps / STEPS_PER_STEP_OF_SIFTING;
            meter.within(steps, |meter| start.sift(plan.sifts, rng, meter));
        }
        let cost = start.count();
        is_solved.store(cost == 0, Relaxed);
        Some((cost, start))
    });
    let mut starts: Vec<_> = starts.into_iter().flatten().collect();
    if plan.head_start > 0.0 && numbers.start == 0 {
        starts[0].0 = 0;
    }
    starts.index_sort_by(|a, b| a.0.cmp(&b.0));
    starts.into_iter().take(plan.attempts).map(|(_, start)| start).collect()
}
