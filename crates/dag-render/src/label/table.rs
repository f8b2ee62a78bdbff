//! Tables: cells that span rows and columns.

use std::ops::Range;

use dag_layout::diagram::{Align, Cell, Frame, Pen, Table};
use dag_layout::graph::internal::IndexSort;
use dag_layout::{Point, Rect, Size};

use super::{
    Block, Content, Context, LEAST_SCALE, Mark, align_in, at_least, grow, pen, scaled, shrink,
    square,
};
use crate::error::{Flaw, length, lengths};

const PADDING: f64 = 2.0;

#[derive(Debug)]
pub(super) struct Grid<'a> {
    table: &'a Table,
    pen: Pen,
    cells: Vec<SetCell<'a>>,
    columns: Tracks,
    rows: Tracks,
    /// What the tracks need, with the border.
    needed: Size,
}

#[derive(Debug)]
struct SetCell<'a> {
    cell: &'a Cell,
    block: Block<'a>,
    pen: Pen,
    /// Border and padding.
    inset: Size,
    size: Size,
    columns: Range<usize>,
    rows: Range<usize>,
}

pub(super) fn set<'a>(table: &'a Table, context: &Context<'a>) -> Result<Block<'a>, Flaw> {
    let border = border_of(&table.frame, pen(context.pen.color, 1.0))?;
    let cells = set_cells(table, &Context { pen: border, ..*context })?;
    let spacing = length("cell spacing", table.cell_spacing)?;
    let columns = Tracks::new(cells.iter().map(|it| (it.columns.clone(), it.size.width)), spacing);
    let rows = Tracks::new(cells.iter().map(|it| (it.rows.clone(), it.size.height)), spacing);
    let needed = grow(Size::new(columns.total(), rows.total()), square(border.width));
    let grid = Grid { table, pen: border, cells, columns, rows, needed };
    let size = at_least(size_of(&table.frame, needed)?, scaled(needed, LEAST_SCALE));
    Ok(Block { size, content: Content::Table(Box::new(grid)) })
}

fn set_cells<'a>(table: &'a Table, context: &Context<'a>) -> Result<Vec<SetCell<'a>>, Flaw> {
    let inherited = pen(context.pen.color, table.cell_border.unwrap_or(context.pen.width));
    let mut cells = Vec::new();
    // For each column, the first row that no cell reaches into.
    let mut free_from: Vec<usize> = Vec::new();
    for (row, cells_of_row) in table.rows.iter().enumerate() {
        let mut column = 0;
        for cell in &cells_of_row.cells {
            column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
            let columns = column..column + usize::from(cell.column_span.max(1));
            let rows = row..table.rows.len().min(row + usize::from(cell.row_span.max(1)));
            if columns.end > Flaw::MAX_COLUMNS {
                return Err(Flaw::TooManyColumns);
            }
            free_from.resize(free_from.len().max(columns.end), 0);
            free_from[columns.clone()].iter_mut().for_each(|free| *free = rows.end.max(*free));
            column = columns.end;

            let pen = border_of(&cell.frame, inherited)?;
            let padding = cell.frame.padding.or(table.frame.padding).unwrap_or(PADDING);
            let inset = square(pen.width + length("cell padding", padding)?);
            let block = Block::new(&cell.label, &Context { pen, ..*context })?;
            let size = size_of(&cell.frame, grow(block.size, inset))?;
            cells.push(SetCell { cell, block, pen, inset, size, columns, rows });
        }
    }
    Ok(cells)
}

fn border_of(frame: &Frame, inherited: Pen) -> Result<Pen, Flaw> {
    let width = length("border width", frame.border.unwrap_or(inherited.width))?;
    let mut border = pen(frame.color.unwrap_or(inherited.color), width);
    border.dash = frame.dash;
    Ok(border)
}

fn size_of(frame: &Frame, needed: Size) -> Result<Size, Flaw> {
    let least = lengths("table size", frame.min_size)?;
    let grown = at_least(needed, least);
    let side = |least: f64, grown| if frame.fixed_size && least > 0.0 { least } else { grown };
    Ok(Size::new(side(least.width, grown.width), side(least.height, grown.height)))
}

impl<'a> Grid<'a> {
    pub(super) fn place(&self, room: Rect, marks: &mut Vec<Mark<'a>>) {
        within_frame(&self.table.frame, room, self.pen, marks, |marks| {
            // A table of fixed size may have less room than its cells need.
            let size = at_least(room.size, self.needed);
            let first = marks.len();
            self.place_cells(shrink(Rect::new(room.center, size), square(self.pen.width)), marks);
            if size.width > room.size.width + 1e-6 || size.height > room.size.height + 1e-6 {
                let scale = (room.size.width / size.width).min(room.size.height / size.height);
                marks[first..].iter_mut().for_each(|mark| mark.scale(room.center, scale));
            }
        });
    }

