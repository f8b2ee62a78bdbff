//! Seeded requests that mix every feature.

use dag_layout::graph::internal::Rng;
use dag_layout::*;

pub(crate) struct Dice(pub(crate) Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Rng::new(seed))
    }

    pub(crate) fn pick<T: Clone>(&mut self, values: &[T]) -> T {
        values[self.0.below(values.len())].clone()
    }

    fn maybe<T>(&mut self, probability: f64, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.0.chance(probability).then(|| make(self))
    }

    /// How often a feature occurs in one graph: in half of all graphs, never.
    fn rate(&mut self) -> f64 {
        self.pick(&[0.0, 0.0, 0.15, 0.5])
    }

    fn size(&mut self, most: usize) -> Size {
        Size::new((10 + self.0.below(2 * most)) as f64, (8 + self.0.below(most)) as f64)
    }

    pub(crate) fn node_id(&mut self, input: &Input) -> NodeId {
        NodeId::from_index(self.0.below(input.nodes().len()))
    }

    /// Boxes and edges that point from lower ids to higher ones.
    pub(crate) fn dag(&mut self, nodes: usize, edges: usize) -> Input {
        let mut input = Input::new();
        (0..nodes).for_each(|_| _ = input.add_node(Node::default()));
        while input.edges().len() < edges {
            let (a, b) = (self.node_id(&input), self.node_id(&input));
            if a != b {
                input.add_edge(Edge::new(a.min(b), a.max(b)));
            }
        }
        input
    }

    pub(crate) fn options(&mut self) -> Options {
        use LayeringMethod::*;
        let mut options = Options::default();
        options.effort = self.pick(&[Effort::Fast, Effort::Default, Effort::Default, Effort::Best]);
        options.direction = self.pick(&Direction::ALL);
        options.edge_style =
            self.pick(&[EdgeStyle::Spline, EdgeStyle::Polyline, EdgeStyle::Orthogonal]);
        options.acyclic = self.pick(AcyclicMethod::ALL);
        let named = [LongestPath, Uniform, MinLength, MinLongestEdge, List, CoffmanGraham];
        options.layering = self.maybe(0.3, |dice| dice.pick(&named)).unwrap_or(Auto);
        options.max_width = self.maybe(0.15, |dice| 1 + dice.0.below(5));
        options.keep_order = self.0.chance(0.15);
        options.seed = self.0.next_u64();
        options.lenient = true;
        options
    }

    pub(crate) fn diagram(&mut self) -> Input {
        let mut input = Input::new();
        self.add_clusters(&mut input, 0.0);
        self.add_nodes(&mut input);
        self.add_edges(&mut input);
        self.add_constraints(&mut input);
        input
    }

    /// A diagram that always has clusters, with directions of their own if it `turns`. Its edges
    /// have looks, and some share their ends.
    pub(crate) fn clustered_diagram(&mut self, turns: bool) -> Input {
        let mut input = Input::new();
        while input.clusters().is_empty() {
            self.add_clusters(&mut input, if turns { 0.7 } else { 0.0 });
        }
        (0..2).for_each(|_| self.add_nodes(&mut input));
        self.add_edges(&mut input);
        let grouped = self.rate();
        for id in EdgeId::range(input.edges().len()) {
            let [source, target] =
                [(); 2].map(|()| self.maybe(grouped, |dice| dice.pick(&[0, 0, 1])));
            let look = self.pick(&[0, 0, 0, 1]);
            let change = |edge: Edge| {
                edge.with_look(look).with_source_group(source).with_target_group(target)
            };
            input.update_edge(id, change).unwrap();
        }
        self.add_constraints(&mut input);
        input
    }

    /// Adds a node and two edges, and makes a layout of the rest the previous one.
    pub(crate) fn edit(&mut self, input: &mut Input, options: &Options) {
        let before = layout(input, options).unwrap();
        input.set_previous(before.nodes().map(|node| self.0.chance(0.9).then(|| node.place())));
        let (old, new) = (self.node_id(input), input.add_node(Node::default()));
        input.add_edge(Edge::new(new, old));
        let (source, target) = (self.node_id(input), self.node_id(input));
        input.add_edge(Edge::new(source, target));
    }

    fn add_constraints(&mut self, input: &mut Input) {
        for _ in 0..self.pick(&[0, 0, 1, 4]) {
            let constraint = self.constraint(input);
            input.add_constraint(constraint);
        }
    }

    fn add_clusters(&mut self, input: &mut Input, turned: f64) {
        for index in 0..self.pick(&[0, 0, 2, 5]) {
            let parent = self
                .maybe(0.5, |dice| ClusterId::from_index(dice.0.below(index)))
                .filter(|_| index > 0);
            let cluster = Cluster::new()
                .with_parent(parent)
                .with_direction(self.maybe(turned, |dice| dice.pick(&Direction::ALL)))
                .with_title(self.maybe(0.5, |dice| dice.size(40)));
            input.add_cluster(cluster.with_title_side(self.pick(&[
                Side::Top,
                Side::Top,
                Side::Bottom,
            ])));
        }
    }

    fn add_nodes(&mut self, input: &mut Input) {
        let diamond =
            [(0.0, -0.5), (0.5, 0.0), (0.0, 0.5), (-0.5, 0.0)].map(|(x, y)| Point::new(x, y));
        let outlines = [Outline::Box, Outline::Ellipse, Outline::polygon(diamond)];
        let (clusters, labelled, ordered) =
            (input.clusters().len(), self.rate() / 2.0, self.rate());
        for _ in 0..1 + self.0.below(16) {
            let cluster = self.maybe(0.6, |dice| ClusterId::from_index(dice.0.below(clusters)));
            let node = Node::new(self.size(50))
                .with_outline(self.pick(&outlines))
                .with_cluster(cluster.filter(|_| clusters > 0))
                .with_group(self.maybe(0.2, |dice| dice.0.below(2) as u32))
                .with_outer_label(self.maybe(labelled, |dice| dice.size(15)))
                .with_ordered_outgoing(self.0.chance(ordered))
                .with_ordered_incoming(self.0.chance(ordered / 2.0));
            input.add_node(node);
        }
    }

    fn add_edges(&mut self, input: &mut Input) {
        let [ports, labels, end_labels, unusual, cluster_ends] = [(); 5].map(|()| self.rate());
        for _ in 0..self.0.below(2 * input.nodes().len() + 1) {
            let (source, target) = (self.node_id(input), self.node_id(input));
            let (from, to) = (&input.nodes()[source], &input.nodes()[target]);
            let edge = Edge::new(source, target)
                .with_weight(self.maybe(unusual, |dice| dice.pick(&[0, 2, 100])).unwrap_or(1))
                .with_min_span(self.maybe(unusual, |dice| dice.pick(&[0, 2, 3])).unwrap_or(1))
                .with_ranking(!self.0.chance(unusual / 2.0))
                .with_source_port(
                    self.maybe(ports, |dice| dice.port(from.size())).unwrap_or_default(),
                )
                .with_target_port(
                    self.maybe(ports, |dice| dice.port(to.size())).unwrap_or_default(),
                )
                .with_label(self.maybe(labels, |dice| dice.size(25)))
                .with_source_label(self.maybe(end_labels / 2.0, |dice| dice.size(8)))
                .with_target_label(self.maybe(end_labels / 2.0, |dice| dice.size(8)))
                .with_source_cluster(from.cluster().filter(|_| self.0.chance(cluster_ends)))
                .with_target_cluster(to.cluster().filter(|_| self.0.chance(cluster_ends)));
            input.add_edge(edge);
        }
    }

    fn port(&mut self, node: Size) -> Port {
        let x = (self.0.unit() - 0.5) * node.width * 0.75;
        let field = Rect::new(Point::new(x, 0.0), Size::new(node.width / 4.0, node.height));
        match self.0.below(4) {
            0 => Port::Side(self.pick(&Side::ALL)),
            1 => Port::Compass(self.pick(&Compass::ALL)),
            2 => Port::Offset(Point::new(x, self.pick(&[-0.5, 0.5]) * node.height)),
            _ => Port::Field {
                area: field,
                compass: self.maybe(0.3, |dice| dice.pick(&Compass::ALL)),
            },
        }
    }

    fn constraint(&mut self, input: &Input) -> Constraint {
        let nodes = (0..1 + self.0.below(3)).map(|_| self.node_id(input)).collect();
        let (node, alone) = (self.node_id(input), self.0.chance(0.3));
        match (self.0.below(12), input.nodes()[node].cluster()) {
            (10, Some(cluster)) => Constraint::FirstInCluster { cluster, nodes: vec![node], alone },
            (11, Some(cluster)) => Constraint::LastInCluster { cluster, nodes: vec![node], alone },
            (0, _) => Constraint::FirstLayer(nodes),
            (1, _) => Constraint::LastLayer(nodes),
            (2, _) => Constraint::SourceLayer(nodes),
            (3, _) => Constraint::SinkLayer(nodes),
            (4..7, _) => Constraint::SameLayer(nodes),
            _ => Constraint::LeftOf(self.node_id(input), self.node_id(input)),
        }
    }
}
