//! The result of ordering: what lies left of what.

use std::fmt;

use crate::internal::{Buckets, MergeSort, parallel};
use fixedbitset::FixedBitSet;

use crate::{
    ClusterId, Clusters, EdgeId, Graph, InvalidLayering, Layer, Layering, NodeId, Outcome,
};

/// What an [`Item`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ItemKind {
    /// A node.
    Node(NodeId),
    /// A vertical piece of an edge that passes layers.
    Strand(EdgeId),
    /// The left border of a cluster.
    ClusterStart(ClusterId),
    /// The right border of a cluster.
    ClusterEnd(ClusterId),
}

/// Something that takes a place in each layer from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Item {
    /// What it stands for.
    pub kind: ItemKind,
    /// Its top layer.
    pub first: Layer,
    /// Its bottom layer.
    pub last: Layer,
}

impl Item {
    /// An item over the layers `first..=last`.
    pub const fn new(kind: ItemKind, first: Layer, last: Layer) -> Self {
        Self { kind, first, last }
    }
}

/// A layering, and one left-to-right list of all that takes room in its layers.
///
/// The order within a layer is the list without the items that miss that layer. So a long edge
/// costs one item, however many layers it passes.
///
/// - Each node is one item.
/// - The strands of an edge cover exactly the layers between its ends. Most long edges have one;
///   an edge that changes sides with another on the way has several.
/// - A cluster with nodes has two borders over [its extent](Clusters::extents). Borders nest like
///   brackets, and each node and cluster lies directly within its own cluster's. A strand may lie
///   within any cluster whose extent covers it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Order {
    layering: Layering,
    items: Vec<Item>,
    outcome: Outcome,
}

impl Order {
    /// Checks a list of items, in O(V + E + items log items).
    ///
    /// # Errors
    /// As [`Order::validate`].
    pub fn new(
        graph: &Graph,
        clusters: &Clusters,
        layering: Layering,
        items: Vec<Item>,
    ) -> Result<Self, InvalidOrder> {
        let order = Self { layering, items, outcome: Outcome::Heuristic };
        order.validate(graph, clusters).map(|()| order)
    }

    /// Checks that this is an order of `graph`, in O(V + E + items log items).
    ///
    /// # Errors
    /// The first node, edge or cluster that breaks the rules above.
    pub fn validate(&self, graph: &Graph, clusters: &Clusters) -> Result<(), InvalidOrder> {
        self.layering.validate(graph).map_err(InvalidOrder::Layering)?;
        let (nodes, strands) = parallel::join_if(
            parallel::is_large(self.items.len()),
            || self.validate_nodes().map(|()| self.validate_nesting(clusters)),
            || self.validate_strands(graph),
        );
        nodes.and_then(|nesting| strands.and(nesting))
    }

    /// Records what the search proved.
    #[must_use]
    pub fn with_outcome(self, outcome: Outcome) -> Self {
        Self { outcome, ..self }
    }

    /// The layers that the order is for.
    pub fn layering(&self) -> &Layering {
        &self.layering
    }

    /// All items, from left to right.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The nodes of each layer, from left to right. O(items + layers).
    pub fn rows(&self) -> Vec<Vec<NodeId>> {
        let mut rows = vec![Vec::new(); self.layering.layer_count()];
        for item in &self.items {
            if let ItemKind::Node(node) = item.kind {
                rows[item.first].push(node);
            }
        }
        rows
    }

    /// Whether the order is proven to have the fewest crossings.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    fn validate_nodes(&self) -> Result<(), InvalidOrder> {
        let layers = self.layering.layers();
        let mut seen = FixedBitSet::with_capacity(layers.len());
        for item in &self.items {
            if let ItemKind::Node(node) = item.kind {
                let fits = layers.get(node.index()) == Some(&item.first) && item.first == item.last;
                if !fits || seen.put(node.index()) {
                    return Err(InvalidOrder::Node(node));
                }
            }
        }
        seen.zeroes().next().map_or(Ok(()), |v| Err(InvalidOrder::Node(NodeId::from_index(v))))
    }

    fn validate_strands(&self, graph: &Graph) -> Result<(), InvalidOrder> {
        // The last bucket takes the strands of edges that the graph does not have.
        let count = graph.edge_count();
        let strands = self.items.iter().filter_map(|item| match item.kind {
            ItemKind::Strand(edge) => {
                Some((edge.index().min(count), (edge, item.first, item.last)))
            }
            _ => None,
        });
        let mut strands = Buckets::new(count + 1, strands);
        for edge in graph.edges() {
            let end = self.layering.layer(graph.target(edge)).get();
            let mut next = self.layering.layer(graph.source(edge)).get() + 1;
            strands[edge.index()].merge_sort();
            for &(_, first, last) in &strands[edge.index()] {
                if first.get() != next || last < first || last.get() >= end {
                    return Err(InvalidOrder::Edge(edge));
                }
                next = last.get() + 1;
            }
            if next < end {
                return Err(InvalidOrder::Edge(edge));
            }
        }
        strands[count].iter().min().map_or(Ok(()), |strand| Err(InvalidOrder::Edge(strand.0)))
    }

    fn validate_nesting(&self, clusters: &Clusters) -> Result<(), InvalidOrder> {
        let extents = clusters.extents(&self.layering);
        let mut started = FixedBitSet::with_capacity(clusters.len());
        let mut inside = None;
        for &Item { kind, first, last } in &self.items {
            let spans =
                |cluster: ClusterId| extents.get(cluster.index()) == Some(&Some((first, last)));
            match kind {
                ItemKind::Node(node) if clusters.home(node) != inside => {
                    return Err(InvalidOrder::Node(node));
                }
                ItemKind::Node(_) => {}
                ItemKind::Strand(edge) => {
                    let extent = inside.and_then(|cluster: ClusterId| extents[cluster]);
                    if extent.is_some_and(|(top, bottom)| first < top || bottom < last) {
                        return Err(InvalidOrder::Edge(edge));
                    }
                }
                ItemKind::ClusterStart(cluster) => {
                    if !spans(cluster)
                        || clusters.parent(cluster) != inside
                        || started.put(cluster.index())
                    {
                        return Err(InvalidOrder::Cluster(cluster));
                    }
                    inside = Some(cluster);
                }
                ItemKind::ClusterEnd(cluster) => {
                    if !spans(cluster) || inside != Some(cluster) {
                        return Err(InvalidOrder::Cluster(cluster));
                    }
                    inside = clusters.parent(cluster);
                }
            }
        }
        inside.map_or(Ok(()), |cluster| Err(InvalidOrder::Cluster(cluster)))
    }
}

/// Why a list of items is not an [`Order`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidOrder {
    /// The layers do not fit the graph.
    Layering(InvalidLayering),
    /// This node is unknown, missing, repeated, on the wrong layer or outside its cluster.
    Node(NodeId),
    /// This edge's strands do not cover the layers between its ends, or stick out of a cluster.
    Edge(EdgeId),
    /// This cluster's borders do not nest, or do not cover its extent.
    Cluster(ClusterId),
}

impl fmt::Display for InvalidOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Layering(error) => error.fmt(f),
            Self::Node(node) => {
                write!(f, "node {node} is not in the order once, on its layer and in its cluster")
            }
            Self::Edge(edge) => write!(f, "the strands of edge {edge} do not join its ends"),
            Self::Cluster(cluster) => {
                write!(f, "the borders of cluster {cluster} do not enclose its members")
            }
        }
    }
}

impl std::error::Error for InvalidOrder {}
