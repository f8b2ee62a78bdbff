//! Narrowing a placement, and shortening its edges again, in linear passes.
//!
//! All of it rests on one fact: the least, the greatest and the mean of two placements that keep
//! the gaps keep them too.

use dag_core::internal::{Buckets, MergeSort, parallel};

use crate::problem::{Problem, extent};

/// How much wider than necessary the result may be. On real graphs more only lengthens the edges.
const WIDTH_ALLOWANCE: f64 = 1.04;

/// One end's view of a pull: it wants to stand `offset` right of `other`.
#[derive(Clone, Copy, Default)]
struct Spring {
    other: u32,
    offset: i32,
    weight: u32,
}

/// Brings `xs` within a little more than the least possible width, then improves it for `rounds`.
pub(crate) fn compact(problem: &Problem, reaches: &[[i64; 2]], xs: &mut [i64], rounds: usize) {
    let ends = problem.pulls.iter().flat_map(|pull| {
        let [a, b] = pull.ends;
        let spring = |other, offset| Spring { other, offset, weight: pull.weight };
        [(a as usize, spring(b, -pull.offset)), (b as usize, spring(a, pull.offset))]
    });
    let (springs, walls) = parallel::join_if(
        parallel::is_large(problem.len()),
        || Buckets::new(problem.len(), ends),
        || squeeze(problem, reaches, xs),
    );
    let mut scratch = Vec::new();
    for _ in 0..rounds {
        // Moving all at once lets a packed run shift, which no one of its members could alone.
        for variable in 0..xs.len() {
            if let Some([low, high]) = best_range(&springs[variable], xs, &mut scratch) {
                xs[variable] = xs[variable].max(low).min(high);
            }
        }
        project(problem, &walls, xs);
    }
    for pass in 0..2 {
        for step in 0..xs.len() {
            let variable = if pass % 2 == 0 { step } else { xs.len() - 1 - step };
            let Some([low, high]) = best_range(&springs[variable], xs, &mut scratch) else {
                continue;
            };
            let lowest = problem.lowest(xs, variable).max(walls[variable][0]);
            let highest = problem.highest(xs, variable).min(walls[variable][1]);
            xs[variable] = xs[variable].max(low).min(high).max(lowest).min(highest);
        }
    }
}

/// Scales `xs` down to the width allowed. Gives the range of each variable within that width.
fn squeeze(problem: &Problem, reaches: &[[i64; 2]], xs: &mut [i64]) -> Vec<[i64; 2]> {
    let mut lowest: Vec<_> = reaches.iter().map(|reach| reach[0]).collect();
    problem.push_right(&mut lowest);
    let least = extent(&lowest, reaches)[1];
    let [left, right] = extent(xs, reaches);
    let width = (right - left).min((least as f64 * WIDTH_ALLOWANCE) as i64).max(least);
    let mut highest: Vec<_> = reaches.iter().map(|reach| width - reach[1]).collect();
    problem.push_left(&mut highest);
    let walls: Vec<_> = lowest.into_iter().zip(highest).map(|(low, high)| [low, high]).collect();

    let scale = width as f64 / (right - left).max(1) as f64;
    xs.iter_mut().for_each(|x| *x = ((*x - left) as f64 * scale) as i64);
    project(problem, &walls, xs);
    walls
}

/// Makes any values keep the gaps and the walls, moving them evenly to both sides.
fn project(problem: &Problem, walls: &[[i64; 2]], xs: &mut [i64]) {
    xs.iter_mut().zip(walls).for_each(|(x, &[low, high])| *x = (*x).max(low).min(high));
    let mut lowered = xs.to_vec();
    parallel::join_if(
        parallel::is_large(problem.len()),
        || problem.push_right(xs),
        || problem.push_left(&mut lowered),
    );
    xs.iter_mut().zip(lowered).for_each(|(x, low)| *x = (*x + low).div_euclid(2));
}

/// Where a variable's springs cost least: the range between their weighted medians.
#[inline]
fn best_range(springs: &[Spring], xs: &[i64], scratch: &mut Vec<(i64, u32)>) -> Option<[i64; 2]> {
    let wish = |spring: &Spring| xs[spring.other as usize] + i64::from(spring.offset);
    match springs {
        [] => return None,
        [only] => return Some([wish(only); 2]),
        [a, b] if a.weight == b.weight => {
            return Some([wish(a).min(wish(b)), wish(a).max(wish(b))]);
        }
        _ => {}
    }
    scratch.clear();
    scratch.extend(springs.iter().map(|spring| (wish(spring), spring.weight)));
    scratch.merge_sort_by_key(|entry| entry.0);
    let total: u64 = springs.iter().map(|spring| u64::from(spring.weight)).sum();
    let mut sum = 0;
    let median = scratch.iter().position(|entry| {
        sum += 2 * u64::from(entry.1);
        sum >= total
    })?;
    Some([scratch[median].0, scratch[median + usize::from(sum == total)].0])
}
