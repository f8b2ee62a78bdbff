//! The search along each edge for the best place of its labels.

use dag_core::internal::{LabelPlace, SlotKind, greater, lesser};
use dag_core::{EdgeDrawing, EdgeId, Outline, Point, Rect, Side, Size};

use super::grid::Grid;
use crate::room::edge_drawing;
use crate::stage::Stage;

/// What a label asks of its surroundings.
struct Wishes {
    /// It is clearly its edge's if all others are this much further away.
    clear: f64,
    /// The room that it likes from another edge, and from a box.
    edge_room: f64,
    box_room: f64,
    /// From this cost on it would rather take its seat.
    tolerance: f64,
}

const BESIDE_EDGE: Wishes =
    Wishes { clear: 8.5, edge_room: FAR, box_room: 6.0, tolerance: UNCLEAR };
/// The line through it says whose it is, so it minds other edges less. But some of that line should show
/// at each end, and labels that stay in their rows look tidier than ones that dodge each other.
const ON_EDGE: Wishes = Wishes { clear: 4.0, edge_room: 10.0, box_room: 14.0, tolerance: 30.0 };

/// Further than this from a label, another edge does it no harm.
const FAR: f64 = 22.0;

/// The least room between a label and anything else.
const LEAST_ROOM: f64 = 1.5;

/// The room that it likes from another label, lest the two read as one.
const LABEL_ROOM: f64 = 12.0;

// Costs, in points of way along the edge from where a label would like to be.
/// Not being clear, or lying in a cluster at which the edge stops.
const UNCLEAR: f64 = 400.0;
/// Lying across the border of a cluster.
const ON_BORDER: f64 = 150.0;
/// Standing on the side that the scaffold has no room on.
const OTHER_SIDE: f64 = 8.0;
/// Each point of room that it lacks from another edge, and from a box or label.
const NEAR_EDGE: f64 = 1.5;
const NEAR_BOX: f64 = 4.0;

/// The way between two places that are tried, and how many are tried in each direction.
const STRIDE: f64 = 4.0;
const MOST_STRIDES: u32 = 40;

/// How much of each end of an edge is left to the arrowhead.
const TIP: f64 = 10.0;

/// How far from its end a label at that end may move.
const NEAR_END: f64 = 48.0;

/// The things that the search may look at for each label, on average.
const STEPS_PER_LABEL: usize = 20_000;

#[derive(Clone, Copy)]
enum Thing {
    Line(EdgeId, [Point; 2]),
    Border([Point; 2]),
    Box(Rect),
    /// By its place in the list. It may have moved on since.
    Label(usize),
}

struct Label {
    edge: EdgeId,
    place: LabelPlace,
    size: Size,
    rect: Option<Rect>,
    is_seated: bool,
}

