//! Routes by the caller's keys.

use std::hash::Hash;

use dag_core::internal::{MergeSort, OnRows};
use dag_core::{
    Coordinates, EdgeStyle, Effort, Item, KeyedError, KeyedGraph, Order, Point, Rect, Route, Scene,
    SceneError,
};

use crate::Router;

/// Boxes and routes by the caller's keys.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Routed<N, E> {
    /// Where each node is now, in the order given.
    pub nodes: Vec<(N, Rect)>,
    /// The line of each edge from its source to its target, in input order.
    pub edges: Vec<(E, Route)>,
}

/// Draws the edges between these boxes, by a [`Router`] with the usual gaps. The
/// [crate's documentation](crate) has an example.
///
/// Boxes whose centres are level make a row. The first row stays where it is, and the others get the
/// gaps that their edges need. A box moves to the right only to keep a gap or to let an edge pass.
///
/// # Errors
/// If a node has not exactly one box, or a box or a weight is invalid.
pub fn route_edges<Kind, N: Clone + Eq + Hash, E: Clone>(
    graph: impl KeyedGraph<Kind, Node = N, Edge = E>,
    boxes: &[(N, Rect)],
    style: EdgeStyle,
    effort: Effort,
) -> Result<Routed<N, E>, KeyedError<N, SceneError>> {
    /// Centres this close in y are level.
    const LEVEL: f64 = 0.5;
    const FARTHEST: f64 = 1e12;
    let is_valid = |Rect { center, size }: Rect| {
        size.is_valid() && center.x.abs() <= FARTHEST && center.y.abs() <= FARTHEST
    };
    if let Some((node, _)) = boxes.iter().find(|it| !is_valid(it.1)) {
        return Err(KeyedError::InvalidBox(node.clone()));
    }
    // For each node, by id, its place in `boxes`.
    let (mut given, center) =
        (Vec::from_iter(0..boxes.len()), |index: usize| boxes[index].1.center);
    given.merge_sort_by(|&a, &b| center(a).y.total_cmp(&center(b).y));
    let row = |row: &mut [usize]| {
        row.merge_sort_by(|&a, &b| center(a).x.total_cmp(&center(b).x));
        row.iter().map(|&index| boxes[index].0.clone()).collect()
    };
    let rows: Vec<_> =
        given.chunk_by_mut(|&a, &b| center(b).y - center(a).y <= LEVEL).map(row).collect();
    let OnRows { dag, layering, edges, .. } = OnRows::new(graph, &rows)?;

    let rects: Vec<_> = given.iter().map(|&index| boxes[index].1).collect();
    let draw = || {
        let item = |node| Item::new(From::from(node), layering.layer(node), layering.layer(node));
        let placed = dag.nodes().map(|node| (rects[node].center.x, item(node))).collect();
        let order = Order::from_places(&dag, placed).map_err(SceneError::Order)?;
        let scene = Scene::new(rects.iter().map(|rect| rect.size));
        let router = Router::new(&dag, &order, &scene, style, effort)?;
        let xs: Vec<_> = rects.iter().map(|rect| Some(rect.center.x)).collect();
        router.route(&Coordinates::near(router.scaffold(), &xs)?)
    };
    let mut drawing = draw().map_err(KeyedError::Method)?;
    if let Some((drawn, rect)) = drawing.nodes.first().zip(rects.first()) {
        drawing.translate(Point::new(0.0, rect.center.y - drawn.center.y));
    }

    let mut nodes = boxes.to_vec();
    given.into_iter().zip(drawing.nodes).for_each(|(index, rect)| nodes[index].1 = rect);
    let edges = edges.into_iter().zip(drawing.edges).map(|((key, is_reversed), mut drawn)| {
        if is_reversed {
            drawn.reverse();
        }
        (key, drawn.route().clone())
    });
    Ok(Routed { nodes, edges: edges.collect() })
}
