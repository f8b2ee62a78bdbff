//! A grid at rest, and the changes that add or drop whole layers.

use dag_core::internal::Rng;
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::{Side, Skeleton};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occupant {
    Node(NodeId),
    Link(EdgeId),
}

/// What each layer holds, from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Rows {
    occupants: Vec<Occupant>,
    ends: Vec<u32>,
}

impl<Row: IntoIterator<Item = Occupant>> FromIterator<Row> for Rows {
    fn from_iter<T: IntoIterator<Item = Row>>(iter: T) -> Self {
        let mut rows = Self::default();
        iter.into_iter().for_each(|row| rows.push(row));
        rows
    }
}

impl Rows {
    pub(super) fn from_items(items: &[Item]) -> Self {
        let mut rows =
            vec![Vec::new(); items.iter().map(|item| item.last.index() + 1).max().unwrap_or(0)];
        for item in items {
            let occupant = match item.kind {
                ItemKind::Node(node) => Occupant::Node(node),
                ItemKind::Strand(link) => Occupant::Link(link),
                _ => continue,
            };
            rows[item.first.index()..=item.last.index()]
                .iter_mut()
                .for_each(|row| row.push(occupant));
        }
        rows.into_iter().collect()
    }

    /// Joins the cells of each link into strands that are as long as they can be without crossing.
    pub(super) fn to_items(&self, link_count: usize) -> Vec<Item> {
        // Items form a list from left to right. Entry 0 is its head.
        let mut items = vec![Item::new(ItemKind::Node(NodeId::default()), 0.into(), 0.into())];
        let mut next = vec![0];
        // For each link that passed the row above: its place there, and its strand.
        let mut open: Vec<Option<(usize, usize)>> = vec![None; link_count];
        for (row, layer) in self.iter().zip(Layer::range(self.len())) {
            let above = row.iter().map(|occupant| Some(open[occupant.link()?]?.0));
            let goes_on = longest_rising(&above.collect::<Vec<_>>());
            let mut left = 0;
            for (place, &occupant) in row.iter().enumerate() {
                let (kind, strand) = match occupant {
                    Occupant::Node(node) => (ItemKind::Node(node), None),
                    Occupant::Link(link) => {
                        (ItemKind::Strand(link), open[link].filter(|_| goes_on[place]))
                    }
                };
                left = strand.map(|(_, item)| item).unwrap_or_else(|| {
                    let after = std::mem::replace(&mut next[left], items.len());
                    next.push(after);
                    items.push(Item::new(kind, layer, layer));
                    items.len() - 1
                });
                items[left].last = layer;
                if let Occupant::Link(link) = occupant {
                    open[link] = Some((place, left));
                }
            }
        }
        let order = std::iter::successors(Some(next[0]), |&item| Some(next[item]));
        order.take(items.len() - 1).map(|item| items[item]).collect()
    }

    /// The same drawing with a new layer in each gap that `is_split` names. Gap `i` lies above layer `i`.
    pub(super) fn split(
        &self,
        skeleton: &Skeleton,
        rng: &mut Rng,
        is_split: impl Fn(usize) -> bool,
    ) -> Self {
        let mut split = Self::default();
        let mut upper_places = vec![0; skeleton.links.len()];
        let mut cut = Vec::new();
        for (gap, row) in self.iter().chain([&[][..]]).enumerate() {
            if is_split(gap) {
                // Any blend of the upper and lower order crosses each pair of segments at most once.
                let (upper, lower) = (1 + rng.below(8), 1 + rng.below(8));
                for (place, occupant) in row.iter().enumerate() {
                    let links = occupant.links(skeleton, Side::Above).iter();
                    cut.extend(
                        links.map(|&link| (upper_places[link] * upper + place * lower, link)),
                    );
                }
                cut.sort_unstable();
                split.push(cut.drain(..).map(|(_, link)| Occupant::Link(link)));
            }
            for (place, occupant) in row.iter().enumerate() {
                occupant
                    .links(skeleton, Side::Below)
                    .iter()
                    .for_each(|&link| upper_places[link] = place);
            }
            if gap < self.len() {
                split.push(row.iter().copied());
            }
        }
        split
    }

    /// The drawing without the layers that have no node and that no minimum span needs. That never
    /// adds a crossing.
    pub(super) fn squeezed(&self, skeleton: &Skeleton) -> Self {
        let mut slack: Vec<_> =
            skeleton.links.iter().map(|link| 1 - i64::from(link.min_span)).collect();
        self.occupants.iter().filter_map(Occupant::link).for_each(|link| slack[link] += 1);
        let is_needed = |row: &&[Occupant]| {
            let is_spare =
                row.iter().all(|occupant| occupant.link().is_some_and(|link| slack[link] > 0));
            if is_spare {
                row.iter().filter_map(Occupant::link).for_each(|link| slack[link] -= 1);
            }
            !is_spare
        };
        self.iter().filter(is_needed).map(|row| row.iter().copied()).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[Occupant]> {
        (0..self.len()).map(|layer| self.row(layer))
    }

    pub(super) fn row(&self, layer: usize) -> &[Occupant] {
        let start = layer.checked_sub(1).map_or(0, |above| self.ends[above]);
        &self.occupants[start as usize..self.ends[layer] as usize]
    }

    fn push(&mut self, row: impl IntoIterator<Item = Occupant>) {
        self.occupants.extend(row);
        self.ends.push(self.occupants.len() as u32);
    }
}

impl Occupant {
    fn link(&self) -> Option<EdgeId> {
        match *self {
            Self::Node(_) => None,
            Self::Link(link) => Some(link),
        }
    }

    pub(super) fn links<'a>(&'a self, skeleton: &'a Skeleton, side: Side) -> &'a [EdgeId] {
        match self {
            Self::Node(node) => skeleton.adjacent(*node, side),
            Self::Link(link) => std::slice::from_ref(link),
        }
    }
}

/// Marks a longest rising subsequence of the values that are there.
fn longest_rising(values: &[Option<usize>]) -> Vec<bool> {
    let mut tails: Vec<usize> = Vec::new();
    let mut before = vec![None; values.len()];
    for index in (0..values.len()).filter(|&index| values[index].is_some()) {
        let length = tails.partition_point(|&tail| values[tail] < values[index]);
        before[index] = length.checked_sub(1).map(|shorter| tails[shorter]);
        match tails.get_mut(length) {
            Some(tail) => *tail = index,
            None => tails.push(index),
        }
    }
    let mut marks = vec![false; values.len()];
    std::iter::successors(tails.last().copied(), |&index| before[index])
        .for_each(|index| marks[index] = true);
    marks
}
