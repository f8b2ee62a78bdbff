//! The marks of a label.

use dag_layout::diagram::{Color, Frame, Image, Pen};
use dag_layout::{Point, Rect, Side};

use super::{Link, Part, Picture, Surface, ink};
use crate::label::{Mark, Span, pen, shrink, square};
use crate::shape::{Figure, corner_radius, rightward};

/// Paints `marks`, and leaves none.
pub(crate) fn paint_marks<'a>(marks: &mut Vec<Mark<'a>>, surface: &mut dyn Surface<'a>) {
    for mark in marks.drain(..) {
        match mark {
            Mark::Text(ref span) => text(span, surface),
            Mark::Rule(from, to, pen) => rule([from, to], pen, surface),
            Mark::Frame(area, look, pen) => frame(area, look, pen, surface),
            Mark::Image(area, content, pen) => image(area, content, pen, surface),
            Mark::Port(..) => {}
            Mark::Enter(annotation) => surface.enter(Part::Cell, annotation),
            Mark::Leave => surface.leave(),
        }
    }
}

fn rule(ends: [Point; 2], pen: Pen, surface: &mut dyn Surface<'_>) {
    surface.figure(&Figure::Polyline(ends.into()), None, pen);
}

fn text(span: &Span<'_>, surface: &mut dyn Surface<'_>) {
    // Drawn as lines, since viewers disagree about `text-decoration`.
    if let Some(style) = span.style {
        let lines =
            [(style.underline, 0.13), (style.strikethrough, -0.27), (style.overline, -0.85)];
        for (_, ems) in lines.into_iter().filter(|&(wanted, _)| wanted) {
            let ends =
                [0.0, span.width].map(|x| span.start() + Point::new(x, ems * span.face.size));
            rule(ends, pen(span.face.color, span.face.size / 15.0), surface);
        }
    }
    if !span.text.trim().is_empty() {
        surface.text(span);
    }
}

fn frame(area: Rect, frame: &Frame, border: Pen, surface: &mut dyn Surface<'_>) {
    if frame.annotation.as_deref().is_some_and(|it| Link::of(it).is_active()) {
        surface.region(Figure::Box(area, 0.0));
    }
    let rect = shrink(area, square(border.width / 2.0));
    let figure = Figure::Box(rect, if frame.rounded { corner_radius(rect) } else { 0.0 });
    let all_round = if frame.sides.is_some() { ink::no_pen() } else { border };
    if all_round.width > 0.0 || frame.fill.is_some() || frame.annotation.is_some() {
        surface.figure(&figure, frame.fill.as_ref(), all_round);
    }
    let is_drawn = |side: &Side| frame.sides.iter().flatten().any(|listed| listed == side);
    for outward in Side::ALL.into_iter().filter(is_drawn).map(Side::outward) {
        let ends = [1.0, -1.0].map(|way| {
            let along = area.point_toward(rightward(outward) * way) - area.center;
            rect.point_toward(outward) + along
        });
        rule(ends, border, surface);
    }
}

fn image(area: Rect, image: &Image, outline: Pen, surface: &mut dyn Surface<'_>) {
    if let (Some(content), Some(size)) = (&image.content, image.size) {
        return surface.image(area, Picture { content, size });
    }
    let grey = pen(Color::rgb(128, 128, 128), 1.0);
    surface.figure(&Figure::Box(area, 0.0), None, if ink::shows(outline) { outline } else { grey });
}
