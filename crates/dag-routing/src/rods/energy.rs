//! The energy of one rod, and a step toward its least.
//!
//! It has four parts: bending, a little tension, and springs that act where the rod is closer than
//! it would like to a wall or to a neighbour. With angles and contacts taken as they are, all four
//! are quadratic and couple only nearby samples, so a step solves one banded system.

use dag_core::Point;

use super::banded::{self, Row};
use super::corridors::Corridors;
use super::rod::{Anchor, Rod, Rods};
use super::samples::{LEAST_COSINE, trace};
use crate::hand::Hand;

// Bending has stiffness 1, and each other force is given by the length over which it equals
// bending. They were chosen by eye, and by turning, kinks and crowding on real DOT files.
/// Beyond this length a rod runs straight instead of swinging out.
const TENSION: f64 = 1.0 / (60.0 * 60.0);
/// At 24 neighbours dent each other, for 3% more turning; at 32 there is 8% more crowding.
const REPULSION: f64 = 2.0 * per_fourth_power(27.0);
/// At 16 rods sink in as far as the hard limit, and at 7 they bounce. Both add a quarter more kinks.
const WALL: f64 = per_fourth_power(10.0);
/// Pulls a rod back from where it has been pressing against a hard limit, which would dent it.
const LIMIT: f64 = WALL / 2.0;
/// How many times as hard edges between the same two nodes repel each other. They are mostly short,
/// and so too stiff to form a lens otherwise.
const PARALLEL: f64 = 4.0;
/// Holds a rod where it is in the last rounds, so that contacts stop coming and going.
const DAMPING: f64 = per_fourth_power(40.0);

/// The furthest that a sample moves in one step. Angles and contacts are no guide beyond it.
const LONGEST_STEP: f64 = 80.0;

/// The room that a rod wants from a wall at its tip, and how much more for each point of its way.
const EASE_AT_TIP: f64 = 4.0;
const EASE_PER_WAY: f64 = 0.25;

/// A flatter rod wants no more room in x from a wall than this one: it passes the corner anyway.
const FLATTEST_AT_WALL: f64 = 0.3;

/// A wall's spring starts at least this far before the end of a sample's range.
const BEFORE_LIMIT: f64 = 0.5;

const fn per_fourth_power(length: f64) -> f64 {
    1.0 / (length * length * length * length)
}

/// What the neighbours of a sample do to it.
#[derive(Clone, Copy, Default)]
pub(super) struct Push {
    /// How many of them push.
    count: f32,
    /// How far to the right they would have it, in sum.
    way: f32,
}

impl Push {
    pub(super) fn add(&mut self, way: f32) {
        *self = Self { count: self.count + 1.0, way: self.way + way };
    }
}

/// All that stays the same during a round.
pub(super) struct Surroundings<'a> {
    pub(super) rods: &'a Rods<'a>,
    pub(super) corridors: &'a Corridors,
    pub(super) ranges: &'a [[f64; 2]],
    pub(super) pushes: &'a [Push],
    /// How far to the right of its range, or of its order, each sample has been pressing.
    pub(super) excesses: &'a [f64],
    /// The share of the rounds that this one completes. Early on neighbours hardly hold each other
    /// back, so that a bundle can bend as one.
    pub(super) progress: f64,
}

/// The piece of a rod from one level to the next.
#[derive(Clone, Copy, Default)]
struct Piece {
    /// One over its height.
    per_y: f64,
    slope: f64,
    cosine: f64,
    length: f64,
    /// The stiffness that tension gives it, and the pull on its upper end.
    taut: f64,
    pull: f64,
}

impl Piece {
    fn between(from: Point, to: Point) -> Self {
        const SHORTEST: f64 = 1e-9;
        let (step, length) = (to - from, from.distance(to).max(SHORTEST));
        let (per_y, per_length) = (step.y.max(SHORTEST).recip(), length.recip());
        let (cosine, taut) = ((step.y * per_length).max(LEAST_COSINE), TENSION * per_length);
        Self { per_y, slope: step.x * per_y, cosine, length, taut, pull: taut * step.x }
    }

    /// What lies beyond an anchor. Past a hinge that is nothing, and resists nothing.
    fn beyond(anchor: Anchor) -> Self {
        let clamp = |slope: f64| Self {
            slope,
            cosine: (1.0 + slope * slope).sqrt().recip(),
            ..Self::default()
        };
        anchor.slope.map(clamp).unwrap_or_default()
    }
}

/// The bend between two pieces.
#[derive(Clone, Copy)]
struct Joint {
    /// How its change of slope depends on the x of the point before, its own, and the one after.
    factors: [f64; 3],
    stiffness: f64,
    moment: f64,
}

