//! Polylines and curves between the layers of a graph that is too large for rods.
//!
//! An edge is sampled only where it enters and leaves a slot, so a long one costs no more than a
//! short one. It is pulled tight like a rod, but not relaxed: its corners are only rounded, all
//! alike, which keeps the order of the edges too.

mod channels;
mod round;

use dag_core::internal::{End, parallel};
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, NodeId, Point, Route, Size};

use crate::bezier::{SAME_POINT, finish_corners, unit};
use crate::fans::{Fans, link_at};
use crate::funnel::{Portal, pull};
use crate::hand::Hand;
use crate::room::edge_drawing;
use crate::stage::Stage;
use crate::tips::{self, FAN_SHARE, FAN_STEP, Fan};
use channels::Channels;

/// How many edges one task draws.
const BATCH: usize = 512;

/// Where a string starts, and between which x it leaves its node's band.
#[derive(Clone, Copy, Default)]
struct Start {
    point: Point,
    opening: [f64; 2],
}

/// A drawing for each edge; blank for those that are not between layers.
pub(crate) fn draw(stage: Stage<'_>, fans: &Fans) -> Vec<EdgeDrawing> {
    let channels = Channels::find(stage);
    let starts = parallel::join(
        || starts(stage, fans, &channels, End::Source),
        || starts(stage, fans, &channels, End::Target),
    );
    let mut edges = vec![EdgeDrawing::default(); stage.graph.edge_count()];
    parallel::for_each(&mut edges.chunks_mut(BATCH).collect::<Vec<_>>(), |batch, edges| {
        let (mut portals, mut points) = (Vec::new(), Vec::new());
        for (drawn, edge) in edges.iter_mut().zip((batch * BATCH..).map(EdgeId::from_index)) {
            if !stage.scaffold.links_of(edge).is_empty() {
                string(
                    stage,
                    &channels,
                    edge,
                    [starts.0[edge], starts.1[edge]],
                    &mut portals,
                    &mut points,
                );
                *drawn =
                    edge_drawing(Route::Polyline(points[..].into()), stage.reserved_labels(edge));
            }
        }
    });
    drop(starts);
    if stage.style == EdgeStyle::Spline {
        round::corners(stage, &channels, &mut edges);
    }
    edges
}

/// The start of each edge at one end.
fn starts(stage: Stage<'_>, fans: &Fans, channels: &Channels, end: End) -> Vec<Start> {
    let (mut starts, mut fan) = (vec![Start::default(); stage.graph.edge_count()], Fan::default());
    for node in stage.graph.nodes().filter(|&node| !fans.of(node, end).is_empty()) {
        let (edges, center) = (fans.of(node, end), stage.center(node));
        let y = channels.edge_of_row(stage.scaffold.slot_of(node).first, end);
        fan.start(stage, node, end);
        for (&edge, mut opening) in
            edges.iter().zip(openings(stage, channels, node, end, edges.len()))
        {
            if let Some(terminal) = stage.ports.get(edge, end) {
                let point = center + terminal.start();
                if let Some(lane) = terminal.lane {
                    opening[Hand::toward(-lane.x)] = point.x;
                }
                starts[edge] =
                    Start { point, opening: [opening[0].min(point.x), opening[1].max(point.x)] };
            } else {
                let goal = goal(stage, channels, edge, end);
                starts[edge].opening = opening;
                fan.add(
                    edge,
                    goal,
                    [Point::new(opening[Hand::toward(goal.x - center.x)], y)].into_iter(),
                );
            }
        }
        for tip in fan.origins() {
            let (from, [low, high]) = (center + tip.point, starts[tip.edge].opening);
            let x = from.x + tip.direction.x * (y - from.y) / tip.direction.y;
            if x < low || x > high {
                tip.direction = unit(Point::new(x.max(low).min(high), y) - from);
            }
        }
        fan.spread(false).iter().for_each(|tip| starts[tip.edge].point = center + tip.point);
    }
    starts
}

/// An opening for each of a node's `count` edges, a step apart so that they stay in order.
fn openings(
    stage: Stage<'_>,
    channels: &Channels,
    node: NodeId,
    end: End,
    count: usize,
) -> impl Iterator<Item = [f64; 2]> {
    let channel = channels.of(stage.scaffold.node_slots[node]);
    let [low, high] = Hand::BOTH.map(|hand| {
        tips::past_loops(stage, node, end, hand)
            .map_or(channel[hand], |corner| stage.center(node).x + corner.x)
    });
    let step = FAN_STEP.min(FAN_SHARE * stage.scene.nodes[node].size.width / count as f64);
    (0..count)
        .map(move |index| [low + index as f64 * step, high - (count - 1 - index) as f64 * step])
}

/// Where an edge would meet the slot next to one of its ends, on its way straight to the other.
fn goal(stage: Stage<'_>, channels: &Channels, edge: EdgeId, end: End) -> Point {
    let Some(link) = link_at(stage.scaffold, edge, end) else { return Point::default() };
    let next = link.ends[end.other()];
    let [from, to] = [end, end.other()].map(|end| stage.center(end.of(stage.graph, edge)));
    if stage.scaffold.links_of(edge).len() == 1 {
        return to + Point::new(link.offsets[end.other()].into(), 0.0);
    }
    let (slot, [low, high]) = (stage.scaffold.slot(next), channels.of(next));
    let y = channels.edge_of_row([slot.first, slot.last][end], end.other());
    Point::new(from.lerp(to, (y - from.y) / (to.y - from.y)).x.max(low).min(high), y)
}

/// Fills `points` with the polyline of an edge.
fn string(
    stage: Stage<'_>,
    channels: &Channels,
    edge: EdgeId,
    starts: [Start; 2],
    portals: &mut Vec<Portal>,
    points: &mut Vec<Point>,
) {
    let [from, to] = starts.map(|start| start.point);
    portals.clear();
    for link in stage.scaffold.links_of(edge) {
        for end in End::BOTH {
            let slot = stage.scaffold.slot(link.ends[end]);
            let y = channels.edge_of_row([slot.last, slot.first][end], end);
            let [low, high] = if slot.kind.edge().is_some() {
                channels.of(link.ends[end])
            } else {
                starts[end].opening
            };
            if portals.last().map_or(from.y, |last| last.y) + SAME_POINT < y
                && y < to.y - SAME_POINT
            {
                portals.push(Portal { y, low, high });
            }
        }
    }
    let [leaving, arriving] = End::BOTH.map(|end| {
        let corners =
            stage.ports.get(edge, end).into_iter().flat_map(|terminal| terminal.corners());
        corners.map(move |corner| stage.center(end.of(stage.graph, edge)) + corner)
    });
    points.clear();
    points.extend(leaving);
    pull(from, portals, to, points);
    points.extend(arriving.rev());
    finish_corners(EdgeStyle::Polyline, points, Size::default());
}
