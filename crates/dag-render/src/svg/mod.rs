//! The picture as SVG: in our own form, which the HTML page holds too, and in dot's.

mod fill;
mod graphviz;
mod image;
mod markup;
mod own;
mod stream;
mod terse;
mod text;

use std::io::Write;

use dag_layout::Layout;
use dag_layout::diagram::Diagram;

pub use self::graphviz::write_graphviz_svg;
pub(crate) use self::markup::Markup;
#[cfg(feature = "pdf")]
pub(crate) use self::markup::fnv;
pub(crate) use self::own::{Medium, Svg};
use self::stream::Stream;
use crate::Error;
use crate::paint::Sheet;

pub(crate) const XML_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Writes a diagram and the layout of its [`measure`](crate::measure) as SVG, in linear time.
///
/// The output is buffered and streamed. Coordinates are the layout's. Each node, edge and cluster
/// is a group of class `node`, `edge` or `cluster`, whose `<title>` is its tooltip or else its name.
/// A picture of 2,000 nodes and edges or more is written tersely, and to a tenth of a point.
///
/// # Errors
/// [`Error::ForeignLayout`] if the layout is of another diagram, [`Error::Invalid`] for a faulty
/// part, and [`Error::Io`] if writing fails.
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let mut diagram = Diagram::default();
/// diagram.add_node(Node::new("R&D"));
/// let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)?;
/// let mut svg = Vec::new();
/// dag_render::write_svg(&mut svg, &diagram, &layout)?;
/// assert!(String::from_utf8(svg)?.contains(">R&amp;D</text>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_svg(mut out: impl Write, diagram: &Diagram, layout: &Layout) -> Result<(), Error> {
    let sheet = Sheet::new(diagram, layout)?;
    out.write_all(XML_DECLARATION.as_bytes())?;
    write_element(&mut out, &sheet, Medium::File)?;
    Ok(out.flush()?)
}

/// Writes the `<svg>` element.
pub(crate) fn write_element(
    out: &mut dyn Write,
    sheet: &Sheet<'_>,
    medium: Medium,
) -> Result<(), Error> {
    let mut svg = Svg::new(sheet.diagram, medium);
    svg.markup.root(sheet.bounds, sheet.shown_size());
    if medium == Medium::File && !sheet.diagram.name.is_empty() {
        svg.markup.raw("<desc>").escaped(&sheet.diagram.name).raw("</desc>\n");
    }
    let parts = sheet.diagram.nodes.len() + sheet.diagram.edges.len();
    svg.markup.is_terse = medium == Medium::File && parts >= terse::LEAST_PARTS;
    Stream::new(sheet, svg, out).finish()
}
