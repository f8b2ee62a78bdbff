use std::io;

use dag_io::diagram::Diagram;
use dag_io::{JsonOptions, WriteError, write_dot, write_json};
use dag_layout::{ClusterId, NodeId};
use serde_json::{Value, json};

use crate::{SAMPLES, diagram, home, lay_out, structure, to_json, warned};

fn to_dot(diagram: &Diagram) -> String {
    let mut dot = Vec::new();
    write_dot(&mut dot, diagram, &lay_out(diagram)).unwrap();
    String::from_utf8(dot).unwrap()
}

#[test]
fn a_plain_graph_has_a_short_form() {
    let mut graph = diagram("a b");
    graph.options.edge_style = dag_layout::EdgeStyle::Polyline;
    insta::assert_snapshot!("plain_json", to_json(&graph));
    insta::assert_snapshot!("plain_dot", to_dot(&graph));
}

#[test]
fn json_has_boxes_for_labels_and_all_members_of_clusters() {
    let graph = diagram(SAMPLES[0].0);
    let mut options = JsonOptions::default();
    (options.layout_ms, options.timings) =
        (Some(0.125), vec![("read".into(), 1.5), ("order".into(), 2.0)]);
    let mut bytes = Vec::new();
    write_json(&mut bytes, &graph, &lay_out(&graph), &options).unwrap();
    let result: Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!(result["clusters"][0]["nodes"], json!(["lex", "parse", "types", "borrows"]));
    let label = &result["edges"][0]["label"];
    assert_eq!((&label["text"], &label["width"]), (&json!("tokens"), &json!(20)));
    assert_eq!(
        (&result["layout_ms"], &result["timings"]),
        (&json!(0.125), &json!({"read": 1.5, "order": 2.0}))
    );
}

#[test]
fn dot_keeps_structure_labels_and_colours() {
    for (text, _) in SAMPLES {
        let graph = diagram(text);
        let again = warned(&to_dot(&graph)).0;
        assert_eq!(structure(&again), structure(&graph));
        assert_eq!(
            (again.clusters.len(), again.options.direction),
            (graph.clusters.len(), graph.options.direction)
        );
        for (old, new) in graph.nodes.iter().zip(&again.nodes) {
            assert_eq!(
                (&new.label, &new.look.fill, new.look.pen),
                (&old.label, &old.look.fill, old.look.pen)
            );
            assert_eq!(
                home(&again, &old.name).matches('<').count(),
                home(&graph, &old.name).matches('<').count()
            );
        }
        for (old, new) in graph.edges.iter().zip(&again.edges) {
            assert_eq!(
                (new.weight, new.min_span, new.ranking),
                (old.weight, old.min_span, old.ranking)
            );
            assert_eq!(
                (&new.look.source_arrow, &new.look.target_arrow),
                (&old.look.source_arrow, &old.look.target_arrow)
            );
            assert_eq!(new.details().target.field, old.details().target.field);
        }
    }
}

#[test]
fn aspect_merging_groups_and_ranks_in_clusters_survive_json_and_dot() {
    let graph = diagram(
        "digraph { ratio=0.5; concentrate=true; a -> c [samehead=x]; b -> c [samehead=x, sametail=y]
           subgraph cluster { { rank=source; a } { rank=max; c } b } }",
    );
    assert_eq!((graph.options.aspect, graph.options.merge_edges), (Some(2.0), true));
    let groups = |diagram: &Diagram| {
        let ends = diagram
            .edges
            .iter()
            .flat_map(|it| [it.details().source.group, it.details().target.group]);
        ends.map(|group| group.map(|it| Some(it) == diagram.edges[0].details().target.group))
            .collect::<Vec<_>>()
    };
    assert_eq!(groups(&graph), [None, Some(true), Some(false), Some(true)]);
    for again in [to_json(&graph), to_dot(&graph)].map(|text| diagram(&text)) {
        assert_eq!((&again.options, &again.constraints), (&graph.options, &graph.constraints));
        assert_eq!(groups(&again), groups(&graph));
    }
}

#[test]
fn any_name_shows_as_it_is_in_dot() {
    let long = "\\\"é".repeat(9_000);
    for name in ["node", "a\"]; b", "ends\\", "\\N &amp; \\\"", "two\nlines\\\n", &long] {
        let mut graph = Diagram::default();
        graph.add_node(dag_io::diagram::Node::new(name));
        let [node] = &diagram(&to_dot(&graph)).nodes[..] else { panic!("{name}") };
        assert_eq!(node.label.as_deref().cloned().unwrap_or((*node.name).into()), name.into());
    }
}

#[test]
fn a_wrong_layout_or_a_failing_writer_is_an_error() {
    let graph = diagram("a b");
    let layout = lay_out(&graph);
    let (mut stray_end, mut stray_cluster) = (graph.clone(), graph.clone());
    stray_end.edges[0].target = NodeId::new(2);
    stray_cluster.nodes[0].cluster = Some(ClusterId::new(0));
    for other in [diagram("a b\nb c"), stray_end, stray_cluster] {
        assert!(matches!(write_dot(io::sink(), &other, &layout), Err(WriteError::Mismatch)));
        assert!(matches!(
            write_json(io::sink(), &other, &layout, &Default::default()),
            Err(WriteError::Mismatch)
        ));
    }
    assert!(matches!(write_dot(&mut [0; 9][..], &graph, &layout), Err(WriteError::Io(_))));
}
