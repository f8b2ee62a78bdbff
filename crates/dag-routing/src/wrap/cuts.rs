//! The heights at which a drawing can be cut.

use std::ops::RangeInclusive;

use dag_core::internal::MergeSort;
use dag_core::{Drawing, Point, Rect};

use crate::free;

/// A cut keeps this far from all that it must not touch.
const MARGIN: f64 = 1.0;

/// More choice gains nothing.
const MOST_CUTS: usize = 2_048;

/// Each cut costs time and memory for each edge that passes it. Past this many, cuts are fewer.
const MOST_PASSAGES: usize = 4_000_000;

/// A strip across the drawing that holds nothing but edges on their way down.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) above: f64,
    pub(super) below: f64,
    /// How many lines pass it.
    pub(super) lines: usize,
}

impl Cut {
    pub(super) fn y(self) -> f64 {
        self.above.midpoint(self.below)
    }
}

pub(super) struct Cuts {
    /// From the top down.
    pub(super) all: Vec<Cut>,
    pub(super) top: f64,
    pub(super) bottom: f64,
    /// The least and greatest x above each cut, and then below the last.
    extents: Vec<[f64; 2]>,
}

impl Cuts {
    pub(super) fn find(drawing: &Drawing, bounds: Rect) -> Self {
        let (top, bottom) = (bounds.top(), bounds.bottom());
        let steps = drawing.edges.iter().flat_map(|edge| edge.route().control_points().windows(2));
        // Loops, arches and detours round nodes all have a stretch that does not descend.
        let not_down = steps.filter(|step| step[1].y <= step[0].y && step[0] != step[1]);
        let covered = not_down.map(|step| Rect::from_corners(step[0], step[1]));
        let covered = covered.chain(boxes(drawing)).map(|it| [it.top(), it.bottom()]);
        let covered = covered.map(|[top, bottom]| [top - MARGIN, bottom + MARGIN]).collect();
        let free = free::stretches([top, bottom], covered);
        let all = free.map(|[above, below]| Cut {
            above: above - MARGIN,
            below: below + MARGIN,
            lines: 0,
        });
        let mut all: Vec<_> = all.collect();
        let ends = drawing.edges.iter().filter_map(|edge| {
            let points = edge.route().control_points();
            Some([points.first()?, points.last()?].map(|end| piece_at(&all, end.y)))
        });
        let passages: usize = ends.map(|[first, last]| last.saturating_sub(first)).sum();
        let stride = all.len().div_ceil(MOST_CUTS).max(passages.div_ceil(MOST_PASSAGES)).max(1);
        all = all.into_iter().skip(stride / 2).step_by(stride).collect();
        let (extents, lines) = extents(drawing, &all);
        all.iter_mut().zip(lines).for_each(|(cut, lines)| cut.lines = lines);
        Self { all, top, bottom, extents }
    }

    /// The width of the pieces above these cuts together.
    pub(super) fn width(&self, pieces: RangeInclusive<usize>) -> f64 {
        let [left, right] = self.extents[pieces].iter().copied().fold(NOTHING, widen);
        (right - left).max(0.0)
    }
}

/// How many cuts lie above this height.
pub(super) fn piece_at(cuts: &[Cut], y: f64) -> usize {
    cuts.partition_point(|cut| cut.y() < y)
}

/// The least and greatest x of each piece, and how many lines pass each cut.
pub(super) fn extents(drawing: &Drawing, cuts: &[Cut]) -> (Vec<[f64; 2]>, Vec<usize>) {
    let mut passing = vec![Vec::new(); cuts.len()];
    let mut extents = vec![NOTHING; cuts.len() + 1];
    let mut hold = |piece: usize, span| extents[piece] = widen(extents[piece], span);
    boxes(drawing).for_each(|it| hold(piece_at(cuts, it.center.y), [it.left(), it.right()]));
    for edge in &drawing.edges {
        let mut before: Option<(Point, usize)> = None;
        for point in edge.route().points() {
            let piece = piece_at(cuts, point.y);
            hold(piece, [point.x; 2]);
            let Some((from, first)) = before.replace((point, piece)) else { continue };
            for (passed, cut) in cuts.iter().enumerate().take(piece).skip(first) {
                let x = from.lerp(point, (cut.y() - from.y) / (point.y - from.y)).x;
                passing[passed].push(x.to_bits());
                hold(passed, [x; 2]);
                hold(passed + 1, [x; 2]);
            }
        }
    }
    let distinct = |mut xs: Vec<u64>| {
        xs.merge_sort();
        xs.chunk_by(u64::eq).count()
    };
    (extents, passing.into_iter().map(distinct).collect())
}

const NOTHING: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

fn widen(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}

fn boxes(drawing: &Drawing) -> impl Iterator<Item = Rect> {
    free::boxes(drawing).chain(drawing.clusters.iter().flatten().copied())
}
