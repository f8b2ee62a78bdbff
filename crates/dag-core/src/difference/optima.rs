//! Choosing among the optimal solutions.
//!
//! A feasible solution is optimal exactly if it leaves no slack in the constraints that carry flow.
//! Those are difference constraints again, so among the optimal solutions there is a lowest and a
//! highest, and shortest paths find both.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Constraint, Solution, System};
use crate::internal::Buckets;

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Down,
    Up,
}

impl System {
    /// The lowest optimal solution in which the `held` variables keep their values. A variable that
    /// could fall without end stays too. Gives the values as they are if they are not optimal.
    /// O(m log m).
    #[doc(hidden)]
    pub fn lowest(&self, solution: &Solution, held: impl IntoIterator<Item = u32>) -> Vec<i64> {
        let falls = self.play(solution, Way::Down, held);
        solution.values().iter().zip(falls).map(|(value, fall)| value - fall.unwrap_or(0)).collect()
    }

    /// The mean of the optimal solution that is lowest above the variable `floor` and the one that
    /// is highest below `ceiling`. It is optimal too, and as symmetric as the system is. Gives the
    /// values as they are if they are not optimal. O(m log m).
    #[doc(hidden)]
    pub fn middle(&self, solution: &Solution, [floor, ceiling]: [u32; 2]) -> Vec<i64> {
        let values = solution.values();
        let falls = self.play(solution, Way::Down, [floor]);
        let rises = self.play(solution, Way::Up, [ceiling]);
        let middle = |((value, fall), rise): ((&i64, Option<i64>), Option<i64>)| {
            Some(value + (rise? - fall?).div_euclid(2))
        };
        let middles: Option<_> = values.iter().zip(falls).zip(rises).map(middle).collect();
        middles.unwrap_or_else(|| values.to_vec())
    }

    /// How far each variable can go one way in an optimal solution, while the `held` ones stay.
    /// `None` where there is no bound, or no proof.
    fn play(
        &self,
        solution: &Solution,
        way: Way,
        held: impl IntoIterator<Item = u32>,
    ) -> Vec<Option<i64>> {
        let (values, Some(flows)) = (solution.values(), solution.flows()) else {
            return vec![None; solution.values().len()];
        };
        // `to` can fall by the slack further than `from`, and `from` rise by as much further than `to`.
        let arcs = self.constraints.iter().zip(flows).flat_map(|(constraint, &flow)| {
            let Constraint { from, to, gap, .. } = *constraint;
            let slack = values[to as usize] - values[from as usize] - i64::from(gap);
            let [tail, head] = if way == Way::Down { [from, to] } else { [to, from] };
            let back = (flow > 0).then_some((head as usize, (tail, 0)));
            std::iter::once((tail as usize, (head, slack))).chain(back)
        });
        distances(&Buckets::new(values.len(), arcs), held)
    }
}

/// Dijkstra's algorithm.
fn distances(
    arcs: &Buckets<(u32, i64)>,
    starts: impl IntoIterator<Item = u32>,
) -> Vec<Option<i64>> {
    let mut distances = vec![None; arcs.len()];
    // Most arcs have no length, and what they lead to need not go through the heap.
    let (mut level, mut distance) = (Vec::from_iter(starts), 0);
    let mut further = BinaryHeap::new();
    loop {
        while let Some(variable) = level.pop() {
            if distances[variable as usize].is_some() {
                continue;
            }
            distances[variable as usize] = Some(distance);
            for &(next, length) in &arcs[variable as usize] {
                match length {
                    _ if distances[next as usize].is_some() => {}
                    0 => level.push(next),
                    _ => further.push(Reverse((distance + length, next))),
                }
            }
        }
        let Some(Reverse((nearest, variable))) = further.pop() else { return distances };
        distance = nearest;
        level.push(variable);
    }
}
