//! Draws a line of straight and curved pieces.

use dag_layout::Point;

/// How far along a straight line the control points of a quarter circle lie.
const KAPPA: f64 = 0.552_284_75;

/// Cubic Bézier pieces: the start, then two control points and an end for each.
#[derive(Debug)]
pub(super) struct Path(pub(super) Vec<Point>);

impl Path {
    pub(super) fn from(x: f64, y: f64) -> Self {
        Self(vec![Point::new(x, y)])
    }

    fn tip(&self) -> Point {
        self.0[self.0.len() - 1]
    }

    /// A quarter ellipse that goes round `corner` to `end`.
    pub(super) fn turn(mut self, corner: Point, end: Point) -> Self {
        self.0.extend([self.tip().lerp(corner, KAPPA), end.lerp(corner, KAPPA), end]);
        self
    }

    pub(super) fn line(self, x: f64, y: f64) -> Self {
        let (start, end) = (self.tip(), Point::new(x, y));
        self.turn(start.lerp(end, 0.5), end)
    }

    pub(super) fn lines(self, corners: &[(f64, f64)]) -> Self {
        corners.iter().fold(self, |path, &(x, y)| path.line(x, y))
    }

    /// A quarter ellipse that sets out level.
    pub(super) fn level_turn(self, x: f64, y: f64) -> Self {
        let corner = Point::new(x, self.tip().y);
        self.turn(corner, Point::new(x, y))
    }

    /// A quarter ellipse that sets out upright.
    pub(super) fn upright_turn(self, x: f64, y: f64) -> Self {
        let corner = Point::new(self.tip().x, y);
        self.turn(corner, Point::new(x, y))
    }

    /// Half an ellipse that goes up or down to `peak`, and comes back at `x`.
    pub(super) fn bulge(self, peak: f64, x: f64) -> Self {
        let start = self.tip();
        self.upright_turn(start.x.midpoint(x), peak).level_turn(x, start.y)
    }

    /// Half an ellipse that goes sideways to `peak`, and comes back at `y`.
    pub(super) fn side_bulge(self, peak: f64, y: f64) -> Self {
        let start = self.tip();
        self.level_turn(peak, start.y.midpoint(y)).upright_turn(start.x, y)
    }

    /// A level wave to `x`, which first goes down by `depth` and then as far up.
    pub(super) fn wave(mut self, x: f64, depth: f64) -> Self {
        // Such a cubic reaches 1 / √12 of the way to its control points.
        let (start, reach) = (self.tip(), Point::new(0.0, depth * 12_f64.sqrt()));
        let end = Point::new(x, start.y);
        self.0.extend([start.lerp(end, 0.4) + reach, start.lerp(end, 0.6) - reach, end]);
        self
    }

    pub(super) fn close(self) -> Self {
        let start = self.0[0];
        self.line(start.x, start.y)
    }
}
