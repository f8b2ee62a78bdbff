//! What each effort does. The numbers were tuned on North, the real DOT files and half of the mid-sized
//! real graphs. `cargo xtask bench quality` shows their effect.

use dag_core::{Effort, Layer};

use super::grid::steps_per_pass;
use super::judge::Prices;
use super::meter::Thrift;
use super::options::OrderOptions;
use super::skeleton::Skeleton;
use super::starts::Start;

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// How many first orders are made, in parallel.
    pub(super) starts: usize,
    /// Whether those after the first are of all kinds, and not only multilevel ones.
    varies_starts: bool,
    /// From how many of the best an attempt goes on, in parallel. No number may depend on the threads.
    pub(super) attempts: usize,
    /// Whether they run one after another instead, until one has no crossings and moved no node.
    pub(super) in_sequence: bool,
    /// If given, only the written order is tried, and another only if that leaves so few crossings.
    pub(super) retries_up_to: Option<u64>,
    /// The share by which another must beat the one that starts from the written order.
    pub(super) head_start: f64,
    /// The budget by which each attempt chooses its methods.
    pub(super) steps: u64,
    /// Whether it leaves most of those steps out.
    stops_early: bool,
    pub(super) thrift: Thrift,
    /// The most sweeps from one start.
    pub(super) sweeps: usize,
    /// The most passes of sifting, where the grid does not take over.
    pub(super) sifts: usize,
    /// The most passes over the grid on the layers as they are.
    pub(super) passes: usize,
    /// Whether it takes the most promising nodes first instead.
    pub(super) focuses: bool,
    /// The most rounds of adding layers, reinserting, and closing up again.
    pub(super) splits: usize,
    /// Whether those end with the first that gains nothing, or leaves too many crossings for one to matter.
    pub(super) stops_when_idle: bool,
    /// What one layer of an edge's length is worth, in hundredths of a crossing.
    pub(super) length_price: i64,
    /// What decides between finished drawings.
    pub(super) prices: Prices,
    /// Whether those are sketched, to see how far their edges travel.
    pub(super) sketches: bool,
    /// Whether nodes keep their layers, whatever that costs.
    pub(super) keeps_layers: bool,
    /// How far the last pass moves blocks to restore the written order, if there is such a pass.
    pub(super) tidy_reach: Option<usize>,
}

/// Sizes count nodes and edges. Such a graph is done before another thread has woken.
const TINY: u64 = 100;
/// Such a graph is read edge by edge.
const SMALL: u64 = 600;
/// Beyond this, sketches cost more than the search and only crossings show.
const MEDIUM: u64 = 5_000;
/// Nobody follows the order of siblings among more.
const LARGE: u64 = 20_000;
/// Beyond this, every pass leaves the caches.
const HUGE: u64 = 1_000_000;

impl Plan {
    /// Readers know a network that `is_regular` by its pattern.
    pub(super) fn new(options: &OrderOptions<'_>, skeleton: &Skeleton, is_regular: bool) -> Self {
        let size = (skeleton.node_count() + skeleton.links.len()) as u64;
        let default = Self::usual(options, size, skeleton.is_plain());
        // Smaller graphs get more steps for each node and edge, since they still finish at once.
        let steps = |each: u64, up_to_size: u64| each * size.min(up_to_size);
        match options.effort {
            Effort::Fast => Self {
                starts: if size <= LARGE { 2 } else { 1 },
                attempts: if size <= SMALL { 2 } else { 1 },
                retries_up_to: None,
                head_start: 0.0,
                steps: steps(75, SMALL) + steps(45, 12_000) + 20 * size,
                thrift: Thrift::default(),
                sweeps: 8,
                sifts: usize::from(size <= HUGE),
                passes: 0,
                splits: 0,
                sketches: false,
                tidy_reach: default.tidy_reach.filter(|_| size <= 1000),
                ..default
            },
            Effort::Best => Self {
                starts: if size <= LARGE { 32 } else { 4 },
                varies_starts: size <= SMALL,
                attempts: 4,
                in_sequence: false,
                retries_up_to: None,
                head_start: 0.0,
                steps: steps(60_000, 6000) + 600 * size,
                thrift: Thrift::default(),
                sweeps: 16,
                sifts: 24,
                passes: 12,
                focuses: false,
                splits: 12,
                stops_when_idle: false,
                length_price: 10,
                prices: Prices {
                    crossing: 2_000.0,
                    loosening: 0.0,
                    parting: 0.0,
                    ..default.prices
                },
                ..default
            },
            // On fixed layers, the start decides.
            _ if is_regular && size <= SMALL => {
                Self { starts: 12, retries_up_to: None, keeps_layers: true, ..default }
            }
            _ => Self { keeps_layers: default.keeps_layers || is_regular, ..default },
        }
    }