pub(super) struct Search<'a> {
    stage: Stage<'a>,
    edges: Vec<EdgeDrawing>,
    labels: Vec<Label>,
    grid: Grid<Thing>,
    steps_left: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(stage: Stage<'a>, edges: Vec<EdgeDrawing>) -> Self {
        let labels = stage.scene.edges.iter().flat_map(|(&edge, shape)| {
            let drawn = &edges[edge];
            let rects = [drawn.source_label(), drawn.label(), drawn.target_label()];
            LabelPlace::ALL.into_iter().zip(shape.labels()).zip(rects).filter_map(
                move |((place, size), rect)| {
                    Some(Label { edge, place, size: size?, rect, is_seated: rect.is_some() })
                },
            )
        });
        let labels: Vec<_> = labels.collect();
        let grid = survey(stage, &edges, &labels);
        Self { stage, steps_left: STEPS_PER_LABEL * labels.len(), edges, labels, grid }
    }

    /// Moves the labels to their best places. Gives those that found none, and if `is_strict` also
    /// those without a seat that found no clear one.
    pub(super) fn run(&mut self, is_strict: bool) -> Vec<(EdgeId, LabelPlace)> {
        let mut costs = vec![f64::INFINITY; self.labels.len()];
        // The second pass gives a label the room that those after it have left.
        for _ in 0..2 {
            for (index, cost) in costs.iter_mut().enumerate().filter(|(_, cost)| **cost > 0.0) {
                if let Some((least, rect)) = self.best_place(index) {
                    (*cost, self.labels[index].rect) = (least, Some(rect));
                    self.grid.add(rect, Thing::Label(index));
                }
            }
        }
        let most = |label: &Label| {
            if is_strict && !label.is_seated {
                self.wishes(label.place).tolerance
            } else {
                f64::INFINITY
            }
        };
        let failed = self.labels.iter().zip(costs).filter(|(label, cost)| *cost >= most(label));
        failed.map(|(label, _)| (label.edge, label.place)).collect()
    }

    pub(super) fn finish(mut self) -> Vec<EdgeDrawing> {
        for labels in self.labels.chunk_by(|a, b| a.edge == b.edge) {
            let rects =
                LabelPlace::ALL.map(|place| labels.iter().find(|label| label.place == place)?.rect);
            let drawn = &mut self.edges[labels[0].edge];
            *drawn = edge_drawing(drawn.route().clone(), rects);
        }
        self.edges
    }

    fn wishes(&self, place: LabelPlace) -> Wishes {
        if self.stage.scene.is_on_edge(place) { ON_EDGE } else { BESIDE_EDGE }
    }

    fn best_place(&mut self, index: usize) -> Option<(f64, Rect)> {
        let Label { edge, place, size, .. } = self.labels[index];
        let line = Line::new(self.edges[edge].route().points().collect());
        let (home, range) = self.stretch(index, &line);
        let stride = STRIDE.max((range[1] - range[0]) / f64::from(2 * MOST_STRIDES));
        let sides = match self.stage.scene.is_on_edge(place) {
            true => &[(0.0, 0.0)][..],
            false => &[(1.0, 0.0), (-1.0, OTHER_SIDE)],
        };
        let usual = self.usual_side(index);
        let mut best: Option<(f64, Rect)> = None;
        for away in (0..=MOST_STRIDES).map(|strides| f64::from(strides) * stride) {
            let ways = [home + away, home - away].into_iter().take(1 + usize::from(away > 0.0));
            for way in ways.filter(|way| (range[0]..=range[1]).contains(way)) {
                for &(sign, price) in sides {
                    // On a long edge it matters less where a label stands.
                    let price = price + away * STRIDE / stride;
                    if self.steps_left == 0 || best.is_some_and(|best| best.0 <= price) {
                        continue;
                    }
                    let rect = line.beside(way, size, usual * sign, place.clearance());
                    let cost = self.cost(index, rect).map(|cost| cost + price);
                    if let Some(cost) = cost.filter(|&cost| best.is_none_or(|best| cost < best.0)) {
                        best = Some((cost, rect));
                    }
                }
            }
        }
        best
    }

    /// The way along its edge at which a label would like to be, and the ways at which it may be.
    fn stretch(&self, index: usize, line: &Line) -> (f64, [f64; 2]) {
        let Label { edge, place, size, .. } = self.labels[index];
        let length = line.length();
        let tip = (TIP + size.height.min(size.width) / 2.0).min(length / 2.0);
        let near = (tip + NEAR_END).min(length / 2.0);
        match place {
            LabelPlace::Source => (tip, [tip, near]),
            LabelPlace::Target => (length - tip, [length - near, length - tip]),
            LabelPlace::Middle => {
                // Labels that stand in their rows line up with each other.
                let row = self.stage.reserved_labels(edge)[place as usize];
                let home = row.and_then(|rect| line.way_at_height(rect.center.y));
                (home.unwrap_or(length / 2.0).max(tip).min(length - tip), [tip, length - tip])
            }
        }
    }

    /// 1 if a label would rather stand right of its edge, or -1. Beside a level edge that means
    /// above it.
    fn usual_side(&self, index: usize) -> f64 {
        let Label { edge, place, .. } = self.labels[index];
        let slots = self
            .stage
            .scaffold
            .links_of(edge)
            .iter()
            .map(|link| self.stage.scaffold.slot(link.ends[0]));
        let own = slots.into_iter().find(|slot| slot.kind == SlotKind::Label(edge, place));
        own.map_or(1.0, |slot| (slot.reach.right - slot.reach.left).signum())
    }

    /// What is wrong with a place, or `None` if the label cannot stand there.
    fn cost(&mut self, index: usize, rect: Rect) -> Option<f64> {
        let Label { edge, place, .. } = self.labels[index];
        let [mut own, mut other, mut border, mut solid, mut label] = [FAR; 5];
        let around = Rect::new(
            rect.center,
            Size::new(rect.size.width + 2.0 * FAR, rect.size.height + 2.0 * FAR),
        );
        for thing in self.grid.near(around) {
            self.steps_left = self.steps_left.saturating_sub(1);
            match *thing {
                Thing::Line(owner, ends) if owner == edge => own = to_line(rect, ends, own),
                Thing::Line(_, ends) => other = to_line(rect, ends, other),
                Thing::Border(ends) => border = to_line(rect, ends, border),
                Thing::Box(it) => solid = solid.min(to_box(rect, it)),
                Thing::Label(it) if it == index => {}
                Thing::Label(it) => {
                    label = self.labels[it].rect.map_or(label, |it| label.min(to_box(rect, it)))
                }
            }
            if other.min(solid).min(label) < LEAST_ROOM {
                return None;
            }
        }
        let is_attached = self.stage.scene.is_on_edge(place)
            || (LEAST_ROOM..place.clearance() + 4.0).contains(&own);
        let short = |room: f64, wanted: f64| (wanted - room).max(0.0);
        let Wishes { clear, edge_room, box_room, .. } = self.wishes(place);
        let unclear = short(other - own, clear);
        let stops = self.stage.scene.end_clusters(self.stage.graph, edge).into_iter().flatten();
        let mut stops = stops.filter_map(|cluster| self.stage.boxes.clusters[cluster]);
        let is_inside = stops.any(|cluster| to_box(rect, cluster) == 0.0);
        is_attached.then(|| {
            (if unclear > 0.0 { UNCLEAR * (1.0 + unclear) } else { 0.0 })
                + (if is_inside { UNCLEAR } else { 0.0 })
                + (if border < LEAST_ROOM { ON_BORDER } else { 0.0 })
                + NEAR_EDGE * short(other, edge_room)
                + NEAR_BOX * (short(solid, box_room) + short(label, LABEL_ROOM))
        })
    }
}

