//! Why a diagram cannot be measured or painted.

use std::{fmt, io};

use dag_layout::diagram::{Diagram, Label};
use dag_layout::{Size, Subject};

/// Why a diagram cannot be measured or painted.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A part of the diagram is faulty.
    #[non_exhaustive]
    Invalid {
        /// The part.
        subject: Subject,
        /// Its name in the diagram, if it has one.
        name: Option<String>,
        /// What is wrong with it.
        flaw: Flaw,
    },
    /// The layout does not have the diagram's nodes, edges and clusters.
    ForeignLayout,
    /// The order of an arc diagram does not list each node once.
    InvalidOrder,
    /// The PNG could not be made, for this reason.
    Raster(String),
    /// Writing failed.
    Io(io::Error),
    /// The PDF could not be made, for this reason.
    Pdf(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid { subject, name, flaw } => match (subject, name) {
                (Subject::Node(_), Some(name)) => write!(f, "node {name:?}: {flaw}"),
                (Subject::Edge(_), Some(name)) => write!(f, "edge {name:?}: {flaw}"),
                (Subject::Cluster(_), Some(name)) => write!(f, "cluster {name:?}: {flaw}"),
                _ => write!(f, "{subject}: {flaw}"),
            },
            Self::ForeignLayout => f.write_str("the layout was made for another diagram"),
            Self::InvalidOrder => f.write_str("the order does not list each node once"),
            Self::Raster(reason) => write!(f, "cannot make the PNG: {reason}"),
            Self::Pdf(reason) => write!(f, "cannot make the PDF: {reason}"),
            Self::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// What is wrong with a part of a diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Flaw {
    /// A length is NaN, negative or above [`Size::MAX_LENGTH`], or another number is not finite.
    #[non_exhaustive]
    Number {
        /// What it measures, such as `font size`.
        what: &'static str,
        /// The number.
        value: f64,
    },
    /// An outline has fewer than three corners, or one outside its box.
    Outline,
    /// A label nests deeper than [`Label::MAX_DEPTH`].
    TooDeep,
    /// A table has more than [`Flaw::MAX_COLUMNS`] columns.
    TooManyColumns,
    /// An edge ends on a node that the diagram lacks.
    UnknownNode,
}

impl Flaw {
    /// The most columns that a table may have.
    pub const MAX_COLUMNS: usize = 4096;

    /// The error of finding this flaw in `subject`.
    pub(crate) fn of(self, subject: Subject, diagram: &Diagram) -> Error {
        let node = |id: dag_layout::NodeId| diagram.nodes.get(id.index()).map(|node| &node.name);
        let name = match subject {
            Subject::Node(id) => node(id).map(ToString::to_string),
            Subject::Edge(id) => (diagram.edges.get(id.index()))
                .and_then(|edge| Some(format!("{} -> {}", node(edge.source)?, node(edge.target)?))),
            Subject::Cluster(id) => diagram.clusters.get(id.index()).map(|it| it.name.clone()),
            _ => None,
        };
        Error::Invalid { subject, name, flaw: self }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number { what, value } => write!(f, "its {what} cannot be {value}"),
            Self::Outline => f.write_str("its outline needs three corners or more, within ±0.5"),
            Self::TooDeep => write!(f, "its label nests more than {} deep", Label::MAX_DEPTH),
            Self::TooManyColumns => {
                write!(f, "its table has more than {} columns", Self::MAX_COLUMNS)
            }
            Self::UnknownNode => f.write_str("it ends on a node that does not exist"),
        }
    }
}

/// `value`, if it can be a length.
pub(crate) fn length(what: &'static str, value: f64) -> Result<f64, Flaw> {
    let valid = (0.0..=Size::MAX_LENGTH).contains(&value);
    if valid { Ok(value) } else { Err(Flaw::Number { what, value }) }
}

/// `size`, if both its sides can be lengths.
pub(crate) fn lengths(what: &'static str, size: Size) -> Result<Size, Flaw> {
    Ok(Size::new(length(what, size.width)?, length(what, size.height)?))
}

pub(crate) fn finite(what: &'static str, value: f64) -> Result<f64, Flaw> {
    if value.is_finite() { Ok(value) } else { Err(Flaw::Number { what, value }) }
}
