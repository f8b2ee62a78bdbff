//! The checkout, and running programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::{MetadataCommand, Package};

/// The top folder of the checkout.
pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// The cargo that runs this task, in the top folder.
pub(crate) fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(root());
    command
}

/// The crates of the workspace that users get.
pub(crate) fn published() -> Result<Vec<Package>> {
    let packages = MetadataCommand::new().current_dir(root()).no_deps().exec()?.packages;
    Ok(packages.into_iter().filter(|package| package.publish.is_none()).collect())
}

/// Where cargo builds.
pub(crate) fn target_folder() -> Result<PathBuf> {
    Ok(MetadataCommand::new().current_dir(root()).no_deps().exec()?.target_directory.into())
}

/// Runs a command that must succeed, and returns its standard output.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

pub(crate) fn make_empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Runs a command that must succeed.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}

/// Builds the `dag-layout` program with optimisations, and returns its path.
pub(crate) fn build_program() -> Result<PathBuf> {
    output(cargo().args(["build", "--quiet", "--release", "--package", "dag-layout-cli"]))?;
    let name = format!("dag-layout{}", std::env::consts::EXE_SUFFIX);
    Ok(target_folder()?.join("release").join(name))
}
