//! The attributes of the graph itself, and the report of those that have no effect here.

use dag_layout::diagram::{Align, Canvas};
use dag_layout::{Direction, EdgeStyle, Options, Side, Size};

use super::attributes::{Key, Store};
use super::item::{Item, POINTS_PER_INCH, boolean};
use crate::ReadError;
use crate::reading::Reading;

/// In the order of [`Direction::ALL`].
pub(crate) const DIRECTION_NAMES: [&str; 4] = ["TB", "BT", "LR", "RL"];

pub(crate) fn direction(name: &str) -> Option<Direction> {
    let index = DIRECTION_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
    index.map(|index| Direction::ALL[index])
}

pub(super) fn options(graph: &mut Item<'_>) -> Result<Options, ReadError> {
    /// Graphviz's least gap, 0.02 inches.
    const LEAST_GAP: f64 = 1.44;
    let mut options = Options::default();
    options.lenient = true;
    options.direction = graph.parse(Key::RankDir, direction).unwrap_or_default();
    options.edge_style = graph.parse(Key::Splines, edge_style).unwrap_or_default();
    if graph.attributes.written(Key::Splines).is_some_and(|value| value.text.is_empty()) {
        graph.reading.warnings.unsupported_value("splines", "");
    }
    options.merge_edges = graph.flag(Key::Concentrate).unwrap_or(false);
    // The ratio is height over width.
    let ratio = graph.text(Key::Ratio).trim().parse::<f64>().ok();
    options.aspect = ratio.map(f64::recip).filter(|aspect| Options::ASPECTS.contains(aspect));
    if ratio.is_some() && options.aspect.is_none() {
        let text = graph.text(Key::Ratio);
        graph.reading.warnings.unsupported_value("ratio", text);
    }
    let spacing = &mut options.spacing;
    for (key, gap) in
        [(Key::NodeSep, &mut spacing.node_gap), (Key::RankSep, &mut spacing.layer_gap)]
    {
        *gap = graph.length(key, POINTS_PER_INCH)?.map_or(*gap, |gap| gap.max(LEAST_GAP));
    }
    if graph.text(Key::RankSep).contains("equally") {
        graph.reading.warnings.unsupported_value("ranksep", "equally");
    }
    Ok(options)
}

fn edge_style(splines: &str) -> Option<EdgeStyle> {
    match splines {
        "spline" | "splines" | "curved" | "compound" => Some(EdgeStyle::Spline),
        "line" | "polyline" => Some(EdgeStyle::Polyline),
        "ortho" => Some(EdgeStyle::Orthogonal),
        "none" => None,
        _ => Some(if boolean(splines)? { EdgeStyle::Spline } else { EdgeStyle::Polyline }),
    }
}

pub(super) fn canvas(graph: &mut Item<'_>) -> Result<Canvas, ReadError> {
    let mut canvas = graph.reading.theme.canvas();
    canvas.label = graph.label(Key::Label)?;
    canvas.font = graph.font(canvas.font)?;
    if graph.align(Key::LabelLoc) == Some(Align::Start) {
        canvas.label_side = Side::Top;
    }
    canvas.label_align = graph.align(Key::LabelJust).unwrap_or_default();
    let mut style = graph.style();
    style.filled = false;
    canvas.background = graph.fill(canvas.background, &[Key::BgColor], style)?;
    let pad = graph.size(Key::Pad)?.unwrap_or(canvas.padding);
    let margin = graph.size(Key::Margin)?.unwrap_or_default();
    canvas.padding = Size::new(pad.width + margin.width, pad.height + margin.height);
    canvas.max_size = graph.size(Key::Size)?.filter(|size| size.width > 0.0 && size.height > 0.0);
    canvas.annotation = graph.annotation()?;
    if is_oriented_landscape(graph) && !graph.reading.is_as_dot {
        graph.reading.warnings.unsupported_value("orientation", "landscape");
    }
    Ok(canvas)
}

pub(super) fn is_oriented_landscape(graph: &Item<'_>) -> bool {
    graph.text(Key::Orientation).starts_with(['l', 'L'])
}

/// Reports each attribute that would change Graphviz's picture but does not change ours.
pub(super) fn report_unsupported(store: &Store, reading: &mut Reading) {
    for setting in store.all_settings() {
        let is_harmless: fn(&str) -> bool = match setting.key {
            Key::Landscape | Key::Rotate if reading.is_as_dot => continue,
            Key::Ratio if reading.is_as_dot => |text| {
                ["auto", "compress", "expand", "fill"].contains(&text)
                    || text.trim().parse::<f64>().is_ok()
            },
            Key::Decorate | Key::Landscape => |text| boolean(text) == Some(false),
            Key::Layout => |text| text == "dot",
            Key::Ratio => |text| text == "auto" || text.trim().parse::<f64>().is_ok(),
            Key::Rotate => |text| text == "0",
            Key::Background
            | Key::HeadHref
            | Key::HeadUrl
            | Key::Layers
            | Key::Page
            | Key::ShapeFile
            | Key::StyleSheet
            | Key::TailHref
            | Key::TailUrl
            | Key::Viewport => |_| false,
            _ => continue,
        };
        let text = store.text(setting.value);
        if !text.is_empty() && !is_harmless(&text.to_ascii_lowercase()) {
            reading.warnings.unsupported(setting.key.name());
        }
    }
}
