//! Pictures within the picture. Each is embedded once, and referred to wherever it shows.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dag_layout::diagram::{Image, Pen};
use dag_layout::{Point, Rect};

use super::markup::{Markup, fnv};
use crate::label::pen;
use crate::shape::Figure;

impl Markup {
    pub(super) fn image(&mut self, area: Rect, image: &Image, outline: Pen) {
        let (Some(content), Some(size)) = (&image.content, image.size) else {
            let is_seen = outline.width > 0.0 && outline.color.alpha > 0;
            let grey = pen(dag_layout::diagram::Color::rgb(128, 128, 128), 1.0);
            return self.figure(&Figure::Box(area, 0.0)).end_line(if is_seen {
                outline
            } else {
                grey
            });
        };
        let hash =
            *self.image_hashes.entry(content.as_ptr().addr()).or_insert_with(|| fnv(content));
        let id = format!("image-{hash:016x}");
        if self.defined.insert(hash) {
            let stretched = " preserveAspectRatio=\"none\"";
            self.raw("<defs><symbol").attribute("id", &id).raw(stretched);
            self.raw(" viewBox=\"0,0,").point(Point::new(size.width, size.height)).raw("\"><image");
            self.numeric("width", size.width).numeric("height", size.height).raw(stretched);
            // Within `<image>`, viewers run no script of an SVG.
            self.raw(" xlink:href=\"data:image/").raw(media_type(content)).raw(";base64,");
            STANDARD.encode_string(content, &mut self.text);
            self.raw("\"/></symbol></defs>");
        }
        self.raw("<use").attribute("xlink:href", &format!("#{id}")).place(area).raw("/>");
    }
}

fn media_type(content: &[u8]) -> &'static str {
    match content {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xff, 0xd8, ..] => "jpeg",
        [b'G', b'I', b'F', ..] => "gif",
        _ => "svg+xml",
    }
}
