//! The labels of a loop or of an edge within a layer, which stand in a line along it.

use dag_core::{EdgeDrawing, Point, Rect, Route, Side, Size};

/// The boxes of an edge's labels, from source to target.
pub(crate) type Labels = [Option<Rect>; 3];

pub(crate) fn edge_drawing(route: Route, [source, middle, target]: Labels) -> EdgeDrawing {
    EdgeDrawing::new(route, [middle, source, target])
}

/// The room between labels, and between a label and its edge.
const GAP: f64 = 4.0;

/// Up to three labels on one side of a line.
#[derive(Clone, Copy)]
pub(crate) struct Caption {
    pub(crate) sizes: [Option<Size>; 3],
    pub(crate) side: Side,
}

impl Caption {
    fn length_of(&self, size: Size) -> f64 {
        self.side.length_of(size) + 2.0 * GAP
    }

    /// How much of the line it needs; 0 without labels.
    pub(crate) fn length(&self) -> f64 {
        self.sizes.iter().flatten().map(|&size| self.length_of(size)).sum()
    }

    /// How far from the line it reaches; 0 without labels.
    pub(crate) fn depth(&self) -> f64 {
        self.sizes.iter().flatten().map(|&size| GAP + self.side.depth_of(size)).fold(0.0, f64::max)
    }

    /// Sets the end labels at the ends of the line, and the middle label halfway between them.
    /// A line that is too short grows at both ends.
    pub(crate) fn along(&self, from: Point, to: Point) -> Labels {
        let outward = self.side.outward();
        let axis = self.side.axis();
        let forward = if (to - from).dot(axis) < 0.0 { axis * -1.0 } else { axis };
        let half = from.distance(to).max(self.length()) / 2.0;
        let [first, _, last] = self.sizes.map(|size| size.map_or(0.0, |size| self.length_of(size)));
        let steps = [first / 2.0 - half, (first - last) / 2.0, half - last / 2.0];
        [0, 1, 2].map(|place| {
            let size = self.sizes[place]?;
            let away = outward * (GAP + self.side.depth_of(size) / 2.0);
            Some(Rect::new(from.lerp(to, 0.5) + forward * steps[place] + away, size))
        })
    }
}
