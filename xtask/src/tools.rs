//! Programs from outside Rust.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::run;

pub(crate) fn on_path(name: &str) -> Option<PathBuf> {
    let name = format!("{name}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join(&name))
        .find(|file| file.is_file())
}

pub(crate) fn chromium() -> Result<PathBuf> {
    let installed =
        || ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(on_path);
    let found = env::var_os("CHROMIUM").map(PathBuf::from).or_else(installed);
    found.context("Chromium is not on the PATH; install it, or set CHROMIUM to its program")
}

pub(crate) fn npm() -> Command {
    Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// The interpreter of a virtual environment in `folder` that has the `requirements`.
pub(crate) fn python(folder: &Path, requirements: &Path) -> Result<PathBuf> {
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !python.is_file() {
        let system = on_path("python3")
            .or_else(|| on_path("python"))
            .context("install Python 3.10 or later")?;
        run(Command::new(system).args(["-m", "venv"]).arg(folder))?;
    }
    let install =
        ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"];
    run(Command::new(&python).args(install).arg(requirements))?;
    Ok(python)
}
