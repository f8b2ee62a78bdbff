#![doc = include_str!("../README.md")]

mod color;
mod decode;
mod dot;
mod edges;
mod error;
mod format;
mod graphml;
pub mod graphviz;
mod groups;
mod images;
#[doc(hidden)]
pub mod internal;
mod interner;
mod json;
mod limits;
mod lines;
mod markup;
mod mermaid;
mod nesting;
mod options;
mod other_formats;
mod paint;
mod read;
mod reading;
mod roster;
mod sink;
mod text;
mod theme;
mod warning;
mod wrap;
mod xml;

pub use dag_layout::Layout;
pub use dag_layout::diagram::{self, Diagram};

pub use dot::{write_dot, write_plain};
pub use error::{Location, ReadError, ReadErrorKind, WriteError};
pub use format::Format;
pub use json::{JsonOptions, Previous, read_previous, write_json};
pub use limits::{Limit, Limits};
pub use options::{ReadOptions, RowKind};
pub use read::{Parsed, read, read_str};
pub use theme::Theme;
pub use warning::Warning;
