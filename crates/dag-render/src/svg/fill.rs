//! Fills as SVG.

use dag_layout::diagram::Fill;

use super::markup::Markup;
use crate::paint::ink::Gradient;

impl Markup {
    /// Defines the gradient that `fill` needs, if any, and gives the paint that refers to it.
    pub(super) fn gradient(&mut self, fill: Option<&Fill>) -> Option<String> {
        let Gradient { axis, stops } = Gradient::of(fill?)?;
        let mut body = Self::default();
        let tag = if axis.is_some() { "linearGradient" } else { "radialGradient" };
        // Stripes run as a gradient does by default.
        if let (Some([from, to]), Some(Fill::Linear { .. })) = (axis, fill) {
            body.numeric("x1", from.x).numeric("y1", from.y);
            body.numeric("x2", to.x).numeric("y2", to.y);
        }
        body.raw(">");
        for (color, offset) in stops {
            body.raw("<stop").numeric("offset", offset).color("stop-color", color).raw("/>");
        }
        let hash = body.raw("</").raw(tag).raw(">").hash();
        let id = format!("fill-{hash:016x}");
        if self.defined.insert(hash) {
            self.raw("<defs><").raw(tag).attribute("id", &id).raw(&body.text).raw("</defs>");
        }
        Some(format!("url(#{id})"))
    }
}
