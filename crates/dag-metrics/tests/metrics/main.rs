//! Each measure against its definition, computed the slow way, and against known cases.

mod crossings;
mod faults;
mod layered;
mod legibility;
mod paths;
mod sketch;
