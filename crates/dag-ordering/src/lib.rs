#![doc = include_str!("../README.md")]

mod crossings;
mod keyed;
mod one_sided;
mod placement;

pub use crossings::{OrderError, OrderOptions, minimize_crossings};
pub use dag_core::{
    ClusterId, Clusters, Dag, Direction, Edge, EdgeId, Effort, Graph, GraphError, InvalidLayering,
    InvalidOrder, Item, ItemKind, KeyedError, KeyedGraph, Keys, Layer, Layering, NodeId, Order,
    Outcome, Size, Weight,
};
pub use keyed::order_rows;
pub use one_sided::{OneSidedError, OneSidedOptions, minimize_one_sided};
pub use placement::{Height, NotBipartite, Placement, place_bipartite, place_levels};
