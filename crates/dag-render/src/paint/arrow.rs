//! Arrowheads.

use dag_layout::diagram::{Arrow, ArrowPart, ArrowShape, Color, EdgeLook, Fill, Half};
use dag_layout::{Point, Rect};

use super::Surface;
use crate::label::{pen, square};
use crate::shape::{Figure, heading, rightward};

/// The length of a normal arrowhead on a thin line.
const LENGTH: f64 = 9.0;

/// The length of a normal arrowhead on this edge. It grows with the line, so that it shows.
pub(crate) fn unit(look: &EdgeLook) -> f64 {
    let lines =
        if look.bands.iter().all(|band| band.share.is_none()) { look.bands.len() } else { 1 };
    let width = if look.tapered { 1.0 } else { look.pen.width * lines.max(1) as f64 };
    LENGTH * look.arrow_scale * (0.82 + 0.18 * width.max(1.0))
}

/// In units.
pub(super) fn length(arrow: &Arrow) -> f64 {
    arrow.parts.iter().map(|part| Design::of(part.shape).length).sum()
}

/// A shape in units, with x running back from the tip and y across the line.
struct Design {
    length: f64,
    /// The corners on one side of the line, from the line and back to it.
    half: &'static [(f64, f64)],
    /// The stretch where the line shows.
    shaft: (f64, f64),
}

impl Design {
    fn of(shape: ArrowShape) -> Self {
        let (length, half, shaft): (_, &[_], _) = match shape {
            ArrowShape::Normal => (1.0, &[(0.0, 0.0), (1.0, 0.36), (1.0, 0.0)], (0.0, 0.0)),
            ArrowShape::Inverted => (1.0, &[(0.0, 0.0), (0.0, 0.36), (1.0, 0.0)], (0.9, 1.0)),
            ArrowShape::Vee => (1.0, &[(0.0, 0.0), (1.0, 0.45), (0.6, 0.0)], (0.5, 1.0)),
            ArrowShape::Crow => (1.1, &[(0.55, 0.0), (0.0, 0.5), (1.1, 0.0)], (0.0, 1.1)),
            ArrowShape::Tee => {
                (0.6, &[(0.2, 0.0), (0.2, 0.5), (0.35, 0.5), (0.35, 0.0)], (0.0, 0.6))
            }
            ArrowShape::Box => {
                (1.0, &[(0.0, 0.0), (0.0, 0.38), (0.76, 0.38), (0.76, 0.0)], (0.76, 1.0))
            }
            ArrowShape::Diamond => (1.3, &[(0.0, 0.0), (0.65, 0.4), (1.3, 0.0)], (0.0, 0.0)),
            ArrowShape::Dot => (0.8, &[], (0.0, 0.0)),
            ArrowShape::Curve | ArrowShape::InvertedCurve => (0.8, &[], (0.0, 0.8)),
            _ => (0.5, &[], (0.0, 0.5)),
        };
        Self { length, half, shaft }
    }
}

/// Where a part stands: its tip, and the steps of one unit back along the line and to the right.
#[derive(Clone, Copy)]
struct Axes {
    tip: Point,
    back: Point,
    right: Point,
}

impl Axes {
    fn at(self, x: f64, y: f64) -> Point {
        self.tip + self.back * x + self.right * y
    }
}

/// Paints an arrowhead between the end of the line and the node.
pub(crate) fn paint_arrow(
    arrow: &Arrow,
    [base, tip]: [Point; 2],
    look: &EdgeLook,
    color: Color,
    surface: &mut dyn Surface<'_>,
) {
    if arrow.parts.is_empty() || base == tip {
        return;
    }
    // The stroke reaches beyond the tip, and must stop at the node.
    let tip = tip + heading(tip, base) * 1.0_f64.min(base.distance(tip) / 4.0);
    let back = (base - tip) * length(arrow).recip();
    let mut axes = Axes { tip, back, right: rightward(back) * -1.0 };
    for part in &arrow.parts {
        paint_part(*part, axes, look, color, surface);
        axes.tip = axes.at(Design::of(part.shape).length, 0.0);
    }
}

fn paint_part(
    part: ArrowPart,
    axes: Axes,
    look: &EdgeLook,
    color: Color,
    surface: &mut dyn Surface<'_>,
) {
    let design = Design::of(part.shape);
    let line = pen(color, if look.tapered { 1.0 } else { look.pen.width });
    let rim = pen(color, line.width.min(if part.hollow { 2.0 } else { 1.0 }));
    let right = if part.half == Some(Half::Left) { 0.0 } else { 1.0 };
    let left = if part.half == Some(Half::Right) { 0.0 } else { -1.0 };

    let (from, to) = design.shaft;
    if from < to {
        surface.figure(&Figure::Polyline(vec![axes.at(from, 0.0), axes.at(to, 0.0)]), None, line);
    }
    let figure = match part.shape {
        ArrowShape::Curve | ArrowShape::InvertedCurve => {
            let (ends, belly) =
                if part.shape == ArrowShape::Curve { (0.55, 0.0) } else { (0.0, 0.55) };
            for side in [left, right].into_iter().filter(|side| *side != 0.0) {
                let quarter =
                    [(belly, 0.0), (belly, 0.3), ((belly + ends) / 2.0, 0.52), (ends, 0.52)];
                let points = quarter.map(|(x, y)| axes.at(x, y * side));
                surface.figure(&Figure::Curve(points.into()), None, line);
            }
            return;
        }
        ArrowShape::Dot => {
            let diameter = axes.tip.distance(axes.at(design.length, 0.0));
            Figure::Ellipse(Rect::new(axes.at(design.length / 2.0, 0.0), square(diameter)))
        }
        // Nearly every edge ends in one, so it is worth saving a corner.
        ArrowShape::Normal => {
            let (x, y) = design.half[1];
            Figure::Polygon(vec![axes.tip, axes.at(x, y * right), axes.at(x, y * left)])
        }
        _ if design.half.is_empty() => return,
        _ => {
            let there = design.half.iter().map(|&(x, y)| axes.at(x, y * right));
            let inner = design.half[1..design.half.len() - 1].iter().rev();
            Figure::Polygon(there.chain(inner.map(|&(x, y)| axes.at(x, y * left))).collect())
        }
    };
    let fill = (!part.hollow).then(|| Fill::Solid(look.arrow_fill.unwrap_or(color)));
    surface.figure(&figure, fill.as_ref(), rim);
}
