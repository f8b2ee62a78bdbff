//! Cells that are not one name: lists, placeholders, and whole numbers written as `2.0`.
//!
//! Only the whole table shows what a cell is, so each is a node at first. One that occurs in both
//! columns is a name, whatever it looks like.

use dag_layout::NodeId;
use dag_layout::diagram::{Diagram, Node};

use super::names::{is_dash, pieces, unquoted, within};
use super::plan::Plan;
use crate::ReadError;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::roster::Roster;

const AS_WRITTEN: &str = "--rows edges takes each cell as it is";
const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];
const PLACEHOLDERS: [&str; 9] =
    ["n/a", "#n/a", "na", "nan", "nil", "none", "(none)", "null", "\\n"];

/// For each node, whether it occurs as a source, and as a target.
#[derive(Default)]
pub(super) struct Cells(Vec<[bool; 2]>);

impl Cells {
    #[inline]
    pub(super) fn note(&mut self, node: NodeId, side: usize) {
        if node.index() == self.0.len() {
            self.0.push([false; 2]);
        }
        self.0[node][side] = true;
    }

    /// The diagram in which each node has given way to those that it stands for.
    pub(super) fn interpret(
        &self,
        roster: Roster,
        plan: &Plan<'_>,
        reading: &mut Reading,
    ) -> Result<Diagram, ReadError> {
        let nodes = &roster.diagram.nodes;
        let has_floats = [0, 1].map(|side| self.has_only_floats(nodes, side));
        let mut meanings = Vec::new();
        for ((id, node), sides) in NodeId::range(nodes.len()).zip(nodes).zip(&self.0) {
            if sides[0] != sides[1] {
                let cell = Cell { text: &node.name, side: sides[1].into(), roster: &roster, plan };
                let is_float = has_floats[cell.side] && !has_floats[1 - cell.side];
                meanings.extend(cell.meaning(is_float, reading).map(|names| (id, names)));
            }
        }
        if meanings.is_empty() {
            return Ok(roster.diagram);
        }

        let (mut fresh, mut meanings) = (Roster::new(reading), meanings.into_iter().peekable());
        let mut renamed = Vec::with_capacity(nodes.len());
        for (id, node) in NodeId::range(nodes.len()).zip(nodes) {
            let names =
                meanings.next_if(|it| it.0 == id).map_or_else(|| vec![&*node.name], |it| it.1);
            let ids: Vec<_> =
                names.into_iter().map(|name| fresh.node(name)).collect::<Result<_, _>>()?;
            if let (&[id], Some(label)) = (&ids[..], &node.label) {
                fresh.diagram.nodes[id].label = Some(label.clone());
            }
            renamed.push(ids);
        }
        for edge in &roster.diagram.edges {
            let [sources, targets] = [edge.source, edge.target].map(|end| &renamed[end]);
            let pairs = fresh.pairs(sources, targets)?;
            let text =
                edge.label.as_deref().map_or(0, |label| crate::text::plain_text(label).len());
            reading.spend(text.saturating_mul(sources.len()).saturating_mul(targets.len()))?;
            for (source, target) in pairs {
                let mut edge = edge.clone();
                (edge.source, edge.target) = (source, target);
                fresh.add_edge(edge)?;
            }
        }
        Ok(fresh.diagram)
    }

    /// A column of whole numbers comes out so from pandas if it has a blank cell.
    fn has_only_floats(&self, nodes: &[Node], side: usize) -> bool {
        let mut names = nodes.iter().zip(&self.0).filter(|it| it.1[side]).map(|it| &*it.0.name);
        names.all(|name| whole(name).is_some() || is_placeholder(name))
    }
}

/// The `2` of `2.0`.
fn whole(name: &str) -> Option<&str> {
    name.strip_suffix(".0").filter(|digits| digits.parse::<i64>().is_ok())
}

fn is_placeholder(text: &str) -> bool {
    text.len() <= 6
        && (is_dash(text) || PLACEHOLDERS.iter().any(|it| it.eq_ignore_ascii_case(text)))
}

/// The text of cells that occur in one column only.
struct Cell<'a> {
    text: &'a str,
    side: usize,
    roster: &'a Roster,
    plan: &'a Plan<'a>,
}

impl<'a> Cell<'a> {
    /// The names that it stands for, unless that is itself.
    fn meaning(&self, is_float: bool, reading: &mut Reading) -> Option<Vec<&'a str>> {
        let (text, cell) = (self.text, Quoted(self.text));
        let (has_header, lists) = (self.plan.header.is_some(), self.plan.columns.lists[self.side]);
        let is_node = |name: &&str| self.roster.find(name).is_some();
        // In a list of edges, `nan` and `null` may well be packages.
        let columns = &self.plan.columns;
        let is_of_nodes = columns.lists.contains(&true) || columns.names.is_some();
        if is_placeholder(text) && !is_of_nodes && text.bytes().all(|it| it.is_ascii_lowercase()) {
            if has_header {
                reading.warnings.assumed(format!(
                    "{cell} is drawn as a node; leave a cell blank that names none"
                ));
            }
            return None;
        }
        if is_placeholder(text) && (has_header || is_dash(text) && self.side == 1) {
            if !(is_dash(text) && has_header) {
                reading.warnings.assumed(format!("{cell} is taken as an empty cell; {AS_WRITTEN}"));
            }
            return Some(Vec::new());
        }
        if let Some(number) = whole(text) {
            if is_float {
                reading
                    .warnings
                    .assumed(format!("ids such as `2.0` are taken as whole numbers; {AS_WRITTEN}"));
            } else if is_node(&number) {
                reading
                    .warnings
                    .assumed(format!("{cell} and {} are drawn as two nodes", Quoted(number)));
            }
            return is_float.then(|| vec![number]);
        }
        if !lists && !text.contains(SEPARATORS) {
            return None;
        }
        let bracketed = within(text, &[['[', ']'], ['{', '}']]);
        let names: Vec<_> = pieces(bracketed.unwrap_or(text), &SEPARATORS).map(unquoted).collect();
        if names.len() < 2 && bracketed.is_none() {
            let words: Vec<_> = text.split_whitespace().collect();
            return (lists && words.len() > 1 && words.iter().all(is_node)).then_some(words);
        }
        if lists {
            return Some(names);
        }
        if names.iter().all(is_node) {
            reading
                .warnings
                .assumed(format!("cells that list other nodes are split; {AS_WRITTEN}"));
            return Some(names);
        }
        if has_header && names.iter().any(is_node) {
            reading
                .warnings
                .assumed(format!("{cell} is drawn as one node, but lists others; give each a row"));
        }
        None
    }
}
