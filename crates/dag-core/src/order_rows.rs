//! An order to and from its rows.

use fixedbitset::FixedBitSet;

use crate::internal::{IndexSort, ordered_bits};
use crate::{Clusters, Graph, InvalidOrder, Item, ItemKind, Layer, Layering, NodeId, Order};

impl Order {
    /// The order with these rows, from the top, each from left to right. A row lists nodes, or else
    /// [`ItemKind`]s to say where long edges pass too. A long edge that no row lists runs halfway
    /// between its ends. There are no clusters. O(n log n) for n entries and edges.
    ///
    /// # Errors
    /// If a node is not in exactly one row, an edge descends by less than its minimum span, or one is
    /// listed in other rows than exactly those that it passes.
    ///
    /// ```
    /// use dag_core::{EdgeId, Graph, ItemKind, NodeId, Order};
    ///
    /// let graph = Graph::from_pairs(3, [(0, 1), (1, 2), (0, 2)])?;
    /// let [a, b, c] = [0, 1, 2].map(NodeId::new);
    /// let order = Order::from_rows(&graph, &[vec![a], vec![b], vec![c]])?;
    /// assert_eq!(order.item_rows()[1], [b.into(), ItemKind::Strand(EdgeId::new(2))]);
    /// assert_eq!(Order::from_rows(&graph, &order.item_rows())?.item_rows(), order.item_rows());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_rows(
        graph: &Graph,
        rows: &[Vec<impl Into<ItemKind> + Copy>],
    ) -> Result<Self, InvalidOrder> {
        let mut placed = Vec::new();
        for (row, layer) in rows.iter().zip(Layer::range(rows.len())) {
            // Rows are centred on each other.
            let xs = (0..).map(|place: u32| f64::from(place) - (row.len() - 1) as f64 / 2.0);
            placed
                .extend(row.iter().zip(xs).map(|(&it, x)| (x, Item::new(it.into(), layer, layer))));
        }
        Self::from_places(graph, placed)
    }

    /// As [`Order::from_rows`], for items that have an x.
    #[doc(hidden)]
    pub fn from_places(graph: &Graph, mut placed: Vec<(f64, Item)>) -> Result<Self, InvalidOrder> {
        let mut places = vec![None; graph.node_count()];
        let mut is_listed = FixedBitSet::with_capacity(graph.edge_count());
        for &(x, Item { kind, first, .. }) in &placed {
            match kind {
                ItemKind::Node(node) => {
                    let place = places.get_mut(node.index()).filter(|place| place.is_none());
                    *place.ok_or(InvalidOrder::Node(node))? = Some((x, first));
                }
                ItemKind::Strand(edge) if edge.index() < is_listed.len() => {
                    is_listed.insert(edge.index())
                }
                _ => {}
            }
        }
        let place = |node: NodeId| places[node].ok_or(InvalidOrder::Node(node));
        let (xs, layers): (Vec<_>, Vec<_>) = graph.nodes().map(place).collect::<Result<_, _>>()?;
        for edge in graph.edges().filter(|edge| !is_listed[edge.index()]) {
            let [source, target] = [graph.source(edge), graph.target(edge)];
            let [top, bottom] = [layers[source].get(), layers[target].get()];
            if top + 1 < bottom {
                let strand =
                    Item::new(ItemKind::Strand(edge), (top + 1).into(), (bottom - 1).into());
                placed.push((xs[source].midpoint(xs[target]), strand));
            }
        }
        placed.sort_by_word(|&(x, _)| ordered_bits(x));
        let layering = Layering::new(graph, layers).map_err(InvalidOrder::Layering)?;
        let items = placed.into_iter().map(|(_, item)| item).collect();
        Self::new(graph, &Clusters::default(), layering, items)
    }

    /// All that each layer holds, from left to right: unlike [`Order::rows`], also the long edges that
    /// pass it and the borders of clusters. Linear in the size of the result.
    pub fn item_rows(&self) -> Vec<Vec<ItemKind>> {
        let mut rows = vec![Vec::new(); self.layering().layer_count()];
        for item in self.items() {
            let passed = &mut rows[item.first.index()..=item.last.index()];
            passed.iter_mut().for_each(|row| row.push(item.kind));
        }
        rows
    }
}

impl From<NodeId> for ItemKind {
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}
