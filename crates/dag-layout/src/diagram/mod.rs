//! A graph with names, text and styles: what `dag-io` reads and `dag-render` measures and paints.
//!
//! A [`Diagram`] is plain data. Lengths are in points and angles in degrees. Nodes and edges that
//! look alike share one [`NodeLook`] or [`EdgeLook`], and what few of them have is boxed, so a
//! plain node or edge takes 48 bytes besides its name.
//!
//! ```
//! use dag_layout::diagram::{Diagram, Edge, Node, Shape};
//!
//! let mut diagram = Diagram::default();
//! let fetch = diagram.add_node(Node::new("fetch"));
//! let mut build = Node::new("build").with_label("Build\nand link");
//! build.look_mut().shape = Shape::Box;
//! let build = diagram.add_node(build);
//! diagram.add_edge(Edge::new(fetch, build).with_label("sources"));
//! assert_eq!(&*diagram.nodes[build].name, "build");
//! ```

/// Gives a type the serde form of this module: any field may be left out, variants are kebab-case.
macro_rules! plain_data {
    ($(#[$meta:meta])* pub struct $($rest:tt)*) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(
            feature = "serde",
            derive(serde::Serialize, serde::Deserialize),
            serde(default, deny_unknown_fields)
        )]
        #[non_exhaustive]
        pub struct $($rest)*
    };
    ($(#[$meta:meta])* pub enum $($rest:tt)*) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(
            feature = "serde",
            derive(serde::Serialize, serde::Deserialize),
            serde(rename_all = "kebab-case")
        )]
        #[non_exhaustive]
        pub enum $($rest)*
    };
}

mod annotation;
mod arrow;
mod edge;
mod image;
mod label;
mod node;
mod paint;
mod paper;
mod shape;
mod symbol;
mod table;

use dag_core::{ClusterId, EdgeId, Layer, NodeId, Side, Size};

pub use annotation::Annotation;
pub use arrow::{Arrow, ArrowPart, ArrowShape, Half};
pub use edge::{Edge, EdgeDetails, EdgeLook, End};
pub use image::{Image, Stretch};
pub use label::{Align, Field, Font, Label, Line, Run, RunStyle, Script};
pub use node::{Cluster, Node, NodeDetails, NodeLook};
pub use paint::{Band, Color, Dash, Fill, Pen};
pub use paper::Paper;
pub use shape::Shape;
pub use symbol::Symbol;
pub use table::{Cell, Frame, Row, Table};

use crate::{Constraint, Options};

plain_data! {
    /// A styled graph, with the options that it asks to be laid out with.
    ///
    /// Ids are places in `nodes`, `edges` and `clusters`, and are the same in its layout.
    pub struct Diagram {
        /// The graph's name. It is not drawn.
        pub name: String,
        /// Whether its source called it directed. Arrowheads are each edge's own.
        pub directed: bool,
        /// The nodes.
        pub nodes: Vec<Node>,
        /// The edges.
        pub edges: Vec<Edge>,
        /// The clusters.
        pub clusters: Vec<Cluster>,
        /// Demands on layers and order.
        pub constraints: Vec<Constraint>,
        /// The edges to reverse, if the layout is not to choose them.
        pub reversed: Option<Vec<EdgeId>>,
        /// Each node's layer, if the layout is not to choose it.
        pub layers: Option<Vec<Layer>>,
        /// All nodes from left to right, if the layout is not to order them.
        pub order: Option<Vec<NodeId>>,
        /// How to lay it out.
        pub options: Options,
        /// What is round and behind the drawing.
        pub canvas: Canvas,
    }
}

impl Diagram {
    /// Appends a node, in O(1). Names need not differ.
    pub fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::from_index(self.nodes.len() - 1)
    }

    /// Appends an edge, in O(1).
    pub fn add_edge(&mut self, edge: Edge) -> EdgeId {
        self.edges.push(edge);
        EdgeId::from_index(self.edges.len() - 1)
    }

    /// Appends a cluster, in O(1).
    pub fn add_cluster(&mut self, cluster: Cluster) -> ClusterId {
        self.clusters.push(cluster);
        ClusterId::from_index(self.clusters.len() - 1)
    }
}

impl Default for Diagram {
    fn default() -> Self {
        Self {
            name: String::new(),
            directed: true,
            nodes: Vec::new(),
            edges: Vec::new(),
            clusters: Vec::new(),
            constraints: Vec::new(),
            reversed: None,
            layers: None,
            order: None,
            options: Options::default(),
            canvas: Canvas::default(),
        }
    }
}

plain_data! {
    /// The background, margin and caption of a picture.
    pub struct Canvas {
        /// The caption.
        pub label: Option<Label>,
        /// The caption's font.
        pub font: Font,
        /// [`Side::Top`] puts the caption above the drawing. It is below by default.
        pub label_side: Side,
        /// Where the caption stands along that side.
        pub label_align: Align,
        /// White by default.
        pub background: Option<Fill>,
        /// The room on each side of the drawing. 4 by 4 by default.
        pub padding: Size,
        /// A larger picture is shown scaled down to this size. The layout is not changed.
        pub max_size: Option<Size>,
        /// The tooltip and link of the whole picture.
        pub annotation: Annotation,
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            label: None,
            font: Font::default(),
            label_side: Side::Bottom,
            label_align: Align::Center,
            background: Some(Fill::Solid(Color::WHITE)),
            padding: Size::new(4.0, 4.0),
            max_size: None,
            annotation: Annotation::default(),
        }
    }
}
