//! The placement of least cost, by the network simplex method (Gansner, Koutsofios, North and Vo,
//! *A Technique for Drawing Directed Graphs*). Besides slanted edges, the cost here counts the
//! width of the drawing and of each cluster.

use dag_core::Scaffold;
use dag_core::difference::System;

use crate::problem::{PLAIN_PULL, Problem, Pull, extent};

/// Width costs as much as one more edge for every so many layers. At half as many, real DOT files
/// are no easier to fit on a screen, and their edges turn 1% more.
const LAYERS_PER_WIDTH_PULL: u32 = 8;

/// Far more than edges pull, so that only other targets move a slot from its own.
const TARGET_PULL: u32 = 1 << 28;

/// What a unit of width costs.
pub(crate) fn width_pull(scaffold: &Scaffold) -> u32 {
    (0..scaffold.row_count() as u32).filter(|&row| scaffold.is_layer(row)).count() as u32
        * PLAIN_PULL
        / LAYERS_PER_WIDTH_PULL
        + 1
}

/// What else than the problem's pulls a placement is judged by.
pub(crate) enum Aim<'a> {
    /// A narrow drawing; these are the slots' reaches.
    Narrow(&'a [[i64; 2]]),
    /// These slots stay at these places unless something pushes them.
    Stay(&'a [(u32, i64)]),
}

/// Improves `xs` for at most `steps`, and says whether that reached the optimum. Gaps too long for
/// the solver leave `xs` as it is.
pub(crate) fn improve(
    scaffold: &Scaffold,
    problem: &Problem,
    extra_pulls: &[Pull],
    aim: &Aim<'_>,
    xs: &mut [i64],
    steps: u64,
) -> bool {
    let solve = || {
        let (system, start) = system(scaffold, problem, extra_pulls, aim, xs)?;
        let solution = system.solve_from(&start, steps).ok()?;
        Some((system, solution, start[xs.len()]))
    };
    let Some((system, solution, origin)) = solve() else { return false };
    // Of the many placements that cost the same, the simplex finds one that leans to a side.
    let wall = xs.len() as u32;
    let values = system.middle(&solution, [wall, wall + u32::from(matches!(aim, Aim::Narrow(_)))]);
    let shift = origin - values[xs.len()];
    xs.iter_mut().zip(values).for_each(|(x, value)| *x = value + shift);
    solution.is_optimal()
}

/// The system and its start. The variable after the slots' is the left wall, or the origin.
fn system(
    scaffold: &Scaffold,
    problem: &Problem,
    extra_pulls: &[Pull],
    aim: &Aim<'_>,
    xs: &[i64],
) -> Option<(System, Vec<i64>)> {
    let count = problem.len();
    let (left_wall, right_wall) = (count as u32, count as u32 + 1);
    let mut system = System::with_capacity(count + 2, 3 * count + 2 * problem.pulls.len());
    let mut start = xs.to_vec();
    let short = |length: i64| i32::try_from(length).ok();
    for slot in 0..count {
        for gap in &problem.rights[slot] {
            system.require(slot as u32, gap.other, short(gap.length)?, 0);
        }
    }
    for frame in scaffold.frames.iter().flatten() {
        system.require(frame.borders[0], frame.borders[1], 0, 2 * PLAIN_PULL);
    }
    match *aim {
        Aim::Narrow(reaches) => {
            for (slot, &[left, right]) in reaches.iter().enumerate() {
                if problem.lefts[slot].is_empty() {
                    system.require(left_wall, slot as u32, short(left)?, 0);
                }
                if problem.rights[slot].is_empty() {
                    system.require(slot as u32, right_wall, short(right)?, 0);
                }
            }
            system.require(left_wall, right_wall, 0, width_pull(scaffold));
            start.extend(extent(xs, reaches));
        }
        Aim::Stay(targets) => {
            let origin = targets.first()?.1;
            for &(slot, x) in targets {
                system.attract(left_wall, slot, short(x - origin)?, TARGET_PULL);
            }
            start.extend([origin; 2]);
        }
    }
    for &Pull { ends: [a, b], offset, weight } in problem.pulls.iter().chain(extra_pulls) {
        system.attract(a, b, offset, weight);
    }
    Some((system, start))
}
