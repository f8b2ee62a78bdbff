//! What an arrangement must obey: clusters stay together, and some blocks lie left of others.

use std::ops::Range;

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{ClusterId, ItemKind, Layer, NodeId};

use super::arrange::with_borders;
use super::blocks::{Arrangement, BlockId, Blocks};
use super::constraints::Pair;
use super::options::OrderError;
use super::precedence::Precedence;
use super::skeleton::{Side, Skeleton};
use super::starts::as_written;

/// The default has no rules.
#[derive(Default)]
pub(super) struct Rules {
    /// The left and right border of each cluster that has nodes, inner ones after outer.
    pub(super) borders: Vec<[BlockId; 2]>,
    /// For each block, the left border of the cluster that it starts out directly in.
    pub(super) enclosure: Vec<Option<BlockId>>,
    /// For each strand, the nodes that its link joins.
    link_ends: Vec<[BlockId; 2]>,
    /// For each border, the one across its cluster.
    pub(super) across: Vec<BlockId>,
    /// The blocks that must stay on a block's left, and on its right.
    bounds: Option<[Buckets<BlockId>; 2]>,
    /// The same pairs between siblings, where a left border stands for its cluster.
    pub(super) sibling_pairs: Vec<(BlockId, BlockId)>,
    /// All pairs that would keep links in order, even those given up.
    fans: Vec<(BlockId, BlockId)>,
}

/// Fails with some required pairs that contradict each other, if any do.
pub(super) fn check_required_pairs(
    skeleton: &Skeleton,
    layers: &[Layer],
) -> Result<(), OrderError> {
    let constraints = &skeleton.constraints;
    if constraints.required == 0 {
        return Ok(());
    }
    let (blocks, _) = Blocks::new(skeleton, &with_borders(skeleton, as_written(skeleton, layers)));
    let rules = Rules::nesting(skeleton, &blocks);
    let required = on_one_layer(&blocks, &constraints.left_of.list[..constraints.required]);
    Precedence::new(&rules.enclosure).require(required).map_err(|pairs| {
        let nodes = |(left, right)| blocks.node(left).zip(blocks.node(right));
        OrderError::Contradiction(pairs.into_iter().filter_map(nodes).collect())
    })
}

fn on_one_layer(blocks: &Blocks, pairs: &[Pair]) -> impl Iterator<Item = (BlockId, BlockId)> {
    let pairs = pairs.iter().map(|&[left, right]| (blocks.of_node[left], blocks.of_node[right]));
    pairs.filter(|&(left, right)| blocks.items[left].first == blocks.items[right].first)
}

impl Rules {
    /// A pair is given up if it contradicts stronger ones, or if the `given` arrangement breaks it.
    pub(super) fn new(skeleton: &Skeleton, blocks: &Blocks, given: Option<&Arrangement>) -> Self {
        let constraints = &skeleton.constraints;
        if given.is_some() && !constraints.restrict_order() {
            return Self::default();
        }
        let rules = Self::nesting(skeleton, blocks);
        let holds = |&(left, right): &(BlockId, BlockId)| {
            given.is_none_or(|given| given.rank[left] < given.rank[right])
        };
        let mut precedence = Precedence::new(&rules.enclosure);
        precedence.prefer(on_one_layer(blocks, &constraints.left_of.list).filter(holds));
        let mut fans = Vec::new();
        for side in [Side::Below, Side::Above] {
            let nodes = constraints.ordered[side].ones().map(NodeId::from_index);
            let start = fans.len();
            fans.extend(nodes.flat_map(|node| fan_pairs(skeleton, blocks, node, side)));
            precedence.prefer(fans[start..].iter().copied().filter(holds));
        }
        let (pairs, sibling_pairs) = precedence.into_pairs();
        let bounds = (!pairs.is_empty()).then(|| {
            let lefts = pairs.iter().map(|&(left, right)| (right.index(), left));
            let rights = pairs.iter().map(|&(left, right)| (left.index(), right));
            [Buckets::new(blocks.len(), lefts), Buckets::new(blocks.len(), rights)]
        });
        Self { bounds, sibling_pairs, fans, ..rules }
    }

    pub(super) fn broken_pairs(&self, Arrangement { rank, .. }: &Arrangement) -> usize {
        self.fans.iter().filter(|&&(left, right)| rank[left] > rank[right]).count()
    }

