//! Finding the walls, by a sweep along each level of each row from either side.

use std::ops::Range;

use dag_core::internal::{End, SlotKind};
use dag_core::{ClusterId, NodeId, Outline, Point};

use super::corridors::{Corridors, Wall};
use super::levels::heights;
use super::rod::{RodId, Rods};
use super::seats::{Seat, Seats};
use crate::hand::Hand;
use crate::stage::Stage;
use crate::tips::{FAN_SHARE, FAN_STEP};

/// The least margin at the corner of a box whose outline is round or pointed there.
const CORNER_MARGIN: f64 = 3.0;

/// One of the things that stand side by side in a row. Those with a range take only these levels.
enum Occupant {
    /// One side of a node. Its own rods stand between the two, and so pass it.
    Node(Range<usize>, Hand, NodeId),
    /// One side of a seated label, and the wall for what lies on that hand.
    Label(Range<usize>, Hand, Wall),
    Border(Range<usize>, ClusterId, Wall),
    /// A rod, and the room that it takes on each side.
    Rod(RodId, f64),
}

/// A wall that the sweep has passed.
#[derive(Clone, Copy)]
struct Passed {
    wall: Wall,
    /// The room that rods had taken up to the first one after it, once there is one.
    taken: Option<f64>,
}

/// The corridors that the nodes, borders and seated labels leave.
pub(super) fn find(stage: Stage<'_>, rods: &Rods, seats: &Seats) -> Corridors {
    let mut sweep = Sweep { stage, rods, corridors: Corridors::open(rods), borders: Vec::new() };
    let mut occupants = Vec::new();
    for row in rods.levels.rows() {
        occupants.clear();
        rods.levels
            .slots(row)
            .iter()
            .for_each(|&slot| list(stage, rods, seats, row, slot, &mut occupants));
        for level in rods.levels.of_row(row) {
            sweep.run(level, Hand::Left, occupants.iter());
            sweep.run(level, Hand::Right, occupants.iter().rev());
        }
    }
    sweep.corridors
}

struct Sweep<'a> {
    stage: Stage<'a>,
    rods: &'a Rods<'a>,
    corridors: Corridors,
    /// An edge has to cross the borders between its two ends somewhere, so those are no walls for
    /// it. They wait here for the first rod that may not cross them.
    borders: Vec<(ClusterId, Passed)>,
}

impl Sweep<'_> {
    /// Gives the rods at one level their walls on one hand, going away from that hand.
    fn run<'a>(&mut self, level: usize, hand: Hand, occupants: impl Iterator<Item = &'a Occupant>) {
        let passed = |wall| Passed { wall, taken: None };
        let (mut last, mut taken) = (passed(Wall::none(hand)), 0.0);
        self.borders.clear();
        for occupant in occupants {
            let solid = match *occupant {
                Occupant::Node(ref levels, side, node)
                    if side != hand && levels.contains(&level) =>
                {
                    side_of(self.stage, node, side, self.rods.y(level))
                }
                Occupant::Label(ref levels, side, wall)
                    if side != hand && levels.contains(&level) =>
                {
                    wall
                }
                Occupant::Border(ref levels, cluster, wall) if levels.contains(&level) => {
                    self.borders.push((cluster, passed(wall)));
                    continue;
                }
                Occupant::Rod(id, room) if self.rods[id].allotted.contains(&level) => {
                    let wall = self.wall_for(id, &mut last, taken + room);
                    self.corridors.set(self.rods[id].sample(level), hand, wall);
                    taken += 2.0 * room;
                    continue;
                }
                _ => continue,
            };
            last = passed(solid);
            self.borders.clear();
        }
    }

    /// The wall of a rod, with a margin for the rods in between. `taken` is the room up to this one.
    fn wall_for(&mut self, id: RodId, last: &mut Passed, taken: f64) -> Wall {
        self.borders.iter_mut().for_each(|(_, border)| _ = border.taken.get_or_insert(taken));
        let edge = self.rods[id].edge;
        if let Some(index) = self.borders.iter().rposition(|it| !self.stage.leaves(edge, it.0)) {
            *last = self.borders[index].1;
            self.borders.drain(..=index);
        }
        let between = taken - *last.taken.get_or_insert(taken);
        Wall { margin: last.wall.margin + between as f32, ..last.wall }
    }
}

/// Appends what one slot puts into a row.
fn list(
    stage: Stage<'_>,
    rods: &Rods,
    seats: &Seats,
    row: u32,
    slot: u32,
    occupants: &mut Vec<Occupant>,
) {
    let (gap, kind) = (stage.scaffold.spacing.edge_gap, stage.scaffold.slot(slot).kind);
    let levels = || rods.levels.covering(rods.levels.of_row(row), heights(stage, slot, row));
    let passing = |edge| Occupant::Rod(rods.of(edge), gap / 2.0);
    match (kind, seats.of(kind)) {
        (SlotKind::Label(edge, place), Some(&Seat { rect, hand, .. })) => {
            let [left, right] = Hand::BOTH.map(|side| {
                let margin = if hand == Some(side.other()) { place.clearance() } else { gap };
                // Any closer, another edge would make the label unclear.
                let wall =
                    Wall { least: margin as f32, ..Wall::new(side.edge_of(&rect), margin, margin) };
                Occupant::Label(levels(), side, wall)
            });
            occupants.extend(match hand {
                Some(Hand::Left) => [left, right, passing(edge)],
                Some(Hand::Right) => [passing(edge), left, right],
                None => [left, passing(edge), right],
            });
        }
        (SlotKind::Strand(edge) | SlotKind::Label(edge, _), _) => occupants.push(passing(edge)),
        (SlotKind::Node(node), _) => {
            let fans = End::BOTH.map(|end| rods.fan(node, end));
            let count = fans[0].len().max(fans[1].len());
            let step = FAN_STEP
                .min(FAN_SHARE * stage.scene.nodes[node].size.width / count as f64)
                .min(gap);
            occupants.push(Occupant::Node(levels(), Hand::Left, node));
            occupants.extend(
                fans.into_iter().flatten().map(|&edge| Occupant::Rod(rods.of(edge), step / 2.0)),
            );
            occupants.push(Occupant::Node(levels(), Hand::Right, node));
        }
        (SlotKind::LeftBorder(cluster) | SlotKind::RightBorder(cluster), _) => {
            occupants.push(Occupant::Border(
                levels(),
                cluster,
                Wall::new(stage.x(slot), gap / 2.0, gap),
            ));
        }
    }
}

/// The wall that one side of a node makes at a height. Its margin counts from the outline.
fn side_of(stage: Stage<'_>, node: NodeId, hand: Hand, y: f64) -> Wall {
    let (shape, center) = (&stage.scene.nodes[node], stage.center(node));
    let (reach, mut margin) =
        (stage.scaffold.slot_of(node).reach[hand.side()], stage.scaffold.spacing.beside_node());
    if shape.outline != Outline::Box && reach == shape.size.width / 2.0 {
        let from = Point::new(0.0, y - center.y);
        let width = shape.outline.exit(shape.size, from, from + hand.side().outward());
        margin = (margin - (reach - width.unwrap_or(0.0))).max(CORNER_MARGIN.min(margin));
    }
    Wall::new(center.x + hand.sign() * reach, margin, margin)
}
