//! Links that leave a node in a fixed order, because of their ports or because the caller said so.
//! Two that leave the other way round must cross.

use dag_core::internal::MergeSort;
use dag_core::{EdgeId, ItemKind, NodeId};

use super::{Grid, Side, Skeleton};
use crate::crossings::count::inversions;

/// What it costs to break an order that the caller asked for, in crossings: more than a move gains.
const BROKEN_ORDER: i32 = 1 << 8;

/// What two links on a side of a node cost if they leave out of turn, unless any order will do.
pub(super) fn price(skeleton: &Skeleton, node: NodeId, side: Side) -> Option<i32> {
    if skeleton.constraints.is_ordered(node, side) {
        return Some(BROKEN_ORDER);
    }
    let links = skeleton.adjacent(node, side).iter().take_while(|_| skeleton.has_ports());
    let mut turns = links.map(|&link| turn(skeleton, link, side));
    let first = turns.next()?;
    turns.any(|other| other != first).then_some(1)
}

/// Orders the links that lead to `side` at the node that they leave.
pub(super) fn turn(skeleton: &Skeleton, link: EdgeId, side: Side) -> i64 {
    let (near, found) = (side.opposite(), &skeleton.links[link]);
    let is_ordered = skeleton.constraints.is_ordered(found.ends[near], side);
    (i64::from(found.ports[near].0) << 32) + if is_ordered { link.get().into() } else { 0 }
}

/// Adds to `costs` the crossings that a lifted link has with the others of the node that it leaves
/// towards `side`, for each slot of the next row.
pub(super) fn charge_leaving(grid: &Grid, link: EdgeId, side: Side, costs: &mut [i32]) {
    let (skeleton, ends) = (grid.skeleton, grid.skeleton.links[link].ends);
    let Some(price) = price(skeleton, ends[side.opposite()], side) else { return };
    let own = turn(skeleton, link, side);
    let mut changes = vec![0; costs.len()];
    for (place, other) in exits(grid, ends[side.opposite()], side) {
        let cost = price * skeleton.links[other].count as i32;
        let order = turn(skeleton, other, side).cmp(&own);
        changes[0] += cost * i32::from(order.is_lt());
        changes[place as usize + 1] += cost * order as i32;
    }
    costs.iter_mut().zip(changes).fold(0, |sum, (cost, change)| {
        *cost += sum + change;
        sum + change
    });
}

/// The place in the next row of each link on a side of a node, without the lifted ones.
pub(super) fn exits(grid: &Grid, node: NodeId, side: Side) -> Vec<(u32, EdgeId)> {
    let (skeleton, layer) = (grid.skeleton, grid.layer(node));
    let row = &grid.rows[layer];
    let (mut exits, mut nodes) = (Vec::new(), Vec::new());
    let fan = &row.segments[side][row.fan(grid.place(node), side)];
    for segment in fan.iter().filter(|segment| segment.count > 0) {
        match grid.rows[side.step(layer, 1)].cells[segment.far as usize].occupant {
            ItemKind::Strand(link) => exits.push((segment.far, link)),
            ItemKind::Node(other) => nodes.push((other, segment.far)),
            _ => {}
        }
    }
    nodes.merge_sort();
    for &link in skeleton.adjacent(node, side) {
        let found = nodes.binary_search_by_key(&skeleton.links[link].ends[side], |it| it.0);
        exits.extend(found.ok().map(|index| (nodes[index].1, link)));
    }
    exits
}

/// The crossings among links that leave a node towards `side` for these places.
pub(super) fn crossings(skeleton: &Skeleton, side: Side, exits: Vec<(u32, EdgeId)>) -> i64 {
    let keyed = exits.into_iter().map(|(place, link)| (place, turn(skeleton, link, side), link));
    let mut keyed: Vec<_> = keyed.collect();
    keyed.merge_sort();
    let ends = keyed.iter().map(|&(_, turn, link)| (turn, skeleton.links[link].count.into()));
    inversions(&mut ends.collect(), &mut Vec::new()) as i64
}
