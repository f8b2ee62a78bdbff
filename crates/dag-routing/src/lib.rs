#![doc = include_str!("../README.md")]

mod bezier;
mod clip;
mod exits;
mod fans;
mod flat;
mod free;
mod funnel;
mod gaps;
mod hand;
mod keyed;
mod labels;
mod merge;
mod orthogonal;
mod ports;
mod rods;
mod room;
mod router;
mod skyline;
mod splice;
mod spread;
mod stage;
mod strings;
mod tips;
mod titles;
mod wrap;

pub use dag_core::{
    ClusterId, ClusterShape, Clusters, Compass, Coordinates, Direction, Drawing, EdgeDrawing,
    EdgeId, EdgeLabels, EdgeShape, EdgeStyle, Effort, EndShape, Graph, GraphError, Item, ItemKind,
    KeyedError, KeyedGraph, Keys, Layer, Layering, NodeId, NodeShape, Order, Outline, Point, Port,
    Rect, Route, Scaffold, Scene, SceneError, Side, Size, Spacing, Weight,
};
pub use keyed::{Routed, route_edges};
pub use router::Router;

/// What the pipeline does to finished routes. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::exits::{Exit, Request, Stub, plan_exits};
    pub use crate::wrap::wrap;
}
