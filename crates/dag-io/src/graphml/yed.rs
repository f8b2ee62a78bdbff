//! The graphics that yEd writes into `data` elements.

use dag_layout::diagram::Symbol::*;
use dag_layout::diagram::{Arrow, Shape};

use super::data::{Properties, Property};
use crate::ReadError;
use crate::xml::{Element, Event, Events};

/// Reads the rest of a `data` element. Gives its text, unless it holds elements.
pub(super) fn read(
    events: &mut Events<'_>,
    properties: &mut Properties,
) -> Result<Option<String>, ReadError> {
    let (depth, offset) = (events.depth, events.offset);
    let (mut own, mut label) = (Some(String::new()), String::new());
    // The depth of the label that is being read.
    let mut in_label = None;
    // A group has a second look for when it is folded.
    let mut looks = 0;
    while let Some(event) = events.next_within(depth)? {
        match event {
            Event::Text(text) if events.depth == depth => {
                own.iter_mut().for_each(|own| *own += &text)
            }
            Event::Text(text) if in_label == Some(events.depth) => label += &text,
            Event::Start(element) => {
                own = own.filter(|text| !text.trim().is_empty());
                looks += usize::from(element.name().ends_with("GroupNode"));
                let is_label = matches!(element.name(), "NodeLabel" | "EdgeLabel" | "Label.Text");
                if is_label {
                    properties.set(Property::HasLabel, "true", offset);
                }
                if looks > 1
                    || is_label && element.attribute("visible")?.is_some_and(|it| it == "false")
                {
                    events.skip()?;
                    continue;
                }
                // The first label that has text gives the style.
                if !is_label || label.trim().is_empty() {
                    graphics(&element, properties, events.offset)?;
                }
                if is_label {
                    in_label = Some(events.depth);
                    label.truncate(label.trim_end().len());
                    label += if label.trim_start().starts_with("<html>") { "<br>" } else { "\n" };
                }
            }
            Event::End => in_label = in_label.filter(|&label| label <= events.depth),
            Event::Text(_) => {}
        }
    }
    if !label.trim().is_empty() {
        properties.set(Property::Label, label.trim(), offset);
    }
    Ok(own)
}

fn graphics(
    element: &Element<'_>,
    properties: &mut Properties,
    offset: usize,
) -> Result<(), ReadError> {
    let attributes: &[(&str, Property)] = match element.name() {
        "Geometry" => &[("width", Property::Width), ("height", Property::Height)],
        "Shape" => &[("type", Property::Shape)],
        "GenericNode" => &[("configuration", Property::Shape)],
        "Fill" => &[("color", Property::Fill)],
        "BorderStyle" | "LineStyle" => {
            &[("color", Property::Stroke), ("type", Property::Dash), ("width", Property::LineWidth)]
        }
        "Arrows" => &[("source", Property::SourceArrow), ("target", Property::TargetArrow)],
        "NodeLabel" | "EdgeLabel" => &[
            ("textColor", Property::TextColor),
            ("backgroundColor", Property::TextBacking),
            ("fontSize", Property::FontSize),
            ("fontStyle", Property::FontStyle),
        ],
        _ => return Ok(()),
    };
    let is_clear = element.attribute("hasColor")?.is_some_and(|it| it == "false")
        || element.attribute("transparent")?.is_some_and(|it| it == "true");
    for &(name, property) in attributes {
        match element.attribute(name)? {
            _ if is_clear && name == "color" => properties.set(property, "transparent", offset),
            Some(value) => properties.set(property, &value, offset),
            None => {}
        }
    }
    Ok(())
}

/// yEd's names, and DOT's.
pub(super) fn shape(name: &str) -> Option<Shape> {
    Some(match name.strip_prefix("com.yworks.flowchart.").unwrap_or(name) {
        "roundrectangle"
        | "process"
        | "com.yworks.entityRelationship.small_entity"
        | "com.yworks.entityRelationship.big_entity" => Shape::Box,
        _ if name.starts_with("BevelNode") || name.starts_with("ShinyPlateNode") => Shape::Box,
        "rectangle3d" => Shape::Box3d,
        "trapezoid" => Shape::Trapezium,
        "trapezoid2" | "manualOperation" => Shape::InvertedTrapezium,
        "triangle2" => Shape::InvertedTriangle,
        "star5" => Shape::Star,
        "fatarrow" => Shape::RightArrow,
        "fatarrow2" => Shape::LeftArrow,
        "decision" | "com.yworks.entityRelationship.relationship" => Shape::Diamond,
        "start1" | "com.yworks.entityRelationship.attribute" => Shape::Ellipse,
        "start2" | "onPageReference" | "sequentialData" => Shape::Circle,
        "terminator" => Shape::Stadium,
        "predefinedProcess" => Shape::Subroutine,
        "data" => Shape::Parallelogram,
        "dataBase" => Shape::Cylinder,
        "preparation" => Shape::Hexagon,
        "offPageReference" => Shape::InvertedHouse,
        "userMessage" => Shape::Signpost,
        "networkMessage" => Shape::Flag,
        "directData" => Shape::Symbol(Drum),
        "storedData" => Shape::Symbol(StoredData),
        "internalStorage" => Shape::Symbol(InternalStorage),
        "manualInput" => Shape::Symbol(ManualInput),
        "paperType" => Shape::Symbol(PaperTape),
        "loopLimit" | "loopLimitEnd" => Shape::Symbol(LoopLimit),
        "annotation" => Shape::Symbol(LeftBrace),
        other => return Shape::from_name(other),
    })
}

pub(super) fn arrow(name: &str) -> Option<Arrow> {
    Arrow::from_name(match name {
        "standard" | "delta" | "short" => "normal",
        "white_delta" => "onormal",
        "white_diamond" => "odiamond",
        "plain" => "vee",
        "circle" => "dot",
        "transparent_circle" => "odot",
        "t_shape" | "dash" | "crows_foot_one" => "tee",
        "crows_foot_many" => "crow",
        _ => name,
    })
}
