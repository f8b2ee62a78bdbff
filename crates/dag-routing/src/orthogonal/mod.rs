//! Routes of horizontal and vertical pieces between layers.

mod ends;
mod tracks;

use dag_core::internal::{Buckets, End, parallel};
use dag_core::{EdgeDrawing, EdgeId, Point, Route, Size};

use crate::bezier::{PLUMB, finish_corners};
use crate::fans::Fans;
use crate::ports::{Ports, Terminal};
use crate::room::edge_drawing;
use crate::stage::{Placed, Stage};
use tracks::{NEAR, Piece, Step};

/// The room between a row and the nearest track: an arrowhead and a little more.
const MARGIN: f64 = 12.0;

/// Beyond this many tracks in a gap they move closer, down to [`NEAR`].
const ROOMY_TRACKS: f64 = 12.0;

pub(crate) struct Tracks {
    /// For each edge, where it touches its source and its target.
    terminals: Vec<[Terminal; 2]>,
    /// For each edge, the steps that it takes, from the top.
    steps: Buckets<Step>,
    /// How many tracks the gap below each row has.
    counts: Vec<u32>,
    pitch: f64,
}

impl Tracks {
    pub(crate) fn lay(placed: Placed<'_>, ports: &Ports, fans: &Fans) -> Self {
        let Placed { graph, scaffold, .. } = placed;
        let terminals = ends::attach(placed, ports, fans);
        let mut pieces = Vec::new();
        for edge in graph.edges() {
            let [mut top, last] = End::BOTH.map(|end| {
                let Terminal { tip, lane, .. } = terminals[edge][end];
                placed.x(scaffold.node_slots[end.of(graph, edge)])
                    + lane.map_or(tip.x, |lane| lane.x)
            });
            let links = scaffold.links_of(edge);
            for (index, link) in links.iter().enumerate() {
                let bottom = if index + 1 == links.len() { last } else { placed.x(link.ends[1]) };
                if (bottom - top).abs() >= PLUMB {
                    let row = scaffold.slot(link.ends[0]).last as usize;
                    pieces.push((row, Piece { edge, top, bottom }));
                    top = bottom;
                }
            }
        }
        let gaps = Buckets::new(scaffold.row_count(), pieces.into_iter());
        let pitch = placed.scene.spacing.edge_gap.max(NEAR);
        let gaps =
            parallel::map(gaps.len(), |row| tracks::assign(row as u32, gaps[row].to_vec(), pitch));
        let count = |steps: &Vec<(EdgeId, Step)>| {
            steps.iter().map(|step| step.1.track + 1).max().unwrap_or(0)
        };
        let steps = gaps.iter().flatten().map(|&(edge, step)| (edge.index(), step));
        let steps = Buckets::new(graph.edge_count(), steps);
        Self { terminals, steps, counts: gaps.iter().map(count).collect(), pitch }
    }

    /// The height that the gap below `row` needs, if it would otherwise have `gap`.
    pub(crate) fn widen(&self, row: usize, gap: f64) -> f64 {
        let count = f64::from(self.counts[row]);
        let pitch = (self.pitch * (ROOMY_TRACKS / count).sqrt()).clamp(NEAR, self.pitch);
        if count > 0.0 { gap.max(2.0 * MARGIN + (count - 1.0) * pitch) } else { gap }
    }

    /// A drawing for each edge; blank for those that are not between layers.
    pub(crate) fn draw(&self, stage: Stage<'_>) -> Vec<EdgeDrawing> {
        parallel::map(stage.graph.edge_count(), |index| match EdgeId::from_index(index) {
            edge if stage.scaffold.links_of(edge).is_empty() => EdgeDrawing::default(),
            edge => edge_drawing(self.route(stage, edge), stage.reserved_labels(edge)),
        })
    }

    fn route(&self, stage: Stage<'_>, edge: EdgeId) -> Route {
        let [leaving, arriving] = End::BOTH.map(|end| {
            let center = stage.center(end.of(stage.graph, edge));
            self.terminals[edge][end].corners().map(move |corner| center + corner)
        });
        let mut corners: Vec<_> = leaving.collect();
        for step in &self.steps[edge.index()] {
            let (top, bottom) =
                (stage.bands.row(step.row).bottom, stage.bands.row(step.row + 1).top);
            let count = f64::from(self.counts[step.row as usize]);
            let margin = MARGIN.max((bottom - top) / (count + 1.0));
            let pitch = (bottom - top - 2.0 * margin) / (count - 1.0).max(1.0);
            let y = top + margin + f64::from(step.track) * pitch;
            corners.extend([corners[corners.len() - 1].x, step.x].map(|x| Point::new(x, y)));
        }
        corners.extend(arriving.rev());
        finish_corners(stage.style, &mut corners, Size::default());
        Route::Polyline(corners.into())
    }
}
