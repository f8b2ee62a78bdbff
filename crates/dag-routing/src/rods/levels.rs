//! The heights at which all rods are sampled.

use std::ops::Range;

use dag_core::internal::{Buckets, MergeSort, Reach, SlotKind};

use super::budget::Budget;
use crate::stage::Stage;

/// The way from one level to the next, where the budget allows. At 12 there are 12% more kinks.
const STEP: f64 = 7.5;

/// Heights this close are one.
pub(super) const SAME_LEVEL: f64 = 1e-4;

/// The corners of two boxes share a level if their heights differ by less than this.
const NEAR_CORNERS: f64 = 3.0;

pub(super) struct Levels {
    /// From the top down.
    pub(super) ys: Vec<f64>,
    /// The levels of each row's band, from its top to its bottom.
    bands: Vec<Range<usize>>,
    /// The slots of each row, from left to right.
    rows: Buckets<u32>,
}

impl Levels {
    /// Puts a level at the top and bottom of each band and of the boxes in it, and more in between.
    pub(super) fn choose(stage: Stage<'_>, budget: Budget) -> Self {
        let cells = stage.scaffold.slots.iter().zip(0..);
        let cells = cells.flat_map(|(slot, index)| {
            (slot.first..=slot.last).map(move |row| (row as usize, index))
        });
        let rows = Buckets::new(stage.scaffold.row_count(), cells);
        let mut levels = Self { ys: Vec::new(), bands: Vec::new(), rows };
        let mut corners = Vec::new();
        for row in levels.rows() {
            let band = stage.bands.row(row);
            levels.extend_to(band.top, budget.gap_parts);
            let start = levels.ys.len() - 1;
            let least = NEAR_CORNERS.max((band.bottom - band.top) / f64::from(2 * budget.corners));
            let is_inside =
                |y: &f64| band.top + NEAR_CORNERS < *y && *y < band.bottom - NEAR_CORNERS;
            let boxes = levels.slots(row).iter().flat_map(|&slot| heights(stage, slot, row));
            corners.extend(
                boxes
                    .chain(stage.titles().flat_map(|it| [it.top(), it.bottom()]))
                    .filter(is_inside),
            );
            corners.merge_sort_by(f64::total_cmp);
            let mut last = f64::NEG_INFINITY;
            for y in corners.drain(..) {
                if y - last >= least {
                    levels.extend_to(y, budget.band_parts);
                    last = y;
                }
            }
            levels.extend_to(band.bottom, budget.band_parts);
            levels.bands.push(start..levels.ys.len());
        }
        levels
    }

    /// Adds a level at `y`, and enough before it to make at most `most_parts` intervals.
    fn extend_to(&mut self, y: f64, most_parts: u32) {
        let Some(&last) = self.ys.last() else { return self.ys.push(y) };
        if y - last < SAME_LEVEL {
            return;
        }
        let wanted = ((y - last) / STEP).round().max(1.0);
        let parts = wanted.min(most_parts.into());
        // Rods bend most near boxes, so that is where too few levels go.
        let skew = 1.0 - parts / wanted;
        self.ys.extend((1..parts as u32).map(|part| {
            let even = f64::from(part) / parts;
            last + (y - last) * (even + skew * (even * even * (3.0 - 2.0 * even) - even))
        }));
        self.ys.push(y);
    }

    pub(super) fn rows(&self) -> Range<u32> {
        0..self.rows.len() as u32
    }

    pub(super) fn slots(&self, row: u32) -> &[u32] {
        &self.rows[row as usize]
    }

    pub(super) fn of_row(&self, row: u32) -> Range<usize> {
        self.bands[row as usize].clone()
    }

    /// The levels that lie strictly between two heights, among those given.
    pub(super) fn between(&self, among: Range<usize>, top: f64, bottom: f64) -> Range<usize> {
        let ys = &self.ys[among.clone()];
        let start = ys.iter().take_while(|&&y| y < top + SAME_LEVEL).count();
        let below = ys[start..].iter().rev().take_while(|&&y| y > bottom - SAME_LEVEL).count();
        among.start + start..among.end - below
    }

    /// The levels that a box must block so that no line from one level to the next cuts it: from the
    /// last above it to the first below it.
    pub(super) fn covering(&self, among: Range<usize>, [top, bottom]: [f64; 2]) -> Range<usize> {
        let ys = &self.ys[among.clone()];
        let start = ys.partition_point(|&y| y < top + SAME_LEVEL).saturating_sub(1);
        let end = (ys.partition_point(|&y| y < bottom - SAME_LEVEL) + 1).min(ys.len());
        among.start + start..among.start + end
    }
}

/// The top and bottom of what a slot holds in a row.
pub(super) fn heights(stage: Stage<'_>, slot: u32, row: u32) -> [f64; 2] {
    let (slot, band) = (stage.scaffold.slot(slot), stage.bands.row(row));
    let around = |reach: Reach| [band.center - reach.above, band.center + reach.below];
    match slot.kind {
        SlotKind::Node(node) => around(stage.room.solid_reach(stage.scene, node)),
        SlotKind::Label(..) => around(slot.reach),
        SlotKind::LeftBorder(cluster) | SlotKind::RightBorder(cluster) => stage.boxes.clusters
            [cluster]
            .map_or([band.center; 2], |rect| [rect.top(), rect.bottom()]),
        SlotKind::Strand(_) => [band.top, band.bottom],
    }
}
