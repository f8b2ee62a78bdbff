//! Finding the edges that a reader expects to be vertical.

use dag_core::internal::{End, SlotKind};
use dag_core::{NodeId, Scaffold};

// How many plain edges an edge counts for. The cost of a slant is linear, so an edge that outweighs
// its rivals is exactly vertical.
/// Its source has no other successor, and its target no other predecessor. Nothing should bend it.
const CHAIN: u32 = 12;
/// The same, but for long edges. It beats two of those, which then arch beside it; at 4, the DOT
/// corpus had 0.5% more ink for it.
const SPINE: u32 = 3;
/// The same within a cluster, but for the edges that leave it too. The borders show any lean.
const COLUMN: u32 = 8;

/// An edge between layers, as seen from its nodes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bond {
    /// The slots of its nodes.
    pub(crate) ends: [u32; 2],
    /// How far right of each it ends.
    pub(crate) offsets: [f32; 2],
    /// Its weight, raised if it is part of a chain.
    pub(crate) weight: u32,
    /// Whether it leads to the next layer, past nothing but rows of labels.
    pub(crate) is_short: bool,
    pub(crate) is_chain: bool,
    /// Whether it is kept vertical even on a graph too large for the simplex method. Doing that for
    /// spines too would make real graphs 5% wider.
    pub(crate) is_heavy: bool,
}

/// The only slot of some kind that a slot is joined to on one side.
#[derive(Clone, Copy, PartialEq)]
enum Partner {
    None,
    Only(u32),
    Several,
}

impl Partner {
    fn add(&mut self, slot: u32) {
        *self = if [Self::None, Self::Only(slot)].contains(self) {
            Self::Only(slot)
        } else {
            Self::Several
        };
    }
}

/// A bond for each edge, or `None` for loops and edges within a layer.
pub(crate) fn bonds(scaffold: &Scaffold) -> Vec<Option<Bond>> {
    let layers = scaffold.layers_so_far();
    let bond = |edge: usize| {
        let links = &scaffold.links[edge];
        let outer = [links.first()?, links.last()?];
        let ends = End::BOTH.map(|end| outer[end].ends[end]);
        let [upper, lower] = ends.map(|slot| layers[scaffold.slot(slot).first as usize]);
        let offsets = End::BOTH.map(|end| outer[end].offsets[end]);
        let (weight, is_short) = (outer[0].weight, lower == upper + 1);
        Some(Bond { ends, offsets, weight, is_short, is_chain: false, is_heavy: weight > 1 })
    };
    let mut bonds: Vec<_> = (0..scaffold.links.len()).map(bond).collect();

    let homes = homes(scaffold);
    let is_near = |bond: &Bond| {
        bond.is_short && homes.get(bond.ends[0] as usize) == homes.get(bond.ends[1] as usize)
    };
    // For each node and side: its partner among all, and among those that are near.
    let mut partners = vec![[[Partner::None; 2]; 2]; scaffold.node_slots.len()];
    let node = |slot: u32| match scaffold.slot(slot).kind {
        SlotKind::Node(node) => node,
        _ => NodeId::default(),
    };
    for (bond, end) in bonds.iter().flatten().flat_map(|bond| End::BOTH.map(|end| (bond, end))) {
        let kinds = &mut partners[node(bond.ends[end])][end];
        kinds[..1 + usize::from(is_near(bond))]
            .iter_mut()
            .for_each(|kind| kind.add(bond.ends[end.other()]));
    }
    for bond in bonds.iter_mut().flatten() {
        let is_only = |kind: usize| {
            let partner = |end: End| partners[node(bond.ends[end])][end][kind];
            End::BOTH.into_iter().all(|end| partner(end) == Partner::Only(bond.ends[end.other()]))
        };
        let is_in_cluster = homes.get(bond.ends[0] as usize).is_some_and(Option::is_some);
        let factor = match (is_only(0), is_only(1)) {
            (true, _) => CHAIN,
            (_, true) if is_in_cluster => COLUMN,
            (_, true) => SPINE,
            _ => continue,
        };
        bond.is_heavy |= factor > SPINE;
        (bond.is_chain, bond.weight) = (true, bond.weight.saturating_mul(factor));
    }
    bonds
}

/// For each slot, the left border directly round it. Empty without clusters.
fn homes(scaffold: &Scaffold) -> Vec<Option<u32>> {
    let mut open = Vec::new();
    let slots = scaffold.slots.iter().zip(0..).take_while(|_| !scaffold.frames.is_empty());
    let homes = slots.map(|(slot, index)| {
        match slot.kind {
            SlotKind::LeftBorder(_) => open.push(index),
            SlotKind::RightBorder(_) => _ = open.pop(),
            _ => {}
        }
        open.last().copied()
    });
    homes.collect()
}
