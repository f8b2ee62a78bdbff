//! The default command: read, measure, lay out, write.

use std::ops::ControlFlow;
use std::time::Instant;

use anyhow::{Result, anyhow};
use dag_io::internal::{follow, quoted_name};
use dag_io::{JsonOptions, Theme};
use dag_layout::diagram::Diagram;
use dag_layout::{
    AcyclicMethod, Error, LayeringMethod, Layout, Limit, Note, Phase, layout_with_progress,
};

use crate::arguments::Draw;
use crate::message::{self, Usage};
use crate::output::Output;
use crate::simplify;
use crate::stopwatch::{Step, Stopwatch, milliseconds};
use crate::values::Format;
use crate::writer::Writer;

pub(crate) fn run(arguments: &Draw) -> Result<()> {
    let output = Output::new(arguments.output.as_deref())?;
    let format = choose_format(arguments.to, &output)?;

    let stopwatch = Stopwatch::new();
    if !arguments.source.is_terminal() {
        stopwatch.show_progress();
    }

    stopwatch.start(Step::Read);
    let diagram = prepare(arguments)?;
    let (layout, layout_ms) = lay_out(&diagram, arguments, &stopwatch)?;
    tell_notes(&layout, &diagram, &|kind, text| message::print(kind, text));

    let mut json = JsonOptions::default();
    if arguments.timings && format == Format::Json {
        (json.timings, json.layout_ms) = (stopwatch.laps(), Some(layout_ms));
    } else if arguments.timings {
        let steps: Vec<_> =
            stopwatch.laps().iter().map(|(step, time)| format!("{step} {time:.1}")).collect();
        message::print("timings", format_args!("layout {layout_ms:.1} ms ({})", steps.join(", ")));
    }
    // Standard output may end up on the terminal that shows the progress.
    if output.is_file() {
        stopwatch.start(Step::Write);
    }
    let mut note = None;
    let writer =
        Writer { diagram: &diagram, layout: &layout, paper: None, scale: arguments.scale, json };
    output.write(|out| writer.write(out, format).map(|said| note = said))?;
    stopwatch.stop();
    note.into_iter().for_each(|note| message::print("note", note));
    // Freeing millions of names and routes one by one would only delay the exit.
    std::mem::forget((diagram, layout));
    Ok(())
}

/// Gives the milliseconds of the library's call too.
fn lay_out(diagram: &Diagram, arguments: &Draw, stopwatch: &Stopwatch) -> Result<(Layout, f64)> {
    let read = |path| arguments.source.read_previous(path, diagram);
    let previous = arguments.previous.as_deref().map(read).transpose()?;
    stopwatch.start(Step::Measure);
    let mut input = dag_render::measure(diagram)?;
    if let Some(previous) = previous {
        follow(&mut input, diagram, &previous);
    }

    let called = Instant::now();
    let result = layout_with_progress(&input, &diagram.options, |progress| {
        stopwatch.hear(progress);
        ControlFlow::Continue(())
    });
    let layout_ms = milliseconds(called.elapsed());
    stopwatch.stop();
    Ok((result.map_err(|error| explain(&error, diagram))?, layout_ms))
}

fn choose_format(named: Option<Format>, output: &Output) -> Result<Format, Usage> {
    let format = match (named, output.extension()) {
        (Some(format), _) => format,
        (None, None) => Format::Svg,
        (None, Some(extension)) => Format::from_extension(&extension).ok_or_else(|| {
            Usage(format!(
                "no format has the extension .{extension}; choose one with --to: {}",
                Format::names()
            ))
        })?,
    };
    output.check_can_show(format)?;
    Ok(format)
}

/// The file's graph as the flags would have it.
fn prepare(arguments: &Draw) -> Result<Diagram> {
    let mut diagram = arguments.source.read_as(|options| {
        options.theme = arguments.theme.map_or(Theme::ByFormat, Into::into);
        options.image_folders.clone_from(&arguments.images);
    })?;
    arguments.layout.apply(&mut diagram);
    arguments.focus.apply(&mut diagram)?;
    if arguments.condense {
        simplify::condense(&mut diagram)?;
    }
    if arguments.reduce {
        simplify::reduce(&mut diagram)?;
    }
    Ok(diagram)
}

/// The error in the file's names, with the flag that gets round it.
pub(crate) fn explain(error: &Error, diagram: &Diagram) -> anyhow::Error {
    let advice = match error {
        Error::TooLarge { limit: Limit::MinSpan, .. } => "; raise it with --limit min-span=N",
        Error::TooLarge { limit: Limit::Layers, .. } => "; raise it with --limit layers=N",
        Error::TooLarge { limit: Limit::PictureSize, .. } => {
            "; raise it with --limit picture-size=N"
        }
        Error::Unbalanced(_) => " (--layering min-length)",
        _ => "",
    };
    anyhow!("{}{advice}", error.describe(|subject| quoted_name(diagram, subject)))
}

/// A spent budget is worth a word only where the user named a method that promises an optimum. JSON
/// and text output list them all.
pub(crate) fn tell_notes(layout: &Layout, diagram: &Diagram, tell: &dyn Fn(&str, String)) {
    for note in layout.notes() {
        let text = note.describe(|subject| quoted_name(diagram, subject));
        let was_promised = |phase| match phase {
            Phase::Cycles => diagram.options.acyclic != AcyclicMethod::Auto,
            Phase::Layers => diagram.options.layering != LayeringMethod::Auto,
            _ => false,
        };
        match *note {
            Note::BudgetSpent(phase) if was_promised(phase) => {
                tell("note", format!("{text}; a higher --effort has a larger one"));
            }
            Note::BudgetSpent(_) => {}
            _ => tell("warning", text),
        }
    }
}
