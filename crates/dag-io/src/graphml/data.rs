//! The meaning of GraphML's `data`: keys with the usual names, and what [`yed`](super::yed) finds.

use std::sync::Arc;

use dag_layout::Size;
use dag_layout::diagram::{
    Annotation, Arrow, Cluster, Color, Dash, Edge, Fill, Font, Label, Node, Pen, Shape,
};

use super::yed;
use crate::ReadError;
use crate::markup::html;
use crate::reading::{Reading, length};
use crate::text::label_from_lines;
use crate::wrap::wrap;
use crate::xml::Events;

/// What a key can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Property {
    Label,
    /// Where there is no label, the first of these three is shown.
    Name,
    Title,
    Text,
    /// Set if yEd has given the item a label, even a blank one.
    HasLabel,
    TextColor,
    /// The colour behind a label, which its own colour was chosen for.
    TextBacking,
    FontSize,
    FontStyle,
    /// Gephi's parts of a `Color`.
    Red,
    Green,
    Blue,
    LineWidth,
    Weight,
    Width,
    Height,
    Shape,
    /// The fill of a node, or the line of an edge.
    Color,
    Fill,
    Stroke,
    Dash,
    SourceArrow,
    TargetArrow,
    Tooltip,
    Url,
}

impl Property {
    const COUNT: usize = Self::Url as usize + 1;

    pub(super) fn from_name(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "label" | "edge label" => Self::Label,
            "name" | "_nx_name" => Self::Name,
            "title" => Self::Title,
            "text" => Self::Text,
            "r" => Self::Red,
            "g" => Self::Green,
            "b" => Self::Blue,
            "weight" => Self::Weight,
            "width" => Self::Width,
            "height" => Self::Height,
            "shape" => Self::Shape,
            "color" | "colour" => Self::Color,
            "fill" | "fillcolor" => Self::Fill,
            "tooltip" | "description" => Self::Tooltip,
            "url" | "href" => Self::Url,
            _ => return None,
        })
    }
}

/// The values of one node or edge as written, each with its place in the text.
#[derive(Clone, Debug, Default)]
pub(super) struct Properties([(String, usize); Property::COUNT]);

impl Properties {
    /// A copy of these defaults, for an item to start from.
    pub(super) fn inherit(&self, reading: &mut Reading) -> Result<Box<Self>, ReadError> {
        reading.spend(self.0.iter().map(|(text, _)| text.len()).sum())?;
        Ok(Box::new(self.clone()))
    }

    pub(super) fn copy(&mut self, property: Property, from: &Self) {
        self.0[property as usize].clone_from(&from.0[property as usize]);
    }

    /// Reads the rest of a `data` element, whose own text is the value of `property`.
    pub(super) fn read(
        &mut self,
        property: Option<Property>,
        events: &mut Events<'_>,
    ) -> Result<(), ReadError> {
        let offset = events.offset;
        let text = yed::read(events, self)?;
        if let Some((property, text)) = property.zip(text) {
            self.set(property, text.trim(), offset);
        }
        Ok(())
    }

    pub(super) fn set(&mut self, property: Property, value: &str, offset: usize) {
        self.0[property as usize] = (value.to_owned(), offset);
    }

    /// Styles `node`, which shares the look of the `previous` one if they are alike.
    pub(super) fn apply_to_node(
        &self,
        node: &mut Node,
        previous: Option<&Node>,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        node.label = self.label(reading)?.map(Box::new);
        let annotation = self.annotation(reading);
        if annotation != Annotation::default() {
            node.details_mut().annotation = annotation;
        }
        let size = self.size(reading)?;
        let unnamed = if size.is_some() { Shape::Box } else { node.look.shape };
        let shape = self.parse("shape", Property::Shape, yed::shape, reading);
        let mut look = reading.theme.node(shape.unwrap_or(unnamed));
        look.min_size = size;
        if self.get(Property::Shape) == Some("roundrectangle") {
            (look.rounded, look.corner_radius) = (true, None);
        }
        look.fill = self.fill(reading).or(look.fill);
        self.style(&mut look.pen, &mut look.font, reading);
        set_look(&mut node.look, look, previous.map(|node| &node.look), reading)
    }

    pub(super) fn apply_to_cluster(
        &self,
        cluster: &mut Cluster,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        cluster.label = Some(self.label(reading)?.unwrap_or_else(|| cluster.name.as_str().into()));
        cluster.annotation = self.annotation(reading);
        cluster.fill = self.fill(reading).or(cluster.fill.take());
        self.style(&mut cluster.pen, &mut cluster.font, reading);
        Ok(())
    }

