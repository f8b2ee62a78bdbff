//! Takes a node out with all its links, and puts it back on the layer and in the slot where it costs
//! least, each link along its best route. This is star insertion with routes that may only descend.

use std::ops::{Range, RangeInclusive};

use dag_core::internal::{MergeSort, Rng};
use dag_core::{ClusterId, EdgeId, ItemKind, NodeId};

use super::bounds::{self, FORBIDDEN};
use super::distance::{Walker, depart};
use super::edit::{Arrival, Edit};
use super::{Grid, Side, ports};

/// What a move weighs, in hundredths of a crossing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Prices {
    /// How many layers a node may move at once.
    pub(super) reach: usize,
    /// For each layer that a link of weight 1 spans.
    pub(super) length: i64,
    /// For each layer that the node lies further down.
    pub(super) depth: i64,
    /// Whether a move that gains nothing is left out. That saves a fifth of the time, but the search no
    /// longer drifts. It holds only where nothing but crossings has a cost.
    pub(super) skips_idle: bool,
}

const CROSSING: i64 = 100;

/// A heavier link is as short as it can be anyway, and the prices stay far from overflow.
const HEAVIEST: u32 = 1 << 12;

/// What a move costs besides the slots that it measures, in steps: to begin it, and for each row
/// that a route passes or that is renumbered. They make a step take about equally long in any graph.
const STEPS_PER_MOVE: usize = 40;
pub(super) const STEPS_PER_ROW: usize = 10;

/// One link of the lifted node.
#[derive(Clone, Copy)]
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
    /// The start and end of its part of `Reinserter::routes`.
    route: [usize; 2],
}

/// The working memory of moves.
#[derive(Default)]
pub(super) struct Reinserter {
    /// The steps taken, for the caller to collect.
    pub(super) steps: u64,
    rays: Vec<Ray>,
    /// The first layer that the move touches, and how many slots lie above each layer from there on.
    top: usize,
    slots_above: Vec<usize>,
    /// The first and last layer that held the node or its links.
    touched: [usize; 2],
    costs: Vec<i32>,
    /// What it costs for the node to stand in each slot.
    totals: Vec<i32>,
    open: Vec<Option<ClusterId>>,
    walker: Walker,
    /// From the node outwards: twice each slot, then twice the anchor's place plus one.
    routes: Vec<u32>,
    edit: Edit,
}

impl Reinserter {
    /// Moves a node to the best place in the layers of `window`, and says whether there was one. If
    /// its own layer is among them, that adds no crossing except as `prices` pay for it.
    pub(super) fn reinsert(
        &mut self,
        grid: &mut Grid,
        node: NodeId,
        window: RangeInclusive<usize>,
        prices: Prices,
        rng: &mut Rng,
    ) -> bool {
        let old_layer = grid.layer(node);
        let at_ports = crossings_at_ports(grid, node, |side| ports::exits(grid, node, side));
        let crossings = self.lift(grid, node, &window, prices.skips_idle);
        self.measure(grid, node, &window);
        let Some((layer, slot)) = self.choose(grid, window.clone(), prices, rng) else {
            self.edit.undo(grid);
            return false;
        };
        let least = i64::from(self.totals[self.slots_of(layer)][slot as usize]);
        if layer == old_layer && Some(least) == crossings {
            self.edit.undo(grid);
            return true;
        }
        self.trace(grid, layer, slot, rng.chance(0.5));

        // Each route was found alone, so only now does it show whether they leave the node in turn.
        let added = crossings_at_ports(grid, node, |side| self.exits(side)) - at_ports;
        let total = |layer, slot: u32| i64::from(self.totals[self.slots_of(layer)][slot as usize]);
        let gained = || total(old_layer, grid.place(node)) - total(layer, slot);
        if added > 0 && (!window.contains(&old_layer) || added > gained()) {
            self.edit.undo(grid);
            return false;
        }
        self.lay(grid, node, layer, slot);
        true
    }

    /// The price of the best place in each layer of `window` that has one. The node stays where it is.
    pub(super) fn quote(
        &mut self,
        grid: &mut Grid,
        node: NodeId,
        window: &RangeInclusive<usize>,
        prices: Prices,
    ) -> Vec<Option<i64>> {
        self.lift(grid, node, window, false);
        self.measure(grid, node, window);
        self.edit.undo(grid);
        let per_layer = self.price_per_layer(grid, prices);
        window.clone().map(|layer| Some(self.cheapest(layer, per_layer)?.0)).collect()
    }

