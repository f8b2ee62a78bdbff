//! Folding wide layers: their nodes take turns on several *rows*, which become layers.
//!
//! Each node keeps its place in the order, and its edges pass the other rows right there. So a fold
//! adds no crossing.

use dag_core::internal::End;
use dag_core::{EdgeId, Item, ItemKind, Layer, Layering, NodeId, Order, Size};
use fixedbitset::FixedBitSet;

use crate::order::OrderedPart;
use crate::{Error, Options, Phase};

/// From one number of rows that is tried to the next.
const GROWTH: f64 = 1.35;

/// A fold is not worth drawing while its widest layer alone makes it this much too flat.
const TOO_FLAT: f64 = 3.0;

pub(super) struct Folder<'a> {
    part: &'a OrderedPart<'a>,
    layers: Vec<Load>,
    /// The nodes that take no turn, but stay on the first row or on the last.
    anchored: [FixedBitSet; 2],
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

    /// The fewest rows, up to `most`, that bring it within a width or nearest to it.
    fn rows_for(self, width: f64, most: u32) -> u32 {
        let most = if self.width(2) < self.width(1) { most.min(self.count).max(1) } else { 1 };
        (1..most).find(|&rows| self.width(rows) <= width).unwrap_or(most)
    }
}

impl<'a> Folder<'a> {
    /// The `anchored` nodes stay on the first row of their layer, and the layers of `whole` one row.
    pub(super) fn new(
        part: &'a OrderedPart<'a>,
        mut anchored: FixedBitSet,
        whole: &[NodeId],
        options: &Options,
    ) -> Self {
        let OrderedPart { input, dag, order, .. } = part;
        let (spacing, layer) = (&options.spacing, |node| order.layering().layer(node));
        let mut layers = vec![Load::default(); order.layering().layer_count()];
        let mut passing = vec![0.0; layers.len() + 1];
        for edge in dag.edges().filter(|&edge| !dag.is_loop(edge)) {
            let ends = End::BOTH.map(|end| end.of(dag, edge));
            if layer(ends[0]) == layer(ends[1]) {
                anchored.extend(ends.map(NodeId::index));
            } else {
                passing[layer(ends[0]).index() + 1] += spacing.edge_gap;
                passing[layer(ends[1])] -= spacing.edge_gap;
            }
        }
        let mut anchored = [anchored, FixedBitSet::with_capacity(dag.node_count())];
        for node in dag.nodes() {
            let (load, size) = (&mut layers[layer(node)], input.nodes()[node].size());
            let size = options.direction.turn_size(size);
            let width = size.width + spacing.node_gap;
            let edges = [dag.outgoing(node), dag.incoming(node)];
            let edges = edges.map(|edges| edges.len() as f64 * spacing.edge_gap);
            load.height = load.height.max(size.height + spacing.layer_gap);
            // A hub stays on the side of its edges, which would take more room than it does.
            if !anchored[0][node.index()] && (edges[0] - edges[1]).abs() > width {
                anchored[usize::from(edges[0] > edges[1])].insert(node.index());
            }
            if anchored.iter().any(|nodes| nodes[node.index()]) {
                load.fixed += width;
            } else {
                (load.count, load.boxes) = (load.count + 1, load.boxes + width);
                load.edges = [0, 1].map(|end| load.edges[end] + edges[end]);
            }
        }
        let mut width = 0.0;
        for (load, change) in layers.iter_mut().zip(passing) {
            width += change;
            load.fixed += width;
        }
        whole.iter().for_each(|&node| layers[layer(node)].count = 0);
        Self { part, layers, anchored }
    }

    /// The orders worth drawing for a window of this shape, with ever more rows.
    pub(super) fn folds(
        &self,
        window: Size,
    ) -> impl Iterator<Item = Result<Order, Error>> + use<'_, 'a> {
        let fullest = self.layers.iter().map(|load| load.count).max().unwrap_or(0);
        let next = |&rows: &u32| Some((rows + 1).max((f64::from(rows) * GROWTH) as u32));
        let counts = std::iter::successors(Some(2), next).take_while(move |&rows| rows <= fullest);
        let mut plans: Vec<_> = counts.map(|most| self.plan(most)).collect();
        plans.dedup();
        plans.retain(|(rows, _)| rows.iter().any(|&rows| rows > 1));
        let is_flat =
            |size: Size| size.width / window.width > TOO_FLAT * size.height / window.height;
        let flat = plans.iter().take_while(|plan| is_flat(plan.1)).count();
        plans.into_iter().skip(flat.saturating_sub(1)).map(|(rows, _)| self.fold(&rows))
    }

