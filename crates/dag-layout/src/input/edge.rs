//! Edges with their ports and labels.

use dag_core::internal::End;
use dag_core::{ClusterId, NodeId, Size};

use crate::Port;

/// An edge to route. Loops and parallel edges are ordinary.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Edge {
    source: NodeId,
    target: NodeId,
    weight: u32,
    min_span: u32,
    ranking: bool,
    /// Boxed, since most edges have none of it.
    details: Option<Box<Details>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
struct Details {
    source_port: Port,
    target_port: Port,
    label: Option<Size>,
    source_label: Option<Size>,
    target_label: Option<Size>,
    source_cluster: Option<ClusterId>,
    target_cluster: Option<ClusterId>,
    source_group: Option<u32>,
    target_group: Option<u32>,
    look: u32,
    invisible: bool,
}

/// All that an edge has at one end.
#[derive(Clone, Copy, Default)]
pub(crate) struct EdgeEnd {
    pub(crate) node: NodeId,
    pub(crate) port: Port,
    pub(crate) label: Option<Size>,
    pub(crate) cluster: Option<ClusterId>,
    pub(crate) group: Option<u32>,
}

impl EdgeEnd {
    /// A plain end.
    pub(crate) fn at(node: NodeId) -> Self {
        Self { node, ..Self::default() }
    }
}

impl Edge {
    /// An edge of weight 1 that descends at least one layer, with no ports or labels.
    pub fn new(source: NodeId, target: NodeId) -> Self {
        Self { source, target, weight: 1, min_span: 1, ranking: true, details: None }
    }

    /// Sets how much it matters that the edge is short, straight and not reversed. Within a layer
    /// it points to the right, unless it weighs 0.
    #[must_use]
    pub fn with_weight(self, weight: u32) -> Self {
        Self { weight, ..self }
    }

    /// Sets the fewest layers that the edge descends. With 0 it may lie within a layer. If a
    /// constraint puts it there, its nodes stand so many gaps apart.
    #[must_use]
    pub fn with_min_span(self, min_span: u32) -> Self {
        Self { min_span, ..self }
    }

    /// With `false`, the edge is drawn but has no say in the layers: it may point any way.
    #[must_use]
    pub fn with_ranking(self, ranking: bool) -> Self {
        Self { ranking, ..self }
    }

    /// Sets where the edge leaves its source.
    #[must_use]
    pub fn with_source_port(self, port: Port) -> Self {
        self.with_detail(|details| &mut details.source_port, port)
    }

    /// Sets where the edge meets its target.
    #[must_use]
    pub fn with_target_port(self, port: Port) -> Self {
        self.with_detail(|details| &mut details.target_port, port)
    }

    /// Keeps room of this size for a label along the edge.
    #[must_use]
    pub fn with_label(self, size: impl Into<Option<Size>>) -> Self {
        self.with_detail(|details| &mut details.label, size.into())
    }

    /// Keeps room of this size for a label at the source.
    #[must_use]
    pub fn with_source_label(self, size: impl Into<Option<Size>>) -> Self {
        self.with_detail(|details| &mut details.source_label, size.into())
    }

    /// Keeps room of this size for a label at the target.
    #[must_use]
    pub fn with_target_label(self, size: impl Into<Option<Size>>) -> Self {
        self.with_detail(|details| &mut details.target_label, size.into())
    }

    /// Starts the route on the border of a cluster that holds the source but not the target.
    #[must_use]
    pub fn with_source_cluster(self, cluster: impl Into<Option<ClusterId>>) -> Self {
        self.with_detail(|details| &mut details.source_cluster, cluster.into())
    }

    /// Ends the route on the border of a cluster that holds the target but not the source.
    #[must_use]
    pub fn with_target_cluster(self, cluster: impl Into<Option<ClusterId>>) -> Self {
        self.with_detail(|details| &mut details.target_cluster, cluster.into())
    }

    /// Makes the edge leave its source at the same point as the others of this group. A port wins.
    #[must_use]
    pub fn with_source_group(self, group: impl Into<Option<u32>>) -> Self {
        self.with_detail(|details| &mut details.source_group, group.into())
    }

    /// Makes the edge meet its target at the same point as the others of this group. A port wins.
    #[must_use]
    pub fn with_target_group(self, group: impl Into<Option<u32>>) -> Self {
        self.with_detail(|details| &mut details.target_group, group.into())
    }

