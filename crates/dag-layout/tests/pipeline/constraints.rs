//! Demands on layers, width and order, and what happens when they clash.

use dag_layout::Constraint::*;
use dag_layout::*;

use crate::sketch::Sketch;

#[test]
fn first_and_last_may_share_their_layers() {
    let mut sketch = Sketch::new("a>b>c>d x>d a>y");
    sketch.constrain(FirstLayer, "x");
    sketch.constrain(LastLayer, "y");
    let drawn = sketch.draw();
    assert_eq!(["a", "x", "d", "y"].map(|name| drawn.layer(name)), [0, 0, 3, 3]);
}

#[test]
fn source_and_sink_are_alone_across_components() {
    let mut sketch = Sketch::new("a>b x y");
    sketch.constrain(SourceLayer, "x");
    sketch.constrain(SinkLayer, "y");
    let drawn = sketch.draw();
    assert_eq!(drawn.rows(), "x | a | b | y");
    assert!(["x", "a", "b", "y"].is_sorted_by_key(|name| drawn.node(name).center().y));
}

#[test]
fn an_edge_into_the_first_layer_is_reversed() {
    let mut sketch = Sketch::new("a>b>c");
    sketch.constrain(SourceLayer, "c");
    assert_eq!(sketch.draw().reversed(), "b>c");
}

#[test]
fn a_path_between_nodes_of_one_layer_turns_back() {
    let mut sketch = Sketch::new("a>b>c");
    sketch.constrain(SameLayer, "a c");
    assert_eq!(sketch.draw().rows(), "a c | b");
}

#[test]
fn minimum_spans_and_weights_decide_layers() {
    let mut sketch = Sketch::new("a>z a>m>z a>n>z a>side");
    sketch.change_edges("a>z", |edge| edge.with_min_span(5));
    sketch.change_edges("a>m n>z", |edge| edge.with_weight(9));
    sketch.change_edges("a>side", |edge| edge.with_min_span(0));
    let drawn = sketch.draw();
    assert_eq!(["side", "m", "n", "z"].map(|name| drawn.layer(name)), [0, 1, 4, 5]);
}

#[test]
fn a_cluster_is_not_stretched_by_edges_that_leave_it() {
    let mut sketch = Sketch::new("1>2>3>4>5>6>7 1>a>b>7 b>7 1>a idle");
    sketch.cluster(Cluster::new(), "a b idle");
    let drawn = sketch.draw();
    assert_eq!(drawn.layer("b"), drawn.layer("a") + 1);
    assert!((drawn.layer("a")..=drawn.layer("b")).contains(&drawn.layer("idle")));
}

#[test]
fn a_cluster_without_nodes_has_no_box() {
    let mut sketch = Sketch::new("a>b");
    let [empty, full] = ["", "b"].map(|members| sketch.cluster(Cluster::new(), members));
    let layout = sketch.draw().layout;
    assert!(layout.cluster(empty).is_none() && layout.cluster(full).is_some());
}

#[test]
fn a_maximum_width_folds_a_ribbon() {
    let edges: Vec<_> = (0..40).map(|leaf| format!("hub>{leaf}")).collect();
    let mut sketch = Sketch::new(&edges.join(" "));
    let ribbon = sketch.draw().layout.bounds().size;
    (sketch.options.max_width, sketch.options.edge_style) = (Some(8), EdgeStyle::Polyline);
    let folded = sketch.draw();
    assert_eq!((folded.rows().split('|').count(), folded.crossings()), (6, 0));
    assert!(folded.rows().starts_with("hub | 0 5 10 15 20 25 30 35 | 1 6 "), "{}", folded.rows());
    assert!(folded.layout.bounds().size.width < ribbon.width / 2.0);
}

#[test]
fn a_maximum_width_counts_all_components_and_all_of_a_set() {
    let mut sketch = Sketch::new("a b c d e f");
    sketch.constrain(SameLayer, "b d f");
    sketch.options.max_width = Some(3);
    let rows = sketch.draw().rows();
    assert!(rows.split(" | ").any(|row| row == "b d f"), "{rows}");
}

#[test]
fn order_is_kept_even_at_the_cost_of_a_crossing() {
    let mut sketch = Sketch::new("r>a r>b r>c a>x c>x b>y>z x>z");
    sketch.options.layering = LayeringMethod::MinLength;
    assert!(!sketch.draw().rows().contains("a b c") || sketch.draw().crossings() > 0);
    let mut by_node = sketch.clone();
    by_node.change_nodes("r", |node| node.with_ordered_outgoing(true));
    sketch.options.keep_order = true;
    for sketch in [sketch, by_node] {
        assert!(sketch.draw().rows().starts_with("r | a b c"));
    }
}

