//! Seating labels where their edges would run without them.
//!
//! The scaffold has room for each label in one row. Within that row a label moves to its edge's
//! draft, on the side where it pushes other edges least.

use std::collections::BTreeMap;

use dag_core::internal::{LabelPlace, SlotKind};
use dag_core::{EdgeId, Point, Rect, Size};

use super::corridors::{Corridors, Wall};
use super::funnel::Strings;
use super::rod::{Hand, RodId, Rods};
use super::sections::Section;
use crate::fans::sortable;
use crate::labels::Seated;
use crate::spread::{Wish, push_apart};
use crate::stage::Stage;

/// The room that a label would like from other edges beyond the edge gap, so that nobody doubts
/// whose it is.
const EXTRA_ROOM: f64 = 4.0;

/// What it costs to put a label on the side that is not the usual one, as if it pushed an edge by so
/// many points.
const OTHER_SIDE: f64 = 3.0;

/// How far an edge may move away from a label beside it.
const PLAY: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub(super) edge: EdgeId,
    pub(super) place: LabelPlace,
    pub(super) rect: Rect,
    /// Where it stands as seen from its edge; `None` if on it.
    pub(super) hand: Option<Hand>,
    pub(super) clearance: f64,
    rod: RodId,
    row: u32,
    /// The y at which its edge comes nearest, and the least and greatest x of the edge there.
    touch: f64,
    range: [f64; 2],
}

#[derive(Default)]
pub(super) struct Seats {
    /// By slot.
    seats: BTreeMap<u32, Seat>,
    /// The slots of each row with labels, in the order of the draft.
    rows: BTreeMap<u32, Vec<u32>>,
}

/// A rod in a row with labels.
#[derive(Clone, Copy)]
struct Pass {
    slot: u32,
    rod: RodId,
    x: f64,
    /// How far its draft strays left and right of that within the row.
    sway: [f64; 2],
    /// Whether it heads to the right.
    is_rightward: bool,
    label: Option<(EdgeId, LabelPlace, Size)>,
    hand: Option<Hand>,
}

impl Pass {
    /// How far it reaches from its x, with its label on one hand and this share of its sway.
    fn reach(&self, hand: Option<Hand>, toward: Hand, share: f64) -> f64 {
        let sway = share * self.sway[toward];
        match self.label {
            Some((.., size)) if hand.is_none() => size.width / 2.0,
            Some((_, place, size)) if hand == Some(toward) => sway + place.clearance() + size.width,
            _ => sway,
        }
    }
}

impl Seats {
    pub(super) fn find(
        stage: Stage<'_>,
        section: &Section<'_>,
        seated: &Seated,
        draft: &Strings,
    ) -> Self {
        let mut labels = Self::default();
        let is_label = |&slot: &u32| {
            matches!(stage.scaffold.slot(slot).kind, SlotKind::Label(edge, place) if seated.contains(edge, place))
                && section.through(slot).is_some()
        };
        for row in section.rows.clone().filter(|&row| section.row(row).iter().any(is_label)) {
            let mut slots = section.row(row).to_vec();
            let mut start = 0;
            // Nodes, borders and held strands stay where they are; the rods between two of them move.
            while start < slots.len() {
                let run = slots[start..]
                    .iter()
                    .map_while(|&slot| pass(stage, section, seated, draft, row, slot));
                let mut run: Vec<_> = run.collect();
                let end = start + run.len();
                if run.iter().any(|pass| pass.label.is_some()) {
                    run.sort_by_key(|pass| sortable(pass.x));
                    slots[start..end]
                        .iter_mut()
                        .zip(&run)
                        .for_each(|(slot, pass)| *slot = pass.slot);
                    let beside =
                        [start.checked_sub(1), Some(end)].map(|at| slots.get(at?).copied());
                    let bounds = Hand::BOTH.map(|hand| bound(stage, beside[hand], hand));
                    choose_hands(stage, &mut run, bounds);
                    labels.seats.extend(seats(stage, &run, bounds, row));
                }
                start = end + 1;
            }
            labels.rows.insert(row, slots);
        }
        labels
    }

