//! Splitting the input into parts that are drawn on their own.

use std::borrow::Cow;

use dag_core::internal::{Buckets, DisjointSets};
use dag_core::{ClusterId, ComponentId, Components, EdgeId, NodeId};

use crate::{Input, Options};

/// The components of the input, where clusters and constraints connect as edges do.
pub(crate) struct Parts<'a> {
    input: &'a Input,
    nodes: Components,
    edges: Buckets<EdgeId>,
    /// A cluster without nodes is in no part.
    clusters: Buckets<ClusterId>,
    /// The id that each node and each cluster has within its part.
    local_nodes: Vec<NodeId>,
    local_clusters: Vec<ClusterId>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(input: &'a Input, options: &Options) -> Self {
        let mut sets = DisjointSets::new(input.nodes().len());
        if layers_line_up(input, options) {
            input.node_ids().for_each(|node| _ = sets.join(NodeId::new(0), node));
        }
        input.edges().iter().for_each(|edge| _ = sets.join(edge.source(), edge.target()));
        for nodes in input.constraints().iter().map(|constraint| constraint.nodes()) {
            nodes.clone().zip(nodes.skip(1)).for_each(|(a, b)| _ = sets.join(a, b));
        }
        let members = join_clusters(input, &mut sets);

        let nodes = sets.into_components();
        let part = |node| nodes.component(node).index();
        let edges =
            Buckets::new(nodes.len(), input.edges_by_id().map(|(id, e)| (part(e.source()), id)));
        let occupied =
            ClusterId::range(members.len()).filter_map(|id| Some((part(members[id]?), id)));
        let clusters = Buckets::new(nodes.len(), occupied);

        let mut local_nodes = vec![NodeId::default(); input.nodes().len()];
        let mut local_clusters = vec![ClusterId::default(); members.len()];
        for part in nodes.ids() {
            nodes
                .members(part)
                .iter()
                .zip(0..)
                .for_each(|(&id, local)| local_nodes[id] = NodeId::new(local));
            clusters[part.index()]
                .iter()
                .zip(0..)
                .for_each(|(&id, local)| local_clusters[id] = ClusterId::new(local));
        }
        Self { input, nodes, edges, clusters, local_nodes, local_clusters }
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = ComponentId> + Clone + use<> {
        self.nodes.ids()
    }

    pub(crate) fn of(&self, node: NodeId) -> ComponentId {
        self.nodes.component(node)
    }

    pub(crate) fn local(&self, node: NodeId) -> NodeId {
        self.local_nodes[node]
    }

    /// The input's id for each node of a part.
    pub(crate) fn nodes(&self, part: ComponentId) -> &[NodeId] {
        self.nodes.members(part)
    }

    pub(crate) fn edges(&self, part: ComponentId) -> &[EdgeId] {
        &self.edges[part.index()]
    }

    pub(crate) fn clusters(&self, part: ComponentId) -> &[ClusterId] {
        &self.clusters[part.index()]
    }

    /// Whether a part is a bare node, which needs none of the phases.
    pub(crate) fn is_lone(&self, part: ComponentId) -> bool {
        let is_bare =
            matches!(self.nodes(part), &[node] if self.input.nodes()[node].outer_label().is_none());
        is_bare && self.edges(part).is_empty() && self.clusters(part).is_empty()
    }

    /// Whether there is one part, whose ids are those of the input.
    pub(crate) fn is_whole(&self) -> bool {
        self.len() == 1 && self.clusters.values().len() == self.input.clusters().len()
    }

    /// A part's nodes, edges and clusters under their local ids.
    pub(crate) fn extract(&self, part: ComponentId) -> Cow<'a, Input> {
        if self.is_whole() {
            return Cow::Borrowed(self.input);
        }
        let local_cluster = |cluster: Option<ClusterId>| cluster.map(|id| self.local_clusters[id]);
        let mut copy = Input::with_capacity(self.nodes(part).len(), self.edges(part).len());
        for cluster in self.clusters(part).iter().map(|&id| &self.input.clusters()[id]) {
            copy.add_cluster(cluster.clone().with_parent(local_cluster(cluster.parent())));
        }
        for node in self.nodes(part).iter().map(|&id| &self.input.nodes()[id]) {
            copy.add_node(node.clone().with_cluster(local_cluster(node.cluster())));
        }
        for edge in self.edges(part).iter().map(|&id| &self.input.edges()[id]) {
            let moved =
                edge.clone().with_ends(self.local(edge.source()), self.local(edge.target()));
            let moved = moved.with_source_cluster(local_cluster(edge.source_cluster()));
            copy.add_edge(moved.with_target_cluster(local_cluster(edge.target_cluster())));
        }
        if !self.input.previous_places().is_empty() {
            copy.set_previous(self.nodes(part).iter().map(|&id| self.input.previous(id)));
            let routes = self.edges(part).iter().map(|&id| self.input.previous_route(id).cloned());
            copy.set_previous_routes(routes);
        }
        Cow::Owned(copy)
    }
}

/// Whether something was asked of a layer as a whole, so that it must be one line of the drawing.
fn layers_line_up(input: &Input, options: &Options) -> bool {
    options.shared_layers
        || options.max_width.is_some()
        || input.layers().is_some()
        || input.order().is_some()
        || input
            .constraints()
            .iter()
            .any(|constraint| constraint.pin().is_some_and(|pin| pin.cluster.is_none()))
}

/// Joins the nodes of each cluster, and gives one of them.
fn join_clusters(input: &Input, sets: &mut DisjointSets) -> Vec<Option<NodeId>> {
    let mut members = vec![None; input.clusters().len()];
    for (id, node) in input.node_ids().zip(input.nodes()) {
        if let Some(cluster) = node.cluster() {
            sets.join(*members[cluster].get_or_insert(id), id);
        }
    }
    for id in ClusterId::range(members.len()).rev() {
        if let (Some(parent), Some(member)) = (input.clusters()[id].parent(), members[id]) {
            sets.join(*members[parent].get_or_insert(member), member);
        }
    }
    members
}
