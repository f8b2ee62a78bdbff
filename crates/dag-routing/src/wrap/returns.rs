//! Standing the pieces of a drawing side by side, and leading the cut edges from each to the next.
//!
//! The rightmost edge at a cut takes the innermost lane at the foot and the outermost at the head,
//! so returns cross neither each other nor anything else.

use dag_core::internal::MergeSort;
use dag_core::{Drawing, EdgeDrawing, EdgeStyle, Point, Rect, Route, Spacing};

use super::cuts::{Cut, extents, piece_at};
use crate::bezier::route;
use crate::splice::{along, append, subdivide};

/// How far from a cut the first lane runs across: room to round the corner.
const FIRST_LANE: f64 = 10.0;

/// How far a curve may begin to turn before the cut, and the radius of its corners.
const JOINT: f64 = 8.0;
const RADIUS: f64 = 14.0;

/// The measures of returns.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    style: EdgeStyle,
    gap: f64,
    /// The room between a column and the nearest lane.
    margin: f64,
}

impl Lanes {
    pub(super) fn new(style: EdgeStyle, spacing: &Spacing) -> Self {
        Self { style, gap: spacing.edge_gap, margin: spacing.node_gap.max(spacing.edge_gap) }
    }

    /// The room between two columns.
    pub(super) fn channel(self, lines: usize) -> f64 {
        2.0 * self.margin + self.gap * lines.saturating_sub(1) as f64
    }

    /// How far from its cut the outermost of so many lines runs across.
    pub(super) fn depth(self, lines: usize) -> f64 {
        lines.checked_sub(1).map_or(0.0, |others| FIRST_LANE + self.gap * others as f64)
    }
}

pub(super) fn rearrange(drawing: &mut Drawing, top: f64, cuts: &[Cut], lanes: Lanes) {
    let pieces = drawing.edges.iter().map(|edge| cut_up(edge.route(), cuts, lanes.style));
    let pieces: Vec<_> = pieces.collect();
    // At each cut, the x of each line from left to right. Merged edges share theirs.
    let mut lines = vec![Vec::new(); cuts.len()];
    for (first, pieces) in &pieces {
        (*first..).zip(&pieces[1..]).for_each(|(cut, piece)| lines[cut].push(piece[0].x));
    }
    for xs in &mut lines {
        xs.merge_sort_by(f64::total_cmp);
        xs.dedup();
    }

    // How each piece moves, and the x of the first lane on its right.
    let (mut steps, mut channels, mut x) = (Vec::new(), Vec::new(), 0.0);
    let tops = [top].into_iter().chain(cuts.iter().map(|cut| cut.below));
    for (index, ([left, right], top)) in extents(drawing, cuts).0.into_iter().zip(tops).enumerate()
    {
        steps.push(Point::new(x - left, -top));
        x += (right - left).max(0.0);
        channels.push(x + lanes.margin);
        x += lines.get(index).map_or(0.0, |xs| lanes.channel(xs.len()));
    }
    let way_back = |cut: usize, at: Point| {
        let on_left = lines[cut].partition_point(|&x| x < at.x);
        let on_right = lines[cut].len().saturating_sub(on_left + 1);
        let (from, to) = (at + steps[cut], at + steps[cut + 1]);
        let (foot, head) = (from.y + lanes.depth(on_right + 1), to.y - lanes.depth(on_left + 1));
        let lane = channels[cut] + lanes.gap * on_right as f64;
        let corners = [(from.x, foot), (lane, foot), (lane, head), (to.x, head)];
        let corners = corners.map(|(x, y)| Point::new(x, y));
        along([&[from], &corners[..], &[to]].concat(), lanes.style, RADIUS)
    };

    let moved = |it: Rect| Rect::new(it.center + steps[piece_at(cuts, it.center.y)], it.size);
    let frames = drawing.clusters.iter_mut().chain(&mut drawing.cluster_titles).flatten();
    let outer_labels = drawing.outer_labels.iter_mut().map(|label| &mut label.1);
    drawing.nodes.iter_mut().chain(frames).chain(outer_labels).for_each(|it| *it = moved(*it));
    for (drawn, (first, pieces)) in drawing.edges.iter_mut().zip(pieces) {
        let mut points = Vec::new();
        for (index, piece) in (first..).zip(pieces) {
            if index > first {
                append(&mut points, way_back(index - 1, piece[0]), lanes.style, JOINT);
            }
            let piece = piece.into_iter().map(|point| point + steps[index]).collect();
            append(&mut points, piece, lanes.style, JOINT);
        }
        let labels = drawn.labels().map(|label| label.map(moved));
        *drawn = EdgeDrawing::new(route(lanes.style, points), labels);
    }
}

/// The number of the piece in which a route starts, and its control points in each from there on.
fn cut_up(route: &Route, cuts: &[Cut], style: EdgeStyle) -> (usize, Vec<Vec<Point>>) {
    let mut points = route.control_points().to_vec();
    let [first, last] =
        [points.first(), points.last()].map(|end| end.map_or(0, |it| piece_at(cuts, it.y)));
    let (mut pieces, mut start) = (Vec::new(), 0);
    for cut in cuts.iter().take(last).skip(first) {
        let end = subdivide(&mut points, style, start, |point| point.y < cut.y());
        pieces.push(points[start..=end].to_vec());
        start = end;
    }
    pieces.push(points.split_off(start));
    (first, pieces)
}
