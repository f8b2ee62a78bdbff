//! What a reader expects of the picture that a file gives with no flags.

use std::fmt::Write;

use dag_layout::{EdgeLayout, EdgeStyle, Point, Rect};

use crate::picture::Picture;

/// How far a route strays from the line between its ends.
fn sag(edge: EdgeLayout<'_>) -> f64 {
    let points: Vec<_> = edge.route().points().collect();
    let (from, to) = (points[0], points[points.len() - 1]);
    let offsets = points.iter().map(|&point| (to - from).cross(point - from).abs());
    offsets.fold(0.0, f64::max) / from.distance(to)
}

fn holds(rect: Rect, point: Point) -> bool {
    (rect.left() + 0.5..rect.right() - 0.5).contains(&point.x)
        && (rect.top() + 0.5..rect.bottom() - 0.5).contains(&point.y)
}

#[test]
fn a_labelled_chain_is_straight() {
    let mermaid = "flowchart TD\n a[Draft] -->|after a week or so| b[Ask for a review]\n b -->|ok| c[Merge]\n c -->|nightly| d[Publish all the packages]";
    let dot = r#"digraph { a -> b [label="after a week or so"]; b -> c [label=ok]; c -> d [label=nightly] }"#;
    for picture in [mermaid, dot].map(Picture::of) {
        picture.assert_column("a b c d");
        let mut points = picture.layout.edges().flat_map(|edge| edge.route().points());
        assert!(points.all(|point| (point.x - picture.x("a")).abs() < 0.01));
    }
}

#[test]
fn a_symmetric_graph_is_drawn_symmetric() {
    let picture =
        Picture::of("digraph { t -> {l r}; l -> {l1 l2 m}; r -> {m r2 r1}; {l1 l2 m r2 r1} -> b }");
    picture.assert_column("t m b");
    for [left, right] in [["l", "r"], ["l1", "r1"], ["l2", "r2"]] {
        assert!(
            (picture.x(left).midpoint(picture.x(right)) - picture.x("t")).abs() < 0.1,
            "{left}"
        );
    }
}

#[test]
fn a_regular_network_keeps_its_layers() {
    let mut text = String::new();
    for (stage, row) in (0..3).flat_map(|stage| (0..8).map(move |row| (stage, row))) {
        let (next, partner) = (stage + 1, row ^ (4 >> stage));
        write!(text, "s{stage}r{row} -> {{s{next}r{row} s{next}r{partner}}} ").unwrap();
    }
    let picture = Picture::of(&format!("digraph {{ {text} }}"));
    for (stage, row) in (0..4).flat_map(|stage| (0..8).map(move |row| (stage, row))) {
        picture.assert_on_layer(stage, &format!("s{stage}r{row}"));
    }
}

#[test]
fn siblings_stay_level_rather_than_save_a_few_crossings() {
    let picture = Picture::of(
        "digraph { node [shape=box, width=1.5]; app -> {cli web}; cli -> {args log io net}
         web -> {log io net html css}; log -> fmt -> core; io -> {fs core} }",
    );
    picture.assert_on_layer(2, "args log io net html css");
}

#[test]
fn the_labels_of_a_fan_are_clear_and_kink_no_edge() {
    let picture = Picture::of(
        r#"digraph { node [shape=box]; wait -> route; route -> wait [label=idle]
           route -> a [label="list users"]; route -> b [label="change a name"]; route -> c [label=ping]
           route -> d [label=quit]; route -> e [label="upload a photo"]; {a b c e} -> wait }"#,
    );
    picture.assert_on_layer(2, "a b c d e");
    let found = picture.legibility();
    assert_eq!((found.kinks, found.unclear_labels), (0, vec![]));
}

