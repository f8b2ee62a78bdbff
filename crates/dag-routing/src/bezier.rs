//! Cubic Bézier pieces.

use dag_core::{EdgeStyle, Point, Route, Size};

/// Places this close in x make a vertical line; coordinates are rounded to less.
pub(crate) const PLUMB: f64 = 0.25;

/// Handles of this share of the radius make a cubic close to a quarter of an ellipse.
const QUARTER_ELLIPSE: f64 = 0.5523;

/// Points this close are one.
pub(crate) const SAME_POINT: f64 = 1e-6;

#[inline]
fn is_same(a: Point, b: Point) -> bool {
    (a - b).dot(a - b) <= SAME_POINT * SAME_POINT
}

pub(crate) fn route(style: EdgeStyle, points: Vec<Point>) -> Route {
    if style == EdgeStyle::Spline {
        Route::Spline(points.into())
    } else {
        Route::Polyline(points.into())
    }
}

/// The halves of a piece before and after `t`.
pub(crate) fn split(piece: [Point; 4], t: f64) -> [[Point; 4]; 2] {
    let [a, b, c] = [0, 1, 2].map(|i| piece[i].lerp(piece[i + 1], t));
    let (d, e) = (a.lerp(b, t), b.lerp(c, t));
    let middle = d.lerp(e, t);
    [[piece[0], a, d, middle], [middle, e, c, piece[3]]]
}

/// The point of a piece at `t`, and how fast it moves there.
#[inline]
pub(crate) fn evaluate(piece: [Point; 4], t: f64) -> (Point, Point) {
    let [a, b, c] = [0, 1, 2].map(|i| piece[i].lerp(piece[i + 1], t));
    let (d, e) = (a.lerp(b, t), b.lerp(c, t));
    (d.lerp(e, t), (e - d) * 3.0)
}

/// The least and greatest x of a piece.
pub(crate) fn x_range(piece: [Point; 4]) -> [f64; 2] {
    let [a, b, c] = [0, 1, 2].map(|i| piece[i + 1].x - piece[i].x);
    // Where its x turns. This form of the roots holds for a parabola too; NaN drops out below.
    let q = (a - b) + (b * b - a * c).sqrt().copysign(a - b);
    let turns = [q / (a - 2.0 * b + c), a / q].into_iter().filter(|t| (0.0..1.0).contains(t));
    let xs = turns.map(|t| evaluate(piece, t).0.x).chain([piece[3].x]);
    xs.fold([piece[0].x; 2], |[low, high], x| [low.min(x), high.max(x)])
}

/// The last `t` up to `high` at which `holds`, given that it does at `low`.
pub(crate) fn bisect(mut low: f64, mut high: f64, steps: u32, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..steps {
        let middle = (low + high) / 2.0;
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}

/// A straight piece.
pub(crate) fn line([from, to]: [Point; 2]) -> [Point; 4] {
    [from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to]
}

/// The piece that starts and ends like these three corners.
pub(crate) fn parabola([from, corner, to]: [Point; 3]) -> [Point; 4] {
    [from, from.lerp(corner, 2.0 / 3.0), to.lerp(corner, 2.0 / 3.0), to]
}

/// Continues a spline in a straight line.
pub(crate) fn line_to(spline: &mut Vec<Point>, to: Point) {
    match spline.last() {
        None => spline.push(to),
        Some(&from) if is_same(from, to) => {}
        Some(&from) => spline.extend(&line([from, to])[1..]),
    }
}

/// Replaces the corners of a polyline by what a route of this style stores: in a spline they are
/// rounded, by at most `radius` across and down.
pub(crate) fn finish_corners(style: EdgeStyle, points: &mut Vec<Point>, radius: Size) {
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else { return };
    if style == EdgeStyle::Orthogonal {
        for index in 1..points.len() {
            if (points[index].x - points[index - 1].x).abs() < PLUMB {
                points[index].x = points[index - 1].x;
            }
        }
    }
    drop_needless(points);
    if style == EdgeStyle::Spline {
        *points = round_corners(points, radius);
    }
    if points.len() == 1 {
        let ends = [first, first, last, last];
        *points = if style == EdgeStyle::Spline { ends.into() } else { ends[1..3].into() };
    }
}

/// Drops repeated points, and those in the middle of a straight run.
pub(crate) fn drop_needless(points: &mut Vec<Point>) {
    let mut kept = 0;
    for index in 0..points.len() {
        let point = points[index];
        match points[..kept] {
            [.., last] if is_same(last, point) => continue,
            [.., a, b]
                if (b - a).cross(point - b).abs() <= 1e-9 && (b - a).dot(point - b) > 0.0 =>
            {
                kept -= 1
            }
            _ => {}
        }
        points[kept] = point;
        kept += 1;
    }
    points.truncate(kept);
}

/// The spline along a polyline without repeated points.
pub(crate) fn round_corners(points: &[Point], radius: Size) -> Vec<Point> {
    let mut spline = Vec::with_capacity(6 * points.len());
    spline.extend(points.first());
    for index in 1..points.len().saturating_sub(1) {
        let corner = points[index];
        // A side between two corners is shared; one at an end is not.
        let [before, after] = [index - 1, index + 1].map(|other| {
            let step = points[other] - corner;
            let most = if step.x.abs() > step.y.abs() { radius.width } else { radius.height };
            let share: f64 = if other == 0 || other + 1 == points.len() { 1.0 } else { 0.5 };
            corner + step * share.min(most / corner.distance(points[other]))
        });
        line_to(&mut spline, before);
        spline.extend([
            before.lerp(corner, QUARTER_ELLIPSE),
            after.lerp(corner, QUARTER_ELLIPSE),
            after,
        ]);
    }
    points.last().into_iter().for_each(|&last| line_to(&mut spline, last));
    spline
}

/// The step of length 1 in a direction; down if there is none.
#[inline]
pub(crate) fn unit(step: Point) -> Point {
    match Point::default().distance(step) {
        0.0 => Point::new(0.0, 1.0),
        length => step * length.recip(),
    }
}
