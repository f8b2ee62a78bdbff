//! One pass of sifting over all blocks, on several threads.
//!
//! The order is cut into stretches of ranks. A block stays in its stretch, and sees the others as
//! they were when the pass began. The cuts depend on the graph alone, so the threads do not matter.

use std::ops::Range;

use dag_core::internal::Rng;

use super::{Sifter, TieBreak};
use crate::crossings::blocks::{Arrangement, Blocks};
use crate::crossings::meter::Meter;
use crate::crossings::rules::Rules;

/// Each stretch copies the ranks of all blocks, so there cannot be many.
const MOST_STRETCHES: usize = 16;

/// Fewer blocks are sifted before another thread has woken.
const LEAST_STRETCH: usize = 500;

/// Sifts each block once, for about so many `steps` in all. Successive passes, by their `number`, cut
/// at different ranks.
pub(in crate::crossings) fn pass(
    (blocks, rules): (&Blocks, &Rules),
    arrangement: &mut Arrangement,
    number: usize,
    steps: u64,
    rng: &mut Rng,
    meter: &mut Meter,
) {
    let (len, seed) = (blocks.len(), rng.next_u64());
    let reach = Sifter::reach_for(steps / len as u64);
    let count = (len / LEAST_STRETCH.max(2 * reach)).clamp(1, MOST_STRETCHES);
    // Each cut lies a quarter of a stretch left of its even place, on it, or right of it.
    let cut = |index: usize| match index {
        0 => 0,
        _ if index == count => len,
        _ => len * (4 * index + number % 3 - 1) / (4 * count),
    };
    let stretches = meter.map(true, count, |index, meter| {
        let (mut own, ranks) = (arrangement.clone(), cut(index)..cut(index + 1));
        let rng = &mut Rng::stream(seed, index as u64);
        sift_stretch((blocks, rules), &mut own, ranks.clone(), reach, rng, meter);
        own.order[ranks].to_vec()
    });
    *arrangement = Arrangement::new(stretches.concat());
}

/// Blocks travel `reach` ranks on average: those that give up early leave more to the others.
fn sift_stretch(
    (blocks, rules): (&Blocks, &Rules),
    arrangement: &mut Arrangement,
    ranks: Range<usize>,
    reach: usize,
    rng: &mut Rng,
    meter: &mut Meter,
) {
    /// How many times the average reach one block may travel.
    const MOST_LEEWAY: usize = 8;
    let mut sifter = Sifter::new(blocks, rules, arrangement, ranks.clone());
    let (reach, mut saved) = (reach.min(ranks.len()), 0_usize);
    for block in blocks.ids() {
        if !ranks.contains(&(sifter.arrangement.rank[block] as usize)) || blocks.is_border(block) {
            continue;
        }
        let allowed = (reach + saved / 16).min(MOST_LEEWAY * reach);
        sifter.sift(block, allowed, &mut TieBreak::Random(rng));
        saved = (saved + 2 * reach).saturating_sub(sifter.swap_costs.len());
        if !meter.spend(sifter.steps()) {
            break;
        }
    }
}
