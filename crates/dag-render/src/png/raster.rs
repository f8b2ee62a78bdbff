//! The surface that paints pixels.

use std::collections::HashMap;

use dag_layout::diagram::{Color, Fill, Pen};
use dag_layout::{Point, Rect, Size};
use resvg::tiny_skia::{
    self, FillRule, GradientStop, IntSize, LineJoin, LinearGradient, Paint, Path, Pixmap,
    RadialGradient, Shader, SpreadMode, Stroke, StrokeDash, Transform,
};
use resvg::usvg::Tree;

use super::failure;
use super::glyphs::Glyphs;
use crate::Error;
use crate::faces::EM;
use crate::font::shown;
use crate::fragment::Fragments;
use crate::label::Span;
use crate::outline::{narrow, over, path_of, placement};
use crate::paint::ink::{self, Gradient};
use crate::paint::{Picture, Surface, View};
use crate::shape::Figure;

/// Text of fewer pixels to the em cannot be read, and is left out.
const LEAST_TEXT_PIXELS: f64 = 1.5;

pub(super) struct Raster {
    pixmap: Pixmap,
    view: View,
    transform: Transform,
    glyphs: Glyphs,
    fragments: Fragments,
    /// By their addresses.
    images: HashMap<usize, Option<Tree>>,
}

impl Raster {
    pub(super) fn new(view: View, system_fonts: bool) -> Result<Self, Error> {
        let Size { width, height } = view.size;
        let no_room = || failure(format!("there is no memory for {width} x {height} pixels"));
        let size = IntSize::from_wh(width as u32, height as u32).ok_or_else(no_room)?;
        let bytes = (width as usize).saturating_mul(height as usize).saturating_mul(4);
        let mut data = Vec::new();
        data.try_reserve_exact(bytes).map_err(|_| no_room())?;
        data.resize(bytes, 0);
        let [a, b, c, d, x, y] = view.matrix();
        Ok(Self {
            pixmap: Pixmap::from_vec(data, size).ok_or_else(no_room)?,
            view,
            transform: Transform::from_row(a, b, c, d, x, y),
            glyphs: Glyphs::default(),
            fragments: Fragments::new(system_fonts),
            images: HashMap::new(),
        })
    }

    /// The pixels, and the characters that the embedded fonts lack.
    pub(super) fn finish(self) -> Result<(Pixmap, Vec<char>), Error> {
        match self.fragments.failure {
            Some(reason) => Err(failure(reason)),
            None => Ok((self.pixmap, self.fragments.foreign.into_iter().collect())),
        }
    }
}

impl Surface<'_> for Raster {
    fn figure(&mut self, figure: &Figure, fill: Option<&Fill>, pen: Pen) {
        if let (&Figure::Box(rect, 0.0), Some(&Fill::Solid(color))) = (figure, fill)
            && rect == self.view.bounds
        {
            return self.pixmap.fill(rgba(color));
        }
        let Some(path) = path_of(figure) else { return };
        if let Some(shader) = fill.and_then(|fill| shader(fill, &path)) {
            let paint = Paint { shader, ..Paint::default() };
            self.pixmap.fill_path(&path, &paint, FillRule::Winding, self.transform, None);
        }
        if ink::shows(pen) {
            let dash =
                ink::dashes(pen).and_then(|it| StrokeDash::new(it.map(|it| it as f32).into(), 0.0));
            let (width, line_join) = (pen.width as f32, LineJoin::Round);
            let stroke = Stroke { width, line_join, dash, ..Stroke::default() };
            self.pixmap.stroke_path(&path, &solid(pen.color), &stroke, self.transform, None);
        }
    }

    fn text(&mut self, span: &Span<'_>) {
        if span.face.size * self.view.scales()[0] < LEAST_TEXT_PIXELS {
            return;
        }
        let start = narrow(span.start());
        let mut place = self.transform.pre_translate(start.x, start.y);
        // On a whole pixel, the baseline is sharp.
        let across = if self.view.is_turned { &mut place.tx } else { &mut place.ty };
        *across = across.round();
        if !Fragments::is_plain(span) {
            if let Some(tree) = self.fragments.text(span) {
                resvg::render(&tree, place, &mut self.pixmap.as_mut());
            }
            return;
        }
        let scale = span.face.size as f32 / EM;
        for character in shown(span.text) {
            let glyph = (span.face.id(), character);
            self.glyphs.paint(
                glyph,
                place.pre_scale(scale, scale),
                span.face.color,
                &mut self.pixmap,
            );
            place = place.pre_translate(span.face.advance(character) as f32, 0.0);
        }
    }

    fn image(&mut self, area: Rect, picture: Picture<'_>) {
        let tree =
            self.images.entry(picture.address()).or_insert_with(|| self.fragments.image(picture));
        if let (Some(tree), Some(place)) = (tree, placement(area, picture)) {
            resvg::render(tree, self.transform.pre_concat(place), &mut self.pixmap.as_mut());
        }
    }
}

fn rgba(Color { red, green, blue, alpha }: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

pub(super) fn solid(color: Color) -> Paint<'static> {
    Paint { shader: Shader::SolidColor(rgba(color)), ..Paint::default() }
}

fn shader(fill: &Fill, path: &Path) -> Option<Shader<'static>> {
    if let &Fill::Solid(color) = fill {
        return (color.alpha > 0).then(|| Shader::SolidColor(rgba(color)));
    }
    let (Gradient { axis, stops }, stretch) = (Gradient::of(fill)?, over(path)?);
    let stops =
        stops.into_iter().map(|(color, at)| GradientStop::new(at as f32, rgba(color))).collect();
    let center = narrow(Point::new(0.5, 0.5));
    match axis.map(|ends| ends.map(narrow)) {
        Some([from, to]) => LinearGradient::new(from, to, stops, SpreadMode::Pad, stretch),
        None => RadialGradient::new(center, 0.0, center, 0.5, stops, SpreadMode::Pad, stretch),
    }
}
