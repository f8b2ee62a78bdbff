//! From edges and layer constraints to a layer for each node.

mod classes;
mod cluster_pins;
mod fixed;
mod preferences;
mod ranking;
mod stagger;

use dag_core::{Layer, Layering};
use dag_layering::{LayeringError, LayeringOptions};

pub(crate) use ranking::Ranking;

use crate::check::check_limit;
use crate::conflict::Notes;
use crate::parts::Parts;
use crate::{Error, Input, LayeringMethod, Limit, Options, Phase, Subject};

/// What the first phase hands the second.
pub(crate) enum Oriented<'a> {
    /// The caller's layers settle which way each edge points.
    ByLayers(&'a [Layer]),
    ByRanking(Box<Ranking>),
}

pub(crate) fn break_cycles<'a>(
    input: &'a Input,
    options: &Options,
    notes: &mut Notes,
) -> Result<Oriented<'a>, Error> {
    Ok(match input.layers() {
        Some(layers) => Oriented::ByLayers(layers),
        None => Oriented::ByRanking(Box::new(Ranking::new(input, options, notes)?)),
    })
}

/// The layer of each node of the input.
pub(crate) fn assign_layers(
    input: &Input,
    oriented: Oriented<'_>,
    parts: &Parts<'_>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<Layer>, Error> {
    let layers = match oriented {
        Oriented::ByLayers(layers) => layers.to_vec(),
        Oriented::ByRanking(ranking) => {
            choose(input, &ranking, options, notes).map_err(|e| explain(e, &ranking, options))?
        }
    };
    if input.layers().is_some() || options.layering == LayeringMethod::Balanced {
        fixed::verify(input, &layers, options, notes)?;
    }
    check_layer_count(&layers, parts, options)?;
    Ok(layers)
}

/// Whether the caller gave the layers or named their method, so that they must stay as they are.
pub(crate) fn are_named(input: &Input, options: &Options) -> bool {
    input.layers().is_some() || options.layering != LayeringMethod::Auto
}

/// Later phases keep a row for each layer of each part.
fn check_layer_count(layers: &[Layer], parts: &Parts<'_>, options: &Options) -> Result<(), Error> {
    let height = |part| {
        let layers = parts.nodes(part).iter().map(|&node| u64::from(layers[node].get()));
        layers.clone().max().unwrap_or(0) - layers.min().unwrap_or(0) + 1
    };
    let rows: u64 = parts.ids().filter(|&part| !parts.is_lone(part)).map(height).sum();
    let highest = layers.iter().max().map_or(0, |layer| u64::from(layer.get()) + 1);
    check_limit(Subject::Drawing, Limit::Layers, layer_limit(options), rows.max(highest) as f64)
}

fn layer_limit(options: &Options) -> f64 {
    options.limits.layers.min(Layering::MAX_LAYERS) as f64
}

fn choose(
    input: &Input,
    ranking: &Ranking,
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<Layer>, LayeringError> {
    let mut layering = run_method(input, ranking, options)?;
    notes.outcome(Phase::Layers, layering.outcome());
    let width = options.max_width.filter(|_| options.layering != LayeringMethod::Balanced);
    if let Some(width) = width {
        let members = |class| ranking.classes.size(class);
        layering = dag_layering::limit_width_by(&ranking.dag, &layering, width, members)?;
    }
    let mut layers: Vec<_> =
        input.node_ids().map(|node| layering.layer(ranking.classes.of(node))).collect();
    if width.is_some() && !are_named(input, options) && !input.has_previous() {
        stagger::stagger(input, &mut layers);
    }
    Ok(layers)
}

fn run_method(
    input: &Input,
    ranking: &Ranking,
    options: &Options,
) -> Result<Layering, LayeringError> {
    if options.layering == LayeringMethod::Auto && preferences::apply_to(input, options) {
        return preferences::solve(input, ranking, options.effort.into());
    }
    let mut settings = LayeringOptions::new(options.layering.first());
    // Only a schedule needs the width here. `choose` keeps it for all, counting whole classes.
    let schedules =
        matches!(options.layering, LayeringMethod::List | LayeringMethod::CoffmanGraham);
    (settings.effort, settings.max_width) =
        (options.effort, options.max_width.filter(|_| schedules));
    dag_layering::assign_layers(&ranking.dag, &settings)
}

fn explain(error: LayeringError, ranking: &Ranking, options: &Options) -> Error {
    match error {
        LayeringError::Unbalanced { cycle, .. } => Error::Unbalanced(
            cycle.into_iter().map(|class| ranking.classes.first_member(class)).collect(),
        ),
        LayeringError::TooManyLayers => Error::TooLarge {
            subject: Subject::Drawing,
            limit: Limit::Layers,
            allowed: layer_limit(options),
            found: (Layering::MAX_LAYERS + 1) as f64,
        },
        other => Error::in_phase(Phase::Layers)(other),
    }
}
