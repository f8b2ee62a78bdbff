//! Leading edges out of a cluster that was drawn by itself.
//!
//! Such an edge gets a *stub* of square corners from its node to a *gate* on the border. A stub
//! goes straight if no node is in its way, and otherwise along a lane in a gap between layers.
//! Edges that leave together share an *exit*, a strip as wide as they need. Where in it each one
//! runs is left to the routing outside, which knows their order.

mod lanes;
mod survey;

use std::collections::BTreeMap;

use dag_core::internal::{Fit, ResolvedPort};
use dag_core::{
    ClusterId, ClusterShape, Direction, Drawing, EdgeDrawing, EdgeStyle, Layer, NodeShape, Point,
    Port, Rect, Side, Size, Spacing,
};

use crate::bezier::route;
use crate::free;
use crate::room::landing;
use crate::splice::{along, append};
use crate::spread::END_GAP;
use crate::titles::CLEARANCE;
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
    /// How far they step out of a left or right side before they turn up or down, and toward which.
    step: Option<(f64, Side)>,
    /// The side of the cluster that they reach.
    side: Side,
    /// The heights between which they run along a gap, first that for the start of the port.
    lane: Option<[f64; 2]>,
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
        let exit = survey.way_out(request, spacing);
        let Exit { center, port, .. } = exit;
        let place =
            [center.x, center.y, exit.shape.size.width, port.point.x, port.point.y, port.play];
        let key = (place.map(f64::to_bits), port.side, exit.side, request.group);
        let number = *known.entry(key).or_insert_with(|| {
            exits.push(exit);
            exits.len() - 1
        });
        exits[number].count += usize::from(request.group.is_none() || exits[number].count == 0);
        number
    });
    let numbers = numbers.collect();
    narrow_ports(&mut exits, drawing);
    lanes::assign(&mut exits, &survey);
    clear_title(drawing, cluster, &exits);
    (exits, numbers)
}

impl Exit {
    /// The port that this exit is of the `cluster`'s box, once that is turned out in `direction`.
    pub fn port(&self, cluster: Rect, direction: Direction) -> Port {
        let (axis, outward) = (self.side.axis(), self.side.outward());
        let border = outward * (self.side.depth_of(cluster.size) / 2.0);
        let [from, to] = self.gates().map(|at| border + axis * (at - cluster.center.dot(axis)));
        let middle = from.lerp(to, 0.5);
        // Ends use only the middle of a field.
        let [from, to] = [from, to].map(|end| middle.lerp(end, 0.5 / ResolvedPort::PLAY));
        let field = |from, to| Port::Field { area: Rect::from_corners(from, to), compass: None };
        // Near a corner, a field may be taken to lie on the next side.
        let is_clear =
            |facing| ResolvedPort::of(field(from, to), cluster.size, facing, 1.0).side == self.side;
        match from != to && Side::ALL.into_iter().all(is_clear) {
            true => field(direction.turn_out(from), direction.turn_out(to)),
            false => Port::Offset(direction.turn_out(middle)),
        }
    }

    /// The stub from a gate to the node.
    pub fn stub(&self, gate: Point) -> Stub {
        let ([first, last], at) = (self.gates(), gate.dot(self.side.axis()));
        let share =
            if first == last { 0.5 } else { ((at - first) / (last - first)).clamp(0.0, 1.0) };
        let tip =
            self.center + landing(&self.shape, &self.port, (2.0 * share - 1.0) * self.port.play);
        let mut corners = vec![gate];
        match (self.step_xs(), self.lane) {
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
        self.lane.or(self.step_xs()).unwrap_or_else(|| [-self.port.play, self.port.play].map(along))
    }

    /// The x at which the stubs from the two ends of the port pass their node, if they turn beside it.
    fn step_xs(&self) -> Option<[f64; 2]> {
        let (most, toward) = self.step?;
        // The stub that starts nearest to where they go turns first.
        let nearest = if self.port.play > 0.0 { most / 2.0 } else { most };
        let steps = if toward == Side::Top { [nearest, most] } else { [most, nearest] };
        let sign = self.port.side.outward().x;
        Some(steps.map(|step| self.center.x + sign * (self.shape.size.width / 2.0 + step)))
    }
}

impl Stub {
    /// The stub of a cluster with this direction in the finished drawing, where its corner is.
    #[must_use]
    pub fn turned_out(self, direction: Direction, corner: Point) -> Self {
        Self(self.0.into_iter().map(|point| direction.turn_out(point) + corner).collect())
    }

