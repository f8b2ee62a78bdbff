//! Runs the attempts of a search in parallel, and takes the best.

mod free;
mod ruled;

use dag_core::internal::{Rng, parallel};
use dag_core::{Clusters, Item, Layer, Layering};

use super::arrange::Candidate;
use super::blocks::Blocks;
use super::judge::Judge;
use super::meter::{Meter, Watch};
use super::multilevel::multilevel;
use super::options::{OrderError, OrderOptions};
use super::plan::Plan;
use super::skeleton::{Side, Skeleton, node_layers};
use super::traverse::depth_first;

/// What one attempt found.
#[derive(Default)]
pub(super) struct Attempt {
    pub(super) items: Vec<Item>,
    pub(super) cost: u64,
    /// Decides between attempts. Less is better.
    pub(super) score: f64,
}

pub(super) fn run(
    skeleton: &Skeleton,
    layering: &Layering,
    clusters: &Clusters,
    options: &OrderOptions,
) -> Result<Attempt, OrderError> {
    let plan = Plan::new(options.effort, (skeleton.node_count() + skeleton.links.len()) as u64);
    let watch = Watch::new(options.progress, plan.steps * plan.attempts as u64);
    watch.report(0)?;
    let judge = Judge::new(skeleton, layering.layers(), options, &plan);
    let search = Search { skeleton, layering, options, plan, judge, watch };
    let is_flat =
        |[upper, lower]: [_; 2]| upper != lower && layering.layer(upper) == layering.layer(lower);
    let found =
        if options.constrains_order() || skeleton.links.iter().any(|link| is_flat(link.ends)) {
            search.under_rules(clusters)?
        } else {
            search.freely()
        };
    search.watch.report(0).map(|()| found)
}

struct Search<'a> {
    skeleton: &'a Skeleton,
    layering: &'a Layering,
    options: &'a OrderOptions<'a>,
    plan: Plan,
    judge: Judge<'a>,
    watch: Watch<'a>,
}

impl Search<'_> {
    /// Gives each attempt the numbers of its starts, a random sequence and a budget.
    /// Of equal attempts, the first wins.
    fn best_attempt(
        &self,
        attempt: impl Fn(Starts, &mut Rng, &mut Meter) -> Attempt + Sync,
    ) -> Attempt {
        let run = |number: usize| {
            let rng = &mut Rng::stream(self.options.seed, number as u64);
            let starts = Starts { next: number, stride: self.plan.attempts };
            attempt(starts, rng, &mut self.watch.meter(self.plan.steps))
        };
        let attempts = if self.plan.in_sequence {
            let mut is_solved = false;
            let solves = |found: &Attempt| {
                found.cost == 0
                    && node_layers(self.skeleton.node_count(), &found.items)
                        == self.layering.layers()
            };
            let unsolved = (0..self.plan.attempts).map_while(|number| {
                (!is_solved).then(|| run(number)).inspect(|found| is_solved = solves(found))
            });
            unsolved.collect()
        } else {
            parallel::map(self.plan.attempts, run)
        };
        let score = |(number, found): &(usize, Attempt)| {
            found.score * if *number == 0 { 1.0 - self.plan.head_start } else { 1.0 }
        };
        let best = attempts.into_iter().enumerate().min_by(|a, b| score(a).total_cmp(&score(b)));
        best.map(|(_, found)| found).unwrap_or_default()
    }

    fn judged(&self, blocks: &Blocks, Candidate { arrangement, cost }: &Candidate) -> Attempt {
        let score = self.judge.of(blocks, arrangement, *cost);
        Attempt { items: blocks.items_in(arrangement), cost: *cost, score }
    }

    fn written_order(&self) -> Vec<Item> {
        depth_first(self.skeleton, self.layering.layers(), Side::Below, None)
    }
}

/// The first orders of one attempt. Depth-first ones suit deep graphs, and multilevel ones wide graphs.
struct Starts {
    next: usize,
    stride: usize,
}

impl Starts {
    /// What making an order and its blocks costs, for each block and segment.
    const STEPS_PER_PIECE: u64 = 12;

    /// An order, and the side to sweep it from first.
    fn next(&mut self, skeleton: &Skeleton, layers: &[Layer], rng: &mut Rng) -> (Vec<Item>, Side) {
        let number = self.next;
        self.next += self.stride;
        match number % 5 {
            0 => (
                depth_first(skeleton, layers, Side::Below, (number > 0).then_some(rng)),
                Side::Above,
            ),
            3 => (depth_first(skeleton, layers, Side::Above, Some(rng)), Side::Below),
            other => (multilevel(skeleton, layers, rng), Side::BOTH[other / 2 % 2]),
        }
    }
}
