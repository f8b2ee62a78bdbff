//! The diameter of Chitturi and Das, *Distances in and Layering of a DAG*.
//!
//! The paper stores all distances. Here breadth-first searches run 64 at a time, one to a bit, and
//! only from nodes that could beat the best so far: a node's *eccentricity*, the distance to its
//! farthest descendant, is at most 1 more than the greatest of its successors'.

use std::cmp::Reverse;

use dag_core::internal::{MergeSort, parallel};
use dag_core::{Dag, NodeId};

use crate::longest_path::lengths_below;

const LANES: usize = u64::BITS as usize;
/// Each has memory of its own, so there are few.
const SEARCHERS: usize = 4;

/// The greatest number of edges on a shortest directed path, over all pairs that have one.
///
/// O(VE) time at worst, in parallel, and O(V) memory.
///
/// ```
/// # use dag_metrics::{Dag, Graph};
/// let triangle = Dag::new(Graph::from_pairs(3, [(0, 1), (1, 2), (0, 2)])?)?;
/// assert_eq!(dag_metrics::diameter(&triangle), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn diameter(dag: &Dag) -> usize {
    let mut searchers: [Searcher; SEARCHERS] = Default::default();
    let mut eccentricities = |starts: &[NodeId]| {
        let mut tasks: Vec<_> = searchers.iter_mut().zip(starts.chunks(LANES)).collect();
        parallel::for_each(tasks.iter_mut(), |_, (searcher, starts)| searcher.run(dag, starts));
        tasks.iter().flat_map(|task| task.0.eccentricities.iter().copied()).collect::<Vec<_>>()
    };

    // The sources of the longest paths give a good first bound.
    let below = lengths_below(dag, |_| 1);
    let mut sources: Vec<_> = dag.nodes().filter(|&node| dag.incoming(node).is_empty()).collect();
    sources.merge_sort_by_key(|&node| Reverse(below[node]));
    sources.truncate(LANES * SEARCHERS);
    let mut best = eccentricities(&sources).into_iter().max().unwrap_or(0);

    let mut at_most = vec![0; dag.node_count()];
    let mut waiting = Vec::new();
    for (place, &node) in dag.topological_order().iter().enumerate().rev() {
        at_most[node] =
            dag.successors(node).iter().map(|&next| at_most[next] + 1).max().unwrap_or(0);
        if at_most[node] > best {
            waiting.push(node);
        }
        if waiting.len() == LANES * SEARCHERS || place == 0 {
            for (&node, eccentricity) in waiting.iter().zip(eccentricities(&waiting)) {
                at_most[node] = eccentricity;
                best = best.max(eccentricity);
            }
            waiting.clear();
        }
    }
    best as usize
}

#[derive(Default)]
struct Searcher {
    /// For each node, the searches that have reached it, and those that just did.
    marks: Vec<(u64, u64)>,
    /// The nodes with any mark.
    touched: Vec<NodeId>,
    /// The result of the last run.
    eccentricities: Vec<u32>,
}

impl Searcher {
    fn run(&mut self, dag: &Dag, starts: &[NodeId]) {
        self.marks.resize(dag.node_count(), (0, 0));
        self.eccentricities = vec![0; starts.len()];
        // No search returns to its start in a DAG, so the starts need no marks.
        let mut frontier: Vec<_> =
            starts.iter().zip(0..).map(|(&v, lane)| (v, 1_u64 << lane)).collect();
        let (mut reached, mut distance) = (Vec::new(), 0);
        while !frontier.is_empty() {
            let mut ended = 0;
            for (node, lanes) in frontier.drain(..) {
                ended |= lanes;
                dag.successors(node).iter().for_each(|&next| self.reach(next, lanes, &mut reached));
            }
            for node in reached.drain(..) {
                let lanes = std::mem::take(&mut self.marks[node].1);
                ended &= !lanes;
                frontier.push((node, lanes));
            }
            while ended != 0 {
                self.eccentricities[ended.trailing_zeros() as usize] = distance;
                ended &= ended - 1;
            }
            distance += 1;
        }
        self.touched.drain(..).for_each(|node| self.marks[node].0 = 0);
    }

    #[inline]
    fn reach(&mut self, node: NodeId, lanes: u64, reached: &mut Vec<NodeId>) {
        let (ever, just) = self.marks[node];
        let new = lanes & !ever;
        if new != 0 {
            self.marks[node] = (ever | new, just | new);
            if ever == 0 {
                self.touched.push(node);
            }
            if just == 0 {
                reached.push(node);
            }
        }
    }
}
