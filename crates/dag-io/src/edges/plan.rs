//! Decides from the top of an edge list where its data starts, and checks that afterwards.
//!
//! A header must never become an edge, nor an edge be dropped as a header. Names are the evidence:
//! those of a header occur nowhere else, and those of a first edge nearly always do.

use super::columns::{Columns, listing, position};
use super::rows::Row;
use crate::error::line_at;
use crate::roster::Roster;
use crate::warning::Warnings;
use crate::{ReadError, ReadOptions};

const HEADER_ADVICE: &str = "say which with --header yes or --header no";

pub(super) struct Plan<'a> {
    pub(super) columns: Columns,
    pub(super) header: Option<&'a Row>,
    /// Rows above the header.
    title: &'a [Row],
    /// The rest of the rows that the plan was made from.
    pub(super) data: &'a [Row],
    /// Whether the columns were taken by position, so that more of them are a surprise.
    pub(super) by_position: bool,
    /// Whether rows that only draw a line are left out.
    pub(super) skips_rules: bool,
    /// Whether the user said if there is a header.
    settled: bool,
}

impl<'a> Plan<'a> {
    pub(super) fn new(rows: &'a [Row], options: &ReadOptions) -> Result<Self, ReadError> {
        let choice = options.columns.as_ref();
        let names = choice
            .into_iter()
            .flatten()
            .chain(&options.names)
            .filter(|name| name.trim().parse::<usize>().is_err());
        let by_name = names.clone().next().is_some();
        let skips_rules = options.rows.is_none();
        let first_pair = (rows.iter())
            .position(|row| row.filled().count() >= 2 && !(skips_rules && row.is_rule()));
        let is_underlined = skips_rules && first_pair.is_some_and(|at| is_underlined(&rows[at..]));
        let has_header = options.header.or(is_underlined.then_some(true));
        let header_at = match has_header {
            Some(false) => None,
            _ if by_name => (rows.iter())
                .position(|row| names.clone().all(|name| position(row, name).is_some()))
                .or(first_pair),
            forced => rows.iter().position(Columns::is_header).or(first_pair.filter(|&at| {
                forced.is_some()
                    || Columns::from_known_names(&rows[at]).is_some()
                    || heads_numbers(&rows[at..])
            })),
        };
        let header = header_at.map(|at| &rows[at]);
        let columns = match (choice, header) {
            (Some(choice), _) => Columns::from_choice(choice, header)?,
            (None, Some(header)) => match Columns::from_known_names(header) {
                Some(columns) => columns,
                None => Columns::from_unknown_names(header)?,
            },
            (None, None) => Columns::by_position(rows),
        };
        let columns =
            options.names.as_ref().map_or(Ok(columns), |it| columns.named_by(it, header))?;
        Ok(Self {
            columns,
            header,
            title: &rows[..header_at.unwrap_or(0)],
            data: &rows[header_at.map_or(0, |at| at + 1)..],
            by_position: choice.is_none() && header.is_none(),
            skips_rules,
            settled: options.header.is_some() || by_name,
        })
    }

    /// Refuses, or warns, if the whole graph casts doubt on how the first rows were taken.
    pub(super) fn review(
        &self,
        roster: &Roster,
        text: &str,
        is_table: bool,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        if let Some(row) = self.data.iter().find(|row| !self.settled && self.is_torn(row)) {
            let cause = format!("the row {} is one bracket cut in two", listing(row));
            let advice = "write each edge as `(a, b)` or `a,b`";
            return Err(ReadError::ambiguous(cause, advice).at(row.offset));
        }
        match self.header {
            _ if self.settled => Ok(()),
            Some(header) => self.review_header(header, roster, text, warnings),
            None => self.review_first_rows(roster, text, is_table, warnings),
        }
    }

