//! The files that dot's command line reads and writes.

#[cfg(unix)]
use crate::scratch::Run;
use crate::scratch::Scratch;

const TWO_GRAPHS: &str = "digraph { first } digraph { second }";

#[test]
fn formats_and_outputs_pair_up_in_order() {
    let scratch = Scratch::new();
    let run = scratch.run("-oa -Tsvg -T plain -o b -Tdot", "digraph { a }");
    assert!(run.text().starts_with("digraph") && scratch.read("a").contains("<svg"));
    assert!(scratch.read("b").starts_with("graph 1"));
    scratch.run("-Tsvgz -oc -od", "digraph { a }").text();
    assert!(std::fs::read(scratch.path("d")).unwrap().starts_with(&[0x1f, 0x8b]));
}

#[test]
fn automatic_names_follow_the_input_the_graph_and_the_renderer() {
    let scratch = Scratch::new();
    scratch.write("two.gv", TWO_GRAPHS);
    scratch.write("chart.mmd", "flowchart LR\n  third --> b");
    scratch.run("-Tplain two.gv -Tsvg:cairo -O chart.mmd", "").text();
    scratch.run("-Kdot -O", "digraph { fourth }").text();
    for (file, word) in [
        ("two.gv.plain", "first"),
        ("two.gv.2.plain", "second"),
        ("two.gv.2.cairo.svg", "second"),
        ("chart.mmd.cairo.svg", "third"),
        ("noname.gv.dot", "fourth"),
    ] {
        assert!(scratch.read(file).contains(word), "{file}");
    }
}

#[test]
fn several_graphs_follow_each_other_except_in_a_picture_file() {
    let scratch = Scratch::new();
    let run = scratch.run("-Tplain -oa -Tsvg -ob -Tsvg", TWO_GRAPHS);
    assert_eq!(run.text().matches("</svg>").count(), 2);
    assert_eq!(scratch.read("a").matches("stop").count(), 2);
    assert!(!scratch.read("b").contains("second") && run.messages.contains("-O gives each"));
}

#[test]
fn no_output_is_written_when_another_fails() {
    let scratch = Scratch::new();
    scratch.write("a", "old");
    let too_long = "x".repeat(300);
    for second in ["absent/b", ".", "new/", "/dev/full/b", &too_long] {
        let run = scratch.run(&format!("-Tsvg -oa -Tplain -o{second} -Tdot"), "digraph { a }");
        run.assert_fails(1, &["cannot write"]);
    }
    #[cfg(target_os = "linux")]
    scratch.run("-Tsvg -oa -Tplain -o/dev/full", "digraph { a }").assert_fails(1, &["/dev/full"]);
    scratch.run("-Tplain -oa", "digraph { a } digraph { b -> }").assert_fails(1, &[]);
    assert_eq!((scratch.read("a").as_str(), scratch.file_count()), ("old", 1));
}

#[test]
fn a_faulty_input_does_not_stop_the_others() {
    let scratch = Scratch::new();
    scratch.write("bad", "digraph {");
    scratch.write("good", "digraph { a }");
    scratch.run("-Tplain -O bad absent good", "").assert_fails(1, &["bad:", "absent"]);
    assert!(scratch.read("good.plain").contains("node a"));
    scratch.run("-Tplain -o both bad good", "").assert_fails(1, &["bad:"]);
    assert_eq!(scratch.file_count(), 3);
}

#[test]
fn limits_hold_for_all_graphs_of_a_file_together() {
    Scratch::new().run("-Tplain --limit nodes=1", TWO_GRAPHS).assert_fails(1, &["nodes"]);
}

#[cfg(unix)]
#[test]
fn only_dot_reads_images_unasked_and_gv_file_path_narrows_that() {
    let scratch = Scratch::new();
    for folder in ["icons", "other"] {
        std::fs::create_dir(scratch.path(folder)).unwrap();
    }
    scratch
        .write("icons/i.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#);
    let shows = |program, flags, name: &str, variables: &[(&str, &str)]| {
        let graph = format!("digraph {{ a [image=\"{name}\"] }}");
        let run = Run::of(scratch.linked(program, flags).envs(variables.iter().copied()), graph);
        assert_eq!(run.text().contains("base64"), run.messages.is_empty());
        run.messages.is_empty()
    };
    let whole = scratch.path("icons/i.svg").display().to_string();
    assert!(shows("dot", "-Tsvg", "icons/i.svg", &[]) && shows("dot", "-Tsvg", &whole, &[]));
    assert!(shows("dot", "-Tsvg -Gimagepath=icons", "i.svg", &[]));
    assert!(shows("dot", "-Tsvg", "/elsewhere/i.svg", &[("GV_FILE_PATH", "absent:icons")]));
    for variable in [("GV_FILE_PATH", "other"), ("GV_FILE_PATH", ""), ("SERVER_NAME", "web")] {
        assert!(!shows("dot", "-Tsvg -Gimagepath=icons", &whole, &[variable]), "{variable:?}");
    }
    assert!(!shows("dot", "-Tsvg", "../icons/i.svg", &[("GV_FILE_PATH", "other")]));
    assert!(!shows("dag-layout", "-Tsvg", &whole, &[("GV_FILE_PATH", "icons")]));
    assert!(shows("dag-layout", "-Tsvg --images icons", &whole, &[]));
}
