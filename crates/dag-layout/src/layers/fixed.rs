//! Checking constraints against layers that may not change.

use std::collections::BTreeMap;

use dag_core::internal::MergeSort;
use dag_core::{Layer, NodeId};
use fixedbitset::FixedBitSet;

use crate::conflict::Notes;
use crate::input::Pin;
use crate::{Demand, Error, Input, Options};

pub(super) fn verify(
    input: &Input,
    layers: &[Layer],
    options: &Options,
    notes: &mut Notes,
) -> Result<(), Error> {
    let mut sorted = layers.to_vec();
    sorted.merge_sort();
    let widest = sorted.chunk_by(Layer::eq).map(<[_]>::len).max().unwrap_or(0);
    if let Some(width) = options.max_width.filter(|&width| widest > width) {
        notes.conflict(Demand::MaxWidth(width), [Demand::FixedLayers])?;
    }

    let mut constrained = FixedBitSet::with_capacity(layers.len());
    constrained
        .extend(input.constraints().iter().flat_map(|c| c.layer_nodes()).map(|node| node.index()));
    // The layer at a pin, and whether a node without constraints is on it.
    let survey = |pin: Pin| {
        let held = input.nodes_within(pin.cluster);
        let held_layers = || held.ones().map(|node| layers[node]);
        let layer = [held_layers().min(), held_layers().max()][pin.end];
        (layer, held.difference(&constrained).any(|node| Some(layers[node]) == layer))
    };
    let mut ends = BTreeMap::new();
    for (index, constraint) in input.constraints().iter().enumerate() {
        let nodes = constraint.layer_nodes();
        let (layer, is_shared) = match constraint.pin() {
            Some(pin) => *ends.entry(pin.place()).or_insert_with(|| survey(pin)),
            None => (nodes.first().map(|&node| layers[node]), false),
        };
        let is_elsewhere = |node: &NodeId| Some(layers[*node]) != layer;
        if nodes.iter().any(is_elsewhere)
            || (is_shared && constraint.pin().is_some_and(|pin| pin.is_alone))
        {
            notes.conflict(Demand::constraint(input, index), [Demand::FixedLayers])?;
        }
    }
    Ok(())
}
