//! The phases, in running order.

use std::ops::ControlFlow;

use dag_core::internal::parallel;

use crate::assemble::{Assembled, assemble};
use crate::check::check;
use crate::conflict::Notes;
use crate::each_part::{draw_parts, order_parts};
use crate::layers::{assign_layers, break_cycles};
use crate::parts::Parts;
use crate::progress::Reporter;
use crate::turned::{self, Levels};
use crate::{Error, Input, Layer, Layout, Options, Phase, Progress};

/// Lays a graph out in layers.
///
/// Memory is linear in the size of the input, and time is close to linear: each search has a budget
/// of steps that [`Options::effort`] sets. Components are drawn in parallel and packed into a block.
///
/// # Errors
/// If an id is unknown, a number is out of range, one of the [`Limits`](crate::Limits) is passed,
/// demands contradict each other, or the layering method does not apply. See [`Error`].
///
/// ```
/// use dag_layout::{Edge, Input, Options, Size, layout};
///
/// let mut input = Input::new();
/// let [a, b] = [(); 2].map(|()| input.add_node(Size::new(40.0, 20.0)));
/// let edge = input.add_edge(Edge::new(a, b));
///
/// let layout = layout(&input, &Options::default())?;
/// assert_eq!(layout.node(a).center().x, layout.node(b).center().x);
/// assert_eq!(layout.edge(edge).route().points().count(), 2);
/// # Ok::<(), dag_layout::Error>(())
/// ```
pub fn layout(input: &Input, options: &Options) -> Result<Layout, Error> {
    layout_with_progress(input, options, |_| ControlFlow::Continue(()))
}

/// As [`layout`], with a callback that hears of progress and can cancel.
///
/// Each [`Phase`] is first reported as it begins, in order and on the calling thread, so the callback
/// can time the phases with a clock of its own. Further reports may come from any thread.
///
/// # Errors
/// As [`layout`], and [`Error::Cancelled`] once the callback has returned `Break`.
///
/// ```
/// use std::ops::ControlFlow;
/// use dag_layout::{Error, Input, Options, Phase, layout_with_progress};
///
/// let result = layout_with_progress(&Input::new(), &Options::default(), |progress| {
///     if progress.phase < Phase::Order { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// });
/// assert_eq!(result, Err(Error::Cancelled));
/// ```
pub fn layout_with_progress(
    input: &Input,
    options: &Options,
    progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Result<Layout, Error> {
    run(input, options, &Reporter::new(&progress))
}

fn run(input: &Input, options: &Options, reporter: &Reporter<'_>) -> Result<Layout, Error> {
    let mut notes = Notes::new(options.lenient);

    reporter.begin(Phase::Check)?;
    let input = &*check(input, options, &mut notes)?;
    let assembled = match Levels::split(input, options, &mut notes)? {
        Some(levels) => turned::draw(input, levels, reporter, &mut notes)?,
        None => draw(input, options, reporter, &mut notes)?,
    };
    assembled.into_layout(input, options, notes)
}

fn draw(
    input: &Input,
    options: &Options,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Assembled, Error> {
    reporter.begin(Phase::Cycles)?;
    let (oriented, parts) = parallel::join_if(
        parallel::is_large(input.edges().len()),
        || break_cycles(input, options, notes),
        || Parts::new(input, options),
    );

    reporter.begin(Phase::Layers)?;
    let layers = assign_layers(input, oriented?, &parts, options, notes)?;

    draw_on_layers(input, &parts, &layers, options, reporter, notes)
}

pub(crate) fn draw_on_layers(
    input: &Input,
    parts: &Parts<'_>,
    layers: &[Layer],
    options: &Options,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Assembled, Error> {
    reporter.begin(Phase::Order)?;
    let ordered = order_parts(input, parts, layers, options, reporter, notes)?;

    reporter.begin(Phase::Geometry)?;
    let drawn = draw_parts(input, parts, ordered, options, reporter, notes)?;

    reporter.begin(Phase::Packing)?;
    Ok(assemble(input, parts, layers, drawn, options))
}
