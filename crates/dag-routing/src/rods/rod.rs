//! Rods, and where their samples lie in the arrays that all of them share.

use std::collections::BTreeMap;
use std::ops::{Index, Range};

use dag_core::internal::End;
use dag_core::{EdgeId, NodeId, Point};

use super::levels::Levels;
use crate::fans::Fans;
use crate::stage::Stage;
use crate::tips;

/// A rod. Those from one node are numbered from left to right, which settles ties among them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RodId(u32);

impl RodId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A fixed end of a rod.
#[derive(Clone, Copy, Debug)]
pub(super) struct Anchor {
    pub(super) point: Point,
    /// The x that it gains for each step down, if it is not free to point anywhere.
    pub(super) slope: Option<f64>,
}

impl Anchor {
    pub(super) fn hinged(point: Point) -> Self {
        Self { point, slope: None }
    }
}

pub(super) struct Rod {
    pub(super) edge: EdgeId,
    pub(super) nodes: [NodeId; 2],
    pub(super) anchors: [Anchor; 2],
    /// The levels strictly between the anchors.
    pub(super) levels: Range<usize>,
    /// The levels that it has samples for, wherever its anchors end up.
    pub(super) allotted: Range<usize>,
    /// Whether the next rod to its left or right joins the same two nodes.
    pub(super) is_parallel: bool,
    first_sample: usize,
}

impl Rod {
    pub(super) fn sample(&self, level: usize) -> usize {
        self.first_sample + level - self.allotted.start
    }

    /// Those of some levels that it has samples for.
    pub(super) fn among(&self, levels: Range<usize>) -> Range<usize> {
        levels.start.max(self.allotted.start)..levels.end.min(self.allotted.end)
    }

    /// Its samples between the anchors.
    pub(super) fn samples(&self) -> Range<usize> {
        self.sample(self.levels.start)..self.sample(self.levels.end)
    }
}

pub(super) struct Rods<'a> {
    pub(super) levels: &'a Levels,
    fans: &'a Fans,
    rods: Vec<Rod>,
    /// By edge.
    ids: Vec<RodId>,
    sample_count: usize,
    /// The corners from a port to an anchor that lies off the node, from the port on.
    pub(super) leads: BTreeMap<(RodId, End), Vec<Point>>,
}

impl<'a> Rods<'a> {
    /// A rod for each edge between layers, anchored at the centres of its nodes.
    pub(super) fn new(stage: Stage<'_>, fans: &'a Fans, levels: &'a Levels) -> Self {
        let (mut rods, mut sample_count) = (Vec::<Rod>::new(), 0);
        let mut ids = vec![RodId::default(); stage.graph.edge_count()];
        for &edge in stage.graph.nodes().flat_map(|node| fans.of(node, End::Source)) {
            let nodes = End::BOTH.map(|end| end.of(stage.graph, edge));
            let rows = nodes.map(|node| stage.scaffold.slot_of(node).first);
            let [top, bottom] = End::BOTH.map(|end| {
                let band = stage.bands.row(rows[end]);
                let may_pass_center = stage.ports.get(edge, end).is_some()
                    || tips::has_whole_sides(stage, nodes[end], end);
                if may_pass_center { [band.top, band.bottom][end] } else { band.center }
            });
            let allotted = levels.between(
                levels.of_row(rows[0]).start..levels.of_row(rows[1]).end,
                top,
                bottom,
            );
            let twin = rods.last_mut().filter(|last| last.nodes == nodes);
            let is_parallel = twin.map(|twin| twin.is_parallel = true).is_some();
            let (anchors, first_sample) =
                (nodes.map(|node| Anchor::hinged(stage.center(node))), sample_count);
            (ids[edge], sample_count) = (RodId(rods.len() as u32), sample_count + allotted.len());
            rods.push(Rod {
                edge,
                nodes,
                anchors,
                levels: allotted.clone(),
                allotted,
                is_parallel,
                first_sample,
            });
        }
        Self { levels, fans, rods, ids, sample_count, leads: BTreeMap::new() }
    }

    /// Moves one end of a rod.
    pub(super) fn anchor(&mut self, id: RodId, end: End, anchor: Anchor) {
        let rod = &mut self.rods[id.index()];
        rod.anchors[end] = anchor;
        let [top, bottom] = rod.anchors.map(|anchor| anchor.point.y);
        rod.levels = self.levels.between(rod.allotted.clone(), top, bottom);
    }

    /// The rod of an edge between layers.
    pub(super) fn of(&self, edge: EdgeId) -> RodId {
        self.ids[edge]
    }

    /// The edges of which `node` is this end, from left to right.
    pub(super) fn fan(&self, node: NodeId, end: End) -> &'a [EdgeId] {
        self.fans.of(node, end)
    }

    pub(super) fn len(&self) -> usize {
        self.rods.len()
    }

    pub(super) fn sample_count(&self) -> usize {
        self.sample_count
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = RodId> + Clone + use<> {
        (0..self.rods.len() as u32).map(RodId)
    }

    pub(super) fn numbered(&self) -> impl Iterator<Item = (RodId, &Rod)> + Clone {
        self.ids().zip(&self.rods)
    }

    pub(super) fn y(&self, level: usize) -> f64 {
        self.levels.ys[level]
    }

    /// The heights of a rod's samples.
    pub(super) fn ys(&self, rod: &Rod) -> &[f64] {
        &self.levels.ys[rod.levels.clone()]
    }
}

impl Index<RodId> for Rods<'_> {
    type Output = Rod;
    fn index(&self, id: RodId) -> &Rod {
        &self.rods[id.index()]
    }
}
