//! The layer sweep of Sugiyama, Tagawa and Toda, over blocks.
//!
//! As in Eiglsperger, Siebenhaller and Kaufmann, *An Efficient Implementation of Sugiyama's
//! Algorithm for Layered Graph Drawing*, a strand is placed once, where it starts. In place of their
//! splay trees, blocks get fractional keys between the whole numbers of the blocks that pass, and
//! are renumbered only once enough have come to pay for it.

use super::blocks::{Arrangement, BlockId, Blocks, Segment, end};
use super::skeleton::Side;
use dag_core::internal::{MergeSort, OrderedSet, ordered_bits};

/// How the places of a block's neighbours give its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Average {
    Mean,
    Median,
}

/// Goes through the layers from the side `from`, and puts each block by its neighbours on that side.
pub(super) fn sweep(
    blocks: &Blocks,
    old: &Arrangement,
    from: Side,
    average: Average,
) -> Arrangement {
    let mut sweep = Sweep {
        blocks,
        old,
        from,
        average,
        keys: vec![0.0; blocks.len()],
        spacing: 1.0,
        numbered: Vec::new(),
        fresh: Vec::new(),
        merged: Vec::new(),
        present: OrderedSet::new(blocks.len()),
        samples: Vec::new(),
        next: vec![BlockId::default(); blocks.len() + 1],
    };
    let count = blocks.layer_count();
    for step in 0..count {
        let layer = [step, count - 1 - step][from];
        sweep.enter(layer);
        let is_worth_it = sweep.fresh.len() * PASSING_PER_FRESH >= sweep.numbered.len();
        if is_worth_it || sweep.spacing < LEAST_SPACING || step + 1 == count {
            sweep.renumber(layer);
        }
        for &block in blocks.ending(layer, from.opposite()) {
            sweep.present.remove(old.rank[block]);
        }
    }
    let head = sweep.head();
    let order = std::iter::successors(Some(sweep.next[head]), |&block| Some(sweep.next[block]));
    Arrangement::new(order.take(blocks.len()).collect())
}

/// Renumbering waits until it costs at most this many steps for each new block.
const PASSING_PER_FRESH: usize = 32;
/// Keys stay far above the rounding error of their whole part.
const LEAST_SPACING: f64 = 1e-7;

struct Sweep<'a> {
    blocks: &'a Blocks,
    old: &'a Arrangement,
    from: Side,
    average: Average,
    keys: Vec<f64>,
    /// How far apart the keys of tied blocks were last put.
    spacing: f64,
    /// The blocks of the layer that was last renumbered, in order.
    numbered: Vec<BlockId>,
    /// Key and old rank of each block placed since.
    fresh: Vec<(f64, u32)>,
    merged: Vec<BlockId>,
    /// The old ranks of the placed blocks that are in the current layer.
    present: OrderedSet,
    samples: Vec<f64>,
    /// The new order so far, as a list that starts at `head`.
    next: Vec<BlockId>,
}

impl Sweep<'_> {
    fn head(&self) -> BlockId {
        BlockId(self.blocks.len() as u32)
    }

    /// Gives keys to the blocks that start in this layer.
    fn enter(&mut self, layer: usize) {
        let (blocks, old, from) = (self.blocks, self.old, self.from);
        let start = self.fresh.len();
        let entering = blocks.ending(layer, from).iter().copied();
        for block in entering.clone().filter(|&block| !blocks.segments(block, from).is_empty()) {
            self.keys[block] = self.average_of(blocks.segments(block, from));
            self.fresh.push((self.keys[block], old.rank[block]));
            self.present.insert(old.rank[block]);
        }
        let loose = entering.filter(|&block| blocks.segments(block, from).is_empty());
        for block in loose.clone() {
            // With nothing to follow, it joins its partners, or else stays by the block on its left.
            let left = || {
                self.present.before(old.rank[block]).map(|rank| self.keys[old.order[rank as usize]])
            };
            let key = self.among_partners(block).or_else(left);
            self.fresh.push((key.map_or(-1.0, |key| key + self.spacing / 64.0), old.rank[block]));
        }
        loose.for_each(|block| self.present.insert(old.rank[block]));

        let entered = &mut self.fresh[start..];
        sort(entered);
        let ties = entered.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len).max().unwrap_or(1);
        self.spacing /= ties as f64;
        for tie in entered.chunk_by_mut(|a, b| a.0 == b.0) {
            for (place, (key, rank)) in tie.iter_mut().enumerate() {
                *key += self.spacing * place as f64 / 2.0;
                self.keys[old.order[*rank as usize]] = *key;
            }
        }
    }

    /// The mean key of the placed blocks that lead to the same ones as `block`.
    fn among_partners(&self, block: BlockId) -> Option<f64> {
        const SAMPLES: usize = 8;
        let (blocks, from) = (self.blocks, self.from);
        mean(blocks.segments(block, from.opposite()).iter().filter_map(|segment| {
            let partners = blocks.segments(segment.far, from);
            let samples = partners.iter().step_by(partners.len().div_ceil(SAMPLES));
            let placed = samples.filter(|partner| !blocks.segments(partner.far, from).is_empty());
            mean(placed.map(|partner| self.keys[partner.far]))
        }))
    }

    fn average_of(&mut self, segments: &[Segment]) -> f64 {
        let key = |segment: &Segment| {
            let port = f64::from(segment.far_port.0);
            self.keys[segment.far] + self.spacing * 0.4 * port / (port.abs() + 256.0)
        };
        if let [only] = segments {
            return key(only);
        }
        if self.average == Average::Mean || segments.len() == 2 {
            let sum: f64 =
                segments.iter().map(|segment| key(segment) * f64::from(segment.count)).sum();
            return sum / segments.iter().map(|segment| f64::from(segment.count)).sum::<f64>();
        }
        self.samples.clear();
        self.samples.extend(segments.iter().map(key));
        self.samples.merge_sort_by_key(|&key| ordered_bits(key));
        (self.samples[(segments.len() - 1) / 2] + self.samples[segments.len() / 2]) / 2.0
    }

    /// Links the fresh blocks into the new order, and numbers the blocks of this layer from 0.
    fn renumber(&mut self, layer: usize) {
        sort(&mut self.fresh);
        let mut left = self.head();
        let mut numbered = self.numbered.iter().copied().peekable();
        self.merged.clear();
        for (key, rank) in self.fresh.drain(..) {
            while let Some(block) = numbered.next_if(|&block| self.keys[block] <= key) {
                self.merged.push(block);
                left = block;
            }
            let block = self.old.order[rank as usize];
            self.next[block] = std::mem::replace(&mut self.next[left], block);
            self.merged.push(block);
            left = block;
        }
        self.merged.extend(numbered);
        std::mem::swap(&mut self.numbered, &mut self.merged);

        let far_end = |block| end(&self.blocks.items[block], self.from.opposite()).index();
        match self.from {
            Side::Above => self.numbered.retain(|&block| far_end(block) >= layer),
            Side::Below => self.numbered.retain(|&block| far_end(block) <= layer),
        }
        for (&block, number) in self.numbered.iter().zip(0_u32..) {
            self.keys[block] = f64::from(number);
        }
        self.spacing = 1.0;
    }
}

fn sort(entries: &mut [(f64, u32)]) {
    entries
        .merge_sort_by_key(|&(key, rank)| u128::from(ordered_bits(key)) << 32 | u128::from(rank));
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
