//! The fewest crossings on the way from a node to each slot of the layers beyond it. Slot `i` of a
//! row lies just left of its cell `i`.
//!
//! A new segment from slot `i` to slot `j` of the next row crosses each segment `(a, b)` with `a < i` and
//! `b >= j`, or `a >= i` and `b < j`. Trying all pairs of slots would take quadratic time, but two
//! passes do it.
//!
//! The first goes from left to right along the near row, and finds the cost of the rightmost far slot:
//! each segment passed adds its count, and a slot that is cheaper than that has a *saving*. The second
//! goes from right to left along the far row. Passing a segment there saves its count for the
//! slots left of its near end, and costs as much for the others. So it uses up twice its count of the
//! nearest savings right of that end, and only what it uses up is lost.

use super::{Row, Segment, Side};

/// Fills `next` with the crossings from the cell at `place` to each slot beyond `segments`.
pub(super) fn depart(segments: &[Segment], place: u32, next: &mut [i32]) {
    next.fill(0);
    let mut total = 0;
    for segment in segments {
        // Going right uncrosses the segments from the left, and crosses those from the right.
        next[segment.far as usize + 1] += segment.near.cmp(&place) as i32 * segment.count;
        total += i32::from(segment.near < place) * segment.count;
    }
    for cost in next {
        total += *cost;
        *cost = total;
    }
}

/// The working memory of the passes over a gap.
#[derive(Default)]
pub(super) struct Walker {
    /// By slot of the near row.
    savings: Vec<i32>,
    /// Bit `i` says that slot `i` has some saving left.
    marks: Vec<u64>,
    changes: Vec<i32>,
}

impl Walker {
    /// Given the cost of each slot of `from`, fills `next` with those of `to`, the row on its side
    /// `heading`.
    #[inline]
    pub(super) fn advance(
        &mut self,
        [from, to]: [&Row; 2],
        heading: Side,
        costs: &[i32],
        next: &mut [i32],
    ) {
        let loads = from.cells.iter().map(|cell| cell.load[heading]);
        let segments = to.segments[heading.opposite()].iter().rev();
        next.fill(0);
        let mut cost = costs[0];
        let savings = loads.zip(&costs[1..]).map(|(load, &own)| {
            let reached = cost + load;
            cost = reached.min(own);
            reached - cost
        });
        if costs.len() < NARROW {
            let mut savings = NarrowSavings::new(savings);
            segments.for_each(|it| next[it.near as usize] += savings.take(it) - it.count);
        } else {
            let mut savings = WideSavings::new(savings, &mut self.savings, &mut self.marks);
            segments.for_each(|it| next[it.near as usize] += savings.take(it) - it.count);
        }
        for next in next.iter_mut().rev() {
            cost += *next;
            *next = cost;
        }
    }

    /// The leftmost or rightmost slot from which `goal`, a slot beyond `segments`, is reached most cheaply.
    pub(super) fn retrace(
        &mut self,
        segments: &[Segment],
        costs: &[i32],
        goal: u32,
        take_last: bool,
    ) -> u32 {
        let changes = &mut self.changes;
        changes.clear();
        changes.resize(costs.len(), 0);
        for segment in segments {
            changes[segment.near as usize + 1] +=
                if segment.far >= goal { segment.count } else { -segment.count };
        }
        let flip = if take_last { u32::MAX } else { 0 };
        let (mut crossed, mut best) = (0, i64::MAX);
        for ((change, cost), slot) in changes.iter().zip(costs).zip(0_u32..) {
            crossed += change;
            best = best.min((i64::from(cost + crossed) << 32) | i64::from(slot ^ flip));
        }
        best as u32 ^ flip
    }
}

/// A row of fewer slots has its marks in one word.
const NARROW: usize = u64::BITS as usize;

/// The savings of a narrow row. The last slot stands for none, and never runs out.
struct NarrowSavings {
    amounts: [i32; NARROW],
    marks: u64,
}

impl NarrowSavings {
    /// Takes those from slot 1 on.
    #[inline]
    fn new(savings: impl Iterator<Item = i32>) -> Self {
        let (mut amounts, mut marks) = ([0; NARROW], 1 << (NARROW - 1));
        for (saving, slot) in savings.zip(1_usize..) {
            amounts[slot % NARROW] = saving;
            marks |= u64::from(saving > 0) << (slot % NARROW);
        }
        Self { amounts, marks }
    }

