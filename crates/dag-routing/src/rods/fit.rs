//! As few Bézier pieces as stay close to a rod's samples (Schneider, *An Algorithm for Automatically
//! Fitting Digitized Curves*).
//!
//! A piece may stray at most halfway to a neighbour, so fitting keeps the order of the samples.

use dag_core::Point;
use dag_core::internal::{End, parallel};

use super::corridors::Corridors;
use super::leads::ROUNDING;
use super::neighbours::Pair;
use super::rod::{RodId, Rods};
use super::samples::{Samples, trace};
use crate::bezier::{self, SAME_POINT, unit};
use crate::hand::Hand;

/// A curve may always stray this far: less than the rounding of the output shows.
const LEAST_ROOM: f64 = 0.02;

/// Below this many samples, a second thread costs more than it saves.
const PARALLEL_SAMPLES: usize = 3_000;

/// The share of the way to a wall or a neighbour that a curve may stray.
const SHARE: f64 = 0.45;

/// A piece of a rod that is longer than this is checked in its middle too.
const LONG_PIECE: f64 = 24.0;

/// How far a curve may stray where there is room: about the width of its stroke. In the middle of
/// a long piece it may also sag by a share of the length, since the rod's corners are not meant.
const TOLERANCE: f64 = 1.5;
const SAG: f64 = 0.03;

/// How often a piece is fitted before it is split. The second mends the parameters.
const TRIES: u32 = 2;

/// A piece that takes this many times its room is split at once.
const HOPELESS: f64 = 12.0;

/// A point that the curve must pass close to.
#[derive(Clone, Copy)]
struct Mark {
    point: Point,
    /// The direction of the rod there, of length 1.
    tangent: Point,
    /// How far the curve may stray to the left and right, across the rod.
    room: [f64; 2],
}

/// The control points of each rod, with its leads.
pub(super) fn curves(
    rods: &Rods,
    corridors: &Corridors,
    pairs: &[Pair],
    samples: &Samples,
) -> Vec<Vec<Point>> {
    let xs = &samples.xs;
    let to_walls = |(sample, x): (usize, &f64)| {
        corridors.walls(sample).map(|wall| (SHARE * (wall.x - x).abs()) as f32)
    };
    let mut rooms: Vec<_> = xs.iter().enumerate().map(to_walls).collect();
    for pair in pairs {
        let [left, right] = pair.samples.map(|sample| sample as usize);
        let half = (SHARE * (xs[right] - xs[left])) as f32;
        rooms[left][1] = rooms[left][1].min(half);
        rooms[right][0] = rooms[right][0].min(half);
    }
    let ids: Vec<_> = rods.ids().collect();
    let fit = |ids: &[RodId]| {
        let mut fitter = Fitter::default();
        let curve = |&id: &RodId| {
            if samples.is_rigid(id)
                && End::BOTH.iter().all(|&end| !rods.leads.contains_key(&(id, end)))
            {
                return bezier::line(rods[id].anchors.map(|anchor| anchor.point)).to_vec();
            }
            fitter.mark(rods, id, xs, &rooms);
            fitter.fit();
            fitter.add_hooks(rods, id);
            std::mem::take(&mut fitter.spline)
        };
        ids.iter().map(curve).collect::<Vec<_>>()
    };
    let (first, second) = ids.split_at(ids.len() / 2);
    let (mut curves, more) =
        parallel::join_if(xs.len() > PARALLEL_SAMPLES, || fit(first), || fit(second));
    curves.extend(more);
    curves
}

/// The buffers for one rod after another.
#[derive(Default)]
struct Fitter {
    points: Vec<Point>,
    marks: Vec<Mark>,
    /// For each end, whether the curve must have the tangent of its mark.
    is_clamped: [bool; 2],
    times: Vec<f64>,
    /// The last marks of the pieces that are still to be fitted, the nearest last.
    pending: Vec<usize>,
    spline: Vec<Point>,
}

