//! Errors, warnings and exit statuses.

use crate::scratch::{Scratch, run};

#[test]
fn bad_usage_ends_in_status_2() {
    for (arguments, phrase) in [
        ("--efort fast", "--effort"),
        ("--direction up", "tb, bt, lr, rl"),
        ("--node-gap -3", "number of points"),
        ("--layer-gap NaN", "number of points"),
        ("--threads 99999", "1024"),
        ("-o out.eps", "--to"),
        ("one.dot two.dot", "two.dot"),
    ] {
        run(arguments, "a b").assert_fails(2, &[phrase]);
    }
}

#[test]
fn a_syntax_error_shows_file_line_column_and_text() {
    let scratch = Scratch::new();
    scratch.write("bad.dot", "digraph {\n  a -> b\n  b -> ] c\n}");
    scratch
        .run("bad.dot", "")
        .assert_fails(1, &["error: bad.dot", "line 3, column 8", "b -> ] c", "^"]);
}

#[test]
fn a_method_that_cannot_apply_names_its_witness_and_another_method() {
    let phrases = ["\"top\"", "\"mid\"", "\"end\"", "--layering min-length"];
    run("--layering balanced", "digraph { top -> mid -> end; top -> end }")
        .assert_fails(1, &phrases);
}

#[test]
fn contradictory_dot_is_drawn_with_a_warning() {
    let run = run("--to text", "digraph { a -> b -> c; {rank=min; b} {rank=max; b} }");
    assert!(run.text().contains("node b "));
    assert!(
        run.messages.starts_with("warning: cannot have {\"b\"} on the last layer together with")
    );
}

#[test]
fn a_limit_names_the_flag_that_raises_it() {
    let graph = "digraph { a -> b [minlen=20000] }";
    run("", graph).assert_fails(1, &["\"a\" -> \"b\"", "--limit min-span="]);
    assert!(run("--to text --limit min-span=20000", graph).text().contains("layer 20000"));
    run("--limit picture-size=50", "digraph { a -> b }")
        .assert_fails(1, &["--limit picture-size="]);
    run("--limit nodes=1", "digraph { a -> b }").assert_fails(1, &["nodes"]);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let run = run("", "digraph { \"\u{1b}[2J\" -> b [minlen=20000] }");
    run.assert_fails(1, &["[2J"]);
    assert!(!run.messages.contains('\u{1b}'));
}
