//! Attaching the ends that are not free to choose their place: those at ports, and those of arches.

use std::collections::BTreeMap;

use dag_core::internal::{End, Fit, IndexSort, ResolvedPort};
use dag_core::{EdgeId, NodeId, NodeShape, Point, Port, Side};

use crate::fans::{link_at, sortable};
use crate::room::{Lanes, flank, landing};
use crate::spread::{END_GAP, Line, Wish, spread};
use crate::stage::Placed;

/// How far from the middle of its side an arch starts, as a share of the node's width, and how far
/// from there it may move. That leaves the middle to the edges between layers.
const ARCH_PLACE: f64 = 0.28;
const ARCH_PLAY: f64 = 0.16;

/// Where an edge touches its node, and how it gets clear. All is relative to the node's centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terminal {
    pub(crate) tip: Point,
    /// The lane of an end that does not lie on the side that it heads for.
    pub(crate) lane: Option<Lane>,
    /// The way round the node from the middle of that side, negative to the left.
    pub(crate) round: f64,
    /// The slot that its edge leads to.
    pub(crate) next: u32,
}

/// A line beside a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lane {
    pub(crate) x: f64,
    /// For a port on the far side, the y at which the route runs across to the lane.
    pub(crate) across: Option<f64>,
}

impl Terminal {
    /// The last of its corners.
    pub(crate) fn start(self) -> Point {
        self.corners().next_back().unwrap_or(self.tip)
    }

    /// The square corners from the tip to where the route heads for the other end.
    pub(crate) fn corners(self) -> impl DoubleEndedIterator<Item = Point> {
        let across = self.lane.and_then(|lane| lane.across);
        let onto_lane = self.lane.map(|lane| Point::new(lane.x, across.unwrap_or(self.tip.y)));
        [Some(self.tip), across.map(|y| Point::new(self.tip.x, y)), onto_lane].into_iter().flatten()
    }
}

#[derive(Default)]
pub(crate) struct Ports {
    by_end: BTreeMap<(EdgeId, End), Terminal>,
    /// By node and the side that they head for, from left to right.
    by_face: BTreeMap<(NodeId, Side), Vec<Terminal>>,
}

/// An end before it has its place.
struct Request {
    edge: EdgeId,
    end: End,
    face: (NodeId, Side),
    port: ResolvedPort,
    /// The side of the node that it goes round.
    flank: Option<Side>,
    round: f64,
    next: u32,
    /// Orders the ends at one port.
    rank: [i64; 3],
}

impl Ports {
    pub(crate) fn attach(placed: Placed<'_>) -> Self {
        let arches = placed.scaffold.flat_edges.iter().map(|flat| flat.edge);
        let plain_arches = arches.filter(|edge| !placed.scene.edges.contains_key(edge));
        let edges = placed.scene.edges.keys().copied().chain(plain_arches);
        let mut requests: Vec<_> = edges
            .flat_map(|edge| End::BOTH.map(|end| request(placed, edge, end)))
            .flatten()
            .collect();
        let key = |request: &Request| (request.face, sortable(request.round), request.rank);
        requests.index_sort_by(|a, b| key(a).cmp(&key(b)));

        let mut ports = Self::default();
        for requests in requests.chunk_by(|a, b| a.face == b.face) {
            let terminals = attach_face(placed, requests);
            let ends = requests.iter().map(|request| (request.edge, request.end));
            ports.by_end.extend(ends.zip(terminals.iter().copied()));
            ports.by_face.insert(requests[0].face, terminals);
        }
        ports
    }

    pub(crate) fn get(&self, edge: EdgeId, end: End) -> Option<Terminal> {
        self.by_end.get(&(edge, end)).copied()
    }

    /// Those of a node that head for this side, from left to right.
    pub(crate) fn facing(&self, node: NodeId, side: Side) -> &[Terminal] {
        self.by_face.get(&(node, side)).map_or(&[], Vec::as_slice)
    }
}

