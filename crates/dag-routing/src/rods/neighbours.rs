//! Which samples stand side by side and must keep their order.
//!
//! Two rods that cross are left alone near the crossing, so that it can slide. Further off they
//! repel each other like any two, which makes the crossing steeper.

use dag_core::Point;
use dag_core::internal::{Buckets, End, MergeSort};

use super::rod::{RodId, Rods};
use super::samples::Samples;
use super::strings::Strings;

/// How far above and below a crossing two rods are left alone.
const WINDOW: f64 = 30.0;

/// How many rods that it crosses a sample looks past for a neighbour.
const MOST_SKIPPED: usize = 48;

/// Two curves come no closer than this, or than the share of what is between their strings.
const LEAST_GAP: f64 = 2.5;
const LEAST_SHARE: f64 = 0.7;

/// The room that curves would like, in edge gaps. It is a soft wish, so they end up with less.
const EASE: f64 = 1.4;

/// How fast two curves from one node would like to part: the room for each point of their way.
const PARTING: f64 = 0.25;

/// A straight edge bends only for a neighbour that has less than this share of the room it would like.
const SQUEEZED: f64 = 0.2;

/// Ends this far out of order are so at any height that they share.
const FAR_APART: f64 = 100.0;

/// Two samples of one level.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The left one and the right.
    pub(super) samples: [u32; 2],
    /// How far apart in x they must stay.
    pub(super) least: f32,
    /// How far apart they would like to be, measured across the rods.
    pub(super) ease: f32,
}

/// A rod at one level.
#[derive(Clone, Copy)]
struct Pass {
    id: RodId,
    sample: u32,
    x: f64,
    /// Its x at the top and bottom of the window, or that of its end if it `ends` before.
    around: [f64; 2],
    ends: [bool; 2],
    is_rigid: bool,
}

/// Pairs each sample that can move with the nearest on each side that it does not cross nearby.
/// A pair comes after all pairs whose right sample is its left.
///
/// A rigid rod that would squeeze another is made to give way, so `samples` may change.
pub(super) fn find(
    rods: &Rods,
    strings: &Strings,
    samples: &mut Samples,
    edge_gap: f64,
) -> Vec<Pair> {
    let by_level = samples.by_level(rods);
    let (pairs, squeezing) = pair_up(rods, strings, samples, &by_level, edge_gap);
    if squeezing.is_empty() {
        return pairs;
    }
    squeezing.into_iter().for_each(|rod| samples.release(rod));
    pair_up(rods, strings, samples, &by_level, edge_gap).0
}

/// The pairs, and the rigid rods that are far too close in one.
fn pair_up(
    rods: &Rods,
    strings: &Strings,
    samples: &Samples,
    by_level: &Buckets<(f64, RodId)>,
    edge_gap: f64,
) -> (Vec<Pair>, Vec<RodId>) {
    let (ys, mut squeezing) = (&rods.levels.ys, Vec::new());
    let mut pairs = Vec::with_capacity(by_level.values().len());
    let (mut passes, mut found) = (Vec::new(), Vec::new());
    for (level, &y) in ys.iter().enumerate().filter(|&(level, _)| by_level[level].len() > 1) {
        let above = ys.partition_point(|&other| other <= y - WINDOW).saturating_sub(1);
        let below = ys.partition_point(|&other| other < y + WINDOW).min(ys.len() - 1);
        passes.clear();
        passes.extend(by_level[level].iter().map(|&(x, id)| {
            let rod = &rods[id];
            let ends = [above < rod.levels.start, below >= rod.levels.end];
            let around = End::BOTH.map(|end| match ends[end] {
                true => rod.anchors[end].point.x,
                false => samples.xs[rod.sample([above, below][end])],
            });
            Pass {
                id,
                sample: rod.sample(level) as u32,
                x,
                around,
                ends,
                is_rigid: samples.is_rigid(id),
            }
        }));
        let keep_order = |&[left, right]: &[usize; 2]| {
            End::BOTH
                .into_iter()
                .all(|end| in_order(rods, strings, [&passes[left], &passes[right]], end))
        };
        for index in (0..passes.len()).filter(|&index| !passes[index].is_rigid) {
            if found.last() != Some(&[index.wrapping_sub(1), index]) {
                found.extend(
                    (0..index).rev().take(MOST_SKIPPED).map(|left| [left, index]).find(keep_order),
                );
            }
            found.extend(
                (index + 1..passes.len())
                    .take(MOST_SKIPPED)
                    .map(|right| [index, right])
                    .find(keep_order),
            );
        }
        found.merge_sort();
        found.dedup();
        pairs.extend(found.drain(..).map(|pair| {
            let [left, right] = pair.map(|index| &passes[index]);
            let cosine =
                samples.cosines[left.sample as usize].max(samples.cosines[right.sample as usize]);
            let least = (LEAST_GAP / f64::from(cosine)).min(LEAST_SHARE * (right.x - left.x));
            let ease =
                ease(rods, [left.id, right.id], Point::new(left.x.midpoint(right.x), y), edge_gap);
            if (right.x - left.x) * f64::from(cosine) < SQUEEZED * ease {
                squeezing
                    .extend([left, right].iter().filter(|pass| pass.is_rigid).map(|pass| pass.id));
            }
            Pair { samples: [left.sample, right.sample], least: least as f32, ease: ease as f32 }
        }));
    }
    (pairs, squeezing)
}

/// Whether two rods are still in this order a little further toward one end.
#[inline]
fn in_order(rods: &Rods, strings: &Strings, [left, right]: [&Pass; 2], end: End) -> bool {
    /// Strings that meet at a point do not cross there.
    const TOUCHING: f64 = 1e-7;
    let seems_so = left.around[end] <= right.around[end] + TOUCHING;
    if left.ends[end] == right.ends[end] && (seems_so || !left.ends[end]) {
        return seems_so;
    }
    let [a, b] = [left, right].map(|pass| &rods[pass.id]);
    if left.ends[end]
        && right.ends[end]
        && a.nodes[end] != b.nodes[end]
        && (left.around[end] - right.around[end]) > FAR_APART
    {
        return false;
    }
    let [a, b] = [a, b].map(|rod| rod.anchors[end].point.y);
    let y = [a.max(b), a.min(b)][end];
    strings.x_at(left.id, y) <= strings.x_at(right.id, y) + TOUCHING
}

/// How far apart two rods would like to be at a point between them.
fn ease(rods: &Rods, ids: [RodId; 2], at: Point, edge_gap: f64) -> f64 {
    let [left, right] = ids.map(|id| &rods[id]);
    // Edges between the same two nodes part faster, and so form a lens.
    let parting = if left.nodes == right.nodes { 4.0 * PARTING } else { PARTING };
    let shared = End::BOTH.into_iter().filter(|&end| left.nodes[end] == right.nodes[end]);
    shared.fold(EASE * edge_gap, |ease, end| {
        // Ends are spread along the outline, which is seldom square to the rods.
        let [a, b] = [left, right].map(|rod| rod.anchors[end].point);
        ease.min(LEAST_SHARE * a.distance(b) + parting * a.lerp(b, 0.5).distance(at))
    })
}
