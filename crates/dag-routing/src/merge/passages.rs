//! Where routes pass the gaps of a drawing: the strips across it in which they can be changed freely.

use dag_core::internal::{Buckets, End, parallel};
use dag_core::{Drawing, EdgeDrawing, EdgeId, Point, Rect};

use crate::bezier::unit;
use crate::free;

/// A long edge is looked at in so many gaps at each end, and in about as many between.
const GAPS_SEEN: usize = 24;

/// How many edges one task looks at.
const BATCH: usize = 256;

/// Keeps the ends of routes out of the gaps.
const MARGIN: f64 = 0.5;

/// An edge in a gap.
#[derive(Clone, Copy, Default)]
pub(super) struct Passage {
    pub(super) gap: usize,
    /// Where it enters and leaves, its direction, and the length of its route up to there.
    pub(super) points: [Point; 2],
    pub(super) headings: [Point; 2],
    pub(super) ways: [f64; 2],
}

pub(super) struct Passages {
    /// The top and bottom of each gap.
    pub(super) gaps: Vec<[f64; 2]>,
    /// For each batch of edges, their passages and lengths.
    batches: Vec<(Buckets<Passage>, Vec<f64>)>,
    /// For each edge and end, the depth up to which it can be merged there.
    limits: Vec<[f64; 2]>,
}

impl Passages {
    /// Looks only at the `wanted` edges.
    pub(super) fn find(drawing: &Drawing, wanted: impl Iterator<Item = EdgeId>) -> Self {
        let count = drawing.edges.len();
        let mut is_wanted = vec![false; count];
        wanted.for_each(|edge| is_wanted[edge] = true);
        let gaps = gaps(drawing);
        // A label must stand beside a line of its own.
        let first_label = |drawn: &EdgeDrawing, end: End| {
            let labels = drawn.labels().into_iter().flatten();
            labels.map(|label| end.heading() * label.center.y).fold(f64::INFINITY, f64::min)
        };
        let limits =
            drawing.edges.iter().map(|it| End::BOTH.map(|end| first_label(it, end))).collect();
        let batches = parallel::map(count.div_ceil(BATCH), |batch| {
            let mut by_edge = Buckets::with_capacity(BATCH, BATCH);
            let (mut lengths, mut points) = (Vec::with_capacity(BATCH), Vec::new());
            let edges = batch * BATCH..count.min((batch + 1) * BATCH);
            for (drawn, &is_wanted) in drawing.edges[edges.clone()].iter().zip(&is_wanted[edges]) {
                points.clear();
                if is_wanted {
                    drawn.route().points().for_each(|point| points.push(point));
                }
                lengths.push(add(&gaps, &points, &mut by_edge));
            }
            (by_edge, lengths)
        });
        Self { gaps, batches, limits }
    }

    /// Whether an edge can be merged from one end up to this gap.
    fn is_open(&self, edge: EdgeId, end: End, gap: usize) -> bool {
        end.heading() * self.gaps[gap][end.other()] < self.limits[edge][end]
    }

    /// Notes that an edge is merged from one end up to this gap. From its other end it can then be
    /// merged only short of there.
    pub(super) fn share(&mut self, edge: EdgeId, end: End, gap: usize) {
        let limit = &mut self.limits[edge][end.other()];
        *limit = limit.min(-end.heading() * self.gaps[gap][end.other()]);
    }

    /// The length of an edge that can be merged from one end.
    pub(super) fn open_length(&self, edge: EdgeId, end: End) -> f64 {
        self.from(edge, end).next_back().map_or(0.0, |last| last.ways[1])
    }

    /// The open passages of an edge from one of its ends on, as seen from there.
    pub(super) fn from(&self, edge: EdgeId, end: End) -> impl DoubleEndedIterator<Item = Passage> {
        let ((by_edge, lengths), at) = (&self.batches[edge.index() / BATCH], edge.index() % BATCH);
        let (passages, length) = (&by_edge[at], lengths[at]);
        let is_open = |passage: &Passage| self.is_open(edge, end, passage.gap);
        let open = match end {
            End::Source => passages.partition_point(is_open),
            End::Target => passages.len() - passages.partition_point(|it| !is_open(it)),
        };
        (0..open).map(move |index| match end {
            End::Source => passages[index],
            End::Target => {
                let Passage { gap, points, headings, ways } = passages[passages.len() - 1 - index];
                let (headings, ways) =
                    ([1, 0].map(|at| headings[at] * -1.0), [1, 0].map(|at| length - ways[at]));
                Passage { gap, points: [points[1], points[0]], headings, ways }
            }
        })
    }
}

/// Adds the passages of a route, and gives its length.
fn add(gaps: &[[f64; 2]], points: &[Point], by_edge: &mut Buckets<Passage>) -> f64 {
    let [top, bottom] = [points.first(), points.last()].map(|end| end.map_or(0.0, |it| it.y));
    let first = gaps.partition_point(|gap| gap[0] <= top);
    let end = gaps.partition_point(|gap| gap[1] < bottom).max(first);
    // Powers of two, so that edges of different lengths have gaps in common.
    let stride = ((end - first) / GAPS_SEEN).next_power_of_two();
    let next = |&gap: &usize| match gap + 1 {
        near if near < first + GAPS_SEEN || near + GAPS_SEEN >= end => Some(near),
        far => Some(far.next_multiple_of(stride).min(end - GAPS_SEEN)),
    };
    let (mut at, mut way) = (0, 0.0);
    let mut reach = |y: f64| {
        while points[at + 1].y < y {
            way += points[at].distance(points[at + 1]);
            at += 1;
        }
        let (from, to) = (points[at], points[at + 1]);
        let point = from.lerp(to, (y - from.y) / (to.y - from.y));
        (point, unit(to - from), way + from.distance(point))
    };
    let seen = std::iter::successors(Some(first), next).take_while(|&gap| gap < end);
    by_edge.push(seen.map(|gap| {
        let [upper, lower] = gaps[gap].map(&mut reach);
        Passage {
            gap,
            points: [upper.0, lower.0],
            headings: [upper.1, lower.1],
            ways: [upper.2, lower.2],
        }
    }));
    way + points[at..].windows(2).map(|step| step[0].distance(step[1])).sum::<f64>()
}

/// The strips that hold no box, and no top or bottom of a cluster.
fn gaps(drawing: &Drawing) -> Vec<[f64; 2]> {
    let titles = drawing.cluster_titles.iter().flatten().copied();
    let boxes = free::boxes(drawing).chain(titles).map(|it| [it.top(), it.bottom()]);
    let lines = |it: &Rect| [[it.top(); 2], [it.bottom(); 2]];
    let covered = boxes.chain(drawing.clusters.iter().flatten().flat_map(lines));
    let covered = covered.map(|[top, bottom]| [top - MARGIN, bottom + MARGIN]);
    free::stretches([f64::MIN, f64::MAX], covered.collect())
        .filter(|gap| gap[1] - gap[0] > MARGIN)
        .collect()
}
