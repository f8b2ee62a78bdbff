//! Short markup for the edges of a large picture: relative coordinates, and one pen and one arrowhead
//! for a whole run of edges that look alike.

use dag_layout::Point;
use dag_layout::diagram::{Arrow, Diagram, EdgeLook};

use super::arrow;
use super::markup::{Markup, Piece};

/// A picture of fewer nodes and edges is small anyway, and plain markup is easier to edit.
pub(super) const LEAST_PARTS: usize = 2_000;

/// How far a line goes on under its arrowhead. The marker takes its direction from that stretch, which
/// must be long enough for rounding not to turn it.
pub(super) const OVERLAP: f64 = 4.0;

/// The look that runs of edges can share: that of the first, if it is a line with at most a plain head.
pub(super) fn shared_look(diagram: &Diagram) -> Option<&EdgeLook> {
    let look = &*diagram.edges.first()?.look;
    let hides_overlap = look.target_arrow == Arrow::normal()
        && look.arrow_scale >= 1.0
        && look.arrow_fill.is_none()
        && look.pen.color.alpha == u8::MAX;
    let is_line = look.bands.is_empty() && !look.tapered && !look.invisible;
    let has_one_head = hides_overlap || look.target_arrow.parts.is_empty();
    (is_line && look.source_arrow.parts.is_empty() && has_one_head).then_some(look)
}

impl Markup {
    /// Defines the arrowhead of the shared look, and gives the start tag of a run.
    pub(super) fn define_run(&mut self, look: &EdgeLook) -> String {
        let mut tag = Self::new(self.medium);
        tag.raw("<g fill=\"none\"").stroke(look.pen);
        if !look.target_arrow.parts.is_empty() {
            let mut head = Self::new(self.medium);
            let ends = [0.0, arrow::unit(look)].map(|x| Point::new(x - OVERLAP, 0.0));
            head.arrow(&look.target_arrow, ends, look, look.pen.color);
            let id = format!("arrow-{:016x}", head.hash());
            self.raw("<defs><marker").attribute("id", &id);
            self.raw(" markerUnits=\"userSpaceOnUse\" orient=\"auto\" overflow=\"visible\">");
            self.raw(&head.text).raw("</marker></defs>\n");
            tag.attribute("marker-end", &format!("url(#{id})"));
        }
        tag.raw(">\n");
        tag.text
    }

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
