//! Any figure as the straight or cubic pieces that formats without such shapes need.

use std::borrow::Cow;

use dag_layout::{Point, Rect, Size};

use super::Figure;
use super::path::Path;

/// The line of a figure.
#[derive(Debug)]
pub(crate) struct Trace<'a> {
    pub(crate) points: Cow<'a, [Point]>,
    /// Whether the points are a start, and then two control points and an end for each piece.
    pub(crate) is_curved: bool,
    pub(crate) is_closed: bool,
}

impl Figure {
    pub(crate) fn trace(&self) -> Trace<'_> {
        let (points, is_curved, is_closed) = match *self {
            Self::Box(rect, 0.0) => {
                let corners = [(1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)];
                (
                    corners.map(|(x, y)| rect.point_toward(Point::new(x, y))).to_vec().into(),
                    false,
                    true,
                )
            }
            Self::Box(rect, radius) => {
                let [across, down] =
                    [rect.size.width, rect.size.height].map(|it| it.min(2.0 * radius));
                (rounded(rect, Size::new(across / 2.0, down / 2.0)).into(), true, true)
            }
            Self::Ellipse(rect) => {
                let Point { x, y } = rect.center;
                let path = Path::from(x, rect.top()).side_bulge(rect.right(), rect.bottom());
                (path.level_turn(rect.left(), y).upright_turn(x, rect.top()).0.into(), true, true)
            }
            Self::Polygon(ref corners) => (corners.into(), false, true),
            Self::Polyline(ref points) => (points.into(), false, false),
            Self::Curve(ref points) => (points.into(), true, false),
        };
        Trace { points, is_curved, is_closed }
    }
}

fn rounded(rect: Rect, Size { width, height }: Size) -> Vec<Point> {
    let (left, top, right, bottom) = (rect.left(), rect.top(), rect.right(), rect.bottom());
    let path = Path::from(left + width, top).line(right - width, top);
    let path = path.level_turn(right, top + height).line(right, bottom - height);
    let path = path.upright_turn(right - width, bottom).line(left + width, bottom);
    let path = path.level_turn(left, bottom - height).line(left, top + height);
    path.upright_turn(left + width, top).0
}
