//! Tests of whole layouts, through the public API.

mod aspect;
mod cases;
mod constraints;
mod errors;
mod extremes;
mod given;
mod judge;
mod keyed;
mod merging;
mod progress;
mod properties;
mod quality;
mod random;
mod sketch;
mod snapshots;
mod stability;
mod turned;
