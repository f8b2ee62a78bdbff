//! The routes of edges within a layer.

use dag_core::internal::{Buckets, End, FlatEdge, SlotKind};
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, Point, Rect, Side, Size};

use crate::bezier::{self, finish_corners};
use crate::room::{ACROSS, Flat, Way, captions, edge_drawing, is_leftward, label_line};
use crate::stage::Stage;

/// How far the turns of an arch that starts along a lane may reach. They stay above the row.
const ROUNDING: Size = Size::new(48.0, 18.0);

/// A higher arch is up before the next node starts: its samples are too far apart to cut it finer.
const HIGH: f64 = 1_000.0;

/// An arch leaves its node at most this flat: its rise for each step sideways.
const FLATTEST_START: f64 = 0.6;

/// How far an arch stays from the corners of the nodes that it passes over.
const CLEARANCE: f64 = 6.0;

pub(crate) fn draw(stage: Stage<'_>) -> impl Iterator<Item = (EdgeId, EdgeDrawing)> {
    let scaffold = stage.placed.scaffold;
    let starts = arch_starts(stage);
    scaffold.flat_edges.iter().zip(starts).map(move |(&FlatEdge { edge, .. }, starts)| {
        let flat = stage.room.flats.get(edge);
        let (points, line) = match flat.way {
            Way::Across(tips) => (across(stage, edge, flat, tips), label_line(tips, flat.side)),
            Way::Arch(height) => {
                let line = flat.side.outward().y * height;
                (arch(stage, edge, line, starts), line)
            }
        };
        let labels = labels(stage, edge, flat, line);
        (edge, edge_drawing(bezier::route(stage.style, points), labels))
    })
}

fn across(stage: Stage<'_>, edge: EdgeId, flat: Flat, tips: [Point; 2]) -> Vec<Point> {
    let [from, to] = [0, 1].map(|end| stage.center(flat.nodes[end]) + tips[end]);
    let [left, right] =
        [0, 1].map(|end| stage.boxes.nodes[flat.nodes[end]].point_toward(ACROSS[end].outward()).x);
    let leftward = is_leftward(stage.graph, stage.scaffold, edge);
    // An orthogonal step from one port's height to the other's lies close to the source, where no
    // other edge can pass.
    let near = (stage.scene.spacing.beside_node() / 2.0).min((right - left) / 2.0);
    let mut points = match stage.style {
        EdgeStyle::Orthogonal => {
            let x = if leftward { right - near } else { left + near };
            vec![from, Point::new(x, from.y), Point::new(x, to.y), to]
        }
        _ => vec![from, to],
    };
    finish_corners(stage.style, &mut points, ROUNDING);
    if leftward {
        points.reverse();
    }
    points
}

/// `line` is the y of its crown from the middle of the row, and `starts` how steeply it sets out.
fn arch(stage: Stage<'_>, edge: EdgeId, line: f64, starts: [f64; 2]) -> Vec<Point> {
    let [mut points, mut back] = End::BOTH.map(|end| {
        let center = stage.center(end.of(stage.graph, edge));
        let terminal = stage.ports.get(edge, end).into_iter();
        let mut corners: Vec<_> =
            terminal.flat_map(|it| it.corners()).map(|at| center + at).collect();
        corners.extend(corners.last().map(|last| Point::new(last.x, center.y + line)));
        corners
    });
    if let ([from, first], [to, second], true) =
        (&points[..], &back[..], stage.style != EdgeStyle::Orthogonal)
    {
        // Each side is a parabola, or for a polyline its two tangents.
        let half = (second.x - first.x) / 2.0;
        let [rise, fall] = [(*from, *first, starts[0], 1.0), (*to, *second, starts[1], -1.0)].map(
            |(tip, above, start, sign)| {
                let run = (2.0 * tip.distance(above) / start).min(half.abs()).copysign(half * sign);
                [tip, above + Point::new(run / 2.0, 0.0), above + Point::new(run, 0.0)]
            },
        );
        if stage.style == EdgeStyle::Polyline {
            return vec![rise[0], rise[1], fall[1], fall[0]];
        }
        let mut spline = bezier::parabola(rise).to_vec();
        bezier::line_to(&mut spline, fall[2]);
        spline.extend(bezier::parabola(fall).iter().rev().skip(1));
        return spline;
    }
    back.reverse();
    points.append(&mut back);
    finish_corners(stage.style, &mut points, ROUNDING);
    points
}

/// For each edge within a layer, how steeply it must leave its source and its target to get over
/// the next node. All arches that leave a node the same way start alike, and so nest.
fn arch_starts(stage: Stage<'_>) -> Vec<[f64; 2]> {
    let scaffold = stage.scaffold;
    if scaffold.flat_edges.is_empty() {
        return Vec::new();
    }
    let is_solid = |kind| matches!(kind, SlotKind::Node(_) | SlotKind::Label(..));
    let solids = scaffold.slots.iter().zip(0_u32..).filter(|(slot, _)| is_solid(slot.kind));
    let rows = Buckets::new(scaffold.row_count(), solids.map(|(slot, i)| (slot.first as usize, i)));
    let start = |flat: &FlatEdge, end: End| {
        let (Flat { way: Way::Arch(height), side: over, .. }, Some(terminal)) =
            (stage.room.flats.get(flat.edge), stage.ports.get(flat.edge, end))
        else {
            return FLATTEST_START;
        };
        let own = scaffold.node_slots[end.of(stage.graph, flat.edge)];
        let row = &rows[scaffold.slot(own).first as usize];
        let [first, last] = flat.ends.map(|slot| row.partition_point(|&other| other < slot));
        let (side, next) =
            if own == flat.ends[0] { (Side::Left, first + 1) } else { (Side::Right, last - 1) };
        let wall = stage.x(row[next]) + side.outward().x * scaffold.slot(row[next]).reach[side];
        let room = (wall - stage.x(own) - terminal.tip.x).abs();
        // The crown is level, and clears the tallest node by at least twice the clearance. So the
        // parabola must have left only that much of its rise where the next node starts.
        let rise = (height - over.outward().y * terminal.tip.y).max(2.0 * CLEARANCE);
        let left = if rise < HIGH { (2.0 * CLEARANCE / rise).sqrt() } else { 0.0 };
        let run = room / (1.0 - left).max(f64::EPSILON);
        (2.0 * rise / run.max(f64::EPSILON)).max(FLATTEST_START)
    };
    scaffold.flat_edges.iter().map(|flat| End::BOTH.map(|end| start(flat, end))).collect()
}

/// The labels from source to target, on the `line` and in the room that the nodes have for them.
fn labels(stage: Stage<'_>, edge: EdgeId, flat: Flat, line: f64) -> [Option<Rect>; 3] {
    let [near, far] = captions(stage.graph, stage.scene, stage.scaffold, edge, flat.side);
    let centers = flat.nodes.map(|node| stage.center(node));
    let at = |x| Point::new(x, centers[0].y + line);
    let (start, end) = (centers[0].x + flat.rooms[0], centers[1].x - flat.rooms[1]);
    let [first, middle, _] = near.along(at(start), at(start + near.length()));
    let [.., last] = far.along(at(end - far.length()), at(end));
    match is_leftward(stage.graph, stage.scaffold, edge) {
        true => [last, middle, first],
        false => [first, middle, last],
    }
}
