//! Gathering everything that says which of two nodes on a layer comes first.

use std::collections::HashSet;

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{ComponentId, Layer, NodeId};

use crate::parts::Parts;
use crate::{Conflict, Demand, Input, Options};

type Pair = (NodeId, NodeId);

/// The wishes of each part, the strongest first.
pub(crate) struct LeftOf<'a> {
    input: &'a Input,
    parts: &'a Parts<'a>,
    wishes: Buckets<Wish>,
}

/// Two nodes of one part, and why they should be in this order if they share a layer.
#[derive(Clone, Copy, Default)]
struct Wish {
    left: NodeId,
    right: NodeId,
    reason: Reason,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Reason {
    GivenOrder,
    Constraint(usize),
    /// Nothing that the caller demanded: it gives way without a word.
    #[default]
    Preference,
}

impl<'a> LeftOf<'a> {
    pub(super) fn gather(
        input: &'a Input,
        parts: &'a Parts<'a>,
        layers: &[Layer],
        options: &Options,
    ) -> Self {
        let mut wishes = Vec::new();
        let row = |node: NodeId| (parts.of(node), layers[node]);
        chain(&mut wishes, input.order().unwrap_or_default().to_vec(), row, Reason::GivenOrder);

        let constraints = input.constraints().iter().enumerate();
        let demanded =
            constraints.filter_map(|(index, c)| Some((c.left_of()?, Reason::Constraint(index))));
        let demanded = demanded.filter(|&((left, right), _)| left != right);
        // An edge that was made to lie within a layer reads from left to right, unless it weighs nothing.
        let ranking = input.edges().iter().filter(|edge| edge.ranking() && edge.weight() > 0);
        let flat = ranking.map(|edge| (edge.source(), edge.target()));
        let flat = flat.filter(|&(left, right)| left != right && layers[left] == layers[right]);
        let pairs = demanded.chain(flat.map(|pair| (pair, Reason::Preference)));
        wishes.extend(pairs.map(|((left, right), reason)| Wish { left, right, reason }));

        if options.keep_order {
            chain(&mut wishes, roots(input), row, Reason::Preference);
        }
        if let Some(across) = input.previous_across(options.direction) {
            let lines = old_lines(input, options);
            let old_row = |node| (row(node), lines[node]);
            chain(&mut wishes, from_left_to_right(&across), old_row, Reason::Preference);
        }
        let by_part = wishes.iter().map(|&wish| (parts.of(wish.left).index(), wish));
        Self { input, parts, wishes: Buckets::new(parts.len(), by_part) }
    }

    /// A part's pairs under its local ids, and how many at the front are demands.
    pub(super) fn pairs(&self, part: ComponentId) -> (Vec<Pair>, usize) {
        let wishes = &self.wishes[part.index()];
        let demanded = wishes.partition_point(|wish| wish.reason != Reason::Preference);
        (wishes.iter().map(|wish| self.local(wish)).collect(), demanded)
    }

    /// The demands behind local pairs that contradict each other, the weakest first.
    pub(super) fn explain(&self, part: ComponentId, witness: &[Pair]) -> Conflict {
        let mut unexplained: HashSet<_> = witness.iter().copied().collect();
        let wishes = self.wishes[part.index()].iter();
        let involved: Vec<_> =
            wishes.filter(|wish| unexplained.remove(&self.local(wish))).collect();
        let demands = involved.iter().rev().map(|wish| match wish.reason {
            Reason::Constraint(index) => Demand::constraint(self.input, index),
            _ => Demand::GivenOrder(wish.left, wish.right),
        });

        // Pairs that form no cycle by themselves do so through the clusters at their loose ends.
        let rights: HashSet<_> = involved.iter().map(|wish| wish.right).collect();
        let loose = involved.iter().filter(|wish| !rights.contains(&wish.left));
        let clusters = loose.filter_map(|wish| self.input.nodes()[wish.left].cluster());
        Conflict::new(demands.chain(clusters.map(Demand::Cluster)))
    }

    fn local(&self, wish: &Wish) -> Pair {
        (self.parts.local(wish.left), self.parts.local(wish.right))
    }
}

/// Keeps the order of `nodes` within each row.
fn chain<Row: Ord>(
    wishes: &mut Vec<Wish>,
    mut nodes: Vec<NodeId>,
    row: impl Fn(NodeId) -> Row,
    reason: Reason,
) {
    nodes.merge_sort_by_key(|&node| row(node));
    let neighbors = nodes.windows(2).filter(|pair| row(pair[0]) == row(pair[1]));
    wishes.extend(neighbors.map(|pair| Wish { left: pair[0], right: pair[1], reason }));
}

/// The nodes without a parent are siblings too.
pub(super) fn roots(input: &Input) -> Vec<NodeId> {
    let mut is_root = vec![true; input.nodes().len()];
    input
        .edges()
        .iter()
        .filter(|edge| !edge.is_loop())
        .for_each(|edge| is_root[edge.target()] = false);
    input.node_ids().filter(|&node| is_root[node]).collect()
}

/// Numbers the lines on which old nodes stood. Components that were packed one below another had
/// the same layers but not the same lines, and an edge that joins them should not interleave them.
fn old_lines(input: &Input, options: &Options) -> Vec<usize> {
    let depth = |node| {
        let place = input.previous(node)?;
        Some((place.layer, options.direction.turn_in(place.center).y, node))
    };
    let mut old: Vec<_> = input.node_ids().filter_map(depth).collect();
    old.merge_sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let slack = options.spacing.component_gap.max(1.0);
    let mut lines = vec![0; input.nodes().len()];
    for (line, nodes) in old.chunk_by(|a, b| a.0 == b.0 && b.1 - a.1 <= slack).enumerate() {
        nodes.iter().for_each(|&(.., node)| lines[node] = line);
    }
    lines
}

fn from_left_to_right(across: &[Option<f64>]) -> Vec<NodeId> {
    let mut nodes: Vec<_> =
        NodeId::range(across.len()).filter_map(|node| Some((across[node]?, node))).collect();
    nodes.merge_sort_by(|a, b| a.0.total_cmp(&b.0));
    nodes.into_iter().map(|(_, node)| node).collect()
}
