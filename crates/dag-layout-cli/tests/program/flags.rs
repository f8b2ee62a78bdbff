//! Each flag reaches the layout, and wins over the file.

use crate::scratch::{Scratch, edges, of_node, run};

#[test]
fn direction_overrides_the_file() {
    for (flag, expected) in
        [("", [1, 0]), ("tb", [0, 1]), ("bt", [0, -1]), ("LR", [1, 0]), ("rl", [-1, 0])]
    {
        let flag = if flag.is_empty() { String::new() } else { format!("--direction {flag}") };
        let drawing = run(&format!("--to json {flag}"), "digraph { rankdir=LR; a -> b }").json();
        let step = |axis| {
            (of_node(&drawing, "b", axis) - of_node(&drawing, "a", axis)).clamp(-1.0, 1.0) as i32
        };
        assert_eq!(["x", "y"].map(step), expected, "{flag}");
    }
}

#[test]
fn gaps_override_the_file() {
    let graph = "digraph { nodesep=2; ranksep=2; node [shape=box]; a -> {b c} }";
    let drawing = run("--to json --node-gap 6 --layer-gap 64", graph).json();
    assert_eq!(of_node(&drawing, "c", "x") - of_node(&drawing, "b", "x"), 54.0 + 6.0);
    assert_eq!(of_node(&drawing, "b", "y") - of_node(&drawing, "a", "y"), 36.0 + 64.0);
}

#[test]
fn orthogonal_edges_have_no_slant() {
    let drawing =
        run("--to json --edges orthogonal", "digraph { a -> {b c d} -> e; a -> e }").json();
    for edge in drawing["edges"].as_array().unwrap() {
        let points = edge["points"].as_array().unwrap();
        assert!(points.windows(2).all(|pair| pair[0][0] == pair[1][0] || pair[0][1] == pair[1][1]));
    }
}

#[test]
fn every_method_draws_a_cyclic_graph() {
    let acyclic = ["auto", "dfs", "berger-shor", "eades", "sifting", "exact"]
        .map(|m| format!("--acyclic {m}"));
    let layering =
        "auto longest-path uniform min-length min-longest-edge list coffman-graham balanced";
    for flag in layering.split(' ').map(|method| format!("--layering {method}")).chain(acyclic) {
        let drawing =
            run(&format!("--to json {flag}"), "digraph { a -> b -> a; b -> {c d} -> e }").json();
        let reversed =
            drawing["edges"].as_array().unwrap().iter().filter(|edge| edge["reversed"] == true);
        assert_eq!(reversed.count(), 1, "{flag}");
    }
}

#[test]
fn max_width_adds_layers() {
    let drawing = run("--to json --max-width 2", "digraph { a -> {b c d e f} }").json();
    assert_eq!(
        ["b", "c", "d", "e", "f"].map(|name| of_node(&drawing, name, "layer")),
        [1.0, 2.0, 3.0, 1.0, 2.0]
    );
}

#[test]
fn keep_order_keeps_siblings_as_written() {
    let drawing =
        run("--to json --keep-order", "digraph { r -> {a b c}; {a c} -> x; b -> y }").json();
    assert_eq!(["a", "b", "c"].map(|name| of_node(&drawing, name, "order")), [0.0, 1.0, 2.0]);
}

#[test]
fn previous_keeps_old_nodes_in_order() {
    let scratch = Scratch::new();
    scratch.run("-o old.json", "digraph { r -> {a b c} }").text();
    let drawing = scratch.run("--to json --previous old.json", "r c\nr b\nr a\nb new\n").json();
    assert_eq!(["a", "b", "c"].map(|name| of_node(&drawing, name, "order")), [0.0, 1.0, 2.0]);
    assert!(
        scratch.run("--previous old.json", "x y\n").messages.contains("none of this graph's nodes")
    );
}

#[test]
fn condense_merges_cycles_and_reduce_drops_shortcuts() {
    let graph = "digraph { s -> a -> b -> a; a -> t; b -> t; s -> t; s -> a; {rank=same; a; s} }";
    let drawn = |flags| edges(&run(&format!("--to json {flags}"), graph).json());
    assert_eq!(drawn("--condense"), "s>a, b a, b>t s>t");
    assert_eq!(drawn("--reduce"), "s>a a>b b>a a>t b>t");
    assert_eq!(drawn("--condense --reduce"), "s>a, b a, b>t");
}

