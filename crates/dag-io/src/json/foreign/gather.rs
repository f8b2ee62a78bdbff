//! Finds the nodes and edges of a document.

use std::borrow::Cow;

use dag_layout::NodeId;

use super::keys::{self, flattened};
use crate::json::object::Object;
use crate::json::value::Json;
use crate::reading::Reading;
use crate::{Limit, ReadError};

/// Gathering recurses, and each level parses those within it again.
const DEEPEST: usize = 100;

pub(in crate::json) struct Node<'a> {
    pub(super) object: Object<'a>,
    /// Its id, or else its name or its place in the list.
    pub(super) name: Cow<'a, str>,
    pub(super) has_id: bool,
    /// The node among whose `children` it is.
    pub(super) holder: Option<NodeId>,
}

#[derive(Default)]
pub(in crate::json) struct Items<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    /// With the source, for those of an adjacency list.
    pub(super) edges: Vec<(Json<'a>, Option<NodeId>)>,
    pub(super) lists_nodes: bool,
    /// Without a list of edges, parents and children are a tree.
    pub(super) lists_edges: bool,
    /// Whether it has a key that only another tool writes.
    pub(super) is_foreign: bool,
    pub(super) direction: Option<Json<'a>>,
}

impl<'a> Items<'a> {
    /// Takes the items out of `document`, and leaves its settings. `None` if it has no list of items.
    pub(in crate::json) fn take(
        document: &mut Object<'a>,
        reading: &mut Reading,
    ) -> Result<Option<Self>, ReadError> {
        let mut items = Self::default();
        // Refuses a list that is given twice.
        document.pick(["nodes", "edges", "links"], |_, _| Ok(()))?;
        let own = document.members.len();
        let is_bare =
            document.get("nodes").or(document.get("edges")).or(document.get("links")).is_none();
        match document.take_if(&["elements", "graph"], |it| is_bare && it.text.contains('{')) {
            Some(list) if list.is_array() => items.mixed(list, reading)?,
            Some(inner) => document.members.extend(Object::of(inner)?.members),
            None => {}
        }
        // Where the tools keep the settings of the graph.
        for key in ["graph", "value", "data", "layoutOptions"] {
            let Some(settings) = document.take_if(&[key], Json::is_object) else { continue };
            let mut settings = Object::of(settings)?;
            items.direction =
                settings.take(&["rankdir", "elk.direction", "direction"]).or(items.direction);
            items.lists_edges |= settings.members.iter().any(|(key, _)| key.contains("elk."));
        }
        let is_graphlib = |options: Json<'_>| options.text.contains("\"multigraph\"");
        let options = document.take_if(&["options"], is_graphlib).map(Object::of).transpose()?;
        document.offer("directed", options.and_then(|options| options.get("directed")));
        items.is_foreign = is_bare
            || document.members.len() != own
            || ["links", "multigraph", "children", "viewport"]
                .iter()
                .any(|it| document.get(it).is_some());

        let has_children =
            is_bare && document.get("children").is_some_and(|it| it.text.contains('{'));
        if has_children && !items.lists_edges && !document.json.text.contains("\"edges\"") {
            // The document is the root of a tree.
            items.node(document.json, None, 0, reading)?;
            document.members.clear();
        } else if has_children || document.get("children").is_none() || !is_bare {
            items.within(document, None, 0, reading)?;
        }
        if items.is_foreign {
            document.members.retain(|(key, _)| {
                !["id", "x", "y", "width", "height", "viewport", "graph", "data"].contains(&&**key)
            });
        }
        Ok((items.lists_nodes || items.lists_edges).then_some(items))
    }

    /// Takes a list in which the edges are those items that have ends.
    pub(in crate::json) fn of_list(
        list: Json<'a>,
        reading: &mut Reading,
    ) -> Result<Self, ReadError> {
        let mut items = Self::default();
        items.mixed(list, reading).map(|()| items)
    }

    fn mixed(&mut self, list: Json<'a>, reading: &mut Reading) -> Result<(), ReadError> {
        list.items(|json| {
            let object = json.is_object().then(|| flattened(json)).transpose()?;
            if object.is_some_and(|it| {
                ["id", "name", "key"].iter().any(|key| it.get(key).is_some())
                    && ["source", "target", "from", "to"].iter().all(|key| it.get(key).is_none())
            }) {
                return self.node(json, None, 0, reading);
            }
            self.edge(json, None, reading)
        })
    }

    fn within(
        &mut self,
        object: &mut Object<'a>,
        holder: Option<NodeId>,
        depth: usize,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        // In a node, these keys may as well be plain data.
        let is_list = |it: Json<'_>| {
            depth == 0 || it.is_array() && it.text[1..].trim_start().starts_with(['{', ']'])
        };
        let first = self.nodes.len();
        if let Some(list) = object.take_if(&["nodes", "children"], is_list) {
            self.lists_nodes = true;
            list.items(|json| self.node(json, holder, depth, reading))?;
        }
        for key in ["edges", "links"] {
            if let Some(list) = object.take_if(&[key], is_list) {
                self.lists_edges = true;
                list.items(|json| self.edge(json, None, reading))?;
            }
        }
        let lists = object.take_if(&["adjacency"], |_| depth == 0).map(Json::list).transpose()?;
        for (list, index) in lists.into_iter().flatten().zip(first..self.nodes.len()) {
            let source = NodeId::from_index(index);
            list.items(|json| self.edge(json, Some(source), reading))?;
        }
        Ok(())
    }

    fn node(
        &mut self,
        json: Json<'a>,
        holder: Option<NodeId>,
        depth: usize,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        if depth == DEEPEST {
            return Err(ReadError::unsupported(format!("the nodes nest more than {DEEPEST} deep")));
        }
        reading.limits.check(Limit::Nodes, self.nodes.len() + 1)?;
        let index = self.nodes.len();
        let mut object =
            if json.is_object() { flattened(json)? } else { Object::made(json, &[("id", json)]) };
        keys::rename_node(&mut object);
        let (id, label) = (object.get("id"), object.get("label").filter(|it| it.is_scalar()));
        let name = match id
            .or(label.filter(|_| self.is_foreign || object.json.text.contains("\"name\"")))
        {
            Some(name) if json.is_object() => keys::name(name)?,
            Some(name) => name.id()?,
            None if self.is_foreign => index.to_string().into(),
            None => return json.expected("a node with an `id`"),
        };
        self.lists_nodes = true;
        self.nodes.push(Node {
            object: Object::made(json, &[]),
            name,
            has_id: id.is_some(),
            holder,
        });
        self.within(&mut object, Some(NodeId::from_index(index)), depth + 1, reading)?;
        self.nodes[index].object = object;
        Ok(())
    }

    fn edge(
        &mut self,
        json: Json<'a>,
        source: Option<NodeId>,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        self.lists_edges = true;
        self.edges.push((json, source));
        reading.limits.check(Limit::Edges, self.edges.len())
    }
}
