//! Experiment suites and repository checks: `cargo xtask --help`.

mod bench;
mod check;
mod corpus;
mod fonts;
mod fuzz;
mod layerings;
mod npm;
mod pictures;
mod progress;
mod report;
mod timing;
mod tools;
mod wheel;
mod workspace;

use clap::Parser;

/// Experiment suites and repository checks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run an experiment: prints Markdown, and saves it with CSV and SVG plots.
    Bench(bench::Args),
    /// Check with cargo-semver-checks that the libraries keep the API of the last release.
    CheckApi,
    /// Run programs that call dot against ours, and beside Graphviz if that is installed.
    CheckClients(check::clients::Args),
    /// Check which crates of the workspace depend on which.
    CheckDeps,
    /// Lint the script of the HTML page, and use the page in headless Chromium.
    CheckHtml,
    /// Check metadata, licences, the minimum Rust version and the smallest dependency tree.
    CheckManifests,
    /// Install the npm package outside the checkout, and test it in Node and in Chromium.
    CheckNpm(check::packages::NpmArgs),
    /// Lint and type-check the Python sources.
    CheckPython,
    /// Install the wheel outside the checkout, and test it.
    CheckWheel(check::packages::WheelArgs),
    /// Package the crates, install the program from them and from git, and run the README examples.
    CheckPackage,
    /// Build the npm package into target/npm.
    Npm,
    /// Build the Python wheel into target/wheels.
    Wheel,
    /// Redraw docs/layerings.svg.
    Layerings,
    /// Make the table of character widths from the embedded fonts.
    Fonts,
    /// Draw the pictures of the README and the gallery.
    Pictures,
    /// Feed mutated files to a reader or the pipeline. `cargo run -p xtask` adds overflow checks.
    Fuzz(fuzz::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::CheckApi => check::api::run(),
        Task::CheckClients(args) => check::clients::check(&args),
        Task::CheckDeps => check::deps::run(),
        Task::CheckHtml => check::html::run(),
        Task::CheckManifests => check::manifests::run(),
        Task::CheckNpm(args) => check::packages::check_npm(&args),
        Task::CheckPython => check::packages::check_python(),
        Task::CheckWheel(args) => check::packages::check_wheel(&args),
        Task::CheckPackage => check::crates::run(),
        Task::Npm => npm::pack().map(drop),
        Task::Wheel => wheel::build().map(|file| println!("Built {}", file.display())),
        Task::Layerings => layerings::run(),
        Task::Fonts => fonts::run(),
        Task::Pictures => pictures::run(),
        Task::Fuzz(args) => fuzz::run(&args),
    }
}
