//! Rods, and where their samples lie in the arrays of a section.

use std::ops::{Index, IndexMut, Range};

use dag_core::Point;
use dag_core::internal::{Buckets, End};

use super::levels::Levels;
use super::sections::{Section, Span};
use crate::stage::Stage;

/// A rod, numbered within its section from the top down and from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RodId(u32);

impl RodId {
    pub(super) fn new(number: u32) -> Self {
        Self(number)
    }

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

    pub(super) fn clamped(point: Point, slope: f64) -> Self {
        Self { point, slope: Some(slope) }
    }
}

pub(super) struct Rod {
    pub(super) span: Span,
    pub(super) anchors: [Anchor; 2],
    /// The levels strictly between the anchors.
    pub(super) levels: Range<usize>,
    /// The levels that it has samples for, wherever its anchors end up.
    pub(super) allotted: Range<usize>,
    first_sample: usize,
}

impl Rod {
    pub(super) fn sample(&self, level: usize) -> usize {
        self.first_sample + level - self.allotted.start
    }

    pub(super) fn samples(&self) -> Range<usize> {
        self.sample(self.levels.start)..self.sample(self.levels.end)
    }
}

pub(super) struct Rods<'a> {
    pub(super) levels: &'a Levels,
    rods: Vec<Rod>,
    sample_count: usize,
    /// The corners from a port to an anchor that lies off the node, from the port on.
    pub(super) leads: std::collections::BTreeMap<(RodId, End), Vec<Point>>,
}

impl<'a> Rods<'a> {
    /// Anchors each rod at the centres of its nodes, or where it leaves a slot that holds it.
    pub(super) fn new(stage: Stage<'_>, section: &Section<'_>, levels: &'a Levels) -> Self {
        let mut sample_count = 0;
        let mut rod = |span: Span| {
            let rows =
                [stage.scaffold.slot(span.slots[0]).last, stage.scaffold.slot(span.slots[1]).first];
            let [(upper, top), (lower, bottom)] = End::BOTH.map(|end| {
                let (slot, band) = (span.slots[end], stage.bands.row(rows[end]));
                let [near, far] = [[band.bottom, band.top], [band.top, band.bottom]][end];
                match stage.node_in(slot) {
                    None => (Anchor::clamped(Point::new(stage.x(slot), near), 0.0), near),
                    Some(_) => {
                        // A port may lie beyond the centre.
                        let has_port = stage.ports.get(span.edge, end).is_some();
                        let center = Point::new(stage.x(slot), band.center);
                        (Anchor::hinged(center), if has_port { far } else { band.center })
                    }
                }
            });
            let among = levels.of_row(rows[0]).start..levels.of_row(rows[1]).end;
            let allotted = levels.between(among, top, bottom);
            let first_sample = sample_count;
            sample_count += allotted.len();
            Rod { span, anchors: [upper, lower], levels: allotted.clone(), allotted, first_sample }
        };
        let rods = section.spans().iter().map(|&span| rod(span)).collect();
        Self { levels, rods, sample_count, leads: Default::default() }
    }

    /// Moves one end of a rod.
    pub(super) fn anchor(&mut self, id: RodId, end: End, anchor: Anchor) {
        let rod = &mut self.rods[id.index()];
        rod.anchors[end] = anchor;
        let [top, bottom] = rod.anchors.map(|anchor| anchor.point.y);
        rod.levels = self.levels.between(rod.allotted.clone(), top, bottom);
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

    pub(super) fn iter(&self) -> std::slice::Iter<'_, Rod> {
        self.rods.iter()
    }

    pub(super) fn y(&self, level: usize) -> f64 {
        self.levels.ys[level]
    }

    /// The heights of a rod's samples.
    pub(super) fn ys(&self, rod: &Rod) -> &[f64] {
        &self.levels.ys[rod.levels.clone()]
    }

    /// Fills `points` with a rod's anchors and the samples between them.
    pub(super) fn trace(&self, rod: &Rod, xs: &[f64], points: &mut Vec<Point>) {
        points.clear();
        points.push(rod.anchors[0].point);
        points.extend(xs[rod.samples()].iter().zip(self.ys(rod)).map(|(&x, &y)| Point::new(x, y)));
        points.push(rod.anchors[1].point);
    }

    /// For each level, the rods that pass it with their x, from left to right.
    pub(super) fn by_level(&self, xs: &[f64]) -> Buckets<(f64, RodId)> {
        let passes = self.ids().flat_map(|id| {
            let rod = &self[id];
            rod.levels.clone().zip(&xs[rod.samples()]).map(move |(level, &x)| (level, (x, id)))
        });
        let mut levels = Buckets::new(self.levels.ys.len(), passes);
        for level in 0..levels.len() {
            levels[level].sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        levels
    }
}

impl Index<RodId> for Rods<'_> {
    type Output = Rod;
    fn index(&self, id: RodId) -> &Rod {
        &self.rods[id.index()]
    }
}

/// The left or the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hand {
    Left,
    Right,
}

impl Hand {
    pub(super) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The hand on which a step of this sign leads.
    pub(super) fn toward(step: f64) -> Self {
        if step < 0.0 { Self::Left } else { Self::Right }
    }

    pub(super) fn other(self) -> Self {
        [Self::Right, Self::Left][self]
    }

    pub(super) fn sign(self) -> f64 {
        [-1.0, 1.0][self]
    }

    pub(super) fn side(self) -> dag_core::Side {
        [dag_core::Side::Left, dag_core::Side::Right][self]
    }
}

impl<T> Index<Hand> for [T; 2] {
    type Output = T;
    fn index(&self, hand: Hand) -> &T {
        &self[hand as usize]
    }
}

impl<T> IndexMut<Hand> for [T; 2] {
    fn index_mut(&mut self, hand: Hand) -> &mut T {
        &mut self[hand as usize]
    }
}
