//! Rounding the corners of all strings alike.
//!
//! Strings bend only at the tops and bottoms of rows. Every corner at one such height becomes a
//! parabola that starts equally far above it and ends equally far below. A curve's x is then the
//! same weighted mean of its string's x at three heights for all edges, so curves are in the order of
//! their strings and cross no more.

use dag_core::internal::{SlotKind, parallel};
use dag_core::{EdgeDrawing, Point, Route};

use super::BATCH;
use super::channels::Channels;
use crate::bezier::{self, bisect};
use crate::stage::Stage;

/// How much of their margin curves keep from the corner of a node or a label.
const LEAST_MARGIN: f64 = 2.0;

/// The radius of the corners on the way round a node from a port.
const LANE_RADIUS: f64 = 12.0;

/// How many times less the flat leg of a corner may drop than the steep one. More would show as a kink.
const MOST_UNEVEN: f64 = 3.0;

/// What the corners at one height are like.
#[derive(Clone, Copy, Default)]
struct Turns {
    count: f64,
    /// The sum and the greatest of their changes of slope.
    sum: f64,
    sharpest: f64,
}

/// Turns the polylines of edges between layers into splines.
pub(super) fn corners(stage: Stage<'_>, channels: &Channels, edges: &mut [EdgeDrawing]) {
    let reaches = reaches(stage, channels, edges);
    parallel::for_each(edges.chunks_mut(BATCH), |_, edges| {
        let mut spline = Vec::new();
        for drawn in edges.iter_mut().filter(|drawn| !drawn.route().control_points().is_empty()) {
            round(drawn.route().control_points(), channels, &reaches, &mut spline);
            let labels = drawn.labels();
            *drawn = EdgeDrawing::new(Route::Spline(spline[..].into()), labels);
        }
    });
}

/// The number of the height at which a string bends, unless that corner is part of a lead.
fn level_of(channels: &Channels, corner: &[Point]) -> Option<usize> {
    let level = channels.ys.partition_point(|&y| y < corner[1].y);
    (channels.ys.get(level) == Some(&corner[1].y)
        && corner[0].y < corner[1].y
        && corner[1].y < corner[2].y)
        .then_some(level)
}

/// For each height, how far above and below it the corners are rounded.
fn reaches(stage: Stage<'_>, channels: &Channels, edges: &[EdgeDrawing]) -> Vec<[f64; 2]> {
    let mut turns = vec![Turns::default(); channels.ys.len()];
    for corner in edges.iter().flat_map(|edge| edge.route().control_points().windows(3)) {
        if let Some(level) = level_of(channels, corner) {
            let [before, after] =
                [corner[1] - corner[0], corner[2] - corner[1]].map(|step| step.x / step.y);
            let (Turns { count, sum, sharpest }, turn) = (turns[level], (after - before).abs());
            turns[level] =
                Turns { count: count + 1.0, sum: sum + turn, sharpest: sharpest.max(turn) };
        }
    }
    let spacing = stage.scaffold.spacing;
    let mut margins = vec![spacing.edge_gap.min(spacing.beside_node()); stage.scaffold.row_count()];
    for slot in stage.scaffold.slots.iter().filter(|_| !stage.scene.edges.is_empty()) {
        if let SlotKind::Label(_, place) = slot.kind {
            margins[slot.first as usize] = margins[slot.first as usize].min(place.clearance());
        }
    }
    let reach = |(level, Turns { count, sum, sharpest }): (usize, Turns)| {
        let (band, is_top) = (stage.bands.row(level as u32 / 2), level % 2 == 0);
        let (y, beyond) =
            (channels.ys[level], if is_top { level.wrapping_sub(1) } else { level + 1 });
        let overhang = (y - if is_top { band.top } else { band.bottom }).abs();
        let room = [
            (channels.ys[level ^ 1] - y).abs() / 2.0,
            channels.ys.get(beyond).map_or(0.0, |far| (far - y).abs() / 2.0),
        ];
        // The legs of a usual corner are about equally long, so the flatter one drops less.
        let outward = |inward: f64| {
            (inward / (sum / count.max(1.0) / 2.0).clamp(1.0, MOST_UNEVEN)).min(room[1])
        };
        // Rounding cuts toward what a string bends round, which stops `overhang` before the corner.
        let is_clear = |inward: f64| {
            let (a, b) = (inward, outward(inward));
            let root = (a * overhang - b * overhang + a * b).max(0.0).sqrt();
            let t = (a - overhang) / (a + root).max(f64::MIN_POSITIVE);
            a <= overhang
                || sharpest * b * t * t
                    <= margins[level / 2] - LEAST_MARGIN.min(margins[level / 2] / 2.0)
        };
        let inward = match count > 0.0 && !is_clear(room[0]) {
            true => bisect(overhang.min(room[0]), room[0], 12, is_clear),
            false => room[0],
        };
        if is_top { [outward(inward), inward] } else { [inward, outward(inward)] }
    };
    turns.into_iter().enumerate().map(reach).collect()
}

fn round(points: &[Point], channels: &Channels, reaches: &[[f64; 2]], spline: &mut Vec<Point>) {
    spline.clear();
    spline.push(points[0]);
    for corner in points.windows(3) {
        let level = level_of(channels, corner);
        let [before, after] = [0, 1].map(|side| {
            let step = corner[2 * side] - corner[1];
            let share = match level {
                Some(level) => reaches[level][side] / step.y.abs(),
                None => (LANE_RADIUS / corner[1].distance(corner[2 * side])).min(0.5),
            };
            corner[1] + step * share.min(1.0)
        });
        // After a lead, the last corner may have taken more than its half.
        let last = spline[spline.len() - 1];
        let before =
            if last.distance(corner[1]) < before.distance(corner[1]) { last } else { before };
        bezier::line_to(spline, before);
        spline.extend(&bezier::parabola([before, corner[1], after])[1..]);
    }
    bezier::line_to(spline, points[points.len() - 1]);
    if spline.len() == 1 {
        spline.extend([points[0]; 3]);
    }
}