    fn nesting(skeleton: &Skeleton, blocks: &Blocks) -> Self {
        let clusters = &skeleton.constraints.clusters;
        let mut borders = vec![[None; 2]; clusters.len()];
        for block in blocks.ids() {
            match blocks.items[block].kind {
                ItemKind::ClusterStart(cluster) => borders[cluster][0] = Some(block),
                ItemKind::ClusterEnd(cluster) => borders[cluster][1] = Some(block),
                _ => {}
            }
        }
        let start = |cluster: Option<ClusterId>| borders[cluster?][0];
        let mut link_ends = vec![[BlockId::default(); 2]; blocks.len()];
        let enclosure = blocks.ids().map(|block| match blocks.items[block].kind {
            ItemKind::Node(node) => start(clusters.home(node)),
            ItemKind::Strand(link) => {
                let [upper, lower] = skeleton.links[link].ends;
                link_ends[block] = [blocks.of_node[upper], blocks.of_node[lower]];
                start(clusters.common(clusters.home(upper), clusters.home(lower)))
            }
            ItemKind::ClusterStart(cluster) | ItemKind::ClusterEnd(cluster) => {
                start(clusters.parent(cluster))
            }
            _ => None,
        });
        let enclosure = enclosure.collect();
        let borders: Vec<_> = borders.iter().filter_map(|&[a, b]| Some([a?, b?])).collect();
        let mut across: Vec<_> = blocks.ids().collect();
        for &[left, right] in &borders {
            (across[left], across[right]) = (right, left);
        }
        Self { borders, enclosure, link_ends, across, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.borders.is_empty() && self.bounds.is_none()
    }

    /// Whether every left-of pair holds. The pairs of siblings alone do not tell, since sifting moves
    /// strands into other clusters than they started in.
    pub(super) fn keeps_pairs(&self, arrangement: &Arrangement) -> bool {
        self.sibling_pairs.iter().all(|&(a, b)| arrangement.rank[a] < arrangement.rank[b])
            && self.bounds.as_ref().is_none_or(|[lefts, _]| {
                let rank = &arrangement.rank;
                (0..rank.len()).all(|b| lefts[b].iter().all(|&left| rank[left] < rank[b]))
            })
    }

    /// The ranks that a block may move between.
    pub(super) fn range(
        &self,
        blocks: &Blocks,
        arrangement: &Arrangement,
        block: BlockId,
        reach: usize,
    ) -> Range<usize> {
        let rank = |block: BlockId| arrangement.rank[block] as usize;
        let mut start = rank(block).saturating_sub(reach);
        let mut end = rank(block).saturating_add(reach).min(blocks.len() - 1) + 1;
        if let Some([lefts, rights]) = &self.bounds {
            start = lefts[block.index()].iter().map(|&b| rank(b) + 1).fold(start, usize::max);
            end = rights[block.index()].iter().map(|&b| rank(b)).fold(end, usize::min);
        }
        if let Some(&Some(left)) = self.enclosure.get(block.index()) {
            (start, end) = (start.max(rank(left) + 1), end.min(rank(self.across[left])));
        }
        start..end
    }

    /// For a strand that passes `other` from left to right: how many of its ends it gets further from,
    /// less those that it gets nearer to. Only ends outside the cluster of `other` count, since only
    /// there does a rank tell left from right across layers.
    pub(super) fn detour(&self, arrangement: &Arrangement, strand: BlockId, other: BlockId) -> i64 {
        let Some(&Some(left)) = self.enclosure.get(other.index()) else { return 0 };
        let rank = &arrangement.rank;
        let side = |&end: &BlockId| {
            i64::from(rank[end] < rank[left]) - i64::from(rank[end] > rank[self.across[left]])
        };
        self.link_ends[strand].iter().map(side).sum()
    }

    /// For a strand that passes `other` from left to right: 1 if it so enters a cluster that holds
    /// only one of its ends, and -1 if it leaves one.
    pub(super) fn entry(&self, arrangement: &Arrangement, strand: BlockId, other: BlockId) -> i64 {
        let Some(&across) = self.across.get(other.index()) else { return 0 };
        let [near, far] = [other, across].map(|border| arrangement.rank[border]);
        let holds = |end: BlockId| (near.min(far)..near.max(far)).contains(&arrangement.rank[end]);
        let [upper, lower] = self.link_ends[strand].map(holds);
        i64::from(upper != lower) * far.cmp(&near) as i64
    }

    /// Makes the places inside the clusters that a block may not enter too dear to take.
    /// `swap costs` starts at rank `start`.
    pub(super) fn bar(
        &self,
        blocks: &Blocks,
        arrangement: &Arrangement,
        block: BlockId,
        start: usize,
        swap_costs: &mut [i64],
    ) {
        const PROHIBITIVE: i64 = 1 << 44;
        if self.borders.is_empty() {
            return;
        }
        let (own, rank) = (blocks.items[block], &arrangement.rank);
        for (cost, &border) in swap_costs.iter_mut().zip(&arrangement.order[start..]) {
            let (near, far) = (rank[border], rank[self.across[border]]);
            let holds = |end: &BlockId| (near.min(far)..near.max(far)).contains(&rank[*end]);
            let covers =
                blocks.items[border].first <= own.first && own.last <= blocks.items[border].last;
            // A strand may run inside the clusters of its own ends.
            let is_open =
                blocks.node(block).is_none() && covers && self.link_ends[block].iter().any(holds);
            if !is_open {
                *cost += PROHIBITIVE * far.cmp(&near) as i64;
            }
        }
    }
}

/// The pairs that keep a node's links on one side in order of id: where they enter the next
/// layer, and where they end, if two end on the same layer.
fn fan_pairs(
    skeleton: &Skeleton,
    blocks: &Blocks,
    node: NodeId,
    side: Side,
) -> Vec<(BlockId, BlockId)> {
    let mut segments = blocks.segments(blocks.of_node[node], side).to_vec();
    segments.merge_sort_by_key(|segment| (segment.near_port, segment.link));
    let mut ends: Vec<_> = segments
        .iter()
        .map(|segment| blocks.of_node[skeleton.links[segment.link].ends[side]])
        .collect();
    ends.merge_sort_by_key(|&end| blocks.items[end].first);
    let level =
        ends.windows(2).filter(|pair| blocks.items[pair[0]].first == blocks.items[pair[1]].first);
    level
        .map(|pair| (pair[0], pair[1]))
        .chain(segments.windows(2).map(|w| (w[0].far, w[1].far)))
        .collect()
}
