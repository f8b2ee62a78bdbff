//! The lines of each shape at a given size.

use std::f64::consts::FRAC_PI_2;

use dag_layout::diagram::{NodeLook, Shape};
use dag_layout::{Outline, Point, Rect, Size};

use super::path::Path;
use super::polygon::{heading, inset, on_circle, with_neighbours};
use super::symbol;
use crate::label::{shrink, square};

/// The radius of round corners.
pub(crate) const CORNER: f64 = 8.0;
/// The depth of folds, tabs and other details.
pub(super) const DETAIL: f64 = 5.0;
/// The length of a signpost's tip and the depth of a flag's notch.
const TIP: f64 = 10.0;
/// Edges may end on the box of a node whose corners are no rounder: they miss it by a point at most.
const SLIGHT_CORNER: f64 = 4.0;

/// A closed or open line.
#[derive(Clone, Debug)]
pub(crate) enum Figure {
    /// With the radius of its corners.
    Box(Rect, f64),
    Ellipse(Rect),
    Polygon(Vec<Point>),
    Polyline(Vec<Point>),
    /// Cubic Bézier pieces: the start, then two control points and an end for each.
    Curve(Vec<Point>),
}

/// The room that the details of a shape take on each side of its label.
pub(super) fn detail_room(look: &NodeLook) -> Size {
    match look.shape {
        _ if has_fixed_slant(look) => Size::new(look.slant.unwrap_or(0.0), 0.0),
        Shape::Cylinder => Size::new(0.0, 1.5 * DETAIL),
        Shape::Tab | Shape::Folder => Size::new(0.0, DETAIL / 2.0),
        Shape::Box3d => square(DETAIL / 2.0),
        Shape::Component | Shape::Subroutine => Size::new(DETAIL, 0.0),
        Shape::Signpost | Shape::Flag => Size::new(TIP, 0.0),
        Shape::Symbol(symbol) => {
            let [left, top, right, bottom] = symbol::insets(symbol);
            Size::new(left.midpoint(right), top.midpoint(bottom))
        }
        _ => Size::default(),
    }
}

/// The room that a stadium's round ends take on each side of its label.
pub(super) fn stadium_ends(label: Size) -> Size {
    square(0.21 * label.width.min(label.height))
}

/// The box within a stadium that holds `label` at the largest scale.
pub(super) fn stadium_room(rect: Rect, label: Size) -> Rect {
    let radius = rect.size.width.min(rect.size.height) / 2.0;
    let room = |step: u8| {
        let corner = on_circle(f64::from(15 * step).to_radians());
        shrink(rect, Size::new(radius * (1.0 - corner.x), radius * (1.0 - corner.y)))
    };
    let scale = |room: &Rect| (room.size.width / label.width).min(room.size.height / label.height);
    (0..=6).map(room).max_by(|a, b| scale(a).total_cmp(&scale(b))).unwrap_or(rect)
}

/// How far the details of a shape move its label off the centre.
pub(super) fn label_shift(shape: Shape) -> Point {
    let half = DETAIL / 2.0;
    match shape {
        Shape::Cylinder | Shape::Tab | Shape::Folder => Point::new(0.0, half),
        Shape::Box3d => Point::new(-half, half),
        Shape::Component => Point::new(DETAIL, 0.0),
        Shape::Symbol(symbol) => {
            let [left, top, right, bottom] = symbol::insets(symbol);
            Point::new(left - right, top - bottom) * 0.5
        }
        _ => Point::default(),
    }
}

/// The outline that lies `depth` inside a node's box.
pub(super) fn contour(look: &NodeLook, outline: &Outline, node: Rect, depth: f64) -> Figure {
    let rect = shrink(node, square(depth));
    let Size { width, height } = rect.size;
    let corners = match (outline, look.shape) {
        (_, Shape::Symbol(symbol)) if look.outline.is_none() => {
            return symbol::contour(symbol, rect);
        }
        (Outline::Ellipse, _) => return Figure::Ellipse(rect),
        (Outline::Polygon(unit), _) => {
            let corners: Vec<_> = unit.iter().map(|&at| node.point_toward(at * 2.0)).collect();
            if depth > 0.0 { inset(&corners, depth) } else { corners }
        }
        (_, Shape::Stadium) => return Figure::Box(rect, width.min(height) / 2.0),
        (_, Shape::Cylinder) => return Figure::Curve(drum(rect)),
        _ => match slanted(look, rect).or_else(|| cornered_box(look.shape, rect)) {
            Some(corners) => corners,
            None => return Figure::Box(rect, radius(look).min(width.min(height) / 3.0)),
        },
    };
    if is_rounded(look) {
        Figure::Curve(rounded(&corners, radius(look)))
    } else {
        Figure::Polygon(corners)
    }
}

