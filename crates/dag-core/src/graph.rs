//! The graph: compressed sparse rows in both directions.

use std::fmt;

use crate::internal::parallel;
use crate::{EdgeId, NodeId};

/// A directed edge and what layout needs to know of it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Edge {
    /// Where it starts.
    pub source: NodeId,
    /// Where it ends.
    pub target: NodeId,
    /// How much it matters that the edge is short, straight and not reversed.
    pub weight: u32,
    /// The fewest layers that it descends. With 0 it may lie within a layer.
    pub min_span: u32,
    /// How far right of the source's centre it starts, when layers run from top to bottom.
    pub source_offset: f32,
    /// How far right of the target's centre it ends.
    pub target_offset: f32,
}

impl Edge {
    /// An edge from centre to centre, with weight 1 and minimum span 1.
    #[inline]
    pub const fn new(source: NodeId, target: NodeId) -> Self {
        Self { source, target, weight: 1, min_span: 1, source_offset: 0.0, target_offset: 0.0 }
    }

    /// Sets the weight.
    #[must_use]
    pub const fn with_weight(self, weight: u32) -> Self {
        Self { weight, ..self }
    }

    /// Sets the minimum span.
    #[must_use]
    pub const fn with_min_span(self, min_span: u32) -> Self {
        Self { min_span, ..self }
    }

    /// Sets the port offsets at both ends.
    #[must_use]
    pub const fn with_offsets(self, source_offset: f32, target_offset: f32) -> Self {
        Self { source_offset, target_offset, ..self }
    }

    /// The same edge pointing the other way. Each port stays with its node.
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self { source: self.target, target: self.source, ..self }
            .with_offsets(self.target_offset, self.source_offset)
    }

    /// Whether both ends are one node.
    pub fn is_loop(&self) -> bool {
        self.source == self.target
    }
}

/// An immutable directed multigraph. Ids are the input order.
///
/// A loop keeps its id but is in no adjacency list, since no phase before routing has a use for
/// it; [`Graph::loops`] finds them. Adjacency lists are in order of edge id.
///
/// Accessors take O(1) time and, like slice indexing, expect an id of this graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    ends: Vec<[NodeId; 2]>,
    weights: Column<u32>,
    min_spans: Column<u32>,
    offsets: Column<[f32; 2]>,
    outgoing: Adjacency,
    incoming: Adjacency,
}

impl Graph {
    /// The most nodes, and the most edges, that a graph can have.
    pub const MAX_SIZE: usize = (u32::MAX / 4) as usize;

    /// Builds a graph in O(V + E).
    ///
    /// # Errors
    /// If an edge names an unknown node or has an offset that is not finite, or the graph is
    /// larger than [`Graph::MAX_SIZE`].
    pub fn new(
        node_count: usize,
        edges: impl IntoIterator<Item = Edge>,
    ) -> Result<Self, GraphError> {
        if node_count > Self::MAX_SIZE {
            return Err(GraphError::TooLarge);
        }
        let mut fault = None;
        let checked = edges.into_iter().enumerate().map_while(|(index, edge)| {
            fault = find_fault(node_count, EdgeId::from_index(index), &edge);
            fault.is_none().then_some(edge)
        });
        let graph = Self::from_valid_edges(node_count, checked);
        fault.map_or(Ok(graph), Err)
    }

    /// Builds a graph from `(source, target)` numbers in O(V + E).
    ///
    /// # Errors
    /// As [`Graph::new`].
    pub fn from_pairs(
        node_count: usize,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> Result<Self, GraphError> {
        Self::new(node_count, pairs.into_iter().map(|(u, v)| Edge::new(u.into(), v.into())))
    }

    pub(crate) fn from_valid_edges(node_count: usize, edges: impl Iterator<Item = Edge>) -> Self {
        let (least, most) = edges.size_hint();
        let mut ends = Vec::with_capacity(most.unwrap_or(least).min(1 << 24));
        let (mut weights, mut min_spans) = (Column::new(1), Column::new(1));
        let mut offsets = Column::new([0.0; 2]);
        for (index, edge) in edges.enumerate() {
            ends.push([edge.source, edge.target]);
            weights.push(index, edge.weight);
            min_spans.push(index, edge.min_span);
            offsets.push(index, [edge.source_offset, edge.target_offset]);
        }
        ends.shrink_to_fit();
        let (outgoing, incoming) = parallel::join_if(
            parallel::is_large(ends.len()),
            || Adjacency::new(node_count, &ends, 0),
            || Adjacency::new(node_count, &ends, 1),
        );
        Self { ends, weights, min_spans, offsets, outgoing, incoming }
    }

    /// How many nodes there are.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.outgoing.starts.len() - 1
    }

    /// How many edges there are, loops included.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// All nodes, in order.
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<> {
        NodeId::range(self.node_count())
    }

    /// All edges, loops included, in order.
    pub fn edges(
        &self,
    ) -> impl DoubleEndedIterator<Item = EdgeId> + ExactSizeIterator + Clone + use<> {
        EdgeId::range(self.edge_count())
    }

    /// The loops, in O(E).
    pub fn loops(&self) -> impl Iterator<Item = EdgeId> {
        self.edges().filter(|&edge| self.is_loop(edge))
    }

    /// All that is known of an edge.
    #[inline]
    pub fn edge(&self, edge: EdgeId) -> Edge {
        let [source, target] = self.ends[edge];
        let [source_offset, target_offset] = self.offsets.get(edge);
        let (weight, min_span) = (self.weight(edge), self.min_span(edge));
        Edge { source, target, weight, min_span, source_offset, target_offset }
    }

