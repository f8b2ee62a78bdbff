//! The order in which edges leave each node.

use dag_core::internal::{Buckets, End, Link, MergeSort, parallel};
use dag_core::{EdgeId, NodeId, Scaffold};

use crate::ports::Ports;
use crate::stage::Placed;

/// For each node, the edges between layers that start there and those that stop there.
pub(crate) struct Fans([Buckets<EdgeId>; 2]);

impl Fans {
    /// Sorts each fan from left to right: by port, and then by what the edges lead to. That is the
    /// order in which crossings were counted.
    pub(crate) fn sort(placed: Placed<'_>, ports: &Ports) -> Self {
        let Placed { graph, scaffold, .. } = placed;
        let sort = |end: End| {
            let mut fans = Buckets::with_capacity(graph.node_count(), graph.edge_count());
            let mut keyed = Vec::new();
            let key = |&edge: &EdgeId| {
                let link = link_at(scaffold, edge, end)?;
                let round = |end| ports.get(edge, end).map_or(0.0, |terminal| terminal.round);
                let next = end.other();
                // Ports on a left or right side all have one offset.
                let is_short = scaffold.links_of(edge).len() == 1;
                let far = if is_short { round(next) } else { 0.0 };
                let beyond = [link.offsets[next].into(), far].map(sortable);
                Some((sortable(round(end)), link.ends[next], beyond, edge))
            };
            for node in graph.nodes() {
                match [graph.outgoing(node), graph.incoming(node)][end] {
                    &[only] if scaffold.flat_edges.is_empty() => fans.push([only]),
                    edges => {
                        keyed.extend(edges.iter().filter_map(key));
                        keyed.merge_sort();
                        fans.push(keyed.drain(..).map(|(.., edge)| edge));
                    }
                }
            }
            fans
        };
        let is_large = parallel::is_large(graph.edge_count());
        Self(parallel::join_if(is_large, || sort(End::Source), || sort(End::Target)).into())
    }

    /// The edges of which `node` is this end.
    pub(crate) fn of(&self, node: NodeId, end: End) -> &[EdgeId] {
        &self.0[end][node.index()]
    }
}

/// The first or last link of an edge between layers.
pub(crate) fn link_at(scaffold: &Scaffold, edge: EdgeId, end: End) -> Option<&Link> {
    let links = scaffold.links_of(edge);
    [links.first(), links.last()][end]
}

/// A length as a key, exact to a thousandth of a point.
pub(crate) fn sortable(length: f64) -> i64 {
    (length * 1024.0) as i64
}
