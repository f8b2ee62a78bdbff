//! What is to be laid out: numbers only, no text or style.

mod constraint;
mod edge;
mod node;

use dag_core::internal::IS_WHOLE;
use dag_core::{ClusterId, Direction, EdgeId, Layer, NodeId, Point, Route};
use fixedbitset::FixedBitSet;

pub use constraint::Constraint;
pub(crate) use constraint::Pin;
pub use edge::Edge;
pub(crate) use edge::EdgeEnd;
pub use node::{Cluster, Node};

use crate::{Error, Subject};

/// A graph with the sizes of its nodes and labels, its clusters and its constraints.
///
/// Ids count from 0 in the order of adding, and the [`Layout`](crate::Layout) uses the same ones.
/// Adding takes O(1) time and checks nothing: [`layout`](crate::layout) reports faults.
///
/// ```
/// use dag_layout::{Cluster, Edge, Input, Node, Options, Size, layout};
///
/// let mut input = Input::new();
/// let backend = input.add_cluster(Cluster::new().with_title(Size::new(60.0, 14.0)));
/// let client = input.add_node(Size::new(80.0, 30.0));
/// let server = input.add_node(Node::default().with_cluster(backend));
/// input.add_edge(Edge::new(client, server).with_label(Size::new(40.0, 12.0)));
///
/// let layout = layout(&input, &Options::default())?;
/// assert!(layout.node(client).center().y < layout.node(server).center().y);
/// # Ok::<(), dag_layout::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Input {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    clusters: Vec<Cluster>,
    constraints: Vec<Constraint>,
    reversed: Option<Vec<EdgeId>>,
    layers: Option<Vec<Layer>>,
    order: Option<Vec<NodeId>>,
    previous: Vec<Option<Place>>,
    previous_routes: Vec<Option<Route>>,
}

impl Input {
    /// The empty graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// The empty graph, with memory for this many nodes and edges.
    pub fn with_capacity(nodes: usize, edges: usize) -> Self {
        let mut input = Self::new();
        // A capacity is only a hint, so one that cannot be had is no error.
        let _ = (input.nodes.try_reserve_exact(nodes), input.edges.try_reserve_exact(edges));
        input
    }

    /// Adds a [`Node`], or a box of some [`Size`](crate::Size).
    pub fn add_node(&mut self, node: impl Into<Node>) -> NodeId {
        self.nodes.push(node.into());
        NodeId::from_index(self.nodes.len() - 1)
    }

    /// Adds an edge.
    pub fn add_edge(&mut self, edge: Edge) -> EdgeId {
        self.edges.push(edge);
        EdgeId::from_index(self.edges.len() - 1)
    }

    /// Adds a cluster. Nodes join it by [`Node::with_cluster`].
    pub fn add_cluster(&mut self, cluster: Cluster) -> ClusterId {
        self.clusters.push(cluster);
        ClusterId::from_index(self.clusters.len() - 1)
    }

    /// Adds a constraint.
    pub fn add_constraint(&mut self, constraint: Constraint) {
        self.constraints.push(constraint);
    }

    /// Replaces a node by what `change` makes of it.
    ///
    /// # Errors
    /// [`Error::Unknown`] if there is no such node.
    pub fn update_node(
        &mut self,
        id: NodeId,
        change: impl FnOnce(Node) -> Node,
    ) -> Result<(), Error> {
        self.nodes.get(id.index()).ok_or(Error::unknown(Subject::Node(id)))?;
        self.change_node(id, change);
        Ok(())
    }

    /// Replaces an edge by what `change` makes of it.
    ///
    /// # Errors
    /// [`Error::Unknown`] if there is no such edge.
    pub fn update_edge(
        &mut self,
        id: EdgeId,
        change: impl FnOnce(Edge) -> Edge,
    ) -> Result<(), Error> {
        self.edges.get(id.index()).ok_or(Error::unknown(Subject::Edge(id)))?;
        self.change_edge(id, change);
        Ok(())
    }

    /// Breaks cycles by reversing these edges, in place of [`Options::acyclic`](crate::Options).
    pub fn set_reversed(&mut self, edges: impl IntoIterator<Item = EdgeId>) {
        self.reversed = Some(edges.into_iter().collect());
    }

    /// Gives each node its layer, by id, in place of the first two phases.
    ///
    /// The layers are kept as they are and line up across the whole drawing. Edges may point up or
    /// lie within a layer, whatever their minimum spans.
    pub fn set_layers(&mut self, layers: impl IntoIterator<Item = Layer>) {
        self.layers = Some(layers.into_iter().collect());
    }

    /// Lists nodes from left to right: any two that share a layer keep this order. Nodes that are
    /// left out, and edges, go where they cross least.
    pub fn set_order(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        self.order = Some(nodes.into_iter().collect());
    }

