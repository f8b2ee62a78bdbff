#![doc = include_str!("../README.md")]

mod bezier;
mod clip;
mod fans;
mod flat;
mod funnel;
mod gaps;
mod hand;
mod labels;
mod orthogonal;
mod ports;
mod rods;
mod room;
mod router;
mod skyline;
mod spread;
mod stage;
mod strings;
mod tips;
mod titles;

pub use dag_core::{
    ClusterId, ClusterShape, Clusters, Compass, Coordinates, Direction, Drawing, EdgeDrawing,
    EdgeId, EdgeLabels, EdgeShape, EdgeStyle, Effort, EndShape, Graph, Item, ItemKind, Layer,
    Layering, NodeId, NodeShape, Order, Outline, Point, Port, Rect, Route, Scaffold, Scene,
    SceneError, Side, Size, Spacing,
};
pub use router::Router;
