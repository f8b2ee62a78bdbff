//! The shapes of nodes, as far as edges care.

use std::sync::Arc;

use crate::internal::{greater, lesser};
use crate::{Direction, Point, Size};

/// The line within a node's box at which its edges end. It stretches with the box.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Outline {
    /// The box itself.
    #[default]
    Box,
    /// The ellipse that touches all four sides.
    Ellipse,
    /// Three or more corners in order, for a box from (-0.5, -0.5) to (0.5, 0.5). The polygon
    /// should hold the centre; it need not be convex.
    Polygon(Arc<[Point]>),
}

impl Outline {
    /// The polygon with these corners, for a box from (-0.5, -0.5) to (0.5, 0.5).
    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> Self {
        Self::Polygon(corners.into_iter().collect())
    }

    /// Whether a polygon has three corners or more, all within its box. O(corners).
    pub fn is_valid(&self) -> bool {
        const LIMIT: f64 = 0.5 + 1e-6;
        let Self::Polygon(corners) = self else { return true };
        corners.len() >= 3 && corners.iter().all(|c| c.x.abs() <= LIMIT && c.y.abs() <= LIMIT)
    }

    /// The outline in the frame in which edges point down. O(corners).
    #[must_use]
    pub fn turned_in(&self, direction: Direction) -> Self {
        match self {
            Self::Polygon(corners) if direction != Direction::TopToBottom => {
                Self::polygon(corners.iter().map(|&corner| direction.turn_in(corner)))
            }
            _ => self.clone(),
        }
    }

    /// The share of the way from `from` to `to` at which that line leaves the outline for the last
    /// time; above 1 if it does so beyond `to`. `None` if the ray never meets the outline. Points
    /// are relative to the centre of a box of this size. O(corners).
    pub fn exit(&self, size: Size, from: Point, to: Point) -> Option<f64> {
        const THINNEST: f64 = 1e-9;
        let [width, height] = [greater(size.width, THINNEST), greater(size.height, THINNEST)];
        let unit = |p: Point| Point::new(p.x / width, p.y / height);
        let (start, step) = (unit(from), unit(to - from));
        let share = match self {
            Self::Box => box_exit(start, step),
            Self::Ellipse => circle_exit(start, step),
            Self::Polygon(corners) => polygon_exit(corners, start, step),
        };
        share.filter(|share| share.is_finite() && *share >= -1e-9).map(|share| greater(share, 0.0))
    }
}

fn box_exit(start: Point, step: Point) -> Option<f64> {
    let (mut enter, mut leave) = (f64::NEG_INFINITY, f64::INFINITY);
    for (start, step) in [(start.x, step.x), (start.y, step.y)] {
        if step != 0.0 {
            let side = 0.5_f64.copysign(step);
            enter = greater((-side - start) / step, enter);
            leave = lesser((side - start) / step, leave);
        } else if start.abs() > 0.5 + 1e-9 {
            return None;
        }
    }
    (enter <= leave + 1e-9).then_some(leave)
}

fn circle_exit(start: Point, step: Point) -> Option<f64> {
    let (a, b, c) = (step.dot(step), start.dot(step), start.dot(start) - 0.25);
    let discriminant = b * b - a * c;
    (discriminant >= 0.0).then(|| (discriminant.sqrt() - b) / a)
}

fn polygon_exit(corners: &[Point], start: Point, step: Point) -> Option<f64> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let meetings = sides.filter_map(|(&a, &b)| {
        let across = step.cross(b - a);
        let along_side = (a - start).cross(step) / across;
        (-1e-9..=1.0 + 1e-9).contains(&along_side).then(|| (a - start).cross(b - a) / across)
    });
    meetings.reduce(f64::max)
}
