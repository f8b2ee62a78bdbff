//! Fills and dashes, in the terms that all formats share.

use std::f64::consts::TAU;

use dag_layout::diagram::{Band, Color, Dash, Fill, Pen};
use dag_layout::{Point, Rect};

use super::Surface;
use crate::label::pen;
use crate::shape::{Figure, on_circle, rightward};

/// The pen that leaves no mark.
pub(crate) fn no_pen() -> Pen {
    pen(Color::BLACK, 0.0)
}

pub(crate) fn shows(pen: Pen) -> bool {
    pen.width > 0.0 && pen.color.alpha > 0
}

/// The lengths of a dash and of the gap after it.
pub(crate) fn dashes(pen: Pen) -> Option<[f64; 2]> {
    let unit = pen.width.max(1.0);
    match pen.dash {
        Dash::Dashed => Some([3.0 + 2.0 * unit, 1.5 + 1.5 * unit]),
        Dash::Dotted => Some([0.6 + 0.6 * unit, 1.8 + unit]),
        _ => None,
    }
}

/// A fill of several colours, in a square of side 1 that is stretched over its figure.
#[derive(Debug)]
pub(crate) struct Gradient {
    /// Where it starts and ends. Without one, it goes from the centre to the sides.
    pub(crate) axis: Option<[Point; 2]>,
    /// Each colour with its share of the way, in order.
    pub(crate) stops: Vec<(Color, f64)>,
}

impl Gradient {
    pub(crate) fn of(fill: &Fill) -> Option<Self> {
        let axis = |angle: f64| {
            let half = on_circle(-angle.to_radians()) * 0.5;
            Some([Point::new(0.5, 0.5) - half, Point::new(0.5, 0.5) + half])
        };
        let (axis, stops) = match *fill {
            Fill::Linear { from, to, angle, split } => {
                let split = split.map(|share| share.clamp(0.0, 1.0)).filter(|it| !it.is_nan());
                let stops = vec![(from, split.unwrap_or(0.0)), (to, split.unwrap_or(1.0))];
                (axis(if angle.is_finite() { angle } else { 0.0 }), stops)
            }
            Fill::Radial { from, to } => (None, vec![(from, 0.0), (to, 1.0)]),
            Fill::Striped(ref bands) | Fill::Wedged(ref bands) if !bands.is_empty() => {
                let stops =
                    stretches(bands).flat_map(|(color, from, to)| [(color, from), (color, to)]);
                (axis(0.0), stops.collect())
            }
            _ => return None,
        };
        Some(Self { axis, stops })
    }
}

/// Paints a closed figure. Only an ellipse has wedges; on others they are stripes.
pub(super) fn area(surface: &mut dyn Surface<'_>, figure: &Figure, fill: Option<&Fill>, pen: Pen) {
    let (Some(Fill::Wedged(bands)), &Figure::Ellipse(rect)) = (fill, figure) else {
        return surface.figure(figure, fill, pen);
    };
    for (color, start, end) in stretches(bands) {
        surface.figure(&wedge(rect, start, end), Some(&Fill::Solid(color)), no_pen());
    }
    surface.figure(figure, None, pen);
}

/// The slice of an ellipse between two shares of a turn.
fn wedge(rect: Rect, start: f64, end: f64) -> Figure {
    // One cubic piece follows a quarter of a circle closely.
    let pieces = ((end - start) * 4.0).ceil().max(1.0);
    let step = (end - start) / pieces * TAU;
    let reach = 4.0 / 3.0 * libm::tan(step / 4.0);
    let mut points = vec![Point::default(); 2];
    points.extend([on_circle(-start * TAU); 2]);
    for piece in 0..pieces as u8 {
        let turned = start * TAU + f64::from(piece) * step;
        let [from, to] = [turned, turned + step].map(|angle| on_circle(-angle));
        points.extend([from - rightward(from) * reach, to + rightward(to) * reach, to]);
    }
    points.extend([points[points.len() - 1], Point::default(), Point::default()]);
    let stretched = |it: Point| Point::new(it.x * rect.size.width, it.y * rect.size.height) * 0.5;
    Figure::Curve(points.into_iter().map(|point| rect.center + stretched(point)).collect())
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
