//! A drawing in dot's `plain` format.

use std::io::Write;

use dag_layout::diagram::{Color, Diagram, Fill, Label, Pen};
use dag_layout::{Layout, Point, Rect, Size};

use super::list::is_bare;
use super::spline::Spline;
use super::styles::{dash_name, shape_name};
use super::{Caption, inches, labels};
use crate::WriteError;
use crate::dot::item::LIGHT_GREY;
use crate::sink::{Sink, check_match};
use crate::text::plain_text;

/// Writes a drawing in dot's `plain` format: a line for the graph, for each node and for each edge,
/// in inches and with y growing upward. A label with markup is given as its bare text.
///
/// Output is buffered and streamed, in time linear in its size.
///
/// # Errors
/// As for [`write_dot`](crate::write_dot).
///
/// ```
/// let diagram = dag_io::read_str("digraph { a }", &Default::default())?.diagram;
/// let mut input = dag_layout::Input::new();
/// input.add_node(dag_layout::Size::new(54.0, 36.0));
/// let layout = dag_layout::layout(&input, &diagram.options)?;
///
/// let mut plain = Vec::new();
/// dag_io::write_plain(&mut plain, &diagram, &layout)?;
/// assert!(plain.starts_with(b"graph 1 0.75 0.5\nnode a 0.375 0.25 0.75 0.5 a solid ellipse"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_plain(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
) -> Result<(), WriteError> {
    check_match(diagram, layout)?;
    let (_, bounds) = Caption::with_bounds(diagram, layout);
    let mut line = Fields { sink: Sink::new(&mut out), bounds };
    let fits = |most: Size| (most.width / bounds.size.width).min(most.height / bounds.size.height);
    let scale = diagram.canvas.max_size.map_or(1.0, fits).min(1.0);
    line.sink.text("graph");
    line.word(&((scale * 1e5).round() / 1e5).to_string()).size(bounds.size).end()?;

    for (node, place) in diagram.nodes.iter().zip(layout.nodes()) {
        let (look, label) = (&node.look, node.label.as_deref());
        line.sink.text("node");
        line.name(&node.name).point(place.center()).size(place.rect().size);
        line.label(label.unwrap_or(&Label::from(&*node.name)));
        line.style(look.invisible, look.fill.is_some(), look.pen);
        line.word(shape_name(look.shape, label)).color(look.pen.color);
        line.color(look.fill.as_ref().and_then(first_color).unwrap_or(LIGHT_GREY)).end()?;
    }
    for (edge, place) in diagram.edges.iter().zip(layout.edges()) {
        let Some(Spline { controls, .. }) = Spline::new(place.route(), &edge.look) else {
            continue;
        };
        line.sink.text("edge");
        line.name(&diagram.nodes[edge.source].name).name(&diagram.nodes[edge.target].name);
        line.word(&controls.len().to_string());
        controls.into_iter().for_each(|point| _ = line.point(point));
        if let Some((label, rect)) = edge.label.as_deref().zip(place.label()) {
            line.label(label).point(rect.center);
        }
        line.style(edge.look.invisible, false, edge.look.pen).color(edge.look.pen.color).end()?;
    }
    line.sink.text("stop\n");
    Ok(line.sink.finish()?)
}

fn first_color(fill: &Fill) -> Option<Color> {
    match *fill {
        Fill::Solid(from) | Fill::Linear { from, .. } | Fill::Radial { from, .. } => Some(from),
        Fill::Striped(ref bands) | Fill::Wedged(ref bands) => Some(bands.first()?.color),
        _ => None,
    }
}

/// Each method appends a space and its fields.
struct Fields<'a> {
    sink: Sink<'a>,
    bounds: Rect,
}

impl Fields<'_> {
    fn word(&mut self, word: &str) -> &mut Self {
        self.sink.text(" ").text(word);
        self
    }

    fn end(&mut self) -> std::io::Result<()> {
        self.sink.text("\n").end_item()
    }

    fn size(&mut self, size: Size) -> &mut Self {
        // Adding 0 turns -0 into 0.
        [size.width, size.height]
            .iter()
            .fold(self, |line, &it| line.word(&(inches(it) + 0.0).to_string()))
    }

    fn point(&mut self, Point { x, y }: Point) -> &mut Self {
        self.size(Size::new(x - self.bounds.left(), self.bounds.bottom() - y))
    }

    fn name(&mut self, name: &str) -> &mut Self {
        self.quoted(&name.replace('\\', "\\\\"))
    }

    fn label(&mut self, label: &Label) -> &mut Self {
        match labels::needs_markup(label) {
            true => self.quoted(&labels::escaped(&Label::from(&*plain_text(label)))),
            false => self.quoted(&labels::escaped(label)),
        }
    }

    /// Takes text whose backslashes are escaped. Nothing in it can end the field or the line.
    fn quoted(&mut self, text: &str) -> &mut Self {
        if is_bare(text) {
            return self.word(text);
        }
        let is_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        let text = text.replace('"', "\\\"").replace('\n', "\\n").replace(is_break, " ");
        self.word(&format!("\"{text}\""))
    }

    fn style(&mut self, is_invisible: bool, is_filled: bool, pen: Pen) -> &mut Self {
        let word = is_invisible.then_some("invis").or(is_filled.then_some("filled"));
        self.word(word.or(dash_name(pen.dash)).unwrap_or("solid"))
    }

    fn color(&mut self, color: Color) -> &mut Self {
        match color {
            Color::BLACK => self.word("black"),
            LIGHT_GREY => self.word("lightgrey"),
            _ => self.word(&color.to_string()),
        }
    }
}
