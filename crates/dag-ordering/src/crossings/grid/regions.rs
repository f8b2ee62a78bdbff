//! A coarser graph for control flow and its like, where hubs have many alike branches between them.
//!
//! A *region* is a part that hangs on hubs alone, as a case does between a `switch` and its end. No
//! move of one node can take it past another region. So all regions with the same hubs become one
//! *slab*: a top node, a bottom node and a link between them, which the search moves with ease.

use std::collections::{BTreeMap, BTreeSet};

use dag_core::internal::{DisjointSets, MergeSort};
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::{Rows, Side, Skeleton, layers};
use crate::crossings::skeleton::{Link, node_layers};

/// A node with so many links on one side is a hub.
const HUB: usize = 6;

/// The coarser graph is worth a search of its own if it saves one in so many nodes.
const NODES_PER_SAVED: usize = 4;

pub(in crate::crossings) struct Regions<'a> {
    fine: &'a Skeleton,
    pub(in crate::crossings) skeleton: Skeleton,
    pub(in crate::crossings) layers: Vec<Layer>,
    /// The top and bottom node of each slab.
    slabs: Vec<[NodeId; 2]>,
    /// For each fine node in a slab: that, and the first node of its region.
    homes: Vec<Option<(usize, NodeId)>>,
    /// For each fine link, the coarse one that it runs with outside its slab.
    carriers: Vec<Option<EdgeId>>,
    /// What each coarse node and link stands for.
    nodes: Vec<Origin<NodeId>>,
    links: Vec<Origin<EdgeId>>,
}

#[derive(Clone, Copy)]
enum Origin<Id> {
    Fine(Id),
    Slab(usize),
    /// The links between a slab and a hub on this side of it.
    Bundle(usize, Side),
}

