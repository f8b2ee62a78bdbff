//! Shapes, pens, fills and fonts as DOT attributes.

use dag_layout::diagram::{
    Align, Arrow, Band, Canvas, Cluster, Color, Dash, EdgeLook, Fill, Font, Label, NodeLook, Pen,
    Shape, Stretch,
};
use dag_layout::{Side, Size};

use super::list::List;

/// A common font with the widths of the one that a diagram without a font is measured in.
pub(super) const DEFAULT_FONT: &str = "Arial";

/// Graphviz draws further peripheries round a node's size, this far apart.
const PERIPHERY_GAP: f64 = 4.0;

impl List<'_, '_> {
    pub(super) fn node_look(&mut self, look: &NodeLook, label: Option<&Label>, size: Size) {
        let own_peripheries = match look.shape {
            Shape::DoubleCircle | Shape::DoubleOctagon => 2,
            Shape::TripleOctagon => 3,
            _ => 1,
        };
        let rings = look.peripheries.unwrap_or(own_peripheries).saturating_sub(1);
        let [width, height] = match look.min_size.filter(|_| look.fixed_shape) {
            Some(own) => [own.width, own.height],
            None => {
                [size.width, size.height].map(|side| side - 2.0 * PERIPHERY_GAP * f64::from(rings))
            }
        };
        self.inches("width", width.max(0.0));
        self.inches("height", height.max(0.0));
        let is_record = matches!(label, Some(Label::Record(_)));
        self.text("fixedsize", if is_record { "true" } else { "shape" });
        self.optional(
            "shape",
            Some(shape_name(look.shape, label)).filter(|&name| name != "ellipse"),
        );
        if let Shape::Polygon { sides, skew, distortion } = look.shape {
            self.number("sides", f64::from(sides), 4.0);
            self.number("skew", skew, 0.0);
            self.number("distortion", distortion, 0.0);
        }
        self.number("orientation", 0.0 - look.rotation, 0.0);
        self.optional("peripheries", look.peripheries.map(|count| count.to_string()).as_deref());
        if let Some(image) = &look.image {
            self.text("image", &image.name);
            self.optional("imagescale", stretch_name(image.stretch));
        }
        self.size("margin", look.margin);
        self.optional("labelloc", letter(look.label_align, ["t", "b"]));
        let rounded = look.rounded || look.shape == Shape::Stadium;
        let words =
            [("rounded", rounded), ("diagonals", look.diagonals), ("invis", look.invisible)];
        self.style(look.pen.dash, look.fill.as_ref(), &words);
        self.pen(look.pen);
        self.font(&look.font, ["fontname", "fontsize", "fontcolor"], false);
    }

    pub(super) fn edge_look(&mut self, look: &EdgeLook, directed: bool) {
        let shown =
            [&look.source_arrow, &look.target_arrow].map(|arrow| *arrow != Arrow::default());
        if shown != [false, directed] {
            self.text(
                "dir",
                ["none", "forward", "back", "both"]
                    [usize::from(shown[0]) * 2 + usize::from(shown[1])],
            );
        }
        for (key, arrow) in [("arrowtail", &look.source_arrow), ("arrowhead", &look.target_arrow)] {
            if !arrow.parts.is_empty() && *arrow != Arrow::normal() {
                self.text(key, &arrow.to_string());
            }
        }
        self.number("arrowsize", look.arrow_scale, 1.0);
        self.optional("fillcolor", look.arrow_fill.map(|color| color.to_string()).as_deref());
        self.style(look.pen.dash, None, &[("tapered", look.tapered), ("invis", look.invisible)]);
        self.pen(look.pen);
        if !look.bands.is_empty() {
            self.text("color", &color_list(&look.bands));
        }
        self.font(&look.font, ["fontname", "fontsize", "fontcolor"], false);
        if let Some(font) = &look.end_font {
            self.font(font, ["labelfontname", "labelfontsize", "labelfontcolor"], true);
        }
    }

    /// Writes all attributes, since an inner cluster would inherit those left out.
    pub(super) fn cluster(&mut self, cluster: &Cluster) {
        self.title(cluster.label_side, cluster.label_align, &cluster.font);
        self.key("margin").number(cluster.padding);
        self.text("style", "");
        self.style(
            cluster.pen.dash,
            cluster.fill.as_ref(),
            &[("rounded", cluster.rounded), ("invis", cluster.invisible)],
        );
        self.text("pencolor", &cluster.pen.color.to_string());
        self.key("penwidth").number(cluster.pen.width);
        if cluster.parent.is_some() {
            ["tooltip", "URL", "id", "class"].into_iter().for_each(|key| self.text(key, ""));
        }
        self.annotation(&cluster.annotation);
    }