    pub(super) fn is_empty(&self) -> bool {
        self.seats.is_empty()
    }

    pub(super) fn of(&self, slot: u32) -> Option<&Seat> {
        self.seats.get(&slot)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Seat> {
        self.seats.values()
    }

    /// The slots of a row from left to right.
    pub(super) fn row<'a>(&'a self, section: &'a Section<'_>, row: u32) -> &'a [u32] {
        self.rows.get(&row).map_or(section.row(row), Vec::as_slice)
    }

    /// Makes each rod run by its label, or through the middle half of it.
    pub(super) fn thread(&self, rods: &Rods, corridors: &mut Corridors) {
        for seat in self.iter() {
            let rod = &rods[seat.rod];
            let miss = |&level: &usize| (rods.y(level) - seat.touch).abs();
            let levels = rods.levels.of_row(seat.row).filter(|level| rod.allotted.contains(level));
            let Some(level) = levels.min_by(|a, b| miss(a).total_cmp(&miss(b))) else { continue };
            for hand in Hand::BOTH.into_iter().filter(|&hand| seat.hand != Some(hand)) {
                corridors.narrow(rod.sample(level), hand, Wall::new(seat.range[hand], 0.0, 0.0));
            }
        }
    }
}

fn pass(
    stage: Stage<'_>,
    section: &Section<'_>,
    seated: &Seated,
    draft: &Strings,
    row: u32,
    slot: u32,
) -> Option<Pass> {
    let (rod, band) = (section.through(slot)?, stage.bands.row(row));
    let label = match stage.scaffold.slot(slot).kind {
        SlotKind::Label(edge, place) if seated.contains(edge, place) => {
            Some((edge, place, stage.scene.edges[&edge].labels()[place as usize]?))
        }
        _ => None,
    };
    let x = draft.x_at(rod, band.center);
    let half =
        label.map_or((band.bottom - band.top) / 2.0, |(.., size)| size.height / 2.0).min(30.0_f64);
    let [above, below] = [-half, half].map(|step| draft.x_at(rod, band.center + step) - x);
    let sway = [(-above.min(below)).max(0.0), above.max(below).max(0.0)];
    Some(Pass { slot, rod, x, sway, is_rightward: below > above, label, hand: None })
}

/// How far toward a hand rods and labels may go before the slot that stands there.
fn bound(stage: Stage<'_>, slot: Option<u32>, hand: Hand) -> f64 {
    let Some(slot) = slot else { return hand.sign() * f64::INFINITY };
    let (spacing, found) = (stage.scene.spacing, stage.scaffold.slot(slot));
    let gap = match found.kind {
        SlotKind::Node(_) => spacing.beside_node(),
        SlotKind::LeftBorder(_) | SlotKind::RightBorder(_) => spacing.edge_gap / 2.0,
        _ => spacing.edge_gap,
    };
    stage.x(slot) - hand.sign() * (found.reach[hand.other().side()] + gap)
}

/// Chooses the sides that make labels and edges overlap least, by dynamic programming along the row.
fn choose_hands(stage: Stage<'_>, run: &mut [Pass], bounds: [f64; 2]) {
    let usual = Hand::toward(stage.scene.label_side().outward().x);
    let gap = stage.scene.spacing.edge_gap + EXTRA_ROOM;
    let hand_of = |pass: &Pass, hand| {
        pass.label.filter(|label| !stage.scene.is_on_edge(label.1)).map(|_| hand)
    };
    let edge = |pass: &Pass, hand, toward: Hand| {
        pass.x + toward.sign() * pass.reach(hand_of(pass, hand), toward, 1.0)
    };
    let squared = |overlap: f64| overlap.max(0.0) * overlap.max(0.0);

    // For each pass and each hand of its label, the best hand for the one before.
    let mut befores = Vec::with_capacity(run.len());
    let mut costs = [0.0; 2];
    for (index, pass) in run.iter().enumerate() {
        let best = Hand::BOTH.map(|hand| {
            let [left, right] = Hand::BOTH.map(|before| {
                let limit = index
                    .checked_sub(1)
                    .map_or(bounds[0], |at| edge(&run[at], before, Hand::Right) + gap);
                costs[before] + squared(limit - edge(pass, hand, Hand::Left))
            });
            let own = if hand == usual { 0.0 } else { squared(OTHER_SIDE) };
            (left.min(right) + own, Hand::toward(left - right))
        });
        costs = best.map(|best| best.0);
        befores.push(best.map(|best| best.1));
    }
    let Some(last) = run.last() else { return };
    let [left, right] =
        Hand::BOTH.map(|hand| costs[hand] + squared(edge(last, hand, Hand::Right) - bounds[1]));
    let mut hand = Hand::toward(left - right);
    for (pass, before) in run.iter_mut().zip(befores).rev() {
        (pass.hand, hand) = (hand_of(pass, hand), before[hand]);
    }
}

