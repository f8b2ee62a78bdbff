//! Ordering the layers of one part.

mod keep_above;
mod left_of;
mod traces;

use std::borrow::Cow;
use std::ops::ControlFlow;

use dag_acyclic::AcyclicOptions;
use dag_core::internal::Buckets;
use dag_core::{
    Clusters, ComponentId, Dag, Edge, EdgeId, Graph, Layer, Layering, NodeId, Order, Reversal,
};
use dag_ordering::{OrderError, OrderOptions, minimize_crossings};

pub(crate) use left_of::LeftOf;
use traces::Traces;

use crate::check::cluster_tree;
use crate::layers::are_named;
use crate::parts::Parts;
use crate::{Conflict, Error, Input, Options, Phase, geometry, shared_ends};

/// A part under its local ids, with all that its geometry depends on.
pub(crate) struct OrderedPart<'a> {
    pub(crate) id: ComponentId,
    pub(crate) input: Cow<'a, Input>,
    /// The edges, each pointing down or lying within a layer.
    pub(crate) dag: Dag,
    /// The edges that `dag` has the other way round than `input`.
    pub(crate) reversal: Reversal,
    pub(crate) clusters: Clusters,
    pub(crate) order: Order,
    pub(crate) traces: Option<Traces>,
    /// What to add to a layer of `order` to get the one that the caller is told.
    pub(crate) first_layer: u32,
    /// The left-of demands that a lenient layout could not meet.
    pub(crate) conflict: Option<Conflict>,
}

/// What all parts share.
pub(crate) struct Orderer<'a, 'b> {
    parts: &'b Parts<'a>,
    layers: &'b [Layer],
    options: &'b Options,
    left_of: LeftOf<'b>,
    keep_above: Buckets<(NodeId, NodeId)>,
    are_layers_named: bool,
    may_move_layers: bool,
}

impl<'a: 'b, 'b> Orderer<'a, 'b> {
    pub(crate) fn new(
        input: &'b Input,
        parts: &'b Parts<'a>,
        layers: &'b [Layer],
        options: &'b Options,
    ) -> Self {
        let are_layers_named = are_named(input, options);
        let may_move_layers = !are_layers_named
            && options.max_width.is_none()
            && input.order().is_none()
            && !input.has_previous();
        let left_of = LeftOf::gather(input, parts, layers, options);
        let keep_above = match may_move_layers {
            true => keep_above::gather(input, parts, layers, options),
            false => Buckets::new(parts.len(), std::iter::empty()),
        };
        Self { parts, layers, options, left_of, keep_above, are_layers_named, may_move_layers }
    }

    pub(crate) fn order(
        &self,
        part: ComponentId,
        progress: &(dyn Fn(f32) -> ControlFlow<()> + Sync),
    ) -> Result<OrderedPart<'a>, Error> {
        let mut input = self.parts.extract(part);
        let (layers, first_layer) = self.local_layers(part, &input);
        shared_ends::assign_ports(&mut input, &layers, self.options.direction);
        let reversal = reverse_to_fit(&input, &layers)?;
        let dag = orient(&input, &layers, &reversal, self.options)?;
        let seen = as_seen(&input, &layers, &dag)?;
        let traces = traces::read(&input, &layers, self.options);
        let layering = Layering::new(&dag, layers).map_err(Error::in_phase(Phase::Order))?;
        let clusters = cluster_tree(&input)?;

        let nodes_that = |wants: &dyn Fn(&crate::Node) -> bool| -> Vec<NodeId> {
            input.node_ids().filter(|&node| wants(&input.nodes()[node])).collect()
        };
        let ordered_outgoing =
            nodes_that(&|node| self.options.keep_order || node.ordered_outgoing());
        let ordered_incoming = nodes_that(&|node| node.ordered_incoming());
        let direction = self.options.direction;
        let sizes: Vec<_> =
            input.nodes().iter().map(|node| direction.turn_size(node.size())).collect();
        let hints = input.previous_across(direction);
        let (pairs, demanded) = self.left_of.pairs(part);

        let mut settings = OrderOptions::default();
        (settings.effort, settings.seed) = (self.options.effort, self.options.seed);
        settings.move_layers = self.may_move_layers;
        settings.keep_above = &self.keep_above[part.index()];
        (settings.sizes, settings.direction) = (&sizes, direction);
        settings.edges_merge = self.options.merge_edges;
        settings.clusters = Some(&clusters);
        (settings.left_of, settings.preferred_left_of) = pairs.split_at(demanded);
        (settings.ordered_outgoing, settings.ordered_incoming) =
            (&ordered_outgoing, &ordered_incoming);
        settings.hints = hints.as_deref().unwrap_or_default();
        settings.traces = traces.as_ref().map(|traces| &traces.passes);
        settings.progress = Some(progress);

        let mut conflict = None;
        let mut result = minimize_crossings(&seen, &layering, &settings);
        if let Err(OrderError::Contradiction(witness)) = &result {
            let found = self.left_of.explain(part, witness);
            if !self.options.lenient {
                return Err(Error::Conflict(found));
            }
            conflict = Some(found);
            (settings.left_of, settings.preferred_left_of) = (&[], &pairs);
            result = minimize_crossings(&seen, &layering, &settings);
        }
        let order = result.map_err(|error| match error {
            OrderError::Cancelled => Error::Cancelled,
            other => Error::in_phase(Phase::Order)(other),
        })?;
        drop(seen);
        Ok(OrderedPart {
            id: part,
            input,
            dag,
            reversal,
            clusters,
            order,
            traces,
            first_layer,
            conflict,
        })
    }

    /// The layers of a part, counted from its first, and the number that the caller has for that.
    fn local_layers(&self, part: ComponentId, input: &Input) -> (Vec<Layer>, u32) {
        let global = self.parts.nodes(part).iter().map(|&node| self.layers[node].get());
        let first = global.clone().min().unwrap_or(0);
        let mut layers: Vec<_> = global.map(|layer| Layer::new(layer - first)).collect();
        if !self.are_layers_named && input.has_previous() {
            close_gaps(&mut layers, input);
        }
        (layers, if self.are_layers_named { first } else { 0 })
    }
}

