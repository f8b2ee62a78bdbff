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
