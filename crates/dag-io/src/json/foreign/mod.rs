//! Brings a document without a `version` into our form, whether it is ours, or from d3, networkx, Cytoscape,
//! graphlib, ELK or React Flow. They differ in where the items stand, and in the names of a few keys.

mod gather;
mod keys;
pub(super) mod map;

use std::borrow::Cow;

use dag_layout::{Direction, NodeId};
use hashbrown::HashMap;

pub(super) use self::gather::Items;
use self::keys::Kind;
use super::read::Reader;
use super::value::Json;
use crate::{Limit, ReadError, groups, nesting};

/// The ways in which an edge can name a node, besides by its id.
#[derive(Default)]
struct Aliases<'a> {
    ports: HashMap<Cow<'a, str>, NodeId>,
    /// Whether a number is a place in the list of nodes, as to d3.
    has_indexes: bool,
}

impl Reader<'_> {
    /// Only if it `has_parents` do they count. They make nodes give way to clusters, so nothing else may
    /// refer to nodes.
    pub(super) fn loose_items(
        &mut self,
        items: Items<'_>,
        has_parents: bool,
    ) -> Result<(), ReadError> {
        let Items { mut nodes, edges, lists_edges, lists_nodes, is_foreign, direction } = items;
        self.lists_nodes = lists_nodes;
        if let Some(flow) = direction.and_then(|name| flow(&name.id().ok()?)) {
            self.roster.diagram.options.direction = flow;
        }
        let is_word = |node: &gather::Node<'_>| !node.has_id || node.name.parse::<f64>().is_err();
        let mut aliases = Aliases {
            has_indexes: (is_foreign || nodes.iter().all(|it| !it.has_id))
                && lists_nodes
                && nodes.iter().all(is_word),
            ..Aliases::default()
        };
        let mut parents = Vec::new();
        let mut lists = Vec::new();
        for (id, node) in NodeId::range(nodes.len()).zip(&mut nodes) {
            let object = &mut node.object;
            for port in object
                .take_if(&["ports"], Json::is_array)
                .map(Json::list)
                .transpose()?
                .into_iter()
                .flatten()
            {
                aliases.ports.extend(keys::name(port).ok().map(|name| (name, id)));
            }
            lists
                .extend(object.take_if(&keys::LISTS, Json::is_array).map(|list| (id, list, false)));
            lists.extend(
                object.take_if(&["parentIds"], Json::is_array).map(|list| (id, list, true)),
            );
            let parent = object.take_if(&["parent"], |it| it.is_scalar() && has_parents);
            parents.push(parent.filter(|it| it.text != "\"\""));
            keys::drop_foreign_style(object, Kind::Node, &mut self.reading.warnings);
            // Names need not differ, as ids must.
            while !node.has_id && self.roster.find(&node.name).is_some() {
                node.name = format!("{}#{}", node.name, id.get()).into();
            }
            object.json.blame(self.named_node(object, Some(&node.name)))?;
        }
        let mut homes = Vec::new();
        for (node, parent) in nodes.iter().zip(parents) {
            let named = parent.map(|parent| self.node_id(parent)).transpose()?;
            homes.push(node.holder.filter(|_| has_parents).or(named));
        }
        if let Some(first) = nodes.first() {
            first.object.json.blame(self.take_layers())?;
        }
        drop(nodes);

        for (json, source) in edges {
            json.blame(self.loose_edge(json, source, &aliases, is_foreign))?;
        }
        for (node, list, is_above) in lists {
            list.items(|name| {
                let other = self.roster.node(&keys::name(name)?)?;
                let [source, target] = if is_above { [other, node] } else { [node, other] };
                self.roster.add_edge(self.roster.edge(source, target))
            })?;
        }
        let mut members =
            NodeId::range(homes.len()).zip(homes).filter_map(|(id, home)| Some((home?, id)));
        match lists_edges {
            true => self.enclose(members.collect()),
            false => members.try_for_each(|(parent, child)| {
                self.roster.add_edge(self.roster.edge(parent, child))
            }),
        }
    }

    /// A `source` makes it an item of networkx's adjacency lists.
    fn loose_edge(
        &mut self,
        json: Json<'_>,
        source: Option<NodeId>,
        aliases: &Aliases<'_>,
        is_foreign: bool,
    ) -> Result<(), ReadError> {
        if json.is_array() {
            return self.edge(json);
        }
        let mut object = keys::flattened(json)?;
        let is_foreign = keys::rename_edge(&mut object) || is_foreign;
        keys::drop_foreign_style(&mut object, Kind::Edge, &mut self.reading.warnings);
        let weight = object.take_if(&["weight"], |it| is_foreign && it.number() < 0.0);
        weight.map(|it| self.reading.weight(it.text, it.number())).transpose()?;

        let many = [object.take(&["sources"]), object.take(&["targets"])];
        let (edge, ends) = self.edge_members(&object)?;
        let mut nodes = |end: usize| -> Result<Vec<NodeId>, ReadError> {
            let own = ends[end].or(object.get("id").filter(|_| source.is_some()));
            let names = many[end].map_or(Ok(own.into_iter().collect()), Json::list)?;
            if names.is_empty() {
                return json.expected("an edge with a `source` and a `target`");
            }
            names.into_iter().map(|name| self.end(name, aliases)).collect()
        };
        let (sources, targets) = (source.map_or_else(|| nodes(0), |it| Ok(vec![it]))?, nodes(1)?);
        let added = sources.len().saturating_mul(targets.len());
        self.reading
            .limits
            .check(Limit::Edges, self.roster.diagram.edges.len().saturating_add(added))?;
        self.reading.spend((added - 1).saturating_mul(json.text.len()))?;
        for (&source, &target) in sources.iter().flat_map(|it| std::iter::repeat(it).zip(&targets))
        {
            // An undirected graph's adjacency lists hold each edge twice.
            if self.roster.diagram.directed || ends[1].or(many[1]).is_some() || source <= target {
                let mut edge = edge.clone();
                (edge.source, edge.target) = (source, target);
                self.roster.add_edge(edge)?;
            }
        }
        Ok(())
    }

    fn end(&mut self, json: Json<'_>, aliases: &Aliases<'_>) -> Result<NodeId, ReadError> {
        let name = keys::name(json)?;
        let index = json
            .text
            .parse()
            .ok()
            .filter(|&it| aliases.has_indexes && it < self.roster.diagram.nodes.len());
        match index
            .map(NodeId::from_index)
            .or(self.roster.find(&name))
            .or(aliases.ports.get(&name).copied())
        {
            Some(node) => Ok(node),
            None if self.lists_nodes => json.blame(self.roster.require(&name)),
            None => self.roster.node(&name),
        }
    }

    /// Makes a cluster of each node that is the home of another.
    fn enclose(&mut self, members: Vec<(NodeId, NodeId)>) -> Result<(), ReadError> {
        let diagram = &mut self.roster.diagram;
        diagram.layers.take_if(|_| !members.is_empty());
        let (mut clusters, mut stand_ins) = (HashMap::new(), Vec::new());
        for (home, member) in members {
            let cluster = *clusters.entry(home).or_insert_with(|| {
                let node = &diagram.nodes[home];
                let mut cluster = self.reading.theme.cluster(&*node.name);
                cluster.label =
                    Some(node.label.as_deref().cloned().unwrap_or_else(|| (*node.name).into()));
                stand_ins.push(home);
                diagram.add_cluster(cluster)
            });
            diagram.nodes[member].cluster = Some(cluster);
        }
        for (cluster, &node) in diagram.clusters.iter_mut().zip(&stand_ins) {
            cluster.parent = diagram.nodes[node].cluster;
        }
        nesting::check(&diagram.clusters, &self.reading.limits)?;
        groups::dissolve(diagram, &stand_ins, &mut self.reading.warnings);
        Ok(())
    }
}

/// dagre's and ELK's names.
fn flow(name: &str) -> Option<Direction> {
    let by_elk =
        ["DOWN", "UP", "RIGHT", "LEFT"].iter().position(|it| it.eq_ignore_ascii_case(name));
    by_elk.map(|index| Direction::ALL[index]).or_else(|| crate::dot::direction(name))
}
