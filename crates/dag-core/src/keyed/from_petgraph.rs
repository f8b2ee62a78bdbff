//! Conversion from petgraph's graphs.

use std::hash::Hash;

use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::{Edge, Graph, GraphError, KeyedGraph, Keys, NodeId, Weight};

type KeysOf<G> =
    Keys<<G as petgraph::visit::GraphBase>::NodeId, <G as petgraph::visit::GraphBase>::EdgeId>;

impl Graph {
    /// Copies the structure of a petgraph `Graph`, `StableGraph` or `GraphMap`, or of an adapter
    /// over one, in O(V + E). The [`Keys`] translate results back to petgraph's ids.
    ///
    /// Holes left by removals are closed. An undirected edge points the way it is stored. Every
    /// edge weighs 1; [`KeyedGraph::with_ids`] takes the weights too.
    ///
    /// # Errors
    /// If the graph is larger than [`Graph::MAX_SIZE`], or lists an edge without its nodes.
    ///
    /// ```
    /// let mut theirs = petgraph::stable_graph::StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    /// theirs.remove_node(0.into());
    ///
    /// let (graph, keys) = dag_core::Graph::from_petgraph(&theirs)?;
    /// let first = graph.topological_sort()?[0];
    /// assert_eq!(keys.nodes()[first].index(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_petgraph<G>(graph: G) -> Result<(Self, KeysOf<G>), GraphError>
    where
        G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
        G::NodeId: Eq + Hash,
        G::EdgeId: Eq + Hash,
    {
        let nodes: Vec<_> = graph.node_identifiers().collect();
        let mut ids = vec![NodeId::new(u32::MAX); graph.node_bound()];
        for (index, &node) in nodes.iter().enumerate() {
            ids[graph.to_index(node)] = NodeId::from_index(index);
        }
        let id = |node| ids[graph.to_index(node)];
        let edges = graph.edge_references().map(|e| Edge::new(id(e.source()), id(e.target())));
        let ours = Self::new(nodes.len(), edges)?;
        Ok((ours, Keys::new(nodes, graph.edge_references().map(|edge| edge.id()).collect())))
    }
}

/// The kind of [`KeyedGraph`] that petgraph has.
#[derive(Debug)]
pub enum Petgraph {}

impl<G> KeyedGraph<Petgraph> for G
where
    G: IntoNodeIdentifiers + IntoEdgeReferences<EdgeWeight: Weight> + NodeIndexable,
    G::NodeId: Eq + Hash,
    G::EdgeId: Eq + Hash,
{
    type Node = G::NodeId;
    type Edge = G::EdgeId;

    fn with_ids(self) -> Result<(Graph, KeysOf<G>), GraphError> {
        let weights: Vec<_> =
            self.edge_references().map(|edge| edge.weight().to_weight()).collect();
        let (graph, keys) = Graph::from_petgraph(self)?;
        Ok((graph.with_weights(&weights)?, keys))
    }
}

#[cfg(test)]
mod tests {
    use petgraph::prelude::{DiGraph, DiGraphMap, StableDiGraph};

    use super::*;

    /// Each edge as its key and the keys of its ends.
    fn keyed_edges<N: Copy, E: Copy>((graph, keys): &(Graph, Keys<N, E>)) -> Vec<(E, N, N)> {
        let node = |id| keys.nodes()[id];
        graph
            .edges()
            .map(|e| (keys.edges()[e], node(graph.source(e)), node(graph.target(e))))
            .collect()
    }

    #[test]
    fn loops_and_parallel_edges_keep_their_ids() {
        let theirs = DiGraph::<(), ()>::from_edges([(0, 1), (1, 1), (0, 1)]);
        let expected: Vec<_> =
            theirs.edge_references().map(|e| (e.id(), e.source(), e.target())).collect();
        assert_eq!(keyed_edges(&Graph::from_petgraph(&theirs).unwrap()), expected);
    }

    #[test]
    fn holes_are_closed() {
        let mut theirs = StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2), (0, 3), (3, 2)]);
        theirs.remove_node(1.into());
        let ours = Graph::from_petgraph(&theirs).unwrap();
        assert_eq!(
            keyed_edges(&ours),
            [(2.into(), 0.into(), 3.into()), (3.into(), 3.into(), 2.into())]
        );
        assert_eq!(ours.0.node_count(), 3);
        assert_eq!(ours.1.node_id(&1.into()), None);
        assert_eq!(ours.1.edge_id(&3.into()), Some(1.into()));
    }

    #[test]
    fn a_graph_map_is_keyed_by_its_values() {
        let mut theirs = DiGraphMap::<&str, ()>::from_edges([("b", "a")]);
        theirs.add_node("alone");
        let ours = Graph::from_petgraph(&theirs).unwrap();
        assert_eq!(keyed_edges(&ours), [(("b", "a"), "b", "a")]);
        assert_eq!(ours.1.nodes(), ["b", "a", "alone"]);
    }
}
