//! Turns the edges of a document into those of a diagram.

use dag_layout::diagram::{Annotation, Diagram, Edge, EdgeDetails, EdgeLook, End, Label};
use dag_layout::{ClusterId, Compass, NodeId, Port};
use hashbrown::{HashMap, HashSet};

use super::attributes::{Key, List, RECENT, Symbol};
use super::document::{self, Document};
use super::escapes::Names;
use super::item::Item;
use super::looks::{EDGE_KEYS, Looks, edge_look};
use crate::ReadError;
use crate::reading::Reading;
use crate::text::{plain_text, port_names};

/// In the order of [`Compass::ALL`].
pub(crate) const COMPASS_NAMES: [&str; 8] = ["n", "ne", "e", "se", "s", "sw", "w", "nw"];

pub(crate) fn compass(name: &str) -> Option<Compass> {
    COMPASS_NAMES.iter().position(|&known| known == name).map(|index| Compass::ALL[index])
}

/// The edges, given a `diagram` that has its nodes and clusters. With `compound`, edges may stop
/// at clusters.
pub(super) fn edges(
    document: &Document,
    diagram: &Diagram,
    compound: bool,
    reading: &mut Reading,
) -> Result<Vec<Edge>, ReadError> {
    let mut maker = EdgeMaker::new(document, diagram, compound);
    let mut edges = Vec::with_capacity(document.edges.len());
    // Large graphs have many edges that differ only in their ends: these copy a model.
    let mut models: [Option<(List, Edge)>; RECENT] = [const { None }; RECENT];
    for written in &document.edges {
        let model = &mut models[written.attributes.cache_index()];
        let has_ports = written.tail.port != Symbol::EMPTY || written.head.port != Symbol::EMPTY;
        if let Some((_, model)) = model.as_ref().filter(|model| model.0 == written.attributes)
            && !has_ports
        {
            let mut edge = model.clone();
            (edge.source, edge.target) = (written.tail.node, written.head.node);
            edges.push(edge);
            continue;
        }
        let [tail, head] =
            [written.tail, written.head].map(|end| document.names.get(end.node.get()));
        let operator = if document.directed { "->" } else { "--" };
        let names = Names { edge: Some([tail, operator, head]), ..document.graph_names() };
        let mut item = Item::new(document.store.resolve(written.attributes), names, reading)?;
        let edge = maker.edge(written, &mut item)?;
        let by_ends = [Key::LHead, Key::LTail, Key::HeadPort, Key::TailPort];
        if edge.label.is_none()
            && edge.details.is_none()
            && item.attributes.first(&by_ends).is_none()
        {
            *model = Some((written.attributes, edge.clone()));
        }
        edges.push(edge);
    }
    Ok(edges)
}

struct EdgeMaker<'a> {
    document: &'a Document,
    diagram: &'a Diagram,
    looks: Looks<EdgeLook, { EDGE_KEYS.len() }>,
    ports: HashSet<(NodeId, &'a str)>,
    /// The ports of tables, which match in any letter case, by their names in lower case.
    table_ports: HashMap<(NodeId, String), &'a str>,
    /// Absent unless edges may stop at clusters.
    clusters: Option<HashMap<&'a str, ClusterId>>,
}

impl<'a> EdgeMaker<'a> {
    fn new(document: &'a Document, diagram: &'a Diagram, compound: bool) -> Self {
        let (mut ports, mut table_ports) = (HashSet::new(), HashMap::new());
        for (id, node) in NodeId::range(diagram.nodes.len()).zip(&diagram.nodes) {
            if let Some(label @ (Label::Record(_) | Label::Table(_))) = node.label.as_deref() {
                for (name, is_of_table) in port_names(label) {
                    ports.insert((id, name));
                    if is_of_table {
                        table_ports.entry((id, name.to_lowercase())).or_insert(name);
                    }
                }
            }
        }
        let names = diagram.clusters.iter().map(|cluster| cluster.name.as_str());
        let clusters =
            compound.then(|| names.zip(ClusterId::range(diagram.clusters.len())).collect());
        Self { document, diagram, looks: Looks::new(EDGE_KEYS), ports, table_ports, clusters }
    }

