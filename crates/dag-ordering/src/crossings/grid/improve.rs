//! Local search on the grid: passes that reinsert every node, and rounds that first add layers to
//! make room and then close them up again.

use dag_core::internal::{MergeSort, Rng};
use dag_core::{EdgeId, Item, Layer, NodeId};

use super::reinsert::{Prices, Reinserter};
use super::{Grid, Rows, Side, Skeleton, bounds, focus, groups, layers};
use crate::crossings::meter::Meter;
use crate::crossings::plan::Plan;
use crate::crossings::skeleton::node_layers;

/// How many layers a node may move in a pass. More gains next to nothing.
const REACH: usize = 4;

/// Among so many, nobody sees the 3% that a second split saves.
const MANY_CROSSINGS: u64 = 100;

/// About how many steps one pass takes, without building the grid to find out. Without end
/// if the costs of one move might not fit the grid's 32-bit sums.
pub(in crate::crossings) fn steps_per_pass(skeleton: &Skeleton, layers: &[Layer]) -> u64 {
    let count = |links: &[EdgeId]| {
        links.iter().map(|&link| u64::from(skeleton.links[link].count)).sum::<u64>()
    };
    let loads = NodeId::range(skeleton.node_count()).map(|node| {
        Side::BOTH.map(|side| count(skeleton.adjacent(node, side))).iter().sum::<u64>()
    });
    let layer_count = layers.iter().max().map_or(0, |last| last.index() + 1);
    // A best route crosses no more than it would by going round the outside, unless clusters make
    // it cross everything in every gap.
    let rounds = if skeleton.constraints.clusters.is_empty() { 1 } else { layer_count as u64 };
    let lines = loads.clone().sum::<u64>() + skeleton.line_count() as u64;
    if loads.max().unwrap_or(0).saturating_mul(lines).saturating_mul(rounds)
        >= bounds::FORBIDDEN as u64
    {
        return u64::MAX;
    }
    let mut changes = vec![0_i64; layer_count + 1];
    let strands = EdgeId::range(skeleton.links.len()).filter_map(|it| skeleton.strand(it, layers));
    let borders = skeleton.constraints.clusters.extents_on(layers).into_iter().flatten();
    let cells = (layers.iter().map(|&layer| (layer, layer)))
        .chain(strands.map(|strand| (strand.first, strand.last)))
        .chain(borders.flat_map(|extent| [extent; 2]));
    cells.for_each(|(first, last)| {
        changes[first] += 1;
        changes[last.index() + 1] -= 1;
    });
    let widths = changes.iter().scan(0, |width, change| {
        *width += change;
        Some(*width as u64)
    });
    // Each cell lies on a link, which is routed from both of its ends.
    let cells = widths.map(|width| width.saturating_mul(width + 16)).fold(0, u64::saturating_add);
    cells.saturating_mul(3).saturating_add(50 * skeleton.links.len() as u64)
}

/// Improves on `items`. `found` hears the items and the
/// crossings of each drawing that is worth judging.
pub(in crate::crossings) fn improve(
    skeleton: &Skeleton,
    items: &[Item],
    plan: &Plan,
    rng: &mut Rng,
    meter: &mut Meter,
    mut found: impl FnMut(&[Item], u64, &mut Rng),
) {
    let steps_per_pass = steps_per_pass(skeleton, &node_layers(skeleton.node_count(), items));
    let (nodes, move_layers) = (NodeId::range(skeleton.node_count()).collect(), !plan.keeps_layers);
    let mut search =
        Search { skeleton, plan, nodes, reinserter: Reinserter::default(), rng, meter };
    let rows = Rows::from_items(items);
    // Falling nodes travel through a good part of the layers.
    let steps_per_split = steps_per_pass.saturating_mul(10 + rows.len() as u64 / 8);
    let will_split = move_layers && plan.splits > 0 && steps_per_split < search.meter.left();

    let mut grid = Grid::new(skeleton, &rows);
    let reach = if move_layers { REACH } else { 0 };
    let prices = Prices { reach, length: plan.length_price, depth: 0, skips_idle: false };
    if plan.focuses && !will_split {
        search.focus(&mut grid, Prices { skips_idle: skeleton.is_plain(), ..prices });
    } else {
        (0..if will_split { 1 } else { plan.passes }).for_each(|_| search.pass(&mut grid, prices));
    }
    // A split does this at its own end, and may need the steps that it would take here.
    if move_layers && (!will_split || grid.cost() == 0) {
        search.take_up_slack(&mut grid);
    }
    let mut latest = search.finish(grid, move_layers, &mut found);
    for _ in 0..if will_split { plan.splits } else { 0 } {
        if latest.crossings == 0 || search.meter.left() < steps_per_split {
            break;
        }
        let grid = search.split(&latest.rows);
        let before = std::mem::replace(&mut latest, search.finish(grid, true, &mut found));
        if plan.stops_when_idle && latest.crossings >= before.crossings.min(MANY_CROSSINGS) {
            break;
        }
    }
}

