//! The search under clusters, pairs, ports and edges within layers.

use dag_core::internal::Rng;
use dag_ordering::{
    ClusterId, Clusters, Dag, Edge, Effort, Graph, Layer, Layering, NodeId, Order, OrderError,
    Outcome, minimize_crossings,
};

use crate::crossings::{EFFORTS, layered, options, rank};
use crate::layered::{Features, crossings, random};

type Pair = (NodeId, NodeId);

fn random_clusters(rng: &mut Rng, clusters: usize, nodes: usize) -> Clusters {
    let mut pick = |count: usize| rng.below(count + 1).checked_sub(1).map(ClusterId::from_index);
    let parents: Vec<_> = (0..clusters).map(&mut pick).collect();
    Clusters::new(parents, (0..nodes).map(|_| pick(clusters)).collect()).unwrap()
}

/// Whether some order of all nodes keeps each cluster together, and the pairs that share a layer.
fn can_hold(pairs: &[Pair], layering: &Layering, clusters: &Clusters) -> bool {
    let count = layering.layers().len();
    let holds = |places: &Vec<usize>| {
        let is_together = |cluster| {
            let is_in = |&node: &NodeId| {
                clusters.common(Some(cluster), clusters.home(node)) == Some(cluster)
            };
            let held = NodeId::range(count).filter(is_in).map(|node| places[node]);
            held.clone().max().zip(held.clone().min()).is_none_or(|(a, b)| a - b < held.count())
        };
        pairs.iter().all(|&(a, b)| layering.layer(a) != layering.layer(b) || places[a] < places[b])
            && clusters.ids().all(is_together)
    };
    let extend = |orders: Vec<Vec<usize>>, next: usize| {
        let insert = |order: &[usize], at| [&order[..at], &[next], &order[at..]].concat();
        orders.iter().flat_map(|order| (0..=next).map(move |at| insert(order, at))).collect()
    };
    (0..count).fold(vec![Vec::new()], extend).iter().any(holds)
}

fn keeps(order: &Order, &(left, right): &Pair) -> bool {
    let layering = order.layering();
    layering.layer(left) != layering.layer(right) || rank(order, left) < rank(order, right)
}

#[test]
fn pairs_are_refused_exactly_when_no_order_keeps_them() {
    let (mut rng, mut refused) = (Rng::new(5), 0);
    for round in 0..400 {
        let (dag, layering) = layered(&[(); 6].map(|()| rng.below(2) as u32), &[]);
        let clusters = random_clusters(&mut rng, round % 4, 6);
        let pair = |_| [(); 2].map(|()| NodeId::from_index(rng.below(6))).into();
        let pairs: Vec<Pair> = (0..7).map(pair).filter(|(a, b): &Pair| a != b).collect();
        let options =
            options(Effort::Fast, |it| (it.clusters, it.left_of) = (Some(&clusters), &pairs));
        match minimize_crossings(&dag, &layering, &options) {
            Ok(order) => assert!(pairs.iter().all(|pair| keeps(&order, pair)), "{round}"),
            Err(OrderError::Contradiction(witness)) => {
                assert!(witness.iter().all(|pair| pairs.contains(pair)), "{round}");
                assert!(!can_hold(&witness, &layering, &clusters), "{round}");
                refused += 1;
            }
            Err(error) => panic!("round {round}: {error}"),
        }
    }
    assert!((50..350).contains(&refused), "{refused}");
}

