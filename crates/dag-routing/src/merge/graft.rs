//! Redrawing the edges of a tree. Routes that share a line have the very same points on it.

use dag_core::internal::{End, MergeSort};
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, Point};

use super::arborescence::{Fork, Tree};
use crate::bezier::{PLUMB, route};
use crate::splice::{bridge, subdivide};
use crate::stage::Placed;

/// The new drawings of those of its edges that change.
pub(super) fn graft(
    Placed { scene, style, .. }: Placed<'_>,
    &Tree { end, ref members, .. }: &Tree,
    gaps: &[[f64; 2]],
    edges: &[EdgeDrawing],
) -> Vec<(EdgeId, EdgeDrawing)> {
    let mut grafted = Vec::new();
    let depth = |point: Point| end.heading() * point.y;
    let depths = |gap: usize| [end, end.other()].map(|side| end.heading() * gaps[gap][side]);
    let mut followers = vec![Vec::new(); members.len()];
    for (member, fork) in members.iter().enumerate().filter_map(|(i, it)| Some((i, it.fork?))) {
        followers[fork.carrier].push((member, fork));
    }
    // For each member, its route from the hub to its fork.
    let mut shared = vec![Vec::new(); members.len()];
    for (index, (member, mut followers)) in members.iter().zip(followers).enumerate() {
        if member.fork.is_none() && followers.is_empty() {
            continue;
        }
        let drawn = &edges[member.edge];
        let mut points = drawn.route().control_points().to_vec();
        if end == End::Target {
            points.reverse();
        }
        let mut at = 0;
        if let Some(Fork { gap, .. }) = member.fork {
            let [near, far] = depths(gap);
            let back = subdivide(&mut points, style, 0, |point| depth(point) < far);
            let own = std::mem::replace(&mut points, std::mem::take(&mut shared[index]));
            at = points.len().saturating_sub(1);
            if style == EdgeStyle::Orthogonal {
                // Half a gap from its own track, it runs on no other edge's.
                let track = own[..back].last().map(|&it| depth(it)).filter(|&it| it > near);
                let level = track.unwrap_or(near.midpoint(far)) + scene.spacing.edge_gap / 2.0;
                let forks_at = depth(points[at]);
                jog(&mut points, own[back].x, end.heading() * level.max(forks_at).min(far));
            }
            bridge(&mut points, &own[back..], style);
        }
        followers.merge_sort_by(|a, b| a.1.way.total_cmp(&b.1.way));
        for (follower, Fork { gap, point: fork, along, .. }) in followers {
            let [near, far] = depths(gap);
            at = subdivide(&mut points, style, at, |point| {
                depth(point) < near || depth(point) < far && along * (fork.x - point.x) > 0.0
            });
            shared[follower] = points[..=at].to_vec();
        }
        if end == End::Target {
            points.reverse();
        }
        grafted.push((member.edge, EdgeDrawing::new(route(style, points), drawn.labels())));
    }
    grafted
}

/// Leads square corners over to `x`, at the height `y` unless they are there already.
fn jog(points: &mut Vec<Point>, x: f64, y: f64) {
    let Some(&last) = points.last() else { return };
    if (last.x - x).abs() < PLUMB {
        points.push(Point::new(x, last.y));
    } else {
        points.extend([Point::new(last.x, y), Point::new(x, y)]);
    }
}
