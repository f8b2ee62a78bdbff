use dag_io::{ReadErrorKind, RowKind};

use crate::{diagram, plain, read_with, refusal, shown, structure, warned};

#[test]
fn every_notation_gives_the_same_fork() {
    for text in [
        "a->b\na->c\nb->c",
        "a -> b, c\nb --> c # why",
        "a → {b c}; b => c",
        "- a -> [b, c]\n* c <- b",
        "a: b c\nb: c",
        "a: b, c\nb: [c]\nc: []",
        "a: b \\\n   c\nb:: c\n.PHONY: a",
        "a:\n  - b\n  - c\nb:\n  - c",
        "(\"a\", 'b'),\n(a, c)\n(b, c, 2)",
        "[('a', 'b'), ('a', 'c'),\n ('b', 'c')]",
        "a b c\nb c\nc",
        "| from | to |\n|---|---|\n| a | b |\n| `a` | c |\n| **b** | [c](c.md) |",
        "| from | to |\n|---|---|\n\n| a | b |\n  \n\n| a | c |\n| b | c |\n\nx | y, in prose",
        "\x1b[1;32ma -> b, c\x1b[0m\nb -> \x1b[01;31m\x1b[Kc\x1b[m\x1b[K",
        "\x1b[33ma\x1b[m b\na c\nb c",
        " src | dst\n-----+-----\n a | b\n a | c\n b | c\n(3 rows)",
        ", from , to ,\n,---,:-:,\n, a , b ,\n, a , c ,\n, b , c ,",
        "App  Lib\n---  ---\na    b\na    c\nb    c",
        "=== ===\napp lib\n=== ===\na   b\na   c\nb   c\n=== ===",
        "--  --\na   b\na   c\nb   c\n--  --",
        "from to\n───────\na b\n-----\na c\nb c",
        "task,depends on\na,\"b, c\"\nb,c\nc,",
        "job;needs\na;b c\nb;c\nc;-",
        "id,children\na,\"['b', 'c']\"\nb,[c]\nc,[]",
    ] {
        assert_eq!(structure(&diagram(text)), "a b c | a>b a>c b>c", "{text}");
    }
}

#[test]
fn a_table_after_a_blank_line_is_another_one() {
    let table = |row| format!("| from | to |\n|---|---|\n{row}\n\n");
    let (first, warning) = warned(&(table("| a | b |") + &table("| c | d |")));
    assert_eq!(structure(&first), "a b | a>b");
    assert!(warning.contains("--skip-lines 4"), "{warning}");
}

#[test]
fn operators_are_no_rule() {
    assert_eq!(structure(&diagram("== +\n+ x")), "== + x | ==>+ +>x");
}

#[test]
fn a_fault_in_a_coloured_list_is_shown_without_the_codes() {
    assert_eq!(refusal("\x1b[32ma\x1b[0m b\nb \"c"), refusal("a b\nb \"c"));
}

#[test]
fn typed_names_keep_their_words_and_punctuation() {
    for (text, names) in [
        ("get up -> go out -> come back", &["get up", "go out", "come back"][..]),
        ("start -> step 1\nstep 1 -> step 2", &["start", "step 1", "step 2"]),
        ("f(a, b) -> \"x -> y\" -> Ann's job", &["f(a, b)", "x -> y", "Ann's job"]),
        ("get up: go out\ngo out: rest", &["get up", "go out", "rest"]),
        ("p->next\tq\nq->last\tq", &["p->next", "q", "q->last"]),
        ("std::vec std::alloc", &["std::vec", "std::alloc"]),
        ("from,to\np->next,\"Bend, OR\"", &["p->next", "Bend, OR"]),
        ("((0, 0), (0, 1))", &["(0, 0)", "(0, 1)"]),
        ("a null\nb a", &["a", "null", "b"]),
    ] {
        assert_eq!(shown(&diagram(text)), names, "{text}");
    }
}

#[test]
fn arrows_have_heads_labels_and_weights() {
    let graph = diagram("a <-> b\nb -- c: if so");
    let heads = |index: usize| {
        let look = &graph.edges[index].look;
        (look.source_arrow.parts.len(), look.target_arrow.parts.len())
    };
    assert_eq!((heads(0), heads(1), &graph.edges[1].label), ((1, 1), (0, 0), &plain("if so")));
    for text in ["a -> b 3", "a b {'kind': 'x y', 'weight': 3}\nb c {'kind': 'z', 'n': 1}\nc d {}"]
    {
        assert_eq!(diagram(text).edges[0].weight, 3);
    }
}

