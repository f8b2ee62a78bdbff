//! Leading edges out of a cluster that was drawn by itself.
//!
//! Such an edge gets a *stub* of square corners from its node to a *gate* on the border. A stub
//! goes straight if no node is in its way, and otherwise along a lane in a gap between layers.
//! Edges that leave together share an *exit*, a strip as wide as they need. Where in it each one
//! runs is left to the routing outside, which knows their order.

mod frame;
mod lanes;
mod survey;
mod tips;

use std::collections::BTreeMap;

use dag_core::internal::ResolvedPort;
use dag_core::{
    ClusterShape, Direction, Drawing, EdgeDrawing, EdgeStyle, Layer, NodeShape, Point, Port, Rect,
    Side, Spacing,
};

use crate::bezier::{drop_needless, route};
use crate::room::landing;
use crate::splice::{along, append};
use survey::Survey;

/// The radius of a stub's corners, and how far from its gate a curve may begin to turn.
const RADIUS: f64 = 12.0;
const JOINT: f64 = 8.0;

/// An end that must get out. All is meant in the frame in which the cluster's edges point down.
#[derive(Clone, Debug)]
pub struct Request {
    /// The middle of the node, or of the inner cluster at which the edge stops.
    pub center: Point,
    /// The size and outline of that.
    pub shape: NodeShape,
    /// The first and last layer of that.
    pub layers: [Layer; 2],
    /// Its port.
    pub port: Port,
    /// Ends of one group share a line.
    pub group: Option<u32>,
    /// The side of the cluster that faces the edge's other end.
    pub facing: Side,
    /// The side of a node on which the edges of the cluster have this end.
    pub usual: Side,
}

/// The way out for some ends at one node.
#[derive(Clone, Debug)]
pub struct Exit {
    center: Point,
    shape: NodeShape,
    layers: [Layer; 2],
    /// The side and the stretch of the node at which the stubs start.
    port: ResolvedPort,
    /// If they leave a left or right side and turn up or down: toward which, and at which x for the
    /// two ends of the port.
    turn: Option<(Side, [f64; 2])>,
    /// The side of the cluster that they reach.
    side: Side,
    /// If they run along a gap: at which y, for the two ends of the port.
    lane: Option<[f64; 2]>,
    /// How many ends take it. Those of one group count as one.
    count: usize,
}

/// The stub of one edge, from its gate inward.
#[derive(Clone, Debug)]
pub struct Stub(Vec<Point>);

/// Plans the exits from a drawing of one cluster, the first, whose nodes are on these `layers`.
/// Moves the title clear of them, and widens the cluster if it must. Gives each request's exit too.
pub fn plan_exits(
    drawing: &mut Drawing,
    layers: &[Layer],
    cluster: ClusterShape,
    spacing: &Spacing,
    requests: &[Request],
) -> (Vec<Exit>, Vec<usize>) {
    let survey = Survey::new(drawing, layers);
    let (mut exits, mut known) = (Vec::<Exit>::new(), BTreeMap::new());
    let numbers = requests.iter().map(|request| {
        let exit = survey.way_out(request);
        let port = [exit.port.point.x, exit.port.point.y, exit.port.play].map(f64::to_bits);
        let key = (exit.face(), port, exit.side, request.facing, request.group);
        let number = *known.entry(key).or_insert_with(|| {
            exits.push(exit);
            exits.len() - 1
        });
        exits[number].count += usize::from(request.group.is_none() || exits[number].count == 0);
        number
    });
    let numbers = numbers.collect();
    tips::narrow(&mut exits, drawing);
    lanes::beside_nodes(&mut exits, spacing);
    lanes::in_gaps(&mut exits, &survey);
    frame::fit(drawing, cluster, &exits);
    (exits, numbers)
}

