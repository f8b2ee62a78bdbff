use dag_layout::graph::internal::Rng;
use dag_layout::{Outline, Point, Size};
use dag_render::diagram::{Align, Label, Line, Node, NodeLook, Shape, Symbol};

use crate::{elements, lay_out, lone, paint, size_of, svg_of, texts};

#[test]
fn a_fixed_size_is_exact_whatever_the_label() {
    for label in ["", "a", "a label far too long\nfor\nthis\nbox"] {
        let diagram = lone(Node::new("n").with_label(label), |look| {
            (look.shape, look.fixed_size) = (Shape::Box, true);
            look.min_size = Some(Size::new(54.0, 36.0));
        });
        assert_eq!(size_of(&diagram), Size::new(54.0, 36.0));
        assert_eq!(texts(&svg_of(&diagram)).len(), label.lines().count());
    }
}

#[test]
fn shapes_have_their_usual_least_sizes() {
    let size = |shape| size_of(&lone(Node::new("a"), |look| look.shape = shape));
    assert_eq!(size(Shape::Ellipse), Size::new(54.0, 36.0));
    assert_eq!(size(Shape::Circle), Size::new(36.0, 36.0));
    assert_eq!(size(Shape::DoubleCircle), Size::new(44.0, 44.0));
    assert_eq!(size(Shape::Point), Size::new(4.0, 4.0));
    assert_eq!(size(Shape::Plain), Size::new(8.0, 17.0));
}

#[test]
fn each_periphery_is_drawn() {
    let diagram = lone(Node::new("a"), |look| look.shape = Shape::TripleOctagon);
    assert_eq!(elements(&svg_of(&diagram), "polygon", |_| ()).len(), 3);
}

#[test]
fn an_outline_of_the_callers_own_reaches_the_layout() {
    let kite = [(0.0, -0.5), (0.5, -0.2), (0.0, 0.5), (-0.5, -0.2)];
    let outline = Outline::polygon(kite.map(|(x, y)| Point::new(x, y)));
    let diagram = lone(Node::new("a"), |look| look.outline = Some(outline.clone()));
    assert_eq!(dag_render::measure(&diagram).unwrap().nodes()[0].outline(), &outline);
}

fn restyle(look: &mut NodeLook, rng: &mut Rng) {
    look.fixed_size = rng.below(4) == 0;
    look.regular = rng.below(4) == 0;
    look.rounded = rng.below(4) == 0;
    look.rotation = [0.0, 0.0, 90.0, 17.0][rng.below(4)];
    look.peripheries = [None, None, Some(0), Some(3)][rng.below(4)];
    look.min_size =
        [None, Some(Size::new(150.0, 30.0)), Some(Size::new(40.0, 120.0))][rng.below(3)];
    look.label_align = [Align::Start, Align::Center, Align::End][rng.below(3)];
    look.margin = [None, None, Some(Size::default())][rng.below(3)];
    look.font.size = 6.0 + rng.below(30) as f64;
}

fn font_sizes(svg: &str) -> impl Iterator<Item = f64> {
    let size = |tag: &str| tag.split_once("font-size=\"")?.1.split('"').next()?.parse().ok();
    svg.split("<text").skip(1).map(move |tag| size(tag).unwrap_or(14.0))
}

#[test]
fn text_stays_inside_every_outline() {
    let mut rng = Rng::new(1);
    let polygons = [(3, 0.0, 0.0), (4, 0.9, 0.0), (5, -0.4, 0.8), (12, 0.0, -2.0)]
        .map(|(sides, skew, distortion)| Shape::Polygon { sides, skew, distortion });
    let signs = [Shape::Point, Shape::Symbol(Symbol::Collate), Shape::Symbol(Symbol::Bolt)];
    for shape in Shape::named().chain(polygons).filter(|shape| !signs.contains(shape)) {
        for _ in 0..20 {
            let count = 1 + rng.below(4);
            let line = |_| {
                let align = [Align::Start, Align::Center, Align::End][rng.below(3)];
                Line::new(["i", "Wg", "語"][rng.below(3)].repeat(1 + rng.below(12)), align)
            };
            let label = Label::Lines((0..count).map(line).collect());
            let diagram = lone(Node::new("n").with_label(label), |look| {
                look.shape = shape;
                restyle(look, &mut rng);
            });
            let input = dag_render::measure(&diagram).unwrap();
            let (layout, outline) = (lay_out(&diagram), input.nodes()[0].outline());
            let node = layout.drawing().nodes[0];
            let lines = texts(&paint(&diagram, &layout));
            assert_eq!(lines.len(), count);
            // In a fixed size, text that has shrunk as far as it may reaches over the outline.
            let look = &diagram.nodes[0].look;
            let may_overflow =
                look.fixed_size && font_sizes(&paint(&diagram, &layout)).all(|size| size <= 8.0);
            for (text, rect) in lines.into_iter().filter(|_| !may_overflow) {
                for (x, y) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)] {
                    let corner = rect.point_toward(Point::new(x, y)) - node.center;
                    let exit = outline.exit(node.size, rect.center - node.center, corner);
                    assert!(exit >= Some(0.99), "{text} leaves {:?}", diagram.nodes[0].look);
                }
            }
        }
    }
}

#[test]
fn plain_text_takes_the_same_room_as_centred_lines() {
    let lines = ["one", "", "and three"].map(|text| Line::new(text, Align::Center));
    let [plain, general] = [Label::from("one\n\nand three"), Label::Lines(lines.into())]
        .map(|label| svg_of(&lone(Node::new("n").with_label(label), |_| ())));
    assert_eq!(plain, general);
}
