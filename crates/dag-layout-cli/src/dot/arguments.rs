//! dot's command line. The doc comments here are its `-?`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Parser;

use super::kind::Kind;
use crate::arguments::LayoutFlags;
use crate::read_flags::LimitFlags;
use crate::values::Theme;

/// dag-layout, with the command line of Graphviz's dot
///
/// It takes this one when it is called `dot`, or is given -T or -K.
#[derive(Parser)]
#[command(name = "dot", max_term_width = 100, args_override_self = true)]
#[command(after_help = "Exit status: 0 done, 1 any fault, 2 no input could be opened.")]
pub(super) struct Arguments {
    /// The graphs, in DOT [default: standard input]
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// A format to write: dot (the default), svg, svgz, png, pdf, cmapx or plain; may be repeated
    #[arg(short = 'T', value_name = "FORMAT", value_parser = Kind::parse)]
    pub(super) kinds: Vec<Kind>,
    /// Where the first format goes; a second -o is for the second [default: standard output]
    #[arg(short = 'o', value_name = "OUT")]
    pub(super) outputs: Vec<PathBuf>,
    /// Name each output after its input, with the format appended
    #[arg(short = 'O')]
    pub(super) names_outputs: bool,
    /// The layout engine, which can only be dot
    #[arg(short = 'K', value_name = "ENGINE", value_parser = engine)]
    _engine: Option<()>,
    /// Set an attribute of the graph
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = attribute)]
    pub(super) graph: Vec<(String, String)>,
    /// Set an attribute of all nodes
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = attribute)]
    pub(super) node: Vec<(String, String)>,
    /// Set an attribute of all edges
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = attribute)]
    pub(super) edge: Vec<(String, String)>,
    /// Print no warnings
    #[arg(short = 'q')]
    pub(super) is_quiet: bool,
    /// Print the version, and stop
    #[arg(short = 'V', long = "version")]
    pub(super) wants_version: bool,
    /// Print the version, and go on
    #[arg(short = 'v')]
    pub(super) is_verbose: bool,
    /// The look of what the file leaves open [default: plain]
    #[arg(long, ignore_case = true)]
    pub(super) theme: Option<Theme>,
    /// Read images only from this folder; may be repeated [default: if called dot, from anywhere]
    #[arg(long, value_name = "DIR")]
    pub(super) images: Vec<PathBuf>,
    /// How many threads to use; the result is the same [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024))]
    pub(super) threads: Option<u16>,
    #[command(flatten)]
    pub(super) layout: LayoutFlags,
    #[command(flatten)]
    pub(super) limits: LimitFlags,
}

impl Arguments {
    pub(super) fn read(mut words: Vec<OsString>) -> Result<Self, clap::Error> {
        // Three spellings that clap has no way to say.
        for word in words.iter_mut().take_while(|word| *word != "--") {
            let (flag, level) =
                word.to_str().and_then(|it| it.split_at_checked(2)).unwrap_or_default();
            match flag {
                "-?" => *word = "-h".into(),
                "-q" | "-v" if level.parse::<u8>().is_ok() => *word = flag.to_owned().into(),
                _ => {}
            }
        }
        Self::try_parse_from(words)
    }
}

pub(super) fn engine(name: &str) -> Result<(), String> {
    match name {
        "dot" => Ok(()),
        _ => Err(format!(
            "the layout engine {name} is not supported: dag-layout stands in for dot only"
        )),
    }
}

fn attribute(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').unwrap_or((text, "true")) {
        ("", _) => Err("expected the name of an attribute"),
        (name, value) => Ok((name.to_owned(), value.to_owned())),
    }
}
