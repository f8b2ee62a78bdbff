//! Fanning out the ends of edges that have no port.
//!
//! Each edge seems to come from an *origin* inside its node, and its *tip* is where the line from
//! there leaves the outline. Tips that are too close are then spread along the outline.

mod rim;

use dag_core::internal::{End, Link, MergeSort};
use dag_core::{EdgeId, NodeId, NodeShape, Outline, Point, Scaffold};

use crate::bezier::{PLUMB, unit};
use crate::fans::link_at;
use crate::hand::Hand;
use crate::ports::Terminal;
use crate::spread::{Line, TIGHT_GAP, Wish, spread_between, widest_gap};
use crate::stage::Stage;
use rim::{Rim, far_depth, first_depth};

/// How far an origin moves sideways for each point that its goal lies off to the side, and how much
/// of a wide node's medial axis it may use. With all origins at the centre, edges are 1% longer.
const LEAN: f64 = 0.5;
const MOST_LEAN: f64 = 0.9;

/// An edge leans only until it has this slope. One that is nearly vertical would look like a slip.
const STEEP: f64 = 0.35;

/// How far toward the facing side an origin may move to get under the next node, as a share of the
/// way to the outline. Further out, the edge would graze its own node.
const DEEPEST: f64 = 0.8;

/// An origin this deep went as far as it could.
const BLOCKED: f64 = DEEPEST - 0.02;

/// The cosine of the flattest angle to its normal at which an edge should leave an outline.
const GRAZING: f64 = 0.45;

/// The same for the line of a curve that swings out to reach its tip.
const SWINGING: f64 = -0.5;

/// The room between two tips where the outline is long enough.
const ROOMY_GAP: f64 = 13.0;

/// The room between two strings of one fan where they go round the same corner, and the share of
/// its node's width that those steps may add up to.
pub(crate) const FAN_STEP: f64 = 2.0;
pub(crate) const FAN_SHARE: f64 = 0.1;

#[derive(Clone, Copy)]
pub(crate) struct Tip {
    pub(crate) edge: EdgeId,
    /// Relative to the node's centre. Until the fan is spread, it is the origin.
    pub(crate) point: Point,
    /// The direction in which the edge sets out.
    pub(crate) direction: Point,
    /// The slope that it must leave with so as not to graze the node.
    pub(crate) slope: Option<f64>,
}

/// The free ends on one side of a node, from left to right. One fan serves node after node.
#[derive(Default)]
pub(crate) struct Fan<'a> {
    face: Option<Face<'a>>,
    tips: Vec<Tip>,
    /// How deep the origins lie of the edges that head left, and right. One depth for all keeps
    /// them in order.
    depths: [f64; 2],
    rim: Rim,
    wishes: Vec<Wish>,
}

#[derive(Clone, Copy)]
struct Face<'a> {
    scaffold: &'a Scaffold,
    shape: &'a NodeShape,
    center: Point,
    end: End,
    ported: &'a [Terminal],
    /// Whether something else uses each side: a port, a loop, a label or an edge in the layer.
    is_taken: [bool; 2],
    has_whole_sides: bool,
}

impl<'a> Fan<'a> {
    /// Starts the fan of the edges of which `node` is this end.
    pub(crate) fn start(&mut self, stage: Stage<'a>, node: NodeId, end: End) {
        let shape = &stage.placed.scene.nodes[node];
        let is_taken = Hand::BOTH.map(|hand| {
            stage.scaffold.slot_of(node).reach[hand.side()] > shape.size.width / 2.0
                || stage.room.flats.runs_across(node, hand.side())
        });
        let ported = stage.ports.facing(node, end.facing());
        let (center, has_whole_sides) = (stage.center(node), has_whole_sides(stage, node, end));
        self.face = Some(Face {
            scaffold: stage.placed.scaffold,
            shape,
            center,
            end,
            ported,
            is_taken,
            has_whole_sides,
        });
        // The edges of a tall node come from the end of its medial axis.
        self.depths = [(shape.size.height - shape.size.width).max(0.0) / 2.0; 2];
        self.tips.clear();
    }

    /// Adds an edge that would like to run straight to `goal`, past some `corners` on the way.
    pub(crate) fn add(&mut self, edge: EdgeId, goal: Point, corners: impl Iterator<Item = Point>) {
        let Some(Face { shape, center, .. }) = self.face else { return };
        let (goal, play) =
            (goal - center, MOST_LEAN * (shape.size.width - shape.size.height).max(0.0) / 2.0);
        let (x, hand) = (
            (LEAN * (goal.x.abs() - STEEP * goal.y.abs())).clamp(0.0, play).copysign(goal.x),
            Hand::toward(goal.x),
        );
        for corner in corners.map(|corner| corner - center) {
            let share = (hand.sign() * (corner.x - x)).max(0.0) / (goal.x - x).abs();
            if share < 1.0 {
                self.depths[hand] =
                    self.depths[hand].max((corner.y.abs() - share * goal.y.abs()) / (1.0 - share));
            }
        }
        self.tips.push(Tip { edge, point: Point::new(x, 0.0), direction: goal, slope: None });
    }