    fn place_cells(&self, inside: Rect, marks: &mut Vec<Mark<'a>>) {
        let xs = self.columns.cuts(inside.left(), inside.size.width);
        let ys = self.rows.cuts(inside.top(), inside.size.height);
        let rule = pen(self.pen.color, 1.0);
        let mut rules = Vec::new();
        for set in &self.cells {
            let start = Point::new(xs[set.columns.start], ys[set.rows.start]);
            let end = Point::new(xs[set.columns.end], ys[set.rows.end]);
            // Thin borders of cells that touch become one line.
            let overlap =
                if self.rows.gap == 0.0 && set.pen.width <= 1.0 { set.pen.width } else { 0.0 };
            let margin = square((self.rows.gap - overlap) / 2.0);
            set.place(shrink(Rect::from_corners(start, end), margin), marks);
            if set.cell.rule_after && set.columns.end + 1 < xs.len() {
                rules.push(Mark::Rule(Point::new(end.x, start.y), end, rule));
            }
            if self.table.rows[set.rows.end - 1].rule_after && set.rows.end + 1 < ys.len() {
                rules.push(Mark::Rule(Point::new(start.x, end.y), end, rule));
            }
        }
        marks.append(&mut rules);
    }
}

impl<'a> SetCell<'a> {
    fn place(&self, slot: Rect, marks: &mut Vec<Mark<'a>>) {
        let Cell { frame, align, vertical_align, .. } = self.cell;
        let size = if frame.fixed_size { self.size } else { slot.size };
        let area = align_in(slot, size, align.unwrap_or(Align::Center), *vertical_align);
        within_frame(frame, area, self.pen, marks, |marks| {
            let inside = shrink(area, self.inset);
            let width = if align.is_some() { self.block.size.width } else { inside.size.width };
            let size =
                match self.block.is_table() || self.block.is_record() || self.block.is_image() {
                    true => inside.size,
                    false => Size::new(width, self.block.size.height),
                };
            self.block
                .fit(align_in(inside, size, align.unwrap_or_default(), *vertical_align), marks);
        });
    }
}

/// Places a frame and what it holds. Of an invisible one only the ports remain.
fn within_frame<'a>(
    frame: &'a Frame,
    area: Rect,
    border: Pen,
    marks: &mut Vec<Mark<'a>>,
    content: impl FnOnce(&mut Vec<Mark<'a>>),
) {
    let first = marks.len();
    marks.extend(frame.port.as_deref().map(|port| Mark::Port(area, port)));
    marks.extend(frame.annotation.as_deref().map(Mark::Enter));
    marks.push(Mark::Frame(area, frame, border));
    content(marks);
    marks.extend(frame.annotation.as_ref().map(|_| Mark::Leave));
    if frame.invisible {
        marks.extract_if(first.., |mark| !matches!(mark, Mark::Port(..))).for_each(drop);
    }
}

/// The widths of the columns, or the heights of the rows.
#[derive(Debug)]
struct Tracks {
    lengths: Vec<f64>,
    gap: f64,
}

impl Tracks {
    /// Serves the narrowest spans first, and spreads what a wider one still lacks evenly.
    fn new(needs: impl Iterator<Item = (Range<usize>, f64)>, gap: f64) -> Self {
        let mut needs: Vec<_> = needs.collect();
        needs.index_sort_by(|(a, _), (b, _)| a.len().cmp(&b.len()));
        let mut lengths = vec![0.0; needs.iter().map(|(span, _)| span.end).max().unwrap_or(0)];
        for (span, need) in needs {
            let tracks = &mut lengths[span];
            let count = tracks.len() as f64;
            let lack = need - tracks.iter().sum::<f64>() - gap * (count - 1.0);
            tracks.iter_mut().for_each(|track| *track += lack.max(0.0) / count);
        }
        Self { lengths, gap }
    }

    fn total(&self) -> f64 {
        self.lengths.iter().map(|length| length + self.gap).sum::<f64>() + self.gap
    }

    /// The middles of the gaps, with the tracks stretched to `room`.
    fn cuts(&self, start: f64, room: f64) -> Vec<f64> {
        let stretch = (room - self.total()) / self.lengths.len() as f64;
        let mut cuts = vec![start + self.gap / 2.0];
        for (index, length) in self.lengths.iter().enumerate() {
            cuts.push(cuts[index] + length + stretch + self.gap);
        }
        cuts
    }
}
