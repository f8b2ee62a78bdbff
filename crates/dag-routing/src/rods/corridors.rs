//! The walls between which each sample of a rod must stay.
//!
//! A wall is the nearest node, label, border or held strand at that level. A string keeps a margin
//! from it that has room for the rods in between. So corridors overlap, but both of their walls keep
//! the order of the rods.

use std::ops::Range;

use dag_core::internal::{End, SlotKind};
use dag_core::{ClusterId, NodeId, Outline, Point, Rect};

use super::funnel::Strings;
use super::levels::heights;
use super::rod::{Hand, RodId, Rods};
use super::seats::{Seat, Seats};
use super::sections::Section;
use crate::fans::sortable;
use crate::stage::Stage;
use crate::titles;

/// The room between two strings of one fan where they go round the same corner.
const FAN_STEP: f64 = 2.0;

/// The share of its node's width that those steps may add up to.
const FAN_SHARE: f64 = 0.1;

/// The least margin at the corner of a box whose outline is round or pointed there.
const CORNER_MARGIN: f64 = 3.0;

/// How far to each side of a title rods are kept from pushing each other into it.
const ROUND_TITLE: f64 = 300.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub(super) x: f64,
    /// How far from it a string stays.
    pub(super) margin: f32,
    /// How far from it a curve would like to stay.
    pub(super) ease: f32,
}

impl Wall {
    pub(super) fn new(x: f64, margin: f64, ease: f64) -> Self {
        Self { x, margin: margin as f32, ease: ease as f32 }
    }

    fn none(hand: Hand) -> Self {
        Self::new(hand.sign() * f64::INFINITY, 0.0, 0.0)
    }

    /// How far toward this wall a string may go, if it stands on that hand.
    pub(super) fn limit(self, hand: Hand) -> f64 {
        self.x - hand.sign() * f64::from(self.margin)
    }
}

/// The left and right wall of each sample.
pub(super) struct Corridors(Vec<[Wall; 2]>);

/// One of the things that stand side by side in a row.
enum Occupant {
    /// One side of a label or a held strand: its levels, and the wall for what lies on that hand.
    Side(Range<usize>, Hand, Wall),
    /// One side of a node. Its own rods stand between the two, and so pass it.
    Node(Range<usize>, NodeId, Hand),
    Border(Range<usize>, ClusterId, Wall),
    /// A rod, and the room that it takes on each side.
    Rod(RodId, f64),
}

impl Corridors {
    pub(super) fn find(
        stage: Stage<'_>,
        section: &Section<'_>,
        rods: &Rods,
        seats: &Seats,
    ) -> Self {
        let mut corridors = Self(vec![Hand::BOTH.map(Wall::none); rods.sample_count()]);
        let (mut occupants, mut borders) = (Vec::new(), Vec::new());
        for row in section.rows.clone() {
            occupants.clear();
            for &slot in seats.row(section, row) {
                list(stage, section, rods, (row, slot), seats.of(slot), &mut occupants);
            }
            for level in rods.levels.of_row(row) {
                corridors.sweep(stage, rods, level, Hand::Left, occupants.iter(), &mut borders);
                corridors.sweep(
                    stage,
                    rods,
                    level,
                    Hand::Right,
                    occupants.iter().rev(),
                    &mut borders,
                );
            }
        }
        seats.thread(rods, &mut corridors);
        corridors
    }

