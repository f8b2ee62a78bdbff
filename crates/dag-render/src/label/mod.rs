//! Typesetting. A label becomes a [`Block`] of known size, which is then placed in a box as a flat
//! list of [`Mark`]s. Measuring and painting both go this way, so they cannot disagree.

pub(crate) mod image;
mod record;
mod table;
mod text;

use dag_layout::diagram::{Align, Annotation, Color, Font, Frame, Image, Label, Line, Pen};
use dag_layout::{Point, Rect, Size};

use self::record::Record;
use self::table::Grid;
pub(crate) use self::text::Span;
use crate::error::{Flaw, lengths};
use crate::font::Typeface;

/// The room round the text of a box or of a record's field.
pub(crate) const BOX_MARGIN: Size = Size::new(8.0, 4.0);

/// Text is scaled down to fit its room, but no further than this.
const LEAST_FONT_SIZE: f64 = 8.0;
/// The same for records and tables, whose text has many sizes.
const LEAST_SCALE: f64 = LEAST_FONT_SIZE / 14.0;

/// What a label inherits from its owner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a> {
    pub(crate) face: Typeface<'a>,
    /// For rules and borders.
    pub(crate) pen: Pen,
    /// The room round the text of a record's field.
    pub(crate) margin: Size,
    /// Whether a record's fields stand one above the other.
    pub(crate) stacked: bool,
    depth: usize,
}

impl<'a> Context<'a> {
    pub(crate) fn new(font: &'a Font) -> Result<Self, Flaw> {
        let (face, pen) = (Typeface::new(font)?, Pen::default());
        Ok(Self { face, pen, margin: BOX_MARGIN, stacked: false, depth: 0 })
    }

    fn deeper(self) -> Result<Self, Flaw> {
        let depth = self.depth + 1;
        if depth > Label::MAX_DEPTH { Err(Flaw::TooDeep) } else { Ok(Self { depth, ..self }) }
    }
}

/// A label of known size.
#[derive(Debug)]
pub(crate) struct Block<'a> {
    pub(crate) size: Size,
    content: Content<'a>,
}

