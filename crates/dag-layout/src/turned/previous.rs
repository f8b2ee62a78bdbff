//! The previous places of the nodes of each level.

use dag_core::internal::IndexSort;
use dag_core::{ClusterId, Drawing, Layer, NodeId, Point, Rect};

use super::levels::{Level, Levels, Member};
use crate::{Input, Options, Place};

/// A turned cluster was about in the middle of its nodes. They all had its layer, so their own layers
/// are read from where they stood.
pub(super) fn hand_down(input: &Input, levels: &mut Levels) {
    if !input.has_previous() {
        return;
    }
    // For each level, the box round its old nodes and their first layer.
    let mut wholes: Vec<Option<(Rect, Layer)>> = vec![None; levels.all.len()];
    for (index, level) in levels.all.iter_mut().enumerate().rev() {
        let old = level.members.iter().map(|member| match *member {
            Member::Node(node) => input
                .previous(node)
                .map(|it| (Rect::new(it.center, input.nodes()[node].size()), it.layer)),
            Member::Level(inner, _) => wholes[inner.index()],
        });
        let old: Vec<_> = old.collect();
        wholes[index] =
            old.iter().flatten().copied().reduce(|a, b| (a.0.union(&b.0), a.1.min(b.1)));
        let mut places: Vec<_> =
            old.iter().map(|it| it.map(|it| Place::new(it.0.center, it.1))).collect();
        if level.outer.is_some() {
            read_layers(&mut places, &level.options);
        }
        level.input.set_previous(places);
    }
}

fn read_layers(places: &mut [Option<Place>], options: &Options) {
    let depth = |place: &Place| options.direction.turn_in(place.center).y;
    let mut old: Vec<_> = places.iter_mut().flatten().collect();
    old.index_sort_by(|a, b| depth(a).total_cmp(&depth(b)));
    let rows = old.chunk_by_mut(|a, b| depth(b) - depth(a) <= options.spacing.layer_gap);
    for (row, layer) in rows.zip(0..) {
        row.iter_mut().for_each(|place| place.layer = Layer::new(layer));
    }
}

/// Where the middle of a level's cluster must be for its nodes to be where they were, on average.
pub(super) fn of_cluster(level: &Level, drawing: &Drawing) -> Option<Point> {
    let moves = NodeId::range(drawing.nodes.len())
        .filter_map(|node| Some(level.input.previous(node)?.center - drawing.nodes[node].center));
    let (sum, count) = moves.fold((Point::default(), 0.0), |(sum, n), step| (sum + step, n + 1.0));
    let frame = drawing.clusters[ClusterId::new(0)]?;
    (count > 0.0).then(|| frame.center + sum * f64::recip(count))
}
