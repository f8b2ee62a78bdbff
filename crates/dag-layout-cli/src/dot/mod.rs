//! The program as a stand-in for Graphviz's dot.

mod arguments;
mod job;
mod kind;

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::{env, fmt};

use anyhow::{Context, Result, anyhow};
use dag_io::graphviz::Defaults;
use dag_io::{Parsed, ReadOptions, Theme};
use dag_layout::diagram::{Diagram, Paper};
use rayon::ThreadPool;

use self::arguments::Arguments;
use self::job::Job;
use self::kind::Kind;
use crate::source::{describe, open};
use crate::writer::Writer;
use crate::{draw, message, threads};

/// Clients parse all of this but the brackets. The number is that of the dot whose conventions we
/// follow; PlantUML acts otherwise up to 2.40.
const VERSION: &str =
    concat!("dot - graphviz version 2.43.0 (dag-layout ", env!("CARGO_PKG_VERSION"), ")");

/// The names of Graphviz's programs that draw. A link with any but the first is refused.
const ENGINES: [&str; 8] = ["dot", "circo", "fdp", "neato", "osage", "patchwork", "sfdp", "twopi"];

/// The engine that the program is called as.
fn engine_called(words: &[OsString]) -> Option<&'static str> {
    let name = Path::new(words.first()?).file_stem()?;
    ENGINES.into_iter().find(|engine| name.eq_ignore_ascii_case(engine))
}

pub(crate) fn is_asked_for(words: &[OsString]) -> bool {
    let mut flags = words.iter().skip(1).take_while(|word| *word != "--");
    let is_dots = |word: &OsString| matches!(word.as_encoded_bytes(), [b'-', b'T' | b'K', ..]);
    engine_called(words).is_some() || flags.any(is_dots)
}

/// Gives the exit status.
pub(crate) fn main(words: Vec<OsString>) -> u8 {
    let engine = engine_called(&words);
    let arguments = match Arguments::read(words) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return error.use_stderr().into();
        }
    };
    if arguments.wants_version || arguments.is_verbose {
        let _ = writeln!(io::stderr(), "{VERSION}");
    }
    if arguments.wants_version {
        return 0;
    }
    let engine_is_ours = engine.map_or(Ok(()), arguments::engine).map_err(|reason| anyhow!(reason));
    let status = engine_is_ours.and_then(|()| Run::new(&arguments, engine.is_some()).all_inputs());
    status.unwrap_or_else(|error| {
        fail(&error);
        1
    })
}

fn fail(error: &anyhow::Error) {
    message::print("Error", format_args!("{error:#}"));
}

struct Run<'a> {
    arguments: &'a Arguments,
    kinds: Vec<Kind>,
    options: ReadOptions,
    defaults: Defaults,
    /// Started for the first graph that is worth it.
    pool: Option<ThreadPool>,
}

impl<'a> Run<'a> {
    fn new(arguments: &'a Arguments, is_called_dot: bool) -> Self {
        let (mut options, mut defaults) = (ReadOptions::default(), Defaults::default());
        options.theme = arguments.theme.map_or(Theme::ByFormat, Into::into);
        options.limits = arguments.limits.of_reading();
        options.image_folders = match arguments.images.is_empty() && is_called_dot {
            true => dots_image_folders(),
            false => arguments.images.clone(),
        };
        defaults.graph.clone_from(&arguments.graph);
        defaults.node.clone_from(&arguments.node);
        defaults.edge.clone_from(&arguments.edge);
        let kinds = if arguments.kinds.is_empty() {
            vec![Kind::default()]
        } else {
            arguments.kinds.clone()
        };
        Self { arguments, kinds, options, defaults, pool: None }
    }

