//! Centring parents over their children.
//!
//! Total edge length does not care where between two children their parent stands. A reader does.

use dag_core::Scaffold;
use dag_core::internal::{Buckets, End, IndexSort, MergeSort};

use crate::chains::Bond;
use crate::problem::{PLAIN_PULL, Problem, Pull, pull_of, to_units};

/// A node whose neighbours in the next layer are its own: no other node of its layer leads to them.
#[derive(Clone, Copy)]
struct Family {
    parent: u32,
    /// The two middle children, which are one if their number is odd.
    middle: [u32; 2],
    /// The end of its edges at which the parent is.
    end: End,
    weight: u32,
}

pub(crate) struct Families<'a> {
    scaffold: &'a Scaffold,
    bonds: &'a [Option<Bond>],
    /// Those with children below from the bottom row up, then the others from the top row down.
    families: Vec<Family>,
    /// For each slot, the edges that it is the source of, and the target.
    fans: [Buckets<u32>; 2],
}

impl<'a> Families<'a> {
    pub(crate) fn find(scaffold: &'a Scaffold, bonds: &'a [Option<Bond>]) -> Self {
        let fans = End::BOTH.map(|end| {
            let edges = bonds.iter().zip(0_u32..);
            let edges =
                edges.filter_map(|(bond, edge)| Some((bond.as_ref()?.ends[end] as usize, edge)));
            Buckets::new(scaffold.slots.len(), edges)
        });
        let mut found = Self { scaffold, bonds, families: Vec::new(), fans };
        let mut children = Vec::new();
        let parents = scaffold.node_slots.iter().flat_map(|&slot| End::BOTH.map(|end| (slot, end)));
        found.families =
            parents.filter_map(|(slot, end)| found.family(slot, end, &mut children)).collect();
        found.families.sort_by_word(|family| {
            let row = scaffold.slot(family.parent).first;
            (family.end as u64) << 32 | u64::from([!row, row][family.end])
        });
        found
    }

    fn fan(&self, slot: u32, end: End) -> impl Iterator<Item = &Bond> + Clone {
        self.fans[end][slot as usize].iter().filter_map(|&edge| self.bonds[edge as usize].as_ref())
    }

    fn family(&self, parent: u32, end: End, children: &mut Vec<u32>) -> Option<Family> {
        let short = |slot, end| self.fan(slot, end).filter(|bond| bond.is_short);
        let weight = short(parent, end).nth(1)?.weight;
        children.clear();
        for bond in short(parent, end) {
            let child = bond.ends[end.other()];
            let is_own = children.last() == Some(&child)
                || short(child, end.other()).all(|it| it.ends[end] == parent);
            children.push(
                (is_own && bond.weight == weight && bond.offsets[end.other()] == 0.0)
                    .then_some(child)?,
            );
        }
        // Ports that lie off to one side pull their node the other way.
        if short(parent, end).map(|bond| bond.offsets[end]).sum::<f32>().abs() > 1.0 {
            return None;
        }
        children.merge_sort();
        children.dedup();
        let middle = [children[(children.len() - 1) / 2], children[children.len() / 2]];
        (children.len() > 1).then_some(Family { parent, middle, end, weight })
    }

    /// Pulls that keep each parent well between its middle children. Together they outweigh one of
    /// the family's edges, and a further `rival`.
    pub(crate) fn pulls(&self, rival: u32) -> impl Iterator<Item = Pull> {
        self.families.iter().flat_map(move |&Family { parent, middle, weight, .. }| {
            let half = if middle[0] == middle[1] {
                0
            } else {
                to_units(self.scaffold.separation(middle) / 2.0) as i32
            };
            let weight = (pull_of(weight, PLAIN_PULL) + rival) / 2 + 1;
            [(middle[0], half), (middle[1], -half)].map(|(child, offset)| Pull {
                ends: [child, parent],
                offset,
                weight,
            })
        })
    }

    /// Moves each parent toward the middle as far as there is room. What hangs straight on its other
    /// side moves with it.
    pub(crate) fn centre(&self, problem: &Problem, xs: &mut [i64], is_fixed: impl Fn(u32) -> bool) {
        let mut column = Vec::new();
        for family in &self.families {
            let [left, right] = family.middle.map(|child| xs[child as usize]);
            let step = (left + right).div_euclid(2) - xs[family.parent as usize];
            if step == 0 || !self.column(family, xs, &mut column) {
                continue;
            }
            column.merge_sort();
            let room = |&slot: &u32| {
                let gaps = if step < 0 { &problem.lefts } else { &problem.rights };
                let beside = gaps[slot as usize]
                    .iter()
                    .filter(|gap| column.binary_search(&gap.other).is_err());
                let rooms = beside
                    .map(|gap| (xs[gap.other as usize] - xs[slot as usize]).abs() - gap.length);
                if is_fixed(slot) { 0 } else { rooms.fold(i64::MAX, i64::min) }
            };
            let step = step.signum() * column.iter().map(room).fold(step.abs(), i64::min);
            column.iter().for_each(|&slot| xs[slot as usize] += step);
        }
    }

    /// Lists a parent and the slots of the chain that it ends. Says whether they may move.
    fn column(
        &self,
        &Family { parent, end, weight, .. }: &Family,
        xs: &[i64],
        column: &mut Vec<u32>,
    ) -> bool {
        column.clear();
        let mut slot = parent;
        loop {
            column.push(slot);
            let is_straight = |bond: &&Bond| {
                let [upper, lower] = End::BOTH
                    .map(|end| xs[bond.ends[end] as usize] + to_units(bond.offsets[end].into()));
                (upper - lower).abs() <= 1
            };
            let straight = self.fan(slot, end.other()).filter(is_straight);
            let Some(next) = straight.clone().find(|bond| bond.is_chain).map(|bond| bond.ends[end])
            else {
                // A heavy edge is not bent for the sake of it.
                return straight.clone().all(|bond| bond.weight <= weight.saturating_mul(3));
            };
            for &edge in &self.fans[end.other()][slot as usize] {
                let links = &self.scaffold.links[edge as usize];
                if links[0].ends[0] == next || links[links.len() - 1].ends[1] == next {
                    column.extend(links[1..].iter().map(|link| link.ends[0]));
                }
            }
            slot = next;
        }
    }
}
