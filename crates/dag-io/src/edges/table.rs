//! A table with an edge in each row.

use dag_layout::diagram::Diagram;

use super::PREVIEW;
use super::adjacency::{self, Survey};
use super::cells::Cells;
use super::columns::listing;
use super::plan::Plan;
use super::rows::{Row, Rows};
use crate::error::Quoted;
use crate::interner::BATCH;
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{ReadError, ReadErrorKind, ReadOptions, RowKind};

/// `rows` gives them from the top each time.
pub(super) fn read<'a>(
    rows: &dyn Fn() -> Rows<'a>,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let mut rest = rows();
    let mut first_rows = vec![Row::default(); PREVIEW];
    let count = rest.fill(&mut first_rows)?;
    let plan = Plan::new(&first_rows[..count], options)?;
    let (roster, cells) = (Roster::new(reading), Cells::default());
    let mut table = Table { plan: &plan, roster, cells, reading, long_rows: 0, has_surplus: false };
    let read = table.add_all(&mut rest);
    let Table { roster, cells, long_rows, has_surplus, .. } = table;

    let is_literal = options.rows.is_some();
    match read {
        Err(error) if has_surplus && !is_literal => {
            let survey = Survey::of(rows())?;
            return match survey.is_adjacency() {
                true => adjacency::read(rows(), RowKind::Adjacency, false, reading),
                false => Err(error.advise(survey.advice())),
            };
        }
        other => other?,
    }
    plan.review(&roster, rest.text, rest.is_delimited(), &mut reading.warnings)?;
    rest.doubt().into_iter().for_each(|doubt| reading.warnings.assumed(doubt));
    if is_literal {
        return Ok(roster.diagram);
    }
    let Diagram { nodes, edges, .. } = &roster.diagram;
    if edges.is_empty() && nodes.len() > 1 {
        reading.warnings.assumed(match plan.header {
            Some(_) => {
                "no row has both a source and a target; name their columns with --columns".into()
            }
            None => "no row has two fields; name what parts them with --delimiter".into(),
        });
    }
    // Weights and other columns are on every row, but a node's neighbours vary in number.
    if (1..edges.len()).contains(&long_rows) && Survey::of(rows())?.has_only_nodes_beyond() {
        let taken = if plan.by_position { "taken as weights" } else { "left out" };
        reading.warnings.assumed(format!(
            "fields after the second are {taken}, but also name nodes; to draw edges to them use --rows adjacency"
        ));
    }
    let diagram = cells.interpret(roster, &plan, reading)?;
    // Where each id has a row with its name, one that has none is likely a slip.
    let is_named = diagram.nodes.iter().any(|node| node.label.is_some());
    if let Some(node) = diagram.nodes.iter().find(|node| is_named && node.label.is_none()) {
        reading
            .warnings
            .assumed(format!("no row gives {} a name, so it shows its id", Quoted(&node.name)));
    }
    Ok(diagram)
}

struct Table<'a> {
    plan: &'a Plan<'a>,
    roster: Roster,
    cells: Cells,
    reading: &'a mut Reading,
    /// How many rows without a header have more than two fields.
    long_rows: usize,
    /// Whether reading stopped at such a row, whose further fields are no weight.
    has_surplus: bool,
}

impl Table<'_> {
    fn add_all(&mut self, rest: &mut Rows<'_>) -> Result<(), ReadError> {
        self.add_rows(self.plan.data)?;
        let mut batch = vec![Row::default(); BATCH];
        while let count @ 1.. = rest.fill(&mut batch)? {
            self.add_rows(&batch[..count])?;
        }
        Ok(())
    }

    fn add_rows(&mut self, rows: &[Row]) -> Result<(), ReadError> {
        self.roster.prefetch(rows.iter().flat_map(|row| self.plan.ends(row)));
        rows.iter().try_for_each(|row| self.add_row(row).map_err(|error| error.at(row.offset)))
    }

    fn add_row(&mut self, row: &Row) -> Result<(), ReadError> {
        let Plan { columns, header, by_position, skips_rules, .. } = *self.plan;
        if skips_rules && row.is_rule() {
            return Ok(());
        }
        // Files that were joined repeat their header.
        if header.is_some_and(|header| {
            header.fields().eq(row.fields().map(|f| f.trim_start_matches('\u{feff}')))
        }) {
            return Ok(());
        }
        let fields = row.width();
        self.long_rows +=
            usize::from(header.is_none() && fields > columns.source.min(columns.target) + 2);
        let width = header.map_or(columns.source + 3, Row::width);
        if (by_position || header.is_some())
            && fields > width.max(columns.source.max(columns.target) + 1)
        {
            return Err(self.surplus_fields(row));
        }
        let optional =
            |column: Option<usize>| column.map(|c| row.field(c)).filter(|f| !f.is_empty());
        let mut ends = [None; 2];
        for (side, name) in
            self.plan.ends(row).into_iter().enumerate().filter(|it| !it.1.is_empty())
        {
            let node = self.roster.node(name)?;
            self.cells.note(node, side);
            ends[side] = Some(node);
        }
        if let Some((node, text)) = ends[columns.named_side].zip(optional(columns.names)) {
            self.roster.diagram.nodes[node].label = Some(Box::new(text.into()));
        }
        let mut edge = match ends {
            [Some(source), Some(target)] => self.roster.edge(source, target),
            [None, None] => {
                return Err(ReadError::syntax("this row has neither a source nor a target"));
            }
            _ if optional(columns.weight).is_some() => {
                let cause = format!("the row {} has a weight but only one end", listing(row));
                return Err(ReadError::syntax(cause).advise("remove it if it is a total"));
            }
            _ => return Ok(()),
        };
        if let Some(written) = optional(columns.weight) {
            edge.weight = match number(written)? {
                // A hash such as `1234e56` reads as a number.
                Some(weight) => (self.reading.weight(written, weight))
                    .inspect_err(|_| self.has_surplus = by_position && written.len() > 6)?,
                None if by_position => return Err(self.surplus_fields(row)),
                None => return Err(ReadError::invalid("weight", written, "a number")),
            };
        }
        edge.label = optional(columns.label).map(|label| Box::new(label.into()));
        self.roster.add_edge(edge)
    }

    #[cold]
    fn surplus_fields(&mut self, row: &Row) -> ReadError {
        let fields = listing(row);
        if self.plan.header.is_some() {
            return ReadError::syntax(format!("the row {fields} has more fields than the header"))
                .advise(
                    "put a name that holds the delimiter in double quotes, or set --delimiter",
                );
        }
        self.has_surplus = true;
        let cause = format!("the row {fields} is not `source target` or `source target weight`");
        ReadErrorKind::Ambiguous(cause).into()
    }
}

/// Reads `2.5` or `2,5`.
fn number(written: &str) -> Result<Option<f64>, ReadError> {
    let Some((whole, fraction)) = written.split_once(',') else { return Ok(written.parse().ok()) };
    let number = format!("{whole}.{fraction}").parse().ok();
    if number.is_some() && fraction.len() == 3 && whole != "0" {
        let cause =
            format!("the comma in the weight {} could mark decimals or thousands", Quoted(written));
        return Err(ReadError::ambiguous(cause, "write it without the comma"));
    }
    Ok(number)
}
