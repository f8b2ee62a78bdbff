//! How to lay a graph out.

use std::ops::RangeInclusive;

use dag_core::Effort;
use dag_layering::Method;

use crate::{AcyclicMethod, Direction, EdgeLabels, EdgeStyle, Spacing};

/// The settings of a layout. Start from the default and change fields.
///
/// ```
/// use dag_layout::{Effort, Options};
///
/// let mut options = Options::default();
/// options.effort = Effort::Best;
/// options.max_width = Some(8);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Options {
    /// How much work to spend on a better drawing.
    pub effort: Effort,
    /// How to choose the edges that point against the flow.
    pub acyclic: AcyclicMethod,
    /// How to assign nodes to layers.
    pub layering: LayeringMethod,
    /// The most nodes on a layer, counted over the whole drawing.
    pub max_width: Option<usize>,
    /// The shape of the window that the drawing is for, as width over height, from 0.01 to 100. Wide
    /// layers are folded, long drawings wrapped and components packed, so that it shows as large as
    /// it can there. Without it nothing wraps.
    pub aspect: Option<f64>,
    /// Which way the edges flow.
    pub direction: Direction,
    /// The shape of routes.
    pub edge_style: EdgeStyle,
    /// Lets long edges with one source, or one target, share a trunk. Each still has its own route.
    pub merge_edges: bool,
    /// Whether labels stand beside their edges or on them.
    pub edge_labels: EdgeLabels,
    /// The gaps between nodes, between layers and between edges.
    pub spacing: Spacing,
    /// Keeps the children of each node in the order of their edges, even at the cost of crossings.
    pub keep_order: bool,
    /// Draws all components side by side on the same layers, and does not pack them.
    pub shared_layers: bool,
    /// Starts the random choices. The same seed gives the same layout.
    pub seed: u64,
    /// Turns a [`Conflict`](crate::Conflict) from an error into a [`Note`](crate::Note), and draws
    /// the graph without the demand that cannot be met.
    pub lenient: bool,
    /// Bounds past which a request is refused.
    pub limits: Limits,
}

impl Options {
    /// The values that [`Options::aspect`] may have.
    pub const ASPECTS: RangeInclusive<f64> = 0.01..=100.0;
}

/// How nodes are assigned to layers. Later phases change the layers only under `Auto`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum LayeringMethod {
    /// Short edges and compact clusters; nodes then change layers where that saves crossings.
    #[default]
    Auto,
    /// Each node as high as it can be: the fewest layers.
    LongestPath,
    /// The fewest layers, with nodes spread evenly along their paths.
    Uniform,
    /// The least total edge length.
    MinLength,
    /// The shortest longest edge.
    MinLongestEdge,
    /// List scheduling by critical path, within [`Options::max_width`].
    List,
    /// Coffman and Graham's scheduling, within [`Options::max_width`].
    CoffmanGraham,
    /// Every edge spans exactly one layer. Fails on a graph that has no such layering.
    Balanced,
}

impl LayeringMethod {
    /// The method that gives the first layers.
    pub(crate) fn first(self) -> Method {
        match self {
            Self::Auto | Self::MinLength => Method::MinLength,
            Self::LongestPath => Method::LongestPath,
            Self::Uniform => Method::Uniform,
            Self::MinLongestEdge => Method::MinLongestEdge,
            Self::List => Method::List,
            Self::CoffmanGraham => Method::CoffmanGraham,
            Self::Balanced => Method::Balanced,
        }
    }
}

/// Bounds that keep a small request from costing much memory. The defaults are far above real use.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Limits {
    /// The greatest minimum span of an edge: 10,000.
    pub min_span: u32,
    /// The most layers, added up over the components: 5,000,000.
    pub layers: usize,
    /// The greatest width or height of the picture: 10^9 points.
    pub picture_size: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { min_span: 10_000, layers: 5_000_000, picture_size: 1e9 }
    }
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::min_span`].
    MinSpan,
    /// [`Limits::layers`].
    Layers,
    /// [`Limits::picture_size`].
    PictureSize,
}
