//! GraphML, with nested graphs as clusters. Entities are never expanded, and nothing is fetched.

mod data;
mod keys;
mod yed;

use dag_layout::diagram::{Cluster, Diagram, Edge};
use dag_layout::{ClusterId, NodeId};

use self::data::Properties;
use self::keys::{Domain, Keys};
use crate::error::Quoted;
use crate::reading::Reading;
use crate::roster::Roster;
use crate::xml::{Element, Event, Events};
use crate::{ReadError, ReadErrorKind};

pub(crate) fn read(text: &str, reading: &mut Reading) -> Result<Diagram, ReadError> {
    let mut reader = Reader {
        events: Events::new(text, reading.limits),
        roster: Roster::new(reading),
        keys: Keys::read(text, reading)?,
        reading,
        open: Vec::new(),
        undeclared: Vec::new(),
        stand_ins: Vec::new(),
        graphs: 0,
    };
    reader.run().map_err(|error| error.at(reader.events.offset))?;
    let Reader { roster: Roster { mut diagram, .. }, undeclared, stand_ins, graphs, .. } = reader;
    if graphs == 0 {
        return Err(ReadError::unsupported("the GraphML has no `graph` element"));
    }
    reading.check_graph_count(graphs)?;
    if let Some((node, offset)) =
        diagram.nodes.iter().zip(undeclared).find_map(|(node, at)| Some((node, at?)))
    {
        return Err(ReadError::from(ReadErrorKind::UnknownId(node.name.to_string())).at(offset));
    }
    crate::groups::dissolve(&mut diagram, &stand_ins, &mut reading.warnings);
    Ok(diagram)
}

/// An element whose end has not come yet.
enum Open {
    Root,
    Graph { directed: bool, cluster: Option<ClusterId> },
    Node { id: NodeId, cluster: Option<ClusterId>, properties: Box<Properties> },
    Edge { edge: Edge, directed: bool, properties: Box<Properties> },
}

struct Reader<'a> {
    events: Events<'a>,
    reading: &'a mut Reading,
    roster: Roster,
    keys: Keys,
    open: Vec<Open>,
    /// For each node that only an edge has named so far, where that was.
    undeclared: Vec<Option<usize>>,
    stand_ins: Vec<NodeId>,
    graphs: usize,
}

impl Reader<'_> {
    fn run(&mut self) -> Result<(), ReadError> {
        while let Some(event) = self.events.next()? {
            match event {
                Event::Start(element) => match self.start(&element)? {
                    Some(open) => self.open.push(open),
                    None if element.name() == "data" => self.data(&element)?,
                    None => self.events.skip()?,
                },
                Event::End => self.end()?,
                Event::Text(_) => {}
            }
        }
        Ok(())
    }

    /// Opens an element of the graph's structure. Returns `None` for any other.
    fn start(&mut self, element: &Element<'_>) -> Result<Option<Open>, ReadError> {
        Ok(Some(match (self.open.last(), element.name()) {
            (None, "graphml") => Open::Root,
            (None, other) => {
                let cause = format!("the XML is not GraphML: its root is {}", Quoted(other));
                return Err(ReadError::unsupported(cause));
            }
            (Some(Open::Root), "graph") => {
                self.graphs += 1;
                if self.graphs - 1 != self.reading.graph_index() {
                    return Ok(None);
                }
                let directed = is_directed(element)?.unwrap_or(true);
                self.roster.diagram.name = element.attribute("id")?.unwrap_or_default().into();
                self.roster.diagram.directed = directed;
                Open::Graph { directed, cluster: None }
            }
            (Some(Open::Node { .. }), "graph") => self.nested_graph(element)?,
            (Some(&Open::Graph { cluster, .. }), "node") => self.node(element, cluster)?,
            (Some(&Open::Graph { directed, .. }), "edge") => self.edge(element, directed)?,
            (_, name @ ("hyperedge" | "port" | "locator" | "graph" | "node" | "edge")) => {
                self.reading.warnings.unsupported(&format!("<{name}>"));
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn node(
        &mut self,
        element: &Element<'_>,
        cluster: Option<ClusterId>,
    ) -> Result<Open, ReadError> {
        let name = element.required("id")?;
        let id = self.mention(&name)?;
        if self.undeclared[id].take().is_none() {
            return Err(ReadErrorKind::DuplicateId(name.into()).into());
        }
        self.roster.diagram.nodes[id].cluster = cluster;
        Ok(Open::Node {
            id,
            cluster: None,
            properties: self.keys.defaults(Domain::Node).inherit(self.reading)?,
        })
    }

    fn nested_graph(&mut self, element: &Element<'_>) -> Result<Open, ReadError> {
        let diagram = &mut self.roster.diagram;
        let directed = is_directed(element)?.unwrap_or(diagram.directed);
        let Some(Open::Node { id, cluster, .. }) = self.open.last_mut() else {
            return Ok(Open::Graph { directed, cluster: None });
        };
        if cluster.is_none() {
            self.reading.spend(size_of::<Cluster>())?;
            let mut group = self.reading.theme.cluster(&*diagram.nodes[*id].name);
            group.parent = diagram.nodes[*id].cluster;
            *cluster = Some(diagram.add_cluster(group));
            self.stand_ins.push(*id);
        }
        Ok(Open::Graph { directed, cluster: *cluster })
    }

    fn edge(&mut self, element: &Element<'_>, by_default: bool) -> Result<Open, ReadError> {
        let source = self.mention(&element.required("source")?)?;
        let target = self.mention(&element.required("target")?)?;
        let directed = element
            .attribute("directed")?
            .map_or(by_default, |flag| flag != "false" && flag != "0");
        let properties = self.keys.defaults(Domain::Edge).inherit(self.reading)?;
        Ok(Open::Edge { edge: self.roster.edge(source, target), directed, properties })
    }

    fn mention(&mut self, name: &str) -> Result<NodeId, ReadError> {
        let id = self.roster.node(name)?;
        if id.index() == self.undeclared.len() {
            self.undeclared.push(Some(self.events.offset));
        }
        Ok(id)
    }

    /// Reads a `data` element to its end.
    fn data(&mut self, element: &Element<'_>) -> Result<(), ReadError> {
        let (domain, properties) = match self.open.last_mut() {
            Some(Open::Node { properties, .. }) => (Domain::Node, properties),
            Some(Open::Edge { properties, .. }) => (Domain::Edge, properties),
            _ => return self.events.skip(),
        };
        let key = element.attribute("key")?.unwrap_or_default();
        properties.read(self.keys.property(domain, &key), &mut self.events)
    }

    fn end(&mut self) -> Result<(), ReadError> {
        let diagram = &mut self.roster.diagram;
        match self.open.pop() {
            Some(Open::Node { id, cluster: None, properties }) => {
                let (before, rest) = diagram.nodes.split_at_mut(id.index());
                properties.apply_to_node(&mut rest[0], before.last(), self.reading)
            }
            Some(Open::Node { cluster: Some(id), properties, .. }) => {
                properties.apply_to_cluster(&mut diagram.clusters[id], self.reading)
            }
            Some(Open::Edge { mut edge, directed, properties }) => {
                properties.apply_to_edge(
                    &mut edge,
                    directed,
                    diagram.edges.last(),
                    self.reading,
                )?;
                self.roster.add_edge(edge)
            }
            _ => Ok(()),
        }
    }
}

fn is_directed(graph: &Element<'_>) -> Result<Option<bool>, ReadError> {
    Ok(graph.attribute("edgedefault")?.map(|kind| !kind.eq_ignore_ascii_case("undirected")))
}
