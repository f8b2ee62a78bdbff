//! Finds what parts the fields of an edge list.

use super::SAMPLE;
use super::columns::Columns;
use super::rows::{BLANKS, Row, Rows, attributes_start};
use crate::ReadError;
use crate::text::prefix;

/// In the order that settles a tie: names hold commas more often than tabs.
const CANDIDATES: [u8; 4] = [b'\t', b';', b',', b'|'];

/// The delimiter under which the rows from `start` on have a known header or, failing that, under
/// which most rows have two fields.
pub(super) fn detect(text: &str, start: usize) -> Result<u8, ReadError> {
    let blank_parted = sample(text, start, BLANKS);
    // The commas within NetworkX's attributes part no fields.
    if super::lines(text, start).take(SAMPLE).all(|(_, line)| attributes_start(line).is_some())
        && blank_parted.iter().all(|row| row.width() > 1)
    {
        return Ok(BLANKS);
    }
    let mut samples: Vec<_> = CANDIDATES.map(|mark| (mark, sample(text, start, mark))).into();
    if let Some(&(mark, _)) = samples.iter().find(|(_, rows)| shows_header(rows)) {
        return Ok(mark);
    }
    let most = samples.iter().map(|(_, rows)| pairs(rows)).max().unwrap_or(0);
    if most == 0 || most * 2 < pairs(&blank_parted) {
        return Ok(BLANKS);
    }
    samples.retain(|(_, rows)| pairs(rows) == most);
    if let [(b';', rows), (b',', _), ..] = samples.as_slice()
        && !rows.iter().all(has_only_decimal_commas)
    {
        let cause = "the rows hold both commas and semicolons";
        let advice = "say which parts the fields with --delimiter , or --delimiter ';'";
        return Err(ReadError::ambiguous(cause, advice).at(rows[0].offset));
    }
    // Tabs that only align, or that alternate with spaces, are white space.
    let (mark, rows) = &samples[0];
    let aligned = |row: &Row| row.filled().count() < row.width();
    let all_alike = rows.iter().all(|row| row.filled().eq(rows[0].filled()));
    let spaced = |row: &Row| row.width() == 1 && row.field(0).contains(' ');
    let tabs_are_blanks = !all_alike && rows.iter().any(aligned) || rows[1..].iter().any(spaced);
    let words_only =
        rows.iter().all(|row| row.width() == 1 || !row.fields().any(|f| f.contains(' ')));
    Ok(if *mark == b'\t' && tabs_are_blanks && words_only { BLANKS } else { *mark })
}

/// Whether some delimiter gives the rows a known header.
pub(super) fn has_header(text: &str, start: usize) -> bool {
    CANDIDATES.into_iter().any(|mark| shows_header(&sample(text, start, mark)))
}

fn shows_header(rows: &[Row]) -> bool {
    rows.iter().take(super::PREVIEW).any(Columns::is_header)
}

/// The first rows under `delimiter`, up to any that is malformed.
fn sample(text: &str, start: usize, delimiter: u8) -> Vec<Row> {
    // Under the wrong delimiter a stray quote can make one row of a whole file.
    let mut rows = Rows::new(prefix(text, start + (1 << 16)), start, delimiter);
    let mut row = Row::default();
    std::iter::from_fn(|| rows.read(&mut row).ok()?.then(|| row.clone())).take(SAMPLE).collect()
}

fn pairs(rows: &[Row]) -> usize {
    rows.iter().filter(|row| row.filled().count() >= 2).count()
}

fn has_only_decimal_commas(row: &Row) -> bool {
    row.fields().all(|field| !field.contains(',') || field.replace(',', ".").parse::<f64>().is_ok())
}
