//! The orders that attempts start from.

use std::collections::VecDeque;

use dag_core::internal::Rng;
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::arrange::Arranged;
use super::multilevel::multilevel;
use super::skeleton::{Side, Skeleton};
use super::sweep::mean;
use super::traverse::depth_first;

/// The first orders of one attempt. Depth-first ones suit deep graphs, and multilevel ones wide graphs.
pub(super) struct Starts {
    next: usize,
    stride: usize,
}

/// How a start is made.
#[derive(Clone, Copy)]
enum Method {
    /// Towards this side.
    DepthFirst(Side),
    Multilevel,
}

/// The methods in turn, each with the side that sweeps then begin from.
const TURNS: [(Method, Side); 5] = [
    (Method::DepthFirst(Side::Below), Side::Above),
    (Method::Multilevel, Side::Above),
    (Method::Multilevel, Side::Below),
    (Method::DepthFirst(Side::Above), Side::Below),
    (Method::Multilevel, Side::Above),
];

impl Starts {
    /// What making an order and its blocks costs, for each block and segment.
    pub(super) const STEPS_PER_PIECE: u64 = 12;

    /// Attempts take turns, so that no two start alike. The very first start is the written order.
    pub(super) fn of_attempt(number: usize, attempts: usize) -> Self {
        Self { next: number, stride: attempts }
    }

    /// An order, and the side to sweep it from first.
    pub(super) fn next(
        &mut self,
        skeleton: &Skeleton,
        layers: &[Layer],
        rng: &mut Rng,
    ) -> (Vec<Item>, Side) {
        let (is_first, (method, side)) = (self.next == 0, TURNS[self.next % TURNS.len()]);
        self.next += self.stride;
        let items = match method {
            Method::DepthFirst(heading) => {
                depth_first(skeleton, layers, heading, (!is_first).then_some(rng))
            }
            Method::Multilevel => multilevel(skeleton, layers, rng),
        };
        (items, side)
    }
}

pub(super) fn as_written(skeleton: &Skeleton, layers: &[Layer]) -> Vec<Item> {
    depth_first(skeleton, layers, Side::Below, None)
}

/// The order of the caller's hints, if there are any. Each other node is amid its neighbours, the
/// nearest first, or else on the right, and each strand between its ends.
pub(super) fn as_hinted(skeleton: &Skeleton, layers: &[Layer]) -> Option<Arranged> {
    let hints = &skeleton.constraints.hints;
    let right = hints.iter().flatten().copied().reduce(f64::max)?;
    let mut xs = hints.clone();
    let mut placed: VecDeque<_> = NodeId::range(xs.len()).filter(|&it| xs[it].is_some()).collect();
    while let Some(near) = placed.pop_front() {
        for node in skeleton.neighbors(near) {
            if xs[node].is_none() {
                xs[node] = mean(skeleton.neighbors(node).filter_map(|other| xs[other]));
                placed.push_back(node);
            }
        }
    }
    let xs: Vec<_> = xs.into_iter().map(|x| x.unwrap_or(right)).collect();
    let between = |link: EdgeId| skeleton.links[link].ends.iter().map(|&end| xs[end] / 2.0).sum();
    let wish = |item: &Item, _| match item.kind {
        ItemKind::Node(node) => xs[node],
        ItemKind::Strand(link) => between(link),
        _ => 0.0,
    };
    Some(Arranged::near(skeleton, as_written(skeleton, layers), wish))
}
