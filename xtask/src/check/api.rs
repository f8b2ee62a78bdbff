//! The promise that a program written against a release keeps working.

use anyhow::{Result, ensure};

use crate::workspace;

/// The commit of the last release. Change it with each release.
const LAST_RELEASE: &str = "ad7b56e";

/// Fails if any public item of a library has changed other than by addition or deprecation.
pub(crate) fn run() -> Result<()> {
    let version = workspace::cargo().args(["semver-checks", "--version"]).output()?;
    ensure!(version.status.success(), "this needs `cargo install --locked cargo-semver-checks`");
    let mut command = workspace::cargo();
    // The type is named, so that no version number can excuse a break.
    command.args(["semver-checks", "--all-features", "--release-type", "minor"]);
    command.args(["--baseline-rev", LAST_RELEASE]);
    for package in workspace::published()? {
        // The program's own library is no part of the API.
        if package.targets.iter().all(|target| !target.is_bin()) {
            command.args(["--package", &package.name]);
        }
    }
    let status = command.status()?;
    ensure!(status.success(), "the libraries do not keep the API of {LAST_RELEASE}");
    println!("The libraries keep the API of {LAST_RELEASE}.");
    Ok(())
}