#[derive(Debug)]
enum Content<'a> {
    Blank,
    Plain(&'a str, Typeface<'a>),
    Lines(&'a [Line], Vec<text::SetLine<'a>>),
    Record(Box<Record<'a>>),
    Table(Box<Grid<'a>>),
    Image(&'a Image, Pen),
}

impl<'a> Block<'a> {
    pub(crate) const EMPTY: Self = Self { size: Size::new(0.0, 0.0), content: Content::Blank };

    pub(crate) fn new(label: &'a Label, context: &Context<'a>) -> Result<Self, Flaw> {
        match label {
            Label::Plain(text) => Ok(Self::plain(text, context.face)),
            Label::Lines(lines) => text::set_lines(lines, context.face),
            Label::Record(fields) => record::set(fields, &context.deeper()?),
            Label::Table(table) => table::set(table, &context.deeper()?),
            Label::Space(size) => Ok(Self { size: lengths("label size", *size)?, ..Self::EMPTY }),
            Label::Image(picture) => {
                let content = Content::Image(picture, pen(context.pen.color, 1.0));
                Ok(Self { size: image::natural_size(picture)?, content })
            }
            _ => Ok(Self::EMPTY),
        }
    }

    /// A label that stands alone, in `font`.
    pub(crate) fn in_font(label: &'a Label, font: &'a Font) -> Result<Self, Flaw> {
        Self::new(label, &Context::new(font)?)
    }

    pub(crate) fn plain(text: &'a str, face: Typeface<'a>) -> Self {
        Self { size: text::plain_size(text, &face), content: Content::Plain(text, face) }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.size == Size::default()
    }

    pub(crate) fn is_record(&self) -> bool {
        matches!(self.content, Content::Record(_))
    }

    pub(crate) fn is_table(&self) -> bool {
        matches!(self.content, Content::Table(_))
    }

    pub(crate) fn is_image(&self) -> bool {
        matches!(self.content, Content::Image(..))
    }

    /// Records and tables stretch to fill `room`. Lines align within it, in the middle of its height.
    pub(crate) fn place(&self, room: Rect, marks: &mut Vec<Mark<'a>>) {
        match &self.content {
            Content::Blank => {}
            Content::Plain(text, face) => text::place_plain(text, face, self.size, room, marks),
            Content::Lines(lines, set) => text::place_lines(lines, set, self.size, room, marks),
            Content::Record(record) => record.place(self.size, room, marks),
            Content::Table(grid) => grid.place(room, marks),
            Content::Image(picture, pen) => marks.push(image::place(picture, room, *pen)),
        }
    }

    /// The least size at which it can be read.
    pub(crate) fn least_size(&self) -> Size {
        let scale = match &self.content {
            Content::Plain(_, face) => LEAST_FONT_SIZE / face.size,
            Content::Lines(_, set) => {
                LEAST_FONT_SIZE / set.iter().map(|it| it.font_size).fold(0.0, f64::max)
            }
            Content::Record(_) | Content::Table(_) => LEAST_SCALE,
            Content::Blank | Content::Image(..) => 0.0,
        };
        scaled(self.size, scale.min(1.0))
    }

    /// As [`Block::place`], scaled down if `room` is too small. Past its least size it reaches over the room.
    pub(crate) fn fit(&self, room: Rect, marks: &mut Vec<Mark<'a>>) {
        let ratio = |have: f64, need: f64| if have + 1e-6 < need { have / need } else { 1.0 };
        let Size { width, height } = at_least(room.size, self.least_size());
        let scale = ratio(width, self.size.width).min(ratio(height, self.size.height));
        if scale == 1.0 {
            return self.place(Rect::new(room.center, Size::new(width, height)), marks);
        }
        let (first, scale) = (marks.len(), scale.max(1e-6));
        self.place(Rect::new(room.center, Size::new(width / scale, height / scale)), marks);
        marks[first..].iter_mut().for_each(|mark| mark.scale(room.center, scale));
    }
}

/// A placed piece of a label. Later ones are painted over earlier ones.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mark<'a> {
    Text(Span<'a>),
    Rule(Point, Point, Pen),
    /// The background and border of a table or cell. The border lies inside the box.
    Frame(Rect, &'a Frame, Pen),
    Port(Rect, &'a str),
    /// A picture, and the pen that outlines it if it is missing.
    Image(Rect, &'a Image, Pen),
    /// The marks up to the matching `Leave` have this tooltip and link.
    Enter(&'a Annotation),
    Leave,
}

impl Mark<'_> {
    fn scale(&mut self, origin: Point, factor: f64) {
        let point = |point: &mut Point| *point = origin.lerp(*point, factor);
        let rect = |rect: &mut Rect| {
            point(&mut rect.center);
            rect.size = scaled(rect.size, factor);
        };
        match self {
            Self::Text(span) => {
                point(&mut span.at);
                span.width *= factor;
                span.face.size *= factor;
            }
            Self::Rule(from, to, _) => [from, to].into_iter().for_each(point),
            Self::Frame(area, _, pen) => {
                rect(area);
                pen.width *= factor;
            }
            Self::Port(area, _) | Self::Image(area, ..) => rect(area),
            Self::Enter(_) | Self::Leave => {}
        }
    }
}

/// A solid pen.
pub(crate) fn pen(color: Color, width: f64) -> Pen {
    let mut pen = Pen::default();
    (pen.color, pen.width) = (color, width);
    pen
}

/// `size` with `margin` on each side.
pub(crate) fn grow(size: Size, margin: Size) -> Size {
    Size::new(size.width + 2.0 * margin.width, size.height + 2.0 * margin.height)
}

/// `rect` less `margin` on each side, or what can be had of that.
pub(crate) fn shrink(rect: Rect, margin: Size) -> Rect {
    let Size { width, height } = grow(rect.size, Size::new(-margin.width, -margin.height));
    Rect::new(rect.center, Size::new(width.max(0.0), height.max(0.0)))
}

fn scaled(size: Size, factor: f64) -> Size {
    Size::new(size.width * factor, size.height * factor)
}

/// The same length both ways.
pub(crate) const fn square(side: f64) -> Size {
    Size::new(side, side)
}

/// The least size that holds both.
pub(crate) fn at_least(a: Size, b: Size) -> Size {
    Size::new(a.width.max(b.width), a.height.max(b.height))
}

/// How much of the spare room goes before something so aligned.
pub(crate) fn share_before(align: Align) -> f64 {
    match align {
        Align::Start => 0.0,
        Align::End => 1.0,
        _ => 0.5,
    }
}

/// A box of `size`, or as much of it as fits, within `room`.
pub(crate) fn align_in(room: Rect, size: Size, across: Align, down: Align) -> Rect {
    let size = Size::new(size.width.min(room.size.width), size.height.min(room.size.height));
    let shift = Point::new(
        (room.size.width - size.width) * (share_before(across) - 0.5),
        (room.size.height - size.height) * (share_before(down) - 0.5),
    );
    Rect::new(room.center + shift, size)
}
