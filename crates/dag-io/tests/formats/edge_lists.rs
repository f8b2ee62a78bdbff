use dag_io::{ReadErrorKind, ReadOptions};

use crate::{SAMPLES, diagram, plain, read_with, refusal, structure, warned};

#[test]
fn all_spellings_of_a_list_give_the_same_graph() {
    for text in [
        "a b\nb c",
        "  a \t b  \n\n\nb c # why\n",
        "a\t\tb\nb\tc\n",
        "# FromNodeId\tToNodeId\n% more\na b {}\nb c {}",
        "a -> b\nb -> c",
        "a,b\nb,c",
        "a, \"b\" \n\"b\" ,c,\n,,\n",
        "a;b\nb;c",
        "a|b\nb|c",
        "sep=:\na:b\nb:c",
        ",a,b\n,b,c",
        "source target\na b\nb c",
        "\"FROM\",\"To\"\na,b\nb,c",
        "Target\tId\tSource\nb\t1\ta\nc\t2\tb",
        "src_id;dst_id\na;b\nsrc_id;dst_id\nb;c",
        "Source Node,Target Node\na,b\nb,c",
        "Build order, March\n,\nExported today,\nSource,Target\na,b\nb,c",
        "The order of the build\n\nsource target\na b\nb c",
    ] {
        assert_eq!(structure(&diagram(text)), "a b c | a>b b>c", "{text}");
    }
    assert_eq!(structure(&diagram("")), "|");
    assert_eq!(structure(&diagram("a b\nc d\ne")), "a b c d e | a>b c>d");
    assert_eq!(structure(&diagram("left,right\n1,2")), "1 2 | 1>2");
}

#[test]
fn names_keep_their_punctuation() {
    for (text, names) in [
        ("f(a,b) g\ng h\nh i", ["f(a,b)", "g"]),
        ("New York\tSan Jose, CA\nSan Jose, CA\tLA", ["New York", "San Jose, CA"]),
        ("\"a \"\"b\"\"\" c", ["a \"b\"", "c"]),
        ("\"two\nlines\",\"#1\"", ["two\nlines", "#1"]),
        ("graph theory\ntheory practice", ["graph", "theory"]),
    ] {
        let graph = diagram(text);
        assert_eq!([0, 1].map(|index| &*graph.nodes[index].name), names);
    }
}

#[test]
fn weights_and_labels_come_from_their_columns() {
    let graph = diagram(SAMPLES[5].0);
    assert!(graph.edges.iter().map(|edge| edge.weight).eq([2, 1, 3, 1]));
    assert_eq!(graph.edges[1].label, plain("on push"));
    assert_eq!(warned("a;b;2,6\nb;c;1,0").0.edges[0].weight, 3);
    assert!(refusal("a;b;1,000\nb;c;2").contains("decimals or thousands"));
    assert!(refusal("a b 1e99").contains("weight is `1e99`"));
    assert!(
        refusal("from,to,weight\na,b,heavy").starts_with("line 2, column 1: weight is `heavy`")
    );
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    type Settle = fn(&mut ReadOptions);
    let cases: [(&str, &str, Settle, &str); 9] = [
        ("Aufgabe,Folge\na,b", "--header", |o| o.header = Some(true), "a b | a>b"),
        ("wash,dry\na,b", "--header", |o| o.header = Some(false), "wash dry a b | wash>dry a>b"),
        ("task later\na b", "--header", |o| o.header = Some(true), "a b | a>b"),
        (
            "source target\ntarget a",
            "--header",
            |o| o.header = Some(false),
            "source target a | source>target target>a",
        ),
        ("start end", "--header", |o| o.header = Some(false), "start end | start>end"),
        ("a,b;c", "--delimiter", |o| o.delimiter = Some(';'), "a,b c | a,b>c"),
        ("a likes b", "--columns", |o| o.columns = Some(["1".into(), "3".into()]), "a b | a>b"),
        (
            "No,Who,Whom\n1,a,b",
            "--columns",
            |o| o.columns = Some(["whom".into(), "who".into()]),
            "b a | b>a",
        ),
        ("My graph\na,b\nb,a", "--skip-lines", |o| o.skip_lines = 1, "a b | a>b b>a"),
    ];
    for (text, flag, settle, expected) in cases {
        let error = read_with(text, |_| {}).expect_err(text);
        assert!(matches!(error.kind(), ReadErrorKind::Ambiguous(_)), "{error}");
        assert!(error.advice().unwrap().contains(flag), "{error:#}");
        let settled = read_with(text, settle).unwrap();
        assert_eq!((structure(&settled.diagram).as_str(), settled.warnings.len()), (expected, 0));
    }
}

#[test]
fn a_guess_is_never_silent() {
    for (text, expected, warning) in [
        ("child,parent\nb,a", "a b | a>b", "taken as a header"),
        ("socks shoes\na b", "socks shoes a b | socks>shoes a>b", "taken as an edge"),
        ("Overview\na b", "Overview a b | a>b", "could be a title"),
        ("#1 #2\na b", "a b | a>b", "skipped as a comment"),
    ] {
        let (graph, warnings) = warned(text);
        assert_eq!(structure(&graph), expected);
        assert!(warnings.contains(warning), "{warnings}");
    }
}

#[test]
fn broken_rows_are_refused() {
    assert!(
        refusal("a,b\nb,\"c\nc,d\n").starts_with("line 2, column 1: this row has a quoted field")
    );
    assert!(refusal("a b\n\"b c\n").starts_with("line 2, column 1: this row has a quoted field"));
    assert!(refusal("from,to\na,b\nSmith, J,c").contains("more fields than the header"));
    assert!(refusal("from,to,weight\na,b,2\nTotal,,2").contains("only one end"));
    assert!(refusal("edges from a to b\nx y\ny z").contains("--skip-lines"));
    let error =
        read_with("from,to\na,b", |o| o.columns = Some(["from".into(), "too".into()])).unwrap_err();
    assert!(
        error.to_string().ends_with("`too`, but must be a number from 1 or one of `from`, `to`")
    );
}
