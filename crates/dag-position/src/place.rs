//! The entry points, and which methods run at which effort.

use dag_core::internal::{Buckets, Slot, SlotKind, parallel};
use dag_core::{Coordinates, Effort, Outcome, Scaffold, SceneError};

use crate::blocks::Blocks;
use crate::brandes_koepf::Corner;
use crate::centre::Families;
use crate::chains::{self, Bond};
use crate::conflicts::{Standing, standings};
use crate::problem::{Problem, reaches, to_coordinates, to_units};
use crate::simplex::Aim;
use crate::{brandes_koepf, compact, simplex};

/// How much of each method an effort pays for.
struct Budget {
    /// Rounds of [`compact::compact`].
    rounds: usize,
    /// The most slots for which more is done than to place them [`roughly`].
    careful_slots: usize,
    /// The most slots for which the simplex runs.
    simplex_slots: usize,
    simplex_steps: u64,
}

impl Budget {
    fn of(effort: Effort) -> Self {
        let (rounds, simplex_slots, simplex_steps) = match effort {
            Effort::Fast => (1, 40, 100_000),
            Effort::Best => (12, 50_000, 30_000_000),
            _ => (6, 1_200, 1_000_000),
        };
        // Care takes twice the time and half as much memory again, and nobody sees such a graph whole.
        let careful_slots = if effort == Effort::Fast { 750_000 } else { usize::MAX };
        Self { rounds, careful_slots, simplex_slots, simplex_steps }
    }
}

/// Gives each slot an x, so that edges are short and straight, parents are centred and the drawing
/// is narrow.
///
/// Brandes and Köpf's method gives a first placement, which is then narrowed to near the least
/// possible width. Where the scaffold is small enough for the effort, the network simplex method
/// goes on from there. O(S log S) for S slots and links, plus a number of steps that the effort
/// bounds; [`Coordinates::outcome`] tells if those ran out.
///
/// The [crate's documentation](crate) has an example.
pub fn place(scaffold: &Scaffold, effort: Effort) -> Coordinates {
    if scaffold.slots.is_empty() {
        return Coordinates::default();
    }
    let budget = Budget::of(effort);
    if scaffold.slots.len() > budget.careful_slots {
        return roughly(scaffold);
    }
    let is_large = parallel::is_large(scaffold.slots.len());
    let (bonds, reaches) =
        parallel::join_if(is_large, || chains::bonds(scaffold), || reaches(scaffold));
    with_room_for_titles(scaffold, &bonds, |problem| {
        let (mut xs, families) = parallel::join_if(
            is_large,
            || in_linear_time(scaffold, problem, &bonds, &reaches, &budget),
            || Families::find(scaffold, &bonds),
        );
        let outcome =
            refine(scaffold, problem, &families, &Aim::Narrow(&reaches), &mut xs, &budget);
        finish(scaffold, problem, &families, &mut xs, |_| false);
        to_coordinates(xs, outcome)
    })
}

/// Like [`place`], but keeps each node that has a target at that x, unless the order and the gaps
/// push it away. With the centres of an earlier drawing as targets, an edited graph stays put.
///
/// # Errors
/// If there is not one entry for each node, or a target is NaN or beyond ±10¹².
pub fn place_near(
    scaffold: &Scaffold,
    effort: Effort,
    targets: &[Option<f64>],
) -> Result<Coordinates, SceneError> {
    place_near_traces(scaffold, effort, targets, None)
}

/// As [`place_near`], with edges starting from where [`Coordinates::near_traces`] has them.
#[doc(hidden)]
pub fn place_near_traces(
    scaffold: &Scaffold,
    effort: Effort,
    targets: &[Option<f64>],
    traces: Option<&Buckets<f64>>,
) -> Result<Coordinates, SceneError> {
    let near = Coordinates::near_traces(scaffold, targets, traces)?;
    let slots = scaffold.node_slots.iter().zip(targets);
    let fixed: Vec<_> = slots.filter_map(|(&slot, &x)| Some((slot, to_units(x?)))).collect();
    if fixed.is_empty() {
        return Ok(place(scaffold, effort));
    }
    let is_fixed =
        |slot| matches!(scaffold.slot(slot).kind, SlotKind::Node(node) if targets[node].is_some());
    let bonds = chains::bonds(scaffold);
    let families = Families::find(scaffold, &bonds);
    Ok(with_room_for_titles(scaffold, &bonds, |problem| {
        let mut xs: Vec<_> = near.xs().iter().map(|&x| to_units(x)).collect();
        // Rounding may have taken from a gap. Slots without a target give way first.
        for slot in (0..xs.len()).rev().filter(|&slot| !is_fixed(slot as u32)) {
            xs[slot] = xs[slot].min(problem.highest(&xs, slot));
        }
        problem.push_right(&mut xs);
        let outcome =
            refine(scaffold, problem, &families, &Aim::Stay(&fixed), &mut xs, &Budget::of(effort));
        finish(scaffold, problem, &families, &mut xs, is_fixed);
        to_coordinates(xs, outcome)
    }))
}

