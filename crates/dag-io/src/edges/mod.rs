//! Lists as people type and export them: tables, arrows, rules, tuples and adjacency rows.

mod adjacency;
mod arrows;
mod cells;
mod colors;
mod columns;
mod delimiter;
mod markdown;
mod names;
mod plan;
mod rows;
mod rules;
mod table;
mod tuples;

use dag_layout::diagram::Diagram;

pub(crate) use self::markdown::has_table;
use self::rows::{Rows, is_comment};
use crate::reading::Reading;
use crate::{ReadError, ReadOptions, RowKind};

/// A header is looked for among this many rows.
const PREVIEW: usize = 20;

/// The lines that decide how a list is written.
const SAMPLE: usize = 200;

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    match colors::strip(text) {
        Some(plain) => read_plain(&plain, options, reading).map_err(|it| it.locate(&plain, 0)),
        None => read_plain(text, options, reading),
    }
}

fn read_plain(
    text: &str,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let (start, delimiter) = start_and_delimiter(text, options)?;
    if options.rows.is_none()
        && delimiter.is_none_or(|mark| mark == b'|')
        && let Some(table) = markdown::first_table(text, start, &mut reading.warnings)
    {
        let options = &ReadOptions { header: options.header.or(Some(true)), ..options.clone() };
        return table::read(
            &|| Rows::of_markdown(&text[..table.end], table.start),
            options,
            reading,
        );
    }
    // Flags that speak of columns say that it is a table.
    let is_open = delimiter.is_none() && options.columns.is_none() && options.header != Some(true);
    if is_open && options.rows.is_none() {
        let sample: Vec<&str> = lines(text, start).take(SAMPLE).map(|(_, line)| line).collect();
        if tuples::fit(&sample) {
            return tuples::read(text, start, reading);
        } else if arrows::fit(&sample) && !delimiter::has_header(text, start) {
            return arrows::read(lines(text, start), reading);
        } else if rules::fit(&sample) {
            return rules::read(lines(text, start), reading);
        }
    }
    let delimiter = delimiter.map_or_else(|| delimiter::detect(text, start), Ok)?;
    let rows = || Rows::new(text, start, delimiter);
    match options.rows {
        None | Some(RowKind::Edges) => table::read(&rows, options, reading),
        Some(kind) => adjacency::read(rows(), kind, options.header == Some(true), reading),
    }
}

/// The lines from `start` on that are neither blank nor comments, each after its offset. They keep their
/// indentation.
fn lines(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    let all = crate::lines::with_offsets(&text[start..])
        .map(move |(at, line)| (start + at, line.trim_end()));
    all.filter(|(_, line)| !line.is_empty() && !is_comment(line.trim_start()))
}

/// Passes the lines to skip, and the `sep=;` by which spreadsheets announce their delimiter.
fn start_and_delimiter(
    text: &str,
    options: &ReadOptions,
) -> Result<(usize, Option<u8>), ReadError> {
    let first = crate::lines::with_offsets(text).nth(options.skip_lines);
    let (mut start, line) = first.unwrap_or((text.len(), ""));
    let mut announced = None;
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark] = line.trim_matches('"').as_bytes() {
        (start, announced) = ((start + line.len() + 1).min(text.len()), Some(char::from(*mark)));
    }
    let delimiter = match options.delimiter.or(announced) {
        None => None,
        Some(mark) if mark.is_ascii() && !"\"\r\n".contains(mark) => Some(mark as u8),
        Some(mark) => {
            return Err(ReadError::invalid(
                "the delimiter",
                mark,
                "an ASCII character other than a quote",
            ));
        }
    };
    Ok((start, delimiter))
}
