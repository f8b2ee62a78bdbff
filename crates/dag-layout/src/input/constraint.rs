//! What the caller demands of layers and order.

use dag_core::internal::End;
use dag_core::{ClusterId, Edge, NodeId};

/// A demand on the layers or the order of some nodes.
///
/// Layer constraints win over edges: an edge that would break one is drawn reversed, or within a
/// layer. Constraints that contradict each other give [`Error::Conflict`](crate::Error::Conflict).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Constraint {
    /// These nodes share a layer.
    SameLayer(Vec<NodeId>),
    /// These nodes are on the first layer.
    FirstLayer(Vec<NodeId>),
    /// These nodes are on the last layer.
    LastLayer(Vec<NodeId>),
    /// These nodes are on the first layer, with no others but those that a constraint puts there.
    SourceLayer(Vec<NodeId>),
    /// These nodes are on the last layer, with no others but those that a constraint puts there.
    SinkLayer(Vec<NodeId>),
    /// If the two share a layer, the first is left of the second (above it, when layers run
    /// sideways).
    LeftOf(NodeId, NodeId),
    /// These nodes are on the first layer of a cluster that holds them.
    FirstInCluster {
        /// The cluster.
        cluster: ClusterId,
        /// The nodes.
        nodes: Vec<NodeId>,
        /// Whether the cluster's other nodes stay off that layer.
        alone: bool,
    },
    /// These nodes are on the last layer of a cluster that holds them.
    LastInCluster {
        /// The cluster.
        cluster: ClusterId,
        /// The nodes.
        nodes: Vec<NodeId>,
        /// Whether the cluster's other nodes stay off that layer.
        alone: bool,
    },
}

impl Constraint {
    /// The nodes that the constraint names.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone {
        let pair = self.left_of().into_iter().flat_map(|(left, right)| [left, right]);
        self.layer_nodes().iter().copied().chain(pair)
    }

    /// The nodes that the constraint puts on one layer.
    pub(crate) fn layer_nodes(&self) -> &[NodeId] {
        match self {
            Self::SameLayer(nodes)
            | Self::FirstLayer(nodes)
            | Self::LastLayer(nodes)
            | Self::SourceLayer(nodes)
            | Self::SinkLayer(nodes)
            | Self::FirstInCluster { nodes, .. }
            | Self::LastInCluster { nodes, .. } => nodes,
            Self::LeftOf(..) => &[],
        }
    }

    /// The same demand under other ids. Nodes without a new id are left out.
    pub(crate) fn renamed(
        &self,
        rename: impl Fn(NodeId) -> Option<NodeId>,
        new_cluster: Option<ClusterId>,
    ) -> Self {
        let nodes = self.layer_nodes().iter().filter_map(|&node| rename(node)).collect();
        let cluster = new_cluster.unwrap_or_default();
        match *self {
            Self::SameLayer(_) => Self::SameLayer(nodes),
            Self::FirstLayer(_) => Self::FirstLayer(nodes),
            Self::LastLayer(_) => Self::LastLayer(nodes),
            Self::SourceLayer(_) => Self::SourceLayer(nodes),
            Self::SinkLayer(_) => Self::SinkLayer(nodes),
            Self::FirstInCluster { alone, .. } => Self::FirstInCluster { cluster, nodes, alone },
            Self::LastInCluster { alone, .. } => Self::LastInCluster { cluster, nodes, alone },
            Self::LeftOf(left, right) => match rename(left).zip(rename(right)) {
                Some((left, right)) => Self::LeftOf(left, right),
                None => Self::SameLayer(nodes),
            },
        }
    }

    pub(crate) fn left_of(&self) -> Option<(NodeId, NodeId)> {
        match *self {
            Self::LeftOf(left, right) => Some((left, right)),
            _ => None,
        }
    }

    /// The end at which it holds its nodes, if it has any.
    pub(crate) fn pin(&self) -> Option<Pin> {
        let (cluster, end, is_alone) = match *self {
            Self::FirstLayer(_) => (None, End::Source, false),
            Self::LastLayer(_) => (None, End::Target, false),
            Self::SourceLayer(_) => (None, End::Source, true),
            Self::SinkLayer(_) => (None, End::Target, true),
            Self::FirstInCluster { cluster, alone, .. } => (Some(cluster), End::Source, alone),
            Self::LastInCluster { cluster, alone, .. } => (Some(cluster), End::Target, alone),
            Self::SameLayer(_) | Self::LeftOf(..) => return None,
        };
        (!self.layer_nodes().is_empty()).then_some(Pin { cluster, end, is_alone })
    }
}

/// The first or last layer of a cluster, or of the drawing.
#[derive(Clone, Copy)]
pub(crate) struct Pin {
    pub(crate) cluster: Option<ClusterId>,
    /// `Source` for the first layer.
    pub(crate) end: End,
    /// Whether the nodes want that layer to themselves.
    pub(crate) is_alone: bool,
}

impl Pin {
    pub(crate) fn place(self) -> (Option<ClusterId>, End) {
        (self.cluster, self.end)
    }

    /// The weightless edge that keeps `other` on the inner side of the `pinned` node.
    pub(crate) fn edge(self, pinned: NodeId, other: NodeId) -> Edge {
        let edge = Edge::new(pinned, other).with_weight(0).with_min_span(self.is_alone.into());
        if self.end == End::Source { edge } else { edge.reversed() }
    }
}
