//! Relaxing strings into elastic rods, all together.
//!
//! In each round every rod moves toward its least [energy](super::energy) with the others at rest.
//! Then the samples of each level are put back in order and between their walls, so the result is
//! sound after any number of rounds. What that step takes back is remembered and counts against the
//! rod in the next, as in the alternating direction method of multipliers.

use dag_core::Point;
use dag_core::internal::{greater, lesser};

use super::corridors::Corridors;
use super::energy::{Contact, Push, Solver, Surroundings};
use super::neighbours::Pair;
use super::rod::Rods;
use super::samples::Samples;
use crate::hand::Hand;

/// Moves the samples from the strings toward the least energy.
pub(super) fn relax(
    rods: &Rods,
    corridors: &Corridors,
    pairs: &[Pair],
    samples: &mut Samples,
    rounds: u32,
) {
    let ranges = ranges(rods, corridors, pairs, samples);
    let bending: Vec<_> =
        rods.numbered().filter(|&(id, _)| !samples.is_rigid(id)).map(|(_, rod)| rod).collect();
    if bending.is_empty() {
        return;
    }
    let mut contacts = vec![Contact::NONE; ranges.len()];
    for rod in &bending {
        for (sample, &y) in rod.samples().zip(rods.ys(rod)) {
            let point = Point::new(samples.xs[sample], y);
            contacts[sample] = Contact::new(rod, point, corridors.walls(sample), ranges[sample]);
        }
    }
    let (mut solver, mut pushes, mut spare) =
        (Solver::default(), vec![Push::default(); ranges.len()], Vec::new());
    let mut excesses = vec![0.0; ranges.len()];
    for round in 1..=rounds {
        push(pairs, samples, &mut pushes);
        let progress = f64::from(round) / f64::from(rounds);
        let surroundings = Surroundings {
            rods,
            contacts: &contacts,
            pushes: &pushes,
            excesses: &excesses,
            progress,
        };
        for rod in &bending {
            solver.step(
                &surroundings,
                rod,
                &mut samples.xs[rod.samples()],
                &mut samples.cosines[rod.samples()],
            );
        }
        for (x, excess) in samples.xs.iter_mut().zip(&mut excesses) {
            *x += *excess;
            *excess = *x;
        }
        project(pairs, &ranges, &mut samples.xs, &mut spare);
        excesses.iter_mut().zip(&samples.xs).for_each(|(excess, x)| *excess -= x);
    }
}

/// The least and greatest x of each sample that leave room for its neighbours.
fn ranges(rods: &Rods, corridors: &Corridors, pairs: &[Pair], samples: &Samples) -> Vec<[f64; 2]> {
    let mut ranges: Vec<_> = samples.xs.iter().map(|&x| [x; 2]).collect();
    let bending = rods.numbered().filter(|&(id, _)| !samples.is_rigid(id));
    for sample in bending.flat_map(|(_, rod)| rod.samples()) {
        ranges[sample] = Hand::BOTH.map(|hand| {
            let (wall, sign) = (corridors.walls(sample)[hand], hand.sign());
            sign * (sign * wall.x - f64::from(wall.least)).max(sign * samples.xs[sample])
        });
    }
    for &Pair { samples: [left, right], least, .. } in pairs {
        let low = ranges[left as usize][0] + f64::from(least);
        ranges[right as usize][0] = ranges[right as usize][0].max(low);
    }
    for &Pair { samples: [left, right], least, .. } in pairs.iter().rev() {
        let high = ranges[right as usize][1] - f64::from(least);
        ranges[left as usize][1] = ranges[left as usize][1].min(high);
    }
    ranges
}

/// Finds what neighbours that are too close do to each other.
fn push(pairs: &[Pair], Samples { xs, cosines, .. }: &Samples, pushes: &mut [Push]) {
    pushes.fill(Push::default());
    for &Pair { samples, least, ease } in pairs {
        let [left, right] = samples.map(|sample| sample as usize);
        // The spring acts before the hard limit does, which would leave a kink.
        let wanted = greater(ease / greater(cosines[left], cosines[right]), 1.5 * least);
        let lack = wanted - (xs[right] - xs[left]) as f32;
        // Each goes half of the way, since the other moves too.
        let (count, way) = (f32::from(lack > 0.0), greater(lack, 0.0) / 2.0);
        pushes[left].add(count, -way);
        pushes[right].add(count, way);
    }
}

/// Puts the samples back in range and in order: the mean of pushing them right and pushing them left.
fn project(pairs: &[Pair], ranges: &[[f64; 2]], xs: &mut [f64], leftward: &mut Vec<f64>) {
    xs.iter_mut().zip(ranges).for_each(|(x, &[low, high])| *x = lesser(greater(*x, low), high));
    leftward.clear();
    leftward.extend_from_slice(xs);
    for (forth, back) in pairs.iter().zip(pairs.iter().rev()) {
        let [left, right] = forth.samples.map(|sample| sample as usize);
        xs[right] = greater(xs[right], xs[left] + f64::from(forth.least));
        let [left, right] = back.samples.map(|sample| sample as usize);
        leftward[left] = lesser(leftward[left], leftward[right] - f64::from(back.least));
    }
    xs.iter_mut().zip(leftward).for_each(|(x, other)| *x = (*x + *other) / 2.0);
}
