//! Demands that cannot all be met, and what else a result has to say.

use std::fmt;

use dag_core::{ClusterId, EdgeId, NodeId};

use crate::subject::{Names, abridge, list_nodes, name};
use crate::{Constraint, Error, Input, Phase, Subject};

/// One thing that the caller asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Demand {
    /// A constraint, and its place in [`Input::constraints`].
    Constraint(usize, Constraint),
    /// An edge descends by its minimum span, in the direction that it was given. No layout reports
    /// it: within a layer, the span widens the gap.
    Span(EdgeId),
    /// An edge starts or ends on the border of a cluster.
    ClusterEnd(EdgeId, ClusterId),
    /// A cluster holds its own nodes and no others.
    Cluster(ClusterId),
    /// [`Options::max_width`](crate::Options::max_width).
    MaxWidth(usize),
    /// Layers that may not change: those of [`Input::set_layers`], or the balanced layering.
    FixedLayers,
    /// [`Input::set_order`] has the first node before the second.
    GivenOrder(NodeId, NodeId),
    /// A cluster has [its own direction](crate::Cluster::with_direction).
    Direction(ClusterId),
}

impl Demand {
    pub(crate) fn constraint(input: &Input, index: usize) -> Self {
        Self::Constraint(index, input.constraints()[index].clone())
    }

    fn describe(&self, names: Names<'_>) -> String {
        let node = |&node| name(Subject::Node(node), names);
        let set = |nodes, place: &str| format!("{{{}}} {place}", list_nodes(nodes, ", ", names));
        let within = |nodes, alone: bool, end: &str, cluster| {
            let (alone, cluster) = (if alone { "alone " } else { "" }, Subject::Cluster(cluster));
            set(nodes, &format!("{alone}on the {end} layer of {}", cluster.introduce(names)))
        };
        match self {
            Self::Constraint(_, constraint) => match constraint {
                Constraint::SameLayer(nodes) => set(nodes, "on the same layer"),
                Constraint::FirstLayer(nodes) => set(nodes, "on the first layer"),
                Constraint::LastLayer(nodes) => set(nodes, "on the last layer"),
                Constraint::SourceLayer(nodes) => set(nodes, "alone on the first layer"),
                Constraint::SinkLayer(nodes) => set(nodes, "alone on the last layer"),
                Constraint::FirstInCluster { cluster, nodes, alone } => {
                    within(nodes, *alone, "first", *cluster)
                }
                Constraint::LastInCluster { cluster, nodes, alone } => {
                    within(nodes, *alone, "last", *cluster)
                }
                Constraint::LeftOf(a, b) => format!("{} left of {}", node(a), node(b)),
            },
            Self::Span(edge) => {
                format!("the minimum span of {}", Subject::Edge(*edge).introduce(names))
            }
            Self::ClusterEnd(edge, cluster) => format!(
                "{} ending on the border of {}",
                Subject::Edge(*edge).introduce(names),
                Subject::Cluster(*cluster).introduce(names)
            ),
            Self::Cluster(cluster) => {
                format!("the members of {}", Subject::Cluster(*cluster).introduce(names))
            }
            Self::Direction(cluster) => {
                format!("the direction of {}", Subject::Cluster(*cluster).introduce(names))
            }
            Self::MaxWidth(width) => format!("a maximum width of {width}"),
            Self::FixedLayers => "layers that are fixed".to_owned(),
            Self::GivenOrder(a, b) => format!("{} before {} in the given order", node(a), node(b)),
        }
    }
}

/// Demands that cannot all be met.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
pub struct Conflict {
    demands: Vec<Demand>,
}

impl Conflict {
    pub(crate) fn new(demands: impl Iterator<Item = Demand>) -> Self {
        Self { demands: demands.collect() }
    }

    /// The demands. The first is the one that a [lenient](crate::Options::lenient) layout gives up.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    pub(crate) fn renamed(self, rename: impl Fn(Demand) -> Demand) -> Self {
        Self::new(self.demands.into_iter().map(rename))
    }

    pub(crate) fn describe(&self, names: Names<'_>) -> String {
        let mut demands = self.demands.iter().map(|demand| demand.describe(names));
        let first = demands.next().unwrap_or_default();
        match abridge(demands, " and ") {
            others if others.is_empty() => format!("cannot have {first}"),
            others => format!("cannot have {first} together with {others}"),
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&|_| None))
    }
}

/// Something that did not go as asked, although there is a valid layout.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Note {
    /// The phase ran out of steps and kept the best that it had found.
    BudgetSpent(Phase),
    /// The first demand of this conflict was given up.
    Relaxed(Conflict),
}

impl Note {
    /// The message, with the caller's names in place of numbers, as [`Error::describe`].
    pub fn describe(&self, names: impl Fn(Subject) -> Option<String>) -> String {
        match self {
            Self::BudgetSpent(phase) => {
                format!("the {phase} phase spent its budget and kept the best that it had found")
            }
            Self::Relaxed(conflict) => {
                format!("{}; the first gives way", conflict.describe(&names))
            }
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|_| None))
    }
}

/// Each note can be as large as the input, so their number must not grow with it too.
const MOST_NOTES: usize = 100;

/// Collects notes, and decides whether a conflict ends the layout.
pub(crate) struct Notes {
    lenient: bool,
    notes: Vec<Note>,
}

impl Notes {
    pub(crate) fn new(lenient: bool) -> Self {
        Self { lenient, notes: Vec::new() }
    }

    /// If this returns `Ok`, the caller goes on without `loser`.
    pub(crate) fn conflict(
        &mut self,
        loser: Demand,
        others: impl IntoIterator<Item = Demand>,
    ) -> Result<(), Error> {
        let demands = [loser].into_iter().chain(others);
        if !self.lenient {
            return Err(Error::Conflict(Conflict::new(demands)));
        }
        if self.notes.len() < MOST_NOTES {
            self.relaxed(Conflict::new(demands));
        }
        Ok(())
    }

    pub(crate) fn relaxed(&mut self, conflict: Conflict) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(Note::Relaxed(conflict));
        }
    }

    pub(crate) fn outcome(&mut self, phase: Phase, outcome: dag_core::Outcome) {
        let note = Note::BudgetSpent(phase);
        if outcome == dag_core::Outcome::BudgetSpent && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Takes over notes that use other ids.
    pub(crate) fn adopt(&mut self, others: Self, rename: impl Fn(Demand) -> Demand) {
        for note in others.notes {
            match note {
                Note::BudgetSpent(phase) => self.outcome(phase, dag_core::Outcome::BudgetSpent),
                Note::Relaxed(conflict) => self.relaxed(conflict.renamed(&rename)),
            }
        }
    }

    pub(crate) fn into_vec(self) -> Vec<Note> {
        self.notes
    }
}
