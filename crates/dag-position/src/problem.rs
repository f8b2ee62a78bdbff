//! Coordinates as a problem in integers: gaps that must hold, and pulls toward straight edges.

use dag_core::internal::LabelPlace::{Source, Target};
use dag_core::internal::{Buckets, SlotKind, parallel};
use dag_core::{Coordinates, Outcome, Scaffold};

use crate::chains::Bond;

/// Coordinates count eighths of a point. Integers keep "aligned" and "touching" exact.
const UNITS_PER_POINT: f64 = 8.0;

/// The pull of a plain edge between two nodes.
pub(crate) const PLAIN_PULL: u32 = 4;

/// An edge within a layer is level at any length, so it gives way to one that can be vertical.
const FLAT_PULL: u32 = PLAIN_PULL / 2;

/// Heavier edges count as this heavy, so that sums stay small.
const HEAVIEST: u32 = 100_000;

/// Variables numbered so that every gap leads to a later one.
pub(crate) struct Problem {
    /// For each variable, those that it must stay left of.
    pub(crate) rights: Buckets<Gap>,
    /// For each variable, those that it must stay right of.
    pub(crate) lefts: Buckets<Gap>,
    /// In the problem of a scaffold: its links, and then others.
    pub(crate) pulls: Vec<Pull>,
}

/// Packed, since gaps are the largest part of a problem.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Gap {
    pub(crate) other: u32,
    pub(crate) length: i64,
}

/// Costs `weight` for each unit by which `x[ends[1]] - x[ends[0]]` differs from `offset`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pull {
    pub(crate) ends: [u32; 2],
    pub(crate) offset: i32,
    pub(crate) weight: u32,
}

impl Problem {
    /// One variable for each slot. `more_gaps` come on top of the scaffold's. Without `bonds`, all
    /// links of an edge pull alike.
    pub(crate) fn of(
        scaffold: &Scaffold,
        bonds: &[Option<Bond>],
        more_gaps: &[([u32; 2], f64)],
    ) -> Self {
        let without_pulls = || {
            let gaps = scaffold.separations().chain(more_gaps.iter().copied());
            let gaps: Vec<_> = gaps.map(|(pair, gap)| (pair, to_units_up(gap))).collect();
            Self::new(scaffold.slots.len(), &gaps, Vec::new())
        };
        let is_large = parallel::is_large(scaffold.slots.len());
        let (problem, pulls) =
            parallel::join_if(is_large, without_pulls, || Self::pulls(scaffold, bonds));
        Self { pulls, ..problem }
    }

    fn pulls(scaffold: &Scaffold, bonds: &[Option<Bond>]) -> Vec<Pull> {
        let most = scaffold.links.values().len() + scaffold.flat_edges.len() + bonds.len();
        let mut pulls = Vec::with_capacity(most);
        for edge in 0..scaffold.links.len() {
            let bond = bonds.get(edge).copied().flatten();
            pulls.extend(scaffold.links[edge].iter().map(|link| Pull {
                ends: link.ends,
                offset: to_units(f64::from(link.offsets[0] - link.offsets[1])) as i32,
                weight: match bond {
                    Some(Bond { weight, .. }) => {
                        pull_of(weight, link_pull(link.ends.map(|slot| scaffold.slot(slot).kind)))
                    }
                    None => pull_of(link.weight, PLAIN_PULL),
                },
            }));
        }
        let flats = scaffold.flat_edges.iter();
        pulls.extend(flats.map(|flat| Pull {
            ends: flat.ends,
            offset: 0,
            weight: pull_of(flat.weight, FLAT_PULL),
        }));
        // Parallel edges pass a row side by side, so only a pull from node to node makes them vertical.
        let chains = bonds.iter().enumerate().filter(|&(edge, _)| scaffold.links[edge].len() > 1);
        let chains = chains.filter_map(|(_, bond)| bond.filter(|bond| bond.is_chain));
        pulls.extend(chains.map(|Bond { ends, offsets, weight, .. }| Pull {
            ends,
            offset: to_units(f64::from(offsets[0] - offsets[1])) as i32,
            weight: pull_of(weight, PLAIN_PULL),
        }));
        pulls
    }

