//! `--theme` and `--images`.

use crate::scratch::{Scratch, run};

#[test]
fn lists_and_flowcharts_are_light_unless_told_otherwise() {
    for (text, usual) in
        [("a b", "light"), ("graph TD\na --> b", "light"), ("digraph { a -> b }", "plain")]
    {
        for theme in ["plain", "light", "dark"] {
            assert_eq!(
                run(&format!("--theme {theme}"), text).text() == run("", text).text(),
                theme == usual
            );
        }
    }
    assert!(
        run("--theme dark --to html", "a b").text().contains("#stage { background: #0e1218; }")
    );
}

const SQUARE: &str =
    r#"<svg width="40" height="40"><rect width="40" height="40" fill="orange"/></svg>"#;
const GRAPH: &str = r#"digraph { node [shape=none, label="", image="square.svg"]; a -> b }"#;

#[test]
fn an_image_is_embedded_once() {
    let scratch = Scratch::new();
    scratch.write("square.svg", SQUARE);
    for format in ["svg", "html"] {
        let drawn = scratch.run(&format!("--images . --to {format}"), GRAPH);
        let counts =
            ["data:image/svg+xml;base64,", "<use "].map(|part| drawn.text().matches(part).count());
        assert_eq!((counts, &*drawn.messages), ([1, 2], ""));
    }
    scratch.run("--images gone", GRAPH).assert_fails(1, &["--images is `gone`", "a folder"]);
}

#[cfg(feature = "png")]
#[test]
fn a_png_shows_its_images_and_can_be_one() {
    let scratch = Scratch::new();
    let draw = |color: &str| {
        scratch.write("square.svg", SQUARE.replace("orange", color));
        scratch.run("--images . -o inner.png", GRAPH).text();
        scratch.run("--images . --to png", "digraph { a [image=\"inner.png\"] }").bytes
    };
    assert_ne!(draw("orange"), draw("teal"));
}

#[test]
fn without_the_flag_an_image_is_an_outline() {
    let scratch = Scratch::new();
    scratch.write("square.svg", SQUARE);
    let drawn = scratch.run("", GRAPH);
    assert!(drawn.messages.contains("--images DIR") && !drawn.text().contains("<image"));
    assert_eq!(drawn.text().matches(r##"height="36" fill="none" stroke="#000000""##).count(), 2);
}

#[cfg(feature = "png")]
#[test]
fn an_svg_that_would_exhaust_the_rasteriser_is_an_error() {
    let scratch = Scratch::new();
    let draw = |tile: u32, scale: u32| {
        let pattern = format!(
            r#"<pattern id="p" width="{tile}" height="{tile}" patternUnits="userSpaceOnUse"><circle r="2"/></pattern>"#
        );
        let rect = format!(
            r#"<g transform="scale({scale})"><rect width="40" height="40" fill="url(#p)"/></g>"#
        );
        scratch
            .write("square.svg", format!(r#"<svg width="40" height="40">{pattern}{rect}</svg>"#));
        scratch.run("--images . --to png", GRAPH)
    };
    assert_eq!(draw(8, 1).status, Some(0));
    draw(10_000_000, 1).assert_fails(1, &["too large to paint"]);
    draw(8, 1_000_000).assert_fails(1, &["too large to paint"]);
}
