//! What stands in the way of stubs, and which way each one takes.

use dag_core::internal::{MergeSort, ResolvedPort};
use dag_core::{Drawing, Layer, Point, Port, Rect, Side, Size};

use super::{Exit, Request};
use crate::free;
use crate::spread::TIGHT_GAP;

/// A lane keeps this far from a label, or from a line that runs its way.
const MARGIN: f64 = 2.0;

pub(super) struct Survey {
    /// For each layer that has nodes, in order: the box round them and all that stands beside them.
    bands: Vec<(Layer, Rect)>,
    /// The stretches of y, in order, with no label, arrowhead, border or level line.
    free: Vec<[f64; 2]>,
    /// The x of the middle of the cluster.
    middle: f64,
}

impl Survey {
    pub(super) fn new(drawing: &Drawing, layers: &[Layer]) -> Self {
        let mut nodes: Vec<_> = layers.iter().copied().zip(drawing.nodes.iter().copied()).collect();
        nodes.merge_sort_by_key(|node| node.0);
        let rows = nodes.chunk_by(|a, b| a.0 == b.0);
        let around = |row: &[(Layer, Rect)]| row.iter().fold(row[0].1, |all, it| all.union(&it.1));
        let mut bands: Vec<_> = rows.map(|row| (row[0].0, around(row))).collect();

        let titles = drawing.cluster_titles.iter().skip(1).flatten().copied();
        let labels: Vec<_> = free::boxes(drawing).skip(nodes.len()).chain(titles).collect();
        for label in &labels {
            let first = bands.partition_point(|band| band.1.center.y < label.top());
            for (_, band) in
                bands[first..].iter_mut().take_while(|it| it.1.center.y <= label.bottom())
            {
                let level = Rect::new(
                    Point::new(label.center.x, band.center.y),
                    Size::new(label.size.width, 0.0),
                );
                *band = band.union(&level);
            }
        }
        let borders = drawing.clusters.iter().flatten().flat_map(|it| [it.top(), it.bottom()]);
        let steps = drawing.edges.iter().flat_map(|edge| edge.route().control_points().windows(2));
        let level = steps.filter(|step| step[0].y == step[1].y).map(|step| step[0].y);
        let covered = borders.chain(level).map(|y| [y; 2]);
        let covered = covered.chain(labels.iter().map(|label| [label.top(), label.bottom()]));
        let tips = drawing.edges.iter().filter_map(|edge| edge.route().control_points().last());
        let covered = covered.chain(tips.map(|tip| [tip.y - TIGHT_GAP, tip.y + TIGHT_GAP]));
        let covered = covered.map(|[top, bottom]| [top - MARGIN, bottom + MARGIN]).collect();
        let free = free::stretches([f64::MIN, f64::MAX], covered).collect();
        Self { bands, free, middle: drawing.clusters[0].map_or(0.0, |it| it.center.x) }
    }

    /// An exit for one end, without its lanes.
    pub(super) fn way_out(&self, request: &Request) -> Exit {
        let &Request { center, ref shape, layers, port, facing, usual, .. } = request;
        let rect = Rect::new(center, shape.size);
        let is_clear = |side: Side| self.is_clear(rect, layers, side);
        let is_sideways = |side: Side| matches!(side, Side::Left | Side::Right);
        let nearer = if center.x < self.middle { Side::Left } else { Side::Right };
        // Where it leaves if it cannot go straight: across the flow, and along it.
        let (across, onward) = if is_sideways(facing) { (facing, usual) } else { (nearer, facing) };
        let port = match port {
            Port::Free => {
                let choices = [facing, across, across.opposite()];
                let tried = if is_sideways(facing) { &choices[..1] } else { &choices };
                let side = tried.iter().copied().find(|&side| is_clear(side)).unwrap_or(onward);
                ResolvedPort::of(Port::Side(side), shape.size, side, 0.0)
            }
            port => ResolvedPort::of(port, shape.size, facing, across.outward().x),
        };
        let turn = (is_sideways(port.side) && !is_clear(port.side)).then_some(onward);
        let heading = turn.unwrap_or(port.side);
        let side = if is_clear(heading) { heading } else { across };
        let turn = turn.map(|toward| (toward, [0.0; 2]));
        Exit { center, shape: shape.clone(), layers, port, turn, side, lane: None, count: 0 }
    }

    /// Whether nothing stands between a box on these layers and one side of the cluster.
    fn is_clear(&self, rect: Rect, layers: [Layer; 2], side: Side) -> bool {
        let [first, last] = layers.map(|layer| self.band_of(layer));
        match side {
            Side::Top => first == 0,
            Side::Bottom => last + 1 == self.bands.len(),
            _ => self.bands[first..=last]
                .iter()
                .all(|it| it.1.reach(side) <= rect.reach(side) + 1e-6),
        }
    }

    pub(super) fn band_of(&self, layer: Layer) -> usize {
        self.bands.partition_point(|band| band.0 < layer)
    }

    /// The best heights for lanes in the gap below a band.
    pub(super) fn room_below(&self, band: usize) -> [f64; 2] {
        let [top, bottom] = [self.bands[band].1.bottom(), self.bands[band + 1].1.top()];
        let free = &self.free[self.free.partition_point(|it| it[1] <= top)..];
        let free = free
            .iter()
            .take_while(|it| it[0] < bottom)
            .map(|it| [it[0].max(top), it[1].min(bottom)]);
        free.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))).unwrap_or([top, bottom])
    }
}
