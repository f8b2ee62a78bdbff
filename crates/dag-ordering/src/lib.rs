#![doc = include_str!("../README.md")]

mod crossings;
mod one_sided;
mod placement;

pub use crossings::{OrderError, OrderOptions, minimize_crossings};
pub use dag_core::{
    ClusterId, Clusters, Dag, Direction, Edge, EdgeId, Effort, Graph, InvalidLayering,
    InvalidOrder, Item, ItemKind, Layer, Layering, NodeId, Order, Outcome, Size,
};
pub use one_sided::{OneSidedError, OneSidedOptions, minimize_one_sided};
pub use placement::{Height, NotBipartite, Placement, place_bipartite, place_levels};
