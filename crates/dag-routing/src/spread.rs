//! Spreading things along a line, in order and apart.

use dag_core::internal::greater;

use crate::bezier::bisect;

/// The room between two ends where the side is long enough: an arrowhead and a little more.
pub(crate) const END_GAP: f64 = 11.0;

/// The least room between two ends at which their arrowheads do not touch, even round a corner.
pub(crate) const TIGHT_GAP: f64 = 8.6;

/// The share of their room that ends on a smooth line keep when they make way for a straight edge.
const YIELDED: f64 = 0.62;

/// What ends are spread along. Round a corner they are closer than the way between them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Line {
    Smooth,
    Cornered,
}

/// Where something would like to be, and where it may.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish {
    pub(crate) at: f64,
    pub(crate) range: [f64; 2],
    /// Its edge is straight only if it is exactly there.
    pub(crate) is_exact: bool,
}

impl Wish {
    pub(crate) fn new(at: f64, range: [f64; 2]) -> Self {
        Self { at, range, is_exact: false }
    }

    fn pinned(self) -> Self {
        let at = self.at.max(self.range[0]).min(self.range[1]);
        Self { range: if self.is_exact { [at; 2] } else { self.range }, ..self }
    }
}

/// Moves wishes `gap` apart, or as far as their ranges allow. They close up to keep an exact one in
/// its place, while arrowheads stay apart. Linear time.
pub(crate) fn spread(wishes: &mut [Wish], gap: f64, line: Line) {
    let mut gap = widest_gap(wishes.iter().copied(), gap);
    if wishes.iter().any(|wish| wish.is_exact) {
        let pinned = widest_gap(wishes.iter().map(|wish| wish.pinned()), gap);
        if pinned >= if line == Line::Cornered { gap.min(TIGHT_GAP) } else { YIELDED * gap } {
            wishes.iter_mut().for_each(|wish| *wish = wish.pinned());
            gap = pinned;
        } else {
            gap = gap.min(TIGHT_GAP);
        }
    }
    push_apart(wishes, |_| gap);
}

/// As [`spread`], but also keeps each wish off the places that are `taken`, which are in order.
pub(crate) fn spread_between(wishes: &mut [Wish], taken: &[f64], gap: f64, line: Line) {
    let mut rest = wishes;
    for index in 0..=taken.len() {
        let low = index.checked_sub(1).map_or(f64::NEG_INFINITY, |before| taken[before]);
        let high = taken.get(index).copied().unwrap_or(f64::INFINITY);
        // An end for which there is no room before the next place goes after it.
        let fits = |wish: &&Wish| wish.at <= high && wish.range[0] + gap / 2.0 < high;
        let run;
        (run, rest) = rest.split_at_mut(rest.iter().take_while(fits).count());
        let margin = gap.min((high - low) / (run.len() + 1) as f64);
        for Wish { range, .. } in run.iter_mut() {
            range[0] = range[0].max(low + margin).min(range[1]);
            range[1] = range[1].min(high - margin).max(range[0]);
        }
        spread(run, gap, line);
    }
}

/// The widest gap up to `most` with which all stay in range.
pub(crate) fn widest_gap(wishes: impl Iterator<Item = Wish> + Clone, most: f64) -> f64 {
    let fits = |gap: f64| fit_apart(wishes.clone(), |_| gap);
    // The gap shrinks with the number of wishes, and is found to within half a percent.
    let halvings = || 8 + wishes.clone().count().max(1).ilog2();
    if fits(most) { most } else { bisect(0.0, most, halvings(), fits) }
}

/// Whether each wish has a place in its range that is `gap(index)` beyond the one before it.
pub(crate) fn fit_apart(wishes: impl Iterator<Item = Wish>, gap: impl Fn(usize) -> f64) -> bool {
    let place = |before: f64, (index, Wish { range, .. }): (usize, Wish)| {
        let at = if index == 0 { range[0] } else { greater(range[0], before + gap(index)) };
        (at <= range[1]).then_some(at)
    };
    wishes.enumerate().try_fold(0.0, place).is_some()
}

/// Moves each wish into its range, and `gap(index)` beyond the one before it.
///
/// The result is the mean of pushing to the right and to the left. Both keep the gaps, so their
/// mean does, and it favours neither side.
pub(crate) fn push_apart(wishes: &mut [Wish], gap: impl Fn(usize) -> f64) {
    let count = wishes.len();
    for index in 1..count {
        let low = wishes[index - 1].range[0] + gap(index);
        wishes[index].range[0] = wishes[index].range[0].max(low);
    }
    for index in (1..count).rev() {
        let high = wishes[index].range[1] - gap(index);
        wishes[index - 1].range[1] = wishes[index - 1].range[1].min(high);
    }
    wishes.iter_mut().for_each(|wish| wish.at = wish.at.max(wish.range[0]).min(wish.range[1]));
    if count < 2 {
        return;
    }
    let mut leftward: Vec<_> = wishes.iter().map(|wish| wish.at).collect();
    for index in 1..count {
        wishes[index].at = wishes[index].at.max(wishes[index - 1].at + gap(index));
        let back = count - index;
        leftward[back - 1] = leftward[back - 1].min(leftward[back] - gap(back));
    }
    wishes.iter_mut().zip(leftward).for_each(|(wish, at)| wish.at = wish.at.midpoint(at));
}
