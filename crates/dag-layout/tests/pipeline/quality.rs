//! A guard on the quality of default drawings, so that tuning for speed cannot spoil them unnoticed.
//!
//! Each bound is about 6% above what is reached, and more for small counts. When drawings get better, lower it.

use dag_layout::*;

use crate::random::Dice;

/// Sums over some graphs.
#[derive(Debug, Default)]
struct Scores {
    crossings: u64,
    kinks: u64,
    turning: f64,
    crowding: f64,
    length: f64,
}

#[track_caller]
fn assert_within(inputs: impl Iterator<Item = Input>, counts: [u64; 2], amounts: [f64; 3]) {
    let (options, mut sum) = (Options::default(), Scores::default());
    for input in inputs {
        let found = layout(&input, &options).unwrap().measure(&input, &options).unwrap();
        sum.crossings += found.crossings;
        sum.kinks += found.legibility.kinks;
        sum.turning += found.legibility.turning;
        sum.crowding += found.legibility.crowding;
        sum.length += found.size.total_edge_length;
    }
    let Scores { crossings, kinks, turning, crowding, length } = sum;
    let [most_crossings, most_kinks] = counts;
    let [most_turning, most_crowding, most_length] = amounts;
    assert!(crossings <= most_crossings && kinks <= most_kinks, "{sum:?}");
    assert!(
        turning <= most_turning && crowding <= most_crowding && length <= most_length,
        "{sum:?}"
    );
}

/// Each node has one or two parents among the `reach` before it, and now and then one of the first.
pub(crate) fn grown(nodes: u32, reach: u32, seed: u64) -> Input {
    let (mut input, mut rng) = (Input::new(), graph::internal::Rng::new(seed));
    input.add_node(Node::default());
    for _ in 1..nodes {
        let node = input.add_node(Node::default());
        for _ in 0..1 + rng.below(2) {
            let parent = match rng.chance(0.1) {
                true => rng.below(node.index().min(8)),
                false => node.index() - 1 - rng.below(node.get().min(reach) as usize),
            };
            input.add_edge(Edge::new(NodeId::from_index(parent), node));
        }
    }
    input
}

#[test]
fn small_sparse_graphs() {
    assert_within(
        (0..60).map(|seed| Dice::new(seed).dag(24, 32)),
        [262, 16],
        [49_800.0, 7_500.0, 228_000.0],
    );
}

#[test]
fn small_dense_graphs() {
    assert_within(
        (0..8).map(|seed| Dice::new(seed).dag(40, 110)),
        [2_120, 13],
        [46_600.0, 25_700.0, 285_000.0],
    );
}

#[test]
fn graphs_in_clusters() {
    let clustered = |seed| {
        let mut input = grown(30, 8, seed);
        for first in [3, 12, 21] {
            let cluster = input.add_cluster(Cluster::new());
            for node in (first..first + 6).map(NodeId::new) {
                input.update_node(node, |node| node.with_cluster(cluster)).unwrap();
            }
        }
        input
    };
    assert_within((0..20).map(clustered), [160, 5], [18_100.0, 1_800.0, 112_000.0]);
}

#[test]
fn deep_graphs_on_the_grid() {
    assert_within(
        (0..3).map(|seed| grown(400, 12, seed)),
        [1_225, 90],
        [57_900.0, 31_600.0, 745_000.0],
    );
}

#[test]
fn a_wide_graph_by_sifting() {
    assert_within(
        [grown(2_500, 600, 1)].into_iter(),
        [94_600, 570],
        [535_000.0, 7_330_000.0, 14_660_000.0],
    );
}

/// The main loop of an interpreter: a switch, 80 cases of a few blocks each, and one way back.
#[test]
fn the_curves_of_a_hub_add_no_crossing() {
    let mut input = Input::new();
    let [switch, end] = [(); 2].map(|()| input.add_node(Node::default()));
    for case in 0..80 {
        let blocks: Vec<_> = (0..=case * 7 % 11).map(|_| input.add_node(Node::default())).collect();
        let path = [&[switch], &blocks[..], &[end]].concat();
        path.windows(2).for_each(|pair| _ = input.add_edge(Edge::new(pair[0], pair[1])));
    }
    input.add_edge(Edge::new(end, switch));
    let options = Options::default();
    assert_eq!(layout(&input, &options).unwrap().measure(&input, &options).unwrap().crossings, 0);
}
