//! Random graphs with random orders and scenes.

use dag_core::internal::Rng;
use dag_core::{Edge, ItemKind};
use dag_routing::*;

pub(crate) const STYLES: [EdgeStyle; 3] =
    [EdgeStyle::Polyline, EdgeStyle::Spline, EdgeStyle::Orthogonal];
pub(crate) const EFFORTS: [Effort; 3] = [Effort::Fast, Effort::Default, Effort::Best];

/// What a case may have beside nodes of various sizes and shapes, and edges between layers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Features {
    pub(crate) clusters: bool,
    pub(crate) labels: bool,
    pub(crate) ports: bool,
    /// Loops, and edges within a layer.
    pub(crate) level_edges: bool,
    /// Sizes and gaps of 0, and very large ones.
    pub(crate) extremes: bool,
}

impl Features {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let [clusters, labels, ports, level_edges] = [0; 4].map(|_| rng.chance(0.6));
        Self { clusters, labels, ports, level_edges, extremes: false }
    }
}

pub(crate) struct Case {
    pub(crate) graph: Graph,
    pub(crate) order: Order,
    pub(crate) scene: Scene,
}

impl Case {
    pub(crate) fn random(rng: &mut Rng, features: Features) -> Self {
        let most = if rng.chance(0.1) { 60 } else { 14 };
        let node_count = 1 + rng.below(most);
        let layer_count = 1 + rng.below(7);
        Self::of_size(rng, features, node_count, layer_count)
    }

    pub(crate) fn of_size(
        rng: &mut Rng,
        features: Features,
        node_count: usize,
        layer_count: usize,
    ) -> Self {
        let layers: Vec<_> =
            (0..node_count).map(|_| Layer::from_index(rng.below(layer_count))).collect();
        let mut edges = Vec::new();
        for _ in 0..rng.below(2 * node_count + 2) {
            let mut ends = [0; 2].map(|_| NodeId::from_index(rng.below(node_count)));
            ends.sort_by_key(|&node| layers[node]);
            if features.level_edges || layers[ends[0]] != layers[ends[1]] {
                let weight = [0, 1, 1, 1, 1, 1, 3, 100][rng.below(8)];
                let edge = Edge::new(ends[0], ends[1]).with_min_span(0).with_weight(weight);
                edges.extend(std::iter::repeat_n(edge, if rng.chance(0.1) { 3 } else { 1 }));
            }
        }
        let graph = Graph::new(node_count, edges).unwrap();
        let layering = Layering::new(&graph, layers).unwrap();
        let scene = scene(rng, &graph, features);
        let items = items(rng, &graph, &layering, &scene.clusters);
        let order = Order::new(&graph, &scene.clusters, layering, items).unwrap();
        Self { graph, order, scene }
    }

    pub(crate) fn draw(&self, style: EdgeStyle, effort: Effort) -> Drawing {
        let router = Router::new(&self.graph, &self.order, &self.scene, style, effort).unwrap();
        router.route(&dag_position::place(router.scaffold(), effort)).unwrap()
    }
}

fn scene(rng: &mut Rng, graph: &Graph, features: Features) -> Scene {
    let size = |rng: &mut Rng, least: f64, range: f64| {
        let [width, height] = [1.5, 1.0].map(|stretch| match rng.below(8) {
            0 if features.extremes => 0.0,
            1 if features.extremes => Size::MAX_LENGTH * rng.unit().powi(8),
            _ => least + stretch * range * rng.unit().powi(2),
        });
        Size::new(width, height)
    };
    let label = |rng: &mut Rng, chance| {
        (features.labels && rng.chance(chance)).then(|| size(rng, 8.0, 60.0))
    };
    let mut scene = Scene::new(graph.nodes().map(|_| size(rng, 20.0, 100.0)).collect::<Vec<_>>());
    scene.labels_on_left = rng.chance(0.5);
    if features.extremes {
        let Spacing { node_gap, layer_gap, edge_gap, .. } = &mut scene.spacing;
        for gap in [node_gap, layer_gap, edge_gap] {
            *gap = [0.0, 1.0, 20.0, 300.0][rng.below(4)];
        }
    }
    for node in &mut scene.nodes {
        node.outline = outline(rng);
        node.outer_label = label(rng, 0.1);
        node.group = rng.chance(0.2).then(|| rng.below(2) as u32);
    }
    let count = if features.clusters { rng.below(6) } else { 0 };
    let below = |rng: &mut Rng, end: usize| {
        (end > 0 && rng.chance(0.6)).then(|| ClusterId::from_index(rng.below(end)))
    };
    let parents = (0..count).map(|cluster| below(rng, cluster)).collect();
    scene.clusters =
        Clusters::new(parents, graph.nodes().map(|_| below(rng, count)).collect()).unwrap();
    for _ in 0..count {
        let mut shape = ClusterShape::default();
        shape.title = rng.chance(0.6).then(|| size(rng, 10.0, 200.0));
        shape.title_side = Side::ALL[rng.below(4)];
        shape.title_position = rng.unit();
        shape.padding = [0.0, 8.0, 8.0, 20.0][rng.below(4)];
        scene.cluster_shapes.push(shape);
    }
    for edge in graph.edges() {
        let mut shape = EdgeShape::default();
        shape.label = label(rng, 0.4);
        for (end, node) in
            [(&mut shape.source, graph.source(edge)), (&mut shape.target, graph.target(edge))]
        {
            end.label = label(rng, 0.1);
            end.cluster = scene.clusters.home(node).filter(|_| features.ports && rng.chance(0.2));
            if features.ports {
                end.port = port(rng, scene.nodes[node].size);
            }
        }
        scene.edges.extend((shape != EdgeShape::default()).then_some((edge, shape)));
    }
    scene
}

