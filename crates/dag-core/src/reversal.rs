//! The result of breaking cycles.

use std::fmt;

use crate::internal::MergeSort;
use crate::{Cycle, Dag, EdgeId, Graph, Outcome};

/// Edges whose reversal leaves no cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Reversal {
    edges: Vec<EdgeId>,
    lower_bound: u64,
    outcome: Outcome,
}

impl Reversal {
    /// Collects edges in O(k log k). [`Reversal::apply`] checks them.
    pub fn new(edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let mut edges: Vec<_> = edges.into_iter().collect();
        edges.merge_sort();
        edges.dedup();
        Self { edges, ..Self::default() }
    }

    /// Records what the search proved.
    #[must_use]
    pub fn with_bound(self, lower_bound: u64, outcome: Outcome) -> Self {
        Self { lower_bound, outcome, ..self }
    }

    /// The edges to reverse, in order of id.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// Whether an edge is to be reversed, in O(log k).
    pub fn contains(&self, edge: EdgeId) -> bool {
        self.edges.binary_search(&edge).is_ok()
    }

    /// No set of less total weight than this breaks all cycles.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Whether the set is proven lightest.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The graph with these edges turned round, in O(V + E). All ids stay the same.
    ///
    /// # Errors
    /// If an edge is not in the graph, or a cycle remains.
    pub fn apply(&self, graph: &Graph) -> Result<Dag, InvalidReversal> {
        if let Some(&edge) = self.edges.last().filter(|edge| edge.index() >= graph.edge_count()) {
            return Err(InvalidReversal::UnknownEdge(edge));
        }
        let mut pending = self.edges.iter().peekable();
        let oriented = graph.edges().map(|edge| match pending.next_if_eq(&&edge) {
            Some(_) => graph.edge(edge).reversed(),
            None => graph.edge(edge),
        });
        Dag::new(Graph::from_valid_edges(graph.node_count(), oriented))
            .map_err(InvalidReversal::CycleRemains)
    }
}

/// Why a [`Reversal`] does not fit a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidReversal {
    /// The graph has no such edge.
    UnknownEdge(EdgeId),
    /// This cycle is there after the reversal.
    CycleRemains(Cycle),
}

impl fmt::Display for InvalidReversal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownEdge(edge) => write!(f, "cannot reverse unknown edge {edge}"),
            Self::CycleRemains(cycle) => write!(f, "after the reversal {cycle}"),
        }
    }
}

impl std::error::Error for InvalidReversal {}
