//! What must hold of each output that follows dot's conventions.

use std::error::Error;
use std::io;

use dag_io::diagram::{Diagram, Paper};
use dag_io::{Limit, Parsed, ReadOptions, graphviz};
use dag_layout::Layout;
use dag_render::PngOptions;

pub(super) fn draw(case: &[u8]) -> Result<Vec<Parsed>, String> {
    let mut options = ReadOptions::default();
    options.limits = options.limits.with(Limit::Edges, 2_000);
    let graphs = graphviz::read(case, &options, &Default::default());
    let (graphs, papers): (Vec<_>, Vec<_>) =
        graphs.map_err(|error| error.kind().to_string())?.into_iter().unzip();
    for (Parsed { diagram, .. }, paper) in graphs.iter().zip(&papers) {
        let input = dag_render::measure(diagram).map_err(|error| error.to_string())?;
        let layout =
            dag_layout::layout(&input, &diagram.options).map_err(|error| error.to_string())?;
        write(diagram, &layout, paper).expect("each format is written, and is well-formed");
    }
    Ok(graphs)
}

fn write(diagram: &Diagram, layout: &Layout, paper: &Paper) -> Result<(), Box<dyn Error>> {
    let mut png = PngOptions::default();
    (png.paper, png.max_pixels, png.system_fonts) = (*paper, 100_000, false);
    dag_render::write_png(io::sink(), diagram, layout, &png)?;
    dag_render::write_pdf(io::sink(), diagram, layout, paper)?;

    let [mut svg, mut map, mut dot, mut plain] = [const { Vec::new() }; 4];
    dag_render::write_graphviz_svg(&mut svg, diagram, layout, paper)?;
    dag_render::write_image_map(&mut map, diagram, layout, &png)?;
    for markup in [svg, map] {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        roxmltree::Document::parse_with_options(str::from_utf8(&markup)?, options)?;
    }
    graphviz::write_dot(&mut dot, diagram, layout)?;
    let again = dag_io::read(&dot[..], &Default::default())?.diagram;
    assert!(again.edges.len() == diagram.edges.len(), "DOT does not give the edges back");
    dag_io::write_plain(&mut plain, diagram, layout)?;
    let lines = str::from_utf8(&plain)?.lines().count();
    assert!(lines <= diagram.nodes.len() + diagram.edges.len() + 2, "text has broken a line");
    Ok(())
}
