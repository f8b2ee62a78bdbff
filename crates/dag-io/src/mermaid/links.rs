//! Mermaid's links: `-->`, `-.-`, `<==>`, `-- text --x`, `-->|text|`, `~~~`.

use dag_layout::diagram::{Arrow, Dash, EdgeLook};

use super::cursor::Cursor;
use super::shapes::bracketed;
use crate::{ReadError, Theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stroke {
    Normal,
    Thick,
    Dotted,
    Invisible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tip {
    Arrow,
    Circle,
    Cross,
}

/// How a link looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    stroke: Stroke,
    source: Option<Tip>,
    target: Option<Tip>,
}

impl Kind {
    pub(super) fn look(self, theme: Theme) -> EdgeLook {
        let arrow = |tip| match tip {
            Some(Tip::Arrow) => "normal",
            Some(Tip::Circle) => "dot",
            Some(Tip::Cross) => "tee",
            None => "none",
        };
        let mut look = theme.edge();
        [look.source_arrow, look.target_arrow] =
            [self.source, self.target].map(|tip| Arrow::from_name(arrow(tip)).unwrap_or_default());
        match self.stroke {
            Stroke::Normal => {}
            Stroke::Thick => look.pen.width = 2.5,
            Stroke::Dotted => look.pen.dash = Dash::Dashed,
            Stroke::Invisible => look.invisible = true,
        }
        look
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link<'a> {
    pub(super) kind: Kind,
    /// Each extra dash or dot asks for one more layer.
    pub(super) span: usize,
    pub(super) text: Option<&'a str>,
    /// The `e1` of `e1@-->`.
    pub(super) name: Option<&'a str>,
}

/// Reads a link, if one starts here.
pub(super) fn link<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Link<'a>>, ReadError> {
    let mut at = *cursor;
    let name = Some(at.name()).filter(|name| !name.is_empty() && at.eat("@"));
    if name.is_none() {
        at = *cursor;
    }
    let source = tip(&mut at, "<");
    let mut text = None;
    let (stroke, span, target) = match shaft(&mut at) {
        Some(shaft) => shaft,
        None => {
            let Some(&(_, closer)) = [("--", "--"), ("==", "=="), ("-.", ".-")]
                .iter()
                .find(|(opener, _)| at.eat(opener))
            else {
                return Ok(None);
            };
            text = Some(
                text_before(&mut at, closer)
                    .ok_or_else(|| cursor.expected("a link such as `-->`"))?,
            );
            shaft(&mut at).ok_or_else(|| at.expected("the end of the link, such as `-->`"))?
        }
    };
    at.skip_spaces();
    if at.eat("|") {
        text = Some(bracketed(&mut at, "|")?.ok_or_else(|| at.expected("text and a closing `|`"))?);
    }
    *cursor = at;
    Ok(Some(Link { kind: Kind { stroke, source, target }, span, text, name }))
}

fn tip(cursor: &mut Cursor<'_>, arrow: &str) -> Option<Tip> {
    let tips = [(arrow, Tip::Arrow), ("o", Tip::Circle), ("x", Tip::Cross)];
    tips.into_iter().find(|(mark, _)| cursor.eat(mark)).map(|(_, tip)| tip)
}

/// Reads a whole line with the tip at its end, such as `--->` or `-..-`, and gives its span.
fn shaft(cursor: &mut Cursor<'_>) -> Option<(Stroke, usize, Option<Tip>)> {
    let mut at = *cursor;
    let dotted = at.rest.strip_prefix('-').unwrap_or(at.rest).starts_with('.');
    let (stroke, mark) = match at.rest.chars().next()? {
        _ if dotted => (Stroke::Dotted, '.'),
        '-' => (Stroke::Normal, '-'),
        '=' => (Stroke::Thick, '='),
        '~' => (Stroke::Invisible, '~'),
        _ => return None,
    };
    if dotted {
        at.eat("-");
    }
    let marks = at.take_while(|c| c == mark).len();
    if dotted && !at.eat("-") {
        return None;
    }
    let target = if stroke == Stroke::Invisible { None } else { tip(&mut at, ">") };
    let span =
        if dotted { marks } else { marks.saturating_sub(if target.is_some() { 1 } else { 2 }) };
    (span > 0).then(|| {
        *cursor = at;
        (stroke, span, target)
    })
}

/// The text of `-- text -->`, with the cursor left on the rest of the line.
fn text_before<'a>(cursor: &mut Cursor<'a>, closer: &str) -> Option<&'a str> {
    if let Some(text) = cursor.quoted().ok()? {
        cursor.skip_spaces();
        return Some(text);
    }
    let rest = cursor.rest;
    let end = rest.find(closer)?;
    let text = &rest[..end];
    let text = match closer {
        ".-" => text.trim_end_matches('.').trim_end_matches('-'),
        _ => text,
    };
    let dots = rest[text.len()..end].trim_start_matches('-').len();
    cursor.take(end - dots);
    Some(text)
}
