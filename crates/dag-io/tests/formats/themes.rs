use dag_io::diagram::{Color, Fill, Label, Shape};
use dag_io::{Diagram, Theme};
use dag_layout::graph::internal::Rng;

use crate::{SAMPLES, diagram, node, read_with, to_json};

fn themed(text: &str, theme: Theme) -> Diagram {
    read_with(text, |options| options.theme = theme).unwrap().diagram
}

fn solid(fill: &Option<Fill>) -> Option<Color> {
    let Some(Fill::Solid(color)) = fill else { return None };
    Some(*color)
}

/// By the definition in the Web Content Accessibility Guidelines.
fn contrast(a: Color, b: Color) -> f64 {
    let [a, b] = [a, b].map(|Color { red, green, blue, .. }| {
        let [red, green, blue] = [red, green, blue].map(|byte| match f64::from(byte) / 255.0 {
            dark @ ..=0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    });
    a.max(b) / a.min(b)
}

#[test]
fn each_format_has_its_usual_theme() {
    for (text, format) in SAMPLES {
        let is_light = matches!(format, dag_io::Format::Mermaid | dag_io::Format::Edges);
        let usual = if is_light { Theme::Light } else { Theme::Plain };
        assert_eq!(themed(text, Theme::ByFormat), themed(text, usual));
        for theme in [Theme::Light, Theme::Dark] {
            let graph = themed(text, theme);
            assert_ne!(graph, themed(text, Theme::Plain));
            assert_eq!(read_with(&to_json(&graph), |_| {}).unwrap().diagram, graph);
        }
    }
    assert_eq!(diagram("a b").nodes[0].look, Default::default());
}

#[test]
fn the_file_wins_even_where_it_names_a_default() {
    for text in [
        "digraph { a [shape=ellipse, color=black, style=filled, fillcolor=white, fontcolor=gray90]; b }",
        r##"{"nodes": [{"id": "a", "style": {"shape": "ellipse", "pen": {"color": "#000"}, "fill": {"solid": "#fff"},
             "font": {"color": "#e5e5e5"}}}, "b"]}"##,
        "graph TD\na(-a-)\nb\nstyle a stroke:black,fill:white,color:#e5e5e5",
    ] {
        let graph = themed(text, Theme::Dark);
        let (own, usual) = (&node(&graph, "a").look, &node(&graph, "b").look);
        assert_eq!(
            (own.shape, own.pen.color, solid(&own.fill)),
            (Shape::Ellipse, Color::BLACK, Some(Color::WHITE))
        );
        assert_eq!(own.font.color, Color::rgb(229, 229, 229));
        assert!(usual.shape == Shape::Box && usual.rounded && usual.fill.is_some(), "{text}");
    }
}

#[test]
fn nodes_in_a_dark_subgraph_get_a_light_fill() {
    let graph = themed(
        "graph TD\nsubgraph s[Shed]\na --> b\nend\nstyle s fill:#121,color:#fff",
        Theme::Light,
    );
    let look = &graph.nodes[0].look;
    assert!(
        contrast(solid(&look.fill).unwrap(), Color::WHITE) < 1.3
            && contrast(look.font.color, Color::WHITE) > 10.0
    );
    assert!(contrast(graph.edges[0].look.pen.color, Color::rgb(17, 34, 17)) > 4.5);
}

#[test]
fn text_is_readable_whichever_colour_the_file_chooses() {
    let mut rng = Rng::new(1);
    for round in 0..400 {
        let color = Color::rgb(rng.below(256) as u8, rng.below(256) as u8, rng.below(256) as u8);
        let choice = [
            format!("bgcolor=\"{color}\""),
            format!("node [style=filled, fillcolor=\"{color}\"]"),
            format!("subgraph cluster {{ bgcolor=\"{color}\" }}"),
            format!(
                "fontcolor=\"{color}\"; node [fontcolor=\"{color}\"]; edge [fontcolor=\"{color}\"]"
            ),
        ];
        let text = format!(
            "digraph {{ {}; label=all; subgraph cluster {{ label=some; a [xlabel=x]; b [shape=plaintext] }}
             a -> b [label=within]; a -> c [label=out] }}",
            choice[round % 4]
        );
        let graph = themed(&text, [Theme::Light, Theme::Dark][round / 4 % 2]);
        let canvas = solid(&graph.canvas.background).unwrap();
        let inside = solid(&graph.clusters[0].fill).unwrap();
        let mut pairs =
            vec![(graph.canvas.font.color, canvas), (graph.clusters[0].font.color, inside)];
        for node in &graph.nodes {
            let behind = if node.cluster.is_some() { inside } else { canvas };
            pairs.push((node.look.font.color, solid(&node.look.fill).unwrap_or(behind)));
            pairs.extend(node.details().outer_label.iter().map(|label| match label {
                Label::Lines(lines) => {
                    (lines[0].runs[0].style.as_ref().unwrap().color.unwrap(), behind)
                }
                _ => (node.look.font.color, behind),
            }));
        }
        for (index, ground) in [(0, inside), (1, inside), (1, canvas)] {
            let look = &graph.edges[index].look;
            pairs.push((look.font.color, look.label_fill.unwrap_or(ground)));
        }
        assert!(
            pairs.iter().all(|&(text, ground)| contrast(text, ground) > 2.9),
            "{text}: {pairs:?}"
        );
    }
}

#[test]
fn a_light_cell_gets_dark_text_in_the_dark_theme() {
    let text =
        r#"digraph { a [label=<<table><tr><td bgcolor="white">x</td><td>y</td></tr></table>>] }"#;
    let graph = themed(text, Theme::Dark);
    let Some(Label::Table(table)) = graph.nodes[0].label.as_deref() else { panic!("no table") };
    let Label::Lines(lines) = &table.rows[0].cells[0].label else { panic!("no colour of its own") };
    assert!(contrast(lines[0].runs[0].style.as_ref().unwrap().color.unwrap(), Color::WHITE) > 4.5);
    assert_eq!(table.rows[0].cells[1].label, "y".into());
}
