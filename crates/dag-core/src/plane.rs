//! Points, sizes and boxes. Units are points; y grows downward.

use std::ops::{Add, Mul, Sub};

use crate::Side;

/// A place in the drawing, or a step between two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Grows to the right.
    pub x: f64,
    /// Grows downward.
    pub y: f64,
}

impl Point {
    /// The point `(x, y)`.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The straight distance to another point.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        // `hypot` differs between platforms; `sqrt` does not.
        let step = other - self;
        (step.x * step.x + step.y * step.y).sqrt()
    }

    /// The point that lies `share` of the way to another.
    #[must_use]
    #[inline]
    pub fn lerp(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// The dot product of two steps.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The signed area of the parallelogram between two steps.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Whether neither coordinate is infinite or NaN.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Size {
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Size {
    /// The longest side or gap that can be laid out. Sums of such lengths stay exact enough.
    pub const MAX_LENGTH: f64 = 1e7;

    /// The size `width` by `height`.
    #[inline]
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// Whether both sides are from 0 to [`Size::MAX_LENGTH`].
    #[inline]
    pub fn is_valid(self) -> bool {
        [self.width, self.height].iter().all(|side| (0.0..=Self::MAX_LENGTH).contains(side))
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// Its middle.
    pub center: Point,
    /// Its size.
    pub size: Size,
}

impl Rect {
    /// The box of this size round `center`.
    #[inline]
    pub const fn new(center: Point, size: Size) -> Self {
        Self { center, size }
    }

    /// The box with two opposite corners.
    #[inline]
    pub fn from_corners(a: Point, b: Point) -> Self {
        Self::new((a + b) * 0.5, Size::new((b.x - a.x).abs(), (b.y - a.y).abs()))
    }

    /// The least x.
    #[inline]
    pub fn left(&self) -> f64 {
        self.center.x - self.size.width / 2.0
    }

    /// The greatest x.
    #[inline]
    pub fn right(&self) -> f64 {
        self.center.x + self.size.width / 2.0
    }

    /// The least y.
    #[inline]
    pub fn top(&self) -> f64 {
        self.center.y - self.size.height / 2.0
    }

    /// The greatest y.
    #[inline]
    pub fn bottom(&self) -> f64 {
        self.center.y + self.size.height / 2.0
    }

    /// How far out a side lies: the right and bottom as they are, the left and top negated.
    #[inline]
    pub fn reach(&self, side: Side) -> f64 {
        self.point_toward(side.outward()).dot(side.outward())
    }

    /// The point of the box that `unit` is of the box from (-1, -1) to (1, 1).
    #[inline]
    pub fn point_toward(&self, unit: Point) -> Point {
        self.center + Point::new(unit.x * self.size.width, unit.y * self.size.height) * 0.5
    }

    /// The point in the box, or on it, that is nearest to `point`.
    #[inline]
    pub fn nearest(&self, Point { x, y }: Point) -> Point {
        Point::new(x.max(self.left()).min(self.right()), y.max(self.top()).min(self.bottom()))
    }

    /// The smallest box that holds both.
    #[must_use]
    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        Self::from_corners(
            Point::new(self.left().min(other.left()), self.top().min(other.top())),
            Point::new(self.right().max(other.right()), self.bottom().max(other.bottom())),
        )
    }
}
