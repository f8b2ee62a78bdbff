//! How easy a drawing is to read.

use dag_core::{ClusterId, Drawing, EdgeId, Graph, Point, Rect};

use super::figure::{Figure, Piece};
use super::plane::{Area, Segment};
use super::tree::{LEAF_SIZE, Tree};
use super::{SLACK, bends};
use crate::MeasureError;

/// Edges crowd each other if they are closer than this, and parallel to within 20°.
const CROWDED: f64 = 12.0;
const SINE_OF_PARALLEL: f64 = 0.342;

/// Crowding is sampled this often along each route, or so that there are at most so many samples.
const STRIDE: f64 = 2.0;
const MOST_SAMPLES: f64 = 200_000.0;

/// A label is clear if it is this near to its edge, and this much further from all others.
const NEAR: f64 = 16.0;
const CLEARLY_FURTHER: f64 = 8.0;

/// Measures what slows a reader down, beside crossings.
///
/// For S segments this takes O(S log S) time where few edges pass any one place, and O(S) memory.
///
/// ```
/// # use dag_metrics::{Drawing, EdgeDrawing, Graph, Point, Rect, Route, Size};
/// let corners = [(0., 0.), (0., 50.), (50., 50.)].map(|(x, y)| Point::new(x, y));
/// let mut drawing = Drawing::default();
/// drawing.nodes = [corners[0], corners[2]].map(|at| Rect::new(at, Size::default())).to_vec();
/// drawing.edges = vec![EdgeDrawing::new(Route::Polyline(corners.into()), [None; 3])];
///
/// let found = dag_metrics::drawing_legibility(&Graph::from_pairs(2, [(0, 1)])?, &drawing)?;
/// assert_eq!((found.turning.round(), found.kinks), (90., 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the drawing is not one of this graph, or has a number out of range.
pub fn drawing_legibility(graph: &Graph, drawing: &Drawing) -> Result<Legibility, MeasureError> {
    Ok(measure(&Figure::new(graph, drawing)?, LEAF_SIZE))
}

/// What slows a reader down. Lengths are in points; lists are in order of id.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Legibility {
    /// The degrees through which routes turn, left and right alike. Loops do not count.
    pub turning: f64,
    /// The places where a route turns by more than 30° within 12. Loops do not count.
    pub kinks: u64,
    /// The length that runs beside another edge, to within 20°: in full where they touch, and not
    /// at all from 12 apart.
    pub crowding: f64,
    /// Edges whose middle label is more than 16 from them, or not 8 nearer to them than to any other.
    pub unclear_labels: Vec<EdgeId>,
    /// Clusters whose title an edge enters by more than 1.
    pub struck_titles: Vec<ClusterId>,
}

pub(super) fn measure(figure: &Figure<'_>, leaf_size: usize) -> Legibility {
    let (graph, drawing) = (figure.graph, figure.drawing);
    let tree = Tree::new(figure.pieces.clone(), Point::new(CROWDED, CROWDED), leaf_size);
    let mut found = Legibility { crowding: crowding(figure, &tree), ..Legibility::default() };
    for edge in graph.edges() {
        if !graph.is_loop(edge) {
            let (turning, kinks) = bends::measure(drawing.edges[edge].route());
            (found.turning, found.kinks) = (found.turning + turning, found.kinks + kinks);
        }
        let label = drawing.edges[edge].label();
        found
            .unclear_labels
            .extend(label.filter(|label| is_unclear(&tree, edge, label)).map(|_| edge));
    }
    for cluster in ClusterId::range(drawing.cluster_titles.len()) {
        let Some(title) = drawing.cluster_titles[cluster] else { continue };
        let (inside, mut is_struck) = (Area::of(&title).grown(-SLACK), false);
        near(&tree, inside, |piece| is_struck |= piece.segment.clip(inside).is_some());
        found.struck_titles.extend(is_struck.then_some(cluster));
    }
    found
}

/// Shows `visit` at least the pieces that touch an area.
fn near(tree: &Tree<Piece>, area: Area, visit: impl FnMut(&Piece)) {
    tree.search(|_, branch| branch.bounds().overlap(area) >= 0.0, visit);
}

fn crowding(figure: &Figure<'_>, tree: &Tree<Piece>) -> f64 {
    let length: f64 = figure.pieces.iter().map(|piece| piece.segment.len).sum();
    let stride = STRIDE.max(length / MOST_SAMPLES);
    // How far into the next piece the next sample lies.
    let (mut way, mut crowding) = (stride / 2.0, 0.0);
    for Piece { segment, edge } in &figure.pieces {
        while way < segment.len {
            let (point, mut gap) = (segment.at(way), CROWDED);
            near(tree, Area::at(point).grown(CROWDED), |other| {
                let cross =
                    (segment.to - segment.from).cross(other.segment.to - other.segment.from);
                if other.edge != *edge
                    && cross.abs() < SINE_OF_PARALLEL * segment.len * other.segment.len
                {
                    gap = gap.min(distance(&other.segment, point));
                }
            });
            crowding += stride * (1.0 - gap / CROWDED);
            way += stride;
        }
        way -= segment.len;
    }
    crowding
}

fn is_unclear(tree: &Tree<Piece>, edge: EdgeId, label: &Rect) -> bool {
    let area = Area::of(label);
    let corners = [(-1., -1.), (1., -1.), (-1., 1.), (1., 1.)]
        .map(|(x, y)| label.point_toward(Point::new(x, y)));
    let [mut own, mut other] = [f64::INFINITY; 2];
    near(tree, area.grown(NEAR + CLEARLY_FURTHER), |Piece { segment, edge: owner }| {
        let gaps = corners.iter().map(|&corner| distance(segment, corner));
        let gaps = gaps.chain([segment.from, segment.to].map(|end| area.distance(end)));
        let gap =
            if segment.clip(area).is_some() { 0.0 } else { gaps.fold(f64::INFINITY, f64::min) };
        let least = if *owner == edge { &mut own } else { &mut other };
        *least = least.min(gap);
    });
    own > NEAR || other < own + CLEARLY_FURTHER
}

fn distance(segment: &Segment, point: Point) -> f64 {
    let way = (point - segment.from).dot(segment.to - segment.from) / segment.len;
    segment.at(way.clamp(0.0, segment.len)).distance(point)
}