#[test]
fn incoming_edges_can_keep_their_order() {
    let mut sketch = Sketch::new("a b c c>z a>z b>z");
    sketch.change_nodes("z", |node| node.with_ordered_incoming(true));
    assert_eq!(sketch.draw().rows(), "c a b | z");
}

#[test]
fn left_of_holds_across_components() {
    let mut sketch = Sketch::new("a>b c>d");
    sketch.input.add_constraint(LeftOf(sketch.id("d"), sketch.id("b")));
    assert_eq!(sketch.draw().rows(), "c a | d b");
}

/// The strict message, after checking that a lenient layout notes the same, and the lenient rows.
fn clash(mut sketch: Sketch) -> (String, String) {
    let message = sketch.refusal();
    sketch.options.lenient = true;
    let drawn = sketch.draw();
    assert_eq!(drawn.notes(), [format!("{message}; the first gives way")]);
    (message, drawn.rows())
}

#[test]
fn first_and_last_clash_through_a_shared_layer() {
    let mut sketch = Sketch::new("a>b>c>d");
    sketch.constrain(FirstLayer, "a");
    sketch.constrain(SameLayer, "c");
    sketch.constrain(SinkLayer, "d");
    sketch.constrain(SameLayer, "a b d");
    let (message, rows) = clash(sketch);
    assert_eq!(
        message,
        "cannot have {a, b, d} on the same layer together with {a} on the first layer and {d} alone on the last layer"
    );
    assert_eq!(rows, "a b | c | d");
}

#[test]
fn a_set_clashes_with_a_smaller_width() {
    let mut sketch = Sketch::new("a b c");
    sketch.constrain(SameLayer, "a b c");
    sketch.options.max_width = Some(2);
    let expected = "cannot have {a, b, c} on the same layer together with a maximum width of 2";
    assert_eq!(clash(sketch), (expected.to_owned(), "a b | c".to_owned()));
}

#[test]
fn within_a_layer_a_minimum_span_widens_the_gap() {
    let mut sketch = Sketch::new("a>b>c");
    sketch.constrain(SameLayer, "a b c");
    sketch.change_edges("a>b", |edge| edge.with_min_span(4));
    let drawn = sketch.draw();
    let gap = |left, right| drawn.node(right).rect().left() - drawn.node(left).rect().right();
    assert!((3.0..=4.0).contains(&(gap("a", "b") / gap("b", "c"))), "{}", drawn.snapshot());
}

#[test]
fn a_node_alone_on_the_first_layer_of_a_cluster_is_not_on_its_last() {
    let mut sketch = Sketch::new("a b c");
    let cluster = sketch.cluster(Cluster::new(), "a b c");
    sketch.input.add_constraint(FirstInCluster { cluster, nodes: sketch.ids("a"), alone: true });
    sketch.input.add_constraint(LastInCluster { cluster, nodes: sketch.ids("a"), alone: false });
    let (message, rows) = clash(sketch);
    assert_eq!(
        message,
        "cannot have {a} on the last layer of cluster 0 together with {a} alone on the first layer of cluster 0"
    );
    assert_eq!(rows, "a | b c");
}

#[test]
fn left_of_clashes_in_a_circle() {
    let mut sketch = Sketch::new("x>y a b c");
    for (left, right) in [("c", "b"), ("b", "a"), ("a", "c")] {
        sketch.input.add_constraint(LeftOf(sketch.id(left), sketch.id(right)));
    }
    let (message, rows) = clash(sketch);
    assert_eq!(message, "cannot have a left of c together with b left of a and c left of b");
    assert!(rows.contains("c b a"), "{rows}");
}

#[test]
fn a_node_is_not_left_of_itself() {
    let mut sketch = Sketch::new("a");
    sketch.input.add_constraint(LeftOf(sketch.id("a"), sketch.id("a")));
    assert_eq!(clash(sketch).0, "cannot have a left of a");
}

#[test]
fn left_of_clashes_with_a_cluster() {
    let mut sketch = Sketch::new("a b c");
    sketch.cluster(Cluster::new(), "a c");
    for (left, right) in [("a", "b"), ("b", "c")] {
        sketch.input.add_constraint(LeftOf(sketch.id(left), sketch.id(right)));
    }
    assert_eq!(
        clash(sketch).0,
        "cannot have b left of c together with a left of b and the members of cluster 0"
    );
}

#[test]
fn an_edge_cannot_end_on_a_cluster_that_it_never_leaves() {
    let mut sketch = Sketch::new("a>b");
    let both = sketch.cluster(Cluster::new(), "a b");
    sketch.change_edges("a>b", |edge| edge.with_target_cluster(both));
    assert_eq!(
        clash(sketch).0,
        "cannot have edge 0 ending on the border of cluster 0 together with the members of cluster 0"
    );
}