/// Whether round corners show. Folds and tabs need sharp ones to meet.
pub(super) fn is_rounded(look: &NodeLook) -> bool {
    use Shape::*;
    look.rounded
        && match look.shape {
            Note | Tab | Folder | Box3d | Component | Subroutine | Symbol(_) => false,
            Text | Plain | Underline => look.fill.is_some() || look.peripheries > Some(0),
            _ => true,
        }
}

fn radius(look: &NodeLook) -> f64 {
    if is_rounded(look) { look.corner_radius.unwrap_or(CORNER) } else { 0.0 }
}

/// Whether the contour leaves the outline of the shape's profile by enough for edges to follow it.
pub(super) fn is_traced(look: &NodeLook) -> bool {
    use Shape::*;
    match look.shape {
        Stadium | Cylinder | Signpost | Flag | Tab | Folder | Component | Note | Box3d
        | Symbol(_) => true,
        _ => radius(look) > SLIGHT_CORNER || look.slant.is_some(),
    }
}

pub(crate) fn corner_radius(rect: Rect) -> f64 {
    CORNER.min(rect.size.width.min(rect.size.height) / 3.0)
}

/// The sides of a box, and the depth of its details.
fn measures(rect: Rect) -> [f64; 5] {
    let depth = DETAIL.min(rect.size.width.min(rect.size.height) / 4.0);
    [rect.left(), rect.top(), rect.right(), rect.bottom(), depth]
}

pub(super) fn points(list: &[(f64, f64)]) -> Vec<Point> {
    list.iter().map(|&(x, y)| Point::new(x, y)).collect()
}

/// The corners of the shapes whose details keep their size as the box grows.
#[rustfmt::skip]
fn cornered_box(shape: Shape, rect: Rect) -> Option<Vec<Point>> {
    let [l, t, r, b, d] = measures(rect);
    let (y, tip, tab) = (rect.center.y, d * TIP / DETAIL, (5.0 * d).min(rect.size.width / 2.0));
    Some(match shape {
        Shape::Note => points(&[(l, t), (r - 1.6 * d, t), (r, t + 1.6 * d), (r, b), (l, b)]),
        Shape::Tab => points(&[(l, t), (l + tab, t), (l + tab, t + d), (r, t + d), (r, b), (l, b)]),
        Shape::Folder => {
            points(&[(l, t + d), (r - tab - d, t + d), (r - tab, t), (r - d, t), (r, t + d), (r, b), (l, b)])
        }
        Shape::Box3d => points(&[(l, t + d), (l + d, t), (r, t), (r, b - d), (r - d, b), (l, b)]),
        Shape::Signpost => points(&[(l, t), (r - tip, t), (r, y), (r - tip, b), (l, b)]),
        Shape::Flag => points(&[(l, t), (r, t), (r, b), (l, b), (l + tip, y)]),
        Shape::Component => {
            let mut corners = points(&[(l + d, t), (r, t), (r, b), (l + d, b)]);
            for (top, bottom) in plugs(rect) {
                corners.extend(points(&[(l + d, bottom), (l, bottom), (l, top), (l + d, top)]));
            }
            corners
        }
        _ => return None,
    })
}

pub(super) fn has_fixed_slant(look: &NodeLook) -> bool {
    slanted(look, Rect::default()).is_some()
}

/// The corners of a shape whose slant keeps its size as the box grows.
#[rustfmt::skip]
fn slanted(look: &NodeLook, rect: Rect) -> Option<Vec<Point>> {
    let s = look.slant.filter(|_| look.rotation == 0.0)?.min(rect.size.width / 3.0);
    let ([l, t, r, b, _], y) = (measures(rect), rect.center.y);
    Some(match look.shape {
        Shape::Hexagon => points(&[(l + s, t), (r - s, t), (r, y), (r - s, b), (l + s, b), (l, y)]),
        Shape::Trapezium => points(&[(l + s, t), (r - s, t), (r, b), (l, b)]),
        Shape::InvertedTrapezium => points(&[(l, t), (r, t), (r - s, b), (l + s, b)]),
        Shape::Parallelogram => points(&[(l + s, t), (r, t), (r - s, b), (l, b)]),
        Shape::Polygon { sides: 4, skew: ..0.0, .. } => points(&[(l, t), (r - s, t), (r, b), (l + s, b)]),
        _ => return None,
    })
}

/// The top and bottom of a component's plugs, the lower first.
fn plugs(rect: Rect) -> [(f64, f64); 2] {
    let reach = measures(rect)[4].min(rect.size.height / 5.0) / 2.0;
    [0.4, -0.4].map(|at| rect.point_toward(Point::new(0.0, at)).y).map(|y| (y - reach, y + reach))
}

fn drum(rect: Rect) -> Vec<Point> {
    let [l, t, r, b, d] = measures(rect);
    Path::from(l, t + d).bulge(t, r).line(r, b - d).bulge(b, l).close().0
}

