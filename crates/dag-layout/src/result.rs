//! The finished layout.

use dag_core::{ClusterId, Drawing, EdgeDrawing, EdgeId, Layer, NodeId, Point, Rect, Route};

use crate::{Note, Place};

/// Boxes, layers and routes, by the ids of the [`Input`](crate::Input).
///
/// Units are points and y grows downward. Accessors take O(1) time. Those that take an id expect
/// one of the input, like slice indexing; the `get_` forms take any.
///
/// Its [`Display`](std::fmt::Display) form is a stable, rounded text with a line per item, made for
/// snapshot tests and readable diffs.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Layout {
    pub(crate) bounds: Rect,
    pub(crate) drawing: Drawing,
    pub(crate) slots: Vec<Slot>,
    pub(crate) links: Vec<Link>,
    pub(crate) notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Slot {
    pub(crate) layer: Layer,
    pub(crate) order: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Link {
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) reversed: bool,
}

impl Layout {
    /// The smallest box round all nodes, routes, labels and clusters. It starts at (0, 0).
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Where a node is.
    ///
    /// # Panics
    /// If the input has no such node.
    pub fn node(&self, id: NodeId) -> NodeLayout {
        NodeLayout { id, rect: self.drawing.nodes[id], slot: self.slots[id] }
    }

    /// Where a node is, if the input has it.
    pub fn get_node(&self, id: NodeId) -> Option<NodeLayout> {
        (id.index() < self.node_count()).then(|| self.node(id))
    }

    /// All nodes, in order of id.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeLayout> + Clone {
        NodeId::range(self.node_count()).map(|id| self.node(id))
    }

    /// How an edge runs.
    ///
    /// # Panics
    /// If the input has no such edge.
    pub fn edge(&self, id: EdgeId) -> EdgeLayout<'_> {
        EdgeLayout { id, drawing: &self.drawing.edges[id], link: self.links[id] }
    }

    /// How an edge runs, if the input has it.
    pub fn get_edge(&self, id: EdgeId) -> Option<EdgeLayout<'_>> {
        (id.index() < self.edge_count()).then(|| self.edge(id))
    }

    /// All edges, in order of id.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeLayout<'_>> + Clone {
        EdgeId::range(self.edge_count()).map(|id| self.edge(id))
    }

    /// The box of a cluster, if it exists and has nodes.
    pub fn cluster(&self, id: ClusterId) -> Option<Rect> {
        self.drawing.clusters.get(id.index()).copied().flatten()
    }

    /// The box of a cluster's title, if it has one.
    pub fn cluster_title(&self, id: ClusterId) -> Option<Rect> {
        self.drawing.cluster_titles.get(id.index()).copied().flatten()
    }

    /// The box of the label beside a node, if it has one. O(log V).
    pub fn outer_label(&self, id: NodeId) -> Option<Rect> {
        let labels = &self.drawing.outer_labels;
        labels.binary_search_by_key(&id, |label| label.0).ok().map(|index| labels[index].1)
    }

    /// The bare geometry, which is what [`metrics`](crate::metrics) judges.
    pub fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// Budgets that ran out and the first hundred demands that were given up.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    // A deserialised layout may have lists of unequal length.
    fn node_count(&self) -> usize {
        self.slots.len().min(self.drawing.nodes.len())
    }

    fn edge_count(&self) -> usize {
        self.links.len().min(self.drawing.edges.len())
    }
}

/// Where a node is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NodeLayout {
    id: NodeId,
    rect: Rect,
    slot: Slot,
}

impl NodeLayout {
    /// The node's id.
    pub fn id(&self) -> NodeId {
        self.id
    }

    /// Its bounding box.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// The middle of its box.
    pub fn center(&self) -> Point {
        self.rect.center
    }

    /// Its layer. Components that are packed apart each have their own line for a layer.
    pub fn layer(&self) -> Layer {
        self.slot.layer
    }

    /// How many nodes of its layer come before it: from the left, or from the top when layers run
    /// sideways.
    pub fn order(&self) -> u32 {
        self.slot.order
    }

    /// What [`Input::set_previous`](crate::Input::set_previous) takes to stay close to this.
    pub fn place(&self) -> Place {
        Place::new(self.center(), self.layer())
    }
}

/// How an edge runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgeLayout<'a> {
    id: EdgeId,
    drawing: &'a EdgeDrawing,
    link: Link,
}

impl<'a> EdgeLayout<'a> {
    /// The edge's id.
    pub fn id(&self) -> EdgeId {
        self.id
    }

    /// The node at which the route starts.
    pub fn source(&self) -> NodeId {
        self.link.source
    }

    /// The node at which the route ends.
    pub fn target(&self) -> NodeId {
        self.link.target
    }

    /// Whether the edge points against the flow: that of the drawing, or of a cluster round both ends.
    pub fn reversed(&self) -> bool {
        self.link.reversed
    }

    /// The line from source to target, reversed or not.
    pub fn route(&self) -> &'a Route {
        self.drawing.route()
    }

    /// The box of the label along the edge.
    pub fn label(&self) -> Option<Rect> {
        self.drawing.label()
    }

    /// The box of the label at the source.
    pub fn source_label(&self) -> Option<Rect> {
        self.drawing.source_label()
    }

    /// The box of the label at the target.
    pub fn target_label(&self) -> Option<Rect> {
        self.drawing.target_label()
    }
}
