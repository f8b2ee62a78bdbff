//! What each effort does. The numbers were tuned on every second North and Rome graph and on the
//! mid-sized real ones. `cargo xtask bench quality` shows their effect.

use dag_core::Effort;

use super::judge::Prices;
use super::options::OrderOptions;

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// Independent attempts, which run in parallel. The number must not depend on the threads.
    pub(super) attempts: usize,
    /// Whether they run one after another instead, until one has no crossings and moved no node.
    pub(super) in_sequence: bool,
    /// The share by which another must beat the first, which starts from the written order.
    pub(super) head_start: f64,
    /// The budget by which each chooses its methods.
    pub(super) steps: u64,
    /// Whether it leaves the last of those steps out.
    stops_early: bool,
    /// The most sweeps from one start.
    pub(super) sweeps: usize,
    /// The most passes of sifting, where the grid does not take over.
    pub(super) sifts: usize,
    /// The most starts in one attempt.
    pub(super) starts: usize,
    /// The most passes over the grid on the layers as they are.
    pub(super) passes: usize,
    /// The most rounds of adding layers, reinserting, and closing up again.
    pub(super) splits: usize,
    /// What one layer of an edge's length is worth, in hundredths of a crossing.
    pub(super) length_price: i64,
    /// What decides between finished drawings.
    pub(super) prices: Prices,
    /// Whether those are sketched, to see how far their edges travel.
    pub(super) sketches: bool,
    /// Whether a regular network keeps its layers, whatever that costs.
    pub(super) keeps_patterns: bool,
    /// How far the last pass moves blocks to restore the written order, if there is such a pass.
    pub(super) tidy_reach: Option<usize>,
}

impl Plan {
    /// `size` counts nodes and edges.
    pub(super) fn new(options: &OrderOptions<'_>, size: u64) -> Self {
        let effort = options.effort;
        // Smaller graphs get more steps for each node and edge, since they still finish at once.
        let steps = |each: u64, up_to_size: u64| each * size.min(up_to_size);
        // The least is for tiny graphs with long minimum spans, whose grids are large all the same.
        let first_steps = 4500 * size.clamp(150, 300);
        // Such a graph is done before another thread has woken.
        let is_tiny = size <= 100;
        // In a graph that is read edge by edge, the judge needs some drawings to choose from.
        let is_small = size <= 600;
        let weighs_few = !is_small;
        let default = Self {
            attempts: if is_small { 4 } else { 2 },
            // After a small edit, 12% of North's pairs change sides with this, and 20% without.
            head_start: if is_small { 0.1 } else { 0.0 },
            in_sequence: is_tiny,
            steps: first_steps + steps(250, 1000) + steps(1200, 20_000) + 200 * size,
            // They would only part edges that merge, and leaving them out pays for the merging.
            stops_early: options.edges_merge && !is_small,
            sweeps: if is_tiny && effort != Effort::Fast { 4 } else { 8 },
            sifts: 6,
            starts: 6,
            passes: 2,
            splits: 1,
            length_price: 40,
            // A crossing is worth four layers of ink, and does not pay for parting twins.
            prices: Prices { crossing: 300.0, loosening: 100.0, parting: 500.0, weighs_few },
            // Beyond this, sketches cost more than the search and only crossings show.
            sketches: size <= 5_000,
            keeps_patterns: true,
            // Nobody follows the order of siblings among tens of thousands of edges.
            tidy_reach: (size <= 20_000).then_some(if size <= 2000 { 48 } else { 12 }),
        };
        match effort {
            Effort::Fast => Self {
                steps: steps(120, 12_000) + 20 * size,
                sifts: 1,
                starts: 1,
                tidy_reach: default.tidy_reach.filter(|_| size <= 1000),
                passes: 0,
                splits: 0,
                sketches: false,
                head_start: 0.0,
                ..default
            },
            Effort::Best => Self {
                attempts: 4,
                in_sequence: false,
                head_start: 0.0,
                steps: steps(60_000, 6000) + 600 * size,
                sweeps: 16,
                sifts: 24,
                starts: 32,
                passes: 12,
                splits: 12,
                length_price: 10,
                prices: Prices { crossing: 2_000.0, loosening: 0.0, parting: 0.0, weighs_few },
                keeps_patterns: false,
                ..default
            },
            _ => default,
        }
    }

    /// The steps that each attempt may spend.
    pub(super) fn allowance(&self) -> u64 {
        self.steps - if self.stops_early { self.steps / 10 * 3 } else { 0 }
    }
}
