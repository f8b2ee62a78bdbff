//! Fitting a drawing to a window.

use dag_layout::*;

use crate::judge::{assert_sound, graph_of};
use crate::properties::for_seeds;
use crate::sketch::Sketch;

const WIDE: f64 = 16.0 / 9.0;

fn path(nodes: usize) -> String {
    (0..nodes).map(|node| format!("n{node}")).collect::<Vec<_>>().join(">")
}

/// A root with so many families of so many leaves.
fn tree(families: usize, leaves: usize) -> String {
    let parents = (0..families).map(|parent| format!("root>p{parent}"));
    let leaves = (0..families * leaves).map(|leaf| format!("p{}>l{leaf}", leaf / leaves));
    parents.chain(leaves).collect::<Vec<_>>().join(" ")
}

fn fitted(paths: &str) -> Sketch {
    let mut sketch = Sketch::new(paths);
    sketch.options.aspect = Some(WIDE);
    sketch
}

/// The height of the least window that holds the drawing.
fn window(layout: &Layout) -> f64 {
    let Size { width, height } = layout.bounds().size;
    height.max(width / WIDE)
}

#[track_caller]
fn assert_fills(layout: &Layout) {
    let size = layout.bounds().size;
    assert!((0.5..=2.0).contains(&(size.width / size.height / WIDE)), "{size:?}");
}

#[test]
fn paths_and_trees_fill_the_window_without_a_crossing() {
    for paths in
        [path(60), tree(1, 120), tree(12, 10), format!("{}>root {}", path(30), tree(2, 20))]
    {
        let styles =
            [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal, EdgeStyle::Spline];
        for (direction, style) in Direction::ALL.into_iter().zip(styles) {
            let mut sketch = Sketch::new(&paths);
            (sketch.options.direction, sketch.options.edge_style) = (direction, style);
            let plain = sketch.draw();
            sketch.options.aspect = Some(WIDE);
            let drawn = sketch.draw();
            assert_fills(&drawn.layout);
            assert!(window(&drawn.layout) < 0.7 * window(&plain.layout), "{direction:?} {paths}");
            // The curves of a hub with 120 edges leave it a hair apart, and a few swap there.
            let allowed = if style == EdgeStyle::Spline && paths == tree(1, 120) { 4 } else { 0 };
            assert!(drawn.crossings() <= allowed, "{direction:?} {paths}");
        }
    }
}

#[test]
fn a_wrapped_path_reads_in_rows_and_keeps_its_layers() {
    let mut sketch = fitted(&path(60));
    sketch.options.direction = Direction::LeftToRight;
    let layout = sketch.draw().layout;
    assert!(layout.nodes().is_sorted_by_key(|node| (node.center().y, node.center().x)));
    assert!(layout.nodes().map(|node| node.layer().get()).eq(0..60));
}

#[test]
fn nothing_wraps_without_an_aspect_or_where_it_fits() {
    let is_column = |sketch: Sketch| sketch.draw().layout.bounds().size.width == 54.0;
    assert!(is_column(Sketch::new(&path(60))) && is_column(fitted(&path(5))));
}

#[test]
fn each_family_gets_columns_of_its_own_in_written_order() {
    let drawn = fitted(&tree(12, 10)).draw();
    let layers = |family: u32| {
        (0..10).map(|leaf| drawn.layer(&format!("l{}", 10 * family + leaf))).collect::<Vec<_>>()
    };
    assert!((1..12).all(|family| layers(family) == layers(0)), "{}", drawn.rows());
    assert_eq!(layers(0)[..3], [2, 3, 4]);
}

#[test]
fn wide_nodes_fold_sooner_than_narrow_ones() {
    let rows = |width| {
        let mut sketch = fitted(&tree(1, 24));
        let leaves: Vec<_> = (0..24).map(|leaf| format!("l{leaf}")).collect();
        sketch.change_nodes(&leaves.join(" "), |node| node.with_size(Size::new(width, 36.0)));
        sketch.draw().rows().split('|').count()
    };
    assert!(2 * rows(10.0) <= rows(300.0), "{} and {}", rows(10.0), rows(300.0));
}

#[test]
fn what_the_caller_put_on_a_layer_stays_there() {
    let mut sketch = fitted(&tree(1, 60));
    sketch.constrain(Constraint::SameLayer, "l3 l17 l58");
    assert_fills(&sketch.draw().layout);
    sketch.options.layering = LayeringMethod::MinLength;
    assert_eq!(sketch.draw().rows().split('|').count(), 3);
}

#[test]
fn a_wrap_leaves_a_cluster_whole() {
    let mut sketch = fitted(&path(60));
    sketch.cluster(Cluster::new(), "n4 n5 n6 n7 n8 n9");
    let drawn = sketch.draw();
    assert_fills(&drawn.layout);
    assert_eq!(drawn.x("n4"), drawn.x("n9"));
}

#[test]
fn components_share_the_window() {
    let paths: Vec<_> = ["a", "b", "c"].iter().map(|name| path(40).replace('n', name)).collect();
    assert_fills(&fitted(&paths.join(" ")).draw().layout);
    let lone: Vec<_> = (0..200).map(|node| node.to_string()).collect();
    let mut sketch = Sketch::new(&lone.join(" "));
    sketch.options.aspect = Some(0.25);
    let size = sketch.draw().layout.bounds().size;
    assert!((0.2..0.32).contains(&(size.width / size.height)), "{size:?}");
}

#[test]
fn folds_and_returns_add_no_crossing() {
    for_seeds(40, |dice| {
        let (input, mut options) = (dice.dag(50, 60), Options::default());
        options.edge_style = EdgeStyle::Polyline;
        let crossings = |options: &Options| {
            let layout = layout(&input, options).unwrap();
            assert_sound(&input, options, &layout);
            metrics::drawing_crossings(&graph_of(&input), layout.drawing()).unwrap()
        };
        let plain = crossings(&options);
        options.aspect = Some(dice.pick(&[0.2, 1.0, 12.0]));
        assert!(crossings(&options) <= plain);
    });
}

#[test]
fn a_fitted_drawing_stays_close_to_itself_as_the_previous_one() {
    for paths in [path(60), tree(12, 10)] {
        let mut sketch = fitted(&paths);
        let first = sketch.draw();
        sketch.follow(&first);
        let second = sketch.draw();
        assert_eq!(second.rows(), first.rows());
        let moves = first.layout.nodes().zip(second.layout.nodes());
        let furthest = moves.map(|(a, b)| a.center().distance(b.center())).fold(0.0, f64::max);
        assert!(furthest < 0.06 * first.layout.bounds().size.width, "{furthest}");
    }
}

#[test]
fn an_absurd_aspect_is_refused() {
    for aspect in [0.0, -1.0, 1e-9, 1e9, f64::INFINITY, f64::NAN] {
        let mut sketch = Sketch::new("a>b");
        sketch.options.aspect = Some(aspect);
        assert!(matches!(layout(&sketch.input, &sketch.options), Err(Error::InvalidAspect(_))));
    }
}
