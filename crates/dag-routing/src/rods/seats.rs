//! Seats for the labels that edges must make room for.
//!
//! The scaffold holds room for each label in one row. Within that row, labels and edges move from
//! their slots toward their drafts, as far as they can without meeting.

use std::collections::BTreeMap;

use dag_core::internal::{LabelPlace, SlotKind};
use dag_core::{EdgeId, Point, Rect, Size};

use super::corridors::{Corridors, Wall};
use super::rod::{RodId, Rods};
use super::strings::Strings;
use crate::bezier::bisect;
use crate::hand::Hand;
use crate::labels::Seated;
use crate::spread::{Wish, fit_apart, push_apart};
use crate::stage::Stage;

/// How far an edge may move away from its label.
const PLAY: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub(super) rect: Rect,
    /// Where it stands as seen from its edge; `None` if on it.
    pub(super) hand: Option<Hand>,
    rod: RodId,
    row: u32,
    /// The y at which its edge comes nearest, and the least and greatest x of the edge there.
    touch: f64,
    range: [f64; 2],
}

#[derive(Default)]
pub(super) struct Seats(BTreeMap<(EdgeId, LabelPlace), Seat>);

/// A rod in a row with seats.
#[derive(Clone, Copy)]
struct Pass {
    slot: u32,
    rod: RodId,
    /// The x of its draft in the middle of the row, and how much that grows down to the row's bottom.
    x: f64,
    sway: f64,
    label: Option<(EdgeId, LabelPlace, Size)>,
    hand: Option<Hand>,
}

impl Seats {
    pub(super) fn find(stage: Stage<'_>, rods: &Rods, seated: &Seated, draft: &Strings) -> Self {
        let mut seats = BTreeMap::new();
        let is_label = |&slot: &u32| matches!(stage.scaffold.slot(slot).kind, SlotKind::Label(..));
        for row in rods.levels.rows().filter(|&row| rods.levels.slots(row).iter().any(is_label)) {
            let (slots, mut start) = (rods.levels.slots(row), 0);
            // Nodes and borders stay where they are; the rods between two of them move.
            while start < slots.len() {
                let pass = |&slot| {
                    Some(Pass::new(
                        stage,
                        seated,
                        draft,
                        rods.of(stage.scaffold.slot(slot).kind.edge()?),
                        slot,
                        row,
                    ))
                };
                let run: Vec<_> = slots[start..].iter().map_while(pass).collect();
                let end = start + run.len();
                if run.iter().any(|pass| pass.label.is_some()) {
                    let beside =
                        [start.checked_sub(1), Some(end)].map(|at| slots.get(at?).copied());
                    seat(
                        stage,
                        &run,
                        Hand::BOTH.map(|hand| bound(stage, beside[hand], hand)),
                        row,
                        &mut seats,
                    );
                }
                start = end + 1;
            }
        }
        Self(seats)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn of(&self, slot: SlotKind) -> Option<&Seat> {
        let SlotKind::Label(edge, place) = slot else { return None };
        self.0.get(&(edge, place))
    }

    /// The seated labels of an edge, from source to target.
    pub(super) fn labels_of(&self, edge: EdgeId) -> [Option<Rect>; 3] {
        LabelPlace::ALL.map(|place| Some(self.0.get(&(edge, place))?.rect))
    }

    /// Makes each rod run by its label, or through its middle.
    pub(super) fn thread(&self, rods: &Rods, corridors: &mut Corridors) {
        for seat in self.0.values() {
            let rod = &rods[seat.rod];
            let miss = |&level: &usize| (rods.y(level) - seat.touch).abs();
            let levels = rod.among(rods.levels.of_row(seat.row));
            let Some(level) = levels.min_by(|a, b| miss(a).total_cmp(&miss(b))) else { continue };
            for hand in Hand::BOTH.into_iter().filter(|&hand| seat.hand != Some(hand)) {
                corridors.narrow(rod.sample(level), hand, Wall::new(seat.range[hand], 0.0, 0.0));
            }
        }
    }
}

impl Pass {
    fn new(
        stage: Stage<'_>,
        seated: &Seated,
        draft: &Strings,
        rod: RodId,
        slot: u32,
        row: u32,
    ) -> Self {
        let (found, band) = (stage.scaffold.slot(slot), stage.bands.row(row));
        let label = match found.kind {
            SlotKind::Label(edge, place) if seated.contains(edge, place) => {
                stage.scene.edges[&edge].labels()[place as usize].map(|size| (edge, place, size))
            }
            _ => None,
        };
        let is_beside = label.is_some_and(|(_, place, _)| !stage.scene.is_on_edge(place));
        let hand = is_beside.then(|| Hand::toward(found.reach.right - found.reach.left));
        let half = label.map_or(band.bottom - band.top, |(.., size)| size.height) / 2.0;
        let [above, x, below] = [-half, 0.0, half].map(|step| draft.x_at(rod, band.center + step));
        Self { slot, rod, x, sway: (below - above) / 2.0, label, hand }
    }

