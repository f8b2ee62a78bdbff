//! The picture as a page to explore.

use std::io::Write;

use dag_layout::Layout;
use dag_layout::diagram::{Diagram, Fill};

use crate::Error;
use crate::paint::Sheet;
use crate::svg::{Markup, Medium, write_element};

/// The page may run its own script and style, and load nothing.
const HEAD: &str = "<!DOCTYPE html>
<html lang=\"en\">
<head>
<meta charset=\"utf-8\">
<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">
<meta http-equiv=\"Content-Security-Policy\" \
content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">
";

/// Writes a diagram and the layout of its [`measure`](crate::measure) as one HTML page that needs
/// no other file, in linear time.
///
/// The page pans, zooms and searches. A click on a node highlights all that is upstream and
/// downstream of it. The output is buffered and streamed.
///
/// # Errors
/// As [`write_svg`](crate::write_svg).
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let mut diagram = Diagram::default();
/// diagram.add_node(Node::new("a"));
/// let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)?;
/// let mut page = Vec::new();
/// dag_render::write_html(&mut page, &diagram, &layout)?;
/// assert!(page.starts_with(b"<!DOCTYPE html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_html(mut out: impl Write, diagram: &Diagram, layout: &Layout) -> Result<(), Error> {
    let sheet = Sheet::new(diagram, layout)?;
    let title = if diagram.name.is_empty() { "Graph" } else { &diagram.name };
    let mut page = Markup::default();
    page.raw(HEAD).raw("<title>").escaped(title).raw("</title>\n");
    page.raw("<style>\n").raw(include_str!("page.css"));
    if let Some(Fill::Solid(color)) = &diagram.canvas.background {
        page.raw(&format!("#stage {{ background: {color}; }}\n"));
    }
    page.raw("</style>\n</head>\n<body>\n");
    page.raw(include_str!("toolbar.html")).raw("<main id=\"stage\" tabindex=\"0\">\n");
    out.write_all(page.text.as_bytes())?;
    write_element(&mut out, &sheet, Medium::Page)?;
    let script = include_str!("page.js");
    write!(out, "</main>\n<script type=\"module\">\n{script}</script>\n</body>\n</html>\n")?;
    Ok(out.flush()?)
}
