//! The surface that writes the content of a page.

use std::borrow::Cow;
use std::collections::HashMap;

use dag_layout::Rect;
use dag_layout::diagram::{Annotation, Color, Diagram, Fill, Pen};
use pdf_writer::types::{LineJoinStyle, TextRenderingMode};
use pdf_writer::{Content, Str};
use resvg::tiny_skia::{NonZeroRect, Path, PathSegment, Point, Transform};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::file::{File, Kind, Resource};
use super::fonts::Fonts;
use super::forms::form;
use super::shading::Shading;
use crate::fragment::Fragments;
use crate::hotspots::Hotspots;
use crate::label::Span;
use crate::outline::{narrow, over, path_of, placement};
use crate::paint::ink::{self, Gradient};
use crate::paint::{Part, Picture, Surface, View};
use crate::shape::Figure;

/// Pixels to a point for what has none of its own and cannot stay paths: about 300 to an inch.
const PRINT_SCALE: f32 = 4.0;
/// Those of a PNG, JPEG or GIF at its natural size.
const NATURAL_SCALE: f32 = 4.0 / 3.0;

pub(super) struct Page<'a> {
    pub(super) file: File,
    pub(super) content: Content,
    pub(super) fonts: Fonts,
    pub(super) fragments: Fragments,
    pub(super) hotspots: Hotspots<'a>,
    /// What the content has set last.
    fill: Color,
    pen: Pen,
    /// The states that set the opacities of fills and of strokes.
    opacities: HashMap<[u8; 2], Resource>,
    /// By the debug text of their gradients.
    shadings: HashMap<String, Shading>,
    /// By their addresses.
    images: HashMap<usize, Option<Resource>>,
}

impl<'a> Page<'a> {
    pub(super) fn new(diagram: &'a Diagram, view: &View) -> Self {
        let mut content = Content::new();
        content.transform([1.0, 0.0, 0.0, -1.0, 0.0, view.size.height as f32]);
        content.transform(view.matrix()).set_line_join(LineJoinStyle::RoundJoin);
        Self {
            file: File::new(),
            content,
            fonts: Fonts::default(),
            fragments: Fragments::new(true),
            hotspots: Hotspots::new(diagram),
            fill: Color::BLACK,
            pen: Pen::default(),
            opacities: HashMap::new(),
            shadings: HashMap::new(),
            images: HashMap::new(),
        }
    }

    /// Sets what differs from the colour and the pen in force.
    fn set(&mut self, fill: Color, pen: Pen) {
        let (old_fill, old_pen) =
            (std::mem::replace(&mut self.fill, fill), std::mem::replace(&mut self.pen, pen));
        if fill != old_fill {
            let [red, green, blue] = rgb(fill);
            self.content.set_fill_rgb(red, green, blue);
        }
        if pen != old_pen {
            let [red, green, blue] = rgb(pen.color);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32);
            self.content
                .set_dash_pattern(ink::dashes(pen).into_iter().flatten().map(|it| it as f32), 0.0);
        }
        let alphas = [fill.alpha, pen.color.alpha];
        if alphas != [old_fill.alpha, old_pen.color.alpha] {
            let state = self.opacities.entry(alphas).or_insert_with(|| {
                let (state, [fills, strokes]) =
                    (self.file.resource(Kind::State), alphas.map(share));
                self.file
                    .pdf
                    .ext_graphics(state.id)
                    .non_stroking_alpha(fills)
                    .stroking_alpha(strokes);
                state
            });
            self.content.set_parameters(state.name());
        }
    }

    fn shade(&mut self, path: &Path, gradient: &Gradient) {
        let Some(stretch) = over(path) else { return };
        self.set(Color::BLACK, self.pen);
        let new = || Shading::new(gradient, &mut self.file);
        let shading = self.shadings.entry(format!("{gradient:?}")).or_insert_with(new);
        trace(path, self.content.save_state());
        self.content.clip_nonzero().end_path().transform(matrix(stretch));
        shading.mask.iter().for_each(|mask| _ = self.content.set_parameters(mask.name()));
        self.content.shading(shading.colors.name()).restore_state();
    }

    fn show(&mut self, form: &Resource, place: Transform) {
        self.set(Color::BLACK, self.pen);
        self.content.save_state().transform(matrix(place)).x_object(form.name()).restore_state();
    }

    /// Draws the glyphs of a span that needs shaping or another font.
    fn shape(&mut self, span: &Span<'_>, start: Point) -> Option<()> {
        let tree = self.fragments.text(span)?;
        let bounds =
            tree.root().abs_layer_bounding_box()?.to_rect().outset(1.0, 1.0)?.to_non_zero_rect()?;
        let form = form(&tree, bounds, PRINT_SCALE, &mut self.file)?;
        self.show(&form, Transform::from_translate(start.x, start.y));
        Some(())
    }
}

