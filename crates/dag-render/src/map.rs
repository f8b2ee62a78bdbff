//! The links and tooltips of a PNG as an HTML image map.

use std::collections::HashMap;
use std::io::Write;

use dag_layout::diagram::Diagram;
use dag_layout::{Layout, Point, Route};

use crate::hotspots::{EDGE_REACH, Hotspot, Hotspots};
use crate::paint::{Painter, Sheet, View};
use crate::shape::{Figure, Trace, normals};
use crate::svg::Markup;
use crate::{Error, PngOptions};

/// What dot calls a graph without a name. Sphinx gives a map of this name one of its own.
const UNNAMED: &str = "%3";

/// Writes the `<map>` element for the PNG that [`write_png`](crate::write_png) makes with the same
/// options, as dot's `cmapx` has it. It is named after the diagram.
///
/// Each part with a link or a tooltip gets an `<area>` on a line of its own, or several. The time is
/// linear in the size of the diagram.
///
/// # Errors
/// As [`write_png`](crate::write_png).
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let (mut diagram, mut node) = (Diagram::default(), Node::new("a"));
/// node.details_mut().annotation.url = Some("a.html".into());
/// diagram.add_node(node);
/// let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)?;
/// let mut map = Vec::new();
/// dag_render::write_image_map(&mut map, &diagram, &layout, &Default::default())?;
/// assert!(String::from_utf8(map)?.contains(r#"<area shape="poly" id="node1" href="a.html""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_image_map(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
    options: &PngOptions,
) -> Result<(), Error> {
    let sheet = Sheet::new(diagram, layout)?.on(&options.paper)?;
    let (view, _) = options.view(&sheet)?;
    let mut hotspots = Hotspots::new(diagram);
    Painter::new(&sheet).paint(&mut hotspots)?;
    let hotspots = hotspots.front_to_back();

    let (mut map, mut uses) = (Markup::default(), HashMap::new());
    let name = if diagram.name.is_empty() { UNNAMED } else { &diagram.name };
    map.raw("<map").attribute("id", name).attribute("name", name).raw(">\n");
    hotspots.iter().for_each(|hotspot| *uses.entry(&hotspot.id).or_insert(0_usize) += 1);
    for hotspot in &hotspots {
        // A part's own area is the last of its areas, and the others are numbered.
        let left = uses.entry(&hotspot.id).and_modify(|left| *left -= 1).or_default();
        let id =
            if *left == 0 { hotspot.id.clone() } else { format!("{}_{}", hotspot.id, *left - 1) };
        area(&mut map, hotspot, &id, &view);
        map.send_if_full(&mut out)?;
    }
    map.raw("</map>\n").send(&mut out)?;
    Ok(out.flush()?)
}

fn area(map: &mut Markup, Hotspot { figure, link, name, .. }: &Hotspot<'_>, id: &str, view: &View) {
    let (shape, corners) = match figure {
        &Figure::Box(rect, _) => ("rect", view.corners(rect).to_vec()),
        _ => ("poly", corners(figure).into_iter().map(|corner| view.point(corner)).collect()),
    };
    if corners.is_empty() {
        return;
    }
    map.raw("<area").attribute("shape", shape).attribute("id", id);
    if let Some(url) = link.url {
        map.attribute("href", url).target(link.target);
    }
    map.attribute("title", link.tooltip.unwrap_or(name)).raw(" alt=\"\" coords=\"");
    for (index, Point { x, y }) in corners.into_iter().enumerate() {
        let pixel = Point::new(
            x.round().clamp(0.0, view.size.width),
            y.round().clamp(0.0, view.size.height),
        );
        map.raw(if index == 0 { "" } else { "," }).point(pixel);
    }
    map.raw("\"/>\n");
}

fn corners(figure: &Figure) -> Vec<Point> {
    match figure.trace() {
        Trace { points, is_curved: true, .. } => Route::Spline(points.into()).points().collect(),
        Trace { points, is_closed: true, .. } => points.into_owned(),
        Trace { points, .. } => {
            let sides = normals(&points)
                .map(|(at, right)| (at + right * EDGE_REACH, at - right * EDGE_REACH));
            let (mut there, back): (Vec<_>, Vec<_>) = sides.unzip();
            there.extend(back.iter().rev());
            there
        }
    }
}
