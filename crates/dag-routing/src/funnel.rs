//! The shortest way down through a sequence of portals: the funnel algorithm of Lee and Preparata,
//! *Euclidean Shortest Paths in the Presence of Rectilinear Barriers*.
//!
//! Two strings pulled tight between walls that keep their order cannot change sides and change
//! back. So the strings of all edges together cross no more often than the order says.

use dag_core::Point;
use dag_core::internal::{greater, lesser};

/// An opening in a horizontal line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portal {
    pub(crate) y: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

/// Slopes this close count as one, so that rounding makes no bends.
const SAME_SLOPE: f64 = 1e-9;

/// Appends the bends of a string pulled tight from `start` to `end` through `portals`, which lie in
/// order strictly between them in y, and both ends.
///
/// From each bend it narrows the cone of directions that pass every portal so far. When a portal lies
/// outside the cone, the string bends at the post that bounds the cone on that side.
pub(crate) fn pull(start: Point, portals: &[Portal], end: Point, bends: &mut Vec<Point>) {
    let goal = Portal { y: end.y, low: end.x, high: end.x };
    let (mut apex, mut next) = (start, 0);
    bends.push(start);
    let open = [(f64::NEG_INFINITY, 0), (f64::INFINITY, 0)];
    let [mut left, mut right] = open;
    while next <= portals.len() {
        let portal = portals.get(next).unwrap_or(&goal);
        let [low, high] = [portal.low, portal.high].map(|x| (x - apex.x) / (portal.y - apex.y));
        let post = if high < left.0 - SAME_SLOPE {
            Some((left.1, portals[left.1].low))
        } else if low > right.0 + SAME_SLOPE {
            Some((right.1, portals[right.1].high))
        } else {
            None
        };
        if let Some((index, x)) = post {
            (apex, next) = (Point::new(x, portals[index].y), index);
            bends.push(apex);
            [left, right] = open;
        } else {
            left = if low >= left.0 - SAME_SLOPE { (greater(low, left.0), next) } else { left };
            right =
                if high <= right.0 + SAME_SLOPE { (lesser(high, right.0), next) } else { right };
        }
        next += 1;
    }
    bends.push(end);
}
