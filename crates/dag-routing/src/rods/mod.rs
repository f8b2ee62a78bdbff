//! Polylines and curves between layers, shaped together.
//!
//! A *rod* is an edge, or a part of one, as a function x(y). All rods are sampled at the same
//! heights, the *levels*, so two of them cross only where they change places from one level to the
//! next. Pulled tight, they are polylines. Relaxed like thin elastic rods that repel each other,
//! they are curves.

mod banded;
mod budget;
mod corridors;
mod fan;
mod fit;
mod funnel;
mod join;
mod leads;
mod levels;
mod neighbours;
mod relax;
mod rim;
mod rod;
mod seats;
mod sections;

use dag_core::internal::{Buckets, parallel};
use dag_core::{EdgeDrawing, EdgeStyle, Effort, Point};

use crate::fans::Fans;
use crate::labels::Seated;
use crate::stage::Stage;
use budget::Budget;
use corridors::Corridors;
use funnel::Strings;
use levels::Levels;
use rod::Rods;
use seats::Seats;
use sections::{Cut, Section};

/// A drawing for each edge; blank for those that are not between layers.
pub(crate) fn draw(
    stage: Stage<'_>,
    fans: &Fans,
    seated: &Seated,
    effort: Effort,
) -> Vec<EdgeDrawing> {
    let budget = Budget::new(stage, effort);
    let cut = Cut::new(stage, fans, budget.longest_rod);
    let shaped =
        parallel::map(cut.len(), |index| shape(stage, &cut.section(index), seated, &budget));
    join::edges(stage, &cut, seated, shaped)
}

/// What a section hands back.
struct Shaped {
    /// By rod: its bends, or its control points.
    routes: Buckets<Point>,
    seats: Seats,
}

fn shape(stage: Stage<'_>, section: &Section<'_>, seated: &Seated, budget: &Budget) -> Shaped {
    let levels = Levels::choose(stage, section, budget);
    let mut rods = Rods::new(stage, section, &levels);

    // A draft shows where each edge would run, and so where its labels and ends belong.
    let mut corridors = Corridors::find(stage, section, &rods, &Seats::default());
    fan::aim(stage, section, &corridors, &mut rods);
    let mut draft = Strings::pull(&rods, &corridors);
    let seats = Seats::find(stage, section, seated, &draft);
    if !seats.is_empty() || !section.titles.is_empty() {
        corridors = Corridors::find(stage, section, &rods, &seats);
        corridors.avoid_titles(section, &rods, &draft);
        draft = Strings::pull(&rods, &corridors);
    }
    fan::attach(stage, section, &draft, &mut rods, &mut corridors);

    let strings = Strings::pull(&rods, &corridors);
    let routes = if stage.style == EdgeStyle::Spline {
        let mut xs = strings.sampled(&rods);
        let neighbours = neighbours::find(stage, &rods, &strings, &xs);
        let limits =
            relax::relax(stage, &rods, &corridors, &neighbours, &strings, &mut xs, budget.rounds);
        fit::curves(&rods, &xs, &limits, &neighbours)
    } else {
        leads::polylines(&rods, &strings)
    };
    Shaped { routes, seats }
}
