//! The rows of a scaffold: the layers, and rows for labels in the gaps that need them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::{End, LabelPlace};
use crate::{ClusterId, EdgeId, Graph, Layer, Order, Scene};

/// The share of a layer gap that lies between a node and a label at an end of its edge.
const END_LABEL_GAP: f64 = 1.0 / 6.0;

/// Routes need every row to start below the one before, even with a layer gap of 0.
const LEAST_GAP: f64 = 1.0 / 64.0;

pub(super) struct Rows {
    /// For each layer, which label rows lie in the gap below it, by [`LabelPlace`].
    extra: Vec<[bool; 3]>,
    /// For each layer, how many of those rows keep its order. The others have that of the next layer.
    kept: Vec<u8>,
    /// The row of each layer, and then the number of rows.
    of_layer: Vec<u32>,
    /// For each edge with labels that leaves its layer, where they go, by [`LabelPlace`].
    spots: BTreeMap<EdgeId, [Option<Spot>; 3]>,
}

#[derive(Clone, Copy)]
enum Spot {
    /// Beside the edge as it passes this layer.
    In(Layer),
    /// In a row of the gap below this layer.
    Below(Layer),
}

impl Rows {
    pub(super) fn new(graph: &Graph, order: &Order, scene: &Scene) -> Self {
        let layering = order.layering();
        let extents = scene.clusters.extents(layering);
        let extent = |cluster: Option<ClusterId>| extents[cluster?];
        let mut extra = vec![[false; 3]; layering.layer_count()];
        let mut spots = BTreeMap::new();
        for (&edge, shape) in &scene.edges {
            let ends = [graph.source(edge), graph.target(edge)].map(|node| layering.layer(node));
            if ends[0] == ends[1] || shape.labels() == [None; 3] {
                continue;
            }
            // Labels belong to the part of the edge that is left outside its end clusters.
            let [from, to] = scene.end_clusters(graph, edge).map(extent);
            let visible = [from.map_or(ends[0], |e| e.1), to.map_or(ends[1], |e| e.0)];
            let [top, bottom] =
                (if visible[0] < visible[1] { visible } else { ends }).map(Layer::get);
            let middle = Layer::new(top.midpoint(bottom));
            let wanted = [
                Spot::Below(Layer::new(top)),
                if bottom - top > 1 { Spot::In(middle) } else { Spot::Below(middle) },
                Spot::Below(Layer::new(bottom - 1)),
            ];
            let taken = [0, 1, 2].map(|place| shape.labels()[place].map(|_| wanted[place]));
            for (place, spot) in taken.into_iter().enumerate() {
                if let Some(Spot::Below(layer)) = spot {
                    extra[layer][place] = true;
                }
            }
            spots.insert(edge, taken);
        }
        let kept = rows_in_upper_order(graph, &spots, extra.len());
        let mut of_layer = vec![0];
        of_layer.extend(extra.iter().scan(0, |row, rows| {
            *row += 1 + count(rows);
            Some(*row)
        }));
        Self { extra, kept, of_layer, spots }
    }

    pub(super) fn count(&self) -> usize {
        self.of_layer[self.extra.len()] as usize
    }

    pub(super) fn has_labels(&self) -> bool {
        !self.spots.is_empty()
    }

    /// The rows that are layers.
    pub(super) fn layers(&self) -> FixedBitSet {
        self.of_layer[..self.extra.len()].iter().map(|&row| row as usize).collect()
    }

    pub(super) fn of(&self, layer: Layer) -> u32 {
        self.of_layer[layer]
    }

    /// The label rows in which edges with this end in a layer keep the order that they have there.
    /// Edges change sides at only one place in each gap, so label rows add no crossing.
    pub(super) fn next_to(&self, layer: Layer, end: End) -> Range<u32> {
        let row = self.of(layer);
        match end {
            End::Source => row + 1..row + 1 + count(&self.extra[layer][..self.kept[layer].into()]),
            End::Target => {
                let above = layer.index().checked_sub(1);
                row - above.map_or(0, |gap| count(&self.extra[gap][self.kept[gap].into()..]))..row
            }
        }
    }

    /// The rows of an edge's labels, from the top.
    pub(super) fn labels(&self, edge: EdgeId) -> impl Iterator<Item = (LabelPlace, u32)> {
        let spots = self.spots.get(&edge).into_iter().flatten();
        LabelPlace::ALL.into_iter().zip(spots).filter_map(|(place, spot)| match (*spot)? {
            Spot::In(layer) => Some((place, self.of(layer))),
            Spot::Below(layer) => {
                Some((place, self.of(layer) + count(&self.extra[layer][..=place as usize])))
            }
        })
    }

    /// The gap below each row. Those between two layers add up to `layer_gap`.
    pub(super) fn gaps(&self, layer_gap: f64) -> Vec<f64> {
        let end = layer_gap * END_LABEL_GAP;
        let mut gaps = Vec::with_capacity(self.count());
        for &[source, middle, target] in &self.extra {
            let rest = layer_gap - end * f64::from(count(&[source, target]));
            let inner = if middle { rest / 2.0 } else { rest };
            let parts = [(source, end), (true, inner), (middle, inner), (target, end)];
            gaps.extend(parts.iter().filter(|part| part.0).map(|part| part.1.max(LEAST_GAP)));
        }
        gaps
    }
}

/// For each gap, how many kinds of label row keep the order of the layer above. The middle labels
/// take the order of the side on which their edges have more ends: there the edges are apart, and
/// each node can stand in line with its label.
fn rows_in_upper_order(
    graph: &Graph,
    spots: &BTreeMap<EdgeId, [Option<Spot>; 3]>,
    layer_count: usize,
) -> Vec<u8> {
    let in_gaps =
        spots.iter().filter_map(|(&edge, spots)| match spots[LabelPlace::Middle as usize]? {
            Spot::Below(layer) => Some(End::BOTH.map(|end| (layer, end, end.of(graph, edge)))),
            Spot::In(_) => None,
        });
    let mut ends = vec![[0_u32; 2]; layer_count];
    for (layer, end, _) in in_gaps.flatten().collect::<BTreeSet<_>>() {
        ends[layer][end] += 1;
    }
    ends.iter().map(|[sources, targets]| if targets > sources { 1 } else { 2 }).collect()
}

fn count(rows: &[bool]) -> u32 {
    rows.iter().map(|&present| u32::from(present)).sum()
}
