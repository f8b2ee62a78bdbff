//! Loops: each goes round all that its node already has, and its labels stand outside it.

use dag_core::internal::{MergeSort, Reach, ResolvedPort};
use dag_core::{
    EdgeId, EdgeShape, EdgeStyle, Graph, NodeId, NodeShape, Point, Port, Rect, Scene, Side, Size,
};

use super::Reaches;
use super::caption::{Caption, Labels};
use super::lanes::landing;
use crate::bezier::finish_corners;

/// How far the first loop stands out, and each later one beyond the one before.
const FIRST_DEPTH: f64 = 20.0;
const NEXT_DEPTH: f64 = 10.0;

/// How far a loop passes by the loops and labels inside it.
const CLEARANCE: f64 = 4.0;

/// Half the least width of a loop.
const NARROWEST: f64 = 7.0;

/// Large enough that most loops are ovals, and small enough to clear the corners that they go round.
const ROUNDING: Size = Size::new(26.0, 26.0);

/// A loop, drawn relative to its node's centre.
#[derive(Debug)]
pub(super) struct Loop {
    pub(super) edge: EdgeId,
    pub(super) node: NodeId,
    pub(super) points: Vec<Point>,
    pub(super) labels: Labels,
}

/// Draws each loop, and makes room for it.
pub(super) fn reserve(
    graph: &Graph,
    scene: &Scene,
    style: EdgeStyle,
    reaches: &mut Reaches<'_>,
) -> Vec<Loop> {
    let mut edges: Vec<_> = graph.loops().collect();
    edges.merge_sort_by_key(|&edge| graph.source(edge));
    let mut loops = Vec::with_capacity(edges.len());
    for edges in edges.chunk_by(|&a, &b| graph.source(a) == graph.source(b)) {
        let node = graph.source(edges[0]);
        let mut nest = Nest {
            node: &scene.nodes[node],
            reach: reaches.of(node),
            style,
            count: edges.len(),
            widths: [0.0; 4],
        };
        for (index, &edge) in edges.iter().enumerate() {
            let shape = scene.edges.get(&edge).copied().unwrap_or_default();
            let (points, labels) = nest.add(index, &shape, scene.label_side());
            loops.push(Loop { edge, node, points, labels });
        }
    }
    loops
}

/// The loops of one node.
struct Nest<'a> {
    node: &'a NodeShape,
    reach: &'a mut Reach,
    style: EdgeStyle,
    count: usize,
    /// For each side, half the width of the loops and labels on it so far.
    widths: [f64; 4],
}

