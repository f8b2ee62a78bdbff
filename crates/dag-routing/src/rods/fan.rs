//! Fanning out the ends of rods along their nodes and clusters.

use dag_core::internal::End;
use dag_core::{NodeId, NodeShape, Point, Route, Side};

use super::corridors::{Corridors, Wall};
use super::funnel::Strings;
use super::leads;
use super::rim::{Rim, first_depth};
use super::rod::{Anchor, Hand, RodId, Rods};
use super::sections::Section;
use crate::bezier::PLUMB;
use crate::clip;
use crate::spread::{END_GAP, Wish, spread, spread_between};
use crate::stage::Stage;

/// How far toward the facing side an edge's origin may move to get under the next node, as a share
/// of the way to the outline. Further out, the edge would graze its own node.
const DEEPEST: f64 = 0.8;

/// The room between two edges that end on a cluster, which has more of it than a node.
const CLUSTER_END_GAP: f64 = 24.0;

/// The nodes of a section, with their slots.
fn nodes<'a>(stage: Stage<'a>, section: &'a Section<'_>) -> impl Iterator<Item = (NodeId, u32)> {
    let slots = section.rows.clone().flat_map(|row| section.row(row));
    slots.filter_map(move |&slot| Some((stage.node_in(slot)?, slot)))
}

/// Moves each end from its node's centre to the point that its edge should seem to come from.
pub(super) fn aim(stage: Stage<'_>, section: &Section<'_>, corridors: &Corridors, rods: &mut Rods) {
    let mut origins = Vec::new();
    for ((node, slot), end) in nodes(stage, section).flat_map(|it| End::BOTH.map(|end| (it, end))) {
        let (shape, center) = (&stage.scene.nodes[node], stage.center(node));
        // On the medial axis, edges come from the part of a long node that is nearest to their goal.
        let spare = (shape.size.width - shape.size.height) / 2.0;
        let play = 0.7_f64 * spare.max(0.0);
        // All that head the same way start equally deep, which keeps them in order.
        let mut depths = [1.0_f64 * (-spare).max(0.0); 2];
        for id in section.fan(slot, end) {
            if let Some(terminal) = stage.ports.get(rods[id].span.edge, end) {
                rods.anchor(id, end, Anchor::hinged(leads::origin(stage, node, terminal)));
                continue;
            }
            let goal = next_layer(stage, rods[id].span.edge, end);
            let x = (0.3_f64 * (goal.x - center.x)).clamp(-play, play);
            let hand = Hand::toward(goal.x - center.x);
            let line = [center + Point::new(x, 0.0), goal];
            depths[hand] = depths[hand].max(depth_to_clear(stage, rods, corridors, id, slot, line));
            origins.push((id, x, hand));
        }
        for (id, x, hand) in origins.drain(..) {
            let (mut origin, facing) = (Point::new(x, 0.0), end.facing().outward());
            if depths[hand] > 0.0 || x != 0.0 {
                let deepest = |room: f64| {
                    (DEEPEST * room).max(room - (1.0 - DEEPEST) * shape.size.width / 2.0)
                };
                let room = shape.outline.exit(shape.size, origin, origin + facing);
                origin = room.map_or(Point::default(), |room| {
                    origin + facing * depths[hand].min(deepest(room))
                });
            }
            rods.anchor(id, end, Anchor::hinged(center + origin));
        }
    }
}

/// How far from the middle of a slot's row a rod must start to reach its goal in a straight line.
fn depth_to_clear(
    stage: Stage<'_>,
    rods: &Rods,
    corridors: &Corridors,
    id: RodId,
    slot: u32,
    [from, goal]: [Point; 2],
) -> f64 {
    let (rod, hand, drop) = (&rods[id], Hand::toward(goal.x - from.x), (goal.y - from.y).abs());
    let levels = rods.levels.of_row(stage.scaffold.slot(slot).first);
    let depths = levels.filter(|level| rod.allotted.contains(level)).filter_map(|level| {
        let room = hand.sign() * (corridors.walls(rod.sample(level))[hand].limit(hand) - from.x);
        let share = room.max(0.0) / (goal.x - from.x).abs();
        (share < 1.0).then(|| ((rods.y(level) - from.y).abs() - share * drop) / (1.0 - share))
    });
    depths.fold(0.0, f64::max)
}

