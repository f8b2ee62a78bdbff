//! The labels of `shape=record`: `a | { <port> b | c }`.

use std::fmt::Write;

use dag_layout::diagram::{Field, Label};

use super::escapes::{self, Names};
use crate::ReadError;
use crate::reading::Reading;

/// How deep braces may nest: far beyond use, and shallow enough for JSON to carry.
const DEEPEST: usize = 32;

/// A field being read.
#[derive(Default)]
struct Draft {
    port: Option<String>,
    /// With the escapes that are not the record's own still in it.
    text: String,
    /// Spaces part words, but runs of them count once, and not at all at the ends.
    space_pending: bool,
    /// The fields between its braces.
    inner: Option<Vec<Field>>,
}

impl Draft {
    fn push(&mut self, c: char) {
        if std::mem::take(&mut self.space_pending) && !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text.push(c);
    }

    fn finish(self, names: &Names<'_>, reading: &mut Reading) -> Result<Field, ReadError> {
        let label = match self.inner {
            Some(fields) => Label::Record(fields),
            None => escapes::label(&names.substitute(&self.text, reading)?, reading)?,
        };
        Ok(Field::new(self.port, label))
    }
}

/// The record that `text` describes, or `None` if its braces or ports make no sense.
pub(super) fn parse(
    text: &str,
    names: &Names<'_>,
    reading: &mut Reading,
) -> Result<Option<Label>, ReadError> {
    reading.spend_on_parts(text, b"|{")?;
    let (mut fields, mut draft) = (Vec::new(), Draft::default());
    // For each open brace, the fields before it and the field that it belongs to.
    let mut outer: Vec<(Vec<Field>, Draft)> = Vec::new();
    let mut chars = text.chars();
    // Graphviz closes the braces that are still open at the end.
    while let Some(c) = chars.next().or((!outer.is_empty()).then_some('}')) {
        match c {
            _ if c.is_ascii_whitespace() => draft.space_pending = true,
            '|' => fields.push(std::mem::take(&mut draft).finish(names, reading)?),
            '}' => {
                let Some((before, owner)) = outer.pop() else {
                    // Graphviz stops at a brace too many, which is harmless if nothing follows.
                    let only_braces = chars.all(|c| c == '}' || c.is_ascii_whitespace());
                    if only_braces { break } else { return Ok(None) }
                };
                fields.push(std::mem::replace(&mut draft, owner).finish(names, reading)?);
                draft.inner = Some(std::mem::replace(&mut fields, before));
            }
            _ if draft.inner.is_some() => return Ok(None),
            '{' if !draft.text.is_empty() || outer.len() == DEEPEST => return Ok(None),
            '{' => outer.push((std::mem::take(&mut fields), std::mem::take(&mut draft))),
            '<' => match port_name(&mut chars) {
                Some(name) if draft.port.is_none() => draft.port = Some(name),
                _ => return Ok(None),
            },
            '\\' => {
                draft.push(c);
                draft.text.extend(chars.next());
            }
            _ => draft.push(c),
        }
    }
    fields.push(draft.finish(names, reading)?);
    Ok(Some(Label::Record(fields)))
}

/// The record that an HTML-like label describes, whose `field`s are markup. Braces and bars within
/// tags and tables are text. `None` if there are no others, or if they make no sense.
pub(super) fn parse_markup(
    markup: &str,
    mut field: impl FnMut(&str) -> Result<Label, ReadError>,
) -> Result<Option<Label>, ReadError> {
    let (mut fields, mut outer) = (Vec::new(), Vec::new());
    let (mut text, mut inner) = (String::new(), None);
    let mut finish = |text: &mut String, inner: Option<Vec<Field>>| {
        let label = inner.map_or_else(|| field(text.trim()), |inner| Ok(Label::Record(inner)));
        text.clear();
        label.map(|label| Field::new(None, label))
    };
    let (mut rest, mut tables, mut has_fields) = (markup, 0_usize, false);
    while let Some(c) = rest.chars().next().or((!outer.is_empty()).then_some('}')) {
        let length =
            if c == '<' { rest.find('>').map_or(rest.len(), |end| end + 1) } else { c.len_utf8() };
        let (piece, after) = rest.split_at(length.min(rest.len()));
        rest = after;
        match c {
            '<' => {
                let starts = |name: &str| {
                    piece.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name))
                };
                tables = (tables + usize::from(starts("<table")))
                    .saturating_sub(starts("</table").into());
                text += piece;
            }
            _ if tables > 0 && !piece.is_empty() => text += piece,
            '\\' if rest.starts_with(['|', '{', '}', ' ']) => {
                _ = write!(text, "&#{};", rest.as_bytes()[0]);
                rest = &rest[1..];
            }
            '|' => fields.push(finish(&mut text, inner.take())?),
            '{' if inner.is_some() || has_words(&text) || outer.len() == DEEPEST => {
                return Ok(None);
            }
            '{' => outer.push(std::mem::take(&mut fields)),
            '}' => {
                let Some(before) = outer.pop() else { return Ok(None) };
                fields.push(finish(&mut text, inner.take())?);
                inner = Some(std::mem::replace(&mut fields, before));
            }
            _ if inner.is_some() && !c.is_whitespace() => return Ok(None),
            _ => text += piece,
        }
        has_fields |= tables == 0 && matches!(c, '|' | '{' | '\\');
    }
    if !has_fields {
        return Ok(None);
    }
    fields.push(finish(&mut text, inner)?);
    Ok(Some(Label::Record(fields)))
}

/// Whether there is more to `markup` than tags and white space.
fn has_words(markup: &str) -> bool {
    markup.split('<').any(|piece| !piece.split_once('>').map_or(piece, |it| it.1).trim().is_empty())
}

/// Reads up to and including `>`.
fn port_name(chars: &mut std::str::Chars<'_>) -> Option<String> {
    let mut name = String::new();
    loop {
        match chars.next()? {
            '>' => return Some(name.trim().to_owned()),
            '<' | '{' | '}' | '|' => return None,
            '\\' => name.push(chars.next()?),
            c => name.push(c),
        }
    }
}