    /// A faulty input is reported, and the others are still drawn. Gives the exit status.
    fn all_inputs(mut self) -> Result<u8> {
        threads::start(1)?;
        let files =
            self.arguments.files.iter().map(|path| Some(&**path).filter(|path| *path != "-"));
        let inputs: Vec<_> = files.chain(self.arguments.files.is_empty().then_some(None)).collect();
        let mut shared = self.shared_jobs()?;
        let (mut opened, mut drawn) = (0, 0);
        for &path in &inputs {
            let result = open(path).and_then(|input| {
                opened += 1;
                self.input(input, path, &mut shared)
            });
            result.map_or_else(|error| fail(&error), |()| drawn += 1);
        }
        // A file would lack the graphs that failed.
        shared.retain(|job| drawn == inputs.len() || !job.output.is_file());
        Job::finish_all(&shared)?;
        Ok(if opened == 0 { 2 } else { u8::from(drawn < inputs.len()) })
    }

    /// The outputs that take the graphs of all inputs. The last format serves any further `-o`.
    fn shared_jobs(&self) -> Result<Vec<Job>> {
        let Arguments { outputs, names_outputs, .. } = self.arguments;
        let count = if *names_outputs { 0 } else { self.kinds.len().max(outputs.len()) };
        let job = |index: usize| {
            Job::new(
                &self.kinds[index.min(self.kinds.len() - 1)],
                outputs.get(index).map(|path| &**path),
            )
        };
        (0..count).map(job).collect()
    }

    fn input(&mut self, input: impl Read, path: Option<&Path>, shared: &mut [Job]) -> Result<()> {
        let name = describe(path);
        self.options.file_name = path.map(Path::to_owned);
        let graphs = dag_io::graphviz::read(input, &self.options, &self.defaults)
            .map_err(|error| anyhow!("{name}: {error:#}"))?;
        let mut own = Vec::new();
        for (index, (Parsed { diagram, warnings, .. }, paper)) in graphs.into_iter().enumerate() {
            warnings.iter().for_each(|warning| warn(self.arguments, &name, warning));
            let first = own.len();
            for kind in self.kinds.iter().filter(|_| self.arguments.names_outputs) {
                own.push(Job::new(kind, Some(&kind.path_for(path, index)))?);
            }
            let jobs = if self.arguments.names_outputs { &mut own[first..] } else { &mut *shared };
            self.graph(diagram, paper, &name, jobs).with_context(|| name.clone())?;
        }
        Job::finish_all(&own)
    }

    fn graph(
        &mut self,
        mut diagram: Diagram,
        paper: Paper,
        name: &str,
        jobs: &mut [Job],
    ) -> Result<()> {
        let arguments = self.arguments;
        arguments.layout.apply(&mut diagram);
        arguments.limits.apply(&mut diagram.options.limits);
        let mut work = || {
            let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)
                .map_err(|error| draw::explain(&error, &diagram))?;
            draw::tell_notes(&layout, &diagram, &|_, text| warn(arguments, name, text));
            let (paper, json) = (Some(paper), Default::default());
            let writer = Writer { diagram: &diagram, layout: &layout, paper, scale: None, json };
            Job::add_to_all(jobs, &writer)?.iter().for_each(|note| warn(arguments, name, note));
            Ok(())
        };
        match (&self.pool, arguments.threads.unwrap_or(threads::is_tiny(&diagram).into())) {
            (_, 1) => work(),
            (Some(pool), _) => pool.install(work),
            (None, count) => self.pool.insert(threads::pool(count)?).install(work),
        }
    }
}

fn warn(arguments: &Arguments, input: &str, text: impl fmt::Display) {
    if !arguments.is_quiet {
        message::print("Warning", format_args!("{input}: {text}"));
    }
}

/// dot reads images from anywhere, unless it is told otherwise or runs under a web server.
fn dots_image_folders() -> Vec<PathBuf> {
    match env::var_os("GV_FILE_PATH") {
        Some(folders) => env::split_paths(&folders).filter(|folder| folder.is_dir()).collect(),
        None if env::var_os("SERVER_NAME").is_some() => Vec::new(),
        None => vec![MAIN_SEPARATOR_STR.into()],
    }
}
