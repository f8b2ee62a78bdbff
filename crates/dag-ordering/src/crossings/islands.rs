//! Puts the parts of a cluster that no edge joins in written order. Sifting cannot, since it moves
//! one block at a time and such parts would cross on the way.

use std::collections::BTreeMap;
use std::ops::Range;

use dag_core::internal::{DisjointSets, IndexSort};
use dag_core::{ItemKind, NodeId};

use super::blocks::{Arrangement, Blocks};
use super::skeleton::Skeleton;

/// A node, a strand or a whole cluster, directly in some cluster.
struct Member {
    ranks: Range<usize>,
    /// A node that it is joined to, and the first written of its own.
    joined_to: NodeId,
    first: Option<NodeId>,
}

pub(super) fn in_written_order(
    skeleton: &Skeleton,
    blocks: &Blocks,
    arrangement: &Arrangement,
) -> Arrangement {
    let mut islands = skeleton.islands();
    let mut order = arrangement.order.clone();
    let mut sort = |members: &mut [Member], islands: &mut DisjointSets| {
        let start = members.first().map_or(0, |member| member.ranks.start);
        let mut firsts = BTreeMap::new();
        for member in members.iter_mut() {
            member.joined_to = islands.find(member.joined_to);
            let known: &mut Option<NodeId> = firsts.entry(member.joined_to).or_default();
            *known = known.iter().chain(&member.first).copied().min();
        }
        members.index_sort_by(|a, b| firsts[&a.joined_to].cmp(&firsts[&b.joined_to]));
        let sorted: Vec<_> =
            members.iter().flat_map(|it| &order[it.ranks.clone()]).copied().collect();
        order[start..start + sorted.len()].copy_from_slice(&sorted);
    };

    // For each cluster round the block at hand: its left border, and where its members start.
    let (mut members, mut open) = (Vec::new(), Vec::new());
    for (rank, &block) in arrangement.order.iter().enumerate() {
        let alone = |joined_to, first| Member { ranks: rank..rank + 1, joined_to, first };
        match blocks.items[block].kind {
            ItemKind::Node(node) => members.push(alone(node, Some(node))),
            ItemKind::Strand(link) => members.push(alone(skeleton.links[link].ends[0], None)),
            ItemKind::ClusterStart(_) => open.push((rank, members.len())),
            _ => {
                let (border, start) = open.pop().unwrap_or_default();
                sort(&mut members[start..], &mut islands);
                let first = members[start..].iter().filter_map(|member| member.first).min();
                let joined_to = first.unwrap_or_default();
                members.drain(start..).for_each(|it| _ = islands.join(joined_to, it.joined_to));
                members.push(Member { ranks: border..rank + 1, joined_to, first });
            }
        }
    }
    sort(&mut members, &mut islands);
    Arrangement::new(order)
}