    fn edge(&mut self, written: &document::Edge, item: &mut Item<'_>) -> Result<Edge, ReadError> {
        let look = self.looks.get(item, |item| edge_look(item, self.document.directed))?;
        let mut edge = Edge::styled(written.tail.node, written.head.node, look);
        edge.weight = item.whole(Key::Weight)?.unwrap_or(1);
        edge.min_span = item.whole(Key::MinLen)?.unwrap_or(1);
        edge.ranking = item.flag(Key::Constraint).unwrap_or(true);
        edge.label = match (item.label(Key::Label)?, item.label(Key::XLabel)?) {
            (Some(a), Some(b)) => Some(format!("{}\n{}", plain_text(&a), plain_text(&b)).into()),
            (label, outer) => label.or(outer),
        }
        .map(Box::new);

        let mut details = EdgeDetails::default();
        let tail_keys = [Key::TailPort, Key::TailLabel, Key::LTail, Key::TailClip];
        let head_keys = [Key::HeadPort, Key::HeadLabel, Key::LHead, Key::HeadClip];
        details.source = self.end(written.tail, edge.target, tail_keys, item)?;
        details.target = self.end(written.head, edge.source, head_keys, item)?;
        [details.source.group, details.target.group] =
            [Key::SameTail, Key::SameHead].map(|key| item.attributes.symbol(key).number());
        details.annotation = item.annotation()?;
        let mut on_labels = item.link(&[Key::LabelTooltip], &[Key::LabelUrl, Key::LabelHref])?;
        if on_labels != Annotation::default() {
            on_labels.url = on_labels.url.or_else(|| details.annotation.url.clone());
            details.label_annotation = Some(Box::new(on_labels));
        }
        if details != EdgeDetails::default() {
            item.reading.spend(size_of::<EdgeDetails>())?;
            edge.details = Some(Box::new(details));
        }
        Ok(edge)
    }

    fn end(
        &self,
        written: document::End,
        other: NodeId,
        [port, label, cluster, clip]: [Key; 4],
        item: &mut Item<'_>,
    ) -> Result<End, ReadError> {
        let port = match written.port {
            Symbol::EMPTY => item.text(port),
            port => self.document.store.text(port),
        };
        let mut end = End::default();
        if !port.is_empty() {
            self.set_port(&mut end, written.node, port, item.reading);
        }
        end.unclipped = item.flag(clip) == Some(false);
        end.label = item.label(label)?;
        if let Some((clusters, name)) = self.clusters.as_ref().zip(item.attributes.get(cluster)) {
            let parts_the_ends = |&id: &_| self.holds(id, written.node) && !self.holds(id, other);
            end.cluster = clusters.get(name.text).copied().filter(parts_the_ends);
            if end.cluster.is_none() {
                let what = format!("{} that is no cluster round that end alone:", cluster.name());
                item.reading.warnings.unsupported_value(&what, name.text);
            }
        }
        Ok(end)
    }

    /// Reads `field`, `compass` or `field:compass`. A field may be named like a compass point.
    fn set_port(&self, end: &mut End, node: NodeId, port: &str, reading: &mut Reading) {
        let find = |name| {
            let exact = self.ports.get(&(node, name)).map(|port| port.1);
            exact.or_else(|| self.table_ports.get(&(node, name.to_lowercase())).copied())
        };
        let is_point = |name| compass(name).is_some() || matches!(name, "c" | "_");
        let (field, point) = match port.rsplit_once(':') {
            _ if find(port).is_some() => (port, ""),
            Some((field, point)) if is_point(point) => (field, point),
            None if is_point(port) => ("", port),
            _ => (port, ""),
        };
        end.port = compass(point).map_or(Port::Free, Port::Compass);
        end.field = find(field).filter(|name| !name.is_empty()).map(str::to_owned);
        if end.field.is_none() && !field.is_empty() {
            reading.warnings.unsupported_value("unknown port", field);
        }
    }

    fn holds(&self, cluster: ClusterId, node: NodeId) -> bool {
        let innermost = self.diagram.nodes[node].cluster;
        crate::nesting::outward(&self.diagram.clusters, innermost).any(|id| id == cluster)
    }
}
