//! Relaxing strings into elastic rods.
//!
//! The energy has four parts: bending, a little tension, and springs that act where a rod is closer
//! than it would like to a wall or to a neighbour. In each round every rod finds the least energy
//! with the others at rest, which is a banded system. Then the samples of each level are put back
//! in order and between their walls, so the result is sound after any number of rounds.

use dag_core::Point;
use dag_core::internal::End;

use super::banded::{self, Row};
use super::corridors::Corridors;
use super::funnel::Strings;
use super::neighbours::Pair;
use super::rod::{Hand, Rod, Rods};
use crate::stage::Stage;

/// A curve comes no closer to a wall than this, unless its string already is.
const LEAST_MARGIN: f64 = 3.0;

/// What the neighbours of a sample do to it in one round.
#[derive(Clone, Copy, Default)]
struct Push {
    /// How many of them push.
    count: f32,
    /// How far to the right they would have it, in sum.
    way: f32,
}

/// Moves `xs` from the strings toward the least energy. Gives the least and greatest x of each sample.
pub(super) fn relax(
    stage: Stage<'_>,
    rods: &Rods,
    corridors: &Corridors,
    pairs: &[Pair],
    strings: &Strings,
    xs: &mut [f64],
    rounds: u32,
) -> Vec<[f64; 2]> {
    let _ = stage;
    let limits = limits(corridors, pairs, xs);
    let mut solver = Solver::default();
    // The cosine of each sample's angle to the vertical, which turns a step in x into one across.
    let mut cosines = vec![1.0_f32; xs.len()];
    for rod in rods.iter() {
        solver.measure(rods, rod, xs, &mut cosines);
    }
    let (mut pushes, mut spare) = (vec![Push::default(); xs.len()], Vec::new());
    for round in 0..rounds {
        let progress = f64::from(round + 1) / f64::from(rounds);
        push(pairs, xs, &cosines, &mut pushes);
        for (id, rod) in rods.ids().zip(rods.iter()) {
            let is_straight = strings.of(id).len() == 2;
            let samples = rod.samples();
            let is_hinged = rod.anchors.iter().all(|anchor| anchor.slope.is_none());
            let is_vertical = rod.anchors[0].point.x == rod.anchors[1].point.x
                && rod.anchors.iter().all(|it| it.slope.unwrap_or(0.0) == 0.0);
            if is_straight
                && (is_hinged || is_vertical)
                && pushes[samples.clone()].iter().all(|push| push.count == 0.0)
                && samples.clone().all(|s| (cosines[s] - cosines[samples.start]).abs() < 1e-5)
            {
                continue;
            }
            solver.measure(rods, rod, xs, &mut cosines);
            solver.step(
                rod,
                corridors,
                &limits,
                &pushes,
                progress,
                is_straight && is_hinged,
                &mut xs[samples],
            );
        }
        project(pairs, &limits, xs, &mut spare);
    }
    limits
}

/// The range of each sample that leaves room for its neighbours.
fn limits(corridors: &Corridors, pairs: &[Pair], xs: &[f64]) -> Vec<[f64; 2]> {
    let range = |(sample, &x): (usize, &f64)| {
        let [left, right] = corridors.walls(sample);
        let margin = |wall: super::corridors::Wall| LEAST_MARGIN.min(wall.margin.into());
        [(left.x + margin(left)).min(x), (right.x - margin(right)).max(x)]
    };
    let mut limits: Vec<_> = xs.iter().enumerate().map(range).collect();
    for &Pair { samples: [left, right], least, .. } in pairs {
        let low = limits[left as usize][0] + f64::from(least);
        limits[right as usize][0] = limits[right as usize][0].max(low);
    }
    for &Pair { samples: [left, right], least, .. } in pairs.iter().rev() {
        let high = limits[right as usize][1] - f64::from(least);
        limits[left as usize][1] = limits[left as usize][1].min(high);
    }
    limits
}

fn push(pairs: &[Pair], xs: &[f64], cosines: &[f32], pushes: &mut [Push]) {
    pushes.fill(Push::default());
    for &Pair { samples, least, ease } in pairs {
        let [left, right] = samples.map(|sample| sample as usize);
        let wanted = (ease / cosines[left].max(cosines[right])).max(1.5 * least);
        let short = wanted - (xs[right] - xs[left]) as f32;
        if short > 0.0 {
            for (sample, way) in [(left, -short), (right, short)] {
                // Each goes half of the way, since the other moves too.
                pushes[sample] =
                    Push { count: pushes[sample].count + 1.0, way: pushes[sample].way + way / 2.0 };
            }
        }
    }
}

/// Puts the samples back in range and in order: the mean of pushing them right and pushing them left.
fn project(pairs: &[Pair], limits: &[[f64; 2]], xs: &mut [f64], leftward: &mut Vec<f64>) {
    xs.iter_mut().zip(limits).for_each(|(x, &[low, high])| *x = x.max(low).min(high));
    leftward.clear();
    leftward.extend_from_slice(xs);
    for (forth, back) in pairs.iter().zip(pairs.iter().rev()) {
        let [left, right] = forth.samples.map(|sample| sample as usize);
        xs[right] = xs[right].max(xs[left] + f64::from(forth.least));
        let [left, right] = back.samples.map(|sample| sample as usize);
        leftward[left] = leftward[left].min(leftward[right] - f64::from(back.least));
    }
    xs.iter_mut().zip(leftward).for_each(|(x, other)| *x = (*x + *other) / 2.0);
}