fn outline(rng: &mut Rng) -> Outline {
    let polygon =
        |corners: &[(f64, f64)]| Outline::polygon(corners.iter().map(|&(x, y)| Point::new(x, y)));
    match rng.below(7) {
        0 | 1 => Outline::Ellipse,
        2 => polygon(&[(0.0, -0.5), (0.5, 0.0), (0.0, 0.5), (-0.5, 0.0)]),
        3 => polygon(&[(0.0, -0.5), (0.5, 0.5), (-0.5, 0.5)]),
        _ => Outline::Box,
    }
}

fn port(rng: &mut Rng, size: Size) -> Port {
    // A cell of a table of three by three.
    let cell = Size::new(size.width / 3.0, size.height / 3.0);
    let [x, y] = [cell.width, cell.height].map(|step| step * (rng.below(3) as f64 - 1.0));
    let (area, compass) = (Rect::new(Point::new(x, y), cell), Compass::ALL[rng.below(8)]);
    match rng.below(9) {
        0 => Port::Side(Side::ALL[rng.below(4)]),
        1 => Port::Compass(compass),
        2 => Port::Offset(area.center * 1.5),
        3 => Port::Field { area, compass: None },
        4 => Port::Field { area, compass: Some(compass) },
        _ => Port::Free,
    }
}

/// Shuffles the members of each cluster, and cuts long edges into strands at random.
fn items(rng: &mut Rng, graph: &Graph, layering: &Layering, clusters: &Clusters) -> Vec<Item> {
    let extents = clusters.extents(layering);
    // The members of the top level, then of each cluster; each member is a run of items.
    let mut members: Vec<Vec<Vec<Item>>> = vec![Vec::new(); clusters.len() + 1];
    let list = |cluster: Option<ClusterId>| cluster.map_or(0, |cluster| cluster.index() + 1);
    for node in graph.nodes() {
        let layer = layering.layer(node);
        members[list(clusters.home(node))].push(vec![Item::new(
            ItemKind::Node(node),
            layer,
            layer,
        )]);
    }
    for edge in graph.edges() {
        let [top, end] =
            [graph.source(edge), graph.target(edge)].map(|node| layering.layer(node).index());
        let mut next = top + 1;
        while next < end {
            let last = if rng.chance(0.7) { end - 1 } else { next + rng.below(end - next) };
            let [first, last] = [next, last].map(Layer::from_index);
            let covers = |&cluster: &ClusterId| {
                extents[cluster].is_some_and(|(a, b)| a <= first && last <= b)
            };
            let home = clusters.ids().filter(covers).find(|_| rng.chance(0.4));
            members[list(home)].push(vec![Item::new(ItemKind::Strand(edge), first, last)]);
            next = last.index() + 1;
        }
    }
    let mut shuffled = |runs: &mut Vec<Vec<Item>>| {
        rng.shuffle(runs);
        runs.concat()
    };
    for cluster in clusters.ids().rev() {
        let Some((first, last)) = extents[cluster] else { continue };
        let mut run = vec![Item::new(ItemKind::ClusterStart(cluster), first, last)];
        run.extend(shuffled(&mut members[list(Some(cluster))]));
        run.push(Item::new(ItemKind::ClusterEnd(cluster), first, last));
        members[list(clusters.parent(cluster))].push(run);
    }
    shuffled(&mut members[0])
}
