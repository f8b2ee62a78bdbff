//! The stretches of a line that nothing covers.

use dag_core::internal::MergeSort;
use dag_core::{Drawing, Rect};

/// The stretches of a range, in order, that lie outside all `covered` ones. They may be points.
pub(crate) fn stretches(
    [mut low, high]: [f64; 2],
    mut covered: Vec<[f64; 2]>,
) -> impl Iterator<Item = [f64; 2]> {
    covered.merge_sort_by(|a, b| a[0].total_cmp(&b[0]));
    covered.push([f64::INFINITY; 2]);
    covered.into_iter().filter_map(move |[start, end]| {
        let free = [low, start.min(high)];
        low = low.max(end);
        (free[0] <= free[1]).then_some(free)
    })
}

/// The place within a range that is nearest to `home` and `room` from all `covered` stretches.
pub(crate) fn nearest(
    home: f64,
    range: [f64; 2],
    room: f64,
    covered: impl Iterator<Item = [f64; 2]>,
) -> Option<f64> {
    let covered = covered.map(|[start, end]| [start - room, end + room]).collect();
    let places = stretches(range, covered).map(|[from, to]| home.max(from).min(to));
    places.min_by(|a, b| (a - home).abs().total_cmp(&(b - home).abs()))
}

/// The boxes of a drawing's nodes and of all labels but titles.
pub(crate) fn boxes(drawing: &Drawing) -> impl Iterator<Item = Rect> {
    let labels = drawing.edges.iter().flat_map(|edge| edge.labels()).flatten();
    let outer_labels = drawing.outer_labels.iter().map(|label| label.1);
    drawing.nodes.iter().copied().chain(labels).chain(outer_labels)
}
