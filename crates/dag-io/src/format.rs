//! The input formats, and how one is recognised.

use std::{fmt, path::Path, str::FromStr};

use crate::{ReadError, ReadOptions};

/// A format that [`read`](crate::read) takes. Its text form is its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz's DOT language.
    Dot,
    /// This crate's JSON, written by hand or by [`write_json`](crate::write_json), or that of another tool.
    Json,
    /// A table with an edge in each row, or lines of arrows, rules or neighbours.
    Edges,
    /// GraphML.
    GraphMl,
    /// A Mermaid flowchart, bare or in a Markdown fence.
    Mermaid,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Dot, Self::Json, Self::Edges, Self::GraphMl, Self::Mermaid];

    /// The format that a file's extension stands for, in any letter case and before any `.gz`.
    ///
    /// ```
    /// use dag_io::Format;
    /// assert_eq!(Format::from_path("deps.CSV.gz".as_ref()), Some(Format::Edges));
    /// assert_eq!(Format::from_path("notes.txt".as_ref()), None);
    /// ```
    pub fn from_path(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "dot" | "gv" => Some(Self::Dot),
            "json" => Some(Self::Json),
            "edges" | "edgelist" | "el" | "csv" | "tsv" | "tab" => Some(Self::Edges),
            "graphml" | "xml" => Some(Self::GraphMl),
            "mmd" | "mermaid" => Some(Self::Mermaid),
            _ => None,
        }
    }

    /// The format's name, as `--from` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dot => "dot",
            Self::Json => "json",
            Self::Edges => "edges",
            Self::GraphMl => "graphml",
            Self::Mermaid => "mermaid",
        }
    }

    /// The format whose opening `text` has. Edge lists have none.
    fn from_opening(text: &str) -> Option<Self> {
        let text = text.trim_start();
        let second = text.get(1..).unwrap_or_default().trim_start();
        if crate::dot::has_opening(text) {
            Some(Self::Dot)
        } else if crate::mermaid::has_opening(text) {
            Some(Self::Mermaid)
        } else if text.starts_with('{')
            && (second.starts_with(['"', '}']) || text[1..].starts_with('\n'))
            || text.starts_with('[') && second.starts_with(['[', '{', ']', '"'])
        {
            Some(Self::Json)
        } else if ["<?", "<!", "<graphml", "<svg", "<html"].iter().any(|s| text.starts_with(s)) {
            Some(Self::GraphMl)
        } else {
            None
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        crate::options::by_name("the format", name, Self::ALL)
    }
}

fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}

/// A stretch of the input that holds a graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Section<'a> {
    pub(crate) format: Format,
    pub(crate) start: usize,
    pub(crate) text: &'a str,
}

/// What the input turned out to be.
pub(crate) enum Recognized<'a> {
    Whole(Section<'a>),
    /// Markdown, with its graphs: at least one.
    Fenced(Vec<Section<'a>>),
}

/// Decides by `options.format`, then by an unmistakable opening, then by the extension. What is
/// left is an edge list, unless it looks like something else gone wrong.
pub(crate) fn recognize<'a>(
    text: &'a str,
    options: &ReadOptions,
) -> Result<Recognized<'a>, ReadError> {
    let whole = |format| Ok(Recognized::Whole(Section { format, start: 0, text }));
    let path = options.file_name.as_deref();
    let by_extension = path.and_then(Format::from_path);
    let extension = path.and_then(extension);
    let is_markdown = matches!(extension.as_deref(), Some("md" | "markdown" | "mdx"));
    // These flags say which part of such a file is a list, and of what kind.
    if options.skip_lines == 0 && options.rows.is_none() {
        crate::other_formats::refuse(text, extension.as_deref())?;
    }
    let by_opening = Format::from_opening(text);
    if by_opening.is_none() || is_markdown {
        let mut fences = fences(text, options.format.or(by_extension));
        fences.retain(|fence| options.format.is_none_or(|format| format == fence.format));
        if !fences.is_empty() {
            return Ok(Recognized::Fenced(fences));
        }
    }
    // In a spreadsheet, "graph" and "flowchart" are more likely names than openings.
    let by_opening =
        by_opening.filter(|&f| f != Format::Mermaid || by_extension != Some(Format::Edges));
    match options.format.or(by_opening).or(by_extension) {
        Some(format) => whole(format),
        None if is_markdown && !crate::edges::has_table(text) => Err(ReadError::unsupported(
            "the Markdown has no table, and no code block with a flowchart or DOT graph",
        )),
        None if is_markdown => whole(Format::Edges),
        None => whole(by_elimination(text)?),
    }
}

/// Keeps broken DOT, or another kind of diagram, from passing as an edge list.
fn by_elimination(text: &str) -> Result<Format, ReadError> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.clone().find(|line| !line.starts_with("%%")).unwrap_or_default();
    if crate::mermaid::is_other_diagram(first) {
        return Ok(Format::Mermaid);
    }
    let last = lines.next_back().unwrap_or_default();
    let closes_block = last == "}"
        || last.ends_with('}') && last.contains([';', '>', ']']) && text.contains("graph");
    if first.starts_with("/*") || closes_block && text.contains('{') && !first.starts_with('{') {
        return Ok(Format::Dot);
    }
    if first.starts_with('{') && last.ends_with('}') || first.starts_with("@start") {
        let cause = "the format is not recognised";
        return Err(ReadError::ambiguous(cause, "name it with --from").at(0));
    }
    Ok(Format::Edges)
}

/// The fenced code blocks of Markdown `text` that hold a flowchart or a DOT graph. If there are
/// none, those marked as such, so that their reader can say what is wrong, and one that opens the
/// text, which may hold any format.
fn fences(text: &str, expected: Option<Format>) -> Vec<Section<'_>> {
    let has = |fence: &str| memchr::memmem::find(text.as_bytes(), fence.as_bytes()).is_some();
    if !has("```") && !has("~~~") {
        return Vec::new();
    }
    let first_line = text.len() - text.trim_start().len();
    let (mut graphs, mut marked) = (Vec::new(), Vec::new());
    let mut lines = crate::lines::with_offsets(text);
    while let Some((offset, line)) = lines.next() {
        let opening = line.trim();
        let Some(mark) = ['`', '~'].into_iter().find(|&mark| opening.starts_with(mark)) else {
            continue;
        };
        let language = opening.trim_start_matches(mark);
        let fence = &opening[..opening.len() - language.len()];
        if fence.len() < 3 || language.contains('`') {
            continue;
        }
        let start = (offset + line.len() + 1).min(text.len());
        let closing = lines.find(|(_, line)| line.trim_start().starts_with(fence));
        let text = &text[start..closing.map_or(text.len(), |(offset, _)| offset)];
        let language = language.to_lowercase();
        match Format::from_opening(text) {
            Some(format @ (Format::Dot | Format::Mermaid)) => {
                graphs.push(Section { format, start, text });
            }
            _ if language.contains("mermaid") => {
                marked.push(Section { format: Format::Mermaid, start, text });
            }
            _ if ["dot", "graphviz"].contains(&language.trim()) => {
                marked.push(Section { format: Format::Dot, start, text });
            }
            found if offset <= first_line => {
                let format = expected.or(found).unwrap_or(Format::Edges);
                marked.push(Section { format, start, text });
            }
            _ => {}
        }
    }
    if graphs.is_empty() { marked } else { graphs }
}
