//! What more threads gain, and what share of a layout stays serial.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use dag_layout::{Options, layout};
use rayon::ThreadPoolBuilder;
use xtask::generators::Family;

use crate::report::{Plot, Report, Table, figure, row};
use crate::{corpus, progress, timing};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Graph files [default: generated graphs of 100,000 nodes]
    files: Vec<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<Report> {
    let threads = std::thread::available_parallelism()?.get();
    ensure!(threads > 1, "this needs a machine with several cores");
    let mut graphs = Vec::new();
    for path in &args.files {
        graphs.push((corpus::name(path), corpus::read_graph(path)?));
    }
    if graphs.is_empty() {
        graphs.extend(Family::ALL.map(|it| (it.to_string(), it.generate(100_000, 1).graph())));
    }

    let headings = ["graph", "1 thread, ms", "all threads, ms", "speed-up", "serial, %"];
    let (mut table, mut bars) =
        (Table::new(format!("Layout on {threads} threads"), &headings), Vec::new());
    for (name, graph) in progress::track("threads", graphs) {
        let input = corpus::bare_input(&graph);
        let on = |threads: usize| -> Result<_> {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
            let (result, times) =
                pool.install(|| timing::best_of(5, || layout(&input, &Options::default())));
            Ok((result?, times.wall_ms))
        };
        let ((alone, one), (together, all)) = (on(1)?, on(threads)?);
        ensure!(alone == together, "the layout of {name} depends on the threads");
        let serial = (all / one - 1.0 / threads as f64) / (1.0 - 1.0 / threads as f64);
        table.push(row![name, figure(one), figure(all), figure(one / all), figure(100.0 * serial)]);
        bars.push((name, one / all));
    }
    let notes = vec![
        "The layout call at the default effort; the best of up to five runs.".into(),
        "The serial share is Karp and Flatt's: that at which Amdahl's law gives this speed-up."
            .into(),
    ];
    Ok(Report {
        tables: vec![table],
        plots: vec![Plot::bars("Speed-up", "times as fast", bars)],
        notes,
    })
}
