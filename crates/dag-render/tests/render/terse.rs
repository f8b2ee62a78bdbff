//! Large pictures, which are written tersely and on several threads.

use dag_layout::{Layout, NodeId, Point};
use dag_render::diagram::{Color, Diagram, Edge, Fill, Node};

use crate::{attributes, elements, lay_out, paint};

/// A ladder with some long edges, a few of them white, and a few nodes with one gradient.
fn large() -> (Diagram, Layout) {
    let mut diagram = Diagram::default();
    let blend = Fill::Radial { from: Color::WHITE, to: Color::BLACK };
    for index in 0..1_100_u32 {
        let mut node = Node::new(format!("n{index}"));
        if index % 600 == 7 {
            node.look_mut().fill = Some(blend.clone());
        }
        let id = diagram.add_node(node);
        for back in [2, 9].into_iter().take(1 + usize::from(index % 5 == 0)) {
            let mut edge = Edge::new(NodeId::new(index.saturating_sub(back)), id);
            if index % 100 == 50 {
                edge.look_mut().pen.color = Color::WHITE;
            }
            diagram.add_edge(edge);
        }
    }
    let layout = lay_out(&diagram);
    (diagram, layout)
}

/// The start and the end of a path of relative commands.
fn ends(path: &str) -> [Point; 2] {
    let starts: Vec<_> =
        path.match_indices(char::is_alphabetic).map(|it| it.0).chain([path.len()]).collect();
    let step = |range: &[usize]| {
        let numbers = path[range[0] + 1..range[1]].replace('-', " -");
        let numbers: Vec<f64> = numbers.split_whitespace().map(|it| it.parse().unwrap()).collect();
        match (&path[range[0]..=range[0]], &numbers[..]) {
            ("h", &[x]) => Point::new(x, 0.0),
            ("v", &[y]) => Point::new(0.0, y),
            (_, &[.., x, y]) => Point::new(x, y),
            _ => panic!("{path}"),
        }
    };
    let mut steps = starts.windows(2).map(step);
    let start = steps.next().unwrap();
    [start, steps.fold(start, |at, step| at + step)]
}

#[test]
fn every_edge_has_its_route_and_one_arrowhead() {
    let (diagram, layout) = large();
    let svg = paint(&diagram, &layout);
    let edges = elements(&svg, "g", |group| {
        let child = |tag| group.children().find(|child| child.has_tag_name(tag));
        let path = child("path").filter(|_| group.attribute("class") == Some("edge"))?;
        let has_marker = group.ancestors().any(|it| it.has_attribute("marker-end"));
        let stroke = path.ancestors().find_map(|it| it.attribute("stroke")).unwrap().to_owned();
        Some((ends(path.attribute("d").unwrap()), has_marker, child("polygon").is_some(), stroke))
    });
    let edges: Vec<_> = edges.into_iter().flatten().collect();
    assert_eq!(edges.len(), diagram.edges.len());
    assert!(edges.iter().filter(|edge| edge.1).count() > edges.len() * 9 / 10);
    for ((found, drawn), given) in edges.into_iter().zip(layout.edges()).zip(&diagram.edges) {
        let ([start, end], has_marker, has_polygon, stroke) = found;
        let route = drawn.route().control_points();
        assert!(start.distance(route[0]) < 0.1 && has_marker != has_polygon);
        // A marker reaches 4 points, and its stroke one more.
        assert!(!has_marker || (end.distance(route[route.len() - 1]) - 5.0).abs() < 0.6);
        assert_eq!(stroke == "#fff", given.look.pen.color == Color::WHITE);
    }
    assert_eq!(attributes(&svg, "radialGradient", "id").len(), 1);
    assert_eq!(attributes(&svg, "marker", "id").len(), 1);
}
