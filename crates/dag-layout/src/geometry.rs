//! Coordinates and routes of one part.
//!
//! The phases draw from top to bottom, with every edge pointing down. So the measures are turned
//! into that frame and the ends of reversed edges exchanged, and the drawing is turned back.

use dag_core::{
    ClusterShape, Clusters, Dag, Drawing, EdgeId, EdgeShape, EndShape, Layering, NodeShape, Order,
    Outcome, Point, Port, Reversal, Scene, SceneError, Side,
};
use dag_routing::Router;

use crate::{Cluster, Direction, Edge, Input, Node, Options};

/// Draws an ordered part, with its top left corner at (0, 0). `targets` are where old nodes stood
/// across the flow. The outcome is that of the coordinates.
pub(crate) fn draw(
    input: &Input,
    dag: &Dag,
    reversal: &Reversal,
    order: &Order,
    clusters: &Clusters,
    options: &Options,
    targets: Option<&[Option<f64>]>,
) -> Result<(Drawing, Outcome), SceneError> {
    let scene = scene(input, reversal, order, clusters, options);
    let router = Router::new(dag, order, &scene, options.edge_style, options.effort)?;
    let placement = match targets {
        Some(targets) => dag_position::place_near(router.scaffold(), options.effort, targets)?,
        None => dag_position::place(router.scaffold(), options.effort),
    };
    let mut drawing = router.route(&placement)?;
    for &edge in reversal.edges() {
        drawing.edges[edge].reverse();
    }
    drawing.turn_out(options.direction);
    let bounds = drawing.bounds();
    drawing.translate(Point::new(-bounds.left(), -bounds.top()));
    Ok((drawing, placement.outcome()))
}

/// The offsets by which ordering counts crossings at an edge's source and target as written.
pub(crate) fn port_offsets(
    input: &Input,
    edge: EdgeId,
    direction: Direction,
    reversed: bool,
) -> (f32, f32) {
    let edge = &input.edges()[edge];
    let offset = |node, port: Port, cluster: Option<_>, facing| {
        // An end that stops at a cluster reaches no port.
        let port = if cluster.is_some() { Port::Free } else { port };
        let node: &Node = &input.nodes()[node];
        port.turned_in(direction).order_offset(direction.turn_size(node.size()), facing)
    };
    let facing = if reversed { Side::Top } else { Side::Bottom };
    (
        offset(edge.source(), edge.source_port(), edge.source_cluster(), facing),
        offset(edge.target(), edge.target_port(), edge.target_cluster(), facing.opposite()),
    )
}

fn scene(
    input: &Input,
    reversal: &Reversal,
    order: &Order,
    clusters: &Clusters,
    options: &Options,
) -> Scene {
    let direction = options.direction;
    let mut scene = Scene::default();
    scene.nodes = input.nodes().iter().map(|node| node_shape(node, direction)).collect();
    let edges =
        input.edges_by_id().map(|(id, edge)| (id, edge_shape(edge, order.layering(), direction)));
    scene.edges = edges.filter(|(_, shape)| *shape != EdgeShape::default()).collect();
    for (_, shape) in scene.edges.iter_mut().filter(|(id, _)| reversal.contains(**id)) {
        std::mem::swap(&mut shape.source, &mut shape.target);
    }
    scene.clusters = clusters.clone();
    scene.cluster_shapes =
        input.clusters().iter().map(|cluster| cluster_shape(cluster, direction)).collect();
    scene.spacing = options.spacing;
    scene.edge_labels = options.edge_labels;
    // Where edges run across the page, that puts labels above them.
    scene.labels_on_left = direction.is_horizontal();
    scene
}

fn node_shape(node: &Node, direction: Direction) -> NodeShape {
    let mut shape = NodeShape::new(direction.turn_size(node.size()));
    shape.outline = node.outline().turned_in(direction);
    shape.outer_label = node.outer_label().map(|size| direction.turn_size(size));
    shape.group = node.group();
    shape
}

fn edge_shape(edge: &Edge, layering: &Layering, direction: Direction) -> EdgeShape {
    let turn = |size| direction.turn_size(size);
    let end = |port: Port, label: Option<_>, cluster| {
        let mut end = EndShape::default();
        (end.port, end.label, end.cluster) = (port.turned_in(direction), label.map(turn), cluster);
        end
    };
    let mut shape = EdgeShape::default();
    shape.label = edge.label().map(turn);
    shape.source = end(edge.source_port(), edge.source_label(), edge.source_cluster());
    shape.target = end(edge.target_port(), edge.target_label(), edge.target_cluster());
    if edge.min_span() > 1 && layering.layer(edge.source()) == layering.layer(edge.target()) {
        shape.extra_gaps = if edge.is_loop() { 0 } else { edge.min_span() - 1 };
    }
    shape
}

fn cluster_shape(cluster: &Cluster, direction: Direction) -> ClusterShape {
    let mut shape = ClusterShape::default();
    shape.padding = cluster.padding();
    shape.title = cluster.title().map(|size| direction.turn_size(size));
    shape.title_side = cluster.title_side().turned_in(direction);
    let keeps_sense = direction.turn_in(cluster.title_side().axis()) == shape.title_side.axis();
    let position = cluster.title_position();
    shape.title_position = if keeps_sense { position } else { 1.0 - position };
    shape
}
