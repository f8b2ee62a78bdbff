//! A uniform grid, for finding what lies near a box.

use std::collections::HashMap;

use dag_core::{Point, Rect};

/// Only looked up by key, so nothing depends on the order of the map.
pub(super) struct Grid<T> {
    cells: HashMap<[i64; 2], Vec<T>>,
    per_point: f64,
}

impl<T: Copy> Grid<T> {
    pub(super) fn new(cell_size: f64) -> Self {
        Self { cells: HashMap::new(), per_point: cell_size.recip() }
    }

    pub(super) fn add(&mut self, rect: Rect, item: T) {
        for cell in self.cells_of(rect) {
            self.cells.entry(cell).or_default().push(item);
        }
    }

    /// Adds a line in parts no longer than a cell, so that a slanted one fills no whole box of them.
    pub(super) fn add_line(&mut self, [from, to]: [Point; 2], item: impl Fn([Point; 2]) -> T) {
        let parts = (from.distance(to) * self.per_point).ceil().max(1.0);
        for part in 0..parts as u32 {
            let ends = [part, part + 1].map(|part| from.lerp(to, f64::from(part) / parts));
            self.add(Rect::from_corners(ends[0], ends[1]), item(ends));
        }
    }

    /// At least all that touches a box, and some of it more than once.
    pub(super) fn near(&self, rect: Rect) -> impl Iterator<Item = &T> {
        self.cells_of(rect).filter_map(|cell| self.cells.get(&cell)).flatten()
    }

    fn cells_of(&self, rect: Rect) -> impl Iterator<Item = [i64; 2]> + use<T> {
        let [left, right, top, bottom] = [rect.left(), rect.right(), rect.top(), rect.bottom()]
            .map(|at| (at * self.per_point).floor() as i64);
        (top..=bottom).flat_map(move |y| (left..=right).map(move |x| [x, y]))
    }
}
