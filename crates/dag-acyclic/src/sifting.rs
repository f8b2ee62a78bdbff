//! Local search that moves one node at a time.
//!
//! The move is that of Brandenburg and Hanauer, *Sorting heuristics for the feedback arc set
//! problem*. A node's cost changes only as it passes a neighbour, so nodes carry widely spaced
//! keys and a move takes O(d log d). Always taking the best slot gets stuck early: here a slot is
//! drawn with a preference for cheap ones that grows from sweep to sweep.

use dag_core::NodeId;
use dag_core::internal::{MergeSort, Rng};

use crate::tangle::{Tangle, total_weight};

/// Which orders the search may visit.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Freedom {
    Any,
    /// The entry stays first, and every other node behind one of its predecessors.
    Rooted,
}

/// The first and last temperature, in units of the median weight.
const HOT: f64 = 0.35;
const COLD: f64 = 0.12;

/// Replaces `order` if a cheaper one turns up in `sweeps` sweeps. Stops early at the cost `enough`.
pub(crate) fn improve(
    tangle: &Tangle,
    order: &mut Vec<NodeId>,
    freedom: Freedom,
    sweeps: u64,
    enough: u64,
    rng: &mut Rng,
) {
    /// Keys crowd together as nodes move.
    const SWEEPS_PER_SPACING: u64 = 8;

    let mut best = tangle.cost(order);
    if best <= enough || sweeps == 0 {
        return;
    }
    let mut sifter = Sifter::new(tangle, order, freedom);
    let (unit, mut best_keys) = (median_weight(tangle), Vec::new());
    // The last sweeps only go downhill or sideways.
    let warm_sweeps = sweeps.saturating_sub(4 + sweeps / 16);
    for sweep in 0..sweeps {
        let heat = HOT + (COLD - HOT) * sweep as f64 / warm_sweeps.max(1) as f64;
        let temperature = if sweep < warm_sweeps { heat * unit } else { 1e-3 };
        tangle.nodes().for_each(|node| sifter.sift(node, temperature, rng));
        if sifter.cost < best {
            best = sifter.cost;
            best_keys.clone_from(&sifter.keys);
            if best <= enough {
                break;
            }
        }
        if (sweep + 1) % SWEEPS_PER_SPACING == 0 {
            sifter.keys = spaced_keys(&sorted_by(&sifter.keys));
        }
    }
    if !best_keys.is_empty() {
        *order = sorted_by(&best_keys);
    }
}

fn median_weight(tangle: &Tangle) -> f64 {
    let mut weights: Vec<_> = tangle.arcs().iter().map(|arc| arc.weight).collect();
    let middle = weights.len() / 2;
    (*weights.select_nth_unstable(middle).1).max(1) as f64
}

const KEY_SPACING: u64 = 1 << 32;

fn spaced_keys(order: &[NodeId]) -> Vec<u64> {
    let mut keys = vec![0; order.len()];
    order.iter().zip(1..).for_each(|(&node, place)| keys[node] = place * KEY_SPACING);
    keys
}

fn sorted_by(keys: &[u64]) -> Vec<NodeId> {
    let mut order: Vec<_> = NodeId::range(keys.len()).collect();
    order.merge_sort_by_key(|&node| (keys[node], node));
    order
}

/// The room between two neighbours of the moving node.
#[derive(Clone, Copy)]
struct Slot {
    after: u64,
    before: u64,
    cost: u64,
    odds: f64,
}

struct Sifter<'a> {
    tangle: &'a Tangle,
    freedom: Freedom,
    /// Neighbours never share a key.
    keys: Vec<u64>,
    cost: u64,
    /// How many predecessors come before each node. Kept only for rooted orders.
    support: Vec<u32>,
    /// Each neighbour's key, and what passing it adds to the cost.
    neighbors: Vec<(u64, i64)>,
    slots: Vec<Slot>,
}