    /// Numbers the way that the edge is painted, 0 by default. Only edges of one look
    /// [merge](crate::Options::merge_edges).
    #[must_use]
    pub fn with_look(self, look: u32) -> Self {
        self.with_detail(|details| &mut details.look, look)
    }

    /// Says that the edge will not be painted. Within a layer, other edges then cross it for free.
    #[must_use]
    pub fn with_invisible(self, invisible: bool) -> Self {
        self.with_detail(|details| &mut details.invisible, invisible)
    }

    /// Where the edge starts.
    pub fn source(&self) -> NodeId {
        self.source
    }

    /// Where the edge ends.
    pub fn target(&self) -> NodeId {
        self.target
    }

    /// Whether both ends are one node.
    pub fn is_loop(&self) -> bool {
        self.source == self.target
    }

    /// The weight.
    pub fn weight(&self) -> u32 {
        self.weight
    }

    /// The fewest layers that the edge descends.
    pub fn min_span(&self) -> u32 {
        self.min_span
    }

    /// Whether the edge has a say in the layers.
    pub fn ranking(&self) -> bool {
        self.ranking
    }

    /// Where the edge leaves its source.
    pub fn source_port(&self) -> Port {
        self.detail(|details| details.source_port)
    }

    /// Where the edge meets its target.
    pub fn target_port(&self) -> Port {
        self.detail(|details| details.target_port)
    }

    /// The size of the label along the edge.
    pub fn label(&self) -> Option<Size> {
        self.detail(|details| details.label)
    }

    /// The size of the label at the source.
    pub fn source_label(&self) -> Option<Size> {
        self.detail(|details| details.source_label)
    }

    /// The size of the label at the target.
    pub fn target_label(&self) -> Option<Size> {
        self.detail(|details| details.target_label)
    }

    /// The cluster on whose border the route starts.
    pub fn source_cluster(&self) -> Option<ClusterId> {
        self.detail(|details| details.source_cluster)
    }

    /// The cluster on whose border the route ends.
    pub fn target_cluster(&self) -> Option<ClusterId> {
        self.detail(|details| details.target_cluster)
    }

    /// The group with which it shares a point on its source.
    pub fn source_group(&self) -> Option<u32> {
        self.detail(|details| details.source_group)
    }

    /// The group with which it shares a point on its target.
    pub fn target_group(&self) -> Option<u32> {
        self.detail(|details| details.target_group)
    }

    /// The number of the way that it is painted.
    pub fn look(&self) -> u32 {
        self.detail(|details| details.look)
    }

    /// Whether it will not be painted.
    pub fn invisible(&self) -> bool {
        self.detail(|details| details.invisible)
    }

    /// Whether it has more than ends, a weight and a span.
    pub(crate) fn has_details(&self) -> bool {
        self.details.is_some()
    }

    /// The same edge between other nodes.
    pub(crate) fn with_ends(self, source: NodeId, target: NodeId) -> Self {
        Self { source, target, ..self }
    }

    pub(crate) fn end(&self, end: End) -> EdgeEnd {
        let node = [self.source, self.target][end];
        let Some(it) = &self.details else { return EdgeEnd::at(node) };
        let (port, label, cluster, group) = match end {
            End::Source => (it.source_port, it.source_label, it.source_cluster, it.source_group),
            End::Target => (it.target_port, it.target_label, it.target_cluster, it.target_group),
        };
        EdgeEnd { node, port, label, cluster, group }
    }

    pub(crate) fn with_end(self, end: End, new: EdgeEnd) -> Self {
        match end {
            End::Source => Self { source: new.node, ..self }
                .with_source_port(new.port)
                .with_source_label(new.label)
                .with_source_cluster(new.cluster)
                .with_source_group(new.group),
            End::Target => Self { target: new.node, ..self }
                .with_target_port(new.port)
                .with_target_label(new.label)
                .with_target_cluster(new.cluster)
                .with_target_group(new.group),
        }
    }

    fn detail<T: Default>(&self, field: impl FnOnce(&Details) -> T) -> T {
        self.details.as_deref().map(field).unwrap_or_default()
    }

    fn with_detail<T: Default + PartialEq>(
        mut self,
        field: impl FnOnce(&mut Details) -> &mut T,
        value: T,
    ) -> Self {
        if self.details.is_some() || value != T::default() {
            *field(self.details.get_or_insert_default()) = value;
            self.details.take_if(|details| **details == Details::default());
        }
        self
    }
}
