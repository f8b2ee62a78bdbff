//! A drawing, checked and taken apart into boxes and segments.

use std::fmt;

use dag_core::internal::parallel;
use dag_core::{ClusterId, Drawing, EdgeId, Graph, NodeId, Point, Rect};

use super::plane::{Area, Segment, snap};
use crate::MeasureError;

/// Something in a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Part {
    /// The label along an edge.
    Label(EdgeId),
    /// The label at an edge's source.
    SourceLabel(EdgeId),
    /// The label at an edge's target.
    TargetLabel(EdgeId),
    /// The label beside a node.
    OuterLabel(NodeId),
    /// A cluster's title.
    Title(ClusterId),
    /// A node's box.
    Node(NodeId),
    /// An edge's route.
    Route(EdgeId),
    /// A cluster's box.
    Cluster(ClusterId),
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(edge) => write!(f, "the label of edge {edge}"),
            Self::SourceLabel(edge) => write!(f, "the source label of edge {edge}"),
            Self::TargetLabel(edge) => write!(f, "the target label of edge {edge}"),
            Self::OuterLabel(node) => write!(f, "the outer label of node {node}"),
            Self::Title(cluster) => write!(f, "the title of cluster {cluster}"),
            Self::Node(node) => write!(f, "node {node}"),
            Self::Route(edge) => write!(f, "the route of edge {edge}"),
            Self::Cluster(cluster) => write!(f, "cluster {cluster}"),
        }
    }
}

/// A segment of a route.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub segment: Segment,
    pub edge: EdgeId,
}

pub(super) struct Figure<'a> {
    pub graph: &'a Graph,
    pub drawing: &'a Drawing,
    /// The pieces of all routes, edge after edge.
    pub pieces: Vec<Piece>,
    first_piece: Vec<usize>,
}

impl<'a> Figure<'a> {
    pub(super) fn new(graph: &'a Graph, drawing: &'a Drawing) -> Result<Self, MeasureError> {
        expect_count("nodes", graph.node_count(), drawing.nodes.len())?;
        expect_count("edges", graph.edge_count(), drawing.edges.len())?;
        let mut figure = Self { graph, drawing, pieces: Vec::new(), first_piece: vec![0] };
        if let Some(part) = figure.part_out_of_range() {
            return Err(MeasureError::OutOfRange(part));
        }
        for edge in graph.edges() {
            let mut points = drawing.edges[edge].route().points().map(snap);
            let mut from = points.next().unwrap_or_default();
            for to in points {
                if to != from {
                    figure.pieces.push(Piece { segment: Segment::new(from, to), edge });
                }
                from = to;
            }
            figure.first_piece.push(figure.pieces.len());
        }
        Ok(figure)
    }

    fn part_out_of_range(&self) -> Option<Part> {
        // Up to here an f64 holds any difference of points of the grid.
        let fits = |point: &Point| point.x.abs() <= 1e11 && point.y.abs() <= 1e11;
        let box_fits = |Rect { center, size }: Rect| {
            let extent = Point::new(size.width, size.height);
            fits(&center) && fits(&extent) && extent.x >= 0.0 && extent.y >= 0.0
        };
        let route_fits =
            |edge: EdgeId| self.drawing.edges[edge].route().control_points().iter().all(fits);
        let nodes = self.graph.nodes().map(|node| (Part::Node(node), self.drawing.nodes[node]));
        let clusters = by_cluster(&self.drawing.clusters, Part::Cluster);
        let wild_box = nodes.chain(self.labels()).chain(clusters).find(|part| !box_fits(part.1));
        let wild_route = || self.graph.edges().find(|&edge| !route_fits(edge)).map(Part::Route);
        wild_box.map(|part| part.0).or_else(wild_route)
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = (Part, Rect)> {
        let on_edges = self.graph.edges().zip(&self.drawing.edges).flat_map(|(id, edge)| {
            let parts = [Part::Label(id), Part::SourceLabel(id), Part::TargetLabel(id)];
            let rects = edge.labels();
            parts.into_iter().zip(rects).filter_map(|(part, rect)| Some((part, rect?)))
        });
        let outer =
            self.drawing.outer_labels.iter().map(|&(node, rect)| (Part::OuterLabel(node), rect));
        on_edges.chain(outer).chain(by_cluster(&self.drawing.cluster_titles, Part::Title))
    }

    pub(super) fn node(&self, node: NodeId) -> Area {
        Area::of(&self.drawing.nodes[node])
    }

    pub(super) fn ends(&self, edge: EdgeId) -> [NodeId; 2] {
        [self.graph.source(edge), self.graph.target(edge)]
    }

    /// The boxes of the nodes that both edges end in, each once.
    pub(super) fn shared_nodes(&self, a: EdgeId, b: EdgeId) -> impl Iterator<Item = Area> {
        let (ends, others) = (self.ends(a), self.ends(b));
        let distinct = ends.into_iter().take(if self.graph.is_loop(a) { 1 } else { 2 });
        distinct.filter(move |node| others.contains(node)).map(|node| self.node(node))
    }

    pub(super) fn route(&self, edge: EdgeId) -> impl Iterator<Item = &Segment> + Clone {
        let range = self.first_piece[edge]..self.first_piece[edge.index() + 1];
        self.pieces[range].iter().map(|piece| &piece.segment)
    }

    /// The mean width and height of a segment.
    pub(super) fn mean_reach(&self) -> Point {
        let sizes = self.pieces.iter().map(|piece| piece.segment.bounds());
        let total =
            sizes.fold(Point::default(), |sum, area| sum + Point::new(area.x.len(), area.y.len()));
        total * (1.0 / self.pieces.len().max(1) as f64)
    }

    /// The first and last point of a route that has two.
    pub(super) fn tips(&self, edge: EdgeId) -> Option<[Point; 2]> {
        match self.drawing.edges[edge].route().control_points() {
            &[first, .., last] => Some([first, last].map(snap)),
            _ => None,
        }
    }

    /// Runs a task on each of many runs of edges, in parallel. Results come in order.
    pub(super) fn map_edges<T: Send>(
        &self,
        task: impl Fn(&mut dyn Iterator<Item = EdgeId>) -> T + Sync,
    ) -> Vec<T> {
        const RUN: usize = 1024;
        let count = self.graph.edge_count();
        parallel::map(count.div_ceil(RUN), |run| {
            task(&mut (run * RUN..count.min((run + 1) * RUN)).map(EdgeId::from_index))
        })
    }
}

fn by_cluster(
    rects: &[Option<Rect>],
    part: fn(ClusterId) -> Part,
) -> impl Iterator<Item = (Part, Rect)> {
    ClusterId::range(rects.len()).filter_map(move |cluster| Some((part(cluster), rects[cluster]?)))
}

pub(super) fn expect_count(
    of: &'static str,
    expected: usize,
    found: usize,
) -> Result<(), MeasureError> {
    if expected == found { Ok(()) } else { Err(MeasureError::Count { of, expected, found }) }
}