/// Brandes and Köpf's method alone, from two corners: straight, but wide and a little lopsided.
fn roughly(scaffold: &Scaffold) -> Coordinates {
    with_room_for_titles(scaffold, &[], |problem| {
        let links = &problem.pulls[..scaffold.links.values().len()];
        let heavy = vec![false; links.len()];
        let (standings, reaches) =
            parallel::join(|| standings(scaffold, links, &heavy), || reaches(scaffold));
        let mut xs =
            brandes_koepf::balanced(scaffold, problem, &standings, &reaches, &Corner::OPPOSITE);
        tighten_borders(scaffold, problem, &mut xs);
        to_coordinates(xs, Outcome::Heuristic)
    })
}

/// Solves once, and again if a title has no room between the edges that pass its side. Only the
/// first solution shows where making that room costs least.
fn with_room_for_titles(
    scaffold: &Scaffold,
    bonds: &[Option<Bond>],
    solve: impl Fn(&Problem) -> Coordinates,
) -> Coordinates {
    let first = solve(&Problem::of(scaffold, bonds, &[]));
    let x = |slot: u32| first.xs()[slot as usize];
    let gaps = scaffold.title_gaps(x);
    match gaps.iter().all(|&([left, right], gap)| x(right) - x(left) >= gap) {
        true => first,
        false => solve(&Problem::of(scaffold, bonds, &gaps)),
    }
}

fn in_linear_time(
    scaffold: &Scaffold,
    problem: &Problem,
    bonds: &[Option<Bond>],
    reaches: &[[i64; 2]],
    budget: &Budget,
) -> Vec<i64> {
    let is_heavy = |edge: usize| bonds[edge].is_some_and(|bond| bond.is_heavy);
    let heavy = (0..bonds.len())
        .flat_map(|edge| std::iter::repeat_n(is_heavy(edge), scaffold.links[edge].len()));
    let heavy: Vec<_> = heavy.collect();
    let standings = standings(scaffold, &problem.pulls[..heavy.len()], &heavy);
    let mut xs = brandes_koepf::balanced(scaffold, problem, &standings, reaches, &Corner::ALL); // Narrowing a tree would only push its parents off their children.
    if is_tree(scaffold) {
        return xs;
    }
    // Heavy edges stay vertical because their slots become one variable.
    let links = problem.pulls.iter().zip(heavy).zip(&standings);
    let welds =
        links.filter(|&((_, is_heavy), &standing)| standing == Standing::Welded && is_heavy);
    let mut welds = welds.map(|((pull, _), _)| pull).peekable();
    if welds.peek().is_none() {
        compact::compact(problem, reaches, &mut xs, budget.rounds);
        return xs;
    }
    let (welded, places) = Blocks::new(problem.len(), welds).contract(problem);
    let mut welded_xs = vec![0; welded.len()];
    let mut welded_reaches = vec![[0; 2]; welded.len()];
    for ((&(variable, shift), x), [left, right]) in places.iter().zip(&xs).zip(reaches) {
        welded_xs[variable as usize] = x - shift;
        let reach = &mut welded_reaches[variable as usize];
        *reach = [reach[0].max(left - shift), reach[1].max(right + shift)];
    }
    compact::compact(&welded, &welded_reaches, &mut welded_xs, budget.rounds);
    xs.iter_mut()
        .zip(places)
        .for_each(|(x, (variable, shift))| *x = welded_xs[variable as usize] + shift);
    xs
}

/// Whether no slot has two links from above, or none has two downward; clusters, edges within a
/// layer and edges that pass one rule it out.
fn is_tree(scaffold: &Scaffold) -> bool {
    let never_forks = |end: usize| {
        let mut linked = vec![false; scaffold.slots.len()];
        let mut slots = scaffold.links.values().iter().map(|link| link.ends[end] as usize);
        slots.all(|slot| !std::mem::replace(&mut linked[slot], true))
    };
    let passes = |slot: &Slot| {
        slot.kind.edge().is_some() && (slot.first..=slot.last).any(|row| scaffold.is_layer(row))
    };
    scaffold.frames.is_empty()
        && !scaffold.slots.iter().any(passes)
        && scaffold.flat_edges.is_empty()
        && (never_forks(1) || never_forks(0))
}

fn refine(
    scaffold: &Scaffold,
    problem: &Problem,
    families: &Families<'_>,
    aim: &Aim<'_>,
    xs: &mut [i64],
    budget: &Budget,
) -> Outcome {
    if problem.len() > budget.simplex_slots {
        return Outcome::Heuristic;
    }
    let pulls = families.pulls(simplex::width_pull(scaffold)).collect::<Vec<_>>();
    let done = simplex::improve(scaffold, problem, &pulls, aim, xs, budget.simplex_steps);
    if done { Outcome::Heuristic } else { Outcome::BudgetSpent }
}

/// Centres what can be, and draws the borders of clusters tight.
fn finish(
    scaffold: &Scaffold,
    problem: &Problem,
    families: &Families<'_>,
    xs: &mut [i64],
    is_fixed: impl Fn(u32) -> bool,
) {
    families.centre(problem, xs, is_fixed);
    tighten_borders(scaffold, problem, xs);
}

fn tighten_borders(scaffold: &Scaffold, problem: &Problem, xs: &mut [i64]) {
    // Each cluster comes after the one round it.
    for frame in scaffold.frames.iter().rev().flatten() {
        let [left, right] = frame.borders.map(|slot| slot as usize);
        xs[left] = problem.highest(xs, left);
        xs[right] = problem.lowest(xs, right);
    }
}
