//! The places of a picture that answer to the pointer.

use dag_layout::Rect;
use dag_layout::diagram::{Annotation, Diagram, Fill, Pen};

use crate::label::Span;
use crate::paint::{Link, Part, Picture, Surface};
use crate::shape::Figure;

/// How far beside an edge the pointer is still on it, in points.
pub(crate) const EDGE_REACH: f64 = 3.0;

#[derive(Debug)]
pub(crate) struct Hotspot<'a> {
    /// A polyline stands for a strip along it.
    pub(crate) figure: Figure,
    pub(crate) link: Link<'a>,
    /// The id and the name of its part, or of the part that its cell is in.
    pub(crate) id: String,
    pub(crate) name: String,
    depth: Depth,
}

/// Which of two overlapping places wins: the first. A node's cells are painted after it, and an
/// edge over the nodes, though a click there is meant for the node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    Node,
    Edge,
    Behind,
}

/// A surface that keeps only the regions.
pub(crate) struct Hotspots<'a> {
    diagram: &'a Diagram,
    /// The parts that were entered.
    open: Vec<(Part, &'a Annotation, Link<'a>)>,
    found: Vec<Hotspot<'a>>,
}

impl<'a> Hotspots<'a> {
    pub(crate) fn new(diagram: &'a Diagram) -> Self {
        Self { diagram, open: Vec::new(), found: Vec::new() }
    }

    /// Each place comes before those that it wins over.
    pub(crate) fn front_to_back(mut self) -> Vec<Hotspot<'a>> {
        self.found.reverse();
        self.found.sort_by_key(|hotspot| hotspot.depth);
        self.found
    }
}

impl<'a> Surface<'a> for Hotspots<'a> {
    fn enter(&mut self, part: Part, annotation: &'a Annotation) {
        let link = Link::of(annotation).within(self.open.last().map(|(.., link)| link));
        self.open.push((part, annotation, link));
    }

    fn leave(&mut self) {
        self.open.pop();
    }

    fn region(&mut self, figure: Figure) {
        let (Some(&(part, annotation, _)), Some(&(_, own, link))) =
            (self.open.first(), self.open.last())
        else {
            return;
        };
        let depth = match part {
            Part::Node(_) => Depth::Node,
            Part::Edge(_) => Depth::Edge,
            _ => Depth::Behind,
        };
        let id = own.id.clone().or_else(|| part.id(annotation, self.diagram)).unwrap_or_default();
        self.found.push(Hotspot {
            figure,
            link,
            id,
            name: part.name(self.diagram).concat(),
            depth,
        });
    }

    fn figure(&mut self, _: &Figure, _: Option<&Fill>, _: Pen) {}

    fn text(&mut self, _: &Span<'_>) {}

    fn image(&mut self, _: Rect, _: Picture<'_>) {}
}