fn request(placed: Placed<'_>, edge: EdgeId, end: End) -> Option<Request> {
    let Placed { graph, scene, scaffold, room, .. } = placed;
    let (node, ports) = (end.of(graph, edge), scene.ports(graph, edge));
    let (size, arch) = (scene.nodes[node].size, room.flats.arch_side(edge));
    let (next, offset) = match arch {
        Some(_) => (scaffold.node_slots[end.other().of(graph, edge)], 0.0),
        None if ports[end] == Port::Free => return None,
        None => link_at(scaffold, edge, end)
            .map(|link| (link.ends[end.other()], f64::from(link.offsets[end.other()])))?,
    };
    let toward = placed.x(next) + offset - placed.x(scaffold.node_slots[node]);
    // Two ports of nodes that stand one above the other go round the same side.
    let overlaps = |far: NodeId| 2.0 * toward.abs() < size.width + scene.nodes[far].size.width;
    let is_stacked = ports[end.other()] != Port::Free && placed.node_in(next).is_some_and(overlaps);
    let lean = if toward >= 0.0 || is_stacked && arch.is_none() { 1.0 } else { -1.0 };

    let facing = arch.unwrap_or(end.facing());
    let mut port = ResolvedPort::of(ports[end], size, facing, lean);
    if ports[end] == Port::Free {
        (port.point.x, port.play) = (lean * ARCH_PLACE * size.width, ARCH_PLAY * size.width);
    }
    let flank = flank(&port, facing, lean);
    let round = match (port.distance_round(size, facing), flank) {
        (0.0, Some(side)) => (size.width + size.height + 1.0) * side.outward().x,
        (round, _) => round,
    };
    let (slot, id, sign) = (i64::from(next), i64::from(edge.get()), lean as i64);
    let rank = match arch {
        // Arches stand outside the other ends, and the shortest outermost, so that they nest.
        Some(_) => [(sign << 40) - slot, 0, -sign * id],
        None => [slot, sortable(offset), id],
    };
    Some(Request { edge, end, face: (node, facing), port, flank, round, next, rank })
}

/// The terminals of the ends that head for one side of one node.
fn attach_face(placed: Placed<'_>, requests: &[Request]) -> Vec<Terminal> {
    let (node, facing) = requests[0].face;
    let (shape, lanes) = (&placed.scene.nodes[node], placed.room.lanes(node));
    let mut terminals = Vec::with_capacity(requests.len());
    for run in requests.chunk_by(|a, b| a.port == b.port && a.flank == b.flank) {
        let is_shared = |side| lanes.count(facing.opposite(), side) > 0;
        let tips = tips(shape, run, is_shared(run[0].port.side), requests.len() > run.len());
        let terminal =
            |(tip, &Request { round, next, .. })| Terminal { tip, lane: None, round, next };
        terminals.extend(tips.zip(run).map(terminal));
    }
    // The ends nearest to the facing side take the inner lanes.
    let lefts = requests.iter().take_while(|request| request.flank == Some(Side::Left)).count();
    let mut taken = Lanes::default();
    for index in (0..lefts).rev().chain(lefts..requests.len()) {
        let Request { port, flank: Some(flank), .. } = requests[index] else { continue };
        let mut next_lane = |side: Side| {
            let distance = lanes.distance(facing, side, taken.take(facing, side), placed.scene);
            side.outward() * (side.depth_of(shape.size) / 2.0 + distance)
        };
        let across = (port.side != flank).then(|| next_lane(port.side).y);
        terminals[index].lane = Some(Lane { x: next_lane(flank).x, across });
    }
    terminals
}

/// Spreads the ends at one port along it. A side `is_shared` if ends that head the other way use it
/// too, and the run `has_company` if other ends head the same way.
fn tips<'a>(
    shape: &'a NodeShape,
    run: &'a [Request],
    is_shared: bool,
    has_company: bool,
) -> impl Iterator<Item = Point> {
    let Request { port, flank, face: (_, facing), .. } = run[0];
    let play = if port.fit == Fit::Square { port.play } else { 0.0 };
    let mut range = [-play, play];
    let mut is_backward = false;
    if let Some(flank) = flank {
        let onward = if port.side == flank { facing.outward().y } else { flank.outward().x };
        // Ends that go round the node take the half of the port that lies on their way, if others
        // may come from the other half.
        if is_shared || port.side != flank && has_company {
            range[usize::from(onward < 0.0)] = onward * play / 2.0;
        }
        // They are in order toward the facing side on the left, and away from it on the right.
        is_backward = (onward > 0.0) != (flank == Side::Left);
    }
    let mut shifts = vec![Wish::new(0.0, range); run.len()];
    spread(&mut shifts, END_GAP, Line::Smooth);
    if is_backward {
        shifts.reverse();
    }
    shifts.into_iter().map(move |shift| landing(shape, &port, shift.at))
}
