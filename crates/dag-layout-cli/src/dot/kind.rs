//! The values of `-T`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::values::Format;

const KNOWN: &[(&str, Format)] = &[
    #[cfg(feature = "png")]
    ("cmapx", Format::Cmapx),
    ("dot", Format::Dot),
    ("gv", Format::Dot),
    #[cfg(feature = "pdf")]
    ("pdf", Format::Pdf),
    ("plain", Format::Plain),
    #[cfg(feature = "png")]
    ("png", Format::Png),
    ("svg", Format::Svg),
    ("svgz", Format::Svg),
];

#[derive(Clone, Debug)]
pub(super) struct Kind {
    pub(super) format: Format,
    /// As written, such as `png:cairo`. dot's choice of renderer shows only in the names of files.
    name: String,
}

impl Default for Kind {
    fn default() -> Self {
        Self { format: Format::Dot, name: "dot".to_owned() }
    }
}

impl Kind {
    pub(super) fn parse(name: &str) -> Result<Self, String> {
        let base = name.split(':').next().unwrap_or_default();
        let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == ':');
        match KNOWN.iter().find(|(known, _)| *known == base && is_plain) {
            Some(&(_, format)) => Ok(Self { format, name: name.to_owned() }),
            None => {
                let known: Vec<_> = KNOWN.iter().map(|(known, _)| *known).collect();
                Err(format!("the format {name} is not supported; use one of: {}", known.join(" ")))
            }
        }
    }

    pub(super) fn is_gzipped(&self) -> bool {
        self.name.starts_with("svgz")
    }

    /// Whether a file of it is spoilt by a second graph.
    pub(super) fn holds_one_graph(&self) -> bool {
        self.format == Format::Svg || self.format.binary_name().is_some()
    }

    /// The name that `-O` gives the output of an input's graph, which is counted from 0.
    pub(super) fn path_for(&self, input: Option<&Path>, graph: usize) -> PathBuf {
        let mut path = OsString::from(input.unwrap_or(Path::new("noname.gv")));
        if graph > 0 {
            path.push(format!(".{}", graph + 1));
        }
        self.name.rsplit(':').for_each(|part| path.push(format!(".{part}")));
        path.into()
    }
}
