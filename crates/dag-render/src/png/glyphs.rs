//! The outlines of glyphs, each read once.

use std::collections::HashMap;

use resvg::tiny_skia::{Path, PathBuilder};
use skrifa::MetadataProvider;
use skrifa::instance::Size;
use skrifa::outline::OutlinePen;

use crate::font::FaceId;

#[derive(Debug, Default)]
pub(super) struct Glyphs(HashMap<(FaceId, char), Option<Path>>);

impl Glyphs {
    /// In the font's units, with y downward. A blank has none.
    pub(super) fn outline(&mut self, face: FaceId, character: char) -> Option<&Path> {
        self.0.entry((face, character)).or_insert_with(|| read(face, character)).as_ref()
    }
}

fn read(face: FaceId, character: char) -> Option<Path> {
    let (font, mut pen) = (face.font()?, Tracer(PathBuilder::new()));
    let glyph = font.outline_glyphs().get(font.charmap().map(character)?)?;
    glyph.draw(Size::unscaled(), &mut pen).ok()?;
    pen.0.finish()
}

struct Tracer(PathBuilder);

impl OutlinePen for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, -y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, -y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, -y1, x, -y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, -y1, x2, -y2, x, -y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
