//! Splitting the input at the clusters that are turned.

use dag_core::internal::End;
use dag_core::{ClusterId, EdgeId, NodeId};

use super::previous;
use crate::check::cluster_tree;
use crate::conflict::Notes;
use crate::input::EdgeEnd;
use crate::{Constraint, Demand, Error, Input, Node, Options};

/// Levels are numbered from the outside in, as their clusters are.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LevelId(usize);

impl LevelId {
    pub(super) fn index(self) -> usize {
        self.0
    }
}

/// What a node of a level stands for.
#[derive(Clone, Copy)]
pub(super) enum Member {
    Node(NodeId),
    /// An inner level, and its first node.
    Level(LevelId, NodeId),
}

impl Member {
    pub(super) fn first_node(self) -> NodeId {
        let (Self::Node(node) | Self::Level(_, node)) = self;
        node
    }
}

/// The whole drawing or a turned cluster, with the turned clusters in it as nodes. A cluster is the
/// first of its own level.
#[derive(Default)]
pub(super) struct Level {
    pub(super) input: Input,
    pub(super) options: Options,
    /// The level round it, and its node there.
    pub(super) outer: Option<(LevelId, NodeId)>,
    /// What each of its ids stands for.
    pub(super) members: Vec<Member>,
    pub(super) clusters: Vec<ClusterId>,
    edges: Vec<EdgeId>,
    constraints: Vec<Demand>,
}

pub(crate) struct Levels {
    pub(super) all: Vec<Level>,
    /// The level of each, and its id there.
    pub(super) nodes: Vec<(LevelId, NodeId)>,
    pub(super) edges: Vec<(LevelId, EdgeId)>,
    clusters: Vec<(LevelId, ClusterId)>,
}

