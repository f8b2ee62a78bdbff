//! Nodes, edges and labels from JSON.

use std::sync::Arc;

use dag_layout::diagram::{
    Annotation, Color, Edge, EdgeLook, End, Fill, Label, Node, NodeLook, Shape,
};
use dag_layout::{Layer, Port, Size};

use super::object::Object;
use super::read::Reader;
use super::value::Json;
use crate::ReadError;
use crate::reading::length;
use crate::text::for_each_part_mut;

impl Reader<'_> {
    pub(super) fn node(&mut self, json: Json<'_>) -> Result<(), ReadError> {
        if !json.is_object() {
            return self.roster.declare(&json.id()?).map(drop);
        }
        self.named_node(&Object::of(json)?, None)
    }

    /// A `name` takes the place of its `id`.
    pub(super) fn named_node(
        &mut self,
        object: &Object<'_>,
        name: Option<&str>,
    ) -> Result<(), ReadError> {
        let mut node = Node::styled("", Arc::clone(&self.roster.node_look));
        let keys = ["id", "x", "layer", "width", "height", "style", "shape", "color", "fill"];
        let [id, x, layer, width, height, style, shape, color, fill] =
            object.pick(keys, |key, value| self.node_member(&mut node, key, value))?;
        let name = match (name, id) {
            (Some(name), _) => name.into(),
            (None, Some(id)) => id.id()?,
            (None, None) => return object.json.expected("a node with an `id`"),
        };
        if let Some(layer) = layer.filter(|_| x.is_none()) {
            let layer = self.whole("layer", layer)?;
            self.layers.push(Layer::new(layer));
        }
        if let Some(style) = style {
            node.look = self.style(style, |reader| &reader.node_styles, Self::node_look)?;
        } else if let Some(shape) = shape {
            node.look = Arc::new(self.reading.theme.node(self::shape(shape)?));
        }
        let was_measured = self.has_version && x.is_some();
        if let Some(size) = size(width, height, Size::new(54.0, 36.0))?.filter(|_| !was_measured) {
            let look = node.look_mut();
            (look.min_size, look.fixed_size) = (Some(size), true);
            look.shape = if style.or(shape).is_some() { look.shape } else { Shape::Box };
        }
        if shape.or(color).or(fill).is_some() {
            restyle(node.look_mut(), shape, color, fill)?;
        }
        if Arc::strong_count(&node.look) == 1 {
            self.share_look(&mut node.look)?;
        }
        let declared = id.unwrap_or(object.json).blame(self.roster.declare(&name))?;
        let slot = &mut self.roster.diagram.nodes[declared];
        node.name = std::mem::take(&mut slot.name);
        *slot = node;
        Ok(())
    }

    fn node_member(
        &mut self,
        node: &mut Node,
        key: &str,
        value: Json<'_>,
    ) -> Result<(), ReadError> {
        match key {
            "label" => node.label = Some(Box::new(self.label(value)?)),
            "cluster" => node.cluster = Some(self.cluster_id(value)?),
            "outer_label" => node.details_mut().outer_label = Some(self.label(value)?),
            "group" if value.is_string() => self.unknown(key),
            "group" => node.details_mut().group = Some(self.whole(key, value)?),
            "ordered_outgoing" => node.details_mut().ordered_outgoing = value.parse()?,
            "ordered_incoming" => node.details_mut().ordered_incoming = value.parse()?,
            "annotation" => node.details_mut().annotation = self.annotation(value)?,
            "y" | "order" => {}
            _ => self.unknown(key),
        }
        Ok(())
    }

    /// Saves memory where node after node is written with the same size and style.
    fn share_look(&mut self, look: &mut Arc<NodeLook>) -> Result<(), ReadError> {
        if *look == self.last_node_look {
            *look = Arc::clone(&self.last_node_look);
            return Ok(());
        }
        self.last_node_look = Arc::clone(look);
        self.reading.spend(size_of::<NodeLook>() + look.font.family.as_ref().map_or(0, String::len))
    }

    pub(super) fn edge(&mut self, json: Json<'_>) -> Result<(), ReadError> {
        let (mut edge, ends) = if json.is_array() {
            let (mut ends, mut count) = ([None; 2], 0);
            json.items(|end| {
                *ends.get_mut(count).ok_or_else(|| ReadError::expected("`]`", end.text))? =
                    Some(end);
                count += 1;
                Ok(())
            })?;
            (self.roster.edge(Default::default(), Default::default()), ends)
        } else {
            self.edge_members(&Object::of(json)?)?
        };
        let [Some(source), Some(target)] = ends else {
            return json.expected("an edge with a `source` and a `target`");
        };
        (edge.source, edge.target) = (self.node_id(source)?, self.node_id(target)?);
        self.roster.add_edge(edge)
    }

    /// An edge without its ends, and what names those.
    pub(super) fn edge_members<'a>(
        &mut self,
        object: &Object<'a>,
    ) -> Result<(Edge, [Option<Json<'a>>; 2]), ReadError> {
        let mut edge = self.roster.edge(Default::default(), Default::default());
        let keys = ["source", "target", "from", "to"];
        let [source, target, from, to] =
            object.pick(keys, |key, value| self.edge_member(&mut edge, key, value))?;
        Ok((edge, [source.or(from), target.or(to)]))
    }

    fn edge_member(
        &mut self,
        edge: &mut Edge,
        key: &str,
        value: Json<'_>,
    ) -> Result<(), ReadError> {
        match key {
            "reversed" | "points" | "control_points" | "id" => {}
            "weight" => edge.weight = self.whole(key, value)?,
            "min_span" => edge.min_span = self.whole(key, value)?,
            "ranking" => edge.ranking = value.parse()?,
            "label" => edge.label = Some(Box::new(self.label(value)?)),
            "style" => {
                edge.look = self.style(value, |reader| &reader.edge_styles, Self::edge_look)?
            }
            "annotation" => edge.details_mut().annotation = self.annotation(value)?,
            "label_annotation" => {
                edge.details_mut().label_annotation = Some(Box::new(self.annotation(value)?))
            }
            _ => match key.split_once('_') {
                Some(("source", part)) => {
                    self.end_member(&mut edge.details_mut().source, key, part, value)?
                }
                Some(("target", part)) => {
                    self.end_member(&mut edge.details_mut().target, key, part, value)?
                }
                _ => self.unknown(key),
            },
        }
        Ok(())
    }

    fn end_member(
        &mut self,
        end: &mut End,
        key: &str,
        part: &str,
        value: Json<'_>,
    ) -> Result<(), ReadError> {
        self.reading.spend(size_of::<End>())?;
        match part {
            "field" => end.field = value.parse()?,
            "unclipped" => end.unclipped = value.parse()?,
            "port" => end.port = port(value)?,
            "label" => end.label = Some(self.label(value)?),
            "group" => end.group = Some(self.whole(key, value)?),
            "cluster" => end.cluster = Some(self.cluster_id(value)?),
            _ => self.unknown(key),
        }
        Ok(())
    }

    /// Takes `2.0` as well as `2`.
    fn whole(&mut self, name: &str, json: Json<'_>) -> Result<u32, ReadError> {
        json.blame(self.reading.whole(name, json.text, json.number()))
    }

    pub(super) fn node_look(&mut self, json: Json<'_>) -> Result<NodeLook, ReadError> {
        let names_shape = json.text.contains("\"shape\"");
        self.themed(json, |theme, own: &NodeLook| {
            theme.node(if names_shape { own.shape } else { theme.shape() })
        })
    }

    pub(super) fn edge_look(&mut self, json: Json<'_>) -> Result<EdgeLook, ReadError> {
        self.themed(json, |theme, _| theme.edge())
    }

    /// A look written in place, or its number in `table`.
    fn style<T>(
        &mut self,
        json: Json<'_>,
        table: fn(&Self) -> &[Arc<T>],
        read: fn(&mut Self, Json<'_>) -> Result<T, ReadError>,
    ) -> Result<Arc<T>, ReadError> {
        if json.is_object() {
            return read(self, json).map(Arc::new);
        }
        let table = table(self);
        let listed = json.text.parse().ok().and_then(|number: usize| table.get(number).cloned());
        let expected =
            || format!("an object, or the index of one of the {} listed styles", table.len());
        json.blame(listed.ok_or_else(|| ReadError::invalid("style", json.text, expected())))
    }

    /// A string, an object with `text` or a structure, or just a size.
    pub(super) fn label(&mut self, json: Json<'_>) -> Result<Label, ReadError> {
        if !json.is_object() {
            return Ok(json.id()?.into_owned().into());
        }
        let mut structure = None;
        let keys = ["text", "plain", "width", "height", "x", "y"];
        let [text, plain, width, height, ..] = json.pick(keys, |key, value| {
            match key {
                "lines" => structure = Some(Label::Lines(self.data(value)?)),
                "record" => structure = Some(Label::Record(self.data(value)?)),
                "table" => structure = Some(Label::Table(self.data(value)?)),
                "image" => structure = Some(Label::Image(self.data(value)?)),
                "space" => structure = Some(Label::Space(value.parse()?)),
                _ => self.unknown(key),
            }
            Ok(())
        })?;
        match (structure, text.or(plain), size(width, height, Size::default())?) {
            (Some(mut structure), ..) => {
                self.check_links(&mut structure);
                Ok(structure)
            }
            (_, Some(text), _) => Ok(text.id()?.into_owned().into()),
            (.., Some(size)) => Ok(Label::Space(size)),
            _ => json.expected("a label with `text`, or with `width` and `height`"),
        }
    }

    /// Drops the harmful links of the tables in `label`.
    pub(super) fn check_links(&mut self, label: &mut Label) {
        for_each_part_mut(label, |part| {
            let Label::Table(table) = part else { return };
            let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
            let frames = cells.map(|cell| &mut cell.frame).chain([&mut table.frame]);
            for annotation in frames.filter_map(|frame| frame.annotation.as_mut()) {
                annotation.url = annotation.url.take().and_then(|url| self.reading.link(url));
            }
        });
    }

    pub(super) fn annotation(&mut self, json: Json<'_>) -> Result<Annotation, ReadError> {
        let mut annotation: Annotation = self.data(json)?;
        annotation.url = annotation.url.and_then(|url| self.reading.link(url));
        Ok(annotation)
    }
}

/// The size, if either side is given.
fn size(
    width: Option<Json<'_>>,
    height: Option<Json<'_>>,
    default: Size,
) -> Result<Option<Size>, ReadError> {
    let side = |name, json: Option<Json<'_>>, default| {
        json.map_or(Ok(default), |json| json.blame(length(name, json.text, json.number())))
    };
    let size =
        Size::new(side("width", width, default.width)?, side("height", height, default.height)?);
    Ok(width.or(height).map(|_| size))
}

