//! The progress callback, and what the result says of budgets.

use std::ops::ControlFlow;
use std::sync::Mutex;

use dag_layout::*;

use crate::random::Dice;

const PHASES: [Phase; 6] =
    [Phase::Check, Phase::Cycles, Phase::Layers, Phase::Order, Phase::Geometry, Phase::Packing];

#[test]
fn phases_are_reported_in_order_and_change_nothing() {
    for input in [Dice::new(0).dag(80, 70), Dice::new(1).clustered_diagram(true)] {
        let (mut options, heard) = (Options::default(), Mutex::new(Vec::new()));
        options.lenient = true;
        let result = layout_with_progress(&input, &options, |progress| {
            assert!((0.0..=1.0).contains(&progress.done));
            heard.lock().unwrap().push(progress.phase);
            ControlFlow::Continue(())
        });
        assert_eq!(result, layout(&input, &options));
        let mut heard = heard.into_inner().unwrap();
        heard.dedup();
        assert_eq!(heard, PHASES);
    }
}

#[test]
fn any_report_can_cancel_and_no_later_phase_runs() {
    let input = Dice::new(0).dag(80, 70);
    let midway = [(Phase::Order, 0.01), (Phase::Geometry, 0.01)];
    for (phase, share) in PHASES.map(|phase| (phase, 0.0)).into_iter().chain(midway) {
        let result = layout_with_progress(&input, &Options::default(), |progress| {
            assert!(progress.phase <= phase);
            let is_due = progress.phase == phase && progress.done >= share;
            if is_due { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(result, Err(Error::Cancelled));
    }
}

#[test]
fn a_spent_budget_shows_in_the_result() {
    let mut options = Options::default();
    options.effort = Effort::Fast;
    let notes = |input: &Input| layout(input, &options).unwrap().notes().to_vec();
    assert_eq!(notes(&Dice::new(0).dag(10, 15)), []);
    assert!(notes(&Dice::new(0).dag(10_000, 25_000)).contains(&Note::BudgetSpent(Phase::Layers)));
}

#[test]
fn so_does_that_of_the_order() {
    let layout = layout(&Dice::new(0).dag(600, 3_000), &Options::default()).unwrap();
    assert!(layout.notes().contains(&Note::BudgetSpent(Phase::Order)));
}

#[test]
fn so_does_that_of_the_coordinates() {
    let (mut input, mut rng) = (Input::new(), graph::internal::Rng::new(0));
    let nodes: Vec<_> = (0..30_000).map(|_| input.add_node(Node::default())).collect();
    for child in 1..nodes.len() {
        input.add_edge(Edge::new(nodes[rng.below(child)], nodes[child]));
    }
    let mut options = Options::default();
    (options.effort, options.edge_style) = (Effort::Best, EdgeStyle::Polyline);
    assert_eq!(layout(&input, &options).unwrap().notes(), [Note::BudgetSpent(Phase::Geometry)]);
}