impl Joint {
    fn between(before: &Piece, after: &Piece) -> Self {
        // The two cosines turn the change of slope into the sine of the angle.
        let stiffness = 2.0 * before.cosine * after.cosine / (before.length + after.length);
        let factors = [before.per_y, -before.per_y - after.per_y, after.per_y];
        Self { factors, stiffness, moment: stiffness * (after.slope - before.slope) }
    }
}

/// The buffers for one rod after another.
#[derive(Default)]
pub(super) struct Solver {
    points: Vec<Point>,
    pieces: Vec<Piece>,
    joints: Vec<Joint>,
    rows: Vec<Row>,
}

impl Solver {
    /// Moves the `xs` of one rod's samples, and updates their `cosines`.
    pub(super) fn step(
        &mut self,
        around: &Surroundings<'_>,
        rod: &Rod,
        xs: &mut [f64],
        cosines: &mut [f32],
    ) {
        let Self { points, pieces, joints, rows } = self;
        trace(around.rods, rod, xs, points);
        pieces.clear();
        pieces.push(Piece::beyond(rod.anchors[0]));
        pieces.extend(points.windows(2).map(|ends| Piece::between(ends[0], ends[1])));
        pieces.push(Piece::beyond(rod.anchors[1]));
        joints.clear();
        joints.extend(pieces.windows(2).map(|pair| Joint::between(&pair[0], &pair[1])));

        rows.clear();
        let nearby = joints.windows(3).zip(pieces[1..].windows(2));
        rows.extend(nearby.zip(rod.samples()).zip(&points[1..]).zip(cosines).map(
            |((((joints, pieces), sample), &point), known)| {
                let cosine = pieces[0].cosine.max(pieces[1].cosine);
                *known = cosine as f32;
                let mut row = elasticity(joints, pieces);
                let (stiffness, force) = springs(around, rod, sample, point, cosine);
                // Springs act across the rod, and along the length that the sample stands for.
                let share = cosine * cosine * (pieces[0].length + pieces[1].length) / 2.0;
                row.entries[0] += share * stiffness;
                row.value += share * force;
                row
            },
        ));
        banded::solve(rows);
        let longest = rows.iter().fold(LONGEST_STEP, |longest, row| longest.max(row.value.abs()));
        for (x, row) in xs.iter_mut().zip(rows).filter(|(_, row)| row.value.is_finite()) {
            *x += row.value * (LONGEST_STEP / longest);
        }
    }
}

/// Bending and tension at a sample, given the three joints round it and the two pieces.
#[inline]
fn elasticity(joints: &[Joint], pieces: &[Piece]) -> Row {
    let (before, own, after) = (joints[0], joints[1], joints[2]);
    let product =
        |joint: Joint, a: usize, b: usize| joint.stiffness * joint.factors[a] * joint.factors[b];
    let bending = before.moment * before.factors[2]
        + own.moment * own.factors[1]
        + after.moment * after.factors[0];
    Row {
        entries: [
            product(before, 2, 2)
                + product(own, 1, 1)
                + product(after, 0, 0)
                + pieces[0].taut
                + pieces[1].taut,
            product(own, 1, 2) + product(after, 0, 1) - pieces[1].taut,
            product(after, 0, 2),
        ],
        value: pieces[1].pull - pieces[0].pull - bending,
    }
}

/// The stiffness and the force of all springs at a sample.
#[inline]
fn springs(
    around: &Surroundings<'_>,
    rod: &Rod,
    sample: usize,
    point: Point,
    cosine: f64,
) -> (f64, f64) {
    let (Push { count, way }, progress) = (around.pushes[sample], around.progress);
    let damping = DAMPING * (progress * progress) * (progress * progress);
    let repulsion = REPULSION * progress * if rod.is_parallel { PARALLEL } else { 1.0 };
    let mut stiffness = repulsion * f64::from(count) + damping;
    let mut force = repulsion * f64::from(way);
    let excess = around.excesses[sample];
    if excess.abs() > 1e-3 {
        stiffness += LIMIT;
        force -= LIMIT * excess;
    }
    for (hand, wall) in Hand::BOTH.into_iter().zip(around.corridors.walls(sample)) {
        let (room, cosine) = (hand.sign() * (wall.x - point.x), cosine.max(FLATTEST_AT_WALL));
        let mut lack = BEFORE_LIMIT - hand.sign() * (around.ranges[sample][hand] - point.x);
        if room * cosine < f64::from(wall.ease) + BEFORE_LIMIT {
            let way =
                point.distance(rod.anchors[0].point).min(point.distance(rod.anchors[1].point));
            lack = lack
                .max(f64::from(wall.ease).min(EASE_AT_TIP + EASE_PER_WAY * way) / cosine - room);
        }
        // A string that just touches counts as pressed.
        if lack > -1e-3 && wall.x.is_finite() {
            stiffness += WALL;
            force -= WALL * hand.sign() * lack;
        }
    }
    (stiffness, force)
}
