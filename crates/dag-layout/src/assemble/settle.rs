//! Placing parts near where their nodes were in a previous layout.
//!
//! Each old part starts where its nodes were on average. A part that has grown then pushes down
//! those that were below it, and whatever still overlaps moves right. New parts form a block beside
//! the rest.

use std::collections::BTreeMap;

use dag_core::internal::IndexSort;
use dag_core::{ComponentId, Point, Rect, Size};

use crate::Input;
use crate::parts::Parts;

/// Written layouts are rounded, so boxes this much closer than the gap are left alone.
const TOLERANCE: f64 = 0.25;

struct OldPart {
    id: ComponentId,
    corner: Point,
    size: Size,
    /// The box round its old nodes, as they were.
    before: Rect,
}

/// The top left corner of each part. `nodes` are relative to the corners of their parts.
pub(super) fn settle(
    input: &Input,
    parts: &Parts<'_>,
    nodes: &[Rect],
    sizes: &[Size],
    gap: f64,
) -> Vec<Point> {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    for id in parts.ids() {
        match recall(input, parts.nodes(id), nodes) {
            Some((corner, before)) => old.push(OldPart { id, corner, size: sizes[id], before }),
            None => new.push(id),
        }
    }
    push_down(&mut old, gap);
    push_right(&mut old, gap);

    let boxes = old.iter().map(|part| {
        Rect::from_corners(part.corner, part.corner + Point::new(part.size.width, part.size.height))
    });
    let block = boxes.reduce(|a, b| a.union(&b)).unwrap_or_default();
    let mut corners = vec![Point::default(); sizes.len()];
    old.iter()
        .for_each(|part| corners[part.id] = part.corner - Point::new(block.left(), block.top()));

    let Size { width, height } = block.size;
    let beside = if width > 2.0 * height {
        Point::new(0.0, height + gap)
    } else {
        Point::new(width + gap, 0.0)
    };
    let packed = dag_position::pack(&new.iter().map(|&id| sizes[id]).collect::<Vec<_>>(), gap);
    new.into_iter().zip(packed).for_each(|(id, corner)| corners[id] = corner + beside);
    corners
}

/// The corner that puts these nodes back where they were on average, and the box that they filled.
fn recall(input: &Input, members: &[dag_core::NodeId], nodes: &[Rect]) -> Option<(Point, Rect)> {
    let old = members.iter().filter_map(|&node| Some((input.previous(node)?.center, nodes[node])));
    let before =
        old.clone().map(|(center, now)| Rect::new(center, now.size)).reduce(|a, b| a.union(&b))?;
    let steps = old.map(|(center, now)| center - now.center);
    let (sum, count) =
        steps.fold((Point::default(), 0.0), |(sum, count), step| (sum + step, count + 1.0));
    Some((Point::new(sum.x / count, sum.y / count), before))
}

fn push_down(parts: &mut [OldPart], gap: f64) {
    parts.index_sort_by(|a, b| a.before.top().total_cmp(&b.before.top()));
    // Over each x: where the last part ended before, and where it ends now.
    let mut floor = Skyline::<(f64, f64)>::default();
    for part in parts {
        let range = (part.before.left(), part.before.right());
        let above =
            floor.values(range).filter(|&(before, _)| before <= part.before.top() + TOLERANCE);
        part.corner.y = above.fold(part.corner.y, |y, (_, now)| clear_of(y, now, gap));
        floor.cover(range, (part.before.bottom(), part.corner.y + part.size.height));
    }
}

fn push_right(parts: &mut [OldPart], gap: f64) {
    parts.index_sort_by(|a, b| a.corner.x.total_cmp(&b.corner.x));
    let mut wall = Skyline::<f64>::default();
    for part in parts {
        let range =
            (part.corner.y, part.corner.y + part.size.height + (gap - 2.0 * TOLERANCE).max(0.0));
        part.corner.x = wall.values(range).fold(part.corner.x, |x, right| clear_of(x, right, gap));
        wall.cover(range, part.corner.x + part.size.width);
    }
}

fn clear_of(start: f64, obstacle: f64, gap: f64) -> f64 {
    if start < obstacle + (gap - TOLERANCE).max(0.0) { obstacle + gap } else { start }
}

/// A step function over a line. Covering a range removes the steps in it, so that a look at a range
/// and its covering together take amortised O(log n) time.
#[derive(Default)]
struct Skyline<T> {
    /// The value from each key on.
    steps: BTreeMap<i64, Option<T>>,
}

impl<T: Copy> Skyline<T> {
    fn values(&self, range: (f64, f64)) -> impl Iterator<Item = T> {
        let (start, end) = keys(range);
        self.at(start)
            .into_iter()
            .chain(self.steps.range(start + 1..end).filter_map(|(_, value)| *value))
    }

    fn cover(&mut self, range: (f64, f64), value: T) {
        let (start, end) = keys(range);
        let after = self.at(end);
        while let Some((&key, _)) = self.steps.range(start..end).next() {
            self.steps.remove(&key);
        }
        self.steps.extend([(start, Some(value)), (end, after)]);
    }

    fn at(&self, key: i64) -> Option<T> {
        self.steps.range(..=key).next_back().and_then(|(_, value)| *value)
    }
}

/// A range in hundredths of a point, never empty.
fn keys((start, end): (f64, f64)) -> (i64, i64) {
    let [start, end] = [start, end].map(|value| (value * 100.0).round().clamp(-1e18, 1e18) as i64);
    (start, end.max(start + 1))
}
