//! Where the constraints let a lifted node stand and its links pass, and what edges within a layer
//! add to the cost of a slot.

use std::ops::RangeInclusive;

use dag_core::{ClusterId, EdgeId, ItemKind, NodeId};

use super::{Grid, Side, Skeleton};

/// The cost of a slot that may not be used: above that of any route, and far from overflow.
pub(super) const FORBIDDEN: i32 = 1 << 28;

/// The layers within `reach` that these nodes of one layer may move to together.
pub(super) fn window(grid: &Grid, nodes: &[NodeId], reach: usize) -> RangeInclusive<usize> {
    let (skeleton, layer) = (grid.skeleton, grid.layer(nodes[0]));
    let (mut first, mut last) =
        (layer.saturating_sub(reach), (layer + reach).min(grid.rows.len() - 1));
    if reach == 0 {
        return first..=last;
    }
    for &node in nodes {
        let mut keep_clear = |other: NodeId, side: Side, gap: usize| match side {
            Side::Above => first = first.max(grid.layer(other) + gap),
            Side::Below => last = last.min(grid.layer(other) - gap),
        };
        for side in Side::BOTH {
            for link in skeleton.adjacent(node, side).iter().map(|&link| &skeleton.links[link]) {
                keep_clear(link.ends[side], side, link.min_span as usize);
            }
            for (gap, pairs) in skeleton.constraints.above.iter().enumerate() {
                let others = pairs.partners(node)[side].iter().filter(|it| !nodes.contains(it));
                others.for_each(|&other| keep_clear(other, side, gap));
            }
        }
        if let Some(home) = skeleton.constraints.clusters.home(node) {
            (first, last) = (first.max(grid.extents[home][0]), last.min(grid.extents[home][1]));
        }
    }
    first..=last
}

/// Adds to `costs` what it takes for a link of the lifted `node` to pass each slot of a row.
pub(super) fn charge_passing(
    grid: &Grid,
    node: NodeId,
    open: &[Option<ClusterId>],
    layer: usize,
    costs: &mut [i32],
) {
    charge_flat_links(grid, node, layer, grid.skeleton.thickness as i32, costs);
    forbid_clusters(grid, layer, |cluster| open.contains(&cluster), costs);
}

/// Adds to `costs` what it takes for the lifted `node` to stand in each slot of a row.
pub(super) fn charge_standing(grid: &Grid, node: NodeId, layer: usize, costs: &mut [i32]) {
    let (skeleton, constraints) = (grid.skeleton, &grid.skeleton.constraints);
    let is_here = |&other: &NodeId| other != node && grid.layer(other) == layer;
    let price = skeleton.crossing_cost() as i32;
    charge_flat_links(grid, node, layer, price, costs);
    for partner in skeleton.flat_neighbors(node).filter(is_here) {
        let (cells, place) = (&grid.rows[layer].cells, grid.place(partner) as usize);
        let stays = |at: usize| i32::from(!grid.belongs_to(cells[at].occupant, node));
        (0..place).rev().fold(0, |between, at| {
            costs[at] += price * (between + stays(at));
            between + stays(at)
        });
        (place + 1..cells.len()).fold(0, |between, at| {
            costs[at + 1] += price * (between + stays(at));
            between + stays(at)
        });
    }

    let home = constraints.clusters.home(node);
    forbid_clusters(grid, layer, |cluster| cluster == home, costs);
    let [lefts, rights] = constraints.left_of.partners(node).map(|nodes| nodes.iter().copied());
    lefts.filter(is_here).for_each(|left| costs[..=grid.place(left) as usize].fill(FORBIDDEN));
    rights.filter(is_here).for_each(|it| costs[grid.place(it) as usize + 1..].fill(FORBIDDEN));
}

/// The clusters that a link may run directly in: from the homes of its ends out to the one that
/// holds both.
pub(super) fn open_clusters(skeleton: &Skeleton, link: EdgeId, open: &mut Vec<Option<ClusterId>>) {
    let clusters = &skeleton.constraints.clusters;
    let homes = skeleton.links[link].ends.map(|end| clusters.home(end));
    let common = clusters.common(homes[0], homes[1]);
    open.clear();
    open.push(common);
    for home in homes {
        let around = std::iter::successors(home, |&cluster| clusters.parent(cluster));
        open.extend(around.map(Some).take_while(|&cluster| cluster != common));
    }
}

fn forbid_clusters(
    grid: &Grid,
    layer: usize,
    is_open: impl Fn(Option<ClusterId>) -> bool,
    costs: &mut [i32],
) {
    let clusters = &grid.skeleton.constraints.clusters;
    if clusters.is_empty() {
        return;
    }
    let (mut start, mut inside) = (0, None);
    for (cell, next) in grid.rows[layer].cells.iter().zip(1..) {
        let beyond = match cell.occupant {
            ItemKind::ClusterStart(cluster) => Some(cluster),
            ItemKind::ClusterEnd(cluster) => clusters.parent(cluster),
            _ => continue,
        };
        if !is_open(inside) {
            costs[start..next].fill(FORBIDDEN);
        }
        (start, inside) = (next, beyond);
    }
    if !is_open(inside) {
        costs[start..].fill(FORBIDDEN);
    }
}

/// Adds `price` to each slot for each link within the row that would have to go round it.
fn charge_flat_links(grid: &Grid, lifted: NodeId, layer: usize, price: i32, costs: &mut [i32]) {
    for [left, right] in grid.flat_spans(layer, Some(lifted)) {
        costs[left as usize + 1..=right as usize].iter_mut().for_each(|cost| *cost += price);
    }
}
