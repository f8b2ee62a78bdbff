//! An x for each slot.

use super::{Scaffold, SlotKind};
use crate::internal::Buckets;
use crate::{NodeId, Outcome, SceneError};

/// The farthest from 0 that a node may be wished.
const FARTHEST_TARGET: f64 = 1e12;

/// How much rounding may take from a separation.
const ROUNDING: f64 = 0.01;

/// Where everything in a [`Scaffold`] stands from left to right, with all gaps kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coordinates {
    xs: Vec<f64>,
    outcome: Outcome,
}

impl Coordinates {
    /// Puts the centre of each node at its target, or as little right of it as the order and the
    /// gaps allow. Edges, and nodes without a target, go in between. Linear time.
    ///
    /// # Errors
    /// If there is not one entry for each node, or a target is NaN or beyond ±10¹².
    pub fn near(scaffold: &Scaffold, targets: &[Option<f64>]) -> Result<Self, SceneError> {
        Self::near_traces(scaffold, targets, None)
    }

    /// As [`Coordinates::near`]. An edge that has a trace, an x for each layer that it passes, goes there.
    #[doc(hidden)]
    pub fn near_traces(
        scaffold: &Scaffold,
        targets: &[Option<f64>],
        traces: Option<&Buckets<f64>>,
    ) -> Result<Self, SceneError> {
        if targets.len() != scaffold.node_slots.len() {
            return Err(SceneError::NodeCount {
                graph: scaffold.node_slots.len(),
                given: targets.len(),
            });
        }
        let invalid = |x: f64| !(-FARTHEST_TARGET..=FARTHEST_TARGET).contains(&x);
        if let Some(node) = targets.iter().position(|target| target.is_some_and(invalid)) {
            return Err(SceneError::Target(NodeId::from_index(node)));
        }
        let pairs =
            scaffold.separations().map(|([left, right], gap)| (left as usize, (right, gap)));
        let rights = Buckets::new(scaffold.slots.len(), pairs);
        let mut xs = wishes(scaffold, targets);
        traces.into_iter().for_each(|traces| follow(scaffold, traces, &mut xs));

        // Whatever has no target gives way to what has.
        let mut limits = vec![f64::INFINITY; xs.len()];
        for slot in (0..xs.len()).rev() {
            let room = rights[slot].iter().map(|&(right, gap)| limits[right as usize] - gap);
            let limit = room.fold(f64::INFINITY, f64::min);
            match scaffold.slots[slot].kind {
                SlotKind::Node(node) if targets[node].is_some() => limits[slot] = xs[slot],
                _ => (limits[slot], xs[slot]) = (limit, xs[slot].min(limit)),
            }
        }
        for slot in 0..xs.len() {
            for &(right, gap) in &rights[slot] {
                xs[right as usize] = xs[right as usize].max(xs[slot] + gap);
            }
        }
        for slot in (0..xs.len()).rev() {
            if matches!(scaffold.slots[slot].kind, SlotKind::LeftBorder(_)) {
                let room = rights[slot].iter().map(|&(right, gap)| xs[right as usize] - gap);
                xs[slot] = room.fold(f64::INFINITY, f64::min);
            }
        }
        Ok(Self { xs, outcome: Outcome::Heuristic })
    }

    /// Takes an x for each slot, unchecked.
    #[doc(hidden)]
    pub fn from_xs(xs: Vec<f64>, outcome: Outcome) -> Self {
        Self { xs, outcome }
    }

    /// The x of each slot.
    #[doc(hidden)]
    pub fn xs(&self) -> &[f64] {
        &self.xs
    }

    /// Whether the search for it ran to its end.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Checks that it keeps the gaps of this scaffold, in linear time.
    ///
    /// # Errors
    /// If it does not, as when it was made for another.
    pub fn validate(&self, scaffold: &Scaffold) -> Result<(), SceneError> {
        let x = |slot: u32| self.xs[slot as usize];
        let kept = |([left, right], gap): ([u32; 2], f64)| x(right) - x(left) >= gap - ROUNDING;
        let fits = self.xs.len() == scaffold.slots.len() && scaffold.separations().all(kept);
        if fits { Ok(()) } else { Err(SceneError::Coordinates) }
    }
}

/// Where each slot would stand if there were room. Borders hug their contents: they wish nothing.
fn wishes(scaffold: &Scaffold, targets: &[Option<f64>]) -> Vec<f64> {
    let node = |slot: u32| match scaffold.slot(slot).kind {
        SlotKind::Node(node) => node,
        _ => NodeId::default(),
    };
    let edges = (0..scaffold.links.len()).map(|edge| &scaffold.links[edge]);
    let edges =
        edges.filter_map(|links| Some(([links.first()?.ends[0], links.last()?.ends[1]], links)));

    // A node without a target goes to the mean of its neighbours' targets, or else of all targets.
    let mut sums = vec![(0.0, 0.0); targets.len()];
    for [a, b] in
        edges.clone().map(|edge| edge.0).chain(scaffold.flat_edges.iter().map(|flat| flat.ends))
    {
        for (end, other) in [(node(a), node(b)), (node(b), node(a))] {
            if let Some(x) = targets[other] {
                sums[end] = (sums[end].0 + x, sums[end].1 + 1.0);
            }
        }
    }
    let known = targets.iter().flatten();
    let middle = known.clone().sum::<f64>() / known.count().max(1) as f64;
    let mut wishes = vec![f64::NEG_INFINITY; scaffold.slots.len()];
    for ((&slot, target), (sum, count)) in scaffold.node_slots.iter().zip(targets).zip(sums) {
        wishes[slot as usize] = target.unwrap_or(if count > 0.0 { sum / count } else { middle });
    }
    for ([source, target], links) in edges {
        let halfway = wishes[source as usize].midpoint(wishes[target as usize]);
        links[1..].iter().for_each(|link| wishes[link.ends[0] as usize] = halfway);
    }
    wishes
}

/// Makes each strand wish for the x of its trace in its middle row.
fn follow(scaffold: &Scaffold, traces: &Buckets<f64>, wishes: &mut [f64]) {
    let layers = scaffold.layers_so_far();
    for edge in 0..scaffold.links.len().min(traces.len()) {
        let [first, between @ ..] = &scaffold.links[edge] else { continue };
        let top = layers[scaffold.slot(first.ends[0]).first as usize];
        for index in between.iter().map(|link| link.ends[0]) {
            let slot = scaffold.slot(index);
            let passed = (layers[slot.first.midpoint(slot.last) as usize] - top).saturating_sub(1);
            if let Some(&x) =
                traces[edge].get(passed as usize).filter(|x| x.abs() <= FARTHEST_TARGET)
            {
                wishes[index as usize] = x;
            }
        }
    }
}
