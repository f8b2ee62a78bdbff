//! How large an input may be.

use std::{fmt, str::FromStr};

use crate::{ReadError, ReadErrorKind};

/// Bounds on an input, so that a hostile or runaway file is refused before it exhausts memory.
///
/// ```
/// use dag_io::{Limit, Limits, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.limits = Limits::default().with(Limit::Edges, 3);
/// let error = dag_io::read_str("digraph { {a b} -> {c d} }", &options).unwrap_err();
/// assert!(error.to_string().ends_with("over the limit of 3 edges"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; Limit::ALL.len()]);

/// One of the [`Limits`]. Its text form is its name in kebab case, such as `input-size`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes of input, after gunzip: 1 GiB by default.
    InputSize,
    /// Depth of subgraphs, clusters or XML elements: 1,000 by default.
    Nesting,
    /// Nodes, and separately subgraphs: 5 million by default.
    Nodes,
    /// Edges: 20 million by default.
    Edges,
    /// Bytes that labels, attributes and images take once defaults and escapes are expanded: 1 GiB by
    /// default.
    LabelSize,
    /// Bytes of one image file: 16 MiB by default.
    ImageSize,
    /// Pixels of one image: 25 million by default.
    ImagePixels,
}

impl Limit {
    /// Every limit.
    pub const ALL: &[Self] = &[
        Self::InputSize,
        Self::Nesting,
        Self::Nodes,
        Self::Edges,
        Self::LabelSize,
        Self::ImageSize,
        Self::ImagePixels,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::InputSize => "input-size",
            Self::Nesting => "nesting",
            Self::Nodes => "nodes",
            Self::Edges => "edges",
            Self::LabelSize => "label-size",
            Self::ImageSize => "image-size",
            Self::ImagePixels => "image-pixels",
        }
    }

    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::InputSize => "bytes of input",
            Self::Nesting => "levels of nesting",
            Self::Nodes => "nodes",
            Self::Edges => "edges",
            Self::LabelSize => "bytes of expanded labels, attributes and images",
            Self::ImageSize => "bytes of one image",
            Self::ImagePixels => "pixels of one image",
        }
    }

    fn default_value(self) -> usize {
        match self {
            Self::InputSize | Self::LabelSize => 1 << 30,
            Self::Nesting => 1_000,
            Self::Nodes => 5_000_000,
            Self::Edges => 20_000_000,
            Self::ImageSize => 1 << 24,
            Self::ImagePixels => 25_000_000,
        }
    }
}

impl Limits {
    /// Ids and text offsets have 32 bits, so no limit goes beyond this.
    pub(crate) const CEILING: usize = u32::MAX as usize - 1;

    /// Changes one limit. Values beyond 2³² - 2 count as that.
    #[must_use]
    pub fn with(mut self, limit: Limit, maximum: usize) -> Self {
        self.0[limit as usize] = maximum.min(Self::CEILING);
        self
    }

    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    #[inline]
    pub(crate) fn check(&self, limit: Limit, amount: usize) -> Result<(), ReadError> {
        if amount <= self.get(limit) { Ok(()) } else { Err(self.refusal(limit)) }
    }

    #[cold]
    fn refusal(&self, limit: Limit) -> ReadError {
        ReadError::from(ReadErrorKind::LimitExceeded { limit, maximum: self.get(limit) })
            .advise(format!("raise it with --limit {limit}=N"))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Limit::ALL[index].default_value()))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Limit {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        crate::options::by_name("the limit", name, Self::ALL)
    }
}
