//! Gathers styled text into lines.

use dag_layout::diagram::{Align, Label, Line, Run, RunStyle};

/// Spaces count, as in Graphviz, except round a line break of the source: that is one space
/// between words, and nothing at the ends of a line.
#[derive(Default)]
pub(super) struct Paragraph {
    /// For lines whose break names no alignment.
    pub(super) default_align: Align,
    lines: Vec<Line>,
    runs: Vec<Run>,
    after_source_break: bool,
}

impl Paragraph {
    pub(super) fn push(&mut self, text: &str, style: Option<&RunStyle>) {
        let mut pieces = text.split('\n').peekable();
        while let Some(mut piece) = pieces.next() {
            let before_break = pieces.peek().is_some();
            if before_break {
                piece = piece.trim_ascii_end();
            }
            if self.after_source_break {
                piece = piece.trim_ascii_start();
            }
            if !piece.is_empty() {
                if std::mem::take(&mut self.after_source_break) && !self.runs.is_empty() {
                    self.append(" ", style);
                }
                self.append(&piece.replace('\t', " "), style);
            }
            self.after_source_break |= before_break;
        }
    }

    fn append(&mut self, text: &str, style: Option<&RunStyle>) {
        let run = Run::styled(text, style.cloned().unwrap_or_default());
        match self.runs.last_mut() {
            Some(last) if last.style == run.style => last.text.push_str(text),
            _ => self.runs.push(run),
        }
    }

    pub(super) fn break_line(&mut self, align: Option<Align>) {
        let mut line = Line::default();
        line.runs = std::mem::take(&mut self.runs);
        line.align = align.unwrap_or(self.default_align);
        self.lines.push(line);
    }

    /// Ends the line, unless it is blank.
    pub(super) fn end_line(&mut self) {
        match self.runs.iter().all(|run| run.text.trim().is_empty()) {
            true => self.runs.clear(),
            false => self.break_line(None),
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        let runs = self.lines.iter().flat_map(|line| &line.runs);
        runs.chain(&self.runs).all(|run| run.text.trim().is_empty())
    }

    pub(super) fn finish(self) -> Label {
        crate::text::label_from_lines(self.into_lines())
    }

    pub(super) fn into_lines(mut self) -> Vec<Line> {
        if !self.runs.is_empty() {
            self.break_line(None);
        }
        self.lines
    }
}
