//! Cutting routes up, and making one of several. All work on control points.

use dag_core::{EdgeStyle, Point, Size};

use crate::bezier::{SAME_POINT, bisect, evaluate, finish_corners, split, unit};

/// The share of a bridge's length that each of its handles has: a third if it is straight, and 0.39
/// for a quarter of a circle.
const HANDLE: f64 = 0.37;

/// The most of a bridge's height that a handle has. Beyond it, the middle of a wide bridge is level.
const DEEPEST_HANDLE: f64 = 0.55;

/// Gives the number of the first point, from `start` on, that is not `before` some place. If a
/// piece leads past the place, a point is added there.
pub(crate) fn subdivide(
    points: &mut Vec<Point>,
    style: EdgeStyle,
    start: usize,
    is_before: impl Fn(Point) -> bool,
) -> usize {
    /// Enough for a thousandth of a point on a piece as wide as a large drawing.
    const HALVINGS: u32 = 26;
    let stride = if style == EdgeStyle::Spline { 3 } else { 1 };
    let end = match (start..points.len()).step_by(stride).find(|&at| !is_before(points[at])) {
        Some(end) if end > start => end,
        found => return found.unwrap_or(points.len().saturating_sub(1)),
    };
    let at = |t: f64| match points[end - stride..=end] {
        [a, b, c, d] => evaluate([a, b, c, d], t).0,
        _ => points[end - 1].lerp(points[end], t),
    };
    let t = bisect(0.0, 1.0, HALVINGS, |t| is_before(at(t)));
    let middle = at(t);
    if let Some(same) =
        [end - stride, end].into_iter().find(|&it| points[it].distance(middle) < 0.01)
    {
        return same;
    }
    match points[end - stride..=end] {
        [a, b, c, d] => {
            let [before, after] = split([a, b, c, d], t);
            points.splice(end - 2..end, [before[1], before[2], after[0], after[1], after[2]]);
        }
        _ => points.insert(end, middle),
    }
    end
}

/// Continues a route with another. A curve gets there without a kink, and without overshooting.
pub(crate) fn bridge(points: &mut Vec<Point>, next: &[Point], style: EdgeStyle) {
    let (Some(&from), Some(&to)) = (points.last(), next.first()) else {
        return points.extend(next);
    };
    if from.distance(to) > SAME_POINT {
        if style == EdgeStyle::Spline {
            let handle = |heading: Point| {
                heading
                    * (HANDLE * from.distance(to))
                        .min(DEEPEST_HANDLE * ((to.y - from.y) / heading.y).abs())
            };
            let (back, ahead) = (heading(points.iter().rev()), heading(next.iter()));
            points.extend([from - handle(back), to - handle(ahead)]);
        }
        points.push(to);
    }
    points.extend(&next[1..]);
}

/// Continues a route with another that starts where it ends. In a curve the corner between them is
/// rounded, from at most `radius` before it.
pub(crate) fn append(points: &mut Vec<Point>, mut next: Vec<Point>, style: EdgeStyle, radius: f64) {
    if style == EdgeStyle::Spline && !points.is_empty() {
        points.reverse();
        [&mut *points, &mut next].into_iter().for_each(|route| shorten(route, radius));
        points.reverse();
    }
    bridge(points, &next, style);
}

/// The route along square corners. Curves round them by at most `radius`.
pub(crate) fn along(mut corners: Vec<Point>, style: EdgeStyle, radius: f64) -> Vec<Point> {
    finish_corners(style, &mut corners, Size::new(radius, radius));
    corners
}

/// Takes up to `length` off the start of a curve, but well under half of it.
fn shorten(points: &mut Vec<Point>, length: f64) {
    let [first, .., last] = points[..] else { return };
    let length = length.min(0.4 * first.distance(last));
    let start = subdivide(points, EdgeStyle::Spline, 0, |point| point.distance(first) < length);
    points.drain(..start);
}

/// The direction in which a curve with these control points sets out.
fn heading<'a>(mut points: impl Iterator<Item = &'a Point>) -> Point {
    let start = points.next().copied().unwrap_or_default();
    let next = points.find(|point| point.distance(start) > SAME_POINT);
    next.map_or_else(Point::default, |&next| unit(next - start))
}