    pub(super) fn apply_to_edge(
        &self,
        edge: &mut Edge,
        directed: bool,
        previous: Option<&Edge>,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        edge.label = self.label(reading)?.filter(|label| *label != Label::default()).map(Box::new);
        if let Some(weight) =
            self.parse("weight", Property::Weight, |text| text.parse().ok(), reading)
        {
            let (written, offset) = &self.0[Property::Weight as usize];
            edge.weight = reading.weight(written, weight).map_err(|error| error.at(*offset))?;
        }
        let annotation = self.annotation(reading);
        if annotation != Annotation::default() {
            edge.details_mut().annotation = annotation;
        }
        let mut look = (*edge.look).clone();
        look.pen.color = self.main_color(reading).unwrap_or(look.pen.color);
        self.style(&mut look.pen, &mut look.font, reading);
        let usual = if directed { Arrow::normal() } else { Arrow::default() };
        look.source_arrow =
            self.parse("arrow", Property::SourceArrow, yed::arrow, reading).unwrap_or_default();
        look.target_arrow =
            self.parse("arrow", Property::TargetArrow, yed::arrow, reading).unwrap_or(usual);
        set_look(&mut edge.look, look, previous.map(|edge| &edge.look), reading)
    }

    pub(super) fn get(&self, property: Property) -> Option<&str> {
        Some(self.0[property as usize].0.as_str()).filter(|text| !text.is_empty())
    }

    fn parse<T>(
        &self,
        name: &str,
        property: Property,
        parse: fn(&str) -> Option<T>,
        reading: &mut Reading,
    ) -> Option<T> {
        let text = self.get(property)?;
        parse(text).or_else(|| {
            reading.warnings.unsupported_value(name, text);
            None
        })
    }

    /// A lone width or height is more likely a fact about the node, such as the height of a mountain.
    fn size(&self, reading: &mut Reading) -> Result<Option<Size>, ReadError> {
        let sides = [("width", Property::Width), ("height", Property::Height)];
        let [Some(width), Some(height)] = sides.map(|(_, side)| self.get(side)?.parse().ok())
        else {
            if sides.iter().any(|&(_, side)| self.get(side).is_some()) {
                reading.warnings.unsupported("a width or height without the other");
            }
            return Ok(None);
        };
        let [width, height] =
            [(sides[0], width), (sides[1], height)].map(|((name, side), points)| {
                let (written, offset) = &self.0[side as usize];
                length(name, written, points).map_err(|error| error.at(*offset))
            });
        Ok(Some(Size::new(width?, height?)))
    }

    fn label(&self, reading: &mut Reading) -> Result<Option<Label>, ReadError> {
        let mut texts =
            [Property::Label, Property::Name, Property::Title, Property::Text].into_iter();
        let text = match self.get(Property::HasLabel) {
            Some(_) => Some(self.get(Property::Label).unwrap_or_default()),
            None => texts.find_map(|property| self.get(property)),
        };
        let Some(text) = text else { return Ok(None) };
        if !text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("<html>")) {
            return Ok(Some(text.into()));
        }
        Ok(Some(label_from_lines(wrap(&html::lines(text, reading)?, f64::INFINITY))))
    }

    /// Sets what yEd says of the line and the text.
    fn style(&self, pen: &mut Pen, font: &mut Font, reading: &mut Reading) {
        let number =
            |property| self.get(property)?.parse().ok().filter(|it| (0.0..=1000.0).contains(it));
        pen.color = self.color(Property::Stroke, reading).unwrap_or(pen.color);
        pen.width = number(Property::LineWidth).unwrap_or(pen.width);
        pen.dash = self.dash();
        if self.get(Property::TextBacking).is_none() {
            font.color = self.color(Property::TextColor, reading).unwrap_or(font.color);
        }
        font.size = number(Property::FontSize).map_or(font.size, |size: f64| size.max(1.0));
        let style = self.get(Property::FontStyle).unwrap_or_default();
        (font.bold, font.italic) = (style.contains("bold"), style.contains("italic"));
    }

    fn main_color(&self, reading: &mut Reading) -> Option<Color> {
        let [red, green, blue] =
            [Property::Red, Property::Green, Property::Blue].map(|it| self.get(it)?.parse().ok());
        self.color(Property::Color, reading).or_else(|| Some(Color::rgb(red?, green?, blue?)))
    }

    fn color(&self, property: Property, reading: &mut Reading) -> Option<Color> {
        self.parse("colour", property, crate::color::from_css, reading)
    }

    fn fill(&self, reading: &mut Reading) -> Option<Fill> {
        self.color(Property::Fill, reading).or_else(|| self.main_color(reading)).map(Fill::Solid)
    }

    fn dash(&self) -> Dash {
        match self.get(Property::Dash) {
            Some("dashed" | "dashed_dotted") => Dash::Dashed,
            Some("dotted") => Dash::Dotted,
            _ => Dash::Solid,
        }
    }

    fn annotation(&self, reading: &mut Reading) -> Annotation {
        let mut annotation = Annotation::default();
        annotation.tooltip = self.get(Property::Tooltip).map(str::to_owned);
        annotation.url = self.get(Property::Url).and_then(|url| reading.link(url.to_owned()));
        annotation
    }
}

/// Makes `slot` hold `look`, without a new allocation if it or `neighbour` already does.
fn set_look<T: PartialEq>(
    slot: &mut Arc<T>,
    look: T,
    neighbour: Option<&Arc<T>>,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    match neighbour {
        _ if **slot == look => {}
        Some(alike) if **alike == look => *slot = Arc::clone(alike),
        _ => {
            reading.spend(size_of::<T>())?;
            *slot = Arc::new(look);
        }
    }
    Ok(())
}
