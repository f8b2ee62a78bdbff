//! Changes to the grid: lifting a node with its links, and laying them anew.
//!
//! Lifted cells and segments stay where they are, with no count, until the new ones go in. So each row
//! is renumbered once for a move.

use std::ops::RangeInclusive;

use dag_core::internal::MergeSort;
use dag_core::{ItemKind, NodeId};

use super::{Cell, Grid, Segment, Side};

/// A cell to add in a slot, which is numbered as the row is now.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) layer: u32,
    pub(super) slot: u32,
    pub(super) occupant: ItemKind,
    /// The new cell that a segment comes from, on the way out from the node. It comes earlier in the list.
    pub(super) from: Option<usize>,
}

/// The working memory of a change.
#[derive(Default)]
pub(super) struct Edit {
    /// Layer and place of each lifted cell.
    lifted: Vec<(u32, u32)>,
    /// Layer, side, index and count of each lifted segment.
    counts: Vec<(usize, Side, usize, i32)>,
    /// From left to right within a slot.
    pub(super) arrivals: Vec<Arrival>,
    /// The last segment of each link: from an arrival to a node, with its count.
    pub(super) landings: Vec<(usize, NodeId, i32)>,
    by_slot: Vec<(u32, u32, usize)>,
    new_places: Vec<u32>,
    /// For the row above and this one: the new place of each cell.
    renamed: [Vec<u32>; 2],
    spare: Vec<Cell>,
}

impl Edit {
    /// Makes the node and its links weigh nothing, and returns their crossings if it `counts`.
    pub(super) fn lift(&mut self, grid: &mut Grid, node: NodeId, counts: bool) -> Option<i64> {
        let home = (grid.layers[node], grid.place(node));
        self.counts.clear();
        self.lifted.clear();
        self.lifted.push(home);
        let (mut next, mut crossings) = (0, 0);
        while let Some(&(layer, place)) = self.lifted.get(next) {
            next += 1;
            let leads_away = |side: &Side| [layer <= home.0, layer >= home.0][*side];
            for side in Side::BOTH.into_iter().filter(leads_away) {
                for index in grid.rows[layer as usize].fan(place, side) {
                    let Segment { far, count, .. } =
                        grid.rows[layer as usize].segments[side][index];
                    if counts {
                        let segments = &grid.rows[layer as usize].segments[side];
                        crossings += i64::from(crossed(segments, place, far)) * i64::from(count);
                    }
                    let (beyond, back) = (side.step(layer as usize, 1), side.opposite());
                    let twins = &grid.rows[beyond].segments[back];
                    let start = twins.partition_point(|segment| segment.near < far);
                    let twin =
                        twins[start..].iter().position(|it| it.far == place && it.count == count);
                    let twin = start + twin.unwrap_or(0);
                    for (layer, side, index) in
                        [(layer as usize, side, index), (beyond, back, twin)]
                    {
                        add_count(grid, layer, side, index, -count);
                        self.counts.push((layer, side, index, count));
                    }
                    let row = &grid.rows[beyond];
                    if let ItemKind::Strand(_) = row.cells[far as usize].occupant {
                        self.lifted.push((beyond as u32, far));
                    }
                }
            }
        }
        counts.then_some(crossings)
    }

    /// Leaves what was lifted where it is.
    pub(super) fn undo(&self, grid: &mut Grid) {
        for &(layer, side, index, count) in &self.counts {
            add_count(grid, layer, side, index, count);
        }
    }

