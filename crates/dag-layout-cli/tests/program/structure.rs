//! Clusters and constraints in files, as their authors mean them.

use crate::picture::Picture;

impl Picture {
    fn layers<const N: usize>(&self, names: [&str; N]) -> [u32; N] {
        names.map(|name| self.node(name).layer().get())
    }

    fn y(&self, name: &str) -> f64 {
        self.node(name).center().y
    }

    fn has_reversed_edges(&self) -> bool {
        self.layout.edges().any(|edge| edge.reversed())
    }
}

#[test]
fn a_cluster_is_not_stretched_to_shorten_edges_outside() {
    let picture = Picture::of(
        "digraph { rankdir=LR
           subgraph cluster_bin {
             source -> input
             subgraph cluster_queue { input -> output; spare }
             output -> short -> left
             spare -> l1 -> l2 -> l3 -> l4 -> l5 -> right }
           left -> sink1; right -> sink2
           subgraph cluster_sinks { sink1 sink2 } }",
    );
    let [input, output, spare] = picture.layers(["input", "output", "spare"]);
    assert!(output == input + 1 && (input..=output).contains(&spare));
}

#[test]
fn unconnected_clusters_stand_in_written_order() {
    let picture = Picture::of(
        "digraph { subgraph cluster_1 { a -> b } subgraph cluster_2 { c -> d -> e }
                   subgraph cluster_3 { f -> g -> h -> i } }",
    );
    assert!([0, 1, 2].map(|cluster| picture.cluster(cluster).center.x).is_sorted());
    assert!(picture.y("a") == picture.y("c") && picture.y("c") == picture.y("f"));
}

#[test]
fn minlen_within_a_layer_widens_the_gap() {
    let picture = Picture::of("digraph { { rank=same; a -> b [minlen=4]; b -> c } }");
    let gap = |left, right| picture.node(right).rect().left() - picture.node(left).rect().right();
    assert!((3.0..=4.0).contains(&(gap("a", "b") / gap("b", "c"))));
    assert_eq!(picture.layout.notes(), []);
}

#[test]
fn a_weightless_edge_within_a_layer_asks_for_no_order() {
    let picture = Picture::of(
        "digraph { edge [weight=10]; a0 -> a1 -> a2 -> a3; b0 -> b1 -> b2 -> b3; edge [weight=0]
           { rank=same; a1 -> b1 } { rank=same; b2 -> a2 } { rank=same; a3 -> b3 } }",
    );
    picture.assert_column("a0 a1 a2 a3");
    picture.assert_column("b0 b1 b2 b3");
    assert_eq!(picture.crossings(), 0);
}

#[test]
fn rank_within_a_cluster_means_its_layers_unless_newrank_is_set() {
    let statements = "s -> t -> a; b -> u -> v
        subgraph cluster_x { { rank=min; a } a -> b; a -> c; { rank=max; c } }";
    let names = ["s", "t", "a", "b", "c", "u", "v"];
    let picture = Picture::of(&format!("digraph {{ {statements} }}"));
    assert_eq!(
        (picture.layers(names), picture.has_reversed_edges()),
        ([0, 1, 2, 3, 3, 4, 5], false)
    );
    let picture = Picture::of(&format!("digraph {{ newrank=true; {statements} }}"));
    assert_eq!((picture.layers(["a"]), picture.layers(["c"])), ([0], picture.layers(["v"])));
}

#[test]
fn rank_on_a_cluster_or_the_graph_flattens_nothing() {
    for (outer, inner) in [("", "rank=source"), ("", "rank=same"), ("rank=same", "")] {
        let text = format!(
            "digraph {{ {outer} s -> a; subgraph cluster {{ {inner} a -> b -> c }} c -> t }}"
        );
        assert_eq!(Picture::of(&text).layers(["s", "a", "b", "c", "t"]), [0, 1, 2, 3, 4], "{text}");
    }
}

#[test]
fn members_without_edges_stand_in_written_order() {
    let picture =
        Picture::of("flowchart TD\nsubgraph s[Steps]\none\ntwo\nthree\nend\nx --> s\ny --> s");
    assert!(["one", "two", "three"].map(|name| picture.y(name)).is_sorted_by(|a, b| a < b));
    let picture = Picture::of("digraph { subgraph cluster { one two three } x -> two }");
    assert!(["one", "two", "three"].map(|name| picture.x(name)).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_mermaid_subgraph_that_no_edge_crosses_is_turned() {
    let rows = "flowchart TD\nsubgraph s\na --> b --> c\nend\nsubgraph t\nd --> e --> f\nend\n";
    let picture = Picture::of(&format!("{rows}s --> t"));
    let [a, b, c, d, e, f] = ["a", "b", "c", "d", "e", "f"].map(|name| picture.y(name));
    assert!(a == b && b == c && c < d && d == e && e == f);
    Picture::of(&format!("{rows}c --> d")).assert_column("a b c d e f");
}

#[test]
fn a_mermaid_direction_holds_when_edges_cross_the_border() {
    let picture =
        Picture::of("flowchart TD\nsubgraph s\ndirection RL\na --> b\nend\nx --> a\nb --> y");
    assert!(picture.y("a") == picture.y("b") && picture.x("b") < picture.x("a"));
    assert!(picture.y("x") < picture.y("a") && picture.y("b") < picture.y("y"));
}

#[test]
fn samehead_and_sametail_share_a_point() {
    let picture =
        Picture::of("digraph { edge [samehead=h, sametail=t]; top -> { a b } -> bottom }");
    let ends = |from, to| picture.edge(from, to).route().points().collect::<Vec<_>>();
    assert_eq!(ends("top", "a").first(), ends("top", "b").first());
    assert_eq!(ends("a", "bottom").last(), ends("b", "bottom").last());
}
