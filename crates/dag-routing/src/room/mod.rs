//! The room that nodes need round them. From each node outward: lanes for its ports, loops, its
//! label, and then the edges within its layer.

mod caption;
mod flats;
mod lanes;
mod loops;

use std::collections::BTreeMap;

use dag_core::internal::Reach;
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, Graph, NodeId, Point, Rect, Scaffold, Scene, Size};

pub(crate) use caption::edge_drawing;
pub(crate) use flats::{ACROSS, Flat, Flats, Way, captions, is_leftward, label_line};
pub(crate) use lanes::{Lanes, flank, landing};

use crate::bezier;
use loops::Loop;

/// The room between a node and the label beside it.
const OUTER_LABEL_GAP: f64 = 3.0;

#[derive(Debug)]
pub(crate) struct Room {
    pub(crate) flats: Flats,
    /// For the nodes that have any.
    lanes: BTreeMap<NodeId, Lanes>,
    loops: Vec<Loop>,
    style: EdgeStyle,
    /// Relative to the centre of the node.
    outer_labels: Vec<(NodeId, Rect)>,
    /// How far nodes reach without the edges within their layer, and with them.
    solid: BTreeMap<NodeId, Reach>,
    reaches: BTreeMap<NodeId, Reach>,
}

/// How far nodes reach with all that they have so far.
struct Reaches<'a> {
    scaffold: &'a Scaffold,
    grown: BTreeMap<NodeId, Reach>,
}

impl Reaches<'_> {
    fn of(&mut self, node: NodeId) -> &mut Reach {
        self.grown.entry(node).or_insert(self.scaffold.slot_of(node).reach)
    }
}

impl Room {
    pub(crate) fn plan(
        graph: &Graph,
        scene: &Scene,
        scaffold: &Scaffold,
        style: EdgeStyle,
    ) -> Self {
        let mut reaches = Reaches { scaffold, grown: BTreeMap::new() };
        let mut flats = Flats::choose(graph, scene, scaffold, style);
        let lanes = Lanes::reserve(graph, scene, &flats, &mut reaches);
        let loops = loops::reserve(graph, scene, style, &mut reaches);
        let outer_labels = reserve_outer_labels(scene, &mut reaches);
        let solid = reaches.grown.clone();
        flats.reserve(graph, scene, &mut reaches);
        Self { flats, lanes, loops, style, outer_labels, solid, reaches: reaches.grown }
    }

    pub(crate) fn added_to(&self, scaffold: Scaffold) -> Scaffold {
        let reaches = self.reaches.iter().map(|(&node, &reach)| (node, reach));
        scaffold.with_room(reaches, |edge| self.flats.get(edge).distance)
    }

    pub(crate) fn lanes(&self, node: NodeId) -> Lanes {
        self.lanes.get(&node).copied().unwrap_or_default()
    }

    /// How far a node reaches with its lanes, loops and label. Other edges may cross its arches.
    pub(crate) fn solid_reach(&self, scene: &Scene, node: NodeId) -> Reach {
        self.grown_reach(node).unwrap_or_else(|| Reach::of(scene.nodes[node].size))
    }

    /// The same, if that is more than its box.
    #[inline]
    pub(crate) fn grown_reach(&self, node: NodeId) -> Option<Reach> {
        self.solid.get(&node).copied()
    }

    /// The loops, for nodes at these places.
    pub(crate) fn loops_at(&self, nodes: &[Rect]) -> impl Iterator<Item = (EdgeId, EdgeDrawing)> {
        self.loops.iter().map(|Loop { edge, node, points, labels }| {
            let center = nodes[*node].center;
            let route =
                bezier::route(self.style, points.iter().map(|&point| point + center).collect());
            (*edge, edge_drawing(route, labels.map(|label| Some(shifted(label?, center)))))
        })
    }

    /// The labels beside nodes, for nodes at these places.
    pub(crate) fn outer_labels_at(&self, nodes: &[Rect]) -> Vec<(NodeId, Rect)> {
        let beside = |&(node, label): &(NodeId, Rect)| (node, shifted(label, nodes[node].center));
        self.outer_labels.iter().map(beside).collect()
    }
}

fn shifted(rect: Rect, step: Point) -> Rect {
    Rect::new(rect.center + step, rect.size)
}

/// Puts each outer label beside the upper half of its node, opposite the loops.
fn reserve_outer_labels(scene: &Scene, reaches: &mut Reaches<'_>) -> Vec<(NodeId, Rect)> {
    let side = scene.label_side().opposite();
    let labelled = NodeId::range(scene.nodes.len())
        .filter_map(|node| Some((node, scene.nodes[node].outer_label?)));
    let reserve = |(node, size): (NodeId, Size)| {
        let reach = reaches.of(node);
        let x = side.outward().x * (reach[side] + OUTER_LABEL_GAP + size.width / 2.0);
        let y = ((size.height - scene.nodes[node].size.height) / 2.0).min(0.0);
        let label = Rect::new(Point::new(x, y), size);
        reach.hold(label);
        (node, label)
    };
    labelled.map(reserve).collect()
}
