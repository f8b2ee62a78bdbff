//! From the items of an order to slots, and the links between them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::fans::Fans;
use super::rows::Rows;
use super::{End, FlatEdge, Link, Reach, Slot, SlotKind};
use crate::internal::{Buckets, MergeSort, ResolvedPort};
use crate::{EdgeId, Effort, Graph, Item, ItemKind, Layer, Order, Port, Scene, Side, Size};

/// How much more an edge weighs between two nodes of one group.
const GROUP_FACTOR: u32 = 100;

/// The room on the far side of a label, or on both if it is on its edge, on top of the gaps. A slanted edge
/// there needs it to stay clearly further off than the label's own.
const BEYOND_LABEL: f64 = 6.0;

/// The slots of an order, from left to right.
pub(super) fn slots(
    graph: &Graph,
    order: &Order,
    scene: &Scene,
    rows: &Rows,
    effort: Effort,
) -> Vec<Slot> {
    let items = order.items();
    let piece_rows = piece_rows(items, effort);
    let fans = rows.has_labels().then(|| Fans::new(graph, order, scene));
    let halves = fans.as_ref().map(Fans::halves).unwrap_or_default();
    let side_exits = fans.as_ref().map(Fans::side_exits).unwrap_or_default();
    // Labels go with the part of an edge that shows, so outside a cluster at which it stops.
    let outside: BTreeSet<_> = side_exits.iter().map(|(&end, &border)| (border, end)).collect();
    let mut outside = outside.into_iter().peekable();
    let cuts =
        |item: &Item| (item.last.get() / piece_rows - item.first.get() / piece_rows) as usize;
    let slots = Vec::with_capacity(items.len() + items.iter().map(cuts).sum::<usize>());
    let mut builder = Builder { scene, rows, piece_rows, halves, slots };
    for (&Item { kind, first, last }, index) in items.iter().zip(0..) {
        let slot = |kind, reach| Slot { kind, first: rows.of(first), last: rows.of(last), reach };
        if let ItemKind::ClusterEnd(cluster) = kind {
            builder.slots.push(slot(SlotKind::RightBorder(cluster), Reach::default()));
        }
        while let Some((_, (edge, end))) = outside.next_if(|&(border, _)| border == index) {
            builder.push_end(edge, end, order.layering().layer(end.of(graph, edge)));
        }
        match kind {
            ItemKind::ClusterStart(cluster) => {
                builder.slots.push(slot(SlotKind::LeftBorder(cluster), Reach::default()))
            }
            ItemKind::ClusterEnd(_) => {}
            ItemKind::Strand(edge) => builder.push_edge(
                edge,
                End::Source,
                rows.next_to(first, End::Target).start..rows.next_to(last, End::Source).end,
            ),
            ItemKind::Node(node) => {
                builder.slots.push(slot(SlotKind::Node(node), Reach::of(scene.nodes[node].size)));
                let Some(fans) = &fans else { continue };
                for end in [End::Target, End::Source]
                    .into_iter()
                    .filter(|&end| !rows.next_to(first, end).is_empty())
                {
                    let edges = fans.sorted(node, end.facing()).into_iter();
                    for edge in edges.filter(|&edge| !side_exits.contains_key(&(edge, end))) {
                        builder.push_end(edge, end, first);
                    }
                }
            }
        }
    }
    builder.slots
}

/// How many rows a piece of a strand may cover, so that cutting adds only so many slots.
///
/// Rigid strands stack up like stairs, each pushing all that stands beside it anywhere. On real
/// graphs, as many cuts as there are items take a third off the width, and three times as many a
/// further eighth. Those are made only while they take a few milliseconds.
fn piece_rows(items: &[Item], effort: Effort) -> u32 {
    let count = items.len() as u64;
    let affordable = match effort {
        Effort::Fast => return u32::MAX,
        Effort::Default => count.max((3 * count).min(4_000)).clamp(200, 200_000),
        Effort::Best => (4 * count).clamp(2_000, 1_000_000),
    };
    let strands = items.iter().filter(|item| matches!(item.kind, ItemKind::Strand(_)));
    let possible: u64 = strands.map(|item| u64::from(item.last.get() - item.first.get())).sum();
    u32::try_from(possible.div_ceil(affordable).max(1)).unwrap_or(u32::MAX)
}

struct Builder<'a> {
    scene: &'a Scene,
    rows: &'a Rows,
    piece_rows: u32,
    halves: BTreeMap<(EdgeId, End), Side>,
    slots: Vec<Slot>,
}

