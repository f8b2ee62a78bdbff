use dag_io::diagram::{Color, Dash, Fill, Label};
use dag_layout::Direction;

use crate::{SAMPLES, diagram, home, node, plain, read_with, refusal, shown, structure, warned};

fn chart(body: &str) -> dag_io::Diagram {
    diagram(&format!("flowchart TD\n{body}"))
}

#[test]
fn the_sample_means_what_it_says() {
    let graph = diagram(SAMPLES[2].0);
    assert_eq!(
        structure(&graph),
        "start check pack notes fix store eu us site done | start>check check>pack check>notes \
         check>fix fix>check pack>store eu>us notes>site store>eu us>done"
    );
    assert_eq!(
        (graph.options.direction, &graph.canvas.label),
        (Direction::LeftToRight, &Some("Release".into()))
    );
    assert_eq!(["pack", "eu", "done"].map(|name| home(&graph, name)), ["ship", "mirrors<ship", ""]);
    assert_eq!(graph.clusters[0].label, Some("Ship it".into()));
    assert_eq!(graph.clusters[0].fill, Some(Fill::Solid(Color::rgb(238, 238, 255))));
    let done = node(&graph, "done");
    assert_eq!(done.label, plain("Done\n\"at last\""));
    assert_eq!(
        (done.look.pen.color, done.look.pen.width, done.look.rounded),
        (Color::rgb(0, 100, 0), 2.0, true)
    );
    assert_eq!(node(&graph, "us").look.fill, done.look.fill);
    assert_eq!(node(&graph, "site").details().annotation.target.as_deref(), Some("_blank"));
    assert_eq!(graph.edges[0].look.pen.color, Color::rgb(255, 0, 0));
    assert_eq!(graph.clusters[graph.edges[8].details().target.cluster.unwrap()].name, "mirrors");
    assert!(graph.edges[9].look.invisible);
}

