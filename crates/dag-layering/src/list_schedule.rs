//! Layers of bounded width, filled from a priority list.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dag_core::internal::MergeSort;
use dag_core::{Dag, Layering, NodeId, Outcome};

use crate::LayeringError;
use crate::error::checked_layering;
use crate::longest_path::{depths, heights};

/// At most `width` nodes a layer, preferring those with the longest path below them.
///
/// See [`list_schedule_by`] for the guarantee and the cost.
///
/// ```
/// use dag_layering::{Dag, Graph, list_schedule};
///
/// let star = Dag::new(Graph::from_pairs(6, (1..6).map(|leaf| (0, leaf)))?)?;
/// let schedule = list_schedule(&star, 2)?;
/// assert_eq!((schedule.layering().layer_count(), schedule.lower_bound()), (4, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`LayeringError::ZeroWidth`], and [`LayeringError::TooManyLayers`].
pub fn list_schedule(dag: &Dag, width: usize) -> Result<Schedule, LayeringError> {
    let heights = heights(dag)?;
    let mut priorities: Vec<NodeId> = dag.nodes().collect();
    priorities.merge_sort_by_key(|&node| Reverse(heights[node]));
    list_schedule_by(dag, width, &priorities)
}

/// At most `width` nodes a layer: each layer takes the first nodes of `priorities` that are ready
/// (Mchedlidze, *Layered Layout*). O(E + V log V).
///
/// The fewest layers are NP-hard to find. When all minimum spans are 1, any list gives at most
/// `2 - 1/width` times as many.
///
/// ```
/// use dag_layering::{Dag, Graph, Layer, NodeId, list_schedule_by};
///
/// let dag = Dag::new(Graph::from_pairs(3, [(0, 1)])?)?;
/// let schedule = list_schedule_by(&dag, 1, &[2, 1, 0].map(NodeId::new))?;
/// assert_eq!(schedule.layering().layers(), [1, 2, 0].map(Layer::new));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`LayeringError::ZeroWidth`], [`LayeringError::TooManyLayers`], and
/// [`LayeringError::InvalidPriorities`] unless the list names each node once.
pub fn list_schedule_by(
    dag: &Dag,
    width: usize,
    priorities: &[NodeId],
) -> Result<Schedule, LayeringError> {
    if width == 0 {
        return Err(LayeringError::ZeroWidth);
    }
    let lower_bound = layers_needed(depths(dag)?, width).max(layers_needed(heights(dag)?, width));
    let layers = fill_layers(dag, width, &ranks(dag, priorities)?);
    Ok(Schedule::new(checked_layering(dag, layers, Outcome::Heuristic)?, lower_bound))
}

/// A layering of bounded width, and how far from the fewest layers it can be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Schedule {
    layering: Layering,
    lower_bound: usize,
}

impl Schedule {
    pub(crate) fn new(layering: Layering, lower_bound: usize) -> Self {
        let proven = layering.layer_count() == lower_bound;
        let outcome = if proven { Outcome::Optimal } else { Outcome::Heuristic };
        Self { layering: layering.with_outcome(outcome), lower_bound }
    }

    /// The layers.
    pub fn layering(&self) -> &Layering {
        &self.layering
    }

    /// The layers alone.
    pub fn into_layering(self) -> Layering {
        self.layering
    }

    /// No layering of this width has fewer layers.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// [`Outcome::Optimal`] if the layering meets the lower bound.
    pub fn outcome(&self) -> Outcome {
        self.layering.outcome()
    }
}

/// Each node's place in the list.
fn ranks(dag: &Dag, priorities: &[NodeId]) -> Result<Vec<u32>, LayeringError> {
    const MISSING: u32 = u32::MAX;
    let mut ranks = vec![MISSING; dag.node_count()];
    for (place, &node) in (0..).zip(priorities) {
        match ranks.get_mut(node.index()) {
            Some(rank @ &mut MISSING) => *rank = place,
            _ => return Err(LayeringError::InvalidPriorities { node }),
        }
    }
    match dag.nodes().find(|&node| ranks[node] == MISSING) {
        Some(node) => Err(LayeringError::InvalidPriorities { node }),
        None => Ok(ranks),
    }
}

fn fill_layers(dag: &Dag, width: usize, ranks: &[u32]) -> Vec<u64> {
    // The earliest layer of each node, until it is placed.
    let mut layers = vec![0_u64; dag.node_count()];
    let mut waiting: Vec<u32> = dag.nodes().map(|node| dag.incoming(node).len() as u32).collect();
    let sources = dag.nodes().filter(|&node| waiting[node] == 0);
    let mut upcoming: BinaryHeap<_> = sources.map(|node| Reverse((0, node))).collect();
    let mut ready = BinaryHeap::new();
    let (mut layer, mut filled) = (0, 0);
    loop {
        while let Some(&Reverse((_, node))) = upcoming.peek().filter(|next| next.0.0 <= layer) {
            upcoming.pop();
            ready.push(Reverse((ranks[node], node)));
        }
        let Some(Reverse((_, node))) = ready.pop() else {
            let Some(&Reverse((earliest, _))) = upcoming.peek() else { return layers };
            (layer, filled) = (earliest, 0);
            continue;
        };
        layers[node] = layer;
        for (&next, &edge) in dag.successors(node).iter().zip(dag.outgoing(node)) {
            layers[next] = layers[next].max(layer + u64::from(dag.min_span(edge)));
            waiting[next] -= 1;
            if waiting[next] == 0 {
                upcoming.push(Reverse((layers[next], next)));
            }
        }
        filled += 1;
        if filled == width {
            (layer, filled) = (layer + 1, 0);
        }
    }
}

/// The nodes at `distance` or more from one end of the drawing all lie beyond that many layers.
/// This covers both the longest path and the node count divided by the width.
fn layers_needed(mut distances: Vec<u32>, width: usize) -> usize {
    distances.merge_sort();
    let bound = |(&distance, beyond): (&u32, usize)| distance as usize + beyond.div_ceil(width);
    distances.iter().rev().zip(1..).map(bound).max().unwrap_or(0)
}
