//! The smallest and the largest graphs, on a small stack.

use dag_layout::*;

use crate::sketch::Sketch;

/// Lays out numbered boxes where every thread has a stack of 2 MB.
fn on_small_stack(nodes: u32, edges: impl Iterator<Item = (u32, u32)>) -> Layout {
    let mut input = Input::new();
    (0..nodes).for_each(|_| _ = input.add_node(Node::default()));
    edges.for_each(|(source, target)| _ = input.add_edge(Edge::new(source.into(), target.into())));
    let pool = rayon::ThreadPoolBuilder::new().stack_size(2 << 20).build().unwrap();
    pool.install(|| layout(&input, &Options::default())).unwrap()
}

#[test]
fn the_empty_graph() {
    assert_eq!(on_small_stack(0, [].into_iter()).to_string(), "bounds 0x0\n");
}

#[test]
fn one_node() {
    let layout = on_small_stack(1, [].into_iter());
    assert_eq!(layout.node(NodeId::new(0)).rect(), layout.bounds());
}

#[test]
fn only_loops() {
    let drawn = Sketch::new("a>a>a b>b").draw();
    assert_eq!((drawn.layer("a"), drawn.layer("b"), drawn.reversed().as_str()), (0, 0, ""));
}

#[test]
fn nodes_without_size_and_gaps_of_zero() {
    let mut sketch = Sketch::new("a>b>c a>c a>d>a e");
    sketch.change_nodes("a b c d e", |node| node.with_size(Size::default()));
    let spacing = &mut sketch.options.spacing;
    (spacing.node_gap, spacing.layer_gap, spacing.edge_gap, spacing.component_gap) =
        (0.0, 0.0, 0.0, 0.0);
    assert!(sketch.draw().layout.edges().all(|edge| edge.route().points().all(Point::is_finite)));
}

#[test]
fn a_path_of_a_million_nodes() {
    let layout = on_small_stack(1_000_000, (1..1_000_000).map(|node| (node - 1, node)));
    assert_eq!(layout.bounds().size, Size::new(54.0, 72.0 * 1e6 - 36.0));
}

#[test]
fn a_star_of_a_hundred_thousand_leaves() {
    let layout = on_small_stack(100_001, (1..=100_000).map(|leaf| (0, leaf)));
    assert!(layout.nodes().skip(1).map(|leaf| leaf.order()).eq(0..100_000));
    assert!((layout.node(NodeId::new(0)).center().x - layout.bounds().center.x).abs() <= 36.0);
}

#[test]
fn a_hundred_thousand_lone_nodes() {
    let size = on_small_stack(100_000, [].into_iter()).bounds().size;
    assert!((size.width / size.height - 16.0 / 9.0).abs() < 0.3, "{size:?}");
}

#[test]
fn clusters_nested_a_thousand_deep() {
    let mut sketch = Sketch::new("in>core>out");
    let innermost = (0..1000)
        .fold(None, |parent, _| Some(sketch.input.add_cluster(Cluster::new().with_parent(parent))));
    sketch.change_nodes("core", |node| node.with_cluster(innermost));
    assert!(sketch.draw().layout.bounds().size.width >= 16_000.0);
}
