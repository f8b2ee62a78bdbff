//! A k-d tree of things that two points describe: segments by their ends, boxes by their corners.
//!
//! Each branch has one box round all first points and one round all second points. That says much
//! more about long slanted segments than one box round both would.

use std::ops::Range;

use dag_core::Point;
use dag_core::internal::IndexSort;

use super::plane::Area;

pub(super) trait TwoPoints {
    fn points(&self) -> [Point; 2];

    /// One of a few dozen kinds. Unlike items make loose branches, so kinds are parted first.
    fn kind(&self) -> u32 {
        0
    }
}

pub(super) struct Tree<T> {
    items: Vec<T>,
    /// In preorder.
    branches: Vec<Branch>,
}

pub(super) struct Branch {
    /// The boxes round the first and the second points.
    pub ends: [Area; 2],
    pub items: Range<usize>,
    /// The first branch that is not below this one.
    next: usize,
}

impl Branch {
    #[inline]
    pub(super) fn bounds(&self) -> Area {
        self.ends[0].join(self.ends[1])
    }
}

pub(super) const LEAF_SIZE: usize = 8;

impl<T: TwoPoints> Tree<T> {
    /// Builds in O(n log n). `reach` is the usual width and height of a query: it pays to cut
    /// along queries, not across them.
    pub(super) fn new(mut items: Vec<T>, reach: Point, leaf_size: usize) -> Self {
        let mut builder = Builder { branches: Vec::new(), reach, leaf_size };
        if !items.is_empty() {
            items.index_sort_by(|a, b| a.kind().cmp(&b.kind()));
            builder.add(&mut items, 0, [0; 2]);
        }
        Self { items, branches: builder.branches }
    }

    /// Goes into the branches that `enter` accepts, given their numbers, and shows `visit` the
    /// items of the leaves among them.
    #[inline]
    pub(super) fn search(
        &self,
        mut enter: impl FnMut(usize, &Branch) -> bool,
        mut visit: impl FnMut(&T),
    ) {
        let mut index = 0;
        while let Some(branch) = self.branches.get(index) {
            if !enter(index, branch) {
                index = branch.next;
                continue;
            }
            index += 1;
            if branch.next == index {
                self.items[branch.items.clone()].iter().for_each(&mut visit);
            }
        }
    }

    /// A summary of each branch's items, by branch number.
    pub(super) fn summaries<S: Copy + Default>(
        &self,
        of: impl Fn(&T) -> S,
        merge: impl Fn(S, S) -> S,
    ) -> Vec<S> {
        let mut summaries = vec![S::default(); self.branches.len()];
        for (index, branch) in self.branches.iter().enumerate().rev() {
            summaries[index] = if branch.next == index + 1 {
                self.items[branch.items.clone()].iter().map(&of).reduce(&merge).unwrap_or_default()
            } else {
                merge(summaries[index + 1], summaries[self.branches[index + 1].next])
            };
        }
        summaries
    }
}

struct Builder {
    branches: Vec<Branch>,
    reach: Point,
    leaf_size: usize,
}

impl Builder {
    /// `turn` says for each axis which of the two points to cut by next. The recursion is shallow,
    /// since each cut takes off a kind or leaves each side at least a quarter.
    fn add<T: TwoPoints>(&mut self, items: &mut [T], first: usize, mut turn: [usize; 2]) {
        let (mut ends, mut total_size) = ([Area::EMPTY; 2], Point::default());
        for [a, b] in items.iter().map(T::points) {
            ends = [ends[0].join(Area::at(a)), ends[1].join(Area::at(b))];
            total_size = total_size + Point::new((b.x - a.x).abs(), (b.y - a.y).abs());
        }
        let index = self.branches.len();
        self.branches.push(Branch { ends, items: first..first + items.len(), next: 0 });
        if items.len() > self.leaf_size {
            let unit = total_size * (1.0 / items.len() as f64) + self.reach + Point::new(1.0, 1.0);
            let spreads =
                [ends.map(|end| end.x.len() / unit.x), ends.map(|end| end.y.len() / unit.y)];
            let axis =
                usize::from(spreads[1][0].max(spreads[1][1]) > spreads[0][0].max(spreads[0][1]));
            // Taking turns parts the fans of two hubs, however close together those are.
            let end = if spreads[axis][turn[axis]] > 0.0 { turn[axis] } else { 1 - turn[axis] };
            turn[axis] = 1 - end;
            let kind = items[0].kind();
            let middle = match items[items.len() - 1].kind() == kind {
                true => cut(items, |item| [item.points()[end].x, item.points()[end].y][axis]),
                false => items.partition_point(|item| item.kind() == kind),
            };
            let (low, high) = items.split_at_mut(middle);
            self.add(low, first, turn);
            self.add(high, first + middle, turn);
        }
        self.branches[index].next = self.branches.len();
    }
}

/// Sorts items to two sides of about their median, with equal keys on one side if balance allows.
fn cut<T>(items: &mut [T], key: impl Fn(&T) -> f64) -> usize {
    let (len, middle) = (items.len(), items.len() / 2);
    let median = key(items.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b))).1);
    let below = partition(&mut items[..middle], |item| key(item) < median);
    let through = middle + partition(&mut items[middle..], |item| key(item) <= median);
    let nearer = if middle - below <= through - middle { below } else { through };
    if nearer.min(len - nearer) > len / 4 { nearer } else { middle }
}

/// Moves the items that pass a test to the front, and counts them.
fn partition<T>(items: &mut [T], test: impl Fn(&T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        if test(&items[index]) {
            items.swap(index, count);
            count += 1;
        }
    }
    count
}
