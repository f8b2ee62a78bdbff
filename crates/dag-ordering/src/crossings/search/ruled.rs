//! The search under clusters, order constraints, hints or edges within a layer. It keeps the layers.

use dag_core::{Clusters, EdgeId, Item, ItemKind, NodeId};

use super::{Attempt, Search, Starts};
use crate::crossings::arrange::Candidate;
use crate::crossings::blocks::Blocks;
use crate::crossings::constrained::nearest;
use crate::crossings::options::OrderError;
use crate::crossings::rules::Rules;
use crate::crossings::skeleton::Side;
use crate::crossings::sweep::mean;
use crate::crossings::tidy::tidy;

impl Search<'_> {
    pub(super) fn under_rules(&self, clusters: &Clusters) -> Result<Attempt, OrderError> {
        let (skeleton, plan) = (self.skeleton, &self.plan);
        let mut items = self.written_order();
        for (cluster, extent) in clusters.ids().zip(clusters.extents(self.layering)) {
            let kinds = [ItemKind::ClusterStart(cluster), ItemKind::ClusterEnd(cluster)];
            items.extend(
                extent
                    .into_iter()
                    .flat_map(|(first, last)| kinds.map(|kind| Item::new(kind, first, last))),
            );
        }
        let (blocks, _) = Blocks::new(skeleton, &items);
        let rules = Rules::new(skeleton, &blocks, clusters, self.options)?;

        if let Some(places) = self.hinted_places(&blocks) {
            // Sweeps would forget the hints.
            let hinted = nearest(&blocks, &rules, places);
            return Ok(self.best_attempt(|_, rng, meter| {
                let start = Candidate::new(&blocks, hinted.clone());
                let sifted = start.sifted(&blocks, &rules, plan.sifts, rng, meter);
                self.judged(&blocks, &sifted)
            }));
        }
        let best = self.best_attempt(|mut starts, rng, meter| {
            let mut best: Option<Attempt> = None;
            for _ in 0..plan.starts {
                let (items, side) = starts.next(skeleton, self.layering.layers(), rng);
                meter.spend(blocks.size() * Starts::STEPS_PER_PIECE);
                let start = nearest(&blocks, &rules, self.places_in(&blocks, &items));
                let candidate = Candidate::swept(&blocks, &rules, start, side, plan.sweeps, meter)
                    .sifted(&blocks, &rules, plan.sifts, rng, meter);
                let is_done = candidate.cost == 0 || meter.left() < plan.steps / 3;
                let found = self.judged(&blocks, &candidate);
                best = best.filter(|best| best.score <= found.score).or(Some(found));
                if is_done {
                    break;
                }
            }
            best.unwrap_or_default()
        });
        let Some(reach) = plan.tidy_reach else { return Ok(best) };
        let (blocks, arrangement) = Blocks::new(skeleton, &best.items);
        let rules = Rules::new(skeleton, &blocks, clusters, self.options)?;
        let candidate = Candidate { arrangement, cost: best.cost };
        let tidied = tidy(&blocks, &rules, self.judge.sizes, candidate, reach);
        Ok(Attempt { items: blocks.items_in(&tidied.arrangement), cost: tidied.cost, ..best })
    }

    /// The place of each block among `items`.
    fn places_in(&self, blocks: &Blocks, items: &[Item]) -> Vec<f64> {
        let mut of_node = vec![0.0; self.skeleton.node_count()];
        let mut of_link = vec![0.0; self.skeleton.links.len()];
        for (item, place) in items.iter().zip(0_u32..) {
            match item.kind {
                ItemKind::Node(node) => of_node[node] = place.into(),
                ItemKind::Strand(link) => of_link[link] = place.into(),
                _ => {}
            }
        }
        places(blocks, &of_node, |link| of_link[link])
    }

    /// The caller's hints, if any. Each other node is amid its hinted neighbours or else on the right,
    /// and each strand between its ends.
    fn hinted_places(&self, blocks: &Blocks) -> Option<Vec<f64>> {
        let (skeleton, nodes) = (self.skeleton, NodeId::range(self.skeleton.node_count()));
        let hint =
            |node: NodeId| (*self.options.hints.get(node.index())?).filter(|x| x.is_finite());
        let right = nodes.clone().filter_map(hint).reduce(f64::max)?;
        let of_node = nodes.map(|node| {
            let ends = |side| {
                skeleton
                    .adjacent(node, side)
                    .iter()
                    .map(move |&link| skeleton.links[link].ends[side])
            };
            let amid = || mean(Side::BOTH.into_iter().flat_map(ends).filter_map(hint));
            hint(node).or_else(amid).unwrap_or(right)
        });
        let of_node: Vec<_> = of_node.collect();
        let between =
            |link: EdgeId| skeleton.links[link].ends.iter().map(|&end| of_node[end] / 2.0).sum();
        Some(places(blocks, &of_node, between))
    }
}

/// Borders get theirs later, from what they enclose.
fn places(blocks: &Blocks, of_node: &[f64], of_link: impl Fn(EdgeId) -> f64) -> Vec<f64> {
    let place = |item: &Item| match item.kind {
        ItemKind::Node(node) => of_node[node],
        ItemKind::Strand(link) => of_link(link),
        _ => 0.0,
    };
    blocks.items.iter().map(place).collect()
}
