//! The finished geometry.

use crate::internal::{greater, lesser, parallel};
use crate::{Direction, NodeId, Point, Rect, Route, Size};

/// How many edges one task takes.
const BATCH: usize = 1 << 14;

/// Boxes and routes, by the ids of the graph that was drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Drawing {
    /// Each node's box.
    pub nodes: Vec<Rect>,
    /// Each edge's route and labels.
    pub edges: Vec<EdgeDrawing>,
    /// Each cluster's box, or `None` for a cluster without nodes.
    pub clusters: Vec<Option<Rect>>,
    /// The box of each cluster's title, if it has one.
    pub cluster_titles: Vec<Option<Rect>>,
    /// The labels that stand beside nodes, in order of node.
    pub outer_labels: Vec<(NodeId, Rect)>,
}

impl Drawing {
    /// The smallest box round all nodes, routes, labels and clusters. Linear time.
    pub fn bounds(&self) -> Rect {
        let hold = |[low, high]: [Point; 2], Point { x, y }| {
            [
                Point::new(lesser(x, low.x), lesser(y, low.y)),
                Point::new(greater(x, high.x), greater(y, high.y)),
            ]
        };
        let mut corners = [f64::INFINITY, f64::NEG_INFINITY].map(|far| Point::new(far, far));
        let edge_labels = self.edges.iter().flat_map(|edge| edge.labels.as_deref()).flatten();
        let optional = edge_labels.chain(&self.clusters).chain(&self.cluster_titles).flatten();
        let outer_labels = self.outer_labels.iter().map(|(_, label)| label);
        for rect in self.nodes.iter().chain(optional).chain(outer_labels) {
            corners = hold(corners, Point::new(rect.left(), rect.top()));
            corners = hold(corners, Point::new(rect.right(), rect.bottom()));
        }
        // A curve lies within its control points, so few curves need sampling.
        let hold_route = |corners: [Point; 2], edge: &EdgeDrawing| match edge
            .route
            .control_points()
            .iter()
            .copied()
            .fold(corners, hold)
            == corners
        {
            true => corners,
            false => edge.route.points().fold(corners, hold),
        };
        let batches: Vec<_> = self.edges.chunks(BATCH).collect();
        let held = parallel::map(batches.len(), |it| batches[it].iter().fold(corners, hold_route));
        let held = held.into_iter().filter(|[low, high]| low.x <= high.x);
        let [low, high] = held.flatten().fold(corners, hold);
        if low.x <= high.x { Rect::from_corners(low, high) } else { Rect::default() }
    }

    /// Moves everything by `step`. Linear time.
    pub fn translate(&mut self, step: Point) {
        self.transform(|point| point + step, |size| size);
    }

    /// Moves the top left corner of the bounds to (0, 0). Linear time.
    #[doc(hidden)]
    pub fn move_to_origin(&mut self) {
        let bounds = self.bounds();
        self.translate(Point::new(-bounds.left(), -bounds.top()));
    }

    /// Turns a drawing whose edges point down so that they point in `direction`. Linear time.
    pub fn turn_out(&mut self, direction: Direction) {
        if direction != Direction::TopToBottom {
            self.transform(|point| direction.turn_out(point), |size| direction.turn_size(size));
        }
    }

    /// The inverse of [`Drawing::turn_out`].
    #[doc(hidden)]
    pub fn turn_in(&mut self, direction: Direction) {
        self.transform(|point| direction.turn_in(point), |size| direction.turn_size(size));
    }

    fn transform(
        &mut self,
        point: impl Fn(Point) -> Point + Sync,
        size: impl Fn(Size) -> Size + Sync,
    ) {
        let rect = |rect: &mut Rect| *rect = Rect::new(point(rect.center), size(rect.size));
        self.nodes.iter_mut().for_each(rect);
        self.clusters.iter_mut().chain(&mut self.cluster_titles).flatten().for_each(rect);
        self.outer_labels.iter_mut().for_each(|(_, label)| rect(label));
        parallel::for_each(self.edges.chunks_mut(BATCH), |_, edges| {
            for edge in edges {
                edge.route.control_points_mut().iter_mut().for_each(|p| *p = point(*p));
                edge.labels.as_deref_mut().into_iter().flatten().flatten().for_each(rect);
            }
        });
    }
}

/// An edge's route and the places of its labels.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeDrawing {
    route: Route,
    /// Middle, source and target label. Boxed, since most edges have none.
    labels: Option<Box<[Option<Rect>; 3]>>,
}

impl EdgeDrawing {
    /// A route with the boxes of its middle, source and target labels.
    pub fn new(route: Route, labels: [Option<Rect>; 3]) -> Self {
        Self { route, labels: labels.iter().any(Option::is_some).then(|| Box::new(labels)) }
    }

    /// The line from source to target.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The box of the label along the edge.
    pub fn label(&self) -> Option<Rect> {
        self.labels.as_ref()?[0]
    }

    /// The box of the label at the source.
    pub fn source_label(&self) -> Option<Rect> {
        self.labels.as_ref()?[1]
    }

    /// The box of the label at the target.
    pub fn target_label(&self) -> Option<Rect> {
        self.labels.as_ref()?[2]
    }

    /// The labels as [`EdgeDrawing::new`] takes them.
    #[doc(hidden)]
    pub fn labels(&self) -> [Option<Rect>; 3] {
        self.labels.as_deref().copied().unwrap_or_default()
    }

    /// Exchanges source and target.
    pub fn reverse(&mut self) {
        self.route.control_points_mut().reverse();
        if let Some(labels) = &mut self.labels {
            labels.swap(1, 2);
        }
    }
}
