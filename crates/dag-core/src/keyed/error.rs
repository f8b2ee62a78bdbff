//! Errors that name the caller's keys.

use std::convert::Infallible;
use std::fmt;

use crate::GraphError;

/// Why a call on a [`KeyedGraph`](crate::KeyedGraph) with node keys `N` failed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum KeyedError<N, Cause = Infallible> {
    /// It is no graph.
    Graph(GraphError),
    /// It must be acyclic, but has a cycle through these nodes.
    Cycle(Vec<N>),
    /// It has no balanced layering: the two ways round this cycle differ in length.
    Unbalanced(Vec<N>),
    /// This node was given no place, or several.
    Misplaced(N),
    /// This node's box is negative, too large or not a number.
    InvalidBox(N),
    /// The method itself failed.
    Method(Cause),
}

impl<N, Cause> From<GraphError> for KeyedError<N, Cause> {
    fn from(error: GraphError) -> Self {
        Self::Graph(error)
    }
}

impl<N: fmt::Debug, Cause: fmt::Display> fmt::Display for KeyedError<N, Cause> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Graph(error) => error.fmt(f),
            Self::Cycle(nodes) => write!(f, "the graph has a cycle through {nodes:?}"),
            Self::Unbalanced(nodes) => {
                write!(
                    f,
                    "the graph is not balanced: the two ways round {nodes:?} differ in length"
                )
            }
            Self::Misplaced(node) => write!(f, "node {node:?} must be given exactly one place"),
            Self::InvalidBox(node) => {
                write!(f, "the box of node {node:?} is negative, too large or not a number")
            }
            Self::Method(cause) => cause.fmt(f),
        }
    }
}

impl<N: fmt::Debug, Cause: std::error::Error> std::error::Error for KeyedError<N, Cause> {}
