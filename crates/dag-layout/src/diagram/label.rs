//! Text, its fonts, and records.

use dag_core::Size;

use super::{Color, Image, Table};

plain_data! {
    /// What is written in a node, beside an edge, in a table's cell or as a title.
    pub enum Label {
        /// Centred lines, parted by `\n`. The empty string shows nothing.
        Plain(String),
        /// Lines with their own alignment and styles.
        Lines(Vec<Line>),
        /// Fields with rules between them. They stand side by side, or one above the other if
        /// layers are columns.
        Record(Vec<Field>),
        /// A table.
        Table(Box<Table>),
        /// Room of this size, for the caller to paint in.
        Space(Size),
        /// A picture.
        Image(Box<Image>),
    }
}

impl Label {
    /// How deep records and tables may nest. A deeper label is an error to measure.
    pub const MAX_DEPTH: usize = 100;
}

impl Default for Label {
    fn default() -> Self {
        Self::Plain(String::new())
    }
}

impl From<String> for Label {
    fn from(text: String) -> Self {
        Self::Plain(text)
    }
}

impl From<&str> for Label {
    fn from(text: &str) -> Self {
        Self::Plain(text.into())
    }
}

impl From<Table> for Label {
    fn from(table: Table) -> Self {
        Self::Table(Box::new(table))
    }
}

plain_data! {
    /// A line of text.
    #[derive(Default)]
    pub struct Line {
        /// Its pieces, in order. A line without any is blank.
        pub runs: Vec<Run>,
        /// Where it stands in the room that it has.
        pub align: Align,
    }
}

impl Line {
    /// A line in the font of its label.
    pub fn new(text: impl Into<String>, align: Align) -> Self {
        Self { runs: vec![Run::new(text)], align }
    }
}

plain_data! {
    /// A piece of a line in one style.
    #[derive(Default)]
    pub struct Run {
        /// The text, shown as it is.
        pub text: String,
        /// How it differs from the font of its label.
        pub style: Option<Box<RunStyle>>,
    }
}

impl Run {
    /// Text in the font of its label.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: None }
    }

    /// Text in a style of its own.
    pub fn styled(text: impl Into<String>, style: RunStyle) -> Self {
        Self { text: text.into(), style: (style != RunStyle::default()).then(|| Box::new(style)) }
    }
}

plain_data! {
    /// Departures from a [`Font`].
    #[derive(Default)]
    pub struct RunStyle {
        /// Another family.
        pub family: Option<String>,
        /// Another size.
        pub size: Option<f64>,
        /// Another colour.
        pub color: Option<Color>,
        /// Bold.
        pub bold: bool,
        /// Italic.
        pub italic: bool,
        /// With a line below.
        pub underline: bool,
        /// With a line above.
        pub overline: bool,
        /// With a line through it.
        pub strikethrough: bool,
        /// Raised or lowered, and smaller.
        pub script: Option<Script>,
    }
}

plain_data! {
    /// Small text off the baseline.
    #[derive(Copy, Eq, Hash)]
    pub enum Script {
        /// Lowered.
        Sub,
        /// Raised.
        Super,
    }
}

plain_data! {
    /// The font of a label.
    pub struct Font {
        /// A name such as `Helvetica`, `Times-BoldItalic` or `Courier,monospace`. Sans-serif if
        /// there is none.
        pub family: Option<String>,
        /// 14 by default.
        pub size: f64,
        /// Black by default.
        pub color: Color,
        /// Bold, whatever the family's name says.
        pub bold: bool,
        /// Italic, whatever the family's name says.
        pub italic: bool,
    }
}

impl Default for Font {
    fn default() -> Self {
        Self { family: None, size: 14.0, color: Color::BLACK, bold: false, italic: false }
    }
}

plain_data! {
    /// A place along a width or a height.
    #[derive(Copy, Default, Eq, Hash)]
    pub enum Align {
        /// At the left, or the top.
        Start,
        /// In the middle.
        #[default]
        Center,
        /// At the right, or the bottom.
        End,
    }
}

plain_data! {
    /// A part of a record.
    #[derive(Default)]
    pub struct Field {
        /// The name by which an edge's [`End`](super::End) refers to it.
        pub port: Option<String>,
        /// What it holds. The fields of a [`Label::Record`] here run across those round it.
        pub label: Label,
    }
}

impl Field {
    /// A field that holds `label`.
    pub fn new(port: Option<String>, label: impl Into<Label>) -> Self {
        Self { port, label: label.into() }
    }
}
