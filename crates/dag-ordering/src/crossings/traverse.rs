//! First orders, by depth-first search. They draw a tree without crossings.

use dag_core::internal::{MergeSort, Rng};
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};
use fixedbitset::FixedBitSet;

use super::skeleton::{Side, Skeleton};

/// Lists nodes and strands as a search towards `heading` meets them: in written order, or in a
/// random one if `rng` is given.
///
/// Once a root's own descendants are done, the search goes on from the other parents of what it
/// found, so that connected things start near each other.
pub(super) fn depth_first(
    skeleton: &Skeleton,
    layers: &[Layer],
    heading: Side,
    mut rng: Option<&mut Rng>,
) -> Vec<Item> {
    let is_root = |&node: &NodeId| skeleton.adjacent(node, heading.opposite()).is_empty();
    let mut roots: Vec<_> = NodeId::range(layers.len()).filter(is_root).collect();
    if let Some(rng) = &mut rng {
        rng.shuffle(&mut roots);
    } else {
        // The edges may start from a root that was written long after the first node that they reach.
        let is_lone = |&node: &NodeId| skeleton.neighbors(node).next().is_none();
        let first_linked = NodeId::range(layers.len()).find(|node| !is_lone(node));
        roots.merge_sort_by_key(|root| is_lone(root) && Some(*root) > first_linked);
    }
    let mut items = Vec::with_capacity(layers.len() + skeleton.links.len() / 2);
    let mut seen_nodes = FixedBitSet::with_capacity(layers.len());
    let mut seen_links = FixedBitSet::with_capacity(skeleton.links.len());
    // Links still to follow, by the side that they lead to.
    let mut pending: [Vec<EdgeId>; 2] = Default::default();
    let mut roots = roots.into_iter();
    loop {
        let next = [heading, heading.opposite()]
            .into_iter()
            .find_map(|side| Some((pending[side].pop()?, side)));
        let node = match next {
            Some((link, _)) if seen_links.put(link.index()) => continue,
            Some((link, _)) if skeleton.links[link].is_flat => {
                let [a, b] = skeleton.links[link].ends;
                if seen_nodes[a.index()] { b } else { a }
            }
            Some((link, side)) => {
                items.extend(skeleton.strand(link, layers));
                skeleton.links[link].ends[side]
            }
            None => match roots.next() {
                Some(root) => root,
                None => return items,
            },
        };
        if seen_nodes.put(node.index()) {
            continue;
        }
        items.push(Item::new(ItemKind::Node(node), layers[node], layers[node]));
        pending[heading].extend(skeleton.flat_links(node).iter().rev());
        for side in Side::BOTH {
            let start = pending[side].len();
            pending[side].extend(skeleton.adjacent(node, side).iter().rev());
            let fan = &mut pending[side][start..];
            if let Some(rng) = &mut rng {
                rng.shuffle(fan);
            }
            fan.merge_sort_by_key(|&link| {
                std::cmp::Reverse(skeleton.links[link].ports[side.opposite()])
            });
        }
    }
}
