//! Reading and writing by dot's conventions, for a program that stands in for it.

use std::io::{Read, Write};

use dag_layout::Layout;
use dag_layout::diagram::{Diagram, Paper};

use crate::decode::{decode, tidy};
use crate::read::read_text;
use crate::reading::Reading;
use crate::{Format, Parsed, ReadError, ReadOptions, WriteError, dot};

/// The names and values of dot's `-G`, `-N` and `-E`.
///
/// They take the place of what a file sets at its top level. What it sets in a subgraph, or on one
/// node or edge, still wins.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Defaults {
    /// Of the graph.
    pub graph: Vec<(String, String)>,
    /// Of all nodes.
    pub node: Vec<(String, String)>,
    /// Of all edges.
    pub edge: Vec<(String, String)>,
}

/// Reads all graphs of a DOT file, which may be none, each with the page that it asks for.
///
/// Unlike [`read`](crate::read) it heeds `dpi`, `rotate`, `imagepath` and all forms of `size` and
/// `ratio`, and gives a link its label as tooltip. The limits hold for all graphs together. A file
/// whose name and content are those of another [`Format`] is read as that.
///
/// # Errors
/// As for [`read`](crate::read), and if a graph's `layout` names an engine other than dot.
///
/// ```
/// let mut defaults = dag_io::graphviz::Defaults::default();
/// defaults.graph.push(("dpi".into(), "300".into()));
/// let graphs = dag_io::graphviz::read(&b"digraph { a } digraph { b }"[..], &Default::default(), &defaults)?;
/// assert_eq!((graphs.len(), graphs[1].1.dpi), (2, Some(300.0)));
/// # Ok::<(), dag_io::ReadError>(())
/// ```
pub fn read(
    input: impl Read,
    options: &ReadOptions,
    defaults: &Defaults,
) -> Result<Vec<(Parsed, Paper)>, ReadError> {
    let mut reading = Reading::new(options);
    let text = decode(input, options.encoding.as_deref(), &options.limits, &mut reading.warnings)?;
    let format = options.format.or_else(|| Format::from_path(options.file_name.as_deref()?));
    if format.is_some_and(|format| format != Format::Dot) && !dot::has_opening(&text) {
        return Ok(vec![(read_text(&text, options, reading)?, Paper::default())]);
    }
    let text = tidy(&text)?;
    (reading.theme, reading.is_as_dot) = (options.theme.for_format(Format::Dot), true);
    dot::read_all(&text, options, defaults, &mut reading).map_err(|error| error.locate(&text, 0))
}

/// Like [`write_dot`](crate::write_dot), with quotes only round the names and values that need them.
///
/// # Errors
/// As for [`write_dot`](crate::write_dot).
pub fn write_dot(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
) -> Result<(), WriteError> {
    dot::write_with(&mut out, diagram, layout, dot::Quotes::WhereNeeded)
}
