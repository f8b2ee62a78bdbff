//! Crossing minimisation over all layers.
//!
//! An attempt takes a first order (`traverse`, `multilevel`), sweeps it (`sweep`), and then searches
//! locally: on the `grid` if its budget allows, or else by moving `blocks` (`sift`). `plan` holds the
//! budgets, `constraints` what the caller fixed, and `search` puts it all together.

mod arrange;
mod blocks;
mod constrained;
mod constraints;
mod count;
mod grid;
mod hints;
mod islands;
mod judge;
mod meter;
mod multilevel;
mod options;
mod plan;
mod precedence;
mod prefix_sums;
mod reduce;
mod rules;
mod search;
mod shift_clusters;
mod sift;
mod skeleton;
mod sketch;
mod starts;
mod sweep;
mod tidy;
mod traverse;
mod trivial_clusters;

use dag_core::{Clusters, Dag, Layering, Order};

pub use options::{OrderError, OrderOptions};
use skeleton::Skeleton;
use trivial_clusters::TrivialClusters;

/// Orders the nodes and long edges of a layered graph so that few edges cross.
///
/// Crossings are counted at the edges' port offsets, and each counts once, whatever the weights.
/// Siblings stay in order of edge id where that costs no crossing. The outcome is optimal only when
/// nothing crosses. It is `BudgetSpent` if the steps ran out, or were too few for any search beyond
/// sifting. With [`OrderOptions::move_layers`], take the layers from the result.
///
/// Among the orders that it finds, the search chooses by what a reader sees: crossings, but also the
/// length of edges, detours, and siblings that are out of line. So at [`Effort::Default`] a node
/// leaves its layer only for a clear gain, while [`Effort::Best`] goes for crossings.
///
/// [`Effort::Default`]: crate::Effort::Default
/// [`Effort::Best`]: crate::Effort::Best
///
/// The search has a budget of steps that is linear in V + E, so time is O((V + E) log(V + E)), however
/// long the edges are. The result is the same on any number of threads.
///
/// ```
/// use dag_ordering::{Dag, Effort, Graph, Layer, Layering, OrderOptions, Outcome, minimize_crossings};
///
/// // On two layers these edges must cross. On more they need not.
/// let dag = Dag::new(Graph::from_pairs(4, [(0, 2), (0, 3), (1, 2), (1, 3)])?)?;
/// let layering = Layering::new(&dag, [0, 0, 1, 1].map(Layer::new).to_vec())?;
/// let mut options = OrderOptions::default();
/// (options.move_layers, options.effort) = (true, Effort::Best);
///
/// let order = minimize_crossings(&dag, &layering, &options)?;
/// assert_eq!((order.outcome(), order.layering().layer_count()), (Outcome::Optimal, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the layering is not one of `dag`, an option names an unknown node, left-of pairs contradict
/// each other, or the progress callback cancels.
pub fn minimize_crossings(
    dag: &Dag,
    layering: &Layering,
    options: &OrderOptions,
) -> Result<Order, OrderError> {
    layering.validate(dag).map_err(OrderError::Layering)?;
    options.check_nodes(dag.node_count())?;
    let none = Clusters::default();
    let clusters = options.clusters.unwrap_or(&none);
    let trivial = TrivialClusters::find(clusters, dag.node_count());
    let skeleton = Skeleton::of(dag, layering.layers(), trivial.others(), options);
    let found = search::run(&skeleton, layering.layers(), options)?;
    let (outcome, layers) =
        (found.outcome(), skeleton::node_layers(dag.node_count(), &found.items));
    let layering = if layers == layering.layers() {
        layering.clone()
    } else {
        Layering::new(dag, layers).map_err(OrderError::Layering)?
    };
    let items = trivial.restore(found.items, &layering);
    Ok(Order::new(dag, clusters, layering, items)
        .map_err(OrderError::Unsound)?
        .with_outcome(outcome))
}