impl<'a> Sifter<'a> {
    fn new(tangle: &'a Tangle, order: &[NodeId], freedom: Freedom) -> Self {
        let keys = spaced_keys(order);
        let mut support = vec![0; order.len()];
        for arc in tangle.arcs() {
            support[arc.target] += u32::from(keys[arc.source] < keys[arc.target]);
        }
        let (neighbors, slots) = (Vec::new(), Vec::new());
        Self { tangle, freedom, keys, cost: tangle.cost(order), support, neighbors, slots }
    }

    fn sift(&mut self, node: NodeId, temperature: f64, rng: &mut Rng) {
        if self.freedom == Freedom::Rooted && node == self.tangle.entry {
            return;
        }
        let old_cost = self.find_slots(node);
        let Some(slot) = draw(&mut self.slots, temperature, rng) else { return };
        let room = u128::from(slot.before - slot.after - 1);
        let key = slot.after + 1 + ((u128::from(rng.next_u64()) * room) >> 64) as u64;
        let old_key = std::mem::replace(&mut self.keys[node], key);
        self.cost = self.cost - old_cost + slot.cost;
        if self.freedom == Freedom::Rooted {
            let keys = &self.keys;
            for next in self.tangle.outgoing(node).iter().map(|arc| arc.target) {
                self.support[next] += u32::from(key < keys[next]);
                self.support[next] -= u32::from(old_key < keys[next]);
            }
            let earlier = self.tangle.incoming(node).iter().filter(|arc| keys[arc.source] < key);
            self.support[node] = earlier.count() as u32;
        }
    }

    /// Lists the slots that a node may take, and returns its cost where it is.
    fn find_slots(&mut self, node: NodeId) -> u64 {
        let (outgoing, incoming) = (self.tangle.outgoing(node), self.tangle.incoming(node));
        let (lowest, highest) = self.key_range(node);
        let keys = &self.keys;
        self.neighbors.clear();
        self.neighbors.extend(outgoing.iter().map(|arc| (keys[arc.target], arc.weight as i64)));
        self.neighbors.extend(incoming.iter().map(|arc| (keys[arc.source], -(arc.weight as i64))));
        self.neighbors.merge_sort_by_key(|neighbor| neighbor.0);
        self.neighbors.push((self.last_key(), 0));

        self.slots.clear();
        let (mut after, mut cost, mut present_cost) = (0, total_weight(incoming), 0);
        for &(before, change) in &self.neighbors {
            if after < keys[node] {
                present_cost = cost;
            }
            if before - after > 1 && lowest <= after && before <= highest {
                self.slots.push(Slot { after, before, cost, odds: 0.0 });
            }
            (after, cost) = (before, cost.wrapping_add_signed(change));
        }
        present_cost
    }

    /// The keys between which a node has to stay.
    fn key_range(&self, node: NodeId) -> (u64, u64) {
        if self.freedom == Freedom::Any {
            return (0, u64::MAX);
        }
        let predecessors = self.tangle.incoming(node).iter().map(|arc| self.keys[arc.source]);
        let dependents = (self.tangle.outgoing(node).iter())
            .filter(|arc| self.support[arc.target] == 1 && self.keys[arc.target] > self.keys[node])
            .map(|arc| self.keys[arc.target]);
        (predecessors.min().unwrap_or(0), dependents.min().unwrap_or(u64::MAX))
    }

    fn last_key(&self) -> u64 {
        (self.keys.len() as u64 + 1) * KEY_SPACING
    }
}

/// Draws a slot with odds of about exp(-cost / temperature).
fn draw(slots: &mut [Slot], temperature: f64, rng: &mut Rng) -> Option<Slot> {
    if let [only] = slots {
        return Some(*only);
    }
    let least = slots.iter().map(|slot| slot.cost).min()?;
    let (mut total, rate) = (0.0, 1.0 / (32.0 * temperature));
    for slot in slots.iter_mut() {
        // (1 - x/32)^32, since `exp` differs between platforms.
        let root = (1.0 - (slot.cost - least) as f64 * rate).max(0.0);
        slot.odds = (0..5).fold(root, |power, _| power * power);
        total += slot.odds;
    }
    let mut ticket = rng.unit() * total;
    slots.iter().copied().find(|slot| {
        ticket -= slot.odds;
        ticket < 0.0
    })
}