    /// Says where each node, by id, was in an earlier layout with the same direction. A new node has
    /// `None`, as have nodes past the end of the list.
    ///
    /// Old nodes keep their layers and their order as far as the edges and constraints allow, and
    /// stay near their places.
    pub fn set_previous(&mut self, places: impl IntoIterator<Item = Option<Place>>) {
        self.previous = places.into_iter().collect();
    }

    /// Says how each edge, by id, ran in the layout of [`Input::set_previous`]. A new edge has `None`, as
    /// have edges past the end of the list.
    ///
    /// Old edges then keep their way between the nodes, and only what is new is searched for. That
    /// is several times faster, and keeps the crossings as they were. Routes are not used with
    /// clusters, ordered edges, an aspect or merged edges.
    pub fn set_previous_routes(&mut self, routes: impl IntoIterator<Item = Option<Route>>) {
        self.previous_routes = routes.into_iter().collect();
    }

    /// The nodes, by id.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges, by id.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The clusters, by id.
    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }

    /// The constraints, in the order of adding.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// What [`Input::set_reversed`] was given.
    pub fn reversed(&self) -> Option<&[EdgeId]> {
        self.reversed.as_deref()
    }

    /// What [`Input::set_layers`] was given.
    pub fn layers(&self) -> Option<&[Layer]> {
        self.layers.as_deref()
    }

    /// What [`Input::set_order`] was given.
    pub fn order(&self) -> Option<&[NodeId]> {
        self.order.as_deref()
    }

    /// Where a node was in the earlier layout.
    pub fn previous(&self, node: NodeId) -> Option<Place> {
        self.previous.get(node.index()).copied().flatten()
    }

    /// As [`Input::update_edge`], for an edge that exists.
    pub(crate) fn change_edge(&mut self, id: EdgeId, change: impl FnOnce(Edge) -> Edge) {
        self.edges[id] = change(self.edges[id].clone());
    }

    pub(crate) fn change_node(&mut self, id: NodeId, change: impl FnOnce(Node) -> Node) {
        self.nodes[id] = change(self.nodes[id].clone());
    }

    /// Corrects where an old node was.
    pub(crate) fn move_previous(&mut self, node: NodeId, center: Option<Point>) {
        if let (Some(Some(place)), Some(center)) = (self.previous.get_mut(node.index()), center) {
            place.center = center;
        }
    }

    pub(crate) fn previous_places(&self) -> &[Option<Place>] {
        &self.previous
    }

    /// Each old node's coordinate along its layer, by id, if there are old nodes.
    pub(crate) fn previous_across(&self, direction: Direction) -> Option<Vec<Option<f64>>> {
        let across = |node| Some(direction.turn_in(self.previous(node)?.center).x);
        self.has_previous().then(|| self.node_ids().map(across).collect())
    }

    pub(crate) fn previous_route(&self, edge: EdgeId) -> Option<&Route> {
        self.previous_routes.get(edge.index())?.as_ref()
    }

    pub(crate) fn has_previous_routes(&self) -> bool {
        IS_WHOLE && self.previous_routes.iter().any(Option::is_some)
    }

    pub(crate) fn has_previous(&self) -> bool {
        IS_WHOLE && self.previous.iter().any(Option::is_some)
    }

    /// The nodes in a cluster and in those within it, or all. Linear time.
    pub(crate) fn nodes_within(&self, cluster: Option<ClusterId>) -> FixedBitSet {
        let mut is_inside = Vec::with_capacity(self.clusters.len());
        let holds = |is_inside: &[bool], home: Option<ClusterId>| {
            home.map_or(cluster.is_none(), |home| is_inside[home])
        };
        for (id, inner) in ClusterId::range(self.clusters.len()).zip(&self.clusters) {
            is_inside.push(Some(id) == cluster || holds(&is_inside, inner.parent));
        }
        let mut nodes = FixedBitSet::with_capacity(self.nodes.len());
        nodes.extend((0..self.nodes.len()).filter(|&it| holds(&is_inside, self.nodes[it].cluster)));
        nodes
    }

    pub(crate) fn node_ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        NodeId::range(self.nodes.len())
    }

    pub(crate) fn edges_by_id(&self) -> impl Iterator<Item = (EdgeId, &Edge)> + Clone {
        EdgeId::range(self.edges.len()).zip(&self.edges)
    }
}

/// Where a node is in a layout: what a later layout needs to stay close to it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Place {
    /// The middle of its box.
    pub center: Point,
    /// Its layer.
    pub layer: Layer,
}

impl Place {
    /// A place with this centre and layer.
    pub const fn new(center: Point, layer: Layer) -> Self {
        Self { center, layer }
    }
}
