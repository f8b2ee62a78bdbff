//! Which column of an edge list holds what.

use super::rows::Row;
use crate::ReadError;
use crate::error::Quoted;

/// Names of a source column and of a target column that no one would give to two nodes.
const SOURCE_NAMES: &[&str] = &["source", "src", "from", "origin", "quelle", "von"];
const TARGET_NAMES: &[&str] =
    &["target", "tgt", "to", "dst", "dest", "destination", "ziel", "nach"];

/// Pairs that name the source and target columns of many files, but could also be nodes.
const LIKELY_PAIRS: &[(&str, &str)] = &[
    ("parent", "child"),
    ("tail", "head"),
    ("start", "end"),
    ("source", "sink"),
    ("caller", "callee"),
    ("predecessor", "successor"),
    ("before", "after"),
    ("upstream", "downstream"),
    ("package", "dependency"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
    ("u", "v"),
];

/// Names of a column with a row for each node, the best key first.
#[rustfmt::skip]
const ITEM_NAMES: [&str; 14] = [
    "id", "key", "task", "job", "step", "activity", "module", "package", "service", "course", "employee",
    "item", "node", "name",
];
/// Names of a column that lists the nodes that a row's node points to.
#[rustfmt::skip]
const LIST_NAMES: &[&str] = &[
    "dependson", "depends", "dependencies", "deps", "requires", "needs", "prerequisites", "predecessors",
    "successors", "blockedby", "children", "parents", "imports", "targets", "sources",
];
/// Names of a column with the node above a row's node.
const PARENT_NAMES: &[&str] = &["parent", "manager", "boss", "supervisor", "reportsto"];
/// Names of a column with the text to show for an id.
const DISPLAY_NAMES: &[&str] = &["name", "displayname", "fullname", "title"];

/// Words that make a row look like a header, though they do not say which column is the source.
const HEADER_WORDS: &[&str] = &[
    "id",
    "name",
    "node",
    "nodes",
    "vertex",
    "edge",
    "edges",
    "graph",
    "list",
    "task",
    "module",
    "item",
    "dependent",
    "depends",
    "dependson",
    "dependencies",
    "requires",
    "prerequisite",
    "col1",
    "column1",
    "field1",
    "v1",
    "weight",
    "label",
];

const WEIGHT_NAMES: &[&str] = &["weight", "gewicht"];
const LABEL_NAMES: &[&str] = &["label"];

/// Column numbers, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Columns {
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) weight: Option<usize>,
    pub(super) label: Option<usize>,
    /// The text to show for the source if `named_side` is 0, or for the target.
    pub(super) names: Option<usize>,
    pub(super) named_side: usize,
    /// Whether the header says that the source's cells, and the target's, are lists.
    pub(super) lists: [bool; 2],
}

impl Columns {
    /// Whether `row` is a header beyond reasonable doubt.
    pub(super) fn is_header(row: &Row) -> bool {
        find(row, SOURCE_NAMES).is_some() && find(row, TARGET_NAMES).is_some()
            || table_of_nodes(row).is_some()
    }

    /// Whether a field of `row` is a word that headers often hold.
    pub(super) fn has_header_word(row: &Row) -> bool {
        let pairs = LIKELY_PAIRS.iter().flat_map(|&(source, target)| [source, target]);
        let words: Vec<&str> = pairs.filter(|word| word.len() > 1).collect();
        [SOURCE_NAMES, TARGET_NAMES, HEADER_WORDS, &words].iter().any(|w| find(row, w).is_some())
    }

    /// The columns of a header that names its source and target in a known way.
    pub(super) fn from_known_names(header: &Row) -> Option<Self> {
        let ends =
            |sources: &[&str], targets: &[&str]| find(header, sources).zip(find(header, targets));
        let (source, target) = ends(SOURCE_NAMES, TARGET_NAMES)
            .or_else(|| {
                LIKELY_PAIRS.iter().find_map(|&(source, target)| ends(&[source], &[target]))
            })
            .or_else(|| table_of_nodes(header))?;
        Some(Self::between(source, target, Some(header)))
    }

    /// The columns that the user chose, by name in the `header` or by number.
    pub(super) fn from_choice(
        choice: &[String; 2],
        header: Option<&Row>,
    ) -> Result<Self, ReadError> {
        let [source, target] =
            choice.each_ref().map(|name| chosen("a name in --columns", name, header));
        Ok(Self::between(source?, target?, header))
    }

