//! Ids and attribute lists in DOT output.

use dag_layout::diagram::{Annotation, Label};
use dag_layout::{Point, Rect};

use super::labels;
use crate::dot::lexer::keyword;
use crate::sink::Sink;

/// Graphviz refuses a string of more than 16 kB, but takes any number of them joined by `+`.
const LONGEST_STRING: usize = 8_000;

/// Which ids get quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quotes {
    Always,
    WhereNeeded,
}

/// Whether `text` is one name or numeral to DOT's lexer.
pub(super) fn is_bare(text: &str) -> bool {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_name = text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(in_name);
    let number = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let is_numeral = whole.len() + fraction.len() > 0
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    text.len() < LONGEST_STRING && (is_numeral || is_name && keyword(text).is_none())
}

impl Sink<'_> {
    /// An id. DOT cannot end one with a lone backslash, nor have that before a quote or a
    /// line break: there it is doubled.
    pub(super) fn dot_id(&mut self, text: &str, quotes: Quotes) -> &mut Self {
        if quotes == Quotes::WhereNeeded && is_bare(text) {
            return self.text(text);
        }
        self.text("\"");
        if text.len() < LONGEST_STRING && !text.contains(['"', '\\']) {
            return self.text(text).text("\"");
        }
        let (mut in_escape, mut piece_start) = (false, 0);
        for (at, c) in text.char_indices() {
            if !in_escape && at - piece_start >= LONGEST_STRING {
                self.text("\" + \"");
                piece_start = at;
            }
            self.text(if in_escape && matches!(c, '"' | '\n') { "\\" } else { "" });
            self.text(if c == '"' { "\\\"" } else { &text[at..at + c.len_utf8()] });
            in_escape = c == '\\' && !in_escape;
        }
        self.text(if in_escape { "\\\"" } else { "\"" })
    }
}

/// An open `[...]`.
pub(super) struct List<'s, 'a> {
    pub(super) sink: &'s mut Sink<'a>,
    origin: Point,
    quotes: Quotes,
    is_empty: bool,
}

impl<'s, 'a> List<'s, 'a> {
    /// `origin` is the point of the layout that is 0,0 in DOT.
    pub(super) fn open(sink: &'s mut Sink<'a>, origin: Point, quotes: Quotes) -> Self {
        sink.text(" [");
        Self { sink, origin, quotes, is_empty: true }
    }

    pub(super) fn close(self) {
        self.sink.text("];\n");
    }

    /// Writes `key=`.
    pub(super) fn key(&mut self, key: &str) -> &mut Sink<'a> {
        let separator = if std::mem::take(&mut self.is_empty) { "" } else { ", " };
        self.sink.text(separator).text(key).text("=")
    }

    pub(super) fn text(&mut self, key: &str, value: &str) {
        let quotes = self.quotes;
        self.key(key).dot_id(value, quotes);
    }

    pub(super) fn optional(&mut self, key: &str, value: Option<&str>) {
        value.into_iter().for_each(|value| self.text(key, value));
    }

    /// Writes the flag only if it is set.
    pub(super) fn flag(&mut self, key: &str, value: bool) {
        self.optional(key, value.then_some("true"));
    }

    /// Writes the number only if it is not the `default`.
    pub(super) fn number(&mut self, key: &str, value: f64, default: f64) {
        if value != default {
            self.key(key).number(value);
        }
    }

    pub(super) fn inches(&mut self, key: &str, points: f64) {
        self.key(key).text(&super::inches(points).to_string());
    }

    pub(super) fn coordinates(&mut self, point: Point) -> &mut Sink<'a> {
        self.sink.number(point.x - self.origin.x).text(",").number(self.origin.y - point.y)
    }

    pub(super) fn point(&mut self, key: &str, point: Point) {
        self.key(key).text("\"");
        self.coordinates(point).text("\"");
    }

    pub(super) fn rect(&mut self, key: &str, rect: Rect) {
        self.key(key).text("\"");
        self.coordinates(Point::new(rect.left(), rect.bottom())).text(",");
        self.coordinates(Point::new(rect.right(), rect.top())).text("\"");
    }

    /// A label, and under `place_key` the middle of its box.
    pub(super) fn label(
        &mut self,
        key: &str,
        label: Option<&Label>,
        place_key: &str,
        rect: Option<Rect>,
    ) {
        let Some(label) = label else { return };
        if labels::needs_markup(label) {
            self.key(key).text("<").text(&labels::markup(label)).text(">");
        } else {
            self.text(key, &labels::escaped(label));
        }
        rect.into_iter().for_each(|rect| self.point(place_key, rect.center));
    }

    pub(super) fn annotation(&mut self, annotation: &Annotation) {
        let tooltip = annotation.tooltip.as_deref().map(|text| labels::escaped(&text.into()));
        self.optional("tooltip", tooltip.as_deref());
        self.optional(
            "URL",
            labels::harmless_url(annotation).map(|url| url.replace('&', "&amp;")).as_deref(),
        );
        self.optional("target", annotation.target.as_deref());
        self.optional("id", annotation.id.as_deref());
        self.optional("class", annotation.class.as_deref());
    }
}