impl Fitter {
    fn mark(&mut self, rods: &Rods, id: RodId, xs: &[f64], rooms: &[[f32; 2]]) {
        let rod = &rods[id];
        trace(rods, rod, &xs[rod.samples()], &mut self.points);
        let (points, rooms) = (&self.points, &rooms[rod.samples()]);
        let last = points.len() - 1;
        let stub =
            |end| rods.leads.get(&(id, end)).filter(|lead| lead.len() == 1).map(|lead| lead[0]);
        self.is_clamped =
            End::BOTH.map(|end| rod.anchors[end].slope.is_some() && stub(end).is_none());
        // An anchor is as free as the sample next to it.
        let room_at = |index: usize| {
            rooms
                .get(index.clamp(1, rooms.len().max(1)) - 1)
                .map_or([TOLERANCE; 2], |room| room.map(f64::from))
        };
        let mark = |point, tangent: Point, room: [f64; 2], most: f64| Mark {
            point,
            tangent,
            room: room.map(|room| (room * tangent.y).min(most).max(LEAST_ROOM)),
        };
        self.marks.clear();
        self.marks.extend(
            stub(End::Source).map(|tip| mark(tip, unit(points[0] - tip), room_at(0), TOLERANCE)),
        );
        for (index, &point) in points.iter().enumerate() {
            let end = [0, last].iter().position(|&end| end == index).map(|end| End::BOTH[end]);
            let tangent = match end.and_then(|end| rod.anchors[end].slope) {
                Some(slope) => Point::new(slope, 1.0),
                None => points[(index + 1).min(last)] - points[index.saturating_sub(1)],
            };
            self.marks.push(mark(point, unit(tangent), room_at(index), TOLERANCE));
            let Some(&next) = points.get(index + 1) else { continue };
            let length = point.distance(next);
            if length > LONG_PIECE {
                let room =
                    Hand::BOTH.map(|hand| room_at(index)[hand].min(room_at(index + 1)[hand]));
                let most = TOLERANCE + SAG * length;
                self.marks.push(mark(
                    point.lerp(next, 0.5),
                    (next - point) * length.recip(),
                    room,
                    most,
                ));
            }
        }
        self.marks.extend(
            stub(End::Target)
                .map(|tip| mark(tip, unit(tip - points[last]), room_at(last), TOLERANCE)),
        );
    }

    fn fit(&mut self) {
        let (mut first, last) = (0, self.marks.len() - 1);
        let [from, to] = [self.marks[0].point, self.marks[last].point];
        self.spline.push(from);
        let along = unit(to - from);
        let is_near = |mark: &Mark| mark.excess(along.cross(mark.point - from)) <= 1.0;
        let is_along = |end: End| {
            !self.is_clamped[end] || self.marks[[0, last][end]].tangent.cross(along).abs() < 1e-6
        };
        if End::BOTH.into_iter().all(is_along) && self.marks.iter().all(is_near) {
            return self.spline.extend(&bezier::line([from, to])[1..]);
        }
        self.pending.push(last);
        while let Some(&end) = self.pending.last() {
            match piece(&self.marks[first..=end], &mut self.times) {
                Ok(piece) => {
                    self.spline.extend(&piece[1..]);
                    first = end;
                    self.pending.pop();
                }
                Err(worst) => self.pending.push(first + worst),
            }
        }
    }

    /// Adds the leads that go round the far side of a node.
    fn add_hooks(&mut self, rods: &Rods, id: RodId) {
        for end in End::BOTH {
            let Some(lead) = rods.leads.get(&(id, end)).filter(|lead| lead.len() > 1) else {
                continue;
            };
            let mut corners = lead.clone();
            corners.push(rods[id].anchors[end].point);
            bezier::drop_needless(&mut corners);
            let mut hook = bezier::round_corners(&corners, ROUNDING);
            hook.pop();
            match end {
                End::Source => _ = self.spline.splice(..0, hook),
                End::Target => self.spline.extend(hook.iter().rev()),
            }
        }
    }
}

impl Mark {
    /// How many times its room a curve takes that passes so far to its right.
    fn excess(&self, offset: f64) -> f64 {
        offset.abs() / self.room[Hand::toward(offset)]
    }
}

