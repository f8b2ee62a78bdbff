//! Layout by the caller's own node and edge keys.

use std::borrow::Borrow;
use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

use dag_core::{EdgeId, Graph, GraphError, Keys, NodeId};

use crate::{Edge, EdgeLayout, Error, Input, Layout, Node, NodeLayout, Options, Phase, Subject};

/// An [`Input`] whose nodes have keys of type `N` and whose edges have keys of type `E`.
///
/// ```
/// use dag_layout::{KeyedInput, Options, Size};
///
/// let edges = [("fetch", "build"), ("build", "test"), ("build", "docs")];
/// let input = KeyedInput::from_edges(edges, |name| Size::new(10.0 * name.len() as f64, 24.0))?;
/// let layout = input.layout(&Options::default())?;
/// assert_eq!(layout.node("test").unwrap().layer().get(), 2);
/// # Ok::<(), dag_layout::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeyedInput<N, E = usize> {
    input: Input,
    keys: Arc<Keys<N, E>>,
}

impl<N: Clone + Eq + Hash> KeyedInput<N> {
    /// Takes `(source, target)` pairs, and asks `node` for the [`Size`](crate::Size) or [`Node`] of
    /// each key. An edge's key is its place in the list. O(V + E).
    ///
    /// # Errors
    /// If the graph is larger than [`Graph::MAX_SIZE`].
    pub fn from_edges<T: Into<Node>>(
        edges: impl IntoIterator<Item = (N, N)>,
        node: impl FnMut(&N) -> T,
    ) -> Result<Self, Error> {
        Self::from_nodes_and_edges([], edges, node)
    }

    /// As [`KeyedInput::from_edges`], with nodes that need not have an edge. They come first.
    ///
    /// # Errors
    /// If the graph is larger than [`Graph::MAX_SIZE`].
    pub fn from_nodes_and_edges<T: Into<Node>>(
        nodes: impl IntoIterator<Item = N>,
        edges: impl IntoIterator<Item = (N, N)>,
        node: impl FnMut(&N) -> T,
    ) -> Result<Self, Error> {
        Self::new(Graph::from_keys(nodes, edges), node)
    }
}

impl<N: Clone + Eq + Hash, E: Clone + Eq + Hash> KeyedInput<N, E> {
    /// Takes a petgraph `Graph`, `StableGraph` or `GraphMap`, and asks `node` for the
    /// [`Size`](crate::Size) or [`Node`] of each. The keys are petgraph's ids. O(V + E).
    ///
    /// # Errors
    /// As [`Graph::from_petgraph`].
    ///
    /// ```
    /// use dag_layout::{KeyedInput, Options, Size};
    ///
    /// let graph = petgraph::graph::DiGraph::<(), ()>::from_edges([(0, 1), (0, 2)]);
    /// let input = KeyedInput::from_petgraph(&graph, |_| Size::new(40.0, 20.0))?;
    /// let layout = input.layout(&Options::default())?;
    /// assert_eq!(layout.node(&2.into()).unwrap().order(), 1);
    /// # Ok::<(), dag_layout::Error>(())
    /// ```
    #[cfg(feature = "petgraph")]
    pub fn from_petgraph<G, T: Into<Node>>(
        graph: G,
        node: impl FnMut(&N) -> T,
    ) -> Result<Self, Error>
    where
        G: petgraph::visit::IntoNodeIdentifiers<NodeId = N, EdgeId = E>
            + petgraph::visit::IntoEdgeReferences
            + petgraph::visit::NodeIndexable,
    {
        Self::new(Graph::from_petgraph(graph), node)
    }

    fn new<T: Into<Node>>(
        converted: Result<(Graph, Keys<N, E>), GraphError>,
        mut node: impl FnMut(&N) -> T,
    ) -> Result<Self, Error> {
        let (graph, keys) = converted.map_err(Error::in_phase(Phase::Check))?;
        let mut input = Input::with_capacity(graph.node_count(), graph.edge_count());
        for key in keys.nodes() {
            input.add_node(node(key));
        }
        for edge in graph.edges() {
            input.add_edge(Edge::new(graph.source(edge), graph.target(edge)));
        }
        Ok(Self { input, keys: Arc::new(keys) })
    }

