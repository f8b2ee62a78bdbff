//! From a diagram's text and shapes to the numbers that the layout takes.

use std::collections::HashMap;

use dag_layout::diagram::{self, Diagram, EdgeLook, End, Font, Label};
use dag_layout::{
    Cluster, ClusterId, Edge, EdgeId, Input, Node, NodeId, Port, Rect, Size, Subject,
};

use crate::error::{Error, Flaw, length};
use crate::label::{Block, Mark, share_before};
use crate::shape::{Forms, centered};

/// Sizes the nodes, labels and titles of a diagram, and finds its ports. Ids stay the same.
///
/// Records turn with the direction, and looks are told apart only for `merge_edges`, so set
/// `diagram.options` first.
///
/// The time is linear in the size of the diagram; a table's cell counts once for each row and column
/// that it spans.
///
/// # Errors
/// [`Error::Invalid`] names a part with a [`Flaw`].
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let mut diagram = Diagram::default();
/// diagram.add_node(Node::new("a"));
/// diagram.add_node(Node::new("a much longer name"));
/// let input = dag_render::measure(&diagram)?;
/// assert_eq!(input.nodes()[0].size().width, 54.0);
/// assert!(input.nodes()[1].size().width > 130.0);
/// # Ok::<(), dag_render::Error>(())
/// ```
pub fn measure(diagram: &Diagram) -> Result<Input, Error> {
    let mut input = Input::with_capacity(diagram.nodes.len(), diagram.edges.len());
    for (id, cluster) in ClusterId::range(diagram.clusters.len()).zip(&diagram.clusters) {
        let measured = measure_cluster(cluster);
        input.add_cluster(measured.map_err(|flaw| flaw.of(Subject::Cluster(id), diagram))?);
    }

    let mut measurer = Measurer {
        diagram,
        forms: Forms::new(diagram),
        fields: HashMap::new(),
        looks: Vec::new(),
        look_numbers: HashMap::new(),
    };
    for (id, node) in NodeId::range(diagram.nodes.len()).zip(&diagram.nodes) {
        input
            .add_node(measurer.node(id, node).map_err(|flaw| flaw.of(Subject::Node(id), diagram))?);
    }
    for (id, edge) in EdgeId::range(diagram.edges.len()).zip(&diagram.edges) {
        input.add_edge(measurer.edge(edge).map_err(|flaw| flaw.of(Subject::Edge(id), diagram))?);
    }

    diagram.constraints.iter().for_each(|constraint| input.add_constraint(constraint.clone()));
    if let Some(reversed) = &diagram.reversed {
        input.set_reversed(reversed.iter().copied());
    }
    if let Some(layers) = &diagram.layers {
        input.set_layers(layers.iter().copied());
    }
    if let Some(order) = &diagram.order {
        input.set_order(order.iter().copied());
    }
    Ok(input)
}

struct Measurer<'a> {
    diagram: &'a Diagram,
    forms: Forms<'a>,
    /// The box of each named field, relative to its node's centre.
    fields: HashMap<(NodeId, String), Rect>,
    /// The different looks of edges, and by a look's address its number among them.
    looks: Vec<&'a EdgeLook>,
    look_numbers: HashMap<*const EdgeLook, u32>,
}

impl<'a> Measurer<'a> {
    fn node(&mut self, id: NodeId, node: &'a diagram::Node) -> Result<Node, Flaw> {
        let form = self.forms.of(node)?;
        let size = form.size(node)?;
        if matches!(node.label.as_deref(), Some(Label::Record(_) | Label::Table(_))) {
            let mut marks = Vec::new();
            form.place(&form.block(node)?, centered(size), &mut marks);
            for mark in marks {
                if let Mark::Port(area, name) = mark {
                    self.fields.entry((id, name.into())).or_insert(area);
                }
            }
        }
        let measured = Node::new(size).with_outline(form.outline(size)).with_cluster(node.cluster);
        let Some(details) = &node.details else { return Ok(measured) };
        Ok(measured
            .with_outer_label(label_size(details.outer_label.as_ref(), &node.look.font)?)
            .with_group(details.group)
            .with_ordered_outgoing(details.ordered_outgoing)
            .with_ordered_incoming(details.ordered_incoming))
    }

    fn edge(&mut self, edge: &'a diagram::Edge) -> Result<Edge, Flaw> {
        if edge.source.max(edge.target).index() >= self.diagram.nodes.len() {
            return Err(Flaw::UnknownNode);
        }
        let look = &*edge.look;
        check_edge_look(look)?;
        let measured = Edge::new(edge.source, edge.target)
            .with_weight(edge.weight)
            .with_min_span(edge.min_span)
            .with_ranking(edge.ranking)
            .with_invisible(look.invisible)
            .with_look(self.look_number(look))
            .with_label(label_size(edge.label.as_deref(), &look.font)?);
        let Some(details) = &edge.details else { return Ok(measured) };
        let end_font = look.end_font.as_ref().unwrap_or(&look.font);
        Ok(measured
            .with_source_port(self.port(edge.source, &details.source))
            .with_target_port(self.port(edge.target, &details.target))
            .with_source_label(label_size(details.source.label.as_ref(), end_font)?)
            .with_target_label(label_size(details.target.label.as_ref(), end_font)?)
            .with_source_group(details.source.group)
            .with_target_group(details.target.group)
            .with_source_cluster(details.source.cluster)
            .with_target_cluster(details.target.cluster))
    }

    /// Equal looks get equal numbers. Only merging needs them.
    fn look_number(&mut self, look: &'a EdgeLook) -> u32 {
        /// Looks can only be compared, not hashed. A rare one that is taken for new merges with less.
        const MOST_COMPARED: usize = 256;
        if !self.diagram.options.merge_edges {
            return 0;
        }
        *self.look_numbers.entry(look).or_insert_with(|| {
            let known = self.looks.iter().take(MOST_COMPARED).position(|&other| other == look);
            known.unwrap_or_else(|| {
                self.looks.push(look);
                self.looks.len() - 1
            }) as u32
        })
    }

    fn port(&self, node: NodeId, end: &End) -> Port {
        let area = end.field.clone().and_then(|name| self.fields.get(&(node, name)));
        match (area, end.port) {
            (Some(&area), Port::Compass(compass)) => Port::Field { area, compass: Some(compass) },
            (_, Port::Free) if end.unclipped => {
                Port::Inside(area.map(|area| area.center).unwrap_or_default())
            }
            (Some(&area), _) => Port::Field { area, compass: None },
            (None, port) => port,
        }
    }
}

pub(crate) fn check_edge_look(look: &EdgeLook) -> Result<(), Flaw> {
    length("pen width", look.pen.width).and(length("arrow size", look.arrow_scale)).map(drop)
}

fn measure_cluster(cluster: &diagram::Cluster) -> Result<Cluster, Flaw> {
    length("pen width", cluster.pen.width)?;
    Ok(Cluster::new()
        .with_parent(cluster.parent)
        .with_direction(cluster.direction)
        .with_title(label_size(cluster.label.as_ref(), &cluster.font)?)
        .with_title_side(cluster.label_side)
        .with_title_position(share_before(cluster.label_align))
        .with_padding(cluster.padding))
}

/// `None` for a label that shows nothing.
fn label_size(label: Option<&Label>, font: &Font) -> Result<Option<Size>, Flaw> {
    let block = label.map(|label| Block::in_font(label, font)).transpose()?;
    Ok(block.filter(|block| block.size.width > 0.0).map(|block| block.size))
}
