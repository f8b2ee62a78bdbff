//! A graph with its layout.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use anyhow::anyhow;
use dag_io::internal::{follow, quoted_name, read_previous_json};
use dag_layout::diagram::Diagram;
use dag_layout::{Layout, Note, layout_with_progress};
use dag_layout_cli::internal as program;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::task;

/// A graph of fewer bytes is drawn in about the time that more threads take to start.
const LEAST_BYTES_FOR_THREADS: usize = 4_000;

#[pyclass(frozen, module = "dag_layout._native")]
pub(crate) struct Drawing {
    drawn: Arc<(Diagram, Layout)>,
    threads: usize,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Drawing {
    /// Lays out the content of a file as the program does, given these of its `flags`.
    #[new]
    fn new(
        py: Python<'_>,
        content: &[u8],
        file_name: Option<PathBuf>,
        flags: Vec<String>,
        previous: Option<String>,
        threads: Option<usize>,
    ) -> PyResult<Self> {
        let threads = threads.unwrap_or((content.len() < LEAST_BYTES_FOR_THREADS).into());
        let content = content.to_owned();
        task::run(py, threads, move |is_cancelled| {
            let parsed = program::read(&content, file_name.as_deref(), &flags)?;
            let diagram = parsed.diagram;
            let mut input = dag_render::measure(&diagram)?;
            if let Some(previous) = previous.as_deref().map(read_previous_json).transpose()? {
                follow(&mut input, &diagram, &previous);
            }
            let name = |subject| quoted_name(&diagram, subject);
            let progress = |_| match is_cancelled.load(Ordering::Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            let layout = layout_with_progress(&input, &diagram.options, progress)
                .map_err(|error| anyhow!(error.describe(name)))?;
            let notes = layout.notes().iter().filter(|note| !matches!(note, Note::BudgetSpent(_)));
            let warnings = parsed.warnings.iter().map(ToString::to_string);
            let warnings = warnings.chain(notes.map(|note| note.describe(name))).collect();
            Ok(Self { drawn: Arc::new((diagram, layout)), threads, warnings })
        })
    }

    /// Each node's centre, from the lower left corner and with y upward.
    fn positions(&self) -> Vec<(f64, f64)> {
        let (layout, bounds) = (&self.drawn.1, self.drawn.1.bounds());
        let rounded = |number: f64| (number * 100.0).round() / 100.0;
        let centers = layout.nodes().map(|node| node.center());
        centers.map(|it| (rounded(it.x - bounds.left()), rounded(bounds.bottom() - it.y))).collect()
    }

    /// The bytes of a format, and what that has to tell the user.
    fn render(
        &self,
        py: Python<'_>,
        format: String,
        scale: Option<f64>,
    ) -> PyResult<(Vec<u8>, Option<String>)> {
        let drawn = Arc::clone(&self.drawn);
        task::run(py, self.threads, move |_| program::write(&drawn.0, &drawn.1, &format, scale))
    }
}

/// Writes a file whole or not at all, gzipped if its name says so.
#[pyfunction]
pub(crate) fn save(py: Python<'_>, path: PathBuf, bytes: &[u8]) -> PyResult<()> {
    py.detach(|| program::save(&path, bytes))
        .map_err(|error| PyOSError::new_err(format!("{error:#}")))
}
