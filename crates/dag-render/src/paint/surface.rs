//! What a picture format must be able to show.

use dag_layout::diagram::{Annotation, Fill, Pen};
use dag_layout::{ClusterId, EdgeId, NodeId, Point, Rect, Size};

use super::Line;
use crate::label::Span;
use crate::shape::Figure;

/// What a group of marks belongs to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    Canvas,
    Cluster(ClusterId),
    Node(NodeId),
    Edge(EdgeId),
    /// A piece of a label with an annotation of its own. Only these lie within other parts.
    Cell,
}

/// An image whose file was read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Picture<'a> {
    pub(crate) content: &'a [u8],
    /// Its natural size.
    pub(crate) size: Size,
}

impl Picture<'_> {
    /// The same wherever one image shows.
    pub(crate) fn address(&self) -> usize {
        self.content.as_ptr().addr()
    }

    /// Its media type, after `image/`.
    pub(crate) fn kind(&self) -> &'static str {
        match self.content {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, ..] => "jpeg",
            [b'G', b'I', b'F', ..] => "gif",
            _ => "svg+xml",
        }
    }
}

/// Takes the marks of a picture from back to front, in the layout's coordinates.
pub(crate) trait Surface<'a> {
    /// Shows the line of the edge that is entered next.
    fn foresee(&mut self, _edge: EdgeId, _line: &Line) {}

    /// What comes before the matching [`Surface::leave`] belongs to `part`.
    fn enter(&mut self, _part: Part, _annotation: &'a Annotation) {}

    fn leave(&mut self) {}

    /// Tells where the pointer is over the current part, if that has a link or a tooltip. A
    /// polyline stands for a strip along it.
    fn region(&mut self, _figure: Figure) {}

    fn figure(&mut self, figure: &Figure, fill: Option<&Fill>, pen: Pen);

    /// The line of an edge: a polyline, or cubic pieces.
    fn line(&mut self, points: &[Point], is_curved: bool, pen: Pen) {
        let figure = if is_curved { Figure::Curve } else { Figure::Polyline };
        self.figure(&figure(points.to_vec()), None, pen);
    }

    /// Paints an edge's line and arrowheads if it has a shorter way than mark by mark, and says so.
    fn abridge(&mut self, _line: &Line) -> bool {
        false
    }

    /// Text that is not blank. Its underlines come as lines.
    fn text(&mut self, span: &Span<'_>);

    fn image(&mut self, area: Rect, picture: Picture<'_>);
}
