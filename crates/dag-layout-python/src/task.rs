//! Work that runs without the GIL, and that Ctrl-C ends.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

/// Soon enough to feel immediate, and seldom enough not to hold up other Python threads.
const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

/// Runs `work` on so many `threads`, or on one for each core if that is 0, while this one listens
/// for signals. After one, the caller goes on at once, and `work` is told to give up.
///
/// The threads end with the call. A pool that stayed would hang in a forked process.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&AtomicBool) -> anyhow::Result<T> + Send + 'static,
) -> PyResult<T> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    let pool =
        pool.map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?;
    let ((sender, receiver), is_cancelled) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let flag = Arc::clone(&is_cancelled);
    pool.spawn(move || _ = sender.send(work(&flag)));
    py.detach(move || {
        loop {
            match receiver.recv_timeout(BETWEEN_CHECKS) {
                Ok(result) => {
                    return result.map_err(|error| PyValueError::new_err(format!("{error:#}")));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("dag-layout has met a bug of its own"));
                }
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                    .inspect_err(|_| is_cancelled.store(true, Ordering::Relaxed))?,
            }
        }
    })
}
