//! Polylines and curves between layers, shaped together.
//!
//! A *rod* is an edge as a function x(y). All rods are sampled at the same heights, the *levels*, so
//! two of them cross only where they change places from one level to the next. Pulled tight, they
//! are polylines. Relaxed like thin elastic rods that repel each other, they are curves.

mod banded;
mod budget;
mod cluster_ends;
mod corridors;
mod ends;
mod energy;
mod fit;
mod leads;
mod levels;
mod neighbours;
mod relax;
mod rod;
mod samples;
mod seats;
mod strings;
mod titles;
mod walls;

use dag_core::internal::IS_WHOLE;
use dag_core::{EdgeDrawing, EdgeStyle};

use crate::bezier;
use crate::fans::Fans;
use crate::labels::Seated;
use crate::room::edge_drawing;
use crate::stage::Stage;
pub(crate) use budget::Budget;
use levels::Levels;
use rod::Rods;
use samples::Samples;
use seats::Seats;
use strings::Strings;

/// A drawing for each edge; blank for those that are not between layers.
pub(crate) fn draw(
    stage: Stage<'_>,
    fans: &Fans,
    seated: &Seated,
    budget: Budget,
) -> Vec<EdgeDrawing> {
    let levels = Levels::choose(stage, budget);
    let mut rods = Rods::new(stage, fans, &levels);

    // A draft shows where each edge would run, and so where its seats and its ends belong.
    let mut corridors = walls::find(stage, &rods, &Seats::default());
    ends::aim(stage, &corridors, &mut rods);
    let mut draft = Strings::pull(&rods, &corridors);
    let seats = Seats::find(stage, &rods, seated, &draft);
    if !seats.is_empty() || stage.titles().next().is_some() {
        corridors = walls::find(stage, &rods, &seats);
        // As a last resort an edge is also led up to its label, which may dent it.
        if matches!(seated, Seated::All) {
            seats.thread(&rods, &mut corridors);
        }
        titles::wall_off(stage, &rods, &draft, &mut corridors);
        draft = Strings::pull(&rods, &corridors);
    }
    ends::attach(stage, &draft, &mut rods, &mut corridors);
    cluster_ends::attach(stage, &draft, &corridors, &mut rods);

    let strings = Strings::pull(&rods, &corridors);
    let routes = if IS_WHOLE && stage.style == EdgeStyle::Spline {
        let mut samples = Samples::of(&rods, &strings);
        let pairs =
            neighbours::find(&rods, &strings, &mut samples, stage.scaffold.spacing.edge_gap);
        relax::relax(&rods, &corridors, &pairs, &mut samples, budget.rounds);
        fit::curves(&rods, &corridors, &pairs, &samples)
    } else {
        leads::polylines(&rods, &strings)
    };

    let mut edges = vec![EdgeDrawing::default(); stage.graph.edge_count()];
    for ((_, rod), points) in rods.numbered().zip(routes) {
        edges[rod.edge] =
            edge_drawing(bezier::route(stage.style, points), seats.labels_of(rod.edge));
    }
    edges
}
