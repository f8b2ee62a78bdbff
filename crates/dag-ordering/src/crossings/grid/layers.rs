//! Adding layers to a grid at rest, and dropping them.

use dag_core::internal::{MergeSort, Rng};
use dag_core::{ItemKind, Layer};

use super::rows::after;
use super::{Rows, Side, Skeleton, bounds};

/// The greatest weight of the upper or the lower order in a new layer.
const MOST_BLEND: usize = 8;

/// The same drawing with a new layer in each gap that `is_split` names. Gap `i` lies above layer `i`.
pub(super) fn split(
    rows: &Rows,
    skeleton: &Skeleton,
    rng: &mut Rng,
    is_split: impl Fn(usize) -> bool,
) -> Rows {
    let (mut result, extents) = (Rows::default(), rows.extents(skeleton));
    let mut upper_places = vec![0; skeleton.line_count()];
    let mut cut = Vec::new();
    for (gap, row) in rows.iter().chain([&[][..]]).enumerate() {
        if is_split(gap) {
            // Any blend of the upper and lower order crosses each pair of segments at most once.
            let (upper, lower) = (1 + rng.below(MOST_BLEND), 1 + rng.below(MOST_BLEND));
            for (place, &kind) in row.iter().enumerate() {
                skeleton.for_each_line(kind, Side::Above, gap, &extents, |line, kind| {
                    cut.push((upper_places[line] * upper + place * lower, line, kind));
                });
            }
            cut.merge_sort_by_key(|&(blend, line, _)| (blend, line));
            result.push(outside_foreign_clusters(skeleton, cut.drain(..).map(|(.., kind)| kind)));
        }
        for (place, &kind) in row.iter().enumerate() {
            skeleton.for_each_line(kind, Side::Below, gap, &extents, |line, _| {
                upper_places[line] = place;
            });
        }
        if gap < rows.len() {
            result.push(row.iter().copied());
        }
    }
    result
}

/// A new row, with each link that it caught on its way across a cluster moved out to the right.
fn outside_foreign_clusters(
    skeleton: &Skeleton,
    cells: impl Iterator<Item = ItemKind>,
) -> Vec<ItemKind> {
    let clusters = &skeleton.constraints.clusters;
    let (mut row, mut waiting, mut open, mut inside) = (Vec::new(), Vec::new(), Vec::new(), None);
    for kind in cells {
        inside = after(kind, clusters, inside);
        match kind {
            ItemKind::Strand(link) if !clusters.is_empty() => waiting.push(link),
            _ => row.push(kind),
        }
        waiting.retain(|&link| {
            bounds::open_clusters(skeleton, link, &mut open);
            row.extend(open.contains(&inside).then_some(ItemKind::Strand(link)));
            !open.contains(&inside)
        });
    }
    row
}

/// The drawing with its clusters no taller than their nodes, and without the layers that have no
/// node and that no minimum span needs. That never adds a crossing.
pub(super) fn squeeze(rows: &Rows, skeleton: &Skeleton) -> Rows {
    let mut slack: Vec<_> =
        skeleton.links.iter().map(|link| 1 - i64::from(link.min_span)).collect();
    let mut layers = vec![Layer::default(); skeleton.node_count()];
    let numbered = || rows.iter().zip(Layer::range(rows.len()));
    for (row, layer) in numbered() {
        for &kind in row {
            match kind {
                ItemKind::Node(node) => layers[node] = layer,
                ItemKind::Strand(link) => slack[link] += 1,
                _ => {}
            }
        }
    }
    let is_needed = |(row, _): &(&[ItemKind], Layer)| {
        let is_spare = row.iter().all(|&kind| match kind {
            ItemKind::Node(_) => false,
            ItemKind::Strand(link) => slack[link] > 0,
            _ => true,
        });
        for &kind in row.iter().filter(|_| is_spare) {
            if let ItemKind::Strand(link) = kind {
                slack[link] -= 1;
            }
        }
        !is_spare
    };
    let extents = &skeleton.constraints.clusters.extents_on(&layers);
    let trimmed = |(row, layer): (&[ItemKind], Layer)| {
        let stays = |kind: &ItemKind| match *kind {
            ItemKind::ClusterStart(cluster) | ItemKind::ClusterEnd(cluster) => {
                extents[cluster].is_some_and(|(first, last)| (first..=last).contains(&layer))
            }
            _ => true,
        };
        row.iter().copied().filter(stays).collect::<Vec<_>>()
    };
    numbered().filter(is_needed).map(trimmed).collect()
}
