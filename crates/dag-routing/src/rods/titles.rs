//! Walls round the titles of clusters.

use super::corridors::{Corridors, Wall};
use super::rod::{RodId, Rods};
use super::samples::Samples;
use super::strings::Strings;
use crate::fans::sortable;
use crate::hand::Hand;
use crate::stage::Stage;
use crate::tips::FAN_STEP;
use crate::titles::CLEARANCE;

/// A rod whose draft stays further than this from a title will not come near it.
const NEAR: f64 = 300.0;

/// In a passage this wide, a rod keeps clear of both sides.
const ENOUGH_ROOM: f64 = 2.0 * CLEARANCE;

/// Keeps each rod on one side of each title: that of its draft, if there is room.
pub(super) fn wall_off(stage: Stage<'_>, rods: &Rods, draft: &Strings, corridors: &mut Corridors) {
    let by_level = Samples::of(rods, draft).by_level(rods);
    let mut near = Vec::new();
    for title in stage.titles() {
        let levels = rods.levels.covering(0..by_level.len(), [title.top(), title.bottom()]);
        for passes in levels.clone().map(|level| &by_level[level]) {
            let [start, end] = [title.left() - NEAR, title.right() + NEAR]
                .map(|x| passes.partition_point(|pass| pass.0 < x));
            near.extend(
                passes[start..end]
                    .iter()
                    .map(|&(_, id)| (draft.x_at(id, title.center.y) - title.center.x, id)),
            );
        }
        // Outward from the title, also among parallel edges, whose drafts are one line.
        near.sort_by_key(|(offset, id): &(f64, RodId)| {
            (sortable(offset.abs()), id.index() as i64 * offset.signum() as i64)
        });
        near.dedup();
        let mut margins = [CLEARANCE; 2];
        for (offset, id) in near.drain(..) {
            let (rod, drafted) = (&rods[id], Hand::toward(-offset));
            // A node just below the title may leave no way round on the draft's side.
            let room = |hand: Hand| {
                let rooms = rod.among(levels.clone()).map(|level| {
                    let opposite = corridors.walls(rod.sample(level))[hand.other()].x;
                    hand.sign() * (hand.other().edge_of(title) - opposite) - margins[hand]
                });
                rooms.fold(ENOUGH_ROOM, f64::min)
            };
            let may_switch = offset.abs() < title.size.width || room(drafted) < 0.0;
            let switches = may_switch && room(drafted.other()) > room(drafted);
            let hand = if switches { drafted.other() } else { drafted };
            let [top, bottom] = rod.anchors.map(|anchor| anchor.point.y);
            let mut stops = stage.scene.end_clusters(stage.graph, rod.edge).into_iter().flatten();
            let is_hidden = stops.any(|it| {
                stage.boxes.clusters[it].is_some_and(|it| it.nearest(title.center) == title.center)
            });
            if top < title.bottom() && title.top() < bottom && !is_hidden {
                let wall = Wall::new(hand.other().edge_of(title), margins[hand], CLEARANCE);
                rod.among(levels.clone())
                    .for_each(|level| corridors.narrow(rod.sample(level), hand, wall));
                margins[hand] += FAN_STEP;
            }
        }
    }
}
