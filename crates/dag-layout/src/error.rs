//! Why there is no layout.

use std::fmt;

use dag_core::{ClusterId, EdgeId, NodeId, Size};

use crate::subject::{Names, list_nodes};
use crate::{Conflict, Limit, Options, Phase, Subject};

/// Why there is no layout. Each variant carries its witness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// An id that the input does not have.
    #[non_exhaustive]
    Unknown {
        /// What does not exist.
        subject: Subject,
        /// What refers to it.
        named_by: Subject,
    },
    /// A number is NaN or infinite, or a length is negative or above [`Size::MAX_LENGTH`].
    #[non_exhaustive]
    InvalidNumber {
        /// Whose number it is.
        subject: Subject,
        /// Which of its numbers, such as "width".
        quantity: &'static str,
        /// The number.
        value: f64,
    },
    /// This cluster's parent is itself or a later cluster.
    ParentNotEarlier(ClusterId),
    /// A list by node id does not fit the number of nodes.
    #[non_exhaustive]
    NodeCount {
        /// Which list: "layers" or "previous places".
        list: &'static str,
        /// How many nodes there are.
        expected: usize,
        /// How long the list is.
        found: usize,
    },
    /// With this edge, the sum of all weights passes `u32::MAX`.
    WeightOverflow(EdgeId),
    /// Something is larger than one of the [`Limits`](crate::Limits) allows.
    #[non_exhaustive]
    TooLarge {
        /// What is too large.
        subject: Subject,
        /// The limit.
        limit: Limit,
        /// The limit's value.
        allowed: f64,
        /// What it would have to be, at least.
        found: f64,
    },
    /// [`Options::max_width`] is 0.
    ZeroWidth,
    /// [`Options::aspect`] is not one of [`Options::ASPECTS`].
    InvalidAspect(f64),
    /// Demands contradict each other.
    Conflict(Conflict),
    /// This cycle remains after reversing the edges of
    /// [`Input::set_reversed`](crate::Input::set_reversed).
    CycleRemains(Vec<NodeId>),
    /// There is no balanced layering: a walk round these nodes, with directions ignored, descends
    /// more layers than it climbs.
    Unbalanced(Vec<NodeId>),
    /// A node's outline, or a port of an edge, has too few corners or a number out of range.
    InvalidShape(Subject),
    /// The progress callback asked to stop.
    Cancelled,
    /// A phase refused its input for a reason that the other variants do not cover.
    #[non_exhaustive]
    Phase {
        /// The phase.
        phase: Phase,
        /// Its own message.
        message: String,
    },
}

impl Error {
    /// The message, with the caller's names in place of numbers where `names` gives one.
    ///
    /// ```
    /// use dag_layout::{Input, Options, Size, Subject, layout};
    ///
    /// let mut input = Input::new();
    /// let node = input.add_node(Size::new(-1.0, 20.0));
    /// let error = layout(&input, &Options::default()).unwrap_err();
    /// let message = error.describe(|subject| (subject == Subject::Node(node)).then(|| "db".into()));
    /// assert_eq!(message, "the width of node db is -1, but must not be negative");
    /// ```
    pub fn describe(&self, names: impl Fn(Subject) -> Option<String>) -> String {
        let names: Names<'_> = &names;
        let the = |subject: Subject| subject.introduce(names);
        match self {
            Self::Unknown { subject, named_by: Subject::Drawing } => {
                format!("there is no {subject}")
            }
            Self::Unknown { subject, named_by } => {
                format!("{} refers to {subject}, which does not exist", the(*named_by))
            }
            Self::InvalidNumber { subject, quantity, value } => {
                let rule = match value {
                    _ if !value.is_finite() => "be a finite number".to_owned(),
                    ..0.0 => "not be negative".to_owned(),
                    _ => format!("be at most {}", Size::MAX_LENGTH),
                };
                let value = abbreviate(*value);
                format!("the {quantity} of {} is {value}, but must {rule}", the(*subject))
            }
            Self::ParentNotEarlier(cluster) => {
                format!("the parent of {} must be added before it", the(Subject::Cluster(*cluster)))
            }
            Self::NodeCount { list, expected, found } => {
                format!("the graph has {expected} nodes, but {found} {list} are given")
            }
            Self::WeightOverflow(edge) => format!(
                "with {} the edge weights add up to more than {}; scale them down",
                the(Subject::Edge(*edge)),
                u32::MAX
            ),
            Self::TooLarge { subject, limit, allowed, found } => {
                let found = abbreviate(found.ceil());
                let (measure, limit) = match limit {
                    Limit::MinSpan => (format!("has a minimum span of {found}"), "minimum span"),
                    Limit::Layers => (format!("needs at least {found} layers"), "layers"),
                    Limit::PictureSize => (format!("needs {found} points"), "picture size"),
                };
                format!("{} {measure}, but the limit on {limit} is {allowed}", the(*subject))
            }
            Self::ZeroWidth => "the maximum width must be at least 1".to_owned(),
            Self::InvalidAspect(aspect) => {
                let (least, most) = Options::ASPECTS.into_inner();
                format!("the aspect is {}, but must be from {least} to {most}", abbreviate(*aspect))
            }
            Self::Conflict(conflict) => conflict.describe(names),
            Self::CycleRemains(nodes) => {
                format!("the reversed edges leave a cycle: {}", list_nodes(nodes, " -> ", names))
            }
            Self::Unbalanced(nodes) => format!(
                "the graph has no balanced layering: going round {} descends and climbs by \
                 different amounts; min-length comes closest",
                list_nodes(nodes, ", ", names)
            ),
            Self::InvalidShape(subject @ Subject::Node(_)) => format!(
                "the outline of {} needs three or more corners, all between -0.5 and 0.5",
                the(*subject)
            ),
            Self::InvalidShape(subject) => {
                format!(
                    "a port of {} has a negative size or a number that is not finite",
                    the(*subject)
                )
            }
            Self::Cancelled => "the layout was cancelled".to_owned(),
            Self::Phase { phase, message } => format!("the {phase} phase failed: {message}"),
        }
    }

    pub(crate) fn unknown(subject: Subject) -> Self {
        Self::Unknown { subject, named_by: Subject::Drawing }
    }

    /// For `map_err` on the errors of a phase's own crate.
    pub(crate) fn in_phase<E: fmt::Display>(phase: Phase) -> impl Fn(E) -> Self {
        move |error| Self::Phase { phase, message: error.to_string() }
    }
}

fn abbreviate(number: f64) -> String {
    if number.abs() < 1e15 { number.to_string() } else { format!("{number:e}") }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|_| None))
    }
}

impl std::error::Error for Error {}
