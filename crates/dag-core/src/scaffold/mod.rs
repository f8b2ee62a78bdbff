//! What positioning and routing share: an order with room for everything that is drawn.

mod bands;
mod build;
mod coordinates;
mod end;
mod fans;
mod frames;
mod parts;
mod rows;
mod titles;

pub use bands::{Band, Bands};
pub use coordinates::Coordinates;
pub use end::End;
pub use parts::{FlatEdge, Frame, LabelPlace, Link, Reach, Slot, SlotKind};

use fixedbitset::FixedBitSet;

use crate::internal::{Buckets, side_by_side};
use crate::{
    Drawing, EdgeId, Effort, Graph, ItemKind, NodeId, Order, Point, Rect, Scene, SceneError, Size,
    Spacing,
};

/// An [`Order`] with measures: every node, strand, edge label and cluster border has a slot of
/// known size, and knows which slots it must keep clear of.
///
/// The rows of a scaffold are the layers, and extra rows in those gaps where labels need them. All
/// that is left to choose is an x for each slot: [`Coordinates`].
///
/// ```
/// use dag_core::{Clusters, Effort, Graph, Item, ItemKind, Layer, Layering, NodeId, Order};
/// use dag_core::{Coordinates, Scaffold, Scene, Size};
///
/// let graph = Graph::from_pairs(2, [(0, 1)])?;
/// let layering = Layering::new(&graph, vec![Layer::new(0), Layer::new(1)])?;
/// let item = |i| Item::new(ItemKind::Node(NodeId::new(i)), Layer::new(i), Layer::new(i));
/// let order = Order::new(&graph, &Clusters::default(), layering, vec![item(0), item(1)])?;
///
/// let scene = Scene::new([Size::new(54.0, 36.0); 2]);
/// let scaffold = Scaffold::new(&graph, &order, &scene, Effort::Default)?;
/// let coordinates = Coordinates::near(&scaffold, &[Some(100.0), Some(130.0)])?;
/// let lower = scaffold.boxes(&coordinates)?.nodes[1];
/// assert_eq!((lower.center.x, lower.top()), (130.0, 72.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scaffold {
    /// From left to right: within a row, slots come in this order.
    #[doc(hidden)]
    pub slots: Vec<Slot>,
    /// Each edge's links from top to bottom. Loops and edges within a layer have none.
    #[doc(hidden)]
    pub links: Buckets<Link>,
    /// One for each edge within a layer, in order of edge.
    #[doc(hidden)]
    pub flat_edges: Vec<FlatEdge>,
    /// Pairs of slots that come to stand side by side, the left one first.
    #[doc(hidden)]
    pub neighbours: Vec<[u32; 2]>,
    /// The slot of each node.
    #[doc(hidden)]
    pub node_slots: Vec<u32>,
    /// For each cluster that has nodes, its frame.
    #[doc(hidden)]
    pub frames: Vec<Option<Frame>>,
    /// The gaps asked for, with the edge gap grown.
    #[doc(hidden)]
    pub spacing: Spacing,
    /// The gap below each row.
    row_gaps: Vec<f64>,
    /// The rows that are layers, and not there for labels.
    layers: FixedBitSet,
    node_sizes: Vec<Size>,
    traffic: titles::Traffic,
}

impl Scaffold {
    /// Measures an order. With [`Effort::Fast`] each strand is one rigid slot. Greater efforts cut
    /// strands into pieces that can bend round nodes, which saves width and at most multiplies the
    /// number of slots by a constant.
    ///
    /// O(S log S) for S = V + E + items + layers.
    ///
    /// # Errors
    /// If the order or the scene does not fit the graph, or the scene has an invalid measure.
    pub fn new(
        graph: &Graph,
        order: &Order,
        scene: &Scene,
        effort: Effort,
    ) -> Result<Self, SceneError> {
        scene.validate(graph)?;
        order.validate(graph, &scene.clusters).map_err(SceneError::Order)?;
        let rows = rows::Rows::new(graph, order, scene);
        let slots = build::slots(graph, order, scene, &rows, effort);
        let mut node_slots = vec![0; graph.node_count()];
        for (slot, index) in slots.iter().zip(0..) {
            if let SlotKind::Node(node) = slot.kind {
                node_slots[node] = index;
            }
        }
        let ((links, flat_edges), neighbours) = crate::internal::parallel::join_if(
            crate::internal::parallel::is_large(slots.len()),
            || build::links(graph, scene, &slots, &node_slots),
            || side_by_side(slots.iter().map(|slot| [slot.first, slot.last]), rows.count()),
        );
        let mut scaffold = Self {
            frames: frames::frames(scene, &slots),
            slots,
            links,
            flat_edges,
            neighbours,
            node_slots,
            spacing: scene.spacing.grown(most_passing(order), height(order, scene)),
            row_gaps: rows.gaps(scene.spacing.layer_gap),
            layers: rows.layers(),
            node_sizes: scene.nodes.iter().map(|node| node.size).collect(),
            traffic: titles::Traffic::default(),
        };
        scaffold.traffic = titles::Traffic::survey(graph, scene, &scaffold);
        scaffold.fit_titles();
        Ok(scaffold)
    }

    /// The boxes of the nodes, clusters and titles, with layers stacked from y = 0 down. The
    /// drawing has no edges. Linear time.
    ///
    /// # Errors
    /// If the coordinates were made for another scaffold.
    pub fn boxes(&self, coordinates: &Coordinates) -> Result<Drawing, SceneError> {
        coordinates.validate(self)?;
        Ok(self.boxes_in(coordinates.xs(), &self.bands(|_, gap| gap)))
    }

