//! A keyed graph whose nodes the caller has put in rows.

use std::collections::HashMap;

use super::{KeyedError, KeyedGraph};
use crate::{Dag, EdgeId, Graph, GraphError, Layer, Layering, NodeId};

/// Nodes are numbered row after row, from left to right.
#[derive(Debug)]
pub struct OnRows<N, E> {
    /// The edges, each pointing down, or to the right within a row.
    pub dag: Dag,
    /// The row of each node.
    pub layering: Layering,
    /// The key of each node.
    pub nodes: Vec<N>,
    /// The key of each edge, and whether `dag` has it the other way round.
    pub edges: Vec<(E, bool)>,
}

impl<N: Clone + Eq + std::hash::Hash, E: Clone> OnRows<N, E> {
    /// A node that is only in the rows has no edges.
    ///
    /// # Errors
    /// If a node is not in exactly one row, or the graph is invalid or too large.
    pub fn new<Kind, Cause>(
        graph: impl KeyedGraph<Kind, Node = N, Edge = E>,
        rows: &[Vec<N>],
    ) -> Result<Self, KeyedError<N, Cause>> {
        let ((graph, keys), nodes) = (graph.with_ids()?, rows.concat());
        let mut ids = HashMap::new();
        for (key, id) in nodes.iter().zip(NodeId::range(nodes.len())) {
            if ids.insert(key, id).is_some() {
                return Err(KeyedError::Misplaced(key.clone()));
            }
        }
        let id = |key: &N| ids.get(key).copied().ok_or_else(|| KeyedError::Misplaced(key.clone()));
        let renamed = keys.nodes().iter().map(id).collect::<Result<Vec<_>, _>>()?;
        let numbered = rows.iter().zip(Layer::range(rows.len()));
        let layers = numbered.flat_map(|(row, layer)| std::iter::repeat_n(layer, row.len()));
        let (dag, layering) =
            orient(&graph, &renamed, layers.collect()).ok_or(GraphError::TooLarge)?;
        let is_reversed = |id: EdgeId| dag.source(id) != renamed[graph.source(id)];
        let edges = graph.edges().map(|id| (keys.edges()[id].clone(), is_reversed(id))).collect();
        Ok(Self { dag, layering, nodes, edges })
    }
}

/// Every edge leads to a higher number, so only a limit can make this fail.
fn orient(graph: &Graph, renamed: &[NodeId], layers: Vec<Layer>) -> Option<(Dag, Layering)> {
    let edges = graph.edges().map(|id| {
        let mut edge = graph.edge(id);
        (edge.source, edge.target) = (renamed[edge.source], renamed[edge.target]);
        let edge = edge.with_min_span((layers[edge.source] != layers[edge.target]).into());
        if edge.target < edge.source { edge.reversed() } else { edge }
    });
    let dag = Dag::new(Graph::new(layers.len(), edges).ok()?).ok()?;
    let layering = Layering::new(&dag, layers).ok()?;
    Some((dag, layering))
}
