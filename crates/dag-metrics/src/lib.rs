#![doc = include_str!("../README.md")]

mod diameter;
mod drawing;
mod error;
mod keyed;
mod layering;
mod longest_path;
mod order;
mod placement;

pub use dag_core::{
    ClusterId, Clusters, Cycle, Dag, Direction, Drawing, Edge, EdgeDrawing, EdgeId, Graph,
    GraphError, InvalidLayering, InvalidOrder, Item, ItemKind, KeyedError, KeyedGraph, Keys, Layer,
    Layering, NodeId, Order, Point, Rect, Route, Size, Weight,
};
pub use diameter::diameter;
pub use drawing::{
    CheckOptions, DrawingMeasures, Faults, Legibility, Pairs, Part, check_drawing,
    drawing_crossings, drawing_legibility, drawing_measures,
};
pub use error::MeasureError;
pub use keyed::heaviest_path;
pub use layering::{LayeringMeasures, layering_measures};
pub use longest_path::{CriticalPath, critical_path, critical_path_by, depth, stretch};
pub use order::order_crossings;
pub use placement::{PlacementMeasures, placement_measures};
