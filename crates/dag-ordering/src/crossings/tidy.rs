//! Cuts detours short and restores the written order of siblings, wherever that costs no crossing.

use dag_core::Size;

use super::arrange::Candidate;
use super::blocks::{BlockId, Blocks};
use super::rules::Rules;
use super::shift_clusters::mirror;
use super::sift::{Sifter, TieBreak};
use super::skeleton::Side;
use super::sketch::Sketch;

/// Blocks travel at most `reach` ranks. Without `sizes`, detours are left as they are.
pub(super) fn tidy(
    blocks: &Blocks,
    rules: &Rules,
    sizes: Option<&[Size]>,
    mut candidate: Candidate,
    reach: usize,
) -> Candidate {
    if agreement(blocks, rules, &candidate.arrangement.rank) < 0 {
        let mut mirrored = candidate.arrangement.clone();
        mirror(rules, &mut mirrored, 0..blocks.len());
        // Only ports and left-of pairs tell left from right.
        if rules.keeps_pairs(&mirrored) {
            let mirrored = Candidate::new(blocks, mirrored);
            if mirrored.cost <= candidate.cost {
                candidate = mirrored;
            }
        }
    }
    let mut sifter = Sifter::new(blocks, rules, candidate.arrangement);
    let (nodes, strands): (Vec<_>, Vec<_>) = (blocks.ids())
        .filter(|&block| !blocks.is_border(block))
        .partition(|&block| blocks.node(block).is_some());
    // A sketch does not follow the moves. By the old one, a strand would undo those of the nodes.
    for group in [nodes, strands].into_iter().filter(|group| !group.is_empty()) {
        let sketch = sizes.map(|sizes| Sketch::new(blocks, &sifter.arrangement, sizes));
        for block in group {
            candidate.cost -= sifter.sift(block, reach, &mut TieBreak::Written(sketch.as_ref()));
        }
    }
    Candidate { arrangement: sifter.arrangement, cost: candidate.cost }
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