impl<'a> Surface<'a> for Page<'a> {
    fn enter(&mut self, part: Part, annotation: &'a Annotation) {
        self.hotspots.enter(part, annotation);
    }

    fn leave(&mut self) {
        self.hotspots.leave();
    }

    fn region(&mut self, figure: Figure) {
        self.hotspots.region(figure);
    }

    fn figure(&mut self, figure: &Figure, fill: Option<&Fill>, pen: Pen) {
        let Some(path) = path_of(figure) else { return };
        if let Some(gradient) = fill.and_then(Gradient::of) {
            self.shade(&path, &gradient);
        }
        let color = match fill {
            Some(&Fill::Solid(color)) if color.alpha > 0 => Some(color),
            _ => None,
        };
        let pen = ink::shows(pen).then_some(pen);
        if color.is_some() || pen.is_some() {
            self.set(color.unwrap_or(self.fill), pen.unwrap_or(self.pen));
            trace(&path, &mut self.content);
            match (color, pen) {
                (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
                (Some(_), None) => self.content.fill_nonzero(),
                (None, _) => self.content.stroke(),
            };
        }
    }

    fn text(&mut self, span: &Span<'_>) {
        let (start, is_plain) = (narrow(span.start()), Fragments::is_plain(span));
        if is_plain {
            self.set(span.face.color, self.pen);
        } else {
            // Unseen text over the glyphs is what gets selected.
            self.shape(span, start);
            self.content.save_state().set_text_rendering_mode(TextRenderingMode::Invisible);
        }
        let text = if is_plain { span.text.into() } else { from_left_to_right(span.text) };
        let (font, codes) = self.fonts.encode(&span.face, &text, &mut self.file);
        self.content.begin_text().set_font(font.name(), span.face.size as f32);
        self.content.set_text_matrix([1.0, 0.0, 0.0, -1.0, short(start.x), short(start.y)]);
        self.content.show(Str(&codes)).end_text();
        if !is_plain {
            self.content.restore_state();
        }
    }

    fn image(&mut self, area: Rect, picture: Picture<'_>) {
        let Some(place) = placement(area, picture) else { return };
        let object = self.images.entry(picture.address()).or_insert_with(|| {
            let bounds = NonZeroRect::from_xywh(
                0.0,
                0.0,
                picture.size.width as f32,
                picture.size.height as f32,
            )?;
            let scale = match picture.kind() {
                "svg+xml" => PRINT_SCALE * place.sx.max(place.sy).max(1.0),
                _ => NATURAL_SCALE,
            };
            form(&self.fragments.image(picture)?, bounds, scale, &mut self.file)
        });
        if let Some(object) = object.clone() {
            self.show(&object, place);
        }
    }
}

/// Readers take the characters of a page to be in the order seen.
fn from_left_to_right(text: &str) -> Cow<'_, str> {
    ParagraphBidiInfo::new(text, Some(Level::ltr())).reorder_line(0..text.len())
}

pub(super) fn share(byte: u8) -> f32 {
    f32::from(byte) / 255.0
}

pub(super) fn rgb(color: Color) -> [f32; 3] {
    [color.red, color.green, color.blue].map(share)
}

fn matrix(it: Transform) -> [f32; 6] {
    [it.sx, it.ky, it.kx, it.sy, it.tx, it.ty]
}

/// To hundredths, as in SVG.
fn short(number: f32) -> f32 {
    ((f64::from(number) * 100.0).round() / 100.0) as f32
}

pub(super) fn trace(path: &Path, content: &mut Content) {
    let mut at = Point::zero();
    for segment in path.segments() {
        let third = |end: Point, corner: Point| {
            Point::from_xy((end.x + 2.0 * corner.x) / 3.0, (end.y + 2.0 * corner.y) / 3.0)
        };
        let (operator, points) = match segment {
            PathSegment::MoveTo(end) => ("m", &[end][..]),
            PathSegment::LineTo(end) => ("l", &[end][..]),
            PathSegment::QuadTo(corner, end) => {
                ("c", &[third(at, corner), third(end, corner), end][..])
            }
            PathSegment::CubicTo(a, b, end) => ("c", &[a, b, end][..]),
            PathSegment::Close => ("h", &[][..]),
        };
        content.op(operator).operands(points.iter().flat_map(|it| [it.x, it.y].map(short)));
        at = points.last().copied().unwrap_or(at);
    }
}
