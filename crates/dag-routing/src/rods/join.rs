//! Joining the rods of each edge into one route.

use dag_core::internal::{Buckets, LabelPlace, parallel};
use dag_core::{EdgeDrawing, EdgeId, EdgeStyle, Point, Size};

use super::Shaped;
use super::sections::Cut;
use crate::bezier;
use crate::labels::Seated;
use crate::room::edge_drawing;
use crate::stage::Stage;

/// How many edges one task joins.
const BATCH: usize = 1024;

pub(super) fn edges(
    stage: Stage<'_>,
    cut: &Cut,
    seated: &Seated,
    shaped: Vec<Shaped>,
) -> Vec<EdgeDrawing> {
    let numbers = shaped
        .iter()
        .zip(0_u32..)
        .flat_map(|(it, section)| (0..it.routes.len() as u32).map(move |rod| [section, rod]));
    let rods = Buckets::new(
        stage.graph.edge_count(),
        cut.spans.iter().map(|span| span.edge.index()).zip(numbers),
    );
    let seats = shaped.iter().flat_map(|section| section.seats.iter());
    let seats: std::collections::BTreeMap<_, _> =
        seats.map(|seat| ((seat.edge, seat.place), seat.rect)).collect();

    let mut edges = vec![EdgeDrawing::default(); rods.len()];
    parallel::for_each(&mut edges.chunks_mut(BATCH).collect::<Vec<_>>(), |batch, edges| {
        let mut points = Vec::new();
        for (drawn, index) in
            edges.iter_mut().zip(batch * BATCH..).filter(|it| !rods[it.1].is_empty())
        {
            let parts = rods[index]
                .iter()
                .map(|&[section, rod]| &shaped[section as usize].routes[rod as usize]);
            join(stage.style, parts, &mut points);
            let edge = EdgeId::from_index(index);
            let mut labels = stage.reserved_labels(edge);
            for (place, label) in
                LabelPlace::ALL.into_iter().zip(&mut labels).filter(|it| it.1.is_some())
            {
                // The label of a held edge stays in its slot.
                let held = label.filter(|_| rods[index].len() > 1 || seated.contains(edge, place));
                *label = seats.get(&(edge, place)).copied().or(held);
            }
            *drawn = edge_drawing(bezier::route(stage.style, points.clone()), labels);
        }
    });
    edges
}

/// Between two of its rods an edge is held, and vertical.
fn join<'a>(
    style: EdgeStyle,
    parts: impl ExactSizeIterator<Item = &'a [Point]>,
    points: &mut Vec<Point>,
) {
    points.clear();
    if style != EdgeStyle::Spline {
        points.extend(parts.flatten());
        return bezier::finish_corners(style, points, Size::default());
    }
    let count = parts.len();
    for (index, part) in parts.enumerate() {
        let is_inner = 0 < index && index + 1 < count;
        if !is_inner || part.iter().any(|point| point.x != part[0].x) {
            bezier::line_to(points, part[0]);
            points.extend(&part[1..]);
        }
    }
}
