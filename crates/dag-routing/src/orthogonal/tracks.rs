//! A track for each horizontal piece in the gap between two rows (Sander,
//! *Layout of Directed Hypergraphs with Orthogonal Hyperedges*).
//!
//! Instead of comparing all pairs of pieces, it sorts them so that two which need not cross do not,
//! and drops each onto those before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dag_core::EdgeId;
use dag_core::internal::{Buckets, MergeSort};

use crate::skyline::Skyline;

/// Vertical pieces this close in x look like one line.
pub(super) const NEAR: f64 = 2.0;

/// A move to `x` along a track of the gap below `row`.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub(super) row: u32,
    pub(super) track: u32,
    pub(super) x: f64,
}

/// An edge that enters a gap at one x and leaves it at another.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    pub(super) edge: EdgeId,
    pub(super) top: f64,
    pub(super) bottom: f64,
}

/// The steps of the pieces in one gap; those of one edge in order.
pub(super) fn assign(row: u32, mut pieces: Vec<Piece>, pitch: f64) -> Vec<(EdgeId, Step)> {
    // Of two pieces that head the same way, the one ahead takes the higher track.
    let rank = |piece: &Piece| {
        let sign = (piece.top - piece.bottom).signum();
        (sign, sign * piece.top, sign * piece.bottom)
    };
    pieces.merge_sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
    let above = must_lie_above(&pieces);
    let mut waiting = vec![0_u32; pieces.len()];
    above.values().iter().for_each(|&lower| waiting[lower as usize] += 1);
    let mut ready: BinaryHeap<_> =
        (0..pieces.len()).filter(|&piece| waiting[piece] == 0).map(Reverse).collect();
    let mut verticals: Vec<_> = pieces.iter().flat_map(|piece| [piece.top, piece.bottom]).collect();
    verticals.merge_sort_by(f64::total_cmp);

    let (mut skyline, mut steps) = (Skyline::default(), Vec::with_capacity(pieces.len()));
    // Whether a piece has left the x at which it came in.
    let mut started = vec![false; pieces.len()];
    let mut unstarted = 0..pieces.len();
    loop {
        // When pieces wait for each other in a circle, one steps aside first and goes on later.
        let next = ready.pop().map(|Reverse(index)| (index, pieces[index].bottom)).or_else(|| {
            let index = unstarted.find(|&index| !started[index] && !above[index].is_empty())?;
            Some((index, side_step(&pieces[index], &verticals, pitch / 2.0)))
        });
        let Some((index, x)) = next else { return steps };
        let piece = &mut pieces[index];
        let [low, high] =
            [piece.top.min(x) - NEAR, piece.top.max(x) + NEAR].map(|x| (x * 8.0) as i64);
        let track = skyline.drop_on(low..high.max(low + 1), 1.0) as u32;
        steps.push((piece.edge, Step { row, track, x }));
        piece.top = x;
        if !std::mem::replace(&mut started[index], true) {
            for &lower in &above[index] {
                waiting[lower as usize] -= 1;
                ready.extend((waiting[lower as usize] == 0).then_some(Reverse(lower as usize)));
            }
        }
    }
}

/// For each piece, those that leave the gap at the x where it enters. It has to turn off that line
/// before they turn onto it.
fn must_lie_above(pieces: &[Piece]) -> Buckets<u32> {
    /// Only the nearest few matter: more than that share a port, or are crowded beyond help.
    const MOST: usize = 16;
    let mut bottoms: Vec<_> = pieces.iter().map(|piece| piece.bottom).zip(0_u32..).collect();
    bottoms.merge_sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut above = Buckets::with_capacity(pieces.len(), 0);
    for (piece, index) in pieces.iter().zip(0..) {
        let at = bottoms.partition_point(|bottom| bottom.0 < piece.top);
        let near = &bottoms[at.saturating_sub(MOST)..bottoms.len().min(at + MOST)];
        let clashes =
            near.iter().filter(|&&(x, other)| other != index && (x - piece.top).abs() < NEAR);
        above.push(clashes.map(|clash| clash.1));
    }
    above
}

/// An x at most `reach` along a piece that is as far as can be from other vertical lines.
fn side_step(piece: &Piece, verticals: &[f64], reach: f64) -> f64 {
    let clearance = |x: f64| {
        let at = verticals.partition_point(|&other| other < x);
        let near = &verticals[at.saturating_sub(1)..verticals.len().min(at + 1)];
        near.iter().map(|other| (other - x).abs()).fold(f64::INFINITY, f64::min)
    };
    // Each piece tries its own distances, so that two which step aside do not meet again.
    let own = 1.0 - f64::from(piece.edge.get() % 5) / 25.0;
    let choices = [1.0, 0.75, 0.5]
        .map(|share| piece.top + (share * own * reach).copysign(piece.bottom - piece.top));
    choices.into_iter().max_by(|&a, &b| clearance(a).total_cmp(&clearance(b))).unwrap_or(piece.top)
}
