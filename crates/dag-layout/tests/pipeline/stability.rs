//! Edited graphs stay close to their previous layouts.

use dag_layout::*;

use crate::random::Dice;
use crate::sketch::{Drawn, Sketch};

fn after(before: &Drawn, paths: &str) -> Drawn {
    let mut sketch = Sketch::new(paths);
    sketch.follow(before);
    sketch.draw()
}

fn furthest_move(before: &Drawn, after: &Drawn, names: &str) -> f64 {
    let moved = |name| before.node(name).center().distance(after.node(name).center());
    names.split_whitespace().map(moved).fold(0.0, f64::max)
}

#[test]
fn the_same_graph_in_another_written_order_stays_put() {
    let before = Sketch::new("r>a>x r>b>x r>c c>y>r p>q lone").draw();
    let after = after(&before, "lone p>q y>r c>y r>c r>b>x r>a>x");
    assert_eq!(after.reversed(), before.reversed());
    assert!(furthest_move(&before, &after, "r a b c x y p q lone") < 18.0, "{}", after.snapshot());
}

#[test]
fn old_nodes_keep_their_order_although_another_would_cross_less() {
    let before = Sketch::new("r>a r>b r>c").draw();
    assert!(
        after(&before, "r>a r>b r>c a>new c>new b>more>end new>end")
            .rows()
            .starts_with("r | a b c |")
    );
}

#[test]
fn a_new_root_moves_every_layer_down() {
    let before = Sketch::new("r>a r>b").draw();
    assert_eq!(after(&before, "new>r r>b r>a").rows(), "new | r | a b");
}

#[test]
fn an_old_node_is_not_pulled_off_its_layer() {
    let before = Sketch::new("a>b>c>d x>b").draw();
    assert_eq!(after(&before, "a>b>c>d x>d").layer("x"), 0);
}

#[test]
fn an_emptied_layer_closes() {
    let before = Sketch::new("a>b>c").draw();
    assert_eq!(after(&before, "a>c").layer("c"), 1);
}

#[test]
fn a_new_cycle_turns_at_the_new_edge() {
    let before = Sketch::new("a>b>c").draw();
    assert_eq!(after(&before, "c>a a>b>c").reversed(), "c>a");
}

#[test]
fn an_edge_that_is_no_longer_on_a_cycle_points_down() {
    let before = Sketch::new("a>b>c>a").draw();
    assert_eq!(after(&before, "b>c>a").rows(), "b | c | a");
}

#[test]
fn components_keep_their_places_when_one_grows_and_one_is_added() {
    let before = Sketch::new("a b c d e f g h i>j").draw();
    let after = after(&before, "fresh h>new g f e d c b a i>j");
    assert!(furthest_move(&before, &after, "a b c d e f g h i j") <= 80.0, "{}", after.snapshot());
}

#[test]
fn joined_components_from_different_rows_are_not_interleaved() {
    let mut sketch = Sketch::new("a>b a>c p>q p>r a>q");
    let places = [(50, 0, 0), (0, 72, 1), (100, 72, 1), (80, 200, 0), (30, 272, 1), (130, 272, 1)];
    let place = |(x, y, layer): (i32, i32, u32)| {
        Place::new(Point::new(x.into(), y.into()), Layer::new(layer))
    };
    sketch.input.set_previous(places.map(place).map(Some));
    assert_eq!(sketch.draw().rows(), "a p | b c q r");
}

#[test]
fn a_new_leaf_changes_no_old_layer_or_order() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let (mut input, mut options) = (dice.dag(25, 45), Options::default());
        options.direction = Direction::ALL[seed as usize % 4];
        let before = layout(&input, &options).unwrap();
        input.set_previous(before.nodes().map(|node| Some(node.place())));
        let (parent, leaf) = (dice.node_id(&input), input.add_node(Node::default()));
        input.add_edge(Edge::new(parent, leaf));
        let after = layout(&input, &options).unwrap();

        let parts = dag_layout::graph::weak_components(&crate::judge::graph_of(&input));
        let ranked = |layout: &Layout| {
            let mut old: Vec<_> = layout.nodes().filter(|node| node.id() != leaf).collect();
            old.sort_by_key(|node| (parts.component(node.id()), node.layer(), node.order()));
            old.into_iter().map(|node| (node.id(), node.layer())).collect::<Vec<_>>()
        };
        assert_eq!(ranked(&after), ranked(&before), "seed {seed}");
    }
}

#[test]
fn with_its_routes_an_edited_graph_keeps_its_crossings_and_its_places() {
    for (seed, direction) in (0..).zip([Direction::TopToBottom, Direction::RightToLeft]) {
        let (mut input, mut options) = (crate::quality::grown(300, 40, seed), Options::default());
        options.direction = direction;
        input.add_edge(Edge::new(NodeId::new(250), NodeId::new(0)));
        let crossings =
            |layout: &Layout, input: &Input| layout.measure(input, &options).unwrap().crossings;
        let before = layout(&input, &options).unwrap();
        let old = crossings(&before, &input);

        input.set_previous(before.nodes().map(|node| Some(node.place())));
        input.set_previous_routes(before.edges().map(|edge| Some(edge.route().clone())));
        let leaf = input.add_node(Node::default());
        input.add_edge(Edge::new(NodeId::new(299), leaf));
        let after = layout(&input, &options).unwrap();
        crate::judge::assert_sound(&input, &options, &after);
        assert!(crossings(&after, &input) <= old + old / 50, "{old}");
        assert!(before.nodes().zip(after.nodes()).all(|(old, new)| old.layer() == new.layer()));
    }
}

#[test]
fn layers_stay_where_they_were_when_edges_follow_old_routes() {
    let (mut input, options) = (crate::quality::grown(800, 300, 1), Options::default());
    let before = layout(&input, &options).unwrap();
    input.set_previous(before.nodes().map(|node| Some(node.place())));
    input.set_previous_routes(before.edges().map(|edge| Some(edge.route().clone())));
    let after = layout(&input, &options).unwrap();
    for (old, new) in before.nodes().zip(after.nodes()) {
        let moved = new.center().y - old.center().y;
        assert!(moved.abs() < 1.0, "{moved}");
    }
}

#[test]
fn routes_that_make_no_sense_do_no_harm() {
    let (mut input, options) = (Dice::new(1).dag(20, 40), Options::default());
    let before = layout(&input, &options).unwrap();
    input.set_previous(before.nodes().map(|node| Some(node.place())));
    let odd = [f64::NAN, f64::INFINITY, -1e300, 0.0].map(|it| Point::new(it, -it));
    let routes = (0..50).map(|index| {
        let points = odd.iter().cycle().skip(index).take(index % 9).copied().collect();
        Some(if index % 2 == 0 { Route::Spline(points) } else { Route::Polyline(points) })
    });
    input.set_previous_routes(routes);
    crate::judge::assert_sound(&input, &options, &layout(&input, &options).unwrap());
}
