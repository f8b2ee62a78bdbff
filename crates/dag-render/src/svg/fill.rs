//! Areas: solid, blended, striped and wedged.

use std::f64::consts::TAU;

use dag_layout::diagram::{Band, Color, Fill, Pen};
use dag_layout::{Point, Rect};

use super::markup::Markup;
use crate::shape::{Figure, on_circle};

impl Markup {
    /// Paints a closed figure.
    pub(crate) fn area(&mut self, figure: &Figure, fill: Option<&Fill>, pen: Pen) {
        let gradient = match (fill, figure) {
            (Some(Fill::Wedged(bands)), Figure::Ellipse(rect)) => {
                self.wedges(*rect, bands);
                None
            }
            _ => fill.and_then(|fill| self.gradient(fill)),
        };
        self.figure(figure);
        match (fill, gradient) {
            (_, Some(id)) => self.attribute("fill", &format!("url(#{id})")),
            (Some(Fill::Solid(color)), _) if color.alpha > 0 => self.color("fill", *color),
            _ => self.raw(" fill=\"none\""),
        };
        self.stroke(pen).raw("/>");
    }

    fn wedges(&mut self, rect: Rect, bands: &[Band]) {
        let on_rim = |share: f64| rect.point_toward(on_circle(-share * TAU));
        let radii = Point::new(rect.size.width, rect.size.height) * 0.5;
        for (color, start, end) in stretches(bands) {
            self.raw("<path d=\"").command("M", &[rect.center, on_rim(start)]);
            // In two halves, since one arc cannot go all the way round.
            for share in [(start + end) / 2.0, end] {
                self.command("A", &[radii]).command(" 0 0 0 ", &[on_rim(share)]);
            }
            self.raw("Z\"").color("fill", color).raw("/>");
        }
    }

    /// Defines the gradient that `fill` needs, if any, and gives its id.
    fn gradient(&mut self, fill: &Fill) -> Option<String> {
        let mut body = Self::new(self.medium);
        let (tag, stops) = match *fill {
            Fill::Linear { from, to, angle, split } => {
                let half = on_circle(-angle.to_radians()) * 0.5;
                body.numeric("x1", 0.5 - half.x).numeric("y1", 0.5 - half.y);
                body.numeric("x2", 0.5 + half.x).numeric("y2", 0.5 + half.y);
                ("linearGradient", vec![(from, split.unwrap_or(0.0)), (to, split.unwrap_or(1.0))])
            }
            Fill::Radial { from, to } => ("radialGradient", vec![(from, 0.0), (to, 1.0)]),
            Fill::Striped(ref bands) | Fill::Wedged(ref bands) => {
                let stops =
                    stretches(bands).flat_map(|(color, from, to)| [(color, from), (color, to)]);
                ("linearGradient", stops.collect())
            }
            _ => return None,
        };
        body.raw(">");
        for (color, offset) in stops {
            body.raw("<stop").numeric("offset", offset).color("stop-color", color).raw("/>");
        }
        let hash = body.raw("</").raw(tag).raw(">").hash();
        let id = format!("fill-{hash:016x}");
        if self.defined.insert(hash) {
            self.raw("<defs><").raw(tag).attribute("id", &id).raw(&body.text).raw("</defs>");
        }
        Some(id)
    }
}

/// Each band's colour, with where it starts and ends between 0 and 1. The last takes what is left.
pub(super) fn stretches(bands: &[Band]) -> impl Iterator<Item = (Color, f64, f64)> {
    let share = |band: &Band| band.share.filter(|share| *share >= 0.0);
    let left = 1.0 - bands.iter().filter_map(share).sum::<f64>();
    let each = left.max(0.0) / bands.iter().filter(|band| share(band).is_none()).count() as f64;
    let mut end = 0.0;
    bands.iter().enumerate().filter_map(move |(index, band)| {
        let start = end;
        let is_last = index + 1 == bands.len();
        end = if is_last { 1.0 } else { f64::min(start + share(band).unwrap_or(each), 1.0) };
        (end > start).then_some((band.color, start, end))
    })
}
