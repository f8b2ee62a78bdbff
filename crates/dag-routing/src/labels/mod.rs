//! Putting each label where it plainly belongs to its edge.
//!
//! Edges are first drawn as if they had no labels, and each label looks along its edge for a clear
//! place. Only a label that finds none takes the *seat* that the scaffold holds for it, and then the
//! edges are drawn again, round it.

mod grid;
mod search;

use std::collections::BTreeSet;

use dag_core::internal::LabelPlace;
use dag_core::{EdgeDrawing, EdgeId};

use crate::stage::Stage;
use search::Search;

/// How often edges are drawn before all labels are seated. Each seat can push an edge into the
/// place of another label, but few do.
const MOST_TRIES: usize = 3;

/// The labels that edges must make room for.
pub(crate) enum Seated {
    These(BTreeSet<(EdgeId, LabelPlace)>),
    All,
}

impl Seated {
    pub(crate) fn contains(&self, edge: EdgeId, place: LabelPlace) -> bool {
        match self {
            Self::These(labels) => labels.contains(&(edge, place)),
            Self::All => true,
        }
    }
}

/// The edges with all their labels. `draw` gives the routes, and at least the labels that are seated.
/// Unless `may_redraw`, all are seated at once.
pub(crate) fn place(
    stage: Stage<'_>,
    may_redraw: bool,
    draw: impl Fn(&Seated) -> Vec<EdgeDrawing>,
) -> Vec<EdgeDrawing> {
    if stage.scene.edges.values().all(|shape| shape.labels() == [None; 3]) {
        return draw(&Seated::All);
    }
    let tries = if may_redraw { MOST_TRIES } else { 0 };
    let mut seated = BTreeSet::new();
    for tried in 1..=tries {
        let mut search = Search::new(stage, draw(&Seated::These(seated.clone())));
        let failed = search.run(tried < tries);
        if failed.is_empty() {
            return search.finish();
        }
        let before = seated.len();
        seated.extend(failed);
        if seated.len() == before {
            break;
        }
    }
    let mut search = Search::new(stage, draw(&Seated::All));
    search.run(false);
    search.finish()
}
