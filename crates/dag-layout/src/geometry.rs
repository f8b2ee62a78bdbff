//! Coordinates and routes of one part.
//!
//! The phases draw from top to bottom, with every edge pointing down. So the measures are turned
//! into that frame and the ends of reversed edges exchanged, and the drawing is turned back.

use std::collections::BTreeMap;

use dag_core::internal::End;
use dag_core::{
    ClusterShape, Drawing, EdgeId, EdgeShape, EndShape, Layering, NodeShape, Order, Outcome, Port,
    Scene, SceneError, Side,
};
use dag_routing::Router;

use crate::input::EdgeEnd;
use crate::order::OrderedPart;
use crate::{Cluster, Direction, Edge, Error, Input, Node, Options, Phase};

/// A part as the phases draw it, and the outcome of its coordinates.
pub(crate) struct Sketch {
    pub(crate) drawing: Drawing,
    pub(crate) outcome: Outcome,
}

impl Sketch {
    /// Draws a part in this order. `targets` are where old nodes stood across the flow.
    pub(crate) fn new(
        part: &OrderedPart<'_>,
        order: &Order,
        scene: &Scene,
        options: &Options,
        targets: Option<&[Option<f64>]>,
    ) -> Result<Self, Error> {
        let effort = options.effort;
        let draw = || -> Result<_, SceneError> {
            let router = Router::new(&part.dag, order, scene, options.edge_style, effort)?;
            let placement = match targets {
                Some(targets) => {
                    let traces = part.traces.as_ref().map(|traces| &traces.passes);
                    dag_position::place_near_traces(router.scaffold(), effort, targets, traces)?
                }
                None => dag_position::place(router.scaffold(), effort),
            };
            Ok(Self { drawing: router.route(&placement)?, outcome: placement.outcome() })
        };
        draw().map_err(Error::in_phase(Phase::Geometry))
    }

    /// The drawing as it was asked for, with its top left corner at (0, 0).
    pub(crate) fn finish(self, part: &OrderedPart<'_>, options: &Options) -> Drawing {
        let mut drawing = self.drawing;
        for &edge in part.reversal.edges() {
            drawing.edges[edge].reverse();
        }
        drawing.turn_out(options.direction);
        drawing.move_to_origin();
        drawing
    }
}

/// The offsets by which ordering counts crossings at an edge's source and target as written.
pub(crate) fn port_offsets(
    input: &Input,
    edge: EdgeId,
    direction: Direction,
    reversed: bool,
) -> (f32, f32) {
    let offset = |end, facing| {
        let EdgeEnd { node, port, cluster, .. } = input.edges()[edge].end(end);
        // An end that stops at a cluster reaches no port.
        let port = if cluster.is_some() { Port::Free } else { port };
        port.turned_in(direction)
            .order_offset(direction.turn_size(input.nodes()[node].size()), facing)
    };
    let facing = if reversed { Side::Top } else { Side::Bottom };
    (offset(End::Source, facing), offset(End::Target, facing.opposite()))
}

pub(crate) fn scene(part: &OrderedPart<'_>, options: &Options) -> Scene {
    let OrderedPart { input, reversal, clusters, order, .. } = part;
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
    scene.old_lines = part.traces.as_ref().map_or(Vec::new(), |traces| traces.lines.clone());
    if options.merge_edges {
        scene.merge_classes = merge_classes(part);
    }
    scene
}

/// Edges merge with those of the same look that point the same way.
fn merge_classes(OrderedPart { input, reversal, .. }: &OrderedPart<'_>) -> Vec<Option<u32>> {
    let mut classes = BTreeMap::new();
    let class = |(id, edge): (EdgeId, &Edge)| {
        let [from, to] = [edge.source(), edge.target()].map(|node| input.nodes()[node].group());
        let must_be_straight = from.is_some() && from == to;
        let next = classes.len() as u32;
        (!edge.invisible() && !must_be_straight)
            .then(|| *classes.entry((edge.look(), reversal.contains(id))).or_insert(next))
    };
    input.edges_by_id().map(class).collect()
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
    let end = |EdgeEnd { port, label, cluster, .. }| {
        let mut end = EndShape::default();
        (end.port, end.label, end.cluster) = (port.turned_in(direction), label.map(turn), cluster);
        end
    };
    let mut shape = EdgeShape::default();
    shape.label = edge.label().map(turn);
    (shape.source, shape.target) = (end(edge.end(End::Source)), end(edge.end(End::Target)));
    if edge.min_span() > 1 && layering.layer(edge.source()) == layering.layer(edge.target()) {
        shape.extra_gaps = if edge.is_loop() { 0 } else { edge.min_span() - 1 };
    }
    shape
}

pub(crate) fn cluster_shape(cluster: &Cluster, direction: Direction) -> ClusterShape {
    let mut shape = ClusterShape::default();
    shape.padding = cluster.padding();
    shape.title = cluster.title().map(|size| direction.turn_size(size));
    shape.title_side = cluster.title_side().turned_in(direction);
    let keeps_sense = direction.turn_in(cluster.title_side().axis()) == shape.title_side.axis();
    let position = cluster.title_position();
    shape.title_position = if keeps_sense { position } else { 1.0 - position };
    shape
}
