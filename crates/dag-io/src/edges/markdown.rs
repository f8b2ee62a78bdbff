//! The tables of Markdown, and those that database shells print.

use std::ops::Range;

use csv::StringRecord;

use super::names::within;
use crate::warning::Warnings;

/// Whether `line` is the rule under a header, such as `|---|:-:|`.
pub(super) fn is_rule(line: &str) -> bool {
    let marks = line.bytes().all(|byte| b"|+-: ".contains(&byte));
    marks
        && line.contains(['|', '+'])
        && ["--", ":-", "-:", "|-|"].iter().any(|it| line.contains(it))
}

fn tables(text: &str, start: usize) -> impl Iterator<Item = Range<usize>> {
    let has_bars = memchr::memchr(b'|', text.as_bytes()).is_some();
    let mut lines =
        crate::lines::with_offsets(if has_bars { &text[start..] } else { "" }).peekable();
    std::iter::from_fn(move || {
        let (first, _) = loop {
            let line = lines.next()?;
            if line.1.contains('|') && lines.peek().is_some_and(|(_, next)| is_rule(next)) {
                break line;
            }
        };
        let rows = std::iter::from_fn(|| {
            if goes_on_after_gap(lines.clone().map(|(_, line)| line)) {
                while lines.next_if(|(_, line)| line.trim().is_empty()).is_some() {}
            }
            lines.next_if(|(_, line)| line.contains('|') || is_rule(line))
        });
        rows.last().map(|(offset, line)| start + first..start + offset + line.len())
    })
}

/// Whether the first of `lines` that is not blank is a row, and starts no other table. Markdown ends
/// a table at a blank line, but whoever left one there did not mean to lose the rest.
fn goes_on_after_gap<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let mut lines = lines.map(str::trim).skip_while(|line| line.is_empty());
    lines.next().is_some_and(|row| row.starts_with('|') && !is_rule(row))
        && !lines.next().is_some_and(is_rule)
}

pub(crate) fn has_table(text: &str) -> bool {
    tables(text, 0).next().is_some()
}

pub(super) fn first_table(
    text: &str,
    start: usize,
    warnings: &mut Warnings,
) -> Option<Range<usize>> {
    let mut tables = tables(text, start);
    let first = tables.next()?;
    if let Some(second) = tables.next() {
        let lines = crate::error::line_at(text, second.start) - 1;
        warnings.assumed(format!(
            "the first of several tables is drawn; --skip-lines {lines} leads to the next"
        ));
    }
    Some(first)
}

/// Splits a row at its bars, and takes the marks of code, emphasis and links off each cell.
pub(super) fn split(row: &str, fields: &mut StringRecord) {
    fields.clear();
    // No text holds a NUL by now.
    let row = row.replace("\\|", "\0");
    for cell in row.strip_prefix('|').unwrap_or(&row).split('|').map(str::trim) {
        let cell = &without_links(cell);
        let bold = within(cell, &[['*'; 2]]).and_then(|it| within(it, &[['*'; 2]]));
        fields.push_field(&bold.unwrap_or(cell).replace('`', "").replace('\0', "|"));
    }
}

/// Each `[text](address)` as its text.
fn without_links(mut cell: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = cell.split_once("](")
        && let Some(((lead, text), (_, rest))) = before.rsplit_once('[').zip(after.split_once(')'))
    {
        plain.extend([lead, text]);
        cell = rest;
    }
    plain + cell
}
