//! Shrinks a graph without losing its best drawings: a chain of nodes becomes one long link,
//! parallel links become one thick link, and so do the leaves of one node.
//!
//! That saves time, and lets the search move as one what it could not move piece by piece.

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{ClusterId, EdgeId, Item, ItemKind, Layer, NodeId};

use fixedbitset::FixedBitSet;

use super::skeleton::{Link, Port, Side, Skeleton, node_layers};

/// Keeps the products of counts far from overflow.
const MOST_MERGED: usize = 1 << 10;

/// What decides whether one end of a chain is like that of another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Leaf(Layer, Option<ClusterId>),
    Node(NodeId, Port),
    /// Like none but that of the chain with this number.
    Alone(u32),
}

pub(super) struct Reduction<'a> {
    whole: &'a Skeleton,
    whole_layers: &'a [Layer],
    pub(super) skeleton: Skeleton,
    pub(super) layers: Vec<Layer>,
    /// For each node that is left, the node that it was.
    kept: Vec<NodeId>,
    /// For each link that is left, the chains that it stands for.
    bundles: Vec<std::ops::Range<u32>>,
    /// Where each chain's edges start in `edges`, and where the last ends.
    chain_starts: Vec<u32>,
    edges: Vec<EdgeId>,
}

impl<'a> Reduction<'a> {
    pub(super) fn new(whole: &'a Skeleton, whole_layers: &'a [Layer]) -> Self {
        let constraints = &whole.constraints;
        let is_free = free_nodes(whole);
        let (chains, members) = chains(whole, &is_free);
        let is_leaf = |node: NodeId| {
            let degrees = Side::BOTH.map(|side| whole.adjacent(node, side).len());
            degrees[0] + degrees[1] == 1 && is_free[node.index()]
        };
        // Chains are twins if they differ only in which leaf they end in.
        let signature = |(link, chain): (&Link, u32)| {
            let is_ordered = |side: Side| constraints.is_ordered(link.ends[side], side.opposite());
            if link.is_flat || Side::BOTH.into_iter().any(is_ordered) {
                return ([End::Alone(chain); 2], chain);
            }
            let end = |side: Side| match link.ends[side] {
                node if is_leaf(node) && !is_leaf(link.ends[side.opposite()]) => {
                    End::Leaf(whole_layers[node], constraints.clusters.home(node))
                }
                node => End::Node(node, link.ports[side]),
            };
            (Side::BOTH.map(end), chain)
        };
        // They share their upper end, or else the lower one, so only short lists need sorting.
        let shared = |(link, chain): (&Link, u32)| {
            (link.ends[usize::from(is_leaf(link.ends[0]))].index(), chain)
        };
        let mut by_node = Buckets::new(whole.node_count(), chains.iter().zip(0..).map(shared));
        // For the first chain of each set of twins, where the set is in `by_node`.
        let (mut twins, mut signed) = (vec![0..0; chains.len()], Vec::new());
        for node in 0..by_node.len() {
            let (mut start, own) = (by_node.start(node) as u32, &mut by_node[node]);
            signed.clear();
            signed.extend(own.iter().map(|&chain| signature((&chains[chain as usize], chain))));
            signed.merge_sort();
            own.iter_mut().zip(&signed).for_each(|(chain, signed)| *chain = signed.1);
            for run in signed.chunk_by(|a, b| a.0 == b.0).flat_map(|run| run.chunks(MOST_MERGED)) {
                twins[run[0].1 as usize] = start..start + run.len() as u32;
                start += run.len() as u32;
            }
        }

        let (mut links, mut bundles) = (Vec::with_capacity(chains.len()), Vec::new());
        let (mut chain_starts, mut edges) = (vec![0], Vec::with_capacity(whole.links.len()));
        for run in twins.into_iter().filter(|run| !run.is_empty()) {
            let run = &by_node.values()[run.start as usize..run.end as usize];
            let first = chain_starts.len() as u32 - 1;
            bundles.push(first..first + run.len() as u32);
            for &chain in run {
                edges.extend_from_slice(&members[chain as usize]);
                chain_starts.push(edges.len() as u32);
            }
            links.extend(run.iter().map(|&chain| chains[chain as usize]).reduce(|a, b| Link {
                count: a.count + b.count,
                weight: a.weight.saturating_add(b.weight),
                min_span: a.min_span.max(b.min_span),
                ..a
            }));
        }
        drop((chains, members, by_node));

        let mut is_kept: Vec<_> = NodeId::range(whole.node_count())
            .map(|node| Side::BOTH.iter().all(|&side| whole.adjacent(node, side).is_empty()))
            .collect();
        links.iter().flat_map(|link: &Link| link.ends).for_each(|node| is_kept[node] = true);
        let kept: Vec<_> = NodeId::range(is_kept.len()).filter(|&node| is_kept[node]).collect();
        let mut renamed = vec![NodeId::default(); is_kept.len()];
        NodeId::range(kept.len()).for_each(|node| renamed[kept[node]] = node);
        links.iter_mut().for_each(|link| link.ends = link.ends.map(|node| renamed[node]));
        let layers = kept.iter().map(|&node| whole_layers[node]).collect();
        let skeleton = Skeleton::new(kept.len(), links, constraints.restricted(&kept, &renamed));
        Self { whole, whole_layers, skeleton, layers, kept, bundles, chain_starts, edges }
    }

