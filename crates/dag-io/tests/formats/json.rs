use dag_io::diagram::{Arrow, Label, Shape};
use dag_layout::{
    Compass, Constraint, Direction, EdgeId, Layer, NodeId, Outline, Point, Port, Size,
};

use crate::{SAMPLES, diagram, home, lay_out, node, refusal, structure, to_json, warned};

#[test]
fn the_hand_written_forms_are_read() {
    for text in [
        r#"[["a", "b"]]"#,
        r#"{"edges": [{"from": "a", "to": "b", "label": null}]}"#,
        r#"{"Edges": [["\u0061", "b"]], "Nodes": ["a", {"ID": "b"}]}"#,
        r#"{"directed": true, "multigraph": false, "graph": {}, "nodes": ["a", "b"], "links": [{"source": "a", "target": "b"}]}"#,
    ] {
        assert_eq!(structure(&diagram(text)), "a b | a>b");
    }
    assert_eq!(
        diagram(r#"{"directed": false, "edges": [[1, 2]]}"#).edges[0].look.target_arrow,
        Arrow::default()
    );
    assert_eq!(diagram(r#"[{"from": 1, "to": 2, "source_port": "free"}]"#), diagram("[[1, 2]]"));
    let layered = diagram(r#"{"nodes": [{"id": "a", "layer": 2.0}, {"id": "b", "layer": 0}]}"#);
    assert_eq!(layered.layers, Some(vec![Layer::new(2), Layer::new(0)]));

    let graph = diagram(SAMPLES[4].0);
    assert_eq!(
        (graph.options.direction, graph.options.spacing.node_gap),
        (Direction::LeftToRight, 10.0)
    );
    let look = &node(&graph, "build").look;
    assert_eq!(
        (look.shape, look.min_size, look.fixed_size),
        (Shape::Box, Some(Size::new(120.0, 40.0)), true)
    );
    assert_eq!(["7", "lint"].map(|name| home(&graph, name)), ["checks<all", "all"]);
    assert_eq!(graph.edges[1].label.as_deref(), Some(&Label::Space(Size::new(30.0, 10.0))));
    assert_eq!(graph.edges[2].details().source.port, Port::Compass(Compass::SouthEast));
    assert_eq!(graph.edges[2].details().target.port, Port::Offset(Point::new(0.0, 5.0)));
    assert_eq!(graph.constraints[1], Constraint::LeftOf(NodeId::new(3), NodeId::new(2)));
}

#[test]
fn a_result_is_read_back_whole() {
    let deep_table = format!(
        "digraph {{ a [label=<{}<b>x</b>{}>] }}",
        "<table><tr><td>".repeat(16),
        "</td></tr></table>".repeat(16)
    );
    let others = ["digraph {}", "graph { a -- b; b -- \"\\\"\t\" [dir=forward] }", &deep_table];
    for text in SAMPLES.map(|(text, _)| text).into_iter().chain(others) {
        let graph = diagram(text);
        let json = to_json(&graph);
        assert_eq!(diagram(&json), graph, "{json}");
        assert_eq!(to_json(&diagram(&json)), json);
    }
}

#[test]
fn a_result_of_many_chunks_keeps_its_order() {
    let mut graph = diagram(&(1..17_000).map(|n| format!("{} {n}\n", n - 1)).collect::<String>());
    graph.options.effort = dag_layout::Effort::Fast;
    assert!(diagram(&to_json(&graph)) == graph);
}

#[test]
fn what_only_the_library_sets_is_read_back_too() {
    let mut graph = diagram("a b\nb a");
    graph.reversed = Some(vec![EdgeId::new(0)]);
    graph.layers = Some(vec![Layer::new(1), Layer::new(0)]);
    graph.order = Some(vec![NodeId::new(1), NodeId::new(0)]);
    (graph.options.seed, graph.options.max_width) = (u64::MAX, Some(3));
    graph.canvas.background = None;
    let corners = [(0.0, -0.5), (0.5, 0.5), (-1.0 / 3.0, 0.5)].map(|(x, y)| Point::new(x, y));
    graph.nodes[0].look_mut().outline = Some(Outline::polygon(corners));
    assert_eq!(diagram(&to_json(&graph)), graph);
}

/// The files were written by the first release, and must mean the same for good.
#[test]
fn version_1_stays_readable() {
    assert_eq!(diagram(include_str!("samples/version-1-styles.json")), diagram(SAMPLES[0].0));
    assert_eq!(diagram(include_str!("samples/version-1-labels.json")), diagram(SAMPLES[1].0));
}

#[test]
fn a_result_gives_the_previous_places() {
    let graph = diagram("a b\nb c");
    let previous = dag_io::read_previous(to_json(&graph).as_bytes(), &Default::default()).unwrap();
    let places: Vec<_> = previous.places(&diagram("c new")).collect();
    assert_eq!(places, [Some(lay_out(&graph).node(NodeId::new(2)).place()), None]);
    for text in ["digraph {}", "{}", r#"{"nodes": [{"id": "a"}]}"#] {
        let error = dag_io::read_previous(text.as_bytes(), &Default::default()).unwrap_err();
        assert!(error.to_string().contains("not an earlier drawing"), "{error}");
    }
}

#[test]
fn faults_point_at_their_value() {
    for (text, expected) in [
        (
            r#"{"nodes": ["a"], "edges": [["a", "b"]]}"#,
            "column 34: the id `b` is used but not declared",
        ),
        (r#"{"nodes": ["a", "a"]}"#, "column 17: the id `a` is declared twice"),
        (r#"{"nodes": [{"id": "a", "width": -1}]}"#, "column 33: width is `-1`"),
        (r#"{"nodes": [{"id": "a", "height": 1e999}]}"#, "column 34: height is `1e999`"),
        (r#"{"nodes": [{"id": "a", "width": NaN}]}"#, "column 33: expected value"),
        (r#"{"nodes": [{"id": "a", "style": 0}]}"#, "column 33: style is `0`"),
        (r#"{"nodes": [{"id": "a", "cluster": "c"}]}"#, "column 35: the id `c`"),
        (r#"{"nodes": [{"id": "a", "layer": 0}, "b"]}"#, "only 1 of 2 nodes have a `layer`"),
        (
            r#"[{"source": "a", "target": "b", "weight": 5000000000}]"#,
            "column 43: weight is `5000000000`",
        ),
        (r#"[["a", "b", "c"]]"#, "column 13: expected `]`"),
        (r#"[["a"]]"#, "column 2: expected an edge with a `source` and a `target`"),
        ("{\"edges\": [\n  [\"a\", \"b\"],\n]}", "line 3, column 1"),
        (r#"{"edges": [], "edges": []}"#, "the key `edges` occurs twice"),
        (r#"{"version": 2, "name": [], "nodes": []}"#, "version is `2`"),
        (r#"{"options": {"effort": "most"}, "nodes": []}"#, "unknown variant `most`"),
        (r#"{"options": {"seed": 1, "effort": 3}}"#, "column 35: `effort`: invalid type"),
        (r#"{"options": {"keep_order": "yes"}}"#, "`keep_order`: invalid type: string \"yes\""),
        (r#"{"nodes": [], "clusters": [{"id": "c", "parent": "c"}]}"#, "`c` lies within itself"),
        (
            r#"{"edges": [], "clusters": [{"id": 1, "nodes": ["a"]}, {"id": 2, "nodes": ["a"]}]}"#,
            "`a` is in both `1` and `2`",
        ),
        (r#"{"a": "b"}"#, "neither `nodes` nor `edges`"),
    ] {
        let message = refusal(text);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn unknown_keys_are_told_and_limits_stay_the_caller_s() {
    let (graph, warnings) =
        warned(r#"{"options": {"limits": {"layers": 1}}, "nodes": [{"id": "a", "widht": 3}]}"#);
    assert_eq!(warnings, "not supported, so ignored: key `limits`, key `widht`");
    assert_eq!(graph.options.limits, Default::default());
}

#[test]
fn an_aspect_is_a_number_or_a_width_and_a_height() {
    let text = |aspect: &str| format!(r#"{{"options": {{"aspect": {aspect}}}, "nodes": ["a"]}}"#);
    for aspect in ["1.5", r#""3:2""#] {
        assert_eq!(diagram(&text(aspect)).options.aspect, Some(1.5));
    }
    assert!(refusal(&text(r#""3:0""#)).contains("3:0"));
}

#[test]
fn previous_routes_go_to_the_edges_between_the_same_names() {
    let json = r#"{"version":1,"nodes":[{"id":"a","x":0,"y":0,"layer":0},{"id":"b","x":0,"y":9,"layer":1}],
        "edges":[{"source":"a","target":"b","points":[[0,1],[0,8]]},
                 {"source":"a","target":"b","points":[],"control_points":[[1,1],[1,2],[1,3],[1,8]]}]}"#;
    let edited =
        dag_io::read_str("b a\na b\na b\na b\na c\n", &Default::default()).unwrap().diagram;
    let lengths = |json: &str| {
        let previous = dag_io::read_previous(json.as_bytes(), &Default::default()).unwrap();
        let lengths =
            previous.routes(&edited).map(|route| route.map(|it| it.control_points().len()));
        lengths.collect::<Vec<_>>()
    };
    assert_eq!(lengths(json), [None, Some(2), Some(4), None, None]);
    assert_eq!(lengths(&json.replace("[1,8]", "true")), [None; 5]);
}
