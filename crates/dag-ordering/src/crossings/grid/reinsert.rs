//! Takes a node out with all its links, and puts it back on the layer and in the slot where it costs
//! least, each link along its best route. This is star insertion with routes that may only descend.

use std::ops::{Range, RangeInclusive};

use dag_core::internal::Rng;
use dag_core::{EdgeId, NodeId};

use super::distance::{Walker, depart};
use super::edit::{Arrival, Edit};
use super::{Grid, Occupant, Side};

/// What a move weighs, in hundredths of a crossing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Prices {
    /// How many layers a node may move at once.
    pub(super) reach: usize,
    /// For each layer that a link of weight 1 spans.
    pub(super) length: i64,
    /// For each layer that the node lies further down.
    pub(super) depth: i64,
}

const CROSSING: i64 = 100;

/// One link of the lifted node.
struct Ray {
    link: EdgeId,
    /// The side of the node that it leads to.
    side: Side,
    /// Its other end.
    anchor: NodeId,
    anchor_layer: usize,
    anchor_place: u32,
    /// Where its costs start in `Reinserter::costs`: a run of whole rows, the top one first.
    costs: usize,
    top_layer: usize,
    /// Its part of `Reinserter::routes`.
    route: Range<usize>,
}

/// The working memory of moves.
#[derive(Default)]
pub(super) struct Reinserter {
    rays: Vec<Ray>,
    /// The first layer that the move touches, and how many slots lie above each layer from there on.
    top: usize,
    /// The first and last layer that held the node or its links.
    touched: [usize; 2],
    slots_above: Vec<usize>,
    costs: Vec<i32>,
    totals: Vec<i32>,
    walker: Walker,
    /// From the node outwards: twice each slot, then twice the anchor's place plus one.
    routes: Vec<u32>,
    edit: Edit,
}

impl Reinserter {
    /// Never adds a crossing, except as `prices` pay for it. Returns the steps taken.
    pub(super) fn reinsert(
        &mut self,
        grid: &mut Grid,
        node: NodeId,
        prices: Prices,
        rng: &mut Rng,
    ) -> u64 {
        let window = self.lift(grid, node, prices.reach);
        let steps = self.measure(grid, &window);
        let (layer, slot) = self.choose(grid, window, prices, rng);
        self.trace(grid, layer, slot, rng.chance(0.5));
        self.lay(grid, node, layer, slot);
        steps
    }

    /// Takes the node and its links out of the grid, and returns the layers that it may go to.
    fn lift(&mut self, grid: &mut Grid, node: NodeId, reach: usize) -> RangeInclusive<usize> {
        let layer = grid.layer(node);
        let (mut first, mut last) =
            (layer.saturating_sub(reach), (layer + reach).min(grid.rows.len() - 1));
        let mut touched = [layer; 2];
        self.rays.clear();
        for side in Side::BOTH {
            for &link in grid.skeleton.adjacent(node, side) {
                let anchor = grid.skeleton.links[link].ends[side];
                let (anchor_layer, anchor_place) = (grid.layer(anchor), grid.place(anchor));
                let least = grid.skeleton.links[link].min_span as usize;
                match side {
                    Side::Above => first = first.max(anchor_layer + least),
                    Side::Below => last = last.min(anchor_layer - least),
                }
                touched = [
                    touched[0].min(anchor_layer + 1),
                    touched[1].max(anchor_layer.saturating_sub(1)),
                ];
                let (costs, top_layer, route) = Default::default();
                self.rays.push(Ray {
                    link,
                    side,
                    anchor,
                    anchor_layer,
                    anchor_place,
                    costs,
                    top_layer,
                    route,
                });
            }
        }
        self.edit.lift(grid, node);
        self.touched = touched;
        self.top = touched[0].min(first);
        self.slots_above.clear();
        self.slots_above.push(0);
        let rows = grid.rows[self.top..=touched[1].max(last)].iter();
        self.slots_above.extend(rows.scan(0, |sum, row| {
            *sum += row.cells.len() + 1;
            Some(*sum)
        }));
        first..=last
    }

    /// Where a ray's costs for one layer are.
    fn costs_of(&self, ray: &Ray, layer: usize) -> Range<usize> {
        let above = |layer: usize| self.slots_above[layer - self.top];
        let start = |layer| ray.costs + above(layer) - above(ray.top_layer);
        start(layer)..start(layer + 1)
    }

