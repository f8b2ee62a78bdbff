//! Layering that weighs short edges against compact clusters and against a previous layout, and
//! keeps siblings level where that costs nothing.
//!
//! Each wish is a linear cost on a difference of two variables, so one system holds them all.

use dag_core::difference::System;
use dag_core::{ClusterId, Clusters, Layer, Layering, NodeId, Outcome};
use dag_layering::{Budget, LayeringError};

use super::Ranking;
use crate::{Input, Options};

/// An edge within a cluster counts for this many that leave it, so that members stay together.
const INNER_EDGE: u32 = 4;
/// What each layer of a cluster's height costs, in edges, on top of all that could stretch it.
const CLUSTER_HEIGHT: u32 = 2;
/// A cluster's height also outweighs that of those round it, which doubles with each level.
const MOST_FOR_PARENTS: u32 = 1 << 16;
/// What it costs for each layer that an edge to a cluster starts beside that cluster, not above it.
const CLUSTER_END: u32 = 3;

/// In a larger graph nobody sees whether siblings are level, and it takes a third of the time.
const MOST_NODES_LEVELLED: usize = 500_000;

/// Whether there are more wishes than short edges. A limit on the width parts siblings anyway.
pub(super) fn apply_to(input: &Input, options: &Options) -> bool {
    options.max_width.is_none() || !input.clusters().is_empty() || input.has_previous()
}

pub(super) fn solve(
    input: &Input,
    ranking: &Ranking,
    budget: Budget,
) -> Result<Layering, LayeringError> {
    let dag = &ranking.dag;
    let mut wishes = Wishes {
        input,
        ranking,
        system: System::new(dag.node_count()),
        pull: vec![1; dag.node_count()],
        clusters: &ranking.classes.clusters,
        leaving: vec![0; input.clusters().len()],
    };
    wishes.short_edges();
    wishes.compact_clusters();
    let start = wishes.old_layers();

    let steps =
        budget.steps_for_size(wishes.system.variable_count() + wishes.system.constraint_count());
    let solution = wishes.system.solve_from(&start, steps).map_err(|_| LayeringError::TooLarge)?;
    let outcome = if solution.is_optimal() { Outcome::Optimal } else { Outcome::BudgetSpent };
    let mut values = if input.has_previous() || dag.node_count() > MOST_NODES_LEVELLED {
        solution.into_parts().0
    } else {
        // What is pulled up as hard as down goes to the top. There it stands with its siblings, and
        // the long edge is the one that leads on.
        let sources = dag.nodes().filter(|&class| dag.incoming(class).is_empty());
        wishes.system.lowest(&solution, sources.map(NodeId::get))
    };
    values.truncate(dag.node_count());
    let least = values.iter().copied().min().unwrap_or(0);
    let layers =
        values.iter().map(|value| Layer::new((value - least).try_into().unwrap_or(u32::MAX)));
    let layering =
        Layering::new(dag, layers.collect()).map_err(|_| LayeringError::TooManyLayers)?;
    Ok(layering.with_outcome(outcome))
}

/// The first variables are the classes.
struct Wishes<'a> {
    input: &'a Input,
    ranking: &'a Ranking,
    system: System,
    /// For each class, more than all that its edges and clusters can pull.
    pull: Vec<u32>,
    clusters: &'a Clusters,
    /// Summed over a cluster and those within it, this is the weight of the edges that leave it.
    leaving: Vec<i64>,
}

