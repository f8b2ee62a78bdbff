//! Edges that lie on top of each other.

use dag_core::EdgeId;
use dag_core::internal::MergeSort;

use super::SLACK;
use super::faults::Pairs;
use super::plane::{Area, Interval, Segment};
use super::routes::{MARGIN, Probe, Routes};
use super::tree::Branch;

/// Segments this close lie on top of each other...
const NEAR: f64 = 0.1;
/// ...and two edges overlap when they do so for longer than this.
const RUN: f64 = 4.0;

pub(super) fn edges(routes: &Routes) -> Pairs<EdgeId, EdgeId> {
    let runs = routes.figure.map_edges(|edges| {
        let mut pairs = Pairs::default();
        for edge in edges {
            let shared = shared_lengths(routes, edge);
            for parts in shared.chunk_by(|a, b| a.0 == b.0) {
                if parts.iter().map(|part| part.1).sum::<f64>() > RUN {
                    pairs.add(edge, parts[0].0);
                }
            }
        }
        pairs
    });
    runs.into_iter().fold(Pairs::default(), Pairs::merged)
}

/// The stretches of an edge that later edges lie on, in order of those.
fn shared_lengths(routes: &Routes, edge: EdgeId) -> Vec<(EdgeId, f64)> {
    let mut shared = Vec::new();
    for segment in routes.figure.route(edge) {
        let enter = |probe: &Probe, branch: &Branch| may_lie_on(segment, probe, branch);
        routes.search(edge, segment, enter, |other| {
            if other.edge > edge
                && let Some(stretch) = common_stretch(segment, &other.segment)
            {
                let nodes =
                    routes.figure.shared_nodes(edge, other.edge).map(|node| node.grown(SLACK));
                shared.push((other.edge, segment.len_outside(stretch, nodes)));
            }
        });
    }
    shared.merge_sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    shared
}

/// The stretch of `segment` beside `other`, if the two are near each other all along it.
fn common_stretch(segment: &Segment, other: &Segment) -> Option<Interval> {
    let ends = [other.from, other.to].map(Area::at);
    let across = ends.map(|end| segment.across(end).low / segment.len);
    if Interval::between(across[0], across[1]).sign(NEAR) != 0 {
        return None;
    }
    let along = ends.map(|end| segment.along(end).low);
    let stretch = Interval::between(along[0], along[1]).meet(segment.whole());
    let is_near = |at: f64| {
        let share = (at - along[0]) / (along[1] - along[0]);
        (across[0] + (across[1] - across[0]) * share).abs() <= NEAR
    };
    (stretch.len() > 0.0 && is_near(stretch.low) && is_near(stretch.high)).then_some(stretch)
}

/// A common stretch starts and ends at an end of one segment that is near the other. Segments that
/// merely cross have no such ends, so the time does not grow with the crossings.
#[inline]
fn may_lie_on(segment: &Segment, probe: &Probe, branch: &Branch) -> bool {
    const REACH: f64 = NEAR + MARGIN;
    let bounds = branch.bounds().grown(REACH);
    if probe.bounds.overlap(bounds) < 0.0 {
        return false;
    }
    let sides = branch.ends.map(|area| segment.across(area).sign(REACH * segment.len));
    let along = branch.ends.map(|area| segment.along(area));
    if sides[0] * sides[1] > 0 || along[0].join(along[1]).meet(probe.stretch).len() <= 0.0 {
        return false;
    }
    let is_beside = |end: usize| sides[end] == 0 && along[end].meet(segment.whole()).len() >= 0.0;
    let may_start = |end: usize| is_beside(end) && along[end].low < along[1 - end].high;
    let may_end = |end: usize| is_beside(end) && along[end].high > along[1 - end].low;
    let is_passed = |point| {
        let longest = bounds.x.len() + bounds.y.len();
        bounds.holds(Area::at(point)) && Area::turns(&branch.ends, point).sign(REACH * longest) == 0
    };
    (may_start(0) || may_start(1) || is_passed(segment.from))
        && (may_end(0) || may_end(1) || is_passed(segment.to))
}
