//! The sets of nodes that layer constraints put on one layer.

use std::collections::BTreeMap;

use dag_core::internal::{DisjointSets, End};
use dag_core::{ClusterId, Clusters, ComponentId, Components, NodeId};

use crate::check::cluster_tree;
use crate::conflict::Notes;
use crate::input::Pin;
use crate::{Constraint, Demand, Error, Input, Options};

/// A partition of the nodes. The classes are the nodes of the graph that is layered, and are
/// numbered in order of their first members.
pub(crate) struct Classes {
    partition: Components,
    /// The first and last layers that constraints speak of, those of the drawing first.
    pub(super) pins: Vec<Pinned>,
    pub(super) clusters: Clusters,
}

/// The class on a first or last layer.
#[derive(Clone, Copy)]
pub(super) struct Pinned {
    pub(super) pin: Pin,
    pub(super) class: NodeId,
    /// The first constraint that put it there.
    pub(super) constraint: usize,
}

impl Classes {
    /// Applies the constraints in order, so that of two that clash, the later gives way.
    pub(crate) fn new(input: &Input, options: &Options, notes: &mut Notes) -> Result<Self, Error> {
        let mut merger = Merger::new(input, options.max_width)?;
        for index in 0..input.constraints().len() {
            merger.apply(index, notes)?;
        }
        let partition = merger.sets.into_components();
        let class = |node| NodeId::new(partition.component(node).get());
        let pins = merger.pins.into_values().map(|it| Pinned { class: class(it.class), ..it });
        Ok(Self { pins: pins.collect(), partition, clusters: merger.clusters })
    }

    /// Those of the drawing as a whole.
    pub(super) fn outer_pins(&self) -> impl Iterator<Item = Pinned> + Clone {
        self.pins.iter().copied().take_while(|pinned| pinned.pin.cluster.is_none())
    }

    pub(crate) fn len(&self) -> usize {
        self.partition.len()
    }

    pub(crate) fn of(&self, node: NodeId) -> NodeId {
        NodeId::new(self.partition.component(node).get())
    }

    pub(crate) fn first_member(&self, class: NodeId) -> NodeId {
        self.partition.members(ComponentId::new(class.get()))[0]
    }

    pub(crate) fn size(&self, class: NodeId) -> u32 {
        self.partition.members(ComponentId::new(class.get())).len() as u32
    }
}

struct Merger<'a> {
    input: &'a Input,
    max_width: Option<usize>,
    sets: DisjointSets,
    /// By the lowest node of each set. Empty without a maximum width.
    sizes: Vec<usize>,
    clusters: Clusters,
    /// Each by any one of its nodes.
    pins: BTreeMap<(Option<ClusterId>, End), Pinned>,
}

/// Why a node cannot join a set.
#[derive(Clone, Copy)]
enum Obstacle {
    OppositeEnds,
    TooWide(usize),
    Outside(ClusterId),
}

impl<'a> Merger<'a> {
    fn new(input: &'a Input, max_width: Option<usize>) -> Result<Self, Error> {
        let (count, clusters) = (input.nodes().len(), cluster_tree(input)?);
        let sizes = max_width.map_or(Vec::new(), |_| vec![1; count]);
        let sets = DisjointSets::new(count);
        Ok(Self { input, max_width, sets, sizes, clusters, pins: BTreeMap::new() })
    }

    /// Leaves out only the nodes that do not fit, which is the nearest sensible drawing.
    fn apply(&mut self, index: usize, notes: &mut Notes) -> Result<(), Error> {
        let constraint = &self.input.constraints()[index];
        let pin = constraint.pin();
        let mut leader = pin.and_then(|pin| self.pins.get(&pin.place())).map(|it| it.class);
        let mut refusal = None;
        for &node in constraint.layer_nodes() {
            match self.obstacle(leader.unwrap_or(node), node, pin) {
                Some(obstacle) => refusal = refusal.or(Some((obstacle, node))),
                None => self.join(*leader.get_or_insert(node), node),
            }
        }
        if let (Some(pin), Some(class)) = (pin, leader) {
            let pinned = Pinned { pin, class, constraint: index };
            self.pins.entry(pin.place()).or_insert(pinned).pin.is_alone |= pin.is_alone;
        }
        let Some((obstacle, node)) = refusal else { return Ok(()) };
        let reason = match obstacle {
            Obstacle::TooWide(width) => Some(Demand::MaxWidth(width)),
            Obstacle::Outside(cluster) => Some(Demand::Cluster(cluster)),
            Obstacle::OppositeEnds => None,
        };
        let input = self.input;
        let earlier = self.constraints_on([node, leader.unwrap_or(node)], index);
        notes.conflict(Demand::constraint(input, index), reason.into_iter().chain(earlier))
    }

    fn obstacle(&mut self, leader: NodeId, node: NodeId, pin: Option<Pin>) -> Option<Obstacle> {
        let cluster = pin.and_then(|pin| pin.cluster);
        if self.clusters.common(cluster, self.clusters.home(node)) != cluster {
            return cluster.map(Obstacle::Outside);
        }
        let (a, b) = (self.sets.find(leader), self.sets.find(node));
        let is_at = |end: End| {
            let pinned = self.pins.get(&(None, end));
            pin.is_some_and(|pin| pin.place() == (None, end))
                || pinned.is_some_and(|it| [a, b].contains(&self.sets.find(it.class)))
        };
        if End::BOTH.into_iter().all(is_at) {
            return Some(Obstacle::OppositeEnds);
        }
        self.max_width
            .filter(|&width| a != b && self.sizes[a] + self.sizes[b] > width)
            .map(Obstacle::TooWide)
    }

    fn join(&mut self, a: NodeId, b: NodeId) {
        let (a, b) = (self.sets.find(a), self.sets.find(b));
        if self.sets.join(a, b) && self.max_width.is_some() {
            self.sizes[a.min(b)] = self.sizes[a] + self.sizes[b];
        }
    }

    /// The constraints before `end` that formed the sets of these nodes. It is lazy, as it takes
    /// linear time and only the first few conflicts are kept.
    fn constraints_on(&mut self, nodes: [NodeId; 2], end: usize) -> impl Iterator<Item = Demand> {
        let (input, sets) = (self.input, &mut self.sets);
        let roots = nodes.map(|node| sets.find(node));
        let mut touches = move |constraint: &Constraint| {
            constraint.layer_nodes().iter().any(|&node| roots.contains(&sets.find(node)))
        };
        (0..end)
            .filter(move |&index| touches(&input.constraints()[index]))
            .map(|index| Demand::constraint(input, index))
    }
}
