//! Labels in DOT's three syntaxes: escapes, records and HTML-like markup.

use dag_layout::Size;
use dag_layout::diagram::{Align, Annotation, Cell, Frame, Label, Line, Run, Script, Table};

use super::styles::{dash_name, fill_colors, letter, stretch_name};
use crate::text::plain_text;

pub(super) fn needs_markup(label: &Label) -> bool {
    match label {
        Label::Lines(lines) => {
            lines.iter().flat_map(|line| &line.runs).any(|run| run.style.is_some())
        }
        other => matches!(other, Label::Table(_)),
    }
}

pub(super) fn harmless_url(annotation: &Annotation) -> Option<&str> {
    annotation.url.as_deref().filter(|url| Annotation::is_harmless_url(url))
}

/// What is left to write of a nested label, which is kept on a stack in place of recursion.
enum Step<'a> {
    Text(String),
    Label(&'a Label),
}

/// Writes `label`, where `expand` gives the steps that each label within it consists of.
fn flatten<'a>(label: &'a Label, expand: impl Fn(&'a Label) -> Vec<Step<'a>>) -> String {
    let (mut written, mut pending) = (String::new(), vec![Step::Label(label)]);
    while let Some(step) = pending.pop() {
        match step {
            Step::Text(text) => written += &text,
            Step::Label(label) => pending.extend(expand(label).into_iter().rev()),
        }
    }
    written
}

/// The value of a `label` in quotes.
pub(super) fn escaped(label: &Label) -> String {
    let special = if matches!(label, Label::Record(_)) { "\\{}|<> " } else { "\\" };
    flatten(label, |part| match part {
        Label::Record(fields) => {
            let mut steps = Vec::new();
            for (index, field) in fields.iter().enumerate() {
                let port = field
                    .port
                    .as_ref()
                    .map_or(String::new(), |port| format!("<{}>", backslashed(port, "\\{}|<>")));
                let (open, close) =
                    if matches!(field.label, Label::Record(_)) { ("{", "}") } else { ("", "") };
                let before = format!("{}{port}{open}", if index > 0 { "|" } else { "" });
                steps.extend([
                    Step::Text(before),
                    Step::Label(&field.label),
                    Step::Text(close.into()),
                ]);
            }
            steps
        }
        Label::Lines(lines) => (lines.iter())
            .map(|line| {
                let text: String = line.runs.iter().map(|run| run.text.as_str()).collect();
                Step::Text(
                    escaped_text(&text, special)
                        + letter(line.align, ["\\l", "\\r"]).unwrap_or("\\n"),
                )
            })
            .collect(),
        other => {
            let text = plain_text(other);
            // A line break at the very end only closes the last line.
            vec![Step::Text(
                escaped_text(&text, special) + if text.ends_with('\n') { "\\n" } else { "" },
            )]
        }
    })
}

fn escaped_text(text: &str, special: &str) -> String {
    backslashed(text, special).replace('&', "&amp;").replace('\n', "\\n")
}