    /// Uses up as much as it can of twice a segment's count, right of its end in the near row.
    /// Returns how much that was.
    #[inline]
    fn take(&mut self, segment: &Segment) -> i32 {
        let mut wanted = 2 * segment.count;
        loop {
            let slot = (self.marks & (!1 << segment.far)).trailing_zeros() as usize % NARROW;
            let taken = wanted.min(self.amounts[slot]);
            (self.amounts[slot], wanted) = (self.amounts[slot] - taken, wanted - taken);
            let is_real = slot < NARROW - 1;
            self.marks ^= u64::from((self.amounts[slot] == 0) & is_real) << slot;
            if wanted * i32::from(is_real) == 0 {
                return 2 * segment.count - wanted;
            }
        }
    }
}

/// The same for any row.
struct WideSavings<'a> {
    amounts: &'a mut [i32],
    marks: &'a mut [u64],
    /// No later slot has a saving.
    last: usize,
}

impl<'a> WideSavings<'a> {
    #[inline]
    fn new(
        savings: impl ExactSizeIterator<Item = i32>,
        amounts: &'a mut Vec<i32>,
        marks: &'a mut Vec<u64>,
    ) -> Self {
        let count = savings.len() + 1;
        amounts.resize(amounts.len().max(count), 0);
        amounts[1..].iter_mut().zip(savings).for_each(|(amount, saving)| *amount = saving);
        let word =
            |amounts: &[i32]| amounts.iter().rfold(0, |word, &it| 2 * word + u64::from(it > 0));
        marks.clear();
        marks.extend(amounts[..count].chunks(NARROW).map(word));
        Self { amounts, marks, last: count - 1 }
    }

    #[inline]
    fn take(&mut self, segment: &Segment) -> i32 {
        let (mut wanted, start) = (2 * segment.count, segment.far as usize + 1);
        if start > self.last {
            return 0;
        }
        let mut index = start / NARROW;
        let mut word = self.marks[index] & (!0 << (start % NARROW));
        loop {
            while word != 0 {
                let amount = &mut self.amounts[index * NARROW + word.trailing_zeros() as usize];
                let taken = wanted.min(*amount);
                (*amount, wanted) = (*amount - taken, wanted - taken);
                self.marks[index] ^= u64::from(*amount == 0) << word.trailing_zeros();
                if wanted == 0 {
                    return 2 * segment.count;
                }
                word &= word - 1;
            }
            index += 1;
            if index > self.last / NARROW {
                self.last = start - 1;
                return 2 * segment.count - wanted;
            }
            word = self.marks[index];
        }
    }
}

#[cfg(test)]
mod tests {
    use dag_core::internal::Rng;
    use dag_core::{EdgeId, ItemKind};

    use super::super::Cell;
    use super::Side::{Above, Below};
    use super::*;

    fn random_gap(rng: &mut Rng, widest: usize) -> [Row; 2] {
        let cell = Cell { occupant: ItemKind::Strand(EdgeId::default()), load: [0; 2] };
        let [mut from, mut to] =
            [(); 2].map(|()| Row { cells: vec![cell; 1 + rng.below(widest)], ..Row::default() });
        for _ in 0..rng.below(2 * widest) {
            let [near, far] = [&from, &to].map(|row| rng.below(row.cells.len()));
            let count = rng.below(4) as i32;
            from.segments[Below].push(Segment { near: near as u32, far: far as u32, count });
            to.segments[Above].push(Segment { near: far as u32, far: near as u32, count });
            from.cells[near].load[Below] += count;
            to.cells[far].load[Above] += count;
        }
        from.segments[Below].sort_by_key(|segment| segment.near);
        to.segments[Above].sort_by_key(|segment| segment.near);
        [from, to]
    }

    #[test]
    fn two_passes_agree_with_trying_all_pairs_of_slots() {
        let (mut rng, mut walker) = (Rng::new(1), Walker::default());
        for round in 0..600 {
            let [from, to] = random_gap(&mut rng, if round % 30 == 0 { 140 } else { 7 });
            let segments = &from.segments[Below];
            let costs: Vec<_> = (0..=from.cells.len()).map(|_| rng.below(9) as i32).collect();
            let mut next = vec![0; to.cells.len() + 1];
            walker.advance([&from, &to], Below, &costs, &mut next);
            for (&found, goal) in next.iter().zip(0..) {
                let via = |slot: u32| {
                    let crossed = segments.iter().filter(|w| (w.near < slot) != (w.far < goal));
                    costs[slot as usize] + crossed.map(|segment| segment.count).sum::<i32>()
                };
                assert_eq!(Some(found), (0..costs.len() as u32).map(via).min());
                assert_eq!(via(walker.retrace(segments, &costs, goal, round % 2 == 0)), found);
            }
        }
    }
}
