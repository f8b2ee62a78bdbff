//! A grid at rest, and its way from and to a list of items.

use dag_core::{ClusterId, Item, ItemKind, Layer, NodeId};

use super::Skeleton;

/// What each layer holds, from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::crossings) struct Rows {
    occupants: Vec<ItemKind>,
    ends: Vec<u32>,
}

impl<Row: IntoIterator<Item = ItemKind>> FromIterator<Row> for Rows {
    fn from_iter<T: IntoIterator<Item = Row>>(iter: T) -> Self {
        let mut rows = Self::default();
        iter.into_iter().for_each(|row| rows.push(row));
        rows
    }
}

/// A link or a border where it last passed a row.
#[derive(Clone, Copy)]
struct Passage {
    layer: Layer,
    place: usize,
    item: usize,
    /// The nearest border on its left that goes on to the next row too, and the cluster round it.
    region: (Option<ItemKind>, Option<ClusterId>),
}

impl Rows {
    pub(super) fn from_items(items: &[Item]) -> Self {
        let mut rows =
            vec![Vec::new(); items.iter().map(|item| item.last.index() + 1).max().unwrap_or(0)];
        for item in items {
            let passed = &mut rows[item.first.index()..=item.last.index()];
            passed.iter_mut().for_each(|row| row.push(item.kind));
        }
        rows.into_iter().collect()
    }

    /// Joins the cells of each link into strands that are as long as they can be without crossing
    /// each other or a border.
    pub(in crate::crossings) fn to_items(&self, skeleton: &Skeleton) -> Vec<Item> {
        let (clusters, extents) = (&skeleton.constraints.clusters, self.extents(skeleton));
        // Items form a list from left to right. Entry 0 is its head.
        let mut items = vec![Item::new(ItemKind::Node(NodeId::default()), 0.into(), 0.into())];
        let (mut next, mut above) = (vec![0], Vec::new());
        let mut passages: Vec<Option<Passage>> = vec![None; skeleton.line_count()];
        for (row, layer) in self.iter().zip(Layer::range(self.len())) {
            // The region of each cell, among the borders that come from above and those that go on.
            let regions = |goes_on: fn([usize; 2], usize) -> bool| {
                let (mut wall, mut inside, extents) = (None, None, &extents);
                row.iter().map(move |&kind| {
                    let region = (wall, inside);
                    if let ItemKind::ClusterStart(cluster) | ItemKind::ClusterEnd(cluster) = kind {
                        inside = after(kind, clusters, inside);
                        wall = Some(kind)
                            .filter(|_| goes_on(extents[cluster], layer.index()))
                            .or(wall);
                    }
                    region
                })
            };
            above.clear();
            above.extend(row.iter().zip(regions(|[top, _], at| top < at)).map(
                |(&kind, region)| {
                    let passage = passages[skeleton.line(kind)?]?;
                    (passage.region == region && passage.layer.get() + 1 == layer.get())
                        .then_some((passage.place, passage.item))
                },
            ));
            keep_longest_rising(&mut above);
            let mut left = 0;
            for (place, (&kind, region)) in
                row.iter().zip(regions(|[_, end], at| at < end)).enumerate()
            {
                left = above[place].map(|(_, item)| item).unwrap_or_else(|| {
                    let after = std::mem::replace(&mut next[left], items.len());
                    next.push(after);
                    items.push(Item::new(kind, layer, layer));
                    items.len() - 1
                });
                items[left].last = layer;
                if let Some(line) = skeleton.line(kind) {
                    passages[line] = Some(Passage { layer, place, item: left, region });
                }
            }
        }
        let order = std::iter::successors(Some(next[0]), |&item| Some(next[item]));
        order.take(items.len() - 1).map(|item| items[item]).collect()
    }

    /// The first and last row of each cluster's borders.
    pub(super) fn extents(&self, skeleton: &Skeleton) -> Vec<[usize; 2]> {
        let mut extents = vec![[usize::MAX, 0]; skeleton.constraints.clusters.len()];
        for (layer, row) in
            self.iter().enumerate().take(if extents.is_empty() { 0 } else { self.len() })
        {
            for kind in row {
                if let ItemKind::ClusterStart(cluster) = *kind {
                    extents[cluster] = [extents[cluster][0].min(layer), layer];
                }
            }
        }
        extents
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[ItemKind]> {
        (0..self.len()).map(|layer| self.row(layer))
    }

    pub(super) fn row(&self, layer: usize) -> &[ItemKind] {
        let start = layer.checked_sub(1).map_or(0, |above| self.ends[above]);
        &self.occupants[start as usize..self.ends[layer] as usize]
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = ItemKind>) {
        self.occupants.extend(row);
        self.ends.push(self.occupants.len() as u32);
    }
}

/// The cluster that one is directly in just right of a cell, if one was `inside` this one before.
pub(super) fn after(
    kind: ItemKind,
    clusters: &dag_core::Clusters,
    inside: Option<ClusterId>,
) -> Option<ClusterId> {
    match kind {
        ItemKind::ClusterStart(cluster) => Some(cluster),
        ItemKind::ClusterEnd(cluster) => clusters.parent(cluster),
        _ => inside,
    }
}

/// Keeps a longest rising subsequence of the values that are there.
fn keep_longest_rising(values: &mut [Option<(usize, usize)>]) {
    if values.iter().flatten().is_sorted() {
        return;
    }
    // The least last value of a subsequence of each length, with its index.
    let mut tails: Vec<(usize, usize)> = Vec::with_capacity(values.len());
    let mut before = vec![None; values.len()];
    for (index, value) in values.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?.0))) {
        if tails.last().is_none_or(|tail| tail.0 < value) {
            before[index] = tails.last().map(|tail| tail.1);
            tails.push((value, index));
        } else {
            let length = tails.partition_point(|tail| tail.0 < value);
            before[index] = length.checked_sub(1).map(|shorter| tails[shorter].1);
            tails[length] = (value, index);
        }
    }
    let mut kept = tails.last().map(|tail| tail.1);
    for (index, value) in values.iter_mut().enumerate().rev() {
        if kept == Some(index) { kept = before[index] } else { *value = None }
    }
}
