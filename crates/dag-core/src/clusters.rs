//! Nested groups of nodes.

use std::fmt;

use crate::{ClusterId, Layer, Layering, NodeId};

/// A forest of clusters, and the innermost cluster of each node. The default has no clusters and
/// fits any graph. Where a cluster is optional, `None` is the top level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clusters {
    parents: Vec<Option<ClusterId>>,
    homes: Vec<Option<ClusterId>>,
}

impl Clusters {
    /// Takes each cluster's parent and each node's innermost cluster. Nodes past the end of `homes`
    /// are at the top level. O(V + clusters).
    ///
    /// # Errors
    /// If a parent does not come before its child, or a node's cluster is unknown.
    pub fn new(
        parents: Vec<Option<ClusterId>>,
        homes: Vec<Option<ClusterId>>,
    ) -> Result<Self, ClusterError> {
        if let Some(cluster) = ClusterId::range(parents.len()).find(|&c| parents[c] >= Some(c)) {
            return Err(ClusterError::ParentNotEarlier(cluster));
        }
        let end = Some(ClusterId::from_index(parents.len()));
        match NodeId::range(homes.len()).find(|&node| homes[node] >= end) {
            Some(node) => Err(ClusterError::UnknownCluster(node)),
            None => Ok(Self { parents, homes }),
        }
    }

    /// How many clusters there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.parents.is_empty()
    }

    /// All clusters, each before those inside it.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ClusterId> + ExactSizeIterator + Clone + use<> {
        ClusterId::range(self.len())
    }

    /// The cluster directly round this one.
    #[inline]
    pub fn parent(&self, cluster: ClusterId) -> Option<ClusterId> {
        self.parents[cluster]
    }

    /// The innermost cluster of a node.
    #[inline]
    pub fn home(&self, node: NodeId) -> Option<ClusterId> {
        self.homes.get(node.index()).copied().flatten()
    }

    /// The innermost cluster that is or holds both, in O(depth).
    pub fn common(&self, a: Option<ClusterId>, b: Option<ClusterId>) -> Option<ClusterId> {
        let (mut a, mut b) = (a?, b?);
        while a != b {
            (a, b) = (a.min(b), self.parent(a.max(b))?);
        }
        Some(a)
    }

    /// The first and last layer of the nodes in each cluster, nested ones too, or `None` for a
    /// cluster without nodes. O(V + clusters).
    pub fn extents(&self, layering: &Layering) -> Vec<Option<(Layer, Layer)>> {
        self.extents_on(layering.layers())
    }

    /// As [`Clusters::extents`], for the layer of each node.
    #[doc(hidden)]
    pub fn extents_on(&self, layers: &[Layer]) -> Vec<Option<(Layer, Layer)>> {
        fn widen(extent: &mut Option<(Layer, Layer)>, (first, last): (Layer, Layer)) {
            *extent = Some(extent.map_or((first, last), |(a, b)| (a.min(first), b.max(last))));
        }
        let mut extents = vec![None; self.len()];
        for (home, &layer) in self.homes.iter().zip(layers) {
            if let Some(cluster) = *home {
                widen(&mut extents[cluster], (layer, layer));
            }
        }
        for cluster in self.ids().rev() {
            if let (Some(parent), Some(extent)) = (self.parent(cluster), extents[cluster]) {
                widen(&mut extents[parent], extent);
            }
        }
        extents
    }
}

/// Why clusters are not a forest over the nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClusterError {
    /// This cluster's parent is itself or a later cluster.
    ParentNotEarlier(ClusterId),
    /// This node is in a cluster that does not exist.
    UnknownCluster(NodeId),
}

impl fmt::Display for ClusterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ParentNotEarlier(cluster) => {
                write!(f, "the parent of cluster {cluster} does not come before it")
            }
            Self::UnknownCluster(node) => write!(f, "node {node} is in an unknown cluster"),
        }
    }
}

impl std::error::Error for ClusterError {}