/// Drops the layers that an edit has emptied, except where a long edge asks for the room.
fn close_gaps(layers: &mut [Layer], input: &Input) {
    let count = layers.iter().max().map_or(0, |last| last.index() + 1);
    // For each layer, the end of the furthest stretch that starts there and must stay.
    let mut kept_until = vec![0; count];
    layers.iter().for_each(|&layer| kept_until[layer] = layer.get() + 1);
    for edge in input.edges().iter().filter(|edge| edge.ranking()) {
        let (source, target) = (layers[edge.source()], layers[edge.target()]);
        let top = source.min(target);
        kept_until[top] = kept_until[top].max(top.get().saturating_add(edge.min_span()));
    }
    let (mut end, mut next) = (0, 0);
    let renumbered: Vec<u32> = (0..)
        .zip(kept_until)
        .map(|(layer, until)| {
            end = end.max(until);
            let number = next;
            next += u32::from(layer < end);
            number
        })
        .collect();
    layers.iter_mut().for_each(|layer| *layer = Layer::new(renumbered[*layer]));
}

/// The edges that point up, and enough of those within layers to leave no cycle there.
fn reverse_to_fit(input: &Input, layers: &[Layer]) -> Result<Reversal, Error> {
    let (mut reversed, mut flat) = (Vec::new(), Vec::new());
    for (id, edge) in input.edges_by_id().filter(|(_, edge)| !edge.is_loop()) {
        match layers[edge.target()].cmp(&layers[edge.source()]) {
            std::cmp::Ordering::Less => reversed.push(id),
            std::cmp::Ordering::Equal => flat.push(id),
            std::cmp::Ordering::Greater => {}
        }
    }
    if flat.len() > 1 {
        let ends = |&id: &EdgeId| Edge::new(input.edges()[id].source(), input.edges()[id].target());
        let graph = Graph::new(layers.len(), flat.iter().map(ends))
            .map_err(Error::in_phase(Phase::Order))?;
        let closing = dag_acyclic::break_cycles(&graph, &AcyclicOptions::default());
        reversed.extend(closing.edges().iter().map(|&edge| flat[edge]));
    }
    Ok(Reversal::new(reversed))
}

/// Whether an edge lies within a layer and will not be painted.
fn is_hidden(edge: &crate::Edge, layers: &[Layer]) -> bool {
    edge.invisible() && layers[edge.source()] == layers[edge.target()]
}

/// The graph that ordering gets. An edge without a say in the layers pulls no node to another, and
/// a hidden one is a loop, which nothing crosses.
fn as_seen<'a>(input: &Input, layers: &[Layer], dag: &'a Dag) -> Result<Cow<'a, Dag>, Error> {
    if input.edges().iter().all(|edge| edge.ranking() && !is_hidden(edge, layers)) {
        return Ok(Cow::Borrowed(dag));
    }
    let edges = input.edges_by_id().map(|(id, given)| match dag.edge(id) {
        edge if is_hidden(given, layers) => Edge::new(edge.source, edge.source),
        edge if given.ranking() => edge,
        edge => edge.with_weight(0),
    });
    let graph = Graph::new(layers.len(), edges).map_err(Error::in_phase(Phase::Order))?;
    Dag::new(graph).map(Cow::Owned).map_err(Error::in_phase(Phase::Order))
}

fn orient(
    input: &Input,
    layers: &[Layer],
    reversal: &Reversal,
    options: &Options,
) -> Result<Dag, Error> {
    let mut pending = reversal.edges().iter().peekable();
    let edges = input.edges_by_id().map(|(id, given)| {
        let is_reversed = pending.next_if_eq(&&id).is_some();
        let span = layers[given.source()].get().abs_diff(layers[given.target()].get());
        // An edge that may lie flat but does not is from here on like any other.
        let min_span = if given.ranking() { given.min_span().max(1) } else { 1 }.min(span);
        let mut edge = Edge::new(given.source(), given.target())
            .with_weight(given.weight())
            .with_min_span(min_span);
        if given.has_details() {
            let (source, target) =
                geometry::port_offsets(input, id, options.direction, is_reversed);
            edge = edge.with_offsets(source, target);
        }
        if is_reversed { edge.reversed() } else { edge }
    });
    let graph = Graph::new(layers.len(), edges).map_err(Error::in_phase(Phase::Order))?;
    Dag::new(graph).map_err(Error::in_phase(Phase::Order))
}
