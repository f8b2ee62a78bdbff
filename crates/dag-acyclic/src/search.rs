//! Each method, put together for one strong component.

use dag_core::internal::{IS_WHOLE, MergeSort, Rng};
use dag_core::{Effort, NodeId, condensation};

use crate::kernel::Kernel;
use crate::sifting::{self, Freedom};
use crate::tangle::{Split, Tangle, graph_of};
use crate::{AcyclicMethod, AcyclicOptions, berger_shor, bound, depth_first, eades, restore};

/// An order of a tangle's nodes, and a cost that no order is below.
pub(crate) struct Solution {
    pub order: Vec<NodeId>,
    pub lower_bound: u64,
}

/// The steps that each arc brings to its component, so that no component waits for another.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// For each of the heuristics.
    sweeps: u64,
    /// For branch and cut.
    #[cfg(feature = "exact")]
    steps_per_arc: u64,
}

impl Budget {
    pub(crate) fn new(options: &AcyclicOptions, arc_count: usize) -> Self {
        let (max_sweeps, steps): (u64, u64) = match (options.method, options.effort) {
            (AcyclicMethod::Auto, Effort::Fast) => (4, 1_000_000),
            (AcyclicMethod::Auto, Effort::Best) => (1000, 20_000_000),
            (AcyclicMethod::Auto, _) => (32, 2_000_000),
            (_, Effort::Fast) => (200, 4_000_000),
            (_, Effort::Best) => (40_000, 400_000_000),
            (_, _) => (4000, 40_000_000),
        };
        let per_arc = |steps| options.max_steps.unwrap_or(steps) / arc_count.max(1) as u64;
        Self {
            sweeps: per_arc(steps).min(max_sweeps),
            #[cfg(feature = "exact")]
            steps_per_arc: per_arc(steps * crate::exact::BUDGET_FACTOR),
        }
    }

    /// Small tangles are soon searched through.
    fn sweeps(self, tangle: &Tangle) -> u64 {
        self.sweeps.min((tangle.node_count() as u64).pow(2))
    }

    fn steps(self, tangle: &Tangle) -> u64 {
        self.sweeps * tangle.arcs().len() as u64
    }
}

pub(crate) fn solve(
    tangle: &Tangle,
    method: AcyclicMethod,
    budget: Budget,
    mut rng: Rng,
) -> Solution {
    let lower_bound = bound::quick(tangle);
    let order = match method {
        AcyclicMethod::Auto => {
            let sweeps = budget.sweeps(tangle);
            // A search costs much less than a sweep, and makes moves that sifting cannot.
            let mut order = depth_first::best_order(tangle, sweeps / 2, &mut rng);
            sifting::improve(tangle, &mut order, Freedom::Rooted, sweeps, lower_bound, &mut rng);
            restore::needless_reversals(tangle, &mut order, budget.steps(tangle));
            order
        }
        _ if !IS_WHOLE => eades::order(tangle),
        AcyclicMethod::DepthFirst => depth_first::order(tangle),
        AcyclicMethod::BergerShor => berger_shor::order(tangle, None),
        AcyclicMethod::RandomBergerShor => berger_shor::order(tangle, Some(&mut rng)),
        AcyclicMethod::Eades => eades::order(tangle),
        AcyclicMethod::Sifting => {
            return by_parts(tangle, budget, |part| sift(part, budget, &mut rng));
        }
        #[cfg(feature = "exact")]
        AcyclicMethod::Exact => {
            let steps = budget.steps_per_arc.saturating_mul(tangle.arcs().len() as u64);
            let mut prover = crate::exact::Prover::new(steps);
            return by_parts(tangle, budget, |part| {
                prover.prove(part, sift(part, budget, &mut rng))
            });
        }
    };
    Solution { order, lower_bound }
}

fn sift(tangle: &Tangle, budget: Budget, rng: &mut Rng) -> Solution {
    let lower_bound = bound::packing(tangle, budget.steps(tangle)).max(bound::quick(tangle));
    let mut order = eades::order(tangle);
    sifting::improve(tangle, &mut order, Freedom::Any, budget.sweeps(tangle), lower_bound, rng);
    restore::needless_reversals(tangle, &mut order, budget.steps(tangle));
    Solution { order, lower_bound }
}

/// Reduces a tangle and solves the strong components of what is left.
fn by_parts(
    tangle: &Tangle,
    budget: Budget,
    mut solve: impl FnMut(&Tangle) -> Solution,
) -> Solution {
    let kernel = Kernel::new(tangle);
    let graph = graph_of(tangle.node_count(), &kernel.arcs);
    let split = Split::new(&graph, |edge| kernel.arcs[edge].weight);
    let mut lower_bound = kernel.paid;
    let mut place_in_part = vec![0; tangle.node_count()];
    for index in 0..split.len() {
        let (nodes, part) = split.tangle(index);
        let solution = solve(&part);
        lower_bound += solution.lower_bound;
        solution
            .order
            .iter()
            .zip(0..)
            .for_each(|(&node, place)| place_in_part[nodes[node]] = place);
    }

    let parts = condensation(&graph);
    let mut order = Vec::with_capacity(tangle.node_count());
    for &part in parts.dag().topological_order() {
        let start = order.len();
        order.extend(parts.members(part));
        order[start..].merge_sort_by_key(|&node: &NodeId| place_in_part[node]);
    }
    // The first of equals wins, so the entry stays on top where that costs nothing.
    let candidates = [depth_first::order(tangle), eades::order(tangle), kernel.expand(&order)];
    let mut order = candidates.into_iter().min_by_key(|order| tangle.cost(order)).unwrap_or(order);
    restore::needless_reversals(tangle, &mut order, budget.steps(tangle));
    Solution { order, lower_bound: lower_bound.max(bound::quick(tangle)) }
}
