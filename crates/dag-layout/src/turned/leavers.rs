//! The ends of edges that must get out of a level.

use std::cmp::Ordering;

use dag_core::internal::End;
use dag_core::{ClusterId, EdgeId, Layer, NodeShape, Point, Port, Side, Size};
use dag_routing::internal::{Exit, Request, plan_exits};

use super::levels::{Level, Levels};
use crate::assemble::Assembled;
use crate::check::cluster_tree;
use crate::geometry::cluster_shape;
use crate::input::EdgeEnd;
use crate::{Error, Input, Options};

/// The room for each further lane of stubs in a gap, and how many times its size the gap may add.
const LANE: f64 = 9.0;
const MOST_WIDENING: f64 = 4.0;

#[derive(Clone, Copy)]
pub(super) struct Leaver {
    pub(super) edge: EdgeId,
    pub(super) end: End,
    /// The end within the level.
    pub(super) inner: EdgeEnd,
    /// The direction in which it leaves, in the finished drawing.
    pub(super) toward: Point,
}

/// For each level, the ends that start in it but belong to an edge of an outer one.
pub(super) fn find(input: &Input, levels: &Levels, layers: &[Vec<Layer>]) -> Vec<Vec<Leaver>> {
    let mut leavers = vec![Vec::new(); layers.len()];
    for ((edge, given), &(home, local)) in input.edges_by_id().zip(&levels.edges) {
        let level = &levels.all[home.index()];
        for end in End::BOTH {
            let Some((start, inner)) = levels.start_of(given.end(end), home) else { continue };
            let lifted = &level.input.edges()[local];
            let layer = |end: End| layers[home.index()][lifted.end(end).node];
            let side = match layer(end).cmp(&layer(end.other())) {
                Ordering::Less => Side::Bottom,
                Ordering::Equal => [Side::Right, Side::Left][end],
                Ordering::Greater => Side::Top,
            };
            let toward = level.options.direction.turn_out(side.outward());
            leavers[start.index()].push(Leaver { edge, end, inner, toward });
        }
    }
    leavers
}

/// Widens the gaps between layers if many stubs may have to run along one.
pub(super) fn make_room_for_lanes(options: &mut Options, leavers: &[Leaver], layers: &[Layer]) {
    let last = layers.iter().max().map_or(0, |last| last.index());
    let (mut nodes, mut lanes) = (vec![0_u32; last + 1], vec![0_u32; last + 2]);
    layers.iter().for_each(|&layer| nodes[layer] += 1);
    for &Leaver { inner, end, .. } in leavers.iter().filter(|it| nodes[layers[it.inner.node]] > 1) {
        lanes[layers[inner.node].index() + [1, 0][end]] += 1;
    }
    let further = lanes[1..=last].iter().max().map_or(0, |most| most.saturating_sub(1));
    let gap = &mut options.spacing.layer_gap;
    *gap = (*gap + (LANE * f64::from(further)).min(MOST_WIDENING * *gap)).min(Size::MAX_LENGTH);
}

/// Plans the exits from the drawing of a turned cluster, and gives the number of each leaver's.
pub(super) fn plan(
    level: &Level,
    assembled: &mut Assembled,
    leavers: &[Leaver],
) -> Result<(Vec<Exit>, Vec<usize>), Error> {
    let Level { input, options: Options { direction, spacing, .. }, .. } = level;
    let (drawing, own) = (&mut assembled.drawing, ClusterId::new(0));
    drawing.turn_in(*direction);
    // A label or a route may stick out of a cluster, but not out of a node.
    drawing.clusters[own] = Some(drawing.bounds());
    let layers: Vec<_> = assembled.slots.iter().map(|slot| slot.layer).collect();
    let extents = cluster_tree(input)?.extents_on(&layers);
    let request = |&Leaver { end, inner, toward, .. }: &Leaver| {
        let EdgeEnd { node, port, cluster, group, .. } = inner;
        let rect = cluster.and_then(|it| drawing.clusters[it]).unwrap_or(drawing.nodes[node]);
        let (mut shape, mut port) = (NodeShape::new(rect.size), port.turned_in(*direction));
        match cluster {
            Some(_) => port = Port::Free,
            None => shape.outline = input.nodes()[node].outline().turned_in(*direction),
        }
        let layers = cluster.and_then(|it| extents[it]).map_or([layers[node]; 2], Into::into);
        let facing = Side::ALL.into_iter().find(|it| it.outward() == direction.turn_in(toward));
        let (facing, usual) = (facing.unwrap_or_default(), end.facing());
        Request { center: rect.center, shape, layers, port, group, facing, usual }
    };
    let requests: Vec<_> = leavers.iter().map(request).collect();
    let shape = cluster_shape(&input.clusters()[own], *direction);
    let planned = plan_exits(drawing, &layers, shape, spacing, &requests);
    drawing.turn_out(*direction);
    Ok(planned)
}
