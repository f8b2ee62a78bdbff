use dag_layout::{Compass, Direction, EdgeLabels, NodeId, Port, Rect, Side, Size};
use dag_render::diagram::{Cell, Cluster, Diagram, Edge, Field, Label, Node, Row, Shape, Table};

use crate::{elements, lay_out, lone, paint, size_of, svg_of, texts};

/// The port that an edge from this field of the first node gets.
fn port(diagram: &Diagram, field: &str, port: Port) -> Port {
    let mut diagram = diagram.clone();
    let mut edge = Edge::new(NodeId::new(0), diagram.add_node(Node::new("other")));
    edge.details_mut().source.field = Some(field.into());
    edge.details_mut().source.port = port;
    diagram.add_edge(edge);
    dag_render::measure(&diagram).unwrap().edges()[0].source_port()
}

fn area(diagram: &Diagram, field: &str) -> Rect {
    let Port::Field { area, .. } = port(diagram, field, Port::Free) else { panic!("no {field}") };
    area
}

fn assert_near(a: f64, b: f64) {
    assert!((a - b).abs() < 1e-6, "{a} is not {b}");
}

/// `a | { b | c }`
fn record() -> Diagram {
    let field = |name: &str| Field::new(Some(name.into()), name);
    let nested = Field::new(None, Label::Record(vec![field("b"), field("c")]));
    let label = Label::Record(vec![field("a"), nested]);
    lone(Node::new("n").with_label(label), |look| look.shape = Shape::Box)
}

#[test]
fn fields_tile_their_record_and_turn_with_the_direction() {
    for direction in Direction::ALL {
        let mut diagram = record();
        diagram.options.direction = direction;
        let [a, b, c] = ["a", "b", "c"].map(|field| area(&diagram, field));
        let (along, across) = match direction.is_horizontal() {
            true => (Side::Bottom, Side::Right),
            false => (Side::Right, Side::Bottom),
        };
        assert_near(a.reach(along), -b.reach(along.opposite()));
        assert_near(b.reach(across), -c.reach(across.opposite()));
        assert_near(a.union(&c).size.width, size_of(&diagram).width);
        assert_near(a.union(&c).size.height, size_of(&diagram).height);
    }
}

#[test]
fn a_compass_point_belongs_to_its_field_or_else_to_the_node() {
    let east = Port::Compass(Compass::East);
    let expected = Port::Field { area: area(&record(), "b"), compass: Some(Compass::East) };
    assert_eq!(port(&record(), "b", east), expected);
    assert_eq!(port(&record(), "missing", east), east);
}

fn cell(name: &str, column_span: u16, row_span: u16) -> Cell {
    let mut cell = Cell::new(name);
    (cell.frame.port, cell.column_span, cell.row_span) = (Some(name.into()), column_span, row_span);
    cell
}

pub(crate) fn table(rows: Vec<Vec<Cell>>) -> Label {
    let mut table = Table::default();
    for cells in rows {
        let mut row = Row::default();
        row.cells = cells;
        table.rows.push(row);
    }
    table.into()
}

#[test]
fn cells_span_rows_and_columns() {
    let label = table(vec![
        vec![cell("tall", 1, 999), cell("a very wide heading", 2, 1)],
        vec![cell("x", 1, 1), cell("y", 1, 1)],
    ]);
    let diagram = lone(Node::new("n").with_label(label), |look| look.shape = Shape::Plain);
    let [tall, wide, x, y] = ["tall", "a very wide heading", "x", "y"].map(|it| area(&diagram, it));
    assert_near(tall.top(), wide.top());
    assert_near(tall.bottom(), x.bottom());
    assert_near(tall.right() + 2.0, x.left());
    assert_near(wide.left(), x.left());
    assert_near(wide.right(), y.right());
}

#[test]
fn text_shrinks_into_a_cell_of_fixed_size() {
    let mut small = cell("too much", 1, 1);
    (small.frame.min_size, small.frame.fixed_size) = (Size::new(40.0, 20.0), true);
    let diagram = lone(Node::new("n").with_label(table(vec![vec![small]])), |_| ());
    assert_eq!(area(&diagram, "too much").size, Size::new(40.0, 20.0));
    assert!(texts(&svg_of(&diagram))[0].1.size.width <= 34.01);
}

#[test]
fn a_record_of_fixed_size_keeps_its_ports_inside() {
    let mut diagram = record();
    let look = diagram.nodes[0].look_mut();
    (look.fixed_size, look.min_size) = (true, Some(Size::new(30.0, 30.0)));
    let whole = area(&diagram, "a").union(&area(&diagram, "c"));
    assert_near(whole.size.width, 30.0);
    assert_near(whole.size.height, 30.0);
}

#[test]
fn every_kind_of_label_is_painted_in_the_box_that_the_layout_gave_it() {
    let mut diagram = Diagram::default();
    let mut cluster = Cluster::new("c");
    cluster.label = Some("title".into());
    let mut node = Node::new("a");
    node.cluster = Some(diagram.add_cluster(cluster));
    node.details_mut().outer_label = Some("outer".into());
    let mut edge = Edge::new(diagram.add_node(node), diagram.add_node(Node::new("b")));
    edge.details_mut().source.label = Some("tail".into());
    edge.details_mut().target.label = Some("head".into());
    diagram.add_edge(edge.with_label("middle"));
    diagram.canvas.label = Some("caption".into());

    let layout = lay_out(&diagram);
    let (drawing, texts) = (layout.drawing(), texts(&paint(&diagram, &layout)));
    let shown = |text: &str| texts.iter().find(|(shown, _)| shown == text).unwrap().1;
    for (text, place) in [
        ("title", drawing.cluster_titles[0]),
        ("outer", layout.outer_label(NodeId::new(0))),
        ("tail", drawing.edges[0].source_label()),
        ("head", drawing.edges[0].target_label()),
        ("middle", drawing.edges[0].label()),
    ] {
        assert!(shown(text).center.distance(place.unwrap().center) < 0.5, "{text}");
    }
    assert!(shown("caption").top() > layout.bounds().bottom());
}

#[test]
fn a_label_on_its_edge_has_a_backing_that_covers_it() {
    let mut diagram = Diagram::default();
    let [a, b] = ["a", "b"].map(|name| diagram.add_node(Node::new(name)));
    diagram.add_edge(Edge::new(a, b).with_label("maybe"));
    let boxes = |diagram: &Diagram| {
        elements(&svg_of(diagram), "rect", |rect| {
            rect.attribute("width").and_then(|width| width.parse::<f64>().ok())
        })
    };
    let beside = boxes(&diagram);
    diagram.options.edge_labels = EdgeLabels::On;
    let (on, label) =
        (boxes(&diagram), lay_out(&diagram).edges().find_map(|edge| edge.label()).unwrap());
    assert_eq!(on.len(), beside.len() + 1);
    assert!(on.into_iter().flatten().any(|width| (0.0..5.0).contains(&(width - label.size.width))));
}
