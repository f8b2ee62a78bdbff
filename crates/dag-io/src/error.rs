//! What can go wrong in reading and writing, and how it is shown.

use std::{fmt, io};

use crate::Limit;

/// Why a text could not be read, and where.
///
/// `{}` prints one line. `{:#}` adds the offending line with a caret under the place, and advice
/// where there is any.
///
/// ```
/// let error = dag_io::read_str("digraph {\n  a -> ;\n}", &Default::default()).unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 8: expected a node or subgraph, found `;`");
/// assert_eq!(error.location().map(|at| (at.line, at.column)), Some((2, 8)));
/// ```
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ReadErrorKind,
    /// Readers give only a byte offset; lines are counted once, on the way out.
    offset: Option<usize>,
    location: Option<Location>,
    advice: Option<String>,
}

/// The cause of a [`ReadError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be fetched or unpacked.
    Io(io::Error),
    /// The bytes are not text, or not in the encoding that was named.
    Encoding(String),
    /// The text breaks the rules of its format.
    Syntax(String),
    /// The text can be read in more than one way. [`ReadError::advice`] says what settles it.
    Ambiguous(String),
    /// The text is valid, but not something that can be drawn as a graph.
    Unsupported(String),
    /// The input is larger than the [`Limits`](crate::Limits) allow.
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// Its value.
        maximum: usize,
    },
    /// A size, weight or setting is out of range.
    InvalidValue {
        /// What the value is for.
        name: String,
        /// The value as written.
        value: String,
        /// What would be valid.
        expected: String,
    },
    /// A node or cluster is referred to but never declared.
    UnknownId(String),
    /// Two nodes or two clusters are declared with this id.
    DuplicateId(String),
}

/// A place in the decoded text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// The line's text around the place.
    pub excerpt: String,
    /// Characters of the excerpt before the place.
    indent: usize,
}

impl ReadError {
    /// The cause.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.kind
    }

    /// Where in the text, if the fault has a place.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// What to do about it. Flags of the `dag-layout` program that it names are the fields of
    /// [`ReadOptions`](crate::ReadOptions).
    pub fn advice(&self) -> Option<&str> {
        self.0.advice.as_deref()
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        ReadErrorKind::Syntax(message.into()).into()
    }

    /// A syntax error that quotes `found`, which is empty at the end of the input.
    pub(crate) fn expected(what: &str, found: &str) -> Self {
        match found {
            "" => Self::syntax(format!("expected {what}, found the end of the input")),
            "\n" => Self::syntax(format!("expected {what}, found the end of the line")),
            _ => Self::syntax(format!("expected {what}, found {}", Quoted(found))),
        }
    }

    /// A syntax error in the words of a parser that may quote any amount of the input.
    pub(crate) fn from_parser(message: &str) -> Self {
        Self::syntax(message.chars().map(printable).take(500).collect::<String>())
    }

    pub(crate) fn ambiguous(cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Self::from(ReadErrorKind::Ambiguous(cause.into())).advise(advice)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        ReadErrorKind::Unsupported(message.into()).into()
    }

    pub(crate) fn invalid(name: &str, value: impl ToString, expected: impl Into<String>) -> Self {
        let (name, value, expected) = (name.to_owned(), value.to_string(), expected.into());
        ReadErrorKind::InvalidValue { name, value, expected }.into()
    }

    /// Places the error at a byte offset, unless it has a place already.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    pub(crate) fn advise(mut self, advice: impl Into<String>) -> Self {
        self.0.advice = Some(advice.into());
        self
    }

    /// Works out line and column, for an error from reading `text[start..]`. Only the first call counts.
    pub(crate) fn locate(mut self, text: &str, start: usize) -> Self {
        if let Some(offset) = self.0.offset.take().filter(|&offset| offset != NOWHERE as usize) {
            self.0.location = Some(Location::of(text, start + offset));
        }
        self
    }
}

impl Location {
    /// Characters shown on each side of the place: generated files can be one huge line.
    const CONTEXT: usize = 50;

    fn of(text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at(crate::text::prefix(text, offset).len());
        let lead = before.rsplit('\n').next().unwrap_or_default();
        let column = lead.chars().count();
        let indent = column.min(Self::CONTEXT);
        let rest = after.chars().take_while(|&c| c != '\n').take(Self::CONTEXT);
        let excerpt = lead.chars().skip(column - indent).chain(rest).map(printable).collect();
        Self { line: line_at(text, before.len()), column: column + 1, excerpt, indent }
    }
}

/// The offset of a value that is not from the file.
pub(crate) const NOWHERE: u32 = u32::MAX;

/// The number, from 1, of the line that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// Control characters from a file must not reach a terminal.
fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// Shows a piece of the input in a message: in backticks, on one line, and cut short if long.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.0.chars();
        f.write_str("`")?;
        for c in chars.by_ref().take(40) {
            if c.is_control() { write!(f, "{}", c.escape_default())? } else { write!(f, "{c}")? }
        }
        f.write_str(if chars.next().is_some() { "…`" } else { "`" })
    }
}

impl From<ReadErrorKind> for ReadError {
    fn from(kind: ReadErrorKind) -> Self {
        Self(Box::new(Details { kind, offset: None, location: None, advice: None }))
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        ReadErrorKind::Io(error).into()
    }
}

impl fmt::Display for ReadErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "{error}"),
            Self::Encoding(message)
            | Self::Syntax(message)
            | Self::Ambiguous(message)
            | Self::Unsupported(message) => f.write_str(message),
            Self::LimitExceeded { limit, maximum } => {
                write!(f, "over the limit of {maximum} {}", limit.unit())
            }
            Self::InvalidValue { name, value, expected } => {
                write!(f, "{name} is {}, but must be {expected}", Quoted(value))
            }
            Self::UnknownId(id) => write!(f, "the id {} is used but not declared", Quoted(id)),
            Self::DuplicateId(id) => write!(f, "the id {} is declared twice", Quoted(id)),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Location { line, column, .. }) = self.location() {
            write!(f, "line {line}, column {column}: ")?;
        }
        write!(f, "{}", self.kind())?;
        if !f.alternate() {
            return Ok(());
        }
        if let Some(Location { excerpt, indent, .. }) = self.location() {
            let lead: String = excerpt.chars().take(*indent).collect();
            let width = unicode_width::UnicodeWidthStr::width(lead.as_str());
            write!(f, "\n  | {}\n  | {:width$}^", excerpt.trim_end(), "")?;
        }
        self.advice().map_or(Ok(()), |advice| write!(f, "\nhelp: {advice}"))
    }
}

impl std::error::Error for ReadError {}

/// Why a drawing could not be written.
#[derive(Debug)]
#[non_exhaustive]
pub enum WriteError {
    /// The writer failed.
    Io(io::Error),
    /// The layout is not of this diagram: their nodes or edges differ in number, or an id is out
    /// of range.
    Mismatch,
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "{error}"),
            Self::Mismatch => f.write_str("the layout was made for another diagram"),
        }
    }
}

impl std::error::Error for WriteError {}
