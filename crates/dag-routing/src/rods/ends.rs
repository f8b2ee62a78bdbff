//! Anchoring rods on their nodes.

use dag_core::internal::End;
use dag_core::{EdgeStyle, NodeId, Point};

use super::corridors::{Corridors, Wall};
use super::leads;
use super::levels::SAME_LEVEL;
use super::rod::{Anchor, Rods};
use super::strings::Strings;
use crate::bezier::unit;
use crate::hand::Hand;
use crate::stage::Stage;
use crate::tips::{self, Fan, Tip};

/// How far outside the end next to it a rod passes.
const PAST_TIP: f64 = 0.25;

/// Moves each end from its node's centre to the point that its edge should seem to come from.
pub(super) fn aim(stage: Stage<'_>, corridors: &Corridors, rods: &mut Rods) {
    let mut fan = Fan::default();
    for (node, end) in stage.faces() {
        let (center, band) =
            (stage.center(node), rods.levels.of_row(stage.scaffold.slot_of(node).first));
        fan.start(stage, node, end);
        for &edge in rods.fan(node, end) {
            if let Some(terminal) = stage.ports.get(edge, end) {
                rods.anchor(rods.of(edge), end, Anchor::hinged(center + terminal.start()));
                continue;
            }
            let (rod, goal) = (&rods[rods.of(edge)], tips::next_layer(stage, edge, end));
            let hand = Hand::toward(goal.x - center.x);
            let corner = |level| {
                Point::new(corridors.walls(rod.sample(level))[hand].limit(hand), rods.y(level))
            };
            let is_ahead = |&level: &usize| end.heading() * (rods.y(level) - center.y) > SAME_LEVEL;
            fan.add(edge, goal, rod.among(band.clone()).filter(is_ahead).map(corner));
        }
        for &mut Tip { edge, point, .. } in fan.origins() {
            rods.anchor(rods.of(edge), end, Anchor::hinged(center + point));
        }
    }
}

/// Moves each end to where its draft leaves the node, or as near to that as the others allow.
pub(super) fn attach(
    stage: Stage<'_>,
    draft: &Strings,
    rods: &mut Rods,
    corridors: &mut Corridors,
) {
    let mut fan = Fan::default();
    for (node, end) in stage.faces() {
        fan.start(stage, node, end);
        for &edge in rods.fan(node, end) {
            let (id, bends) = (rods.of(edge), draft.of(rods.of(edge)));
            let [from, to] =
                [[0, 1], [bends.len() - 1, bends.len() - 2]][end].map(|index| bends[index]);
            match stage.ports.get(edge, end) {
                Some(terminal) => {
                    leads::attach(stage, (id, end), terminal, unit(to - from), rods, corridors)
                }
                None => fan.add_aimed(edge, [from, to]),
            }
        }
        let tips = fan.spread(stage.style == EdgeStyle::Spline);
        for &Tip { edge, point, slope, .. } in tips {
            rods.anchor(rods.of(edge), end, Anchor { point: stage.center(node) + point, slope });
        }
        keep_off_node(stage, node, end, tips, rods, corridors);
        keep_in_order(stage, node, end, tips, rods, corridors);
    }
}

/// Walls rods off from their own node, and from its loops and its label.
fn keep_off_node(
    stage: Stage<'_>,
    node: NodeId,
    end: End,
    tips: &[Tip],
    rods: &Rods,
    corridors: &mut Corridors,
) {
    let (center, band) =
        (stage.center(node), rods.levels.of_row(stage.scaffold.slot_of(node).first));
    let past_loops = Hand::BOTH.map(|hand| Some((hand, tips::past_loops(stage, node, end, hand)?)));
    for &Tip { edge, point, direction, .. } in tips {
        let side = Point::new(point.x, stage.scene.nodes[node].size.height / 2.0);
        let leaves_by_side =
            (direction.x * point.x > 0.0).then_some((Hand::toward(-point.x), side));
        let rod = &rods[rods.of(edge)];
        for (hand, corner) in past_loops.into_iter().chain([leaves_by_side]).flatten() {
            let is_beside =
                |&level: &usize| (rods.y(level) - center.y).abs() <= corner.y + SAME_LEVEL;
            for level in rod.among(band.clone()).filter(is_beside) {
                corridors.narrow(rod.sample(level), hand, Wall::new(center.x + corner.x, 0.0, 0.0));
            }
        }
    }
}

/// Keeps each rod from cutting in before the end next to it, where that lies deeper.
fn keep_in_order(
    stage: Stage<'_>,
    node: NodeId,
    end: End,
    tips: &[Tip],
    rods: &Rods,
    corridors: &mut Corridors,
) {
    let (center, band) =
        (stage.center(node), rods.levels.of_row(stage.scaffold.slot_of(node).first));
    for pair in tips.windows(2).filter(|pair| pair[0].point.y != pair[1].point.y) {
        let hand = Hand::toward(end.heading() * (pair[0].point.y - pair[1].point.y));
        let (outer, inner) =
            (&rods[rods.of(pair[hand as usize].edge)], pair[hand.other() as usize].point);
        let [a, b] = [pair[0], pair[1]].map(|tip| center.y + tip.point.y);
        for level in outer.among(rods.levels.covering(band.clone(), [a.min(b), a.max(b)])) {
            corridors.insist(
                outer.sample(level),
                hand.other(),
                Wall::new(center.x + inner.x, PAST_TIP, 0.0),
            );
        }
    }
}
