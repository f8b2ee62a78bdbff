//! DOT that must come out as Graphviz draws it.

use dag_layout::diagram::{Align, Label};
use dag_layout::{Direction, EdgeStyle, Outline};

use crate::picture::Picture;
use crate::scratch::{of_node, run};

/// The sizes of all texts in an SVG.
fn font_sizes(svg: &str) -> Vec<f64> {
    let size = |tag: &str| tag.split_once("font-size=\"")?.1.split('"').next()?.parse().ok();
    svg.split("<text").skip(1).map(|tag| size(tag).unwrap_or(14.0)).collect()
}

#[test]
fn a_fixed_shape_leaves_its_text_whole_and_gives_it_room() {
    let text = r#"digraph { a [shape=circle, fixedsize=shape, width=0.2, label="wider than it"]
        b [shape=plaintext, fixedsize=true, width=0, height=0, label="no size at all"]; a -> b }"#;
    let svg = run("", text);
    assert_eq!(font_sizes(svg.text()), [14.0, 14.0]);
    assert!(svg.text().contains(r#"rx="7.2" ry="7.2""#));
    assert!(of_node(&run("--to json", text).json(), "a", "width") > 70.0);
}

#[test]
fn a_fixed_size_shrinks_no_text_below_eight_points() {
    for list in [
        r#"fixedsize=true, width=0.1, height=0.1, label="far too long""#,
        r#"fixedsize=true, width=0.1, height=0.1, shape=record, label="far|too long""#,
        r#"label=<<table><tr><td fixedsize="true" width="2" height="2">far too long</td></tr></table>>"#,
        r#"label=<<table fixedsize="true" width="2" height="2"><tr><td>far too long</td></tr></table>>"#,
    ] {
        let sizes = font_sizes(run("", format!("digraph {{ a [{list}] }}")).text());
        assert!(!sizes.is_empty() && sizes.iter().all(|&size| size >= 7.99), "{list}: {sizes:?}");
    }
    let svg = run("", r#"digraph { a [fixedsize=true, width=0.1, label="the sheet holds this"] }"#);
    let width = svg.text().split("width=\"").nth(1).unwrap().split("pt").next().unwrap();
    assert!(width.parse::<f64>().unwrap() > 70.0);
}

#[test]
fn orientation_turns_anticlockwise() {
    for (degrees, tip) in [(90, -0.5), (270, 0.5)] {
        let text = format!("digraph {{ a [shape=triangle, orientation={degrees}] }}");
        let again = run("--to dot", &text);
        for text in [&text, again.text()] {
            let input = dag_render::measure(&Picture::of(text).diagram).unwrap();
            let Outline::Polygon(corners) = input.nodes()[0].outline() else {
                panic!("no polygon")
            };
            assert_eq!(corners.iter().filter(|corner| corner.x == tip).count(), 1);
        }
    }
}

#[test]
fn a_record_s_fields_may_be_markup() {
    let text = r#"digraph { a [shape=record, label=<{<i>Pump</i>|on<br align="left"/>off<br align="left"/>|x \| \{y\}}>] }"#;
    let label = Picture::of(text).diagram.nodes[0].label.clone().unwrap();
    let Label::Record(outer) = *label else { panic!("no record") };
    let Label::Record(fields) = &outer[0].label else { panic!("no column") };
    assert!(
        matches!(&fields[0].label, Label::Lines(lines) if lines[0].runs[0].style.as_ref().unwrap().italic)
    );
    assert!(
        matches!(&fields[1].label, Label::Lines(lines) if lines.len() == 2 && lines[1].align == Align::Start)
    );
    assert_eq!((fields.len(), &fields[2].label), (3, &"x | {y}".into()));
}

#[test]
fn a_table_s_port_matches_in_any_letter_case() {
    let text = r#"digraph { rankdir=LR; a [shape=plain, label=<<table><tr><td>x</td></tr><tr><td>y</td></tr>
        <tr><td port="Last">z</td></tr></table>>]; a:LAST -> b }"#;
    assert_eq!(run("", text).messages, "");
    let picture = Picture::of(text);
    let start = picture.edge("a", "b").route().points().next().unwrap();
    assert!(start.y > picture.node("a").center().y + 12.0);
}

#[test]
fn an_unclipped_end_lies_at_the_centre_of_its_node_or_field() {
    let text = r#"digraph { a [shape=record, label="{x|<f> x}"]; a:f:c -> b [tailclip=false, headclip=false]; b -> c }"#;
    for direction in Direction::ALL {
        for style in [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal] {
            let mut diagram = Picture::of(text).diagram;
            (diagram.options.direction, diagram.options.edge_style) = (direction, style);
            let picture = Picture::draw(diagram);
            let points: Vec<_> = picture.edge("a", "b").route().points().collect();
            let a = picture.node("a").rect();
            let toward = if direction.is_horizontal() { (0.5, 0.0) } else { (0.0, 0.5) };
            let field = a.point_toward(dag_layout::Point::new(toward.0, toward.1));
            assert!(points[0].distance(field) < 0.01, "{direction:?} {style:?}: {points:?}");
            assert!(
                points[points.len() - 1].distance(picture.node("b").center()) < 0.01,
                "{direction:?} {style:?}"
            );
        }
    }
}

#[test]
fn a_value_that_dot_tolerates_gets_a_warning_and_a_drawing() {
    for statement in [
        "a [margin=-0.1]",
        "a [width=-1]",
        "a [penwidth=-1]",
        "a [fontsize=-3]",
        "a [peripheries=-1]",
        "a -> b [weight=-2]",
        "a -> b [minlen=-1]",
        "nodesep=-1; a",
        r#"a [label=<<table cellspacing="-2"><tr><td colspan="1.0">x</td></tr></table>>]"#,
        r#"a [label=<<table><tr><td rowspan="all">x</td></tr></table>>]"#,
    ] {
        let drawn = run("", format!("digraph {{ {statement} }}"));
        assert!(
            drawn.text().contains("<text") && drawn.messages.starts_with("warning"),
            "{statement}"
        );
    }
}
