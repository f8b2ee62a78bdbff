//! A port, resolved to a stretch of one side.

use crate::{Compass, Point, Port, Rect, Side, Size};

/// Where an edge may end, relative to its node's centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ResolvedPort {
    /// The side through which the route leaves.
    pub side: Side,
    /// The middle of the stretch.
    pub point: Point,
    /// How far the end may move along the side, either way.
    pub play: f64,
    /// How the point is brought to the node's outline.
    pub fit: Fit,
}

/// How a point of a node's box is brought to its outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// It stays where it is.
    Exact,
    /// At a right angle to its side, if it lies outside.
    Square,
    /// Toward the centre.
    Radial,
}

impl ResolvedPort {
    /// How far from a node the nearest route runs round it: room for an arrowhead.
    pub const FIRST_LANE: f64 = 14.0;

    /// The share of a side or a field by which an end may move from its middle.
    pub const PLAY: f64 = 0.35;

    /// A field this close to a side of its node counts as lying on it: tables space their cells.
    pub const NEAR_BORDER: f64 = 8.0;

    /// Resolves the port of an edge that heads toward `facing`. Where left and right would both
    /// do, the sign of `lean` decides; with 0 the middle of the facing side stands in.
    pub fn of(port: Port, size: Size, facing: Side, lean: f64) -> Self {
        let whole = Rect::new(Point::default(), size);
        match port {
            Port::Free => Self::along(whole, facing),
            Port::Side(side) => Self::along(whole, side),
            Port::Compass(compass) => Self::at(whole, compass, facing, Fit::Radial),
            Port::Offset(point) => {
                let point = whole.nearest(point);
                // Rounding must not decide at a corner, where the facing side is the better.
                let depth =
                    |side: &Side| (whole.reach(*side) - point.dot(side.outward())).max(1e-6);
                let sides = [facing, Side::Left, Side::Right, Side::Top, Side::Bottom];
                let side = sides.into_iter().min_by(|a, b| depth(a).total_cmp(&depth(b)));
                Self { side: side.unwrap_or(facing), point, play: 0.0, fit: Fit::Exact }
            }
            Port::Inside(point) => {
                Self { side: facing, point: whole.nearest(point), play: 0.0, fit: Fit::Exact }
            }
            Port::Field { area, compass } => {
                let corner = |x, y| whole.nearest(Point::new(x, y));
                let area = Rect::from_corners(
                    corner(area.left(), area.top()),
                    corner(area.right(), area.bottom()),
                );
                Self::of_field(whole, area, compass, facing, lean)
            }
        }
    }

    fn of_field(
        whole: Rect,
        area: Rect,
        compass: Option<Compass>,
        facing: Side,
        lean: f64,
    ) -> Self {
        if let Some(compass) = compass {
            return Self::at(area, compass, facing, Fit::Square);
        }
        // A table may stand well inside its node, so the border is wherever the field is nearest it.
        let depth = |side: Side| whole.reach(side) - area.reach(side);
        let least = Side::ALL.map(depth).into_iter().fold(f64::INFINITY, f64::min);
        let on_border = |side: Side| depth(side) <= least + Self::NEAR_BORDER;
        let near = if lean < 0.0 { Side::Left } else { Side::Right };
        let sides = [facing, near, near.opposite(), Side::Bottom, Side::Top];
        let side = sides.into_iter().find(|&side| on_border(side)).unwrap_or(facing);
        let undecided = lean == 0.0 && side == near && on_border(near.opposite());
        Self::along(area, if undecided { facing } else { side })
    }

    fn along(area: Rect, side: Side) -> Self {
        let length = side.length_of(area.size);
        Self {
            side,
            point: area.point_toward(side.outward()),
            play: Self::PLAY * length,
            fit: Fit::Square,
        }
    }

    fn at(area: Rect, compass: Compass, facing: Side, fit: Fit) -> Self {
        let outward = compass.outward();
        let sides = [facing, Side::Left, Side::Right, Side::Top, Side::Bottom];
        let side = sides.into_iter().find(|side| side.outward().dot(outward) > 0.0);
        Self { side: side.unwrap_or(facing), point: area.point_toward(outward), play: 0.0, fit }
    }

    /// The way round the node from the middle of `facing` (its top or bottom), negative to the
    /// left. The middle of the far side is as near either way, and gives 0.
    pub fn distance_round(&self, size: Size, facing: Side) -> f64 {
        let Point { x, y } = self.point;
        let up_the_side = (size.width + size.height) / 2.0 - y * facing.outward().y;
        match self.side {
            Side::Left => -up_the_side,
            Side::Right => up_the_side,
            side if side == facing || x == 0.0 => x,
            _ => (size.width + size.height - x.abs()).copysign(x),
        }
    }
}
