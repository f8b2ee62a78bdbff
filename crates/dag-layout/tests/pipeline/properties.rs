//! What holds of random requests.

use std::panic::{RefUnwindSafe, catch_unwind};

use dag_layout::graph::strong_components;
use dag_layout::*;

use crate::judge::{assert_sound, faults, graph_of};
use crate::random::Dice;

/// Runs all seeds and names those that fail. `DAG_LAYOUT_SEEDS=a..b` chooses others.
pub(crate) fn for_seeds(count: u64, check: impl Fn(&mut Dice) + RefUnwindSafe) {
    let chosen = std::env::var("DAG_LAYOUT_SEEDS").ok().and_then(|range| {
        let (start, end) = range.split_once("..")?;
        Some(start.parse().ok()?..end.parse().ok()?)
    });
    let fails = |&seed: &u64| catch_unwind(|| check(&mut Dice::new(seed))).is_err();
    let failed: Vec<_> = chosen.unwrap_or(0..count).filter(fails).collect();
    assert!(failed.is_empty(), "{} seeds fail: {failed:?}", failed.len());
}

#[test]
fn all_features_work_together() {
    for_seeds(600, |dice| {
        let (input, options) = (dice.diagram(), dice.options());
        assert_sound(&input, &options, &layout(&input, &options).unwrap());
    });
}

#[test]
fn all_features_work_with_a_previous_layout() {
    for_seeds(200, |dice| {
        let (mut input, options) = (dice.diagram(), dice.options());
        dice.edit(&mut input, &options);
        assert_sound(&input, &options, &layout(&input, &options).unwrap());
    });
}

/// Each of the sixteen comes about fifty times, with clusters, ports, labels, constraints and a
/// direction at random.
#[test]
fn aspect_merging_turned_clusters_and_a_previous_layout_work_in_every_combination() {
    for_seeds(800, |dice| {
        let [fits, merges, turns, follows] = [(); 4].map(|()| dice.0.chance(0.5));
        let (mut input, mut options) = (dice.clustered_diagram(turns), dice.options());
        options.effort = dice.pick(&[Effort::Fast, Effort::Default]);
        options.aspect = fits.then(|| dice.pick(&[0.01, 0.2, 1.0, 16.0 / 9.0, 8.0, 100.0]));
        options.merge_edges = merges;
        if follows {
            dice.edit(&mut input, &options);
        }
        let layout = layout(&input, &options).unwrap();
        assert_sound(&input, &options, &layout);
        crate::merging::assert_no_false_edge(&input, &layout);
        crate::turned::assert_flows(&input, &options, &layout);
        let steps = layout.edges().flat_map(|edge| edge.route().control_points().windows(2));
        let is_square =
            |step: &[Point]| (step[0].x - step[1].x).abs().min((step[0].y - step[1].y).abs()) < 0.3;
        assert!(
            options.edge_style != EdgeStyle::Orthogonal || { steps }.all(is_square),
            "{layout}"
        );
    });
}

#[test]
fn those_features_survive_extreme_sizes_and_gaps() {
    for_seeds(200, |dice| {
        let (mut input, mut options) = (dice.clustered_diagram(true), dice.options());
        let mut length = || dice.pick(&[0.0, 0.0, 1e-9, 20.0, 1e5]);
        let Spacing { node_gap, layer_gap, edge_gap, component_gap, .. } = &mut options.spacing;
        [node_gap, layer_gap, edge_gap, component_gap].into_iter().for_each(|gap| *gap = length());
        for node in NodeId::range(input.nodes().len()) {
            input.update_node(node, |node| node.with_size(Size::new(length(), length()))).unwrap();
        }
        (options.aspect, options.merge_edges) = (Some(dice.pick(&[0.01, 1.0, 100.0])), true);
        options.effort = Effort::Fast;
        let layout = layout(&input, &options).unwrap();
        assert!(
            layout.edges().all(|edge| edge
                .route()
                .control_points()
                .iter()
                .all(|it| it.is_finite()))
        );
        let faults = faults(&input, &options, &layout);
        assert!(faults.node_overlaps.is_empty() && faults.detached_edges.is_empty(), "{faults:?}");
    });
}

