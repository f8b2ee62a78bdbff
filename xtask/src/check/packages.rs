//! The npm package and the wheel as users get them: installed outside the checkout, and tested there.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::tools::{self, chromium, npm};
use crate::wheel;
use crate::workspace::{build_program, make_empty, output, root, run, target_folder};

#[derive(clap::Args)]
pub(crate) struct NpmArgs {
    /// Test this packed file, and build none
    #[arg(long, value_name = "FILE")]
    package: Option<PathBuf>,
    /// Compare with the program on the DOT files of this folder too, which must have no attributes
    #[arg(long, value_name = "DIR")]
    graphs: Option<PathBuf>,
    /// Time it beside dagre on these DOT files and folders, in place of the tests
    #[arg(long, value_name = "PATH", num_args = 1..)]
    bench: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub(crate) struct WheelArgs {
    /// Build it without optimisations, which is sooner done
    #[arg(long)]
    debug: bool,
    /// Install it from the last commit, by a git URL
    #[arg(long, conflicts_with = "debug")]
    git: bool,
    /// Compare with the program on the DOT files of this folder too, which must have no attributes
    #[arg(long, value_name = "DIR")]
    graphs: Option<PathBuf>,
}

pub(crate) fn check_npm(args: &NpmArgs) -> Result<()> {
    let file = args.package.clone().map_or_else(crate::npm::pack, Ok)?.canonicalize()?;
    let (project, scripts) = (tempfile::tempdir()?, crate::npm::home().join("js"));
    copy(
        &scripts,
        project.path(),
        &["package.json", "package-lock.json", "bench", "example", "test"],
    )?;
    let npm = |words: &str| {
        let mut npm = npm();
        npm.current_dir(&project).args(words.split(' '));
        npm
    };
    // Without its exports the project cannot be taken for the package.
    output(&mut npm("pkg delete exports main"))?;
    output(&mut npm("pkg set name=user"))?;
    output(npm("install --no-audit --no-fund").arg(file))?;

    let mut node = Command::new("node");
    node.current_dir(&project)
        .env("PROGRAM", build_program()?)
        .env("VERSION", env!("CARGO_PKG_VERSION"));
    if !args.bench.is_empty() {
        let paths = args.bench.iter().map(|path| path.canonicalize());
        return run(node.arg("bench/dagre.js").args(paths.collect::<Result<Vec<_>, _>>()?));
    }
    match chromium() {
        Ok(browser) => _ = node.env("CHROMIUM", browser),
        Err(reason) => println!("The tests in a browser are left out: {reason}"),
    }
    let screenshots = target_folder()?.join("screenshots");
    make_empty(&screenshots)?;
    with_graphs(&mut node, args.graphs.as_deref())?.env("SCREENSHOTS", screenshots);
    let tests = fs::read_dir(project.path().join("test"))?.flatten().map(|entry| entry.path());
    let tests = tests.filter(|path| path.to_string_lossy().ends_with(".test.js"));
    run(node.args(["--expose-gc", "--test", "--test-reporter=spec"]).args(tests))
}

pub(crate) fn check_wheel(args: &WheelArgs) -> Result<()> {
    let source = match (args.git, args.debug) {
        (true, _) => {
            format!("git+file://{}#subdirectory=crates/dag-layout-python", root().display()).into()
        }
        (_, true) => wheel::build_with("dev", target_folder()?.join("python/debug"))?,
        _ => wheel::build()?,
    };
    let project = tempfile::tempdir()?;
    copy(&wheel::home(), project.path(), &["tests"])?;
    let python = tools::python(
        &project.path().join("venv"),
        &project.path().join("tests/requirements.txt"),
    )?;
    run(Command::new(&python)
        .args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"])
        .arg(source))?;
    let mut pytest = Command::new(python);
    pytest.current_dir(&project).args(["-m", "pytest", "--quiet", "tests"]);
    run(with_graphs(&mut pytest, args.graphs.as_deref())?.env("VERSION", env!("CARGO_PKG_VERSION")))
}

/// Lints and type-checks all Python of the repository.
pub(crate) fn check_python() -> Result<()> {
    let python = wheel::python()?;
    let cache = target_folder()?.join("python/cache");
    let package = "crates/dag-layout-python/python";
    let mypy = format!(
        "mypy --strict {package} crates/dag-layout-python/tests/typed.py xtask/clients --exclude fixtures"
    );
    for words in ["ruff format --check .", "ruff check .", &mypy] {
        let mut tool = Command::new(&python);
        tool.current_dir(root()).arg("-m").args(words.split(' '));
        run(tool.env("RUFF_CACHE_DIR", &cache).env("MYPY_CACHE_DIR", &cache))?;
    }
    Ok(())
}

fn with_graphs<'a>(command: &'a mut Command, folder: Option<&Path>) -> Result<&'a mut Command> {
    Ok(command.envs(folder.map(Path::canonicalize).transpose()?.map(|folder| ("GRAPHS", folder))))
}

/// Copies files and whole folders.
fn copy(from: &Path, to: &Path, names: &[&str]) -> Result<()> {
    let mut pending: Vec<_> = names.iter().map(PathBuf::from).collect();
    while let Some(name) = pending.pop() {
        if from.join(&name).is_file() {
            fs::copy(from.join(&name), to.join(&name))?;
            continue;
        }
        fs::create_dir_all(to.join(&name))?;
        for entry in fs::read_dir(from.join(&name))? {
            pending.push(name.join(entry?.file_name()));
        }
    }
    Ok(())
}
