#![doc = include_str!("../README.md")]

mod blocks;
mod brandes_koepf;
mod centre;
mod chains;
mod compact;
mod conflicts;
mod keyed;
mod pack;
mod place;
mod problem;
mod simplex;

pub use dag_core::{
    ClusterId, ClusterShape, Clusters, Coordinates, Drawing, EdgeId, EdgeLabels, EdgeShape, Effort,
    EndShape, Graph, GraphError, Item, ItemKind, KeyedError, KeyedGraph, Keys, Layer, Layering,
    NodeId, NodeShape, Order, Outcome, Point, Port, Rect, Scaffold, Scene, SceneError, Side, Size,
    Spacing, Weight,
};
pub use keyed::place_rows;
pub use pack::{pack, pack_for};
pub use place::{place, place_near, place_near_traces};
