//! Cutting edges into rods, and the rows into sections that no rod leaves.
//!
//! Sections are shaped one by one or in parallel, so samples exist for only a few of them at once.

use std::ops::{Range, RangeInclusive};

use dag_core::internal::{Buckets, End, OrderedSet, SlotKind};
use dag_core::{EdgeId, Rect};

use super::budget::rows_passed;
use super::rod::RodId;
use crate::fans::Fans;
use crate::stage::Stage;

/// A section with fewer rods goes on past a row at which it could end. That is enough work to
/// repay its buffers, and little enough to stay in the cache.
const LEAST_RODS: usize = 512;

/// How many nested cluster borders a row lists on each side of a rod.
const MOST_BORDERS: usize = 6;

/// The part of an edge that one rod covers.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) edge: EdgeId,
    /// The slots that it starts and stops at: nodes, or slots in which the edge is held.
    pub(super) slots: [u32; 2],
}

pub(super) struct Cut {
    /// From the top row down, and within a row from left to right.
    pub(super) spans: Vec<Span>,
    /// For each slot, the spans that leave it downward and those that enter it from above.
    fans: [Buckets<u32>; 2],
    /// For each slot, the span that runs through it, if its edge is not held there.
    through: Vec<Option<u32>>,
    /// For each row, the slots that its rods can meet, from left to right.
    rows: Buckets<u32>,
    /// The first row and the first span of each section, and then the last row and the span count.
    starts: Vec<(u32, u32)>,
    /// By section, the titles that reach into it.
    titles: Buckets<Rect>,
}

/// Some rows, with the rods between the middle of the first and the middle of the last.
pub(super) struct Section<'a> {
    cut: &'a Cut,
    pub(super) rows: RangeInclusive<u32>,
    spans: Range<u32>,
    pub(super) titles: &'a [Rect],
}

impl Cut {
    pub(super) fn new(stage: Stage<'_>, fans: &Fans, longest_rod: u32) -> Self {
        let scaffold = stage.scaffold;
        let is_held = |edge| rows_passed(scaffold, edge) > longest_rod;
        let numbered = scaffold.slots.iter().zip(0_u32..);
        let by_last = numbered.map(|(slot, index)| (slot.last as usize, index));
        let by_last = Buckets::new(scaffold.row_count(), by_last);

        let mut spans = Vec::with_capacity(stage.graph.edge_count());
        let mut through = vec![None; scaffold.slots.len()];
        // For each edge, its latest span and how many of its links lie above.
        let mut latest = vec![(0_u32, 0_u32); stage.graph.edge_count()];
        let (mut starts, mut deepest) = (vec![(0, 0)], 0);
        for row in 0..scaffold.row_count() as u32 {
            if deepest <= row && spans.len() - starts[starts.len() - 1].1 as usize >= LEAST_RODS {
                starts.push((row, spans.len() as u32));
            }
            for &slot in &by_last[row as usize] {
                let kind = scaffold.slot(slot).kind;
                let held = kind.edge().filter(|&edge| is_held(edge));
                let leaving = if let SlotKind::Node(node) = kind {
                    fans.of(node, End::Source)
                } else {
                    held.as_slice()
                };
                for &edge in leaving {
                    let (number, done) = (spans.len() as u32, latest[edge].1);
                    let rest = &scaffold.links_of(edge)[done as usize..];
                    let links = if is_held(edge) { &rest[..1] } else { rest };
                    links[1..]
                        .iter()
                        .for_each(|link| through[link.ends[0] as usize] = Some(number));
                    let stop = links[links.len() - 1].ends[1];
                    spans.push(Span { edge, slots: [slot, stop] });
                    latest[edge] = (number, done + 1);
                    deepest = deepest.max(scaffold.slot(stop).first);
                }
            }
        }
        starts.push((deepest.max(starts[starts.len() - 1].0), spans.len() as u32));

        let numbered = spans.iter().zip(0_u32..);
        let leaving = numbered.clone().map(|(span, number)| (span.slots[0] as usize, number));
        let into_strands = numbered.filter(|(span, _)| stage.node_in(span.slots[1]).is_none());
        let into_nodes = stage.graph.nodes().flat_map(|node| fans.of(node, End::Target));
        let entering =
            into_strands.map(|(_, number)| number).chain(into_nodes.map(|&edge| latest[edge].0));
        let entering = entering.map(|number| (spans[number as usize].slots[1] as usize, number));
        let fans = [Buckets::new(through.len(), leaving), Buckets::new(through.len(), entering)];
        let rows = list_rows(stage, &through, &by_last);
        let titles = list_titles(stage, &starts);
        Self { spans, fans, through, rows, starts, titles }
    }

