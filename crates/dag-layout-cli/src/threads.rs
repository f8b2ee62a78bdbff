//! How many threads a layout gets.

use anyhow::{Context, Result};
use dag_layout::diagram::Diagram;
use rayon::{ThreadPool, ThreadPoolBuilder};

const FAILURE: &str = "cannot start the threads; try --threads 1";

/// Whether it is drawn in about the time that a thread takes to start.
pub(crate) fn is_tiny(diagram: &Diagram) -> bool {
    diagram.nodes.len() + diagram.edges.len() <= 100
}

/// Sets the number for the whole process; 0 is one for each core. The main thread is one of them,
/// so that small graphs never wait for another to wake.
pub(crate) fn start(count: u16) -> Result<()> {
    let pool = ThreadPoolBuilder::new().num_threads(count.into());
    pool.use_current_thread().build_global().context(FAILURE)
}

/// Threads apart from those of the whole process.
pub(crate) fn pool(count: u16) -> Result<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(count.into()).build().context(FAILURE)
}
