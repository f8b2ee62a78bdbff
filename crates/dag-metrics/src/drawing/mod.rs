//! Measures and checks of a drawing, from its geometry alone.

mod bends;
mod boxes;
mod crossings;
mod faults;
mod figure;
mod legibility;
mod measures;
mod overlapping;
mod plane;
mod routes;
#[cfg(test)]
mod tests;
mod tree;

pub use crossings::drawing_crossings;
pub use faults::{CheckOptions, Faults, Pairs, check_drawing};
pub use figure::Part;
pub use legibility::{Legibility, drawing_legibility};
pub use measures::{DrawingMeasures, drawing_measures};

/// Boxes grow or shrink by this, in the drawing's favour.
const SLACK: f64 = 1.0;
