//! What a DOT file means to dot beyond its diagram.

use dag_layout::diagram::{Annotation, Cell, Diagram, Label, Paper, Row, Table};
use dag_layout::{Options, Size};

use super::attributes::Key;
use super::item::Item;
use super::{diagram, parser, settings};
use crate::error::Quoted;
use crate::graphviz::Defaults;
use crate::read::finish;
use crate::reading::Reading;
use crate::text::plain_text;
use crate::{Format, Limit, Parsed, ReadError, ReadOptions};

/// Far beyond any printer's, in both directions.
const RESOLUTIONS: std::ops::RangeInclusive<f64> = 0.01..=100_000.0;

pub(crate) fn read_all(
    text: &str,
    options: &ReadOptions,
    defaults: &Defaults,
    reading: &mut Reading,
) -> Result<Vec<(Parsed, Paper)>, ReadError> {
    let (mut graphs, mut nodes, mut edges) = (Vec::new(), 0, 0);
    parser::parse(text, defaults, reading, &mut |mut document, reading| {
        // An empty graph takes memory too.
        (nodes, edges) = (nodes + document.nodes.len().max(1), edges + document.edges.len());
        reading.limits.check(Limit::Nodes, nodes)?;
        reading.limits.check(Limit::Edges, edges)?;

        let mut diagram = diagram(&mut document, options, reading)?;
        let attributes = document.store.resolve(document.root().attributes);
        let mut graph = Item::new(attributes, document.graph_names(), reading)?;
        refuse_other_engine(&graph)?;
        let paper = paper(&mut graph, &mut diagram)?;
        graph.reading.image_path = std::env::split_paths(graph.text(Key::ImagePath)).collect();
        label_links(&mut diagram);
        diagram.clusters.iter_mut().flat_map(|it| &mut it.label).for_each(deepen_placeholder);
        graphs.push((finish(diagram, Format::Dot, options, reading)?, paper));
        Ok(())
    })?;
    Ok(graphs)
}

fn refuse_other_engine(graph: &Item<'_>) -> Result<(), ReadError> {
    let Some(engine) = graph.attributes.get(Key::Layout).filter(|it| it.text != "dot") else {
        return Ok(());
    };
    let message = format!("the layout engine {} is not supported, only dot", Quoted(engine.text));
    Err(ReadError::unsupported(message).at(engine.offset).advise("-Glayout=dot draws it in layers"))
}

fn paper(graph: &mut Item<'_>, diagram: &mut Diagram) -> Result<Paper, ReadError> {
    let mut paper = Paper::default();
    // 0 asks for the usual one.
    paper.dpi = graph.number(Key::Dpi)?.or(graph.number(Key::Resolution)?).filter(|&dpi| dpi > 0.0);
    if let Some(dpi) = paper.dpi.filter(|dpi| !RESOLUTIONS.contains(dpi)) {
        let (least, most) = RESOLUTIONS.into_inner();
        return Err(ReadError::invalid("dpi", dpi, format!("from {least} to {most}")));
    }
    paper.landscape = match graph.number(Key::Rotate)? {
        Some(degrees) => degrees == 90.0,
        None => settings::is_oriented_landscape(graph) || graph.flag(Key::Landscape) == Some(true),
    };
    paper.enlarges = graph.text(Key::Size).trim_end().ends_with('!');
    match (graph.text(Key::Ratio), diagram.canvas.max_size) {
        ("fill", Some(size)) => {
            let aspect = Some(size.width / size.height).filter(|it| Options::ASPECTS.contains(it));
            (diagram.options.aspect, paper.enlarges) = (aspect, true);
        }
        ("expand", Some(_)) => paper.enlarges = true,
        _ => {}
    }
    paper.aspect = diagram.options.aspect;
    Ok(paper)
}

/// Gives each link without a tooltip its label as one.
fn label_links(diagram: &mut Diagram) {
    fn fill(annotation: &mut Annotation, label: Option<&Label>, name: Option<&str>) {
        if annotation.url.is_some() && annotation.tooltip.is_none() {
            let text = label.map(plain_text).or(name.map(Into::into));
            annotation.tooltip =
                text.map(|text| text.trim().to_owned()).filter(|it| !it.is_empty());
        }
    }
    for node in &mut diagram.nodes {
        if let Some(details) = &mut node.details {
            fill(&mut details.annotation, node.label.as_deref(), Some(&node.name));
        }
    }
    for edge in &mut diagram.edges {
        if let Some(details) = &mut edge.details {
            fill(&mut details.annotation, edge.label.as_deref(), None);
        }
    }
    diagram.clusters.iter_mut().for_each(|it| fill(&mut it.annotation, it.label.as_ref(), None));
    fill(&mut diagram.canvas.annotation, diagram.canvas.label.as_ref(), None);
}

/// A title without words keeps room for a client that paints its own, as PlantUML does. That counts
/// on dot's gap below a title, which is larger than ours.
fn deepen_placeholder(title: &mut Label) {
    const MORE_GAP: Size = Size::new(0.0, 8.0);
    if !matches!(title, Label::Table(_)) || !plain_text(title).trim().is_empty() {
        return;
    }
    let mut table = Table::default();
    (table.frame.border, table.frame.padding, table.cell_spacing) = (Some(0.0), Some(0.0), 0.0);
    for label in [std::mem::take(title), Label::Space(MORE_GAP)] {
        let mut row = Row::default();
        row.cells.push(Cell::new(label));
        table.rows.push(row);
    }
    *title = Label::Table(table.into());
}
