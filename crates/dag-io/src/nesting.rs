//! The tree of a diagram's clusters.

use dag_layout::diagram::{Cluster, Diagram};
use dag_layout::graph::internal::IndexSort;
use dag_layout::{ClusterId, Constraint, NodeId};

use crate::error::Quoted;
use crate::{Limit, Limits, ReadError};

/// `innermost` and the clusters round it. Ends even if a faulty diagram's parents form a ring.
pub(crate) fn outward(
    clusters: &[Cluster],
    innermost: Option<ClusterId>,
) -> impl Iterator<Item = ClusterId> {
    let known = |id: &ClusterId| id.index() < clusters.len();
    std::iter::successors(innermost.filter(known), move |&id| clusters[id].parent.filter(known))
        .take(clusters.len())
}

/// Moves a node that is in `home` into `cluster`, if that lies deeper within `home`. Returns false
/// if neither holds the other, so that the node cannot be in both.
pub(crate) fn settle(
    clusters: &[Cluster],
    home: &mut Option<ClusterId>,
    cluster: ClusterId,
) -> bool {
    let holds = |outer, inner| outward(clusters, Some(inner)).any(|id| id == outer);
    match *home {
        Some(current) if !holds(current, cluster) => holds(cluster, current),
        _ => {
            *home = Some(cluster);
            true
        }
    }
}

/// For each cluster, the nodes in it and in the clusters within it.
pub(crate) fn members(diagram: &Diagram) -> Vec<Vec<NodeId>> {
    let mut members = vec![Vec::new(); diagram.clusters.len()];
    for (id, node) in NodeId::range(diagram.nodes.len()).zip(&diagram.nodes) {
        outward(&diagram.clusters, node.cluster).for_each(|cluster| members[cluster].push(id));
    }
    members
}

/// Takes out the clusters that hold no node.
pub(crate) fn drop_empty(diagram: &mut Diagram) {
    let mut used = vec![false; diagram.clusters.len()];
    for node in &diagram.nodes {
        // Stops at the first cluster that an earlier node has marked.
        outward(&diagram.clusters, node.cluster).find(|&id| std::mem::replace(&mut used[id], true));
    }
    renumber(diagram, ClusterId::range(used.len()).filter(|&id| used[id]).collect());
}

/// Puts every cluster after its parent, as the layout wants them, unless that is so already.
pub(crate) fn put_parents_first(diagram: &mut Diagram) {
    let clusters = &diagram.clusters;
    let mut order: Vec<_> = ClusterId::range(clusters.len()).collect();
    if order.iter().any(|&id| clusters[id].parent > Some(id)) {
        order.sort_by_word(|&id| outward(clusters, Some(id)).count() as u64);
        renumber(diagram, order);
    }
}

/// Keeps the clusters in `order`, and mends all references to them.
fn renumber(diagram: &mut Diagram, order: Vec<ClusterId>) {
    let Diagram { nodes, edges, clusters, constraints, .. } = diagram;
    if order.iter().copied().eq(ClusterId::range(clusters.len())) {
        return;
    }
    let mut renamed = vec![None; clusters.len()];
    for (new, &old) in ClusterId::range(order.len()).zip(&order) {
        renamed[old] = Some(new);
    }
    *clusters = order.into_iter().map(|old| std::mem::take(&mut clusters[old])).collect();
    let stops = edges.iter_mut().filter_map(|edge| edge.details.as_deref_mut());
    let references = (stops.flat_map(|ends| [&mut ends.source.cluster, &mut ends.target.cluster]))
        .chain(nodes.iter_mut().map(|node| &mut node.cluster))
        .chain(clusters.iter_mut().map(|cluster| &mut cluster.parent));
    for id in references {
        *id = id.and_then(|id| renamed[id]);
    }
    constraints.retain_mut(|constraint| match constraint {
        Constraint::FirstInCluster { cluster, .. } | Constraint::LastInCluster { cluster, .. } => {
            renamed[*cluster].map(|id| *cluster = id).is_some()
        }
        _ => true,
    });
}

/// Refuses clusters that nest too deep, or in a ring.
pub(crate) fn check(clusters: &[Cluster], limits: &Limits) -> Result<(), ReadError> {
    for id in ClusterId::range(clusters.len()) {
        limits.check(Limit::Nesting, 1)?;
        for (depth, outer) in (2..).zip(outward(clusters, clusters[id].parent)) {
            if outer == id {
                let name = Quoted(&clusters[id].name);
                return Err(ReadError::syntax(format!("the cluster {name} lies within itself")));
            }
            limits.check(Limit::Nesting, depth)?;
        }
    }
    Ok(())
}
