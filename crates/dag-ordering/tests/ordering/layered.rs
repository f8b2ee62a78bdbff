//! Random layered graphs, and a plain count of crossings.

use dag_core::internal::Rng;
use dag_ordering::{Dag, Edge, Graph, ItemKind, Layer, Layering, NodeId, Order};

#[derive(Clone, Copy, Default)]
pub(crate) struct Features {
    pub(crate) ports: bool,
    pub(crate) flat_edges: bool,
}

pub(crate) fn random(
    rng: &mut Rng,
    nodes: usize,
    edges: usize,
    features: Features,
) -> (Dag, Layering) {
    let height = 2 + rng.below(6);
    let layers: Vec<_> = (0..nodes).map(|_| Layer::from_index(rng.below(height))).collect();
    let edges = (0..edges).filter_map(|_| {
        let mut ends = [(); 2].map(|()| NodeId::from_index(rng.below(nodes)));
        ends.sort_by_key(|&node| (layers[node], node));
        let span = layers[ends[1]].get() - layers[ends[0]].get();
        let [from, to] = [(); 2].map(|()| (rng.below(3) as f32 - 1.0) * f32::from(features.ports));
        let edge = Edge::new(ends[0], ends[1]).with_min_span(span.min(1 + rng.below(9) as u32 / 8));
        (span > 0 || features.flat_edges || edge.is_loop()).then_some(edge.with_offsets(from, to))
    });
    let dag = Dag::new(Graph::new(nodes, edges).unwrap()).unwrap();
    let layering = Layering::new(&dag, layers).unwrap();
    (dag, layering)
}

/// Compares every two edges in every gap.
pub(crate) fn crossings(dag: &Dag, order: &Order) -> usize {
    let layering = order.layering();
    let place = |edge, layer: Layer| {
        let edge_data = dag.edge(edge);
        let found = order.items().iter().enumerate().find_map(|(rank, item)| {
            let offset = match item.kind {
                ItemKind::Node(node) if node == edge_data.source => edge_data.source_offset,
                ItemKind::Node(node) if node == edge_data.target => edge_data.target_offset,
                ItemKind::Strand(strand) if strand == edge => 0.0,
                _ => return None,
            };
            (item.first <= layer && layer <= item.last).then_some(rank as f32 * 10.0 + offset)
        });
        found.unwrap()
    };
    let in_gap = |gap: usize| {
        let [top, bottom] = [gap, gap + 1].map(Layer::from_index);
        let spans = |&e: &_| {
            layering.layer(dag.source(e)) <= top && bottom <= layering.layer(dag.target(e))
        };
        let segments: Vec<_> =
            dag.edges().filter(spans).map(|e| (place(e, top), place(e, bottom))).collect();
        segments
            .iter()
            .map(|a| segments.iter().filter(|b| a.0 < b.0 && a.1 > b.1).count())
            .sum::<usize>()
    };
    (0..layering.layer_count()).map(in_gap).sum()
}
