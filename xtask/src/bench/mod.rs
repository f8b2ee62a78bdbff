//! The experiment suites. Each has its own arguments, and returns a report.

mod density;
mod fas;
mod layering;
mod ocm;
mod optima;
mod quality;
mod scaling;
mod stability;
mod threads;
mod uniform;

use std::path::PathBuf;

use anyhow::Result;

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    suite: Suite,
    /// Where to save the Markdown, CSV and SVG files [default: target/bench]
    #[arg(long, global = true, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Suite {
    /// Uniform layering, plain and fast, on Karlov and Naimushin's table of sizes and densities.
    Density(density::Args),
    /// Every cycle method against known minimum feedback arc sets.
    Fas(fas::Args),
    /// Every layering method on every measure.
    Layering(layering::Args),
    /// One-sided crossing minimisation against known optima.
    Ocm(ocm::Args),
    /// Crossings, size, soundness and time of whole layouts, at each effort.
    Quality(quality::Args),
    /// Time and memory of the program, up to a million nodes.
    Scaling(scaling::Args),
    /// How far old nodes move after a small edit, with and without the previous layout.
    Stability(stability::Args),
    /// What more threads gain, and what share of a layout stays serial.
    Threads(threads::Args),
    /// Check uniform layering on many random DAGs, and on folders of graphs.
    Uniform(uniform::Args),
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (name, report) = match &args.suite {
        Suite::Density(args) => ("density", density::run(args)?),
        Suite::Fas(args) => ("fas", fas::run(args)?),
        Suite::Layering(args) => ("layering", layering::run(args)?),
        Suite::Ocm(args) => ("ocm", ocm::run(args)?),
        Suite::Quality(args) => ("quality", quality::run(args)?),
        Suite::Scaling(args) => ("scaling", scaling::run(args)?),
        Suite::Stability(args) => ("stability", stability::run(args)?),
        Suite::Threads(args) => ("threads", threads::run(args)?),
        Suite::Uniform(args) => ("uniform", uniform::run(args)?),
    };
    print!("{report}");
    let folder = args.out.clone().unwrap_or_else(|| workspace::root().join("target/bench"));
    report.save(&folder, name)?;
    eprintln!("Saved as {}.*", folder.join(name).display());
    Ok(())
}
