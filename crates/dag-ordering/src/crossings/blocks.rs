//! Items as rigid vertical blocks joined by segments, after Bachmaier, Brandenburg, Brunner and Hübner,
//! *Global k-Level Crossing Reduction*. Memory is linear, however long the edges are.

use std::ops::{Index, IndexMut};

use dag_core::internal::{Buckets, parallel};
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::skeleton::{Port, Side, Skeleton};

/// A block. Blocks are numbered by top layer, so that a sweep reads memory in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BlockId(pub(super) u32);

impl BlockId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> Index<BlockId> for Vec<T> {
    type Output = T;
    fn index(&self, block: BlockId) -> &T {
        &self[block.index()]
    }
}

impl<T> IndexMut<BlockId> for Vec<T> {
    fn index_mut(&mut self, block: BlockId) -> &mut T {
        &mut self[block.index()]
    }
}

/// The piece of a link from the end of one block to the next, as seen from the near one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Segment {
    pub(super) far: BlockId,
    pub(super) near_port: Port,
    pub(super) far_port: Port,
    pub(super) count: u32,
    pub(super) link: EdgeId,
}

pub(super) struct Blocks {
    pub(super) items: Vec<Item>,
    /// What it costs to cross each block between two of its layers.
    pub(super) thickness: Vec<u32>,
    /// What it costs that two edges cross.
    pub(super) crossing_cost: u64,
    pub(super) has_ports: bool,
    pub(super) of_node: Vec<BlockId>,
    segments: [Buckets<Segment>; 2],
    /// The segments within a layer, at both their ends. `None` if there are none at all.
    flat: Option<Buckets<Segment>>,
    /// By layer, the blocks whose top, and whose bottom, lies there.
    ends: [Buckets<BlockId>; 2],
}

