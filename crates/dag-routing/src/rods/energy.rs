//! The energy of one rod, and a step toward its least.
//!
//! It has four parts: bending, a little tension, and springs that act where the rod is closer than
//! it would like to a wall or to a neighbour. With angles and contacts taken as they are, all four
//! are quadratic and couple only nearby samples, so a step solves one banded system.

use dag_core::Point;
use dag_core::internal::{greater, lesser};

use super::banded::{self, Row};
use super::corridors::Wall;
use super::rod::{Anchor, Rod, Rods};
use super::samples::LEAST_COSINE;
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
    pub(super) fn add(&mut self, count: f32, way: f32) {
        *self = Self { count: self.count + count, way: self.way + way };
    }
}

/// What the walls do to a sample. Each pair is for the left and the right, and counts x away from
/// that wall.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    /// Where the spring starts at the latest.
    limits: [f64; 2],
    walls: [f64; 2],
    /// The room that the sample wants from each wall, across its rod.
    eases: [f64; 2],
}

impl Contact {
    pub(super) const NONE: Self =
        Self { limits: [f64::NEG_INFINITY; 2], walls: [f64::NEG_INFINITY; 2], eases: [0.0; 2] };

    /// For the sample of a rod that starts at `point`, and may move within `range`.
    pub(super) fn new(rod: &Rod, point: Point, walls: [Wall; 2], range: [f64; 2]) -> Self {
        let way =
            lesser(point.distance(rod.anchors[0].point), point.distance(rod.anchors[1].point));
        let mut contact = Self::NONE;
        for hand in Hand::BOTH.into_iter().filter(|&hand| walls[hand].x.is_finite()) {
            contact.limits[hand] = BEFORE_LIMIT - hand.sign() * range[hand];
            contact.walls[hand] = -hand.sign() * walls[hand].x;
            contact.eases[hand] = lesser(walls[hand].ease.into(), EASE_AT_TIP + EASE_PER_WAY * way);
        }
        contact
    }
}

/// All that stays the same during a round. The slices are by sample.
pub(super) struct Surroundings<'a> {
    pub(super) rods: &'a Rods<'a>,
    pub(super) contacts: &'a [Contact],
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
    #[inline]
    fn between(from: Point, to: Point) -> Self {
        const SHORTEST: f64 = 1e-9;
        let (step, length) = (to - from, greater(from.distance(to), SHORTEST));
        let (per_y, per_length) = (greater(step.y, SHORTEST).recip(), length.recip());
        let (cosine, taut) = (greater(step.y * per_length, LEAST_COSINE), TENSION * per_length);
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
    #[inline]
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
    pieces: Vec<Piece>,
    joints: Vec<Joint>,
    system: banded::System,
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
        let (count, ys, samples) = (xs.len(), around.rods.ys(rod), rod.samples());
        let (contacts, pushes) =
            (&around.contacts[samples.clone()], &around.pushes[samples.clone()]);
        let (excesses, progress) = (&around.excesses[samples], around.progress);
        let damping = DAMPING * (progress * progress) * (progress * progress);
        let repulsion = REPULSION * progress * if rod.is_parallel { PARALLEL } else { 1.0 };
        let Self { pieces, joints, system } = self;
        let mut last = rod.anchors[0].point;
        let mut piece_to = |point| Piece::between(std::mem::replace(&mut last, point), point);
        pieces.clear();
        pieces.push(Piece::beyond(rod.anchors[0]));
        pieces.extend(xs.iter().zip(ys).map(|(&x, &y)| piece_to(Point::new(x, y))));
        pieces.extend([piece_to(rod.anchors[1].point), Piece::beyond(rod.anchors[1])]);
        joints.clear();
        joints.extend(pieces.windows(2).map(|pair| Joint::between(&pair[0], &pair[1])));

        let (pieces, joints) = (&pieces[..count + 3], &joints[..count + 2]);
        let rows = (0..count).map(|index| {
            let (upper, lower) = (&pieces[index + 1], &pieces[index + 2]);
            let mut row = elasticity([0, 1, 2].map(|next| &joints[index + next]), [upper, lower]);
            let cosine = greater(upper.cosine, lower.cosine);
            cosines[index] = cosine as f32;
            let (stiffness, force) = at_walls(&contacts[index], excesses[index], xs[index], cosine);
            let Push { count, way } = pushes[index];
            // Springs act across the rod, and along the length that the sample stands for.
            let share = cosine * cosine * (upper.length + lower.length) / 2.0;
            row.entries[0] += share * (stiffness + repulsion * f64::from(count) + damping);
            row.value += share * (force + repulsion * f64::from(way));
            row
        });
        let steps = system.solve(rows);
        let longest =
            steps.clone().fold(LONGEST_STEP, |longest, step| greater(step.abs(), longest));
        let scale = LONGEST_STEP / longest;
        for (x, step) in xs.iter_mut().zip(steps).filter(|(_, step)| step.is_finite()) {
            *x += step * scale;
        }
    }
}

/// Bending and tension at a sample, given the three joints round it and the two pieces.
#[inline]
fn elasticity([before, own, after]: [&Joint; 3], [upper, lower]: [&Piece; 2]) -> Row {
    let product =
        |joint: &Joint, a: usize, b: usize| joint.stiffness * joint.factors[a] * joint.factors[b];
    let bending = before.moment * before.factors[2]
        + own.moment * own.factors[1]
        + after.moment * after.factors[0];
    let diagonal = product(before, 2, 2) + product(own, 1, 1) + product(after, 0, 0);
    Row {
        entries: [
            diagonal + upper.taut + lower.taut,
            product(own, 1, 2) + product(after, 0, 1) - lower.taut,
            product(after, 0, 2),
        ],
        value: lower.pull - upper.pull - bending,
    }
}

/// The stiffness and the force of the springs that walls and hard limits put on a sample.
#[inline]
fn at_walls(contact: &Contact, excess: f64, x: f64, cosine: f64) -> (f64, f64) {
    // A string that just touches counts as pressed.
    const TOUCHING: f64 = 1e-3;
    let secant = greater(cosine, FLATTEST_AT_WALL).recip();
    let wanted = |side: usize| {
        greater(contact.limits[side], contact.walls[side] + contact.eases[side] * secant)
    };
    let (left, right) = (wanted(0) - x, wanted(1) + x);
    let when = |condition: bool, value: f64| if condition { value } else { 0.0 };
    let stiffness = when(left > -TOUCHING, WALL)
        + when(right > -TOUCHING, WALL)
        + when(excess.abs() > TOUCHING, LIMIT);
    (stiffness, WALL * (greater(left, 0.0) - greater(right, 0.0)) - LIMIT * excess)
}
