//! Cuts detours short and restores the written order of siblings, wherever that costs no crossing.

use dag_core::Size;

use super::arrange::Arranged;
use super::blocks::{BlockId, Blocks};
use super::islands;
use super::rules::Rules;
use super::shift_clusters::mirror;
use super::sift::{Sifter, TieBreak};
use super::skeleton::{Side, Skeleton};
use super::sketch::Sketch;

/// Blocks travel at most `reach` ranks. Without `sizes`, detours are left as they are.
pub(super) fn tidy(
    skeleton: &Skeleton,
    arranged: &mut Arranged,
    sizes: Option<&[Size]>,
    reach: usize,
) {
    if agreement(&arranged.blocks, &arranged.rules, &arranged.arrangement.rank) < 0 {
        // Only ports and left-of pairs tell left from right.
        let mut mirrored = arranged.arrangement.clone();
        mirror(&arranged.rules, &mut mirrored, 0..arranged.blocks.len());
        arranged.adopt_if_no_worse(mirrored);
    }
    if !skeleton.is_connected() {
        let sorted = islands::in_written_order(skeleton, &arranged.blocks, &arranged.arrangement);
        arranged.adopt_if_no_worse(sorted);
    }
    let mut cost = arranged.count();
    let Arranged { blocks, rules, arrangement, .. } = arranged;
    let mut sifter = Sifter::new(blocks, rules, arrangement, 0..blocks.len());
    let (nodes, strands): (Vec<_>, Vec<_>) = (blocks.ids())
        .filter(|&block| !blocks.is_border(block))
        .partition(|&block| blocks.node(block).is_some());
    // A sketch does not follow the moves. By the old one, a strand would undo those of the nodes.
    for group in [nodes, strands].into_iter().filter(|group| !group.is_empty()) {
        let sketch = sizes.map(|sizes| Sketch::new(blocks, sifter.arrangement, sizes));
        for block in group {
            cost -= sifter.sift(block, reach, &mut TieBreak::Written(sketch.as_ref()));
        }
    }
    arranged.cost = Some(cost);
}

/// The pairs of siblings written one after the other that are in order, less those that are not.
/// Clusters count most, then nodes, and least the edges that only pass.
fn agreement(blocks: &Blocks, rules: &Rules, rank: &[u32]) -> i64 {
    let drawn = |a: BlockId, b: BlockId| rank[a.index()].cmp(&rank[b.index()]) as i64;
    let fans = blocks.of_node.iter().map(|&node| blocks.segments(node, Side::Below));
    let children = fans.flat_map(|fan| fan.windows(2)).map(|pair| {
        let worth =
            if pair.iter().all(|segment| blocks.node(segment.far).is_some()) { 2 } else { 1 };
        worth * drawn(pair[0].far, pair[1].far) * pair[0].link.cmp(&pair[1].link) as i64
    });
    let clusters = rules.borders.windows(2).map(|pair| [pair[0][0], pair[1][0]]);
    let siblings = clusters.filter(|&[a, b]| rules.enclosure[a] == rules.enclosure[b]);
    children.chain(siblings.map(|[a, b]| -8 * drawn(a, b))).sum()
}