fn backslashed(text: &str, special: &str) -> String {
    text.chars().flat_map(|c| special.contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// The value of a `label` in angle brackets.
pub(super) fn markup(label: &Label) -> String {
    flatten(label, |part| match part {
        Label::Table(table) => table_steps(table),
        Label::Image(image) => {
            let scale = attribute("SCALE", stretch_name(image.stretch));
            vec![Step::Text(format!("<IMG{}{scale}/>", attribute("SRC", Some(&image.name))))]
        }
        Label::Lines(lines) => lines.iter().map(|line| Step::Text(line_markup(line))).collect(),
        other => vec![Step::Text(html_text(&plain_text(other)).replace('\n', "<BR/>"))],
    })
}

fn html_text(text: &str) -> String {
    // Graphviz would take `\N` for the node's name.
    htmlize::escape_attribute(text).replace('\\', "&#92;")
}

fn line_markup(line: &Line) -> String {
    let align = letter(line.align, ["LEFT", "RIGHT"]).unwrap_or("CENTER");
    let runs: String =
        line.runs.iter().filter(|run| !run.text.is_empty()).map(run_markup).collect();
    format!("{runs}<BR ALIGN=\"{align}\"/>")
}

fn run_markup(run: &Run) -> String {
    let Some(style) = &run.style else { return html_text(&run.text) };
    let tags = [
        ("B", style.bold),
        ("I", style.italic),
        ("U", style.underline),
        ("O", style.overline),
        ("S", style.strikethrough),
        ("SUB", style.script == Some(Script::Sub)),
        ("SUP", style.script == Some(Script::Super)),
    ];
    let set = tags.into_iter().filter(|&(_, set)| set);
    let text = set.fold(html_text(&run.text), |text, (tag, _)| format!("<{tag}>{text}</{tag}>"));
    let font = attribute("FACE", style.family.as_ref())
        + &attribute("POINT-SIZE", style.size)
        + &attribute("COLOR", style.color);
    if font.is_empty() { text } else { format!("<FONT{font}>{text}</FONT>") }
}

fn table_steps(table: &Table) -> Vec<Step<'_>> {
    let own = attribute("CELLBORDER", table.cell_border)
        + &attribute("CELLSPACING", Some(table.cell_spacing));
    let mut steps = vec![Step::Text(format!("<TABLE{own}{}>", frame_attributes(&table.frame)))];
    // Graphviz takes no table without rows, and no row without cells.
    let mut rows = table.rows.iter().filter(|row| !row.cells.is_empty()).peekable();
    if rows.peek().is_none() {
        steps.push(Step::Text("<TR><TD></TD></TR>".into()));
    }
    while let Some(row) = rows.next() {
        steps.push(Step::Text("<TR>".into()));
        for (index, cell) in row.cells.iter().enumerate() {
            let close =
                if cell.rule_after && index + 1 < row.cells.len() { "</TD><VR/>" } else { "</TD>" };
            steps.extend([
                Step::Text(cell_tag(cell)),
                Step::Label(&cell.label),
                Step::Text(close.into()),
            ]);
        }
        steps.push(Step::Text(
            if row.rule_after && rows.peek().is_some() { "</TR><HR/>" } else { "</TR>" }.into(),
        ));
    }
    steps.push(Step::Text("</TABLE>".into()));
    steps
}

fn cell_tag(cell: &Cell) -> String {
    let span = |name, span: u16| attribute(name, Some(span).filter(|&span| span > 1));
    let align = cell.align.map_or(Some("TEXT"), |align: Align| letter(align, ["LEFT", "RIGHT"]));
    let attributes = [
        span("COLSPAN", cell.column_span),
        span("ROWSPAN", cell.row_span),
        attribute("ALIGN", align),
        attribute("VALIGN", letter(cell.vertical_align, ["TOP", "BOTTOM"])),
        frame_attributes(&cell.frame),
    ];
    format!("<TD{}>", attributes.concat())
}

fn frame_attributes(frame: &Frame) -> String {
    let words = [
        dash_name(frame.dash),
        frame.rounded.then_some("rounded"),
        frame.invisible.then_some("invis"),
    ];
    let style = words.into_iter().flatten().collect::<Vec<_>>().join(",");
    let letters = |sides: &Vec<_>| {
        sides
            .iter()
            .map(|&side: &dag_layout::Side| ["T", "R", "B", "L"][side as usize])
            .collect::<String>()
    };
    let Size { width, height } = frame.min_size;
    let annotation = frame.annotation.as_deref();
    [
        attribute("PORT", frame.port.as_ref()),
        attribute("BORDER", frame.border),
        attribute("SIDES", frame.sides.as_ref().map(letters)),
        attribute("COLOR", frame.color),
        attribute("STYLE", Some(style).filter(|style| !style.is_empty())),
        attribute("BGCOLOR", frame.fill.as_ref().map(fill_colors)),
        attribute("CELLPADDING", frame.padding),
        attribute("WIDTH", Some(width).filter(|&width| width > 0.0)),
        attribute("HEIGHT", Some(height).filter(|&height| height > 0.0)),
        attribute("FIXEDSIZE", frame.fixed_size.then_some("TRUE")),
        attribute("HREF", annotation.and_then(harmless_url)),
        attribute("TOOLTIP", annotation.and_then(|annotation| annotation.tooltip.as_ref())),
    ]
    .concat()
}

fn attribute(name: &str, value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |value| format!(" {name}=\"{}\"", html_text(&value.to_string())))
}