#[test]
fn the_thread_count_changes_no_byte() {
    let graph: String =
        (1..900_u32).map(|n| format!("{} {}\n", n * n % 499, n * 7 % 601)).collect();
    let [one, two] =
        [1, 2].map(|count| run(&format!("--from edges --to json --threads {count}"), &graph));
    assert!(one.text() == two.text());
}

#[test]
fn edge_gap_parts_the_edges_that_pass_a_layer() {
    let graph = "digraph { a -> b -> c; a -> c; a -> c; a -> c }";
    let width = |gap: u32| {
        run(&format!("--to json --edges orthogonal --edge-gap {gap}"), graph).json()["bounds"]["width"].as_f64().unwrap()
    };
    assert!(width(40) >= width(10) + 2.0 * 30.0, "{} and {}", width(40), width(10));
    run("--edge-gap=-1", graph).assert_fails(2, &["--edge-gap"]);
}

#[test]
fn labels_lie_on_their_edges_for_mermaid_and_beside_them_for_dot() {
    let (mermaid, dot) = ("flowchart TD\n a -->|yes| b", "digraph { a -> b [label=yes] }");
    for (flag, text, is_on) in [
        ("", mermaid, true),
        ("", dot, false),
        ("--edge-labels beside", mermaid, false),
        ("--edge-labels on", dot, true),
    ] {
        let drawing = run(&format!("--to json {flag}"), text).json();
        let x = drawing["edges"][0]["label"]["x"].as_f64().unwrap();
        assert_eq!(x == of_node(&drawing, "a", "x"), is_on, "{flag} {text}");
    }
}

#[test]
fn an_aspect_comes_from_the_flag_the_ratio_or_json() {
    let path = (0..60).map(|node| node.to_string()).collect::<Vec<_>>().join(" -> ");
    let shape = |flag: &str, input: &str| {
        let bounds = &run(&format!("--to json {flag}"), input).json()["bounds"];
        bounds["width"].as_f64().unwrap() / bounds["height"].as_f64().unwrap()
    };
    let (plain, tall) = (format!("digraph {{ {path} }}"), format!("digraph {{ ratio=2; {path} }}"));
    assert!(shape("", &plain) < 0.02);
    assert!((0.35..0.7).contains(&shape("", &tall)));
    assert!((1.4..2.4).contains(&shape("--aspect 16:9", &tall)));
    assert_eq!(shape("", run("--to json", &tall).text()), shape("", &tall));
    for absurd in ["0:1", "1:0", "-1", "16x9", "1:1000", "nan"] {
        run(&format!("--aspect {absurd}"), &plain).assert_fails(2, &["16:9"]);
    }
}

#[test]
fn edges_merge_by_flag_or_concentrate_if_they_look_alike() {
    let starts = |flag: &str, attributes: &str| {
        let text = format!(
            "digraph {{ {attributes}; hub -> 1 -> 2 -> 3 -> 4 -> 5 -> 6 -> 7
            hub -> {{ 4 5 6 }}; hub -> 7 [color=red] }}"
        );
        let drawing = run(&format!("--to json {flag}"), text).json();
        let long = drawing["edges"].as_array().unwrap()[7..].iter();
        long.map(|edge| edge["points"][0].to_string())
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    let plain = starts("", "concentrate=false");
    assert_eq!([plain, starts("--merge-edges", "a=b"), starts("", "concentrate=true")], [4, 2, 2]);
}

#[test]
fn rankdir_on_a_cluster_needs_its_flag_and_survives_json() {
    let graph = "digraph { subgraph cluster { rankdir=LR; a -> b } x -> b }";
    let is_row = |flag: &str, input: &str| {
        let drawing = run(&format!("--to json {flag}"), input).json();
        of_node(&drawing, "a", "y") == of_node(&drawing, "b", "y")
    };
    assert!(!is_row("", graph) && is_row("--cluster-rankdir", graph));
    assert!(is_row("", run("--to json --cluster-rankdir", graph).text()));
}
