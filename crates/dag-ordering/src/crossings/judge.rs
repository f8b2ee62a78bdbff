//! What a reader would hold against a drawing, as one number: crossings, ink, detours, nodes out of
//! line with their siblings, and text that is small on a screen.

use dag_core::internal::{Buckets, IndexSort, MergeSort};
use dag_core::{Direction, Item, ItemKind, Layer, NodeId, Size, Spacing};

use super::blocks::{Arrangement, Blocks};
use super::count;
use super::options::OrderOptions;
use super::plan::Plan;
use super::skeleton::{Side, Skeleton};
use super::sketch::Sketch;

/// What it costs that anything crosses, in crossings: the first is the one that readers notice. At 2,
/// real DOT files have as much ink as dot gives them.
const BLEMISH: f64 = 1.5;

/// A window of 1600 by 900 pixels, in points.
const WINDOW: Size = Size::new(1200.0, 675.0);

/// The way from one layer to the next in a graph that is too large to sketch.
const LAYER_PITCH: f64 = 72.0;

/// The price of a child out of its written order: too little to be worth a crossing.
const DISORDER: f64 = 60.0;

/// The price of an edge through the side of a cluster. At half a crossing, clusters that stood level
/// are shifted to let edges in at the top.
const BORDER: f64 = 50.0;

/// A layer that a cluster grows by shows on both its sides.
const LOOSENINGS_PER_LAYER: f64 = 2.0;

/// What things cost, in points of an edge's length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    pub(super) crossing: f64,
    /// An edge that led to the next layer, and now passes one. Its end has left its siblings.
    pub(super) loosening: f64,
    /// A node that has left the layer of its twins.
    pub(super) parting: f64,
    /// Whether the whole grows with the fourth root of the crossings, so that a few count beside
    /// much ink. The fans of hubs make that vary by a fifth, which would outweigh 200 crossings.
    pub(super) weighs_few: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Verdict {
    /// Less is better.
    pub(super) score: f64,
    /// Whether edges cross nothing but the borders of clusters.
    pub(super) is_uncrossed: bool,
}

