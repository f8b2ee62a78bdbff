//! Lints the script of the HTML page, and runs `dag-render/browser/page.test.js` on pages that the
//! program draws.

use std::fs;

use anyhow::Result;

use crate::pictures::draw;
use crate::tools::{chromium, npm};
use crate::workspace::{self, build_program, root};

const LARGE_NODES: u32 = 5000;

pub(crate) fn run() -> Result<()> {
    let chromium = chromium()?;
    let home = root().join("crates/dag-render");
    let (program, pages) = (build_program()?, tempfile::tempdir()?);
    let page = |name| pages.path().join(name);
    draw(&program, &home.join("browser/small.dot"), &page("small.html"))?;
    let tree: String =
        (2..=LARGE_NODES).map(|node| format!("n{} -> n{node}\n", node / 2)).collect();
    fs::write(page("large.dot"), format!("digraph {{\n{tree}}}\n"))?;
    draw(&program, &page("large.dot"), &page("large.html"))?;

    for step in [&["ci", "--no-audit", "--no-fund"][..], &["run", "lint"], &["test"]] {
        workspace::run(
            npm()
                .args(step)
                .current_dir(&home)
                .env("CHROMIUM", &chromium)
                .env("PAGES", pages.path()),
        )?;
    }
    Ok(())
}
