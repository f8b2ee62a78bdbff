//! The caller's own names for nodes and edges.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::OnceLock;

use crate::{Edge, EdgeId, Graph, GraphError, NodeId};

/// A two-way map between the ids of a [`Graph`] and the caller's node keys `N` and edge keys `E`.
///
/// Look-ups take O(1) time. The first one by key builds a hash table, in linear time.
#[derive(Clone, Debug)]
pub struct Keys<N, E = usize> {
    nodes: Table<N>,
    edges: Table<E>,
}

impl<N, E> Keys<N, E> {
    /// The key of each node, by id.
    pub fn nodes(&self) -> &[N] {
        &self.nodes.keys
    }

    /// The key of each edge, by id.
    pub fn edges(&self) -> &[E] {
        &self.edges.keys
    }

    /// The keys of some nodes.
    #[doc(hidden)]
    pub fn of_nodes(&self, nodes: &[NodeId]) -> Vec<N>
    where
        N: Clone,
    {
        nodes.iter().map(|&node| self.nodes()[node].clone()).collect()
    }
}

impl<N: Clone + Eq + Hash, E: Clone + Eq + Hash> Keys<N, E> {
    /// Numbers the keys in the order given.
    #[cfg(feature = "petgraph")]
    pub(crate) fn new(nodes: Vec<N>, edges: Vec<E>) -> Self {
        Self { nodes: Table::new(nodes), edges: Table::new(edges) }
    }

    /// The id of the node with this key.
    pub fn node_id<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<NodeId>
    where
        N: Borrow<Q>,
    {
        self.nodes.index(key).map(NodeId::from_index)
    }

    /// The id of the edge with this key.
    pub fn edge_id(&self, key: &E) -> Option<EdgeId> {
        self.edges.index(key).map(EdgeId::from_index)
    }
}

impl Graph {
    /// Builds a graph from edges between keys of any type, in O(V + E).
    ///
    /// Nodes are numbered in order of first mention, `nodes` first: list there the nodes that have
    /// no edge, or none at all. An edge's key is its place in `edges`.
    ///
    /// # Errors
    /// If the graph is larger than [`Graph::MAX_SIZE`].
    ///
    /// ```
    /// let (graph, keys) = dag_core::Graph::from_keys([], [("fetch", "build"), ("build", "test")])?;
    /// let build = keys.node_id("build").unwrap();
    /// assert_eq!(keys.nodes()[graph.successors(build)[0]], "test");
    /// # Ok::<(), dag_core::GraphError>(())
    /// ```
    pub fn from_keys<N: Clone + Eq + Hash>(
        nodes: impl IntoIterator<Item = N>,
        edges: impl IntoIterator<Item = (N, N)>,
    ) -> Result<(Self, Keys<N>), GraphError> {
        let (mut keys, mut indices) = (Vec::new(), HashMap::new());
        let mut number = |key: N| {
            NodeId::from_index(*indices.entry(key).or_insert_with_key(|key| {
                keys.push(key.clone());
                keys.len() - 1
            }))
        };
        for key in nodes {
            number(key);
        }
        let edges: Vec<_> =
            edges.into_iter().map(|(u, v)| Edge::new(number(u), number(v))).collect();
        let graph = Self::new(keys.len(), edges)?;
        let nodes = Table { keys, indices: indices.into() };
        let edges = Table::new((0..graph.edge_count()).collect());
        Ok((graph, Keys { nodes, edges }))
    }
}

#[derive(Clone, Debug)]
struct Table<K> {
    keys: Vec<K>,
    indices: OnceLock<HashMap<K, usize>>,
}

impl<K: Clone + Eq + Hash> Table<K> {
    fn new(keys: Vec<K>) -> Self {
        Self { keys, indices: OnceLock::new() }
    }

    fn index<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let indices = self.indices.get_or_init(|| self.keys.iter().cloned().zip(0..).collect());
        indices.get(key).copied()
    }
}
