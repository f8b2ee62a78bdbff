//! A diagram from JSON: the document as a whole.

use std::sync::Arc;

use dag_layout::diagram::{Diagram, EdgeLook, NodeLook};
use dag_layout::{Constraint, Layer, NodeId, Options};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::foreign::{Items, map};
use super::object::Object;
use super::value::{Json, complaint};
use crate::interner::Interner;
use crate::reading::{Reading, length};
use crate::roster::Roster;
use crate::{ReadError, Theme};

/// Keys of a result that say nothing about the diagram, and one that NetworkX writes.
const IGNORED_KEYS: [&str; 6] = ["bounds", "notes", "layout_ms", "cpu_ms", "timings", "multigraph"];

pub(super) struct Reader<'a> {
    pub(super) reading: &'a mut Reading,
    pub(super) roster: Roster,
    pub(super) cluster_names: Interner,
    pub(super) node_styles: Vec<Arc<NodeLook>>,
    pub(super) edge_styles: Vec<Arc<EdgeLook>>,
    /// The look of the last node, which the next shares if it is alike.
    pub(super) last_node_look: Arc<NodeLook>,
    /// The `layer` of the nodes that were written with one and without a position.
    pub(super) layers: Vec<Layer>,
    /// In a result, the size of a node that has a position was measured, not asked for.
    pub(super) has_version: bool,
    /// Without a list of nodes, naming a node declares it.
    pub(super) lists_nodes: bool,
}

pub(crate) fn read(text: &str, reading: &mut Reading) -> Result<Diagram, ReadError> {
    let root = Json::root(text);
    let roster = Roster::new(reading);
    let mut reader = Reader {
        last_node_look: Arc::clone(&roster.node_look),
        roster,
        reading,
        cluster_names: Interner::default(),
        node_styles: Vec::new(),
        edge_styles: Vec::new(),
        layers: Vec::new(),
        has_version: false,
        lists_nodes: false,
    };
    if root.is_array() {
        let items = Items::of_list(root, reader.reading)?;
        reader.loose_items(items, true)?;
    } else {
        reader.document(root)?;
    }
    crate::nesting::put_parents_first(&mut reader.roster.diagram);
    Ok(reader.roster.diagram)
}

pub(super) fn check_version(version: Option<Json<'_>>) -> Result<(), ReadError> {
    let Some(version) = version.filter(|v| v.number() != f64::from(super::VERSION)) else {
        return Ok(());
    };
    let known = format!("{}, the only one that this release reads", super::VERSION);
    version.blame(Err(ReadError::invalid("version", version.text, known)))
}

