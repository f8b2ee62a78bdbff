use dag_io::diagram::{Arrow, Color, Fill};
use dag_layout::Size;

use crate::{SAMPLES, diagram, home, node, plain, read_with, refusal, structure, warned};

fn document(graph: &str) -> String {
    format!("<graphml><graph>{graph}</graph></graphml>")
}

#[test]
fn data_defaults_and_nested_graphs_are_read() {
    let graph = diagram(SAMPLES[3].0);
    assert_eq!(structure(&graph), "ore melt roll sell | ore>melt melt>roll roll>sell");
    assert_eq!((home(&graph, "roll").as_str(), home(&graph, "sell").as_str()), ("mill", ""));
    assert_eq!(node(&graph, "ore").label, plain("Größe & Ore"));
    let roll = node(&graph, "roll");
    assert_eq!((&roll.label, roll.look.rounded), (&plain("Roll"), true));
    assert_eq!(roll.look.min_size, Some(Size::new(80.0, 30.0)));
    assert_eq!(roll.look.fill, Some(Fill::Solid(Color::rgb(255, 204, 0))));
    assert!(graph.edges.iter().map(|edge| edge.weight).eq([5, 2, 2]));
    assert_eq!(graph.edges[0].label, plain("<hot>"));
    assert_eq!(graph.edges[1].look.target_arrow, Arrow::default());
    assert!(graph.edges[2].details().source.cluster.is_some());
}

#[test]
fn faults_are_named() {
    for (text, expected) in [
        (
            document(r#"<node id="a"/><edge source="a" target="b"/>"#),
            "column 31: the id `b` is used but not declared",
        ),
        (document(r#"<node id="a"/><node id="a"/>"#), "the id `a` is declared twice"),
        (document("<node/>"), "this `node` has no `id`"),
        (
            document(
                r#"<node id="a"><data key="width">NaN</data><data key="height">9</data></node>"#,
            ),
            "width is `NaN`",
        ),
        (document(r#"<node id="a">"#), "`</node>`"),
        (document("&unknown;"), "unknown entity `&unknown;`"),
        ("<graphml><graph>".into(), "expected a closing tag"),
        ("<graphml/>".into(), "no `graph`"),
        ("<?xml version=\"1.0\"?><svg/>".into(), "its root is `svg`"),
    ] {
        let message = refusal(&text);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn entities_are_never_expanded() {
    for declaration in
        [r#"<!ENTITY a "ha"><!ENTITY b "&a;&a;">"#, r#"<!ENTITY b SYSTEM "secret.txt">"#]
    {
        let text = format!("<!DOCTYPE graphml [{declaration}]>{}", document(r#"<node id="&b;"/>"#));
        assert!(refusal(&text).contains("never expanded"));
    }
    let harmless =
        format!("<!DOCTYPE graphml SYSTEM \"graphml.dtd\">{}", document(r#"<node id="&#97;"/>"#));
    assert_eq!(structure(&diagram(&harmless)), "a |");
}

#[test]
fn what_is_left_out_is_told() {
    assert_eq!(warned(&document("<hyperedge/>")).1, "not supported, so ignored: <hyperedge>");
    let two = document(r#"<node id="a"/></graph><graph><node id="b"/>"#);
    assert!(warned(&two).1.contains("2 graphs"));
    assert_eq!(structure(&read_with(&two, |o| o.graph = Some(2)).unwrap().diagram), "b |");
}

#[test]
fn keys_count_wherever_they_stand() {
    let key = |name: &str| format!(r#"<key id="k" for="node" attr.name="{name}"/>"#);
    let node = r#"<node id="n"><data key="k">Pump</data></node>"#;
    for text in [
        format!("<graphml><graph>{}{node}</graph></graphml>", key("name")),
        format!("<graphml><graph>{node}</graph>{}</graphml>", key("_nx_name")),
        format!(
            r#"<graphml>{}<key id="k" for="edge" attr.name="weight"/><graph>{node}</graph></graphml>"#,
            key("label")
        ),
        document(
            r#"<node id="n"><data key="name">Pump</data><data key="text">Long notes</data></node>"#,
        ),
    ] {
        assert_eq!(crate::shown(&diagram(&text)), ["Pump"], "{text}");
    }
}

#[test]
fn the_graphics_of_yed_and_gephi_are_read() {
    use dag_io::diagram::{Color, Fill, Shape};
    let graph = diagram(include_str!("samples/yed.graphml"));
    assert_eq!(crate::shown(&graph), ["Dry?", "Site/log", ""]);
    assert!(graph.nodes.iter().map(|node| node.look.shape).eq([
        Shape::Diamond,
        Shape::Cylinder,
        Shape::Ellipse
    ]));
    let font = &graph.nodes[0].look.font;
    assert_eq!((font.color, font.size, font.bold), (Color::WHITE, 12.0, true));

    let parts = r#"<node id="n"><data key="r">0</data><data key="g">128</data><data key="b">9</data></node>"#;
    assert_eq!(
        diagram(&document(parts)).nodes[0].look.fill,
        Some(Fill::Solid(Color::rgb(0, 128, 9)))
    );
}

#[test]
fn data_that_is_no_size_or_weight_gets_a_warning() {
    let (graph, warnings) = warned(&document(
        r#"<node id="n"><data key="height">4807</data></node>
           <edge source="n" target="n"><data key="weight">-0.7</data></edge>"#,
    ));
    assert_eq!((graph.nodes[0].look.min_size, graph.edges[0].weight), (None, 1));
    assert!(
        warnings.contains("negative weights") && warnings.contains("without the other"),
        "{warnings}"
    );
}