/// Pushes the passes apart, and gives the seats of their labels.
fn seats(stage: Stage<'_>, run: &[Pass], bounds: [f64; 2], row: u32) -> Vec<(u32, Seat)> {
    let gap = stage.scene.spacing.edge_gap;
    // The scaffold has room for vertical edges. Slanted ones get as much more as there is.
    let width = |share| {
        let each = run.iter().map(|pass| Hand::BOTH.map(|hand| pass.reach(pass.hand, hand, share)));
        each.map(|[left, right]| left + right + gap).sum::<f64>() - gap
    };
    let spare = (bounds[1] - bounds[0] - width(0.0)) / (width(1.0) - width(0.0)).max(f64::EPSILON);
    let share = spare.clamp(0.0, 0.5_f64);
    let reach = |pass: &Pass, hand| pass.reach(pass.hand, hand, share);
    let range = |pass| Hand::BOTH.map(|hand| bounds[hand] - hand.sign() * reach(pass, hand));
    let mut wishes: Vec<_> = run.iter().map(|pass| Wish::new(pass.x, range(pass))).collect();
    let apart =
        |index: usize| reach(&run[index - 1], Hand::Right) + gap + reach(&run[index], Hand::Left);
    push_apart(&mut wishes, apart);

    // The room left over between two passes is shared, so that no two labels can claim it.
    let slack = |index: usize, hand: Hand| {
        let next = [index.checked_sub(1), Some(index + 1).filter(|&next| next < run.len())][hand];
        match next {
            Some(next) => {
                let spare = (wishes[next].at - wishes[index].at).abs() - apart(next.max(index));
                let is_contested = run[next].label.is_some() && run[next].hand != Some(hand);
                (if is_contested { spare / 2.0 } else { spare }).max(0.0)
            }
            None => (hand.sign() * (range(&run[index])[hand] - wishes[index].at)).max(0.0),
        }
    };
    let seat = |(index, pass): (usize, &Pass)| {
        let (edge, place, size) = pass.label?;
        let (at, half) = (wishes[index].at, size.width / 2.0);
        let y = stage.bands.row(row).center;
        let (x, line, play, touch) = match pass.hand {
            None => (at, at, half / 2.0, y),
            Some(hand) => {
                let unmet =
                    ((1.0 - share) * pass.sway[hand] + hand.sign() * (pass.x - at)).max(0.0);
                let x =
                    at + hand.sign() * (reach(pass, hand) - half + unmet.min(slack(index, hand)));
                let down = if pass.is_rightward { hand.sign() } else { -hand.sign() };
                (
                    x,
                    x - hand.sign() * (half + place.clearance()),
                    PLAY,
                    y + down * size.height / 2.0,
                )
            }
        };
        let range = [line - play, line + play];
        let rect = Rect::new(Point::new(x, y), size);
        let (hand, clearance, rod) = (pass.hand, place.clearance(), pass.rod);
        Some((pass.slot, Seat { edge, place, rect, hand, clearance, rod, row, touch, range }))
    };
    run.iter().enumerate().filter_map(seat).collect()
}
