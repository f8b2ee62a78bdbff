use dag_layout::{Direction, EdgeStyle};
use dag_render::diagram::{Arrow, Band, Color, Dash, Diagram, Edge, EdgeLook, Fill, Node};

use crate::{attributes, lay_out, lone, paint, points, svg_of};

fn pair(style: impl FnOnce(&mut EdgeLook)) -> Diagram {
    let mut diagram = Diagram::default();
    let mut edge = Edge::new(diagram.add_node(Node::new("a")), diagram.add_node(Node::new("b")));
    style(edge.look_mut());
    diagram.add_edge(edge);
    diagram
}

#[test]
fn arrowheads_point_at_the_target_also_on_reversed_edges_and_loops() {
    let mut diagram = Diagram::default();
    let [a, b, c] = ["a", "b", "c"].map(|name| diagram.add_node(Node::new(name)));
    for (source, target) in [(a, b), (b, c), (c, a), (b, b)] {
        diagram.add_edge(Edge::new(source, target));
    }
    for direction in Direction::ALL {
        for style in [EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal] {
            (diagram.options.direction, diagram.options.edge_style) = (direction, style);
            let layout = lay_out(&diagram);
            assert!(layout.edges().any(|edge| edge.reversed()));
            let svg = paint(&diagram, &layout);
            let (lines, heads) =
                (attributes(&svg, "path", "d"), attributes(&svg, "polygon", "points"));
            assert_eq!((lines.len(), heads.len()), (4, 4));
            for ((edge, line), head) in layout.edges().zip(lines).zip(heads) {
                let (route, line, head) =
                    (edge.route().control_points(), points(&line), points(&head));
                assert!(head[0].distance(*route.last().unwrap()) < 1.1);
                assert!(line[0].distance(route[0]) < 0.02);
                assert!(line.last().unwrap().distance(head[1].lerp(head[2], 0.5)) < 0.02);
            }
        }
    }
}

#[test]
fn an_arrowhead_at_the_source_points_backward() {
    let diagram = pair(|look| std::mem::swap(&mut look.source_arrow, &mut look.target_arrow));
    let heads = attributes(&svg_of(&diagram), "polygon", "points");
    let head = points(&heads[0]);
    assert!(heads.len() == 1 && head[0].y < head[1].y);
}

#[test]
fn huge_arrowheads_shrink_to_leave_some_line() {
    let diagram = pair(|look| (look.source_arrow, look.arrow_scale) = (Arrow::normal(), 50.0));
    let line = points(&attributes(&svg_of(&diagram), "path", "d")[0]);
    assert!(line[0].y + 1.0 < line.last().unwrap().y);
}

#[test]
fn arrow_names_give_different_pictures() {
    let names = "normal onormal lnormal rnormal inv vee crow tee box obox diamond dot odot curve \
                 icurve none nonenormal teetee";
    let mut pictures: Vec<_> = (names.split(' '))
        .map(|name| svg_of(&pair(|look| look.target_arrow = Arrow::from_name(name).unwrap())))
        .collect();
    pictures.sort();
    pictures.dedup();
    assert_eq!(pictures.len(), names.split(' ').count());
}

fn bands(share: Option<f64>) -> Vec<Band> {
    vec![Band { color: Color::rgb(255, 0, 0), share }, Band { color: Color::BLACK, share: None }]
}

#[test]
fn colours_run_side_by_side_or_one_after_the_other() {
    let lines = |share| {
        let svg = svg_of(&pair(|look| {
            (look.bands, look.target_arrow) = (bands(share), Arrow::default())
        }));
        assert_eq!(attributes(&svg, "path", "stroke"), ["#ff0000", "#000000"]);
        attributes(&svg, "path", "d").iter().map(|line| points(line)).collect::<Vec<_>>()
    };
    let parallel = lines(None);
    assert!((parallel[0][0].distance(parallel[1][0]) - 1.75).abs() < 0.02);
    let in_turn = lines(Some(0.25));
    assert_eq!(in_turn[0].last(), in_turn[1].first());
    assert_eq!(in_turn[0][0].distance(in_turn[1][0]), 9.0);
}

#[test]
fn nodes_share_the_gradient_of_their_stripes() {
    let mut diagram =
        lone(Node::new("a"), |look| look.fill = Some(Fill::Striped(bands(Some(0.3)))));
    diagram.add_node(diagram.nodes[0].clone());
    let svg = svg_of(&diagram);
    assert_eq!(attributes(&svg, "stop", "offset"), ["0", "0.3", "0.3", "1"]);
    let url = format!("url(#{})", attributes(&svg, "linearGradient", "id")[0]);
    assert_eq!(attributes(&svg, "ellipse", "fill"), [url.clone(), url]);
}

#[test]
fn an_invisible_edge_is_not_painted() {
    assert!(!svg_of(&pair(|look| look.invisible = true)).contains("class=\"edge\""));
}

#[test]
fn a_whole_picture() {
    let mut diagram = pair(|look| look.pen.color = Color::from_hex("#0000ff80").unwrap());
    diagram.options.edge_style = EdgeStyle::Polyline;
    insta::assert_snapshot!(svg_of(&diagram));
}

#[test]
fn a_dashed_trunk_is_painted_once() {
    let mut diagram = Diagram::default();
    let nodes: Vec<_> = (0..8).map(|name| diagram.add_node(Node::new(name.to_string()))).collect();
    let chain = nodes.windows(2).map(|pair| (pair[0], pair[1]));
    for (source, target) in chain.chain(nodes[..4].iter().map(|&node| (node, nodes[7]))) {
        let mut edge = Edge::new(source, target);
        edge.look_mut().pen.dash = Dash::Dashed;
        diagram.edges.push(edge);
    }
    diagram.options.merge_edges = true;
    let layout = lay_out(&diagram);
    let last = |edge: dag_layout::EdgeLayout<'_>| format!("{:?}", edge.route().points().last());
    let tips: std::collections::BTreeSet<_> = layout.edges().map(last).collect();
    assert!(tips.len() < diagram.edges.len());

    let paths = attributes(&paint(&diagram, &layout), "path", "d");
    let mut ends: Vec<_> = paths.iter().map(|path| format!("{:?}", points(path).last())).collect();
    ends.sort();
    assert!(ends.len() == diagram.edges.len() && ends.windows(2).all(|pair| pair[0] != pair[1]));
}
