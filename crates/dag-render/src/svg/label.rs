//! The marks of a label as SVG.

use dag_layout::diagram::{Align, Annotation, Color, Frame, Pen};
use dag_layout::{Point, Rect, Side};

use super::markup::{Markup, Medium};
use crate::font::Typeface;
use crate::label::{Mark, Span, pen, share_before, shrink, square};
use crate::shape::{Figure, corner_radius, rightward};

impl Markup {
    /// Paints marks inside the open link of `owner`.
    pub(crate) fn marks(&mut self, marks: &[Mark<'_>], owner: &Annotation) {
        // Links cannot nest, so the outer one pauses for each part that has an annotation.
        let (mut link, mut outer) = (owner, Vec::new());
        for mark in marks {
            match *mark {
                Mark::Text(ref span) => self.span(span),
                Mark::Rule(from, to, pen) => self.path("L", &[from, to]).end_line(pen),
                Mark::Frame(area, frame, pen) => self.frame(area, frame, pen),
                Mark::Image(area, image, pen) => self.image(area, image, pen),
                Mark::Port(..) => {}
                Mark::Enter(part) => {
                    self.close_link(link).group("cell", part).enter(part, &[]);
                    outer.push(link);
                    link = if self.url(part).is_some() { part } else { link };
                    self.open_link(link);
                }
                Mark::Leave => {
                    self.close_link(link).raw("</g>");
                    link = outer.pop().unwrap_or(owner);
                    self.open_link(link);
                }
            }
        }
    }

    fn span(&mut self, span: &Span<'_>) {
        self.decorations(span);
        if span.text.trim().is_empty() {
            return;
        }
        // Half a point up or down does not show in a large picture.
        let y = if self.is_terse { span.at.y.round() } else { span.at.y };
        self.raw("<text").numeric("x", span.at.x).numeric("y", y);
        match span.anchor {
            Align::Start => self.raw(" text-anchor=\"start\""),
            Align::End => self.raw(" text-anchor=\"end\""),
            _ => self,
        };
        self.face(&span.face);
        // Whatever font the viewer takes, the text gets no more room than was measured.
        if span.width > 0.0 {
            self.numeric("textLength", span.width);
            // Latin letters can make do with a change of their spacing.
            if !(self.is_terse && span.text.is_ascii()) {
                self.raw(" lengthAdjust=\"spacingAndGlyphs\"");
            }
        }
        let text = span.text;
        if text.trim() != text || text.contains("  ") || text.contains('\t') {
            self.raw(" xml:space=\"preserve\"");
        }
        self.raw(">").escaped(text).raw("</text>");
    }

    /// The attributes in which a face differs from that of the root element.
    fn face(&mut self, face: &Typeface<'_>) {
        let root = Typeface::default();
        let wish = face.wish.filter(|_| self.medium != Medium::Raster);
        if let Some(wish) = wish {
            self.attribute("font-family", &format!("'{wish}',{}", face.family.css()));
        } else if face.family != root.family {
            self.attribute("font-family", face.family.css());
        }
        if face.size != root.size {
            self.numeric("font-size", face.size);
        }
        if face.bold {
            self.raw(" font-weight=\"bold\"");
        }
        if face.italic {
            self.raw(" font-style=\"italic\"");
        }
        if face.color != Color::BLACK {
            self.color("fill", face.color);
        }
    }

    /// Drawn as lines, since viewers disagree about `text-decoration`.
    fn decorations(&mut self, span: &Span<'_>) {
        let Some(style) = span.style else { return };
        let left = span.at.x - span.width * share_before(span.anchor);
        let lines =
            [(style.underline, 0.13), (style.strikethrough, -0.27), (style.overline, -0.85)];
        for (_, ems) in lines.into_iter().filter(|&(wanted, _)| wanted) {
            let ends =
                [left, left + span.width].map(|x| Point::new(x, span.at.y + ems * span.face.size));
            self.path("L", &ends).end_line(pen(span.face.color, span.face.size / 15.0));
        }
    }

    fn frame(&mut self, area: Rect, frame: &Frame, border: Pen) {
        let rect = shrink(area, square(border.width / 2.0));
        let figure = Figure::Box(rect, if frame.rounded { corner_radius(rect) } else { 0.0 });
        let all_round = if frame.sides.is_some() { pen(border.color, 0.0) } else { border };
        if all_round.width > 0.0 || frame.fill.is_some() || frame.annotation.is_some() {
            self.area(&figure, frame.fill.as_ref(), all_round);
        }
        let is_drawn = |side: &Side| frame.sides.iter().flatten().any(|listed| listed == side);
        for outward in Side::ALL.into_iter().filter(is_drawn).map(Side::outward) {
            let ends = [1.0, -1.0].map(|way| {
                let along = area.point_toward(rightward(outward) * way) - area.center;
                rect.point_toward(outward) + along
            });
            self.path("L", &ends).end_line(border);
        }
    }
}