    pub(super) fn len(&self) -> usize {
        if self.spans.is_empty() { 0 } else { self.starts.len() - 1 }
    }

    pub(super) fn section(&self, index: usize) -> Section<'_> {
        let [(first, start), (last, end)] = [self.starts[index], self.starts[index + 1]];
        Section { cut: self, rows: first..=last, spans: start..end, titles: &self.titles[index] }
    }
}

impl Section<'_> {
    pub(super) fn spans(&self) -> &[Span] {
        &self.cut.spans[self.spans.start as usize..self.spans.end as usize]
    }

    /// The slots of a row that matter to its rods, from left to right.
    pub(super) fn row(&self, row: u32) -> &[u32] {
        &self.cut.rows[row as usize]
    }

    /// The rods of which a slot is this end, from left to right.
    pub(super) fn fan(
        &self,
        slot: u32,
        end: End,
    ) -> impl DoubleEndedIterator<Item = RodId> + ExactSizeIterator + Clone {
        let fan = &self.cut.fans[end][slot as usize];
        let fan =
            if fan.first().is_some_and(|first| self.spans.contains(first)) { fan } else { &[] };
        fan.iter().map(|&number| RodId::new(number - self.spans.start))
    }

    /// The rod that runs through a slot.
    pub(super) fn through(&self, slot: u32) -> Option<RodId> {
        Some(RodId::new(self.cut.through[slot as usize]? - self.spans.start))
    }
}

/// Lists in each row the slots in which a rod starts, stops or passes, and beside each of them the
/// nearest held strand and the nearest borders. The other held strands can be very many.
fn list_rows(stage: Stage<'_>, through: &[Option<u32>], by_last: &Buckets<u32>) -> Buckets<u32> {
    let slots = &stage.scaffold.slots;
    let by_first = slots.iter().zip(0_u32..).map(|(slot, index)| (slot.first as usize, index));
    let by_first = Buckets::new(by_last.len(), by_first);
    let is_border = |slot: u32| stage.scaffold.slot(slot).kind.border().is_some();
    let mut walls = OrderedSet::new(slots.len());
    let mut rows = Buckets::with_capacity(by_last.len(), 2 * slots.len());
    let (mut passing, mut listed) = (Vec::new(), Vec::new());
    for row in 0..by_last.len() {
        for &slot in &by_first[row] {
            match through[slot as usize] {
                Some(_) => passing.push(slot),
                None if stage.node_in(slot).is_none() => walls.insert(slot),
                None => {}
            }
        }
        let ending = by_first[row].iter().chain(&by_last[row]);
        listed.extend(ending.filter(|&&slot| !is_border(slot)).chain(&passing));
        listed.sort();
        listed.dedup();
        for index in 0..listed.len() {
            for nearest in [OrderedSet::before, OrderedSet::after] {
                let outward =
                    |&wall: &u32| if is_border(wall) { nearest(&walls, wall) } else { None };
                let first = nearest(&walls, listed[index]);
                listed.extend(std::iter::successors(first, outward).take(MOST_BORDERS));
            }
        }
        listed.sort();
        listed.dedup();
        rows.push(listed.drain(..));
        passing.retain(|&slot| slots[slot as usize].last as usize > row);
        by_last[row].iter().for_each(|&slot| walls.remove(slot));
    }
    rows
}

fn list_titles(stage: Stage<'_>, starts: &[(u32, u32)]) -> Buckets<Rect> {
    let inner = &starts[1..starts.len() - 1];
    let section_at = |y: f64| inner.partition_point(|&(row, _)| stage.bands.row(row).center < y);
    let titles = stage.boxes.cluster_titles.iter().flatten();
    let pairs = titles.flat_map(|&title| {
        (section_at(title.top())..=section_at(title.bottom())).map(move |section| (section, title))
    });
    Buckets::new(starts.len() - 1, pairs)
}
