//! How much of a shape's box a label can use.

use dag_layout::{Outline, Point, Rect, Size};

use super::polygon::with_neighbours;
use crate::label::{grow, square};

/// An outline with the best place for a label. All lengths are shares of the node's box.
#[derive(Clone, Debug)]
pub(super) struct Profile {
    pub(super) outline: Outline,
    /// The largest box within the outline.
    best: Rect,
}

impl Profile {
    pub(super) fn new(outline: Outline) -> Self {
        let best = match &outline {
            Outline::Polygon(corners) => largest_box(corners),
            Outline::Ellipse => Rect::new(Point::default(), square(0.5_f64.sqrt())),
            _ => Rect::new(Point::default(), square(1.0)),
        };
        Self { outline, best }
    }

    /// The least size from `least` up that has room for `label`.
    pub(super) fn size_for(&self, label: Size, least: Size) -> Size {
        let height = least.height.max((label.height / self.best.size.height).ceil());
        let share = self.width_at(if height > 0.0 { label.height / height } else { 0.0 });
        Size::new(least.width.max((label.width / share.max(0.01)).ceil()), height)
    }

    /// The least side of a square box that has room for `label`.
    pub(super) fn side_for(&self, label: Size) -> f64 {
        let longest = label.width.max(label.height);
        let share =
            |scale: f64| Size::new(label.width / longest * scale, label.height / longest * scale);
        match self.outline {
            Outline::Polygon(_) => longest / self.largest_scale(share).max(0.01),
            Outline::Ellipse => Point::new(label.width, label.height).distance(Point::default()),
            _ => longest,
        }
        .ceil()
    }

    /// The room in a node of `size`, relative to its centre, that serves best a `label` that may
    /// be scaled down, with a `border` that may not.
    pub(super) fn room(&self, size: Size, label: Size, border: Size) -> Rect {
        let need = |scale: f64| {
            let need = grow(Size::new(label.width * scale, label.height * scale), border);
            Size::new(need.width / size.width.max(1e-9), need.height / size.height.max(1e-9))
        };
        let full = need(1.0);
        let ample = self.best.size.height.max(full.height);
        let height = match self.outline {
            Outline::Box => 1.0,
            _ if self.fits(Size::new(full.width, ample)) => ample,
            _ if self.fits(full) => full.height,
            _ => need(self.largest_scale(need)).height.min(1.0),
        };
        let room = Size::new(self.width_at(height) * size.width, height * size.height);
        Rect::new(Point::new(0.0, self.best.center.y * size.height), room)
    }

    /// The largest box within the outline of `node`.
    pub(super) fn room_for_image(&self, node: Rect) -> Rect {
        let size = Size::new(
            self.best.size.width * node.size.width,
            self.best.size.height * node.size.height,
        );
        Rect::new(node.point_toward(self.best.center * 2.0), size)
    }

    fn fits(&self, need: Size) -> bool {
        need.height <= 1.0 && need.width <= self.width_at(need.height) + 1e-9
    }

    /// The largest scale below 1 whose `need` fits.
    fn largest_scale(&self, need: impl Fn(f64) -> Size) -> f64 {
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..16 {
            let middle = (low + high) / 2.0;
            *(if self.fits(need(middle)) { &mut low } else { &mut high }) = middle;
        }
        low
    }

    fn width_at(&self, height: f64) -> f64 {
        match &self.outline {
            Outline::Polygon(corners) => width_in(corners, self.best.center.y, height),
            Outline::Ellipse => (1.0 - height * height).max(0.0).sqrt(),
            _ => 1.0,
        }
    }
}

/// Searches boxes on the upright axis, on a grid. Of two that are nearly as large it takes the one
/// nearer the middle.
fn largest_box(corners: &[Point]) -> Rect {
    const STEPS: i32 = 20;
    let mut best = (0.0, Rect::new(Point::default(), square(0.1)));
    for top in 0..STEPS {
        for bottom in top + 1..=STEPS {
            let [top, bottom] = [top, bottom].map(|step| f64::from(step) / f64::from(STEPS) - 0.5);
            let (middle, height) = ((top + bottom) / 2.0, bottom - top);
            let width = width_in(corners, middle, height);
            // Labels are wider than high, so width counts for more.
            let merit = width * width.sqrt() * height * (1.0 - middle.abs());
            if merit > best.0 {
                best = (merit, Rect::new(Point::new(0.0, middle), Size::new(width, height)));
            }
        }
    }
    best.1
}

/// The width of the widest box of `height` round (0, `middle`) that lies within the polygon.
fn width_in(corners: &[Point], middle: f64, height: f64) -> f64 {
    let reach = (height / 2.0 - 1e-9).max(1e-9);
    let (top, bottom) = (middle - reach, middle + reach);
    let (mut nearest, mut inside) = (0.5_f64, false);
    for [_, a, b] in with_neighbours(corners) {
        let x_at = |y: f64| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
        inside ^= (a.y < middle) != (b.y < middle) && x_at(middle) > 0.0;
        if a.y.max(b.y) > top && a.y.min(b.y) < bottom {
            let clipped = |p: Point| match p.y.clamp(top, bottom) {
                y if y == p.y => p.x,
                y => x_at(y),
            };
            let (from, to) = (clipped(a), clipped(b));
            nearest = nearest.min(if from * to <= 0.0 { 0.0 } else { from.abs().min(to.abs()) });
        }
    }
    if inside { 2.0 * nearest } else { 0.0 }
}
