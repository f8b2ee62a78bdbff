//! Text as SVG.

use dag_layout::diagram::{Align, Color};

use super::markup::Markup;
use crate::font::Typeface;
use crate::label::Span;

impl Markup {
    /// A `<text>` that takes from the root element what it can.
    pub(crate) fn span(&mut self, span: &Span<'_>) {
        // Half a point up or down does not show in a large picture.
        let y = if self.is_terse { span.at.y.round() } else { span.at.y };
        self.raw("<text").numeric("x", span.at.x).numeric("y", y);
        match span.anchor {
            Align::Start => self.raw(" text-anchor=\"start\""),
            Align::End => self.raw(" text-anchor=\"end\""),
            _ => self,
        };
        self.face(&span.face, Some(Typeface::default())).end_span(span);
    }

    /// Ends the tag of a `<text>`, and gives it its words.
    pub(super) fn end_span(&mut self, span: &Span<'_>) {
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

    /// The attributes in which a face differs from the `inherited` one.
    pub(super) fn face(
        &mut self,
        face: &Typeface<'_>,
        inherited: Option<Typeface<'_>>,
    ) -> &mut Self {
        if let Some(wish) = face.wish {
            self.attribute("font-family", &format!("'{wish}',{}", face.family.css()));
        } else if inherited.is_none_or(|it| it.family != face.family) {
            self.attribute("font-family", face.family.css());
        }
        if inherited.is_none_or(|it| it.size != face.size) {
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
        self
    }
}
