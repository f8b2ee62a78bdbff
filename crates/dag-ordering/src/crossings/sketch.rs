//! A rough drawing of an arrangement, with real node sizes: enough to see how far edges travel.

use dag_core::internal::{MergeSort, side_by_side};
use dag_core::{ItemKind, Size, Spacing};

use super::blocks::{Arrangement, BlockId, Blocks};
use super::skeleton::Side;

/// The size of a node for which the caller gave none.
const USUAL_SIZE: Size = Size::new(54.0, 36.0);

/// Twice down and up: enough to rank drawings, and cheap beside the search.
const ROUNDS: usize = 4;

pub(super) struct Sketch {
    /// By block: its middle, and the room that it takes with its share of the gaps.
    pub(super) xs: Vec<f64>,
    pub(super) widths: Vec<f64>,
    /// By layer.
    pub(super) ys: Vec<f64>,
    pub(super) size: Size,
}

impl Sketch {
    /// Moves each block to the mean of its neighbours and pushes the layers apart again, a few times.
    pub(super) fn new(blocks: &Blocks, arrangement: &Arrangement, sizes: &[Size]) -> Self {
        let spacing = Spacing::default();
        let mut heights = vec![0.0_f64; blocks.layer_count()];
        let widths = blocks.items.iter().map(|item| match item.kind {
            ItemKind::Node(node) => {
                let size = sizes
                    .get(node.index())
                    .copied()
                    .filter(|size| size.is_valid())
                    .unwrap_or(USUAL_SIZE);
                heights[item.first] = heights[item.first].max(size.height);
                size.width + spacing.node_gap
            }
            _ => spacing.edge_gap,
        });
        let widths: Vec<_> = widths.collect();
        let mut bottom = -spacing.layer_gap;
        let ys = heights.iter().map(|height| {
            bottom += spacing.layer_gap + height;
            bottom - height / 2.0
        });
        let ys = ys.collect();

        let layers = arrangement
            .order
            .iter()
            .map(|&block| [blocks.items[block].first.get(), blocks.items[block].last.get()]);
        let mut pairs = side_by_side(layers, blocks.layer_count());
        pairs.merge_sort();
        let gap = |pair: &[u32; 2]| {
            let [left, right] = pair.map(|rank| arrangement.order[rank as usize]);
            (left, right, (widths[left] + widths[right]) / 2.0)
        };
        let gaps: Vec<_> = pairs.iter().map(gap).collect();
        let (mut xs, mut spare) = (vec![0.0; blocks.len()], Vec::new());
        push_apart(&gaps, &mut xs, &mut spare);
        for round in 0..ROUNDS {
            for step in 0..blocks.len() {
                let block = BlockId([step, blocks.len() - 1 - step][round % 2] as u32);
                let segments = Side::BOTH.into_iter().flat_map(|side| blocks.segments(block, side));
                let (sum, count) = segments
                    .fold((0.0, 0.0), |(sum, count), segment| (sum + xs[segment.far], count + 1.0));
                xs[block] = if count > 0.0 { sum / count } else { xs[block] };
            }
            push_apart(&gaps, &mut xs, &mut spare);
        }
        let reach = |sign: f64| {
            xs.iter().zip(&widths).map(|(x, width)| sign * x + width / 2.0).fold(f64::MIN, f64::max)
        };
        Self { size: Size::new(reach(-1.0) + reach(1.0), bottom), xs, widths, ys }
    }

    /// How far a block's segments would go sideways if it stood at `x`.
    pub(super) fn travel(&self, blocks: &Blocks, block: BlockId, x: f64) -> f64 {
        let segments = Side::BOTH.into_iter().flat_map(|side| blocks.segments(block, side));
        segments.map(|segment| (self.xs[segment.far] - x).abs()).sum()
    }
}

/// The mean of pushing to the right and to the left. The gaps are in order of their left blocks.
fn push_apart(gaps: &[(BlockId, BlockId, f64)], xs: &mut Vec<f64>, leftward: &mut Vec<f64>) {
    leftward.clone_from(xs);
    gaps.iter().for_each(|&(left, right, gap)| xs[right] = xs[right].max(xs[left] + gap));
    gaps.iter()
        .rev()
        .for_each(|&(left, right, gap)| leftward[left] = leftward[left].min(leftward[right] - gap));
    xs.iter_mut().zip(leftward).for_each(|(x, other)| *x = (*x + *other) / 2.0);
}
