//! Cutting routes at the borders of clusters.

use dag_core::{EdgeDrawing, Outline, Point, Rect, Route};

use crate::bezier::{bisect, split};
use crate::stage::Stage;

/// How many places along a curve's piece are tried for the first one outside.
const SAMPLES: u32 = 16;

/// Cuts the edges that end on clusters.
pub(crate) fn at_clusters(stage: Stage<'_>, edges: &mut [EdgeDrawing]) {
    for &edge in stage.scene.edges.keys() {
        let clusters = stage.scene.end_clusters(stage.graph, edge);
        if clusters != [None; 2] {
            let drawn = &edges[edge];
            let route =
                between(drawn.route(), clusters.map(|cluster| stage.boxes.clusters[cluster?]));
            edges[edge] = EdgeDrawing::new(route, drawn.labels());
        }
    }
}

/// The part of a route from where it leaves one box to where it enters the other.
pub(crate) fn between(route: &Route, clusters: [Option<Rect>; 2]) -> Route {
    let curved = matches!(route, Route::Spline(_));
    let mut points = route.control_points().to_vec();
    for cluster in clusters {
        match cluster {
            Some(cluster) if curved => leave_curved(&mut points, cluster),
            Some(cluster) => leave_straight(&mut points, cluster),
            None => {}
        }
        points.reverse();
    }
    if curved { Route::Spline(points.into()) } else { Route::Polyline(points.into()) }
}

fn holds(rect: Rect, point: Point) -> bool {
    rect.nearest(point).distance(point) < 1e-6
}

fn leave_straight(points: &mut Vec<Point>, cluster: Rect) {
    let Some(outside @ 1..) = points.iter().position(|&point| !holds(cluster, point)) else {
        return;
    };
    let (from, to) = (points[outside - 1], points[outside]);
    let share = Outline::Box.exit(cluster.size, from - cluster.center, to - cluster.center);
    points.splice(..outside, [from.lerp(to, share.unwrap_or(0.0))]);
}

fn leave_curved(points: &mut Vec<Point>, cluster: Rect) {
    for start in (0..points.len().saturating_sub(3)).step_by(3) {
        let piece = [0, 1, 2, 3].map(|index| points[start + index]);
        let inside = |t: f64| holds(cluster, split(piece, t)[1][0]);
        let at = |sample: u32| f64::from(sample) / f64::from(SAMPLES);
        if let Some(outside) = (1..=SAMPLES).find(|&sample| !inside(at(sample))) {
            let [_, rest] = split(piece, bisect(at(outside - 1), at(outside), 40, inside));
            points.splice(..start + 4, rest);
            return;
        }
    }
}
