//! Running the phases that work on one part at a time, for all parts in parallel.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use dag_core::internal::{IS_WHOLE, parallel};
use dag_core::{ComponentId, Drawing, ItemKind, Layer, Outcome};

use crate::conflict::Notes;
use crate::fit::{Page, fit};
use crate::geometry::{Sketch, scene};
use crate::order::{OrderedPart, Orderer};
use crate::parts::Parts;
use crate::progress::Reporter;
use crate::result::Slot;
use crate::{Error, Input, Options, Phase};

/// A part's drawing and the slots of its nodes, under its local ids.
pub(crate) struct DrawnPart {
    pub(crate) id: ComponentId,
    pub(crate) drawing: Drawing,
    pub(crate) slots: Vec<Slot>,
    outcome: Outcome,
}

/// Orders every part but the lone nodes.
pub(crate) fn order_parts<'a>(
    input: &Input,
    parts: &Parts<'a>,
    layers: &[Layer],
    options: &Options,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Vec<OrderedPart<'a>>, Error> {
    let orderer = Orderer::new(input, parts, layers, options);
    let ids: Vec<_> = parts.ids().filter(|&part| !parts.is_lone(part)).collect();
    let size = |part| parts.nodes(part).len();
    let tally = Tally::new(reporter, Phase::Order, ids.iter().map(|&part| size(part)).sum());
    let results = parallel::map(ids.len(), |index| {
        tally.count(size(ids[index]), |progress| orderer.order(ids[index], progress))
    });
    let mut ordered = results.into_iter().collect::<Result<Vec<_>, _>>()?;
    for part in &mut ordered {
        notes.outcome(Phase::Order, part.order.outcome());
        part.conflict.take().into_iter().for_each(|conflict| notes.relaxed(conflict));
    }
    Ok(ordered)
}

pub(crate) fn draw_parts(
    input: &Input,
    parts: &Parts<'_>,
    ordered: Vec<OrderedPart<'_>>,
    options: &Options,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Vec<DrawnPart>, Error> {
    let page = options.aspect.map(|aspect| Page::new(aspect, input, parts, &ordered, options));
    let page = page.transpose()?;
    let size = |part: &OrderedPart<'_>| part.dag.node_count();
    let tally = Tally::new(reporter, Phase::Geometry, ordered.iter().map(size).sum());
    let results = parallel::map(ordered.len(), |index| {
        tally.count(size(&ordered[index]), |_| draw(&ordered[index], page.as_ref(), options))
    });
    let drawn = results.into_iter().collect::<Result<Vec<_>, _>>()?;
    drawn.iter().for_each(|part| notes.outcome(Phase::Geometry, part.outcome));
    Ok(drawn)
}

fn draw(
    part: &OrderedPart<'_>,
    page: Option<&Page>,
    options: &Options,
) -> Result<DrawnPart, Error> {
    let targets = part.input.previous_across(options.direction);
    let (sketch, folded) = match page.filter(|_| IS_WHOLE) {
        Some(page) => fit(part, targets.as_deref(), page, options)?,
        None => (
            Sketch::new(part, &part.order, &scene(part, options), options, targets.as_deref())?,
            None,
        ),
    };
    let (outcome, drawing) = (sketch.outcome, sketch.finish(part, options));

    let order = folded.as_ref().unwrap_or(&part.order);
    let mut slots = vec![Slot::default(); drawing.nodes.len()];
    let mut filled = vec![0; order.layering().layer_count()];
    for item in order.items() {
        if let ItemKind::Node(node) = item.kind {
            let layer = Layer::new(part.first_layer + item.first.get());
            slots[node] = Slot { layer, order: filled[item.first] };
            filled[item.first] += 1;
        }
    }
    Ok(DrawnPart { id: part.id, drawing, slots, outcome })
}

/// Turns the progress of parts into that of a phase, by counting their nodes.
struct Tally<'a> {
    reporter: &'a Reporter<'a>,
    phase: Phase,
    total: usize,
    done: AtomicUsize,
}

impl<'a> Tally<'a> {
    fn new(reporter: &'a Reporter<'a>, phase: Phase, total: usize) -> Self {
        Self { reporter, phase, total, done: AtomicUsize::new(0) }
    }

    /// Runs the task for a part of this size, unless the layout has been cancelled.
    fn count<T>(
        &self,
        size: usize,
        task: impl FnOnce(&(dyn Fn(f32) -> ControlFlow<()> + Sync)) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.reporter.check()?;
        let report = |nodes: f64| self.reporter.report(self.phase, nodes / self.total as f64);
        let result = task(&|share| match report(
            self.done.load(Ordering::Relaxed) as f64 + f64::from(share) * size as f64,
        ) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        })?;
        report((self.done.fetch_add(size, Ordering::Relaxed) + size) as f64)?;
        Ok(result)
    }
}