#[test]
fn a_planar_loop_has_no_crossings_in_any_style() {
    let mut text = String::from("start -> read -> switch; done -> read;");
    for case in 0..20 {
        let mut last = format!("c{case}");
        write!(text, "switch -> {last};").unwrap();
        for step in 0..case % 5 {
            let next = format!("c{case}s{step}");
            match (case + step) % 3 {
                0 => write!(text, "{last} -> {{{next}a {next}b}} -> {next};"),
                1 => write!(text, "{last} -> {next}a -> {next}; {last} -> {next};"),
                _ => write!(text, "{last} -> {next}a -> done; {last} -> {next};"),
            }
            .unwrap();
            last = next;
        }
        write!(text, "{last} -> done;").unwrap();
    }
    let mut diagram = Picture::of(&format!("digraph {{ {text} }}")).diagram;
    for style in [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal] {
        diagram.options.edge_style = style;
        assert_eq!(Picture::draw(diagram.clone()).crossings(), 0, "{style:?}");
    }
}

#[test]
fn lines_with_nothing_in_the_way_have_two_points() {
    let picture = Picture::of(
        r#"digraph { rankdir=LR; splines=line; node [shape=circle]
           subgraph cluster_i { label="the inputs"; a b c }
           subgraph cluster_h { label="the first hidden layer"; p q r s t }
           {a b c} -> {p q r s t} }"#,
    );
    assert!(picture.layout.edges().all(|edge| edge.route().control_points().len() == 2));
    assert_eq!(["a", "b", "c"].map(|name| picture.node(name).order()), [0, 1, 2]);
}

#[test]
fn columns_in_clusters_are_straight_and_so_are_edges_between_them() {
    let picture = Picture::of(
        "digraph { subgraph cluster_a { a1 -> a2 -> a3 -> a4 } subgraph cluster_b { b1 -> b2 -> b3 -> b4 }
         a1 -> b3; b1 -> a3; {a4 b4} -> end }",
    );
    picture.assert_column("a1 a2 a3 a4");
    picture.assert_column("b1 b2 b3 b4");
    assert!(sag(picture.edge("a1", "b3")) < 4.0 && sag(picture.edge("b1", "a3")) < 4.0);
}

#[test]
fn no_edge_strikes_a_title() {
    for direction in ["TD", "BT", "LR", "RL"] {
        let picture = Picture::of(&format!(
            "flowchart {direction}\n phone & laptop & kiosk --> lb\n subgraph edge[Public network zone]\n lb[Balancer]\n end\n lb --> app"
        ));
        assert_eq!(picture.legibility().struck_titles, [], "{direction}");
    }
}

#[test]
fn the_label_of_an_edge_that_stops_at_a_cluster_stays_outside() {
    for edges in [
        "one -> side [ltail=cluster_a, label=calls]; side -> three",
        "one -> side; side -> three [lhead=cluster_a, label=calls]",
    ] {
        let picture = Picture::of(&format!(
            "digraph {{ compound=true; subgraph cluster_a {{ one -> two -> three }} {edges} }}"
        ));
        let label = picture.layout.edges().find_map(|edge| edge.label()).unwrap();
        let cluster = picture.cluster(0);
        assert!(label.left() > cluster.right() || label.right() < cluster.left(), "{edges}");
        assert_eq!(picture.legibility().unclear_labels, []);
    }
}

#[test]
fn loops_of_a_cluster_stay_outside_it_and_apart() {
    let pairs = ["p", "q", "r"].map(|via| {
        format!("{via} [shape=point, style=invis, width=0]; hook -> {via} [ltail=cluster_s, label={via}]; {via} -> hook [lhead=cluster_s];")
    });
    let picture = Picture::of(&format!(
        "digraph {{ compound=true; subgraph cluster_s {{ label=Running; work; hook [shape=point, style=invis] }} {} }}",
        pairs.concat()
    ));
    assert_eq!(picture.crossings(), 0);
    let mut points = picture.layout.edges().flat_map(|edge| edge.route().points());
    assert!(!points.any(|point| holds(picture.cluster(0), point)));
}

