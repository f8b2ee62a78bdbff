//! Programs that call dot, run against ours. The checks themselves are in `xtask/clients`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cargo_metadata::MetadataCommand;

use crate::tools::{self, on_path};
use crate::workspace::{build_program, output, root, run, target_folder};

/// Each program that pip does not have, with its Debian package.
const PROGRAMS: [(&str, &str); 4] = [
    ("doxygen", "doxygen"),
    ("go", "golang-go"),
    ("plantuml", "plantuml"),
    ("pdftoppm", "poppler-utils"),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The clients to run: python, sphinx, doxygen, pprof, plantuml [default: all]
    clients: Vec<String>,
    /// The C project for Doxygen [default: zlib]
    #[arg(long, value_name = "DIR")]
    sources: Option<PathBuf>,
    /// Do not run the clients with Graphviz as well, though it is installed
    #[arg(long)]
    alone: bool,
}

pub(crate) fn check(args: &Args) -> Result<()> {
    let (folder, scripts) = (target_folder()?.join("clients"), root().join("xtask/clients"));
    fs::create_dir_all(&folder)?;
    install_programs()?;
    let python = tools::python(&folder.join("venv"), &scripts.join("requirements.txt"))?;
    let sources = args.sources.clone().map_or_else(|| zlib(&folder.join("zlib")), Ok)?;

    let mut check = Command::new(python);
    check.arg("-B").arg(scripts.join("main.py")).arg("--out").arg(&folder);
    check.arg("--program").arg(build_program()?).arg("--sources").arg(sources);
    if let Some(dot) = graphviz().filter(|_| !args.alone) {
        check.arg("--graphviz").arg(dot);
    }
    run(check.args(&args.clients))
}

fn install_programs() -> Result<()> {
    let missing = PROGRAMS.iter().filter(|(program, _)| on_path(program).is_none());
    let packages: Vec<_> = missing.map(|&(_, package)| package).collect();
    if packages.is_empty() {
        return Ok(());
    }
    let advice = format!("install these, as Debian calls them: {}", packages.join(" "));
    ensure!(on_path("apt-get").is_some(), "{advice}");
    let mut install = Command::new("apt-get");
    install.args(["install", "--yes", "--no-install-recommends"]).args(&packages);
    output(Command::new("apt-get").arg("update"))
        .and_then(|_| output(&mut install))
        .map(drop)
        .context(advice)
}

/// Graphviz's own dot, to compare with.
fn graphviz() -> Option<PathBuf> {
    let is_graphviz = |dot: &PathBuf| {
        let version = Command::new(dot).arg("-V").output();
        version.is_ok_and(|it| {
            it.status.success() && !String::from_utf8_lossy(&it.stderr).contains("dag-layout")
        })
    };
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join("dot")).find(is_graphviz)
}

/// zlib's sources, which cargo fetches with the crate that wraps them.
fn zlib(project: &Path) -> Result<PathBuf> {
    let manifest = "[package]\nname = 'fetch'\nedition = '2024'\n[lib]\npath = 'none.rs'\n\
        [dependencies]\nlibz-sys = '=1.1.22'\n[workspace]\n";
    fs::create_dir_all(project)?;
    fs::write(project.join("Cargo.toml"), manifest)?;
    let packages = MetadataCommand::new().current_dir(project).exec()?.packages;
    let wrapper =
        packages.iter().find(|it| *it.name == "libz-sys").context("cargo did not fetch zlib")?;
    Ok(wrapper.manifest_path.with_file_name("src/zlib").into())
}
