//! Left and right.

use std::ops::{Index, IndexMut};

use dag_core::{Rect, Side};

/// The left or the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hand {
    Left,
    Right,
}

impl Hand {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The hand on which a step of this sign leads.
    pub(crate) fn toward(step: f64) -> Self {
        if step < 0.0 { Self::Left } else { Self::Right }
    }

    pub(crate) fn other(self) -> Self {
        [Self::Right, Self::Left][self]
    }

    pub(crate) fn sign(self) -> f64 {
        [-1.0, 1.0][self]
    }

    /// The x of a box's side on this hand.
    pub(crate) fn edge_of(self, rect: &Rect) -> f64 {
        [rect.left(), rect.right()][self]
    }

    pub(crate) fn side(self) -> Side {
        [Side::Left, Side::Right][self]
    }
}

impl<T> Index<Hand> for [T; 2] {
    type Output = T;
    fn index(&self, hand: Hand) -> &T {
        &self[hand as usize]
    }
}

impl<T> IndexMut<Hand> for [T; 2] {
    fn index_mut(&mut self, hand: Hand) -> &mut T {
        &mut self[hand as usize]
    }
}
