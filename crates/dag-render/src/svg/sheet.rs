//! The sheet that a drawing lies on: its margins and its caption.

use dag_layout::diagram::{Align, Diagram};
use dag_layout::{Drawing, Layout, Point, Rect, Side, Size, Subject};

use super::arrow;
use super::markup::Markup;
use crate::error::{Error, Flaw, lengths};
use crate::font::Typeface;
use crate::label::{Block, align_in, grow, square};
use crate::shape::Forms;

/// Between the drawing and its caption.
const CAPTION_GAP: f64 = 10.0;

/// A diagram and its drawing, which are known to match.
#[derive(Debug)]
pub(crate) struct Sheet<'a> {
    pub(super) diagram: &'a Diagram,
    pub(super) drawing: &'a Drawing,
    /// All that is painted, with the padding.
    pub(crate) bounds: Rect,
    pub(super) caption: Rect,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(diagram: &'a Diagram, layout: &'a Layout) -> Result<Self, Error> {
        let drawing = layout.drawing();
        let ends = layout.edges().map(|edge| (edge.source(), edge.target()));
        if drawing.nodes.len() != diagram.nodes.len()
            || drawing.clusters.len() != diagram.clusters.len()
            || !ends.eq(diagram.edges.iter().map(|edge| (edge.source, edge.target)))
        {
            return Err(Error::ForeignLayout);
        }
        let inked = with_overflows(diagram, drawing, layout.bounds());
        let inked = Rect::new(inked.center, grow(inked.size, square(overhang(diagram))));
        let (bounds, caption) =
            frame(diagram, inked).map_err(|flaw| flaw.of(Subject::Drawing, diagram))?;
        Ok(Self { diagram, drawing, bounds, caption })
    }

    /// The size of the picture, within the diagram's greatest.
    pub(crate) fn shown_size(&self) -> Size {
        let Size { width, height } = self.bounds.size;
        let most =
            self.diagram.canvas.max_size.filter(|most| most.width > 0.0 && most.height > 0.0);
        let scale =
            most.map_or(1.0, |most| (most.width / width).min(most.height / height).min(1.0));
        Size::new(width * scale, height * scale)
    }
}

/// `bounds`, and the labels that reach over their nodes. Faulty nodes are reported when painted.
fn with_overflows(diagram: &Diagram, drawing: &Drawing, bounds: Rect) -> Rect {
    let mut forms = Forms::new(diagram);
    let fixed = diagram.nodes.iter().zip(&drawing.nodes).filter(|(node, _)| node.look.fixed_size);
    let overflows = fixed.filter_map(|(node, &rect)| {
        let form = forms.of(node).ok()?;
        form.overflow(&form.block(node).ok()?, rect)
    });
    overflows.fold(bounds, |bounds, overflow| bounds.union(&overflow))
}

/// The bounds of the sheet, and the box of its caption.
fn frame(diagram: &Diagram, inked: Rect) -> Result<(Rect, Rect), Flaw> {
    let canvas = &diagram.canvas;
    let block =
        canvas.label.as_ref().map(|label| Block::in_font(label, &canvas.font)).transpose()?;
    let size = block.map(|block| block.size).unwrap_or_default();
    let (mut whole, mut caption) = (inked, Rect::default());
    if size.width > 0.0 {
        let (side, down) = match canvas.label_side {
            Side::Top => (Side::Top, Align::Start),
            _ => (Side::Bottom, Align::End),
        };
        let added = size.height + CAPTION_GAP;
        whole.center = whole.center + side.outward() * (added / 2.0);
        whole.size = Size::new(whole.size.width.max(size.width), whole.size.height + added);
        caption = align_in(whole, size, canvas.label_align, down);
    }
    Ok((Rect::new(whole.center, grow(whole.size, lengths("padding", canvas.padding)?)), caption))
}

/// How far pens and arrowheads may reach beyond the boxes and routes.
fn overhang(diagram: &Diagram) -> f64 {
    let nodes = diagram.nodes.iter().map(|node| node.look.pen.width);
    let clusters = diagram.clusters.iter().map(|cluster| cluster.pen.width);
    // An arrowhead of the usual size stands beside a node that is wider.
    let edges =
        diagram.edges.iter().map(|edge| edge.look.pen.width.max(arrow::unit(&edge.look) - 9.0));
    nodes.chain(clusters).chain(edges).fold(2.0, f64::max).min(Size::MAX_LENGTH) / 2.0
}

impl Markup {
    /// Starts an `<svg>` element that shows `view` at `size`, in this unit.
    pub(crate) fn root(&mut self, view: Rect, size: Size, unit: &str) {
        self.raw("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        self.raw(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
        for (name, length) in [(" width=\"", size.width), (" height=\"", size.height)] {
            self.raw(name).number(length.max(1.0)).raw(unit).raw("\"");
        }
        self.raw(" viewBox=\"").point(Point::new(view.left(), view.top())).raw(",");
        self.point(Point::new(view.size.width, view.size.height)).raw("\"");
        let face = Typeface::default();
        self.attribute("font-family", face.family.css()).numeric("font-size", face.size);
        self.raw(" text-anchor=\"middle\" stroke-linejoin=\"round\"");
        self.raw(" text-rendering=\"geometricPrecision\" style=\"font-kerning:none\">\n");
    }
}
