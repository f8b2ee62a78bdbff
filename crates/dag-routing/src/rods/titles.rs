//! Walls round the titles of clusters.

use std::ops::Range;

use dag_core::Rect;
use dag_core::internal::MergeSort;

use super::corridors::{Corridors, Wall};
use super::rod::{Rod, RodId, Rods};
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
const ENOUGH_ROOM: f64 = 3.0 * CLEARANCE;

/// Keeps each rod on one side of each title: that of its draft, if there is room.
pub(super) fn wall_off(stage: Stage<'_>, rods: &Rods, draft: &Strings, corridors: &mut Corridors) {
    let by_level = Samples::of(rods, draft).by_level(rods);
    let mut near = Vec::new();
    for title in stage.titles() {
        let levels = rods.levels.covering(0..by_level.len(), [title.top(), title.bottom()]);
        let offset = |id| draft.x_at(id, title.center.y) - title.center.x;
        near.clear();
        for passes in levels.clone().map(|level| &by_level[level]) {
            let [start, end] = [title.left() - NEAR, title.right() + NEAR]
                .map(|x| passes.partition_point(|pass| pass.0 < x));
            near.extend(passes[start..end].iter().map(|&(_, id)| (offset(id), id)));
        }
        // From left to right, also among parallel edges, whose drafts are one line.
        near.merge_sort_by_key(|&(offset, id): &(f64, RodId)| (sortable(offset), id));
        near.dedup();
        near.retain(|&(_, id)| passes(stage, &rods[id], title));

        // By the hand on which the title stands for them.
        let mut sides = [Vec::new(), Vec::new()];
        let (left, right) = near.split_at(near.partition_point(|&(offset, _)| offset <= 0.0));
        for &(offset, id) in left.iter().rev().chain(right) {
            let drafted = Hand::toward(-offset);
            let room = |hand| room(corridors, &rods[id], levels.clone(), title, hand);
            // A node next to the title may leave no way round. An edge that must get to the other
            // side anyway then does so sooner, unless that makes it cross another twice.
            let [from, to] = rods[id].anchors.map(|anchor| anchor.point.x - title.center.x);
            let switches = from * to < 0.0
                && offset.abs() < title.size.width
                && room(drafted.other()) > room(drafted)
                && sides[drafted].iter().all(|&(_, other)| cross(rods, draft, [id, other]));
            sides[if switches { drafted.other() } else { drafted }].push((offset, id));
        }
        for hand in Hand::BOTH {
            let outward = -hand.sign() as i64;
            sides[hand].merge_sort_by_key(|&(offset, id)| {
                (outward * sortable(offset), outward * id.index() as i64)
            });
            for (&(_, id), place) in sides[hand].iter().zip(0..) {
                let margin = CLEARANCE + FAN_STEP * f64::from(place);
                let wall = Wall::new(hand.other().edge_of(title), margin, CLEARANCE);
                for level in rods[id].among(levels.clone()) {
                    corridors.narrow(rods[id].sample(level), hand, wall);
                }
            }
        }
    }
}

/// Whether a part of a rod that shows lies at the height of a title.
fn passes(stage: Stage<'_>, rod: &Rod, title: &Rect) -> bool {
    let [top, bottom] = rod.anchors.map(|anchor| anchor.point.y);
    let mut stops = stage.scene.end_clusters(stage.graph, rod.edge).into_iter().flatten();
    let is_hidden = stops.any(|it| {
        stage.boxes.clusters[it].is_some_and(|it| it.nearest(title.center) == title.center)
    });
    top < title.bottom() && title.top() < bottom && !is_hidden
}

/// How wide a rod's passage is with the title on this hand, up to [`ENOUGH_ROOM`].
fn room(corridors: &Corridors, rod: &Rod, levels: Range<usize>, title: &Rect, hand: Hand) -> f64 {
    let widths = rod.among(levels).map(|level| {
        let opposite = corridors.walls(rod.sample(level))[hand.other()].x;
        hand.sign() * (hand.other().edge_of(title) - opposite)
    });
    widths.fold(ENOUGH_ROOM, f64::min)
}

/// Whether two drafts have changed sides between the first and the last height that they share.
fn cross(rods: &Rods, draft: &Strings, [one, other]: [RodId; 2]) -> bool {
    let [a, b] = [one, other].map(|id| rods[id].anchors.map(|anchor| anchor.point.y));
    let apart = |y: f64| draft.x_at(one, y) - draft.x_at(other, y);
    apart(a[0].max(b[0])) * apart(a[1].min(b[1])) < 0.0
}
