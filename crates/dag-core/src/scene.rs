//! Sizes, shapes and gaps: all that a drawing needs beside the graph and its order.

use std::collections::BTreeMap;
use std::fmt;

use crate::scaffold::LabelPlace;
use crate::{ClusterId, Clusters, EdgeId, Graph, InvalidOrder, NodeId, Outline, Port, Side, Size};

/// The least distances in a drawing, in points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Spacing {
    /// Between two nodes of a layer. 18 by default.
    pub node_gap: f64,
    /// Between two layers. 36 by default. Labels and tracks of edges may widen it.
    pub layer_gap: f64,
    /// Between two edges that pass a layer side by side. 8 by default.
    pub edge_gap: f64,
    /// How many times the edge gap may grow, 4 by default. It doubles in any drawing and grows
    /// further in a tall one, unless many edges pass one layer. At 1 or less it stays as it is.
    pub edge_gap_growth: f64,
    /// Between two components. 24 by default.
    pub component_gap: f64,
}

impl Default for Spacing {
    fn default() -> Self {
        Self {
            node_gap: 18.0,
            layer_gap: 36.0,
            edge_gap: 8.0,
            edge_gap_growth: 4.0,
            component_gap: 24.0,
        }
    }
}

impl Spacing {
    /// The gap between a node and an edge that passes it: the edge gap, or half the node gap if
    /// that is more.
    pub fn beside_node(&self) -> f64 {
        self.edge_gap.max(self.node_gap / 2.0)
    }
    /// Whether every gap is a length from 0 to [`Size::MAX_LENGTH`].
    pub fn is_valid(&self) -> bool {
        Size::new(self.node_gap, self.layer_gap).is_valid()
            && Size::new(self.edge_gap, self.component_gap).is_valid()
            && Size::new(self.edge_gap_growth, 0.0).is_valid()
    }

    /// The gaps for a drawing of this height, in which so many edges pass the busiest layer.
    pub(crate) fn grown(self, passing: u32, height: f64) -> Self {
        /// What growth may add to the width of that layer. Bundles of hundreds of edges cannot be
        /// traced at any gap, and doubling it would add a quarter to the area of large real graphs.
        const MOST_ADDED: f64 = 400.0;
        /// A tall drawing is seen scaled down. With a gap for so much of its height, edges stay six
        /// pixels apart in a window 800 high.
        const HEIGHT_PER_GAP: f64 = 130.0;
        let wanted = (height / HEIGHT_PER_GAP - self.edge_gap).floor().max(self.edge_gap);
        let growth = wanted.min(self.edge_gap * (self.edge_gap_growth - 1.0));
        // Whole points, so that a small edit seldom changes the gap.
        let growth = growth.min((MOST_ADDED / f64::from(passing.max(1))).floor()).max(0.0);
        Self { edge_gap: self.edge_gap + growth, ..self }
    }
}

/// How edges are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum EdgeStyle {
    /// Smooth curves.
    #[default]
    Spline,
    /// Straight pieces at any angle.
    Polyline,
    /// Horizontal and vertical pieces.
    Orthogonal,
}

/// Where the label of an edge stands. Labels at its ends always stand beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum EdgeLabels {
    /// Beside the line, on the side that has room.
    #[default]
    Beside,
    /// On the line, which runs behind it.
    On,
}

/// The measures of a graph that is drawn from top to bottom.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// One for each node.
    pub nodes: Vec<NodeShape>,
    /// The edges that have ports or labels, or end on a cluster.
    pub edges: BTreeMap<EdgeId, EdgeShape>,
    /// The clusters that the order was made for.
    pub clusters: Clusters,
    /// One for each cluster.
    pub cluster_shapes: Vec<ClusterShape>,
    /// The gaps.
    pub spacing: Spacing,
    /// Whether loops go on the left rather than the right, and labels too where both sides would do.
    pub labels_on_left: bool,
    /// Whether labels stand beside their edges or on them.
    pub edge_labels: EdgeLabels,
    /// By edge id: long edges of one class share a trunk from a common source, or to a common
    /// target. Those without a class, or past the end of the list, keep to themselves.
    pub merge_classes: Vec<Option<u32>>,
    /// By what share the gaps were widened only to fill a window. Edges may be so much flatter.
    #[doc(hidden)]
    pub spare_width: f64,
    /// For each layer from the top, its y in an earlier drawing. Gaps keep their heights if they can.
    #[doc(hidden)]
    pub old_lines: Vec<Option<f64>>,
}

