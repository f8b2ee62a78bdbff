//! Builds the npm package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::tools::npm;
use crate::workspace::{self, cargo, output, root, run};

const TARGET: &str = "wasm32-unknown-unknown";

/// A WebAssembly module of the package.
struct Module {
    /// Of its file in `engines`.
    name: &'static str,
    package: &'static str,
    features: &'static str,
    is_lean: bool,
}

const MODULES: [Module; 3] = [
    Module { name: "unpack", package: "unpack", features: "", is_lean: true },
    Module { name: "numbers", package: "dag-layout-wasm", features: "", is_lean: true },
    Module { name: "json", package: "dag-layout-wasm", features: "json", is_lean: false },
];

pub(crate) fn home() -> PathBuf {
    root().join("crates/dag-layout-wasm")
}

/// Packs it into `target/npm`, and gives the file.
pub(crate) fn pack() -> Result<PathBuf> {
    let (target, scripts) = (workspace::target_folder()?, home().join("js"));
    let (builds, folder) = (target.join("wasm"), target.join("npm"));
    let stage = builds.join("package");
    workspace::make_empty(&stage)?;
    for module in &MODULES {
        let wasm = module.build(&builds)?;
        run(cargo_on("run", "embed", &builds).arg("--").arg(wasm).arg(module.name).arg(&stage))?;
    }

    output(npm().args(["ci", "--no-audit", "--no-fund"]).current_dir(&scripts))?;
    for (kind, module, resolution) in [("esm", "esnext", "bundler"), ("cjs", "commonjs", "node10")]
    {
        let mut tsc = Command::new("node");
        tsc.current_dir(&scripts).args([
            "node_modules/typescript/bin/tsc",
            "--project",
            "tsconfig.build.json",
        ]);
        run(tsc
            .args(["--module", module, "--moduleResolution", resolution, "--outDir"])
            .arg(stage.join(kind)))?;
    }
    fs::write(
        stage.join("cjs/package.json"),
        "{ \"type\": \"commonjs\", \"sideEffects\": false }\n",
    )?;
    for (from, name) in [
        (&*scripts, "package.json"),
        (&home(), "README.md"),
        (root(), "LICENSE-MIT"),
        (root(), "LICENSE-APACHE"),
    ] {
        fs::copy(from.join(name), stage.join(name))?;
    }
    output(npm().args(["pkg", "delete", "scripts", "devDependencies"]).current_dir(&stage))?;

    workspace::make_empty(&folder)?;
    let name = output(
        npm().args(["pack", "--silent", "--pack-destination"]).arg(&folder).current_dir(&stage),
    )?;
    let file = folder.join(name.trim());
    println!("Packed {}", file.display());
    Ok(file)
}

/// A cargo command for one package of the engines' workspace.
fn cargo_on(verb: &str, package: &str, builds: &Path) -> Command {
    let mut command = cargo();
    command.current_dir(home()).args([verb, "--quiet", "--locked", "--package", package]);
    command.arg("--target-dir").arg(builds);
    command
}

impl Module {
    fn build(&self, builds: &Path) -> Result<PathBuf> {
        let profile = if self.is_lean { "lean" } else { "release" };
        let mut build = cargo_on("build", self.package, builds);
        build.args(["--target", TARGET, "--profile", profile, "--features", self.features]);
        // The places of panics are a fifteenth of the download, and nobody would see them. Only an
        // unstable flag leaves them out. The library needs a stack of up to 2 MB.
        let flags = "-Zlocation-detail=none\x1f-Clink-arg=-zstack-size=2097152";
        build.env("RUSTC_BOOTSTRAP", "1").env("CARGO_ENCODED_RUSTFLAGS", flags);
        match self.is_lean {
            true => build.env("DAG_LAYOUT_LEAN", "1"),
            false => build.env_remove("DAG_LAYOUT_LEAN"),
        };
        run(&mut build).with_context(|| format!("this needs `rustup target add {TARGET}`"))?;
        Ok(builds.join(TARGET).join(profile).join(self.package.replace('-', "_") + ".wasm"))
    }
}
