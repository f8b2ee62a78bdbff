#![doc = include_str!("../README.md")]

mod berger_shor;
mod bound;
mod depth_first;
mod eades;
#[cfg(feature = "exact")]
mod exact;
mod kernel;
mod keyed;
mod options;
mod restore;
mod search;
mod sifting;
mod tangle;

pub use dag_core::{
    Cycle, Dag, Edge, EdgeId, Effort, Graph, GraphError, InvalidReversal, KeyedGraph, Keys, NodeId,
    Outcome, Reversal, Weight,
};
pub use keyed::feedback_arcs;
pub use options::{AcyclicMethod, AcyclicOptions, UnknownAcyclicMethod};

use dag_core::internal::{Rng, parallel};

use crate::search::Budget;
use crate::tangle::{Split, places};

/// Finds edges of small total weight whose reversal, or removal, leaves no cycle but loops.
///
/// On a DAG this takes O(V + E); [`AcyclicMethod`] gives the cost with cycles. The result's lower
/// bound holds for every method, and is strongest with sifting and the exact method.
///
/// ```
/// use dag_acyclic::{AcyclicOptions, EdgeId, Graph, break_cycles};
///
/// let ring = Graph::from_pairs(3, [(0, 1), (1, 2), (2, 0)])?;
/// assert_eq!(break_cycles(&ring, &AcyclicOptions::default()).edges(), [EdgeId::new(2)]);
/// # Ok::<(), dag_acyclic::GraphError>(())
/// ```
pub fn break_cycles(graph: &Graph, options: &AcyclicOptions) -> Reversal {
    /// Below this many edges, waking the threads takes longer than the work.
    const WORTH_THREADS: usize = 1000;

    let split = Split::new(graph, |edge| graph.weight(edge).into());
    let budget = Budget::new(options, split.inner_edge_count());
    let solve = |index: usize| {
        let (nodes, tangle) = split.tangle(index);
        let rng = Rng::stream(options.seed, index as u64);
        let solution = search::solve(&tangle, options.method, budget, rng);
        let place = places(&solution.order);
        let backward = nodes.iter().flat_map(|&node| split.inner_edges(node)).filter(|&edge| {
            place[split.local(graph.source(edge))] > place[split.local(graph.target(edge))]
        });
        (backward.collect::<Vec<_>>(), solution.lower_bound)
    };
    let parts = match split.inner_edge_count() < WORTH_THREADS {
        true => (0..split.len()).map(solve).collect(),
        false => parallel::map(split.len(), solve),
    };

    let lower_bound = parts.iter().map(|part| part.1).sum();
    let reversal = Reversal::new(parts.into_iter().flat_map(|part| part.0));
    let weight: u64 = reversal.edges().iter().map(|&edge| u64::from(graph.weight(edge))).sum();
    let outcome = match options.method {
        _ if weight == lower_bound => Outcome::Optimal,
        #[cfg(feature = "exact")]
        AcyclicMethod::Exact => Outcome::BudgetSpent,
        _ => Outcome::Heuristic,
    };
    reversal.with_bound(lower_bound, outcome)
}
