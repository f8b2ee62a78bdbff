//! The crossings of an order, without a piece of each strand in each layer.
//!
//! Between two layers there are *links*, which join an item above to an item below, and strands
//! that run straight through. Links cross when their ends are in opposite orders; a link crosses the
//! strands that lie between its ends; strands never cross each other.

use dag_core::internal::MergeSort;
use dag_core::{EdgeId, Graph, InvalidOrder, ItemKind, Layer, NodeId, Order};

use crate::MeasureError;

/// The number of crossings between layers, in O((V + E + items) log items).
///
/// Each counts once, whatever the weights. Two edges at one node cross only if their port offsets
/// there are in the wrong order. Loops and edges within a layer are ignored.
///
/// ```
/// # use dag_metrics::{Clusters, Graph, Item, ItemKind, Layer, Layering, Order};
/// let graph = Graph::from_pairs(4, [(0, 3), (1, 2)])?;
/// let layering = Layering::new(&graph, [0, 0, 1, 1].map(Layer::new).to_vec())?;
/// let item = |v| Item::new(ItemKind::Node(v), layering.layer(v), layering.layer(v));
/// let items = graph.nodes().map(item).collect();
/// let order = Order::new(&graph, &Clusters::default(), layering, items)?;
/// assert_eq!(dag_metrics::order_crossings(&graph, &order)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the order is not one of this graph.
pub fn order_crossings(graph: &Graph, order: &Order) -> Result<u64, MeasureError> {
    order.layering().validate(graph).map_err(MeasureError::Layering)?;
    let mut links = links(graph, order).map_err(MeasureError::Order)?;
    links.merge_sort();

    // A strand runs through the gaps below its layers `first..last`.
    let strands =
        order.items().iter().zip(0..).filter(|(item, _)| matches!(item.kind, ItemKind::Strand(_)));
    let mut changes: Vec<_> = strands
        .flat_map(|(item, place)| [(item.first, place, 1), (item.last, place, -1)])
        .collect();
    changes.merge_sort();
    let mut changes = changes.into_iter().peekable();

    let mut running = Counts::new(order.items().len());
    let mut crossings = 0;
    for gap in links.chunk_by(|a, b| a.layer == b.layer) {
        while let Some((_, place, change)) = changes.next_if(|change| change.0 <= gap[0].layer) {
            running.add(place, change);
        }
        for link in gap {
            crossings += running.before(link.top.place).abs_diff(running.before(link.bottom.place));
        }
        crossings += inversions(gap);
    }
    Ok(crossings)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    /// The upper layer.
    layer: Layer,
    top: End,
    bottom: End,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct End {
    place: u32,
    /// A number that sorts as the port offset does.
    offset: i32,
}

impl End {
    fn new(place: u32, offset: f32) -> Self {
        let magnitude = offset.abs().to_bits() as i32;
        Self { place, offset: if offset < 0.0 { -magnitude } else { magnitude } }
    }
}

fn links(graph: &Graph, order: &Order) -> Result<Vec<Link>, InvalidOrder> {
    let mut place_of_node = vec![0; graph.node_count()];
    let mut strands: Vec<(EdgeId, Layer, Layer, u32)> = Vec::new();
    for (item, place) in order.items().iter().zip(0..) {
        match item.kind {
            ItemKind::Node(node) => place_of_node[node] = place,
            ItemKind::Strand(edge) => strands.push((edge, item.first, item.last, place)),
            _ => {}
        }
    }
    strands.merge_sort();
    let mut links = Vec::with_capacity(graph.edge_count() + strands.len());
    let mut strands = strands.into_iter().peekable();
    let layer_of = |node: NodeId| order.layering().layer(node);
    for id in graph.edges() {
        let edge = graph.edge(id);
        let (mut layer, last_layer) = (layer_of(edge.source), layer_of(edge.target));
        if layer == last_layer {
            continue;
        }
        let mut top = End::new(place_of_node[edge.source], edge.source_offset);
        while let Some((_, _, last, place)) =
            strands.next_if(|s| s.0 == id && s.1.get() == layer.get() + 1)
        {
            let bottom = End::new(place, 0.0);
            links.push(Link { layer, top, bottom });
            (layer, top) = (last, bottom);
        }
        if layer.get() + 1 != last_layer.get() {
            return Err(InvalidOrder::Edge(id));
        }
        links.push(Link {
            layer,
            top,
            bottom: End::new(place_of_node[edge.target], edge.target_offset),
        });
    }
    strands.next().map_or(Ok(links), |stray| Err(InvalidOrder::Edge(stray.0)))
}

/// The pairs of sorted links whose bottom ends are in the opposite order.
fn inversions(links: &[Link]) -> u64 {
    if links.len() < 2 {
        return 0;
    }
    let mut by_bottom: Vec<_> =
        links.iter().zip(0..).map(|(link, rank)| (link.bottom, rank)).collect();
    by_bottom.merge_sort();
    let (mut passed, mut count) = (Counts::new(links.len()), 0);
    for (_, rank) in by_bottom.into_iter().rev() {
        count += passed.before(rank) as u64;
        passed.add(rank, 1);
    }
    count
}

/// A Fenwick tree.
struct Counts(Vec<i64>);

impl Counts {
    fn new(len: usize) -> Self {
        Self(vec![0; len])
    }

    fn add(&mut self, place: u32, change: i64) {
        let mut index = place as usize;
        while let Some(sum) = self.0.get_mut(index) {
            *sum += change;
            index |= index + 1;
        }
    }

    fn before(&self, place: u32) -> i64 {
        let (mut end, mut sum) = (place as usize, 0);
        while end > 0 {
            sum += self.0[end - 1];
            end &= end - 1;
        }
        sum
    }
}
