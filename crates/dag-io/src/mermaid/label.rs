//! Mermaid's text: entity codes, a little HTML, and Markdown strings.

use dag_layout::diagram::Label;

use crate::ReadError;
use crate::markup::html;
use crate::reading::Reading;
use crate::text::label_from_lines;
use crate::wrap::wrap;

/// The width at which text wraps, in ems. Mermaid's is 12.5, but we measure less exactly.
pub(super) const WIDEST: f64 = 14.0;
/// A title has the width of its subgraph to fill.
pub(super) const WIDEST_TITLE: f64 = 30.0;

/// Reads a text, with or without its quotes, and wraps it at `widest`.
pub(super) fn label(text: &str, widest: f64, reading: &mut Reading) -> Result<Label, ReadError> {
    let text = text.trim();
    // Words may follow the closing quote.
    let unquoted =
        text.strip_prefix('"').and_then(|it| it.split_once('"')).map(|(a, b)| [a, b].concat());
    let text = unquoted.as_deref().map_or(text, str::trim);
    if text.len() as f64 <= widest && !text.contains(['<', '&', '#', '`', '\n', '\\', ':']) {
        return Ok(text.into());
    }
    let markdown = text.strip_prefix('`').and_then(|text| text.strip_suffix('`'));
    let mut emphasis = Emphasis::default();
    let mut rest = markdown.unwrap_or(text).trim();
    let mut html = String::with_capacity(rest.len());
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let after_word = html.ends_with(char::is_alphanumeric);
        let (replacement, taken) = match c {
            '\n' if after.trim_start_matches([' ', '\t']).starts_with("%%") => {
                ("", 1 + after.find('\n').unwrap_or(after.len()))
            }
            '\n' => ("<br/>", rest.len() - after.trim_start().len()),
            '\\' if after.starts_with('n') => ("<br/>", 2),
            '#' if is_entity(after) && !html.ends_with('&') => {
                (if after.starts_with(|c: char| c.is_ascii_digit()) { "&#" } else { "&" }, 1)
            }
            '*' | '_' if markdown.is_some() => emphasis.toggle(rest, after_word),
            'f' if !after_word && is_icon(rest) => {
                reading.warnings.unsupported("icons");
                ("", rest.find(|c: char| c.is_whitespace() || c == '<').unwrap_or(rest.len()))
            }
            _ => (&rest[..c.len_utf8()], c.len_utf8()),
        };
        html.push_str(replacement);
        rest = &rest[taken..];
    }
    reading.spend_on_parts(text, b" ")?;
    Ok(label_from_lines(wrap(&html::lines(&html, reading)?, widest)))
}

/// Which of Markdown's marks are open.
#[derive(Default)]
struct Emphasis {
    bold: bool,
    italic: bool,
}

impl Emphasis {
    /// What stands for the `*` or `_` that starts `rest`, and how many bytes that takes.
    fn toggle<'a>(&mut self, rest: &'a str, after_word: bool) -> (&'a str, usize) {
        let (open, tags, width) = match rest.starts_with("**") || rest.starts_with("__") {
            true => (&mut self.bold, ["<b>", "</b>"], 2),
            false => (&mut self.italic, ["<i>", "</i>"], 1),
        };
        let (mark, after) = rest.split_at(width);
        let in_word =
            mark.starts_with('_') && after_word && after.starts_with(char::is_alphanumeric);
        if in_word || !*open && (after.starts_with(' ') || !after.contains(mark)) {
            return (mark, width);
        }
        (tags[usize::from(std::mem::replace(open, !*open))], width)
    }
}

/// Whether `text` starts like the `quot;` of `#quot;`.
fn is_entity(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    after.len() < text.len() && after.starts_with(';')
}

fn is_icon(text: &str) -> bool {
    ["fa:fa-", "fab:fa-", "fas:fa-", "far:fa-", "fal:fa-", "fak:fa-"]
        .iter()
        .any(|prefix| text.starts_with(prefix))
}
