//! The order in which edges leave each node, which the label rows next to it keep.

use std::collections::BTreeMap;

use super::End;
use crate::internal::MergeSort;
use crate::{EdgeId, Graph, Item, ItemKind, NodeId, Order, Scene, Side};

pub(super) struct Fans<'a> {
    graph: &'a Graph,
    order: &'a Order,
    scene: &'a Scene,
    /// For each edge, the item that follows its source and the item before its target.
    next_items: Vec<[u32; 2]>,
}

impl<'a> Fans<'a> {
    pub(super) fn new(graph: &'a Graph, order: &'a Order, scene: &'a Scene) -> Self {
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

    /// For each end of an edge with a shape, the half of its node's fan that it lies in. An end in
    /// the middle is left out.
    pub(super) fn halves(&self) -> BTreeMap<(EdgeId, End), Side> {
        let mut sides = BTreeMap::new();
        for (node, end) in self.graph.nodes().flat_map(|node| End::BOTH.map(|end| (node, end))) {
            let fan = self.sorted(node, end.facing());
            let half = fan.len() / 2;
            let lefts = fan[..half].iter().map(|&edge| ((edge, end), Side::Left));
            let rights = fan[fan.len() - half..].iter().map(|&edge| ((edge, end), Side::Right));
            sides.extend(
                lefts.chain(rights).filter(|((edge, _), _)| self.scene.edges.contains_key(edge)),
            );
        }
        sides
    }

    /// The ends of labelled edges that stop at the left or right border of a cluster, each with
    /// the item of that border.
    pub(super) fn side_exits(&self) -> BTreeMap<(EdgeId, End), u32> {
        let (items, layering) = (self.order.items(), self.order.layering());
        let mut borders = vec![[0; 2]; self.scene.clusters.len()];
        for (item, index) in items.iter().zip(0..) {
            match item.kind {
                ItemKind::ClusterStart(cluster) => borders[cluster][0] = index,
                ItemKind::ClusterEnd(cluster) => borders[cluster][1] = index,
                _ => {}
            }
        }
        let exit = |(edge, end): (EdgeId, End)| {
            let [left, right] = borders[self.scene.end_clusters(self.graph, edge)[end]?];
            let Item { first, last, .. } = items[left as usize];
            let [own, far] = [end, end.other()].map(|end| layering.layer(end.of(self.graph, edge)));
            let next = self.next_items[edge][end];
            let is_beside =
                own != far && own != [last, first][end] && !(left..right).contains(&next);
            is_beside.then_some(((edge, end), next.clamp(left, right)))
        };
        let labelled = self.scene.edges.iter().filter(|(_, shape)| shape.labels() != [None; 3]);
        labelled.flat_map(|(&edge, _)| End::BOTH.map(|end| (edge, end))).filter_map(exit).collect()
    }

    /// The edges that leave the node's layer on this side, from left to right.
    pub(super) fn sorted(&self, node: NodeId, facing: Side) -> Vec<EdgeId> {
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
        edges.merge_sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        edges.into_iter().map(|(_, edge)| edge).collect()
    }
}
