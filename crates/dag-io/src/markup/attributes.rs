//! The attributes of the tags in an HTML-like label.

use dag_layout::diagram::{Align, Annotation, Cell, Color, Frame, Image, RunStyle, Script, Table};
use dag_layout::{Side, Size};
use quick_xml::events::BytesStart;

use crate::ReadError;
use crate::paint::{self, Style};
use crate::reading::{Reading, leading_number, length};
use crate::text::decode_entities;

/// Font names are copied into every run, so their length is bounded.
const LONGEST_FONT_NAME: usize = 200;

/// Whether a table has rules between all its rows, and all its columns.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    rows: bool,
    columns: bool,
}

impl Rules {
    pub(super) fn apply(self, table: &mut Table) {
        let rows = table.rows.len();
        for (index, row) in table.rows.iter_mut().enumerate() {
            row.rule_after |= self.rows && index + 1 < rows;
            for cell in row.cells.iter_mut().rev().skip(1) {
                cell.rule_after |= self.columns;
            }
        }
    }
}

/// Gives meaning to the attributes of one tag.
pub(super) struct Reader<'a> {
    tag: &'a BytesStart<'a>,
    scheme: &'a str,
    reading: &'a mut Reading,
}

impl<'a> Reader<'a> {
    pub(super) fn new(tag: &'a BytesStart<'a>, scheme: &'a str, reading: &'a mut Reading) -> Self {
        Self { tag, scheme, reading }
    }

    pub(super) fn table(&mut self) -> Result<(Table, Rules), ReadError> {
        let mut table = Table::default();
        table.frame = self.frame()?;
        table.cell_border = self.length("cellborder")?;
        table.cell_spacing = self.length("cellspacing")?.unwrap_or(table.cell_spacing);
        let [rows, columns] = ["rows", "columns"].map(|name| self.word(name) == "*");
        Ok((table, Rules { rows, columns }))
    }

    pub(super) fn cell(&mut self) -> Result<Cell, ReadError> {
        let mut cell = Cell::default();
        cell.frame = self.frame()?;
        cell.column_span = self.span("colspan");
        cell.row_span = self.span("rowspan");
        cell.align =
            (self.word("align") != "text").then(|| self.align("align").unwrap_or_default());
        cell.vertical_align = self.align("valign").unwrap_or_default();
        Ok(cell)
    }

    pub(super) fn image(&self) -> Image {
        let mut image = Image::default();
        image.name = self.text("src").unwrap_or_default();
        image.stretch = paint::stretch(&self.word("scale")).unwrap_or_default();
        image
    }

    /// The style within the text tag `name`, given the one round it.
    pub(super) fn text_style(
        &mut self,
        name: &str,
        mut style: RunStyle,
    ) -> Result<RunStyle, ReadError> {
        match name {
            "b" | "strong" => style.bold = true,
            "i" | "em" => style.italic = true,
            "u" => style.underline = true,
            "o" => style.overline = true,
            "s" => style.strikethrough = true,
            "sub" => style.script = Some(Script::Sub),
            "sup" => style.script = Some(Script::Super),
            "code" => style.family = Some("monospace".into()),
            _ => {
                let family = self.text("face").filter(|name| name.len() <= LONGEST_FONT_NAME);
                style.family = family.or(style.family);
                style.size = self.length("point-size")?.map(|size| size.max(1.0)).or(style.size);
                style.color = self.color("color").or(style.color);
            }
        }
        Ok(style)
    }

    pub(super) fn align(&self, name: &str) -> Option<Align> {
        match self.word(name).as_str() {
            "left" | "top" => Some(Align::Start),
            "center" | "middle" => Some(Align::Center),
            "right" | "bottom" => Some(Align::End),
            _ => None,
        }
    }

    fn frame(&mut self) -> Result<Frame, ReadError> {
        let style = Style::parse(&self.word("style"), &mut self.reading.warnings);
        let bands = paint::bands(&self.word("bgcolor"), self.scheme, &mut self.reading.warnings);
        let angle = leading_number(&self.word("gradientangle")).filter(|angle| angle.is_finite());
        let sides = self.word("sides");
        let mut frame = Frame::default();
        frame.port = self.text("port");
        frame.border = self.length("border")?;
        frame.sides = (!sides.is_empty()).then(|| {
            let letters = Side::ALL.into_iter().zip("trbl".chars());
            letters.filter(|&(_, letter)| sides.contains(letter)).map(|(side, _)| side).collect()
        });
        frame.color = self.color("color");
        (frame.dash, frame.rounded, frame.invisible) = (style.dash, style.rounded, style.invisible);
        frame.fill = paint::fill(bands, style.pattern, angle.unwrap_or(0.0));
        frame.padding = self.length("cellpadding")?;
        let (width, height) = (self.length("width")?, self.length("height")?);
        frame.min_size = Size::new(width.unwrap_or(0.0), height.unwrap_or(0.0));
        frame.fixed_size = self.word("fixedsize") == "true";
        frame.annotation = self.annotation();
        Ok(frame)
    }

    fn annotation(&mut self) -> Option<Box<Annotation>> {
        let mut annotation = Annotation::default();
        annotation.tooltip = self.text("tooltip").or_else(|| self.text("title"));
        annotation.url = self.text("href").and_then(|url| self.reading.link(url));
        annotation.target = self.text("target");
        annotation.id = self.text("id");
        (annotation != Annotation::default()).then(|| Box::new(annotation))
    }

    pub(super) fn text(&self, name: &str) -> Option<String> {
        let mut attributes = self.tag.html_attributes();
        // Looking for repeated names would take quadratic time.
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|attribute| attribute.key.0.eq_ignore_ascii_case(name))?;
        Some(decode_entities(&found.value).into_owned()).filter(|text| !text.is_empty())
    }

    /// The value in lower case, or the empty string.
    fn word(&self, name: &str) -> String {
        self.text(name).unwrap_or_default().trim().to_ascii_lowercase()
    }

    fn color(&mut self, name: &str) -> Option<Color> {
        paint::color(&self.text(name)?, self.scheme, &mut self.reading.warnings)
    }

    fn length(&mut self, name: &str) -> Result<Option<f64>, ReadError> {
        let Some(written) = self.text(name) else { return Ok(None) };
        let number = leading_number(&written);
        if number.is_none() {
            self.reading.warnings.unsupported_value(name, &written);
        }
        number
            .map(|points| length(name, &written, self.reading.not_negative(name, points)))
            .transpose()
    }

    fn span(&mut self, name: &str) -> u16 {
        let Some(written) = self.text(name) else { return 1 };
        let span = leading_number(&written).filter(|span| (1.0..=u16::MAX.into()).contains(span));
        if span.is_none() {
            self.reading.warnings.unsupported_value(name, &written);
        }
        span.map_or(1, |span| span as u16)
    }
}
