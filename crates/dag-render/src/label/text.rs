//! Lines of text.

use dag_layout::diagram::{Align, Line, RunStyle, Script};
use dag_layout::{Point, Rect, Size};

use super::{Block, Content, Mark, share_before};
use crate::error::Flaw;
use crate::font::Typeface;

/// The height of a line, in ems.
const LEADING: f64 = 1.2;
/// From the top of a line to its baseline, in ems. It puts mixed-case text in the optical middle.
const ASCENT: f64 = 0.93;
const SCRIPT_SIZE: f64 = 0.7;

/// A piece of text in one style.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<'a> {
    pub(crate) text: &'a str,
    pub(crate) face: Typeface<'a>,
    pub(crate) style: Option<&'a RunStyle>,
    /// A point of the baseline: its start, middle or end, as `anchor` says.
    pub(crate) at: Point,
    pub(crate) anchor: Align,
    pub(crate) width: f64,
}

impl Span<'_> {
    /// The left end of its baseline.
    pub(crate) fn start(&self) -> Point {
        Point::new(self.at.x - self.width * share_before(self.anchor), self.at.y)
    }
}

/// A measured line. Its spans are placed relative to the start of its baseline.
#[derive(Debug)]
pub(super) struct SetLine<'a> {
    spans: Vec<Span<'a>>,
    width: f64,
    pub(super) font_size: f64,
}

pub(super) fn plain_size(text: &str, face: &Typeface<'_>) -> Size {
    text.lines().fold(Size::default(), |size, line| {
        Size::new(size.width.max(face.width(line)), size.height + LEADING * face.size)
    })
}

pub(super) fn place_plain<'a>(
    text: &'a str,
    &face: &Typeface<'a>,
    size: Size,
    room: Rect,
    marks: &mut Vec<Mark<'a>>,
) {
    let mut top = room.center.y - size.height / 2.0;
    for text in text.lines() {
        let at = Point::new(room.center.x, top + ASCENT * face.size);
        let width = face.width(text);
        marks.push(Mark::Text(Span { text, face, style: None, at, anchor: Align::Center, width }));
        top += LEADING * face.size;
    }
}

pub(super) fn set_lines<'a>(lines: &'a [Line], face: Typeface<'a>) -> Result<Block<'a>, Flaw> {
    let set = lines.iter().map(|line| set_line(line, face)).collect::<Result<Vec<_>, _>>()?;
    let width = set.iter().map(|line| line.width).fold(0.0, f64::max);
    let height = set.iter().map(|line| LEADING * line.font_size).sum();
    Ok(Block { size: Size::new(width, height), content: Content::Lines(lines, set) })
}

fn set_line<'a>(line: &'a Line, base: Typeface<'a>) -> Result<SetLine<'a>, Flaw> {
    let font_size = if line.runs.is_empty() { base.size } else { 0.0 };
    let mut set = SetLine { spans: Vec::with_capacity(line.runs.len()), width: 0.0, font_size };
    for run in &line.runs {
        let style = run.style.as_deref();
        let mut face = style.map_or(Ok(base), |style| base.styled(style))?;
        set.font_size = set.font_size.max(face.size);
        let mut at = Point::new(set.width, 0.0);
        if let Some(script) = style.and_then(|style| style.script) {
            at.y = face.size * if script == Script::Sub { 0.12 } else { -0.3 };
            face.size *= SCRIPT_SIZE;
        }
        let width = face.width(&run.text);
        set.spans.push(Span { text: &run.text, face, style, at, anchor: Align::Start, width });
        set.width += width;
    }
    Ok(set)
}

pub(super) fn place_lines<'a>(
    lines: &[Line],
    set: &[SetLine<'a>],
    size: Size,
    room: Rect,
    marks: &mut Vec<Mark<'a>>,
) {
    let mut top = room.center.y - size.height / 2.0;
    for (&Line { align, .. }, line) in lines.iter().zip(set) {
        let left = room.left() + (room.size.width - line.width) * share_before(align);
        let start = Point::new(left, top + ASCENT * line.font_size);
        marks.extend(line.spans.iter().map(|span| {
            // Anchored as its line is, a span stays aligned in a viewer that ignores its length.
            let at = start + span.at + Point::new(span.width * share_before(align), 0.0);
            Mark::Text(Span { at, anchor: align, ..*span })
        }));
        top += LEADING * line.font_size;
    }
}