    /// How many rows each layer gets if none has more than `most`, and the least size of the result.
    fn plan(&self, most: u32) -> (Vec<u32>, Size) {
        let foldable = self.layers.iter().filter(|load| load.rows_for(0.0, most) > 1);
        let width = foldable.map(|load| load.width(load.rows_for(0.0, most))).fold(0.0, f64::max);
        let rows: Vec<_> = self.layers.iter().map(|load| load.rows_for(width, most)).collect();
        let heights = self.layers.iter().zip(&rows).map(|(load, &n)| load.height * f64::from(n));
        let size = Size::new(width, heights.sum());
        (rows, size)
    }

    fn fold(&self, rows: &[u32]) -> Result<Order, Error> {
        let OrderedPart { dag, clusters, order, .. } = self.part;
        let mut starts = vec![0];
        rows.iter().for_each(|count| starts.push(starts[starts.len() - 1] + count));
        let span = |layer: Layer| [starts[layer], starts[layer.index() + 1] - 1];

        let (mut layers, mut turns) = (vec![Layer::new(0); dag.node_count()], vec![0; rows.len()]);
        // For each edge, the place in the order of what comes after its source and before its target.
        let mut beyond = vec![[0; 2]; dag.edge_count()];
        for (place, &Item { kind, first, last, .. }) in order.items().iter().enumerate() {
            let edges = match kind {
                ItemKind::Node(node) => {
                    let anchor = self.anchored.iter().position(|nodes| nodes[node.index()]);
                    let row = starts[first] + turns[first] % rows[first];
                    turns[first] += u32::from(anchor.is_none());
                    layers[node] = Layer::new(anchor.map_or(row, |end| span(first)[end]));
                    [dag.incoming(node), dag.outgoing(node)]
                }
                ItemKind::Strand(ref edge) => [std::slice::from_ref(edge); 2],
                _ => continue,
            };
            for (end, edge) in
                End::BOTH.into_iter().flat_map(|end| edges[end].iter().map(move |&it| (end, it)))
            {
                let layer = order.layering().layer(end.of(dag, edge));
                if [first, last][end].get().abs_diff(layer.get()) == 1 {
                    beyond[edge][end] = place;
                }
            }
        }
        let layering = Layering::new(dag, layers).map_err(Error::in_phase(Phase::Order))?;

        let mut list = List::new(clusters.extents(&layering));
        for &Item { kind, first, last, .. } in order.items() {
            let ItemKind::Node(node) = kind else {
                list.push(kind, [span(first)[0], span(last)[1]]);
                continue;
            };
            let (row, [top, bottom]) = (layering.layer(node).get(), span(first));
            list.push(kind, [row; 2]);
            let passed =
                [(row < bottom).then(|| [row + 1, bottom]), (row > top).then(|| [top, row - 1])];
            for end in End::BOTH {
                let Some(passed) = passed[end] else { continue };
                let mut fan = [dag.outgoing(node), dag.incoming(node)][end].to_vec();
                fan.retain(|&edge| layering.layer(end.other().of(dag, edge)).get() != row);
                let offset = |&edge: &EdgeId| {
                    let edge = dag.edge(edge);
                    [edge.target_offset, edge.source_offset][end]
                };
                fan.sort_by(|a, b| {
                    beyond[*a][end].cmp(&beyond[*b][end]).then(offset(a).total_cmp(&offset(b)))
                });
                fan.into_iter().for_each(|edge| list.push(ItemKind::Strand(edge), passed));
            }
        }
        Order::new(dag, clusters, layering, list.items).map_err(Error::in_phase(Phase::Order))
    }
}

/// Items from left to right. A cluster may not reach all rows of its first and last layer, and there
/// its strands run outside it.
struct List {
    items: Vec<Item>,
    extents: Vec<Option<(Layer, Layer)>>,
    /// Where in `items` each open cluster starts.
    starts: Vec<usize>,
}

impl List {
    fn new(extents: Vec<Option<(Layer, Layer)>>) -> Self {
        Self { items: Vec::new(), extents, starts: Vec::new() }
    }

    fn push(&mut self, kind: ItemKind, [first, last]: [u32; 2]) {
        let (first, last) = match kind {
            ItemKind::ClusterStart(it) | ItemKind::ClusterEnd(it) => {
                self.extents[it].unwrap_or_default()
            }
            _ => (Layer::new(first), Layer::new(last)),
        };
        if let ItemKind::ClusterStart(_) = kind {
            self.starts.push(self.items.len());
        }
        self.items.push(Item::new(kind, first, last));
        if let ItemKind::ClusterEnd(_) = kind {
            let inside = self.items.split_off(self.starts.pop().unwrap_or(0));
            let within = |item: &Item, first: u32, end: u32| {
                let (first, end) = (first.max(item.first.get()), end.min(item.last.get() + 1));
                (first < end).then(|| Item::new(item.kind, Layer::new(first), Layer::new(end - 1)))
            };
            let (first, end) = (first.get(), last.get() + 1);
            for (first, end) in [(0, first), (end, u32::MAX), (first, end)] {
                self.items.extend(inside.iter().filter_map(|item| within(item, first, end)));
            }
        }
    }
}
