//! Rows of any length, and what shows that their fields are all nodes.

use dag_layout::diagram::Diagram;
use hashbrown::{HashMap, HashSet};

use super::rows::{Row, Rows};
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{ReadError, RowKind};

pub(super) fn read(
    mut rows: Rows<'_>,
    kind: RowKind,
    has_header: bool,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let (mut roster, mut row, mut source) = (Roster::new(reading), Row::default(), None);
    if has_header {
        rows.read(&mut row)?;
    }
    let mut offset = 0;
    while rows.read(&mut row)? {
        offset = row.offset;
        // Pairs run on over the ends of lines.
        source = source.filter(|_| kind == RowKind::Pairs);
        for name in row.fields().filter(|name| !name.is_empty()) {
            let node = roster.node(name).map_err(|error| error.at(offset))?;
            match source {
                None => source = Some(node),
                // To tsort, a pair of equal names is just a node.
                Some(from) if kind == RowKind::Pairs && from == node => source = None,
                Some(from) => {
                    roster.add_edge(roster.edge(from, node)).map_err(|error| error.at(offset))?;
                    source = source.filter(|_| kind != RowKind::Pairs);
                }
            }
        }
    }
    if kind == RowKind::Pairs && source.is_some() {
        return Err(ReadError::syntax("the last name has no partner").at(offset));
    }
    rows.doubt().into_iter().for_each(|doubt| reading.warnings.assumed(doubt));
    Ok(roster.diagram)
}

/// Where the names of a list without a header occur.
#[derive(Default)]
pub(super) struct Survey {
    /// For each name, whether it is ever a first, a second or a later field.
    places: HashMap<String, [bool; 3]>,
    widths: HashSet<usize>,
    repeats_a_head: bool,
}

impl Survey {
    pub(super) fn of(mut rows: Rows<'_>) -> Result<Self, ReadError> {
        let (mut survey, mut row) = (Self::default(), Row::default());
        while rows.read(&mut row)? {
            survey.widths.insert(row.filled().count());
            for (index, column) in row.filled().enumerate() {
                let places = survey.places.entry_ref(row.field(column)).or_default();
                survey.repeats_a_head |= index == 0 && places[0];
                places[index.min(2)] = true;
            }
        }
        Ok(survey)
    }

    /// How many names occur in this place, and how many of those pass a test of their places.
    fn count(&self, place: usize, test: impl Fn(&[bool; 3]) -> bool) -> [usize; 2] {
        let here = self.places.values().filter(|places| places[place]);
        [here.clone().count(), here.filter(|places| test(places)).count()]
    }

    /// Whether the fields after the second are all names from the first two.
    pub(super) fn has_only_nodes_beyond(&self) -> bool {
        let [all, nodes] = self.count(2, |places| places[0] || places[1]);
        all == nodes && !self.repeats_a_head
    }

    /// Whether each row is of another node, and all that it lists have rows too, or all names are hashes.
    pub(super) fn is_adjacency(&self) -> bool {
        let is_hash =
            |name: &String| name.len() >= 7 && name.bytes().all(|it| it.is_ascii_hexdigit());
        let has_letters = self.places.keys().any(|name| name.contains(char::is_alphabetic));
        let is_closed = self.places.values().all(|places| places[0]) && !self.could_be_pairs();
        let is_history = self.places.keys().all(is_hash) && has_letters;
        !self.repeats_a_head && (is_closed || is_history)
    }

    fn could_be_pairs(&self) -> bool {
        self.widths.iter().all(|width| width % 2 == 0)
    }

    /// Names only flags that would leave out no node.
    pub(super) fn advice(&self) -> String {
        const ADJACENCY: &str = "--rows adjacency if each row is a node and all that it points to";
        let [_, later_nodes] = self.count(2, |places| places[0] || places[1]);
        let [_, second_nodes] = self.count(1, |places| places[0] || places[2]);
        let is_even = self.widths.len() == 1;
        let is_torn = |name: &String| {
            name.matches(['(', '[', '{']).count() != name.matches([')', ']', '}']).count()
        };
        match (later_nodes, second_nodes) {
            _ if self.places.keys().any(is_torn) => {
                "put each name that holds brackets in double quotes".into()
            }
            (_, 0) if is_even && self.widths.contains(&3) => {
                format!("use --columns 1,3 if the middle field is no node, or {ADJACENCY}")
            }
            (0, _) if is_even => {
                format!("use --columns 1,2 if the other fields are no nodes, or {ADJACENCY}")
            }
            (1.., _) if self.could_be_pairs() => {
                format!(
                    "use --rows pairs if sources and targets alternate, as for tsort, or {ADJACENCY}"
                )
            }
            _ => format!(
                "use {ADJACENCY}; put a name with spaces in double quotes; or pass over a header with \
                 --header yes or a title with --skip-lines N"
            ),
        }
    }
}