    /// The items of the whole graph, for those of the reduced one.
    pub(super) fn expand(&self, items: &[Item]) -> Vec<Item> {
        let layers = self.expand_layers(&node_layers(self.kept.len(), items));
        let node_item = |node: NodeId| Item::new(ItemKind::Node(node), layers[node], layers[node]);
        let mut expanded = Vec::with_capacity(items.len() + layers.len());
        for item in items {
            match item.kind {
                ItemKind::Node(node) => expanded.extend(self.twins(node).map(node_item)),
                ItemKind::Strand(link) => {
                    for chain in self.chains_of(link) {
                        let lower = |edge: EdgeId| self.whole.links[edge].ends[Side::Below];
                        let start = chain.partition_point(|&edge| layers[lower(edge)] < item.first);
                        for &edge in &chain[start..] {
                            if let Some(mut strand) = self.whole.strand(edge, &layers) {
                                strand.first = strand.first.max(item.first);
                                strand.last = strand.last.min(item.last);
                                expanded.extend((strand.first <= strand.last).then_some(strand));
                            }
                            if layers[lower(edge)] > item.last {
                                break;
                            }
                            expanded.push(node_item(lower(edge)));
                        }
                    }
                }
                _ => expanded.push(*item),
            }
        }
        expanded
    }

    fn chains_of(&self, link: EdgeId) -> impl Iterator<Item = &[EdgeId]> {
        let bundle = &self.bundles[link];
        let starts = self.chain_starts[bundle.start as usize..=bundle.end as usize].windows(2);
        starts.map(|range| &self.edges[range[0] as usize..range[1] as usize])
    }

    /// The nodes that a node stands for: itself, and the leaves merged into it.
    fn twins(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let only = match Side::BOTH.map(|side| self.skeleton.adjacent(node, side)) {
            [&[link], &[]] => Some((link, Side::Below)),
            [&[], &[link]] => Some((link, Side::Above)),
            _ => None,
        };
        let ends = only.into_iter().flat_map(move |(link, side)| {
            let outermost = move |chain: &[EdgeId]| [chain[0], chain[chain.len() - 1]][side];
            self.chains_of(link).map(move |chain| self.whole.links[outermost(chain)].ends[side])
        });
        let own = self.kept[node];
        std::iter::once(own).chain(ends.filter(move |&end| end != own))
    }

    /// A chain keeps its spans if its length is unchanged. Otherwise its lightest edge takes the slack.
    fn expand_layers(&self, reduced: &[Layer]) -> Vec<Layer> {
        let mut layers = self.whole_layers.to_vec();
        if reduced == self.layers {
            return layers;
        }
        let links = &self.whole.links;
        let old_span = |edge: EdgeId| {
            let [top, bottom] = links[edge].ends.map(|node| self.whole_layers[node].get());
            bottom - top
        };
        NodeId::range(reduced.len()).for_each(|node| layers[self.kept[node]] = reduced[node]);
        for link in EdgeId::range(self.bundles.len()).filter(|&it| !self.skeleton.links[it].is_flat)
        {
            let [top, bottom] = self.skeleton.links[link].ends.map(|node| reduced[node].get());
            for chain in self.chains_of(link) {
                let is_unchanged = chain.iter().map(|&e| old_span(e)).sum::<u32>() == bottom - top;
                let least =
                    |e: EdgeId| if is_unchanged { old_span(e) } else { links[e].min_span.max(1) };
                let slack = bottom - top - chain.iter().map(|&e| least(e)).sum::<u32>();
                let lightest = chain.iter().rev().min_by_key(|&&edge| links[edge].weight);
                let mut layer = top;
                for edge in chain {
                    layers[links[*edge].ends[Side::Above]] = layer.into();
                    layer += least(*edge) + if Some(edge) == lightest { slack } else { 0 };
                    layers[links[*edge].ends[Side::Below]] = layer.into();
                }
            }
        }
        layers
    }
}

/// The nodes that no constraint names, not even by the order of their links.
fn free_nodes(whole: &Skeleton) -> FixedBitSet {
    let (constraints, nodes) = (&whole.constraints, NodeId::range(whole.node_count()));
    let mut is_free = FixedBitSet::with_capacity(whole.node_count());
    is_free.extend(nodes.filter(|&node| constraints.is_free(node)).map(NodeId::index));
    for side in Side::BOTH {
        let nodes = constraints.ordered[side].ones().map(NodeId::from_index);
        for &link in nodes.flat_map(|node| whole.adjacent(node, side)) {
            is_free.remove(whole.links[link].ends[side].index());
        }
    }
    is_free
}

/// Each longest path within one cluster whose inner nodes are free and have no other edge:
/// as one link, and as its edges.
fn chains(whole: &Skeleton, is_free: &FixedBitSet) -> (Vec<Link>, Buckets<EdgeId>) {
    let home = |node| whole.constraints.clusters.home(node);
    let is_at_home =
        |link: EdgeId| home(whole.links[link].ends[0]) == home(whole.links[link].ends[1]);
    let onward = |node: NodeId| match Side::BOTH.map(|side| whole.adjacent(node, side)) {
        [&[last], &[next]] if is_free[node.index()] && is_at_home(last) && is_at_home(next) => {
            Some(next)
        }
        _ => None,
    };
    let count = whole.links.len();
    let (mut chains, mut members) =
        (Vec::with_capacity(count), Buckets::with_capacity(count, count));
    for first in EdgeId::range(count) {
        let mut chain = Link { min_span: 0, ..whole.links[first] };
        if chain.ends[0] == chain.ends[1] || onward(chain.ends[0]).is_some() {
            continue;
        }
        let edges = std::iter::successors(Some(first), |&edge| onward(whole.links[edge].ends[1]));
        members.push(edges.inspect(|&edge| {
            let link = whole.links[edge];
            (chain.ends[1], chain.ports[1]) = (link.ends[1], link.ports[1]);
            chain.weight = chain.weight.min(link.weight);
            chain.min_span += link.min_span.max(1);
        }));
        chains.push(chain);
    }
    (chains, members)
}
