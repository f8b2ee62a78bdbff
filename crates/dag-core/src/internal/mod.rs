//! Plumbing that the crates of this workspace share. Not part of the public API.

mod buckets;
mod disjoint_sets;
mod extremes;
mod ordered_set;
pub mod parallel;
mod resolved_port;
mod rng;
mod side_by_side;
mod sort;

#[cfg(feature = "petgraph")]
pub use crate::keyed::Petgraph;
pub use crate::keyed::{EdgeList, ListedEdge, OnRows};
pub use crate::scaffold::{
    Band, Bands, End, FlatEdge, Frame, LabelPlace, Link, Reach, Slot, SlotKind,
};
pub use buckets::Buckets;
pub use disjoint_sets::DisjointSets;
pub use extremes::{greater, lesser};
pub use ordered_set::OrderedSet;
pub use resolved_port::{Fit, ResolvedPort};
pub use rng::Rng;
pub use side_by_side::side_by_side;
pub use sort::{IndexSort, MergeSort, ordered_bits, sort_words};

/// False only in the engine of the npm package's `dagre` entry, whose download counts. It asks for
/// no curves, orthogonal routes, trunks, aspect, width or previous layout, and for few of the methods.
/// Where those start, this lets the compiler drop them.
pub const IS_WHOLE: bool =
    !(cfg!(target_family = "wasm") && option_env!("DAG_LAYOUT_LEAN").is_some());
