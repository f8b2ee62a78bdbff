//! Lanes round a node, for edges whose ports face sideways or backward.

use std::collections::BTreeMap;

use dag_core::internal::{Fit, ResolvedPort};
use dag_core::{Graph, NodeId, NodeShape, Point, Scene, Side};

use super::{Flats, Reaches};

/// The least room between two lanes, whatever the edge gap.
const NARROWEST: f64 = 2.0;

/// How many lanes a node has on each side: for the edges that head down, and for those that head up.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lanes([[u32; 4]; 2]);

impl Lanes {
    /// Counts the lanes and makes room for them. An edge that could go round either side gets a
    /// lane on both, as the better one is only known once the nodes are placed.
    pub(super) fn reserve(
        graph: &Graph,
        scene: &Scene,
        flats: &Flats,
        reaches: &mut Reaches<'_>,
    ) -> BTreeMap<NodeId, Self> {
        let mut all = BTreeMap::<NodeId, Self>::new();
        for &edge in scene.edges.keys() {
            let facings = match flats.arch_side(edge) {
                Some(side) => [side; 2],
                None if reaches.scaffold.links_of(edge).is_empty() => continue,
                None => [Side::Bottom, Side::Top],
            };
            let ends =
                [graph.source(edge), graph.target(edge)].into_iter().zip(scene.ports(graph, edge));
            for ((node, port), facing) in ends.zip(facings) {
                let ways = [-1.0, 1.0].map(|lean| {
                    let port = ResolvedPort::of(port, scene.nodes[node].size, facing, lean);
                    [flank(&port, facing, lean), (port.side != facing).then_some(port.side)]
                });
                for side in
                    Side::ALL.into_iter().filter(|&side| ways.as_flattened().contains(&Some(side)))
                {
                    all.entry(node).or_default().take(facing, side);
                }
            }
        }
        for (&node, lanes) in &all {
            let reach = reaches.of(node);
            Side::ALL.into_iter().for_each(|side| reach[side] += lanes.depth(side, scene));
        }
        all
    }

    pub(crate) fn count(&self, facing: Side, side: Side) -> u32 {
        self.0[usize::from(facing == Side::Top)][side as usize]
    }

    /// Adds a lane, and gives how many there were.
    pub(crate) fn take(&mut self, facing: Side, side: Side) -> u32 {
        let count = &mut self.0[usize::from(facing == Side::Top)][side as usize];
        *count += 1;
        *count - 1
    }

    /// How far from the node a lane runs. Edges that head up take the outer ones.
    pub(crate) fn distance(&self, facing: Side, side: Side, lane: u32, scene: &Scene) -> f64 {
        let inner = if facing == Side::Top { self.count(Side::Bottom, side) } else { 0 };
        ResolvedPort::FIRST_LANE + f64::from(inner + lane) * pitch(scene)
    }

    /// How far from the node the outermost lane on a side runs, or 0.
    pub(crate) fn depth(&self, side: Side, scene: &Scene) -> f64 {
        let count = self.count(Side::Bottom, side) + self.count(Side::Top, side);
        count.checked_sub(1).map_or(0.0, |last| self.distance(Side::Bottom, side, last, scene))
    }
}

/// The room between two lanes.
fn pitch(scene: &Scene) -> f64 {
    scene.spacing.edge_gap.max(NARROWEST)
}

/// The side of the node that an edge passes on its way from the port toward `facing`, if any.
pub(crate) fn flank(port: &ResolvedPort, facing: Side, lean: f64) -> Option<Side> {
    let toward = if port.point.x == 0.0 { lean } else { port.point.x };
    match port.side {
        Side::Left | Side::Right => Some(port.side),
        side if side == facing => None,
        _ => Some(if toward < 0.0 { Side::Left } else { Side::Right }),
    }
}

/// Where a route touches the node if it ends `shift` to the right of, or below, its port's middle.
pub(crate) fn landing(shape: &NodeShape, port: &ResolvedPort, shift: f64) -> Point {
    let outward = port.side.outward();
    let point = port.point + port.side.axis() * shift;
    // From `from` toward the point, until the outline is in the way.
    let toward = |from: Point, step: Point, length: f64| {
        Some(from + step * shape.outline.exit(shape.size, from, from + step)?.min(length))
    };
    let radial = || toward(Point::default(), point, 1.0);
    // A line at a right angle may miss a narrow outline, or meet it only beyond the point.
    let is_inside = |&at: &Point| {
        shape.outline.exit(shape.size, Point::default(), at).is_none_or(|share| share > 0.999)
    };
    let out = point.dot(outward);
    match port.fit {
        Fit::Exact => None,
        Fit::Radial => radial(),
        Fit::Square => {
            toward(point - outward * out, outward, out).filter(is_inside).or_else(radial)
        }
    }
    .unwrap_or(point)
}
