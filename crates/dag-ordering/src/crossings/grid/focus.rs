//! Spends a budget that is too small for whole passes: first on the nodes that have the most
//! crossings for what it takes to reinsert them.

use dag_core::NodeId;
use dag_core::internal::{IndexSort, ordered_bits};

use super::reinsert::STEPS_PER_ROW;
use super::{Grid, Side, bounds};

/// How many times as much a node gains that can change layers. From 1 to 4 it hardly matters.
const WORTH_OF_FREEDOM: f64 = 2.0;

/// How many times less a node gains at each further try. At 3, real graphs have 1% more crossings.
const STALENESS: u32 = 8;

/// The nodes that have crossings, the most promising first. `tries` counts how often each was
/// reinserted already.
pub(super) fn by_promise(
    grid: &Grid,
    crossings: &[u64],
    tries: &[u8],
    reach: usize,
) -> Vec<NodeId> {
    let mut steps_above = vec![0];
    steps_above.extend(grid.rows.iter().scan(0, |steps, row| {
        *steps += row.cells.len() + STEPS_PER_ROW;
        Some(*steps)
    }));
    let promise = |&node: &NodeId| {
        let window = bounds::window(grid, &[node], reach);
        let rows = [steps_above[*window.start()], steps_above[window.end() + 1]];
        let mut steps = rows[1] - rows[0];
        for side in Side::BOTH {
            for &link in grid.skeleton.adjacent(node, side) {
                let anchor = grid.layer(grid.skeleton.links[link].ends[side]);
                steps += rows[side.opposite()].abs_diff(steps_above[anchor + 1 - side as usize]);
            }
        }
        let freedom = if window.start() < window.end() { WORTH_OF_FREEDOM } else { 1.0 };
        let staleness = f64::from(STALENESS.saturating_pow(tries[node].into()));
        ordered_bits(-(crossings[node] as f64) * freedom / (steps as f64 * staleness))
    };
    let mut nodes: Vec<_> = NodeId::range(tries.len()).filter(|&it| crossings[it] > 0).collect();
    nodes.sort_by_word(promise);
    nodes
}
