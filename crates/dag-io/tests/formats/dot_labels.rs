use dag_io::diagram::{Align, Field, Label, Line};

use crate::{SAMPLES, diagram, node, plain, refusal, warned};

fn label(list: &str) -> Label {
    *diagram(&format!("digraph G {{ n [{list}] }}")).nodes[0].label.clone().unwrap()
}

fn field(port: Option<&str>, label: impl Into<Label>) -> Field {
    Field::new(port.map(Into::into), label)
}

#[test]
fn escapes_and_entities_are_undone() {
    for (written, shown) in [
        (r"", ""),
        (r"a\nb\n", "a\nb"),
        ("a\nb", "a\nb"),
        (r"\N of \G", "n of G"),
        (r"\\N \\n \x", r"\N \n x"),
        (r"&lt;&#65;&#x42;&eacute;&amp;lt;", "<ABé&lt;"),
        (r"R&D ?a&copy=1 &notit; &", "R&D ?a&copy=1 &notit; &"),
    ] {
        assert_eq!(label(&format!("label=\"{written}\"")), shown.into(), "{written}");
    }
    let lines = [("a", Align::Start), ("", Align::End), ("c", Align::Center)];
    assert_eq!(
        label(r#"label="a\l\rc""#),
        Label::Lines(lines.map(|(text, align)| Line::new(text, align)).into())
    );
}

#[test]
fn shared_labels_get_each_item_s_names() {
    let graph =
        diagram(r#"digraph { edge [label="\T,\H,\E"] a -> b -> "c\nd"; node [label="(\N)"] e f }"#);
    let labels: Vec<_> = graph.nodes.iter().map(|node| node.label.clone()).collect();
    assert_eq!(labels, [None, None, plain("c\nd"), plain("(e)"), plain("(f)")]);
    assert_eq!(graph.edges[0].label, plain("a,b,a->b"));
    assert_eq!(diagram(r#"digraph { "<&" [label=<\N>] }"#).nodes[0].label, plain("<&"));
}

#[test]
fn records_have_fields_ports_and_escapes() {
    let inner = Label::Record(vec![field(None, ""), field(Some("q r"), "{c|} d")]);
    assert_eq!(
        label(r#"shape=Mrecord, label=" <p>  a   b\  | { | \{c\|\} d <q r> } |\N""#),
        Label::Record(vec![field(Some("p"), "a b "), field(None, inner), field(None, "n")])
    );
    assert_eq!(label(r#"shape=record, label="{a|b""#), label(r#"shape=record, label="{a|b}""#));
    assert_eq!(label(r#"shape=record, label="{a|b}}""#), label(r#"shape=record, label="{a|b}""#));
    let table = "<TABLE><tr><td>a|b</td></tr></TABLE>";
    let one = field(None, label(&format!("shape=record, label=<{table}>")));
    let two = Label::Record(vec![one.clone(), one]);
    assert_eq!(label(&format!("shape=record, label=<{table}\n|\n{table}>")), two);
    assert_eq!(
        label(&format!("shape=record, label=<{{{table}|{table}}}>")),
        Label::Record(vec![field(None, two)])
    );
    assert_eq!(label(r#"shape=box, label="a|b""#), "a|b".into());
}

#[test]
fn a_broken_label_shows_its_text_with_a_warning() {
    let deep = "{".repeat(100_000);
    for written in ["a}|b", "{a}b", "a{b}", "<p", "<p><q>", &deep] {
        let (graph, warnings) =
            warned(&format!("digraph {{ a [shape=record, label=\"{written}\"] }}"));
        assert_eq!(
            graph.nodes[0].label.as_deref(),
            Some(&Label::Record(vec![field(None, written)]))
        );
        assert!(warnings.contains("record label"));
    }
    let deep = "<table><tr><td>".repeat(10_000) + "a b";
    for written in
        ["<table>a b</table>", "a<table><tr><td>b</td></tr></table>", "<td>a b</td>", &deep]
    {
        let (graph, warnings) = warned(&format!("digraph {{ a [label=<{written}>] }}"));
        assert_eq!(graph.nodes[0].label, plain("a b"));
        assert!(warnings.contains("HTML label"));
    }
}

#[test]
fn html_text_keeps_its_spaces_but_not_the_source_s_layout() {
    assert_eq!(
        label("label=<\n  a  b\n  c <br> R&D &amp; <!-- no --> d\n>"),
        "a  b c \n R&D &  d".into()
    );
    let Label::Lines(lines) = label("label=<<B>a<i>b</I></b>c>") else { panic!() };
    let styles =
        lines[0].runs.iter().map(|run| run.style.as_ref().map(|style| (style.bold, style.italic)));
    assert!(styles.eq([Some((true, false)), Some((true, true)), None]));
}

#[test]
fn tables_keep_their_structure() {
    let graph = diagram(SAMPLES[1].0);
    let Some(Label::Table(table)) = node(&graph, "table").label.as_deref() else { panic!() };
    assert_eq!(
        (table.frame.border, table.cell_border, table.cell_spacing),
        (Some(0.0), Some(1.0), 0.0)
    );
    assert!(table.rows.iter().map(|row| (row.cells.len(), row.rule_after)).eq([
        (1, true),
        (2, true),
        (1, false)
    ]));
    let [id, nested] = &table.rows[1].cells[..] else { panic!() };
    assert_eq!(
        (id.align, nested.row_span, table.rows[0].cells[0].column_span),
        (Some(Align::Start), 2, 2)
    );
    assert!(matches!(&nested.label, Label::Table(inner) if inner.rows[0].cells[0].rule_after));
    assert_eq!(graph.edges[1].details().target.field.as_deref(), Some("inner"));
    assert!(
        refusal(r#"digraph { a [label=<<table border="1e9"></table>>] }"#)
            .contains("border is `1e9`")
    );
}
