//! The readers and writers, through the public API.

mod colors;
mod dot_attributes;
mod dot_grammar;
mod dot_labels;
mod edge_lists;
mod foreign_json;
mod graphml;
mod images;
mod json;
mod limits;
mod list_notations;
mod mermaid;
mod saved_files;
mod themes;
mod writing;

use dag_io::diagram::{Diagram, Label, Node};
use dag_io::{Format, Layout, Parsed, ReadError, ReadOptions};
use dag_layout::{Input, Size};

/// A file of each format that uses most of it.
const SAMPLES: [(&str, Format); 7] = [
    (include_str!("samples/styles.dot"), Format::Dot),
    (include_str!("samples/labels.dot"), Format::Dot),
    (include_str!("samples/flow.mmd"), Format::Mermaid),
    (include_str!("samples/nested.graphml"), Format::GraphMl),
    (include_str!("samples/by-hand.json"), Format::Json),
    (include_str!("samples/table.csv"), Format::Edges),
    (include_str!("samples/plain.edges"), Format::Edges),
];

fn read_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Parsed, ReadError> {
    let mut options = ReadOptions::default();
    set(&mut options);
    dag_io::read_str(text, &options)
}

/// The diagram of a text that must read without a warning.
#[track_caller]
fn diagram(text: &str) -> Diagram {
    let (diagram, warnings) = warned(text);
    assert_eq!(warnings, "", "{text}");
    diagram
}

/// The diagram, and its warnings with one on each line.
#[track_caller]
fn warned(text: &str) -> (Diagram, String) {
    match read_with(text, |_| {}) {
        Ok(Parsed { diagram, warnings, .. }) => {
            (diagram, warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))
        }
        Err(error) => panic!("{error:#}"),
    }
}

/// The message for a text that must be refused, followed by any advice.
#[track_caller]
fn refusal(text: &str) -> String {
    let error = read_with(text, |_| {}).expect_err(text);
    error.advice().map_or(error.to_string(), |advice| format!("{error} ({advice})"))
}

/// The nodes and edges, as in `a b c | a>b b>c`.
fn structure(diagram: &Diagram) -> String {
    let names: Vec<&str> = diagram.nodes.iter().map(|node| &*node.name).collect();
    let edges =
        diagram.edges.iter().map(|edge| format!("{}>{}", names[edge.source], names[edge.target]));
    format!("{} | {}", names.join(" "), edges.collect::<Vec<_>>().join(" ")).trim().to_owned()
}

#[track_caller]
fn node<'a>(diagram: &'a Diagram, name: &str) -> &'a Node {
    diagram.nodes.iter().find(|node| &*node.name == name).expect(name)
}

/// The clusters round a node from the inside out, as in `inner<outer`.
fn home(diagram: &Diagram, name: &str) -> String {
    let ids = std::iter::successors(node(diagram, name).cluster, |&id| diagram.clusters[id].parent);
    ids.map(|id| diagram.clusters[id].name.as_str()).collect::<Vec<_>>().join("<")
}

/// What each node shows, with its lines parted by `/`.
fn shown(diagram: &Diagram) -> Vec<String> {
    let text = |node: &Node| match node.label.as_deref() {
        None => node.name.to_string(),
        Some(Label::Plain(text)) => text.replace('\n', "/"),
        Some(Label::Lines(lines)) => {
            let lines = lines.iter().map(|line| line.runs.iter().map(|run| &*run.text).collect());
            lines.collect::<Vec<String>>().join("/")
        }
        Some(other) => format!("{other:?}"),
    };
    diagram.nodes.iter().map(text).collect()
}

fn plain(text: &str) -> Option<Box<Label>> {
    Some(Box::new(text.into()))
}

/// A layout with equal boxes for nodes and for labels, since measuring is another crate's job.
fn lay_out(diagram: &Diagram) -> Layout {
    let mut input = Input::new();
    for cluster in &diagram.clusters {
        let plain = dag_layout::Cluster::new();
        input
            .add_cluster(cluster.parent.into_iter().fold(plain, |c, parent| c.with_parent(parent)));
    }
    for node in &diagram.nodes {
        let plain = dag_layout::Node::new(Size::new(54.0, 36.0));
        input.add_node(node.cluster.into_iter().fold(plain, |n, cluster| n.with_cluster(cluster)));
    }
    for edge in &diagram.edges {
        let plain = dag_layout::Edge::new(edge.source, edge.target);
        input.add_edge(if edge.label.is_some() {
            plain.with_label(Size::new(20.0, 10.0))
        } else {
            plain
        });
    }
    dag_layout::layout(&input, &diagram.options).unwrap()
}

fn to_json(diagram: &Diagram) -> String {
    let mut json = Vec::new();
    dag_io::write_json(&mut json, diagram, &lay_out(diagram), &Default::default()).unwrap();
    String::from_utf8(json).unwrap()
}
