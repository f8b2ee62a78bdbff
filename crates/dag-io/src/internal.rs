//! Plumbing for the program and the packages. Not part of the public API.

use dag_layout::diagram::Diagram;
use dag_layout::{Input, NodeId, Subject};

use crate::read::drop_blank_details;
use crate::reading::Reading;
use crate::{Format, Limits, Parsed, Previous, ReadError, ReadOptions, json, nesting};

/// Reads JSON without images, and links no other reader and no decoder into a program.
///
/// # Errors
/// As for [`read`](crate::read).
pub fn read_json(text: &str) -> Result<Parsed, ReadError> {
    let mut reading = Reading::new(&ReadOptions::default());
    reading.limits.check(crate::Limit::InputSize, text.len())?;
    let mut diagram = json::read(text, &mut reading).map_err(|error| error.locate(text, 0))?;
    drop_blank_details(&mut diagram);
    Ok(Parsed { diagram, format: Format::Json, warnings: reading.warnings.into_vec() })
}

/// The same for an earlier result.
///
/// # Errors
/// As for [`read_previous`](crate::read_previous).
pub fn read_previous_json(text: &str) -> Result<Previous, ReadError> {
    json::previous_from(text, &Limits::default())
}

/// Makes the `input` of `diagram` stay close to an earlier result.
pub fn follow(input: &mut Input, diagram: &Diagram, previous: &Previous) {
    input.set_previous(previous.places(diagram));
    input.set_previous_routes(previous.routes(diagram));
}

/// Removes the clusters that hold no node.
pub fn drop_empty_clusters(diagram: &mut Diagram) {
    nesting::drop_empty(diagram);
}

/// The name of a node or cluster as the file has it.
pub fn plain_name(diagram: &Diagram, subject: Subject) -> Option<&str> {
    match subject {
        Subject::Node(node) => Some(&diagram.nodes.get(node.index())?.name),
        Subject::Cluster(cluster) => Some(&diagram.clusters.get(cluster.index())?.name),
        _ => None,
    }
}

/// How a message names a node, cluster or edge.
pub fn quoted_name(diagram: &Diagram, subject: Subject) -> Option<String> {
    let Subject::Edge(edge) = subject else {
        return plain_name(diagram, subject).map(|name| format!("\"{name}\""));
    };
    let edge = diagram.edges.get(edge.index())?;
    let end = |node: NodeId| quoted_name(diagram, Subject::Node(node));
    Some(format!("{} -> {}", end(edge.source)?, end(edge.target)?))
}
