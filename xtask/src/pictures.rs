//! Draws the pictures of the README and the gallery with the program.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::workspace::{build_program, output, root};

pub(crate) fn run() -> Result<()> {
    let program = build_program()?;
    let (examples, images) = (root().join("examples"), root().join("docs/images"));
    draw(&program, &examples.join("pipeline.dot"), &images.join("pipeline.svg"))?;
    let compared = examples.join("dependencies.dot");
    draw(&program, &compared, &images.join("dependencies.svg"))?;
    match output(Command::new("dot").arg("-Tsvg").arg(&compared)) {
        Ok(picture) => fs::write(images.join("dependencies-by-dot.svg"), picture)?,
        Err(error) => eprintln!("Graphviz's picture stays as it is: {error:#}"),
    }
    for entry in fs::read_dir(root().join("docs/gallery"))? {
        let source = entry?.path();
        if source.extension().is_some_and(|extension| extension == "dot" || extension == "mmd") {
            draw(&program, &source, &source.with_extension("svg"))?;
        }
    }
    Ok(())
}

/// Has the `dag-layout` program draw a file.
pub(crate) fn draw(program: &Path, source: &Path, picture: &Path) -> Result<()> {
    output(Command::new(program).arg(source).arg("-o").arg(picture)).map(drop)
}
