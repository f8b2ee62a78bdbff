//! The way in for all formats.

use std::io::Read;

use dag_layout::diagram::{Diagram, EdgeDetails, NodeDetails};

use crate::decode::{decode, tidy};
use crate::format::{Recognized, Section, recognize};
use crate::reading::Reading;
use crate::{
    Format, Limit, ReadError, ReadOptions, Theme, Warning, dot, edges, graphml, images, json,
    mermaid,
};

/// A diagram, with what its reader has to tell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parsed {
    /// The graph, its styles, and the layout options that the file asks for.
    pub diagram: Diagram,
    /// The format that it was read as.
    pub format: Format,
    /// What was left out or guessed at.
    pub warnings: Vec<Warning>,
}

/// Reads a graph from bytes in any [`Format`] and common encoding, gzipped or not.
///
/// Holds the whole input in memory. Time and memory are linear in the input and the diagram.
///
/// # Errors
/// If `input` fails, is not valid in its format, can be read in more than one way, or is over a
/// limit. See [`ReadErrorKind`](crate::ReadErrorKind).
///
/// ```
/// let saved_by_a_spreadsheet = b"\xef\xbb\xbfSource;Target\r\nfetch;build\r\n";
/// let parsed = dag_io::read(&saved_by_a_spreadsheet[..], &Default::default())?;
/// assert_eq!(parsed.format, dag_io::Format::Edges);
/// assert_eq!((parsed.diagram.nodes.len(), parsed.diagram.edges.len()), (2, 1));
/// # Ok::<(), dag_io::ReadError>(())
/// ```
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Parsed, ReadError> {
    let mut reading = Reading::new(options);
    let text = decode(input, options.encoding.as_deref(), &options.limits, &mut reading.warnings)?;
    read_text(&text, options, reading)
}

/// Like [`read`], for text that is already decoded.
///
/// # Errors
/// As for [`read`].
///
/// ```
/// let parsed = dag_io::read_str("flowchart LR\n  a --> b & c", &Default::default())?;
/// assert_eq!(parsed.diagram.edges.len(), 2);
/// # Ok::<(), dag_io::ReadError>(())
/// ```
pub fn read_str(text: &str, options: &ReadOptions) -> Result<Parsed, ReadError> {
    options.limits.check(Limit::InputSize, text.len())?;
    read_text(text, options, Reading::new(options))
}

pub(crate) fn read_text(
    text: &str,
    options: &ReadOptions,
    mut reading: Reading,
) -> Result<Parsed, ReadError> {
    let whole = tidy(text)?;
    let Section { format, start, text } = match recognize(&whole, options)? {
        Recognized::Whole(section) => section,
        Recognized::Fenced(sections) => {
            reading.check_graph_count(sections.len())?;
            let chosen = sections[reading.graph_index()];
            reading.graph = None;
            chosen
        }
    };
    if !matches!(format, Format::Dot | Format::GraphMl) {
        reading.check_graph_count(1)?;
    }
    reading.theme = options.theme.for_format(format);
    let diagram = match format {
        Format::Dot => dot::read(text, options, &mut reading),
        Format::Json => json::read(text, &mut reading),
        Format::Edges => edges::read(text, options, &mut reading),
        Format::GraphMl => graphml::read(text, &mut reading),
        Format::Mermaid => mermaid::read(text, &mut reading),
    };
    finish(diagram.map_err(|error| error.locate(&whole, start))?, format, options, &mut reading)
}

/// The steps that follow each reader. Takes the warnings so far.
pub(crate) fn finish(
    mut diagram: Diagram,
    format: Format,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Parsed, ReadError> {
    if matches!(format, Format::Json | Format::GraphMl | Format::Mermaid) {
        drop_blank_details(&mut diagram);
    }
    if matches!(format, Format::Dot | Format::Json) {
        images::load(&mut diagram, options, reading)?;
    }
    // Mermaid's authors count on a fill under their text, and DOT's on getting what they wrote.
    if reading.theme != Theme::Plain || format == Format::Mermaid {
        reading.theme.finish(&mut diagram);
    }
    Ok(Parsed { diagram, format, warnings: std::mem::take(&mut reading.warnings).into_vec() })
}

/// Readers that fill details in piece by piece can leave them blank. Diagrams that mean the same
/// should compare equal.
pub(crate) fn drop_blank_details(diagram: &mut Diagram) {
    for node in &mut diagram.nodes {
        node.details.take_if(|details| **details == NodeDetails::default());
    }
    for edge in &mut diagram.edges {
        edge.details.take_if(|details| **details == EdgeDetails::default());
    }
}
