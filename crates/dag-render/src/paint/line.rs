//! The line of an edge: cut back for its arrowheads, and painted in one colour or several.

use std::collections::HashSet;

use dag_layout::diagram::{Arrow, Dash, EdgeLook, Fill};
use dag_layout::{Point, Route};

use super::ink::{no_pen, stretches};
use super::{Surface, arrow, paint_arrow};
use crate::shape::{Figure, normals};

/// A route that can be cut. One is reused for all edges.
#[derive(Debug, Default)]
pub(crate) struct Line {
    points: Vec<Point>,
    curved: bool,
    /// At its source and its target: its end, and the tip of the arrowhead. `None` without a line.
    heads: Option<[[Point; 2]; 2]>,
    /// If edges share trunks: the ends of each piece so far that would change if painted over.
    painted: Option<HashSet<[u64; 4]>>,
}

impl Line {
    /// With `spares_trunks`, a dashed or translucent piece that routes share is painted once. Dashes
    /// on top of each other would make a solid line.
    pub(crate) fn new(spares_trunks: bool) -> Self {
        Self { painted: spares_trunks.then(HashSet::new), ..Self::default() }
    }

    /// Takes a route, and cuts room for its arrowheads.
    pub(crate) fn take(&mut self, route: &Route, look: &EdgeLook) {
        self.heads = None;
        self.curved = matches!(route, Route::Spline(_));
        self.points.clear();
        self.points.extend(route.control_points());
        if self.points.len() <= self.stride() {
            return;
        }

        // On a short edge the arrowheads shrink, so that some line is left.
        let units = arrow::length(&look.source_arrow) + arrow::length(&look.target_arrow);
        let joints = self.points.windows(self.stride() + 1).step_by(self.stride());
        let span: f64 = match self.points[0].distance(self.points[self.points.len() - 1]) {
            direct if direct > 2.0 * units * arrow::unit(look) => direct,
            _ if self.curved => length_of(&route.points().collect::<Vec<_>>()),
            _ => joints.map(length_of).sum(),
        };
        let unit = arrow::unit(look).min(0.85 * span / units);
        let at_target = self.cut_for(&look.target_arrow, unit);
        let mut at_source = [self.points[0]; 2];
        if !look.source_arrow.parts.is_empty() {
            self.points.reverse();
            at_source = self.cut_for(&look.source_arrow, unit);
            self.points.reverse();
        }
        self.heads = Some([at_source, at_target]);
    }

    /// What is left of the route that was taken, and whether that is cubic pieces.
    pub(crate) fn shaft(&self) -> (&[Point], bool) {
        (&self.points, self.curved)
    }

    /// The base and the tip of the target's arrowhead, if the line is painted whole and that has
    /// its full size.
    pub(crate) fn full_head(&self, look: &EdgeLook) -> Option<[Point; 2]> {
        /// A head that is this much shorter, and drawn in full, still ends at its node.
        const SLACK: f64 = 0.5;
        let full = arrow::length(&look.target_arrow) * arrow::unit(look);
        let [_, [base, tip]] = self.heads.filter(|_| self.painted.is_none())?;
        (base.distance(tip) >= full - SLACK).then_some([base, tip])
    }

    /// Paints the line that was taken, with its arrowheads.
    pub(crate) fn paint(&mut self, look: &EdgeLook, surface: &mut dyn Surface<'_>) {
        let Some([at_source, at_target]) = self.heads else { return };
        let is_plain = look.bands.is_empty() && !look.tapered;
        if is_plain && (look.pen.dash != Dash::Solid || look.pen.color.alpha < u8::MAX) {
            self.drop_painted();
        }
        if self.points.len() > self.stride() {
            self.stroke(look, surface);
        }
        let [first, last] = [look.bands.first(), look.bands.last()]
            .map(|band| band.map_or(look.pen.color, |band| band.color));
        let in_turn = look.bands.iter().any(|band| band.share.is_some());
        let (source_color, target_color) = if in_turn { (first, last) } else { (last, first) };
        paint_arrow(&look.source_arrow, at_source, look, source_color, surface);
        paint_arrow(&look.target_arrow, at_target, look, target_color, surface);
    }

    /// Trunks lie at the two ends of a route.
    fn drop_painted(&mut self) {
        let stride = self.stride();
        let Some(painted) = &mut self.painted else { return };
        let ends = |it: &[Point]| [it[0].x, it[0].y, it[stride].x, it[stride].y].map(f64::to_bits);
        let pieces = self.points.windows(stride + 1).step_by(stride);
        let is_new: Vec<_> = pieces.map(|piece| painted.insert(ends(piece))).collect();
        let end = is_new.iter().rposition(|&is_new| is_new).map_or(0, |last| last + 1);
        self.points.truncate(end * stride + 1);
        self.points.drain(..is_new.iter().position(|&is_new| is_new).unwrap_or(0) * stride);
    }