    /// Gives the rods at one level their walls on one hand, going away from that hand.
    ///
    /// An edge has to cross the borders between its two ends somewhere, so those are no walls for
    /// it. They wait in `borders` for the first rod that may not cross them.
    fn sweep<'a>(
        &mut self,
        stage: Stage<'_>,
        rods: &Rods,
        level: usize,
        hand: Hand,
        occupants: impl Iterator<Item = &'a Occupant>,
        borders: &mut Vec<(ClusterId, Wall, f64)>,
    ) {
        // The room that rods have taken so far, and how much they had at the wall.
        let (mut taken, mut wall, mut taken_at_wall) = (0.0, Wall::none(hand), 0.0);
        // The first rod after a wall keeps just the wall's margin.
        let mut is_first = true;
        borders.clear();
        for occupant in occupants {
            let solid = match occupant {
                Occupant::Side(levels, side, wall) if *side != hand && levels.contains(&level) => {
                    *wall
                }
                Occupant::Node(levels, node, side) if *side != hand && levels.contains(&level) => {
                    side_of(stage, *node, *side, rods.y(level))
                }
                Occupant::Border(levels, cluster, border) if levels.contains(&level) => {
                    borders.push((*cluster, *border, f64::NAN));
                    continue;
                }
                &Occupant::Rod(id, room) if rods[id].allotted.contains(&level) => {
                    taken += room;
                    if std::mem::take(&mut is_first) {
                        taken_at_wall = taken;
                    }
                    borders.iter_mut().filter(|it| it.2.is_nan()).for_each(|it| it.2 = taken);
                    let edge = rods[id].span.edge;
                    if let Some(last) = borders.iter().rposition(|it| !stage.leaves(edge, it.0)) {
                        (_, wall, taken_at_wall) = borders[last];
                        borders.drain(..=last);
                    }
                    let margin = wall.margin + (taken - taken_at_wall) as f32;
                    self.0[rods[id].sample(level)][hand] = Wall { margin, ..wall };
                    taken += room;
                    continue;
                }
                _ => continue,
            };
            (wall, is_first) = (solid, true);
            borders.clear();
        }
    }

    /// Keeps each rod on the side of each title that its draft passes.
    pub(super) fn avoid_titles(&mut self, section: &Section<'_>, rods: &Rods, draft: &Strings) {
        if section.titles.is_empty() {
            return;
        }
        let by_level = rods.by_level(&draft.sampled(rods));
        let mut near = Vec::new();
        for title in section.titles {
            let levels = rods.levels.covering(0..by_level.len(), [title.top(), title.bottom()]);
            for passes in levels.clone().map(|level| &by_level[level]) {
                let [start, end] = [title.left() - ROUND_TITLE, title.right() + ROUND_TITLE]
                    .map(|x| passes.partition_point(|pass| pass.0 < x));
                near.extend(
                    passes[start..end]
                        .iter()
                        .map(|&(_, id)| (draft.x_at(id, title.center.y) - title.center.x, id)),
                );
            }
            // Outward from the title, also among parallel edges, whose drafts are one line.
            let outward = |(offset, id): &(f64, RodId)| {
                (sortable(offset.abs()), id.index() as i64 * offset.signum() as i64)
            };
            near.sort_by_key(outward);
            near.dedup();
            let mut margins = [titles::CLEARANCE; 2];
            for (offset, id) in near.drain(..) {
                let (rod, hand) = (&rods[id], Hand::toward(-offset));
                let [top, bottom] = rod.anchors.map(|anchor| anchor.point.y);
                if top < title.bottom() && title.top() < bottom {
                    let wall =
                        Wall::new(edge_of(title, hand.other()), margins[hand], titles::CLEARANCE);
                    let shared =
                        levels.start.max(rod.allotted.start)..levels.end.min(rod.allotted.end);
                    shared.for_each(|level| self.narrow(rod.sample(level), hand, wall));
                    margins[hand] += FAN_STEP;
                }
            }
        }
    }

    /// Adds a wall if it is nearer than the one there, and does not close the corridor.
    pub(super) fn narrow(&mut self, sample: usize, hand: Hand, wall: Wall) {
        let (walls, sign) = (&mut self.0[sample], hand.sign());
        let most = sign * (wall.x - walls[hand.other()].limit(hand.other()));
        let wall = Wall { margin: wall.margin.min(most as f32), ..wall };
        if most >= 0.0 && sign * wall.limit(hand) < sign * walls[hand].limit(hand) {
            walls[hand] = wall;
        }
    }

    pub(super) fn walls(&self, sample: usize) -> [Wall; 2] {
        self.0[sample]
    }

    /// The least and greatest x of a string. Margins that do not both fit shrink alike.
    pub(super) fn portal(&self, sample: usize) -> [f64; 2] {
        let [left, right] = self.0[sample];
        let [low, high] = [left.limit(Hand::Left), right.limit(Hand::Right)];
        if low <= high {
            return [low, high];
        }
        let share = left.margin / (left.margin + right.margin).max(f32::MIN_POSITIVE);
        [left.x + (right.x - left.x) * f64::from(share); 2]
    }
}

