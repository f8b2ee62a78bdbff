//! The whole program, from a DOT file to JSON, on graphs of growing size.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;
use xtask::generators::Family;

use crate::report::{Plot, Report, Table, figure, row};
use crate::{progress, workspace};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Stop at 100,000 nodes.
    #[arg(long)]
    quick: bool,
    /// The efforts to run.
    #[arg(long, value_delimiter = ',', default_value = "fast,default")]
    efforts: Vec<String>,
    /// Only the graphs whose name holds this text, such as `tree` or `clusters`.
    #[arg(long, default_value = "")]
    only: String,
    /// The `dag-layout` program to measure [default: a release build of this checkout]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

/// Each is ten times the last.
const SIZES: [u32; 3] = [10_000, 100_000, 1_000_000];

const HEADINGS: [&str; 10] = [
    "graph",
    "effort",
    "nodes",
    "edges",
    "wall, s",
    "CPU, s",
    "MB",
    "wall ÷ gc",
    "CPU growth",
    "MB growth",
];

pub(crate) fn run(args: &Args) -> Result<Report> {
    let program = args.program.clone().map_or_else(workspace::build_program, Ok)?;
    let scratch = tempfile::tempdir()?;
    let input = scratch.path().join("graph.dot");
    let mut table = Table::new("From DOT to JSON", &HEADINGS);
    let (mut times, mut memory) = (Vec::new(), Vec::new());
    let mut series = Vec::new();
    for (family, clustered) in Family::ALL.into_iter().flat_map(|f| [(f, false), (f, true)]) {
        let name = format!("{family}{}", if clustered { " with clusters" } else { "" });
        if name.contains(&args.only) {
            series.extend(args.efforts.iter().map(|e| (name.clone(), family, clustered, e)));
        }
    }
    ensure!(!series.is_empty(), "no graph has `{}` in its name", args.only);

    for (name, family, clustered, effort) in progress::track("scaling", series) {
        let mut smaller: Option<Cost> = None;
        for nodes in SIZES.into_iter().filter(|&nodes| !args.quick || nodes <= 100_000) {
            let sketch = family.generate(nodes, 1);
            sketch.write_dot(File::create(&input)?, clustered)?;
            let cost = draw(&program, &input, effort)?;
            let mut cells = row![name, effort, nodes, sketch.edges.len()];
            cells.extend([cost.wall_s, cost.cpu_s, cost.peak_mb].map(figure));
            let by_gc = run_alone(Command::new("gc").arg(&input)).ok();
            cells.push(by_gc.map_or_else(String::new, |gc| figure(cost.wall_s / gc.wall_s)));
            if let Some(smaller) = smaller.replace(cost) {
                cells.extend(
                    [cost.cpu_s / smaller.cpu_s, cost.peak_mb / smaller.peak_mb].map(figure),
                );
            }
            table.push(cells);
            times.push((format!("{name}, {effort}"), f64::from(nodes), cost.cpu_s));
            memory.push((format!("{name}, {effort}"), f64::from(nodes), cost.peak_mb));
        }
    }
    let plots = vec![
        Plot::lines("Time from DOT to JSON", ["nodes", "CPU time, s"], times),
        Plot::lines("Memory from DOT to JSON", ["nodes", "peak, MB"], memory),
    ];
    let notes = vec![
        "One run of `dag-layout FILE --to json --edges polyline` each; the JSON is discarded."
            .into(),
        "`gc` is Graphviz's program that only reads and counts, if it is installed.".into(),
        "Growth is against the row above, which has a tenth of the nodes.".into(),
        "With clusters, each run of 25 nodes is a cluster inside one of 500.".into(),
    ];
    Ok(Report { tables: vec![table], plots, notes })
}

#[derive(Clone, Copy)]
struct Cost {
    wall_s: f64,
    cpu_s: f64,
    peak_mb: f64,
}

fn draw(program: &Path, input: &Path, effort: &str) -> Result<Cost> {
    let mut command = Command::new(program);
    command.arg(input).args(["--to", "json", "--edges", "polyline", "--effort", effort]);
    run_alone(&mut command)
}

fn run_alone(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let run = command.stdout(Stdio::null()).spawn()?.wait4()?;
    ensure!(run.status.success(), "{command:?} failed: {}", run.status);
    Ok(Cost {
        wall_s: start.elapsed().as_secs_f64(),
        cpu_s: (run.rusage.utime + run.rusage.stime).as_secs_f64(),
        peak_mb: run.rusage.maxrss as f64 / 1e6,
    })
}