    /// As [`Scaffold::boxes`], for given bands.
    #[doc(hidden)]
    pub fn boxes_in(&self, xs: &[f64], bands: &Bands) -> Drawing {
        let node = |(&slot, &size): (&u32, &Size)| {
            let y = bands.row(self.slot(slot).first).center;
            Rect::new(Point::new(xs[slot as usize], y), size)
        };
        let cluster = |(frame, [top, bottom]): (&Option<Frame>, [f64; 2])| {
            let [left, right] = frame.as_ref()?.borders.map(|slot| xs[slot as usize]);
            Some(Rect::from_corners(Point::new(left, top), Point::new(right, bottom)))
        };
        let clusters: Vec<_> = self.frames.iter().zip(bands.clusters()).map(cluster).collect();
        let titles = self.frames.iter().zip(&clusters);
        Drawing {
            nodes: self.node_slots.iter().zip(&self.node_sizes).map(node).collect(),
            cluster_titles: titles
                .map(|(frame, rect)| frame.as_ref()?.title_in((*rect)?))
                .collect(),
            clusters,
            ..Drawing::default()
        }
    }

    /// The slot with this number.
    #[doc(hidden)]
    #[inline]
    pub fn slot(&self, slot: u32) -> &Slot {
        &self.slots[slot as usize]
    }

    /// The slot of a node.
    #[doc(hidden)]
    #[inline]
    pub fn slot_of(&self, node: NodeId) -> &Slot {
        self.slot(self.node_slots[node])
    }

    /// The same scaffold with more room: these nodes reach so far, and the nodes of these edges
    /// within a layer stand at least so far apart.
    #[doc(hidden)]
    #[must_use]
    pub fn with_room(
        mut self,
        reaches: impl IntoIterator<Item = (NodeId, Reach)>,
        distance: impl Fn(EdgeId) -> f64,
    ) -> Self {
        for (node, reach) in reaches {
            self.slots[self.node_slots[node] as usize].reach = reach;
        }
        self.flat_edges.iter_mut().for_each(|flat| flat.distance = distance(flat.edge));
        self.fit_titles();
        self
    }

    /// An edge's links from top to bottom.
    #[doc(hidden)]
    #[inline]
    pub fn links_of(&self, edge: EdgeId) -> &[Link] {
        &self.links[edge.index()]
    }

    /// Whether a row is a layer, and not there for labels.
    #[doc(hidden)]
    #[inline]
    pub fn is_layer(&self, row: u32) -> bool {
        self.layers.contains(row as usize)
    }

    /// For each row, how many layers lie at or above it.
    #[doc(hidden)]
    pub fn layers_so_far(&self) -> Vec<u32> {
        let counts = (0..self.row_count() as u32).scan(0, |count, row| {
            *count += u32::from(self.is_layer(row));
            Some(*count)
        });
        counts.collect()
    }

    /// How many rows there are.
    #[doc(hidden)]
    pub fn row_count(&self) -> usize {
        self.row_gaps.len()
    }

    /// The least distance between the x of two slots that stand side by side.
    ///
    /// No slot is so thin that it lets its two neighbours come closer than they could without it.
    /// That is why slots need not be paired again when one between them ends.
    #[doc(hidden)]
    #[inline]
    pub fn separation(&self, [left, right]: [u32; 2]) -> f64 {
        let (left, right) = (self.slot(left), self.slot(right));
        let Spacing { node_gap, edge_gap, .. } = self.spacing;
        let inside_border = matches!(left.kind, SlotKind::LeftBorder(_))
            || matches!(right.kind, SlotKind::RightBorder(_));
        let gap = match (left.kind.edge().is_some(), right.kind.edge().is_some()) {
            (true, true) => edge_gap,
            (false, false) if inside_border => 0.0,
            (false, false) => node_gap,
            _ if inside_border => edge_gap / 2.0,
            _ => self.spacing.beside_node(),
        };
        left.reach.right + gap + right.reach.left
    }

    /// Every pair of slots that must keep a distance, the left one first, and that distance.
    #[doc(hidden)]
    pub fn separations(&self) -> impl Iterator<Item = ([u32; 2], f64)> + Clone {
        let flat_edges = self.flat_edges.iter().map(|flat| (flat.ends, flat.distance));
        self.neighbours.iter().map(|&pair| (pair, self.separation(pair))).chain(flat_edges)
    }
}

/// The most edges that pass any one layer.
fn most_passing(order: &Order) -> u32 {
    let mut changes = vec![0_i32; order.layering().layer_count() + 1];
    for item in order.items().iter().filter(|item| matches!(item.kind, ItemKind::Strand(_))) {
        changes[item.first] += 1;
        changes[item.last.index() + 1] -= 1;
    }
    let counts = changes.iter().scan(0, |count, change| {
        *count += change;
        Some(count.unsigned_abs())
    });
    counts.max().unwrap_or(0)
}

/// How tall the layers are together, without labels and clusters.
fn height(order: &Order, scene: &Scene) -> f64 {
    let mut heights = vec![0.0_f64; order.layering().layer_count()];
    for (node, layer) in scene.nodes.iter().zip(order.layering().layers()) {
        heights[*layer] = heights[*layer].max(node.size.height);
    }
    heights.iter().map(|height| height + scene.spacing.layer_gap).sum()
}
