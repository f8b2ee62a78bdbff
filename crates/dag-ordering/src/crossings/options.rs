//! What a caller can ask of crossing minimisation, and how it can fail.

use std::fmt;
use std::ops::ControlFlow;

use dag_core::{Clusters, Direction, Effort, InvalidLayering, InvalidOrder, NodeId, Size};

/// Settings of [`minimize_crossings`](crate::minimize_crossings). Start from `default()`.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct OrderOptions<'a> {
    /// How long to search.
    pub effort: Effort,
    /// Picks among the search's random choices.
    pub seed: u64,
    /// Lets nodes change layers, and adds layers, for a clear gain in crossings. It has no effect
    /// with clusters, order constraints or edges within a layer.
    pub move_layers: bool,
    /// The size of each node, as if edges pointed down. The search weighs crossings against how far
    /// edges travel; a node without a size counts as 54 by 36.
    pub sizes: &'a [Size],
    /// Which way edges will point. On a screen, height costs more than width.
    pub direction: Direction,
    /// Groups of nodes that stay together.
    pub clusters: Option<&'a Clusters>,
    /// The first of each pair must lie left of the second, if they share a layer.
    pub left_of: &'a [(NodeId, NodeId)],
    /// As `left_of`, but a pair that contradicts earlier ones is dropped.
    pub preferred_left_of: &'a [(NodeId, NodeId)],
    /// Nodes whose outgoing edges leave from left to right in order of id, as far as the pairs
    /// above allow.
    pub ordered_outgoing: &'a [NodeId],
    /// The same for incoming edges.
    pub ordered_incoming: &'a [NodeId],
    /// An x for some nodes, by id, to start the search from.
    pub hints: &'a [Option<f64>],
    /// Hears the share done, from 0 to 1, on any thread. `Break` cancels the search.
    pub progress: Option<&'a (dyn Fn(f32) -> ControlFlow<()> + Sync)>,
}

impl OrderOptions<'_> {
    pub(super) fn check_nodes(&self, node_count: usize) -> Result<(), OrderError> {
        let pairs = self.left_of.iter().chain(self.preferred_left_of).map(|&(a, b)| a.max(b));
        let ordered = self.ordered_outgoing.iter().chain(self.ordered_incoming).copied();
        let unknown = pairs.chain(ordered).find(|node| node.index() >= node_count);
        unknown.map_or(Ok(()), |node| Err(OrderError::UnknownNode(node)))
    }

    pub(super) fn constrains_order(&self) -> bool {
        self.clusters.is_some_and(|clusters| !clusters.is_empty())
            || !(self.left_of.is_empty() && self.preferred_left_of.is_empty())
            || !(self.ordered_outgoing.is_empty() && self.ordered_incoming.is_empty())
            || self.hints.iter().any(Option::is_some)
    }
}

impl fmt::Debug for OrderOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrderOptions")
            .field("effort", &self.effort)
            .field("seed", &self.seed)
            .field("move_layers", &self.move_layers)
            .finish_non_exhaustive()
    }
}

/// Why no order was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderError {
    /// The layering is not one of this graph.
    Layering(InvalidLayering),
    /// An option names a node that the graph does not have.
    UnknownNode(NodeId),
    /// These left-of pairs cannot all hold while clusters stay together.
    Contradiction(Vec<(NodeId, NodeId)>),
    /// The progress callback asked to stop.
    Cancelled,
    /// The result failed its own check. This is a bug in this crate.
    Unsound(InvalidOrder),
}

impl fmt::Display for OrderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Layering(error) => error.fmt(f),
            Self::UnknownNode(node) => write!(f, "an order constraint names unknown node {node}"),
            Self::Contradiction(pairs) => {
                f.write_str("these constraints cannot all hold:")?;
                pairs.iter().try_for_each(|(left, right)| write!(f, " ({left} left of {right})"))
            }
            Self::Cancelled => f.write_str("ordering was cancelled"),
            Self::Unsound(error) => write!(f, "internal error in ordering: {error}"),
        }
    }
}

impl std::error::Error for OrderError {}
