//! The pieces of a scaffold.

use crate::{ClusterId, ClusterShape, EdgeId, NodeId, Rect, Side, Size};

/// Room that is taken in each row from `first` to `last`, at one x.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// What takes it.
    pub kind: SlotKind,
    /// Its top row.
    pub first: u32,
    /// Its bottom row.
    pub last: u32,
    /// How far it extends from its x, and from the middle of its row.
    pub reach: Reach,
}

/// What a [`Slot`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotKind {
    /// A node, with whatever is drawn round it.
    Node(NodeId),
    /// A piece of an edge.
    Strand(EdgeId),
    /// A piece of an edge, one row high, with a label beside it.
    Label(EdgeId, LabelPlace),
    /// The left border of a cluster, with its padding.
    LeftBorder(ClusterId),
    /// The right border of a cluster, with its padding.
    RightBorder(ClusterId),
}

impl SlotKind {
    /// The cluster whose border it is.
    #[inline]
    pub fn border(self) -> Option<ClusterId> {
        match self {
            Self::LeftBorder(cluster) | Self::RightBorder(cluster) => Some(cluster),
            _ => None,
        }
    }

    /// The edge that runs through the slot.
    #[inline]
    pub fn edge(self) -> Option<EdgeId> {
        match self {
            Self::Strand(edge) | Self::Label(edge, _) => Some(edge),
            _ => None,
        }
    }
}

/// Where along its edge a label stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelPlace {
    /// Near the source.
    Source,
    /// About halfway.
    Middle,
    /// Near the target.
    Target,
}

impl LabelPlace {
    /// All three, from source to target.
    pub const ALL: [Self; 3] = [Self::Source, Self::Middle, Self::Target];

    /// The room between a label and its edge. An end label has to clear an arrowhead too.
    pub fn clearance(self) -> f64 {
        if self == Self::Middle { 4.0 } else { 6.0 }
    }
}

/// How far something extends from a point, each way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reach {
    /// Toward less x.
    pub left: f64,
    /// Toward more x.
    pub right: f64,
    /// Toward less y.
    pub above: f64,
    /// Toward more y.
    pub below: f64,
}

impl Reach {
    /// That of a box from its centre.
    pub fn of(size: Size) -> Self {
        let (across, along) = (size.width / 2.0, size.height / 2.0);
        Self { left: across, right: across, above: along, below: along }
    }

    /// Extends it to hold a box that is given relative to the point.
    pub fn hold(&mut self, rect: Rect) {
        for side in Side::ALL {
            self[side] = self[side].max(rect.reach(side));
        }
    }
}

impl std::ops::Index<Side> for Reach {
    type Output = f64;
    fn index(&self, side: Side) -> &f64 {
        [&self.above, &self.right, &self.below, &self.left][side as usize]
    }
}

impl std::ops::IndexMut<Side> for Reach {
    fn index_mut(&mut self, side: Side) -> &mut f64 {
        match side {
            Side::Top => &mut self.above,
            Side::Right => &mut self.right,
            Side::Bottom => &mut self.below,
            Side::Left => &mut self.left,
        }
    }
}

/// The part of an edge that crosses the gap from one slot's last row to another's first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Link {
    /// The upper slot and the lower.
    pub ends: [u32; 2],
    /// How far right of each slot's x it ends.
    pub offsets: [f32; 2],
    /// The edge's weight, raised within a group.
    pub weight: u32,
}

/// The two nodes of an edge within a layer.
#[derive(Clone, Copy, Debug)]
pub struct FlatEdge {
    /// The edge.
    pub edge: EdgeId,
    /// The left slot and the right.
    pub ends: [u32; 2],
    /// The least distance between their x.
    pub distance: f64,
    /// The edge's weight.
    pub weight: u32,
}

/// The border of a cluster.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The left slot and the right.
    pub borders: [u32; 2],
    /// Its padding and title.
    pub shape: ClusterShape,
}
