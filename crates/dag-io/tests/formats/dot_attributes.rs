use std::sync::Arc;

use dag_io::diagram::{Align, Arrow, Color, Dash, Fill, Label, Shape};
use dag_layout::{Compass, Constraint, Direction, EdgeStyle, NodeId, Port, Side, Size};

use crate::{SAMPLES, diagram, home, node, plain, refusal, warned};

const RED: Color = Color::rgb(255, 0, 0);

#[test]
fn defaults_reach_only_what_is_made_later_in_their_scope() {
    let graph = diagram(
        r#"digraph { a; node [shape=box]; a -> b; subgraph s { node [shape=circle]; b; c }
           d; node [color=red]; subgraph s { e } f [shape=""] }"#,
    );
    let shapes: Vec<_> = graph.nodes.iter().map(|node| node.look.shape.name()).collect();
    assert_eq!(shapes, ["ellipse", "box", "circle", "box", "circle", "ellipse"]);
    assert_eq!(node(&graph, "e").look.pen.color, RED);
    assert!(Arc::ptr_eq(&node(&graph, "b").look, &node(&graph, "d").look));
}

#[test]
fn a_subgraph_inherits_the_graph_attributes_set_before_it() {
    let graph = diagram("digraph { subgraph cluster_a { a } label=T; subgraph cluster_b { b } }");
    let titles: Vec<_> = graph.clusters.iter().map(|cluster| cluster.label.clone()).collect();
    assert_eq!(titles, [None, Some(Label::from("T"))]);
}

#[test]
fn a_strict_graph_merges_the_attributes_of_repeated_edges() {
    let graph = diagram("strict graph { a -- b [color=red, weight=2]; b:n -- a [weight=3] }");
    let [edge] = &graph.edges[..] else { panic!("{:?}", graph.edges) };
    assert_eq!((edge.look.pen.color, edge.weight), (RED, 3));
    assert_eq!(edge.details().target.port, Port::Compass(Compass::North));
}

#[test]
fn the_sample_means_what_it_says() {
    let graph = diagram(SAMPLES[0].0);
    let options = &graph.options;
    assert_eq!(
        (options.direction, options.edge_style),
        (Direction::LeftToRight, EdgeStyle::Orthogonal)
    );
    assert_eq!((options.spacing.node_gap, options.spacing.layer_gap), (0.4 * 72.0, 0.6 * 72.0));
    assert_eq!(
        (graph.canvas.label.clone(), graph.canvas.label_side),
        (Some("A caption".into()), Side::Top)
    );
    assert_eq!(home(&graph, "types"), "cluster_check<cluster_front");
    assert_eq!(
        (graph.clusters[0].label_align, graph.clusters[1].pen.dash),
        (Align::Start, Dash::Dashed)
    );
    assert_eq!(graph.constraints, [Constraint::SameLayer(vec![NodeId::new(5), NodeId::new(6)])]);

    let emit = node(&graph, "emit");
    assert_eq!(emit.look.shape, Shape::Polygon { sides: 5, skew: 0.2, distortion: 0.0 });
    assert_eq!(emit.details().outer_label, Some("emit!".into()));
    assert_eq!(emit.details().annotation.url.as_deref(), Some("docs/emit.html"));
    let cache = node(&graph, "cache");
    assert!(matches!(
        cache.look.fill,
        Some(Fill::Linear { from: RED, angle: 90.0, split: Some(0.3), .. })
    ));
    assert_eq!((cache.details().group, cache.details().ordered_outgoing), (Some(0), true));
    assert_eq!(node(&graph, "Größe").look.min_size, Some(Size::new(72.0, 72.0)));

    let (long, free) = (&graph.edges[3], &graph.edges[4]);
    assert_eq!((long.min_span, long.look.source_arrow.to_string()), (2, "odot".into()));
    assert_eq!(graph.clusters[long.details().source.cluster.unwrap()].name, "cluster_check");
    assert_eq!(long.details().target.label, Some("in".into()));
    assert_eq!((free.ranking, free.look.bands.len(), free.look.pen.width), (false, 2, 2.0));
}

#[test]
fn arrowheads_follow_dir_and_the_kind_of_graph() {
    let shown = |text| {
        let look = Arc::clone(&diagram(text).edges[0].look);
        [&look.source_arrow, &look.target_arrow].map(|arrow| *arrow != Arrow::default())
    };
    assert_eq!(shown("digraph { a -> b [arrowtail=dot] }"), [false, true]);
    assert_eq!(shown("digraph { a -> b [dir=back] }"), [true, false]);
    assert_eq!(shown("graph { a -- b [arrowhead=dot] }"), [false, false]);
    assert_eq!(shown("graph { a -- b [dir=both] }"), [true, true]);
}

