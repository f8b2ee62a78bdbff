//! Transitive closure, reduction and test.
//!
//! A whole reachability matrix needs V² bits. These functions take its columns a block at a time
//! and visit only the ancestors of the block, so they need O(V + E) memory per thread.

use std::cmp::Reverse;
use std::fmt;
use std::ops::ControlFlow;

use crate::internal::{MergeSort, parallel};
use crate::{Dag, Edge, EdgeId, Graph, NodeId};

/// The edges that say nothing about what reaches what, in order of id: those beside a longer path,
/// and all but the first of parallel edges. Loops are not listed.
///
/// O(VE / 256) at worst, in parallel; near linear when edges join nearby nodes.
///
/// ```
/// use dag_core::{Dag, EdgeId, Graph};
/// let dag = Dag::new(Graph::from_pairs(3, [(0, 1), (0, 2), (1, 2)])?)?;
/// assert_eq!(dag_core::transitive_edges(&dag), [EdgeId::new(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn transitive_edges(dag: &Dag) -> Vec<EdgeId> {
    /// Each task has rows of its own, so there are few.
    const TASKS: usize = 4;
    let place = places(dag);
    let joins: Vec<_> =
        dag.topological_order().iter().copied().filter(|&v| dag.incoming(v).len() > 1).collect();
    let tasks = joins.len().div_ceil(BLOCK).min(TASKS);
    let found = parallel::map(tasks, |task| {
        let (mut sweep, mut found) = (Sweep::new(dag, &place), Vec::new());
        for block in joins.chunks(BLOCK).skip(task).step_by(tasks) {
            let _ = sweep.run(block, Extent::DirectSources, |_, mut reached, direct| {
                found.extend(direct.iter().filter(|d| reached.put(d.column)).map(|d| d.edge));
                ControlFlow::Continue(())
            });
        }
        found
    });
    let mut edges = found.concat();
    edges.merge_sort();
    edges
}

/// The DAG without its [`transitive_edges`], at their cost. The other edges keep their order.
///
/// ```
/// use dag_core::{Dag, Graph};
/// let dag = Dag::new(Graph::from_pairs(3, [(0, 1), (0, 2), (1, 2)])?)?;
/// assert_eq!(dag_core::transitive_reduction(&dag).edge_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn transitive_reduction(dag: &Dag) -> Dag {
    let mut dropped = transitive_edges(dag).into_iter().peekable();
    let kept = dag.edges().filter(|edge| dropped.next_if_eq(edge).is_none());
    with_edges(dag, kept.map(|edge| dag.edge(edge)))
}

/// The DAG with an edge wherever there is a path. Its own edges keep their ids; the new ones follow
/// in order of source and target. O(VE / 256 + K log K) for K new edges.
///
/// ```
/// use dag_core::{Dag, Graph};
/// let path = Dag::new(Graph::from_pairs(4, [(0, 1), (1, 2), (2, 3)])?)?;
/// assert_eq!(dag_core::transitive_closure(&path, 100)?.edge_count(), 6);
/// assert!(dag_core::transitive_closure(&path, 5).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As soon as the result, which can have V² / 2 edges, would have more than `max_edges` or
/// [`Graph::MAX_SIZE`].
pub fn transitive_closure(dag: &Dag, max_edges: usize) -> Result<Dag, ClosureTooLarge> {
    let max_edges = max_edges.min(Graph::MAX_SIZE);
    let room = max_edges.checked_sub(dag.edge_count()).ok_or(ClosureTooLarge { max_edges })?;
    let mut added = missing_edges(dag, room).ok_or(ClosureTooLarge { max_edges })?;
    added.merge_sort();
    let added = added.into_iter().map(|(source, target)| Edge::new(source, target));
    Ok(with_edges(dag, dag.edges().map(|edge| dag.edge(edge)).chain(added)))
}

/// Whether there is an edge wherever there is a path. O(VE / 256) at worst.
///
/// ```
/// use dag_core::{Dag, Graph};
/// assert!(!dag_core::is_transitive(&Dag::new(Graph::from_pairs(3, [(0, 1), (1, 2)])?)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn is_transitive(dag: &Dag) -> bool {
    missing_edges(dag, 0).is_some()
}

