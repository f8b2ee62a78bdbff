//! Tests of `dag-core` through its public API.

mod difference;
mod graph;
mod keyed;
mod order;
mod reachability;
