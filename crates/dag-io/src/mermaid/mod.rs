//! Mermaid flowcharts.

mod css;
mod cursor;
mod directions;
mod label;
mod links;
mod shapes;
mod statements;
mod styling;
mod subgraphs;

use dag_layout::diagram::Diagram;
use dag_layout::{EdgeLabels, Side};

use self::cursor::Cursor;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::{ReadError, Theme};

const KEYWORDS: [&str; 3] = ["flowchart", "flowchart-elk", "graph"];

pub(crate) fn read(text: &str, reading: &mut Reading) -> Result<Diagram, ReadError> {
    let mut cursor = Cursor::new(text);
    let preamble = preamble(&mut cursor)?;
    let start = cursor;
    let keyword = cursor.take_while(is_in_keyword);
    if is_other_diagram(keyword) {
        let cause =
            format!("only Mermaid's flowcharts can be drawn, and this is a {}", Quoted(keyword));
        return Err(ReadError::unsupported(cause).at(start.offset()));
    }
    if !is_keyword(keyword) {
        return Err(start.expected("`flowchart` or `graph`"));
    }
    let flow =
        heading_direction(&mut cursor).ok_or_else(|| cursor.expected("TB, TD, BT, LR or RL"))?;
    let mut diagram = statements::read(cursor, flow, reading)?;
    directions::turn_closed_subgraphs(&mut diagram);
    diagram.options.lenient = true;
    diagram.options.edge_labels = EdgeLabels::On;
    if reading.theme != Theme::Plain {
        // Labels stand on the links here, and need more line on either side.
        (diagram.options.spacing.node_gap, diagram.options.spacing.layer_gap) = (28.0, 44.0);
    }
    if let Some(title) = preamble.title {
        diagram.canvas.label = Some(title.into());
        (diagram.canvas.label_side, diagram.canvas.font.size) = (Side::Top, 16.0);
    }
    if preamble.has_configuration {
        reading.warnings.unsupported("configuration");
    }
    Ok(diagram)
}

/// Whether `text` starts like `flowchart LR`, after any front matter and comments.
pub(crate) fn has_opening(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    if preamble(&mut cursor).is_err() {
        return false;
    }
    let keyword = cursor.take_while(is_in_keyword);
    // `graph theory` is an edge, but after `flowchart` an odd word is more likely a slip.
    is_keyword(keyword)
        && (keyword != "graph" && cursor.rest.starts_with(' ') && text.contains("--")
            || heading_direction(&mut cursor).is_some())
}

/// Whether `line` opens one of Mermaid's other kinds of diagram.
pub(crate) fn is_other_diagram(line: &str) -> bool {
    let word = line.trim().trim_end_matches("-v2");
    let kinds = ["gantt", "gitGraph", "mindmap", "pie", "journey", "quadrantChart", "C4Context"];
    let is_one_word = word.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    is_one_word && (word.ends_with("Diagram") || word.ends_with("-beta") || kinds.contains(&word))
}

fn is_in_keyword(c: char) -> bool {
    c.is_alphanumeric() || "-_".contains(c)
}

fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// The direction after the keyword, where none means top to bottom.
fn heading_direction(cursor: &mut Cursor<'_>) -> Option<dag_layout::Direction> {
    if cursor.at_statement_end() {
        return Some(Default::default());
    }
    let mut after = *cursor;
    let flow = statements::direction(after.take_while(|c| !c.is_whitespace() && c != ';'))?;
    *cursor = after;
    Some(flow)
}

#[derive(Default)]
struct Preamble<'a> {
    title: Option<&'a str>,
    has_configuration: bool,
}

/// Passes YAML front matter, directives and comments.
fn preamble<'a>(cursor: &mut Cursor<'a>) -> Result<Preamble<'a>, ReadError> {
    let mut preamble = Preamble::default();
    cursor.skip_blank_lines();
    if cursor.eat("---") {
        for line in cursor.until("---")?.lines().map(str::trim) {
            match line.split_once(':') {
                Some(("title", title)) => {
                    preamble.title = Some(title.trim().trim_matches(['"', '\'']))
                }
                Some(_) => preamble.has_configuration = true,
                None => {}
            }
        }
        cursor.skip_blank_lines();
    }
    while cursor.eat("%%{") {
        cursor.until("}%%")?;
        preamble.has_configuration = true;
        cursor.skip_blank_lines();
    }
    Ok(preamble)
}