impl Exit {
    /// The port that this exit is of the `cluster`'s box, in a drawing turned out in `direction`.
    pub fn port(&self, cluster: Rect, direction: Direction) -> Port {
        let cluster =
            Rect::new(direction.turn_in(cluster.center), direction.turn_size(cluster.size));
        let (axis, outward) = (self.side.axis(), self.side.outward());
        let border = outward * (self.side.depth_of(cluster.size) / 2.0);
        let ends = self.field().map(|at| border + axis * (at - cluster.center.dot(axis)));
        match ends.map(|end| direction.turn_out(end)) {
            [from, to] if from == to => Port::Offset(from),
            [from, to] => Port::Field { area: Rect::from_corners(from, to), compass: None },
        }
    }

    /// The stretch of the border whose middle, which is all that ends use of a field, has the gates.
    fn field(&self) -> [f64; 2] {
        let [first, last] = self.gates();
        let half = (last - first).abs() / 2.0 * (0.5 / ResolvedPort::PLAY);
        [-half, half].map(|step| first.midpoint(last) + step)
    }

    /// The stub from a gate to the node.
    pub fn stub(&self, gate: Point) -> Stub {
        let ([first, last], at) = (self.gates(), gate.dot(self.side.axis()));
        let share =
            if first == last { 0.5 } else { ((at - first) / (last - first)).clamp(0.0, 1.0) };
        let tip =
            self.center + landing(&self.shape, &self.port, (2.0 * share - 1.0) * self.port.play);
        let mut corners = vec![gate];
        match (self.turn_xs(), self.lane) {
            (Some([near, far]), Some(_)) => {
                let x = near + share * (far - near);
                corners.extend([Point::new(x, gate.y), Point::new(x, tip.y)]);
            }
            (Some(_), None) => corners.push(Point::new(gate.x, tip.y)),
            (None, Some(_)) => corners.push(Point::new(tip.x, gate.y)),
            // A port at a corner of its box lies further in on a round outline.
            (None, None) => {
                corners.push(gate + self.side.axis() * (tip - gate).dot(self.side.axis()))
            }
        }
        corners.push(tip);
        Stub(corners)
    }

    /// Where along the border the stubs from the two ends of the port arrive.
    fn gates(&self) -> [f64; 2] {
        let along =
            |shift| (self.center + landing(&self.shape, &self.port, shift)).dot(self.side.axis());
        self.lane.or(self.turn_xs()).unwrap_or_else(|| [-self.port.play, self.port.play].map(along))
    }

    /// Equal for exits that start on one side of one node.
    fn face(&self) -> ([u64; 3], Side) {
        ([self.center.x, self.center.y, self.shape.size.width].map(f64::to_bits), self.port.side)
    }

    fn turn_xs(&self) -> Option<[f64; 2]> {
        self.turn.map(|turn| turn.1)
    }

    /// The side toward which the stubs run up or down, or straight out.
    fn heading(&self) -> Side {
        self.turn.map_or(self.port.side, |turn| turn.0)
    }

    /// How many lines there are side by side.
    fn lines(&self) -> f64 {
        if self.port.play > 0.0 { self.count as f64 } else { 1.0 }
    }
}

impl Stub {
    /// The stub in the finished drawing, for a cluster with this direction that has moved by `step`.
    #[must_use]
    pub fn turned_out(self, direction: Direction, step: Point) -> Self {
        Self(self.0.into_iter().map(|point| direction.turn_out(point) + step).collect())
    }

    /// Continues a route that ends at the gate.
    pub fn extend(self, drawn: &mut EdgeDrawing, style: EdgeStyle) {
        let (mut points, mut corners) = (drawn.route().control_points().to_vec(), self.0);
        drop_needless(&mut corners);
        if corners.len() > 1 {
            let own =
                if style == EdgeStyle::Spline { along(corners, style, RADIUS) } else { corners };
            append(&mut points, own, style, JOINT);
            *drawn = EdgeDrawing::new(route(style, points), drawn.labels());
        }
    }
}
