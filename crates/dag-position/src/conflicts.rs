//! Which links may be made vertical, and which must.

use std::collections::BTreeMap;

use dag_core::Scaffold;
use dag_core::internal::{Buckets, MergeSort, OrderedSet};

use crate::problem::Pull;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It may be vertical.
    Open,
    /// It is aligned before all others: it lies within a long edge, or outweighs the other links at its ends.
    Welded,
    /// It crosses a strand, a border or a welded link, or shares an end with a welded link.
    Blocked,
}

/// The standing of each link, in one sweep down the rows.
pub(crate) fn standings(scaffold: &Scaffold, links: &[Pull], heavy: &[bool]) -> Vec<Standing> {
    let rows = scaffold.row_count();
    let tall = scaffold.slots.iter().zip(0_u32..).filter(|(slot, _)| slot.first < slot.last);
    let starts = Buckets::new(rows, tall.clone().map(|(slot, i)| (slot.first as usize, i)));
    let ends = Buckets::new(rows, tall.map(|(slot, i)| (slot.last as usize, i)));
    let gap_of = |(link, i): (&Pull, u32)| (scaffold.slot(link.ends[0]).last as usize, i);
    let gaps = Buckets::new(rows, links.iter().zip(0..).map(gap_of));

    let mut standings = candidates(scaffold, links, heavy);
    let mut passing = OrderedSet::new(scaffold.slots.len());
    let mut wanted = Vec::new();
    for row in 0..rows {
        starts[row].iter().for_each(|&slot| passing.insert(slot));
        ends[row].iter().for_each(|&slot| passing.remove(slot));
        wanted.clear();
        for &link in &gaps[row] {
            let [upper, lower] = links[link as usize].ends;
            if passing.after(upper.min(lower)).is_some_and(|slot| slot < upper.max(lower)) {
                standings[link as usize] = Standing::Blocked;
            } else if standings[link as usize] == Standing::Welded {
                wanted.push(link);
            }
        }
        if !wanted.is_empty() {
            weld(links, &mut wanted, &gaps[row], &mut standings);
        }
    }
    standings
}

/// Marks as welded all links that would like to be.
fn candidates(scaffold: &Scaffold, links: &[Pull], heavy: &[bool]) -> Vec<Standing> {
    let any_heavy = heavy.contains(&true);
    // The weight of all links below and above each slot.
    let mut totals = vec![[0_u64; 2]; if any_heavy { scaffold.slots.len() } else { 0 }];
    for link in links.iter().filter(|_| any_heavy) {
        for end in 0..2 {
            totals[link.ends[end] as usize][end] += u64::from(link.weight);
        }
    }
    let standing = |(link, &is_heavy): (&Pull, &bool)| {
        let inner = link.ends.iter().all(|&slot| scaffold.slot(slot).kind.edge().is_some());
        let outweighs =
            |end: usize| 2 * u64::from(link.weight) > totals[link.ends[end] as usize][end];
        let welded = inner || is_heavy && outweighs(0) && outweighs(1);
        if welded { Standing::Welded } else { Standing::Open }
    };
    links.iter().zip(heavy).map(standing).collect()
}

/// Welds the wanted links of a gap that do not cross, heaviest first, and blocks what crosses them.
fn weld(links: &[Pull], wanted: &mut [u32], gap: &[u32], standings: &mut [Standing]) {
    let clashes = |welded: &BTreeMap<u32, u32>, [upper, lower]: [u32; 2]| {
        welded.range(..=upper).next_back().is_some_and(|(&u, &l)| u == upper || l >= lower)
            || welded.range(upper..).next().is_some_and(|(_, &l)| l <= lower)
    };
    wanted.merge_sort_by_key(|&link| std::cmp::Reverse(links[link as usize].weight));
    let mut welded = BTreeMap::new();
    for &link in &*wanted {
        let ends = links[link as usize].ends;
        if clashes(&welded, ends) {
            standings[link as usize] = Standing::Blocked;
        } else {
            welded.insert(ends[0], ends[1]);
        }
    }
    for &link in gap {
        let standing = &mut standings[link as usize];
        if *standing == Standing::Open && clashes(&welded, links[link as usize].ends) {
            *standing = Standing::Blocked;
        }
    }
}