    /// Unless a graph `is_free` of constraints, the grid has few moves, and what an attempt
    /// finds depends far more on its start.
    fn usual(options: &OrderOptions<'_>, size: u64, is_free: bool) -> Self {
        let is_small = size <= SMALL;
        let (starts, attempts) = match (size, is_free) {
            (..=SMALL, true) => (4, 2),
            (..=TINY, false) => (12, 12),
            (..=SMALL, false) => (12, 4),
            // Starts are cheap while they fit the cache, and those of a sparse graph differ twofold.
            (..=MEDIUM, _) => ((15_000 / size).clamp(6, 12) as usize, if is_free { 1 } else { 2 }),
            (..=HUGE, _) => (2, 1),
            _ => (1, 1),
        };
        let steps = match is_small || (!is_free && size <= MEDIUM) {
            // The least is for tiny graphs with long minimum spans, whose grids are large all the same.
            true => 4500 * size.clamp(150, 300) + 1650 * size,
            false => 300_000 + 600 * size.min(LARGE) + 80 * size,
        };
        Self {
            starts,
            varies_starts: is_small,
            attempts,
            in_sequence: size <= TINY,
            // On North, a second attempt takes more time than a second split, and gains less. But
            // where few crossings are left, it is quick, and each one shows.
            retries_up_to: if is_small && is_free { Some(8) } else { None },
            // Without it, a small edit makes far more pairs of nodes change sides.
            head_start: if is_small { 0.1 } else { 0.0 },
            steps,
            // They would only part edges that merge, and leaving them out pays for the merging.
            stops_early: options.edges_merge && !is_small,
            // At 0.05, real graphs have 2% fewer crossings, and commit histories take twice as long.
            thrift: Thrift { least_gain: if is_small { 0.0 } else { 0.25 }, overhead: 100 * size },
            sweeps: if size <= TINY { 3 } else { 8 },
            sifts: 6,
            passes: 2,
            focuses: !is_small,
            splits: 2,
            stops_when_idle: is_free,
            length_price: 40,
            // A crossing is worth four layers of ink, and does not pay for parting twins.
            prices: Prices {
                crossing: 300.0,
                loosening: 100.0,
                parting: 500.0,
                weighs_few: !is_small,
            },
            sketches: size <= MEDIUM,
            keeps_layers: !options.move_layers,
            tidy_reach: (size <= LARGE).then_some(if size <= 2000 { 48 } else { 12 }),
        }
    }

    /// The plan for a graph's coarser form. If that is small it gets three attempts: on interpreter
    /// loops eight do no better, and two a little worse.
    pub(super) fn for_coarser(&self, options: &OrderOptions<'_>, skeleton: &Skeleton) -> Self {
        let own = Self::new(options, skeleton, false);
        let (attempts, steps) = (if own.focuses { 1 } else { 3 }, own.steps.min(self.steps));
        Self { attempts, head_start: 0.0, steps, keeps_layers: self.keeps_layers, ..own }
    }

    /// How each start is made.
    pub(super) fn methods(&self, skeleton: &Skeleton, layers: &[Layer]) -> Vec<Start> {
        if self.starts == 1 {
            return vec![Start::alone(skeleton, layers)];
        }
        let others = if self.varies_starts { &Start::VARIED[..] } else { &[Start::Multilevel] };
        [Start::Written].iter().chain(others.iter().cycle()).take(self.starts).copied().collect()
    }

    /// The best fifth of a pass over the grid gains about as much as sifting for the same steps.
    pub(super) fn affords_grid(&self, skeleton: &Skeleton, layers: &[Layer]) -> bool {
        self.passes > 0 && steps_per_pass(skeleton, layers) / 5 <= self.steps
    }

    /// The steps that each attempt may spend.
    pub(super) fn allowance(&self) -> u64 {
        if self.stops_early { self.steps / 5 * 2 } else { self.steps }
    }
}
