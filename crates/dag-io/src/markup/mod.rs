//! HTML-like labels: styled text and tables, as DOT has them.

mod attributes;
pub(crate) mod html;
mod paragraph;

use dag_layout::diagram::{Align, Cell, Image, Label, Row, RunStyle, Table};
use quick_xml::events::{BytesStart, Event};

use self::paragraph::Paragraph;
use crate::ReadError;
use crate::reading::Reading;
use crate::text::decode_entities;

/// How deep tables may nest: far beyond use, and shallow enough for JSON to carry.
const DEEPEST_TABLE: usize = 16;

/// Reads the markup of one label, where `scheme` is the colour scheme in force. Markup that makes
/// no sense gives a warning and its bare text.
pub(crate) fn parse(markup: &str, scheme: &str, reading: &mut Reading) -> Result<Label, ReadError> {
    reading.spend_on_parts(markup, b"<")?;
    let mut parser = Parser {
        reading,
        scheme,
        styles: Vec::new(),
        content: Content::default(),
        tables: Vec::new(),
    };
    match parser.run(markup) {
        Ok(label) => Ok(label),
        Err(Fault::Fatal(error)) => Err(error),
        Err(Fault::Malformed(what)) => {
            reading.warnings.unsupported(&format!("HTML label with {what} (its text is shown)"));
            let pieces =
                markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |p| p.1));
            let words: Vec<&str> = pieces.flat_map(str::split_whitespace).collect();
            Ok(decode_entities(&words.join(" ")).into_owned().into())
        }
    }
}

/// Tags may differ in letter case, and people write `<br>` and `R&D`.
fn lenient_reader(markup: &str) -> quick_xml::Reader<&[u8]> {
    let mut reader = quick_xml::Reader::from_str(markup);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends) = (false, true);
    (config.allow_dangling_amp, config.expand_empty_elements) = (true, true);
    reader
}

enum Fault {
    Malformed(&'static str),
    Fatal(ReadError),
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        Self::Fatal(error)
    }
}

/// What a label or a cell holds so far: text, a table or an image.
#[derive(Default)]
struct Content {
    text: Paragraph,
    table: Option<Table>,
    image: Option<Image>,
}

impl Content {
    fn finish(self) -> Result<Label, Fault> {
        match self.table {
            None => Ok(match self.image {
                None => self.text.finish(),
                Some(image) if self.text.is_blank() => Label::Image(image.into()),
                Some(_) => return Err(Fault::Malformed("text beside an image")),
            }),
            Some(table) if self.text.is_blank() => Ok(table.into()),
            Some(_) => Err(Fault::Malformed("text beside a table")),
        }
    }
}

struct OpenTable {
    table: Table,
    /// From `ROWS="*"` and `COLUMNS="*"`.
    rules: attributes::Rules,
    cell: Option<Cell>,
    /// The content that the table stands in.
    outer: Content,
}

struct Parser<'a> {
    reading: &'a mut Reading,
    scheme: &'a str,
    /// The style within each open text tag.
    styles: Vec<RunStyle>,
    content: Content,
    tables: Vec<OpenTable>,
}

impl Parser<'_> {
    fn run(&mut self, markup: &str) -> Result<Label, Fault> {
        let mut reader = lenient_reader(markup);
        loop {
            match reader.read_event().map_err(|_| Fault::Malformed("a broken tag"))? {
                Event::Start(tag) => self.open(&tag)?,
                Event::End(tag) => self.close(&tag.name().0.to_ascii_lowercase())?,
                Event::Text(text) => self.text(&text)?,
                Event::CData(text) => self.text(&text)?,
                Event::GeneralRef(name) => self.text(&decode_entities(&format!("&{};", &*name)))?,
                Event::Eof if self.tables.is_empty() => {
                    return std::mem::take(&mut self.content).finish();
                }
                Event::Eof => return Err(Fault::Malformed("an unclosed table")),
                _ => {}
            }
        }
    }

    fn text(&mut self, text: &str) -> Result<(), Fault> {
        if self.tables.last().is_none_or(|table| table.cell.is_some()) {
            self.content.text.push(text, self.styles.last());
        } else if !text.trim().is_empty() {
            return Err(Fault::Malformed("text outside a cell"));
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), Fault> {
        let name = tag.name().0.to_ascii_lowercase();
        let mut attributes = attributes::Reader::new(tag, self.scheme, self.reading);
        match name.as_str() {
            "br" => self.content.text.break_line(attributes.align("align")),
            "table" if self.tables.len() == DEEPEST_TABLE => {
                return Err(Fault::Malformed("tables nested too deep"));
            }
            "table" => {
                let (table, rules) = attributes.table()?;
                let outer = std::mem::take(&mut self.content);
                self.tables.push(OpenTable { table, rules, cell: None, outer });
            }
            "tr" => between_cells(&mut self.tables)?.table.rows.push(Row::default()),
            "td" => {
                between_cells(&mut self.tables)?.cell = Some(attributes.cell()?);
                self.content.text.default_align =
                    attributes.align("balign").unwrap_or(Align::Center);
            }
            "hr" | "vr" => match between_cells(&mut self.tables)?.table.rows.last_mut() {
                Some(row) if name == "hr" => row.rule_after = true,
                Some(row) => row.cells.iter_mut().rev().take(1).for_each(|c| c.rule_after = true),
                None => {}
            },
            "img" => self.content.image = Some(attributes.image()),
            _ if is_text_tag(&name) => {
                let outer = self.styles.last().cloned().unwrap_or_default();
                self.styles.push(attributes.text_style(&name, outer)?);
            }
            _ => self.reading.warnings.unsupported_value("tag", &name),
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Fault> {
        match name {
            "td" => {
                let open = self.tables.last_mut().ok_or(MISPLACED)?;
                let mut cell = open.cell.take().ok_or(MISPLACED)?;
                cell.label = std::mem::take(&mut self.content).finish()?;
                open.table.rows.last_mut().ok_or(MISPLACED)?.cells.push(cell);
            }
            "table" => {
                let open = self.tables.pop_if(|open| open.cell.is_none()).ok_or(MISPLACED)?;
                let OpenTable { mut table, rules, outer, .. } = open;
                rules.apply(&mut table);
                self.content = outer;
                let in_cell = self.tables.last().is_none_or(|open| open.cell.is_some());
                if self.content.table.replace(table).is_some() || !in_cell {
                    return Err(MISPLACED);
                }
            }
            _ if is_text_tag(name) => drop(self.styles.pop()),
            _ => {}
        }
        Ok(())
    }
}

const MISPLACED: Fault = Fault::Malformed("a misplaced table, row or cell");

/// The innermost table, which must have no cell open.
fn between_cells(tables: &mut [OpenTable]) -> Result<&mut OpenTable, Fault> {
    tables.last_mut().filter(|open| open.cell.is_none()).ok_or(MISPLACED)
}

/// Whether the tag of this lower-case name styles the text within it.
fn is_text_tag(name: &str) -> bool {
    matches!(name, "font" | "b" | "strong" | "i" | "em" | "u" | "o" | "s" | "sub" | "sup" | "code")
}
