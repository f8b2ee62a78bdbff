//! The crates as users get them: packaged, installed and depended on outside the checkout.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cargo_metadata::Package;
use flate2::read::GzDecoder;

use super::deps::ALGORITHM_CRATES;
use crate::workspace::{self, output};

const PROGRAM_CRATE: &str = "dag-layout-cli";

/// A larger file in a package is data that strayed in, unless it is a font.
const LARGEST_FILE: u64 = 300_000;

pub(crate) fn run() -> Result<()> {
    super::manifests::run()?;
    let folder = tempfile::tempdir()?;
    let scratch = Scratch {
        folder: folder.path(),
        // New each time: cargo takes a packaged version that it has built before as unchanged.
        target: folder.path().join("target"),
        packages: workspace::published()?,
    };

    let mut package = scratch.cargo("package");
    output(package.current_dir(workspace::root()).args(["--workspace", "--allow-dirty"]))?;
    scratch.unpack()?;
    println!("Every crate packages and builds from its package.");

    scratch
        .install_and_draw(|install| install.arg("--path").arg(scratch.unpacked(PROGRAM_CRATE)))?;
    println!("The program installs from the packaged crates, and draws.");

    for name in ["dag-core"].iter().chain(&ALGORITHM_CRATES).chain(&["dag-layout"]) {
        scratch.run_readme_example(name).with_context(|| format!("the README of {name}"))?;
        println!("A project that depends on {name} alone runs its README example.");
    }

    fs::remove_file(scratch.patch_file())?;
    let url = format!("file://{}", workspace::root().display());
    scratch.install_and_draw(|install| install.args(["--locked", "--git", &url, PROGRAM_CRATE]))?;
    println!("The program installs from the last commit by its git URL, and draws.");
    Ok(())
}

/// A folder outside the checkout. All builds in it share one target folder, and are unoptimised.
struct Scratch<'a> {
    folder: &'a Path,
    target: PathBuf,
    packages: Vec<Package>,
}

impl Scratch<'_> {
    fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = workspace::cargo();
        cargo.args([subcommand, "--quiet"]).current_dir(self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target).env("CARGO_INCREMENTAL", "0");
        cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
        cargo
    }

    fn unpacked(&self, name: &str) -> PathBuf {
        self.folder.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")))
    }

    fn patch_file(&self) -> PathBuf {
        self.folder.join(".cargo/config.toml")
    }

    /// Unpacks each crate, and makes it stand in for its release.
    fn unpack(&self) -> Result<()> {
        let mut patches = String::from("[patch.crates-io]\n");
        for Package { name, version, .. } in &self.packages {
            let file = File::open(self.target.join(format!("package/{name}-{version}.crate")))?;
            for entry in tar::Archive::new(GzDecoder::new(file)).entries()? {
                let mut entry = entry?;
                let path = entry.path()?.into_owned();
                let is_font = path.extension().is_some_and(|extension| extension == "ttf");
                ensure!(is_font || entry.size() <= LARGEST_FILE, "{} is too large", path.display());
                entry.unpack_in(self.folder)?;
            }
            patches += &format!("{name} = {{ path = '{}' }}\n", self.unpacked(name).display());
        }
        fs::create_dir(self.folder.join(".cargo"))?;
        Ok(fs::write(self.patch_file(), patches)?)
    }

    fn install_and_draw(&self, from: impl FnOnce(&mut Command) -> &mut Command) -> Result<()> {
        let root = tempfile::tempdir_in(self.folder)?;
        let bin = root.path().join("bin");
        output(from(self.cargo("install").args(["--debug", "--root"]).arg(root.path())))?;
        fs::write(root.path().join("graph.dot"), "digraph { fetch -> build -> test -> fetch }")?;
        for (file, mark) in [("graph.svg", &b">build<"[..]), ("graph.png", b"IDAT")] {
            let mut draw = Command::new(bin.join("dag-layout"));
            output(draw.current_dir(&root).args(["graph.dot", "-o", file]))?;
            let drawing = fs::read(root.path().join(file))?;
            ensure!(drawing.windows(mark.len()).any(|bytes| bytes == mark), "{file} is no drawing");
        }
        Ok(())
    }

    fn run_readme_example(&self, name: &str) -> Result<()> {
        let readme = fs::read_to_string(self.unpacked(name).join("README.md"))?;
        let project = self.folder.join(format!("uses-{name}"));
        let manifest = format!(
            "[package]\nname = 'uses-{name}'\nedition = '2024'\n\n[dependencies]\n{name} = '{}'\n",
            env!("CARGO_PKG_VERSION"),
        );
        fs::create_dir_all(project.join("src"))?;
        fs::write(project.join("Cargo.toml"), manifest)?;
        fs::write(project.join("src/main.rs"), program(&readme).context("no Rust example")?)?;
        output(self.cargo("run").current_dir(project)).map(drop)
    }
}

/// The first Rust example of a README as a whole program, made as rustdoc makes it.
fn program(readme: &str) -> Option<String> {
    let (example, _) = readme.split_once("```rust\n")?.1.split_once("\n```")?;
    let lines = example.lines().map(|line| line.strip_prefix("# ").unwrap_or(line));
    let code = lines.collect::<Vec<_>>().join("\n");
    Some(match code.contains("fn main()") {
        true => code,
        false => format!("fn main() -> impl std::process::Termination {{\n{code}\n}}\n"),
    })
}
