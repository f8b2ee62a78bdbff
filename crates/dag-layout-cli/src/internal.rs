//! The program's flags and formats, for the Python wheel. Not part of the public API.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::{Parser, ValueEnum};
use dag_io::Parsed;
use dag_layout::Layout;
use dag_layout::diagram::Diagram;

use crate::arguments::LayoutFlags;
use crate::output::Output;
use crate::read_flags::ReadFlags;
use crate::values::{Format, Theme};
use crate::writer::Writer;

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[arg(long, ignore_case = true)]
    theme: Option<Theme>,
    #[arg(long)]
    images: Vec<PathBuf>,
    #[command(flatten)]
    layout: LayoutFlags,
    #[command(flatten)]
    reading: ReadFlags,
}

/// Reads a graph as the program does, given these of its flags.
///
/// # Errors
/// If a flag or the graph is faulty.
pub fn read(bytes: &[u8], file_name: Option<&Path>, flags: &[String]) -> Result<Parsed> {
    let flags = Flags::try_parse_from(flags)?;
    let mut options = flags.reading.options(file_name);
    options.theme = flags.theme.map_or(dag_io::Theme::ByFormat, Into::into);
    options.image_folders = flags.images;
    let mut parsed = dag_io::read(bytes, &options).map_err(|error| anyhow!("{error:#}"))?;
    flags.reading.limits.apply(&mut parsed.diagram.options.limits);
    flags.layout.apply(&mut parsed.diagram);
    Ok(parsed)
}

/// A drawing in the format of this name or extension, and what that has to tell the user.
///
/// # Errors
/// If there is no such format, or it cannot show the drawing.
pub fn write(
    diagram: &Diagram,
    layout: &Layout,
    format: &str,
    scale: Option<f64>,
) -> Result<(Vec<u8>, Option<String>)> {
    let format = (Format::from_str(format, true).ok().or_else(|| Format::from_extension(format)))
        .ok_or_else(|| {
        anyhow!("there is no format `{format}`; there are {}", Format::names())
    })?;
    let (writer, mut bytes) =
        (Writer { diagram, layout, paper: None, scale, json: Default::default() }, Vec::new());
    let note = writer.write(&mut bytes, format)?;
    Ok((bytes, note))
}

/// Writes a file whole or not at all, gzipped if its name says so.
///
/// # Errors
/// If it cannot be written.
pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    Output::new(Some(path))?.write(|out| Ok(out.write_all(bytes)?))
}
