#![doc = include_str!("../README.md")]

mod balanced;
mod budget;
mod coffman_graham;
mod error;
mod keyed;
mod limit_width;
mod list_schedule;
mod longest_path;
mod method;
mod min_length;
mod min_longest_edge;
mod uniform;

pub use balanced::balanced;
pub use budget::Budget;
pub use coffman_graham::coffman_graham;
pub use dag_core::{
    Cycle, Dag, Edge, EdgeId, Effort, Graph, GraphError, InvalidLayering, KeyedError, KeyedGraph,
    Keys, Layer, Layering, NodeId, Outcome, Weight,
};
pub use error::LayeringError;
pub use keyed::layers;
pub use limit_width::{limit_width, limit_width_by};
pub use list_schedule::{Schedule, list_schedule, list_schedule_by};
pub use longest_path::{Align, longest_path};
pub use method::{LayeringOptions, Method, assign_layers};
pub use min_length::{MinLength, min_length};
pub use min_longest_edge::{MinLongestEdge, min_longest_edge};
#[doc(hidden)]
pub use uniform::plain::plain_uniform;
pub use uniform::{Ends, uniform};
