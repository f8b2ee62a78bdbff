//! Moving nodes that must share a layer to another, together.

use dag_core::NodeId;
use dag_core::internal::Rng;

use super::reinsert::{Prices, Reinserter};
use super::{Grid, bounds};

/// A larger group is a row of the picture that its author knows by sight. The others move round it.
const MOST_MOVED: usize = 4;

/// Takes the group to the layer that is cheapest for its members, each priced alone.
pub(super) fn shift(
    reinserter: &mut Reinserter,
    grid: &mut Grid,
    group: &[NodeId],
    prices: Prices,
    rng: &mut Rng,
) {
    if group.len() > MOST_MOVED {
        return;
    }
    let (window, old) = (bounds::window(grid, group, prices.reach), grid.layer(group[0]));
    if window.start() == window.end() {
        return;
    }
    let mut sums = vec![Some(0); window.clone().count()];
    for &node in group {
        let quotes = reinserter.quote(grid, node, &window, prices);
        sums.iter_mut()
            .zip(quotes)
            .for_each(|(sum, quote)| *sum = sum.zip(quote).map(|(a, b)| a + b));
    }
    let offers =
        window.zip(sums).filter_map(|(layer, sum)| Some((sum?, layer.abs_diff(old), layer)));
    let Some((_, 1.., layer)) = offers.min() else { return };

    // The members may get in each other's way, so the move is tried on a copy and counted.
    let mut moved = grid.clone();
    reinserter.steps += 2 * grid.rows.iter().map(|row| row.cells.len() as u64).sum::<u64>();
    let mut members = group.iter();
    if members.all(|&node| reinserter.reinsert(&mut moved, node, layer..=layer, prices, rng))
        && moved.cost() <= grid.cost()
    {
        *grid = moved;
    }
}
