//! Which samples stand side by side and must keep their order.
//!
//! Two rods that cross are left alone near the crossing, so that it can slide. Further off they
//! repel each other like any two, which makes the crossing steeper.

use dag_core::internal::End;

use super::funnel::Strings;
use super::rod::{Rod, RodId, Rods};
use crate::stage::Stage;

/// How many rods that it crosses a sample looks past for a neighbour.
const MOST_SKIPPED: usize = 24;

/// Two curves come no closer than this, unless their strings already are.
const LEAST_GAP: f64 = 2.5;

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

/// A rod at one level: its x there, and a little above and below.
#[derive(Clone, Copy)]
struct Pass {
    id: RodId,
    x: f64,
    around: [f64; 2],
    /// Whether it ends before it gets that far. Then the x is that of its end.
    ends: [bool; 2],
}

/// Pairs each sample with the nearest on each side that it does not cross nearby. A pair comes
/// after all pairs whose right sample is its left.
pub(super) fn find(stage: Stage<'_>, rods: &Rods, strings: &Strings, xs: &[f64]) -> Vec<Pair> {
    let (by_level, ys) = (rods.by_level(xs), &rods.levels.ys);
    let mut pairs = Vec::with_capacity(xs.len());
    let (mut passes, mut found) = (Vec::new(), Vec::new());
    let window = 40.0_f64;
    for (level, &y) in ys.iter().enumerate() {
        let above = ys.partition_point(|&other| other <= y - window).saturating_sub(1);
        let below = ys.partition_point(|&other| other < y + window).min(ys.len() - 1);
        passes.clear();
        passes.extend(by_level[level].iter().map(|&(x, id)| {
            let rod = &rods[id];
            let ends = [above < rod.levels.start, below >= rod.levels.end];
            let at = |end: End| {
                if ends[end] {
                    rod.anchors[end].point.x
                } else {
                    xs[rod.sample([above, below][end])]
                }
            };
            Pass { id, x, around: End::BOTH.map(at), ends }
        }));
        let keep_order = |left: usize, right: usize| {
            End::BOTH
                .into_iter()
                .all(|end| in_order(rods, strings, [&passes[left], &passes[right]], end))
        };
        for index in 0..passes.len() {
            let right = (index + 1..passes.len())
                .take(MOST_SKIPPED)
                .find(|&right| keep_order(index, right));
            found.extend(right.map(|right| [index, right]));
        }
        let known = found.len();
        let mut has_nearest = vec![false; passes.len()];
        found.iter().for_each(|&[left, right]| has_nearest[right] |= left + 1 == right);
        for index in (0..passes.len()).filter(|&index| !has_nearest[index]) {
            let left = (0..index).rev().take(MOST_SKIPPED).find(|&left| keep_order(left, index));
            found.extend(left.map(|left| [left, index]));
        }
        if found.len() > known {
            found.sort();
            found.dedup();
        }
        pairs.extend(found.drain(..).map(|pair| {
            let [left, right] = pair.map(|index| passes[index]);
            Pair {
                samples: [left, right].map(|pass| rods[pass.id].sample(level) as u32),
                least: (LEAST_GAP.min(0.5 * (right.x - left.x))) as f32,
                ease: ease(stage, rods, strings, [left, right], y) as f32,
            }
        }));
    }
    pairs
}

/// Whether two rods are still in this order a little further toward one end.
fn in_order(rods: &Rods, strings: &Strings, [left, right]: [&Pass; 2], end: End) -> bool {
    /// Strings that meet at a point do not cross there.
    const TOUCHING: f64 = 1e-7;
    if left.around[end] <= right.around[end] + TOUCHING && left.ends[end] == right.ends[end] {
        return true;
    }
    if !left.ends[end] && !right.ends[end] {
        return false;
    }
    let [a, b] = [left, right].map(|pass| rods[pass.id].anchors[end].point.y);
    if a == b {
        return false;
    }
    let y = [a.max(b), a.min(b)][end];
    strings.x_at(left.id, y) <= strings.x_at(right.id, y) + TOUCHING
}

/// How far apart two rods would like to be at a height.
fn ease(stage: Stage<'_>, rods: &Rods, strings: &Strings, passes: [Pass; 2], y: f64) -> f64 {
    let [left, right]: [&Rod; 2] = passes.map(|pass| &rods[pass.id]);
    let are_parallel = left.span.slots == right.span.slots;
    let are_straight = passes.iter().all(|pass| {
        strings.of(pass.id).len() == 2 && rods[pass.id].anchors.iter().all(|it| it.slope.is_none())
    });
    if are_straight && !are_parallel {
        return 0.0;
    }
    let gap = stage.scene.spacing.edge_gap * if are_parallel { 1.5_f64 } else { 1.15_f64 };
    // Toward a node that they share, they close in to the distance of their ends.
    let shared = End::BOTH.into_iter().filter(|&end| left.span.slots[end] == right.span.slots[end]);
    shared.fold(gap, |gap, end| {
        let [a, b] = [left, right].map(|rod| rod.anchors[end].point);
        let way =
            a.lerp(b, 0.5).distance(dag_core::Point::new(passes[0].x.midpoint(passes[1].x), y));
        gap.min(0.7 * a.distance(b) + 0.25_f64 * way * if are_parallel { 2.0 } else { 1.0 })
    })
}