#[test]
fn a_history_loses_no_parent() {
    // The oldest parent has no row, and looks like a number.
    let text = "c0ffee1 abcdef2 1234e56\nabcdef2 1234e56";
    assert_eq!(diagram(text).edges.len(), 3);
    for (kind, text, expected) in [
        (RowKind::Adjacency, "1 2 3\n2 3 4\n3 4", "1 2 3 4 | 1>2 1>3 2>3 2>4 3>4"),
        (RowKind::Pairs, "a b c\nd e e", "a b c d e | a>b c>d"),
        (RowKind::Edges, "from,to\na,-\nb,\"a, b\"", "a - b a, b | a>- b>a, b"),
        (RowKind::Edges, "a b\n-- ==\n-- --\nb a", "a b -- == | a>b -->== -->-- b>a"),
    ] {
        let parsed = read_with(text, |o| o.rows = Some(kind)).unwrap();
        assert_eq!((structure(&parsed.diagram).as_str(), parsed.warnings.len()), (expected, 0));
    }
    let odd = read_with("a b c", |o| o.rows = Some(RowKind::Pairs)).unwrap_err();
    assert!(odd.to_string().contains("no partner"));
}

#[test]
fn a_column_can_name_the_nodes() {
    let graph = diagram("id,name,manager\n7,Ines,\n8,Jon,7\n9,Kim,7");
    assert_eq!(
        (structure(&graph).as_str(), shown(&graph).join(" ").as_str()),
        ("7 8 9 | 7>8 7>9", "Ines Jon Kim")
    );
    let chosen = read_with("nr,who,over\n7,Ines,\n8,Jon,7", |o| {
        (o.columns, o.names) = (Some(["over".into(), "nr".into()]), Some("who".into()));
    });
    assert_eq!(shown(&chosen.unwrap().diagram), ["Ines", "Jon"]);
    assert_eq!(shown(&diagram(include_str!("samples/tasks.md"))), ["dig", "pour", "frame"]);
}

#[test]
fn a_doubtful_cell_gets_a_warning() {
    for (text, expected, warning) in [
        ("from,to\n4,5.0\n5,6.0\n6,", "4 5 6 | 4>5 5>6", "whole numbers"),
        ("from,to\n4,4.0\n5,5", "4 4.0 5 | 4>4.0 5>5", "two nodes"),
        ("from,to\na,\"b, c\"\nb,c", "a b c | a>b a>c b>c", "are split"),
        ("from,to\na,\"b, z\"\nb,a", "a b, z b | a>b, z b>a", "lists others"),
        ("from,to\na,N/A\nb,a", "a b | b>a", "empty cell"),
        ("4\t5\t-1\n5\t6\t1", "4 5 6 | 4>5 5>6", "negative weights"),
        ("4 5 6\n5 6 7\n6 7", "4 5 6 7 | 4>5 5>6 6>7", "--rows adjacency"),
        ("a:b\nb:c", "a:b b:c |", "--delimiter"),
        ("id,name,boss\n7,Ines,\n8,Jon,9", "7 9 8 | 9>8", "gives `9` a name"),
        ("from,to\na,nan", "a nan | a>nan", "drawn as a node"),
        ("task,needs\na,none", "a |", "empty cell"),
        ("a b: c", "a b c | a>c b>c", "several names"),
        ("a->b\nc->d\ne f", "a b c d e f | a>b c>d", "no arrow"),
    ] {
        let (graph, warnings) = warned(text);
        assert_eq!(structure(&graph), expected);
        assert!(warnings.contains(warning), "{text}: {warnings}");
    }
}

#[test]
fn advice_names_no_flag_that_would_lose_a_node() {
    for (text, advice, has_columns) in [
        ("a b c\nb c", "--rows adjacency", false),
        ("a b b c", "--rows pairs", false),
        ("a likes b\nb likes c", "--columns 1,3", true),
        ("a,b,red\nb,c,blue", "--columns 1,2", true),
        ("(0, 0) (0, 1)", "double quotes", false),
        ("(1;2)\n(2;3)", "write each edge", false),
        ("a -> b [color=red]", "digraph", false),
        ("CC = cc\na: b\nb: c", "write the names out", false),
    ] {
        let message = refusal(text);
        assert!(
            message.contains(advice) && message.contains("--columns") == has_columns,
            "{message}"
        );
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    let matrix = "%%MatrixMarket matrix coordinate pattern general\n% note\n4 4 2\n1 2\n2 4";
    for (text, name) in [
        ("Creator \"x\"\ngraph\n[\n  node [ id 0 ]\n]", "GML"),
        ("graph [ node [ id 0 ] ]", "GML"),
        ("*Vertices 2\n*Arcs\n1 2", "Pajek"),
        ("<?xml version=\"1.0\"?>\n<gexf><graph/></gexf>", "GEXF"),
        ("c roads\np sp 2 1\na 1 2 9", "DIMACS"),
        (matrix, "Matrix Market"),
    ] {
        let error = read_with(text, |_| {}).unwrap_err();
        assert!(
            matches!(error.kind(), ReadErrorKind::Unsupported(cause) if cause.contains(name)),
            "{error}"
        );
    }
    assert!(refusal(matrix).contains("--skip-lines 3"));
    assert_eq!(
        structure(&read_with(matrix, |o| o.skip_lines = 3).unwrap().diagram),
        "1 2 4 | 1>2 2>4"
    );
}
