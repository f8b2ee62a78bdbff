//! Figures as the paths that PNG and PDF are painted from.

use dag_layout::{Point, Rect};
use resvg::tiny_skia::{self, Path, PathBuilder, Transform};

use crate::paint::Picture;
use crate::shape::{Figure, Trace};

pub(crate) fn narrow(Point { x, y }: Point) -> tiny_skia::Point {
    tiny_skia::Point::from_xy(x as f32, y as f32)
}

/// `None` for a figure of less than two points.
pub(crate) fn path_of(figure: &Figure) -> Option<Path> {
    let Trace { points, is_curved, is_closed } = figure.trace();
    let (&start, rest) = points.split_first()?;
    let mut path = PathBuilder::with_capacity(points.len() + 1, points.len());
    path.move_to(start.x as f32, start.y as f32);
    if is_curved {
        for [a, b, end] in rest.as_chunks().0.iter().map(|piece| piece.map(narrow)) {
            path.cubic_to(a.x, a.y, b.x, b.y, end.x, end.y);
        }
    } else {
        rest.iter().for_each(|end| path.line_to(end.x as f32, end.y as f32));
    }
    if is_closed {
        path.close();
    }
    path.finish()
}

/// Stretches the square of side 1 over a path, unless that has no area.
pub(crate) fn over(path: &Path) -> Option<Transform> {
    Some(Transform::from_bbox(path.compute_tight_bounds()?.to_non_zero_rect()?))
}

/// Takes an image from its natural size at the origin to `area`, unless either has no size.
pub(crate) fn placement(area: Rect, picture: Picture<'_>) -> Option<Transform> {
    let (across, down) =
        (area.size.width / picture.size.width, area.size.height / picture.size.height);
    let [across, down, x, y] = [across, down, area.left(), area.top()].map(|it| it as f32);
    (across.is_normal() && down.is_normal())
        .then(|| Transform::from_row(across, 0.0, 0.0, down, x, y))
}