    /// Takes the node and its links out of the grid, and returns their crossings if it `counts`.
    fn lift(
        &mut self,
        grid: &mut Grid,
        node: NodeId,
        window: &RangeInclusive<usize>,
        counts: bool,
    ) -> Option<i64> {
        let mut touched = [grid.layer(node); 2];
        self.rays.clear();
        for side in Side::BOTH {
            for &link in grid.skeleton.adjacent(node, side) {
                let anchor = grid.skeleton.links[link].ends[side];
                let (anchor_layer, anchor_place) = (grid.layer(anchor), grid.place(anchor));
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
        let crossings = self.edit.lift(grid, node, counts);
        self.touched = touched;
        self.top = touched[0].min(*window.start());
        self.slots_above.clear();
        self.slots_above.push(0);
        let rows = grid.rows[self.top..=touched[1].max(*window.end())].iter();
        self.slots_above.extend(rows.scan(0, |sum, row| {
            *sum += row.cells.len() + 1;
            Some(*sum)
        }));
        crossings
    }

    /// Where the totals of a layer are.
    fn slots_of(&self, layer: usize) -> Range<usize> {
        self.slots_above[layer - self.top]..self.slots_above[layer - self.top + 1]
    }

    /// Where a ray's costs for one layer are.
    fn costs_of(&self, ray: &Ray, layer: usize) -> Range<usize> {
        let (slots, skipped) = (self.slots_of(layer), self.slots_above[ray.top_layer - self.top]);
        ray.costs + slots.start - skipped..ray.costs + slots.end - skipped
    }

    /// Finds what it costs to reach each slot from each anchor, and so to stand there.
    fn measure(&mut self, grid: &Grid, node: NodeId, window: &RangeInclusive<usize>) {
        let slots = self.slots_above[self.slots_above.len() - 1];
        self.totals.resize(slots, 0);
        let wanted = self.slots_of(*window.start()).start..self.slots_of(*window.end()).end;
        self.totals[wanted].fill(0);
        let (mut used, mut rows) = (0, self.slots_above.len());
        for index in 0..self.rays.len() {
            let ray = &mut self.rays[index];
            let [top, bottom] = match ray.side {
                Side::Above => [ray.anchor_layer + 1, *window.end()],
                Side::Below => [*window.start(), ray.anchor_layer - 1],
            };
            (ray.costs, ray.top_layer) = (used, top);
            rows += ray.anchor_layer.abs_diff(top);
            used = self.costs_of(&self.rays[index], bottom).end;
            if self.costs.len() < used {
                self.costs.resize(used, 0);
            }
            self.measure_ray(grid, node, index, bottom - top, window);
        }
        for layer in window.clone().filter(|_| !grid.skeleton.is_plain()) {
            let slots = self.slots_of(layer);
            bounds::charge_standing(grid, node, layer, &mut self.totals[slots]);
        }
        // Renumbering a cell takes half as long as measuring a slot.
        self.steps += (used + slots / 2 + STEPS_PER_ROW * rows + STEPS_PER_MOVE) as u64;
    }

    /// Goes from a ray's anchor to the next row, and on over so many `gaps`.
    fn measure_ray(
        &mut self,
        grid: &Grid,
        node: NodeId,
        index: usize,
        gaps: usize,
        window: &RangeInclusive<usize>,
    ) {
        let ray = &self.rays[index];
        let (heading, count) = (ray.side.opposite(), grid.skeleton.links[ray.link].count as i32);
        let first = self.costs_of(ray, heading.step(ray.anchor_layer, 1));
        let segments = &grid.rows[ray.anchor_layer].segments[heading];
        depart(segments, ray.anchor_place, &mut self.costs[first.clone()]);
        let is_plain = grid.skeleton.is_plain();
        if !is_plain {
            ports::charge_leaving(grid, ray.link, heading, &mut self.costs[first.clone()]);
            bounds::open_clusters(grid.skeleton, ray.link, &mut self.open);
        }
        let mut here = first;
        for gap in 0..=gaps {
            let layer = heading.step(ray.anchor_layer, gap + 1);
            if window.contains(&layer) {
                let slots = self.slots_of(layer);
                let totals = self.totals[slots].iter_mut().zip(&self.costs[here.clone()]);
                totals.for_each(|(total, cost)| *total += cost * count);
            }
            if gap < gaps {
                let beyond = heading.step(layer, 1);
                let next = self.costs_of(ray, beyond);
                let both = [std::mem::replace(&mut here, next.clone()), next];
                if let Ok([costs, next]) = self.costs.get_disjoint_mut(both) {
                    if !is_plain {
                        bounds::charge_passing(grid, node, &self.open, layer, costs);
                    }
                    let rows = [&grid.rows[layer], &grid.rows[beyond]];
                    self.walker.advance(rows, heading, costs, next);
                }
            }
        }
    }

    /// What it costs that the lifted node lies one layer further down.
    fn price_per_layer(&self, grid: &Grid, prices: Prices) -> i64 {
        let weight = |ray: &Ray| i64::from(grid.skeleton.links[ray.link].weight.min(HEAVIEST));
        let pull: i64 = self.rays.iter().map(|ray| weight(ray) * [1, -1][ray.side]).sum();
        (prices.depth + prices.length * pull) * grid.skeleton.crossing_cost() as i64
    }

    /// The least price in a layer and the total that has it, unless no slot is allowed.
    fn cheapest(&self, layer: usize, per_layer: i64) -> Option<(i64, i32)> {
        let least = self.totals[self.slots_of(layer)].iter().copied().min()?;
        (least < FORBIDDEN).then(|| (i64::from(least) * CROSSING + layer as i64 * per_layer, least))
    }

    fn choose(
        &self,
        grid: &Grid,
        window: RangeInclusive<usize>,
        prices: Prices,
        rng: &mut Rng,
    ) -> Option<(usize, u32)> {
        let per_layer = self.price_per_layer(grid, prices);
        let mut best = (i64::MAX, 0, None);
        for layer in window {
            let found = self.cheapest(layer, per_layer).filter(|&(price, _)| price <= best.0);
            let Some((price, least)) = found else { continue };
            let totals = self.totals[self.slots_of(layer)].iter();
            for (_, slot) in totals.zip(0..).filter(|&(&total, _)| total == least) {
                // Ties are drawn by lot, so that the search can drift to where a gain is.
                best = best.min((price, rng.next_u64(), Some((layer, slot))));
            }
        }
        best.2
    }

    /// Finds each ray's route, and sorts the rays from left to right. All settle ties the same way,
    /// and so cross each other only where they may not use the same slots.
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
            self.rays[index].route = [start, self.routes.len()];
        }
        self.rays.merge_sort_by(|a, b| {
            let route = |ray: &Ray| (ray.side as u8, &self.routes[ray.route[0]..ray.route[1]]);
            let turn = |ray: &Ray| (ports::turn(grid.skeleton, ray.link, ray.side), ray.link);
            route(a).cmp(&route(b)).then_with(|| turn(a).cmp(&turn(b)))
        });
    }

