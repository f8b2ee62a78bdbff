//! Clusters with a direction of their own.

use dag_layout::*;

use crate::judge::cluster_tree;
use crate::sketch::Sketch;

/// Each edge within a cluster follows the direction that holds there, unless it is said not to.
pub(crate) fn assert_flows(input: &Input, options: &Options, layout: &Layout) {
    let tree = cluster_tree(input);
    for edge in layout.edges() {
        let homes = [edge.source(), edge.target()].map(|node| tree.home(node));
        let mut around = std::iter::successors(homes[0], |&cluster| tree.parent(cluster));
        let direction = around.find_map(|cluster| input.clusters()[cluster].direction());
        // A return leads back.
        if homes[0] == homes[1] && (homes[0].is_some() || options.aspect.is_none()) {
            let step = layout.node(edge.target()).center() - layout.node(edge.source()).center();
            let drop = direction.unwrap_or(options.direction).turn_in(step).y;
            assert!(
                if edge.reversed() { drop < 0.0 } else { drop > -1e-6 },
                "{:?}\n{layout}",
                edge.id()
            );
        }
    }
}

fn turned(direction: Direction) -> Cluster {
    Cluster::new().with_direction(direction).with_title(Size::new(70.0, 14.0))
}

#[test]
fn any_direction_holds_in_any_other_when_edges_cross_the_border() {
    for (outer, inner) in
        Direction::ALL.into_iter().flat_map(|it| Direction::ALL.map(|inner| (it, inner)))
    {
        let mut sketch = Sketch::new("a>b>c a>d>c in>a in>b in>d b>out c>out d>out");
        sketch.options.direction = outer;
        let cluster = sketch.cluster(turned(inner), "a b c d");
        let drawn = sketch.draw();
        let depth = |direction: Direction| {
            let drawn = &drawn;
            move |name: &str| direction.turn_in(drawn.node(name).center()).y
        };
        assert!(["a", "b", "c"].map(depth(inner)).is_sorted_by(|a, b| a < b));
        assert!(["in", "b", "out"].map(depth(outer)).is_sorted_by(|a, b| a < b));
        assert_eq!(drawn.reversed(), "");
        let title = drawn.layout.cluster_title(cluster).unwrap();
        for edge in drawn.layout.edges() {
            let points: Vec<_> = edge.route().points().collect();
            let mut along = points
                .windows(2)
                .flat_map(|it| (0..50).map(|t| it[0].lerp(it[1], f64::from(t) / 50.0)));
            assert!(along.all(|point| title.nearest(point) != point), "{outer:?} {inner:?}");
        }
    }
}

#[test]
fn an_edge_to_a_node_in_a_row_comes_straight_down() {
    let mut sketch = Sketch::new("a>b>c x>b");
    sketch.cluster(turned(Direction::LeftToRight), "a b c");
    let drawn = sketch.draw();
    let route: Vec<_> = drawn.layout.edge(sketch.edge("x>b")).route().points().collect();
    assert!(route.iter().all(|point| (point.x - drawn.x("b")).abs() < 0.2), "{route:?}");
    assert!((route.last().unwrap().y - drawn.node("b").rect().top()).abs() < 1e-6);
    assert_eq!(drawn.rows(), "x | a b c");
}

#[test]
fn ports_hold_on_edges_that_leave_nested_clusters() {
    for compass in [Compass::North, Compass::East, Compass::South, Compass::West] {
        let mut sketch = Sketch::new("a>b>c a>d>c a>e>c p>a d>out");
        let outer = sketch.cluster(turned(Direction::LeftToRight), "p");
        sketch.cluster(turned(Direction::BottomToTop).with_parent(outer), "a b c d e");
        sketch.change_edges("d>out", |edge| edge.with_source_port(Port::Compass(compass)));
        let drawn = sketch.draw();
        let start = drawn.layout.edge(sketch.edge("d>out")).route().points().next().unwrap();
        assert!(start.distance(drawn.node("d").rect().point_toward(compass.outward())) < 1e-6);
    }
}

#[test]
fn an_edge_can_stop_at_a_turned_cluster() {
    let mut sketch = Sketch::new("x>a>b");
    let cluster = sketch.cluster(turned(Direction::LeftToRight), "a b");
    sketch.change_edges("x>a", |edge| edge.with_target_cluster(cluster));
    let layout = sketch.draw().layout;
    let end = layout.edge(sketch.edge("x>a")).route().points().last().unwrap();
    assert!((end.y - layout.cluster(cluster).unwrap().top()).abs() < 1e-6);
}

#[test]
fn constraints_hold_within_and_clash_under_the_callers_names() {
    let mut sketch = Sketch::new("x>y a>b>c");
    sketch.cluster(turned(Direction::LeftToRight), "a b c");
    sketch.constrain(Constraint::SameLayer, "b c");
    sketch.input.add_constraint(Constraint::LeftOf(sketch.id("c"), sketch.id("b")));
    let drawn = sketch.draw();
    assert!(
        drawn.x("b") == drawn.x("c") && drawn.node("c").center().y < drawn.node("b").center().y
    );
    sketch.input.add_constraint(Constraint::LeftOf(sketch.id("b"), sketch.id("c")));
    assert_eq!(sketch.refusal(), "cannot have b left of c together with c left of b");
}

#[test]
fn a_direction_clashes_with_given_layers() {
    let mut sketch = Sketch::new("a>b");
    sketch.cluster(turned(Direction::LeftToRight), "a b");
    sketch.input.set_layers([0, 1].map(Layer::new));
    let message = "cannot have the direction of cluster 0 together with layers that are fixed";
    assert_eq!(sketch.refusal(), message);
    sketch.options.lenient = true;
    assert_eq!(sketch.draw().rows(), "a | b");
}

#[test]
fn an_edit_within_leaves_the_old_nodes_in_their_order() {
    let draw = |paths: &str, members: &str, previous: Option<&_>| {
        let mut sketch = Sketch::new(paths);
        sketch.cluster(turned(Direction::LeftToRight), members);
        previous.into_iter().for_each(|previous| sketch.follow(previous));
        sketch.draw()
    };
    let first = draw("x>a a>b a>c", "a b c", None);
    let second = draw("x>a a>c a>b c>d", "a b c d", Some(&first));
    assert!(
        second.x("b") == second.x("c") && second.node("b").center().y < second.node("c").center().y
    );
}

#[test]
fn turned_clusters_nest_a_thousand_deep() {
    let mut sketch = Sketch::new("in>a>b>out");
    let innermost = (0..1000).fold(None, |parent, depth| {
        let cluster = Cluster::new().with_parent(parent).with_direction(Direction::ALL[depth % 3]);
        Some(sketch.input.add_cluster(cluster))
    });
    sketch.change_nodes("a b", |node| node.with_cluster(innermost));
    assert!(sketch.draw().layout.bounds().size.width >= 16_000.0);
}
