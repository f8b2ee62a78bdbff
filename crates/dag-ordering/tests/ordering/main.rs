//! Tests of `dag-ordering` through its public API.

mod constraints;
mod crossings;
mod layered;
mod one_sided;
mod permutations;
mod placement;
