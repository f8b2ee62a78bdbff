//! The shortest way down through a sequence of portals: the funnel algorithm of Lee and Preparata,
//! *Euclidean Shortest Paths in the Presence of Rectilinear Barriers*.
//!
//! Two strings pulled tight between walls that keep their order cannot change sides and change
//! back. So the strings of all rods together cross no more often than the order says.

use dag_core::Point;
use dag_core::internal::Buckets;

use super::corridors::Corridors;
use super::rod::{Rod, RodId, Rods};

/// Each rod as a string pulled tight in its corridor.
pub(super) struct Strings {
    /// By rod: its ends and the bends between them.
    bends: Buckets<Point>,
}

impl Strings {
    pub(super) fn pull(rods: &Rods, corridors: &Corridors) -> Self {
        let mut all = Buckets::with_capacity(rods.len(), 3 * rods.len());
        let (mut portals, mut bends) = (Vec::new(), Vec::new());
        for rod in rods.iter() {
            portals.clear();
            portals.extend(rod.levels.clone().map(|level| {
                let [low, high] = corridors.portal(rod.sample(level));
                Portal { y: rods.y(level), low, high }
            }));
            pull(rod.anchors[0].point, &portals, rod.anchors[1].point, &mut bends);
            all.push(bends.drain(..));
        }
        Self { bends: all }
    }

    pub(super) fn of(&self, rod: RodId) -> &[Point] {
        &self.bends[rod.index()]
    }

    /// Where a string passes `y`, or else its nearer end.
    pub(super) fn x_at(&self, rod: RodId, y: f64) -> f64 {
        x_at(self.of(rod), y)
    }

    /// The x of every sample.
    pub(super) fn sampled(&self, rods: &Rods) -> Vec<f64> {
        let mut xs = vec![0.0; rods.sample_count()];
        for (id, rod) in rods.ids().zip(rods.iter()) {
            sample(rod, rods, self.of(id), &mut xs[rod.samples()]);
        }
        xs
    }
}

fn sample(rod: &Rod, rods: &Rods, mut bends: &[Point], xs: &mut [f64]) {
    for (x, &y) in xs.iter_mut().zip(rods.ys(rod)) {
        while bends.len() > 2 && bends[1].y <= y {
            bends = &bends[1..];
        }
        *x = between(bends[0], bends[1], y);
    }
}

/// Where a descending polyline passes `y`, or else its nearer end.
fn x_at(points: &[Point], y: f64) -> f64 {
    let next = points.partition_point(|point| point.y < y).clamp(1, points.len() - 1);
    between(points[next - 1], points[next], y)
}

fn between(from: Point, to: Point, y: f64) -> f64 {
    let share = (y - from.y) / (to.y - from.y).max(f64::MIN_POSITIVE);
    from.x + (to.x - from.x) * share.clamp(0.0, 1.0)
}

/// An opening in a horizontal line.
#[derive(Clone, Copy, Debug)]
struct Portal {
    y: f64,
    low: f64,
    high: f64,
}

/// Slopes this close count as one, so that rounding makes no bends.
const SAME_SLOPE: f64 = 1e-9;

/// Appends the bends of a string pulled tight from `start` to `end` through `portals`, which lie in
/// order strictly between them in y, and both ends.
///
/// From each bend it narrows the cone of directions that pass every portal so far. When a portal lies
/// outside the cone, the string bends at the post that bounds the cone on that side.
fn pull(start: Point, portals: &[Portal], end: Point, bends: &mut Vec<Point>) {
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
            left = if low >= left.0 - SAME_SLOPE { (low.max(left.0), next) } else { left };
            right = if high <= right.0 + SAME_SLOPE { (high.min(right.0), next) } else { right };
        }
        next += 1;
    }
    bends.push(end);
}