    /// Drops what is lifted, and adds the arrivals and landings. All lie within `layers`.
    pub(super) fn lay(&mut self, grid: &mut Grid, layers: RangeInclusive<usize>) {
        self.lifted.merge_sort();
        self.by_slot.clear();
        self.by_slot
            .extend(self.arrivals.iter().zip(0..).map(|(a, index)| (a.layer, a.slot, index)));
        self.by_slot.merge_sort();
        self.new_places.resize(self.arrivals.len(), 0);

        let (top, bottom) =
            (layers.start().saturating_sub(1), (layers.end() + 1).min(grid.rows.len() - 1));
        let mut done = [0, 0];
        for layer in top..=bottom {
            self.renamed.swap(0, 1);
            self.rebuild_row(grid, layer, &mut done);
            if layer > top {
                let [upper, lower] = &self.renamed;
                rename(&mut grid.rows[layer - 1].segments[Side::Below], upper, lower);
                rename(&mut grid.rows[layer].segments[Side::Above], lower, upper);
            }
        }
        let end = |index: usize| (self.arrivals[index].layer, self.new_places[index]);
        for (index, arrival) in self.arrivals.iter().enumerate() {
            if let (Some(from), ItemKind::Strand(link)) = (arrival.from, arrival.occupant) {
                join(grid, [end(from), end(index)], grid.skeleton.links[link].count as i32);
            }
        }
        for &(from, node, count) in &self.landings {
            join(grid, [end(from), (grid.layers[node], grid.place(node))], count);
        }
    }

    /// `done` counts the lifted cells and the arrivals of the rows above.
    fn rebuild_row(&mut self, grid: &mut Grid, layer: usize, done: &mut [usize; 2]) {
        let (old, new, renamed) =
            (&mut grid.rows[layer].cells, &mut self.spare, &mut self.renamed[1]);
        new.clear();
        renamed.clear();
        loop {
            let here = |(at, place): (u32, u32)| (at as usize == layer).then_some(place as usize);
            let lifted = self.lifted.get(done[0]).and_then(|&cell| here(cell));
            let arrival = self.by_slot.get(done[1]).and_then(|&(at, slot, _)| here((at, slot)));
            let stop = lifted.into_iter().chain(arrival).min().unwrap_or(old.len());
            let unchanged = &old[renamed.len()..stop];
            renamed.extend(new.len() as u32..(new.len() + unchanged.len()) as u32);
            new.extend_from_slice(unchanged);
            if arrival == Some(stop) {
                let index = self.by_slot[done[1]].2;
                self.new_places[index] = new.len() as u32;
                new.push(Cell { occupant: self.arrivals[index].occupant, load: [0; 2] });
                done[1] += 1;
            } else if lifted == Some(stop) {
                renamed.push(0);
                done[0] += 1;
            } else {
                break;
            }
        }
        std::mem::swap(old, new);
    }
}

/// The sum of the counts of the segments that cross one from `near` to `far`.
fn crossed(segments: &[Segment], near: u32, far: u32) -> i32 {
    let crosses =
        |it: &Segment| (it.near < near) & (it.far > far) | (it.near > near) & (it.far < far);
    segments.iter().map(|it| it.count & -i32::from(crosses(it))).sum()
}

fn add_count(grid: &mut Grid, layer: usize, side: Side, index: usize, count: i32) {
    let row = &mut grid.rows[layer];
    let segment = &mut row.segments[side][index];
    segment.count += count;
    row.cells[segment.near as usize].load[side] += count;
}

/// Renumbers segments, and drops the lifted ones.
fn rename(segments: &mut Vec<Segment>, near: &[u32], far: &[u32]) {
    let mut kept = 0;
    for index in 0..segments.len() {
        let segment = segments[index];
        segments[kept] = Segment {
            near: near[segment.near as usize],
            far: far[segment.far as usize],
            ..segment
        };
        kept += usize::from(segment.count > 0);
    }
    segments.truncate(kept);
}

/// Adds a segment between two cells, each given by layer and place.
fn join(grid: &mut Grid, [a, b]: [(u32, u32); 2], count: i32) {
    for ((layer, near), (beyond, far)) in [(a, b), (b, a)] {
        let side = if beyond < layer { Side::Above } else { Side::Below };
        let row = &mut grid.rows[layer as usize];
        let index = row.segments[side].partition_point(|segment| segment.near <= near);
        row.segments[side].insert(index, Segment { near, far, count });
        row.cells[near as usize].load[side] += count;
    }
}