    fn review_header(
        &self,
        header: &Row,
        roster: &Roster,
        text: &str,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        let names_a_node =
            |row: &&Row| self.ends(row).iter().any(|name| roster.find(name).is_some());
        if let Some(row) = self.title.iter().chain([header]).find(names_a_node) {
            return Err(header_or_edge(row));
        }
        // A sentence with the words "from" and "to" is no header, and leaves a column empty.
        if roster.diagram.edges.is_empty()
            && self.data.iter().any(|row| row.filled().count() >= 2)
            && header.width() > 2
        {
            let cause = format!("no edges are left if {} is the header", listing(header));
            let advice = "pass over a title with --skip-lines N, or confirm it with --header yes";
            return Err(ReadError::ambiguous(cause, advice).at(header.offset));
        }
        let could_be_edge =
            Columns::from_known_names(header).is_some() && !Columns::is_header(header);
        if could_be_edge && self.data.is_empty() {
            return Err(header_or_edge(header));
        }
        if could_be_edge {
            let (line, names) = (line_at(text, header.offset), listing(header));
            warnings
                .assumed(format!("line {line} ({names}) is taken as a header; {HEADER_ADVICE}"));
        }
        Ok(())
    }

    fn review_first_rows(
        &self,
        roster: &Roster,
        text: &str,
        is_table: bool,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        let edges = &roster.diagram.edges;
        let uses = |name: &str| {
            let node = roster.find(name);
            edges
                .iter()
                .filter(|e| Some(e.source) == node || Some(e.target) == node)
                .take(2)
                .count()
        };
        let Some(at) = self.data.iter().position(|row| row.filled().count() >= 2) else {
            return Ok(());
        };
        let (row, ends) = (&self.data[at], self.ends(&self.data[at]));
        if edges.len() > 1 && ends.iter().all(|name| is_wordy(name) && uses(name) == 1) {
            if is_table || Columns::has_header_word(row) {
                return Err(header_or_edge(row));
            }
            let (line, names) = (line_at(text, row.offset), listing(row));
            warnings.assumed(format!(
                "line {line} ({names}) is taken as an edge, not a header; {HEADER_ADVICE}"
            ));
        }
        let [first, _] = self.ends(&self.data[0]);
        if at > 0 && is_wordy(first) && uses(first) == 0 {
            let advice = format!(
                "skip a title with --skip-lines {}, or keep a node with --header no",
                line_at(text, self.data[0].offset)
            );
            let cause =
                format!("{} could be a title or a node without edges", listing(&self.data[0]));
            if first.contains(' ') {
                return Err(ReadError::ambiguous(cause, advice).at(self.data[0].offset));
            }
            warnings.assumed(format!("{cause}, and is drawn; {advice}"));
        }
        Ok(())
    }

    /// Whether one end of a row opens a bracket that the other closes.
    fn is_torn(&self, row: &Row) -> bool {
        let depth = |name: &str| {
            name.matches(['(', '[', '（']).count().cmp(&name.matches([')', ']', '）']).count())
        };
        let [source, target] = self.ends(row).map(depth);
        source.is_ne() && source == target.reverse()
    }

    pub(super) fn ends<'r>(&self, row: &'r Row) -> [&'r str; 2] {
        [self.columns.source, self.columns.target].map(|column| row.field(column))
    }
}

fn header_or_edge(row: &Row) -> ReadError {
    let cause = format!("the row {} could be a header or an edge", listing(row));
    ReadError::ambiguous(cause, HEADER_ADVICE).at(row.offset)
}

/// Whether each field of the first row has a line under it, and data follows.
fn is_underlined(rows: &[Row]) -> bool {
    matches!(rows, [first, line, _, ..] if line.is_rule() && line.filled().eq(first.filled()))
}

/// Whether the first row has only words, and the others only numbers.
fn heads_numbers(rows: &[Row]) -> bool {
    let is_number = |field: &str| field.parse::<i64>().is_ok();
    let is_numeric =
        |row: &Row| row.fields().filter(|field| !field.is_empty()).take(2).all(is_number);
    rows.len() > 1 && !rows[0].fields().any(is_number) && rows[1..].iter().all(is_numeric)
}

/// Whether a field reads like a column's name, unlike `a`, `n12` or `src/main.c`.
fn is_wordy(field: &str) -> bool {
    let letters = field.chars().filter(|c| c.is_alphabetic()).count();
    let is_short = letters < 3 && field.is_ascii() && !field.eq_ignore_ascii_case("id");
    letters > 1 && !is_short && !field.contains(['/', '@', '\\'])
}
