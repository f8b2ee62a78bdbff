//! Finds the cycles that a fractional solution cuts by less than 1, as shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dag_core::internal::{IndexSort, MergeSort};
use dag_core::{EdgeId, NodeId};

use super::TOLERANCE;
use super::relaxation::{Stop, spend};
use crate::tangle::Tangle;

/// The length of a wholly cut arc. Each arc is 1 longer than its value says, so that of two equally
/// cut cycles the one with fewer arcs is found.
const WHOLE: u64 = 1 << 52;

pub(super) struct CycleFinder<'a> {
    tangle: &'a Tangle,
    /// The distance of each node from the start, and the last arc on the way.
    reached: Vec<Option<(u64, EdgeId)>>,
    touched: Vec<NodeId>,
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl<'a> CycleFinder<'a> {
    pub(super) fn new(tangle: &'a Tangle) -> Self {
        let reached = vec![None; tangle.node_count()];
        Self { tangle, reached, touched: Vec::new(), queue: BinaryHeap::new() }
    }

    /// The least cut cycle through each node, where that is cut by less than 1. Short ones first.
    pub(super) fn missed(
        &mut self,
        values: &[f64],
        steps: &mut u64,
    ) -> Result<Vec<Vec<EdgeId>>, Stop> {
        let mut cycles = Vec::new();
        for start in self.tangle.nodes() {
            let visits = self.search(start, values);
            let previous = |&arc: &EdgeId| {
                let source = self.tangle.arcs()[arc].source;
                self.reached[source].filter(|_| source != start).map(|way| way.1)
            };
            let last = self.reached[start].map(|way| way.1);
            let mut cycle: Vec<_> = std::iter::successors(last, previous).collect();
            self.touched.drain(..).for_each(|node| self.reached[node] = None);
            if !cycle.is_empty() {
                cycle.merge_sort();
                cycles.push(cycle);
            }
            spend(steps, visits)?;
        }
        cycles.index_sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        cycles.dedup();
        Ok(cycles)
    }

    /// Dijkstra's search until it returns to `start`. Gives the number of steps.
    fn search(&mut self, start: NodeId, values: &[f64]) -> u64 {
        // Twice the tolerance, so that rounding cannot make the program ignore a cycle found here.
        let limit = ((1.0 - 2.0 * TOLERANCE) * WHOLE as f64) as u64;
        let mut visits = 0;
        self.queue.clear();
        self.queue.push(Reverse((0, start)));
        while let Some(Reverse((distance, node))) = self.queue.pop() {
            if node == start && distance > 0 {
                break;
            } else if self.reached[node].is_some_and(|way| way.0 < distance) {
                continue;
            }
            for (id, arc) in self.tangle.numbered_outgoing(node) {
                visits += 1;
                let further = distance + (values[id] * WHOLE as f64) as u64 + 1;
                if further < self.reached[arc.target].map_or(limit, |way| way.0) {
                    self.reached[arc.target] = Some((further, id));
                    self.touched.push(arc.target);
                    self.queue.push(Reverse((further, arc.target)));
                }
            }
        }
        visits
    }
}
