//! The direction of a subgraph that names none.

use dag_layout::diagram::Diagram;
use dag_layout::{ClusterId, Direction};

use crate::nesting::outward;

/// As in Mermaid, a subgraph that no edge crosses runs sideways in a flow from top to bottom, and
/// from top to bottom in any other. An edge that ends on its border does not cross it.
pub(super) fn turn_closed_subgraphs(diagram: &mut Diagram) {
    let Diagram { nodes, edges, clusters, options, .. } = diagram;
    let mut is_crossed = vec![false; clusters.len()];
    for edge in edges.iter().filter(|_| !clusters.is_empty()) {
        let details = edge.details();
        let [mut from, mut to] = [(edge.source, &details.source), (edge.target, &details.target)]
            .map(|(node, end)| {
                let home = end.cluster.map_or(nodes[node].cluster, |stop| clusters[stop].parent);
                outward(clusters, home).collect::<Vec<_>>()
            });
        while from.last().is_some() && from.last() == to.last() {
            _ = (from.pop(), to.pop());
        }
        from.into_iter().chain(to).for_each(|cluster| is_crossed[cluster] = true);
    }
    let mut flows: Vec<Direction> = Vec::with_capacity(clusters.len());
    for (id, cluster) in ClusterId::range(is_crossed.len()).zip(clusters) {
        let around = cluster.parent.map_or(options.direction, |parent| flows[parent]);
        let turned = match around {
            Direction::TopToBottom => Direction::LeftToRight,
            _ => Direction::TopToBottom,
        };
        cluster.direction = cluster.direction.or((!is_crossed[id]).then_some(turned));
        flows.push(cluster.direction.unwrap_or(around));
    }
}