impl Scene {
    /// Boxes of these sizes, with plain edges and no clusters.
    pub fn new(sizes: impl IntoIterator<Item = Size>) -> Self {
        Self { nodes: sizes.into_iter().map(NodeShape::new).collect(), ..Self::default() }
    }

    /// Checks that these are measures of `graph`, in linear time.
    ///
    /// # Errors
    /// The first count that differs, or the first thing with an unknown id or an invalid number.
    pub fn validate(&self, graph: &Graph) -> Result<(), SceneError> {
        if self.nodes.len() != graph.node_count() {
            return Err(SceneError::NodeCount {
                graph: graph.node_count(),
                given: self.nodes.len(),
            });
        }
        let (clusters, given) = (self.clusters.len(), self.cluster_shapes.len());
        if clusters != given {
            return Err(SceneError::ClusterCount { clusters, given });
        }
        let valid = |label: Option<Size>| label.is_none_or(Size::is_valid);
        let node = |shape: &NodeShape| {
            shape.size.is_valid() && shape.outline.is_valid() && valid(shape.outer_label)
        };
        let end = |end: EndShape| {
            end.port.is_valid() && valid(end.label) && end.cluster.is_none_or(|c| c.index() < given)
        };
        let edge = |id: &EdgeId, shape: &EdgeShape| {
            id.index() < graph.edge_count()
                && valid(shape.label)
                && end(shape.source)
                && end(shape.target)
        };
        let cluster = |shape: ClusterShape| {
            Size::new(shape.padding, 0.0).is_valid()
                && valid(shape.title)
                && (0.0..=1.0).contains(&shape.title_position)
        };
        let fault = (graph.nodes().find(|&id| !node(&self.nodes[id])).map(SceneError::Node))
            .or_else(|| self.edges.iter().find(|e| !edge(e.0, e.1)).map(|e| SceneError::Edge(*e.0)))
            .or_else(|| {
                self.clusters
                    .ids()
                    .find(|&id| !cluster(self.cluster_shapes[id]))
                    .map(SceneError::Cluster)
            })
            .or_else(|| (!self.spacing.is_valid()).then_some(SceneError::Spacing));
        fault.map_or(Ok(()), Err)
    }

    /// The side of an edge that its labels go on, and of a node that its loops go on.
    #[doc(hidden)]
    pub fn label_side(&self) -> Side {
        if self.labels_on_left { Side::Left } else { Side::Right }
    }

    /// Whether a label at this place stands on its edge.
    #[doc(hidden)]
    pub fn is_on_edge(&self, place: LabelPlace) -> bool {
        self.edge_labels == EdgeLabels::On && place == LabelPlace::Middle
    }

    /// The ports of an edge's source and target. An end that stops at a cluster reaches none.
    #[doc(hidden)]
    pub fn ports(&self, graph: &Graph, edge: EdgeId) -> [Port; 2] {
        let Some(shape) = self.edges.get(&edge) else { return [Port::Free; 2] };
        let [from, to] = self.end_clusters(graph, edge);
        [(shape.source, from), (shape.target, to)]
            .map(|(end, cluster)| if cluster.is_some() { Port::Free } else { end.port })
    }

    /// The clusters at which an edge really starts and stops: those that hold only their own end.
    #[doc(hidden)]
    pub fn end_clusters(&self, graph: &Graph, edge: EdgeId) -> [Option<ClusterId>; 2] {
        let Some(shape) = self.edges.get(&edge) else { return [None; 2] };
        let holds = |cluster, node| {
            self.clusters.common(Some(cluster), self.clusters.home(node)) == Some(cluster)
        };
        let (source, target) = (graph.source(edge), graph.target(edge));
        [(shape.source, source, target), (shape.target, target, source)].map(|(end, own, other)| {
            end.cluster.filter(|&cluster| holds(cluster, own) && !holds(cluster, other))
        })
    }

