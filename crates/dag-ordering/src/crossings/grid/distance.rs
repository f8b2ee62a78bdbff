//! The fewest crossings on the way from a node to each slot of the layers beyond it. Slot `i` of a
//! row lies just left of its cell `i`.
//!
//! A new segment from slot `i` to slot `j` of the next row crosses each segment `(a, b)` with `a < i` and
//! `b >= j`, or `a >= i` and `b < j`. Trying all pairs of slots would take quadratic time, but the
//! best cost so far, as a function of `j`, changes in only two ways as `i` goes from left to right:
//! a segment adds a step at `b`, and a new slot cuts off the highest steps. So one pass does it.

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
    /// How much the staircase rises at each slot of the next row. Zero between calls.
    steps: Vec<i32>,
    /// Bit `j` says that `steps[j]` may be positive.
    marks: Vec<u64>,
    /// By slot of the near row.
    scratch: Vec<i32>,
}

/// Lifts the staircase so that its first step is never used up.
const FLOOR: i32 = 1 << 29;

impl Walker {
    /// Given the cost of each slot of `from`, fills `next` with those of `to`, the row on its side
    /// `heading`.
    pub(super) fn advance(
        &mut self,
        [from, to]: [&Row; 2],
        heading: Side,
        costs: &[i32],
        next: &mut [i32],
    ) {
        // Slots with no segment between them are one, and cost what the cheapest does.
        self.scratch.clear();
        self.scratch.push(costs[0]);
        let mut cheapest = costs[0];
        self.scratch.extend(from.cells.iter().zip(&costs[1..]).map(|(cell, &cost)| {
            cheapest = cost.min(if cell.load[heading] == 0 { cheapest } else { i32::MAX });
            cheapest
        }));
        if self.steps.len() < next.len() {
            self.steps.resize(next.len(), 0);
            self.marks.resize(next.len() / 64 + 1, 0);
        }
        let segments = &from.segments[heading];
        if next.len() <= 64 {
            climb(segments, &self.scratch, &mut self.steps, &mut 0_u64);
        } else {
            let mut marks = WideMarks { words: &mut self.marks, top: 0 };
            climb(segments, &self.scratch, &mut self.steps, &mut marks);
            self.marks[..=next.len() / 64].fill(0);
        }
        let mut cost = std::mem::take(&mut self.steps[0]) - FLOOR;
        next[0] = cost;
        for ((next, step), cell) in next[1..].iter_mut().zip(&mut self.steps[1..]).zip(&to.cells) {
            cost += std::mem::take(step) - cell.load[heading.opposite()];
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
        self.scratch.clear();
        self.scratch.resize(costs.len(), 0);
        for segment in segments {
            self.scratch[segment.near as usize + 1] +=
                if segment.far >= goal { segment.count } else { -segment.count };
        }
        let flip = if take_last { u32::MAX } else { 0 };
        let (mut crossed, mut best) = (0, i64::MAX);
        for ((change, cost), slot) in self.scratch.iter().zip(costs).zip(0_u32..) {
            crossed += change;
            best = best.min((i64::from(cost + crossed) << 32) | i64::from(slot ^ flip));
        }
        best as u32 ^ flip
    }
}

/// Builds the staircase: for each slot of the next row, its cost plus the load on its left.
fn climb(segments: &[Segment], costs: &[i32], steps: &mut [i32], marks: &mut impl Marks) {
    steps[0] = FLOOR + costs[0];
    marks.set(0);
    // The top of the staircase, less the load passed so far.
    let (mut height, mut previous) = (costs[0], u32::MAX);
    let cut_down = |steps: &mut [i32], marks: &mut _, mut excess: i32| loop {
        // Most segments need one cut or none, so the first is made without asking.
        let slot = Marks::last(marks);
        let cut = steps[slot].min(excess);
        (steps[slot], excess) = (steps[slot] - cut, excess - cut);
        Marks::clear_last(marks, slot, steps[slot] == 0);
        if excess == 0 {
            break;
        }
    };
    for segment in segments {
        let opens_slot = std::mem::replace(&mut previous, segment.near) != segment.near;
        let excess = (height - costs[segment.near as usize]).max(0) * i32::from(opens_slot);
        cut_down(steps, marks, excess);
        steps[segment.far as usize + 1] += 2 * segment.count;
        marks.set(segment.far as usize + 1);
        height += segment.count - excess;
    }
    cut_down(steps, marks, (height - costs[costs.len() - 1]).max(0));
}

/// A set of slots that always holds slot 0.
trait Marks {
    fn set(&mut self, slot: usize);
    fn last(&mut self) -> usize;
    fn clear_last(&mut self, slot: usize, condition: bool);
}

impl Marks for u64 {
    fn set(&mut self, slot: usize) {
        *self |= 1 << (slot % 64);
    }

    fn last(&mut self) -> usize {
        (*self | 1).ilog2() as usize
    }

    fn clear_last(&mut self, slot: usize, condition: bool) {
        *self ^= u64::from(condition) << (slot % 64);
    }
}

struct WideMarks<'a> {
    words: &'a mut [u64],
    /// No later word has a bit set.
    top: usize,
}

impl Marks for WideMarks<'_> {
    fn set(&mut self, slot: usize) {
        self.words[slot / 64].set(slot);
        self.top = self.top.max(slot / 64);
    }

    fn last(&mut self) -> usize {
        while self.words[self.top] == 0 {
            self.top -= 1;
        }
        self.top * 64 + Marks::last(&mut self.words[self.top])
    }

    fn clear_last(&mut self, slot: usize, condition: bool) {
        self.words[self.top].clear_last(slot, condition);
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
            from.cells[near].load[Below] += count;
            to.cells[far].load[Above] += count;
        }
        from.segments[Below].sort_by_key(|segment| segment.near);
        [from, to]
    }

    #[test]
    fn one_pass_agrees_with_trying_all_pairs_of_slots() {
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