#[test]
fn fills_fall_back_as_in_graphviz() {
    let fill =
        |list: &str| diagram(&format!("digraph {{ a [{list}] }}")).nodes[0].look.fill.clone();
    assert_eq!(fill("fillcolor=red"), None);
    assert_eq!(fill("style=filled"), Some(Fill::Solid(Color::rgb(211, 211, 211))));
    assert_eq!(fill("style=filled, color=red"), Some(Fill::Solid(RED)));
    assert_eq!(fill("shape=point, color=red"), Some(Fill::Solid(RED)));
    assert!(
        matches!(fill(r#"style=wedged, fillcolor="red:blue:gold""#), Some(Fill::Wedged(bands)) if bands.len() == 3)
    );
}

#[test]
fn nodes_go_to_the_deepest_of_the_first_cluster_that_names_them() {
    let (graph, warnings) = warned(
        "digraph { a; subgraph cluster_1 { a; b; { subgraph Cluster_2 { b } } } subgraph cluster_none {}
         subgraph x { cluster=true; a; c } { subgraph cluster_1 { d } } }",
    );
    assert_eq!(
        ["a", "b", "c", "d"].map(|name| home(&graph, name)),
        ["cluster_1", "Cluster_2<cluster_1", "x", "cluster_1#7"]
    );
    assert_eq!(graph.clusters.len(), 4);
    assert_eq!(warnings, "`a` is named in two clusters and stays in the first");
    assert!(diagram("digraph { clusterrank=none; subgraph cluster { a } }").clusters.is_empty());
}

#[test]
fn ranks_and_ordering_cover_nested_subgraphs() {
    let graph = diagram("digraph { { rank=sink; ordering=in; a { b } } { rank=min; c } }");
    let [a, b, c] = [0, 1, 2].map(NodeId::new);
    assert_eq!(
        graph.constraints,
        [Constraint::SinkLayer(vec![a, b]), Constraint::FirstLayer(vec![c])]
    );
    assert!(graph.nodes.iter().map(|node| node.details().ordered_incoming).eq([true, true, false]));
    assert!(diagram("digraph { a; ordering=out }").nodes[0].details().ordered_outgoing);
}

#[test]
fn edges_stop_at_clusters_only_where_they_can() {
    let text = "digraph { compound=true; subgraph cluster_c { a b } edge [lhead=cluster_c] a -> b; x -> a; a -> x }";
    let (graph, warnings) = warned(text);
    assert!(
        graph
            .edges
            .iter()
            .map(|edge| edge.details().target.cluster.is_some())
            .eq([false, true, false])
    );
    assert!(warnings.contains("lhead"));
    assert_eq!(diagram(&text.replace("true", "false")).edges[1].details, None);
}

#[test]
fn ports_name_fields_before_compass_points() {
    let (graph, warnings) = warned(
        r#"digraph { a [shape=record, label="<n>|<p:q>"]; a:n -> b:n; a:n:s -> b:c; a:"p:q" -> b [headport="gone:e"] }"#,
    );
    let ends = graph.edges.iter().flat_map(|edge| [&edge.details().source, &edge.details().target]);
    let [north, south, east] = [Compass::North, Compass::South, Compass::East].map(Port::Compass);
    assert_eq!(
        ends.map(|end| (end.field.as_deref(), end.port)).collect::<Vec<_>>(),
        [
            (Some("n"), Port::Free),
            (None, north),
            (Some("n"), south),
            (None, Port::Free),
            (Some("p:q"), Port::Free),
            (None, east)
        ]
    );
    assert_eq!(warnings, "not supported, so ignored: unknown port `gone`");
}

#[test]
fn all_that_is_not_supported_makes_one_warning() {
    let (graph, warnings) = warned(
        r#"digraph { page=8; rotate=0; layout=dot; my_own=1
           a [shape=blob, color=reddish]; b [shapefile=x]; a -> b [decorate=true, weight=heavy] }"#,
    );
    let expected = "page, shapefile, decorate, shape `blob`, colour `reddish`, weight `heavy`";
    assert_eq!(warnings, format!("not supported, so ignored: {expected}"));
    assert_eq!((graph.nodes[0].look.shape, graph.edges[0].weight), (Shape::Box, 1));
}

#[test]
fn harmful_links_are_dropped_wherever_they_stand() {
    for text in [
        r#"digraph { a [URL="javascript:alert(1)"] }"#,
        r#"digraph { a -> b [labelhref=" JaVa&#115;cript:alert(1)"] }"#,
        r#"digraph { "data:text/html,x" [href="\N"] }"#,
        r#"digraph { a [label=<<table><tr><td href="file:///etc/passwd">x</td></tr></table>>] }"#,
        r#"digraph { subgraph cluster { URL="vbscript:x"; a } }"#,
        "graph TD\n a\n click a \"javascript:alert(1)\"",
        r#"{"nodes": [{"id": "a", "annotation": {"url": "javascript:alert(1)"}}]}"#,
        r#"{"nodes": [{"id": "a", "label": {"table": {"frame": {"annotation": {"url": "javascript:x"}}}}}]}"#,
        r#"<graphml><graph><node id="a"><data key="url">javascript:x</data></node></graph></graphml>"#,
    ] {
        let (graph, warnings) = warned(text);
        assert!(warnings.starts_with("dropped the link"), "{text}");
        assert!(!format!("{graph:?}").contains("url: Some"), "{text}");
    }
}

#[test]
fn numbers_out_of_range_are_errors() {
    for list in
        ["height=NaN", "fontsize=inf", "penwidth=\"1e300\"", "margin=\"0,inf\"", "orientation=nan"]
    {
        let message = refusal(&format!("digraph {{ a [{list}] }}"));
        assert!(
            message.contains(&format!(": {} is `", list.split('=').next().unwrap())),
            "{message}"
        );
    }
    let message = refusal("digraph { a -> b [weight=4294967296] }");
    assert_eq!(
        message,
        "line 1, column 26: weight is `4294967296`, but must be from 0 to 4294967295"
    );
    assert!(refusal("digraph { a -> b [minlen=inf] }").contains("minlen is `inf`"));
    let (graph, warnings) = warned("digraph { a -> b [weight=0.1, label=x, xlabel=y] }");
    assert_eq!((graph.edges[0].weight, graph.edges[0].label.clone()), (1, plain("x\ny")));
    assert!(warnings.contains("rounded"));
}
