//! A first order for wide graphs, where sweeps take too long to bring distant parts together.
//!
//! Nodes are merged with neighbours, level by level, until few are left. On the way back each level
//! is put on a line with short edges, as in Safro, Ron and Brandt, *A Multilevel Algorithm for the
//! Minimum 2-sum Problem*.

use dag_core::internal::{Buckets, IndexSort, Rng, ordered_bits, sort_words};
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::skeleton::Skeleton;

/// A larger level leaves the caches, and is relaxed a third as often.
const MOST_NODES_RELAXED_OFTEN: usize = 100_000;

/// Lists nodes and strands so that linked nodes are near each other, whatever their layers.
pub(super) fn multilevel(skeleton: &Skeleton, layers: &[Layer], rng: &mut Rng) -> Vec<Item> {
    let edges = skeleton.links.iter().map(|link| (link.ends, link.count as f32));
    let mut levels = vec![Level::new(vec![1.0; layers.len()], edges)];
    let mut merges = Vec::new();
    while let Some((coarser, groups)) = levels[merges.len()].coarsen(rng) {
        levels.push(coarser);
        merges.push(groups);
    }
    let mut places: Vec<_> =
        levels[merges.len()].masses.iter().map(|_| rng.unit() as f32).collect();
    for (depth, level) in levels.iter().enumerate().rev() {
        if let Some(groups) = merges.get(depth) {
            places = groups.iter().map(|&group| places[group]).collect();
        }
        // Coarse levels are cheap, and decide the most.
        let rounds =
            if places.len() > MOST_NODES_RELAXED_OFTEN { 1 + depth } else { 3 + 3 * depth };
        for _ in 0..rounds {
            level.relax(&mut places);
        }
    }

    let nodes = NodeId::range(layers.len())
        .map(|v| (places[v], Item::new(ItemKind::Node(v), layers[v], layers[v])));
    let loads = gap_loads(skeleton, layers);
    let strands = EdgeId::range(skeleton.links.len()).filter_map(|link| {
        let strand = skeleton.strand(link, layers)?;
        let [upper, lower] = skeleton.links[link].ends.map(|node| places[node]);
        // A link goes sideways in the emptier of its outer gaps. On dependency graphs that gives 5%
        // fewer crossings than going half of the way in each, and 20% fewer than a straight line.
        let is_top_emptier = loads[strand.first.index() - 1] < loads[strand.last];
        Some((upper + (lower - upper) * if is_top_emptier { 0.99 } else { 0.01 }, strand))
    });
    let mut items: Vec<_> = nodes.chain(strands).collect();
    items.sort_by_word(|item| ordered_bits(item.0.into()));
    items.into_iter().map(|(_, item)| item).collect()
}

/// How many edges pass the gap below each layer.
pub(super) fn gap_loads(skeleton: &Skeleton, layers: &[Layer]) -> Vec<i64> {
    let mut loads = vec![0; layers.iter().max().map_or(0, |last| last.index() + 1)];
    for link in &skeleton.links {
        loads[layers[link.ends[0]]] += i64::from(link.count);
        loads[layers[link.ends[1]]] -= i64::from(link.count);
    }
    (1..loads.len()).for_each(|gap| loads[gap] += loads[gap - 1]);
    loads
}

/// An undirected graph with weights on nodes and edges.
struct Level {
    masses: Vec<f32>,
    neighbors: Buckets<(NodeId, f32)>,
}

impl Level {
    fn new(masses: Vec<f32>, edges: impl Iterator<Item = ([NodeId; 2], f32)> + Clone) -> Self {
        let both_ways =
            edges.flat_map(|([a, b], weight)| [(a.index(), (b, weight)), (b.index(), (a, weight))]);
        Self { neighbors: Buckets::new(masses.len(), both_ways), masses }
    }

    /// The next level and each node's group in it, unless this one hardly shrinks.
    fn coarsen(&self, rng: &mut Rng) -> Option<(Self, Vec<NodeId>)> {
        let mut order: Vec<_> = NodeId::range(self.masses.len()).collect();
        order.chunks_mut(1 << 12).for_each(|chunk| rng.shuffle(chunk));
        let mut groups: Vec<Option<NodeId>> = vec![None; order.len()];
        let mut masses: Vec<f32> = Vec::new();
        for &node in &order {
            if groups[node].is_some() {
                continue;
            }
            let mass =
                |other: NodeId| groups[other].map_or(self.masses[other], |group| masses[group]);
            let pulls = self.neighbors[node.index()]
                .iter()
                .map(|&(other, weight)| (weight / mass(other), other));
            let partner = pulls.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(node, |(_, other)| other);
            let group = *groups[partner].get_or_insert_with(|| {
                masses.push(self.masses[partner]);
                NodeId::from_index(masses.len() - 1)
            });
            if groups[node].replace(group).is_none() {
                masses[group] += self.masses[node];
            }
        }
        if masses.len() < 6 || masses.len() > order.len() * 3 / 4 {
            return None;
        }
        let groups: Vec<_> = groups.into_iter().flatten().collect();
        let members =
            Buckets::new(masses.len(), NodeId::range(groups.len()).map(|v| (groups[v].index(), v)));
        let mut edges: Vec<([NodeId; 2], f32)> = Vec::new();
        let mut latest = vec![usize::MAX; masses.len()];
        for group in NodeId::range(masses.len()) {
            let neighbors =
                members[group.index()].iter().flat_map(|node| &self.neighbors[node.index()]);
            for (other, weight) in
                neighbors.map(|&(other, weight)| (groups[other], weight)).filter(|n| n.0 > group)
            {
                match edges.get_mut(latest[other]).filter(|edge| edge.0[0] == group) {
                    Some(edge) => edge.1 += weight,
                    None => {
                        latest[other] = edges.len();
                        edges.push(([group, other], weight));
                    }
                }
            }
        }
        Some((Self::new(masses, edges.iter().copied()), groups))
    }

    /// Moves each node towards its neighbours, then spreads all over `0..1` again by mass.
    fn relax(&self, places: &mut [f32]) {
        let soft = 2.0 / (places.len() as f32).sqrt();
        for node in 0..places.len() {
            let (mut sum, mut total) = (0.0, 0.0);
            for &(other, weight) in &self.neighbors[node] {
                // A far neighbour pulls no harder than a near one, since crossings grow with length,
                // not with its square.
                let weight = weight / ((places[other] - places[node]).abs() + soft);
                (sum, total) = (sum + weight * places[other], total + weight);
            }
            if total > 0.0 {
                places[node] += 0.8 * (sum / total - places[node]);
            }
        }
        let mut order: Vec<_> = places
            .iter()
            .zip(0_u64..)
            .map(|(place, node)| u64::from(place.to_bits()) << 32 | node)
            .collect();
        sort_words(&mut order);
        let (mut before, total) =
            (0.0, self.masses.iter().map(|&mass| f64::from(mass)).sum::<f64>());
        for node in order.into_iter().map(|key| key as u32 as usize) {
            let mass = f64::from(self.masses[node]);
            places[node] = ((before + mass / 2.0) / total) as f32;
            before += mass;
        }
    }
}