/// Where an edge passes or ends in the layer next to one of its ends. Labels go wherever it runs.
fn next_layer(stage: Stage<'_>, edge: dag_core::EdgeId, end: End) -> Point {
    let links = stage.scaffold.links_of(edge);
    let is_layer = |link: &&dag_core::internal::Link| {
        let slot = stage.scaffold.slot(link.ends[end.other()]);
        slot.first < slot.last || stage.scaffold.is_layer(slot.first)
    };
    let found = match end {
        End::Source => links.iter().find(is_layer),
        End::Target => links.iter().rfind(is_layer),
    };
    let link = found.unwrap_or(&links[0]);
    let next = link.ends[end.other()];
    let slot = stage.scaffold.slot(next);
    let y = stage.bands.row([slot.first, slot.last][end]).center;
    Point::new(stage.x(next) + f64::from(link.offsets[end.other()]), y)
}

/// Moves each end to where its draft leaves the node, or as near to that as the others allow.
pub(super) fn attach(
    stage: Stage<'_>,
    section: &Section<'_>,
    draft: &Strings,
    rods: &mut Rods,
    corridors: &mut Corridors,
) {
    let mut fan = Fan::default();
    for (node, slot) in nodes(stage, section) {
        for end in End::BOTH {
            fan.ends.clear();
            for id in section.fan(slot, end) {
                let direction = direction(draft.of(id), end);
                match stage.ports.get(rods[id].span.edge, end) {
                    Some(terminal) => {
                        leads::attach(stage, (id, end), terminal, direction, rods, corridors)
                    }
                    None => {
                        let (shape, from) = (
                            &stage.scene.nodes[node],
                            rods[id].anchors[end].point - stage.center(node),
                        );
                        let way =
                            shape.outline.exit(shape.size, from, from + direction).unwrap_or(0.0);
                        fan.ends.push(Free { id, tip: from + direction * way, direction });
                    }
                }
            }
            if !fan.ends.is_empty() {
                fan.spread(stage, node, end);
                fan.anchor(stage, node, end, rods, corridors);
            }
        }
    }
    stop_at_clusters(stage, draft, rods);
}

/// The direction in which a string sets out from one end.
fn direction(bends: &[Point], end: End) -> Point {
    let last = bends.len() - 1;
    let [from, to] = [[0, 1], [last, last - 1]][end].map(|index| bends[index]);
    match from.distance(to) {
        0.0 => end.facing().outward(),
        length => (to - from) * length.recip(),
    }
}

/// An end without a port.
#[derive(Clone, Copy)]
struct Free {
    id: RodId,
    /// Relative to the node's centre.
    tip: Point,
    direction: Point,
}

/// The free ends on one side of one node, from left to right, and the buffers for spreading them.
#[derive(Default)]
struct Fan {
    ends: Vec<Free>,
    rim: Rim,
    wishes: Vec<Wish>,
}

impl Fan {
    fn spread(&mut self, stage: Stage<'_>, node: NodeId, end: End) {
        let (shape, ported) = (&stage.scene.nodes[node], stage.ports.facing(node, end.facing()));
        let is_taken = Hand::BOTH.map(|hand| is_taken(stage, node, hand));
        let is_on_rim = |Free { tip, .. }: &Free| {
            tip.y.abs() >= first_depth(shape, is_taken[Hand::toward(tip.x)])
        };
        let is_apart = |pair: &[Free]| {
            pair[0].tip.distance(pair[1].tip) >= END_GAP
                && end.heading() * pair[1].tip.cross(pair[0].tip) > 0.0
        };
        if ported.is_empty()
            && self.ends.iter().all(is_on_rim)
            && self.ends.windows(2).all(is_apart)
        {
            return;
        }
        self.rim.trace(shape, end.heading(), is_taken);
        self.wishes.clear();
        self.wishes.extend(self.ends.iter().map(|Free { tip, direction, .. }| {
            let way = self.rim.way_to(*tip);
            Wish {
                at: way,
                range: self.rim.open_to(*direction, way),
                is_exact: direction.x.abs() < 1e-3,
            }
        }));
        // Parallel edges all wish for one place, and are better off on both sides of it.
        if self.wishes.iter().filter(|wish| wish.is_exact).count() > 1 {
            self.wishes.iter_mut().for_each(|wish| wish.is_exact = false);
        }
        let on_rim = ported.iter().filter(|terminal| terminal.lane.is_none());
        let taken: Vec<_> = on_rim.map(|terminal| self.rim.way_to(terminal.tip)).collect();
        spread_between(&mut self.wishes, &taken, END_GAP);
        for (free, wish) in self.ends.iter_mut().zip(&self.wishes) {
            let tip = self.rim.at(shape, wish.at);
            if !wish.is_exact || tip.distance(free.tip) > PLUMB {
                free.tip = tip;
            }
        }
    }

