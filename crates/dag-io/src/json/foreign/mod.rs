//! Brings a document without a `version` into our form, whether it is ours, or from d3, networkx, Cytoscape,
//! graphlib, ELK or React Flow. They differ in where the items stand, and in the names of a few keys.

mod gather;
mod keys;
pub(super) mod map;
mod relations;

use std::borrow::Cow;

use dag_layout::{Direction, NodeId};
use hashbrown::HashMap;

pub(super) use self::gather::Items;
use self::keys::Kind;
use self::relations::Relations;
use super::object::Object;
use super::read::Reader;
use super::value::Json;
use crate::ReadError;

/// The ways in which an edge can name a node, besides by its id.
#[derive(Default)]
struct Aliases<'a> {
    ports: HashMap<Cow<'a, str>, NodeId>,
    /// Whether a number is a place in the list of nodes, as to d3.
    has_indexes: bool,
}

impl<'a> Aliases<'a> {
    fn take_ports(&mut self, node: NodeId, object: &mut Object<'a>) -> Result<(), ReadError> {
        let ports = object.take_if(&["ports"], Json::is_array).map(Json::list).transpose()?;
        let names = ports.into_iter().flatten().filter_map(|port| keys::name(port).ok());
        self.ports.extend(names.map(|name| (name, node)));
        Ok(())
    }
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
        let may_count = lists_nodes && (is_foreign || nodes.iter().all(|node| !node.has_id));
        let mut aliases =
            Aliases { has_indexes: may_count && nodes.iter().all(is_word), ..Aliases::default() };
        let mut relations = Relations::default();
        for (id, node) in NodeId::range(nodes.len()).zip(&mut nodes) {
            aliases.take_ports(id, &mut node.object)?;
            relations.take(id, node, has_parents, !lists_edges);
            keys::drop_foreign_style(&mut node.object, Kind::Node, &mut self.reading.warnings);
            // Names need not differ, as ids must.
            while !node.has_id && self.roster.find(&node.name).is_some() {
                node.name = format!("{}#{}", node.name, id.get()).into();
            }
            node.object.json.blame(self.named_node(&node.object, Some(&node.name)))?;
        }
        nodes.first().map(|first| first.object.json.blame(self.take_layers())).transpose()?;
        drop(nodes);
        for (json, source) in edges {
            json.blame(self.loose_edge(json, source, &aliases, is_foreign))?;
        }
        relations.apply(&mut self.roster, self.reading, lists_edges)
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
        let pairs = self.roster.pairs(&sources, &targets)?;
        let copies = sources.len().saturating_mul(targets.len()) - 1;
        self.reading.spend(copies.saturating_mul(json.text.len()))?;
        for (source, target) in pairs {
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
        let count = if aliases.has_indexes { self.roster.diagram.nodes.len() } else { 0 };
        let index =
            Some(json.number()).filter(|it| it.fract() == 0.0 && (0.0..count as f64).contains(it));
        let index = index.map(|index| index as usize);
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
}

/// dagre's and ELK's names.
fn flow(name: &str) -> Option<Direction> {
    let by_elk =
        ["DOWN", "UP", "RIGHT", "LEFT"].iter().position(|it| it.eq_ignore_ascii_case(name));
    by_elk.map(|index| Direction::ALL[index]).or_else(|| crate::dot::direction(name))
}
