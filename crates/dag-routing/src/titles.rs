//! Sliding the titles of clusters out of the way of edges.

use dag_core::internal::End;
use dag_core::{ClusterId, EdgeDrawing, EdgeId, EdgeStyle, Point, Rect, Route, Side};

use crate::stage::Stage;
use crate::{clip, free};

/// The most pairs of a title and an edge to look at. Beyond it, titles stay where they are.
const MOST_PAIRS: usize = 2_000_000;

/// The room between a title and an edge: half an arrowhead and a little more.
pub(crate) const CLEARANCE: f64 = 6.0;

/// The room that a title takes if it can, since edges do not run quite as foreseen.
const ROOMY: f64 = 18.0;

/// The titles where edges are least likely to come, before any is drawn.
///
/// The scaffold has room for each title beside the edges as they would run if they left and
/// entered every slot vertically. It is better still where straight links would miss it too.
pub(crate) fn foresee(stage: Stage<'_>) -> Vec<Option<Rect>> {
    let squared = slide(stage, &stage.boxes.cluster_titles, CLEARANCE, |edge| {
        through_slots(stage, edge, true)
    });
    match stage.style {
        EdgeStyle::Orthogonal => squared,
        _ => [CLEARANCE, ROOMY].into_iter().fold(squared, |titles, room| {
            slide(stage, &titles, room, |edge| through_slots(stage, edge, false))
        }),
    }
}

/// The titles clear of finished edges, which did not go round them. A title that would meet a
/// label stays.
pub(crate) fn avoid(stage: Stage<'_>, edges: &[EdgeDrawing]) -> Vec<Option<Rect>> {
    let line_of = |edge: EdgeId| edges[edge].route().points().collect();
    let mut titles = slide(stage, &stage.boxes.cluster_titles, CLEARANCE, line_of);
    let labels = stage.scene.edges.keys().flat_map(|&edge| edges[edge].labels()).flatten();
    for (title, &before) in titles.iter_mut().zip(&stage.boxes.cluster_titles) {
        if *title != before
            && title.is_some_and(|title| labels.clone().any(|label| touch(&label, &title)))
        {
            *title = before;
        }
    }
    titles
}

/// An edge as a line through the middle of its slots.
fn through_slots(stage: Stage<'_>, edge: EdgeId, is_squared: bool) -> Vec<Point> {
    let mut points = Vec::new();
    for link in stage.scaffold.links_of(edge) {
        let [upper, lower] = link.ends.map(|slot| stage.scaffold.slot(slot));
        let bands = [upper.last, lower.first].map(|row| stage.bands.row(row));
        let [from, to] =
            End::BOTH.map(|end| stage.x(link.ends[end]) + f64::from(link.offsets[end]));
        let turns = [from, to].map(|x| Point::new(x, bands[0].bottom.midpoint(bands[1].top)));
        points.push(Point::new(from, bands[0].center));
        points.extend(turns.into_iter().filter(|_| is_squared));
        points.push(Point::new(to, bands[1].center));
    }
    let clusters = stage.scene.end_clusters(stage.graph, edge);
    let clusters = clusters.map(|cluster| stage.boxes.clusters[cluster?]);
    clip::between(&Route::Polyline(points.into()), clusters).points().collect()
}

/// Moves each title along its side to the nearest place with this `room` from all lines, if there is one.
fn slide(
    stage: Stage<'_>,
    titles: &[Option<Rect>],
    room: f64,
    line_of: impl Fn(EdgeId) -> Vec<Point>,
) -> Vec<Option<Rect>> {
    let pairs = titles.iter().flatten().count().saturating_mul(stage.graph.edge_count());
    if pairs == 0 || pairs > MOST_PAIRS {
        return titles.to_vec();
    }
    let with_hull = |points: Vec<Point>| {
        let hull = points.iter().map(|&at| Rect::from_corners(at, at)).reduce(|a, b| a.union(&b));
        Some((hull?, points))
    };
    let lines: Vec<_> = stage.graph.edges().map(line_of).filter_map(with_hull).collect();
    let slide = |cluster: ClusterId| {
        let (title, border) = (titles[cluster]?, stage.boxes.clusters[cluster]?);
        let shape = stage.scene.cluster_shapes[cluster];
        // With x and y exchanged, a title on the left or right also slides along x.
        let upright = matches!(shape.title_side, Side::Left | Side::Right);
        let turn = |point: Point| if upright { Point::new(point.y, point.x) } else { point };
        let half = turn(Point::new(title.size.width, title.size.height)) * 0.5;
        let center = turn(title.center);
        let near = lines.iter().filter(|(hull, _)| touch(hull, &border));
        let crossed = near.flat_map(|(_, points)| points.windows(2)).filter_map(|piece| {
            span_between(turn(piece[0]), turn(piece[1]), center.y - half.y, center.y + half.y)
        });
        let play = shape.title_side.length_of(border.size) / 2.0 - half.x - shape.padding / 2.0;
        let range = [-play, play].map(|step| turn(border.center).x + step);
        let x = free::nearest(center.x, range, half.x + room, crossed).unwrap_or(center.x);
        Some(Rect::new(turn(Point::new(x, center.y)), title.size))
    };
    stage.scene.clusters.ids().map(slide).collect()
}

fn touch(a: &Rect, b: &Rect) -> bool {
    Side::ALL.into_iter().all(|side| a.reach(side) + b.reach(side.opposite()) >= 0.0)
}

/// The range of x that a straight piece covers between two heights.
fn span_between(a: Point, b: Point, top: f64, bottom: f64) -> Option<[f64; 2]> {
    let x_at = |end: Point| {
        let y = end.y.max(top).min(bottom);
        if y == end.y { end.x } else { a.lerp(b, (y - a.y) / (b.y - a.y)).x }
    };
    (a.y.max(b.y) > top && a.y.min(b.y) < bottom)
        .then(|| [x_at(a).min(x_at(b)), x_at(a).max(x_at(b))])
}
