//! Clusters with a direction of their own.
//!
//! Each is drawn by itself, the innermost first, and stands for all that it holds as one node of the
//! level round it. An edge belongs to the innermost level that has both of its ends. From there it
//! reaches a deeper end by a stub in each cluster on the way.

mod compose;
mod leavers;
mod levels;
mod previous;

use dag_core::Layer;

use crate::assemble::Assembled;
use crate::conflict::Notes;
use crate::input::EdgeEnd;
use crate::layers::{assign_layers, break_cycles};
use crate::parts::Parts;
use crate::pipeline::draw_on_layers;
use crate::progress::Reporter;
use crate::{Error, Input, Phase};
use compose::WayOut;
use leavers::Leaver;
use levels::Level;
pub(crate) use levels::Levels;

pub(crate) fn draw(
    input: &Input,
    mut levels: Levels,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Assembled, Error> {
    // Layers depend on no size, and tell each edge on which side to leave a cluster.
    let layers = layers_of(&levels, reporter, notes)?;
    let mut leavers = leavers::find(input, &levels, &layers);
    let mut ways = vec![<[WayOut; 2]>::default(); input.edges().len()];

    reporter.begin(Phase::Order)?;
    let only_cancels = reporter.only_cancels(Phase::Order);
    let mut drawn = Vec::with_capacity(layers.len());
    for (id, layers) in levels.ids().zip(&layers).rev() {
        let (level, own) = (&mut levels.all[id.index()], std::mem::take(&mut leavers[id.index()]));
        let Some((outer, node)) = level.outer else {
            drawn.push(draw_level(level, layers, reporter, notes)?);
            break;
        };
        leavers::make_room_for_lanes(&mut level.options, &own, layers);
        let mut done = draw_level(level, layers, &Reporter::new(&only_cancels), notes)?;
        let (exits, numbers) = leavers::plan(level, &mut done, &own)?;

        let (direction, place) =
            (level.options.direction, previous::of_cluster(level, &done.drawing));
        let frame = done.drawing.clusters[0].unwrap_or_default();
        let around = &mut levels.all[outer.index()].input;
        around.change_node(node, |node| node.with_size(frame.size));
        around.move_previous(node, place);
        for (Leaver { edge, end, toward, .. }, number) in own.into_iter().zip(numbers) {
            ways[edge][end].push((id, exits[number].clone()));
            let inner = EdgeEnd { port: exits[number].port(frame, direction), ..EdgeEnd::at(node) };
            match levels.edges[edge] {
                (home, local) if home == outer => around.change_edge(local, |lifted| {
                    let label = lifted.end(end).label;
                    lifted.with_end(end, EdgeEnd { label, ..inner })
                }),
                _ => leavers[outer.index()].push(Leaver { edge, end, inner, toward }),
            }
        }
        drawn.push(done);
    }
    drawn.reverse();
    Ok(compose::compose(input, &levels, drawn, &ways))
}

fn layers_of(
    levels: &Levels,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Vec<Vec<Layer>>, Error> {
    reporter.begin(Phase::Cycles)?;
    let orient =
        |level| within(level, notes, |notes| break_cycles(&level.input, &level.options, notes));
    let oriented = levels.all.iter().map(orient).collect::<Result<Vec<_>, _>>()?;

    reporter.begin(Phase::Layers)?;
    let assign = |(level @ Level { input, options, .. }, oriented): (&Level, _)| {
        let parts = Parts::new(input, options);
        within(level, notes, |notes| assign_layers(input, oriented, &parts, options, notes))
    };
    levels.all.iter().zip(oriented).map(assign).collect()
}

fn draw_level(
    level: &Level,
    layers: &[Layer],
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Assembled, Error> {
    let Level { input, options, .. } = level;
    let parts = Parts::new(input, options);
    within(level, notes, |notes| draw_on_layers(input, &parts, layers, options, reporter, notes))
}

/// Runs a phase on a level, and gives its notes and its error the ids of the whole input.
fn within<T>(
    level: &Level,
    notes: &mut Notes,
    phase: impl FnOnce(&mut Notes) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut own = Notes::new(level.options.lenient);
    let result = phase(&mut own);
    notes.adopt(own, |demand| level.rename(demand));
    result.map_err(|error| level.rename_error(error))
}
