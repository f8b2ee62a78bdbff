//! Rods pulled tight.

use dag_core::Point;
use dag_core::internal::Buckets;

use super::corridors::Corridors;
use super::rod::{RodId, Rods};
use crate::funnel::{Portal, pull};

/// Each rod as a string pulled tight in its corridor.
pub(super) struct Strings {
    /// By rod: its ends and the bends between them.
    bends: Buckets<Point>,
}

impl Strings {
    pub(super) fn pull(rods: &Rods, corridors: &Corridors) -> Self {
        let mut all = Buckets::with_capacity(rods.len(), 3 * rods.len());
        let (mut portals, mut bends) = (Vec::new(), Vec::new());
        for (_, rod) in rods.numbered() {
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
        let bends = self.of(rod);
        let next = bends.partition_point(|bend| bend.y < y).clamp(1, bends.len() - 1);
        x_between(bends[next - 1], bends[next], y)
    }
}

pub(super) fn x_between(from: Point, to: Point, y: f64) -> f64 {
    let share = (y - from.y) / (to.y - from.y).max(f64::MIN_POSITIVE);
    from.x + (to.x - from.x) * share.clamp(0.0, 1.0)
}
