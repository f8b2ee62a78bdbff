//! The soundness checks.

use dag_core::internal::MergeSort;
use dag_core::{ClusterId, Clusters, Direction, Drawing, EdgeId, Graph, NodeId, Point};

use super::boxes::Boxes;
use super::figure::{Figure, Part, expect_count};
use super::plane::Area;
use super::routes::Routes;
use super::tree::LEAF_SIZE;
use super::{SLACK, overlapping};
use crate::MeasureError;

/// A route may stop this far short of its node, or turn back by this much, for an arrowhead.
const ARROW: f64 = 12.0;

/// Finds what is wrong with a drawing. `Clusters::default()` leaves out the check of clusters.
///
/// For S segments and boxes this takes O(S) memory and about O(S^1.5) time or less, in parallel,
/// plus the number of faults and of edges that nearly overlap.
///
/// ```
/// # use dag_metrics::{CheckOptions, Clusters, Drawing, Graph, NodeId, Point, Rect, Size};
/// let graph = Graph::from_pairs(2, [])?;
/// let mut drawing = Drawing::default();
/// drawing.nodes = [0., 40.].map(|x| Rect::new(Point::new(x, 0.), Size::new(54., 36.))).to_vec();
///
/// let options = CheckOptions::default();
/// let faults = dag_metrics::check_drawing(&graph, &Clusters::default(), &drawing, &options)?;
/// assert!(!faults.is_sound());
/// assert_eq!(faults.node_overlaps.examples(), [(NodeId::new(0), NodeId::new(1))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the drawing is not one of this graph and these clusters, or has a number out of range.
pub fn check_drawing(
    graph: &Graph,
    clusters: &Clusters,
    drawing: &Drawing,
    options: &CheckOptions,
) -> Result<Faults, MeasureError> {
    if !clusters.is_empty() {
        expect_count("clusters", clusters.len(), drawing.clusters.len())?;
    }
    Ok(check(&Figure::new(graph, drawing)?, clusters, options, LEAF_SIZE))
}

/// What [`check_drawing`] should know of a drawing's intent.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct CheckOptions {
    /// The way that edges should point. "Up" and "down" in [`Faults`] follow it.
    pub direction: Direction,
    /// Edges that may start or stop at the border of a cluster, and not at their node.
    pub cluster_ends: Vec<(EdgeId, ClusterId)>,
    /// Leaves [`Faults::overlapping_edges`] empty. They have no bearing on soundness, and among
    /// hundreds of thousands of long, nearly level edges they take minutes to find.
    pub skip_overlapping_edges: bool,
}

/// What is wrong with a drawing. Lengths are in points; lists are in order of id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Faults {
    /// Nodes whose boxes overlap by more than 1.
    pub node_overlaps: Pairs<NodeId, NodeId>,
    /// Each edge that enters another node's box by more than 1, with one such node.
    pub edges_through_nodes: Vec<(EdgeId, NodeId)>,
    /// Edges without a route, or whose route starts or stops more than 12 from its node.
    pub detached_edges: Vec<EdgeId>,
    /// Edges between layers that go both down and up by more than 12.
    pub backtracking_edges: Vec<EdgeId>,
    /// Labels and titles that overlap each other or a node by more than 1.
    pub label_overlaps: Pairs<Part, Part>,
    /// Members that stick out of a cluster, and other nodes that reach into it, by more than 1.
    pub cluster_violations: Pairs<ClusterId, NodeId>,
    /// Edges whose target's centre is more than 1 above their source's.
    pub upward_edges: Vec<EdgeId>,
    /// Edges other than loops whose ends are level to within 1.
    pub flat_edges: Vec<EdgeId>,
    /// Edges that run within 0.1 of each other for more than 4, outside nodes that both end in.
    pub overlapping_edges: Pairs<EdgeId, EdgeId>,
}

impl Faults {
    /// Whether there are none but upward, flat and overlapping edges, which cycles, constraints
    /// and shared ports can force.
    pub fn is_sound(&self) -> bool {
        self.node_overlaps.is_empty()
            && self.edges_through_nodes.is_empty()
            && self.detached_edges.is_empty()
            && self.backtracking_edges.is_empty()
            && self.label_overlaps.is_empty()
            && self.cluster_violations.is_empty()
    }
}

/// Pairs that clash. There can be very many, so all are counted but few are kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Pairs<A, B> {
    count: u64,
    examples: Vec<(A, B)>,
}

impl<A, B> Default for Pairs<A, B> {
    fn default() -> Self {
        Self { count: 0, examples: Vec::new() }
    }
}

impl<A: Ord, B: Ord> Pairs<A, B> {
    const EXAMPLES: usize = 16;

    /// How many there are.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The first 16, in order.
    pub fn examples(&self) -> &[(A, B)] {
        &self.examples
    }

    pub(super) fn add(&mut self, a: A, b: B) {
        self.count += 1;
        let pair = (a, b);
        if self.examples.get(Self::EXAMPLES - 1).is_none_or(|last| pair < *last) {
            self.examples.truncate(Self::EXAMPLES - 1);
            self.examples.insert(self.examples.partition_point(|kept| *kept < pair), pair);
        }
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        self.count += other.count - other.examples.len() as u64;
        other.examples.into_iter().for_each(|(a, b)| self.add(a, b));
        self
    }
}

