//! Short markup for the edges of a large picture: relative coordinates, and one pen and one arrowhead
//! for a whole run of edges that look alike.

use dag_layout::Point;
use dag_layout::diagram::{Arrow, Diagram, Edge, EdgeLook};

use super::markup::{Markup, Piece};
use super::own::{Medium, Svg};
use crate::paint::{Line, arrow_unit, paint_arrow};
use crate::shape::heading;

/// A picture of fewer nodes and edges is small anyway, and plain markup is easier to edit.
pub(super) const LEAST_PARTS: usize = 2_000;

/// How far a line goes on under its arrowhead. The marker takes its direction from that stretch, which
/// must be long enough for rounding not to turn it.
const OVERLAP: f64 = 4.0;

/// A look that runs of edges share.
#[derive(Clone, Debug)]
pub(super) struct Run<'a> {
    look: &'a EdgeLook,
    /// The start tag of a run.
    pub(super) tag: String,
}

impl<'a> Run<'a> {
    /// That of the first edge, if it is a line with at most a plain head. Defines the head in `svg`.
    pub(super) fn new(diagram: &'a Diagram, svg: &mut Markup) -> Option<Self> {
        let look = &*diagram.edges.first()?.look;
        let hides_overlap = look.target_arrow == Arrow::normal()
            && look.arrow_scale >= 1.0
            && look.arrow_fill.is_none()
            && look.pen.color.alpha == u8::MAX;
        let is_line = look.bands.is_empty() && !look.tapered && !look.invisible;
        let has_one_head = hides_overlap || look.target_arrow.parts.is_empty();
        if !(is_line && look.source_arrow.parts.is_empty() && has_one_head) {
            return None;
        }
        let mut tag = Markup::default();
        tag.raw("<g fill=\"none\"").stroke(look.pen);
        if hides_overlap {
            let mut head = Svg::new(diagram, Medium::File);
            let ends = [0.0, arrow_unit(look)].map(|x| Point::new(x - OVERLAP, 0.0));
            paint_arrow(&look.target_arrow, ends, look, look.pen.color, &mut head);
            let id = format!("arrow-{:016x}", head.markup.hash());
            svg.raw("<defs><marker").attribute("id", &id);
            svg.raw(" markerUnits=\"userSpaceOnUse\" orient=\"auto\" overflow=\"visible\">");
            svg.raw(&head.markup.text).raw("</marker></defs>\n");
            tag.attribute("marker-end", &format!("url(#{id})"));
        }
        tag.raw(">\n");
        Some(Self { look, tag: tag.text })
    }

    /// Whether an edge with this `line` can be part of a run.
    pub(super) fn takes(&self, edge: &Edge, line: &Line) -> bool {
        let is_like = || std::ptr::eq(self.look, &*edge.look) || *self.look == *edge.look;
        let is_bare = edge.label.is_none() && edge.details.is_none();
        is_bare && is_like() && line.full_head(self.look).is_some()
    }

    /// Paints a line that it takes.
    pub(super) fn paint(&self, line: &Line, svg: &mut Markup) {
        let Some([base, tip]) = line.full_head(self.look) else { return };
        let (points, is_curved) = line.shaft();
        let last = points.len() - if is_curved { 4 } else { 2 };
        let ending = Piece::all(&points[last..], is_curved).next();
        let under = (base != tip).then(|| base + heading(base, tip) * OVERLAP);
        let goes_straight_on = |under: Point| {
            matches!(ending, Some(Piece::Line(_)))
                && heading(points[last], under).cross(heading(base, tip)).abs() < 1e-3
        };
        let kept = if under.is_some_and(goes_straight_on) { last + 1 } else { points.len() };
        let pieces = Piece::all(&points[..kept], is_curved).chain(under.map(Piece::Line));
        svg.relative_path(points[0], pieces).raw("/>");
    }
}

impl Markup {
    /// Starts a path of relative commands. Points are rounded before they are subtracted, so that
    /// errors do not add up.
    pub(super) fn relative_path(
        &mut self,
        start: Point,
        pieces: impl Iterator<Item = Piece>,
    ) -> &mut Self {
        let tenths = |Point { x, y }| [x, y].map(|it| (it * 10.0 + 0.5_f64.copysign(it)) as i64);
        let mut at = tenths(start);
        self.raw("<path d=\"").steps("M", &at);
        for piece in pieces {
            let step = |point| {
                let [x, y] = tenths(point);
                [x - at[0], y - at[1]]
            };
            match piece {
                Piece::Line(end) => match step(end) {
                    [0, 0] => continue,
                    [0, y] => self.steps("v", &[y]),
                    [x, 0] => self.steps("h", &[x]),
                    both => self.steps("l", &both),
                },
                Piece::Quadratic(points) => self.steps("q", points.map(step).as_flattened()),
                Piece::Cubic(points) => self.steps("c", points.map(step).as_flattened()),
            };
            at = tenths(piece.end());
        }
        self.raw("\"")
    }

    /// A path command with its numbers, which are in tenths.
    fn steps(&mut self, letter: &str, numbers: &[i64]) -> &mut Self {
        self.raw(letter);
        for (index, &tenths) in numbers.iter().enumerate() {
            if tenths < 0 || index > 0 {
                self.text.push(if tenths < 0 { '-' } else { ' ' });
            }
            self.decimal(tenths.unsigned_abs() / 10, (tenths.unsigned_abs() % 10 * 10) as u8);
        }
        self
    }
}
