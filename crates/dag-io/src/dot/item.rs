//! Typed access to the attributes of one graph, cluster, node or edge.
//!
//! A value that makes no sense is passed over with a warning, and a negative one counts as 0, as
//! in Graphviz. A number that is too large, or not finite, is an error.

use dag_layout::Size;
use dag_layout::diagram::{Align, Annotation, Band, Color, Fill, Font, Label, Pen};

use super::attributes::{Attributes, Key, Value};
use super::escapes::{self, Names};
use crate::paint::{self, Style};
use crate::reading::{Reading, leading_number, length};
use crate::text::{decode_entities, plain_text};
use crate::{ReadError, markup};

pub(super) const POINTS_PER_INCH: f64 = 72.0;

/// What `style=filled` gives when no colour is named.
pub(super) const LIGHT_GREY: Color = Color::rgb(211, 211, 211);

pub(super) struct Item<'a> {
    pub(super) attributes: Attributes<'a>,
    pub(super) names: Names<'a>,
    pub(super) reading: &'a mut Reading,
}

impl<'a> Item<'a> {
    pub(super) fn new(
        attributes: Attributes<'a>,
        names: Names<'a>,
        reading: &'a mut Reading,
    ) -> Result<Self, ReadError> {
        reading.spend(attributes.size)?;
        Ok(Self { attributes, names, reading })
    }