    pub(crate) fn new(count: usize, gaps: &[([u32; 2], i64)], pulls: Vec<Pull>) -> Self {
        let from = |end: usize| {
            let gap = |&(pair, length): &([u32; 2], i64)| {
                (pair[end] as usize, Gap { other: pair[1 - end], length })
            };
            Buckets::new(count, gaps.iter().map(gap))
        };
        let (rights, lefts) = parallel::join_if(parallel::is_large(count), || from(0), || from(1));
        Self { rights, lefts, pulls }
    }

    pub(crate) fn len(&self) -> usize {
        self.rights.len()
    }

    /// The least x that the variables to its left allow, or `i64::MIN`.
    #[inline]
    pub(crate) fn lowest(&self, xs: &[i64], variable: usize) -> i64 {
        self.lefts[variable]
            .iter()
            .fold(i64::MIN, |x, gap| x.max(xs[gap.other as usize] + gap.length))
    }

    /// The greatest x that the variables to its right allow, or `i64::MAX`.
    #[inline]
    pub(crate) fn highest(&self, xs: &[i64], variable: usize) -> i64 {
        self.rights[variable]
            .iter()
            .fold(i64::MAX, |x, gap| x.min(xs[gap.other as usize] - gap.length))
    }

    /// Makes any values keep the gaps, by raising them as little as possible.
    pub(crate) fn push_right(&self, xs: &mut [i64]) {
        for variable in 0..xs.len() {
            xs[variable] = xs[variable].max(self.lowest(xs, variable));
        }
    }

    /// Makes any values keep the gaps, by lowering them as little as possible.
    pub(crate) fn push_left(&self, xs: &mut [i64]) {
        for variable in (0..xs.len()).rev() {
            xs[variable] = xs[variable].min(self.highest(xs, variable));
        }
    }
}

/// Bends cost more within a long edge than at its ends. A node stays in line with the labels of
/// its edges, and most of all with those at their ends.
fn link_pull(ends: [SlotKind; 2]) -> u32 {
    match ends {
        [SlotKind::Node(_), SlotKind::Label(_, Source)]
        | [SlotKind::Label(_, Target), SlotKind::Node(_)] => 4 * PLAIN_PULL,
        [SlotKind::Node(_), SlotKind::Label(..)] | [SlotKind::Label(..), SlotKind::Node(_)] => {
            2 * PLAIN_PULL
        }
        [SlotKind::Node(_), _] | [_, SlotKind::Node(_)] => PLAIN_PULL,
        _ => 3 * PLAIN_PULL,
    }
}

/// The pull of an edge of this weight, where one of weight 1 has the pull `plain`.
pub(crate) fn pull_of(weight: u32, plain: u32) -> u32 {
    (weight.min(HEAVIEST) * plain).max(1)
}

pub(crate) fn to_units(points: f64) -> i64 {
    // Truncation with an offset rounds without the library call that `round` is on x86-64.
    (points * UNITS_PER_POINT + 0.5_f64.copysign(points)) as i64
}

fn to_units_up(points: f64) -> i64 {
    let whole = (points * UNITS_PER_POINT) as i64;
    whole + i64::from((whole as f64) < points * UNITS_PER_POINT)
}

pub(crate) fn to_coordinates(xs: Vec<i64>, outcome: Outcome) -> Coordinates {
    Coordinates::from_xs(xs.into_iter().map(|x| x as f64 / UNITS_PER_POINT).collect(), outcome)
}

/// How far each variable reaches to its left and right.
pub(crate) fn reaches(scaffold: &Scaffold) -> Vec<[i64; 2]> {
    scaffold.slots.iter().map(|slot| [slot.reach.left, slot.reach.right].map(to_units)).collect()
}

/// The left and right edge of everything.
pub(crate) fn extent(xs: &[i64], reaches: &[[i64; 2]]) -> [i64; 2] {
    let widen = |[low, high]: [i64; 2], (x, [left, right]): (&i64, &[i64; 2])| {
        [low.min(x - left), high.max(x + right)]
    };
    xs.iter().zip(reaches).fold([i64::MAX, i64::MIN], widen)
}