    /// Finds what it costs to reach each slot from each anchor. Returns the steps of the whole move.
    fn measure(&mut self, grid: &Grid, window: &RangeInclusive<usize>) -> u64 {
        let mut used = 0;
        for index in 0..self.rays.len() {
            let ray = &mut self.rays[index];
            let [top, bottom] = match ray.side {
                Side::Above => [ray.anchor_layer + 1, *window.end()],
                Side::Below => [*window.start(), ray.anchor_layer - 1],
            };
            (ray.costs, ray.top_layer) = (used, top);
            let (ray, heading) = (&self.rays[index], self.rays[index].side.opposite());
            used = self.costs_of(ray, bottom).end;
            if self.costs.len() < used {
                self.costs.resize(used, 0);
            }
            let mut layer = heading.step(ray.anchor_layer, 1);
            let mut range = self.costs_of(ray, layer);
            let segments = &grid.rows[ray.anchor_layer].segments[heading];
            depart(segments, ray.anchor_place, &mut self.costs[range.clone()]);
            for _ in top..bottom {
                let next = self.costs_of(ray, heading.step(layer, 1));
                if let Ok([costs, next]) = self.costs.get_disjoint_mut([range, next.clone()]) {
                    let rows = [&grid.rows[layer], &grid.rows[heading.step(layer, 1)]];
                    self.walker.advance(rows, heading, costs, next);
                }
                (layer, range) = (heading.step(layer, 1), next);
            }
        }
        let passes: usize =
            self.rays.iter().map(|ray| ray.anchor_layer.abs_diff(ray.top_layer)).sum();
        (used
            + self.slots_above[self.slots_above.len() - 1] / 2
            + 10 * (passes + self.slots_above.len())
            + 40) as u64
    }

    fn choose(
        &mut self,
        grid: &Grid,
        window: RangeInclusive<usize>,
        prices: Prices,
        rng: &mut Rng,
    ) -> (usize, u32) {
        let links = &grid.skeleton.links;
        let pull = |ray: &Ray| i64::from(links[ray.link].weight.min(1 << 12)) * [1, -1][ray.side];
        let per_layer = prices.depth + prices.length * self.rays.iter().map(pull).sum::<i64>();
        let mut best = (i64::MAX, 0, *window.start(), 0);
        let mut totals = std::mem::take(&mut self.totals);
        for (layer, descent) in window.zip(0..) {
            totals.clear();
            totals.resize(grid.rows[layer].cells.len() + 1, 0);
            for ray in &self.rays {
                let (costs, count) =
                    (&self.costs[self.costs_of(ray, layer)], links[ray.link].count as i32);
                totals.iter_mut().zip(costs).for_each(|(total, cost)| *total += cost * count);
            }
            let least = totals.iter().copied().min().unwrap_or(0);
            let price = i64::from(least) * CROSSING + descent * per_layer;
            if price > best.0 {
                continue;
            }
            for (_, slot) in totals.iter().zip(0..).filter(|&(&total, _)| total == least) {
                // TieBreak are drawn by lot, so that the search can drift to where a gain is.
                best = best.min((price, rng.next_u64(), layer, slot));
            }
        }
        self.totals = totals;
        (best.2, best.3)
    }

    /// Finds each ray's route, and sorts the rays from left to right. All settle ties the same way,
    /// and so never cross each other.
    fn trace(&mut self, grid: &Grid, layer: usize, slot: u32, take_last: bool) {
        self.routes.clear();
        for index in 0..self.rays.len() {
            let (ray, start) = (&self.rays[index], self.routes.len());
            let mut goal = slot;
            for distance in 1..layer.abs_diff(ray.anchor_layer) {
                let passed = ray.side.step(layer, distance);
                let costs = &self.costs[self.costs_of(ray, passed)];
                let segments = &grid.rows[passed].segments[ray.side.opposite()];
                goal = self.walker.retrace(segments, costs, goal, take_last);
                self.routes.push(2 * goal);
            }
            self.routes.push(2 * ray.anchor_place + 1);
            self.rays[index].route = start..self.routes.len();
        }
        self.rays.sort_unstable_by_key(|ray| {
            (ray.side as u8, &self.routes[ray.route.clone()], ray.link)
        });
    }

    fn lay(&mut self, grid: &mut Grid, node: NodeId, layer: usize, slot: u32) {
        let Edit { arrivals, landings, .. } = &mut self.edit;
        arrivals.clear();
        landings.clear();
        arrivals.push(Arrival {
            layer: layer as u32,
            slot,
            occupant: Occupant::Node(node),
            from: None,
        });
        for ray in &self.rays {
            let mut tip = 0;
            for (code, distance) in self.routes[ray.route.start..ray.route.end - 1].iter().zip(1..)
            {
                let (layer, occupant) =
                    (ray.side.step(layer, distance) as u32, Occupant::Link(ray.link));
                arrivals.push(Arrival { layer, slot: code / 2, occupant, from: Some(tip) });
                tip = arrivals.len() - 1;
            }
            landings.push((tip, ray.anchor, grid.skeleton.links[ray.link].count as i32));
        }
        grid.layers[node] = layer as u32;
        self.edit.lay(grid, self.touched[0].min(layer)..=self.touched[1].max(layer));
    }
}
