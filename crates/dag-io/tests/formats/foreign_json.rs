use dag_layout::{Direction, Size};

use crate::{diagram, home, node, plain, refusal, shown, structure, warned};

#[test]
fn each_tool_s_form_gives_the_same_graph() {
    for text in [
        r#"{"a": ["b"], "b": ["c"]}"#,
        r#"{"a": {"deps": ["b"], "run": "x"}, "b": {"dependencies": {"c": "^1"}}, "c": null}"#,
        r#"{"a": {"b": {}}, "b": {"c": {"weight": 1}}}"#,
        r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}"#,
        r#"{"nodes": [{"id": "a", "index": 0}, {"id": "b"}, {"id": "c"}], "links": [{"source": {"id": "a"}, "target": "b"}, {"source": 1, "target": 2}]}"#,
        r#"{"directed": false, "multigraph": false, "graph": [], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}]]}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
            "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}"#,
        r#"[{"group": "nodes", "data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}},
            {"data": {"id": "c"}}, {"data": {"source": "b", "target": "c"}}]"#,
        r#"{"nodes": [{"v": "a"}, {"v": "b"}, {"v": "c"}], "edges": [{"v": "a", "w": "b"}, {"v": "b", "w": "c"}]}"#,
        r#"{"id": "r", "children": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "edges": [{"id": "e", "sources": ["a"], "targets": ["b"]}, {"source": "b", "target": "c"}]}"#,
        r#"{"name": "a", "children": [{"name": "b", "children": [{"name": "c"}]}]}"#,
        r#"[{"id": "a", "parentId": ""}, {"id": "b", "parentId": "a"}, {"id": "c", "parent": "b"}]"#,
        r#"{"nodes": [{"id": "a", "parent": "a"}, {"id": "b", "parent": "a"}, "c"], "edges": [["a", "b"], ["b", "c"]]}"#,
    ] {
        assert_eq!(structure(&diagram(text)), "a b c | a>b b>c", "{text}");
    }
}

#[test]
fn labels_sizes_and_parents_come_along() {
    for text in [
        r#"{"nodes": [{"id": 1, "name": "Box"}, {"id": 2, "name": "Lid", "parent": 1, "width": 90, "height": 30}, {"id": 3}],
            "links": [{"source": 2, "target": 3, "label": "on"}]}"#,
        r#"{"nodes": [{"id": "1", "type": "group", "data": {"label": "Box"}},
            {"id": "2", "data": {"label": "Lid"}, "parentId": "1", "position": {"x": 0, "y": 0}, "style": {"width": 90, "height": 30}},
            {"id": "3"}], "edges": [{"id": "e", "source": "2", "target": "3", "label": "on"}]}"#,
        r#"{"options": {"directed": true, "multigraph": false, "compound": true},
            "nodes": [{"v": "1", "value": "Box"}, {"v": "2", "parent": "1", "value": {"label": "Lid", "width": 90, "height": 30}}, {"v": "3"}],
            "edges": [{"v": "2", "w": "3", "value": {"label": "on"}}]}"#,
        r#"{"children": [{"id": "1", "labels": [{"text": "Box"}], "children": [{"id": "2", "width": 90, "height": 30, "labels": [{"text": "Lid"}]}]},
            {"id": "3"}], "edges": [{"sources": ["2"], "targets": ["3"], "labels": [{"text": "on"}]}]}"#,
    ] {
        let graph = diagram(text);
        assert_eq!(
            (structure(&graph), shown(&graph).join(" ")),
            ("2 3 | 2>3".into(), "Lid 3".into()),
            "{text}"
        );
        assert_eq!(
            (home(&graph, "2").as_str(), &graph.clusters[0].label),
            ("1", &Some("Box".into()))
        );
        assert_eq!(
            (node(&graph, "2").look.min_size, &graph.edges[0].label),
            (Some(Size::new(90.0, 30.0)), &plain("on"))
        );
    }
}

#[test]
fn ports_stand_for_their_nodes() {
    let graph = diagram(include_str!("samples/elk.json"));
    assert_eq!(structure(&graph), "dig pour frame roof | dig>pour pour>frame pour>roof");
    assert_eq!(graph.options.direction, Direction::LeftToRight);
}

#[test]
fn ids_may_be_tuples_and_names_may_repeat() {
    let grid = r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}"#;
    assert_eq!(structure(&diagram(grid)), "(0, 0) (0, 1) | (0, 0)>(0, 1)");
    assert_eq!(shown(&diagram(r#"{"name": "x", "children": [{"name": "x"}]}"#)), ["x", "x"]);
}

#[test]
fn a_foreign_style_is_a_warning() {
    for (members, warning) in [
        (r#""color": "tab:red""#, "color `tab:red`"),
        (r#""shape": "dot""#, "shape `dot`"),
        (r#""style": {"fill": "red", "strokeWidth": 2}"#, "style `fill`, style `strokeWidth`"),
        (r#""style": "filled""#, "style `filled`"),
    ] {
        let (_, warnings) = warned(&format!(r#"{{"nodes": [{{"id": "a", {members}}}]}}"#));
        assert_eq!(warnings, format!("not supported, so ignored: {warning}"));
        refusal(&format!(r#"{{"version": 1, "nodes": [{{"id": "a", {members}}}]}}"#));
    }
    let signed =
        r#"{"links": [{"source": "a", "target": "b", "weight": -2, "style": {"stroke": "red"}}]}"#;
    assert_eq!(
        warned(signed).1,
        "negative weights count as 1\nnot supported, so ignored: style `stroke`"
    );
}

#[test]
fn our_own_form_stays_strict_and_other_data_is_no_graph() {
    for (text, expected) in [
        (
            r#"{"nodes": [{"id": "a", "style": {"shape": "box", "rouded": true}}]}"#,
            "unknown field `rouded`",
        ),
        (r#"{"nodes": ["a", "b"], "edges": [{"source": 0, "target": 1}]}"#, "the id `0`"),
        (r#"{"nodes": [{"label": "a"}]}"#, "a node with an `id`"),
        (r#"{"edges": [{"source": "a", "target": "b", "weight": -1}]}"#, "weight is `-1`"),
        (
            r#"{"nodes": [{"id": "a", "parent": "b"}, {"id": "b", "parent": "a"}], "edges": []}"#,
            "within itself",
        ),
        (r#"{"server": {"port": 80}}"#, "neither `nodes` nor `edges`"),
        (
            r#"{"name": "x", "version": "1.0.0", "dependencies": {"a": "1"}}"#,
            "neither `nodes` nor `edges`",
        ),
    ] {
        let message = refusal(text);
        assert!(message.contains(expected), "{message}");
    }
}
