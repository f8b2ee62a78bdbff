//! Kinds of graph that layout engines are known to draw wrong.

use dag_layout::graph::internal::Rng;
use dag_layout::*;

use crate::judge::faults;
use crate::sketch::Sketch;

const STYLES: [EdgeStyle; 3] = [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal];

#[test]
fn edges_go_round_a_big_node() {
    let mut sketch = Sketch::new("in>wall>out in>out in>door>out");
    sketch.change_nodes("wall", |node| node.with_size(Size::new(400.0, 180.0)));
    for style in STYLES {
        sketch.options.edge_style = style;
        assert_eq!(sketch.draw().crossings(), 0);
    }
}

#[test]
fn an_avoidable_crossing_is_avoided_in_any_written_order() {
    let mut edges = ["r>k", "k>l", "l>u", "r>v", "e>u", "f>v", "u>1", "u>2", "v>2", "v>3"];
    let mut rng = Rng::new(0);
    for _ in 0..200 {
        rng.shuffle(&mut edges);
        assert_eq!(Sketch::new(&edges.join(" ")).draw().crossings(), 0, "{edges:?}");
    }
}

#[test]
fn a_cycle_starts_on_top() {
    let drawn = Sketch::new("a>b>c>d>e>f>g>a").draw();
    assert_eq!(
        (drawn.rows().as_str(), drawn.reversed().as_str()),
        ("a | b | c | d | e | f | g", "g>a")
    );
}

#[test]
fn the_loops_of_control_flow_turn_at_their_back_edges() {
    let drawn =
        Sketch::new("entry>outer>inner>body>inner body>next>outer body>skip>outer outer>exit")
            .draw();
    assert_eq!(drawn.reversed(), "body>inner next>outer skip>outer");
}

#[test]
fn an_edge_to_a_cluster_stops_at_its_top() {
    let mut sketch = Sketch::new("front>queue>disk user>queue user>other>disk");
    let site = sketch.cluster(Cluster::new().with_title(Size::new(90.0, 50.0)), "front");
    let store = sketch.cluster(Cluster::new().with_parent(site), "queue disk");
    sketch.change_edges("user>queue", |edge| edge.with_target_cluster(site));
    let layout = sketch.draw().layout;

    let (outer, inner) = (layout.cluster(site).unwrap(), layout.cluster(store).unwrap());
    assert!(
        outer.left() < inner.left()
            && inner.right() < outer.right()
            && inner.bottom() < outer.bottom()
    );
    let end = layout.edge(sketch.edge("user>queue")).route().points().last().unwrap();
    assert!(
        (end.y - outer.top()).abs() < 0.5 && (outer.left()..outer.right()).contains(&end.x),
        "{layout}"
    );
}

#[test]
fn a_heavy_path_is_straight() {
    let mut sketch = Sketch::new("a>b>c>d a>p>q>d a>r>c a>s>t>d");
    sketch.change_edges("a>b b>c c>d", |edge| edge.with_weight(50));
    let drawn = sketch.draw();
    assert_eq!(["b", "c", "d"].map(|name| drawn.x(name)), [drawn.x("a"); 3]);
}

#[test]
fn a_group_is_straight() {
    let mut sketch = Sketch::new("a>b>c>d a>p>c b>q>d b>r");
    sketch.change_nodes("a b c d", |node| node.with_group(7));
    let drawn = sketch.draw();
    assert_eq!(["b", "c", "d"].map(|name| drawn.x(name)), [drawn.x("a"); 3]);
}

#[test]
fn loops_and_parallel_edges_each_have_their_own_route() {
    let mut sketch = Sketch::new("p>p>p>p>q p>q p>q>p q>q");
    for edge in EdgeId::range(6) {
        sketch.input.update_edge(edge, |edge| edge.with_label(Size::new(40.0, 14.0))).unwrap();
    }
    for style in STYLES {
        sketch.options.edge_style = style;
        let layout = sketch.draw().layout;
        assert!(faults(&sketch.input, &sketch.options, &layout).overlapping_edges.is_empty());
        for edge in layout.edges() {
            let node = layout.node(edge.source()).rect();
            assert!(edge.route().points().any(|point| node.nearest(point).distance(point) > 6.0));
        }
    }
}

