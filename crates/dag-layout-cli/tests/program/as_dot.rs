//! dot's command line, and the conventions of its output.

use crate::scratch::run;
#[cfg(unix)]
use crate::scratch::{Run, Scratch};

/// The width and height in the header of an SVG.
fn svg_size(flags: &str, graph: &str) -> [u32; 2] {
    let run = run(&format!("-Tsvg {flags}"), graph);
    let header = run.text().lines().find(|line| line.starts_with("<svg width=\"")).unwrap();
    let fields: Vec<_> = header.split('"').collect();
    [fields[1], fields[3]].map(|field| field.strip_suffix("pt").unwrap().parse().unwrap())
}

#[cfg(unix)]
#[test]
fn a_link_named_dot_has_dots_version_default_format_and_statuses() {
    let scratch = Scratch::new();
    let dot = |arguments, input| Run::of(&mut scratch.linked("dot", arguments), input);
    let version =
        format!("dot - graphviz version 2.43.0 (dag-layout {})\n", env!("CARGO_PKG_VERSION"));
    dot("-V", "").assert_fails(0, &[&version]);
    assert!(dot("", "digraph { a }").text().starts_with("digraph {"));
    assert!(dot("-?", "").text().contains("-T <FORMAT>"));
    assert_eq!(dot("-Tsvg", " // nothing\n").text(), "");
    dot("", "digraph { a -> }").assert_fails(1, &["Error: standard input", "line 1"]);
    dot("", "a b").assert_fails(1, &["expected `digraph`"]);
    dot("-Z", "").assert_fails(1, &["-Z"]);
    dot("absent.gv", "").assert_fails(2, &["absent.gv"]);
    Run::of(&mut scratch.linked("neato", ""), "graph { a }").assert_fails(1, &["engine neato"]);
    assert!(run("-V", "").text().starts_with("dag-layout "));
}

#[test]
fn other_engines_and_formats_are_refused_by_name() {
    run("-Kneato -Tsvg", "graph { a }").assert_fails(1, &["engine neato"]);
    run("-Tsvg", "graph { layout=fdp; a }").assert_fails(1, &["engine `fdp`", "-Glayout=dot"]);
    run("-Tsvg -Glayout=dot", "graph { layout=fdp; a }").text();
    for format in ["ps", "json", "xdot", "svg:../x"] {
        run(&format!("-T{format}"), "graph { a }")
            .assert_fails(1, &[&format!("format {format} "), "plain"]);
    }
}

#[test]
fn attribute_flags_beat_the_top_level_only() {
    let graph = "digraph { rankdir=TB; node [shape=circle]; a; b [shape=egg];
        { node [shape=star]; c } edge [style=solid]; a -> b }";
    let plain =
        run("-T plain -Grankdir=LR -N shape=box -Estyle=dashed -Nregular -Gunknown=1", graph);
    let lines: Vec<Vec<_>> = plain.text().lines().map(|line| line.split(' ').collect()).collect();
    assert_eq!([1, 2, 3].map(|at| lines[at][8]), ["box", "egg", "star"]);
    assert_eq!(
        (lines[1][3], lines[1][4]),
        (lines[2][3], lines[1][5]),
        "a is square, and level with b"
    );
    assert!(lines[4].ends_with(&["dashed", "black"]));

    let refused = run("-Tsvg -Nwidth=1e99", "digraph { a }");
    refused.assert_fails(1, &["width"]);
    assert!(!refused.messages.contains("line"), "the value is not from the file");
}

#[test]
fn quiet_keeps_warnings_back() {
    let graph = "digraph { a [shape=blob] }";
    assert!(run("-Tsvg", graph).messages.starts_with("Warning: "));
    assert_eq!(run("-Tsvg -q", graph).messages + &run("-q2 -Kdot", graph).messages, "");
}