    pub(super) fn canvas(&mut self, canvas: &Canvas) {
        if canvas.label.is_some() {
            self.title(canvas.label_side, canvas.label_align, &canvas.font);
        }
        let background =
            canvas.background.as_ref().map_or(Color::TRANSPARENT.to_string(), fill_colors);
        self.text("bgcolor", &background);
        self.size("pad", Some(canvas.padding));
        self.size("size", canvas.max_size);
        self.annotation(&canvas.annotation);
    }

    fn title(&mut self, side: Side, align: Align, font: &Font) {
        self.text("labelloc", if side == Side::Bottom { "b" } else { "t" });
        self.text("labeljust", letter(align, ["l", "r"]).unwrap_or("c"));
        self.font(font, ["fontname", "fontsize", "fontcolor"], true);
    }

    fn size(&mut self, key: &str, size: Option<Size>) {
        let text = size
            .map(|size| format!("{},{}", super::inches(size.width), super::inches(size.height)));
        self.optional(key, text.as_deref());
    }

    fn style(&mut self, dash: Dash, fill: Option<&Fill>, words: &[(&str, bool)]) {
        let pattern = fill.map(|fill| match fill {
            Fill::Radial { .. } => "radial",
            Fill::Striped(_) => "striped",
            Fill::Wedged(_) => "wedged",
            _ => "filled",
        });
        let set = words.iter().filter(|(_, set)| *set).map(|(word, _)| *word);
        let words: Vec<&str> = set.chain(dash_name(dash)).chain(pattern).collect();
        if !words.is_empty() {
            self.text("style", &words.join(","));
        }
        self.optional("fillcolor", fill.map(fill_colors).as_deref());
        if let Some(&Fill::Linear { angle, .. }) = fill {
            self.key("gradientangle").number(angle);
        }
    }

    fn pen(&mut self, pen: Pen) {
        let default = Pen::default();
        self.optional(
            "color",
            (pen.color != default.color).then(|| pen.color.to_string()).as_deref(),
        );
        self.number("penwidth", pen.width, default.width);
    }

    /// Writes what differs from the default font or, if `in_full`, everything.
    fn font(&mut self, font: &Font, [name, size, color]: [&str; 3], in_full: bool) {
        let default = Font::default();
        let variant = ["", "-Oblique", "-Bold", "-BoldOblique"]
            [usize::from(font.bold) * 2 + usize::from(font.italic)];
        if in_full || font.family.is_some() || !variant.is_empty() {
            self.text(
                name,
                &format!("{}{variant}", font.family.as_deref().unwrap_or(DEFAULT_FONT)),
            );
        }
        if in_full || font.size != default.size {
            self.key(size).number(font.size);
        }
        if in_full || font.color != default.color {
            self.text(color, &font.color.to_string());
        }
    }
}

/// The nearest shape that DOT has.
pub(super) fn shape_name(shape: Shape, label: Option<&Label>) -> &'static str {
    match shape {
        _ if matches!(label, Some(Label::Record(_))) => "record",
        Shape::Stadium | Shape::Subroutine | Shape::Flag | Shape::Symbol(_) => "box",
        shape => shape.name(),
    }
}

/// The name of an alignment other than the centre.
pub(super) fn letter(align: Align, [start, end]: [&str; 2]) -> Option<&str> {
    match align {
        Align::Start => Some(start),
        Align::End => Some(end),
        _ => None,
    }
}

pub(super) fn stretch_name(stretch: Stretch) -> Option<&'static str> {
    match stretch {
        Stretch::Uniform => Some("true"),
        Stretch::Width => Some("width"),
        Stretch::Height => Some("height"),
        Stretch::Both => Some("both"),
        _ => None,
    }
}

pub(super) fn dash_name(dash: Dash) -> Option<&'static str> {
    match dash {
        Dash::Dashed => Some("dashed"),
        Dash::Dotted => Some("dotted"),
        _ => None,
    }
}

pub(super) fn fill_colors(fill: &Fill) -> String {
    match fill {
        Fill::Solid(color) => color.to_string(),
        Fill::Linear { from, to, split: Some(split), .. } => format!("{from};{split}:{to}"),
        Fill::Linear { from, to, .. } | Fill::Radial { from, to } => format!("{from}:{to}"),
        Fill::Striped(bands) | Fill::Wedged(bands) => color_list(bands),
        _ => String::new(),
    }
}

fn color_list(bands: &[Band]) -> String {
    let item = |&Band { color, share }: &Band| {
        share.map_or(color.to_string(), |share| format!("{color};{share}"))
    };
    bands.iter().map(item).collect::<Vec<_>>().join(":")
}
