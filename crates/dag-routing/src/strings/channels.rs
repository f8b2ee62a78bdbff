//! How far to each side the edges of a slot may stray.
//!
//! An edge may go up to the nearest node, label or border, less the room that the edges in between
//! need. So channels overlap, but both of their walls keep the order of the slots.

use dag_core::EdgeStyle;
use dag_core::internal::{Buckets, End, SlotKind, parallel};

use crate::hand::Hand;
use crate::stage::Stage;

/// The share of a gap's spare height that the channels on each side take. More would make the way
/// between them flatter than the turns are worth.
const OVERHANG: f64 = 0.2;

/// The height that is not spare, in layer gaps.
const KEPT_GAP: f64 = 0.7;

pub(super) struct Channels {
    /// For each hand and slot, the furthest x.
    walls: [Vec<f64>; 2],
    /// The top and bottom of each row's channels, from the top down. For curves they reach into
    /// the gaps that have been made taller, so that there is room to turn.
    pub(super) ys: Vec<f64>,
}

impl Channels {
    pub(super) fn find(stage: Stage<'_>) -> Self {
        let rows = stage.scaffold.row_count() as u32;
        let overhang = |upper: Option<u32>| match upper
            .filter(|&row| row + 1 < rows && stage.style == EdgeStyle::Spline)
        {
            Some(row) => {
                let gap = stage.bands.row(row + 1).top - stage.bands.row(row).bottom;
                (OVERHANG * (gap - KEPT_GAP * stage.scaffold.spacing.layer_gap)).max(0.0)
            }
            None => 0.0,
        };
        let ys = (0..rows).flat_map(|row| {
            let band = stage.bands.row(row);
            [band.top - overhang(row.checked_sub(1)), band.bottom + overhang(Some(row))]
        });
        Self {
            walls: parallel::join_if(
                parallel::is_large(stage.xs.len()),
                || walls(stage, Hand::Left),
                || walls(stage, Hand::Right),
            )
            .into(),
            ys: ys.collect(),
        }
    }

    /// The least and greatest x for the edges of a slot.
    pub(super) fn of(&self, slot: u32) -> [f64; 2] {
        self.walls.each_ref().map(|walls| walls[slot as usize])
    }

    /// The y at which this end of a link leaves a row's channels.
    pub(super) fn edge_of_row(&self, row: u32, end: End) -> f64 {
        self.ys[2 * row as usize + end.other() as usize]
    }
}

/// The wall of each slot on one hand, found from that hand on.
fn walls(stage: Stage<'_>, hand: Hand) -> Vec<f64> {
    let (scaffold, sign, count) = (stage.scaffold, hand.sign(), stage.xs.len());
    let pairs = scaffold.neighbours.iter().map(|pair| (pair[hand.other()] as usize, pair[hand]));
    let (beside, spacing) = (Buckets::new(count, pairs), scaffold.spacing);
    let mut walls = stage.xs.to_vec();
    for index in (0..count).map(|step| [step, count - 1 - step][hand]) {
        let limit = |&other: &u32| {
            let slot = scaffold.slot(other);
            let (x, gap) = match slot.kind {
                SlotKind::Node(_) => (stage.x(other), spacing.beside_node()),
                SlotKind::Strand(_) => (walls[other as usize], spacing.edge_gap),
                _ => (stage.x(other), spacing.edge_gap),
            };
            sign * x - slot.reach[hand.other().side()] - gap
        };
        // An edge stays beside its label.
        if !matches!(scaffold.slots[index].kind, SlotKind::Label(..)) {
            let own = sign * stage.xs[index] + scaffold.slots[index].reach[hand.side()];
            walls[index] =
                sign * beside[index].iter().map(limit).fold(f64::INFINITY, f64::min).max(own);
        }
    }
    walls
}