#[test]
fn a_comb_of_junctions_spreads_to_its_children() {
    let picture = Picture::of(
        "digraph { node [shape=box, width=2]; j1, j2, j3 [shape=point, width=0.01]
         {rank=same; j1 -> j2 -> j3} parent -> j2; j1 -> a; j2 -> b; j3 -> c }",
    );
    ["j1 a", "parent j2 b", "j3 c"].into_iter().for_each(|names| picture.assert_column(names));
}

#[test]
fn an_early_exit_stands_beside_the_branch_that_goes_on() {
    let picture = Picture::of("digraph { test -> {a early}; a -> b -> c -> end; early -> end }");
    picture.assert_on_layer(1, "a early");
    let picture = Picture::of(
        "digraph { test -> {a if}; a -> b -> c -> d -> e -> end; if -> {x y} -> fi -> end }",
    );
    picture.assert_on_layer(1, "a if");
}

#[test]
fn an_edge_does_not_go_round_a_leaf() {
    let picture = Picture::of("digraph { a -> b -> c; a -> leaf; a -> c; leaf [width=2] }");
    let outermost = picture.edge("a", "c").route().points().map(|point| point.x - picture.x("b"));
    let leaf = picture.x("leaf") - picture.x("b");
    assert!(outermost.map(|x| x / leaf).all(|share| share < 1.0));
}

/// The least distance between the ends of two edges at a node.
fn least_gap_between_heads(picture: &Picture, node: &str) -> f64 {
    let entering = picture.layout.edges().filter(|edge| edge.target() == picture.node(node).id());
    let heads: Vec<_> = entering.filter_map(|edge| edge.route().points().last()).collect();
    let pairs = (1..heads.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    pairs.map(|(one, other)| heads[one].distance(heads[other])).fold(f64::INFINITY, f64::min)
}

#[test]
fn arrowheads_spread_along_the_whole_of_a_sink() {
    let picture = Picture::of(
        "digraph { rankdir=LR; node [shape=box, height=0.28]; sink [width=1, height=0.28]
         {a b c d e f g h i j k l m n o p q r} -> sink }",
    );
    assert!(least_gap_between_heads(&picture, "sink") > 6.0);
}

#[test]
fn arrowheads_keep_off_the_loop_of_a_low_box() {
    let picture = Picture::of(
        "digraph { node [shape=box, height=0.28, fontsize=9, margin=0]; {a b c d e} -> x -> x }",
    );
    assert!(least_gap_between_heads(&picture, "x") > 6.0);
}

#[test]
fn edges_pass_further_apart_in_a_tall_drawing() {
    let gap = |height: u32| {
        let picture = Picture::of(&format!(
            "digraph {{ node [shape=box]; a -> b -> c; b [height={height}]; a -> c; a -> c }}"
        ));
        let long = picture.layout.edges().skip(2);
        let reach = |edge: EdgeLayout<'_>| {
            edge.route().points().map(|point| (point.x - picture.x("b")).abs()).fold(0.0, f64::max)
        };
        long.map(reach).fold(0.0, f64::max)
    };
    assert!(gap(60) > gap(6) + 10.0, "{} and {}", gap(60), gap(6));
}

#[test]
fn nodes_without_edges_stand_in_their_row_as_written() {
    let picture = Picture::of("digraph { {rank=same; b b1 b2 b3} {rank=same; a a1 a2} a -> b }");
    assert!(["b", "b1", "b2", "b3"].map(|name| picture.x(name)).is_sorted());
    assert!(["a", "a1", "a2"].map(|name| picture.x(name)).is_sorted());
}

#[test]
fn an_edge_passes_a_title_on_the_side_that_no_node_blocks() {
    for (width, edges) in [(1.0, "{a b c d e} -> s"), (1.5, "{a b c d} -> {s t}; e -> t")] {
        let picture = Picture::of(&format!(
            r#"digraph {{ node [shape=box, width={width}]
               subgraph cluster {{ label="The storage layer"; s; t }} {edges} }}"#
        ));
        assert_eq!(picture.legibility().struck_titles, [], "{edges}");
    }
}
