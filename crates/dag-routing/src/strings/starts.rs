//! Where strings leave their nodes.

use dag_core::internal::{End, parallel};
use dag_core::{EdgeId, NodeId, Point};

use super::BATCH;
use super::channels::Channels;
use crate::bezier::unit;
use crate::fans::{Fans, link_at};
use crate::hand::Hand;
use crate::stage::Stage;
use crate::tips::{self, FAN_SHARE, FAN_STEP, Fan};

/// Where a string starts, and between which x it leaves its node's band.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub(super) point: Point,
    pub(super) opening: [f64; 2],
}

/// The starts at one end of all edges between layers.
pub(super) struct Starts {
    /// For each batch of nodes, fan after fan.
    batches: Vec<Vec<Start>>,
    /// By edge: its batch, and its place there.
    places: Vec<[u32; 2]>,
}

impl Starts {
    pub(super) fn find(stage: Stage<'_>, fans: &Fans, channels: &Channels, end: End) -> Self {
        let count = stage.graph.node_count();
        let nodes =
            |batch: usize| (batch * BATCH..count.min((batch + 1) * BATCH)).map(NodeId::from_index);
        let find_batch = |batch: usize| {
            let size = nodes(batch).map(|node| fans.of(node, end).len()).sum();
            let (mut starts, mut fan) = (Vec::with_capacity(size), Fan::default());
            for node in nodes(batch).filter(|&node| !fans.of(node, end).is_empty()) {
                add_fan(stage, channels, (node, end), fans.of(node, end), &mut fan, &mut starts);
            }
            starts
        };
        let number = || {
            let mut places = vec![[0; 2]; stage.graph.edge_count()];
            for batch in 0..count.div_ceil(BATCH) {
                let edges = nodes(batch).flat_map(|node| fans.of(node, end));
                edges.zip(0..).for_each(|(&edge, place)| places[edge] = [batch as u32, place]);
            }
            places
        };
        let is_large = parallel::is_large(stage.graph.edge_count());
        let find = || parallel::map_if(is_large, count.div_ceil(BATCH), find_batch);
        let (batches, places) = parallel::join_if(is_large, find, number);
        Self { batches, places }
    }

    pub(super) fn of(&self, edge: EdgeId) -> Start {
        let [batch, place] = self.places[edge];
        self.batches[batch as usize][place as usize]
    }
}

/// Appends the starts of the `edges` of which a node is this end.
fn add_fan<'a>(
    stage: Stage<'a>,
    channels: &Channels,
    (node, end): (NodeId, End),
    edges: &[EdgeId],
    fan: &mut Fan<'a>,
    starts: &mut Vec<Start>,
) {
    let (center, first) = (stage.center(node), starts.len());
    let y = channels.edge_of_row(stage.scaffold.slot_of(node).first, end);
    fan.start(stage, node, end);
    for (&edge, mut opening) in edges.iter().zip(openings(stage, channels, node, end, edges.len()))
    {
        if let Some(terminal) = stage.ports.get(edge, end) {
            let point = center + terminal.start();
            if let Some(lane) = terminal.lane {
                opening[Hand::toward(-lane.x)] = point.x;
            }
            starts
                .push(Start { point, opening: [opening[0].min(point.x), opening[1].max(point.x)] });
        } else {
            let goal = goal(stage, channels, edge, end);
            fan.add(
                edge,
                goal,
                [Point::new(opening[Hand::toward(goal.x - center.x)], y)].into_iter(),
            );
            starts.push(Start { point: center, opening });
        }
    }
    let free = || (first..).zip(edges).filter(|it| stage.ports.get(*it.1, end).is_none());
    for (tip, (index, _)) in fan.origins().iter_mut().zip(free()) {
        let (from, [low, high]) = (center + tip.point, starts[index].opening);
        let x = from.x + tip.direction.x * (y - from.y) / tip.direction.y;
        if x < low || x > high {
            tip.direction = unit(Point::new(x.max(low).min(high), y) - from);
        }
    }
    for (tip, (index, _)) in fan.spread(false).iter().zip(free()) {
        starts[index].point = center + tip.point;
    }
}

/// An opening for each of a node's `count` edges, a step apart so that they stay in order.
fn openings(
    stage: Stage<'_>,
    channels: &Channels,
    node: NodeId,
    end: End,
    count: usize,
) -> impl Iterator<Item = [f64; 2]> {
    let channel = channels.of(stage.scaffold.node_slots[node]);
    let [low, high] = Hand::BOTH.map(|hand| {
        tips::past_loops(stage, node, end, hand)
            .map_or(channel[hand], |corner| stage.center(node).x + corner.x)
    });
    let step = FAN_STEP.min(FAN_SHARE * stage.scene.nodes[node].size.width / count as f64);
    (0..count)
        .map(move |index| [low + index as f64 * step, high - (count - 1 - index) as f64 * step])
}

/// Where an edge would meet the slot next to one of its ends, on its way straight to the other.
fn goal(stage: Stage<'_>, channels: &Channels, edge: EdgeId, end: End) -> Point {
    let Some(link) = link_at(stage.scaffold, edge, end) else { return Point::default() };
    let next = link.ends[end.other()];
    let [from, to] = [end, end.other()].map(|end| stage.center(end.of(stage.graph, edge)));
    if stage.scaffold.links_of(edge).len() == 1 {
        return to + Point::new(link.offsets[end.other()].into(), 0.0);
    }
    let (slot, [low, high]) = (stage.scaffold.slot(next), channels.of(next));
    let y = channels.edge_of_row([slot.first, slot.last][end], end.other());
    Point::new(from.lerp(to, (y - from.y) / (to.y - from.y)).x.max(low).min(high), y)
}
