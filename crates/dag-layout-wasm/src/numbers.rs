//! A graph as numbers, for `dag-layout/dagre`. Ids are places in the order of adding.

use dag_layout::{
    AcyclicMethod, Cluster, ClusterId, Constraint, Direction, Edge, EdgeLabels, EdgeStyle, Effort,
    Input, LayeringMethod, Node, NodeId, Options, Port, Rect, Side, Size, Subject,
};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

#[wasm_bindgen]
extern "C" {
    /// What errors call the parts of a graph.
    pub type Names;
    #[wasm_bindgen(method)]
    fn node(this: &Names, id: u32) -> String;
    #[wasm_bindgen(method)]
    fn edge(this: &Names, id: u32) -> String;
    #[wasm_bindgen(method)]
    fn cluster(this: &Names, id: u32) -> String;
}

/// dagre's `rankdir`, in the order of [`Direction::ALL`].
#[wasm_bindgen]
#[derive(Clone, Copy, Debug)]
pub enum Rankdir {
    /// From top to bottom.
    Tb = "tb",
    /// From bottom to top.
    Bt = "bt",
    /// From left to right.
    Lr = "lr",
    /// From right to left.
    Rl = "rl",
}

impl From<Rankdir> for Direction {
    fn from(rankdir: Rankdir) -> Self {
        Self::ALL.get(rankdir as usize).copied().unwrap_or_default()
    }
}

/// How hard to try.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// [`Effort::Fast`].
    Fast = "fast",
    /// [`Effort::Default`].
    Default = "default",
    /// [`Effort::Best`].
    Best = "best",
}

/// dagre's `ranker`.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug)]
pub enum Ranker {
    /// Short edges, and then what saves crossings.
    NetworkSimplex = "network-simplex",
    /// The shortest edges.
    TightTree = "tight-tree",
    /// The fewest layers.
    LongestPath = "longest-path",
}

/// A graph that is being built, with its options.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Builder {
    input: Input,
    options: Options,
}

#[wasm_bindgen]
impl Builder {
    /// An empty graph with dagre's gaps.
    #[wasm_bindgen(constructor)]
    pub fn new(rankdir: Rankdir, nodesep: f64, ranksep: f64, edgesep: f64) -> Self {
        let mut options = Options::default();
        (options.direction, options.lenient, options.shared_layers) = (rankdir.into(), true, true);
        (options.edge_style, options.edge_labels) = (EdgeStyle::Polyline, EdgeLabels::On);
        let gaps = &mut options.spacing;
        (gaps.node_gap, gaps.component_gap, gaps.layer_gap) = (nodesep, nodesep, ranksep);
        (gaps.edge_gap, gaps.edge_gap_growth) = (edgesep, 1.0);
        Self { input: Input::new(), options }
    }

    /// Chooses the methods.
    pub fn choose(&mut self, work: Work, ranker: Ranker, is_greedy: bool, keeps_order: bool) {
        self.options.effort = match work {
            Work::Fast => Effort::Fast,
            Work::Best => Effort::Best,
            _ => Effort::Default,
        };
        self.options.layering = match ranker {
            Ranker::TightTree => LayeringMethod::MinLength,
            Ranker::LongestPath => LayeringMethod::LongestPath,
            _ => LayeringMethod::Auto,
        };
        self.options.acyclic = if is_greedy { AcyclicMethod::Eades } else { AcyclicMethod::Auto };
        self.options.keep_order = keeps_order;
    }

    /// Adds a cluster, after its parent.
    pub fn cluster(&mut self, parent: Option<u32>, padding: f64, rankdir: Option<Rankdir>) {
        let cluster = Cluster::new().with_parent(parent.map(ClusterId::new)).with_padding(padding);
        self.input.add_cluster(cluster.with_direction(rankdir.map(Direction::from)));
    }

    /// Adds a box.
    pub fn node(&mut self, width: f64, height: f64, cluster: Option<u32>) {
        let node = Node::new(Size::new(width, height));
        self.input.add_node(node.with_cluster(cluster.map(ClusterId::new)));
    }

    /// Adds an edge. A label without a size is none.
    #[expect(clippy::too_many_arguments, reason = "an object would cost a call for each field")]
    pub fn edge(
        &mut self,
        source: u32,
        target: u32,
        weight: u32,
        min_span: u32,
        label_width: f64,
        label_height: f64,
        source_cluster: Option<u32>,
        target_cluster: Option<u32>,
    ) {
        let label = Some(Size::new(label_width, label_height)).filter(|it| *it != Size::default());
        // Where ranks run sideways, dagre's loops hang below their nodes.
        let hangs = source == target && self.options.direction.is_horizontal();
        let port = if hangs { Port::Side(Side::Bottom) } else { Port::Free };
        let edge = Edge::new(NodeId::new(source), NodeId::new(target))
            .with_source_port(port)
            .with_target_port(port)
            .with_weight(weight)
            .with_min_span(min_span)
            .with_label(label)
            .with_source_cluster(source_cluster.map(ClusterId::new))
            .with_target_cluster(target_cluster.map(ClusterId::new));
        self.input.add_edge(edge);
    }

    /// Keeps two nodes in order where they share a layer.
    pub fn order(&mut self, left: u32, right: u32) {
        self.input.add_constraint(Constraint::LeftOf(NodeId::new(left), NodeId::new(right)));
    }

    /// Lays the graph out. The numbers are, for each node: x, y, layer and order. Then for each
    /// cluster: x, y, width and height. Then for each edge: x and y of its label or NaN, the number
    /// of its points, and their x and y.
    ///
    /// # Errors
    /// Those of [`dag_layout::layout`].
    pub fn finish(&self, names: &Names) -> Result<Vec<f64>, JsError> {
        let name = |subject| match subject {
            Subject::Node(id) => Some(names.node(id.get())),
            Subject::Edge(id) => Some(names.edge(id.get())),
            Subject::Cluster(id) => Some(names.cluster(id.get())),
            _ => None,
        };
        let layout = dag_layout::layout(&self.input, &self.options)
            .map_err(|error| JsError::new(&error.describe(name)))?;
        let mut numbers = Vec::new();
        for node in layout.nodes() {
            let center = node.center();
            numbers.extend([center.x, center.y, node.layer().get().into(), node.order().into()]);
        }
        for id in ClusterId::range(self.input.clusters().len()) {
            let Rect { center, size } = layout.cluster(id).unwrap_or_default();
            numbers.extend([center.x, center.y, size.width, size.height]);
        }
        for edge in layout.edges() {
            let points = edge.route().control_points();
            numbers.extend(edge.label().map_or([f64::NAN; 2], |it| [it.center.x, it.center.y]));
            numbers.push(points.len() as f64);
            numbers.extend(points.iter().flat_map(|point| [point.x, point.y]));
        }
        Ok(numbers)
    }
}
