//! How much a route turns, and how sharply.

use dag_core::{Point, Route};

/// A kink is a turn by more than this many degrees within this length.
const SHARP: f64 = 30.0;
const WITHIN: f64 = 12.0;

/// Curves are followed in steps of about this length, and in at most so many for each piece.
const STEP: f64 = 1.0;
const MOST_STEPS: f64 = 256.0;

/// The degrees through which a route turns, and its kinks.
pub(super) fn measure(route: &Route) -> (f64, u64) {
    let mut points = trace(route);
    points.dedup_by(|next, last| next.distance(*last) < 1e-6);
    // For each corner: the way to it, and the turn up to and with it.
    let (mut corners, mut turning, mut kinks) = (vec![(f64::NEG_INFINITY, 0.0)], 0.0, 0);
    let (mut way, mut heading, mut before, mut last_sharp) = (0.0, 0.0, 0, f64::NEG_INFINITY);
    for corner in points.windows(3) {
        let [a, b] = [corner[1] - corner[0], corner[2] - corner[1]];
        let turn = a.cross(b).atan2(a.dot(b)).to_degrees();
        (way, heading, turning) =
            (way + corner[0].distance(corner[1]), heading + turn, turning + turn.abs());
        corners.push((way, heading));
        while corners[before + 1].0 <= way - WITHIN {
            before += 1;
        }
        if (heading - corners[before].1).abs() > SHARP {
            kinks += u64::from(way - last_sharp > WITHIN);
            last_sharp = way;
        }
    }
    (turning, kinks)
}

/// Points along a route. Its usual samples are too far apart to tell an arc from a kink.
fn trace(route: &Route) -> Vec<Point> {
    let Route::Spline(controls) = route else { return route.points().collect() };
    let along = |piece: &[Point]| {
        let hull: f64 = piece.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let (steps, piece) =
            ((hull / STEP).ceil().clamp(1.0, MOST_STEPS), [0, 1, 2, 3].map(|i| piece[i]));
        (1..=steps as u32).map(move |step| {
            let t = f64::from(step) / steps;
            let [a, b, c] = [0, 1, 2].map(|i| piece[i].lerp(piece[i + 1], t));
            a.lerp(b, t).lerp(b.lerp(c, t), t)
        })
    };
    controls
        .first()
        .copied()
        .into_iter()
        .chain(controls.windows(4).step_by(3).flat_map(along))
        .collect()
}
