//! Results of phases that the caller supplies.

use dag_layout::*;

use crate::sketch::Sketch;

#[test]
fn own_reversed_edges_are_the_ones_that_point_up() {
    let mut sketch = Sketch::new("a>b>c>a c>d");
    sketch.input.set_reversed([sketch.edge("a>b"), sketch.edge("c>d")]);
    assert_eq!(sketch.draw().reversed(), "a>b c>d");
}

#[test]
fn own_reversed_edges_must_break_every_cycle() {
    let mut sketch = Sketch::new("a>b>a b>c>d>b");
    sketch.input.set_reversed([sketch.edge("b>a")]);
    assert_eq!(sketch.refusal(), "the reversed edges leave a cycle: b -> c -> d");
}

#[test]
fn own_layers_are_kept_and_line_up() {
    let mut sketch = Sketch::new("a>b>c>a c>d>c lone");
    sketch.input.set_layers([2, 7, 4, 4, 4].map(Layer::new));
    sketch.options.effort = Effort::Best;
    let drawn = sketch.draw();
    assert_eq!(["a", "b", "c", "d", "lone"].map(|name| drawn.layer(name)), [2, 7, 4, 4, 4]);
    assert_eq!(drawn.reversed(), "b>c c>a");
    assert_eq!(drawn.node("lone").center().y, drawn.node("c").center().y);
}

#[test]
fn own_layers_are_checked_against_constraints_and_width() {
    let mut sketch = Sketch::new("a b c");
    sketch.input.set_layers([0, 0, 1].map(Layer::new));
    sketch.constrain(Constraint::FirstLayer, "a");
    assert_eq!(sketch.draw().rows(), "a b | c");
    sketch.constrain(Constraint::SourceLayer, "a");
    assert_eq!(
        sketch.refusal(),
        "cannot have {a} alone on the first layer together with layers that are fixed"
    );
    sketch.options.max_width = Some(1);
    assert_eq!(
        sketch.refusal(),
        "cannot have a maximum width of 1 together with layers that are fixed"
    );
}

#[test]
fn own_order_is_kept_despite_crossings() {
    let mut sketch = Sketch::new("a>x b>y c>z");
    sketch.input.set_order(sketch.ids("a z b y c x"));
    assert_eq!(sketch.draw().rows(), "a b c | z y x");
}

#[test]
fn own_order_cannot_list_a_node_on_both_sides_of_another() {
    let mut sketch = Sketch::new("a b");
    sketch.input.set_order(sketch.ids("a b a"));
    assert_eq!(
        sketch.refusal(),
        "cannot have b before a in the given order together with a before b in the given order"
    );
}

#[test]
fn with_shared_layers_components_stand_in_one_row() {
    let mut input = dag_layout::Input::new();
    (1..=30).for_each(|height| _ = input.add_node(dag_layout::Size::new(50.0, height.into())));
    let mut options = dag_layout::Options::default();
    options.shared_layers = true;
    let layout = dag_layout::layout(&input, &options).unwrap();
    assert!(layout.nodes().all(|node| node.center().y == 15.0 && node.order() == node.id().get()));
}
