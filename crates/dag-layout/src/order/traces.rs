//! Where old edges passed each layer, read from their previous routes. With that the order of an edited
//! graph needs no search, except for what is new.

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{Direction, Layer, NodeId, Point, Route};

use crate::{Input, Options};

/// Longer edges would take more than linear time and memory, and are searched for instead.
const MOST_LAYERS_PER_ITEM: u64 = 64;

/// A node this close to the old line of its layer has not changed layers.
const ON_LINE: f64 = 1.0;

/// What an earlier drawing tells of a part.
pub(crate) struct Traces {
    /// For each edge, an x in each layer that it passes, from the top; or none, if it is new or one
    /// of its ends has changed layers.
    pub(crate) passes: Buckets<f64>,
    /// For each layer, the depth at which most of its old nodes stood, if they agree.
    pub(crate) lines: Vec<Option<f64>>,
}

pub(super) fn read(input: &Input, layers: &[Layer], options: &Options) -> Option<Traces> {
    let span =
        |edge: &crate::Edge| layers[edge.source()].get().abs_diff(layers[edge.target()].get());
    let cells: u64 = input.edges().iter().map(|edge| u64::from(span(edge))).sum();
    let is_short = cells <= MOST_LAYERS_PER_ITEM * (layers.len() + input.edges().len()) as u64;
    // Trunks and wrapped rows do not show the order that they were made from.
    let shows_order = !options.merge_edges && options.aspect.is_none();
    if !(input.has_previous_routes() && is_short && shows_order) {
        return None;
    }
    let direction = options.direction;
    let depth = |node| Some(direction.turn_in(input.previous(node)?.center).y);
    let lines = old_lines(layers, depth);
    let stays = |node| depth(node).is_some_and(|y| (y - lines[layers[node]]).abs() < ON_LINE);
    let (mut traces, mut points) =
        (Buckets::with_capacity(input.edges().len(), cells as usize), Vec::new());
    for (id, edge) in input.edges_by_id() {
        let [source, target] = [edge.source(), edge.target()];
        match input.previous_route(id).filter(|_| span(edge) > 1 && stays(source) && stays(target))
        {
            Some(route) => {
                let [top, bottom] =
                    [layers[source].min(layers[target]), layers[source].max(layers[target])];
                let ys = &lines[top.index() + 1..bottom.index()];
                traces.push(passes(route, direction, ys, &mut points));
            }
            None => traces.push([]),
        }
    }
    let mut votes = vec![0; lines.len()];
    for node in input.node_ids().filter(|&node| depth(node).is_some()) {
        votes[layers[node]] += if stays(node) { 1 } else { -1 };
    }
    let lines = lines.iter().zip(votes).map(|(&line, votes)| (votes > 0).then_some(line));
    Some(Traces { passes: traces, lines: lines.collect() })
}

/// The depth at which most old nodes of each layer stood. A layer without any takes that of the one above.
fn old_lines(layers: &[Layer], depth: impl Fn(NodeId) -> Option<f64> + Clone) -> Vec<f64> {
    let count = layers.iter().max().map_or(0, |last| last.index() + 1);
    let old =
        NodeId::range(layers.len()).filter_map(move |it| Some((layers[it].index(), depth(it)?)));
    let (mut depths, mut line) = (Buckets::new(count, old), f64::MIN);
    let median = |layer: usize| {
        let depths = &mut depths[layer];
        depths.merge_sort_by(f64::total_cmp);
        line = depths.get(depths.len() / 2).copied().unwrap_or(line);
        line
    };
    (0..count).map(median).collect()
}

/// The x of a route at each of some depths, which are in order. `points` is working memory.
fn passes<'a>(
    route: &Route,
    direction: Direction,
    ys: &'a [f64],
    points: &'a mut Vec<Point>,
) -> impl Iterator<Item = f64> + 'a {
    points.clear();
    points.extend(route.control_points().iter().map(|&point| direction.turn_in(point)));
    if points.first().zip(points.last()).is_some_and(|(first, last)| first.y > last.y) {
        points.reverse();
    }
    let stride = if matches!(route, Route::Spline(_)) { 3 } else { 1 };
    let mut rest = &points[..];
    let count = if rest.len() > stride { ys.len() } else { 0 };
    ys[..count].iter().map(move |&y| {
        while rest.len() > 2 * stride && rest[stride].y < y {
            rest = &rest[stride..];
        }
        x_at(&rest[..=stride], y)
    })
}

/// Where a straight or cubic piece passes `y`, by Newton's method from its chord.
fn x_at(piece: &[Point], y: f64) -> f64 {
    const MOST_STEPS: usize = 6;
    const CLOSE: f64 = 0.02;
    let (start, end) = (piece[0], piece[piece.len() - 1]);
    let mut t = ((y - start.y) / (end.y - start.y).max(CLOSE)).clamp(0.0, 1.0);
    let mut point = start.lerp(end, t);
    for _ in 0..if piece.len() == 4 { MOST_STEPS } else { 0 } {
        let middle = piece[1].lerp(piece[2], t);
        let ends = [start.lerp(piece[1], t).lerp(middle, t), middle.lerp(piece[2].lerp(end, t), t)];
        point = ends[0].lerp(ends[1], t);
        if (point.y - y).abs() < CLOSE {
            break;
        }
        t = (t - (point.y - y) / (3.0 * (ends[1].y - ends[0].y)).max(CLOSE)).clamp(0.0, 1.0);
    }
    point.x
}
