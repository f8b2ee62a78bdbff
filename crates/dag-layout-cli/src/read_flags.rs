//! The flags that say how to read the input, and how large it may be.

use std::path::Path;

use clap::Args;
use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use dag_io::{Format, ReadOptions};

use crate::values::Rows;

#[derive(Args, Clone, Debug)]
pub(crate) struct ReadFlags {
    /// The input's format [default: from its content and extension]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = formats(), help_heading = "Reading")]
    from: Option<Format>,

    /// The input's encoding, such as shift_jis or windows-1251
    ///
    /// UTF-8 and UTF-16 are recognised. Anything else is read as Windows-1252, with a warning.
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    encoding: Option<String>,

    /// What parts the fields of an edge list: a character, `tab` or `space`
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = "Reading")]
    delimiter: Option<char>,

    /// Whether an edge list's first row names its columns
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = "Reading")]
    header: Option<bool>,

    /// An edge list's source and target columns, by name or by number from 1
    #[arg(long, value_name = "SOURCE,TARGET", value_parser = columns, help_heading = "Reading")]
    columns: Option<[String; 2]>,

    /// An edge list's column with the text to show for each id
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    names: Option<String>,

    /// What each row of a list is [default: from its content]
    #[arg(long, value_name = "KIND", ignore_case = true, help_heading = "Reading")]
    rows: Option<Rows>,

    /// Lines to pass over at the top of an edge list
    #[arg(long, value_name = "N", help_heading = "Reading")]
    skip_lines: Option<usize>,

    /// Which graph to take from a file that holds several, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = "Reading")]
    graph: Option<u32>,

    /// Lets `rankdir` on a DOT cluster give it its own direction; dot ignores it there
    #[arg(long, help_heading = "Reading")]
    cluster_rankdir: bool,

    #[command(flatten)]
    pub(crate) limits: LimitFlags,
}

#[derive(Args, Clone, Debug)]
pub(crate) struct LimitFlags {
    /// Changes a limit, as in --limit nodes=20000000; may be repeated
    ///
    /// The limits and their defaults: input-size (bytes after gunzip, 1 GiB), label-size (bytes of
    /// expanded labels, 1 GiB), nesting (1000), nodes (5 million), edges (20 million), image-size
    /// (bytes of one image, 16 MiB), image-pixels (25 million), min-span (10000),
    /// layers (5 million), picture-size (a billion points).
    #[arg(long, value_name = "NAME=N", value_parser = limit, help_heading = "Reading")]
    limit: Vec<(Limit, usize)>,
}

/// A limit of the readers, or one of the layout.
#[derive(Clone, Copy, Debug)]
enum Limit {
    Reading(dag_io::Limit),
    MinSpan,
    Layers,
    PictureSize,
}

impl ReadFlags {
    /// The options for reading the file at `path`, or standard input.
    pub(crate) fn options(&self, path: Option<&Path>) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.file_name = path.map(Path::to_owned);
        options.encoding.clone_from(&self.encoding);
        options.delimiter = self.delimiter;
        options.header = self.header;
        options.columns.clone_from(&self.columns);
        options.names.clone_from(&self.names);
        options.rows = self.rows.map(Into::into);
        options.skip_lines = self.skip_lines.unwrap_or(0);
        options.graph = self.graph.map(|number| number as usize);
        options.cluster_rankdir = self.cluster_rankdir;
        options.limits = self.limits.of_reading();
        options
    }
}

impl LimitFlags {
    pub(crate) fn of_reading(&self) -> dag_io::Limits {
        self.limit.iter().fold(dag_io::Limits::default(), |limits, &(limit, maximum)| match limit {
            Limit::Reading(limit) => limits.with(limit, maximum),
            _ => limits,
        })
    }

    /// Sets those of the layout's limits that `--limit` names.
    pub(crate) fn apply(&self, limits: &mut dag_layout::Limits) {
        for &(limit, maximum) in &self.limit {
            match limit {
                Limit::Reading(_) => {}
                Limit::MinSpan => limits.min_span = maximum.try_into().unwrap_or(u32::MAX),
                Limit::Layers => limits.layers = maximum,
                Limit::PictureSize => limits.picture_size = maximum as f64,
            }
        }
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| {
        let aliases: &[&str] = if *format == Format::Edges { &["csv", "tsv"] } else { &[] };
        clap::builder::PossibleValue::new(format.name()).aliases(aliases)
    });
    PossibleValuesParser::new(names).map(|name| name.parse().unwrap_or(Format::Edges))
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => (text.parse().ok())
            .filter(|mark: &char| mark.is_ascii() && !"\"\r\n".contains(*mark))
            .ok_or("expected `tab`, `space`, or one ASCII character other than a quote"),
    }
}

fn columns(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [source, target] if !source.is_empty() && !target.is_empty() => {
            Ok([source.into(), target.into()])
        }
        _ => Err("expected two columns, as in 1,2 or from,to"),
    }
}

fn limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, number) = text.split_once('=').ok_or("expected NAME=N, as in nodes=20000000")?;
    let reading =
        dag_io::Limit::ALL.iter().map(|&limit| (limit.to_string(), Limit::Reading(limit)));
    let layout = [
        ("min-span", Limit::MinSpan),
        ("layers", Limit::Layers),
        ("picture-size", Limit::PictureSize),
    ];
    let known: Vec<_> =
        reading.chain(layout.map(|(name, limit)| (name.to_owned(), limit))).collect();
    let Some(&(_, limit)) = known.iter().find(|(known, _)| known == name) else {
        let names: Vec<&str> = known.iter().map(|(name, _)| name.as_str()).collect();
        return Err(format!("the limits are {}", names.join(", ")));
    };
    let maximum = number.parse().map_err(|_| format!("`{number}` is not a whole number"))?;
    Ok((limit, maximum))
}
