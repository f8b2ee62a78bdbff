//! The HTML of browsers, as Mermaid and yEd have it in labels: styled lines, whatever the tags.

use dag_layout::diagram::{Line, RunStyle};
use quick_xml::events::BytesStart;

use super::paragraph::Paragraph;
use super::{attributes, is_text_tag};
use crate::ReadError;
use crate::color::from_css;
use crate::reading::{Reading, leading_number};
use crate::text::decode_entities;

/// Tags that stand on lines of their own.
#[rustfmt::skip]
const BLOCKS: [&str; 24] = [
    "blockquote", "body", "caption", "center", "dd", "div", "dl", "dt", "h1", "h2", "h3", "h4", "h5", "h6",
    "head", "hr", "html", "li", "ol", "p", "pre", "table", "tr", "ul",
];
/// Tags within a line, besides those that DOT has.
#[rustfmt::skip]
const INLINE: [&str; 19] = [
    "a", "abbr", "big", "br", "del", "img", "ins", "kbd", "mark", "nobr", "small", "span", "strike", "tbody",
    "td", "th", "thead", "tt", "wbr",
];
/// Tags that hold nothing.
const VOID: [&str; 4] = ["br", "hr", "img", "wbr"];

/// Deeper tags add no style, so that closing one takes no long search.
const DEEPEST: usize = 64;

/// The size that relative sizes start from.
const USUAL_SIZE: f64 = 14.0;

/// An element whose end has not come.
struct Open {
    name: String,
    style: RunStyle,
    items: usize,
}

/// Reads `html`. What is no known tag, such as `a < b` or `Vec<String>`, is text.
pub(crate) fn lines(html: &str, reading: &mut Reading) -> Result<Vec<Line>, ReadError> {
    reading.spend_on_parts(html, b"<")?;
    let (mut text, mut open) = (Paragraph::default(), Vec::<Open>::new());
    let (mut start, mut next) = (0, 0);
    loop {
        let at = html[next..].find('<').map_or(html.len(), |at| next + at);
        let tag = Tag::at(&html[at..]);
        next = at + tag.as_ref().map_or(1, |tag| tag.length);
        if tag.is_none() && at < html.len() {
            continue;
        }
        text.push(&decode_entities(&html[start..at]), open.last().map(|it| &it.style));
        let Some(tag) = tag else { break };
        start = next;
        tag.apply(&mut text, &mut open, reading)?;
    }
    text.end_line();
    Ok(text.into_lines())
}

/// Where the first `<a>` leads.
pub(crate) fn link(html: &str, reading: &mut Reading) -> Option<String> {
    let tag = html
        .match_indices('<')
        .filter_map(|(at, _)| Tag::at(&html[at..]))
        .find(|tag| tag.name == "a")?;
    let url = attributes::Reader::new(&BytesStart::from_content(tag.inside, 1), "", reading)
        .text("href")?;
    reading.link(url)
}

struct Tag<'a> {
    /// In lower case.
    name: String,
    /// The name as written, and the attributes.
    inside: &'a str,
    is_end: bool,
    length: usize,
}

impl<'a> Tag<'a> {
    /// The known tag that `text` starts with.
    fn at(text: &'a str) -> Option<Self> {
        let after = text.strip_prefix('<')?;
        let end = after.find(['<', '>']).filter(|&end| after[end..].starts_with('>'))?;
        let (is_end, inside) =
            after[..end].strip_prefix('/').map_or((false, &after[..end]), |it| (true, it));
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        let name = inside[..inside.len() - rest.len()].to_ascii_lowercase();
        let is_known = BLOCKS.contains(&&*name) || INLINE.contains(&&*name) || is_text_tag(&name);
        let is_sound = rest.trim_matches([' ', '/']).is_empty()
            || rest.starts_with(char::is_whitespace) && rest.contains('=');
        (is_known && is_sound).then_some(Self { name, inside, is_end, length: end + 2 })
    }

    fn apply(
        self,
        text: &mut Paragraph,
        open: &mut Vec<Open>,
        reading: &mut Reading,
    ) -> Result<(), ReadError> {
        let name = self.name.as_str();
        match name {
            // Browsers take `</br>` for a break too.
            "br" => text.break_line(None),
            "img" => reading.warnings.unsupported("<img>"),
            "td" | "th" if self.is_end => text.push(" ", None),
            _ if BLOCKS.contains(&name) => text.end_line(),
            _ => {}
        }
        if self.is_end {
            open.truncate(open.iter().rposition(|it| it.name == name).unwrap_or(open.len()));
            return Ok(());
        }
        if name == "li" {
            let list = open.iter_mut().rfind(|it| matches!(&*it.name, "ol" | "ul"));
            let number = list.filter(|list| list.name == "ol").map(|list| {
                list.items += 1;
                format!("{}. ", list.items)
            });
            text.push(number.as_deref().unwrap_or("• "), None);
        }
        if !VOID.contains(&name) && !self.inside.ends_with('/') && open.len() < DEEPEST {
            let style =
                self.style(open.last().map(|it| it.style.clone()).unwrap_or_default(), reading)?;
            open.push(Open { name: self.name, style, items: 0 });
        }
        Ok(())
    }

    /// The style within this tag, given the one round it.
    fn style(&self, mut style: RunStyle, reading: &mut Reading) -> Result<RunStyle, ReadError> {
        let tag = BytesStart::from_content(self.inside, self.name.len());
        let mut attributes = attributes::Reader::new(&tag, "svg", reading);
        let scaled = |style: &RunStyle, factor: f64| {
            Some((style.size.unwrap_or(USUAL_SIZE) * factor).clamp(4.0, 200.0))
        };
        match self.name.as_str() {
            "h1" | "h2" | "h3" => (style.bold, style.size) = (true, scaled(&style, 1.25)),
            "h4" | "h5" | "h6" | "th" => style.bold = true,
            "big" => style.size = scaled(&style, 1.2),
            "small" => style.size = scaled(&style, 0.8),
            "del" | "strike" => style.strikethrough = true,
            "a" | "ins" => style.underline = true,
            "kbd" | "pre" | "tt" => style = attributes.text_style("code", style)?,
            name if is_text_tag(name) => style = attributes.text_style(name, style)?,
            _ => {}
        }
        let css = attributes.text("style").unwrap_or_default().to_ascii_lowercase();
        for (name, value) in css.split(';').filter_map(|rule| rule.split_once(':')) {
            let (value, number) = (value.trim(), leading_number(value).filter(|it| it.is_finite()));
            match (name.trim(), number) {
                ("color", _) => style.color = from_css(value).or(style.color),
                ("font-weight", _) => {
                    style.bold = value.starts_with("bold") || number >= Some(600.0)
                }
                ("font-style", _) => style.italic = value != "normal",
                ("font-size", Some(ems)) if value.ends_with("em") => {
                    style.size = scaled(&style, ems)
                }
                ("font-size", Some(percent)) if value.ends_with('%') => {
                    style.size = scaled(&style, percent / 100.0)
                }
                // A browser's usual size is 16 pixels.
                ("font-size", Some(pixels)) => {
                    style.size = scaled(&RunStyle::default(), pixels / 16.0)
                }
                _ => {}
            }
        }
        Ok(style)
    }
}
