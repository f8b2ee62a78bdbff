//! What must hold of every layout.

use dag_layout::graph::{Clusters, Graph};
use dag_layout::metrics::{CheckOptions, Faults, check_drawing};
use dag_layout::{Constraint, Demand, EdgeId, Input, Layout, NodeId, Note, Options};

pub(crate) fn graph_of(input: &Input) -> Graph {
    let pairs = input.edges().iter().map(|edge| (edge.source().get(), edge.target().get()));
    Graph::from_pairs(input.nodes().len(), pairs).unwrap()
}

pub(crate) fn faults(input: &Input, options: &Options, layout: &Layout) -> Faults {
    let mut intent = CheckOptions::default();
    intent.direction = options.direction;
    for (id, edge) in EdgeId::range(input.edges().len()).zip(input.edges()) {
        let ends = [edge.source_cluster(), edge.target_cluster()];
        intent.cluster_ends.extend(ends.into_iter().flatten().map(|cluster| (id, cluster)));
    }
    let clusters = cluster_tree(input);
    let mut faults = check_drawing(&graph_of(input), &clusters, layout.drawing(), &intent).unwrap();
    // A port may face away from the other end, and then the route has to turn back.
    let has_port = |edge: &dag_layout::Edge| {
        [edge.source_port(), edge.target_port()] != [Default::default(); 2]
            || edge.source_group().or(edge.target_group()).is_some()
    };
    faults.backtracking_edges.retain(|&edge| !has_port(&input.edges()[edge]));
    // So does a return, and the stub out of a cluster that flows another way.
    if options.aspect.is_some() || has_directions(input) {
        faults.backtracking_edges.clear();
    }
    faults
}

fn has_directions(input: &Input) -> bool {
    input.clusters().iter().any(|cluster| cluster.direction().is_some())
}

pub(crate) fn cluster_tree(input: &Input) -> Clusters {
    let parents = input.clusters().iter().map(|cluster| cluster.parent()).collect();
    Clusters::new(parents, input.nodes().iter().map(|node| node.cluster()).collect()).unwrap()
}

#[track_caller]
pub(crate) fn assert_sound(input: &Input, options: &Options, layout: &Layout) {
    let faults = faults(input, options, layout);
    assert!(faults.is_sound(), "{faults:?}\n{layout}");
    assert_complete(input, layout);
    assert_slots_match_places(input, options, layout);
    // All nodes of a turned cluster are told one layer, which says nothing of the demands on them.
    if !has_directions(input) && !layout.notes().iter().any(|note| matches!(note, Note::Relaxed(_)))
    {
        assert_demands_met(input, options, layout);
    }
}

fn assert_complete(input: &Input, layout: &Layout) {
    assert!(
        layout
            .nodes()
            .map(|node| node.rect().size)
            .eq(input.nodes().iter().map(|node| node.size()))
    );
    assert_eq!(layout.edges().len(), input.edges().len());
    for (drawn, given) in layout.edges().zip(input.edges()) {
        assert_eq!((drawn.source(), drawn.target()), (given.source(), given.target()));
        let labels = [drawn.label(), drawn.source_label(), drawn.target_label()];
        let sizes = labels.map(|label| label.map(|rect| rect.size));
        assert_eq!(sizes, [given.label(), given.source_label(), given.target_label()]);
    }
    let (told, measured) = (layout.bounds(), layout.drawing().bounds());
    assert_eq!((told.left(), told.top()), (0.0, 0.0));
    assert!(told.center.distance(measured.center) < 0.01, "{told:?} against {measured:?}");
}

fn assert_slots_match_places(input: &Input, options: &Options, layout: &Layout) {
    let gives_way = |note: &Note| matches!(note, Note::Relaxed(conflict) if matches!(conflict.demands()[0], Demand::MaxWidth(_)));
    let width = options
        .max_width
        .filter(|_| !has_directions(input) && !layout.notes().iter().any(gives_way));
    let mut nodes: Vec<_> = layout.nodes().collect();
    nodes.sort_by_key(|node| (node.layer(), node.order()));
    for row in nodes.chunk_by(|a, b| a.layer() == b.layer()) {
        assert!(row.iter().map(|node| node.order()).eq(0..row.len() as u32));
        assert!(row.is_sorted_by_key(|node| options.direction.turn_in(node.center()).x));
        assert!(row.len() <= width.unwrap_or(usize::MAX), "{:?}", layout.notes());
    }
}

fn assert_demands_met(input: &Input, options: &Options, layout: &Layout) {
    let layer = |node: &NodeId| layout.node(*node).layer().get();
    let last = layout.nodes().map(|node| node.layer().get()).max().unwrap_or(0);
    let is_constrained =
        |node| input.constraints().iter().any(|c| c.nodes().any(|other| other == node));
    let is_exclusive =
        |end| layout.nodes().all(|node| node.layer().get() != end || is_constrained(node.id()));
    let tree = cluster_tree(input);
    // The first or last layer of a cluster, and whether only nodes with constraints are on it.
    let end_of = |cluster, is_first: bool| {
        let holds = |node: &NodeId| tree.common(Some(cluster), tree.home(*node)) == Some(cluster);
        let members = NodeId::range(input.nodes().len()).filter(holds);
        let layers = members.clone().map(|node| layer(&node));
        let end = if is_first { layers.min() } else { layers.max() }.unwrap();
        (end, members.filter(|node| layer(node) == end).all(is_constrained))
    };
    for constraint in input.constraints() {
        let all_on = |nodes: &[NodeId], end| nodes.iter().all(|node| layer(node) == end);
        let holds = match constraint {
            Constraint::SameLayer(nodes) => {
                nodes.first().is_none_or(|one| all_on(nodes, layer(one)))
            }
            Constraint::FirstLayer(nodes) => all_on(nodes, 0),
            Constraint::LastLayer(nodes) => all_on(nodes, last),
            Constraint::SourceLayer(nodes) => {
                all_on(nodes, 0) && (nodes.is_empty() || is_exclusive(0))
            }
            Constraint::SinkLayer(nodes) => {
                all_on(nodes, last) && (nodes.is_empty() || is_exclusive(last))
            }
            Constraint::LeftOf(a, b) => {
                layer(a) != layer(b) || layout.node(*a).order() < layout.node(*b).order()
            }
            Constraint::FirstInCluster { cluster, nodes, alone }
            | Constraint::LastInCluster { cluster, nodes, alone } => {
                let is_first = matches!(constraint, Constraint::FirstInCluster { .. });
                let (end, is_exclusive) = end_of(*cluster, is_first);
                all_on(nodes, end) && (is_exclusive || !alone)
            }
            other => panic!("{other:?} has no check"),
        };
        assert!(holds, "{constraint:?} is broken with {options:?}\n{layout}");
    }
    for edge in input.edges().iter().filter(|edge| edge.ranking() && !edge.is_loop()) {
        let span = layer(&edge.source()).abs_diff(layer(&edge.target()));
        let may_lie_flat = is_constrained(edge.source()) && is_constrained(edge.target());
        let is_free = input.layers().is_some() || (span == 0 && may_lie_flat);
        assert!(span >= edge.min_span() || is_free, "{edge:?} spans {span}");
    }
}