    fn anchor(
        &self,
        stage: Stage<'_>,
        node: NodeId,
        end: End,
        rods: &mut Rods,
        corridors: &mut Corridors,
    ) {
        let (shape, center) = (&stage.scene.nodes[node], stage.center(node));
        let slot = stage.scaffold.slot_of(node);
        for &Free { id, tip, .. } in &self.ends {
            rods.anchor(id, end, Anchor::hinged(center + tip));
            let (rod, hand) = (&rods[id], Hand::toward(tip.x));
            for level in rods.levels.of_row(slot.first).filter(|level| rod.levels.contains(level)) {
                let depth = (rods.y(level) - center.y).abs();
                if let Some(x) = own_side(shape, hand, end.heading() * depth) {
                    corridors.narrow(
                        rod.sample(level),
                        hand.other(),
                        Wall::new(center.x + x, 0.0, 0.0),
                    );
                }
                // It must not cut through the loops and labels beside the node either.
                for hand in Hand::BOTH.into_iter().filter(|_| depth <= slot.reach[end.facing()]) {
                    let own = shape.size.width / 2.0
                        + stage.room.lanes(node).depth(hand.side(), stage.scene);
                    if slot.reach[hand.side()] > own + PLUMB
                        && slot.reach[end.facing()] > shape.size.height / 2.0
                    {
                        corridors.narrow(
                            rod.sample(level),
                            hand,
                            Wall::new(center.x + hand.sign() * own, 0.0, 0.0),
                        );
                    }
                }
            }
        }
    }
}

/// The x of one side of an outline at a height, if it reaches so far.
fn own_side(shape: &NodeShape, hand: Hand, y: f64) -> Option<f64> {
    let from = Point::new(0.0, y);
    let is_within = y.abs() <= shape.size.height / 2.0 + 1e-6;
    let width =
        shape.outline.exit(shape.size, from, from + hand.side().outward()).filter(|_| is_within);
    Some(hand.sign() * width?)
}

/// Whether something else uses a side of a node: a port, a loop, a label or an edge in its layer.
fn is_taken(stage: Stage<'_>, node: NodeId, hand: Hand) -> bool {
    let reach = stage.scaffold.slot_of(node).reach[hand.side()];
    reach > stage.scene.nodes[node].size.width / 2.0
        || stage.room.flats.runs_across(node, hand.side())
}

/// Anchors the rods that end on clusters where their drafts meet the border.
fn stop_at_clusters(stage: Stage<'_>, draft: &Strings, rods: &mut Rods) {
    let mut stops = Vec::new();
    for id in rods.ids().filter(|_| !stage.scene.clusters.is_empty()) {
        let span = rods[id].span;
        let clusters = stage.scene.end_clusters(stage.graph, span.edge);
        if clusters == [None; 2] || span.slots.iter().any(|&slot| stage.node_in(slot).is_none()) {
            continue;
        }
        let borders = clusters.map(|cluster| stage.boxes.clusters[cluster?]);
        let visible = clip::between(&Route::Polyline(draft.of(id).into()), borders);
        let points = visible.control_points();
        for (end, stop) in End::BOTH.into_iter().zip([points[0], points[points.len() - 1]]) {
            let (Some(cluster), Some(border)) = (clusters[end], borders[end]) else { continue };
            let is_facing =
                (stop.dot(end.facing().outward()) - border.reach(end.facing())).abs() < PLUMB;
            stops.push(((cluster, is_facing.then_some(end.facing())), stop, border, id, end));
        }
    }
    stops.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.x.total_cmp(&b.1.x)));
    for stops in stops.chunk_by(|a, b| a.0 == b.0) {
        let ((_, face), _, border, ..): ((_, Option<Side>), _, _, _, _) = stops[0];
        let inset = END_GAP.min(border.size.width / 4.0);
        let range = [border.left() + inset, border.right() - inset];
        let mut wishes: Vec<_> = stops.iter().map(|stop| Wish::new(stop.1.x, range)).collect();
        if face.is_some() {
            spread(&mut wishes, CLUSTER_END_GAP);
        }
        for (&(_, stop, _, id, end), wish) in stops.iter().zip(wishes) {
            rods.anchor(id, end, Anchor::hinged(Point::new(wish.at, stop.y)));
        }
    }
}
