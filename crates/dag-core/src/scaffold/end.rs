//! The two ends of an edge.

use std::ops::{Index, IndexMut};

use crate::{EdgeId, Graph, NodeId, Side};

/// An end of an edge. Between layers, the source is the upper one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    /// Where it starts.
    Source,
    /// Where it stops.
    Target,
}

impl End {
    /// Source and target.
    pub const BOTH: [Self; 2] = [Self::Source, Self::Target];

    /// The far end.
    #[must_use]
    pub fn other(self) -> Self {
        [Self::Target, Self::Source][self]
    }

    /// The side of its node that faces the other end, for an edge between layers.
    pub fn facing(self) -> Side {
        [Side::Bottom, Side::Top][self]
    }

    /// The sign of y along the way from this end to the other.
    pub fn heading(self) -> f64 {
        [1.0, -1.0][self]
    }

    /// The node at this end of an edge.
    pub fn of(self, graph: &Graph, edge: EdgeId) -> NodeId {
        if self == Self::Source { graph.source(edge) } else { graph.target(edge) }
    }
}

impl<T> Index<End> for [T; 2] {
    type Output = T;
    #[inline]
    fn index(&self, end: End) -> &T {
        &self[end as usize]
    }
}

impl<T> IndexMut<End> for [T; 2] {
    #[inline]
    fn index_mut(&mut self, end: End) -> &mut T {
        &mut self[end as usize]
    }
}