#[test]
fn brackets_give_shapes() {
    for (written, shape) in [
        ("[t]", "box"),
        ("(t)", "box"),
        ("([t])", "stadium"),
        ("[[t]]", "subroutine"),
        ("[(t)]", "cylinder"),
        ("((t))", "circle"),
        ("(((t)))", "doublecircle"),
        (">t]", "flag"),
        ("{t}", "diamond"),
        ("{{ t }}", "hexagon"),
        ("[/t/]", "parallelogram"),
        (r"[\t\]", "polygon"),
        (r"[/t\]", "trapezium"),
        (r#"[\"t"/]"#, "invtrapezium"),
        ("@{shape: db, label: t}", "cylinder"),
    ] {
        let graph = chart(&format!("a{written}"));
        assert_eq!(
            (graph.nodes[0].look.shape.name(), &graph.nodes[0].label),
            (shape, &plain("t")),
            "{written}"
        );
    }
}

#[test]
fn links_have_tips_lengths_and_text() {
    for (written, expected) in [
        ("-->", "none normal 1"),
        ("---", "none none 1"),
        ("---->", "none normal 3"),
        ("----", "none none 2"),
        ("-.->", "none normal 1 dashed"),
        ("-..-", "none none 2 dashed"),
        ("===>", "none normal 2 thick"),
        ("<-->", "normal normal 1"),
        (" o--o ", "dot dot 1"),
        ("--x ", "none tee 1"),
        (" e1@-->", "none normal 1"),
        ("-->|t|", "none normal 1 t"),
        ("--> |\"t\"| ", "none normal 1 t"),
        ("--t-->", "none normal 1 t"),
        ("-- \"t\" ---", "none none 1 t"),
        ("-. t ..->", "none normal 2 dashed t"),
        ("== t ==>", "none normal 1 thick t"),
        ("-.t-.->", "none normal 1 dashed t"),
        ("\n  -->\n", "none normal 1"),
    ] {
        let graph = chart(&format!("a{written}b"));
        assert_eq!(structure(&graph), "a b | a>b", "{written}");
        let (edge, look) = (&graph.edges[0], &graph.edges[0].look);
        let mut found = format!("{} {} {}", look.source_arrow, look.target_arrow, edge.min_span);
        let traits = [
            (" dashed", look.pen.dash == Dash::Dashed),
            (" thick", look.pen.width > 1.0),
            (" t", edge.label == plain("t")),
        ];
        found.extend(traits.iter().filter(|(_, has)| *has).map(|(word, _)| *word));
        assert_eq!(found, expected, "{written}");
    }
}

#[test]
fn names_and_statements_are_told_apart() {
    assert_eq!(
        structure(&diagram("graph LR;a-1-->b.c;class --> end2;Größe")),
        "a-1 b.c class end2 Größe | a-1>b.c class>end2"
    );
    assert_eq!(structure(&chart("a & b --> c & d %% four")), "a b c d | a>c a>d b>c b>d");
    assert_eq!(structure(&chart("accTitle: x; y\naccDescr {\n z\n}\na")), "a |");
    let graph = chart(
        "subgraph two words\n a\nend\nsubgraph empty[Nothing]\nend\nsubgraph outer\n empty\nend",
    );
    assert_eq!(["a", "empty"].map(|name| home(&graph, name)), ["subGraph0", "outer"]);
    assert_eq!(node(&graph, "empty").label, plain("Nothing"));
}

#[test]
fn text_stays_text() {
    for (written, shown) in [
        ("Vec<String> a < b", "Vec<String> a < b"),
        ("<script>x</script>", "<script>x</script>"),
        ("f(x) [y]; C# R&D", "f(x) [y]; C# R&D"),
        ("#9829; #amp; &lt; &#65;", "♥ & < A"),
        ("a<br/>b<BR>c\\nd", "a\nb\nc\nd"),
        ("`a_b_c * d\n   e`", "a_b_c * d\ne"),
    ] {
        assert_eq!(chart(&format!("a[\"{written}\"]")).nodes[0].label, plain(shown));
    }
    let Some(Label::Lines(lines)) = chart("a[\"`**b** _i_`\"]").nodes[0].label.as_deref().cloned()
    else {
        panic!()
    };
    let styles =
        lines[0].runs.iter().map(|run| run.style.as_ref().map(|style| (style.bold, style.italic)));
    assert!(styles.eq([Some((true, false)), None, Some((false, true))]));
}

#[test]
fn a_chart_is_found_in_markdown() {
    let page = "# Notes\n\n```rust\nfn f() {}\n```\n\n```mermaid\npie\n```\n  ~~~~Mermaid\n  graph TD\n  a --> b\n  ~~~~\nBye";
    assert_eq!(structure(&diagram(page)), "a b | a>b");
    let two = format!("{page}\n```dot\ndigraph {{ c }}\n```");
    assert!(warned(&two).1.contains("2 graphs"));
    assert_eq!(structure(&read_with(&two, |o| o.graph = Some(2)).unwrap().diagram), "c |");
    assert!(refusal(&page.replace("a --> b", "a --> ]")).starts_with("line 12, column 9"));
}

#[test]
fn faults_and_gaps_are_named() {
    for (text, expected) in [
        (
            "graph TD\na -> b",
            "line 2, column 3: expected a link such as `-->`, or the end of the line, found `-> b`",
        ),
        ("graph TD\na -->", "line 2, column 6: expected a node, found the end of the input"),
        ("graph TD\na[text", "line 2, column 2: this bracket is not closed"),
        ("graph TD\nsubgraph s\na", "line 2, column 10: this subgraph has no `end`"),
        ("graph TD\nend", "line 2, column 1: this `end` closes no subgraph"),
        ("graph TD\nlinkStyle 0 stroke:red", "line 2, column 1: linkStyle is `0`"),
        ("flowchart UP\na --> b", "line 1, column 11: expected TB, TD, BT, LR or RL"),
        ("sequenceDiagram\nA->>B: hi", "line 1, column 1: only Mermaid's flowcharts can be drawn"),
    ] {
        let message = refusal(text);
        assert!(message.starts_with(expected), "{message}");
    }
    let (_, warnings) = warned(
        "%%{init: {}}%%\ngraph TD\nsubgraph s\ndirection LR\na[fa:fa-car Car]\nend\nclick a call f()",
    );
    assert_eq!(warnings, "not supported, so ignored: icons, click callbacks, configuration");
}

#[test]
fn ids_follow_mermaid_s_rule() {
    for (body, expected) in [
        ("R&D --> x & y", "R&D x y | R&D>x R&D>y"),
        (
            ":app --> :core:data\nstd::vec --> :app",
            ":app :core:data std::vec | :app>:core:data std::vec>:app",
        ),
        ("x --> 75%\nx --> y,z\nstyle y,z fill:red", "x 75% y,z | x>75% x>y,z"),
        ("a- --> -b\nodd->text]", "a- -b odd- | a->-b"),
        ("x --> y\nL_x_y_0@{ animate: true }", "x y | x>y"),
    ] {
        assert_eq!(structure(&warned(&format!("flowchart TD\n{body}")).0), expected);
    }
    assert!(refusal("graph TD\na->b").contains("expected a link"));
}

#[test]
fn a_title_with_white_space_is_no_id() {
    let floor =
        |name, node| format!("subgraph {name}\nsubgraph \"Guest room\"\n{node}\nend\nend\n");
    let graph =
        chart(&format!("{}{}style subGraph2 fill:pink", floor("Up", "a"), floor("Down", "b")));
    assert_eq!(["a", "b"].map(|name| home(&graph, name)), ["subGraph0<Up", "subGraph2<Down"]);
    let filled = graph.clusters.iter().filter(|cluster| cluster.fill.is_some());
    assert!(graph.nodes.len() == 2 && filled.map(|cluster| &cluster.name).eq(["subGraph2"]));

    let blank = chart("subgraph \" \"\na\nend\nsubgraph \" \"\nb\nend");
    assert!(
        blank.clusters.len() == 2 && blank.clusters.iter().all(|cluster| cluster.label.is_none())
    );
}

#[test]
fn a_node_belongs_to_the_first_subgraph_that_ends() {
    let graph = chart("subgraph A\na\nsubgraph B\nb\nend\nsubgraph C\na & b\nend\nend");
    assert_eq!(["a", "b"].map(|name| home(&graph, name)), ["C<A", "B<A"]);
}

#[test]
fn text_breaks_at_lines_tags_and_its_greatest_width() {
    for (written, expected) in [
        ("[dry</br>sand]", "dry/sand"),
        ("[\"<div>dry</div><div>sand</div>\"]", "dry/sand"),
        ("[\"<h2>Sand</h2>dry<hr/>fine\"]", "Sand/dry/fine"),
        ("[\"<ul><li>x</li><li>y</li></ul><ol><li>z</ol>\"]", "• x/• y/1. z"),
        ("[sift the\n  %% aside\n  sand]", "sift the/sand"),
        ("[\"sift\" it]", "sift it"),
        ("@{\n  label: |\n    x\n    y\n}", "x/y"),
        (
            "[Mix the sand with the lime until it is even]",
            "Mix the sand with the/lime until it is even",
        ),
        (
            "[one_word_that_is_far_longer_than_any_line_may_be]",
            "one_word_that_is_far_longer_than_any_line_may_be",
        ),
    ] {
        assert_eq!(shown(&chart(&format!("a{written}"))), [expected]);
    }
    assert_eq!(chart("a -->|wait\n  long| b").edges[0].label, plain("wait\nlong"));
    assert!(
        refusal("graph TD\na[open\nb[shut]")
            .contains("line 2, column 2: this bracket is not closed")
    );
    let linked = chart("a[\"<a href='guide.html'>Guide</a>\"]");
    assert_eq!(linked.nodes[0].details().annotation.url.as_deref(), Some("guide.html"));
}

#[test]
fn named_shapes_may_follow_a_label() {
    for (name, shape, text) in
        [("cyl", "cylinder", "t"), ("docs", "documents", "t"), ("fork", "box", "")]
    {
        let graph = chart(&format!("a[\"t\"]:::k@{{ shape: {name} }} --> b"));
        assert_eq!(
            (graph.nodes[0].look.shape.name(), &graph.nodes[0].label),
            (shape, &plain(text))
        );
    }
}

#[test]
fn the_class_node_is_every_node_s_and_direction_only_a_subgraph_s() {
    let graph = diagram("flowchart LR\ndirection TB\na --> b\nclassDef node fill:red,opacity:0.2");
    let faded = Some(Fill::Solid(Color { alpha: 51, ..Color::rgb(255, 0, 0) }));
    assert!(graph.nodes.iter().all(|node| node.look.fill == faded));
    assert_eq!(graph.options.direction, Direction::LeftToRight);
}
