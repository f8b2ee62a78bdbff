//! Polylines and curves between the layers of a graph that is too large for rods.
//!
//! An edge is sampled only where it enters and leaves a slot, so a long one costs no more than a
//! short one. It is pulled tight like a rod, but not relaxed: its corners are only rounded, all
//! alike, which keeps the order of the edges too.

mod channels;
mod round;
mod starts;

use dag_core::internal::{End, IS_WHOLE, parallel};
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, Point, Route, Size};

use crate::bezier::{SAME_POINT, finish_corners};
use crate::fans::Fans;
use crate::funnel::{Portal, pull};
use crate::room::edge_drawing;
use crate::stage::Stage;
use channels::Channels;
use starts::{Start, Starts};

/// How many edges one task draws.
const BATCH: usize = 512;

/// A drawing for each edge; blank for those that are not between layers.
pub(crate) fn draw(stage: Stage<'_>, fans: &Fans) -> Vec<EdgeDrawing> {
    let channels = Channels::find(stage);
    let starts = End::BOTH.map(|end| Starts::find(stage, fans, &channels, end));
    let mut edges = vec![EdgeDrawing::default(); stage.graph.edge_count()];
    parallel::for_each(edges.chunks_mut(BATCH), |batch, edges| {
        let (mut portals, mut points) = (Vec::new(), Vec::new());
        for (drawn, edge) in edges.iter_mut().zip((batch * BATCH..).map(EdgeId::from_index)) {
            if !stage.scaffold.links_of(edge).is_empty() {
                string(
                    stage,
                    &channels,
                    edge,
                    [starts[0].of(edge), starts[1].of(edge)],
                    &mut portals,
                    &mut points,
                );
                *drawn =
                    edge_drawing(Route::Polyline(points[..].into()), stage.reserved_labels(edge));
            }
        }
    });
    drop(starts);
    if IS_WHOLE && stage.style == EdgeStyle::Spline {
        round::corners(stage, &channels, &mut edges);
    }
    edges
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
