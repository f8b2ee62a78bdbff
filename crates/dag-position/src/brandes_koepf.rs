//! Brandes and Köpf, *Fast and Simple Horizontal Coordinate Assignment*, with the erratum of
//! Brandes, Walter and Zink.
//!
//! It departs from the paper in three ways. A strand is one slot, aligned from the start, so time
//! and memory do not grow with the layers that an edge passes. Medians are weighted. And a slot's
//! number in the one list of all slots stands in for its position in a layer.

use dag_core::Scaffold;
use dag_core::internal::{Buckets, MergeSort, parallel};

use crate::blocks::Blocks;
use crate::conflicts::Standing;
use crate::problem::{Problem, Pull, extent};

const NONE: u32 = u32::MAX;

/// Where a layout starts: the end of its links by which a slot is aligned, and the `sign` of going
/// away from the side that it is packed against.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    end: usize,
    sign: i64,
}

impl Corner {
    pub(crate) const ALL: [Self; 4] = [
        Self { end: 0, sign: 1 },
        Self { end: 0, sign: -1 },
        Self { end: 1, sign: 1 },
        Self { end: 1, sign: -1 },
    ];
    pub(crate) const OPPOSITE: [Self; 2] = [Self::ALL[0], Self::ALL[3]];
}

/// An x for each slot that keeps all gaps, with every welded link vertical. O(S log S).
pub(crate) fn balanced(
    scaffold: &Scaffold,
    problem: &Problem,
    standings: &[Standing],
    reaches: &[[i64; 2]],
    corners: &[Corner],
) -> Vec<i64> {
    let (links, is_large) = (&problem.pulls[..standings.len()], parallel::is_large(problem.len()));
    let medians =
        parallel::map_if(is_large, 2, |end| medians(problem.len(), links, standings, end));
    let layouts = parallel::map_if(is_large, corners.len(), |index| {
        let Corner { end, sign } = corners[index];
        let aligned = align(scaffold, links, &medians[end], end, sign);
        let blocks = Blocks::new(problem.len(), aligned.into_iter().map(|it| &links[it as usize]));
        blocks.pack(if sign > 0 { &problem.rights } else { &problem.lefts }, sign)
    });
    drop(medians);
    blend(&layouts, reaches)
}

/// For each slot, the left and right median of the links whose end number `end` it is, unless
/// they are blocked. A welded link is both.
fn medians(count: usize, links: &[Pull], standings: &[Standing], end: usize) -> Vec<[u32; 2]> {
    let by_slot = links.iter().zip(0_u32..);
    let mut fans = Buckets::new(
        count,
        by_slot.map(|(link, i)| (link.ends[end] as usize, (link.ends[1 - end], i))),
    );
    let weight = |&(_, link): &(u32, u32)| u64::from(links[link as usize].weight);
    let of_slot = |slot: usize| {
        let fan = &mut fans[slot];
        if let Some(&(_, link)) =
            fan.iter().find(|(_, link)| standings[*link as usize] == Standing::Welded)
        {
            return [link; 2];
        }
        fan.merge_sort();
        let total: u64 = fan.iter().map(weight).sum();
        [total, total + 1].map(|reach| {
            let mut sum = 0;
            let median = fan.iter().find(|entry| {
                sum += 2 * weight(entry);
                sum >= reach
            });
            median
                .map(|entry| entry.1)
                .filter(|&link| standings[link as usize] == Standing::Open)
                .unwrap_or(NONE)
        })
    };
    (0..count).map(of_slot).collect()
}

/// Chooses median links that do not cross, greedily from the left (`sign` 1) or the right (-1).
fn align(
    scaffold: &Scaffold,
    links: &[Pull],
    medians: &[[u32; 2]],
    end: usize,
    sign: i64,
) -> Vec<u32> {
    // For each gap, the far end of the link that was chosen last.
    let mut taken = vec![i64::MIN; scaffold.row_count()];
    let mut aligned = Vec::new();
    for step in 0..medians.len() {
        let slot = if sign > 0 { step } else { medians.len() - 1 - step };
        let [left, right] = medians[slot];
        let row = [scaffold.slots[slot].last, scaffold.slots[slot].first][end] as usize;
        for link in if sign > 0 { [left, right] } else { [right, left] } {
            let Some(pull) = links.get(link as usize) else { continue };
            let far = sign * i64::from(pull.ends[1 - end]);
            if taken[row] < far {
                taken[row] = far;
                aligned.push(link);
                break;
            }
        }
    }
    aligned
}

/// Lines two or four layouts up with the narrowest, and takes the mean of the two middle values.
fn blend(layouts: &[Vec<i64>], reaches: &[[i64; 2]]) -> Vec<i64> {
    let layouts = [0, 1, 2, 3].map(|layout| &layouts[layout % layouts.len()]);
    let extents = layouts.map(|xs| extent(xs, reaches));
    let narrowest =
        extents.into_iter().min_by_key(|[left, right]| right - left).unwrap_or_default();
    // Layouts 0 and 2 are packed against the left, 1 and 3 against the right.
    let shifts = [0, 1, 2, 3].map(|layout| narrowest[layout % 2] - extents[layout][layout % 2]);
    let middle = |slot: usize| {
        let at = |layout: usize| layouts[layout][slot] + shifts[layout];
        let [a, b, c, d] = [at(0), at(1), at(2), at(3)];
        (a.min(b).max(c.min(d)) + a.max(b).min(c.max(d))).div_euclid(2)
    };
    (0..reaches.len()).map(middle).collect()
}
