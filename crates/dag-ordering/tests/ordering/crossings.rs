use dag_core::internal::Rng;
use dag_ordering::{
    ClusterId, Clusters, Dag, Edge, Effort, Graph, ItemKind, Layer, Layering, NodeId, Order,
    OrderError, OrderOptions, Outcome, minimize_crossings,
};

use crate::layered::{Features, crossings, random};

pub(crate) const EFFORTS: [Effort; 3] = [Effort::Fast, Effort::Default, Effort::Best];

pub(crate) fn options<'a>(
    effort: Effort,
    change: impl FnOnce(&mut OrderOptions<'a>),
) -> OrderOptions<'a> {
    let mut options = OrderOptions::default();
    options.effort = effort;
    change(&mut options);
    options
}

pub(crate) fn layered(layers: &[u32], pairs: &[(u32, u32)]) -> (Dag, Layering) {
    let dag = Dag::new(Graph::from_pairs(layers.len(), pairs.iter().copied()).unwrap()).unwrap();
    let layering = Layering::new(&dag, layers.iter().map(|&layer| layer.into()).collect()).unwrap();
    (dag, layering)
}

pub(crate) fn rank(order: &Order, node: NodeId) -> usize {
    order.items().iter().position(|item| item.kind == ItemKind::Node(node)).unwrap()
}

#[test]
fn fixed_layers_stay_and_optimal_means_no_crossings() {
    let mut rng = Rng::new(1);
    for round in 0..300 {
        let features = Features { ports: round % 2 == 0, flat_edges: false };
        let (dag, layering) = random(&mut rng, 1 + round % 20, round % 29, features);
        let order =
            minimize_crossings(&dag, &layering, &options(EFFORTS[round % 3], |_| {})).unwrap();
        assert_eq!(order.layering(), &layering);
        assert_eq!(order.outcome() == Outcome::Optimal, crossings(&dag, &order) == 0, "{round}");
    }
}

#[test]
fn a_tree_is_drawn_as_written() {
    let (dag, layering) = layered(&[0, 1, 1, 1, 2, 2], &[(0, 3), (0, 1), (0, 2), (1, 5), (1, 4)]);
    for effort in EFFORTS {
        let order = minimize_crossings(&dag, &layering, &options(effort, |_| {})).unwrap();
        let rows: Vec<Vec<_>> =
            order.rows().iter().map(|row| row.iter().map(|v| v.get()).collect()).collect();
        assert_eq!(rows, [vec![0], vec![3, 1, 2], vec![5, 4]]);
    }
}

#[test]
fn ports_decide_the_order() {
    let [test, no, yes] = [0, 1, 2].map(NodeId::new);
    let edges =
        [Edge::new(test, no).with_offsets(9.0, 0.0), Edge::new(test, yes).with_offsets(-9.0, 0.0)];
    let dag = Dag::new(Graph::new(3, edges).unwrap()).unwrap();
    let layering = Layering::new(&dag, [0, 1, 1].map(Layer::new).to_vec()).unwrap();
    let order = minimize_crossings(&dag, &layering, &OrderOptions::default()).unwrap();
    assert_eq!(order.rows()[1], [yes, no]);
}

#[test]
fn moved_layers_are_valid_and_higher_effort_is_no_worse_in_sum() {
    let sums = EFFORTS.map(|effort| {
        let mut rng = Rng::new(3);
        let one = |round: usize| {
            let features = Features { ports: round.is_multiple_of(4), flat_edges: false };
            let (dag, layering) = random(&mut rng, 4 + round % 14, 6 + round % 25, features);
            let options = options(effort, |options| options.move_layers = true);
            let order = minimize_crossings(&dag, &layering, &options).unwrap();
            order.validate(&dag, &Clusters::default()).unwrap();
            let crossings = crossings(&dag, &order);
            assert_eq!(order.outcome() == Outcome::Optimal, crossings == 0, "{round}");
            crossings
        };
        (0..120).map(one).sum::<usize>()
    });
    assert!(sums[2] <= sums[1] && sums[1] < sums[0], "{sums:?}");
}

#[test]
fn a_node_changes_layers_to_save_a_crossing() {
    // Two parents of the same two children must cross, unless one lies between the other's edges.
    let (dag, layering) = layered(&[0, 0, 1, 1], &[(0, 2), (0, 3), (1, 2), (1, 3)]);
    let count = |move_layers| {
        let options = options(Effort::Best, |options| options.move_layers = move_layers);
        crossings(&dag, &minimize_crossings(&dag, &layering, &options).unwrap())
    };
    assert_eq!((count(false), count(true)), (1, 0));
}

