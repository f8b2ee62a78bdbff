//! What the caller demands of layers and order.

use dag_core::{ClusterId, NodeId};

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

    /// The cluster whose layers it speaks of.
    pub(crate) fn cluster(&self) -> Option<ClusterId> {
        match *self {
            Self::FirstInCluster { cluster, .. } | Self::LastInCluster { cluster, .. } => {
                Some(cluster)
            }
            _ => None,
        }
    }

    pub(crate) fn left_of(&self) -> Option<(NodeId, NodeId)> {
        match *self {
            Self::LeftOf(left, right) => Some((left, right)),
            _ => None,
        }
    }

    pub(crate) fn pins_first(&self) -> bool {
        matches!(self, Self::FirstLayer(nodes) | Self::SourceLayer(nodes) if !nodes.is_empty())
    }

    pub(crate) fn pins_last(&self) -> bool {
        matches!(self, Self::LastLayer(nodes) | Self::SinkLayer(nodes) if !nodes.is_empty())
    }

    /// Whether the nodes want their layer to themselves.
    pub(crate) fn is_exclusive(&self) -> bool {
        matches!(self, Self::SourceLayer(_) | Self::SinkLayer(_))
    }
}
