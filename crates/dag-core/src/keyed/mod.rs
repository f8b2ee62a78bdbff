//! Graphs by the caller's own keys, which the algorithm crates take in one call.

mod error;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod keys;
mod on_rows;
mod weight;

use std::hash::Hash;

pub use error::KeyedError;
#[cfg(feature = "petgraph")]
pub use from_petgraph::Petgraph;
pub use keys::Keys;
pub use on_rows::OnRows;
pub use weight::Weight;

use crate::{Dag, EdgeId, Graph, GraphError};

type WithKeys<T, G, Kind> = (T, Keys<<G as KeyedGraph<Kind>>::Node, <G as KeyedGraph<Kind>>::Edge>);

/// A graph as its user has it.
///
/// | It is | A node's key | An edge's key |
/// | --- | --- | --- |
/// | anything that lists `(source, target)` or `(source, target, weight)` | as listed | its place in the list |
/// | a reference to a petgraph graph, with the feature `petgraph` | petgraph's | petgraph's |
///
/// Weights are anything that is a [`Weight`]. `Kind` only tells the two apart, and is inferred.
pub trait KeyedGraph<Kind>: Sized {
    /// What a node is known by.
    type Node: Clone + Eq + Hash;
    /// What an edge is known by.
    type Edge: Clone + Eq + Hash;

    /// The graph under dense ids, and the keys for those. O(V + E).
    ///
    /// # Errors
    /// If a weight is invalid, or the graph is larger than [`Graph::MAX_SIZE`].
    fn with_ids(self) -> Result<WithKeys<Graph, Self, Kind>, GraphError>;

    /// The same for a graph that must be acyclic.
    ///
    /// # Errors
    /// Also the keys of a cycle, if there is one.
    fn acyclic_with_ids<Cause>(
        self,
    ) -> Result<WithKeys<Dag, Self, Kind>, KeyedError<Self::Node, Cause>> {
        let (graph, keys) = self.with_ids()?;
        match Dag::new(graph) {
            Ok(dag) => Ok((dag, keys)),
            Err(cycle) => Err(KeyedError::Cycle(keys.of_nodes(cycle.nodes()))),
        }
    }
}

/// The kind of [`KeyedGraph`] that is a list of edges.
#[derive(Debug)]
pub enum EdgeList {}

/// An entry in a list of edges.
pub trait ListedEdge {
    /// What its ends are known by.
    type Node;

    /// Its source and target, and its [weight](Weight::to_weight).
    fn into_parts(self) -> ((Self::Node, Self::Node), Option<u32>);
}

impl<N> ListedEdge for (N, N) {
    type Node = N;
    fn into_parts(self) -> ((N, N), Option<u32>) {
        (self, Some(1))
    }
}

impl<N, W: Weight> ListedEdge for (N, N, W) {
    type Node = N;
    fn into_parts(self) -> ((N, N), Option<u32>) {
        ((self.0, self.1), self.2.to_weight())
    }
}

impl<T: ListedEdge + Clone> ListedEdge for &T {
    type Node = T::Node;
    fn into_parts(self) -> ((T::Node, T::Node), Option<u32>) {
        self.clone().into_parts()
    }
}

impl<N: Clone + Eq + Hash, List> KeyedGraph<EdgeList> for List
where
    List: IntoIterator<Item: ListedEdge<Node = N>>,
{
    type Node = N;
    type Edge = usize;

    fn with_ids(self) -> Result<(Graph, Keys<N>), GraphError> {
        let (ends, weights): (Vec<_>, Vec<_>) =
            self.into_iter().map(ListedEdge::into_parts).unzip();
        let (graph, keys) = Graph::from_keys([], ends)?;
        Ok((graph.with_weights(&weights)?, keys))
    }
}

impl Graph {
    /// The same graph with one weight for each edge.
    fn with_weights(self, weights: &[Option<u32>]) -> Result<Self, GraphError> {
        if let Some(index) = weights.iter().position(Option::is_none) {
            return Err(GraphError::InvalidWeight { edge: EdgeId::from_index(index) });
        }
        if weights.iter().all(|&weight| weight == Some(1)) {
            return Ok(self);
        }
        let edges = self.edges().zip(weights.iter().flatten());
        Self::new(self.node_count(), edges.map(|(id, &weight)| self.edge(id).with_weight(weight)))
    }
}