/// The pairs joined by a path but no edge, or `None` if there are more than `limit`.
fn missing_edges(dag: &Dag, limit: usize) -> Option<Vec<(NodeId, NodeId)>> {
    let place = places(dag);
    let (mut sweep, mut missing) = (Sweep::new(dag, &place), Vec::new());
    for block in dag.topological_order().chunks(BLOCK) {
        let flow = sweep.run(block, Extent::AllAncestors, |node, mut reached, direct| {
            direct.iter().for_each(|d| reached.remove(d.column));
            missing.extend(reached.columns().map(|column| (node, block[column])));
            if missing.len() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        flow.continue_value()?;
    }
    Some(missing)
}

fn with_edges(dag: &Dag, edges: impl Iterator<Item = Edge>) -> Dag {
    Dag::new(Graph::from_valid_edges(dag.node_count(), edges))
        .expect("edges that follow the paths of a DAG close no cycle")
}

/// Each node's place in the topological order.
fn places(dag: &Dag) -> Vec<u32> {
    let mut place = vec![0; dag.node_count()];
    dag.topological_order().iter().zip(0..).for_each(|(&node, index)| place[node] = index);
    place
}

const BLOCK: usize = 256;

/// A set of the nodes of one block.
#[derive(Clone, Copy, Default)]
struct Row([u64; BLOCK / 64]);

impl Row {
    /// Adds a column, and says whether it was there before.
    fn put(&mut self, column: u8) -> bool {
        let (word, bit) = (&mut self.0[usize::from(column / 64)], 1 << (column % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    }

    fn remove(&mut self, column: u8) {
        self.0[usize::from(column / 64)] &= !(1 << (column % 64));
    }

    fn columns(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(index, mut word)| {
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
                word &= word - 1;
                Some(index * 64 + bit)
            })
        })
    }
}

/// An edge into the block.
#[derive(Clone, Copy)]
struct Direct {
    source_place: u32,
    edge: EdgeId,
    column: u8,
}

/// How far back a sweep goes.
#[derive(PartialEq)]
enum Extent {
    DirectSources,
    AllAncestors,
}

/// Hands sets of reachable nodes backwards along the topological order.
struct Sweep<'a> {
    dag: &'a Dag,
    place: &'a [u32],
    /// By place. All empty between runs.
    rows: Vec<Row>,
    /// A bit for each place that waits for its visit.
    waiting: Vec<u64>,
}

impl<'a> Sweep<'a> {
    fn new(dag: &'a Dag, place: &'a [u32]) -> Self {
        let (rows, waiting) =
            (vec![Row::default(); place.len()], vec![0; place.len().div_ceil(64)]);
        Self { dag, place, rows, waiting }
    }

    /// Shows `visit` each ancestor of the block, what it reaches there by two or more edges, and
    /// its own edges into the block in order of id. After a break the sweep is of no further use.
    fn run(
        &mut self,
        block: &[NodeId],
        extent: Extent,
        mut visit: impl FnMut(NodeId, Row, &[Direct]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let direct = self.edges_into(block);
        let (Some(last), Some(first)) = (direct.first(), direct.last()) else {
            return ControlFlow::Continue(());
        };
        let floor = if extent == Extent::DirectSources { first.source_place as usize } else { 0 };
        direct.iter().for_each(|d| self.wake(d.source_place as usize));
        let mut groups = direct.chunk_by(|a, b| a.source_place == b.source_place).peekable();
        for word in (floor / 64..=last.source_place as usize / 64).rev() {
            while let Some(bit) = self.waiting[word].checked_ilog2() {
                self.waiting[word] ^= 1 << bit;
                let place = word * 64 + bit as usize;
                let node = self.dag.topological_order()[place];
                let own = groups.next_if(|g| g[0].source_place as usize == place).unwrap_or(&[]);
                let mut row = std::mem::take(&mut self.rows[place]);
                visit(node, row, own)?;
                own.iter().for_each(|d| _ = row.put(d.column));
                self.hand_back(node, row, floor);
            }
        }
        ControlFlow::Continue(())
    }

    /// Latest source first.
    fn edges_into(&self, block: &[NodeId]) -> Vec<Direct> {
        let mut direct = Vec::new();
        for (&node, column) in block.iter().zip(0..=u8::MAX) {
            for (&edge, &source) in self.dag.incoming(node).iter().zip(self.dag.predecessors(node))
            {
                direct.push(Direct { source_place: self.place[source], edge, column });
            }
        }
        direct.merge_sort_by_key(|d| (Reverse(d.source_place), d.edge));
        direct
    }

    fn hand_back(&mut self, node: NodeId, row: Row, floor: usize) {
        for &source in self.dag.predecessors(node) {
            let place = self.place[source] as usize;
            if place >= floor {
                self.rows[place].0.iter_mut().zip(row.0).for_each(|(word, more)| *word |= more);
                self.wake(place);
            }
        }
    }

    fn wake(&mut self, place: usize) {
        self.waiting[place / 64] |= 1 << (place % 64);
    }
}

/// A transitive closure has more edges than the caller allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClosureTooLarge {
    /// The limit.
    pub max_edges: usize,
}

impl fmt::Display for ClosureTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the transitive closure has more than {} edges", self.max_edges)
    }
}

impl std::error::Error for ClosureTooLarge {}