impl Levels {
    /// `None` if no cluster is turned.
    pub(crate) fn split(
        input: &Input,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Option<Self>, Error> {
        if input.clusters().iter().all(|cluster| cluster.direction().is_none()) {
            return Ok(None);
        }
        let whole = Level { options: options.clone(), ..Level::default() };
        let mut levels =
            Self { all: vec![whole], nodes: Vec::new(), edges: Vec::new(), clusters: Vec::new() };
        levels.add_clusters(input, notes)?;
        if levels.all.len() == 1 {
            return Ok(None);
        }
        levels.add_nodes(input);
        levels.add_edges(input);
        levels.add_constraints(input);
        levels.add_given_results(input);
        previous::hand_down(input, &mut levels);
        Ok(Some(levels))
    }

    pub(super) fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = LevelId> + ExactSizeIterator + use<> {
        (0..self.all.len()).map(LevelId)
    }

    /// The level in which an end of an edge of level `home` starts, and the end there. `None` if it
    /// needs no stub, since it is on that level or stops at a cluster on it.
    pub(super) fn start_of(&self, given: EdgeEnd, home: LevelId) -> Option<(LevelId, EdgeEnd)> {
        let level = match given.cluster.map(|cluster| self.clusters[cluster]) {
            // To stop at a turned cluster is to end at its node.
            Some((level, cluster)) if cluster.index() == 0 => {
                self.all[level.0].outer.map_or(level, |it| it.0)
            }
            Some((level, _)) => level,
            None => self.nodes[given.node].0,
        };
        (level != home).then(|| (level, self.end_on(level, given)))
    }

    fn add_clusters(&mut self, input: &Input, notes: &mut Notes) -> Result<(), Error> {
        let can_turn = can_turn(input)?;
        for (id, cluster) in ClusterId::range(can_turn.len()).zip(input.clusters()) {
            let (mut level, mut parent) = self.home(cluster.parent());
            let around = &self.all[level.0].options;
            let own = cluster.direction().filter(|&own| own != around.direction && can_turn[id]);
            if own.is_some() && input.layers().is_some() {
                notes.conflict(Demand::Direction(id), [Demand::FixedLayers])?;
            } else if let Some(direction) = own {
                let options = Options { direction, aspect: None, ..around.clone() };
                self.all.push(Level { options, ..Level::default() });
                (level, parent) = (LevelId(self.all.len() - 1), None);
            }
            let Level { input, clusters, .. } = &mut self.all[level.0];
            self.clusters.push((level, input.add_cluster(cluster.clone().with_parent(parent))));
            clusters.push(id);
        }
        Ok(())
    }

    /// The level on which the members of a cluster are, and its id there.
    fn home(&self, cluster: Option<ClusterId>) -> (LevelId, Option<ClusterId>) {
        let found = cluster.map(|cluster| self.clusters[cluster]);
        (found.unwrap_or_default().0, found.map(|it| it.1))
    }

    /// A turned cluster takes the place of its first node, so that the written order holds.
    fn add_nodes(&mut self, input: &Input) {
        for (id, node) in input.node_ids().zip(input.nodes()) {
            let (mut level, mut local) = self.add_node(node.clone(), Member::Node(id));
            self.nodes.push((level, local));
            while local.index() == 0 && level != LevelId::default() {
                let around = input.clusters()[self.all[level.0].clusters[0]].parent();
                let outer =
                    self.add_node(Node::default().with_cluster(around), Member::Level(level, id));
                self.all[level.0].outer = Some(outer);
                (level, local) = outer;
            }
        }
    }

    fn add_node(&mut self, node: Node, member: Member) -> (LevelId, NodeId) {
        let (level, home) = self.home(node.cluster());
        self.all[level.0].members.push(member);
        (level, self.all[level.0].input.add_node(node.with_cluster(home)))
    }

    fn add_edges(&mut self, input: &Input) {
        for (id, edge) in input.edges_by_id() {
            let level = self.common([edge.source(), edge.target()].into_iter());
            let lift = |edge: crate::Edge, end| {
                let lifted = self.end_on(level, edge.end(end));
                edge.with_end(end, lifted)
            };
            let lifted = End::BOTH.into_iter().fold(edge.clone(), lift);
            self.edges.push((level, self.all[level.0].input.add_edge(lifted)));
            self.all[level.0].edges.push(id);
        }
    }

    /// An end as a level round it has it.
    fn end_on(&self, level: LevelId, given: EdgeEnd) -> EdgeEnd {
        let node = self.node_on(level, given.node).unwrap_or_default();
        let stop = given.cluster.map(|cluster| self.clusters[cluster]);
        let cluster = stop.filter(|stop| stop.0 == level).map(|stop| stop.1);
        match self.nodes[given.node].0 == level {
            true => EdgeEnd { node, cluster, ..given },
            false => EdgeEnd { cluster, label: given.label, ..EdgeEnd::at(node) },
        }
    }

    /// The node of a level that is or holds a node of the input.
    fn node_on(&self, level: LevelId, node: NodeId) -> Option<NodeId> {
        let mut outward =
            std::iter::successors(Some(self.nodes[node]), |it| self.all[it.0.0].outer);
        outward.find(|it| it.0 == level).map(|it| it.1)
    }

    /// The innermost level that holds all these nodes.
    fn common(&self, nodes: impl Iterator<Item = NodeId>) -> LevelId {
        let meet = |mut a: LevelId, mut b: LevelId| {
            while a != b {
                (a, b) = (a.min(b), self.all[a.max(b).0].outer.unwrap_or_default().0);
            }
            a
        };
        nodes.map(|node| self.nodes[node].0).reduce(meet).unwrap_or_default()
    }

    /// A constraint holds on the level that it speaks of, for the nodes that stand for its own there.
    fn add_constraints(&mut self, input: &Input) {
        for (index, constraint) in input.constraints().iter().enumerate() {
            let (level, cluster) = match constraint.pin() {
                Some(pin) => self.home(pin.cluster),
                None => (self.common(constraint.nodes()), None),
            };
            if matches!(constraint, Constraint::LeftOf(left, right) if left == right) {
                continue;
            }
            let lifted = constraint.renamed(|node| self.node_on(level, node), cluster);
            self.all[level.0].input.add_constraint(lifted);
            self.all[level.0].constraints.push(Demand::constraint(input, index));
        }
    }

    fn add_given_results(&mut self, input: &Input) {
        if let Some(given) = input.reversed() {
            let mut reversed = vec![Vec::new(); self.all.len()];
            given.iter().for_each(|&edge| reversed[self.edges[edge].0.0].push(self.edges[edge].1));
            self.all.iter_mut().zip(reversed).for_each(|(it, edges)| it.input.set_reversed(edges));
        }
        if let Some(given) = input.order() {
            let mut orders = vec![Vec::new(); self.all.len()];
            for &node in given {
                let mut place = Some(self.nodes[node]);
                // A turned cluster stands where its first node in the list does.
                while let Some((level, local)) = place {
                    place = self.all[level.0].outer.filter(|_| orders[level.0].is_empty());
                    orders[level.0].push(local);
                }
            }
            self.all.iter_mut().zip(orders).for_each(|(it, nodes)| it.input.set_order(nodes));
        }
    }
}

/// Whether a direction would mean anything to each cluster. Without an edge inside there is no flow,
/// and turning its members would only make the edges that reach them go round.
fn can_turn(input: &Input) -> Result<Vec<bool>, Error> {
    #[derive(Clone, Copy, Default)]
    struct Held {
        nodes: usize,
        edges: usize,
        ends: usize,
    }
    let tree = cluster_tree(input)?;
    let mut held = vec![Held::default(); tree.len()];
    input.nodes().iter().filter_map(Node::cluster).for_each(|home| held[home].nodes += 1);
    for edge in input.edges().iter().filter(|edge| !edge.is_loop()) {
        let ends = End::BOTH.map(|end| edge.end(end));
        let homes =
            ends.map(|end| end.cluster.map_or(tree.home(end.node), |stop| tree.parent(stop)));
        homes.into_iter().flatten().for_each(|home| held[home].ends += 1);
        tree.common(homes[0], homes[1]).into_iter().for_each(|home| held[home].edges += 1);
    }
    for (inner, outer) in tree.ids().rev().filter_map(|it| Some((it, tree.parent(it)?))) {
        let (Held { nodes, edges, ends }, all) = (held[inner], &mut held[outer]);
        *all = Held { nodes: all.nodes + nodes, edges: all.edges + edges, ends: all.ends + ends };
    }
    Ok(held.iter().map(|it| it.nodes > 1 && (it.edges > 0 || it.ends == 0)).collect())
}

impl Level {
    /// One of its demands, in the ids of the whole input.
    pub(super) fn rename(&self, demand: Demand) -> Demand {
        let node = |node: NodeId| self.members[node].first_node();
        match demand {
            Demand::Constraint(index, _) => self.constraints[index].clone(),
            Demand::Span(edge) => Demand::Span(self.edges[edge]),
            Demand::ClusterEnd(edge, it) => Demand::ClusterEnd(self.edges[edge], self.clusters[it]),
            Demand::Cluster(cluster) => Demand::Cluster(self.clusters[cluster]),
            Demand::Direction(cluster) => Demand::Direction(self.clusters[cluster]),
            Demand::GivenOrder(left, right) => Demand::GivenOrder(node(left), node(right)),
            Demand::MaxWidth(_) | Demand::FixedLayers => demand,
        }
    }

    pub(super) fn rename_error(&self, error: Error) -> Error {
        let nodes =
            |nodes: Vec<NodeId>| nodes.iter().map(|&it| self.members[it].first_node()).collect();
        match error {
            Error::Conflict(conflict) => Error::Conflict(conflict.renamed(|it| self.rename(it))),
            Error::CycleRemains(cycle) => Error::CycleRemains(nodes(cycle)),
            Error::Unbalanced(cycle) => Error::Unbalanced(nodes(cycle)),
            other => other,
        }
    }
}
