//! Clusters from JSON. Nodes and edges name them and they name nodes, so they take two passes.

use dag_layout::diagram::Cluster;
use dag_layout::{ClusterId, NodeId};

use super::read::Reader;
use super::value::Json;
use crate::error::Quoted;
use crate::{ReadError, ReadErrorKind, nesting};

impl Reader<'_> {
    /// Reads all of a cluster but its parent and its nodes.
    pub(super) fn declare_cluster(&mut self, json: Json<'_>) -> Result<(), ReadError> {
        let keys = ["id", "style", "label", "annotation", "padding", "direction"];
        let [id, style, label, annotation, padding, direction] = json.pick(keys, |key, _| {
            if !["parent", "nodes", "x", "y", "width", "height"].contains(&key) {
                self.unknown(key);
            }
            Ok(())
        })?;
        let Some(id) = id else { return json.expected("a cluster with an `id`") };
        self.reading.spend(size_of::<Cluster>())?;
        let styled =
            style.map(|style| self.themed(style, |theme, _| theme.cluster(""))).transpose()?;
        let mut cluster = styled.unwrap_or_else(|| self.reading.theme.cluster(""));
        cluster.name = id.id()?.into_owned();
        cluster.parent = None;
        cluster.direction =
            direction.map(super::read::direction).transpose()?.or(cluster.direction);
        cluster.label = label.map(|label| self.label(label)).transpose()?;
        cluster.annotation =
            annotation.map(|json| self.annotation(json)).transpose()?.unwrap_or_default();
        if let Some(json) = padding {
            cluster.padding =
                json.blame(crate::reading::length("padding", json.text, json.number()))?;
        }
        if !self.cluster_names.intern(&cluster.name).1 {
            return id.blame(Err(ReadErrorKind::DuplicateId(cluster.name).into()));
        }
        self.roster.diagram.add_cluster(cluster);
        Ok(())
    }

    /// Gives the clusters their parents, and then their nodes.
    pub(super) fn nest_clusters(&mut self, list: Json<'_>) -> Result<(), ReadError> {
        let mut member_lists = Vec::new();
        list.items(|json| {
            let [parent, nodes] = json.pick(["parent", "nodes"], |_, _| Ok(()))?;
            let parent = parent.map(|parent| self.cluster_id(parent)).transpose()?;
            self.roster.diagram.clusters[member_lists.len()].parent = parent;
            member_lists.push(nodes);
            Ok(())
        })?;
        list.blame(nesting::check(&self.roster.diagram.clusters, &self.reading.limits))?;
        for (cluster, members) in ClusterId::range(member_lists.len()).zip(member_lists) {
            let Some(members) = members else { continue };
            members.items(|name| self.node_id(name).and_then(|node| self.enrol(node, cluster)))?;
        }
        Ok(())
    }

    fn enrol(&mut self, node: NodeId, cluster: ClusterId) -> Result<(), ReadError> {
        let diagram = &mut self.roster.diagram;
        let node = &mut diagram.nodes[node];
        if nesting::settle(&diagram.clusters, &mut node.cluster, cluster) {
            return Ok(());
        }
        let [one, other] =
            [node.cluster.unwrap_or(cluster), cluster].map(|id| Quoted(&diagram.clusters[id].name));
        let cause = format!("{} is in both {one} and {other}", Quoted(&node.name));
        Err(ReadError::unsupported(cause)
            .advise("if one cluster lies in the other, give it a `parent`"))
    }

    pub(super) fn cluster_id(&self, json: Json<'_>) -> Result<ClusterId, ReadError> {
        let name = json.id()?;
        let id = self.cluster_names.find(&name).map(ClusterId::new);
        json.blame(id.ok_or_else(|| ReadErrorKind::UnknownId(name.into()).into()))
    }
}
