//! Nodes and clusters.

use std::sync::{Arc, LazyLock};

use dag_core::{ClusterId, Direction, Outline, Side, Size};

use super::{Align, Annotation, Fill, Font, Image, Label, Pen, Shape};

plain_data! {
    /// A node of a [`Diagram`](super::Diagram).
    pub struct Node {
        /// What its source calls it.
        pub name: Box<str>,
        /// What it shows. Its name, if there is no label.
        pub label: Option<Box<Label>>,
        /// Its shape and style.
        pub look: Arc<NodeLook>,
        /// The innermost cluster that holds it.
        pub cluster: Option<ClusterId>,
        /// What few nodes have.
        pub details: Option<Box<NodeDetails>>,
    }
}

impl Node {
    /// A node of the default look that shows its name.
    pub fn new(name: impl Into<Box<str>>) -> Self {
        static DEFAULT: LazyLock<Arc<NodeLook>> = LazyLock::new(Arc::default);
        Self::styled(name, Arc::clone(&DEFAULT))
    }

    /// A node of this look that shows its name.
    pub fn styled(name: impl Into<Box<str>>, look: Arc<NodeLook>) -> Self {
        Self { name: name.into(), label: None, look, cluster: None, details: None }
    }

    /// The node, showing `label`.
    #[must_use]
    pub fn with_label(self, label: impl Into<Label>) -> Self {
        Self { label: Some(Box::new(label.into())), ..self }
    }

    /// Its look, which is copied first if others share it.
    pub fn look_mut(&mut self) -> &mut NodeLook {
        Arc::make_mut(&mut self.look)
    }

    /// Its details, or the default ones.
    pub fn details(&self) -> &NodeDetails {
        static NONE: LazyLock<NodeDetails> = LazyLock::new(NodeDetails::default);
        self.details.as_deref().unwrap_or(&NONE)
    }

    /// Its details, which are made first if it has none.
    pub fn details_mut(&mut self) -> &mut NodeDetails {
        self.details.get_or_insert_default()
    }
}

impl Default for Node {
    fn default() -> Self {
        Self::new("")
    }
}

plain_data! {
    /// What few nodes have.
    #[derive(Default)]
    pub struct NodeDetails {
        /// A label that stands beside the node.
        pub outer_label: Option<Label>,
        /// Edges between nodes of one group are kept straight.
        pub group: Option<u32>,
        /// Whether its outgoing edges keep the order in which they were added.
        pub ordered_outgoing: bool,
        /// Whether its incoming edges keep the order in which they were added.
        pub ordered_incoming: bool,
        /// Its tooltip and link.
        pub annotation: Annotation,
    }
}

plain_data! {
    /// The shape and style that nodes share.
    pub struct NodeLook {
        /// An ellipse by default.
        pub shape: Shape,
        /// An outline of the caller's own, in place of the shape's.
        pub outline: Option<Outline>,
        /// The least size. Without one 54 by 36, or next to nothing for [`Shape::Point`] and
        /// [`Shape::Plain`]. Further peripheries add to it.
        pub min_size: Option<Size>,
        /// Whether it keeps `min_size`. A label that is too large is then scaled down, but not
        /// below 8 points.
        pub fixed_size: bool,
        /// Whether only the shape keeps `min_size`, and the node's box grows to hold the label.
        pub fixed_shape: bool,
        /// Whether it is as wide as it is high.
        pub regular: bool,
        /// How far a polygon is turned, clockwise.
        pub rotation: f64,
        /// The number of outlines, if not the shape's own.
        pub peripheries: Option<u8>,
        /// The room on each side of the label, if not 8 by 4.
        pub margin: Option<Size>,
        /// Where the label stands from top to bottom.
        pub label_align: Align,
        /// Whether the corners are round.
        pub rounded: bool,
        /// The radius of round corners, if not 8.
        pub corner_radius: Option<f64>,
        /// How far the slanted sides of a hexagon, trapezium or parallelogram reach in, if not in
        /// proportion to its width.
        pub slant: Option<f64>,
        /// Whether short lines cut off the corners.
        pub diagonals: bool,
        /// Whether it takes room but is not painted.
        pub invisible: bool,
        /// The outline.
        pub pen: Pen,
        /// The background.
        pub fill: Option<Fill>,
        /// A picture between the background and the label.
        pub image: Option<Box<Image>>,
        /// The labels' font.
        pub font: Font,
    }
}

impl Default for NodeLook {
    fn default() -> Self {
        Self {
            shape: Shape::Ellipse,
            outline: None,
            min_size: None,
            fixed_size: false,
            fixed_shape: false,
            regular: false,
            rotation: 0.0,
            peripheries: None,
            margin: None,
            label_align: Align::Center,
            rounded: false,
            corner_radius: None,
            slant: None,
            diagonals: false,
            invisible: false,
            pen: Pen::default(),
            fill: None,
            image: None,
            font: Font::default(),
        }
    }
}

plain_data! {
    /// A box round nodes and other clusters.
    pub struct Cluster {
        /// What its source calls it.
        pub name: String,
        /// The cluster that holds it.
        pub parent: Option<ClusterId>,
        /// Which way the edges within it flow, if not as round it.
        pub direction: Option<Direction>,
        /// The title.
        pub label: Option<Label>,
        /// The title's font.
        pub font: Font,
        /// The side that the title stands at. The top by default.
        pub label_side: Side,
        /// Where the title stands along that side.
        pub label_align: Align,
        /// The room inside the border. 8 by default.
        pub padding: f64,
        /// The border. A width of 0 leaves it out.
        pub pen: Pen,
        /// The background.
        pub fill: Option<Fill>,
        /// Whether the corners are round.
        pub rounded: bool,
        /// Whether it takes room but is not painted.
        pub invisible: bool,
        /// Its tooltip and link.
        pub annotation: Annotation,
    }
}

impl Cluster {
    /// A cluster with a black border and no title.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            parent: None,
            direction: None,
            label: None,
            font: Font::default(),
            label_side: Side::Top,
            label_align: Align::Center,
            padding: 8.0,
            pen: Pen::default(),
            fill: None,
            rounded: false,
            invisible: false,
            annotation: Annotation::default(),
        }
    }
}

impl Default for Cluster {
    fn default() -> Self {
        Self::new("")
    }
}