impl Blocks {
    /// The blocks of some items, and the arrangement in which the items came.
    pub(super) fn new(skeleton: &Skeleton, given: &[Item]) -> (Self, Arrangement) {
        let layer_count = given.iter().map(|item| item.last.index() + 1).max().unwrap_or(0);
        let ranks = given.iter().zip(0..).map(|(item, rank)| (item.first.index(), rank));
        let ranks: Buckets<u32> = Buckets::new(layer_count, ranks);
        let items: Vec<Item> = ranks.values().iter().map(|&rank| given[rank as usize]).collect();
        let ids = (0..items.len() as u32).map(BlockId);

        let mut of_node = vec![BlockId::default(); skeleton.node_count()];
        let mut thickness = vec![1; items.len()];
        for block in ids.clone() {
            match items[block].kind {
                ItemKind::Node(node) => of_node[node] = block,
                ItemKind::Strand(link) => thickness[block] = skeleton.links[link].count,
                _ => {}
            }
        }
        let mut descending = lay_segments(skeleton, &items, &of_node);
        let is_flat = |(_, segment): &mut (BlockId, Segment)| skeleton.links[segment.link].is_flat;
        let candidates = if skeleton.has_flat_links() { 0 } else { descending.len() }..;
        let flat: Vec<_> = descending.extract_if(candidates, is_flat).collect();
        let forward = |&(near, segment): &(BlockId, Segment)| (near.index(), segment);
        let backward = |&(near, segment): &(BlockId, Segment)| {
            let (near_port, far_port) = (segment.far_port, segment.near_port);
            (segment.far.index(), Segment { far: near, near_port, far_port, ..segment })
        };
        let segments = parallel::join_if(
            parallel::is_large(descending.len()),
            || Buckets::new(items.len(), descending.iter().map(backward)),
            || Buckets::new(items.len(), descending.iter().map(forward)),
        );
        let both_ways = flat.iter().map(forward).chain(flat.iter().map(backward));
        let flat = (!flat.is_empty()).then(|| Buckets::new(items.len(), both_ways));
        let ends = Side::BOTH.map(|side| {
            Buckets::new(layer_count, ids.clone().map(|b| (end(&items[b], side).index(), b)))
        });
        let arrangement = Arrangement::from_ranks(ranks.values().to_vec());
        (
            Self {
                items,
                thickness,
                crossing_cost: skeleton.crossing_cost(),
                has_ports: skeleton.has_ports(),
                of_node,
                segments: segments.into(),
                flat,
                ends,
            },
            arrangement,
        )
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + Clone + use<> {
        (0..self.len() as u32).map(BlockId)
    }

    pub(super) fn layer_count(&self) -> usize {
        self.ends[0].len()
    }

    /// Blocks and segments together: the cost of one linear pass.
    pub(super) fn size(&self) -> u64 {
        (self.len() + self.segments[0].values().len()) as u64
    }

    pub(super) fn segments(&self, block: BlockId, side: Side) -> &[Segment] {
        &self.segments[side][block.index()]
    }

    pub(super) fn has_flat_segments(&self) -> bool {
        self.flat.is_some()
    }

    pub(super) fn flat_segments(&self, block: BlockId) -> &[Segment] {
        self.flat.as_ref().map_or(&[], |flat| &flat[block.index()])
    }

    /// The blocks whose end on `side` lies in this layer.
    pub(super) fn ending(&self, layer: usize, side: Side) -> &[BlockId] {
        &self.ends[side][layer]
    }

    pub(super) fn is_border(&self, block: BlockId) -> bool {
        matches!(self.items[block].kind, ItemKind::ClusterStart(_) | ItemKind::ClusterEnd(_))
    }

    pub(super) fn node(&self, block: BlockId) -> Option<NodeId> {
        match self.items[block].kind {
            ItemKind::Node(node) => Some(node),
            _ => None,
        }
    }
}

/// An item's last layer on one side.
pub(super) fn end(item: &Item, side: Side) -> Layer {
    [item.first, item.last][side]
}

/// Each segment with its upper block. `items` is sorted by top layer, so a link's strands come in order.
fn lay_segments(
    skeleton: &Skeleton,
    items: &[Item],
    of_node: &[BlockId],
) -> Vec<(BlockId, Segment)> {
    let links = &skeleton.links;
    let mut loose: Vec<_> =
        links.iter().map(|link| (of_node[link.ends[0]], link.ports[0])).collect();
    let mut segments = Vec::with_capacity(links.len() + items.len() - of_node.len());
    let mut extend = |link: EdgeId, far, far_port| {
        let (near, near_port) = std::mem::replace(&mut loose[link], (far, far_port));
        if near != far {
            segments
                .push((near, Segment { far, near_port, far_port, count: links[link].count, link }));
        }
    };
    for (item, block) in items.iter().zip(0..) {
        if let ItemKind::Strand(link) = item.kind {
            extend(link, BlockId(block), Port(0));
        }
    }
    for link in EdgeId::range(links.len()) {
        extend(link, of_node[links[link].ends[1]], links[link].ports[1]);
    }
    segments
}

/// A left-to-right order of all blocks, and its inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Arrangement {
    pub(super) order: Vec<BlockId>,
    pub(super) rank: Vec<u32>,
}

impl Arrangement {
    pub(super) fn new(order: Vec<BlockId>) -> Self {
        let mut rank = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&block, place)| rank[block] = place);
        Self { order, rank }
    }

    fn from_ranks(rank: Vec<u32>) -> Self {
        let mut order = vec![BlockId::default(); rank.len()];
        rank.iter().zip(0..).for_each(|(&place, block)| order[place as usize] = BlockId(block));
        Self { order, rank }
    }

    /// Rotates a range of ranks to the left.
    pub(super) fn rotate(&mut self, range: std::ops::Range<usize>, steps: usize) {
        self.order[range.clone()].rotate_left(steps);
        for place in range {
            self.rank[self.order[place]] = place as u32;
        }
    }

    /// Orders the places where segments end.
    pub(super) fn anchor(&self, block: BlockId, port: Port) -> i64 {
        (i64::from(self.rank[block]) << 32) + i64::from(port.0)
    }
}