/// A grid of all that is drawn.
fn survey(stage: Stage<'_>, edges: &[EdgeDrawing], labels: &[Label]) -> Grid<Thing> {
    /// A cell is about the size of a label, unless that would make more cells than this for each
    /// thing drawn.
    const CELL: f64 = 64.0;
    const CELLS_EACH: f64 = 32.0;
    let boxes = stage.boxes;
    let beside = boxes.outer_labels.iter().map(|(_, label)| label);
    let solids = boxes.nodes.iter().chain(beside).chain(boxes.cluster_titles.iter().flatten());
    let borders = boxes.clusters.iter().flatten().flat_map(|rect| {
        Side::ALL.map(|side| {
            [1.0, -1.0].map(|sign| rect.point_toward(side.outward() + side.axis() * sign))
        })
    });
    let lines = edges.iter().flat_map(|edge| edge.route().control_points().windows(2));
    let length: f64 = lines
        .map(|ends| [ends[0], ends[1]])
        .chain(borders.clone())
        .map(|[a, b]| a.distance(b))
        .sum();
    let sizes = solids.clone().map(|rect| rect.size).chain(labels.iter().map(|label| label.size));
    let area: f64 = sizes.map(|size| size.width.max(size.height)).map(|side| side * side).sum();
    let cells = CELLS_EACH * (boxes.nodes.len() + boxes.clusters.len() + edges.len()) as f64;

    let mut grid = Grid::new(CELL.max(length / cells).max((area / cells).sqrt()));
    solids.for_each(|&rect| grid.add(rect, Thing::Box(rect)));
    borders.for_each(|ends| grid.add_line(ends, Thing::Border));
    for (edge, drawn) in EdgeId::range(edges.len()).zip(edges) {
        let points: Vec<_> = drawn.route().points().collect();
        points
            .windows(2)
            .for_each(|ends| grid.add_line([ends[0], ends[1]], |part| Thing::Line(edge, part)));
    }
    for (index, label) in labels.iter().enumerate() {
        label.rect.into_iter().for_each(|rect| grid.add(rect, Thing::Label(index)));
    }
    grid
}

