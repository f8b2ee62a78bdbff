//! From the layout's coordinates to those of a page.

use dag_layout::{Point, Rect, Size};

use super::Sheet;

/// A sheet, scaled and perhaps turned. The page's origin is its upper left corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    /// What the page shows of the layout.
    pub(crate) bounds: Rect,
    pub(crate) size: Size,
    /// Whether it has had a quarter turn to the left.
    pub(crate) is_turned: bool,
}

impl View {
    /// The page in units of which `scale` make a point.
    pub(crate) fn in_whole_units(sheet: &Sheet<'_>, scale: f64) -> Self {
        let (Size { width, height }, is_turned) = (sheet.shown_size(), sheet.paper.landscape);
        let [width, height] = if is_turned { [height, width] } else { [width, height] };
        let [width, height] = [width, height].map(|side| (side * scale).round().max(1.0));
        Self { bounds: sheet.bounds, size: Size::new(width, height), is_turned }
    }

    /// The page in pixels, of which `scale` make a point unless the paper says otherwise.
    pub(crate) fn in_pixels(sheet: &Sheet<'_>, scale: f64) -> Self {
        Self::in_whole_units(sheet, sheet.paper.dpi.map_or(scale, |dpi| dpi / 72.0))
    }

    /// By how much the layout's x and y are stretched. Rounding makes them differ a little.
    pub(crate) fn scales(&self) -> [f64; 2] {
        let Size { width, height } = self.size;
        let [along_x, along_y] = if self.is_turned { [height, width] } else { [width, height] };
        [along_x / self.bounds.size.width, along_y / self.bounds.size.height]
    }

    /// The corner of the layout that comes to lie at the page's origin.
    pub(crate) fn corner(&self) -> Point {
        let x = if self.is_turned { self.bounds.right() } else { self.bounds.left() };
        Point::new(x, self.bounds.top())
    }

    #[cfg(feature = "png")]
    pub(crate) fn point(&self, point: Point) -> Point {
        let (Point { x, y }, [across, down]) = (point - self.corner(), self.scales());
        match self.is_turned {
            true => Point::new(y * down, -x * across),
            false => Point::new(x * across, y * down),
        }
    }

    /// The upper left and the lower right corner of a box on the page.
    #[cfg(feature = "png")]
    pub(crate) fn corners(&self, rect: Rect) -> [Point; 2] {
        let [a, b] = [-1.0, 1.0].map(|way| self.point(rect.point_toward(Point::new(way, way))));
        [Point::new(a.x.min(b.x), a.y.min(b.y)), Point::new(a.x.max(b.x), a.y.max(b.y))]
    }

    /// [`View::point`] as the matrix of SVG and PDF.
    #[cfg(feature = "png")]
    pub(crate) fn matrix(&self) -> [f32; 6] {
        let ([across, down], Point { x, y }) = (self.scales(), self.point(Point::default()));
        let matrix = match self.is_turned {
            true => [0.0, -across, down, 0.0, x, y],
            false => [across, 0.0, 0.0, down, x, y],
        };
        matrix.map(|number| number as f32)
    }
}
