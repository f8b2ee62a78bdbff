//! The native half of the Python package: conversion only. `python/dag_layout` is what users call.

mod drawing;
mod methods;
mod task;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the program, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| dag_layout_cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use super::drawing::{Drawing, save};
    #[pymodule_export]
    use super::main;
    #[pymodule_export]
    use super::methods::{critical_path, feedback_arcs, find_cycle, find_imbalance, layers};
}