/// A route as a polyline.
struct Line {
    points: Vec<Point>,
    /// The way along it to each point.
    ways: Vec<f64>,
}

impl Line {
    fn new(points: Vec<Point>) -> Self {
        let ways = points.iter().scan((0.0, points[0]), |(way, last), &point| {
            *way += std::mem::replace(last, point).distance(point);
            Some(*way)
        });
        Self { ways: ways.collect(), points }
    }

    fn length(&self) -> f64 {
        self.ways[self.ways.len() - 1]
    }

    /// The way at which it first descends past `y`.
    fn way_at_height(&self, y: f64) -> Option<f64> {
        let index = self.points.windows(2).position(|ends| ends[0].y <= y && y < ends[1].y)?;
        let share = (y - self.points[index].y) / (self.points[index + 1].y - self.points[index].y);
        Some(self.ways[index] + share * (self.ways[index + 1] - self.ways[index]))
    }

    /// A box on the line at this way, or with a `sign` of 1 or -1 beside it, `clearance` away.
    fn beside(&self, way: f64, size: Size, sign: f64, clearance: f64) -> Rect {
        let next = self.ways.partition_point(|&other| other < way).clamp(1, self.ways.len() - 1);
        let (from, to) = (self.points[next - 1], self.points[next]);
        let length = from.distance(to).max(f64::EPSILON);
        let along = (to - from) * length.recip();
        let mut rect = Rect::new(from + along * (way - self.ways[next - 1]), size);
        if sign == 0.0 {
            return rect;
        }
        // It steps straight sideways or straight up or down, whichever is the shorter way.
        let [x, y] = [along.x.abs(), along.y.abs()];
        let depth = (size.width * y + size.height * x) / 2.0 + clearance;
        let (step, rate) = match 2.0 * y >= x {
            true => (Point::new(sign, 0.0), y.max(0.1)),
            false => (Point::new(0.0, -sign * if along.x * along.y < 0.0 { -1.0 } else { 1.0 }), x),
        };
        rect.center = rect.center + step * (depth / rate);
        // Where the line curves, its tangent is not the whole truth.
        let near = &self.points[next.saturating_sub(8)..(next + 8).min(self.points.len())];
        for _ in 0..2 {
            let room =
                near.windows(2).fold(f64::MAX, |room, it| to_line(rect, [it[0], it[1]], room));
            rect.center = rect.center + step * ((clearance - room) / rate);
        }
        rect
    }
}

fn to_box(a: Rect, b: Rect) -> f64 {
    let [x, y] = [
        greater(a.left() - b.right(), b.left() - a.right()),
        greater(a.top() - b.bottom(), b.top() - a.bottom()),
    ];
    Point::default().distance(Point::new(greater(x, 0.0), greater(y, 0.0)))
}

/// The distance from a box to a straight piece, but at most `most`. From `FAR` on it is a lower bound.
fn to_line(rect: Rect, [from, to]: [Point; 2], most: f64) -> f64 {
    let apart = to_box(rect, Rect::from_corners(from, to));
    if apart >= lesser(FAR, most) {
        return lesser(apart, most);
    }
    let meets = |a: Point, b: Point| {
        Outline::Box.exit(rect.size, a - rect.center, b - rect.center).is_some()
    };
    if apart == 0.0 && meets(from, to) && meets(to, from) {
        return 0.0;
    }
    let step = to - from;
    let from_corners = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)].map(|(x, y)| {
        let corner = rect.point_toward(Point::new(x, y));
        let share = (corner - from).dot(step) / step.dot(step).max(f64::MIN_POSITIVE);
        corner.distance(from + step * share.clamp(0.0, 1.0))
    });
    let from_ends = [from, to].map(|end| rect.nearest(end).distance(end));
    from_corners.into_iter().chain(from_ends).fold(most, lesser)
}
