//! The search: several attempts on the reduced graph, of which the best is tidied.

use dag_core::internal::{Rng, parallel};
use dag_core::{Item, Layer, NodeId, Outcome};

use super::arrange::Arranged;
use super::hints::{as_hinted, as_traced};
use super::judge::{Judge, Verdict};
use super::meter::{Meter, Watch};
use super::options::{OrderError, OrderOptions};
use super::plan::Plan;
use super::reduce::Reduction;
use super::rules::check_required_pairs;
use super::skeleton::{Side, Skeleton, node_layers};
use super::starts::{Start, as_written, best_starts};
use super::tidy::tidy;
use super::{count, grid};

/// A larger graph that is no tree is hardly ever free of crossings as written.
const MOST_LINKS_TRIED_AS_WRITTEN: usize = 1000;

/// The cost of an order that was not worth counting.
const UNCOUNTED: u64 = u64::MAX;

/// What one attempt found.
#[derive(Default)]
pub(super) struct Attempt {
    pub(super) items: Vec<Item>,
    cost: u64,
    verdict: Verdict,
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
    let plan = Plan::new(options, skeleton, is_regular(skeleton, layers));
    let watch = Watch::new(options.progress, plan.allowance() * plan.attempts as u64);
    watch.report(0)?;
    check_required_pairs(skeleton, layers)?;
    let meter = &mut watch.meter(plan.steps, plan.thrift);
    if let Some(mut traced) = options.traces.and_then(|it| as_traced(skeleton, layers, it, meter)) {
        let found = Attempt { items: traced.items(), cost: traced.count(), ..Attempt::default() };
        return watch.report(0).map(|()| found);
    }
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
        None if plan.sifts == 0 && !search.has_hints() => search.first_order(),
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

    /// One start as it is, for a graph on which even counting takes too long.
    fn first_order(&self) -> Attempt {
        let (skeleton, layers, rng) =
            (self.skeleton, self.layers, &mut Rng::new(self.options.seed));
        let (mut items, side) = Start::alone(skeleton, layers).make(skeleton, layers, rng);
        if let Some(side) = side {
            let mut start = Arranged::conforming(skeleton, items);
            start.sweep(side, self.plan.sweeps, &mut self.watch.meter(0, self.plan.thrift));
            items = start.items();
        }
        Attempt { items, cost: UNCOUNTED, is_cut_short: true, ..Attempt::default() }
    }

    /// Each attempt has its own start, random sequence and budget. Of equal ones, the first wins.
    fn best_attempt(&self, reduction: &Reduction) -> Attempt {
        let (plan, skeleton, layers) = (&self.plan, &reduction.skeleton, &reduction.layers[..]);
        let rng = &mut Rng::new(self.options.seed);
        let meter = || self.watch.meter(plan.allowance(), plan.thrift);
        if let Some(mut hinted) = as_hinted(skeleton, layers) {
            // Sweeps and the grid would forget the hints.
            let meter = &mut meter();
            let cost = hinted.sift(plan.sifts, rng, meter);
            let found = self.judged(reduction, &hinted.items(), cost);
            return Attempt { is_cut_short: meter.left() == 0, ..found };
        }
        let uses_grid = plan.affords_grid(skeleton, layers);
        let for_starts = &mut self.watch.meter(plan.steps * plan.attempts as u64, plan.thrift);
        let seed = rng.next_u64();
        let mut starts = |numbers| best_starts(skeleton, layers, plan, numbers, seed, for_starts);
        let run = |number: usize, start: Arranged| {
            let (rng, meter) = (&mut Rng::stream(self.options.seed, number as u64), &mut meter());
            let found = match uses_grid {
                true => self.on_grid(reduction, start, rng, meter),
                false => self.by_sifting(reduction, start, rng, meter),
            };
            Attempt { is_cut_short: meter.left() == 0 || (plan.passes > 0 && !uses_grid), ..found }
        };
        let mut attempts = Vec::new();
        if let Some(few) = plan.retries_up_to {
            attempts.extend(starts(0..1).into_iter().map(|written| run(0, written)));
            if attempts.iter().any(|found| (1..=few).contains(&found.cost)) {
                attempts.extend(starts(1..plan.starts).into_iter().take(1).map(|it| run(1, it)));
            }
        } else if plan.in_sequence {
            for (number, start) in starts(0..plan.starts).into_iter().enumerate() {
                attempts.push(run(number, start));
                let Attempt { items, cost, .. } = &attempts[number];
                if *cost == 0 && node_layers(self.layers.len(), items) == self.layers {
                    break;
                }
            }
        } else {
            let starts = starts(0..plan.starts);
            attempts.resize_with(starts.len(), Attempt::default);
            parallel::for_each(starts.into_iter().zip(&mut attempts), |number, (start, found)| {
                *found = run(number, start);
            });
        }
        // To be rid of the last crossing is worth another order than the written one.
        let is_any_uncrossed = attempts.iter().any(|found| found.verdict.is_uncrossed);
        let score = |(number, Attempt { verdict, .. }): &(usize, Attempt)| {
            let leads = *number == 0 && verdict.is_uncrossed == is_any_uncrossed;
            verdict.score * if leads { 1.0 - plan.head_start } else { 1.0 }
        };
        let attempts = attempts.into_iter().enumerate();
        attempts.min_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or_default().1
    }