    /// As [`ports::exits`], for the traced routes: a number that grows from left to right.
    fn exits(&self, side: Side) -> Vec<(u32, EdgeId)> {
        let rays = self.rays.iter().filter(|ray| ray.side == side);
        rays.zip(0..).map(|(ray, place)| (place, ray.link)).collect()
    }

    fn lay(&mut self, grid: &mut Grid, node: NodeId, layer: usize, slot: u32) {
        let Edit { arrivals, landings, .. } = &mut self.edit;
        arrivals.clear();
        landings.clear();
        let occupant = ItemKind::Node(node);
        arrivals.push(Arrival { layer: layer as u32, slot, occupant, from: None });
        for ray in &self.rays {
            let mut tip = 0;
            for (code, distance) in self.routes[ray.route[0]..ray.route[1] - 1].iter().zip(1..) {
                let (layer, occupant) =
                    (ray.side.step(layer, distance) as u32, ItemKind::Strand(ray.link));
                arrivals.push(Arrival { layer, slot: code / 2, occupant, from: Some(tip) });
                tip = arrivals.len() - 1;
            }
            landings.push((tip, ray.anchor, grid.skeleton.links[ray.link].count as i32));
        }
        grid.layers[node] = layer as u32;
        self.edit.lay(grid, self.touched[0].min(layer)..=self.touched[1].max(layer));
    }
}

/// What it costs that links with these `exits` leave a node out of turn.
fn crossings_at_ports(
    grid: &Grid,
    node: NodeId,
    exits: impl Fn(Side) -> Vec<(u32, EdgeId)>,
) -> i64 {
    if grid.skeleton.is_plain() {
        return 0;
    }
    let on = |side| {
        let price = ports::price(grid.skeleton, node, side)?;
        Some(i64::from(price) * ports::crossings(grid.skeleton, side, exits(side)))
    };
    Side::BOTH.into_iter().filter_map(on).sum()
}
