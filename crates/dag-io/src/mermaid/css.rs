//! The CSS of `style`, `classDef` and `linkStyle`.

use dag_layout::diagram::{Color, Dash, Fill, Font, Pen};

use crate::ReadError;
use crate::color::from_css;
use crate::reading::{leading_number, length};
use crate::warning::Warnings;

/// Font names are copied into every look, so their length is bounded.
const LONGEST_FONT_NAME: usize = 200;

/// The properties that a statement sets.
#[derive(Clone, Debug, Default)]
pub(super) struct Css {
    fill: Option<Color>,
    stroke: Option<Color>,
    stroke_width: Option<f64>,
    dash: Option<Dash>,
    color: Option<Color>,
    opacity: Option<f64>,
    font_size: Option<f64>,
    family: Option<String>,
    bold: Option<bool>,
    italic: Option<bool>,
}

impl Css {
    /// Reads `fill:#f9f,stroke-width:4px` on top of what is set.
    pub(super) fn read(&mut self, text: &str, warnings: &mut Warnings) -> Result<(), ReadError> {
        // `linkStyle 0 interpolate basis` picks a kind of curve.
        let curve = text
            .strip_prefix("interpolate")
            .map(|it| it.trim_start().split_once(' ').unwrap_or_default());
        let mut rest = curve.map_or(text, |(_, rest)| rest);
        while let Some((name, after)) = rest.split_once(':') {
            // A comma parts properties only where the next has a colon: `rgb(1,2,3)` stays whole.
            let next = after.find(':').and_then(|colon| after[..colon].rfind(','));
            let (value, following) =
                next.map_or((after, ""), |comma| (&after[..comma], &after[comma + 1..]));
            let (name, value) = (
                name.trim(),
                value.trim().trim_end_matches("!important").trim_end_matches([' ', ',']),
            );
            if self.set(name, value)?.is_none() {
                warnings.unsupported_value("style", &format!("{name}:{value}"));
            }
            rest = following;
        }
        if !rest.trim().is_empty() {
            warnings.unsupported_value("style", rest);
        }
        Ok(())
    }

    /// Returns `None` for a property or value that is not known.
    fn set(&mut self, name: &str, value: &str) -> Result<Option<()>, ReadError> {
        let unit = if value.ends_with("em") {
            14.0
        } else if value.ends_with('%') {
            0.14
        } else {
            1.0
        };
        let points =
            || leading_number(value).map(|number| length(name, value, number * unit)).transpose();
        Ok(match name {
            "fill" => from_css(value).map(|color| self.fill = Some(color)),
            "stroke" => from_css(value).map(|color| self.stroke = Some(color)),
            "color" => from_css(value).map(|color| self.color = Some(color)),
            "stroke-width" => points()?.map(|width| self.stroke_width = Some(width)),
            "font-size" => points()?.map(|size| self.font_size = Some(size.max(1.0))),
            "opacity" => leading_number(value).map(|number| {
                self.opacity = Some(if value.ends_with('%') { number / 100.0 } else { number });
            }),
            "stroke-dasharray" => {
                let is_broken = leading_number(value).is_some_and(|stroke| stroke > 0.0);
                self.dash = Some(if is_broken { Dash::Dashed } else { Dash::Solid });
                Some(())
            }
            "font-weight" => {
                self.bold = Some(value.starts_with("bold") || leading_number(value) >= Some(600.0));
                Some(())
            }
            "font-style" => {
                self.italic = Some(value != "normal");
                Some(())
            }
            "font-family" => {
                (value.len() <= LONGEST_FONT_NAME).then(|| self.family = Some(value.into()))
            }
            _ => None,
        })
    }

    pub(super) fn apply(&self, pen: &mut Pen, font: &mut Font, fill: &mut Option<Fill>) {
        *fill = self.fill.map(Fill::Solid).or(fill.take());
        pen.color = self.stroke.unwrap_or(pen.color);
        pen.width = self.stroke_width.unwrap_or(pen.width);
        pen.dash = self.dash.unwrap_or(pen.dash);
        // The text stays as it is, to be readable.
        if let Some(opacity) = self.opacity {
            let fade = |color: &mut Color| color.alpha = (opacity * 255.0) as u8;
            fade(&mut pen.color);
            if let Some(Fill::Solid(color)) =
                fill.as_mut().filter(|it| **it != Fill::Solid(Color::TRANSPARENT))
            {
                fade(color);
            }
        }
        font.color = self.color.unwrap_or(font.color);
        font.size = self.font_size.unwrap_or(font.size);
        font.family = self.family.clone().or(font.family.take());
        font.bold = self.bold.unwrap_or(font.bold);
        font.italic = self.italic.unwrap_or(font.italic);
    }
}
