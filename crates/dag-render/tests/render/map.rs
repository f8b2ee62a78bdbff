use dag_layout::Size;
use dag_render::PngOptions;
use dag_render::diagram::Diagram;
use resvg::tiny_skia::Pixmap;

use crate::{attributes, lay_out, linked};

fn map_of(diagram: &Diagram, options: &PngOptions) -> String {
    let mut map = Vec::new();
    dag_render::write_image_map(&mut map, diagram, &lay_out(diagram), options).unwrap();
    String::from_utf8(map).unwrap()
}

#[test]
fn areas_have_a_line_each_with_nodes_before_clusters_and_text_stays_text() {
    let map = map_of(&linked(), &PngOptions::default());
    assert_eq!(map.lines().count(), 5);
    assert_eq!(attributes(&map, "map", "name"), ["<\"G\">"]);
    assert_eq!(attributes(&map, "area", "id"), ["node2", "node1", "clust1"]);
    assert_eq!(attributes(&map, "area", "href"), ["a.html?x=1&y=\"é\"", "c.html"]);
    assert_eq!(attributes(&map, "area", "title"), ["one\n</map>", "a&<b>", "cluster_c"]);
}

#[test]
fn an_area_is_where_the_png_has_its_node() {
    let changes: [fn(&mut PngOptions, &mut Diagram); 6] = [
        |_, _| {},
        |png, _| png.paper.dpi = Some(96.0),
        |png, _| png.paper.landscape = true,
        |png, _| png.paper.aspect = Some(3.0),
        |png, _| png.max_side = 150,
        |_, diagram| diagram.canvas.max_size = Some(Size::new(90.0, 90.0)),
    ];
    for (case, change) in changes.into_iter().enumerate() {
        let (mut options, mut diagram, mut png) = (PngOptions::default(), linked(), Vec::new());
        change(&mut options, &mut diagram);
        dag_render::write_png(&mut png, &diagram, &lay_out(&diagram), &options).unwrap();
        let pixmap = Pixmap::decode_png(&png).unwrap();
        let red = (0..).zip(pixmap.pixels()).filter(|(_, it)| it.red() > 200 && it.green() < 50);
        let (xs, ys): (Vec<_>, Vec<_>) =
            red.map(|(at, _)| (at % pixmap.width(), at / pixmap.width())).unzip();
        let painted = [xs.iter().min(), ys.iter().min(), xs.iter().max(), ys.iter().max()];

        let area = &attributes(&map_of(&diagram, &options), "area", "coords")[1];
        let mut sides = area.split(',').zip(painted);
        assert!(
            sides.all(|(a, b)| b.unwrap().abs_diff(a.parse().unwrap()) <= 3),
            "{case}: {area}, {painted:?}"
        );
    }
}
