//! The sheet that a drawing lies on: its margins and its caption.

use dag_layout::diagram::{Align, Diagram, Paper};
use dag_layout::graph::internal::MergeSort;
use dag_layout::{ClusterId, Drawing, EdgeId, Layout, NodeId, Point, Rect, Side, Size, Subject};

use super::arrow;
use crate::error::{Error, Flaw, lengths};
use crate::label::{Block, align_in, grow, square};
use crate::shape::Forms;

/// Between the drawing and its caption.
const CAPTION_GAP: f64 = 10.0;

/// The resolutions and proportions that keep every size finite and above 0.
const PAPER_NUMBERS: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

/// A diagram and its drawing, which are known to match.
#[derive(Debug)]
pub(crate) struct Sheet<'a> {
    pub(crate) diagram: &'a Diagram,
    pub(super) drawing: &'a Drawing,
    /// All that is painted, with the padding.
    pub(crate) bounds: Rect,
    pub(super) caption: Rect,
    pub(super) paper: Paper,
    /// Where dot would have its origin: the lower left corner of the drawing and its caption.
    pub(crate) origin: Point,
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
        let captioned = match caption.size.width > 0.0 {
            true => layout.bounds().union(&caption),
            false => layout.bounds(),
        };
        let origin = Point::new(captioned.left(), captioned.bottom());
        Ok(Self { diagram, drawing, bounds, caption, paper: Paper::default(), origin })
    }

    /// The sheet as `paper` would have it.
    pub(crate) fn on(mut self, paper: &Paper) -> Result<Self, Error> {
        let check = |what, value: Option<f64>| match value {
            Some(value) if !PAPER_NUMBERS.contains(&value) => {
                Err(Flaw::Number { what, value }.of(Subject::Drawing, self.diagram))
            }
            _ => Ok(value),
        };
        check("dpi", paper.dpi)?;
        if let Some(aspect) = check("aspect", paper.aspect)? {
            let Size { width, height } = self.bounds.size;
            self.bounds.size = Size::new(width.max(height * aspect), height.max(width / aspect));
        }
        Ok(Self { paper: *paper, ..self })
    }

    /// All parts. Edges go over nodes, since a port may lie inside its node.
    pub(crate) fn back_to_front(&self) -> impl Iterator<Item = Subject> + use<> {
        let clusters = self.clusters().into_iter().map(Subject::Cluster);
        let nodes = NodeId::range(self.diagram.nodes.len()).map(Subject::Node);
        let edges = EdgeId::range(self.diagram.edges.len()).map(Subject::Edge);
        [Subject::Drawing].into_iter().chain(clusters).chain(nodes).chain(edges)
    }

    /// The clusters that have a box, each before those in it, which are smaller.
    pub(crate) fn clusters(&self) -> Vec<ClusterId> {
        let boxes = ClusterId::range(self.diagram.clusters.len()).zip(&self.drawing.clusters);
        let mut clusters: Vec<_> = boxes.filter_map(|(id, rect)| Some((id, (*rect)?))).collect();
        let girth = |rect: &Rect| rect.size.width + rect.size.height;
        clusters.merge_sort_by(|(_, a), (_, b)| girth(b).total_cmp(&girth(a)));
        clusters.into_iter().map(|(id, _)| id).collect()
    }

    /// The size of the picture, within the diagram's greatest, before it is turned.
    pub(crate) fn shown_size(&self) -> Size {
        let Size { width, height } = self.bounds.size;
        let most =
            self.diagram.canvas.max_size.filter(|most| most.width > 0.0 && most.height > 0.0);
        let scale = most.map_or(1.0, |most| (most.width / width).min(most.height / height));
        let scale = if self.paper.enlarges { scale } else { scale.min(1.0) };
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