    /// [`Port::order_offset`] for the source and the target of an edge that points down.
    #[doc(hidden)]
    pub fn order_offsets(&self, graph: &Graph, edge: EdgeId) -> [f32; 2] {
        match self.ports(graph, edge) {
            [Port::Free, Port::Free] => [0.0; 2],
            [source, target] => [
                source.order_offset(self.nodes[graph.source(edge)].size, Side::Bottom),
                target.order_offset(self.nodes[graph.target(edge)].size, Side::Top),
            ],
        }
    }
}

/// The measures of a node.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NodeShape {
    /// Its box.
    pub size: Size,
    /// Where its edges end.
    pub outline: Outline,
    /// A label that stands beside the box.
    pub outer_label: Option<Size>,
    /// Edges within a group are kept straight.
    pub group: Option<u32>,
}

impl NodeShape {
    /// A plain box.
    pub fn new(size: Size) -> Self {
        Self { size, ..Self::default() }
    }
}

/// The ports and labels of an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EdgeShape {
    /// A label about halfway.
    pub label: Option<Size>,
    /// How it starts.
    pub source: EndShape,
    /// How it ends.
    pub target: EndShape,
    /// If it lies within a layer: how many gaps more than usual part its nodes.
    pub extra_gaps: u32,
}

impl EdgeShape {
    /// The labels from source to target.
    #[doc(hidden)]
    pub fn labels(&self) -> [Option<Size>; 3] {
        [self.source.label, self.label, self.target.label]
    }
}

/// One end of an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EndShape {
    /// Where on the node.
    pub port: Port,
    /// A label near this end.
    pub label: Option<Size>,
    /// A cluster round the node, at whose border the route stops. It is ignored unless it holds
    /// this end and not the other.
    pub cluster: Option<ClusterId>,
}

/// The measures of a cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClusterShape {
    /// The room between its border and what it holds. 8 by default.
    pub padding: f64,
    /// A title, which stands inside the border.
    pub title: Option<Size>,
    /// The side that the title stands at.
    pub title_side: Side,
    /// Where along that side, from 0 at the left or top to 1; 0.5 by default. Routing slides the
    /// title from there if that clears it of edges.
    pub title_position: f64,
}

impl Default for ClusterShape {
    fn default() -> Self {
        Self { padding: 8.0, title: None, title_side: Side::Top, title_position: 0.5 }
    }
}

/// Why a graph cannot be given coordinates or routes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SceneError {
    /// There is not one shape, or one target, for each node.
    NodeCount {
        /// The nodes of the graph.
        graph: usize,
        /// The entries given.
        given: usize,
    },
    /// There is not one shape for each cluster.
    ClusterCount {
        /// The clusters.
        clusters: usize,
        /// The shapes given.
        given: usize,
    },
    /// This node's size, outline or label is invalid.
    Node(NodeId),
    /// This edge is unknown, or has an invalid port or label, or ends on an unknown cluster.
    Edge(EdgeId),
    /// This cluster's padding or title is invalid.
    Cluster(ClusterId),
    /// A gap is invalid.
    Spacing,
    /// The x wished for this node is NaN or too large.
    Target(NodeId),
    /// The order does not fit the graph and its clusters.
    Order(InvalidOrder),
    /// The coordinates were made for another scaffold.
    Coordinates,
}

impl fmt::Display for SceneError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGE: &str = "negative, too large or not a number";
        match self {
            Self::NodeCount { graph, given } => {
                write!(f, "{given} entries were given for {graph} nodes")
            }
            Self::ClusterCount { clusters, given } => {
                write!(f, "{given} shapes were given for {clusters} clusters")
            }
            Self::Node(node) => {
                write!(
                    f,
                    "node {node} has a size that is {RANGE}, or an outline that is no polygon within its box"
                )
            }
            Self::Edge(edge) => {
                write!(
                    f,
                    "edge {edge} is unknown, ends on an unknown cluster, or has a port or label that is {RANGE}"
                )
            }
            Self::Cluster(cluster) => {
                write!(f, "the padding or title of cluster {cluster} is {RANGE}")
            }
            Self::Spacing => write!(f, "a gap is {RANGE}"),
            Self::Target(node) => {
                write!(f, "the place wished for node {node} is too far or not a number")
            }
            Self::Order(error) => error.fmt(f),
            Self::Coordinates => f.write_str("the coordinates were made for another scaffold"),
        }
    }
}

impl std::error::Error for SceneError {}
