//! The x of each rod at each level.

use dag_core::Point;
use dag_core::internal::{Buckets, MergeSort, ordered_bits};

use super::rod::{Rod, RodId, Rods};
use super::strings::{Strings, x_between};

/// A flatter piece of a rod is treated as this flat. Its stiffness and the room that it wants would
/// otherwise have no bound.
pub(super) const LEAST_COSINE: f64 = 0.1;

pub(super) struct Samples {
    pub(super) xs: Vec<f64>,
    /// The cosine of the rod's angle to the vertical, which turns a step in x into one across it.
    pub(super) cosines: Vec<f32>,
    /// By rod: whether it is straight and has no reason to bend. It then stays as it is.
    is_rigid: Vec<bool>,
}

impl Samples {
    pub(super) fn of(rods: &Rods, strings: &Strings) -> Self {
        let (mut xs, mut cosines) =
            (vec![0.0; rods.sample_count()], vec![1.0; rods.sample_count()]);
        for (id, rod) in rods.numbered() {
            let mut samples = rod.samples().zip(rods.ys(rod)).peekable();
            for ends in strings.of(id).windows(2) {
                let cosine =
                    ((ends[1].y - ends[0].y) / ends[0].distance(ends[1])).max(LEAST_COSINE);
                while let Some((sample, &y)) = samples.next_if(|&(_, &y)| y <= ends[1].y) {
                    (xs[sample], cosines[sample]) = (x_between(ends[0], ends[1], y), cosine as f32);
                }
            }
        }
        let is_rigid = |(id, rod): (RodId, &Rod)| {
            let &[from, to] = strings.of(id) else { return false };
            let is_along = |slope: f64| (from.x + slope * (to.y - from.y) - to.x).abs() < 1e-6;
            !rod.is_parallel && rod.anchors.iter().all(|anchor| anchor.slope.is_none_or(is_along))
        };
        Self { xs, cosines, is_rigid: rods.numbered().map(is_rigid).collect() }
    }

    pub(super) fn is_rigid(&self, rod: RodId) -> bool {
        self.is_rigid[rod.index()]
    }

    /// Lets a rigid rod bend.
    pub(super) fn release(&mut self, rod: RodId) {
        self.is_rigid[rod.index()] = false;
    }

    /// For each level, the rods that pass it with their x, from left to right.
    pub(super) fn by_level(&self, rods: &Rods) -> Buckets<(f64, RodId)> {
        let (count, spans) =
            (rods.levels.ys.len(), rods.numbered().filter(|it| !it.1.levels.is_empty()));
        let starting = Buckets::new(count, spans.map(|(id, rod)| (rod.levels.start, id)));
        let mut levels = Buckets::with_capacity(count, self.xs.len());
        // Few rods change places from one level to the next, so each starts from the last one's order.
        let mut passing: Vec<(f64, RodId)> = Vec::new();
        for level in 0..count {
            passing.retain(|&(_, id)| level < rods[id].levels.end);
            passing.extend(starting[level].iter().map(|&id| (0.0, id)));
            passing.iter_mut().for_each(|(x, id)| *x = self.xs[rods[*id].sample(level)]);
            passing.merge_sort_by_key(|&(x, id)| (ordered_bits(x), id));
            levels.push(passing.iter().copied());
        }
        levels
    }
}

/// Fills `points` with a rod's anchors and the `xs` of its samples between them.
pub(super) fn trace(rods: &Rods, rod: &Rod, xs: &[f64], points: &mut Vec<Point>) {
    points.clear();
    points.push(rod.anchors[0].point);
    points.extend(xs.iter().zip(rods.ys(rod)).map(|(&x, &y)| Point::new(x, y)));
    points.push(rod.anchors[1].point);
}
