//! Tests of measuring and painting through the public API.

mod arc;
mod edges;
mod errors;
mod extremes;
mod graphviz;
mod labels;
#[cfg(feature = "png")]
mod map;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod shapes;
mod terse;
mod text;

use dag_layout::{Layout, Point, Rect, Size};
use dag_render::diagram::{Cluster, Color, Diagram, Edge, Fill, Node, NodeLook, Shape};

fn lay_out(diagram: &Diagram) -> Layout {
    dag_layout::layout(&dag_render::measure(diagram).unwrap(), &diagram.options).unwrap()
}

fn paint(diagram: &Diagram, layout: &Layout) -> String {
    let mut svg = Vec::new();
    dag_render::write_svg(&mut svg, diagram, layout).unwrap();
    String::from_utf8(svg).unwrap()
}

fn svg_of(diagram: &Diagram) -> String {
    paint(diagram, &lay_out(diagram))
}

/// A diagram of one node.
fn lone(mut node: Node, style: impl FnOnce(&mut NodeLook)) -> Diagram {
    style(node.look_mut());
    let mut diagram = Diagram::default();
    diagram.add_node(node);
    diagram
}

/// Two nodes and an edge in a cluster, whose text would be markup if it could.
fn linked() -> Diagram {
    let mut diagram = Diagram::default();
    diagram.name = "<\"G\">".into();
    let cluster = diagram.add_cluster(Cluster::new("cluster_c"));
    diagram.clusters[cluster].annotation.url = Some("c.html".into());
    let [a, b] = [("a&<b>", "a.html?x=1&y=\"é\""), ("b)", "javascript:b")].map(|(name, url)| {
        let mut node = Node::new(name);
        (node.cluster, node.details_mut().annotation.url) = (Some(cluster), Some(url.into()));
        diagram.add_node(node)
    });
    diagram.nodes[a].look_mut().shape = Shape::Box;
    diagram.nodes[a].look_mut().fill = Some(Fill::Solid(Color::rgb(255, 0, 0)));
    diagram.nodes[b].details_mut().annotation.tooltip = Some("one\n</map>".into());
    diagram.add_edge(Edge::new(a, b));
    diagram
}

fn size_of(diagram: &Diagram) -> Size {
    dag_render::measure(diagram).unwrap().nodes()[0].size()
}

/// What `read` makes of each element with this tag. The SVG must be well-formed.
fn elements<T>(svg: &str, tag: &str, read: impl Fn(roxmltree::Node<'_, '_>) -> T) -> Vec<T> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    document.descendants().filter(|element| element.has_tag_name(tag)).map(read).collect()
}

fn attributes(svg: &str, tag: &str, name: &str) -> Vec<String> {
    let values = elements(svg, tag, |element| element.attribute(name).map(str::to_owned));
    values.into_iter().flatten().collect()
}

/// Each piece of text, with the box from its ascenders to its descenders.
fn texts(svg: &str) -> Vec<(String, Rect)> {
    elements(svg, "text", |text| {
        let number = |name| text.attribute(name).map(|value| value.parse::<f64>().unwrap());
        let [x, y, width] = ["x", "y", "textLength"].map(|name| number(name).unwrap_or(0.0));
        let size = number("font-size").unwrap_or(14.0);
        let left = match text.attribute("text-anchor") {
            Some("start") => x,
            Some("end") => x - width,
            _ => x - width / 2.0,
        };
        let corners = (Point::new(left, y - 0.9 * size), Point::new(left + width, y + 0.22 * size));
        (text.text().unwrap().to_owned(), Rect::from_corners(corners.0, corners.1))
    })
}

/// The points of a path's `d` or a polygon's `points`.
fn points(list: &str) -> Vec<Point> {
    let pairs = list.split([' ', 'M', 'L', 'Q', 'C']).filter_map(|pair| pair.split_once(','));
    pairs.map(|(x, y)| Point::new(x.parse().unwrap(), y.parse().unwrap())).collect()
}
