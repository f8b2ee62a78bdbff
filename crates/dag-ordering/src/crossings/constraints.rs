//! What the caller fixed, by node. Each way of searching reads from here what it may not change.

use dag_core::internal::Buckets;
use dag_core::{Clusters, Components, Graph, Layer, NodeId, strong_components};
use fixedbitset::FixedBitSet;

use super::options::OrderOptions;
use super::skeleton::{Link, Side};

pub(super) type Pair = [NodeId; 2];

/// The default fixes nothing.
#[derive(Default)]
pub(super) struct Constraints {
    pub(super) clusters: Clusters,
    /// The first lies left of the second, if they share a layer. The strongest come first.
    pub(super) left_of: Pairs,
    /// How many of those must hold.
    pub(super) required: usize,
    /// The nodes whose links on a side keep the order of their ids.
    pub(super) ordered: [FixedBitSet; 2],
    /// The first stays above the second by at least as many layers as the index.
    pub(super) above: [Pairs; 2],
    /// The sets of nodes that stay on one layer, if there are any.
    groups: Option<Components>,
    /// An x for some nodes, or nothing.
    pub(super) hints: Vec<Option<f64>>,
}

impl Constraints {
    pub(super) fn new(
        links: &[Link],
        layers: &[Layer],
        clusters: Clusters,
        options: &OrderOptions,
    ) -> Self {
        let count = layers.len();
        let pairs =
            |list: &[(NodeId, NodeId)]| list.iter().map(|&(a, b)| [a, b]).collect::<Vec<_>>();
        let flat = links.iter().filter(|link| link.is_flat).map(|link| link.ends);
        let mut above = pairs(options.keep_above);
        above.extend(flat.flat_map(|[a, b]| [[a, b], [b, a]]));
        above.retain(|&[a, b]| a != b && layers[a] <= layers[b]);
        let (level, apart) = above.iter().partition(|&&[a, b]| layers[a] == layers[b]);
        let above = [level, apart].map(|list| Pairs::new(count, list));

        let hint =
            |node| options.hints.get(node).copied().flatten().filter(|x: &f64| x.is_finite());
        let has_hints = (0..count).any(|node| hint(node).is_some());
        Self {
            clusters,
            left_of: Pairs::new(
                count,
                [options.left_of, options.preferred_left_of].map(pairs).concat(),
            ),
            required: options.left_of.len(),
            ordered: [options.ordered_incoming, options.ordered_outgoing]
                .map(|nodes| nodes.iter().map(|node| node.index()).collect()),
            groups: groups(count, &above[0]),
            above,
            hints: (0..if has_hints { count } else { 0 }).map(hint).collect(),
        }
    }

    /// The same for the nodes that are `kept`, which include all that are not free.
    pub(super) fn restricted(&self, kept: &[NodeId], renamed: &[NodeId]) -> Self {
        let pairs = |pairs: &Pairs| {
            Pairs::new(kept.len(), pairs.list.iter().map(|pair| pair.map(|v| renamed[v])).collect())
        };
        let clusters = &self.clusters;
        let homes = kept.iter().take_while(|_| !clusters.is_empty()).map(|&v| clusters.home(v));
        let parents = clusters.ids().map(|cluster| clusters.parent(cluster)).collect();
        let above = self.above.each_ref().map(pairs);
        Self {
            clusters: Clusters::new(parents, homes.collect()).unwrap_or_default(),
            left_of: pairs(&self.left_of),
            required: self.required,
            ordered: (self.ordered.each_ref())
                .map(|nodes| nodes.ones().map(|node| renamed[node].index()).collect()),
            groups: groups(kept.len(), &above[0]),
            above,
            hints: kept.iter().filter_map(|node| self.hints.get(node.index()).copied()).collect(),
        }
    }

    /// Whether some orders of a layer are ruled out.
    pub(super) fn restrict_order(&self) -> bool {
        !self.clusters.is_empty() || !self.left_of.list.is_empty() || self.has_ordered_links()
    }

    pub(super) fn has_ordered_links(&self) -> bool {
        self.ordered.iter().any(|nodes| !nodes.is_empty())
    }

    pub(super) fn is_ordered(&self, node: NodeId, side: Side) -> bool {
        self.ordered[side].contains(node.index())
    }

    /// Whether nothing but its cluster binds a node.
    pub(super) fn is_free(&self, node: NodeId) -> bool {
        let [level, apart] = &self.above;
        [&self.left_of, level, apart].iter().all(|pairs| !pairs.name(node))
            && Side::BOTH.iter().all(|&side| !self.is_ordered(node, side))
            && self.hints.get(node.index()).is_none_or(Option::is_none)
    }

    /// The nodes that share their layer with this one for good, if any do. It is among them.
    pub(super) fn group(&self, node: NodeId) -> Option<&[NodeId]> {
        let groups = self.groups.as_ref()?;
        Some(groups.members(groups.component(node))).filter(|group| group.len() > 1)
    }
}

/// Nodes that may not sink below each other stay level.
fn groups(node_count: usize, level: &Pairs) -> Option<Components> {
    if level.list.is_empty() {
        return None;
    }
    let edges = level.list.iter().map(|[a, b]| (a.get(), b.get()));
    Some(strong_components(&Graph::from_pairs(node_count, edges).ok()?))
}

/// Ordered pairs of nodes, which can be looked up from either.
#[derive(Default)]
pub(super) struct Pairs {
    pub(super) list: Vec<Pair>,
    partners: Option<[Buckets<NodeId>; 2]>,
}

impl Pairs {
    fn new(node_count: usize, list: Vec<Pair>) -> Self {
        let by = |own: usize| {
            Buckets::new(node_count, list.iter().map(|pair| (pair[own].index(), pair[1 - own])))
        };
        Self { partners: (!list.is_empty()).then(|| [by(1), by(0)]), list }
    }

    /// The nodes that come before this one in a pair, and those that come after it.
    pub(super) fn partners(&self, node: NodeId) -> [&[NodeId]; 2] {
        self.partners.as_ref().map_or([&[]; 2], |both| both.each_ref().map(|it| &it[node.index()]))
    }

    fn name(&self, node: NodeId) -> bool {
        self.partners(node).iter().any(|partners| !partners.is_empty())
    }
}