impl Builder<'_> {
    /// Adds the slots of an edge in the label rows next to the layer of one of its ends.
    fn push_end(&mut self, edge: EdgeId, end: End, layer: Layer) {
        self.push_edge(edge, end, self.rows.next_to(layer, end));
    }

    /// Adds the slots of an edge in these rows: its labels, and strands in the other rows.
    fn push_edge(&mut self, edge: EdgeId, near: End, rows: Range<u32>) {
        let mut next = rows.start;
        for (place, row) in self.rows.labels(edge).filter(|label| rows.contains(&label.1)) {
            self.push_strands(edge, next, row);
            let size = self.scene.edges[&edge].labels()[place as usize].unwrap_or_default();
            let mut reach = Reach::of(Size::new(size.width + 2.0 * BEYOND_LABEL, size.height));
            if !self.scene.is_on_edge(place) {
                let side = self.label_side(edge, near);
                (reach[side], reach[side.opposite()]) =
                    (place.clearance() + size.width + BEYOND_LABEL, 0.0);
            }
            self.slots.push(Slot {
                kind: SlotKind::Label(edge, place),
                first: row,
                last: row,
                reach,
            });
            next = row + 1;
        }
        self.push_strands(edge, next, rows.end);
    }

    /// The outer side of the fan at the `near` end, or else of that at the other. There a label parts
    /// no two edges of its node, and the fan stays symmetric.
    fn label_side(&self, edge: EdgeId, near: End) -> Side {
        let half = [near, near.other()].into_iter().find_map(|end| self.halves.get(&(edge, end)));
        half.copied().unwrap_or(self.scene.label_side())
    }

    /// All edges are cut at the same rows, so that a bundle can bend together.
    fn push_strands(&mut self, edge: EdgeId, mut first: u32, end: u32) {
        while first < end {
            let last =
                (first - first % self.piece_rows).saturating_add(self.piece_rows).min(end) - 1;
            self.slots.push(Slot {
                kind: SlotKind::Strand(edge),
                first,
                last,
                reach: Reach::default(),
            });
            first = last + 1;
        }
    }
}

/// The links of each edge that leaves its layer, and those that do not.
pub(super) fn links(
    graph: &Graph,
    scene: &Scene,
    slots: &[Slot],
    node_slots: &[u32],
) -> (Buckets<Link>, Vec<FlatEdge>) {
    let pieces = slots.iter().zip(0..);
    let pieces = pieces.filter_map(|(slot, i)| Some((slot.kind.edge()?.index(), (slot.first, i))));
    let mut pieces: Buckets<(u32, u32)> = Buckets::new(graph.edge_count(), pieces);
    let mut links =
        Buckets::with_capacity(graph.edge_count(), graph.edge_count() + pieces.values().len());
    let mut flat_edges = Vec::new();
    let has_groups = scene.nodes.iter().any(|node| node.group.is_some());
    for edge in graph.edges() {
        let nodes = [graph.source(edge), graph.target(edge)];
        let [source, target] = nodes.map(|node| node_slots[node]);
        let group = |end: usize| scene.nodes[nodes[end]].group;
        let grouped = has_groups && group(0).is_some() && group(0) == group(1);
        let weight = graph.weight(edge).saturating_mul(if grouped { GROUP_FACTOR } else { 1 });
        let between = &mut pieces[edge.index()];
        if between.is_empty() && slots[source as usize].first == slots[target as usize].first {
            if source != target {
                let ends = [source.min(target), source.max(target)];
                flat_edges.push(FlatEdge { edge, ends, distance: 0.0, weight });
            }
            links.push([]);
            continue;
        }
        between.merge_sort();
        let [start, end] = match scene.ports(graph, edge) {
            [Port::Free, Port::Free] => [0.0; 2],
            [source, target] => [
                link_offset(source, scene.nodes[nodes[0]].size, Side::Bottom),
                link_offset(target, scene.nodes[nodes[1]].size, Side::Top),
            ],
        };
        let lowers = between.iter().map(|&(_, slot)| (slot, 0.0)).chain([(target, end)]);
        links.push(lowers.scan((source, start), |upper, lower| {
            let upper = std::mem::replace(upper, lower);
            Some(Link { ends: [upper.0, lower.0], offsets: [upper.1, lower.1], weight })
        }));
    }
    (links, flat_edges)
}

/// How far right of its node's centre a route leaves the node's row.
fn link_offset(port: Port, size: Size, facing: Side) -> f32 {
    let port = ResolvedPort::of(port, size, facing, 0.0);
    let round = port.distance_round(size, facing);
    let beside = (size.width / 2.0 + ResolvedPort::FIRST_LANE).copysign(round);
    (if port.side == facing || round == 0.0 { round } else { beside }) as f32
}
