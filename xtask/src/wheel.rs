//! Builds the Python wheel.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::tools;
use crate::workspace::{make_empty, root, run, target_folder};

pub(crate) fn home() -> PathBuf {
    root().join("crates/dag-layout-python")
}

/// An interpreter that has the tools to build, lint and test the wheel.
pub(crate) fn python() -> Result<PathBuf> {
    tools::python(&target_folder()?.join("python/venv"), &home().join("requirements.txt"))
}

/// Builds it into `target/wheels`, and gives the file.
pub(crate) fn build() -> Result<PathBuf> {
    build_with("release", target_folder()?.join("wheels"))
}

/// Builds it with one of cargo's profiles.
pub(crate) fn build_with(profile: &str, folder: PathBuf) -> Result<PathBuf> {
    make_empty(&folder)?;
    let (python, builds) = (python()?, target_folder()?);
    let mut maturin = Command::new(&python);
    maturin.current_dir(home()).args([
        "-m",
        "maturin",
        "build",
        "--quiet",
        "--strip",
        "--profile",
        profile,
    ]);
    run(maturin
        .arg("--interpreter")
        .arg(&python)
        .arg("--target-dir")
        .arg(builds)
        .arg("--out")
        .arg(&folder))?;
    Ok(fs::read_dir(folder)?.next().context("maturin made no wheel")??.path())
}
