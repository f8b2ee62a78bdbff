//! Edges that share a trunk, or an end.

use std::collections::{BTreeMap, BTreeSet};

use dag_layout::*;

use crate::judge::assert_sound;
use crate::properties::for_seeds;
use crate::sketch::Sketch;

type Step = [[i64; 2]; 2];

/// The straight steps of a route, to a hundredth of a point.
fn steps(edge: EdgeLayout<'_>) -> Vec<Step> {
    let round = |point: Point| [point.x, point.y].map(|value| (value * 100.0).round() as i64);
    let points: Vec<_> = edge.route().points().map(round).collect();
    points.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

fn length([a, b]: &Step) -> f64 {
    ((a[0] - b[0]) as f64).hypot((a[1] - b[1]) as f64) / 100.0
}

/// The length of all lines, where one that is shared counts once.
fn ink(layout: &Layout) -> f64 {
    layout.edges().flat_map(steps).collect::<BTreeSet<_>>().iter().map(length).sum()
}

/// A reader who follows lines forward, and changes to any other edge on them, must only get from a
/// source to a target that it has an edge of the same look with.
pub(crate) fn assert_no_false_edge(input: &Input, layout: &Layout) {
    // Edges that share a port or a cluster at one end may lie on each other, merged or not.
    let is_plain = |edge: &Edge| {
        [edge.source_port(), edge.target_port()] == [Port::Free; 2]
            && edge.source_group().or(edge.target_group()).is_none()
            && edge.source_cluster().or(edge.target_cluster()).is_none()
    };
    let routes: Vec<_> = layout.edges().map(steps).collect();
    let mut on_step = BTreeMap::<Step, Vec<(usize, usize)>>::new();
    for (edge, route) in routes.iter().enumerate().filter(|it| is_plain(&input.edges()[it.0])) {
        for (at, step) in route.iter().enumerate().filter(|it| length(it.1) > 1.0) {
            on_step.entry(*step).or_default().push((edge, at));
        }
    }
    let name = |from: &Edge, to: &Edge| (from.source(), to.target(), to.look());
    let real: BTreeSet<_> = input.edges().iter().map(|edge| name(edge, edge)).collect();
    for (first, given) in input.edges().iter().enumerate().filter(|it| is_plain(it.1)) {
        let (mut pending, mut seen) = (vec![(first, 0)], BTreeSet::new());
        while let Some((edge, at)) = pending.pop() {
            let reached = &input.edges()[edge];
            assert!(
                real.contains(&name(given, reached)) && given.look() == reached.look(),
                "{first} and {edge}\n{layout}"
            );
            let changes = routes[edge][at..].iter().filter_map(|step| on_step.get(step)).flatten();
            pending.extend(changes.filter(|&&place| seen.insert(place)));
        }
    }
}

/// A chain of eight, and edges from a hub to each of its last six, or the other way round.
fn comb(is_source: bool) -> Sketch {
    let tooth = |node| if is_source { format!("hub>{node}") } else { format!("{node}>hub") };
    let chain = if is_source { "hub>1>2>3>4>5>6>7>8" } else { "8>7>6>5>4>3>2>1>hub" };
    let teeth: Vec<_> = (3..=8).map(tooth).collect();
    Sketch::new(&format!("{chain} {}", teeth.join(" ")))
}

#[test]
fn long_edges_share_a_trunk_from_a_source_or_to_a_target() {
    for style in [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal] {
        for mut sketch in [comb(true), comb(false)] {
            sketch.options.edge_style = style;
            let plain = sketch.draw().layout;
            sketch.options.merge_edges = true;
            let merged = sketch.draw().layout;
            assert!(
                ink(&merged) < 0.7 * ink(&plain),
                "{style:?}: {} of {}",
                ink(&merged),
                ink(&plain)
            );
        }
    }
}

#[test]
fn edges_of_different_looks_or_directions_keep_apart() {
    let mut sketch = comb(true);
    sketch.change_edges("hub>3 hub>4 hub>5 hub>6 hub>7 hub>8", |edge| {
        let look = edge.target().get();
        edge.with_look(look)
    });
    let back = Edge::new(sketch.id("7"), sketch.id("hub")).with_look(sketch.id("7").get());
    sketch.input.add_edge(back.with_ranking(false));
    let plain = sketch.draw().layout;
    sketch.options.merge_edges = true;
    assert_eq!(sketch.draw().layout, plain);
}

#[test]
fn a_small_fan_stays_a_fan() {
    let mut sketch = Sketch::new("r>a r>b r>c r>d r>e");
    let plain = sketch.draw().layout;
    sketch.options.merge_edges = true;
    assert_eq!(sketch.draw().layout, plain);
}

#[test]
fn a_label_stands_beside_a_line_of_its_own() {
    let mut sketch = comb(true);
    sketch.change_edges("hub>7", |edge| edge.with_label(Size::new(30.0, 12.0)));
    sketch.options.merge_edges = true;
    let (layout, id) = (sketch.draw().layout, sketch.edge("hub>7"));
    let others: BTreeSet<_> = layout.edges().filter(|it| it.id() != id).flat_map(steps).collect();
    let y = (100.0 * layout.edge(id).label().unwrap().center.y) as i64;
    let beside = steps(layout.edge(id)).into_iter().find(|step| step[1][1] >= y).unwrap();
    assert!(!others.contains(&beside));
}

#[test]
fn dense_graphs_lose_ink_and_gain_no_false_edge() {
    for_seeds(30, |dice| {
        let (input, mut options) = (dice.dag(40, 160), Options::default());
        options.effort = Effort::Fast;
        options.edge_style =
            dice.pick(&[EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal]);
        let plain = layout(&input, &options).unwrap();
        options.merge_edges = true;
        let merged = layout(&input, &options).unwrap();
        assert_sound(&input, &options, &merged);
        assert_no_false_edge(&input, &merged);
        assert!(ink(&merged) < 0.85 * ink(&plain), "{} of {}", ink(&merged), ink(&plain));
    });
}

#[test]
fn each_group_of_ends_has_one_point_on_the_outline() {
    for direction in Direction::ALL {
        let mut sketch = Sketch::new("a>z b>z c>z d>z e>z");
        sketch.options.direction = direction;
        sketch.change_nodes("z", |node| node.with_outline(Outline::Ellipse));
        sketch.change_edges("a>z b>z", |edge| edge.with_target_group(7));
        sketch.change_edges("c>z d>z", |edge| edge.with_target_group(3));
        let drawn = sketch.draw();
        let tips: Vec<_> =
            drawn.layout.edges().map(|it| it.route().points().last().unwrap()).collect();
        let distinct: Vec<_> =
            tips.chunk_by(|a, b| a.distance(*b) < 1e-6).map(<[_]>::len).collect();
        assert_eq!((distinct, drawn.crossings()), (vec![2, 2, 1], 0), "{direction:?}");
        for Point { x, y } in tips.iter().map(|&tip| tip - drawn.node("z").center()) {
            assert!(((x / 27.0).hypot(y / 18.0) - 1.0).abs() < 0.01);
        }
    }
}