/// A grid at rest.
struct Finished {
    rows: Rows,
    crossings: u64,
}

struct Search<'a, 'm> {
    skeleton: &'a Skeleton,
    plan: &'a Plan,
    nodes: Vec<NodeId>,
    reinserter: Reinserter,
    rng: &'a mut Rng,
    meter: &'a mut Meter<'m>,
}

impl<'a> Search<'a, '_> {
    fn reinsert(&mut self, grid: &mut Grid, node: NodeId, prices: Prices) {
        let group = self.skeleton.constraints.group(node);
        if let Some(group) = group {
            groups::shift(&mut self.reinserter, grid, group, prices, self.rng);
        }
        let window = bounds::window(grid, &[node], if group.is_some() { 0 } else { prices.reach });
        self.reinserter.reinsert(grid, node, window, prices, self.rng);
        self.meter.spend(std::mem::take(&mut self.reinserter.steps));
    }

    /// Reinserts, in random order, the nodes that have a crossing and some of the others.
    fn pass(&mut self, grid: &mut Grid, prices: Prices) {
        let (cost, by_node) = grid.cost_by_node();
        if cost == 0 {
            return;
        }
        // Those only drift, which under constraints is often the one way to a gain.
        let drift = if self.skeleton.is_plain() { 0.2 } else { 0.5 };
        self.rng.shuffle(&mut self.nodes);
        for index in 0..self.nodes.len() {
            let node = self.nodes[index];
            if self.meter.left() > 0 && (by_node[node] > 0 || self.rng.chance(drift)) {
                self.reinsert(grid, node, prices);
            }
        }
    }

    /// Reinserts the most promising nodes, in rounds that double the time taken, for as long as that pays.
    fn focus(&mut self, grid: &mut Grid, prices: Prices) {
        let (mut tries, mut last) = (vec![0_u8; self.nodes.len()], None);
        while self.meter.left() > 0 {
            let (cost, by_node) = grid.cost_by_node();
            // The cheapest moves come first, and say little about the others.
            let tried = tries.iter().filter(|&&it| it > 0).count();
            let is_sampled = 2 * tried >= by_node.iter().filter(|&&it| it > 0).count();
            if cost == 0
                || last.is_some_and(|last| is_sampled && self.meter.has_dried_up(last, cost))
            {
                return;
            }
            last = Some(self.meter.milestone(cost));
            let end = 2 * self.meter.elapsed();
            self.meter.spend(2 * grid.rows.iter().map(|row| row.cells.len() as u64).sum::<u64>());
            for node in focus::by_promise(grid, &by_node, &tries, prices.reach) {
                if self.meter.elapsed() > end || self.meter.left() == 0 {
                    break;
                }
                self.reinsert(grid, node, prices);
                tries[node] = tries[node].saturating_add(1);
            }
        }
    }

    /// Reinserts the nodes that can change layers, in the order that `nodes` has. When all are to fall one
    /// way, only those that have room there.
    fn settle(&mut self, grid: &mut Grid, prices: Prices) {
        for index in 0..self.nodes.len() {
            let node = self.nodes[index];
            let (layer, window) = (grid.layer(node), bounds::window(grid, &[node], prices.reach));
            let can_rise = *window.start() < layer && prices.depth >= 0;
            let can_sink = layer < *window.end() && prices.depth <= 0;
            let is_grouped = self.skeleton.constraints.group(node).is_some();
            if self.meter.left() > 0 && (can_rise || can_sink || is_grouped) {
                self.reinsert(grid, node, prices);
            }
        }
    }

    /// Doubles the layers near crossings and uses the room. Then lets all nodes fall up or down, the
    /// nearest first, as far as is worth it, drops the layers left empty, and pulls the links tight.
    fn split(&mut self, rows: &Rows) -> Grid<'a> {
        let (skeleton, length) = (self.skeleton, self.plan.length_price);
        let crossed = Grid::new(skeleton, rows).crossed_gaps();
        let is_split =
            |gap: usize| crossed.iter().take(gap + 2).skip(gap.saturating_sub(1)).any(|&is| is);
        let mut grid = Grid::new(skeleton, &layers::split(rows, skeleton, self.rng, is_split));
        self.pass(
            &mut grid,
            Prices { reach: REACH, length: length / 3, depth: 0, skips_idle: false },
        );

        if !skeleton.constraints.clusters.is_empty() {
            // A cluster cannot fall, and would hold on to the added layers. So the unused go first.
            self.pass(&mut grid, Prices { reach: REACH, length, depth: 0, skips_idle: false });
            grid = Grid::new(skeleton, &layers::squeeze(&grid.to_rows(), skeleton));
        }
        let (added, sign) =
            (grid.rows.len().saturating_sub(rows.len()), if self.rng.chance(0.5) { 1 } else { -1 });
        self.nodes.merge_sort_by_key(|&node| sign * grid.layer(node) as i64);
        self.settle(
            &mut grid,
            Prices { reach: added, length: 0, depth: sign * length * 3 / 2, skips_idle: false },
        );

        grid = Grid::new(skeleton, &layers::squeeze(&grid.to_rows(), skeleton));
        self.nodes.reverse();
        self.settle(&mut grid, Prices { reach: rows.len(), length, depth: 0, skips_idle: false });
        self.take_up_slack(&mut grid);
        grid
    }

    /// Reinserts the nodes that were left behind when their neighbours moved. Length costs the
    /// least that it can, so that no crossing is paid for it.
    fn take_up_slack(&mut self, grid: &mut Grid) {
        let skeleton = self.skeleton;
        let prices = Prices { reach: REACH, length: 1, depth: 0, skips_idle: false };
        for index in 0..self.nodes.len() {
            let node = self.nodes[index];
            let is_slack = |&link: &EdgeId| {
                let [upper, lower] = skeleton.links[link].ends.map(|end| grid.layer(end));
                lower - upper > skeleton.links[link].min_span.max(1) as usize
            };
            let [above, below] = Side::BOTH.map(|side| skeleton.adjacent(node, side));
            let pulling = if above.len() >= below.len() { above } else { below };
            if self.meter.left() > 0 && above.len() != below.len() && pulling.iter().all(is_slack) {
                self.reinsert(grid, node, prices);
            }
        }
    }

    fn finish(
        &mut self,
        grid: Grid,
        may_squeeze: bool,
        found: &mut impl FnMut(&[Item], u64, &mut Rng),
    ) -> Finished {
        let (mut rows, mut crossings) = (grid.to_rows(), grid.cost());
        if may_squeeze {
            let squeezed = layers::squeeze(&rows, self.skeleton);
            if squeezed != rows {
                rows = squeezed;
                crossings = Grid::new(self.skeleton, &rows).cost();
            }
        }
        found(&rows.to_items(self.skeleton), crossings, self.rng);
        Finished { rows, crossings }
    }
}
