//! The priority list of Coffman and Graham.

use dag_core::internal::{Buckets, MergeSort};
use dag_core::{Dag, NodeId, transitive_reduction};

use crate::{LayeringError, Schedule, list_schedule_by};

/// At most `width` nodes a layer (Coffman and Graham, *Optimal Scheduling for Two-Processor
/// Systems*).
///
/// When all minimum spans are 1, this gives the fewest layers for a width of 2, and at most
/// `2 - 2/width` times as many for a greater one. It costs one
/// [`transitive_reduction`] and O(E log V).
///
/// ```
/// use dag_layering::{Dag, Graph, Outcome, coffman_graham};
///
/// let dag = Dag::new(Graph::from_pairs(6, [(0, 3), (1, 3), (2, 3), (2, 4), (2, 5)])?)?;
/// let schedule = coffman_graham(&dag, 2)?;
/// assert_eq!((schedule.layering().layer_count(), schedule.outcome()), (3, Outcome::Optimal));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`LayeringError::ZeroWidth`], and [`LayeringError::TooManyLayers`].
pub fn coffman_graham(dag: &Dag, width: usize) -> Result<Schedule, LayeringError> {
    if width == 0 {
        return Err(LayeringError::ZeroWidth);
    }
    let schedule = list_schedule_by(dag, width, &priorities(dag))?;
    if width == 2 && dag.edges().all(|edge| dag.min_span(edge) == 1 || dag.is_loop(edge)) {
        let fewest = schedule.layering().layer_count();
        return Ok(Schedule::new(schedule.into_layering(), fewest));
    }
    Ok(schedule)
}

/// Labels nodes from the sinks up, next the one whose successors' labels, highest first, are
/// lexicographically least. High labels have priority.
fn priorities(dag: &Dag) -> Vec<NodeId> {
    let covering = transitive_reduction(dag);
    let edges = covering.edges().filter(|&edge| !covering.is_loop(edge));
    let ends = edges.map(|edge| (covering.source(edge), covering.target(edge)));
    let parents = Buckets::new(dag.node_count(), ends.clone().map(|(u, v)| (v.index(), u)));
    let mut child_labels = Buckets::new(dag.node_count(), ends.map(|(u, _)| (u.index(), 0_u32)));
    let mut waiting: Vec<usize> = dag.nodes().map(|v| child_labels[v.index()].len()).collect();
    let mut order: Vec<NodeId> = dag.nodes().rev().filter(|&node| waiting[node] == 0).collect();
    for label in 0..dag.node_count() {
        let released = order.len();
        for &parent in &parents[order[label].index()] {
            waiting[parent] -= 1;
            child_labels[parent.index()][waiting[parent]] = label as u32;
            if waiting[parent] == 0 {
                order.push(parent);
            }
        }
        // These all lead with the newest label, so they follow every node released before.
        order[released..].merge_sort_by(|a, b| {
            child_labels[a.index()].cmp(&child_labels[b.index()]).then(b.cmp(a))
        });
    }
    order.reverse();
    order
}
