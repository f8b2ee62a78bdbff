//! Arc diagrams: the nodes on a line, and the edges as arcs.

use std::io::Write;

use dag_layout::diagram::{Color, Diagram, EdgeLook, Fill};
use dag_layout::graph::internal::MergeSort;
use dag_layout::{EdgeId, NodeId, Point, Rect, Route, Size, Subject};

use crate::error::{Error, Flaw};
use crate::font::Typeface;
use crate::label::{BOX_MARGIN, Block, at_least, grow, square};
use crate::paint::ink::no_pen;
use crate::paint::{Line, Part, Surface, paint_marks};
use crate::shape::{Figure, corner_radius};
use crate::svg::{Medium, Svg, XML_DECLARATION};

const NODE_SIZE: Size = Size::new(32.0, 28.0);
const NODE_GAP: f64 = 14.0;
const PADDING: f64 = 6.0;

/// Writes SVG with the nodes from left to right in `order`, in O(V + E log E).
///
/// Edges that point to the right arch above the line, and the others below it. Nodes show their
/// names; labels and styles are not used.
///
/// # Errors
/// [`Error::InvalidOrder`] unless `order` lists each node once, [`Error::Invalid`] for an edge to a
/// node that does not exist, and [`Error::Io`] if writing fails.
///
/// ```
/// use dag_render::diagram::{Diagram, Edge, Node};
///
/// let mut diagram = Diagram::default();
/// let [a, b, c] = ["a", "b", "c"].map(|name| diagram.add_node(Node::new(name)));
/// diagram.add_edge(Edge::new(a, c));
/// let mut svg = Vec::new();
/// dag_render::write_arc_diagram(&mut svg, &diagram, &[a, b, c])?;
/// assert!(svg.ends_with(b"</svg>\n"));
/// # Ok::<(), dag_render::Error>(())
/// ```
pub fn write_arc_diagram(
    mut out: impl Write,
    diagram: &Diagram,
    order: &[NodeId],
) -> Result<(), Error> {
    let boxes = line_up(diagram, order)?;
    let arcs = feet(diagram, &boxes)?;
    let corners = arcs.iter().map(|&feet| Rect::from_corners(feet[0], arch(feet)[3]));
    let inked = boxes.iter().copied().chain(corners).reduce(|a, b| a.union(&b)).unwrap_or_default();
    let bounds = Rect::new(inked.center, grow(inked.size, square(PADDING)));

    let (mut marks, mut line, look, plain) =
        (Vec::new(), Line::default(), EdgeLook::default(), Default::default());
    let mut svg = Svg::new(diagram, Medium::File);
    svg.markup.raw(XML_DECLARATION).root(bounds, bounds.size);
    svg.figure(&Figure::Box(bounds, 0.0), Some(&Fill::Solid(Color::WHITE)), no_pen());
    for &id in order {
        let rect = boxes[id];
        svg.enter(Part::Node(id), &plain);
        svg.figure(&Figure::Box(rect, corner_radius(rect)), None, look.pen);
        Block::plain(&diagram.nodes[id].name, Typeface::default()).place(rect, &mut marks);
        paint_marks(&mut marks, &mut svg);
        svg.leave();
        svg.markup.send_if_full(&mut out)?;
    }
    for (id, &feet) in EdgeId::range(arcs.len()).zip(&arcs) {
        line.take(&Route::Spline(arch(feet).into()), &look);
        svg.enter(Part::Edge(id), &plain);
        line.paint(&look, &mut svg);
        svg.leave();
        svg.markup.send_if_full(&mut out)?;
    }
    svg.markup.raw("</svg>\n").send(&mut out)?;
    Ok(out.flush()?)
}

/// Each node's box, by id.
fn line_up(diagram: &Diagram, order: &[NodeId]) -> Result<Vec<Rect>, Error> {
    let (mut boxes, mut left) = (vec![None; diagram.nodes.len()], 0.0);
    for &id in order {
        let slot =
            boxes.get_mut(id.index()).filter(|slot| slot.is_none()).ok_or(Error::InvalidOrder)?;
        let name = Block::plain(&diagram.nodes[id].name, Typeface::default());
        let size = at_least(grow(name.size, BOX_MARGIN), NODE_SIZE);
        *slot = Some(Rect::new(Point::new(left + size.width / 2.0, 0.0), size));
        left += size.width + NODE_GAP;
    }
    boxes.into_iter().collect::<Option<_>>().ok_or(Error::InvalidOrder)
}

/// Where each edge starts and ends. The arcs at a node are spread so that they nest.
fn feet(diagram: &Diagram, boxes: &[Rect]) -> Result<Vec<[Point; 2]>, Error> {
    let mut ends = Vec::with_capacity(2 * diagram.edges.len());
    for (id, edge) in EdgeId::range(diagram.edges.len()).zip(&diagram.edges) {
        if edge.source.max(edge.target).index() >= boxes.len() {
            return Err(Flaw::UnknownNode.of(Subject::Edge(id), diagram));
        }
        let run = boxes[edge.target].center.x - boxes[edge.source].center.x;
        ends.extend([(edge.source, 0, run), (edge.target, 1, -run)].map(|(node, end, reach)| {
            let rightward = if run == 0.0 { end == 1 } else { reach > 0.0 };
            let tie = if rightward { -i64::from(id.get()) } else { i64::from(id.get()) };
            // From the left: arcs to the left, shortest first; then to the right, longest first.
            let rank = (rightward, -reach as i64, tie);
            ((node, run > 0.0), rank, id, end)
        }));
    }
    ends.merge_sort();
    let mut feet = vec![[Point::default(); 2]; diagram.edges.len()];
    for side in ends.chunk_by(|a, b| a.0 == b.0) {
        for (index, &((node, above), _, edge, end)) in side.iter().enumerate() {
            let across = 1.4 * ((index as f64 + 0.5) / side.len() as f64 - 0.5);
            feet[edge][end] =
                boxes[node].point_toward(Point::new(across, if above { -1.0 } else { 1.0 }));
        }
    }
    Ok(feet)
}

/// Half an ellipse between two feet, whose peak is the fourth point. A longer arc is higher.
fn arch([from, to]: [Point; 2]) -> [Point; 7] {
    let span = (to.x - from.x).abs();
    let peak = (from.y.abs().max(to.y.abs()) + 14.0 + 0.28 * span).copysign(from.y);
    let top = Point::new((from.x + to.x) / 2.0, peak);
    let controls = |foot: Point| [foot, top].map(|end| end.lerp(Point::new(foot.x, peak), 0.55));
    let ([a, b], [d, c]) = (controls(from), controls(to));
    [from, a, b, top, c, d, to]
}