impl Wishes<'_> {
    fn class(&self, node: NodeId) -> u32 {
        self.ranking.classes.of(node).get()
    }

    fn add_pull(&mut self, class: NodeId, weight: u32) {
        self.pull[class] = self.pull[class].saturating_add(weight);
    }

    fn short_edges(&mut self) {
        let (input, dag) = (self.input, &self.ranking.dag);
        let home = |node: NodeId| input.nodes()[node].cluster();
        for id in dag.edges().filter(|&id| !dag.is_loop(id)) {
            let is_inner = input.edges().get(id.index()).is_some_and(|edge| {
                home(edge.source()).is_some() && home(edge.source()) == home(edge.target())
            });
            let edge = dag.edge(id);
            let weight = edge.weight.saturating_mul(if is_inner { INNER_EDGE } else { 1 });
            let gap = edge.min_span.try_into().unwrap_or(i32::MAX);
            self.system.require(edge.source.get(), edge.target.get(), gap, weight);
            self.add_pull(edge.source, weight);
            self.add_pull(edge.target, weight);
            let Some(given) = input.edges().get(id.index()) else { continue };
            let [from, to] = [given.source(), given.target()].map(home);
            for (cluster, ends) in [(from, 1), (to, 1), (self.clusters.common(from, to), -2)] {
                cluster.into_iter().for_each(|it| self.leaving[it] += ends * i64::from(weight));
            }
        }
    }

    /// Each cluster gets a variable for its top layer and one for its bottom layer.
    fn compact_clusters(&mut self) {
        let input = self.input;
        let mut borders: Vec<[u32; 2]> = Vec::with_capacity(input.clusters().len());
        for id in self.clusters.ids().rev() {
            let inner = self.leaving[id];
            self.clusters.parent(id).into_iter().for_each(|parent| self.leaving[parent] += inner);
        }
        // What a layer of height costs, and the same summed with that of the clusters round it.
        let mut prices: Vec<[u32; 2]> = Vec::with_capacity(input.clusters().len());
        for (cluster, leaving) in input.clusters().iter().zip(std::mem::take(&mut self.leaving)) {
            let around = cluster.parent().map_or(0, |parent| prices[parent][1]);
            let leaving = u32::try_from(leaving).unwrap_or(u32::MAX);
            let price = leaving.saturating_add(around.min(MOST_FOR_PARENTS) + CLUSTER_HEIGHT);
            prices.push([price, price.saturating_add(around)]);
            let [top, bottom] = [(); 2].map(|()| self.system.add_variable());
            self.system.require(top, bottom, 0, price);
            if let Some(parent) = cluster.parent() {
                self.enclose(borders[parent], [top, bottom]);
            }
            borders.push([top, bottom]);
        }
        for (id, node) in input.node_ids().zip(input.nodes()) {
            if let Some(cluster) = node.cluster() {
                self.enclose(borders[cluster], [self.class(id); 2]);
                self.add_pull(self.ranking.classes.of(id), prices[cluster][1]);
            }
        }
        self.clear_cluster_ends(&borders);
    }

    fn enclose(&mut self, [top, bottom]: [u32; 2], [first, last]: [u32; 2]) {
        self.system.require(top, first, 0, 0);
        self.system.require(last, bottom, 0, 0);
    }

    /// An edge to a whole cluster reads best if it meets the cluster's top. That cannot always be,
    /// so an overlap is a cost and not a fault.
    fn clear_cluster_ends(&mut self, borders: &[[u32; 2]]) {
        let dag = &self.ranking.dag;
        for (id, edge) in self.input.edges_by_id() {
            let mut ends = [edge.source_cluster(), edge.target_cluster()];
            if ends == [None; 2] || dag.is_loop(id) {
                continue;
            }
            if dag.source(id).get() != self.class(edge.source()) {
                ends.reverse();
            }
            let border =
                |end: Option<ClusterId>, side: usize| end.map(|cluster| borders[cluster][side]);
            let above = border(ends[0], 1).unwrap_or(dag.source(id).get());
            let below = border(ends[1], 0).unwrap_or(dag.target(id).get());
            let clear = self.system.add_variable();
            self.system.require(above, clear, dag.min_span(id).min(1) as i32, 0);
            self.system.require(below, clear, 0, CLUSTER_END);
        }
    }

    /// Ties each old node to its old layer, counted from a free origin so that the whole drawing can
    /// make way for a new root. Gives the values for the solver to start from.
    fn old_layers(&mut self) -> Vec<i64> {
        let input = self.input;
        if !input.has_previous() {
            return Vec::new();
        }
        let origin = self.system.add_variable();
        // New nodes start at 0, with room enough above the old ones to push none of them down.
        let room = input.node_ids().filter(|&node| input.previous(node).is_none()).count() as i64;
        let mut start = vec![0; self.system.variable_count()];
        start[origin as usize] = room;
        for node in input.node_ids() {
            let Some(place) = input.previous(node) else { continue };
            let layer = place.layer.index().min(Layering::MAX_LAYERS) as i32;
            let class = self.ranking.classes.of(node);
            self.system.attract(origin, class.get(), layer, self.pull[class]);
            start[class] = room + i64::from(layer);
        }
        start
    }
}
