//! The acyclic graph that decides the layers.

use dag_acyclic::{AcyclicMethod, AcyclicOptions};
use dag_core::{Dag, Edge, EdgeId, Graph, NodeId, Reversal, strong_components};

use super::classes::{Classes, Pinned};
use super::cluster_pins;
use crate::conflict::Notes;
use crate::{Error, Input, LayeringMethod, Options, Phase};

/// The input with each class of same-layer nodes drawn together into one node, and cycles broken.
///
/// Edges keep their ids. Those without a say in the layers are loops, which every method ignores.
/// After them come weightless edges that hold the first and last layer in place.
pub(crate) struct Ranking {
    pub(crate) classes: Classes,
    pub(crate) dag: Dag,
}

impl Ranking {
    pub(crate) fn new(input: &Input, options: &Options, notes: &mut Notes) -> Result<Self, Error> {
        let classes = Classes::new(input, options, notes)?;
        let given = given_reversal(input)?;
        let edges =
            input.edges_by_id().map(|(id, edge)| contract(edge, &classes, given.contains(id)));
        // In a balanced layering a weightless edge would count like any other.
        let has_pins = options.layering != LayeringMethod::Balanced;
        let pins = pin_edges(&classes).filter(|_| has_pins);
        let graph = build(classes.len(), edges.chain(pins))?;

        let mut settings = AcyclicOptions::new(options.acyclic);
        (settings.effort, settings.seed) = (options.effort, options.seed);
        let is_free = options.acyclic == AcyclicMethod::Auto && input.reversed().is_none();
        let reversal = if is_free && input.has_previous() {
            break_cycles_as_before(input, &graph, settings)?
        } else {
            dag_acyclic::break_cycles(&graph, &settings)
        };
        notes.outcome(Phase::Cycles, reversal.outcome());
        let dag = match reversal.edges() {
            [] => Dag::new(graph).map_err(Error::in_phase(Phase::Cycles))?,
            _ => reversal.apply(&graph).map_err(Error::in_phase(Phase::Cycles))?,
        };
        let dag = if has_pins { cluster_pins::add(dag, input, &classes, notes)? } else { dag };
        Ok(Self { classes, dag })
    }
}

fn build(node_count: usize, edges: impl Iterator<Item = Edge>) -> Result<Graph, Error> {
    Graph::new(node_count, edges).map_err(Error::in_phase(Phase::Cycles))
}

/// The caller's reversed edges, which must break every cycle of ranking edges.
fn given_reversal(input: &Input) -> Result<Reversal, Error> {
    let Some(edges) = input.reversed() else { return Ok(Reversal::default()) };
    let reversal = Reversal::new(edges.iter().copied());
    let oriented =
        input.edges_by_id().map(|(id, edge)| match (edge.ranking(), reversal.contains(id)) {
            (false, _) => Edge::new(edge.source(), edge.source()),
            (true, false) => Edge::new(edge.source(), edge.target()),
            (true, true) => Edge::new(edge.target(), edge.source()),
        });
    match build(input.nodes().len(), oriented)?.topological_sort() {
        Ok(_) => Ok(reversal),
        Err(cycle) => Err(Error::CycleRemains(cycle.nodes().to_vec())),
    }
}

fn contract(edge: &crate::Edge, classes: &Classes, is_reversed: bool) -> Edge {
    let source = classes.of(edge.source());
    let target = if edge.ranking() { classes.of(edge.target()) } else { source };
    let edge = Edge::new(source, target).with_weight(edge.weight()).with_min_span(edge.min_span());
    let edge = if is_reversed { edge.reversed() } else { edge };
    let ends = [edge.source, edge.target];
    let passes = |Pinned { pin, class, .. }| ends[pin.end.other()] == class;
    if classes.outer_pins().any(passes) { edge.reversed() } else { edge }
}

fn pin_edges(classes: &Classes) -> impl Iterator<Item = Edge> {
    classes.outer_pins().flat_map(|Pinned { pin, class, .. }| {
        NodeId::range(classes.len()).map(move |other| pin.edge(class, other))
    })
}

/// Turns round the edges on cycles that pointed up in the previous layout, and then breaks the
/// cycles that remain, at new edges if it can.
fn break_cycles_as_before(
    input: &Input,
    graph: &Graph,
    mut settings: AcyclicOptions,
) -> Result<Reversal, Error> {
    /// How many new edges are reversed sooner than one old one.
    const LOYALTY: u32 = 64;

    let strong = strong_components(graph);
    let old_layers = |id: EdgeId| {
        let edge = input.edges().get(id.index())?;
        Some((input.previous(edge.source())?.layer, input.previous(edge.target())?.layer))
    };
    let pointed_up = |id: EdgeId| {
        strong.component(graph.source(id)) == strong.component(graph.target(id))
            && old_layers(id).is_some_and(|(source, target)| target < source)
    };
    let as_before = graph.edges().map(|id| {
        let is_old = old_layers(id).is_some_and(|(source, target)| source != target);
        let weight = graph.weight(id).max(1).saturating_mul(if is_old { LOYALTY } else { 1 });
        let edge = graph.edge(id).with_weight(weight);
        if pointed_up(id) { edge.reversed() } else { edge }
    });
    settings.method = AcyclicMethod::Sifting;
    let further = dag_acyclic::break_cycles(&build(graph.node_count(), as_before)?, &settings);
    Ok(Reversal::new(graph.edges().filter(|&id| pointed_up(id) != further.contains(id))))
}
