//! Paints glyphs. Each is read once, and a small one is rasterised once and then stamped.

use std::collections::HashMap;

use dag_layout::diagram::Color;
use resvg::tiny_skia::{FillRule, Mask, Path, PathBuilder, Pixmap, Transform};
use skrifa::MetadataProvider;
use skrifa::instance::Size;
use skrifa::outline::OutlinePen;

use super::raster::solid;
use crate::faces::EM;
use crate::font::FaceId;

/// A stamp is made for so many places within a pixel. No eye sees an eighth of one.
const PHASES: f32 = 4.0;
/// Larger glyphs are rare, and their stamps would be large. In pixels to the em.
const LARGEST_STAMP: f32 = 64.0;
/// Labels that were scaled to fit can each have a size of their own.
const MOST_STAMPS: usize = 10_000;

type Glyph = (FaceId, char);

#[derive(Debug, Default)]
pub(super) struct Glyphs {
    /// In the font's units, with y downward. A blank has none.
    outlines: HashMap<Glyph, Option<Path>>,
    /// By the bits of the scales and of the place within a pixel.
    stamps: HashMap<(Glyph, [u32; 4]), Option<Stamp>>,
}

impl Glyphs {
    /// `place` takes the font's units to pixels.
    pub(super) fn paint(
        &mut self,
        glyph: Glyph,
        place: Transform,
        color: Color,
        pixmap: &mut Pixmap,
    ) {
        let Some(path) = self.outlines.entry(glyph).or_insert_with(|| read(glyph)) else { return };
        if place.has_skew() || place.sx.max(place.sy) * EM > LARGEST_STAMP {
            return pixmap.fill_path(path, &solid(color), FillRule::Winding, place, None);
        }
        if self.stamps.len() >= MOST_STAMPS {
            self.stamps.clear();
        }
        let [x, y] = [place.tx, place.ty].map(|at| (at * PHASES).round() / PHASES);
        let within = Transform { tx: x - x.floor(), ty: y - y.floor(), ..place };
        let key = [within.sx, within.sy, within.tx, within.ty].map(f32::to_bits);
        if let Some(stamp) =
            self.stamps.entry((glyph, key)).or_insert_with(|| Stamp::new(path, within))
        {
            stamp.press([x, y].map(|at| at.floor() as i32), color, pixmap);
        }
    }
}

/// How much of each pixel a glyph covers.
#[derive(Debug)]
struct Stamp {
    mask: Mask,
    /// From the glyph's origin.
    corner: [i32; 2],
}

impl Stamp {
    fn new(path: &Path, place: Transform) -> Option<Self> {
        let bounds = path.bounds().transform(place)?.round_out()?;
        let mut mask = Mask::new(bounds.width(), bounds.height())?;
        mask.fill_path(
            path,
            FillRule::Winding,
            true,
            place.post_translate(-bounds.x() as f32, -bounds.y() as f32),
        );
        Some(Self { mask, corner: [bounds.x(), bounds.y()] })
    }

    fn press(&self, origin: [i32; 2], color: Color, pixmap: &mut Pixmap) {
        let [left, top] = [0, 1].map(|axis| i64::from(origin[axis]) + i64::from(self.corner[axis]));
        let (width, height) = (i64::from(pixmap.width()), i64::from(pixmap.height()));
        let pixels = pixmap.data_mut().as_chunks_mut::<4>().0;
        for (y, row) in (top..).zip(self.mask.data().chunks(self.mask.width() as usize)) {
            for (x, &cover) in (left..).zip(row) {
                if cover == 0 || !(0..width).contains(&x) || !(0..height).contains(&y) {
                    continue;
                }
                let share = (u32::from(cover) * u32::from(color.alpha) + 127) / 255;
                let pixel = &mut pixels[(y * width + x) as usize];
                for (old, new) in pixel.iter_mut().zip([color.red, color.green, color.blue, 255]) {
                    *old = ((u32::from(new) * share + u32::from(*old) * (255 - share) + 127) / 255)
                        as u8;
                }
            }
        }
    }
}

fn read((face, character): Glyph) -> Option<Path> {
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
