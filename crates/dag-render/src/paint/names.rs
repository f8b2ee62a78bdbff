//! What the parts of a diagram are called in a picture's markup.

use dag_layout::diagram::{Annotation, Diagram};

use super::Part;

impl Part {
    /// The pieces of its name.
    pub(crate) fn name(self, diagram: &Diagram) -> [&str; 3] {
        match self {
            Self::Cluster(id) => [&diagram.clusters[id].name, "", ""],
            Self::Node(id) => [&diagram.nodes[id].name, "", ""],
            Self::Edge(id) => {
                let edge = &diagram.edges[id];
                let sign = if diagram.directed { "->" } else { "--" };
                [&diagram.nodes[edge.source].name, sign, &diagram.nodes[edge.target].name]
            }
            Self::Canvas | Self::Cell => [""; 3],
        }
    }

    /// Its own id, or the one that dot would give it. A cell has only its own.
    pub(crate) fn id(self, annotation: &Annotation, diagram: &Diagram) -> Option<String> {
        let (kind, index) = match self {
            _ if annotation.id.is_some() => return annotation.id.clone(),
            Self::Canvas => return Some("graph0".to_owned()),
            Self::Cell => return None,
            Self::Cluster(id) => ("clust", id.index()),
            Self::Node(id) => ("node", id.index()),
            Self::Edge(id) => ("edge", id.index()),
        };
        // The graph's id keeps those of several pictures in one page apart.
        Some(match &diagram.canvas.annotation.id {
            Some(graph) => format!("{graph}_{kind}{}", index + 1),
            None => format!("{kind}{}", index + 1),
        })
    }
}
