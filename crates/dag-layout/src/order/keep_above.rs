//! What must stay true of the layers while ordering moves nodes between them.

use std::collections::BTreeMap;

use dag_core::internal::{Buckets, End, MergeSort};
use dag_core::{Layer, NodeId};

use super::left_of::roots;
use crate::input::Pin;
use crate::parts::Parts;
use crate::{Input, Options};

type Pair = (NodeId, NodeId);

/// For each part, [`keep_above`](dag_ordering::OrderOptions::keep_above) under its local ids.
pub(super) fn gather(
    input: &Input,
    parts: &Parts<'_>,
    layers: &[Layer],
    options: &Options,
) -> Buckets<Pair> {
    let mut pairs = Vec::new();
    let mut level = |a, b| pairs.extend([(a, b), (b, a)]);
    let mut pinned = BTreeMap::new();
    for constraint in input.constraints() {
        let nodes = constraint.layer_nodes();
        // In a lenient layout some of them may be elsewhere, and the others must still hold.
        let mut leaders = BTreeMap::new();
        nodes.iter().for_each(|&node| level(*leaders.entry(layers[node]).or_insert(node), node));
        if let Some(pin) = constraint.pin() {
            pinned.entry(pin.place()).or_insert_with(Vec::new).extend(leaders.into_values());
        }
    }
    // Ordering is not shown the invisible edges within a layer.
    for edge in input.edges().iter().filter(|edge| super::is_hidden(edge, layers)) {
        level(edge.source(), edge.target());
    }
    // Siblings in a fixed order are read as a row.
    let mut leaders = BTreeMap::new();
    for edge in input.edges().iter().filter(|edge| !edge.is_loop()) {
        let (source, target) = (edge.source(), edge.target());
        if options.keep_order || input.nodes()[source].ordered_outgoing() {
            level(*leaders.entry((source, layers[target])).or_insert(target), target);
        }
        if input.nodes()[target].ordered_incoming() {
            level(*leaders.entry((target, layers[source])).or_insert(source), source);
        }
    }
    if options.keep_order {
        // The order of roots is only asked of those that share a layer now.
        let mut roots = roots(input);
        roots.merge_sort_by_key(|&root| (parts.of(root), layers[root]));
        pairs.extend(roots.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]));
    }
    for (&(cluster, end), nodes) in &mut pinned {
        let turned = |(a, b): Pair| if end == End::Source { (a, b) } else { (b, a) };
        nodes.merge_sort_by_key(|&node| i64::from(layers[node].get()) * [1, -1][end]);
        pairs.extend(nodes.iter().flat_map(|&node| [(nodes[0], node), (node, nodes[0])]));
        let outermost = outermost(input, layers, Pin { cluster, end, is_alone: false });
        pairs.extend(outermost.map(|node| turned((nodes[0], node))));
    }
    let in_one_part = pairs.iter().filter(|&&(a, b)| parts.of(a) == parts.of(b));
    let local = in_one_part.map(|&(a, b)| (parts.of(a).index(), (parts.local(a), parts.local(b))));
    Buckets::new(parts.len(), local)
}

/// The nodes that a pin speaks of, without those that an edge keeps further in than another.
fn outermost(input: &Input, layers: &[Layer], pin: Pin) -> impl Iterator<Item = NodeId> {
    let is_held = input.nodes_within(pin.cluster);
    let mut is_outermost = is_held.clone();
    for edge in input.edges() {
        let mut ends = [edge.source(), edge.target()];
        ends.merge_sort_by_key(|&node| layers[node]);
        if layers[ends[0]] != layers[ends[1]] && is_held[ends[pin.end].index()] {
            is_outermost.remove(ends[pin.end.other()].index());
        }
    }
    is_outermost.into_ones().map(NodeId::from_index)
}
