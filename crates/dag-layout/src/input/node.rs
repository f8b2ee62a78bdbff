//! Nodes and the clusters that hold them.

use dag_core::{ClusterId, Size};

use crate::{Direction, Outline, Side};

/// A node to place: its size, and how it relates to the others.
///
/// The default is a box of 54 by 36 points in no cluster.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Node {
    size: Size,
    outline: Outline,
    pub(crate) cluster: Option<ClusterId>,
    group: Option<u32>,
    /// Boxed, since few nodes have one.
    outer_label: Option<Box<Size>>,
    ordered_outgoing: bool,
    ordered_incoming: bool,
}

impl Node {
    /// A box of this size.
    pub fn new(size: Size) -> Self {
        Self {
            size,
            outline: Outline::default(),
            cluster: None,
            group: None,
            outer_label: None,
            ordered_outgoing: false,
            ordered_incoming: false,
        }
    }

    /// Sets the size of the bounding box.
    #[must_use]
    pub fn with_size(self, size: Size) -> Self {
        Self { size, ..self }
    }

    /// Sets the line within the box on which edges end.
    #[must_use]
    pub fn with_outline(self, outline: Outline) -> Self {
        Self { outline, ..self }
    }

    /// Puts the node directly inside a cluster.
    #[must_use]
    pub fn with_cluster(self, cluster: impl Into<Option<ClusterId>>) -> Self {
        Self { cluster: cluster.into(), ..self }
    }

    /// Puts the node in a group. Edges within one group are kept straight.
    #[must_use]
    pub fn with_group(self, group: impl Into<Option<u32>>) -> Self {
        Self { group: group.into(), ..self }
    }

    /// Keeps room of this size for a label beside the node.
    #[must_use]
    pub fn with_outer_label(self, size: impl Into<Option<Size>>) -> Self {
        Self { outer_label: size.into().map(Box::new), ..self }
    }

    /// Makes the outgoing edges leave from left to right in the order of their ids.
    #[must_use]
    pub fn with_ordered_outgoing(self, ordered_outgoing: bool) -> Self {
        Self { ordered_outgoing, ..self }
    }

    /// Makes the incoming edges arrive from left to right in the order of their ids.
    #[must_use]
    pub fn with_ordered_incoming(self, ordered_incoming: bool) -> Self {
        Self { ordered_incoming, ..self }
    }

    /// The size of the bounding box.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The line on which edges end.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// The innermost cluster round the node.
    pub fn cluster(&self) -> Option<ClusterId> {
        self.cluster
    }

    /// The node's group.
    pub fn group(&self) -> Option<u32> {
        self.group
    }

    /// The size of the label beside the node.
    pub fn outer_label(&self) -> Option<Size> {
        self.outer_label.as_deref().copied()
    }

    /// Whether the outgoing edges keep their order.
    pub fn ordered_outgoing(&self) -> bool {
        self.ordered_outgoing
    }

    /// Whether the incoming edges keep their order.
    pub fn ordered_incoming(&self) -> bool {
        self.ordered_incoming
    }
}

impl Default for Node {
    fn default() -> Self {
        Self::new(Size::new(54.0, 36.0))
    }
}

impl From<Size> for Node {
    fn from(size: Size) -> Self {
        Self::new(size)
    }
}

/// A box round some nodes and other clusters, which nothing else enters but edges.
///
/// A cluster without nodes gets no box.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Cluster {
    pub(crate) parent: Option<ClusterId>,
    title: Option<Size>,
    title_side: Side,
    title_position: f64,
    padding: f64,
    direction: Option<Direction>,
}

impl Cluster {
    /// A top-level cluster with no title and 8 points of padding.
    pub fn new() -> Self {
        Self {
            parent: None,
            title: None,
            title_side: Side::Top,
            title_position: 0.5,
            padding: 8.0,
            direction: None,
        }
    }

    /// Nests the cluster in one that was added before it.
    #[must_use]
    pub fn with_parent(self, parent: impl Into<Option<ClusterId>>) -> Self {
        Self { parent: parent.into(), ..self }
    }

    /// Keeps room of this size for a title.
    #[must_use]
    pub fn with_title(self, title: impl Into<Option<Size>>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Moves the title from the top of the finished box to another side.
    #[must_use]
    pub fn with_title_side(self, title_side: Side) -> Self {
        Self { title_side, ..self }
    }

    /// Sets where along its side the title would best stand, from 0 (left) to 1 (right). It starts in
    /// the middle, and slides to keep clear of edges.
    #[must_use]
    pub fn with_title_position(self, title_position: f64) -> Self {
        Self { title_position: title_position.clamp(0.0, 1.0), ..self }
    }

    /// Sets the room between the border and the contents.
    #[must_use]
    pub fn with_padding(self, padding: f64) -> Self {
        Self { padding, ..self }
    }

    /// Lets the edges within it flow their own way. If that differs from the way round it, the cluster
    /// is drawn by itself and then placed like one node, and all in it have that node's layer. A
    /// cluster with no edge inside is not turned if edges reach its members.
    #[must_use]
    pub fn with_direction(self, direction: impl Into<Option<Direction>>) -> Self {
        Self { direction: direction.into(), ..self }
    }

    /// Which way the edges within it flow, if it has a way of its own.
    pub fn direction(&self) -> Option<Direction> {
        self.direction
    }

    /// The cluster directly round this one.
    pub fn parent(&self) -> Option<ClusterId> {
        self.parent
    }

    /// The size of the title.
    pub fn title(&self) -> Option<Size> {
        self.title
    }

    /// The side that has the title.
    pub fn title_side(&self) -> Side {
        self.title_side
    }

    /// Where along its side the title would best stand.
    pub fn title_position(&self) -> f64 {
        self.title_position
    }

    /// The room between the border and the contents.
    pub fn padding(&self) -> f64 {
        self.padding
    }
}

impl Default for Cluster {
    fn default() -> Self {
        Self::new()
    }
}