pub(super) fn check(
    figure: &Figure,
    clusters: &Clusters,
    options: &CheckOptions,
    leaf_size: usize,
) -> Faults {
    let rects = figure.graph.nodes().map(|node| (node, figure.drawing.nodes[node]));
    let nodes = Boxes::new(rects, figure.mean_reach(), leaf_size);
    let mut faults = Faults {
        node_overlaps: node_overlaps(figure, &nodes),
        edges_through_nodes: edges_through_nodes(figure, &nodes),
        detached_edges: detached_edges(figure, &options.cluster_ends),
        label_overlaps: label_overlaps(figure, &nodes, leaf_size),
        cluster_violations: cluster_violations(figure, &nodes, clusters),
        ..Faults::default()
    };
    if !options.skip_overlapping_edges {
        faults.overlapping_edges = overlapping::edges(&Routes::new(figure, leaf_size));
    }
    check_directions(figure, options.direction, &mut faults);
    faults
}

fn node_overlaps(figure: &Figure, nodes: &Boxes<NodeId>) -> Pairs<NodeId, NodeId> {
    let mut pairs = Pairs::default();
    for node in figure.graph.nodes() {
        nodes.overlapping(figure.node(node), |other| {
            if other > node {
                pairs.add(node, other);
            }
        });
    }
    pairs
}

fn edges_through_nodes(figure: &Figure, nodes: &Boxes<NodeId>) -> Vec<(EdgeId, NodeId)> {
    let first_entered = |edge| {
        figure.route(edge).find_map(|segment| {
            let mut least = None;
            nodes.entered(segment, |node| {
                if !figure.ends(edge).contains(&node) {
                    least = Some(least.map_or(node, |least| node.min(least)));
                }
            });
            Some((edge, least?))
        })
    };
    figure.map_edges(|edges| edges.filter_map(first_entered).collect::<Vec<_>>()).concat()
}

fn detached_edges(figure: &Figure, cluster_ends: &[(EdgeId, ClusterId)]) -> Vec<EdgeId> {
    let mut cluster_ends = cluster_ends.to_vec();
    cluster_ends.merge_sort();
    let is_on_border = |edge, tip| {
        let own = cluster_ends[cluster_ends.partition_point(|end| end.0 < edge)..].iter();
        (own.take_while(|end| end.0 == edge))
            .filter_map(|end| figure.drawing.clusters.get(end.1.index())?.as_ref().map(Area::of))
            .any(|area| area.distance(tip) <= ARROW && !area.grown(-ARROW).holds(Area::at(tip)))
    };
    let is_attached = |edge, tips: [Point; 2]| {
        let mut ends = figure.ends(edge).into_iter().zip(tips);
        ends.all(|(node, tip)| figure.node(node).distance(tip) <= ARROW || is_on_border(edge, tip))
    };
    let edges = figure.graph.edges();
    edges.filter(|&edge| !figure.tips(edge).is_some_and(|tips| is_attached(edge, tips))).collect()
}

fn check_directions(figure: &Figure, direction: Direction, faults: &mut Faults) {
    let descent = |from: Point, to: Point| direction.turn_in(to - from).y;
    for edge in figure.graph.edges().filter(|&edge| !figure.graph.is_loop(edge)) {
        let [source, target] = figure.ends(edge).map(|node| figure.drawing.nodes[node].center);
        let drop = descent(source, target);
        if drop.abs() <= SLACK {
            faults.flat_edges.push(edge);
            continue;
        } else if drop < 0.0 {
            faults.upward_edges.push(edge);
        }
        let steps = figure.route(edge).map(|segment| descent(segment.from, segment.to));
        let (down, up) =
            steps.fold((0.0, 0.0), |(down, up), y| (down + y.max(0.0), up - y.min(0.0)));
        if down > ARROW && up > ARROW {
            faults.backtracking_edges.push(edge);
        }
    }
}

fn label_overlaps(figure: &Figure, nodes: &Boxes<NodeId>, leaf_size: usize) -> Pairs<Part, Part> {
    let labels = Boxes::new(figure.labels(), Point::default(), leaf_size);
    let mut pairs = Pairs::default();
    for (label, rect) in figure.labels() {
        nodes.overlapping(Area::of(&rect), |node| pairs.add(label, Part::Node(node)));
        labels.overlapping(Area::of(&rect), |other| {
            if other > label {
                pairs.add(label, other);
            }
        });
    }
    pairs
}

fn cluster_violations(
    figure: &Figure,
    nodes: &Boxes<NodeId>,
    clusters: &Clusters,
) -> Pairs<ClusterId, NodeId> {
    let area_of = |cluster: ClusterId| figure.drawing.clusters[cluster].as_ref().map(Area::of);
    let mut pairs = Pairs::default();
    for node in figure.graph.nodes() {
        for cluster in std::iter::successors(clusters.home(node), |&inner| clusters.parent(inner)) {
            if !area_of(cluster).is_some_and(|area| area.grown(SLACK).holds(figure.node(node))) {
                pairs.add(cluster, node);
            }
        }
    }
    for cluster in clusters.ids() {
        let Some(area) = area_of(cluster) else { continue };
        nodes.overlapping(area, |node| {
            if clusters.common(clusters.home(node), Some(cluster)) != Some(cluster) {
                pairs.add(cluster, node);
            }
        });
    }
    pairs
}