/// Where a line that cuts off a corner starts and ends.
fn cut([before, corner, after]: [Point; 3], depth: f64) -> [Point; 2] {
    [before, after].map(|to| corner + heading(corner, to) * depth.min(corner.distance(to) / 3.0))
}

fn rounded(corners: &[Point], radius: f64) -> Vec<Point> {
    let Some(first) = with_neighbours(corners).next() else { return Vec::new() };
    let [_, start] = cut(first, radius);
    let round = |path: Path, around: [Point; 3]| {
        let [from, to] = cut(around, radius);
        path.line(from.x, from.y).turn(around[1], to)
    };
    with_neighbours(corners).skip(1).chain([first]).fold(Path::from(start.x, start.y), round).0
}

/// The lines inside the innermost outline, which is `contour` and lies in `rect`.
pub(super) fn details(look: &NodeLook, contour: &Figure, rect: Rect) -> Vec<Figure> {
    let [l, t, r, b, d] = measures(rect);
    let line = |list: &[(f64, f64)]| Figure::Polyline(points(list));
    let marked = [Shape::MarkedCircle, Shape::MarkedDiamond, Shape::MarkedSquare];
    match look.shape {
        Shape::Note => {
            vec![line(&[(r - 1.6 * d, t), (r - 1.6 * d, t + 1.6 * d), (r, t + 1.6 * d)])]
        }
        Shape::Symbol(symbol) => symbol::details(symbol, rect),
        Shape::Tab => vec![line(&[(l, t + d), (r, t + d)])],
        Shape::Underline => vec![line(&[(l, b), (r, b)])],
        Shape::Box3d => {
            vec![line(&[(l, t + d), (r - d, t + d), (r - d, b)]), line(&[(r - d, t + d), (r, t)])]
        }
        Shape::Subroutine => [l + d, r - d].map(|x| line(&[(x, t), (x, b)])).into(),
        Shape::Component => plugs(rect)
            .map(|(t, b)| line(&[(l + d, t), (l + 2.0 * d, t), (l + 2.0 * d, b), (l + d, b)]))
            .into(),
        Shape::Cylinder => vec![Figure::Curve(Path::from(l, t + d).bulge(t + 2.0 * d, r).0)],
        shape if look.diagonals || marked.contains(&shape) => diagonals(contour),
        _ => Vec::new(),
    }
}

fn diagonals(contour: &Figure) -> Vec<Figure> {
    let across = |corners: &[Point]| {
        with_neighbours(corners).map(|around| Figure::Polyline(cut(around, TIP).into())).collect()
    };
    match contour {
        Figure::Polygon(corners) => across(corners),
        Figure::Box(rect, _) => {
            let [l, t, r, b, _] = measures(*rect);
            across(&points(&[(l, t), (r, t), (r, b), (l, b)]))
        }
        Figure::Ellipse(rect) => [-0.8, 0.8]
            .map(|y| {
                Figure::Polyline([-0.6, 0.6].map(|x| rect.point_toward(Point::new(x, y))).into())
            })
            .into(),
        _ => Vec::new(),
    }
}

/// A contour round the origin as the outline of a node of `size`, which it need not fill.
pub(super) fn outline_of(contour: &Figure, size: Size) -> Outline {
    let corners = match contour {
        Figure::Ellipse(rect) if rect.size == size => return Outline::Ellipse,
        Figure::Ellipse(rect) => (0..24)
            .map(|step| rect.point_toward(on_circle(f64::from(15 * step).to_radians())))
            .collect(),
        Figure::Box(rect, radius) if *radius > 0.0 => round_corners(*rect, *radius),
        Figure::Box(rect, _) if rect.size != size => {
            let [l, t, r, b, _] = measures(*rect);
            points(&[(l, t), (r, t), (r, b), (l, b)])
        }
        Figure::Polygon(corners) => corners.clone(),
        Figure::Curve(curve) => {
            dag_layout::Route::Spline(curve[..].into()).points().skip(1).collect()
        }
        _ => return Outline::Box,
    };
    let share = |at: f64, whole: f64| (at / whole.max(1e-9)).clamp(-0.5, 0.5);
    Outline::polygon(
        corners.iter().map(|p| Point::new(share(p.x, size.width), share(p.y, size.height))),
    )
}

/// Points on the four arcs of a box with round corners.
fn round_corners(rect: Rect, radius: f64) -> Vec<Point> {
    let steps = if radius > CORNER { 6 } else { 2 };
    let (inner, mut points) = (shrink(rect, square(radius)), Vec::new());
    for (quarter, (x, y)) in (0..).zip([(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]) {
        let center = inner.point_toward(Point::new(x, y));
        let angle = |step| FRAC_PI_2 * (f64::from(quarter) + f64::from(step) / f64::from(steps));
        points.extend((0..=steps).map(|step| center + on_circle(angle(step)) * radius));
    }
    points
}