/// The piece of a rod from one level to the next.
#[derive(Clone, Copy)]
struct Piece {
    /// One over its height.
    per_y: f64,
    slope: f64,
    cosine: f64,
    length: f64,
}

/// The buffers for one rod after another.
#[derive(Default)]
struct Solver {
    points: Vec<Point>,
    pieces: Vec<Piece>,
    rows: Vec<Row>,
}

impl Solver {
    fn measure(&mut self, rods: &Rods, rod: &Rod, xs: &[f64], cosines: &mut [f32]) {
        rods.trace(rod, xs, &mut self.points);
        self.pieces.clear();
        self.pieces.extend(self.points.windows(2).map(|ends| {
            let (height, length) =
                ((ends[1].y - ends[0].y).max(1e-9), ends[0].distance(ends[1]).max(1e-9));
            let per_y = height.recip();
            Piece { per_y, slope: (ends[1].x - ends[0].x) * per_y, cosine: height / length, length }
        }));
        for (cosine, pieces) in cosines[rod.samples()].iter_mut().zip(self.pieces.windows(2)) {
            *cosine = pieces[0].cosine.max(pieces[1].cosine) as f32;
        }
    }

    /// One step of the rod that was last measured.
    #[allow(clippy::too_many_arguments)]
    fn step(
        &mut self,
        rod: &Rod,
        corridors: &Corridors,
        limits: &[[f64; 2]],
        pushes: &[Push],
        progress: f64,
        is_straight: bool,
        xs: &mut [f64],
    ) {
        let count = self.points.len();
        // One row for each point, and a spare one at each end. The anchors' are not solved.
        self.rows.clear();
        self.rows.resize(count + 2, Row::default());
        let held = |end: End| {
            let slope = rod.anchors[end].slope?;
            Some(Piece {
                per_y: 0.0,
                slope,
                cosine: (1.0 + slope * slope).sqrt().recip(),
                length: 0.0,
            })
        };
        let fourth = |length: f64| (length * length * length * length).recip();
        let tension = 1.0 / (80.0_f64 * 80.0_f64);
        for index in 0..count {
            let before =
                index.checked_sub(1).map_or_else(|| held(End::Source), |at| Some(self.pieces[at]));
            let after = self.pieces.get(index).copied().or_else(|| held(End::Target));
            let rows = &mut self.rows[index..index + 3];
            if let (Some(before), Some(after)) = (before, after) {
                let mut weight =
                    2.0 * before.cosine * after.cosine / (before.length + after.length);
                weight *= (before.cosine * after.cosine).powf(0.0_f64);
                let turn = after.slope - before.slope;
                let factors = [before.per_y, -before.per_y - after.per_y, after.per_y];
                for (at, row) in rows.iter_mut().enumerate() {
                    row.value -= weight * factors[at] * turn;
                    for (entry, factor) in row.entries.iter_mut().zip(&factors[at..]) {
                        *entry += weight * factors[at] * factor;
                    }
                }
            }
            if let Some(piece) = self.pieces.get(index) {
                let (weight, step) =
                    (tension / piece.length, self.points[index + 1].x - self.points[index].x);
                rows[1].entries[0] += weight;
                rows[1].entries[1] -= weight;
                rows[2].entries[0] += weight;
                rows[1].value += weight * step;
                rows[2].value -= weight * step;
            }
        }
        let repulsion = 2.0 * fourth(24.0_f64) * progress.powf(1.0_f64);
        let wall_stiffness = fourth(10.0_f64);
        let damping = fourth(40.0_f64) * progress.powf(4.0_f64);
        let tips = rod.anchors.map(|anchor| anchor.point);
        let rows = &mut self.rows[2..count];
        for (index, (row, sample)) in rows.iter_mut().zip(rod.samples()).enumerate() {
            let (pieces, point) = (&self.pieces[index..index + 2], self.points[index + 1]);
            let cosine = pieces[0].cosine.max(pieces[1].cosine);
            let share = cosine * cosine * (pieces[0].length + pieces[1].length) / 2.0;
            let Push { count, way } = pushes[sample];
            row.entries[0] += share * (repulsion * f64::from(count) + damping);
            row.value += share * repulsion * f64::from(way);
            for hand in Hand::BOTH {
                let wall = corridors.walls(sample)[hand];
                if wall.x.is_finite() {
                    let near_end =
                        4.0 + 0.25 * point.distance(tips[0]).min(point.distance(tips[1]));
                    let ease = if is_straight {
                        0.0
                    } else {
                        f64::from(wall.ease).min(near_end) / cosine.max(0.3_f64)
                    };
                    let nearest =
                        (hand.sign() * wall.x - ease).min(hand.sign() * limits[sample][hand] - 0.5);
                    let short = hand.sign() * point.x - nearest;
                    if short > -1e-3 {
                        row.entries[0] += share * wall_stiffness;
                        row.value -= share * wall_stiffness * hand.sign() * short;
                    }
                }
            }
        }
        banded::solve(rows);
        xs.iter_mut()
            .zip(rows)
            .filter(|(_, row)| row.value.is_finite())
            .for_each(|(x, row)| *x += row.value);
    }
}
