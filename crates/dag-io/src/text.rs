//! Small steps between written text and labels that several formats share.

use std::borrow::Cow;

use dag_layout::diagram::{Align, Label, Line};

/// Replaces `&amp;`, `&#65;` and the other entities of HTML. Without its semicolon, as in
/// `?a=1&copy=2`, an entity is ordinary text.
pub(crate) fn decode_entities(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut decoded = first.to_owned();
    for piece in rest.split('&') {
        let name = piece.bytes().take_while(|&b| b == b'#' || b.is_ascii_alphanumeric()).count();
        if piece[name..].starts_with(';') {
            decoded.push_str(&htmlize::unescape_attribute(format!("&{}", &piece[..=name])));
            decoded.push_str(&piece[name + 1..]);
        } else {
            decoded.push('&');
            decoded.push_str(piece);
        }
    }
    decoded.into()
}

/// The simplest label that shows `lines`.
pub(crate) fn label_from_lines(lines: Vec<Line>) -> Label {
    let is_plain = |line: &Line| {
        line.align == Align::Center && line.runs.iter().all(|run| run.style.is_none())
    };
    let all_plain = lines.iter().all(is_plain);
    let label = Label::Lines(lines);
    if all_plain { Label::Plain(plain_text(&label).into_owned()) } else { label }
}

/// The words of a label, with a line for each of its lines, fields and cells.
pub(crate) fn plain_text(label: &Label) -> Cow<'_, str> {
    if let Label::Plain(text) = label {
        return text.into();
    }
    let mut lines: Vec<String> = Vec::new();
    for part in parts(label) {
        match part {
            Label::Plain(text) => lines.push(text.clone()),
            Label::Lines(own) => lines
                .extend(own.iter().map(|line| line.runs.iter().map(|run| &*run.text).collect())),
            _ => {}
        }
    }
    lines.join("\n").into()
}

/// `label` and all labels within it, in reading order.
pub(crate) fn parts(label: &Label) -> impl Iterator<Item = &Label> {
    let mut pending = vec![label];
    std::iter::from_fn(move || {
        let label = pending.pop()?;
        match label {
            Label::Record(fields) => pending.extend(fields.iter().rev().map(|field| &field.label)),
            Label::Table(table) => {
                let cells = table.rows.iter().flat_map(|row| &row.cells);
                pending.extend(cells.rev().map(|cell| &cell.label));
            }
            _ => {}
        }
        Some(label)
    })
}

/// As much of `text` as fits `bytes`, in whole characters.
pub(crate) fn prefix(text: &str, bytes: usize) -> &str {
    &text[..(0..=bytes.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)]
}

/// Visits `label` and all labels within it.
pub(crate) fn for_each_part_mut(label: &mut Label, mut visit: impl FnMut(&mut Label)) {
    let (mut next, mut pending) = (Some(label), Vec::new());
    while let Some(label) = next {
        visit(label);
        match label {
            Label::Record(fields) => {
                pending.extend(fields.iter_mut().map(|field| &mut field.label))
            }
            Label::Table(table) => {
                let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
                pending.extend(cells.map(|cell| &mut cell.label));
            }
            _ => {}
        }
        next = pending.pop();
    }
}

/// The names by which edges can refer to parts of `label`, and whether each is of a table.
pub(crate) fn port_names(label: &Label) -> Vec<(&str, bool)> {
    let mut names = Vec::new();
    for part in parts(label) {
        match part {
            Label::Record(fields) => {
                names.extend(fields.iter().filter_map(|f| Some((f.port.as_deref()?, false))))
            }
            Label::Table(table) => {
                let cells = table.rows.iter().flat_map(|row| &row.cells).map(|cell| &cell.frame);
                names.extend(
                    cells
                        .chain([&table.frame])
                        .filter_map(|frame| Some((frame.port.as_deref()?, true))),
                );
            }
            _ => {}
        }
    }
    names
}
