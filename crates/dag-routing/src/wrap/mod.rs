//! Wrapping a tall drawing into columns.
//!
//! The drawing is cut where only edges pass. The pieces stand side by side, and each edge that was
//! cut *returns*: from the foot of one column up a lane of its own to the head of the next.

mod cuts;
mod returns;

use dag_core::{Drawing, EdgeStyle, Rect, Size, Spacing};

use cuts::{Cut, Cuts};
use returns::Lanes;

/// From one height of columns that is tried to the next.
const HEIGHT_STEP: f64 = 0.98;

/// A column may end this much short of its height for the sake of fewer returns.
const MOST_SHORTFALL: f64 = 0.2;

/// What a wrap adds to the price, and what its returns would if every edge had one. With less, a few
/// nodes are cut off the foot of a drawing, at the end of a band of returns.
const PRICE_OF_A_WRAP: f64 = 0.2;
const PRICE_OF_RETURNS: f64 = 1.0;

/// Wraps a drawing whose edges point down, if some size that this gives has a lower `price`. Gives
/// the factor by which its returns raise that. Linear time, but for sorting.
pub fn wrap(
    drawing: &mut Drawing,
    style: EdgeStyle,
    spacing: &Spacing,
    price: impl Fn(Size) -> f64,
) -> f64 {
    let bounds @ Rect { size, .. } = drawing.bounds();
    // No wrap makes a drawing narrower, so first it must pay to be half as tall.
    if (1.0 + PRICE_OF_A_WRAP) * price(Size::new(size.width, size.height / 2.0)) >= price(size) {
        return 1.0;
    }
    let (cuts, lanes) = (Cuts::find(drawing, bounds), Lanes::new(style, spacing));
    let surcharge = |chosen: &[Cut]| {
        let returns: f64 = chosen.iter().map(|cut| cut.lines as f64).sum();
        1.0 + PRICE_OF_A_WRAP + PRICE_OF_RETURNS * (returns / drawing.edges.len().max(1) as f64)
    };
    let (mut least, mut best) = (price(size), Vec::new());
    let heights = std::iter::successors(Some(size.height), |height| Some(height * HEIGHT_STEP));
    for height in heights.take_while(|&height| height * (cuts.all.len() + 1) as f64 > size.height) {
        for shortfall in [0.0, MOST_SHORTFALL] {
            let (chosen, size) = columns(&cuts, lanes, [(1.0 - shortfall) * height, height]);
            let total = price(size) * surcharge(&chosen);
            if total < least {
                (least, best) = (total, chosen);
            }
        }
    }
    if best.is_empty() {
        return 1.0;
    }
    let surcharge = surcharge(&best);
    returns::rearrange(drawing, cuts.top, &best, lanes);
    surcharge
}

/// The cuts that end each column between two heights if they can, and the size of the result.
fn columns(cuts: &Cuts, lanes: Lanes, [least, most]: [f64; 2]) -> (Vec<Cut>, Size) {
    let (mut chosen, mut width, mut head, mut foot) = (Vec::new(), 0.0, 0.0_f64, 0.0_f64);
    let (mut first, mut top) = (0, cuts.top);
    while cuts.bottom - top > most && first < cuts.all.len() {
        let rest = &cuts.all[first..];
        let within = |height: f64| rest.partition_point(|cut| cut.above - top <= height).max(1);
        let choices = (within(least) - 1..within(most)).rev();
        let last = first + choices.min_by_key(|&index| rest[index].lines).unwrap_or(0);
        let cut = cuts.all[last];
        width += cuts.width(first..=last) + lanes.channel(cut.lines);
        head = head.max(cut.below - cut.y() + lanes.depth(cut.lines));
        foot = foot.max(cut.y() - top + lanes.depth(cut.lines));
        chosen.push(cut);
        (first, top) = (last + 1, cut.below);
    }
    width += cuts.width(first..=cuts.all.len());
    (chosen, Size::new(width, head + foot.max(cuts.bottom - top)))
}
