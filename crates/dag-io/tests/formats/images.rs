use std::fs;

use dag_io::diagram::{Image, Label, Stretch};
use dag_io::{Limit, Parsed, ReadError};
use dag_layout::Size;
use tempfile::TempDir;

use crate::{read_with, to_json};

/// The headers of files that are 40 by 20 pixels.
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x28\0\0\0\x14\x08\x02\0\0\0";
const GIF: &[u8] = b"GIF89a\x28\0\x14\0\0\0\0;";
const JPEG: &[u8] = b"\xff\xd8\xff\xc0\0\x0b\x08\0\x14\0\x28\x01\x01\x11\0";
const SVG: &[u8] = include_bytes!("samples/icon.svg");

/// A folder `icons` that may be read, with a file `secret.png` beside it.
struct Site(TempDir);

impl Site {
    fn new() -> Self {
        let site = Self(TempDir::new().unwrap());
        fs::create_dir(site.0.path().join("icons")).unwrap();
        site.write("secret.png", PNG);
        site
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, text: &str, limit: Option<(Limit, usize)>) -> Result<Parsed, ReadError> {
        read_with(text, |options| {
            options.file_name = Some(self.0.path().join("graph"));
            options.image_folders.push(self.0.path().join("icons"));
            options.limits =
                limit.map_or(options.limits, |(it, most)| options.limits.with(it, most));
        })
    }

    /// The image of this name, and the warnings.
    fn image(&self, name: &str) -> (Image, String) {
        let parsed = self.read(&format!("digraph {{ a [image={name:?}] }}"), None).unwrap();
        let warnings = parsed.warnings.iter().map(ToString::to_string).collect();
        (*parsed.diagram.nodes[0].look.image.clone().unwrap(), warnings)
    }
}

#[test]
fn each_format_is_read_with_its_size() {
    let site = Site::new();
    for bytes in [PNG, GIF, JPEG, SVG] {
        site.write("icons/it", bytes);
        for name in ["it", "icons/it", "../icons/it"] {
            let (image, warnings) = site.image(name);
            assert_eq!(
                (image.size, image.content.is_some(), &*warnings),
                (Some(Size::new(30.0, 15.0)), true, "")
            );
        }
    }
}

#[test]
fn a_cell_holds_an_image_and_json_keeps_its_name_and_size() {
    let site = Site::new();
    site.write("icons/it.png", PNG);
    let text = r#"digraph { a [label=<<table><tr><td><IMG SRC="it.png" SCALE="true"/></td></tr></table>>] }"#;
    let graph = site.read(text, None).unwrap().diagram;
    let in_cell = |graph: &dag_io::Diagram| match graph.nodes[0].label.as_deref() {
        Some(Label::Table(table)) => table.rows[0].cells[0].label.clone(),
        other => panic!("{other:?}"),
    };
    assert!(
        matches!(in_cell(&graph), Label::Image(it) if it.stretch == Stretch::Uniform && it.content.is_some())
    );
    assert_eq!(site.read(&to_json(&graph), None).unwrap().diagram, graph);

    let without = read_with(&to_json(&graph), |_| {}).unwrap();
    assert!(
        matches!(in_cell(&without.diagram), Label::Image(it) if it.size.is_some() && it.content.is_none())
    );
    assert!(without.warnings[0].to_string().contains("--images"));
}

#[test]
fn no_name_leads_out_of_the_folders() {
    let site = Site::new();
    let secret = site.0.path().join("secret.png");
    #[cfg(unix)]
    for (target, link) in [(&*secret, "icons/link.png"), (site.0.path(), "icons/up")] {
        std::os::unix::fs::symlink(target, site.0.path().join(link)).unwrap();
    }
    let absolute = secret.to_str().unwrap();
    for name in
        ["secret.png", "../secret.png", absolute, "link.png", "up/secret.png", "icons", "gone.png"]
    {
        let (image, warnings) = site.image(name);
        assert!(
            image.content.is_none() && warnings.ends_with("no file within the folders of --images"),
            "{name}"
        );
    }
    assert!(site.image("https://example.invalid/a.png").1.ends_with("no URL is fetched"));
}

#[test]
fn an_svg_keeps_only_what_draws() {
    let site = Site::new();
    site.write("icons/it.svg", SVG);
    let clean = String::from_utf8(site.image("it.svg").0.content.unwrap().to_vec()).unwrap();
    for gone in ["outer", "run()", "script", "<set", "foreignObject"] {
        assert!(!clean.contains(gone), "{gone} in {clean}");
    }
    for kept in [
        "fill: url(#glow)",
        r##"<use xlink:href="#half" x="20">"##,
        "R&amp;D",
        r#"viewBox="0 0 40 20""#,
    ] {
        assert!(clean.contains(kept), "no {kept} in {clean}");
    }
}

#[test]
fn what_is_no_image_gets_an_outline_and_what_is_too_large_an_error() {
    let site = Site::new();
    for (bytes, reason) in [
        (&b"some notes"[..], "not PNG"),
        (b"<html/>", "not PNG"),
        (b"<svg/>", "neither a size"),
        (b"<!DOCTYPE svg [<!ENTITY a \"b\">]><svg/>", "entities"),
    ] {
        site.write("icons/it", bytes);
        let (image, warnings) = site.image("it");
        assert!(image.content.is_none() && warnings.contains(reason), "{warnings}");
    }
    site.write("icons/it", PNG);
    for (limit, most) in [(Limit::ImageSize, PNG.len()), (Limit::ImagePixels, 800)] {
        assert!(site.read("digraph { a [image=it] }", Some((limit, most))).is_ok());
        let error = site.read("digraph { a [image=it] }", Some((limit, most - 1))).unwrap_err();
        assert!(error.advice().unwrap().contains(&format!("--limit {limit}=N")), "{error:#}");
    }
}