    /// The origins of the edges that were added, each with the direction to its goal.
    pub(crate) fn origins(&mut self) -> &mut [Tip] {
        let Some(Face { shape, end, .. }) = self.face else { return &mut [] };
        let facing = end.facing().outward();
        for Tip { point, direction: goal, .. } in &mut self.tips {
            let depth = self.depths[Hand::toward(goal.x)];
            if depth > 0.0 || point.x != 0.0 {
                let deepest = |room: f64| {
                    (DEEPEST * room).max(room - (1.0 - DEEPEST) * shape.size.width / 2.0)
                };
                let room = shape.outline.exit(shape.size, *point, *point + facing);
                *point = room
                    .map_or(Point::default(), |room| *point + facing * depth.min(deepest(room)));
            }
            *goal = unit(*goal - *point);
        }
        &mut self.tips
    }

    /// Adds an edge whose origin is known, with the next point on its way.
    pub(crate) fn add_aimed(&mut self, edge: EdgeId, [origin, next]: [Point; 2]) {
        let point = origin - self.face.map(|face| face.center).unwrap_or_default();
        self.tips.push(Tip { edge, point, direction: unit(next - origin), slope: None });
    }

    /// Moves the origins to the outline, and apart. Curves that `may_swing` out to reach the sides
    /// do so if their arrowheads would touch otherwise.
    pub(crate) fn spread(&mut self, may_swing: bool) -> &[Tip] {
        let Some(face @ Face { shape, end, ported, is_taken, .. }) = self.face else { return &[] };
        let mut is_taken = is_taken;
        let axis_end = (shape.size.height - shape.size.width) / 2.0 + PLUMB;
        for Tip { point, direction, .. } in &mut self.tips {
            // Above an origin that had to move this deep, a tip would look at the next node.
            let depth = point.y.abs();
            is_taken[Hand::toward(direction.x)] |=
                depth > axis_end && depth >= BLOCKED * shape.size.height / 2.0;
            *point = *point
                + *direction
                    * shape.outline.exit(shape.size, *point, *point + *direction).unwrap_or(0.0);
        }
        let depths = is_taken.map(|is_taken| first_depth(shape, is_taken));
        let is_on_rim = |&Tip { point, .. }: &Tip| {
            let is_on_face = point.y.abs() >= shape.size.height / 2.0 - PLUMB;
            let round_corner =
                if is_on_face { shape.size.width / 2.0 - point.x.abs() } else { 0.0 };
            point.y.abs() + round_corner >= depths[Hand::toward(point.x)]
        };
        let is_apart = |pair: &[Tip]| {
            pair[0].point.distance(pair[1].point) >= ROOMY_GAP
                && end.heading() * pair[1].point.cross(pair[0].point) > 0.0
        };
        if self.tips.is_empty()
            || ported.is_empty()
                && self.tips.iter().all(is_on_rim)
                && self.tips.windows(2).all(is_apart)
        {
            return &self.tips;
        }
        self.wish(face, depths, GRAZING);
        let swings = may_swing && widest_gap(self.wishes.iter().copied(), TIGHT_GAP) < TIGHT_GAP;
        if swings {
            let from = if face.has_whole_sides { far_depth(shape) } else { 0.0 };
            let depths = Hand::BOTH.map(|hand| if is_taken[hand] { depths[hand] } else { from });
            self.wish(face, depths, SWINGING);
        }
        let on_rim = ported.iter().filter(|terminal| terminal.lane.is_none());
        let taken: Vec<_> = on_rim.clone().map(|terminal| self.rim.way_to(terminal.tip)).collect();
        self.keep_sides(
            face,
            on_rim.map(|terminal| terminal.next).zip(taken.iter().copied()).collect(),
        );
        let line = if shape.outline == Outline::Box { Line::Cornered } else { Line::Smooth };
        spread_between(&mut self.wishes, &taken, if swings { TIGHT_GAP } else { ROOMY_GAP }, line);
        for (tip, wish) in self.tips.iter_mut().zip(&self.wishes) {
            let point = self.rim.at(shape, wish.at);
            if !wish.is_exact || point.distance(tip.point) > PLUMB {
                tip.point = point;
            }
            if swings {
                tip.swing(self.rim.normal(wish.at), end);
            }
        }
        &self.tips
    }

