//! Choosing how many *rows* each wide layer is folded into, and which node goes on which.

use dag_core::internal::End;
use dag_core::{Layer, NodeId, Size};

use crate::Options;
use crate::order::OrderedPart;

/// From one number of rows that is tried to the next.
const GROWTH: f64 = 1.35;

/// A fold is not worth drawing while its widest layer alone makes it this much too flat.
const TOO_FLAT: f64 = 3.0;

/// So many siblings are seen as a family, and start a column of their own.
const FAMILY: usize = 3;

/// The row of each node within its layer, and how many rows each layer has.
#[derive(Clone, PartialEq)]
pub(super) struct Rows {
    pub(super) of_node: Vec<u32>,
    pub(super) counts: Vec<u32>,
}

pub(super) struct Planner<'a> {
    part: &'a OrderedPart<'a>,
    layers: Vec<Load>,
    /// The nodes that take no turn: `Source` keeps one on the first row, and `Target` on the last.
    anchors: Vec<Option<End>>,
}

/// What a layer holds, in points.
#[derive(Clone, Copy, Default)]
struct Load {
    /// The width of all that takes no turn.
    fixed: f64,
    /// The number and the width of the nodes that do.
    count: u32,
    boxes: f64,
    /// The width of their edges that leave, and of those that enter.
    edges: [f64; 2],
    height: f64,
}

impl Load {
    /// In the first row the edges into all later rows pass, and in the last those out of all earlier.
    fn width(self, rows: u32) -> f64 {
        let share = f64::from(rows).recip();
        self.fixed + share * self.boxes + (1.0 - share) * self.edges[0].max(self.edges[1])
    }

    /// The number of rows, up to `most`, at which it is narrowest.
    fn best_rows(self, most: u32) -> u32 {
        if self.width(2) < self.width(1) { most.min(self.count).max(1) } else { 1 }
    }
}

impl<'a> Planner<'a> {
    /// The `held` nodes stay on the first row of their layer, and the layers of `whole` one row.
    pub(super) fn new(
        part: &'a OrderedPart<'a>,
        [held, whole]: &[Vec<NodeId>; 2],
        options: &Options,
    ) -> Self {
        let OrderedPart { input, dag, order, .. } = part;
        let (spacing, layer) = (&options.spacing, |node| order.layering().layer(node));
        let mut anchors = vec![None; dag.node_count()];
        held.iter().for_each(|&node| anchors[node] = Some(End::Source));
        let mut layers = vec![Load::default(); order.layering().layer_count()];
        let mut passing = vec![0.0; layers.len() + 1];
        for edge in dag.edges().filter(|&edge| !dag.is_loop(edge)) {
            let [source, target] = End::BOTH.map(|end| end.of(dag, edge));
            if layer(source) == layer(target) {
                (anchors[source], anchors[target]) = (Some(End::Source), Some(End::Source));
            } else {
                passing[layer(source).index() + 1] += spacing.edge_gap;
                passing[layer(target)] -= spacing.edge_gap;
            }
        }
        let mut width = 0.0;
        for (load, change) in layers.iter_mut().zip(passing) {
            width += change;
            load.fixed = width;
        }
        for node in dag.nodes() {
            let size = options.direction.turn_size(input.nodes()[node].size());
            let (load, width) = (&mut layers[layer(node)], size.width + spacing.node_gap);
            let edges = [dag.outgoing(node), dag.incoming(node)];
            let [leaving, entering] = edges.map(|edges| edges.len() as f64 * spacing.edge_gap);
            load.height = load.height.max(size.height + spacing.layer_gap);
            // A hub stays on the side of its edges, which would take more room than it does.
            if (leaving - entering).abs() > width {
                anchors[node].get_or_insert(if leaving > entering {
                    End::Target
                } else {
                    End::Source
                });
            }
            if anchors[node].is_some() {
                load.fixed += width;
            } else {
                (load.count, load.boxes) = (load.count + 1, load.boxes + width);
                load.edges = [load.edges[0] + leaving, load.edges[1] + entering];
            }
        }
        whole.iter().for_each(|&node| layers[layer(node)].count = 0);
        Self { part, layers, anchors }
    }

    /// The `most` folds that are best worth drawing for a window of this shape, with ever more rows.
    pub(super) fn folds(&self, window: Size, most: usize) -> impl Iterator<Item = Rows> {
        let fullest = self.layers.iter().map(|load| load.count).max().unwrap_or(0);
        let next = |&rows: &u32| Some((rows + 1).max((f64::from(rows) * GROWTH) as u32));
        let counts = std::iter::successors(Some(2), next).take_while(|&rows| rows <= fullest);
        let mut plans: Vec<_> = counts.map(|rows| self.plan(rows)).collect();
        plans.dedup();
        plans.retain(|(counts, _)| counts.iter().any(|&count| count > 1));
        let is_flat = |size: Size, times: f64| {
            size.width * window.height > times * size.height * window.width
        };
        let flat = plans.iter().take_while(|plan| is_flat(plan.1, TOO_FLAT)).count();
        // If few can be drawn, they are those next to the first that is tall enough.
        let fitting = plans.iter().take_while(|plan| is_flat(plan.1, 1.0)).count();
        let first = flat.saturating_sub(1).max(fitting.saturating_sub(most));
        let dealt = plans.into_iter().skip(first).take(most).map(|plan| self.deal(plan.0));
        // Families may not use the rows that a plan adds.
        let mut before = None;
        dealt.filter(move |rows| before.replace(rows.clone()).as_ref() != Some(rows))
    }

    /// How many rows each layer gets if none has more than `most`, and the least size of the result.
    fn plan(&self, most: u32) -> (Vec<u32>, Size) {
        let foldable = self.layers.iter().filter(|load| load.best_rows(most) > 1);
        let width = foldable.map(|load| load.width(load.best_rows(most))).fold(0.0, f64::max);
        let fewest = |load: &Load| {
            let best = load.best_rows(most);
            (1..best).find(|&rows| load.width(rows) <= width).unwrap_or(best)
        };
        let counts: Vec<_> = self.layers.iter().map(fewest).collect();
        let heights = self.layers.iter().zip(&counts).map(|(load, &n)| load.height * f64::from(n));
        let size = Size::new(width, heights.sum());
        (counts, size)
    }

    /// Deals the nodes of each layer to at most so many rows, column by column.
    fn deal(&self, mut counts: Vec<u32>) -> Rows {
        let OrderedPart { dag, clusters, order, .. } = self.part;
        let family = |node: NodeId| {
            (clusters.home(node), dag.predecessors(node).first().or(dag.successors(node).first()))
        };
        let mut of_node = vec![0; dag.node_count()];
        for (layer, nodes) in Layer::range(counts.len()).zip(order.rows()) {
            let dealt: Vec<_> =
                nodes.iter().copied().filter(|&it| self.anchors[it].is_none()).collect();
            let (most, mut row, mut last) = (counts[layer], 0, 0);
            for siblings in dealt.chunk_by(|&a, &b| family(a) == family(b)) {
                let (count, mut depth) = (siblings.len() as u32, most);
                if siblings.len() >= FAMILY && row + count > most {
                    (row, depth) = (0, count.div_ceil(count.div_ceil(most)));
                }
                for &node in siblings {
                    row %= depth;
                    (of_node[node], last) = (row, last.max(row));
                    row += 1;
                }
            }
            counts[layer] = last + 1;
            let low = nodes.iter().filter(|&&node| self.anchors[node] == Some(End::Target));
            low.for_each(|&node| of_node[node] = last);
        }
        Rows { of_node, counts }
    }
}