pub(super) struct Judge<'a> {
    skeleton: &'a Skeleton,
    /// The layers that the search started from.
    layers: &'a [Layer],
    /// `None` for a graph that is too large to sketch.
    pub(super) sizes: Option<&'a [Size]>,
    direction: Direction,
    prices: Prices,
    /// Each set of nodes that started on one layer with the same two or more parents, or that
    /// stand for clusters side by side on the same layers.
    twins: Buckets<NodeId>,
    /// How many gaps each cluster spanned at the start.
    heights: Vec<u32>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        skeleton: &'a Skeleton,
        layers: &'a [Layer],
        options: &OrderOptions<'a>,
        plan: &Plan,
    ) -> Self {
        let sizes = plan.sketches.then_some(options.sizes);
        let parents = |node| {
            let links = skeleton.adjacent(node, Side::Above).iter();
            let mut parents: Vec<_> =
                links.map(|&link| skeleton.links[link].ends[Side::Above]).collect();
            parents.merge_sort();
            parents.dedup();
            (parents.len() > 1).then_some(((layers[node], parents), node))
        };
        let count = if plan.sketches && options.move_layers { skeleton.node_count() } else { 0 };
        let clusters = &skeleton.constraints.clusters;
        let extents = clusters.extents_on(layers);
        let mut twins = Buckets::with_capacity(0, 0);
        add_alike(&mut twins, NodeId::range(count).filter_map(parents).collect());
        for side in Side::BOTH {
            // A cluster's first node on its top layer, or its bottom one, stands for that side.
            let mut is_listed = vec![false; clusters.len()];
            let place = |node: NodeId| {
                let home = clusters.home(node)?;
                let (top, end) = extents[home]?;
                let stands = top < end && layers[node] == [top, end][side];
                (stands && !std::mem::replace(&mut is_listed[home], true))
                    .then_some(((clusters.parent(home), top, end), node))
            };
            add_alike(&mut twins, NodeId::range(count).filter_map(place).collect());
        }
        let heights =
            extents.iter().map(|it| it.map_or(0, |(top, end)| end.get() - top.get())).collect();
        Self {
            skeleton,
            layers,
            heights,
            sizes,
            direction: options.direction,
            prices: plan.prices,
            twins,
        }
    }

    /// `counted` is what the search counts for the items.
    pub(super) fn of(&self, items: &[Item], counted: u64) -> Verdict {
        let crossings = counted as f64 / self.skeleton.crossing_cost() as f64;
        let Some(sizes) = self.sizes else {
            let length: u64 =
                items.iter().map(|item| u64::from(item.last.get() - item.first.get() + 1)).sum();
            let score = self.prices.crossing * crossings + LAYER_PITCH * length as f64;
            return Verdict { score, is_uncrossed: counted == 0 };
        };
        let (blocks, arrangement) = &Blocks::new(self.skeleton, items);
        let at_borders = count::at_borders(blocks, arrangement);
        let crossings = crossings - at_borders as f64 / self.skeleton.crossing_cost() as f64;
        let mut cost = self.prices.crossing * (crossings + BLEMISH * crossings.min(1.0));
        cost += BORDER * at_borders as f64 / f64::from(self.skeleton.thickness);
        for item in items {
            if let ItemKind::ClusterStart(cluster) = item.kind {
                let added =
                    (item.last.get() - item.first.get()).saturating_sub(self.heights[cluster]);
                cost += self.prices.loosening * LOOSENINGS_PER_LAYER * f64::from(added);
            }
        }
        let sketch = Sketch::new(blocks, arrangement, sizes);
        let mut travels = vec![0.0; self.skeleton.links.len()];
        for block in blocks.ids() {
            for segment in blocks.segments(block, Side::Below) {
                travels[segment.link] += (sketch.xs[segment.far] - sketch.xs[block]).abs();
            }
        }
        for (link, travel) in self.skeleton.links.iter().zip(travels) {
            let [upper, lower] = link.ends.map(|node| blocks.of_node[node]);
            let [top, bottom] = [upper, lower].map(|block| blocks.items[block].first);
            let (across, down) =
                ((sketch.xs[lower] - sketch.xs[upper]).abs(), sketch.ys[bottom] - sketch.ys[top]);
            let travel: f64 = travel.max(across);
            // A way out and back counts twice: as ink, and as a detour.
            cost += (travel * travel + down * down).sqrt() + (travel - across);
            // Ink that the author asked for would only thin out what else there is to judge.
            cost -= f64::from(link.min_span.saturating_sub(1)) * Spacing::default().layer_gap;
            let was_tight =
                self.layers[link.ends[1]].get() - self.layers[link.ends[0]].get() == link.min_span;
            if was_tight && bottom.get() - top.get() > link.min_span {
                cost += self.prices.loosening;
            }
        }
        for twins in (0..self.twins.len()).map(|index| &self.twins[index]) {
            let mut layers: Vec<_> =
                twins.iter().map(|&node| blocks.items[blocks.of_node[node]].first).collect();
            layers.merge_sort();
            let level = layers.chunk_by(Layer::eq).map(<[_]>::len).max().unwrap_or(0);
            cost += self.prices.parting * (twins.len() - level) as f64;
        }
        cost += DISORDER * disorder(blocks, arrangement) as f64;
        let shown = self.direction.turn_size(sketch.size);
        let shrink = (shown.width / WINDOW.width).max(shown.height / WINDOW.height).max(1.0);
        // In full, a slightly narrower sketch of a dense graph would outweigh twice the crossings.
        let rarity = if self.prices.weighs_few { (1.0 + crossings).sqrt().sqrt() } else { 1.0 };
        Verdict { score: cost * shrink.sqrt() * rarity, is_uncrossed: counted == at_borders }
    }
}

/// Adds each set of two or more nodes with the same key.
fn add_alike<Key: Ord>(sets: &mut Buckets<NodeId>, mut keyed: Vec<(Key, NodeId)>) {
    keyed.index_sort_by(Ord::cmp);
    for alike in keyed.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        sets.push(alike.iter().map(|&(_, node)| node));
    }
}

/// How many children are out of the order written, in the drawing or else in its mirror image.
fn disorder(blocks: &Blocks, arrangement: &Arrangement) -> u32 {
    let fans = blocks.of_node.iter().map(|&node| blocks.segments(node, Side::Below));
    let mut counts = [0; 2];
    for pair in fans.flat_map(|fan| fan.windows(2)) {
        if pair.iter().all(|segment| blocks.node(segment.far).is_some())
            && pair[0].far != pair[1].far
        {
            let is_left = arrangement.rank[pair[0].far] < arrangement.rank[pair[1].far];
            counts[usize::from(is_left == (pair[0].link < pair[1].link))] += 1;
        }
    }
    counts[0].min(counts[1])
}
