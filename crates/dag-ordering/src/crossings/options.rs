//! What a caller can ask of crossing minimisation, and how it can fail.

use std::fmt;
use std::ops::ControlFlow;

use dag_core::internal::Buckets;
use dag_core::{Clusters, Direction, Effort, InvalidLayering, InvalidOrder, NodeId, Size};

/// Settings of [`minimize_crossings`](crate::minimize_crossings). Start from `default()`.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct OrderOptions<'a> {
    /// How long to search.
    pub effort: Effort,
    /// Picks among the search's random choices.
    pub seed: u64,
    /// Lets nodes change layers, and adds layers, for a clear gain in crossings. Edges within a
    /// layer stay so. It has no effect with `hints`.
    pub move_layers: bool,
    /// When layers move, the first of each pair stays above the second, or at least level with it if
    /// it starts so. A pair both ways round keeps two nodes on one layer.
    pub keep_above: &'a [(NodeId, NodeId)],
    /// The size of each node, as if edges pointed down. The search weighs crossings against how far
    /// edges travel; a node without a size counts as 54 by 36.
    pub sizes: &'a [Size],
    /// Which way edges will point. On a screen, height costs more than width.
    pub direction: Direction,
    /// Whether edges will share trunks. Most crossings of a large graph then go anyway, so its search
    /// stops sooner.
    pub edges_merge: bool,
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
    /// With `hints`: for each edge, an x in each layer that it passes, or none.
    #[doc(hidden)]
    pub traces: Option<&'a Buckets<f64>>,
    /// Hears the share done, from 0 to 1, on any thread. `Break` cancels the search.
    pub progress: Option<&'a (dyn Fn(f32) -> ControlFlow<()> + Sync)>,
}

impl OrderOptions<'_> {
    pub(super) fn check_nodes(&self, node_count: usize) -> Result<(), OrderError> {
        let pairs = [self.left_of, self.preferred_left_of, self.keep_above]
            .into_iter()
            .flatten()
            .map(|&(a, b)| a.max(b));
        let ordered = self.ordered_outgoing.iter().chain(self.ordered_incoming).copied();
        let unknown = pairs.chain(ordered).find(|node| node.index() >= node_count);
        unknown.map_or(Ok(()), |node| Err(OrderError::UnknownNode(node)))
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
