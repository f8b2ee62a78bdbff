//! The corners of the shapes that stretch with their box, from (-0.5, -0.5) to (0.5, 0.5).

use std::f64::consts::{PI, TAU};

use dag_layout::Point;
use dag_layout::diagram::Shape;

/// More sides than this look like an ellipse.
pub(super) const MOST_SIDES: u16 = 120;

/// The corners of `shape`, turned clockwise by `rotation` degrees. `None` if it is no polygon.
pub(super) fn corners(shape: Shape, rotation: f64) -> Option<Vec<Point>> {
    let listed = |corners: &[(f64, f64)]| corners.iter().map(|&(x, y)| Point::new(x, y)).collect();
    let mirrored = |shape| {
        corners(shape, 0.0).map(|all| all.iter().map(|it| Point::new(-it.x, it.y)).collect())
    };
    let upright: Vec<Point> = match shape {
        Shape::Box | Shape::Square if rotation % 90.0 != 0.0 => regular(4),
        Shape::Diamond | Shape::MarkedDiamond => {
            listed(&[(0., -1.), (1., 0.), (0., 1.), (-1., 0.)])
        }
        Shape::Triangle => regular(3),
        Shape::Trapezium => listed(&[(-3., 0.), (3., 0.), (5., 10.), (-5., 10.)]),
        Shape::Parallelogram => listed(&[(-3., 0.), (5., 0.), (3., 10.), (-5., 10.)]),
        Shape::House => listed(&[(0., 0.), (5., 4.), (5., 10.), (-5., 10.), (-5., 4.)]),
        Shape::InvertedTriangle => corners(Shape::Triangle, 180.0)?,
        Shape::InvertedTrapezium => corners(Shape::Trapezium, 180.0)?,
        Shape::InvertedHouse => corners(Shape::House, 180.0)?,
        Shape::Pentagon => regular(5),
        Shape::Hexagon => regular(6),
        Shape::Heptagon => regular(7),
        Shape::Octagon | Shape::DoubleOctagon | Shape::TripleOctagon => regular(8),
        Shape::Star => star(),
        Shape::Egg => distorted(regular(48), 0.0, -0.2),
        Shape::RightArrow => {
            listed(&[(0., 2.), (8., 2.), (8., 0.), (11., 5.), (8., 10.), (8., 8.), (0., 8.)])
        }
        Shape::RightBentArrow => listed(&[
            (0., 2.),
            (8., 2.),
            (8., 0.),
            (11., 5.),
            (8., 10.),
            (8., 8.),
            (2., 8.),
            (2., 11.),
            (0., 11.),
        ]),
        Shape::LeftArrow => mirrored(Shape::RightArrow)?,
        Shape::LeftBentArrow => mirrored(Shape::RightBentArrow)?,
        Shape::Polygon { sides: sides @ 3.., skew, distortion } => {
            distorted(regular(sides.min(MOST_SIDES)), skew, distortion)
        }
        _ => return None,
    };
    let turn = on_circle((rotation % 360.0).to_radians());
    let turned = |p: Point| Point::new(p.x * turn.x - p.y * turn.y, p.x * turn.y + p.y * turn.x);
    Some(normalized(normalized(upright).into_iter().map(turned).collect()))
}

/// The point of the unit circle at this angle, clockwise from the right.
pub(crate) fn on_circle(radians: f64) -> Point {
    // `libm` gives the same bits on every platform.
    let (sine, cosine) = libm::sincos(radians);
    Point::new(cosine, sine)
}

/// Standing on a side.
fn regular(sides: u16) -> Vec<Point> {
    let step = TAU / f64::from(sides);
    (0..sides).map(|corner| on_circle(PI / 2.0 + step * (f64::from(corner) + 0.5))).collect()
}

fn star() -> Vec<Point> {
    let radius = |corner: u8| if corner.is_multiple_of(2) { 1.0 } else { 0.45 };
    (0..10).map(|corner| on_circle(PI * (f64::from(corner) / 5.0 - 0.5)) * radius(corner)).collect()
}

fn distorted(corners: Vec<Point>, skew: f64, distortion: f64) -> Vec<Point> {
    let (skew, distortion) = (skew.clamp(-100.0, 100.0), distortion.clamp(-100.0, 100.0));
    // The narrow end may come to a point, but not cross itself.
    let widening = 2.0 * distortion / (1.0 + distortion * distortion).sqrt();
    let moved = |p: Point| Point::new(p.x * (1.0 - widening * p.y) - 0.7 * skew * p.y, p.y);
    normalized(corners).into_iter().map(moved).collect()
}

/// Stretched to touch all sides of the unit box.
fn normalized(mut corners: Vec<Point>) -> Vec<Point> {
    let axes: [fn(&mut Point) -> &mut f64; 2] = [|p| &mut p.x, |p| &mut p.y];
    for axis in axes {
        let (low, high) = (corners.iter_mut().map(|corner| *axis(corner)))
            .fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        for at in corners.iter_mut().map(axis) {
            // Rounding makes sides that should be level or upright exactly so.
            *at = (((*at - low) / (high - low) - 0.5) * 1e9).round() / 1e9;
        }
    }
    corners
}

/// Each corner with the ones before and after it.
pub(crate) fn with_neighbours(corners: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    let count = corners.len();
    (0..count).map(move |at| [at + count - 1, at, at + 1].map(|index| corners[index % count]))
}

/// The step of length 1 from one point toward another, or no step if they coincide.
pub(crate) fn heading(from: Point, to: Point) -> Point {
    let distance = from.distance(to);
    if distance > 1e-9 { (to - from) * distance.recip() } else { Point::default() }
}

/// A step turned a quarter clockwise.
pub(crate) fn rightward(step: Point) -> Point {
    Point::new(-step.y, step.x)
}

/// The polygon with every side moved `depth` inward.
pub(crate) fn inset(corners: &[Point], depth: f64) -> Vec<Point> {
    let clockwise = with_neighbours(corners).map(|[_, a, b]| a.cross(b)).sum::<f64>().signum();
    let moved = |[before, corner, after]: [Point; 3]| {
        let (a, b) = (rightward(heading(before, corner)), rightward(heading(corner, after)));
        corner + (a + b) * (clockwise * depth / (1.0 + a.dot(b)).max(0.05))
    };
    with_neighbours(corners).map(moved).collect()
}

/// Each point, with the step to the right that keeps a parallel line at a distance of 1.
pub(crate) fn normals(points: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    points.iter().enumerate().map(|(at, &point)| {
        // Control points may coincide with a joint.
        let is_apart = |other: &&Point| other.distance(point) > 1e-6;
        let before = points[..at].iter().rev().take(3).find(is_apart).map(|&it| heading(it, point));
        let after = points[at + 1..].iter().take(3).find(is_apart).map(|&it| heading(point, it));
        let [a, b] = [before.or(after), after.or(before)].map(Option::unwrap_or_default);
        (point, rightward(a + b) * (1.0 + a.dot(b)).max(0.5).recip())
    })
}