/// Applies the short keys that a hand-written node may have in place of a `style`.
fn restyle(
    look: &mut NodeLook,
    shape: Option<Json<'_>>,
    color: Option<Json<'_>>,
    fill: Option<Json<'_>>,
) -> Result<(), ReadError> {
    look.shape = shape.map_or(Ok(look.shape), self::shape)?;
    look.pen.color = color.map_or(Ok(look.pen.color), css_color)?;
    look.fill = fill.map(css_color).transpose()?.map(Fill::Solid).or(look.fill.take());
    Ok(())
}

pub(super) fn css_color(json: Json<'_>) -> Result<Color, ReadError> {
    crate::color::from_css(&json.id()?).map_or_else(|| json.expected("a CSS colour"), Ok)
}

pub(super) fn shape(json: Json<'_>) -> Result<Shape, ReadError> {
    let by_dot_name = json.id().ok().and_then(|name| Shape::from_name(&name));
    by_dot_name.map_or_else(|| json.parse(), Ok)
}

/// Takes `"top"`, `"ne"` and `{"x":9,"y":0}` besides the serde form.
fn port(json: Json<'_>) -> Result<Port, ReadError> {
    let compass = json.id().ok().and_then(|name| crate::dot::compass(&name));
    let short = (compass.map(Port::Compass))
        .or_else(|| json.parse().ok().map(Port::Side))
        .or_else(|| json.parse().ok().map(Port::Compass))
        .or_else(|| json.parse().ok().map(Port::Offset));
    short.map_or_else(|| json.parse(), Ok)
}
