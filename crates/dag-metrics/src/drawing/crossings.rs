//! The crossings of drawn routes.
//!
//! A segment that crosses all segments of a branch counts them at once, so the time is far below
//! the number of crossings. Where routes only touch or run together, one is imagined moved by an
//! infinitely small step: they cross there if they then do so an odd number of times.

use std::cell::Cell;

use dag_core::internal::IndexSort;
use dag_core::{Drawing, EdgeId, Graph, Point};

use super::SLACK;
use super::figure::{Figure, Piece};
use super::plane::{Area, Interval, Segment};
use super::routes::{MARGIN, Probe, Routes, trim};
use super::tree::{Branch, LEAF_SIZE};
use crate::MeasureError;

/// The number of places where two different edges cross, other than inside or within 1 point of a
/// node that both end in. Routes that meet at a bend or run together count once if they part on
/// opposite sides; touching does not count. Curves are sampled.
///
/// For S segments this takes O(S) memory, and on layered drawings about O(S^1.5) time or less, in
/// parallel. Each pair of segments that touch adds to that.
///
/// ```
/// # use dag_metrics::{Drawing, EdgeDrawing, Graph, Point, Rect, Route, Size};
/// let graph = Graph::from_pairs(4, [(0, 3), (1, 2)])?;
/// let corners = [(0., 0.), (90., 0.), (0., 90.), (90., 90.)].map(|(x, y)| Point::new(x, y));
/// let mut drawing = Drawing::default();
/// drawing.nodes = corners.map(|center| Rect::new(center, Size::new(9., 9.))).to_vec();
/// for (u, v) in [(0, 3), (1, 2)] {
///     let route = Route::Polyline([corners[u], corners[v]].into());
///     drawing.edges.push(EdgeDrawing::new(route, [None; 3]));
/// }
/// assert_eq!(dag_metrics::drawing_crossings(&graph, &drawing)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the drawing is not one of this graph, or has a number out of range.
pub fn drawing_crossings(graph: &Graph, drawing: &Drawing) -> Result<u64, MeasureError> {
    Ok(count(&Routes::new(&Figure::new(graph, drawing)?, LEAF_SIZE)))
}

pub(super) fn count(routes: &Routes) -> u64 {
    let runs = routes.figure.map_edges(|edges| edges.map(|edge| halves(routes, edge)).sum::<u64>());
    runs.into_iter().sum::<u64>() / 2
}

/// A clean crossing gives each of its edges one half. One at a contact gives the earlier both.
fn halves(routes: &Routes, edge: EdgeId) -> u64 {
    let figure = routes.figure;
    // Counting in bulk cannot leave out a route's crossings with itself.
    let in_bulk = is_monotone(figure.route(edge));
    let (clean, mut contacts, mut start) = (Cell::new(0), Vec::new(), 0.0);
    for segment in figure.route(edge) {
        let core = core_of(figure, edge, segment).filter(|_| in_bulk);
        let enter =
            |probe: &Probe, branch: &Branch| match meeting(segment, probe, core.as_ref(), branch) {
                Meets::None => false,
                Meets::Some => true,
                Meets::All => {
                    clean.set(clean.get() + branch.items.len() as u64);
                    false
                }
            };
        let own = Piece { segment: *segment, edge };
        routes.search(edge, segment, enter, |other| match sides(segment, &other.segment) {
            Some(sides) if other.edge > edge && sides.contains(&0) => {
                contacts.extend(Contact::new(figure, &own, start, other, sides));
            }
            Some(sides) if other.edge != edge && !sides.contains(&0) => {
                clean.set(clean.get() + u64::from(!crosses_at_shared_node(figure, &own, other)));
            }
            _ => {}
        });
        start += segment.len;
    }
    clean.get() + 2 * crossings_among(contacts)
}

/// Whether a route never turns back along one of the axes, and so cannot cross itself.
fn is_monotone<'a>(route: impl Iterator<Item = &'a Segment>) -> bool {
    let steps =
        route.fold(Area::EMPTY, |all, segment| all.join(Area::at(segment.to - segment.from)));
    [steps.x, steps.y].iter().any(|range| range.low >= 0.0 || range.high <= 0.0)
}

/// The stretch on which every crossing counts, being clear of the edge's own nodes.
fn core_of(figure: &Figure, edge: EdgeId, segment: &Segment) -> Option<Probe> {
    let mut stretch = segment.whole();
    for node in figure.ends(edge) {
        let area = figure.node(node).grown(SLACK + MARGIN);
        let rest = trim(segment, area);
        if rest == segment.whole() && segment.clip(area).is_some() {
            return None;
        }
        stretch = stretch.meet(rest);
    }
    Probe::new(segment, stretch)
}

/// Which segments of a branch a segment meets.
enum Meets {
    None,
    /// Perhaps some.
    Some,
    /// All, in clean crossings that count.
    All,
}