#[test]
fn two_small_layers_reach_the_optimum_of_brute_force() {
    let is_permutation = |places: &[usize; 4]| (0..4).all(|place| places.contains(&place));
    let orders = (0..256).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    let orders: Vec<_> = orders.filter(is_permutation).collect();
    let mut rng = Rng::new(4);
    for _ in 0..60 {
        let pairs: Vec<_> = (0..8).map(|_| (rng.below(4), rng.below(4))).collect();
        let cost = |upper: &[usize; 4], lower: &[usize; 4]| {
            let crosses = |a: &(usize, usize), b: &(usize, usize)| {
                upper[a.0] < upper[b.0] && lower[a.1] > lower[b.1]
            };
            pairs.iter().map(|a| pairs.iter().filter(|b| crosses(a, b)).count()).sum::<usize>()
        };
        let least = orders.iter().flat_map(|a| orders.iter().map(|b| cost(a, b))).min();
        let edges: Vec<_> = pairs.iter().map(|&(u, v)| (u as u32, 4 + v as u32)).collect();
        let (dag, layering) = layered(&[0, 0, 0, 0, 1, 1, 1, 1], &edges);
        let order = minimize_crossings(&dag, &layering, &options(Effort::Best, |_| {})).unwrap();
        assert_eq!(Some(crossings(&dag, &order)), least);
    }
}

#[test]
fn siblings_stay_as_written_beside_a_crossing() {
    let edges = [(0, 1), (0, 2), (0, 3), (0, 4), (2, 5), (2, 6), (3, 5), (3, 6)];
    let (dag, layering) = layered(&[0, 1, 1, 1, 1, 2, 2], &edges);
    for (seed, effort) in (0..12).zip(EFFORTS.into_iter().cycle()) {
        let order =
            minimize_crossings(&dag, &layering, &options(effort, |o| o.seed = seed)).unwrap();
        assert_eq!(order.rows()[1], [1, 2, 3, 4].map(NodeId::new), "seed {seed}");
    }
}

#[test]
fn ordered_edges_outrank_crossings() {
    let (dag, layering) = layered(&[0, 1, 1, 1, 2], &[(0, 1), (0, 2), (0, 3), (1, 4), (3, 4)]);
    let root = [NodeId::new(0)];
    let options = options(Effort::Default, |options| options.ordered_outgoing = &root);
    let order = minimize_crossings(&dag, &layering, &options).unwrap();
    assert_eq!(order.rows()[1], [1, 2, 3].map(NodeId::new));
}

#[test]
fn hints_give_the_order_where_no_crossing_objects() {
    let (dag, layering) = layered(&[0, 1, 1, 1], &[(0, 1), (0, 2), (0, 3)]);
    let hints = [None, Some(9.0), Some(-4.0), Some(2.0)];
    let options = options(Effort::Default, |options| options.hints = &hints);
    let order = minimize_crossings(&dag, &layering, &options).unwrap();
    assert_eq!(order.rows()[1], [2, 3, 1].map(NodeId::new));
}

#[test]
fn long_edges_cost_one_item_each() {
    let edges: Vec<_> = (0..50).flat_map(|u| [(u, 50 + u), (u, 50 + (u + 1) % 50)]).collect();
    let layers: Vec<_> = (0..100).map(|node| node / 50 * 200_000).collect();
    let (dag, layering) = layered(&layers, &edges);
    let order = minimize_crossings(&dag, &layering, &OrderOptions::default()).unwrap();
    assert_eq!(order.items().len(), 200);
}

#[test]
fn bad_requests_get_errors() {
    let (dag, layering) = layered(&[0, 0, 1], &[(0, 2), (1, 2)]);
    let [a, b, unknown] = [0, 1, 3].map(NodeId::new);
    let fail = |options| minimize_crossings(&dag, &layering, &options).unwrap_err();
    let (both_ways, stranger) = ([(a, b), (b, a)], [(a, unknown)]);
    let stop = |_| std::ops::ControlFlow::Break(());
    let contradiction = fail(options(Effort::Fast, |options| options.left_of = &both_ways));
    assert_eq!(contradiction, OrderError::Contradiction(both_ways.to_vec()));
    assert_eq!(
        fail(options(Effort::Fast, |o| o.left_of = &stranger)),
        OrderError::UnknownNode(unknown)
    );
    assert_eq!(fail(options(Effort::Fast, |o| o.progress = Some(&stop))), OrderError::Cancelled);
    let other = minimize_crossings(&dag, &Layering::default(), &OrderOptions::default());
    assert!(matches!(other, Err(OrderError::Layering(_))));
}

#[test]
fn an_edge_between_clusters_takes_no_needless_detour() {
    // Two columns. The long edge 0 -> 5 crosses one edge, whichever side of node 4 it passes.
    let edges = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 5), (4, 2)];
    let (dag, layering) = layered(&[0, 1, 2, 0, 1, 2], &edges);
    let homes = [0, 0, 0, 1, 1, 1].map(|cluster| Some(ClusterId::new(cluster)));
    let clusters = Clusters::new(vec![None; 2], homes.to_vec()).unwrap();
    for seed in 0..10 {
        let options = options(Effort::Default, |o| (o.clusters, o.seed) = (Some(&clusters), seed));
        let order = minimize_crossings(&dag, &layering, &options).unwrap();
        let strand = order.items().iter().position(|item| matches!(item.kind, ItemKind::Strand(_)));
        let [a, b] = [1, 4].map(|node| rank(&order, NodeId::new(node)));
        assert!((a.min(b)..a.max(b)).contains(&strand.unwrap()), "seed {seed}");
    }
}
