//! The search: several attempts on the reduced graph, of which the best is tidied.

use dag_core::internal::{Rng, parallel};
use dag_core::{Item, Layer, NodeId, Outcome};

use super::arrange::Arranged;
use super::judge::Judge;
use super::meter::{Meter, Watch};
use super::options::{OrderError, OrderOptions};
use super::plan::Plan;
use super::reduce::Reduction;
use super::rules::check_required_pairs;
use super::skeleton::{Side, Skeleton, node_layers};
use super::starts::{Starts, as_hinted, as_written};
use super::tidy::tidy;
use super::{count, grid};

/// A larger graph that is no tree is hardly ever free of crossings as written.
const MOST_LINKS_TRIED_AS_WRITTEN: usize = 1000;

/// More starts pay while they take no more than this share of the steps that follow.
const STEPS_PER_STEP_OF_STARTS: u64 = 6;

/// Under clusters and pairs: the most starts, which together get one step in as many, and
/// the share that sifting one may take before the grid. With one start, North with clusters has
/// 5% more crossings; six gain nothing.
const SIFTED_STARTS: u64 = 3;
const STEPS_PER_STEP_OF_SIFTING: u64 = 8;

/// On interpreter loops, eight runs on the coarser graph do no better, and two a little worse.
const COARSE_RUNS: usize = 3;

/// What one attempt found.
#[derive(Default)]
pub(super) struct Attempt {
    pub(super) items: Vec<Item>,
    cost: u64,
    /// Decides between attempts. Less is better.
    score: f64,
    /// Whether the steps ran out, or were too few for the grid.
    is_cut_short: bool,
}

impl Attempt {
    pub(super) fn outcome(&self) -> Outcome {
        match self {
            Self { cost: 0, .. } => Outcome::Optimal,
            Self { is_cut_short: true, .. } => Outcome::BudgetSpent,
            _ => Outcome::Heuristic,
        }
    }
}

pub(super) fn run(
    skeleton: &Skeleton,
    layers: &[Layer],
    options: &OrderOptions,
) -> Result<Attempt, OrderError> {
    let plan = Plan::new(options, (skeleton.node_count() + skeleton.links.len()) as u64);
    let watch = Watch::new(options.progress, plan.allowance() * plan.attempts as u64);
    watch.report(0)?;
    check_required_pairs(skeleton, layers)?;
    let judge = Judge::new(skeleton, layers, options, &plan);
    let search = Search { skeleton, layers, options, plan, judge, watch };

    let found = match search.uncrossed_as_written() {
        // Only a long edge can make a detour, and only separate parts can be out of order.
        Some(found)
            if (found.items.len() == layers.len() && skeleton.is_connected()) || !plan.sketches =>
        {
            found
        }
        Some(found) => search.tidied(found),
        None => search.tidied(search.best_attempt(&Reduction::new(skeleton, layers))),
    };
    search.watch.report(0).map(|()| found)
}

struct Search<'a> {
    skeleton: &'a Skeleton,
    layers: &'a [Layer],
    options: &'a OrderOptions<'a>,
    plan: Plan,
    judge: Judge<'a>,
    watch: Watch<'a>,
}

