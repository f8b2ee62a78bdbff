//! What the steps of routing read, and none of them changes.

use std::ops::Deref;

use dag_core::internal::{Bands, End, Frame, SlotKind};
use dag_core::{
    ClusterId, Drawing, EdgeId, EdgeStyle, Graph, NodeId, Point, Rect, Scaffold, Scene, Side, Size,
};

use crate::ports::Ports;
use crate::room::Room;

/// A scaffold whose slots have their x.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) scene: &'a Scene,
    pub(crate) style: EdgeStyle,
    pub(crate) scaffold: &'a Scaffold,
    pub(crate) room: &'a Room,
    pub(crate) xs: &'a [f64],
}

impl Placed<'_> {
    pub(crate) fn x(&self, slot: u32) -> f64 {
        self.xs[slot as usize]
    }

    /// Whether a cluster holds one end of an edge but not the other.
    pub(crate) fn leaves(&self, edge: EdgeId, cluster: ClusterId) -> bool {
        let Some(Frame { borders: [left, right], .. }) = self.scaffold.frames[cluster] else {
            return false;
        };
        let holds =
            |end: End| (left..right).contains(&self.scaffold.node_slots[end.of(self.graph, edge)]);
        holds(End::Source) != holds(End::Target)
    }

    /// Each node, as a source and as a target.
    pub(crate) fn faces(&self) -> impl Iterator<Item = (NodeId, End)> + use<> {
        NodeId::range(self.graph.node_count()).flat_map(|node| End::BOTH.map(|end| (node, end)))
    }

    pub(crate) fn node_in(&self, slot: u32) -> Option<NodeId> {
        match self.scaffold.slot(slot).kind {
            SlotKind::Node(node) => Some(node),
            _ => None,
        }
    }
}

/// The same once the rows have their heights too, and with them all boxes their places.
#[derive(Clone, Copy)]
pub(crate) struct Stage<'a> {
    pub(crate) placed: Placed<'a>,
    pub(crate) ports: &'a Ports,
    pub(crate) bands: &'a Bands,
    /// The drawing so far: nodes, clusters and titles.
    pub(crate) boxes: &'a Drawing,
}

impl<'a> Deref for Stage<'a> {
    type Target = Placed<'a>;
    fn deref(&self) -> &Placed<'a> {
        &self.placed
    }
}

impl Stage<'_> {
    pub(crate) fn center(&self, node: NodeId) -> Point {
        self.boxes.nodes[node].center
    }

    pub(crate) fn titles(&self) -> impl Iterator<Item = &Rect> + Clone {
        self.boxes.cluster_titles.iter().flatten()
    }

    /// The boxes that an edge's slots hold for its labels, from source to target.
    pub(crate) fn reserved_labels(&self, edge: EdgeId) -> [Option<Rect>; 3] {
        let mut labels = [None; 3];
        let Some(shape) = self.scene.edges.get(&edge) else { return labels };
        for index in self.scaffold.links_of(edge).iter().map(|link| link.ends[0]) {
            let slot = self.scaffold.slot(index);
            let SlotKind::Label(_, place) = slot.kind else { continue };
            let size: Size = shape.labels()[place as usize].unwrap_or_default();
            let side = if slot.reach.left > slot.reach.right { Side::Left } else { Side::Right };
            let away = if self.scene.is_on_edge(place) {
                0.0
            } else {
                place.clearance() + size.width / 2.0
            };
            let x = self.x(index) + side.outward().x * away;
            let center = Point::new(x, self.bands.row(slot.first).center);
            labels[place as usize] = Some(Rect::new(center, size));
        }
        labels
    }
}
