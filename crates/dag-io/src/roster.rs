//! A diagram under construction, whose nodes are found by name.

use std::sync::Arc;

use dag_layout::NodeId;
use dag_layout::diagram::{Diagram, Edge, EdgeLook, Node, NodeLook};

use crate::interner::Interner;
use crate::reading::Reading;
use crate::{Limit, Limits, ReadError, ReadErrorKind};

/// Adds nodes and edges within the limits.
pub(crate) struct Roster {
    pub(crate) diagram: Diagram,
    names: Interner,
    limits: Limits,
    /// The looks that the theme gives.
    pub(crate) node_look: Arc<NodeLook>,
    pub(crate) edge_look: Arc<EdgeLook>,
}

impl Roster {
    pub(crate) fn new(&Reading { limits, theme, .. }: &Reading) -> Self {
        let mut diagram = Diagram::default();
        diagram.canvas = theme.canvas();
        let (node_look, edge_look) = (Arc::new(theme.node(theme.shape())), Arc::new(theme.edge()));
        Self { diagram, names: Interner::default(), limits, node_look, edge_look }
    }

    /// An edge of the usual look, which is not added yet.
    #[inline]
    pub(crate) fn edge(&self, source: NodeId, target: NodeId) -> Edge {
        Edge::styled(source, target, Arc::clone(&self.edge_look))
    }

    /// The node of this name, which is added if it is new.
    #[inline]
    pub(crate) fn node(&mut self, name: &str) -> Result<NodeId, ReadError> {
        let (number, is_new) = self.names.intern(name);
        if is_new {
            self.limits.check(Limit::Nodes, self.names.len())?;
            self.diagram.add_node(Node::styled(name, Arc::clone(&self.node_look)));
        }
        Ok(NodeId::new(number))
    }

    /// Adds a node whose name must be new.
    pub(crate) fn declare(&mut self, name: &str) -> Result<NodeId, ReadError> {
        let before = self.names.len();
        let id = self.node(name)?;
        if id.index() < before {
            Err(ReadErrorKind::DuplicateId(name.into()).into())
        } else {
            Ok(id)
        }
    }

    /// Makes the coming lookups of `names` quicker.
    pub(crate) fn prefetch<'a>(&self, names: impl Iterator<Item = &'a str>) {
        self.names.prefetch(names);
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        self.names.find(name).map(NodeId::new)
    }

    /// The node of this name, which must exist.
    pub(crate) fn require(&self, name: &str) -> Result<NodeId, ReadError> {
        self.find(name).ok_or_else(|| ReadErrorKind::UnknownId(name.into()).into())
    }

    /// Each source with each target. Fails at once if an edge for each would pass the limit.
    pub(crate) fn pairs<'a>(
        &self,
        sources: &'a [NodeId],
        targets: &'a [NodeId],
    ) -> Result<impl Iterator<Item = (NodeId, NodeId)> + use<'a>, ReadError> {
        let added = sources.len().saturating_mul(targets.len());
        self.limits.check(Limit::Edges, self.diagram.edges.len().saturating_add(added))?;
        Ok(sources.iter().flat_map(move |&source| targets.iter().map(move |&it| (source, it))))
    }

    #[inline]
    pub(crate) fn add_edge(&mut self, edge: Edge) -> Result<(), ReadError> {
        self.limits.check(Limit::Edges, self.diagram.edges.len() + 1)?;
        self.diagram.add_edge(edge);
        Ok(())
    }
}