#[test]
fn many_components_form_a_block() {
    let lone: Vec<_> = (0..300).map(|number| number.to_string()).collect();
    let size = Sketch::new(&format!("{} a>b c>d>e", lone.join(" "))).draw().layout.bounds().size;
    assert!((1.5..2.1).contains(&(size.width / size.height)), "{size:?}");
}

#[test]
fn a_non_ranking_edge_moves_no_node() {
    let mut sketch = Sketch::new("top>x top>y x>y y>z z>top");
    sketch.change_edges("x>y z>top", |edge| edge.with_ranking(false));
    let drawn = sketch.draw();
    assert_eq!(["top", "x", "y", "z"].map(|name| drawn.layer(name)), [0, 1, 1, 2]);
    assert_eq!(drawn.reversed(), "z>top");
}

#[test]
fn a_parent_is_centred_over_its_children() {
    for children in 2..8 {
        let edges: Vec<_> = (1..=children).map(|child| format!("parent>{child}")).collect();
        let drawn = Sketch::new(&format!("top>aunt top>parent {}", edges.join(" "))).draw();
        let middle = (drawn.x("1") + drawn.x(&children.to_string())) / 2.0;
        assert!((drawn.x("parent") - middle).abs() <= 1.0, "{}", drawn.snapshot());
    }
}

#[test]
fn ports_decide_the_order_in_every_direction() {
    for direction in Direction::ALL {
        let mut sketch = Sketch::new("if>else if>then");
        sketch.options.direction = direction;
        sketch.change_nodes("if", |node| node.with_size(Size::new(80.0, 80.0)));
        let port = |x| Port::Offset(direction.turn_out(Point::new(x, 40.0)));
        sketch.change_edges("if>else", |edge| edge.with_source_port(port(20.0)));
        sketch.change_edges("if>then", |edge| edge.with_source_port(port(-20.0)));
        let drawn = sketch.draw();
        assert_eq!((drawn.rows().as_str(), drawn.crossings()), ("if | then else", 0));
    }
}

#[test]
fn edges_within_a_layer_go_round_the_nodes_between() {
    let mut sketch = Sketch::new("root>c root>b root>a a>b>c a>c c>b b>under root>end");
    sketch.constrain(Constraint::SameLayer, "a b c");
    sketch.constrain(Constraint::SinkLayer, "end");
    for style in STYLES {
        sketch.options.edge_style = style;
        assert_eq!(sketch.draw().rows(), "root | a b c | under | end");
    }
}

#[test]
fn a_graph_can_be_unbalanced_without_two_paths_between_any_nodes() {
    let mut sketch = Sketch::new("p>q>r>s p>t u>t u>s");
    sketch.options.layering = LayeringMethod::Balanced;
    let Err(Error::Unbalanced(mut witness)) = layout(&sketch.input, &sketch.options) else {
        panic!()
    };
    witness.sort();
    assert_eq!(witness, sketch.ids("p q r s t u"));
}

#[test]
fn uniform_layering_keeps_side_paths_that_merge_pointing_down() {
    let mut sketch = Sketch::new("a>b>c>d>e>f>g b>h>m>n i>j>m");
    sketch.options.layering = LayeringMethod::Uniform;
    let drawn = sketch.draw();
    assert_eq!((drawn.rows().split('|').count(), drawn.reversed().as_str()), (7, ""));
}

#[test]
fn siblings_appear_as_written_where_that_costs_nothing() {
    for effort in [Effort::Fast, Effort::Default, Effort::Best] {
        let mut sketch = Sketch::new("r>one r>two r>three r>four two>x two>y four>z");
        sketch.options.effort = effort;
        assert_eq!(sketch.draw().rows(), "r | one two three four | x y z");
    }
}
