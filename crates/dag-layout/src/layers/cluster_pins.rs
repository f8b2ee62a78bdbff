//! Holding nodes on the first or last layer of their cluster.
//!
//! The pins become weightless edges, which must not be the ones that give way on a cycle. So they
//! are added to a graph without cycles, and turn round the edges that would close one.

use dag_core::internal::End;
use dag_core::{Dag, Edge, EdgeId, Graph, NodeId};

use super::classes::{Classes, Pinned};
use crate::conflict::Notes;
use crate::{Demand, Error, Input, Phase};

/// Of the edges of `dag`, those of the input may be reversed. The others are pins themselves.
pub(super) fn add(
    dag: Dag,
    input: &Input,
    classes: &Classes,
    notes: &mut Notes,
) -> Result<Dag, Error> {
    let mut pins = classes.pins.iter().filter(|pinned| pinned.pin.cluster.is_some()).peekable();
    if pins.peek().is_none() {
        return Ok(dag);
    }
    let mut edges: Vec<_> = dag.edges().map(|id| dag.edge(id)).collect();
    let mut incident = vec![Vec::new(); dag.node_count()];
    for (id, edge) in dag.edges().zip(&edges) {
        [edge.source, edge.target].into_iter().for_each(|node| incident[node].push(id));
    }
    for &Pinned { pin, class, constraint } in pins {
        let members = input.nodes_within(pin.cluster).into_ones().map(NodeId::from_index);
        let members: Vec<_> = members.map(|it| classes.of(it)).filter(|&it| it != class).collect();
        let closing = edges_back_to(class, &members, pin.end, &edges, &incident);
        if closing.iter().any(|edge| edge.index() >= input.edges().len()) {
            let others = classes.pins.iter().filter(|other| other.constraint != constraint);
            let others = others.filter(|it| it.class == class || members.contains(&it.class));
            let others = others.map(|other| Demand::constraint(input, other.constraint));
            notes.conflict(Demand::constraint(input, constraint), others)?;
            continue;
        }
        closing.into_iter().for_each(|id| edges[id] = edges[id].reversed());
        for member in members {
            let id = EdgeId::from_index(edges.len());
            [class, member].into_iter().for_each(|node| incident[node].push(id));
            edges.push(pin.edge(class, member));
        }
    }
    let graph = Graph::new(dag.node_count(), edges).map_err(Error::in_phase(Phase::Cycles))?;
    Dag::new(graph).map_err(Error::in_phase(Phase::Cycles))
}

/// The last edge of each path from one of the `members` to `class`. For a pin on the last layer,
/// paths run against the edges.
fn edges_back_to(
    class: NodeId,
    members: &[NodeId],
    end: End,
    edges: &[Edge],
    incident: &[Vec<EdgeId>],
) -> Vec<EdgeId> {
    let mut is_seen = fixedbitset::FixedBitSet::with_capacity(incident.len());
    let (mut pending, mut found) = (members.to_vec(), Vec::new());
    while let Some(node) = pending.pop() {
        if is_seen.put(node.index()) {
            continue;
        }
        for &id in &incident[node] {
            let ends = [edges[id].source, edges[id].target];
            match ends[end.other()] {
                _ if ends[end] != node => {}
                next if next == class => found.push(id),
                next => pending.push(next),
            }
        }
    }
    found
}