#[test]
fn all_constraints_hold_whether_layers_move_or_not() {
    let (mut rng, mut moved) = (Rng::new(2), 0);
    for round in 0..600 {
        let nodes = 2 + round % 20;
        let features = Features { ports: round % 2 == 0, flat_edges: round % 5 < 2 };
        let (dag, before) = random(&mut rng, nodes, round % 41, features);
        let clusters = random_clusters(&mut rng, round % 6, nodes);
        let mut node = || NodeId::from_index(rng.below(nodes));
        let pairs: Vec<_> = (0..12).map(|_| (node(), node())).collect();
        let is_level_or_above = |&(a, b): &Pair| before.layer(a) <= before.layer(b);
        let above: Vec<_> = (0..4).map(|_| (node(), node())).filter(is_level_or_above).collect();
        let ordered = [node(), node(), node()];
        let options = options(EFFORTS[round % 3], |options| {
            (options.clusters, options.move_layers) = (Some(&clusters), round % 7 > 1);
            (options.left_of, options.preferred_left_of) = pairs.split_at(3);
            (options.ordered_outgoing, options.ordered_incoming) = ordered.split_at(2);
            options.keep_above = &above;
        });
        let order = match minimize_crossings(&dag, &before, &options) {
            Err(OrderError::Contradiction(_)) => continue,
            result => result.unwrap(),
        };
        order.validate(&dag, &clusters).unwrap();
        assert!(options.left_of.iter().all(|pair| keeps(&order, pair)), "{round}");
        let after = order.layering();
        let compare = |layers: &Layering, (a, b): Pair| layers.layer(a).cmp(&layers.layer(b));
        assert!(above.iter().all(|&it| compare(after, it) <= compare(&before, it)), "{round}");
        let mut edges = dag.edges().map(|edge| (dag.source(edge), dag.target(edge)));
        assert!(edges.all(|ends| compare(after, ends) == compare(&before, ends)), "{round}");
        assert!(options.move_layers || *after == before, "{round}");
        moved += usize::from(*after != before);
    }
    assert!(moved > 20, "{moved}");
}

#[test]
fn a_constraint_elsewhere_does_not_stop_layers_from_moving() {
    // The first four cross unless one changes its layer. The last two hang on them.
    let edges = [(0, 2), (0, 3), (1, 2), (1, 3), (3, 4), (3, 5)];
    let (dag, layering) = layered(&[0, 0, 1, 1, 2, 2], &edges);
    let [a, b] = [4, 5].map(NodeId::new);
    let homes = NodeId::range(6).map(|node| (node >= a).then_some(ClusterId::new(0)));
    let (clusters, level) = (Clusters::new(vec![None], homes.collect()).unwrap(), [(a, b), (b, a)]);
    for kind in 0..3 {
        let options = options(Effort::Best, |options| {
            options.move_layers = true;
            match kind {
                0 => options.clusters = Some(&clusters),
                1 => options.keep_above = &level,
                _ => options.left_of = &level[1..],
            }
        });
        assert_eq!(crossings(&dag, &minimize_crossings(&dag, &layering, &options).unwrap()), 0);
    }
}

#[test]
fn a_loop_round_many_branches_comes_out_planar() {
    // A dispatcher, sixty diamonds that rejoin in one node, and a way out from every third.
    let (mut layers, mut edges) = (vec![0, 4, 5], vec![(1, 2)]);
    for branch in 0..60 {
        let [top, left, right, end] = [0, 1, 2, 3].map(|part| 3 + 4 * (branch * 37 % 60) + part);
        layers.extend([1, 2, 2, 3]);
        edges.extend([(0, top), (top, left), (top, right), (left, end), (right, end), (end, 1)]);
        edges.extend((branch % 3 == 0).then_some((right, 1)));
    }
    let (dag, layering) = layered(&layers, &edges);
    let options = options(Effort::Default, |options| options.move_layers = true);
    assert_eq!(minimize_crossings(&dag, &layering, &options).unwrap().outcome(), Outcome::Optimal);
}

#[test]
fn the_ports_of_a_very_wide_node_stay_apart() {
    let child = |field: u32| NodeId::new(1 + field * 7 % 400);
    let edge =
        |field| Edge::new(NodeId::new(0), child(field)).with_offsets(field as f32 * 90.0, 0.0);
    let dag = Dag::new(Graph::new(401, (0..400).map(edge)).unwrap()).unwrap();
    let layering = Layering::new(&dag, (0..401).map(|node| Layer::new(node.min(1))).collect());
    let order = minimize_crossings(&dag, &layering.unwrap(), &Default::default()).unwrap();
    assert!(order.rows()[1].iter().copied().eq((0..400).map(child)));
}