/// Appends what one slot puts into a row.
fn list(
    stage: Stage<'_>,
    section: &Section<'_>,
    rods: &Rods,
    (row, slot): (u32, u32),
    seat: Option<&Seat>,
    occupants: &mut Vec<Occupant>,
) {
    let (gap, x) = (stage.scene.spacing.edge_gap, stage.x(slot));
    let (kind, reach) = (stage.scaffold.slot(slot).kind, stage.scaffold.slot(slot).reach);
    let levels = || rods.levels.covering(rods.levels.of_row(row), heights(stage, slot, row));
    match (kind, section.through(slot), seat) {
        (_, Some(rod), None) => occupants.push(Occupant::Rod(rod, gap / 2.0)),
        (_, Some(rod), Some(Seat { rect, hand, clearance, .. })) => {
            let own = Some(*clearance);
            let side = |hand, clearance: Option<f64>| {
                let ease = clearance.unwrap_or(gap + 2.0_f64);
                Occupant::Side(
                    levels(),
                    hand,
                    Wall::new(edge_of(rect, hand), clearance.unwrap_or(gap), ease),
                )
            };
            let rod = Occupant::Rod(rod, gap / 2.0);
            match hand {
                Some(Hand::Left) => {
                    occupants.extend([side(Hand::Left, None), side(Hand::Right, own), rod])
                }
                Some(Hand::Right) => {
                    occupants.extend([rod, side(Hand::Left, own), side(Hand::Right, None)])
                }
                None => occupants.extend([side(Hand::Left, None), rod, side(Hand::Right, None)]),
            }
        }
        (SlotKind::Node(node), ..) => {
            let fans = End::BOTH.map(|end| section.fan(slot, end));
            let count = fans.iter().map(ExactSizeIterator::len).max().unwrap_or(0);
            let step = FAN_STEP.min(FAN_SHARE * stage.scene.nodes[node].size.width / count as f64);
            occupants.push(Occupant::Node(levels(), node, Hand::Left));
            occupants.extend(
                fans.into_iter().flatten().map(|rod| Occupant::Rod(rod, step.min(gap) / 2.0)),
            );
            occupants.push(Occupant::Node(levels(), node, Hand::Right));
        }
        (SlotKind::LeftBorder(cluster) | SlotKind::RightBorder(cluster), ..) => {
            occupants.push(Occupant::Border(levels(), cluster, Wall::new(x, gap / 2.0, gap)));
        }
        _ => occupants.extend(Hand::BOTH.map(|hand| {
            let wall = Wall::new(x + hand.sign() * reach[hand.side()], gap, gap);
            Occupant::Side(rods.levels.of_row(row), hand, wall)
        })),
    }
}

/// The wall that one side of a node makes at a height.
fn side_of(stage: Stage<'_>, node: NodeId, hand: Hand, y: f64) -> Wall {
    let (shape, center) = (&stage.scene.nodes[node], stage.center(node));
    let (reach, room) =
        (stage.scaffold.slot_of(node).reach[hand.side()], stage.scene.spacing.beside_node());
    let mut margin = room;
    if shape.outline != Outline::Box && reach == shape.size.width / 2.0 {
        let from = Point::new(0.0, y - center.y);
        let width = shape.outline.exit(shape.size, from, from + hand.side().outward());
        margin = (room - (reach - width.unwrap_or(0.0))).max(CORNER_MARGIN.min(room));
    }
    Wall::new(center.x + hand.sign() * reach, margin, margin * 1.0_f64)
}

pub(super) fn edge_of(rect: &Rect, hand: Hand) -> f64 {
    [rect.left(), rect.right()][hand]
}
