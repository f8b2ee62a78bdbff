//! From the items of an order to slots, and the links between them.

use std::collections::BTreeMap;

use super::rows::Rows;
use super::{FlatEdge, Link, Reach, Slot, SlotKind};
use crate::internal::{Buckets, ResolvedPort};
use crate::{EdgeId, Effort, Graph, Item, ItemKind, NodeId, Order, Port, Scene, Side, Size};

/// How much more an edge weighs between two nodes of one group.
const GROUP_FACTOR: u32 = 100;

/// The room on the far side of a label, on top of the gaps. A slanted edge there needs it to stay
/// clearly further off than the label's own.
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
    let outer_sides = fans.as_ref().map(Fans::outer_sides).unwrap_or_default();
    let slots = Vec::with_capacity(items.len());
    let mut builder = Builder { scene, rows, piece_rows, outer_sides, slots };
    for &Item { kind, first, last } in items {
        let (top, bottom) = (rows.of(first), rows.of(last));
        let (first_with, last_with) = (rows.first_with(first), rows.last_with(last));
        let mut push =
            |kind, reach| builder.slots.push(Slot { kind, first: top, last: bottom, reach });
        match kind {
            ItemKind::ClusterStart(cluster) => {
                push(SlotKind::LeftBorder(cluster), Reach::default())
            }
            ItemKind::ClusterEnd(cluster) => push(SlotKind::RightBorder(cluster), Reach::default()),
            ItemKind::Strand(edge) => builder.push_edge(edge, first_with, last_with),
            ItemKind::Node(node) => {
                push(SlotKind::Node(node), Reach::of(scene.nodes[node].size));
                let Some(fans) = &fans else { continue };
                if first_with < top {
                    for edge in fans.sorted(node, Side::Top) {
                        builder.push_edge(edge, first_with, top - 1);
                    }
                }
                if bottom < last_with {
                    for edge in fans.sorted(node, Side::Bottom) {
                        builder.push_edge(edge, bottom + 1, last_with);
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
    outer_sides: BTreeMap<EdgeId, Side>,
    slots: Vec<Slot>,
}

impl Builder<'_> {
    /// Adds the slots of an edge in these rows: its labels, and strands in the other rows.
    fn push_edge(&mut self, edge: EdgeId, first: u32, last: u32) {
        let mut next = first;
        for (place, row) in self.rows.labels(edge).filter(|label| (first..=last).contains(&label.1))
        {
            self.push_strands(edge, next, row);
            let size = self.scene.edges[&edge].labels()[place as usize].unwrap_or_default();
            let mut reach = Reach::of(size);
            if !self.scene.is_on_edge(place) {
                let side = self.label_side(edge);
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
        self.push_strands(edge, next, last + 1);
    }

    /// The outer side of the fan that an edge belongs to. There its label parts no two edges, and
    /// the fan stays symmetric.
    fn label_side(&self, edge: EdgeId) -> Side {
        self.outer_sides.get(&edge).copied().unwrap_or(self.scene.label_side())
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

/// The order in which edges leave each node.
struct Fans<'a> {
    graph: &'a Graph,
    order: &'a Order,
    scene: &'a Scene,
    /// For each edge, the item that follows its source and the item before its target.
    next_items: Vec<[u32; 2]>,
}

impl<'a> Fans<'a> {
    fn new(graph: &'a Graph, order: &'a Order, scene: &'a Scene) -> Self {
        let mut node_items = vec![0; graph.node_count()];
        for (item, index) in order.items().iter().zip(0..) {
            if let ItemKind::Node(node) = item.kind {
                node_items[node] = index;
            }
        }
        let ends = |edge| [graph.target(edge), graph.source(edge)].map(|node| node_items[node]);
        let mut next_items: Vec<_> = graph.edges().map(ends).collect();
        let layer = |node| order.layering().layer(node).get();
        for (item, index) in order.items().iter().zip(0..) {
            let ItemKind::Strand(edge) = item.kind else { continue };
            if item.first.get() == layer(graph.source(edge)) + 1 {
                next_items[edge][0] = index;
            }
            if item.last.get() + 1 == layer(graph.target(edge)) {
                next_items[edge][1] = index;
            }
        }
        Self { graph, order, scene, next_items }
    }

    /// For each edge with a shape, the half of its source's fan that it lies in, or else that of
    /// its target's. An edge in the middle of both is left out.
    fn outer_sides(&self) -> BTreeMap<EdgeId, Side> {
        let mut sides = BTreeMap::new();
        for facing in [Side::Top, Side::Bottom] {
            for fan in self.graph.nodes().map(|node| self.sorted(node, facing)) {
                let half = fan.len() / 2;
                let lefts = fan[..half].iter().map(|&edge| (edge, Side::Left));
                let rights = fan[fan.len() - half..].iter().map(|&edge| (edge, Side::Right));
                sides.extend(lefts.chain(rights).filter(|(e, _)| self.scene.edges.contains_key(e)));
            }
        }
        sides
    }

    /// The edges that leave the node's layer on this side, from left to right.
    fn sorted(&self, node: NodeId, facing: Side) -> Vec<EdgeId> {
        let (graph, layering) = (self.graph, self.order.layering());
        let (edges, end) = match facing {
            Side::Bottom => (graph.outgoing(node), 0),
            _ => (graph.incoming(node), 1),
        };
        let layer = |node| layering.layer(node);
        let leaves = |edge: &EdgeId| layer(graph.source(*edge)) != layer(graph.target(*edge));
        let key = |edge| {
            let offsets = self.scene.order_offsets(graph, edge);
            (offsets[end], self.next_items[edge][end], offsets[1 - end])
        };
        let mut edges: Vec<_> = edges.iter().copied().filter(leaves).map(|e| (key(e), e)).collect();
        edges.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        edges.into_iter().map(|(_, edge)| edge).collect()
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
        between.sort_unstable();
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