    /// Replaces each edge by what `change` makes of it and its key: to give it a weight, a label or
    /// ports. O(E).
    ///
    /// ```
    /// use dag_layout::{KeyedInput, Options, Size};
    ///
    /// let (edges, labels) = ([("a", "b"), ("a", "c")], [Some(Size::new(30.0, 12.0)), None]);
    /// let input = KeyedInput::from_edges(edges, |_| Size::new(54.0, 36.0))?
    ///     .with_edges(|&index, edge| edge.with_label(labels[index]));
    /// assert!(input.layout(&Options::default())?.edge(&0).unwrap().label().is_some());
    /// # Ok::<(), dag_layout::Error>(())
    /// ```
    #[must_use]
    pub fn with_edges(mut self, mut change: impl FnMut(&E, Edge) -> Edge) -> Self {
        for (id, key) in EdgeId::range(self.input.edges().len()).zip(self.keys.edges()) {
            self.input.change_edge(id, |edge| change(key, edge));
        }
        self
    }

    /// The map between keys and the ids of [`KeyedInput::input`].
    pub fn keys(&self) -> &Keys<N, E> {
        &self.keys
    }

    /// The input by dense ids.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The input by dense ids, to add labels, clusters and constraints.
    pub fn input_mut(&mut self) -> &mut Input {
        &mut self.input
    }

    /// Keeps the nodes whose keys were in an earlier layout near their places there, as
    /// [`Input::set_previous`], and the edges between them on their routes. O(V + E).
    #[must_use]
    pub fn with_previous<F: Clone + Eq + Hash>(mut self, previous: &KeyedLayout<N, F>) -> Self {
        self.input
            .set_previous(self.keys.nodes().iter().map(|key| Some(previous.node(key)?.place())));
        // Parallel edges take their routes in turn.
        let mut routes = HashMap::<_, VecDeque<_>>::new();
        for edge in previous.layout.edges() {
            let ends =
                [edge.source(), edge.target()].map(|it| previous.keys.nodes().get(it.index()));
            routes.entry(ends).or_default().push_back(edge.route());
        }
        let route = |edge: &Edge| {
            let ends = [edge.source(), edge.target()].map(|it| self.keys.nodes().get(it.index()));
            routes.get_mut(&ends)?.pop_front().cloned()
        };
        let routes: Vec<_> = self.input.edges().iter().map(route).collect();
        self.input.set_previous_routes(routes);
        self
    }

    /// Lays the graph out, at the cost of [`layout`](crate::layout).
    ///
    /// # Errors
    /// As [`layout`](crate::layout).
    pub fn layout(&self, options: &Options) -> Result<KeyedLayout<N, E>, Error> {
        let layout = crate::layout(&self.input, options)?;
        Ok(KeyedLayout { layout, keys: Arc::clone(&self.keys) })
    }
}

/// A [`Layout`] that is looked up by the caller's keys, in O(1) time.
///
/// If the node keys can be displayed, so can this: as [`Layout::snapshot`] with the keys for names.
#[derive(Clone, Debug)]
pub struct KeyedLayout<N, E = usize> {
    layout: Layout,
    keys: Arc<Keys<N, E>>,
}

impl<N: Clone + Eq + Hash, E: Clone + Eq + Hash> KeyedLayout<N, E> {
    /// Where the node with this key is.
    pub fn node<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<NodeLayout>
    where
        N: Borrow<Q>,
    {
        self.layout.get_node(self.keys.node_id(key)?)
    }

    /// How the edge with this key runs.
    pub fn edge(&self, key: &E) -> Option<EdgeLayout<'_>> {
        self.layout.get_edge(self.keys.edge_id(key)?)
    }
}

impl<N, E> KeyedLayout<N, E> {
    /// All nodes with their keys, in input order.
    pub fn nodes(&self) -> impl Iterator<Item = (&N, NodeLayout)> {
        self.keys.nodes().iter().zip(self.layout.nodes())
    }

    /// All edges with their keys, in input order.
    pub fn edges(&self) -> impl Iterator<Item = (&E, EdgeLayout<'_>)> {
        self.keys.edges().iter().zip(self.layout.edges())
    }

    /// The layout by dense ids, with its bounds, clusters and notes.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The map between keys and the ids of [`KeyedLayout::layout`].
    pub fn keys(&self) -> &Keys<N, E> {
        &self.keys
    }
}

impl<N: fmt::Display, E> fmt::Display for KeyedLayout<N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = |node: NodeId| self.keys.nodes().get(node.index()).map(N::to_string);
        let names = |subject| match subject {
            Subject::Node(node) => key(node),
            _ => None,
        };
        self.layout.snapshot(names).fmt(f)
    }
}
