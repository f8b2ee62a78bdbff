//! `--focus`.

use crate::scratch::{edges, run};

const CHAIN: &str = "a b\nb c\nc d\nd e\nb d\nx y";

#[test]
fn steps_count_from_each_node_in_focus() {
    for (flags, expected) in [
        ("--focus c", "b>c c>d b>d"),
        ("--focus c --up 2", "a>b b>c"),
        ("--focus c --down all", "c>d d>e"),
        ("--focus c --up 0 --down 0", ""),
        ("--focus a --focus x", "a>b x>y"),
        ("--focus e --up 2 --reduce", "b>c c>d d>e"),
    ] {
        assert_eq!(edges(&run(&format!("--to json {flags}"), CHAIN).json()), expected, "{flags}");
    }
    run("--up 1", CHAIN).assert_fails(2, &["--focus"]);
}

#[test]
fn clusters_and_constraints_shrink_with_the_graph() {
    let text = r#"digraph { compound=true; subgraph cluster_far { x -> y; {rank=min; x} } {rank=same; y; z}
        subgraph cluster_all { subgraph cluster_near { b [label="Main"]; c } } a -> b [lhead=cluster_near]; {rank=same; b; c} }"#;
    let drawing = run("--to json --focus Main", text).json();
    let clusters = drawing["clusters"].as_array().unwrap().iter().map(|cluster| &cluster["id"]);
    assert!(clusters.eq(["cluster_all", "cluster_near"]));
    assert_eq!(
        (edges(&drawing).as_str(), &drawing["edges"][0]["target_cluster"]),
        ("a>b", &"cluster_near".into())
    );
}

#[test]
fn an_unknown_name_gets_suggestions() {
    let text = "parser lexer\nlexer unicode-tables@2.1";
    run("--focus Parsre", text).assert_fails(1, &["`Parsre`", "did you mean `parser`?"]);
    run("--focus unicode", text).assert_fails(1, &["did you mean `unicode-tables@2.1`?"]);
    run("--focus qqq", text).assert_fails(1, &["or anything like it"]);
}
