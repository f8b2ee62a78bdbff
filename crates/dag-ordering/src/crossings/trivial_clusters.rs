//! Clusters that rule out no order: those round one node, and those round all. The search goes
//! without them, and so is as free and as fast as on a bare graph.

use dag_core::{ClusterId, Clusters, Item, ItemKind, Layering, NodeId};

pub(super) struct TrivialClusters<'a> {
    clusters: &'a Clusters,
    node_count: usize,
    /// How many nodes each cluster holds, nested ones too.
    sizes: Vec<usize>,
}

impl<'a> TrivialClusters<'a> {
    pub(super) fn find(clusters: &'a Clusters, node_count: usize) -> Self {
        let mut sizes = vec![0; clusters.len()];
        let homes = NodeId::range(node_count).filter_map(|node| clusters.home(node));
        homes.for_each(|home| sizes[home] += 1);
        for cluster in clusters.ids().rev() {
            if let Some(parent) = clusters.parent(cluster) {
                sizes[parent] += sizes[cluster];
            }
        }
        Self { clusters, node_count, sizes }
    }

    /// The clusters, under the same ids, with the trivial ones emptied.
    pub(super) fn others(&self) -> Clusters {
        let clusters = self.clusters;
        let matters = |&cluster: &ClusterId| (2..self.node_count).contains(&self.sizes[cluster]);
        if !clusters.ids().any(|cluster| matters(&cluster)) {
            return Clusters::default();
        }
        let parents = clusters.ids().map(|cluster| clusters.parent(cluster).filter(matters));
        let home =
            |node| self.around(node).find(|&cluster| self.sizes[cluster] > 1).filter(matters);
        let homes = NodeId::range(self.node_count).map(home);
        Clusters::new(parents.collect(), homes.collect()).unwrap_or_default()
    }

    /// Adds the borders of the trivial clusters.
    pub(super) fn restore(&self, items: Vec<Item>, layering: &Layering) -> Vec<Item> {
        if self.clusters.is_empty() {
            return items;
        }
        let extents = self.clusters.extents(layering);
        let border = |kind: fn(ClusterId) -> ItemKind| {
            let extents = &extents;
            move |&cluster: &ClusterId| {
                extents[cluster].map(|(first, last)| Item::new(kind(cluster), first, last))
            }
        };
        let (start, end) = (border(ItemKind::ClusterStart), border(ItemKind::ClusterEnd));
        let holds_all = |&cluster: &ClusterId| self.sizes[cluster] == self.node_count.max(2);
        let outermost: Vec<_> = self.clusters.ids().filter(holds_all).collect();
        let mut restored: Vec<_> = outermost.iter().filter_map(start).collect();
        let mut own = Vec::new();
        for item in items {
            own.clear();
            if let ItemKind::Node(node) = item.kind {
                own.extend(self.around(node).take_while(|&cluster| self.sizes[cluster] == 1));
            }
            restored.extend(own.iter().rev().filter_map(start));
            restored.push(item);
            restored.extend(own.iter().filter_map(end));
        }
        restored.extend(outermost.iter().rev().filter_map(end));
        restored
    }

    /// The clusters round a node, from the inside out.
    fn around(&self, node: NodeId) -> impl Iterator<Item = ClusterId> {
        std::iter::successors(self.clusters.home(node), |&cluster| self.clusters.parent(cluster))
    }
}
