//! Where on a node an edge ends.

use crate::{Direction, Point, Rect, Size};

/// A side of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
pub enum Side {
    /// The side of least y.
    #[default]
    Top,
    /// The side of greatest x.
    Right,
    /// The side of greatest y.
    Bottom,
    /// The side of least x.
    Left,
}

impl Side {
    /// All four, clockwise from the top.
    pub const ALL: [Self; 4] = [Self::Top, Self::Right, Self::Bottom, Self::Left];

    /// The step of length 1 that leaves a box through this side.
    pub fn outward(self) -> Point {
        match self {
            Self::Top => Point::new(0.0, -1.0),
            Self::Right => Point::new(1.0, 0.0),
            Self::Bottom => Point::new(0.0, 1.0),
            Self::Left => Point::new(-1.0, 0.0),
        }
    }

    /// The step of length 1 along this side, to the right or down.
    pub fn axis(self) -> Point {
        let Point { x, y } = self.outward();
        Point::new(y.abs(), x.abs())
    }

    /// The side across the box.
    #[must_use]
    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// How far a box of this size extends at a right angle to this side.
    pub fn depth_of(self, size: Size) -> f64 {
        if matches!(self, Self::Top | Self::Bottom) { size.height } else { size.width }
    }

    /// How long this side of a box of this size is.
    pub fn length_of(self, size: Size) -> f64 {
        self.depth_of(Size::new(size.height, size.width))
    }

    /// The side in the frame in which edges point down.
    #[must_use]
    pub fn turned_in(self, direction: Direction) -> Self {
        let outward = direction.turn_in(self.outward());
        Self::ALL.into_iter().find(|side| side.outward() == outward).unwrap_or(self)
    }
}

/// A corner of a box, or the middle of a side. North is the top of the finished drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Compass {
    North,
    NorthEast,
    East,
    SouthEast,
    South,
    SouthWest,
    West,
    NorthWest,
}

impl Compass {
    /// All eight, clockwise from north.
    pub const ALL: [Self; 8] = [
        Self::North,
        Self::NorthEast,
        Self::East,
        Self::SouthEast,
        Self::South,
        Self::SouthWest,
        Self::West,
        Self::NorthWest,
    ];

    /// The point on the box from (-1, -1) to (1, 1).
    pub fn outward(self) -> Point {
        let [before, after] = [0, 1].map(|up| Side::ALL[(self as usize + up) / 2 % 4]);
        if before == after { before.outward() } else { before.outward() + after.outward() }
    }

    fn turned_in(self, direction: Direction) -> Self {
        let outward = direction.turn_in(self.outward());
        Self::ALL.into_iter().find(|point| point.outward() == outward).unwrap_or(self)
    }
}

/// Where on its node an edge ends. Places are relative to the node's centre.
///
/// A port may face away from the edge's other end; the route then goes round the node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Port {
    /// Wherever suits the route.
    #[default]
    Free,
    /// Anywhere on this side. Several edges spread out along it.
    Side(Side),
    /// The point of the outline in this direction.
    Compass(Compass),
    /// Exactly this point, left through the nearest side. It is kept within the node's box.
    Offset(Point),
    /// A part of the node, such as a record's field or a table's cell.
    Field {
        /// The part's box.
        area: Rect,
        /// A point of that box. Without one, the edge takes a side of the part that is nearest to
        /// the node's border, if possible the one that faces the other end.
        compass: Option<Compass>,
    },
    /// Exactly this point within the node's box, left toward the other end.
    Inside(Point),
}

impl Port {
    /// Whether all its numbers are finite, and no size is negative.
    pub fn is_valid(&self) -> bool {
        match self {
            Self::Offset(point) | Self::Inside(point) => point.is_finite(),
            Self::Field { area, .. } => area.center.is_finite() && area.size.is_valid(),
            _ => true,
        }
    }

    /// The port in the frame in which edges point down.
    #[must_use]
    pub fn turned_in(self, direction: Direction) -> Self {
        match self {
            Self::Free => Self::Free,
            Self::Side(side) => Self::Side(side.turned_in(direction)),
            Self::Compass(compass) => Self::Compass(compass.turned_in(direction)),
            Self::Offset(point) => Self::Offset(direction.turn_in(point)),
            Self::Inside(point) => Self::Inside(direction.turn_in(point)),
            Self::Field { area, compass } => Self::Field {
                area: direction.turn_rect_in(area),
                compass: compass.map(|compass| compass.turned_in(direction)),
            },
        }
    }

    /// The offset for an [`Edge`](crate::Edge) that uses this port of a node of this size, and
    /// leaves the node toward `facing`: the bottom for a source and the top for a target.
    ///
    /// It is the distance round the node from the middle of that side, negative to the left, since
    /// that is the order in which routes leave the node. O(1).
    pub fn order_offset(self, size: Size, facing: Side) -> f32 {
        crate::internal::ResolvedPort::of(self, size, facing, 0.0).distance_round(size, facing)
            as f32
    }
}
