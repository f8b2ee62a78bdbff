//! Rewrites an SVG image with only what draws, so that no viewer finds anything in it to run or load.

use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dag_layout::Size;
use htmlize::{escape_attribute, escape_text};

use super::{Failure, POINTS_PER_PIXEL, raster_size};
use crate::Limits;
use crate::reading::leading_number;
use crate::xml::{Element, Event, Events};

/// Any other element is left out with all that it holds, but for the filters, which start with `fe`.
#[rustfmt::skip]
const ELEMENTS: [&str; 27] = [
    "a", "circle", "clipPath", "defs", "ellipse", "filter", "g", "image", "line", "linearGradient", "marker",
    "mask", "path", "pattern", "polygon", "polyline", "radialGradient", "rect", "stop", "style", "svg",
    "switch", "symbol", "text", "textPath", "tspan", "use",
];

/// Painters recurse over the elements.
const DEEPEST: usize = 100;

const NAMESPACES: &str =
    r#" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
const NOT_AN_IMAGE: &str = "it is not PNG, JPEG, GIF or SVG in UTF-8";

pub(super) fn clean(bytes: &[u8], limits: &Limits) -> Result<(String, Size), Failure> {
    let text = str::from_utf8(bytes).map_err(|_| NOT_AN_IMAGE)?.trim_start_matches('\u{feff}');
    let mut events = Events::new(text, *limits);
    let (mut clean, mut open, mut size) = (String::new(), Vec::new(), None);
    while let Some(event) = events.next()? {
        match event {
            Event::Start(_) if open.len() == DEEPEST => return Err("it nests too deep".into()),
            Event::Start(root) if open.is_empty() && (root.name() != "svg" || size.is_some()) => {
                return Err(NOT_AN_IMAGE.into());
            }
            Event::Start(element) if element.name() == "style" => {
                let sheet = text_within(&mut events)?;
                if is_inert(&sheet) {
                    _ = write!(clean, "<style>{}</style>", escape_text(sheet));
                }
            }
            Event::Start(element) if is_drawing(element.name()) => {
                let name = if element.name() == "a" { "g" } else { element.name() };
                _ = write!(clean, "<{name}");
                if open.is_empty() {
                    size = Some(root(&element, &mut clean)?);
                }
                attributes(&element, limits, &mut clean)?;
                open.push(name.to_owned());
            }
            Event::Start(_) => events.skip()?,
            Event::End => _ = write!(clean, "</{}>", open.pop().unwrap_or_default()),
            Event::Text(text) if !open.is_empty() => clean += &escape_text(text),
            Event::Text(_) => {}
        }
    }
    Ok((clean, size.ok_or(NOT_AN_IMAGE)?))
}

fn is_drawing(name: &str) -> bool {
    ELEMENTS.contains(&name)
        || name.starts_with("fe") && name.bytes().all(|it| it.is_ascii_alphabetic())
}

fn text_within(events: &mut Events<'_>) -> Result<String, Failure> {
    let (depth, mut text) = (events.depth, String::new());
    while let Some(event) = events.next_within(depth)? {
        if let Event::Text(piece) = event {
            text += &piece;
        }
    }
    Ok(text)
}

/// Writes what the outermost element needs to stand alone and to scale, and gives its size.
fn root(element: &Element<'_>, clean: &mut String) -> Result<Size, Failure> {
    let view = element.attribute("viewBox")?;
    let numbers = view.iter().flat_map(|it| it.split([' ', ',']).filter_map(leading_number));
    let in_view: Vec<f64> = numbers.skip(2).collect();
    let [width, height] =
        [element.attribute("width")?, element.attribute("height")?].map(|it| pixels(&it?));
    let [width, height] = match (width, height, &in_view[..]) {
        (Some(width), Some(height), _) => [width, height],
        (Some(width), None, &[across, down]) => [width, width * down / across],
        (None, Some(height), &[across, down]) => [height * across / down, height],
        (None, None, &[across, down]) => [across, down],
        _ => return Err("it has neither a size nor a viewBox".into()),
    };
    let size = Size::new(width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL);
    if !size.is_valid() || width * height == 0.0 {
        return Err("its size is out of range".into());
    }
    *clean += NAMESPACES;
    if view.is_none() {
        _ = write!(clean, r#" viewBox="0 0 {width} {height}""#);
    }
    Ok(size)
}

/// An absolute length.
fn pixels(length: &str) -> Option<f64> {
    let unit = match length.trim().trim_start_matches(|c: char| c.is_ascii_digit() || c == '.') {
        "" | "px" => 1.0,
        "pt" => 96.0 / 72.0,
        "pc" | "em" => 16.0,
        "mm" => 96.0 / 25.4,
        "cm" => 96.0 / 2.54,
        "in" => 96.0,
        _ => return None,
    };
    Some(leading_number(length)? * unit)
}

/// Writes the harmless attributes, and ends the tag.
fn attributes(element: &Element<'_>, limits: &Limits, clean: &mut String) -> Result<(), Failure> {
    let mut has_link = false;
    for (name, value) in element.attributes()? {
        let is_link =
            name.rsplit(':').next().is_some_and(|local| local.eq_ignore_ascii_case("href"));
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let is_handler = name.to_ascii_lowercase().starts_with("on");
        if is_link && !has_link && element.name() != "a" && is_within(&value, element, limits)? {
            has_link = true;
            _ = write!(clean, r#" xlink:href="{}""#, escape_attribute(value));
        } else if (is_plain || name == "xml:space")
            && !is_link
            && !is_handler
            && name != "xmlns"
            && is_inert(&value)
        {
            _ = write!(clean, r#" {name}="{}""#, escape_attribute(value));
        }
    }
    clean.push('>');
    Ok(())
}

/// Whether a link leads to a part of the image, or holds pixels that are within the limit.
fn is_within(link: &str, element: &Element<'_>, limits: &Limits) -> Result<bool, Failure> {
    let Some((kind, data)) = link.split_once(";base64,").filter(|_| element.name() == "image")
    else {
        return Ok(link.starts_with('#'));
    };
    let is_raster =
        ["png", "jpeg", "jpg", "gif"].map(Some).contains(&kind.strip_prefix("data:image/"));
    let bytes = STANDARD.decode(data.replace(char::is_whitespace, "")).unwrap_or_default();
    Ok(is_raster && raster_size(&bytes, limits)?.is_some())
}

/// Whether CSS refers to nothing outside the image. An escape could spell anything.
fn is_inert(css: &str) -> bool {
    let css = css.to_ascii_lowercase();
    let is_local = |target: &str| target.trim_start_matches([' ', '"', '\'']).starts_with('#');
    let loaders = ["\\", "@import", "src(", "image(", "image-set(", "expression(", "javascript:"];
    css.split("url(").skip(1).all(is_local) && !loaders.iter().any(|word| css.contains(word))
}
