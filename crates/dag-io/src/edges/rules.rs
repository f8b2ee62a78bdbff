//! Rules such as `cake: batter oven`, as in a makefile, and the same in YAML. Edges lead from the name
//! before the colon.

use dag_layout::NodeId;
use dag_layout::diagram::Diagram;
use hashbrown::HashSet;

use super::names::{bare_characters, is_dash, pieces, uncommented, unquoted, within};
use crate::ReadError;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::roster::Roster;

/// What stands before and after the first colon that ends a word.
fn sides(line: &str) -> Option<(&str, &str)> {
    let ends_word = |at: usize| line[at + 1..].chars().next().is_none_or(char::is_whitespace);
    let (at, _) = bare_characters(line).find(|&(at, c)| c == ':' && ends_word(at))?;
    let head = line[..at].trim_end_matches(':').trim();
    (!head.is_empty()).then(|| (head, line[at + 1..].trim()))
}

/// Whether most lines that are not indented are rules, and no rows of a table whose cells hold colons.
pub(super) fn fit(sample: &[&str]) -> bool {
    let outer = sample.iter().filter(|line| !line.starts_with([' ', '\t', '-']));
    let rules: Vec<_> = outer.clone().filter_map(|line| sides(line)).collect();
    let is_row = |&(head, rest): &(&str, &str)| {
        head.contains(['\t', ',', ';'])
            || rest.contains('\t') && rest.contains(' ')
            || rest.contains(',') && sides(rest).is_some()
    };
    2 * rules.len() > outer.count() && !rules.iter().any(is_row)
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let lines = lines.map(|(offset, line)| (offset, uncommented(line)));
    let has_phrases = has_phrases(lines.clone().map(|(_, line)| line));
    let mut reader =
        Reader { roster: Roster::new(reading), reading, has_phrases, heads: Vec::new() };
    let mut is_continued = false;
    for (offset, line) in lines {
        let rest = line.strip_suffix('\\');
        reader.line(rest.unwrap_or(line), is_continued).map_err(|error| error.at(offset))?;
        is_continued = rest.is_some();
    }
    Ok(reader.roster.diagram)
}

/// Whether names may hold spaces: if commas or dashes part them, or a head of several words is listed whole.
fn has_phrases<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let rules = lines.clone().filter(|line| !line.starts_with('\t')).filter_map(sides);
    let phrases: HashSet<&str> =
        rules.clone().map(|(head, _)| head).filter(|head| head.contains(' ')).collect();
    let shows = |(_, rest): (&str, &str)| {
        phrases.contains(rest) || rest.starts_with('[') || pieces(rest, &[',']).nth(1).is_some()
    };
    rules.into_iter().any(shows) || lines.any(|line| line.trim_start_matches(' ').starts_with("- "))
}

struct Reader<'a> {
    roster: Roster,
    reading: &'a mut Reading,
    has_phrases: bool,
    /// Those of the last rule.
    heads: Vec<NodeId>,
}

impl Reader<'_> {
    fn line(&mut self, line: &str, is_continued: bool) -> Result<(), ReadError> {
        let trimmed = line.trim();
        match (sides(trimmed), trimmed.strip_prefix("- ")) {
            _ if is_continued => self.list(trimmed),
            _ if line.starts_with('\t') => {
                self.reading.warnings.unsupported("recipes");
                self.heads.clear();
                Ok(())
            }
            _ if trimmed == "---" => Ok(()),
            (None, Some(item)) if !self.heads.is_empty() => self.list(item),
            _ if trimmed.contains(['=', '$', '%']) && !self.has_phrases => {
                let error =
                    ReadError::unsupported("variables and patterns of make are not expanded");
                Err(error.advise("write the names out, as `gcc -M` does"))
            }
            (Some(_), _) if line.starts_with([' ', '-']) => {
                let error = ReadError::unsupported("rules within rules are not read");
                Err(error.advise("give each node one line such as `a: b, c`, without indentation"))
            }
            // `.PHONY` and its kin are no nodes.
            (Some((head, _)), _)
                if head.starts_with('.')
                    && head[1..].bytes().all(|it| it.is_ascii_uppercase() || it == b'_') =>
            {
                self.heads.clear();
                Ok(())
            }
            (Some((head, rest)), _) => {
                self.heads = self.nodes(head)?;
                if self.heads.len() > 1 {
                    let taken = format!(
                        "{} is taken as several names; put one that has spaces in double quotes",
                        Quoted(head)
                    );
                    self.reading.warnings.assumed(taken);
                }
                self.list(rest)
            }
            (None, _) if pieces(trimmed, &[' ']).nth(1).is_none() && trimmed == line => {
                self.nodes(trimmed).map(drop)
            }
            (None, _) => Err(ReadError::expected("a rule such as `a: b c`", trimmed)),
        }
    }

    fn list(&mut self, list: &str) -> Result<(), ReadError> {
        if self.heads.is_empty() {
            return Ok(());
        }
        let targets = self.nodes(within(list, &[['[', ']']]).unwrap_or(list))?;
        let mut pairs = self.roster.pairs(&self.heads, &targets)?;
        pairs.try_for_each(|(head, target)| self.roster.add_edge(self.roster.edge(head, target)))
    }

    fn nodes(&mut self, list: &str) -> Result<Vec<NodeId>, ReadError> {
        let separators: &[char] = if self.has_phrases { &[','] } else { &[' ', '\t'] };
        // A bar parts make's two kinds of prerequisite, and YAML writes `~` for nothing.
        let names =
            pieces(list, separators).filter(|name| !is_dash(name) && !matches!(*name, "|" | "~"));
        names.map(|name| self.roster.node(unquoted(name))).collect()
    }
}