    fn judged(&self, reduction: &Reduction, reduced: &[Item], cost: u64) -> Attempt {
        let items = reduction.expand(reduced);
        Attempt { verdict: self.judge.of(&items, cost), items, cost, is_cut_short: false }
    }

    fn by_sifting(
        &self,
        reduction: &Reduction,
        mut start: Arranged,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Attempt {
        let (cost, items) = (start.sift(self.plan.sifts, rng, meter), start.items());
        drop(start);
        self.judged(reduction, &items, cost)
    }

    fn on_grid(
        &self,
        reduction: &Reduction,
        mut start: Arranged,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Attempt {
        let (skeleton, plan) = (&reduction.skeleton, &self.plan);
        if skeleton.has_ports() && !skeleton.constraints.restrict_order() {
            start.sift(plan.sifts, rng, meter);
        }
        let (mut items, cost, broken) = (start.items(), start.count(), start.broken_pairs());
        let mut best = self.judged(reduction, &items, cost);
        if cost == count::at_borders(&start.blocks, &start.arrangement) {
            return best;
        }
        drop(start);
        if let Some(regions) = grid::Regions::contract(skeleton, &reduction.layers) {
            let coarse = self.fewest_crossings(&regions, rng, meter);
            let mut expanded =
                Arranged::as_given(skeleton, &regions.expand(&coarse, &items, plan.keeps_layers));
            if expanded.count() < cost && expanded.broken_pairs() <= broken {
                items = expanded.items();
            }
        }
        grid::improve(skeleton, &items, plan, rng, meter, |items, cost, rng| {
            let found = if skeleton.has_ports() || skeleton.constraints.restrict_order() {
                // Sifting moves whole clusters, and counts the crossings at ports exactly.
                let mut arranged = Arranged::as_given(skeleton, items);
                let meter = &mut self.watch.meter(plan.steps / 4, plan.thrift);
                let cost = arranged.sift(plan.sifts, rng, meter);
                (arranged.broken_pairs() <= broken)
                    .then(|| self.judged(reduction, &arranged.items(), cost))
            } else {
                Some(self.judged(reduction, items, cost))
            };
            if let Some(found) = found.filter(|found| found.verdict.score < best.verdict.score) {
                best = found;
            }
        });
        best
    }

    /// The order of a coarser graph, by its own plan and at most half of the steps that are left.
    fn fewest_crossings(
        &self,
        grid::Regions { skeleton, layers, .. }: &grid::Regions,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Vec<Item> {
        let (plan, seed) = (&self.plan.for_coarser(self.options, skeleton), rng.next_u64());
        let starts = best_starts(skeleton, layers, plan, 0..plan.starts, rng.next_u64(), meter);
        let starts: Vec<_> = starts.into_iter().map(|mut it| (it.count(), it.items())).collect();
        let run = |number: usize, meter: &mut Meter| {
            let (mut best, rng) = (starts[number].clone(), &mut Rng::stream(seed, number as u64));
            let hear = |items: &[Item], cost, _: &mut Rng| {
                if cost < best.0 {
                    best = (cost, items.to_vec());
                }
            };
            if plan.affords_grid(skeleton, layers) {
                grid::improve(skeleton, &starts[number].1, plan, rng, meter, hear);
            }
            best
        };
        let runs =
            meter.within(meter.left() / 2, |meter| meter.map(!plan.in_sequence, starts.len(), run));
        runs.into_iter().min_by_key(|run| run.0).unwrap_or_default().1
    }

    fn tidied(&self, found: Attempt) -> Attempt {
        let Some(reach) = self.plan.tidy_reach.filter(|_| !self.has_hints()) else { return found };
        let mut arranged = Arranged::as_given(self.skeleton, &found.items);
        tidy(self.skeleton, &mut arranged, self.judge.sizes, reach);
        Attempt { items: arranged.items(), cost: arranged.count(), ..found }
    }
}

/// Whether every edge leads to the next layer, and all nodes of a layer have equally many, as in
/// a butterfly or a neural network. Readers know such a graph by its pattern.
fn is_regular(skeleton: &Skeleton, layers: &[Layer]) -> bool {
    let mut degrees = vec![None; layers.iter().max().map_or(0, |last| last.index() + 1)];
    let is_alike = |node: NodeId| {
        let own = Side::BOTH.map(|side| skeleton.adjacent(node, side).len());
        *degrees[layers[node]].get_or_insert(own) == own
    };
    let mut spans = skeleton.links.iter().map(|link| link.ends.map(|end| layers[end].get()));
    spans.all(|[top, bottom]| bottom - top <= 1) && NodeId::range(layers.len()).all(is_alike)
}