#[test]
fn size_ratio_rotate_and_dpi_shape_the_page() {
    let graph = "digraph { a -> b }";
    for (flags, size) in [
        ("", [64, 118]),
        ("-Gsize=9,9", [64, 118]),
        ("-Gsize=1,1", [39, 72]),
        ("-Gsize=9,2!", [78, 144]),
        ("-Gsize=9,2 -Gratio=expand", [78, 144]),
        ("-Gsize=3,2 -Gratio=fill", [216, 144]),
        ("-Grotate=90", [118, 64]),
        ("-Glandscape -Gsize=9,1", [72, 39]),
        ("-Gdpi=144", [128, 236]),
    ] {
        assert_eq!(svg_size(flags, graph), size, "{flags}");
        assert_eq!(run(&format!("-Tsvg {flags}"), graph).messages, "", "{flags}");
    }
    let [width, height] = svg_size("-Gratio=0.5", graph);
    assert!(width.abs_diff(2 * height) <= 1, "{width} by {height}");
    run("-Tsvg -Gdpi=1e9", graph).assert_fails(1, &["dpi"]);
    assert!(run("", "digraph { rotate=90; a }").messages.contains("ignored: rotate"));
}

#[cfg(feature = "png")]
#[test]
fn a_png_has_96_pixels_to_an_inch() {
    let width =
        |flags| u32::from_be_bytes(run(flags, "digraph { a }").bytes[16..20].try_into().unwrap());
    assert_eq!(["-Tpng", "-Tpng -Gdpi=72", "--to png"].map(width), [85, 64, 128]);
}

#[test]
fn names_are_quoted_only_where_needed() {
    let names = [
        "a_1",
        "naïve",
        "-2.5",
        ".5",
        r#""node""#,
        r#""3rd""#,
        r#""a b""#,
        r#""x-1""#,
        r#""""#,
        r#""1.2.3""#,
    ];
    let quoted = names.map(|name| format!("\"{}\";", name.trim_matches('"')));
    let graph = format!("digraph {{ {} }}", quoted.concat());
    let written = run("-Tdot", &graph);
    for name in names {
        assert!(written.text().contains(&format!("\n  {name} [pos=\"")), "{name}");
    }
    assert!(run("--to dot", graph).text().contains("\"a_1\" [pos="));
}

#[test]
fn plain_has_a_line_for_each_part_whatever_its_text() {
    let graph = "digraph { \"a\nstop\" [label=\"say \\\"hi\\\"\\nnode\"]; b [label=<<b>x</b> y>, shape=box, style=filled, \
        fillcolor=red]; \"a\nstop\" -> b [arrowhead=none] }";
    let plain = run("-Tplain -Nwidth=2 -Nheight=1", graph);
    let expected = r#"graph 1 2 2.5
node "a\nstop" 1 2 2 1 "say \"hi\"\nnode" solid ellipse black lightgrey
node b 1 0.5 2 1 "x y" filled box black #ff0000
edge "a\nstop" b 4 1 1.5 1 1.3333 1 1.1667 1 1 solid black
stop
"#;
    assert_eq!(plain.text(), expected);
    assert_eq!(run("--to plain", graph).text(), run("-Tplain", graph).text());
}

#[test]
fn a_link_has_its_label_as_tooltip_and_doxygens_forms_are_kept() {
    let graph = r#"digraph { a [URL="$a.html#x", label=Text]; b [URL="\ref ns::B"]; c [URL="javascript:x"] }"#;
    let svg = run("-Tsvg", graph);
    assert!(svg.text().contains(r#"<a xlink:href="$a.html#x" xlink:title="Text">"#));
    assert!(
        svg.text().contains(r#"xlink:href="\ref ns::B""#) && !svg.text().contains("javascript")
    );
}

#[test]
fn a_title_without_words_gets_dots_room() {
    let title = r#"<<TABLE FIXEDSIZE="TRUE" WIDTH="40" HEIGHT="12"><TR><TD></TD></TR></TABLE>>"#;
    let graph = format!("digraph {{ subgraph cluster {{ label={title}; a }} }}");
    assert!(run("-Tplain", graph).text().starts_with("graph 1 0.9722 1\n"));
}
