//! Other tools' keys for what we read, and their styles, which we do not.

use std::borrow::Cow;

use dag_layout::diagram::{EdgeLook, NodeLook};

use crate::ReadError;
use crate::json::items::{css_color, shape};
use crate::json::object::Object;
use crate::json::value::Json;
use crate::warning::Warnings;

/// Objects whose members belong to the item that holds them.
const WRAPPERS: [&str; 5] = ["data", "value", "attributes", "metadata", "measured"];
/// Each member of a wrapper is compared with all others, and no real item has more.
const MOST_MEMBERS: usize = 200;
/// Keys under which a node lists those that it points to.
pub(super) const LISTS: [&str; 6] =
    ["dependencies", "deps", "dependsOn", "depends_on", "requires", "needs"];
/// Keys for another tool's layout and state.
#[rustfmt::skip]
const STATE: [&str; 13] = [
    "position", "positionAbsolute", "selected", "selectable", "dragging", "grabbable", "locked", "removed",
    "pannable", "vx", "vy", "sections", "extent",
];
/// Keys that show a style to be CSS, and not a slip in one of ours.
const CSS: [&str; 8] =
    ["stroke", "background", "color", "border", "width", "height", "opacity", "padding"];

/// What an id, or a node in place of its id, is called. networkx writes tuples as arrays.
pub(super) fn name(json: Json<'_>) -> Result<Cow<'_, str>, ReadError> {
    if json.is_array() {
        let parts: Vec<_> =
            json.list()?.into_iter().map(|it| it.id().unwrap_or(it.text.into())).collect();
        return Ok(format!("({})", parts.join(", ")).into());
    }
    let own = json
        .is_object()
        .then(|| Object::of(json))
        .transpose()?
        .and_then(|mut it| it.take(&["id", "name"]));
    own.unwrap_or(json).id()
}

/// An item with its wrappers opened, and without another tool's state.
pub(super) fn flattened(json: Json<'_>) -> Result<Object<'_>, ReadError> {
    let mut item = Object::of(json)?;
    for wrapper in WRAPPERS {
        let is_small = item.members.len() <= MOST_MEMBERS;
        let Some(inner) = item.take_if(&[wrapper], |it| is_small && it.is_object()) else {
            continue;
        };
        let members = Object::of(inner)?.members.into_iter().take(MOST_MEMBERS);
        members.for_each(|(key, value)| item.offer(key, Some(value)));
    }
    item.members.retain(|(key, _)| !STATE.contains(&&**key));
    // Cytoscape says in this way what an element is.
    item.take_if(&["group"], |it| ["\"nodes\"", "\"edges\""].contains(&it.text));
    // ELK gives an item a list of labels, and graphlib calls its `value` a label.
    let labels = item
        .take_if(&["labels"], |it| it.is_array() && it.text.contains('{'))
        .map(Json::list)
        .transpose()?;
    let first = labels.and_then(|labels| labels.into_iter().find(|it| it.is_object()));
    item.offer("label", first.map(Object::of).transpose()?.and_then(|label| label.get("text")));
    if item.get("v").is_some() {
        item.rename(&["value"], "label");
    }
    Ok(item)
}

pub(super) fn rename_node(node: &mut Object<'_>) {
    node.rename(&["v", "key"], "id");
    node.rename(&["name", "title", "text"], "label");
    node.rename(&["parentId", "parentNode", "parent_id"], "parent");
    node.take(&["index"]);
    // React Flow's own types say little more than where the handles are.
    node.take_if(&["type"], |it| {
        ["input", "output", "default", "group"].contains(&it.text.trim_matches('"'))
    });
}

/// Says whether it is graphlib's.
pub(super) fn rename_edge(edge: &mut Object<'_>) -> bool {
    let is_graphlib = edge.get("v").and(edge.get("w")).is_some();
    if is_graphlib {
        edge.rename(&["v"], "source");
        edge.rename(&["w"], "target");
        edge.rename(&["minlen"], "min_span");
        edge.take(&["name"]);
    }
    edge.members.retain(|(key, _)| !["key", "index"].contains(&&**key));
    is_graphlib
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Node,
    Edge,
}

/// Takes out, with a warning, the colours, shapes and styles that are not ours.
pub(super) fn drop_foreign_style(item: &mut Object<'_>, kind: Kind, warnings: &mut Warnings) {
    let is_color = |json: Json<'_>| css_color(json).is_ok();
    let is_shape = |json: Json<'_>| shape(json).is_ok();
    for (key, is_ours) in [
        ("color", &is_color as &dyn Fn(Json<'_>) -> bool),
        ("fill", &is_color),
        ("shape", &is_shape),
    ] {
        if let Some(value) = item.take_if(&[key], |it| kind == Kind::Node && !is_ours(it)) {
            warnings.unsupported_value(key, value.text.trim_matches('"'));
        }
    }
    let Some(style) = item.take_if(&["style"], |style| is_foreign(style, kind)) else { return };
    let mut style = Object::of(style).unwrap_or_else(|_| Object::made(style, &[("style", style)]));
    // React Flow keeps a node's size there.
    for side in ["width", "height"].into_iter().filter(|_| kind == Kind::Node) {
        item.offer(side, style.take_if(&[side], |it| it.number().is_finite()));
    }
    for (key, value) in &style.members {
        warnings.unsupported_value(
            "style",
            if key == "style" { value.text.trim_matches('"') } else { key },
        );
    }
}

fn is_foreign(style: Json<'_>, kind: Kind) -> bool {
    let Ok(Object { members, .. }) = Object::of(style) else { return style.number().is_nan() };
    let ours = match kind {
        Kind::Node => serde_json::to_value(NodeLook::default()),
        Kind::Edge => serde_json::to_value(EdgeLook::default()),
    };
    let ours = ours.unwrap_or_default();
    let is_css = |(key, value): &(Cow<'_, str>, Json<'_>)| {
        CSS.contains(&&**key)
            || key.contains(|c: char| c == '-' || c.is_uppercase())
            || key == "fill" && value.is_string()
    };
    members.iter().any(is_css)
        || !members.is_empty() && members.iter().all(|(key, _)| ours.get(&**key).is_none())
}
