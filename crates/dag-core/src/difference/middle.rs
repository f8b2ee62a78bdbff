//! The middle of all optimal solutions.
//!
//! A feasible solution is optimal exactly if it leaves no slack in the constraints that carry flow.
//! Those are difference constraints again, so among the optimal solutions there is a lowest and a
//! highest, and shortest paths find both.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Constraint, Solution, System};
use crate::internal::Buckets;

impl System {
    /// The mean of the optimal solution that is lowest above the variable `floor` and the one that
    /// is highest below `ceiling`. It is optimal too, and as symmetric as the system is. Gives the
    /// values as they are if they are not optimal. O(m log m).
    #[doc(hidden)]
    pub fn middle(&self, solution: &Solution, [floor, ceiling]: [u32; 2]) -> Vec<i64> {
        let (values, Some(flows)) = (solution.values(), solution.flows()) else {
            return solution.values().to_vec();
        };
        // Lowering `from` by more than the slack lets `to` fall no further; raising goes the other way.
        let arcs = self.constraints.iter().zip(flows).flat_map(|(constraint, &flow)| {
            let Constraint { from, to, gap, .. } = *constraint;
            let slack = values[to as usize] - values[from as usize] - i64::from(gap);
            [Some(([from, to], slack)), (flow > 0).then_some(([to, from], 0))].into_iter().flatten()
        });
        let [falls, rises] = [(0, floor), (1, ceiling)].map(|(tail, start): (usize, u32)| {
            let arcs =
                arcs.clone().map(|(ends, slack)| (ends[tail] as usize, (ends[1 - tail], slack)));
            distances(&Buckets::new(values.len(), arcs), start)
        });
        let middle = |((value, fall), rise): ((&i64, Option<i64>), Option<i64>)| {
            Some(value + (rise? - fall?).div_euclid(2))
        };
        let middles: Option<_> = values.iter().zip(falls).zip(rises).map(middle).collect();
        middles.unwrap_or_else(|| values.to_vec())
    }
}

/// Dijkstra's algorithm.
fn distances(arcs: &Buckets<(u32, i64)>, start: u32) -> Vec<Option<i64>> {
    let mut distances = vec![None; arcs.len()];
    let mut nearest = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((distance, variable))) = nearest.pop() {
        if distances[variable as usize].is_none() {
            distances[variable as usize] = Some(distance);
            let open =
                arcs[variable as usize].iter().filter(|arc| distances[arc.0 as usize].is_none());
            nearest.extend(open.map(|&(next, length)| Reverse((distance + length, next))));
        }
    }
    distances
}