    /// Continues a route that ends at the gate.
    pub fn extend(self, drawn: &mut EdgeDrawing, style: EdgeStyle) {
        let (mut points, mut corners) = (drawn.route().control_points().to_vec(), self.0);
        crate::bezier::drop_needless(&mut corners);
        if corners.len() > 1 {
            // Only a curve needs finishing, and that would move the gate of a stub that lies on its side.
            let own =
                if style == EdgeStyle::Spline { along(corners, style, RADIUS) } else { corners };
            append(&mut points, own, style, JOINT);
            *drawn = EdgeDrawing::new(route(style, points), drawn.labels());
        }
    }
}

/// Narrows each port to what its ends need, clear of the other ends on that side.
fn narrow_ports(exits: &mut [Exit], drawing: &Drawing) {
    let ends = drawing.edges.iter().map(|edge| edge.route().control_points());
    let mut tips: Vec<_> =
        ends.flat_map(|points| [points.first(), points.last()]).flatten().collect();
    tips.sort_by(|a, b| a.y.total_cmp(&b.y));
    let mut taken = BTreeMap::<_, Vec<[f64; 2]>>::new();
    for Exit { center, shape, port, side, count, .. } in exits {
        let (node, axis, outward) =
            (Rect::new(*center, shape.size), port.side.axis(), port.side.outward());
        let others =
            taken.entry(([center.x, center.y].map(f64::to_bits), port.side)).or_insert_with(|| {
                let level = &tips[tips.partition_point(|tip| tip.y < node.top() - 1.0)..];
                let level = level.iter().take_while(|tip| tip.y <= node.bottom() + 1.0);
                let own = level.filter(|&&&tip| node.nearest(tip).distance(tip) < 1.0);
                // In the box's own measure, a tip belongs to the side that it is nearest to.
                let own = own.map(|&&tip| tip - *center).filter(|tip| {
                    tip.dot(outward) * port.side.length_of(node.size)
                        >= 0.5 * tip.dot(axis).abs() * port.side.depth_of(node.size)
                });
                own.map(|tip| [tip.dot(axis); 2]).collect()
            });
        let play = if port.fit == Fit::Square { port.play } else { 0.0 };
        let (middle, half) = (port.point.dot(axis), play.min((*count - 1) as f64 * END_GAP / 2.0));
        // Stubs that turn along a gap start on the side that they turn to.
        let (home, range) =
            (middle + side.outward().dot(axis), [middle - (play - half), middle + (play - half)]);
        let free = |room: f64| free::nearest(home, range, half + room, others.iter().copied());
        let at = free(END_GAP)
            .or_else(|| free(END_GAP / 2.0))
            .filter(|&at| at != home)
            .unwrap_or(middle);
        others.push([at - half, at + half]);
        (port.point, port.play) = (port.point + axis * (at - middle), half);
    }
}

fn clear_title(drawing: &mut Drawing, cluster: ClusterShape, exits: &[Exit]) {
    let first = ClusterId::new(0);
    let (Some(frame), Some(title)) =
        (&mut drawing.clusters[first], &mut drawing.cluster_titles[first])
    else {
        return;
    };
    let (side, axis) = (cluster.title_side, cluster.title_side.axis());
    let gates = exits.iter().filter(|exit| exit.side == side).map(Exit::gates);
    let gates = gates.map(|[a, b]| [a.min(b), a.max(b)]);
    let (home, half) = (title.center.dot(axis), side.length_of(title.size) / 2.0);
    let play = (side.length_of(frame.size) - cluster.padding) / 2.0 - half;
    let within = [-play, play].map(|step| frame.center.dot(axis) + step);
    let free = |home, range| free::nearest(home, range, half + CLEARANCE, gates.clone());
    let at = free(home, within).or_else(|| free(frame.center.dot(axis), [f64::MIN, f64::MAX]));
    title.center = title.center + axis * (at.unwrap_or(home) - home);
    let padded =
        [-1.0, 1.0].map(|sign| title.center + axis * (sign * (half + cluster.padding / 2.0)));
    *frame =
        padded.iter().fold(*frame, |frame, &end| frame.union(&Rect::new(end, Size::default())));
}
