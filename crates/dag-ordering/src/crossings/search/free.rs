//! The search without clusters, order constraints or edges within a layer. It can reduce the graph,
//! and use the grid.

use dag_core::internal::Rng;
use dag_core::{Item, NodeId};

use super::{Attempt, Search, Starts};
use crate::crossings::arrange::Candidate;
use crate::crossings::blocks::Blocks;
use crate::crossings::grid;
use crate::crossings::meter::Meter;
use crate::crossings::reduce::Reduction;
use crate::crossings::rules::Rules;
use crate::crossings::skeleton::Side;
use crate::crossings::tidy::tidy;

/// A larger graph that is no tree is hardly ever free of crossings as written.
const MOST_LINKS_TRIED_AS_WRITTEN: usize = 1000;

impl Search<'_> {
    pub(super) fn freely(&self) -> Attempt {
        let (skeleton, plan) = (self.skeleton, &self.plan);
        let found = match self.untangled_as_written() {
            // Only a long edge can make a detour.
            Some(found) if found.items.len() == skeleton.node_count() || !plan.sketches => {
                return found;
            }
            Some(found) => found,
            None => {
                let reduction = Reduction::new(skeleton, self.layering.layers());
                let moves_layers =
                    self.options.move_layers && !(plan.keeps_patterns && self.is_regular());
                self.best_attempt(|starts, rng, meter| {
                    self.free_attempt(&reduction, moves_layers, starts, rng, meter)
                })
            }
        };
        let Some(reach) = plan.tidy_reach else { return found };
        let (blocks, arrangement) = Blocks::new(skeleton, &found.items);
        let candidate = Candidate { arrangement, cost: found.cost };
        let tidied = tidy(&blocks, &Rules::default(), self.judge.sizes, candidate, reach);
        Attempt { items: blocks.items_in(&tidied.arrangement), cost: tidied.cost, ..found }
    }

    /// The written order, if nothing crosses in it.
    fn untangled_as_written(&self) -> Option<Attempt> {
        let skeleton = self.skeleton;
        if skeleton.links.len() >= skeleton.node_count().max(MOST_LINKS_TRIED_AS_WRITTEN) {
            return None;
        }
        let items = self.written_order();
        let (blocks, arrangement) = Blocks::new(skeleton, &items);
        let is_untangled = Candidate::new(&blocks, arrangement).cost == 0;
        is_untangled.then(|| Attempt { items, ..Attempt::default() })
    }

    /// Whether every edge leads to the next layer, and all nodes of a layer have equally many, as in
    /// a butterfly or a neural network. Readers know such a graph by its pattern.
    fn is_regular(&self) -> bool {
        let (skeleton, layers) = (self.skeleton, self.layering.layers());
        let mut degrees = vec![None; self.layering.layer_count()];
        let is_alike = |node: NodeId| {
            let own = Side::BOTH.map(|side| skeleton.adjacent(node, side).len());
            *degrees[layers[node]].get_or_insert(own) == own
        };
        skeleton
            .links
            .iter()
            .all(|link| layers[link.ends[1]].get() - layers[link.ends[0]].get() <= 1)
            && NodeId::range(skeleton.node_count()).all(is_alike)
    }

    fn free_attempt(
        &self,
        reduction: &Reduction,
        moves_layers: bool,
        mut starts: Starts,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Attempt {
        let (skeleton, plan, rules) = (&reduction.skeleton, &self.plan, Rules::default());
        let mut start = |meter: &mut Meter| {
            let (items, side) = starts.next(skeleton, &reduction.layers, rng);
            let (blocks, arrangement) = Blocks::new(skeleton, &items);
            drop(items);
            meter.spend(blocks.size() * Starts::STEPS_PER_PIECE);
            let swept = Candidate::swept(&blocks, &rules, arrangement, side, plan.sweeps, meter);
            (blocks, swept)
        };
        let (mut blocks, mut candidate) = start(meter);
        let steps_per_pass = grid::steps_per_pass(skeleton, &blocks.items);
        // More starts pay while they are cheap beside what follows.
        let share = steps_per_pass.saturating_mul(plan.passes as u64).min(plan.steps) / 6;
        for _ in 1..(share / (plan.steps - meter.left()).max(1)).min(plan.starts as u64) {
            let other = start(meter);
            if other.1.cost < candidate.cost {
                (blocks, candidate) = other;
            }
        }

        // Half a pass over the grid gains about as much as sifting for the same steps.
        let uses_grid = plan.passes > 0 && steps_per_pass / 2 <= plan.steps;
        let has_ports = skeleton.has_ports();
        if !uses_grid || has_ports {
            candidate = candidate.sifted(&blocks, &rules, plan.sifts, rng, meter);
        }
        let judged = |reduced: &[Item], cost: u64| {
            let items = reduction.expand(reduced);
            Attempt { score: self.judge.of_items(&items, cost), items, cost }
        };
        let start = blocks.items_in(&candidate.arrangement);
        drop(blocks);
        let mut best = judged(&start, candidate.cost);
        if !uses_grid || best.cost == 0 {
            return best;
        }
        grid::improve(skeleton, &start, plan, moves_layers, rng, meter, |items, cost, rng| {
            let found = if has_ports {
                // The grid knows no ports, so its result is counted and sifted again.
                let (blocks, arrangement) = Blocks::new(skeleton, items);
                let meter = &mut self.watch.meter(plan.steps / 4);
                let sifted = Candidate::new(&blocks, arrangement)
                    .sifted(&blocks, &rules, plan.sifts, rng, meter);
                judged(&blocks.items_in(&sifted.arrangement), sifted.cost)
            } else {
                judged(items, cost)
            };
            if found.score < best.score {
                best = found;
            }
        });
        best
    }
}
