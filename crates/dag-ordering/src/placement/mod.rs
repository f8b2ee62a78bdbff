//! Level placements of least height.
//!
//! Markosyan and Khachaturyan, *Optimal level placement of the transitive oriented and bipartite
//! oriented graphs by height*. The paper asks for transitive graphs, but its proofs hold for any
//! DAG. The order within one level changes no height in another, so each is sorted by itself.

mod bipartite;

pub use bipartite::{NotBipartite, place_bipartite};

use dag_core::internal::MergeSort;
use dag_core::{Dag, Graph, NodeId};

/// Puts the nodes on a line, level after level, with the least height of all such placements.
///
/// A node's *level* is the length of the longest path to it. A placement that mixes levels can be
/// lower. Parallel edges count each; weights and loops are ignored. O(E + V log V).
///
/// ```
/// use dag_ordering::{Dag, Graph, Height, NodeId, place_levels};
///
/// let dag = Dag::new(Graph::from_pairs(4, [(0, 2), (0, 3), (1, 3)])?)?;
/// let placement = place_levels(&dag, Height::Over);
/// assert_eq!(placement.nodes(), [1, 0, 3, 2].map(NodeId::new));
/// assert_eq!(placement.height(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn place_levels(dag: &Dag, height: Height) -> Placement {
    let mut level = vec![0_u32; dag.node_count()];
    for &node in dag.topological_order() {
        level[node] = dag.predecessors(node).iter().map(|&v| level[v] + 1).max().unwrap_or(0);
    }
    let mut nodes: Vec<_> = dag.nodes().collect();
    nodes.merge_sort_by_key(|&node| {
        let [ending, starting] = [dag.incoming(node), dag.outgoing(node)].map(|e| e.len() as i32);
        // Nodes that end more edges than they start come first.
        let thins_out = ending > starting;
        let rank = match (height, thins_out) {
            (Height::Over, true) | (Height::Touching, false) => -ending,
            (Height::Over, false) | (Height::Touching, true) => starting,
            (Height::Leaving, true) => starting - ending,
            (Height::Leaving, false) => 0,
        };
        (level[node], !thins_out, rank)
    });
    Placement::new(dag, nodes, height)
}

/// Which edges count towards a node's height. A placement's height is that of its highest node;
/// it has nothing to do with the number of layers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Height {
    /// Those that pass over it: the paper's problem 2.
    #[default]
    Over,
    /// Those that pass over, enter or leave it: problem 3.
    Touching,
    /// Those that pass over or leave it: problem 4.
    Leaving,
}

/// Nodes on a line, with every edge pointing right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Placement {
    nodes: Vec<NodeId>,
    height: usize,
}

impl Placement {
    fn new(graph: &Graph, nodes: Vec<NodeId>, height: Height) -> Self {
        let heights = nodes.iter().scan(0, |open, &node| {
            let (before, starting) = (*open, graph.outgoing(node).len());
            *open = before + starting - graph.incoming(node).len();
            Some(match height {
                Height::Over => *open - starting,
                Height::Touching => before + starting,
                Height::Leaving => *open,
            })
        });
        Self { height: heights.max().unwrap_or(0), nodes }
    }

    /// The nodes from left to right.
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The height, by the definition that was minimised.
    pub fn height(&self) -> usize {
        self.height
    }
}