impl Search<'_> {
    fn has_hints(&self) -> bool {
        !self.skeleton.constraints.hints.is_empty()
    }

    /// The written order, if nothing crosses in it.
    fn uncrossed_as_written(&self) -> Option<Attempt> {
        let skeleton = self.skeleton;
        let most = skeleton.node_count().max(MOST_LINKS_TRIED_AS_WRITTEN);
        if skeleton.links.len() >= most || self.has_hints() {
            return None;
        }
        let mut written = Arranged::conforming(skeleton, as_written(skeleton, self.layers));
        (written.count() == 0).then(|| Attempt { items: written.items(), ..Attempt::default() })
    }

    /// Each attempt has its own starts, random sequence and budget. Of equal ones, the first wins.
    fn best_attempt(&self, reduction: &Reduction) -> Attempt {
        let plan = &self.plan;
        let moves_layers = self.options.move_layers && !(plan.keeps_patterns && self.is_regular());
        let run = |number: usize| {
            let rng = &mut Rng::stream(self.options.seed, number as u64);
            let starts = Starts::of_attempt(number, plan.attempts);
            self.attempt(
                reduction,
                moves_layers,
                starts,
                rng,
                &mut self.watch.meter(plan.allowance()),
            )
        };
        let attempts = if plan.in_sequence {
            let mut is_solved = false;
            let solves = |found: &Attempt| {
                found.cost == 0 && node_layers(self.layers.len(), &found.items) == self.layers
            };
            let unsolved = (0..plan.attempts).map_while(|number| {
                (!is_solved).then(|| run(number)).inspect(|found| is_solved = solves(found))
            });
            unsolved.collect()
        } else {
            parallel::map(plan.attempts, run)
        };
        let score = |(number, found): &(usize, Attempt)| {
            found.score * if *number == 0 { 1.0 - plan.head_start } else { 1.0 }
        };
        let best = attempts.into_iter().enumerate().min_by(|a, b| score(a).total_cmp(&score(b)));
        best.map(|(_, found)| found).unwrap_or_default()
    }

    fn attempt(
        &self,
        reduction: &Reduction,
        moves_layers: bool,
        mut starts: Starts,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Attempt {
        let (skeleton, plan) = (&reduction.skeleton, &self.plan);
        let judged = |reduced: &[Item], cost: u64| {
            let items = reduction.expand(reduced);
            Attempt { score: self.judge.of(&items, cost), items, cost, is_cut_short: false }
        };
        if let Some(mut hinted) = as_hinted(skeleton, &reduction.layers) {
            // Sweeps and the grid would forget the hints.
            let cost = hinted.sift(plan.sifts, rng, meter);
            return Attempt { is_cut_short: meter.left() == 0, ..judged(&hinted.items(), cost) };
        }

        let (mut start, uses_grid) =
            self.best_start(skeleton, &reduction.layers, &mut starts, rng, meter);
        let (mut items, cost, broken) = (start.items(), start.count(), start.broken_pairs());
        let do_edges_cross = cost > count::at_borders(&start.blocks, &start.arrangement);
        drop(start);
        let mut best = judged(&items, cost);
        if uses_grid && do_edges_cross {
            if let Some(regions) = grid::Regions::contract(skeleton, &reduction.layers) {
                let coarse = meter.within(meter.left() / 2, |meter| {
                    self.fewest_crossings(&regions, moves_layers, &mut starts, rng, meter)
                });
                let mut expanded = Arranged::as_given(skeleton, &regions.expand(&coarse, &items));
                if expanded.count() < cost && expanded.broken_pairs() <= broken {
                    items = expanded.items();
                }
            }
            grid::improve(skeleton, &items, plan, moves_layers, rng, meter, |items, cost, rng| {
                let found = if skeleton.has_ports() || skeleton.constraints.restrict_order() {
                    // Sifting moves whole clusters, and counts the crossings at ports exactly.
                    let mut arranged = Arranged::as_given(skeleton, items);
                    let cost =
                        arranged.sift(plan.sifts, rng, &mut self.watch.meter(plan.steps / 4));
                    (arranged.broken_pairs() <= broken).then(|| judged(&arranged.items(), cost))
                } else {
                    Some(judged(items, cost))
                };
                if let Some(found) = found.filter(|found| found.score < best.score) {
                    best = found;
                }
            });
        }
        Attempt { is_cut_short: meter.left() == 0 || (plan.passes > 0 && !uses_grid), ..best }
    }

    /// The order of a coarser graph. It is small, so it gets several runs.
    fn fewest_crossings(
        &self,
        grid::Regions { skeleton, layers, .. }: &grid::Regions,
        moves_layers: bool,
        starts: &mut Starts,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Vec<Item> {
        let mut best = (u64::MAX, Vec::new());
        for _ in 0..COARSE_RUNS {
            let (mut start, uses_grid) = self.best_start(skeleton, layers, starts, rng, meter);
            let mut hear = |items: &[Item], cost, _: &mut Rng| {
                if cost < best.0 {
                    best = (cost, items.to_vec());
                }
            };
            hear(&start.items(), start.count(), rng);
            if uses_grid {
                grid::improve(skeleton, &start.items(), &self.plan, moves_layers, rng, meter, hear);
            }
            if best.0 == 0 || meter.left() == 0 {
                break;
            }
        }
        best.1
    }

    /// The best of some swept orders, and whether the budget covers the grid. If not, it is sifted.
    fn best_start(
        &self,
        skeleton: &Skeleton,
        layers: &[Layer],
        starts: &mut Starts,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> (Arranged, bool) {
        let plan = &self.plan;
        // Sweeps are poor at clusters and pairs, so there only sifting shows what a start is worth.
        let sifts_each = skeleton.constraints.restrict_order();
        let mut start = |meter: &mut Meter| {
            let (items, side) = starts.next(skeleton, layers, rng);
            let mut arranged = Arranged::conforming(skeleton, items);
            meter.spend(arranged.blocks.size() * Starts::STEPS_PER_PIECE);
            arranged.sweep(side, plan.sweeps, meter);
            let steps_per_pass = grid::steps_per_pass(skeleton, &arranged.blocks.items);
            // Half a pass over the grid gains about as much as sifting for the same steps.
            let uses_grid = plan.passes > 0 && steps_per_pass / 2 <= plan.steps;
            if sifts_each {
                let steps = meter.left() / if uses_grid { STEPS_PER_STEP_OF_SIFTING } else { 1 };
                meter.within(steps, |meter| arranged.sift(plan.sifts, rng, meter));
            }
            (arranged, steps_per_pass, uses_grid)
        };
        let before = meter.left();
        let (mut best, steps_per_pass, uses_grid) = start(meter);
        let (share, most) = match sifts_each {
            true => (plan.steps / SIFTED_STARTS, SIFTED_STARTS),
            false => {
                let following = steps_per_pass.saturating_mul(plan.passes as u64).min(plan.steps);
                (following / STEPS_PER_STEP_OF_STARTS, u64::MAX)
            }
        };
        for _ in 1..(share / (before - meter.left()).max(1)).min(plan.starts as u64).min(most) {
            let (mut other, ..) = start(meter);
            if other.count() < best.count() {
                best = other;
            }
        }
        if !sifts_each && (!uses_grid || skeleton.has_ports()) {
            best.sift(plan.sifts, rng, meter);
        }
        (best, uses_grid)
    }

    fn tidied(&self, found: Attempt) -> Attempt {
        let Some(reach) = self.plan.tidy_reach.filter(|_| !self.has_hints()) else { return found };
        let mut arranged = Arranged::as_given(self.skeleton, &found.items);
        tidy(self.skeleton, &mut arranged, self.judge.sizes, reach);
        Attempt { items: arranged.items(), cost: arranged.count(), ..found }
    }

    /// Whether every edge leads to the next layer, and all nodes of a layer have equally many, as in
    /// a butterfly or a neural network. Readers know such a graph by its pattern.
    fn is_regular(&self) -> bool {
        let (skeleton, layers) = (self.skeleton, self.layers);
        let mut degrees = vec![None; layers.iter().max().map_or(0, |last| last.index() + 1)];
        let is_alike = |node: NodeId| {
            let own = Side::BOTH.map(|side| skeleton.adjacent(node, side).len());
            *degrees[layers[node]].get_or_insert(own) == own
        };
        let mut spans = skeleton.links.iter().map(|link| link.ends.map(|end| layers[end].get()));
        spans.all(|[top, bottom]| bottom - top <= 1) && NodeId::range(layers.len()).all(is_alike)
    }
}
