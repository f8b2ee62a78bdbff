//! Pictures within the picture. Each is embedded once, and referred to wherever it shows.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dag_layout::{Point, Rect, Size};

use super::markup::{Markup, fnv};
use crate::paint::Picture;

const STRETCHED: &str = " preserveAspectRatio=\"none\"";

impl Markup {
    pub(super) fn image(&mut self, area: Rect, picture: Picture<'_>) {
        let hash =
            *self.image_hashes.entry(picture.address()).or_insert_with(|| fnv(picture.content));
        let id = format!("image-{hash:016x}");
        if self.defined.insert(hash) {
            let Size { width, height } = picture.size;
            self.raw("<defs><symbol").attribute("id", &id).raw(STRETCHED);
            self.raw(" viewBox=\"0,0,").point(Point::new(width, height)).raw("\">");
            self.embed(picture).raw("</symbol></defs>");
        }
        self.raw("<use").attribute("xlink:href", &format!("#{id}")).place(area).raw("/>");
    }

    /// An `<image>` at its natural size. Within one, viewers run no script of an SVG.
    pub(crate) fn embed(&mut self, picture: Picture<'_>) -> &mut Self {
        let Size { width, height } = picture.size;
        self.raw("<image").numeric("width", width).numeric("height", height).raw(STRETCHED);
        self.raw(" xlink:href=\"data:image/").raw(picture.kind()).raw(";base64,");
        STANDARD.encode_string(picture.content, &mut self.text);
        self.raw("\"/>")
    }
}
