//! Folding wide layers into several rows, which become layers.
//!
//! Each node keeps its place in the order, and its edges pass the other rows right there. So a fold
//! adds no crossing.

use dag_core::internal::{End, MergeSort};
use dag_core::{EdgeId, Graph, Item, ItemKind, Layer, Layering, Order};

use super::rows::Rows;
use crate::order::OrderedPart;
use crate::{Error, Phase};

pub(super) fn fold(part: &OrderedPart<'_>, rows: &Rows) -> Result<Order, Error> {
    let OrderedPart { dag, clusters, order, .. } = part;
    let mut starts = vec![0];
    rows.counts.iter().for_each(|count| starts.push(starts[starts.len() - 1] + count));
    let layers = order.layering().layers().iter().zip(&rows.of_node);
    let layers = layers.map(|(&layer, row)| Layer::new(starts[layer] + row)).collect();
    let layering = Layering::new(dag, layers).map_err(Error::in_phase(Phase::Order))?;

    let (extents, beyond) = (clusters.extents(&layering), places_beyond(dag, order));
    // The items so far, and where among them each open cluster starts.
    let (mut items, mut open) = (Vec::new(), Vec::new());
    for &Item { kind, first, last, .. } in order.items() {
        let all =
            Item::new(kind, Layer::new(starts[first]), Layer::new(starts[last.index() + 1] - 1));
        match kind {
            ItemKind::Node(node) => {
                let row = layering.layer(node);
                items.push(Item::new(kind, row, row));
                for (end, passed) in
                    End::BOTH.into_iter().zip([[row.get() + 1, u32::MAX], [0, row.get()]])
                {
                    let mut fan = [dag.outgoing(node), dag.incoming(node)][end].to_vec();
                    fan.retain(|&edge| layering.layer(end.other().of(dag, edge)) != row);
                    let offset =
                        |edge| [dag.edge(edge).target_offset, dag.edge(edge).source_offset][end];
                    fan.merge_sort_by(|&a, &b| {
                        beyond[a][end].cmp(&beyond[b][end]).then(offset(a).total_cmp(&offset(b)))
                    });
                    let strand = |edge| Item::new(ItemKind::Strand(edge), all.first, all.last);
                    items.extend(fan.into_iter().filter_map(|edge| within(&strand(edge), passed)));
                }
            }
            ItemKind::ClusterStart(cluster) => {
                let (first, last) = extents[cluster].unwrap_or_default();
                open.push(items.len());
                items.push(Item::new(kind, first, last));
            }
            ItemKind::ClusterEnd(_) => {
                // It may not reach all rows of its first and last layer. There its strands run outside.
                let inside = items.split_off(open.pop().unwrap_or(0));
                let (first, last) = (inside[0].first, inside[0].last);
                let (start, end) = (first.get(), last.get() + 1);
                for layers in [[0, start], [end, u32::MAX], [start, end]] {
                    items.extend(inside.iter().filter_map(|item| within(item, layers)));
                }
                items.push(Item::new(kind, first, last));
            }
            _ => items.push(all),
        }
    }
    Order::new(dag, clusters, layering, items).map_err(Error::in_phase(Phase::Order))
}

/// For each edge and end, the place in the order of what it has in the next layer.
fn places_beyond(graph: &Graph, order: &Order) -> Vec<[usize; 2]> {
    let mut places = vec![[0; 2]; graph.edge_count()];
    for (place, item) in order.items().iter().enumerate() {
        let edges: [&[EdgeId]; 2] = match &item.kind {
            &ItemKind::Node(node) => [graph.incoming(node), graph.outgoing(node)],
            ItemKind::Strand(edge) => [std::slice::from_ref(edge); 2],
            _ => continue,
        };
        for end in End::BOTH {
            let near = [item.first, item.last][end].get();
            let is_next = |&&edge: &&EdgeId| {
                order.layering().layer(end.of(graph, edge)).get().abs_diff(near) == 1
            };
            edges[end].iter().filter(is_next).for_each(|&edge| places[edge][end] = place);
        }
    }
    places
}

/// The part of an item from one layer up to, but without, another.
fn within(item: &Item, [start, end]: [u32; 2]) -> Option<Item> {
    let (start, end) = (start.max(item.first.get()), end.min(item.last.get() + 1));
    (start < end).then(|| Item::new(item.kind, Layer::new(start), Layer::new(end - 1)))
}