#[test]
fn a_strict_layout_fails_exactly_when_a_lenient_one_relaxes() {
    for_seeds(200, |dice| {
        let input = if dice.0.chance(0.3) { dice.clustered_diagram(true) } else { dice.diagram() };
        let mut options = dice.options();
        options.effort = Effort::Fast;
        let lenient = layout(&input, &options).unwrap();
        let first_conflict = lenient.notes().iter().find_map(|note| match note {
            Note::Relaxed(conflict) => Some(Error::Conflict(conflict.clone())),
            _ => None,
        });
        options.lenient = false;
        assert_eq!(layout(&input, &options), first_conflict.map_or(Ok(lenient), Err));
    });
}

#[test]
fn every_edge_of_a_dag_points_with_the_flow() {
    for_seeds(100, |dice| {
        let (input, options) = (dice.dag(20, 28), dice.options());
        let layout = layout(&input, &options).unwrap();
        let faults = faults(&input, &options, &layout);
        assert!(
            faults.is_sound() && faults.upward_edges.is_empty() && faults.flat_edges.is_empty()
        );
        assert!(layout.edges().all(|edge| !edge.reversed()));
    });
}

#[test]
fn an_edge_on_no_cycle_is_never_reversed() {
    for_seeds(100, |dice| {
        let (mut input, options) = (dice.dag(20, 22), dice.options());
        for _ in 0..5 {
            let (source, target) = (dice.node_id(&input), dice.node_id(&input));
            input.add_edge(Edge::new(source, target));
        }
        let strong = strong_components(&graph_of(&input));
        for edge in layout(&input, &options).unwrap().edges().filter(|edge| edge.reversed()) {
            assert_eq!(strong.component(edge.source()), strong.component(edge.target()));
        }
    });
}

#[test]
fn a_named_layering_is_drawn_as_the_method_gives_it() {
    use dag_layout::layering::{Align, Budget, Dag, Ends, longest_path, min_length, uniform};
    for_seeds(30, |dice| {
        let input = dice.dag(25, 28);
        let dag = Dag::new(graph_of(&input)).unwrap();
        for (method, expected) in [
            (LayeringMethod::LongestPath, longest_path(&dag, Align::Top).unwrap()),
            (LayeringMethod::Uniform, uniform(&dag, Ends::Close).unwrap()),
            (
                LayeringMethod::MinLength,
                min_length(&dag, Budget::default()).unwrap().into_layering(),
            ),
        ] {
            let mut options = Options::default();
            options.layering = method;
            let drawn: Vec<_> =
                layout(&input, &options).unwrap().nodes().map(|node| node.layer()).collect();
            assert_eq!(drawn, expected.layers());
        }
    });
}

#[test]
fn the_thread_count_changes_nothing() {
    let pools =
        [1, 2].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    let mut dice = Dice::new(1);
    let mut requests: Vec<_> = (0..30).map(|_| (dice.diagram(), dice.options())).collect();
    requests.extend(
        [(400, 300), (400, 700)].map(|(nodes, edges)| (dice.dag(nodes, edges), Options::default())),
    );
    for _ in 0..10 {
        let mut options = Options::default();
        options.aspect = Some(dice.pick(&[0.2, 5.0]));
        (options.merge_edges, options.lenient) = (true, true);
        requests.push((dice.clustered_diagram(true), options));
    }
    for (input, options) in requests {
        let [one, two] =
            pools.each_ref().map(|pool| pool.install(|| layout(&input, &options).unwrap()));
        assert_eq!(one, two);
    }
}

#[cfg(feature = "serde")]
#[test]
fn input_options_and_layout_survive_serde() {
    fn round_trip<
        T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
    >(
        value: &T,
    ) {
        assert_eq!(
            &serde_json::from_value::<T>(serde_json::to_value(value).unwrap()).unwrap(),
            value
        );
    }
    for_seeds(30, |dice| {
        let (input, options) = (dice.diagram(), dice.options());
        round_trip(&input);
        round_trip(&options);
        round_trip(&layout(&input, &options).unwrap());
    });
}
