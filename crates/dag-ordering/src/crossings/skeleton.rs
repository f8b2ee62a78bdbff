//! The graph as crossing minimisation sees it.

use std::ops::{Index, IndexMut};

use dag_core::internal::{Buckets, DisjointSets, parallel};
use dag_core::{Clusters, EdgeId, Graph, Item, ItemKind, Layer, NodeId};

use super::constraints::Constraints;
use super::options::OrderOptions;

/// Up or down the layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Above,
    Below,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Above, Self::Below];

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Above => Self::Below,
            Self::Below => Self::Above,
        }
    }

    /// The layer that lies `steps` further on this side.
    pub(super) fn step(self, layer: usize, steps: usize) -> usize {
        match self {
            Self::Above => layer - steps,
            Self::Below => layer + steps,
        }
    }
}

impl<T> Index<Side> for [T; 2] {
    type Output = T;
    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}

/// Where an edge meets a node, in quarter points right of its centre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Port(pub(super) i32);

impl Port {
    /// Anchors keep 32 bits for a port, and that is far more than the largest node needs.
    fn at(offset: f32) -> Self {
        Self((offset * 4.0 + 0.5_f32.copysign(offset)).clamp(-1e9, 1e9) as i32)
    }
}

/// One edge, or several that run side by side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) ends: [NodeId; 2],
    pub(super) ports: [Port; 2],
    /// The thickness of the edges that it stands for. A crossing costs the product of two.
    pub(super) count: u32,
    /// How much it matters that it is short.
    pub(super) weight: u32,
    pub(super) min_span: u32,
    /// Whether it lies within a layer, as it then always will.
    pub(super) is_flat: bool,
}

/// Nodes, links and what binds them. Loops are in no adjacency list.
pub(super) struct Skeleton {
    pub(super) links: Vec<Link>,
    pub(super) constraints: Constraints,
    /// That of one edge, where a cluster's border has 1.
    pub(super) thickness: u32,
    adjacent: [Buckets<EdgeId>; 2],
    /// The flat links at both their ends, if there are any.
    flat: Option<Buckets<EdgeId>>,
    has_ports: bool,
    is_plain: bool,
}

impl Skeleton {
    pub(super) fn new(node_count: usize, links: Vec<Link>, constraints: Constraints) -> Self {
        let ids = EdgeId::range(links.len()).filter(|&id| links[id].ends[0] != links[id].ends[1]);
        let on = |side: Side| {
            let descending = ids.clone().filter(|&id| !links[id].is_flat);
            let near = |id: EdgeId| (links[id].ends[side.opposite()].index(), id);
            Buckets::new(node_count, descending.map(near))
        };
        let is_large = parallel::is_large(links.len());
        let adjacent = parallel::join_if(is_large, || on(Side::Above), || on(Side::Below)).into();
        let flat = ids.filter(|&id| links[id].is_flat);
        let flat = flat.flat_map(|id| links[id].ends.map(|end| (end.index(), id)));
        let flat = flat.clone().next().map(|_| Buckets::new(node_count, flat));
        let has_ports = links.iter().any(|link| link.ports != [Port(0); 2]);
        let thickness = thickness(&constraints.clusters);
        let is_plain = !has_ports && flat.is_none() && !constraints.restrict_order();
        Self { links, constraints, thickness, adjacent, flat, has_ports, is_plain }
    }

    /// A link for each edge, under the same id.
    pub(super) fn of(
        graph: &Graph,
        layers: &[Layer],
        clusters: Clusters,
        options: &OrderOptions,
    ) -> Self {
        let links = graph.edges().map(|id| graph.edge(id)).map(|edge| Link {
            ends: [edge.source, edge.target],
            ports: [edge.source_offset, edge.target_offset].map(Port::at),
            count: thickness(&clusters),
            weight: edge.weight,
            min_span: edge.min_span,
            is_flat: !edge.is_loop() && layers[edge.source] == layers[edge.target],
        });
        let links: Vec<_> = links.collect();
        let constraints = Constraints::new(&links, layers, clusters, options);
        Self::new(graph.node_count(), links, constraints)
    }

    /// What it costs that two edges cross.
    pub(super) fn crossing_cost(&self) -> u64 {
        u64::from(self.thickness).pow(2)
    }

    pub(super) fn node_count(&self) -> usize {
        self.adjacent[0].len()
    }

    /// The links that lead from a node to one side.
    pub(super) fn adjacent(&self, node: NodeId, side: Side) -> &[EdgeId] {
        &self.adjacent[side][node.index()]
    }

    pub(super) fn flat_links(&self, node: NodeId) -> &[EdgeId] {
        self.flat.as_ref().map_or(&[], |flat| &flat[node.index()])
    }

    /// The other end of each flat link of a node.
    pub(super) fn flat_neighbors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let ends = self.flat_links(node).iter().map(|&link| self.links[link].ends);
        ends.map(move |[a, b]| if a == node { b } else { a })
    }

    /// The other end of each link of a node.
    pub(super) fn neighbors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let on =
            move |side| self.adjacent(node, side).iter().map(move |&it| self.links[it].ends[side]);
        Side::BOTH.into_iter().flat_map(on).chain(self.flat_neighbors(node))
    }

    /// The sets of nodes that links join.
    pub(super) fn islands(&self) -> DisjointSets {
        let mut islands = DisjointSets::new(self.node_count());
        self.links.iter().for_each(|link| _ = islands.join(link.ends[0], link.ends[1]));
        islands
    }

    pub(super) fn is_connected(&self) -> bool {
        self.islands().into_components().len() <= 1
    }

    pub(super) fn has_flat_links(&self) -> bool {
        self.flat.is_some()
    }

    pub(super) fn has_ports(&self) -> bool {
        self.has_ports
    }

    /// Whether any order will do, and only crossings between layers cost anything.
    pub(super) fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// The one strand of a link, if it passes any layer.
    pub(super) fn strand(&self, link: EdgeId, layers: &[Layer]) -> Option<Item> {
        let [top, bottom] = self.links[link].ends.map(|node| layers[node].get());
        (bottom > top + 1)
            .then(|| Item::new(ItemKind::Strand(link), (top + 1).into(), (bottom - 1).into()))
    }
}

/// An edge must often cross a border, and that confuses nobody. At a third of a crossing, North with
/// clusters has 1% fewer crossings than at a half or a whole.
fn thickness(clusters: &Clusters) -> u32 {
    if clusters.is_empty() { 1 } else { 3 }
}

/// The layer of each node among some items.
pub(super) fn node_layers(node_count: usize, items: &[Item]) -> Vec<Layer> {
    let mut layers = vec![Layer::default(); node_count];
    for item in items {
        if let ItemKind::Node(node) = item.kind {
            layers[node] = item.first;
        }
    }
    layers
}
