//! Lines such as `wash up -> dry off -> rest`, `a->b, c` and `a <- b: label`.

use std::ops::Range;
use std::sync::Arc;

use dag_layout::NodeId;
use dag_layout::diagram::{Arrow, Diagram, EdgeLook};

use super::names::{bare_characters, pieces, uncommented, unquoted, within};
use crate::ReadError;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::roster::Roster;

/// Which ends of an arrow have a head.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Heads {
    Right,
    Left,
    Both,
    Neither,
}

#[rustfmt::skip]
const ARROWS: [(&str, Heads); 17] = [
    ("<-->", Heads::Both), ("<->", Heads::Both), ("<=>", Heads::Both), ("↔", Heads::Both),
    ("--->", Heads::Right), ("-->", Heads::Right), ("->", Heads::Right), ("==>", Heads::Right), ("=>", Heads::Right),
    ("→", Heads::Right), ("⟶", Heads::Right), ("⇒", Heads::Right), ("➔", Heads::Right),
    ("<--", Heads::Left), ("<-", Heads::Left), ("←", Heads::Left),
    // Without the spaces it is part of a name.
    (" -- ", Heads::Neither),
];

fn arrows(line: &str) -> impl Iterator<Item = (Range<usize>, Heads)> {
    let mut end = 0;
    bare_characters(line).filter_map(move |(at, _)| {
        let &(arrow, heads) = ARROWS.iter().find(|it| at >= end && line[at..].starts_with(it.0))?;
        end = at + arrow.len();
        Some((at..end, heads))
    })
}

/// The stretches of `line` between its arrows.
fn stops(line: &str) -> impl Iterator<Item = &str> {
    let arrows =
        arrows(line).map(|(range, _)| range).chain(std::iter::once(line.len()..line.len()));
    arrows
        .scan(0, |start, arrow| Some(line[std::mem::replace(start, arrow.end)..arrow.start].trim()))
}

/// Whether most lines of more than a word have an arrow, and some are more than a table can say.
pub(super) fn fit(sample: &[&str]) -> bool {
    let lines = sample.iter().map(|line| uncommented(line.trim_start()));
    let (with, without): (Vec<_>, Vec<_>) = lines.partition(|line| arrows(line).next().is_some());
    let is_row = |line: &&str| match pieces(line, &[' ', '\t']).collect::<Vec<_>>()[..] {
        [source, "->" | "-->" | "=>" | "→", target, ref rest @ ..] => {
            let is_weight = rest.len() <= 1 && rest.iter().all(|it| it.parse::<f64>().is_ok());
            is_weight
                && [source, target].iter().all(|name| {
                    arrows(name).count() == 0
                        && (name.starts_with('"') && name.ends_with('"')
                            || !name.contains([',', ';', '[', ' ', '\'']))
                })
        }
        _ => false,
    };
    let is_cell = |line: &&str| stops(line).any(|stop| stop.contains('\t'));
    let rows =
        without.iter().filter(|line| pieces(line, &[' ', '\t', ',', ';', '|']).nth(1).is_some());
    with.len() >= rows.count() && !with.iter().all(is_row) && !with.iter().all(is_cell)
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let roster = Roster::new(reading);
    let look = |source: Arrow, target: Arrow| {
        let mut look = EdgeLook::clone(&roster.edge_look);
        (look.source_arrow, look.target_arrow) = (source, target);
        Arc::new(look)
    };
    let (both, neither) =
        (look(Arrow::normal(), Arrow::normal()), look(Arrow::default(), Arrow::default()));
    let mut reader = Reader { roster, reading, both, neither };
    for (offset, line) in lines {
        let line = uncommented(line.trim_start());
        // The bullet of a list.
        let line = line
            .strip_prefix("- ")
            .or(line.strip_prefix("* "))
            .filter(|rest| stops(rest).all(|it| !it.is_empty()))
            .unwrap_or(line);
        pieces(line, &[';'])
            .try_for_each(|chain| reader.chain(chain))
            .map_err(|error| error.at(offset))?;
    }
    Ok(reader.roster.diagram)
}

struct Reader<'a> {
    roster: Roster,
    reading: &'a mut Reading,
    both: Arc<EdgeLook>,
    neither: Arc<EdgeLook>,
}

impl Reader<'_> {
    fn chain(&mut self, line: &str) -> Result<(), ReadError> {
        let Some((last, _)) = arrows(line).last() else {
            if pieces(line, &[' ']).nth(1).is_some() {
                self.reading
                    .warnings
                    .assumed(format!("{} has no arrow, and is drawn as one node", Quoted(line)));
            }
            return self.roster.node(unquoted(line)).map(drop);
        };
        let colon = bare_characters(line).find(|&(at, _)| {
            at >= last.end
                && line[at..]
                    .strip_prefix(':')
                    .is_some_and(|it| it.starts_with(char::is_whitespace))
        });
        let (line, label) = colon
            .map_or((line, None), |(at, _)| (&line[..at], Some(unquoted(line[at + 1..].trim()))));
        let mut stops = stops(line);
        let mut left = self.nodes(stops.next().unwrap_or_default())?;
        if left.is_empty() {
            return Err(ReadError::syntax("this arrow has no name before it"));
        }
        for ((_, heads), stop) in arrows(line).zip(stops) {
            let right = self.nodes(stop)?;
            for (a, b) in self.roster.pairs(&left, &right)? {
                let mut edge = if heads == Heads::Left {
                    self.roster.edge(b, a)
                } else {
                    self.roster.edge(a, b)
                };
                match heads {
                    Heads::Both => edge.look = Arc::clone(&self.both),
                    Heads::Neither => edge.look = Arc::clone(&self.neither),
                    _ => {}
                }
                self.reading.spend(label.map_or(0, str::len))?;
                edge.label = label.map(|text| Box::new(text.into()));
                self.roster.add_edge(edge)?;
            }
            left = right;
        }
        Ok(())
    }

    /// Reads `a`, `a, b` or `[a, b]`.
    fn nodes(&mut self, stop: &str) -> Result<Vec<NodeId>, ReadError> {
        let list = within(stop, &[['{', '}'], ['[', ']']]);
        let has_attributes = list.is_none() && stop.ends_with(']') && !stop.ends_with("[]");
        if stop.starts_with('|') || has_attributes {
            let cause =
                format!("{} looks like a piece of DOT or Mermaid, not like a name", Quoted(stop));
            let advice = "put `digraph { }` round DOT, `flowchart` above Mermaid, or a name in double quotes";
            return Err(ReadError::ambiguous(cause, advice));
        }
        let separators: &[char] =
            if stop.starts_with('{') && !stop.contains(',') { &[' '] } else { &[','] };
        pieces(list.unwrap_or(stop), separators)
            .map(|name| self.roster.node(unquoted(name)))
            .collect()
    }
}