    /// The value, or the empty string.
    pub(super) fn text(&self, key: Key) -> &'a str {
        self.attributes.get(key).map_or("", |value| value.text)
    }

    /// The value as `parse` reads it, trimmed and in lower case.
    #[inline]
    pub(super) fn parse<T>(
        &mut self,
        key: Key,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let value = self.attributes.get(key)?;
        let parsed = parse(&value.text.trim().to_ascii_lowercase());
        if parsed.is_none() {
            self.reading.warnings.unsupported_value(key.name(), value.text);
        }
        parsed
    }

    pub(super) fn flag(&mut self, key: Key) -> Option<bool> {
        self.parse(key, boolean)
    }

    /// A finite number.
    pub(super) fn number(&mut self, key: Key) -> Result<Option<f64>, ReadError> {
        self.checked(key, |value, number, _| match number.is_finite() {
            true => Ok(number),
            false => Err(ReadError::invalid(key.name(), value, "a finite number")),
        })
    }

    /// A length in points, where `unit` points are written as 1.
    pub(super) fn length(&mut self, key: Key, unit: f64) -> Result<Option<f64>, ReadError> {
        self.checked(key, |value, number, reading| {
            length(key.name(), value, reading.not_negative(key.name(), number) * unit)
        })
    }

    pub(super) fn whole(&mut self, key: Key) -> Result<Option<u32>, ReadError> {
        self.checked(key, |value, number, reading| {
            let number = reading.not_negative(key.name(), number);
            reading.whole(key.name(), value, number)
        })
    }

    #[inline]
    fn checked<T>(
        &mut self,
        key: Key,
        check: impl FnOnce(&str, f64, &mut Reading) -> Result<T, ReadError>,
    ) -> Result<Option<T>, ReadError> {
        let Some((value, number)) = self.attributes.get(key).zip(self.parse(key, leading_number))
        else {
            return Ok(None);
        };
        check(value.text, number, self.reading).map(Some).map_err(|error| error.at(value.offset))
    }

    /// `x,y`, or one number for both, in inches.
    pub(super) fn size(&mut self, key: Key) -> Result<Option<Size>, ReadError> {
        self.checked(key, |value, x, reading| {
            let y = value.split_once(',').and_then(|(_, y)| leading_number(y)).unwrap_or(x);
            let [x, y] =
                [x, y].map(|inches| reading.not_negative(key.name(), inches) * POINTS_PER_INCH);
            let [x, y] = [x, y].map(|points| length(key.name(), value, points));
            Ok(Size::new(x?, y?))
        })
    }

    /// `labelloc` or `labeljust`, of which Graphviz reads the first letter.
    pub(super) fn align(&mut self, key: Key) -> Option<Align> {
        self.parse(key, |text| match text.chars().next()? {
            't' | 'l' => Some(Align::Start),
            'c' | 'm' => Some(Align::Center),
            'b' | 'r' => Some(Align::End),
            _ => None,
        })
    }

    pub(super) fn style(&mut self) -> Style {
        Style::parse(self.text(Key::Style), &mut self.reading.warnings)
    }

    /// The colour list in the first of `keys` that is set.
    pub(super) fn bands(&mut self, keys: &[Key]) -> Vec<Band> {
        let Some(value) = self.attributes.first(keys) else { return Vec::new() };
        paint::bands(value.text, self.text(Key::ColorScheme), &mut self.reading.warnings)
    }

    pub(super) fn color(&mut self, keys: &[Key]) -> Option<Color> {
        self.bands(keys).first().map(|band| band.color)
    }

    /// The fill that the first of `keys` names. If none does, the `usual` one, or light grey in a
    /// filled style.
    pub(super) fn fill(
        &mut self,
        usual: Option<Fill>,
        keys: &[Key],
        style: Style,
    ) -> Result<Option<Fill>, ReadError> {
        let angle = self.number(Key::GradientAngle)?.unwrap_or(0.0);
        let fill = paint::fill(self.bands(keys), style.pattern, angle);
        Ok(fill.or(usual).or(style.filled.then_some(Fill::Solid(LIGHT_GREY))))
    }

    /// `pen`, with what the attributes change.
    pub(super) fn pen(
        &mut self,
        mut pen: Pen,
        colors: &[Key],
        style: Style,
    ) -> Result<Pen, ReadError> {
        let in_style = style.pen_width.map(|width| self.reading.not_negative("line width", width));
        let in_style = in_style.map(|width| length("setlinewidth", &width.to_string(), width));
        pen.color = self.color(colors).unwrap_or(pen.color);
        pen.width = self.length(Key::PenWidth, 1.0)?.or(in_style.transpose()?).unwrap_or(pen.width);
        pen.dash = style.dash;
        Ok(pen)
    }

    pub(super) fn font(&mut self, usual: Font) -> Result<Font, ReadError> {
        self.font_over(usual, [Key::FontName, Key::FontSize, Key::FontColor])
    }

    /// `font`, with what the attributes for its family, size and colour change.
    pub(super) fn font_over(&mut self, mut font: Font, keys: [Key; 3]) -> Result<Font, ReadError> {
        let [family, size, color] = keys;
        font.family = self.attributes.get(family).map(|name| name.text.to_owned()).or(font.family);
        font.size = self.length(size, 1.0)?.map_or(font.size, |size| size.max(1.0));
        font.color = self.color(&[color]).unwrap_or(font.color);
        Ok(font)
    }

    /// A text or HTML-like label, unless it is empty.
    #[inline]
    pub(super) fn label(&mut self, key: Key) -> Result<Option<Label>, ReadError> {
        self.attributes.get(key).map(|value| self.label_from(value)).transpose()
    }

    pub(super) fn label_from(&mut self, value: Value<'_>) -> Result<Label, ReadError> {
        let label = if value.html {
            let escape =
                |markup: &mut String, name: &str| *markup += &htmlize::escape_all_quotes(name);
            let scheme = self.text(Key::ColorScheme);
            let markup = self.names.substitute_as(value.text, self.reading, escape);
            markup.and_then(|markup| markup::parse(&markup, scheme, self.reading))
        } else {
            let text = self.names.substitute(value.text, self.reading);
            text.and_then(|text| escapes::label(&text, self.reading))
        };
        label.map_err(|error| error.at(value.offset))
    }

    /// The tooltip and link in the first of `tooltips` and `urls` that are set.
    pub(super) fn link(&mut self, tooltips: &[Key], urls: &[Key]) -> Result<Annotation, ReadError> {
        let mut annotation = Annotation::default();
        if let Some(tooltip) = self.expanded(tooltips)? {
            let lines = escapes::label(&tooltip, self.reading)?;
            annotation.tooltip = Some(plain_text(&lines).into_owned());
        }
        if let Some(url) = self.expanded(urls)? {
            annotation.url = self.reading.link(decode_entities(&url).into_owned());
            annotation.target = self.expanded(&[Key::Target])?;
        }
        Ok(annotation)
    }

    /// The tooltip, link, id and class.
    pub(super) fn annotation(&mut self) -> Result<Annotation, ReadError> {
        let urls = [Key::EdgeUrl, Key::EdgeHref, Key::Url, Key::Href];
        let mut annotation = self.link(&[Key::Tooltip, Key::EdgeTooltip], &urls)?;
        annotation.id = self.expanded(&[Key::Id])?;
        annotation.class = self.expanded(&[Key::Class])?;
        Ok(annotation)
    }

    #[inline]
    fn expanded(&mut self, keys: &[Key]) -> Result<Option<String>, ReadError> {
        let Some(value) = self.attributes.first(keys) else { return Ok(None) };
        let label = match self.attributes.get(Key::Label).filter(|label| label.text != "\\N") {
            Some(label) => label.text,
            None => self.names.node.unwrap_or_default(),
        };
        let names = Names { label: Some(label), ..self.names };
        Ok(Some(names.substitute(value.text, self.reading)?.into_owned()))
    }
}

/// DOT's truth values, given in lower case.
pub(crate) fn boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "yes" => Some(true),
        "false" | "no" | "none" => Some(false),
        _ => text.parse::<i64>().ok().map(|number| number != 0),
    }
}