    /// The columns of a header with unknown names, which are plain only if there are two.
    pub(super) fn from_unknown_names(header: &Row) -> Result<Self, ReadError> {
        let named = [find(header, WEIGHT_NAMES), find(header, LABEL_NAMES)];
        let others: Vec<usize> = header.filled().filter(|&c| !named.contains(&Some(c))).collect();
        if let [source, target] = others[..] {
            return Ok(Self::between(source, target, Some(header)));
        }
        let cause = format!("it is not clear which of {} are source and target", listing(header));
        Err(ReadError::ambiguous(cause, "name them with --columns SOURCE,TARGET").at(header.offset))
    }

    /// Source, target and weight, from the first column that `rows` use.
    pub(super) fn by_position(rows: &[Row]) -> Self {
        let source = rows.iter().filter_map(|row| row.filled().next()).min().unwrap_or(0);
        Self { weight: Some(source + 2), ..Self::between(source, source + 1, None) }
    }

    fn between(source: usize, target: usize, header: Option<&Row>) -> Self {
        let other = |names| find(header?, names).filter(|c| ![source, target].contains(c));
        let is_named = |column: usize, names: &[&str]| {
            header.is_some_and(|row| is_one_of(row.field(column), names))
        };
        let key = [source, target].into_iter().position(|column| is_named(column, &ITEM_NAMES));
        Self {
            source,
            target,
            weight: other(WEIGHT_NAMES),
            label: other(LABEL_NAMES),
            names: key.and(other(DISPLAY_NAMES)),
            named_side: key.unwrap_or((target < source).into()),
            lists: [source, target].map(|column| is_named(column, LIST_NAMES)),
        }
    }

    /// With the column of display names that the user chose.
    pub(super) fn named_by(self, name: &str, header: Option<&Row>) -> Result<Self, ReadError> {
        let names = Some(chosen("--names", name, header)?);
        let unless_names = |column: Option<usize>| column.filter(|_| column != names);
        Ok(Self {
            names,
            weight: unless_names(self.weight),
            label: unless_names(self.label),
            ..self
        })
    }
}

/// The source and target of a table that has a row for each node, such as `task, depends on` or
/// `id, name, manager`.
fn table_of_nodes(header: &Row) -> Option<(usize, usize)> {
    let (list, parent) =
        (find(header, LIST_NAMES), find(header, PARENT_NAMES).filter(|_| header.width() > 2));
    let other = list.or(parent)?;
    let key = ITEM_NAMES.iter().find_map(|name| find(header, &[name]))?;
    Some(if list.is_some() { (key, other) } else { (other, key) })
}

/// The column that a `flag` gives by name or by number.
fn chosen(flag: &str, name: &str, header: Option<&Row>) -> Result<usize, ReadError> {
    let by_name = header.and_then(|header| position(header, name));
    by_name.or_else(|| name.trim().parse::<usize>().ok()?.checked_sub(1)).ok_or_else(|| {
        let names = header.map_or(String::new(), |row| format!(" or one of {}", listing(row)));
        ReadError::invalid(flag, name, format!("a number from 1{names}"))
    })
}

/// The column whose field is `name`, in any letter case.
pub(super) fn position(row: &Row, name: &str) -> Option<usize> {
    let name = name.trim().to_lowercase();
    row.fields().position(|field| field.to_lowercase() == name)
}

fn find(row: &Row, names: &[&str]) -> Option<usize> {
    row.fields().position(|field| is_one_of(field, names))
}

/// `From`, `from_id` and `FromNodeId` are all `from`.
fn is_one_of(field: &str, names: &[&str]) -> bool {
    let word = field.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let stem = ["id", "name", "node", "vertex"]
        .iter()
        .fold(word.as_str(), |stem, suffix| stem.strip_suffix(suffix).unwrap_or(stem));
    names.contains(&word.as_str()) || names.contains(&stem)
}

/// The first fields of `row`, for a message.
pub(super) fn listing(row: &Row) -> String {
    let fields = row.fields().filter(|field| !field.is_empty()).take(8);
    fields.map(|field| Quoted(field).to_string()).collect::<Vec<_>>().join(", ")
}
