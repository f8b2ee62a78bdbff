#![doc = include_str!("../README.md")]

pub mod diagram;

mod assemble;
mod check;
mod conflict;
mod each_part;
mod error;
mod fit;
mod geometry;
mod input;
mod keyed;
mod layers;
mod measures;
mod options;
mod order;
mod parts;
mod pipeline;
mod progress;
mod result;
mod shared_ends;
mod snapshot;
mod subject;
mod turned;

pub use conflict::{Conflict, Demand, Note};
pub use error::Error;
pub use input::{Cluster, Constraint, Edge, Input, Node, Place};
pub use keyed::{KeyedInput, KeyedLayout};
pub use measures::Measures;
pub use options::{LayeringMethod, Limit, Limits, Options};
pub use pipeline::{layout, layout_with_progress};
pub use progress::{Phase, Progress};
pub use result::{EdgeLayout, Layout, NodeLayout};
pub use subject::Subject;

pub use dag_acyclic::AcyclicMethod;
pub use dag_core::{
    ClusterId, Compass, Direction, Drawing, EdgeId, EdgeLabels, EdgeStyle, Effort, Keys, Layer,
    NodeId, Outline, Point, Port, Rect, Route, Side, Size, Spacing,
};

pub use dag_acyclic as acyclic;
pub use dag_core as graph;
pub use dag_layering as layering;
pub use dag_metrics as metrics;
pub use dag_ordering as ordering;
pub use dag_position as position;
pub use dag_routing as routing;

/// Runs the examples of the workspace's manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