    /// How far it reaches from its x, with this share of its sway.
    fn reach(&self, toward: Hand, share: f64) -> f64 {
        match (self.label, self.hand) {
            (Some((.., size)), None) => size.width / 2.0 + share * (PLAY + self.sway.abs()),
            (Some((_, place, size)), Some(hand)) if hand == toward => {
                share * self.sway.abs() + place.clearance() + size.width
            }
            _ => share * self.sway.abs(),
        }
    }
}

/// How far toward a hand rods and labels may go before the slot that stands there.
fn bound(stage: Stage<'_>, slot: Option<u32>, hand: Hand) -> f64 {
    let Some(slot) = slot else { return hand.sign() * f64::INFINITY };
    let (spacing, found) = (stage.scaffold.spacing, stage.scaffold.slot(slot));
    let gap = match found.kind {
        SlotKind::Node(_) => spacing.beside_node(),
        _ => spacing.edge_gap / 2.0,
    };
    stage.x(slot) - hand.sign() * (found.reach[hand.other().side()] + gap)
}

/// Pushes the passes apart, and adds the seats of their labels.
fn seat(
    stage: Stage<'_>,
    run: &[Pass],
    bounds: [f64; 2],
    row: u32,
    seats: &mut BTreeMap<(EdgeId, LabelPlace), Seat>,
) {
    let gap = stage.scaffold.spacing.edge_gap;
    let wishes = |share: f64| {
        run.iter().map(move |pass| {
            let own = [pass.x.min(stage.x(pass.slot)), pass.x.max(stage.x(pass.slot))];
            let [low, high] =
                Hand::BOTH.map(|hand| bounds[hand] - hand.sign() * pass.reach(hand, share));
            Wish::new(pass.x, [own[0].max(low), own[1].min(high)])
        })
    };
    let apart = |share: f64| {
        move |index: usize| {
            run[index - 1].reach(Hand::Right, share) + gap + run[index].reach(Hand::Left, share)
        }
    };
    // The slots have room for vertical edges. Slanted ones get as much more as there is.
    let share = bisect(0.0, 1.0, 6, |share| fit_apart(wishes(share), apart(share)));
    let mut wishes: Vec<_> = wishes(share).collect();
    push_apart(&mut wishes, apart(share));

    let y = stage.bands.row(row).center;
    for (index, (pass, &Wish { at, .. })) in run.iter().zip(&wishes).enumerate() {
        let Some((edge, place, size)) = pass.label else { continue };
        let half = size.width / 2.0;
        let (x, line, play, touch) = match pass.hand {
            None => (at, at, PLAY, y),
            Some(hand) => {
                // With the room that is left over, the label makes way for more of its edge's slant.
                let next =
                    [index.checked_sub(1), Some(index + 1).filter(|&next| next < run.len())][hand];
                let spare = match next {
                    Some(next) => {
                        ((wishes[next].at - at).abs() - apart(share)(next.max(index))) / 2.0
                    }
                    None => hand.sign() * (bounds[hand] - at) - pass.reach(hand, share),
                };
                let unmet = (1.0 - share) * pass.sway.abs() + hand.sign() * (pass.x - at);
                let x =
                    at + hand.sign() * (pass.reach(hand, share) - half + unmet.min(spare).max(0.0));
                let touch = y + (size.height / 2.0).copysign(hand.sign() * pass.sway);
                (x, x - hand.sign() * (half + place.clearance()), PLAY, touch)
            }
        };
        let (rect, range) = (Rect::new(Point::new(x, y), size), [line - play, line + play]);
        seats.insert(
            (edge, place),
            Seat { rect, hand: pass.hand, rod: pass.rod, row, touch, range },
        );
    }
}
