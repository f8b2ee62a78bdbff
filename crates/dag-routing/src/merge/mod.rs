//! Letting edges with a common end, their *hub*, share a trunk.
//!
//! All edges are routed as usual, and then those of each hub are grafted onto each other to form a
//! tree. No node or label moves.
//!
//! An edge leaves the trunk from its source before it joins that to its target. So the routes through
//! any point all have one source or one target, and no line suggests an edge that does not exist.

mod arborescence;
mod graft;
mod passages;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dag_core::internal::{End, IS_WHOLE, MergeSort, parallel};
use dag_core::{Drawing, EdgeId, Port, Side};

use crate::fans::sortable;
use crate::stage::Placed;
use arborescence::Grower;
use passages::Passages;

/// The time for a tree is quadratic in its edges, and so is the size of their routes. A larger fan
/// gets several trees, for edges that end near each other.
const MOST_EDGES: usize = 64;

/// Their edges have an old and a new route in memory.
const TREES_AT_ONCE: usize = 256;

/// Edges that may merge at this end.
struct Fan {
    end: End,
    edges: Vec<EdgeId>,
}

/// The hub that could save most goes first. It leaves to the hubs at their other ends what its edges have
/// to themselves.
pub(crate) fn merge(placed: Placed<'_>, drawing: &mut Drawing) {
    if !IS_WHOLE || placed.scene.merge_classes.is_empty() {
        return;
    }
    let fans = fans(placed);
    let passages = Passages::find(drawing, fans.iter().flat_map(|fan| &fan.edges).copied());
    let mut grower = Grower::new(placed, drawing, passages);
    let bound =
        |grower: &Grower<'_>, hub: usize| (grower.most_saved(&fans[hub]) as u64, Reverse(hub));
    let mut queue: BinaryHeap<_> = (0..fans.len()).map(|hub| bound(&grower, hub)).collect();
    let mut trees = Vec::new();
    while let Some(expected @ (1.., Reverse(hub))) = queue.pop() {
        let now = bound(&grower, hub);
        if now < expected {
            queue.push(now);
            continue;
        }
        let tree = grower.grow(&fans[hub]);
        tree.forks().for_each(|(edge, gap)| grower.passages.share(edge, tree.end, gap));
        trees.push(tree);
    }
    let gaps = grower.passages.gaps;
    for end in End::BOTH {
        // Trees at the same end have no edge in common.
        let trees: Vec<_> = trees.iter().filter(|tree| tree.end == end).collect();
        for wave in trees.chunks(TREES_AT_ONCE) {
            let graft = |index: usize| graft::graft(placed, wave[index], &gaps, &drawing.edges);
            for (edge, drawn) in parallel::map(wave.len(), graft).into_iter().flatten() {
                drawing.edges[edge] = drawn;
            }
        }
    }
}

/// The sets of two or more edges between layers that share a class, a node and a port.
fn fans(placed: Placed<'_>) -> Vec<Fan> {
    let Placed { graph, scene, scaffold, .. } = placed;
    let class = |edge: EdgeId| scene.merge_classes.get(edge.index()).copied().flatten();
    let mut fans = Vec::new();
    for (hub, end) in graph.nodes().flat_map(|hub| End::BOTH.map(|end| (hub, end))) {
        let qualifies = |&edge: &EdgeId| {
            let label =
                scene.edges.get(&edge).and_then(|it| [it.source.label, it.target.label][end]);
            class(edge).is_some()
                && !scaffold.links_of(edge).is_empty()
                && label.is_none()
                && scene.end_clusters(graph, edge) == [None; 2]
        };
        let edges =
            [graph.outgoing(hub), graph.incoming(hub)][end].iter().copied().filter(qualifies);
        let mut edges: Vec<_> = edges.map(|edge| (edge, scene.ports(graph, edge)[end])).collect();
        // Ports have no order of their own, but equal ones have equal offsets.
        let offset = |port: Port| port.order_offset(scene.nodes[hub].size, Side::Bottom).to_bits();
        let far_x = |edge| sortable(placed.x(scaffold.node_slots[end.other().of(graph, edge)]));
        edges.merge_sort_by_key(|&(edge, port)| (class(edge), offset(port), far_x(edge)));
        let alike = edges.chunk_by(|a, b| class(a.0) == class(b.0) && a.1 == b.1);
        let even = |fan: &[_]| fan.len().div_ceil(fan.len().div_ceil(MOST_EDGES));
        let alike = alike.filter(|fan| fan.len() > 1).flat_map(|fan| fan.chunks(even(fan)));
        fans.extend(alike.map(|fan| Fan { end, edges: fan.iter().map(|it| it.0).collect() }));
    }
    fans
}