    /// Moves each wish to the side of the ports that its edge comes from, where there is such a
    /// side. `ports` has the slot that each leads to, and its place on the rim.
    fn keep_sides(&mut self, face: Face<'_>, mut ports: Vec<(u32, f64)>) {
        /// Enough to tell a wish from the port that it follows.
        const JUST_PAST: f64 = 1e-3;
        ports.merge_sort_by_key(|port| port.0);
        if ports.is_empty() || !ports.is_sorted_by(|a, b| a.0 == b.0 || a.1 <= b.1) {
            return;
        }
        for (tip, wish) in self.tips.iter().zip(&mut self.wishes) {
            let Some(link) = link_at(face.scaffold, tip.edge, face.end) else { continue };
            let next = link.ends[face.end.other()];
            let before = ports[..ports.partition_point(|port| port.0 < next)].last();
            let after = ports.get(ports.partition_point(|port| port.0 <= next));
            let at = before.map_or(wish.at, |port| wish.at.max(port.1 + JUST_PAST));
            let at = after.map_or(at, |port| at.min(port.1));
            if at != wish.at && (wish.range[0]..=wish.range[1]).contains(&at) {
                (wish.at, wish.is_exact) = (at, false);
            }
        }
    }

    /// Traces the rim from these depths, and lets each tip wish for its place on it, within the
    /// stretch that it can leave at a cosine above `least`.
    fn wish(&mut self, Face { shape, end, .. }: Face<'_>, depths: [f64; 2], least: f64) {
        self.rim.trace(shape, end.heading(), depths);
        // Parallel edges all wish for one place, and are better off on both sides of it.
        let is_plumb = |tip: &Tip| tip.direction.x.abs() < 1e-3;
        let is_alone = self.tips.iter().filter(|tip| is_plumb(tip)).count() == 1;
        self.wishes.clear();
        self.wishes.extend(self.tips.iter().map(|tip| {
            let at = self.rim.way_to(tip.point);
            Wish {
                at,
                range: self.rim.open_to(tip.direction, at, least),
                is_exact: is_alone && is_plumb(tip),
            }
        }));
    }
}

impl Tip {
    /// Turns it toward the outline's `normal`, until it no longer grazes.
    fn swing(&mut self, normal: Point, end: End) {
        /// An edge that would leave flatter than this is left to find its own way.
        const LEAST_DROP: f64 = 0.1;
        let lack = GRAZING - normal.dot(self.direction);
        if lack > 0.0 {
            self.direction = self.direction + normal * lack;
            let Point { x, y } = self.direction;
            self.slope = (end.heading() * y > LEAST_DROP).then_some(x / y);
        }
    }
}

/// Whether a fan may spread past the middle of its node's sides, since no other fan needs them. Only
/// a box is as wide there.
pub(crate) fn has_whole_sides(stage: Stage<'_>, node: NodeId, end: End) -> bool {
    /// Fewer tips fit on half of the smallest node that holds text.
    const CROWD: usize = 5;
    let edges = [stage.graph.outgoing(node), stage.graph.incoming(node)];
    edges[end].len() >= CROWD
        && edges[end.other()].is_empty()
        && stage.scene.nodes[node].outline == Outline::Box
}

/// Where an edge passes or ends in the layer next to one of its ends. Labels go wherever it runs.
pub(crate) fn next_layer(stage: Stage<'_>, edge: EdgeId, end: End) -> Point {
    let links = stage.scaffold.links_of(edge);
    let reaches_layer = |link: &&Link| {
        let slot = stage.scaffold.slot(link.ends[end.other()]);
        slot.first < slot.last || stage.scaffold.is_layer(slot.first)
    };
    let found = match end {
        End::Source => links.iter().find(reaches_layer),
        End::Target => links.iter().rfind(reaches_layer),
    };
    let link = found.unwrap_or(&links[0]);
    let next = link.ends[end.other()];
    let slot = stage.scaffold.slot(next);
    let y = stage.bands.row([slot.first, slot.last][end]).center;
    Point::new(stage.x(next) + f64::from(link.offsets[end.other()]), y)
}

/// If loops or a label on one hand stick out past a node's facing side: the x from its centre
/// within which its edges must stay, and down to what depth.
#[inline]
pub(crate) fn past_loops(stage: Stage<'_>, node: NodeId, end: End, hand: Hand) -> Option<Point> {
    let (reach, size) = (stage.room.grown_reach(node)?, stage.scene.nodes[node].size);
    let own = size.width / 2.0 + stage.room.lanes(node).depth(hand.side(), stage.scene);
    let sticks_out = reach[hand.side()] > own + PLUMB && reach[end.facing()] > size.height / 2.0;
    sticks_out.then(|| Point::new(hand.sign() * own, reach[end.facing()]))
}
