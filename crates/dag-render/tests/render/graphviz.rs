use dag_render::diagram::{Cell, Diagram, Label, Node, Paper, Row, Table};
use dag_render::{Error, write_graphviz_svg};

use crate::{attributes, elements, lay_out, linked};

fn as_dot(diagram: &Diagram, paper: &Paper) -> Result<String, Error> {
    let mut svg = Vec::new();
    write_graphviz_svg(&mut svg, diagram, &lay_out(diagram), paper)?;
    Ok(String::from_utf8(svg).unwrap())
}

#[test]
fn it_has_dots_form() {
    let svg = as_dot(&linked(), &Paper::default()).unwrap();
    assert_eq!(attributes(&svg, "a", "target").len() + svg.matches("javascript").count(), 0);
    insta::assert_snapshot!(svg.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
}

#[test]
fn links_of_cells_do_not_nest_and_ids_differ() {
    let (mut table, mut row) = (Table::default(), Row::default());
    row.cells = vec![Cell::new("one"), Cell::new("two")];
    row.cells[0].frame.annotation.get_or_insert_default().url = Some("cell".into());
    table.rows.push(row);
    let mut node = Node::new("a").with_label(Label::Table(table.into()));
    node.details_mut().annotation.url = Some("node".into());
    let mut diagram = Diagram::default();
    diagram.add_node(node);

    let svg = as_dot(&diagram, &Paper::default()).unwrap();
    let links = elements(&svg, "text", |text| {
        let anchors = text.ancestors().filter(|it| it.has_tag_name("a"));
        anchors.flat_map(|it| it.attributes()).map(|it| it.value()).collect::<String>()
    });
    assert_eq!(links, ["cell", "node"]);
    assert_eq!(
        attributes(&svg, "g", "id"),
        ["graph0", "node1", "a_node1", "a_node1_0", "a_node1_1"]
    );
}

#[test]
fn senseless_paper_is_an_error() {
    for number in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let mut papers = [Paper::default(); 2];
        (papers[0].dpi, papers[1].aspect) = (Some(number), Some(number));
        assert!(
            papers
                .iter()
                .all(|paper| matches!(as_dot(&linked(), paper), Err(Error::Invalid { .. })))
        );
    }
}
