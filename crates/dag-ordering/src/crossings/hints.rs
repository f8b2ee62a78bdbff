//! The order of an earlier drawing, from the caller's hints.

use std::collections::VecDeque;

use dag_core::internal::{Buckets, IndexSort, ordered_bits};
use dag_core::{EdgeId, Item, ItemKind, Layer, NodeId};

use super::arrange::Arranged;
use super::grid::Rows;
use super::meter::Meter;
use super::sift::{Sifter, TieBreak};
use super::skeleton::Skeleton;
use super::starts::as_written;
use super::sweep::mean;

/// What is new can only take its place once its new neighbours have theirs.
const PASSES: usize = 3;

/// Each node at its hint, and each strand between its ends.
pub(super) fn as_hinted(skeleton: &Skeleton, layers: &[Layer]) -> Option<Arranged> {
    let xs = node_xs(skeleton)?;
    let wish = |item: &Item, _| match item.kind {
        ItemKind::Node(node) => xs[node],
        ItemKind::Strand(link) => between(skeleton, &xs, link),
        _ => 0.0,
    };
    Some(Arranged::near(skeleton, as_written(skeleton, layers), wish))
}

/// Each link where its trace has it, and only what has no hint sifted. `None` if a constraint may ask for
/// another order than the hints give.
pub(super) fn as_traced(
    skeleton: &Skeleton,
    layers: &[Layer],
    traces: &Buckets<f64>,
    meter: &mut Meter,
) -> Option<Arranged> {
    let (constraints, xs) = (&skeleton.constraints, node_xs(skeleton)?);
    let holds =
        |&[left, right]: &[NodeId; 2]| layers[left] != layers[right] || xs[left] < xs[right];
    let is_free = constraints.clusters.is_empty() && !constraints.has_ordered_links();
    if !is_free
        || !constraints.left_of.list.iter().all(holds)
        || traces.len() != skeleton.links.len()
    {
        return None;
    }
    let mut arranged =
        Arranged::as_given(skeleton, &rows(skeleton, layers, &xs, traces).to_items(skeleton));
    let Arranged { blocks, rules, arrangement, .. } = &mut arranged;
    let is_new = |kind: ItemKind| match kind {
        ItemKind::Node(node) => constraints.hints[node].is_none(),
        ItemKind::Strand(link) => traces[link.index()].is_empty(),
        _ => false,
    };
    let new: Vec<_> = blocks.ids().filter(|&block| is_new(blocks.items[block].kind)).collect();
    let reach = Sifter::reach_for(meter.left() / (PASSES * new.len()).max(1) as u64);
    let mut sifter = Sifter::new(blocks, rules, arrangement, 0..blocks.len());
    for _ in 0..PASSES {
        let mut saved = 0;
        for &block in &new {
            saved += sifter.sift(block, reach, &mut TieBreak::Nearest);
            meter.spend(sifter.steps());
        }
        if saved == 0 || meter.left() == 0 {
            break;
        }
    }
    Some(arranged)
}

/// What each layer holds, in order of x.
fn rows(skeleton: &Skeleton, layers: &[Layer], xs: &[f64], traces: &Buckets<f64>) -> Rows {
    let mut rows = vec![Vec::new(); layers.iter().max().map_or(0, |last| last.index() + 1)];
    NodeId::range(xs.len())
        .for_each(|node| rows[layers[node]].push((xs[node], ItemKind::Node(node))));
    for link in EdgeId::range(skeleton.links.len()) {
        let Some(strand) = skeleton.strand(link, layers) else { continue };
        let trace = traces[link.index()].iter().copied();
        let trace = trace.chain(std::iter::repeat(between(skeleton, xs, link)));
        let passed = rows[strand.first.index()..=strand.last.index()].iter_mut();
        passed.zip(trace).for_each(|(row, x)| row.push((x, strand.kind)));
    }
    rows.iter_mut().for_each(|row| row.sort_by_word(|cell| ordered_bits(cell.0)));
    rows.into_iter().map(|row| row.into_iter().map(|(_, kind)| kind)).collect()
}

/// An x for each node, if any has a hint. The others are amid their neighbours, the nearest first, or
/// else on the right.
fn node_xs(skeleton: &Skeleton) -> Option<Vec<f64>> {
    let hints = &skeleton.constraints.hints;
    let right = hints.iter().flatten().copied().reduce(f64::max)?;
    let mut xs = hints.clone();
    let mut placed: VecDeque<_> = NodeId::range(xs.len()).filter(|&it| xs[it].is_some()).collect();
    while let Some(near) = placed.pop_front() {
        for node in skeleton.neighbors(near) {
            if xs[node].is_none() {
                xs[node] = mean(skeleton.neighbors(node).filter_map(|other| xs[other]));
                placed.push_back(node);
            }
        }
    }
    Some(xs.into_iter().map(|x| x.unwrap_or(right)).collect())
}

fn between(skeleton: &Skeleton, xs: &[f64], link: EdgeId) -> f64 {
    skeleton.links[link].ends.iter().map(|&end| xs[end] / 2.0).sum()
}