impl Reader<'_> {
    fn document(&mut self, root: Json<'_>) -> Result<(), ReadError> {
        let mut document = Object::of(root)?;
        // In a map of dependencies, `version` may be a package.
        let is_ours = document.get("version").is_some_and(|version| !version.is_array());
        let items = if is_ours { None } else { Items::take(&mut document, self.reading)? };
        if !is_ours && items.is_none() && map::read(root, &mut self.roster)? {
            return Ok(());
        }
        #[rustfmt::skip]
        let keys = [
            "version", "node_styles", "edge_styles", "nodes", "edges", "links", "clusters",
            "constraints", "given_order", "options", "direction",
        ];
        // A newer version may give the other keys new meanings, so they wait until it is checked.
        let mut settings = Vec::new();
        #[rustfmt::skip]
        let [
            version, node_styles, edge_styles, nodes, edges, links, clusters,
            constraints, order, options, direction,
        ] = document.pick(keys, |key, value| {
            settings.push((key.to_owned(), value));
            self.reading.spend(size_of::<(String, Json<'_>)>())
        })?;
        let has_items = nodes.or(edges).or(links).is_some() || items.is_some();
        check_version(version.filter(|version| has_items || !version.is_string()))?;
        if !has_items && !settings.is_empty() {
            let error = ReadError::unsupported("the JSON has neither `nodes` nor `edges`");
            return Err(
                error.advise(r#"the simplest graphs are {"edges": [["a", "b"]]} and {"a": ["b"]}"#)
            );
        }
        (self.has_version, self.lists_nodes) = (version.is_some(), nodes.is_some());
        options.map(|options| self.options(options)).transpose()?;
        if let Some(direction) = direction {
            self.roster.diagram.options.direction = self::direction(direction)?;
        }
        settings.into_iter().try_for_each(|(key, value)| value.blame(self.setting(&key, value)))?;
        self.node_styles = self.styles(node_styles, Self::node_look)?;
        self.edge_styles = self.styles(edge_styles, Self::edge_look)?;

        each(clusters, |cluster| self.declare_cluster(cluster))?;
        if let Some(items) = items {
            let given = self.roster.diagram.layers.is_some();
            self.loose_items(items, clusters.or(constraints).or(order).is_none() && !given)?;
        }
        each(nodes, |node| self.node(node))?;
        nodes.map(|nodes| nodes.blame(self.take_layers())).transpose()?;
        each(edges, |edge| self.edge(edge))?;
        each(links, |edge| self.edge(edge))?;
        clusters.map(|clusters| self.nest_clusters(clusters)).transpose()?;
        each(constraints, |constraint| self.constraint(constraint))?;
        self.roster.diagram.order = order.map(|order| self.node_ids(order)).transpose()?;
        Ok(())
    }

    fn setting(&mut self, key: &str, value: Json<'_>) -> Result<(), ReadError> {
        match key {
            "name" => self.roster.diagram.name = value.parse()?,
            "directed" => {
                self.roster.diagram.directed = value.parse()?;
                if !self.roster.diagram.directed && !self.has_version {
                    Arc::make_mut(&mut self.roster.edge_look).target_arrow.parts.clear();
                }
            }
            "canvas" => {
                let mut canvas = self.themed(value, |theme, _| theme.canvas())?;
                canvas.annotation.url =
                    canvas.annotation.url.and_then(|url| self.reading.link(url));
                canvas.label.iter_mut().for_each(|label| self.check_links(label));
                self.roster.diagram.canvas = canvas;
            }
            "given_reversed" => self.roster.diagram.reversed = value.parse()?,
            "given_layers" => self.roster.diagram.layers = value.parse()?,
            _ if IGNORED_KEYS.contains(&key) || value.text == "{}" => {}
            _ => self.unknown(key),
        }
        Ok(())
    }

    fn options(&mut self, json: Json<'_>) -> Result<(), ReadError> {
        let known = serde_json::to_value(Options::default()).unwrap_or_default();
        let (mut members, mut flow) = (Map::new(), None);
        json.members(|key, value| {
            let setting = match key {
                "direction" => return direction(value).map(|it| flow = Some(it)),
                "aspect" => quotient(value).map_or(self.data(value)?, Value::from),
                // A file must not raise the limits that guard against it.
                _ if key == "limits" || known.get(key).is_none() => {
                    self.unknown(key);
                    return Ok(());
                }
                _ => self.data(value)?,
            };
            if key == "spacing" {
                value.members(|gap, number| {
                    if known[key].get(gap).is_none() {
                        self.unknown(gap);
                    }
                    length(gap, number.text, number.number()).map(drop)
                })?;
            }
            // Among the others, serde would not say which is faulty.
            let alone = from_members::<Options>(Map::from_iter([(key.into(), setting.clone())]));
            alone.map_err(|error| ReadError::syntax(format!("`{key}`: {}", error.kind())))?;
            members.insert(key.to_owned(), setting);
            Ok(())
        })?;
        let options = &mut self.roster.diagram.options;
        *options = json.blame(from_members(members))?;
        options.direction = flow.unwrap_or_default();
        Ok(())
    }

    fn styles<T>(
        &mut self,
        list: Option<Json<'_>>,
        read: fn(&mut Self, Json<'_>) -> Result<T, ReadError>,
    ) -> Result<Vec<Arc<T>>, ReadError> {
        let mut styles = Vec::new();
        each(list, |style| read(self, style).map(|look| styles.push(Arc::new(look))))?;
        Ok(styles)
    }

    pub(super) fn take_layers(&mut self) -> Result<(), ReadError> {
        let (given, nodes) = (self.layers.len(), self.roster.diagram.nodes.len());
        if given == nodes && given > 0 {
            self.roster.diagram.layers = Some(std::mem::take(&mut self.layers));
        } else if given > 0 {
            let error =
                ReadError::unsupported(format!("only {given} of {nodes} nodes have a `layer`"));
            return Err(
                error.advise("give one to all nodes or to none; `constraints` can bind just a few")
            );
        }
        Ok(())
    }

    fn constraint(&mut self, json: Json<'_>) -> Result<(), ReadError> {
        json.members(|kind, names| {
            if names.is_object() {
                return self.cluster_constraint(kind, names);
            }
            let ids = self.node_ids(names)?.into_iter().map(|id| Value::from(id.get())).collect();
            let constraint: Constraint =
                from_members(Map::from_iter([(kind.replace('_', "-"), ids)]))?;
            self.roster.diagram.constraints.push(constraint);
            Ok(())
        })
    }

    /// Reads `{"cluster": "c", "nodes": ["a"], "alone": true}`.
    fn cluster_constraint(&mut self, kind: &str, json: Json<'_>) -> Result<(), ReadError> {
        let [cluster, nodes, alone] = json.pick(["cluster", "nodes", "alone"], |key, _| {
            self.unknown(key);
            Ok(())
        })?;
        let (Some(cluster), Some(nodes)) = (cluster, nodes) else {
            return json.expected("a list of nodes, or a `cluster` and its `nodes`");
        };
        let form = serde_json::json!({
            "cluster": self.cluster_id(cluster)?,
            "nodes": self.node_ids(nodes)?,
            "alone": alone.map_or(Ok(false), |alone| alone.parse())?,
        });
        let constraint = from_members(Map::from_iter([(kind.replace('_', "-"), form)]))?;
        self.roster.diagram.constraints.push(constraint);
        Ok(())
    }

    /// Reads a type of the diagram model in its serde form.
    pub(super) fn data<T: DeserializeOwned>(&mut self, json: Json<'_>) -> Result<T, ReadError> {
        self.reading.spend(size_of::<T>())?;
        self.reading.spend_on_parts(json.text, b"{[")?;
        json.parse()
    }

    /// As [`Self::data`], with what the text leaves open taken from the `usual` for what it says.
    pub(super) fn themed<T: DeserializeOwned + Serialize>(
        &mut self,
        json: Json<'_>,
        usual: impl FnOnce(Theme, &T) -> T,
    ) -> Result<T, ReadError> {
        let (own, theme) = (self.data(json)?, self.reading.theme);
        if theme == Theme::Plain {
            return Ok(own);
        }
        let Ok(Value::Object(mut members)) = serde_json::to_value(usual(theme, &own)) else {
            return Ok(own);
        };
        for (key, value) in json.parse::<Map<String, Value>>()? {
            match (members.get_mut(&key), value) {
                (Some(Value::Object(usual)), Value::Object(own))
                    if key == "pen" || key == "font" =>
                {
                    usual.extend(own)
                }
                (_, value) => _ = members.insert(key, value),
            }
        }
        // By way of text, since `from_value` would compile the reader of each look a second time.
        let merged = serde_json::from_str(&Value::Object(members).to_string());
        json.blame(merged.map_err(|error| complaint(&error)))
    }

    pub(super) fn node_id(&mut self, json: Json<'_>) -> Result<NodeId, ReadError> {
        let name = json.id()?;
        json.blame(if self.lists_nodes {
            self.roster.require(&name)
        } else {
            self.roster.node(&name)
        })
    }

    pub(super) fn node_ids(&mut self, json: Json<'_>) -> Result<Vec<NodeId>, ReadError> {
        let mut ids = Vec::new();
        json.items(|name| self.node_id(name).map(|id| ids.push(id)))?;
        Ok(ids)
    }

    pub(super) fn unknown(&mut self, key: &str) {
        self.reading.warnings.unsupported_value("key", key);
    }
}

/// Visits the items of an array that may be absent.
fn each<'a>(
    list: Option<Json<'a>>,
    visit: impl FnMut(Json<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    list.map_or(Ok(()), |list| list.items(visit))
}

fn from_members<T: DeserializeOwned>(members: Map<String, Value>) -> Result<T, ReadError> {
    serde_json::from_value(Value::Object(members)).map_err(|error| complaint(&error))
}

/// The value of `"16:9"`.
fn quotient(json: Json<'_>) -> Option<f64> {
    let text = json.id().ok()?;
    let (width, height) = text.split_once(':')?;
    let side = |text: &str| text.trim().parse::<f64>().ok().filter(|&side| side > 0.0);
    Some(side(width)? / side(height)?).filter(|quotient| quotient.is_finite())
}

/// Takes `lr` as well as `left-to-right`.
pub(super) fn direction(json: Json<'_>) -> Result<dag_layout::Direction, ReadError> {
    crate::dot::direction(&json.id()?).map_or_else(|| json.parse(), Ok)
}
