//! The half of a node's outline that a fan of edges may end on, as a line to spread them along.

use dag_core::internal::{greater, lesser};
use dag_core::{NodeShape, Outline, Point, Size};

use crate::hand::Hand;
use crate::spread::{END_GAP, TIGHT_GAP};

/// How far from the centre's height a rim starts. That keeps the fans above and below apart.
const PAST_MIDDLE: f64 = 5.0;

/// Where a rim starts beside a loop or an edge within the layer, as a share of half the height.
const PAST_COMPANY: f64 = 0.8;

/// Where a loop ends, as the same share. On a low box its arrowhead needs the rest of the side.
const COMPANY: f64 = 0.42;

/// Points on each quarter of a round outline.
const PER_QUARTER: u32 = 6;

/// A polyline from left to right, relative to the node's centre.
#[derive(Default)]
pub(super) struct Rim {
    points: Vec<Point>,
    /// The way along it to each point.
    ways: Vec<f64>,
    heading: f64,
    /// The size, outline and depths that it was traced for. Most nodes are like the one before.
    traced: Option<(Size, Outline, [f64; 2])>,
}

impl Rim {
    /// Traces the half toward which y has the sign of `heading`, from these depths on its two sides.
    pub(super) fn trace(&mut self, shape: &NodeShape, heading: f64, depths: [f64; 2]) {
        let half = Point::new(shape.size.width, shape.size.height) * 0.5;
        let wanted = Some((shape.size, shape.outline.clone(), depths));
        if self.heading == heading && self.traced == wanted {
            return;
        }
        (self.heading, self.traced) = (heading, wanted);
        self.points.clear();
        for hand in Hand::BOTH {
            let start = self.points.len();
            let depth = depths[hand];
            let on_box = |x: f64, y: f64| Point::new(hand.sign() * x, heading * y);
            if shape.outline == Outline::Box {
                // What the depth has beyond the side goes on round the corner.
                let x = half.x - (depth - half.y).max(0.0).min(half.x / 2.0);
                self.points.extend((depth < half.y).then(|| on_box(x, depth)));
                self.points.push(on_box(x, half.y));
            } else {
                let steps =
                    (0..=PER_QUARTER / 2).map(|step| f64::from(2 * step) / f64::from(PER_QUARTER));
                let side =
                    steps.clone().map(|share| on_box(half.x, depth + share * (half.y - depth)));
                let face = steps.skip(1).map(|share| on_box((1.0 - share) * half.x, half.y));
                self.points.extend(side.chain(face).map(|point| onto(shape, point)));
            }
            if hand == Hand::Right {
                self.points[start..].reverse();
            }
        }
        self.ways.clear();
        self.ways.push(0.0);
        self.ways.extend(self.points.windows(2).scan(0.0, |way, pair| {
            *way += pair[0].distance(pair[1]);
            Some(*way)
        }));
    }

    /// The way to the place that is nearest to `point`.
    pub(super) fn way_to(&self, point: Point) -> f64 {
        let nearest = self.points.windows(2).zip(self.ways.windows(2)).map(|(ends, ways)| {
            let (step, length) = (ends[1] - ends[0], ways[1] - ways[0]);
            let share = (point - ends[0]).dot(step) / greater(length * length, f64::MIN_POSITIVE);
            let share = lesser(greater(share, 0.0), 1.0);
            let miss = ends[0] + step * share - point;
            (miss.dot(miss), ways[0] + share * length)
        });
        nearest.fold((f64::INFINITY, 0.0), |best, next| if next.0 < best.0 { next } else { best }).1
    }

    /// The point of the outline at this way.
    pub(super) fn at(&self, shape: &NodeShape, way: f64) -> Point {
        let next = self.piece_at(way);
        let share = (way - self.ways[next - 1])
            / (self.ways[next] - self.ways[next - 1]).max(f64::MIN_POSITIVE);
        let point = self.points[next - 1].lerp(self.points[next], share.clamp(0.0, 1.0));
        if shape.outline == Outline::Box { point } else { onto(shape, point) }
    }

    /// The step of length 1 out of the node at this way.
    pub(super) fn normal(&self, way: f64) -> Point {
        let next = self.piece_at(way);
        let along = (self.points[next] - self.points[next - 1])
            * (self.ways[next] - self.ways[next - 1]).max(f64::EPSILON).recip();
        Point::new(-along.y, along.x) * self.heading
    }

    /// The number of the point that ends the piece at this way.
    fn piece_at(&self, way: f64) -> usize {
        self.ways.partition_point(|&other| other < way).clamp(1, self.ways.len() - 1)
    }

    /// The stretch round `way` from which an edge can set out in `direction`, which has length 1.
    /// The cosine of its angle to the outline's normal must be above `least`.
    pub(super) fn open_to(&self, direction: Point, way: f64, least: f64) -> [f64; 2] {
        let pieces = self.points.windows(2).zip(self.ways.windows(2));
        let open = pieces.filter(|(ends, ways)| {
            self.heading * (ends[1] - ends[0]).cross(direction) > least * (ways[1] - ways[0])
        });
        // Even a pointed end has some room.
        let near = [-END_GAP, END_GAP]
            .map(|step| (way + step / 2.0).clamp(0.0, self.ways[self.ways.len() - 1]));
        open.fold(near, |[low, high], (_, ways)| [lesser(low, ways[0]), greater(high, ways[1])])
    }
}

/// How far from the centre's height the rim starts on a side.
pub(super) fn first_depth(shape: &NodeShape, is_taken: bool) -> f64 {
    let half = shape.size.height / 2.0;
    match (is_taken, &shape.outline) {
        (false, _) => PAST_MIDDLE.min(half / 2.0),
        (true, Outline::Box) => (PAST_COMPANY * half).max(COMPANY * half + TIGHT_GAP),
        (true, _) => PAST_COMPANY * half,
    }
}

/// The same for a rim that has the whole side: beyond the centre, and short of the far corner.
pub(super) fn far_depth(shape: &NodeShape) -> f64 {
    -(shape.size.height / 2.0 - PAST_MIDDLE).max(0.0)
}

/// The point of the outline in the direction of `point`.
fn onto(shape: &NodeShape, point: Point) -> Point {
    point * shape.outline.exit(shape.size, Point::default(), point).unwrap_or(0.0)
}
