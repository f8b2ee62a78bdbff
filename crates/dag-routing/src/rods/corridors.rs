//! The walls between which each sample of a rod must stay.
//!
//! A wall is the nearest node, label or border at that level. A string keeps a margin from it that
//! has room for the rods in between. So corridors overlap, but both of their walls keep the order of
//! the rods.

use super::rod::Rods;
use crate::hand::Hand;

/// How close to a wall curves may be pressed.
const LEAST_MARGIN: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub(super) x: f64,
    /// How far from it a string stays.
    pub(super) margin: f32,
    /// How far from it a curve would like to stay.
    pub(super) ease: f32,
    /// How far from it a curve must stay, unless its string is closer.
    pub(super) least: f32,
}

impl Wall {
    pub(super) fn new(x: f64, margin: f64, ease: f64) -> Self {
        Self { x, margin: margin as f32, ease: ease as f32, least: margin.min(LEAST_MARGIN) as f32 }
    }

    pub(super) fn none(hand: Hand) -> Self {
        Self::new(hand.sign() * f64::INFINITY, 0.0, 0.0)
    }

    /// How far toward this wall a string may go, if it stands on that hand.
    pub(super) fn limit(self, hand: Hand) -> f64 {
        self.x - hand.sign() * f64::from(self.margin)
    }
}

/// The left and right wall of each sample.
pub(super) struct Corridors(Vec<[Wall; 2]>);

impl Corridors {
    /// Corridors without walls.
    pub(super) fn open(rods: &Rods) -> Self {
        Self(vec![Hand::BOTH.map(Wall::none); rods.sample_count()])
    }

    pub(super) fn set(&mut self, sample: usize, hand: Hand, wall: Wall) {
        self.0[sample][hand] = wall;
    }

    /// Adds a wall if it is nearer than the one there, and does not close the corridor.
    pub(super) fn narrow(&mut self, sample: usize, hand: Hand, wall: Wall) {
        let (walls, sign) = (&mut self.0[sample], hand.sign());
        let most = sign * (wall.x - walls[hand.other()].limit(hand.other()));
        let wall = Wall { margin: wall.margin.min(most as f32), ..wall };
        if most >= 0.0 && sign * wall.limit(hand) < sign * walls[hand].limit(hand) {
            walls[hand] = wall;
        }
    }

    /// As [`Corridors::narrow`], but at the cost of the other wall's margin if need be.
    pub(super) fn insist(&mut self, sample: usize, hand: Hand, wall: Wall) {
        let other = &mut self.0[sample][hand.other()];
        let room = hand.sign() * (wall.limit(hand) - other.x);
        if room > 0.0 {
            other.margin = other.margin.min((room as f32).next_down());
            self.narrow(sample, hand, wall);
        }
    }

    pub(super) fn walls(&self, sample: usize) -> [Wall; 2] {
        self.0[sample]
    }

    /// The least and greatest x of a string. Margins that do not both fit shrink alike.
    pub(super) fn portal(&self, sample: usize) -> [f64; 2] {
        let [left, right] = self.0[sample];
        let [low, high] = [left.limit(Hand::Left), right.limit(Hand::Right)];
        if low <= high {
            return [low, high];
        }
        let share = left.margin / (left.margin + right.margin).max(f32::MIN_POSITIVE);
        [left.x + (right.x - left.x) * f64::from(share); 2]
    }
}
