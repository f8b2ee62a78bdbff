//! Tuples as Python prints them: `(1, 2)` on each line, or a list `[("a", "b", 3), ...]`.

use dag_layout::diagram::Diagram;

use super::names::{pieces, unquoted, within};
use crate::ReadError;
use crate::reading::Reading;
use crate::roster::Roster;

const PARENTHESES: [[char; 2]; 1] = [['(', ')']];

/// The fields of one tuple, which `(0, 0) (0, 1)` is not.
fn fields(tuple: &str) -> Option<Vec<&str>> {
    let inside = within(tuple, &PARENTHESES)
        .filter(|_| pieces(tuple, &[' ', '\t', ',', ';', '-']).count() == 1)?;
    Some(pieces(inside, &[',']).collect())
}

pub(super) fn fit(sample: &[&str]) -> bool {
    let is_list = sample.first().is_some_and(|first| {
        let rest = first.trim_start().strip_prefix('[').map(str::trim_start);
        rest.is_some_and(|rest| {
            rest.starts_with('(')
                || rest.is_empty()
                    && sample.get(1).is_some_and(|it| it.trim_start().starts_with('('))
        })
    });
    let is_tuple =
        |line: &&str| fields(line.trim().trim_end_matches(',')).is_some_and(|it| it.len() > 1);
    is_list || !sample.is_empty() && sample.iter().all(is_tuple)
}

pub(super) fn read(text: &str, start: usize, reading: &mut Reading) -> Result<Diagram, ReadError> {
    let first = super::lines(text, start).next().map_or(start, |(offset, _)| offset);
    let list = text[first..].trim();
    let mut roster = Roster::new(reading);
    for tuple in pieces(within(list, &[['[', ']']]).unwrap_or(list), &[',', '\n']) {
        let offset = tuple.as_ptr().addr() - text.as_ptr().addr();
        add(tuple, &mut roster, reading).map_err(|error| error.at(offset))?;
    }
    Ok(roster.diagram)
}

fn add(tuple: &str, roster: &mut Roster, reading: &mut Reading) -> Result<(), ReadError> {
    let fields = fields(tuple).unwrap_or_default();
    let ([source, target, rest @ ..], ..=3) = (&fields[..], fields.len()) else {
        return Err(ReadError::expected("`(source, target)` or `(source, target, weight)`", tuple));
    };
    let [source, target] = [roster.node(unquoted(source))?, roster.node(unquoted(target))?];
    let mut edge = roster.edge(source, target);
    match rest.first().map(|&third| (third, third.parse())) {
        Some((written, Ok(weight))) => edge.weight = reading.weight(written, weight)?,
        Some((data, _)) if data.starts_with('{') => {
            reading.warnings.unsupported("the attributes of edges")
        }
        Some((label, _)) => edge.label = Some(Box::new(unquoted(label).into())),
        None => {}
    }
    roster.add_edge(edge)
}
