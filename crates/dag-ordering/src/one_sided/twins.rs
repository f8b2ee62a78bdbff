//! Free nodes with the same neighbours, which lie side by side in some best order.

use std::ops::Range;

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{Graph, NodeId};

/// A set of twins.
#[derive(Clone, Copy)]
pub(super) struct Group(usize);

/// The free nodes that have edges.
pub(super) struct Twins {
    /// For each node, the ranks of the ports that its edges come from, in order.
    ports: Buckets<u32>,
    nodes: Vec<NodeId>,
    /// Ranges of `nodes`.
    groups: Vec<Range<usize>>,
}

impl Twins {
    pub(super) fn new(graph: &Graph, fixed: &[NodeId]) -> Self {
        let (mut ends, mut edges, mut rank) = (Vec::new(), Vec::new(), 0);
        for &node in fixed {
            edges.clear();
            edges.extend(graph.outgoing(node).iter().map(|&edge| graph.edge(edge)));
            edges.merge_sort_by(|a, b| a.source_offset.total_cmp(&b.source_offset));
            for port in edges.chunk_by(|a, b| a.source_offset == b.source_offset) {
                ends.extend(port.iter().map(|edge| (edge.target.index(), rank)));
                rank += 1;
            }
        }
        let ports = Buckets::new(graph.node_count(), ends.iter().copied());
        let mut nodes: Vec<_> =
            graph.nodes().filter(|node| !ports[node.index()].is_empty()).collect();
        nodes.merge_sort_by_key(|node| &ports[node.index()]);
        let groups = (nodes.chunk_by(|a, b| ports[a.index()] == ports[b.index()]))
            .scan(0..0, |last, twins| {
                *last = last.end..last.end + twins.len();
                Some(last.clone())
            })
            .collect();
        Self { ports, nodes, groups }
    }

    pub(super) fn members(&self, group: Group) -> &[NodeId] {
        &self.nodes[self.groups[group.0].clone()]
    }

    /// The ports of each member. Never empty.
    pub(super) fn ports(&self, group: Group) -> &[u32] {
        &self.ports[self.members(group)[0].index()]
    }

    /// Sets of groups that can follow one another without a crossing, each in barycentre order.
    pub(super) fn blocks(&self) -> Vec<Vec<Group>> {
        let range = |group| (self.ports(group)[0], self.ports(group)[self.ports(group).len() - 1]);
        let mut groups: Vec<_> = (0..self.groups.len()).map(Group).collect();
        groups.merge_sort_by_key(|&group| range(group));
        let (mut blocks, mut reach): (Vec<Vec<Group>>, _) = (Vec::new(), 0);
        for group in groups {
            let (first, last) = range(group);
            match blocks.last_mut() {
                Some(block) if first < reach => block.push(group),
                _ => blocks.push(vec![group]),
            }
            reach = reach.max(last);
        }
        // As a fixed-point number.
        let barycenter = |&group: &Group| {
            let sum: u128 = self.ports(group).iter().map(|&rank| u128::from(rank)).sum();
            (sum << 32) / self.ports(group).len() as u128
        };
        blocks.iter_mut().for_each(|block| block.sort_by_cached_key(barycenter));
        blocks
    }
}