#[inline]
fn meeting(segment: &Segment, probe: &Probe, core: Option<&Probe>, branch: &Branch) -> Meets {
    let bounds = branch.bounds();
    if probe.bounds.overlap(bounds) < -MARGIN {
        return Meets::None;
    }
    let [first, second] = branch.ends.map(|area| segment.across(area).sign(0.0));
    if first * second > 0 {
        return Meets::None;
    }
    let margin = 1e-4 * (bounds.x.len() + bounds.y.len());
    let agreement = |probe: &Probe| {
        let [start, end] = probe.ends.map(|point| Area::turns(&branch.ends, point).sign(margin));
        start * end
    };
    if first * second < 0 && core.is_some_and(|core| agreement(core) < 0) {
        Meets::All
    } else if agreement(probe) > 0 {
        Meets::None
    } else {
        Meets::Some
    }
}

/// The sides of `a` that the ends of `b` are on, then the reverse; `None` if that keeps them apart.
#[inline]
fn sides(a: &Segment, b: &Segment) -> Option<[i8; 4]> {
    let (first, second) = (a.side(b.from), a.side(b.to));
    if first * second > 0 {
        return None;
    }
    let (third, fourth) = (b.side(a.from), b.side(a.to));
    (third * fourth <= 0).then_some([first, second, third, fourth])
}

fn crosses_at_shared_node(figure: &Figure, a: &Piece, b: &Piece) -> bool {
    // Both edges ask, and must get the same answer.
    let (a, b) = if a.edge < b.edge { (a, b) } else { (b, a) };
    figure.shared_nodes(a.edge, b.edge).any(|node| {
        let [from, to] = [a.segment.from, a.segment.to].map(|p| b.segment.across(Area::at(p)).low);
        let share = if from == to { 0.5 } else { from / (from - to) };
        node.grown(SLACK + 1e-6).holds(Area::at(a.segment.from.lerp(a.segment.to, share)))
    })
}

/// A point or stretch that a route has in common with another, at the end of a segment of either.
struct Contact {
    other: EdgeId,
    /// Distances along the route.
    place: Interval,
    /// Whether the two segments cross once the other route is moved a little.
    crosses: bool,
    /// At a shared node or the tip of a route.
    excused: bool,
}

impl Contact {
    /// `start` is the length of the route before `own`.
    fn new(
        figure: &Figure,
        own: &Piece,
        start: f64,
        other: &Piece,
        sides: [i8; 4],
    ) -> Option<Self> {
        let (a, b) = (&own.segment, &other.segment);
        let common = a.bounds().overlap(b.bounds()) >= 0.0;
        let on_both =
            [b.from, b.to, a.from, a.to].into_iter().zip(sides).filter(move |&(point, side)| {
                common && side == 0 && [a, b].iter().all(|s| s.bounds().holds(Area::at(point)))
            });
        let points = on_both.map(|(point, _)| point);
        let distances = points.clone().map(|point| a.from.distance(point));
        let stretch = distances.map(|d| Interval::between(d, d)).reduce(Interval::join)?;

        let tips =
            [own.edge, other.edge].into_iter().filter_map(|edge| figure.tips(edge)).flatten();
        let at_tip = tips.into_iter().any(|tip| points.clone().any(|point| point == tip));
        let at_node = figure.shared_nodes(own.edge, other.edge).any(|node| {
            a.clip(node.grown(SLACK + 1e-6)).is_some_and(|inside| inside.meet(stretch).len() >= 0.0)
        });

        // The other route moves by (ε, ε²), which takes a point on a line to this side of it.
        let drift = |Point { x, y }| if y < 0.0 || (y == 0.0 && x > 0.0) { 1 } else { -1 };
        let drifts = [drift(a.to - a.from), -drift(b.to - b.from)];
        let moved = |index: usize| if sides[index] == 0 { drifts[index / 2] } else { sides[index] };
        Some(Self {
            other: other.edge,
            place: Interval { low: start + stretch.low, high: start + stretch.high },
            crosses: moved(0) != moved(1) && moved(2) != moved(3),
            excused: at_tip || at_node,
        })
    }
}

/// Joins contacts that follow on from each other, and counts those where the routes change sides.
fn crossings_among(mut contacts: Vec<Contact>) -> u64 {
    contacts.index_sort_by(|a, b| a.other.cmp(&b.other).then(a.place.low.total_cmp(&b.place.low)));
    contacts.dedup_by(|next, run| {
        let follows = next.other == run.other && next.place.low <= run.place.high + 1e-5;
        if follows {
            run.place = run.place.join(next.place);
            run.crosses ^= next.crosses;
            run.excused |= next.excused;
        }
        follows
    });
    contacts.iter().filter(|run| run.crosses && !run.excused).count() as u64
}
