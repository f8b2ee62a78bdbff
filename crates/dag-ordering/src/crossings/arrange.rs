//! Blocks in an order that obeys their rules, and the rounds of sweeps and sifting that improve it.

use dag_core::internal::Rng;
use dag_core::{Item, ItemKind};

use super::blocks::{Arrangement, Blocks};
use super::meter::Meter;
use super::rules::Rules;
use super::shift_clusters::shift_clusters;
use super::sift::{self, Sifter};
use super::skeleton::{Side, Skeleton, node_layers};
use super::sweep::{Average, sweep};
use super::{constrained, count};

/// A count costs as much as a sweep, and the first orders of a larger graph are never its best.
const MOST_PIECES_ALWAYS_COUNTED: u64 = 600;

/// The most places on each side at which a cluster is tried. Each try is a full count.
const MOST_CLUSTER_PLACES: u64 = 6;

pub(super) struct Arranged {
    pub(super) blocks: Blocks,
    pub(super) rules: Rules,
    pub(super) arrangement: Arrangement,
    /// That of the arrangement, once counted.
    pub(super) cost: Option<u64>,
}

impl Arranged {
    /// Items that have their borders, as they are. Pairs that they break are given up.
    pub(super) fn as_given(skeleton: &Skeleton, items: &[Item]) -> Self {
        let (blocks, arrangement) = Blocks::new(skeleton, items);
        let rules = Rules::new(skeleton, &blocks, Some(&arrangement));
        Self { blocks, rules, arrangement, cost: None }
    }

    /// Nodes and strands, in the order nearest to theirs that the constraints allow.
    pub(super) fn conforming(skeleton: &Skeleton, items: Vec<Item>) -> Self {
        match skeleton.constraints.restrict_order() {
            true => Self::near(skeleton, items, |_, rank| rank.into()),
            false => Self::as_given(skeleton, &items),
        }
    }

    /// Nodes and strands, each as near to the x that it wishes as the constraints allow. `wish`
    /// also gets an item's place in the list.
    pub(super) fn near(
        skeleton: &Skeleton,
        items: Vec<Item>,
        wish: impl Fn(&Item, u32) -> f64,
    ) -> Self {
        let (blocks, given) = Blocks::new(skeleton, &with_borders(skeleton, items));
        let rules = Rules::new(skeleton, &blocks, None);
        let wishes = blocks.items.iter().zip(given.rank).map(|(item, rank)| wish(item, rank));
        let arrangement = constrained::nearest(&blocks, &rules, wishes.collect());
        Self { blocks, rules, arrangement, cost: None }
    }

    pub(super) fn items(&self) -> Vec<Item> {
        self.arrangement.order.iter().map(|&block| self.blocks.items[block]).collect()
    }

    pub(super) fn count(&mut self) -> u64 {
        *self.cost.get_or_insert_with(|| count::cost(&self.blocks, &self.arrangement))
    }

    pub(super) fn adopt_if_no_worse(&mut self, other: Arrangement) {
        let cost = self.rules.keeps_pairs(&other).then(|| count::cost(&self.blocks, &other));
        if cost.is_some_and(|cost| cost <= self.count()) {
            (self.cost, self.arrangement) = (cost, other);
        }
    }

    /// How many of the pairs that keep links in order do not hold.
    pub(super) fn broken_pairs(&self) -> usize {
        self.rules.broken_pairs(&self.arrangement)
    }

    /// Sweeps to and fro, and keeps the best order seen, since a sweep can make it worse. Two
    /// sweeps are always made, and more while they take under half of the budget.
    pub(super) fn sweep(&mut self, first: Side, sweeps: usize, meter: &mut Meter) {
        let steps = 2 * self.blocks.size() * count::STEPS_PER_PIECE;
        let sweeps = sweeps.min((meter.left() / 2 / steps.max(1)).max(2) as usize);
        let mut best: Option<(u64, Arrangement)> = None;
        for done in 0..sweeps {
            if 2 * done > sweeps || self.blocks.size() <= MOST_PIECES_ALWAYS_COUNTED {
                let cost = self.count();
                if cost == 0 || meter.is_cancelled() {
                    return;
                }
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, self.arrangement.clone()));
                }
            }
            let Self { blocks, rules, arrangement, cost } = self;
            let from = [first, first.opposite()][done % 2];
            let average = if 2 * done < sweeps { Average::Mean } else { Average::Median };
            *arrangement = match rules.is_empty() {
                true => sweep(blocks, arrangement, from, average),
                false => constrained::sweep(blocks, rules, arrangement, from),
            };
            *cost = None;
            meter.spend(steps);
        }
        if let Some((cost, arrangement)) = best.filter(|best| best.0 <= self.count()) {
            (self.cost, self.arrangement) = (Some(cost), arrangement);
        }
    }

    /// Sifts every block, and shifts every cluster, until `passes` are made or the gains dry up.
    /// Blocks travel only as far as the budget allows. Returns the new cost.
    pub(super) fn sift(&mut self, passes: usize, rng: &mut Rng, meter: &mut Meter) -> u64 {
        let (mut cost, mut idle) = (self.count(), 0);
        let Self { blocks, rules, arrangement, .. } = self;
        for pass in 0..passes {
            let (before, milestone) = (cost, meter.milestone(cost));
            let steps = meter.left() / (passes - pass).min(2) as u64;
            let reach = Sifter::reach_for(steps / blocks.len().max(1) as u64);
            if cost == 0 || idle == 2 || reach < blocks.len().min(4) {
                break;
            }
            sift::pass((blocks, rules), arrangement, pass, steps, rng, meter);
            cost = count::cost(blocks, arrangement);
            if meter.has_dried_up(milestone, cost) {
                break;
            }
            if pass % 2 == 0 && pass + 1 < passes {
                // Both sides and both ways round, within a third of the steps left.
                let steps_per_place =
                    4 * count::STEPS_PER_PIECE * blocks.size() * rules.borders.len() as u64;
                let places = (meter.left() / 3 / steps_per_place.max(1)).min(MOST_CLUSTER_PLACES);
                if places > 0 {
                    cost = shift_clusters(blocks, rules, arrangement, cost, places as usize, meter);
                }
            }
            idle = if cost == before { idle + 1 } else { 0 };
        }
        *self.cost.insert(cost)
    }
}

/// Appends the borders of all clusters to a list of nodes and strands.
pub(super) fn with_borders(skeleton: &Skeleton, mut items: Vec<Item>) -> Vec<Item> {
    let clusters = &skeleton.constraints.clusters;
    if clusters.is_empty() {
        return items;
    }
    let extents = clusters.extents_on(&node_layers(skeleton.node_count(), &items));
    for (cluster, extent) in clusters.ids().zip(extents) {
        let kinds = [ItemKind::ClusterStart(cluster), ItemKind::ClusterEnd(cluster)];
        let borders = extent.map(|(first, last)| kinds.map(|kind| Item::new(kind, first, last)));
        items.extend(borders.into_iter().flatten());
    }
    items
}
