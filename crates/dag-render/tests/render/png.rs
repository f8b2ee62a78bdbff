use dag_render::diagram::{Color, Diagram, Fill, Node, Shape};
use dag_render::{Error, PngOptions, PngReport};
use resvg::tiny_skia::Pixmap;

use crate::{lay_out, lone, svg_of, texts};

fn raster(
    diagram: &Diagram,
    change: impl FnOnce(&mut PngOptions),
) -> Result<(Pixmap, PngReport), Error> {
    let (mut png, mut options) = (Vec::new(), PngOptions::default());
    options.system_fonts = false;
    change(&mut options);
    let report = dag_render::write_png(&mut png, diagram, &lay_out(diagram), &options)?;
    Ok((Pixmap::decode_png(&png).unwrap(), report))
}

#[test]
fn text_is_painted_as_wide_as_it_was_measured() {
    for family in ["Helvetica", "Times-BoldItalic", "Courier", "No Such Font"] {
        let diagram = lone(Node::new("Hamburgefonts"), |look| {
            (look.shape, look.font.family) = (Shape::Text, Some(family.into()));
        });
        let (pixmap, report) = raster(&diagram, |_| ()).unwrap();
        let is_inked =
            |x: &u32| (0..report.height).any(|y| pixmap.pixel(*x, y).unwrap().red() < 128);
        let inked: Vec<_> = (0..report.width).filter(is_inked).collect();
        let width = f64::from(inked[inked.len() - 1] - inked[0]) / 2.0;
        let measured = texts(&svg_of(&diagram))[0].1.size.width;
        assert!((width - measured).abs() < 3.0, "{family}: {width} for {measured}");
    }
}

#[test]
fn a_large_picture_is_scaled_down_and_painted_whole() {
    let red = Color::rgb(255, 0, 0);
    let fill = Fill::Linear { from: red, to: red, angle: 0.0, split: None };
    let mut diagram = lone(Node::new(""), |look| look.fill = Some(fill));
    diagram.nodes = vec![diagram.nodes[0].clone(); 1500];
    let (pixmap, report) = raster(&diagram, |options| options.max_pixels = 250_000).unwrap();
    assert!((245_000..=250_000).contains(&(pixmap.width() * pixmap.height())));
    assert!(report.note().unwrap().contains("scaled down"));

    let layout = lay_out(&diagram);
    let bounds = layout.bounds();
    let scale = |pixels: u32, length: f64| f64::from(pixels) / (length + 10.0);
    for node in layout.nodes() {
        let x = (node.center().x - bounds.left() + 5.0) * scale(report.width, bounds.size.width);
        let y = (node.center().y - bounds.top() + 5.0) * scale(report.height, bounds.size.height);
        assert_eq!(pixmap.pixel(x as u32, y as u32).unwrap().green(), 0, "{}", node.id());
    }
}

#[test]
fn characters_that_the_fonts_lack_are_reported() {
    let (_, report) = raster(&lone(Node::new("Größe 日"), |_| ()), |_| ()).unwrap();
    assert_eq!(report.foreign_characters, ['日']);
}

#[test]
fn the_empty_diagram_has_a_picture_but_a_scale_of_zero_has_none() {
    assert_eq!(raster(&Diagram::default(), |_| ()).unwrap().1.width, 20);
    assert!(matches!(raster(&Diagram::default(), |it| it.scale = 0.0), Err(Error::Raster(_))));
}

#[test]
fn glyphs_lie_where_a_whole_svg_renderer_puts_them() {
    // A combining mark of no width sends the text through resvg.
    let pixels = |text| raster(&lone(Node::new(text), |_| ()), |_| ()).unwrap().0;
    let (fast, plain) = (pixels("Wavy text, é"), pixels("Wavy text, e\u{301}"));
    let differences = fast.data().iter().zip(plain.data()).map(|(a, b)| a.abs_diff(*b));
    assert!(fast.width() == plain.width() && differences.max() < Some(80));
}