    /// Where an edge starts.
    #[inline]
    pub fn source(&self, edge: EdgeId) -> NodeId {
        self.ends[edge][0]
    }

    /// Where an edge ends.
    #[inline]
    pub fn target(&self, edge: EdgeId) -> NodeId {
        self.ends[edge][1]
    }

    /// An edge's weight.
    #[inline]
    pub fn weight(&self, edge: EdgeId) -> u32 {
        self.weights.get(edge)
    }

    /// An edge's minimum span.
    #[inline]
    pub fn min_span(&self, edge: EdgeId) -> u32 {
        self.min_spans.get(edge)
    }

    /// Whether both ends of an edge are one node.
    #[inline]
    pub fn is_loop(&self, edge: EdgeId) -> bool {
        self.source(edge) == self.target(edge)
    }

    /// The edges that leave a node.
    #[inline]
    pub fn outgoing(&self, node: NodeId) -> &[EdgeId] {
        &self.outgoing.edges[self.outgoing.row(node)]
    }

    /// The edges that enter a node.
    #[inline]
    pub fn incoming(&self, node: NodeId) -> &[EdgeId] {
        &self.incoming.edges[self.incoming.row(node)]
    }

    /// The targets of [`Graph::outgoing`], in the same order.
    #[inline]
    pub fn successors(&self, node: NodeId) -> &[NodeId] {
        &self.outgoing.neighbors[self.outgoing.row(node)]
    }

    /// The sources of [`Graph::incoming`], in the same order.
    #[inline]
    pub fn predecessors(&self, node: NodeId) -> &[NodeId] {
        &self.incoming.neighbors[self.incoming.row(node)]
    }
}

impl Default for Graph {
    /// The graph without nodes.
    fn default() -> Self {
        Self::from_valid_edges(0, std::iter::empty())
    }
}

fn find_fault(node_count: usize, id: EdgeId, edge: &Edge) -> Option<GraphError> {
    let last = edge.source.max(edge.target);
    if id.index() >= Graph::MAX_SIZE {
        Some(GraphError::TooLarge)
    } else if last.index() >= node_count {
        Some(GraphError::UnknownNode { edge: id, node: last })
    } else if !(edge.source_offset.is_finite() && edge.target_offset.is_finite()) {
        Some(GraphError::OffsetNotFinite { edge: id })
    } else {
        None
    }
}

/// A value per edge, stored only as far as the last edge that departs from the usual one.
#[derive(Clone, Debug, PartialEq)]
struct Column<T> {
    usual: T,
    values: Vec<T>,
}

impl<T: Copy + PartialEq> Column<T> {
    fn new(usual: T) -> Self {
        Self { usual, values: Vec::new() }
    }

    #[inline]
    fn push(&mut self, index: usize, value: T) {
        if value != self.usual {
            self.values.resize(index, self.usual);
            self.values.push(value);
        }
    }

    #[inline]
    fn get(&self, edge: EdgeId) -> T {
        self.values.get(edge.index()).copied().unwrap_or(self.usual)
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Adjacency {
    starts: Vec<u32>,
    edges: Vec<EdgeId>,
    neighbors: Vec<NodeId>,
}

impl Adjacency {
    /// The lists of the nodes that are this end of their edges.
    fn new(node_count: usize, ends: &[[NodeId; 2]], end: usize) -> Self {
        let pairs = ends.iter().map(|ends| (ends[end], ends[1 - end]));
        let links = pairs.enumerate().filter(|(_, (from, to))| from != to);
        let mut starts = vec![0_u32; node_count + 2];
        links.clone().for_each(|(_, (from, _))| starts[from.index() + 2] += 1);
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let total = starts[node_count + 1] as usize;
        let mut edges = vec![EdgeId::default(); total];
        let mut neighbors = vec![NodeId::default(); total];
        for (index, (from, to)) in links {
            let next = &mut starts[from.index() + 1];
            edges[*next as usize] = EdgeId::from_index(index);
            neighbors[*next as usize] = to;
            *next += 1;
        }
        starts.pop();
        Self { starts, edges, neighbors }
    }

    #[inline]
    fn row(&self, node: NodeId) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node.index() + 1] as usize
    }
}

/// Why a list of edges is not a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    /// An edge names a node past the node count.
    UnknownNode {
        /// The edge.
        edge: EdgeId,
        /// The node that it names.
        node: NodeId,
    },
    /// A port offset is NaN or infinite.
    OffsetNotFinite {
        /// The edge.
        edge: EdgeId,
    },
    /// There are more nodes or edges than [`Graph::MAX_SIZE`].
    TooLarge,
    /// An edge's data is no [`Weight`](crate::Weight).
    InvalidWeight {
        /// The edge, counted in input order.
        edge: EdgeId,
    },
}

impl fmt::Display for GraphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownNode { edge, node } => write!(f, "edge {edge} names unknown node {node}"),
            Self::OffsetNotFinite { edge } => {
                write!(f, "edge {edge} has a port offset that is not a finite number")
            }
            Self::InvalidWeight { edge } => {
                write!(f, "the weight of edge {edge} is not a whole number from 0 to {}", u32::MAX)
            }
            Self::TooLarge => write!(f, "more than {} nodes or edges", Graph::MAX_SIZE),
        }
    }
}

impl std::error::Error for GraphError {}