impl<'a> Regions<'a> {
    /// `None` if there are too few regions to bother.
    pub(in crate::crossings) fn contract(
        fine: &'a Skeleton,
        fine_layers: &[Layer],
    ) -> Option<Self> {
        let slabs = find_slabs(fine, fine_layers)?;
        let mut homes = vec![None; fine.node_count()];
        for (slab, regions) in slabs.iter().enumerate() {
            for region in regions {
                region.iter().for_each(|&node| homes[node] = Some((slab, region[0])));
            }
        }
        let mut kept: Vec<_> =
            NodeId::range(homes.len()).filter(|&it| homes[it].is_none()).collect();
        let mut renamed = vec![NodeId::default(); homes.len()];
        NodeId::range(kept.len()).for_each(|node| renamed[kept[node]] = node);
        let mut nodes: Vec<_> = kept.iter().copied().map(Origin::Fine).collect();
        let (mut links, mut origins, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for (slab, regions) in slabs.iter().enumerate() {
            let members = || regions.iter().flatten().copied();
            let layer = |node: &NodeId| fine_layers[*node];
            let outermost = [members().min_by_key(layer)?, members().max_by_key(layer)?];
            ends.push([0, 1].map(|end| NodeId::from_index(kept.len() + end)));
            kept.extend(outermost);
            nodes.extend([Origin::Slab(slab); 2]);
            let count = regions.len() as u32 * fine.thickness;
            let min_span = layer(&outermost[1]).get() - layer(&outermost[0]).get();
            let (ends, ports) = (ends[slab], Default::default());
            links.push(Link { ends, ports, count, weight: count, min_span, is_flat: false });
            origins.push(Origin::Slab(slab));
        }

        let mut bundles = BTreeMap::new();
        let carriers = fine.links.iter().zip(EdgeId::range(fine.links.len())).map(|(link, id)| {
            let (slab, side) = match link.ends.map(|end| homes[end]) {
                [Some(_), Some(_)] => return None,
                [None, Some((slab, _))] => (slab, Side::Above),
                [Some((slab, _)), None] => (slab, Side::Below),
                [None, None] => {
                    links.push(Link { ends: link.ends.map(|end| renamed[end]), ..*link });
                    origins.push(Origin::Fine(id));
                    return None;
                }
            };
            let mut coarse = [ends[slab][side]; 2];
            coarse[side] = renamed[link.ends[side]];
            // No fine link gets shorter than it may, wherever in the slab it ends.
            let inside = fine_layers[link.ends[side.opposite()]].get();
            let within = inside.abs_diff(fine_layers[kept[ends[slab][side]]].get());
            let bundle = *bundles.entry(coarse).or_insert_with(|| {
                links.push(Link { ends: coarse, count: 0, weight: 0, min_span: 1, ..*link });
                origins.push(Origin::Bundle(slab, side));
                EdgeId::from_index(links.len() - 1)
            });
            links[bundle].min_span =
                links[bundle].min_span.max(link.min_span.saturating_sub(within));
            links[bundle].count += link.count;
            links[bundle].weight = links[bundle].weight.saturating_add(link.weight);
            Some(bundle)
        });
        let carriers = carriers.collect();
        let layers = kept.iter().map(|&node| fine_layers[node]).collect();
        let skeleton =
            Skeleton::new(kept.len(), links, fine.constraints.restricted(&kept, &renamed));
        let (slabs, links) = (ends, origins);
        Some(Self { fine, skeleton, layers, slabs, homes, carriers, nodes, links })
    }

    /// The fine items for some `coarse` ones. Each region keeps the order that it has in `inner`.
    pub(in crate::crossings) fn expand(
        &self,
        coarse: &[Item],
        inner: &[Item],
        keeps_layers: bool,
    ) -> Vec<Item> {
        let (contents, moved) = (self.contents(inner), node_layers(self.layers.len(), coarse));
        // The links that leave each slab on each side, from left to right.
        let leaving = |rows: &Vec<Vec<ItemKind>>| {
            Side::BOTH.map(|side| {
                let mut links = Vec::new();
                for &kind in &rows[[0, rows.len() - 1][side]] {
                    self.fine.for_each_line(kind, side, 0, &[], |link, _| {
                        links.push(EdgeId::from_index(link));
                    });
                }
                links
            })
        };
        let leaving: Vec<_> = contents.iter().map(leaving).collect();
        let mut rows = Rows::default();
        for (layer, coarse_row) in Rows::from_items(coarse).iter().enumerate() {
            let mut row = Vec::new();
            for &kind in coarse_row {
                let origin = match kind {
                    ItemKind::Node(node) => self.nodes[node].map(ItemKind::Node),
                    ItemKind::Strand(link) => self.links[link].map(ItemKind::Strand),
                    border => Origin::Fine(border),
                };
                match origin {
                    Origin::Fine(kind) => row.push(kind),
                    Origin::Slab(slab) => {
                        match contents[slab].get(layer - moved[self.slabs[slab][0]].index()) {
                            Some(cells) => row.extend(cells),
                            None => {
                                row.extend(leaving[slab][1].iter().copied().map(ItemKind::Strand))
                            }
                        }
                    }
                    Origin::Bundle(slab, side) => {
                        let links = leaving[slab][side].iter().copied();
                        let own = links
                            .filter(|&it| self.carriers[it].map(ItemKind::Strand) == Some(kind));
                        row.extend(own.map(ItemKind::Strand));
                    }
                }
            }
            rows.push(row);
        }
        if keeps_layers { rows } else { layers::squeeze(&rows, self.fine) }.to_items(self.fine)
    }

    /// The rows of each slab, with its regions side by side in written order.
    fn contents(&self, items: &[Item]) -> Vec<Vec<Vec<ItemKind>>> {
        let home = |item: &Item| match item.kind {
            ItemKind::Node(node) => self.homes[node],
            ItemKind::Strand(link) => {
                self.fine.links[link].ends.iter().find_map(|&it| self.homes[it])
            }
            _ => None,
        };
        let mut inside: Vec<_> = items.iter().filter_map(|it| Some((home(it)?, it))).collect();
        inside.merge_sort_by_key(|&(home, _)| home);
        let extents = self.slabs.iter().map(|ends| ends.map(|end| self.layers[end].index()));
        let extents: Vec<_> = extents.collect();
        let mut contents: Vec<_> =
            extents.iter().map(|[top, end]| vec![Vec::new(); end - top + 1]).collect();
        for ((slab, _), item) in inside {
            let [top, bottom] = extents[slab];
            for layer in item.first.index().max(top)..=item.last.index().min(bottom) {
                contents[slab][layer - top].push(item.kind);
            }
        }
        contents
    }
}

impl<Id> Origin<Id> {
    fn map<T>(self, change: fn(Id) -> T) -> Origin<T> {
        match self {
            Self::Fine(id) => Origin::Fine(change(id)),
            Self::Slab(slab) => Origin::Slab(slab),
            Self::Bundle(slab, side) => Origin::Bundle(slab, side),
        }
    }
}

/// The nodes of each region of each slab, if that saves enough.
fn find_slabs(skeleton: &Skeleton, layers: &[Layer]) -> Option<Vec<Vec<Vec<NodeId>>>> {
    let constraints = &skeleton.constraints;
    let is_hub = |node| Side::BOTH.iter().any(|&side| skeleton.adjacent(node, side).len() >= HUB);
    let mut sets = DisjointSets::new(layers.len());
    for link in skeleton.links.iter().filter(|link| !link.ends.into_iter().any(is_hub)) {
        sets.join(link.ends[0], link.ends[1]);
    }
    let parts = sets.into_components();

    // What a region shares with its like: its cluster, and its hubs above and below.
    let surroundings = |region: &[NodeId]| {
        let home = constraints.clusters.home(region[0]);
        let is_plain = |&node: &NodeId| {
            !is_hub(node) && constraints.is_free(node) && constraints.clusters.home(node) == home
        };
        let hubs = Side::BOTH.map(|side| {
            let links = region.iter().flat_map(|&node| skeleton.adjacent(node, side));
            let ends = links.map(|&link| skeleton.links[link].ends[side]);
            ends.filter(|&end| is_hub(end)).collect::<BTreeSet<_>>()
        });
        let own = region.iter().map(|&node| layers[node]);
        let [top, bottom] = [own.clone().min()?, own.max()?];
        let can_move = |side: Side| {
            hubs[side].iter().all(|&hub| {
                [layers[hub] < top, bottom < layers[hub]][side]
                    && !constraints.is_ordered(hub, side.opposite())
            })
        };
        (region.iter().all(is_plain) && Side::BOTH.into_iter().all(can_move))
            .then_some((home, hubs))
    };
    let mut slabs = BTreeMap::<_, Vec<Vec<NodeId>>>::new();
    for region in parts.ids().map(|part| parts.members(part)).filter(|region| region.len() > 1) {
        if let Some(key) = surroundings(region) {
            slabs.entry(key).or_default().push(region.to_vec());
        }
    }
    let slabs: Vec<_> = slabs.into_values().filter(|regions| regions.len() > 1).collect();
    let saved = slabs.iter().flatten().map(Vec::len).sum::<usize>() - 2 * slabs.len();
    (saved > 0 && saved * NODES_PER_SAVED >= layers.len()).then_some(slabs)
}
