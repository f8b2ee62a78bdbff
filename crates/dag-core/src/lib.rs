#![doc = include_str!("../README.md")]

mod clusters;
mod components;
mod dag;
mod direction;
mod drawing;
mod effort;
mod graph;
mod id;
mod keyed;
mod layering;
mod order;
mod order_rows;
mod outline;
mod plane;
mod port;
mod reversal;
mod route;
mod scaffold;
mod scene;
mod strong;
mod transitive;

pub mod difference;
#[doc(hidden)]
pub mod internal;

pub use clusters::{ClusterError, Clusters};
pub use components::{Components, weak_components};
pub use dag::{Cycle, Dag};
pub use direction::Direction;
pub use drawing::{Drawing, EdgeDrawing};
pub use effort::{Effort, Outcome};
pub use graph::{Edge, Graph, GraphError};
pub use id::{ClusterId, ComponentId, EdgeId, Layer, NodeId};
pub use keyed::{KeyedError, KeyedGraph, Keys, Weight};
pub use layering::{InvalidLayering, Layering};
pub use order::{InvalidOrder, Item, ItemKind, Order};
pub use outline::Outline;
pub use plane::{Point, Rect, Size};
pub use port::{Compass, Port, Side};
pub use reversal::{InvalidReversal, Reversal};
pub use route::Route;
pub use scaffold::{Coordinates, Scaffold};
pub use scene::{
    ClusterShape, EdgeLabels, EdgeShape, EdgeStyle, EndShape, NodeShape, Scene, SceneError, Spacing,
};
pub use strong::{Condensation, condensation, strong_components};
pub use transitive::{
    ClosureTooLarge, is_transitive, transitive_closure, transitive_edges, transitive_reduction,
};
