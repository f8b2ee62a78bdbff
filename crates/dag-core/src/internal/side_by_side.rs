//! Which things stand side by side, found in one sweep down the rows.

use super::{Buckets, OrderedSet};

/// Takes the first and last row of each thing, from left to right. Pairs each, in its first row,
/// with those to its left and right. That is at most two pairs each, however many rows it covers.
pub fn side_by_side(
    rows: impl ExactSizeIterator<Item = [u32; 2]> + Clone,
    row_count: usize,
) -> Vec<[u32; 2]> {
    let count = rows.len();
    let [starts, ends] = [0, 1].map(|end| {
        Buckets::new(row_count, rows.clone().zip(0_u32..).map(|(rows, i)| (rows[end] as usize, i)))
    });
    let mut present = OrderedSet::new(count);
    let mut pairs = Vec::with_capacity(count + count / 2);
    for row in 0..row_count {
        let starting = &starts[row];
        starting.iter().for_each(|&slot| present.insert(slot));
        for (index, &slot) in starting.iter().enumerate() {
            pairs.extend(present.before(slot).map(|left| [left, slot]));
            // A right neighbour that starts here makes the pair itself.
            let older = present.after(slot).filter(|right| starting.get(index + 1) != Some(right));
            pairs.extend(older.map(|right| [slot, right]));
        }
        ends[row].iter().for_each(|&slot| present.remove(slot));
    }
    pairs
}
