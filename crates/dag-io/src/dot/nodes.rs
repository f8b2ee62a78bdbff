//! Turns the nodes of a document into those of a diagram.

use std::sync::Arc;

use dag_layout::diagram::{Field, Label, Node, NodeDetails};
use hashbrown::HashMap;

use super::attributes::{Key, List, RECENT, Symbol, Value};
use super::document::Document;
use super::escapes::{self, Names};
use super::item::Item;
use super::looks::{Looks, NODE_KEYS, is_record, node_look};
use super::record;
use crate::ReadError;
use crate::reading::Reading;

pub(super) fn nodes(document: &Document, reading: &mut Reading) -> Result<Vec<Node>, ReadError> {
    let mut looks = Looks::new(NODE_KEYS);
    let mut groups = HashMap::new();
    let mut nodes = Vec::with_capacity(document.nodes.len());
    // Large graphs have many nodes that differ only in name: these copy a model.
    let mut models: [Option<(List, Node)>; RECENT] = [const { None }; RECENT];
    for (number, &list) in (0..).zip(&document.nodes) {
        let name = document.names.get(number);
        let model = &mut models[list.cache_index()];
        if let Some((_, Node { look, label, .. })) = model.as_ref().filter(|model| model.0 == list)
            && (label.is_some() || shows_as_written(name))
        {
            let mut node = Node::styled(name, Arc::clone(look));
            node.label.clone_from(label);
            nodes.push(node);
            continue;
        }
        let names = Names { node: Some(name), ..document.graph_names() };
        let mut item = Item::new(document.store.resolve(list), names, reading)?;
        let mut node = Node::styled(name, looks.get(&mut item, node_look)?);
        node.label = label(&mut item, name)?.map(Box::new);
        let details = details(&mut item, &mut groups)?;
        node.details = (details != NodeDetails::default()).then(|| Box::new(details));
        let label_is_common = node.label.is_none()
            || item.attributes.written(Key::Label).is_some_and(|l| l.text.is_empty());
        if label_is_common && node.details.is_none() {
            *model = Some((list, node.clone()));
        }
        nodes.push(node);
    }
    Ok(nodes)
}

/// Whether a name has no escape, entity or line break.
fn shows_as_written(name: &str) -> bool {
    !name.bytes().any(|byte| matches!(byte, b'\\' | b'&' | b'\n'))
}

/// The label, or `None` for a node that simply shows its name.
fn label(item: &mut Item<'_>, name: &str) -> Result<Option<Label>, ReadError> {
    let Some(value) = item.attributes.written(Key::Label).filter(|value| value.text != "\\N")
    else {
        return (!shows_as_written(name)).then(|| escapes::label(name, item.reading)).transpose();
    };
    if !is_record(item) {
        return item.label_from(value).map(Some);
    }
    if value.html {
        item.reading.spend_on_parts(value.text, b"|{")?;
        let record =
            record::parse_markup(value.text, |text| item.label_from(Value { text, ..value }))?;
        return record.map_or_else(|| item.label_from(value), Ok).map(Some);
    }
    let parsed = record::parse(value.text, &item.names, item.reading);
    if let Some(record) = parsed.map_err(|error| error.at(value.offset))? {
        return Ok(Some(record));
    }
    item.reading
        .warnings
        .unsupported("record label with misplaced braces or ports (its text is shown)");
    Ok(Some(Label::Record(vec![Field::new(None, item.label_from(value)?)])))
}

fn details(
    item: &mut Item<'_>,
    groups: &mut HashMap<Symbol, u32>,
) -> Result<NodeDetails, ReadError> {
    let mut details = NodeDetails::default();
    details.outer_label = item.label(Key::XLabel)?;
    let unused = groups.len() as u32;
    details.group =
        item.attributes.get(Key::Group).map(|name| *groups.entry(name.symbol).or_insert(unused));
    if let Some(ordering) = item.parse(Key::Ordering, Ordering::from_name) {
        ordering.apply(&mut details);
    }
    details.annotation = item.annotation()?;
    Ok(details)
}

/// Which edges of a node keep their written order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ordering {
    Outgoing,
    Incoming,
}

impl Ordering {
    pub(super) fn from_name(name: &str) -> Option<Self> {
        match name {
            "out" => Some(Self::Outgoing),
            "in" => Some(Self::Incoming),
            _ => None,
        }
    }

    pub(super) fn apply(self, details: &mut NodeDetails) {
        match self {
            Self::Outgoing => details.ordered_outgoing = true,
            Self::Incoming => details.ordered_incoming = true,
        }
    }
}
