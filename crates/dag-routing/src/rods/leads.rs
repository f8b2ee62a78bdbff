//! Leading a rod out of a port, and round its node if the port faces away.

use dag_core::internal::End;
use dag_core::{EdgeStyle, Point, Size};

use super::corridors::{Corridors, Wall};
use super::rod::{Anchor, RodId, Rods};
use super::strings::Strings;
use crate::bezier::finish_corners;
use crate::hand::Hand;
use crate::ports::{Lane, Terminal};
use crate::stage::Stage;

/// A curve leaves a port on the left or right with at least this slope, which is 58° from vertical.
const SIDEWAYS: f64 = 1.6;

/// How far beside the node the straight lead from such a port ends.
const STUB: f64 = 5.0;

/// A curve that would leave a port on the facing side flatter than the first slope is turned to
/// between the two, so as not to graze the node.
const FLAT: f64 = 2.0;
const FLATTEST: f64 = 3.5;

/// How far the turns of a curve round the far side of a node may reach.
pub(super) const ROUNDING: Size = Size::new(36.0, 28.0);

/// Anchors a rod at its port or at the end of a lead from there. Its draft sets out in `direction`.
pub(super) fn attach(
    stage: Stage<'_>,
    (id, end): (RodId, End),
    terminal: Terminal,
    direction: Point,
    rods: &mut Rods,
    corridors: &mut Corridors,
) {
    let node = rods[id].nodes[end];
    let (center, size) = (stage.center(node), stage.scene.nodes[node].size);
    let (is_curved, heading) = (stage.style == EdgeStyle::Spline, end.heading());
    // The x gained for each step away from the node.
    let slope = direction.x / direction.y.abs().max(f64::EPSILON);
    let Some(Lane { x: lane, across }) = terminal.lane else {
        // Flatter edges stay flatter, so that those from one point part at once and do not swap.
        let eased = FLATTEST - (FLATTEST - FLAT) * FLAT / slope.abs();
        let slope = (slope.abs() > FLAT).then(|| heading * eased.copysign(slope));
        return rods.anchor(id, end, Anchor { point: center + terminal.tip, slope });
    };
    let hand = Hand::toward(lane);
    let (side, outward) = (hand.sign() * size.width / 2.0, (hand.sign() * slope).max(SIDEWAYS));
    // How far a route can go along its lane before it has passed the node.
    let room = |y: f64| size.height / 2.0 - heading * y;
    let mut corners: Vec<_> = terminal.corners().collect();
    let (start, slope) = match across {
        Some(y) if is_curved => (Point::new(lane, y + heading * ROUNDING.height.min(room(y))), 0.0),
        None if is_curved || outward > SIDEWAYS => {
            let x = side + hand.sign() * STUB;
            corners.truncate(1);
            let drop = ((x - terminal.tip.x).abs() / outward).min(room(terminal.tip.y).max(0.0));
            (Point::new(x, terminal.tip.y + heading * drop), hand.sign() * outward)
        }
        _ => (corners.pop().unwrap_or(terminal.tip), 0.0),
    };
    rods.anchor(id, end, Anchor { point: center + start, slope: Some(heading * slope) });
    rods.leads.insert((id, end), corners.iter().map(|&corner| center + corner).collect());

    let (rod, row) = (&rods[id], stage.scaffold.slot_of(node).first);
    let beside = rods
        .levels
        .covering(rods.levels.of_row(row), [-0.5, 0.5].map(|half| center.y + half * size.height));
    for level in rod.among(beside) {
        let gone = (rods.y(level) - center.y - start.y).abs();
        let margin = ((start.x - side).abs() + gone * SIDEWAYS / 2.0).min((lane - side).abs());
        corridors.narrow(
            rod.sample(level),
            hand.other(),
            Wall::new(center.x + side, margin, margin),
        );
    }
}

/// The strings with their leads.
pub(super) fn polylines(rods: &Rods, strings: &Strings) -> Vec<Vec<Point>> {
    let polyline = |id| {
        let [first, last] = End::BOTH.map(|end| rods.leads.get(&(id, end)).into_iter().flatten());
        let mut points = first.chain(strings.of(id)).chain(last.rev()).copied().collect();
        finish_corners(EdgeStyle::Polyline, &mut points, Size::default());
        points
    };
    rods.ids().map(polyline).collect()
}
