use std::collections::HashMap;

use dag_layout::Size;
use dag_render::diagram::{Color, Diagram, Fill, Image, Node, Paper};

use crate::{lay_out, linked, lone};

/// The file as text, and its streams unpacked.
fn pdf_of(diagram: &Diagram) -> (String, Vec<String>) {
    let mut pdf = Vec::new();
    dag_render::write_pdf(&mut pdf, diagram, &lay_out(diagram), &Paper::default()).unwrap();
    let starts = (7..pdf.len()).filter(|&at| pdf[..at].ends_with(b"\nstream\n"));
    let streams =
        starts.filter_map(|at| miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[at..]).ok());
    let text = |bytes: &[u8]| bytes.iter().map(|&byte| char::from(byte)).collect::<String>();
    (text(&pdf), streams.map(|stream| text(&stream)).collect())
}

/// The characters that the codes of the one font stand for, from 1 on.
fn characters(streams: &[String]) -> String {
    let table = streams.iter().find_map(|stream| stream.split_once("beginbfchar\n")).unwrap().1;
    let number = |field: &str| u32::from_str_radix(field.trim_matches(['<', '>']), 16).ok();
    let pair =
        |line: &str| line.split_once(' ').and_then(|(code, it)| number(code).zip(number(it)));
    let meanings: HashMap<_, _> = table.lines().map_while(pair).collect();
    (1..).map_while(|code| char::from_u32(*meanings.get(&code)?)).collect()
}

#[test]
fn the_page_fits_the_picture_and_has_only_harmless_links() {
    let (pdf, streams) = pdf_of(&linked());
    assert!(pdf.contains("/MediaBox [0 0 84 134]") && !pdf.contains("javascript"), "{pdf}");
    assert!(
        pdf.contains("(a.html?x=1&y=\"%C3%A9\")") && pdf.matches("/Subtype /Link").count() == 2
    );
    assert!(pdf.contains("+LiberationSans") && pdf.len() < 20_000, "the font is embedded in part");
    assert_eq!(characters(&streams), "a&<b>)");
    assert_eq!(pdf, pdf_of(&linked()).0);
}

#[test]
fn text_that_needs_shaping_is_drawn_and_can_be_selected_in_the_order_seen() {
    let (pdf, streams) = pdf_of(&lone(Node::new("x אב"), |_| ()));
    assert_eq!(characters(&streams), "x בא");
    assert!(pdf.contains("/Subtype /Form") && streams.iter().any(|it| it.contains("3 Tr")));
}

#[test]
fn a_page_too_long_for_viewers_has_larger_units() {
    let (pdf, _) =
        pdf_of(&lone(Node::new("a"), |look| look.min_size = Some(Size::new(29_990.0, 50.0))));
    assert!(pdf.contains("/MediaBox [0 0 10000 20]") && pdf.contains("/UserUnit 3"));
}

#[test]
fn a_gradient_has_a_mask_only_if_it_is_translucent() {
    for (to, masks) in [(Color::WHITE, 0), (Color::TRANSPARENT, 1)] {
        let fill = Fill::Radial { from: Color::BLACK, to };
        let (pdf, _) = pdf_of(&lone(Node::new("a"), |look| look.fill = Some(fill)));
        assert_eq!(
            ["/ShadingType 3", "/Luminosity"].map(|it| pdf.matches(it).count()),
            [1 + masks, masks]
        );
    }
}

#[test]
fn an_svg_image_stays_paths_where_it_can_and_is_stored_once() {
    for (style, images) in [("", 0), ("opacity='0.5'", 2)] {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><circle r='9' {style}/></svg>"
        );
        let mut image = Image::default();
        (image.size, image.content) = (Some(Size::new(9.0, 9.0)), Some(svg.as_bytes().into()));
        let mut diagram = lone(Node::new(""), |look| look.image = Some(image.into()));
        diagram.add_node(diagram.nodes[0].clone());
        let (pdf, _) = pdf_of(&diagram);
        assert_eq!(
            ["/Subtype /Form", "/Subtype /Image"].map(|it| pdf.matches(it).count()),
            [1, images]
        );
    }
}