impl Nest<'_> {
    fn add(&mut self, index: usize, shape: &EdgeShape, usual: Side) -> (Vec<Point>, Labels) {
        let resolve = |port, facing| ResolvedPort::of(port, self.node.size, facing, 0.0);
        // A free end joins the other on its side.
        let ported =
            if shape.source.port == Port::Free { shape.target.port } else { shape.source.port };
        let facing = resolve(ported, usual).side;
        let ports = [shape.source.port, shape.target.port].map(|port| resolve(port, facing));
        let share = (index as f64 + 1.0) / (self.count as f64 + 0.6);
        let depth = if index == 0 { FIRST_DEPTH } else { NEXT_DEPTH };
        let (mut corners, side, [from, to]) = if ports[0].side == ports[1].side {
            self.on_one_side(ports, share, depth)
        } else {
            self.round_corners(ports, share, depth.min(ResolvedPort::FIRST_LANE + CLEARANCE), usual)
        };
        let caption = Caption { sizes: shape.labels(), side };
        let labels = caption.along(from, to);
        let width = &mut self.widths[side as usize];
        *width = width.max(from.distance(to) / 2.0).max(caption.length() / 2.0 - CLEARANCE);
        let points = corners.iter().map(|&corner| Rect::new(corner, Size::default()));
        points.chain(labels.into_iter().flatten()).for_each(|rect| self.reach.hold(rect));
        finish_corners(self.style, &mut corners, ROUNDING);
        (corners, labels)
    }

    /// The corners of a loop that returns to the side it left, that side, and its outermost piece.
    fn on_one_side(
        &self,
        ports: [ResolvedPort; 2],
        share: f64,
        depth: f64,
    ) -> (Vec<Point>, Side, [Point; 2]) {
        let side = ports[0].side;
        let outward = side.outward();
        let axis = side.axis();
        let sign = if (ports[1].point - ports[0].point).dot(axis) < 0.0 { -1.0 } else { 1.0 };
        let inside = self.widths[side as usize];
        let square = self.style == EdgeStyle::Orthogonal;
        // A square loop would need two more corners to widen, so it starts wide enough if it can.
        let least = if square && inside > 0.0 { inside + CLEARANCE } else { 0.0 };
        let ends = [(0, -sign), (1, sign)].map(|(end, sign): (usize, f64)| {
            let play = ports[end].play;
            let shift = share * play.min(NARROWEST * (self.count + 1) as f64);
            let widened = if least < 1.25 * play { shift.max(least) } else { shift };
            landing(self.node, &ports[end], sign * widened)
        });
        let middle = (ends[0] + ends[1]).dot(axis) / 2.0;
        let opening = (ends[1] - ends[0]).dot(axis).abs() / 2.0;
        let bulge = if square { 0.0 } else { CLEARANCE };
        let half = (opening + bulge).max(inside + CLEARANCE);
        let half = if opening < CLEARANCE { half.max(NARROWEST) } else { half };

        let wall = side.depth_of(self.node.size) / 2.0;
        // Outer loops widen nearer to the node, so that they stay outside the inner ones.
        let flare = wall + ResolvedPort::FIRST_LANE * (1.25 - share);
        let at = |out: f64, along: f64| outward * out + axis * along;
        let [mut corners, mut back] = [(ends[0], -sign), (ends[1], sign)].map(|(end, sign)| {
            let along = middle + sign * half;
            let mut corners = vec![end];
            corners.extend(square.then(|| at(flare, end.dot(axis))));
            corners.extend((square || inside > 0.0).then(|| at(flare + 2.0 * bulge, along)));
            corners.push(at(self.reach[side] + depth, along));
            corners
        });
        let outermost = [corners[corners.len() - 1], back[back.len() - 1]];
        back.reverse();
        corners.append(&mut back);
        (corners, side, outermost)
    }

    /// As [`Nest::on_one_side`], for a loop between two sides. Between opposite sides it passes
    /// `usual` if it can. The piece given is the one on the side for its labels.
    fn round_corners(
        &self,
        ports: [ResolvedPort; 2],
        share: f64,
        depth: f64,
        usual: Side,
    ) -> (Vec<Point>, Side, [Point; 2]) {
        let [from, to] = ports.map(|port| port.side);
        let mut sides = vec![from, to];
        if from == to.opposite() {
            sides.insert(1, if from == usual || to == usual { Side::Top } else { usual });
        }
        let ring = |side: Side| side.outward() * (self.reach[side] + depth);
        // An end with play moves toward the corner that the loop goes round; outer loops less so.
        let [start, end] =
            [(ports[0], sides[1]), (ports[1], sides[sides.len() - 2])].map(|(port, next)| {
                let toward = next.outward().x + next.outward().y;
                let end = landing(self.node, &port, toward * (1.0 - share) * port.play);
                let outward = port.side.outward();
                [end, end - outward * end.dot(outward) + ring(port.side)]
            });
        let turns = sides.windows(2).map(|pair| ring(pair[0]) + ring(pair[1]));
        let corners: Vec<_> = start.into_iter().chain(turns).chain([end[1], end[0]]).collect();
        let lateral = |side: &Side| matches!(side, Side::Left | Side::Right);
        let labelled =
            if sides.len() == 3 { 1 } else { sides.iter().position(lateral).unwrap_or(0) };
        let piece = [corners[labelled + 1], corners[labelled + 2]];
        (corners, sides[labelled], piece)
    }
}
