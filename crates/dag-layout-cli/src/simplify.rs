//! `--condense` and `--reduce`: drawing less than the whole graph.

use std::collections::HashSet;

use anyhow::Result;
use dag_layout::diagram::{Diagram, Edge, End, Label, Node, Shape};
use dag_layout::graph::{condensation, transitive_edges};
use dag_layout::{ClusterId, Constraint, EdgeId, NodeId};

use crate::source::graph_of;

/// Replaces each strong component by one node, and the edges between two of them by one edge.
pub(crate) fn condense(diagram: &mut Diagram) -> Result<()> {
    let condensed = condensation(&graph_of(diagram)?);
    let (dag, node_count) = (condensed.dag(), diagram.nodes.len());
    let is_merged = |node| condensed.members(condensed.node(node)).len() > 1;

    let mut edges: Vec<Option<Edge>> = vec![None; dag.edge_count()];
    for (id, mut edge) in EdgeId::range(diagram.edges.len()).zip(diagram.edges.drain(..)) {
        let Some(id) = condensed.edge(id) else { continue };
        if let Some(first) = &mut edges[id] {
            first.weight = first.weight.saturating_add(edge.weight);
            first.ranking |= edge.ranking;
            first.label.take_if(|label| edge.label.as_ref() != Some(label));
            continue;
        }
        // The ports of a node that is gone mean nothing.
        if let Some(details) = &mut edge.details {
            let ends = [(edge.source, &mut details.source), (edge.target, &mut details.target)];
            ends.into_iter().filter(|end| is_merged(end.0)).for_each(|end| *end.1 = End::default());
        }
        (edge.source, edge.target) = (dag.source(id), dag.target(id));
        edges[id] = Some(edge);
    }
    diagram.edges = edges.into_iter().flatten().collect();
    diagram.nodes = dag.nodes().map(|node| merge(diagram, condensed.members(node))).collect();

    // What was asked of one member need not suit its whole component.
    let survivor = |node: NodeId| {
        (node.index() < node_count && !is_merged(node)).then(|| condensed.node(node))
    };
    diagram.constraints.retain_mut(|constraint| renumber(constraint, survivor).is_some());
    diagram.order =
        diagram.order.take().map(|order| order.into_iter().filter_map(survivor).collect());
    (diagram.layers, diagram.reversed) = (None, None);
    Ok(())
}

/// Drops the edges between strong components that others imply, repeats included. Edges on cycles
/// stay, since no one choice among them is the right one.
pub(crate) fn reduce(diagram: &mut Diagram) -> Result<()> {
    let graph = graph_of(diagram)?;
    let condensed = condensation(&graph);
    let mut is_implied = vec![false; condensed.dag().edge_count()];
    transitive_edges(condensed.dag()).into_iter().for_each(|edge| is_implied[edge] = true);

    let mut seen = HashSet::new();
    let mut stays = |&id: &EdgeId| match condensed.edge(id) {
        Some(between) => !is_implied[between] && seen.insert((graph.source(id), graph.target(id))),
        None => true,
    };
    let kept: Vec<_> = graph.edges().filter(&mut stays).collect();
    diagram.edges = kept.iter().map(|&id| std::mem::take(&mut diagram.edges[id])).collect();
    let new_id = |old| kept.binary_search(&old).ok().map(EdgeId::from_index);
    diagram.reversed =
        diagram.reversed.take().map(|edges| edges.into_iter().filter_map(new_id).collect());
    Ok(())
}

/// One node for all of these. Its name lists them all, and its label the first few.
fn merge(diagram: &Diagram, members: &[NodeId]) -> Node {
    const LINES: usize = 8;
    if let &[only] = members {
        return diagram.nodes[only].clone();
    }
    let nodes = members.iter().map(|&member| &diagram.nodes[member]);
    let shown = if members.len() <= LINES { members.len() } else { LINES - 1 };
    let texts = nodes.clone().take(shown).map(|node| match node.label.as_deref() {
        Some(Label::Plain(text)) => text.clone(),
        _ => node.name.to_string(),
    });
    let rest = (shown < members.len()).then(|| format!("and {} more", members.len() - shown));
    let label = texts.chain(rest).collect::<Vec<_>>().join("\n");
    let names: Vec<&str> = nodes.map(|node| &*node.name).collect();
    let mut node = Node::new(names.join(", ")).with_label(label);
    // It has the colours of its first member, which suit the theme.
    let (look, first) = (node.look_mut(), &diagram.nodes[members[0]].look);
    (look.shape, look.rounded) = (Shape::Box, true);
    (look.pen.color, look.font.color, look.fill) =
        (first.pen.color, first.font.color, first.fill.clone());
    let homes = members.iter().map(|&member| diagram.nodes[member].cluster);
    node.cluster = homes.reduce(|a, b| common_cluster(diagram, a?, b?)).flatten();
    node
}

fn common_cluster(diagram: &Diagram, mut a: ClusterId, mut b: ClusterId) -> Option<ClusterId> {
    while a != b {
        let inner = a.max(b);
        let parent =
            diagram.clusters.get(inner.index())?.parent.filter(|&parent| parent < inner)?;
        (a, b) = (a.min(b), parent);
    }
    Some(a)
}

/// Gives `None` if nothing is left of the constraint.
pub(crate) fn renumber(
    constraint: &mut Constraint,
    new_id: impl Fn(NodeId) -> Option<NodeId>,
) -> Option<()> {
    match constraint {
        Constraint::LeftOf(left, right) => (*left, *right) = (new_id(*left)?, new_id(*right)?),
        Constraint::SameLayer(nodes)
        | Constraint::FirstLayer(nodes)
        | Constraint::LastLayer(nodes)
        | Constraint::SourceLayer(nodes)
        | Constraint::SinkLayer(nodes)
        | Constraint::FirstInCluster { nodes, .. }
        | Constraint::LastInCluster { nodes, .. } => {
            *nodes = nodes.iter().copied().filter_map(new_id).collect()
        }
        _ => return None,
    }
    Some(())
}
