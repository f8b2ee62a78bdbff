//! Clusters that edges can name like nodes, as in Mermaid and GraphML.
//!
//! While such a file is read, each cluster has a node that stands in for it. In the end the
//! stand-ins go, and their edges move to a member and stop at the cluster's border.

use dag_layout::diagram::{Diagram, End, Node};
use dag_layout::graph::internal::MergeSort;
use dag_layout::{ClusterId, NodeId};

use crate::nesting::{self, outward};
use crate::warning::Warnings;

/// Takes out `stand_ins`, one for each cluster. That of an empty cluster stays, in its place.
pub(crate) fn dissolve(diagram: &mut Diagram, stand_ins: &[NodeId], warnings: &mut Warnings) {
    if stand_ins.is_empty() {
        return;
    }
    for (cluster, &node) in diagram.clusters.iter().zip(stand_ins) {
        diagram.nodes[node].cluster = cluster.parent;
    }
    let mut filled = vec![false; stand_ins.len()];
    diagram.nodes.iter().filter_map(|node| node.cluster).for_each(|id| filled[id] = true);
    let mut stands_for = vec![None; diagram.nodes.len()];
    for (id, &node) in ClusterId::range(stand_ins.len()).zip(stand_ins) {
        if filled[id] {
            stands_for[node] = Some(id);
        } else if let Some(title) = diagram.clusters[id].label.take() {
            diagram.nodes[node].label = Some(Box::new(title));
        }
    }
    move_edges(diagram, &stands_for, warnings);
    nesting::drop_empty(diagram);
    nesting::put_parents_first(diagram);

    let mut fresh = NodeId::range(stands_for.len());
    let renamed: Vec<_> =
        stands_for.iter().map(|c| if c.is_none() { fresh.next() } else { None }).collect();
    for edge in &mut diagram.edges {
        for end in [&mut edge.source, &mut edge.target] {
            *end = renamed[*end].unwrap_or_default();
        }
    }
    let mut renamed = renamed.into_iter();
    diagram.nodes.retain(|_| renamed.next().flatten().is_some());
}

fn move_edges(diagram: &mut Diagram, stands_for: &[Option<ClusterId>], warnings: &mut Warnings) {
    let [exits, entries] = gates(diagram, stands_for);
    let Diagram { nodes, edges, clusters, .. } = diagram;
    let holds = |cluster, node: &Node| outward(clusters, node.cluster).any(|id| id == cluster);
    for edge in edges {
        let (from, to) = (stands_for[edge.source], stands_for[edge.target]);
        edge.source = from.map_or(edge.source, |cluster| exits[cluster]);
        edge.target = to.map_or(edge.target, |cluster| entries[cluster]);
        if from.or(to).is_none() {
            continue;
        }
        let (source, target) = (&nodes[edge.source], &nodes[edge.target]);
        let mut stop = |end: &mut End, cluster: Option<ClusterId>, other| {
            end.cluster = cluster.filter(|&cluster| !holds(cluster, other));
            if end.cluster != cluster {
                warnings.unsupported("the border as the end of an edge within its cluster");
            }
        };
        stop(&mut edge.details_mut().source, from, target);
        stop(&mut edge.details_mut().target, to, source);
    }
}

/// For each cluster, the member that edges leave from and the one that they arrive at: if there is
/// one, the last without outgoing edges and the first without incoming ones.
fn gates(diagram: &Diagram, stands_for: &[Option<ClusterId>]) -> [Vec<NodeId>; 2] {
    let Diagram { nodes, edges, clusters, .. } = diagram;
    let mut linked = vec![[false; 2]; nodes.len()];
    for edge in edges {
        let inside = nodes[edge.source].cluster.and(nodes[edge.target].cluster).is_some();
        linked[edge.source][0] |= inside;
        linked[edge.target][1] |= inside;
    }
    [0, 1].map(|side| {
        let mut members: Vec<NodeId> =
            NodeId::range(nodes.len()).filter(|&id| stands_for[id].is_none()).collect();
        if side == 0 {
            members.reverse();
        }
        members.merge_sort_by_key(|&id| linked[id][side]);
        let mut gates = vec![None; clusters.len()];
        for id in members {
            // The clusters round one that has its gate have theirs too.
            outward(clusters, nodes[id].cluster)
                .find(|&cluster| *gates[cluster].get_or_insert(id) != id);
        }
        gates.into_iter().map(Option::unwrap_or_default).collect()
    })
}
