//! The settings of the readers.

use std::{fmt::Display, path::PathBuf};

use crate::{Format, Limits, ReadError, Theme};

/// How to read a file. The default recognises everything from the content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format (`--from`). Without it, the extension and the content decide.
    pub format: Option<Format>,
    /// The name of the file, for its extension and for the images beside it. It is never opened.
    pub file_name: Option<PathBuf>,
    /// The encoding of a file without a byte-order mark (`--encoding`), as a label of the WHATWG
    /// Encoding Standard, such as `shift_jis`.
    pub encoding: Option<String>,
    /// What separates the fields of an edge list (`--delimiter`): an ASCII character, where a
    /// space stands for any run of white space.
    pub delimiter: Option<char>,
    /// Whether the first row of an edge list names its columns (`--header`).
    pub header: Option<bool>,
    /// The source and target columns of an edge list (`--columns`), by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// What the rows of a list are (`--rows`). Without it, the content decides.
    pub rows: Option<RowKind>,
    /// The column of an edge list that holds the text to show for each id (`--names`), by name or
    /// by number from 1.
    pub names: Option<String>,
    /// Lines to skip at the top of an edge list (`--skip-lines`).
    pub skip_lines: usize,
    /// Which graph to take from a file that holds several (`--graph`), from 1. Without it, the
    /// first is taken, with a warning.
    pub graph: Option<usize>,
    /// Whether `rankdir` on a DOT cluster gives it its own direction (`--cluster-rankdir`). Graphviz
    /// ignores it there.
    pub cluster_rankdir: bool,
    /// The look of what the file leaves open (`--theme`).
    pub theme: Theme,
    /// The only folders that images are read from (`--images`). Without any, no file is opened.
    pub image_folders: Vec<PathBuf>,
    /// Bounds on the input (`--limit`).
    pub limits: Limits,
}

/// What the fields in a row of a list mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowKind {
    /// One edge. Each field is one name, whatever arrows, colons, commas or dashes it holds.
    Edges,
    /// A node, and then all nodes that it points to, as `git rev-list --parents` writes them.
    Adjacency,
    /// Any number of sources and targets in turn, as `tsort` reads them.
    Pairs,
}

/// Picks the one of `choices` that is displayed as `name`, in any letter case.
pub(crate) fn by_name<T: Copy + Display>(
    what: &str,
    name: &str,
    choices: &[T],
) -> Result<T, ReadError> {
    let names: Vec<String> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|choice| choice.eq_ignore_ascii_case(name)) {
        Some(index) => Ok(choices[index]),
        None => Err(ReadError::invalid(what, name, format!("one of {}", names.join(", ")))),
    }
}