    /// The number of points that each piece adds.
    fn stride(&self) -> usize {
        if self.curved { 3 } else { 1 }
    }

    /// Cuts room for an arrowhead off the end, and gives the new end and the old.
    fn cut_for(&mut self, arrow: &Arrow, unit: f64) -> [Point; 2] {
        let stride = self.stride();
        let tip = self.points[self.points.len() - 1];
        if arrow.parts.is_empty() {
            return [tip, tip];
        }
        let mut reach = arrow::length(arrow) * unit;
        let start_of_last = |points: &[Point]| points[points.len() - 1 - stride];
        // Rather a somewhat smaller arrowhead than one that sits askew across a bend.
        let last_leg = start_of_last(&self.points).distance(tip);
        if !self.curved && last_leg >= 0.55 * reach {
            reach = reach.min(last_leg);
        }
        while self.points.len() > 2 * stride
            && start_of_last(&self.points).distance(tip) < reach - 1e-9
        {
            self.points.truncate(self.points.len() - stride);
        }

        let first = self.points.len() - 1 - stride;
        let piece = &mut self.points[first..];
        let (mut far, mut near) = (0.0, 1.0);
        // Most pieces at an end are straight, and those need no search.
        let length = piece[0].distance(tip);
        let is_straight =
            (1..stride).all(|at| piece[at].distance(piece[0].lerp(tip, at as f64 / 3.0)) < 1e-6);
        if is_straight && piece[stride] == tip {
            far = 1.0 - (reach / length).min(1.0);
        }
        for _ in 0..if far > 0.0 { 0 } else { 16 } {
            let middle = (far + near) / 2.0;
            let is_far = split(piece, middle)[2].distance(tip) >= reach;
            *(if is_far { &mut far } else { &mut near }) = middle;
        }
        let kept = split(piece, far);
        piece[1..].copy_from_slice(&kept[3 - stride..]);
        [kept[2], tip]
    }

    fn stroke(&self, look: &EdgeLook, surface: &mut dyn Surface<'_>) {
        let mut pen = look.pen;
        if look.tapered {
            let color = look.bands.first().map_or(pen.color, |band| band.color);
            let band = Figure::Polygon(tapered(&self.sampled(), pen.width));
            surface.figure(&band, Some(&Fill::Solid(color)), no_pen());
        } else if look.bands.is_empty() {
            surface.line(&self.points, self.curved, pen);
        } else if look.bands.iter().any(|band| band.share.is_some()) {
            let points = self.sampled();
            let length = length_of(&points);
            for (color, start, end) in stretches(&look.bands) {
                pen.color = color;
                surface.line(&stretch(&points, start * length, end * length), false, pen);
            }
        } else {
            let middle = (look.bands.len() - 1) as f64 / 2.0;
            for (index, band) in look.bands.iter().enumerate() {
                let offset = (index as f64 - middle) * (pen.width + 0.75);
                let moved = normals(&self.points).map(|(point, normal)| point + normal * offset);
                pen.color = band.color;
                surface.line(&moved.collect::<Vec<_>>(), self.curved, pen);
            }
        }
    }

    fn sampled(&self) -> Vec<Point> {
        match self.curved {
            true => Route::Spline(self.points[..].into()).points().collect(),
            false => self.points.clone(),
        }
    }
}

/// The control points and the end of a straight or cubic piece, up to the parameter `t`.
fn split(piece: &[Point], t: f64) -> [Point; 3] {
    let &[start, first, second, end] = piece else { return [piece[0].lerp(piece[1], t); 3] };
    let (a, b, c) = (start.lerp(first, t), first.lerp(second, t), second.lerp(end, t));
    let inner = a.lerp(b, t);
    [a, inner, inner.lerp(b.lerp(c, t), t)]
}

fn length_of(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The part of a polyline between two distances along it.
fn stretch(points: &[Point], from: f64, to: f64) -> Vec<Point> {
    let (mut kept, mut walked) = (Vec::new(), 0.0);
    for pair in points.windows(2) {
        let length = pair[0].distance(pair[1]);
        let at =
            |distance: f64| pair[0].lerp(pair[1], ((distance - walked) / length).clamp(0.0, 1.0));
        if length > 0.0 && walked + length > from && walked < to {
            if kept.is_empty() {
                kept.push(at(from));
            }
            kept.push(at(to));
        }
        walked += length;
    }
    kept
}

/// The corners of a band along a polyline that narrows from `width` to a hair.
fn tapered(points: &[Point], width: f64) -> Vec<Point> {
    let (length, mut walked, mut last) = (length_of(points).max(1e-9), 0.0, points[0]);
    let (mut right, left): (Vec<_>, Vec<_>) = normals(points)
        .map(|(point, normal)| {
            walked += std::mem::replace(&mut last, point).distance(point);
            let step = normal * (width / 2.0 * (1.0 - walked / length)).max(0.2);
            (point + step, point - step)
        })
        .unzip();
    right.extend(left.iter().rev());
    right
}