/// The piece from the first mark to the last with their tangents, or else the mark to split at.
fn piece(marks: &[Mark], times: &mut Vec<f64>) -> Result<[Point; 4], usize> {
    let (first, last) = (marks[0], marks[marks.len() - 1]);
    let (chord, inner) = (last.point - first.point, &marks[1..marks.len() - 1]);
    let length = first.point.distance(last.point);
    let with = |[start, end]: [f64; 2]| {
        // Handles that together drop no further than the piece keep it from turning back.
        let scale = (1.5 * chord.y
            / (start * first.tangent.y + end * last.tangent.y).max(SAME_POINT))
        .min(1.0);
        let [start, end] = [(start, first), (end, last)].map(|(handle, mark)| {
            mark.tangent
                * (handle * scale).min(chord.y / mark.tangent.y.max(SAME_POINT)).max(SAME_POINT)
        });
        [first.point, first.point + start, last.point - end, last.point]
    };
    if inner.is_empty() {
        // A handle at an angle to the chord makes the piece bulge by up to 4/9 of its offset.
        let room = Hand::BOTH.map(|hand| first.room[hand].min(last.room[hand]));
        return Ok(with([(first, 1.0), (last, -1.0)].map(|(mark, sign)| {
            let offset = sign * mark.tangent.cross(unit(chord));
            // Where a flat rod turns back, a handle lies along the chord but points away from it.
            let backward = (-mark.tangent.x * chord.x.signum()).max(0.0);
            (length / 3.0)
                .min(2.0 * room[Hand::toward(offset)] / offset.abs())
                .min(2.0 * TOLERANCE / backward.max(SAME_POINT))
        })));
    }
    times.clear();
    let mut way = 0.0;
    times.extend(marks.windows(2).map(|pair| {
        way += pair[0].point.distance(pair[1].point);
        way
    }));
    times.pop();
    times.iter_mut().for_each(|time| *time /= way.max(SAME_POINT));

    // Between two marks far apart, a piece could make an excursion that neither of them sees.
    let [low, high] = Hand::BOTH.map(|hand| {
        let reaches = marks.iter().map(|mark| hand.sign() * mark.point.x + mark.room[hand]);
        hand.sign() * (reaches.fold(f64::MIN, f64::max) + TOLERANCE)
    });
    let mut handles = [way / 3.0; 2];
    let mut worst = (0.0, marks.len() / 2);
    for _ in 0..TRIES {
        handles =
            best_handles(marks, times, handles).map(|handle| handle.max(way / 12.0).min(0.8 * way));
        let piece = with(handles);
        worst.0 = 0.0;
        for ((mark, time), index) in inner.iter().zip(times.iter_mut()).zip(1..) {
            let (point, speed) = bezier::evaluate(piece, *time);
            let miss = point - mark.point;
            *time = (*time - miss.dot(speed) / speed.dot(speed).max(SAME_POINT)).clamp(0.0, 1.0);
            let miss = bezier::evaluate(piece, *time).0 - mark.point;
            let excess =
                mark.excess(miss.cross(mark.tangent)).max(miss.dot(mark.tangent).abs() / 4.0);
            if excess > worst.0 {
                worst = (excess, index);
            }
        }
        if worst.0 <= 1.0 && bezier::x_range(piece).iter().all(|x| (low..=high).contains(x)) {
            return Ok(piece);
        }
        if worst.0 > HOPELESS {
            break;
        }
    }
    // Splitting near an end would gain little, and could take quadratic time.
    let margin = marks.len() / 5;
    Err(worst.1.clamp(margin.max(1), marks.len() - 1 - margin.max(1)))
}

/// The lengths of the handles that bring the piece nearest to the inner marks, across the rod.
fn best_handles(marks: &[Mark], times: &[f64], now: [f64; 2]) -> [f64; 2] {
    /// How much a miss along the rod counts. It keeps the system regular where the rod is straight.
    const ALONG: f64 = 0.02;
    let (first, last) = (marks[0], marks[marks.len() - 1]);
    let (mut matrix, mut values) = ([0.0; 3], [0.0; 2]);
    for (mark, &t) in marks[1..].iter().zip(times) {
        let s = 1.0 - t;
        let [a, b] = [first.tangent * (3.0 * s * s * t), last.tangent * (-3.0 * s * t * t)];
        let miss = mark.point - first.point.lerp(last.point, t * t * (3.0 - 2.0 * t));
        let product =
            |u: Point, v: Point| u.cross(mark.tangent) * v.cross(mark.tangent) + ALONG * u.dot(v);
        matrix = [matrix[0] + product(a, a), matrix[1] + product(a, b), matrix[2] + product(b, b)];
        values = [values[0] + product(a, miss), values[1] + product(b, miss)];
    }
    let determinant = matrix[0] * matrix[2] - matrix[1] * matrix[1];
    if determinant <= 1e-6 * matrix[0] * matrix[2] {
        return now;
    }
    [values[0] * matrix[2] - values[1] * matrix[1], values[1] * matrix[0] - values[0] * matrix[1]]
        .map(|it| it / determinant)
}
