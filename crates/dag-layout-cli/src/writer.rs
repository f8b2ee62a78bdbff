//! A drawing in any of the output formats.

use std::io::Write;

use anyhow::Result;
use dag_io::JsonOptions;
use dag_io::internal::plain_name;
use dag_layout::Layout;
use dag_layout::diagram::{Diagram, Paper};

use crate::values::Format;

/// All that decides on the bytes of an output, but its format.
pub(crate) struct Writer<'a> {
    pub(crate) diagram: &'a Diagram,
    pub(crate) layout: &'a Layout,
    /// With one, output follows dot's conventions.
    pub(crate) paper: Option<Paper>,
    /// Pixels for each point, if not the usual number.
    #[cfg_attr(not(feature = "png"), expect(dead_code))]
    pub(crate) scale: Option<f64>,
    pub(crate) json: JsonOptions,
}

impl Writer<'_> {
    /// Gives what the format has to tell the user.
    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> Result<Option<String>> {
        let &Self { diagram, layout, paper, .. } = self;
        match (format, paper) {
            (Format::Svg, None) => dag_render::write_svg(out, diagram, layout)?,
            (Format::Svg, Some(paper)) => {
                dag_render::write_graphviz_svg(out, diagram, layout, &paper)?
            }
            (Format::Dot, None) => dag_io::write_dot(out, diagram, layout)?,
            (Format::Dot, Some(_)) => dag_io::graphviz::write_dot(out, diagram, layout)?,
            (Format::Html, _) => dag_render::write_html(out, diagram, layout)?,
            (Format::Json, _) => dag_io::write_json(out, diagram, layout, &self.json)?,
            (Format::Plain, _) => dag_io::write_plain(out, diagram, layout)?,
            (Format::Text, _) => {
                let name = |subject| plain_name(diagram, subject).map(str::to_owned);
                write!(out, "{}", layout.snapshot(name))?;
            }
            #[cfg(feature = "png")]
            (Format::Png, _) => {
                return Ok(dag_render::write_png(out, diagram, layout, &self.png())?.note());
            }
            #[cfg(feature = "png")]
            (Format::Cmapx, _) => dag_render::write_image_map(out, diagram, layout, &self.png())?,
            #[cfg(feature = "pdf")]
            (Format::Pdf, _) => {
                return Ok(dag_render::write_pdf(
                    out,
                    diagram,
                    layout,
                    &paper.unwrap_or_default(),
                )?
                .note());
            }
        }
        Ok(None)
    }

    #[cfg(feature = "png")]
    fn png(&self) -> dag_render::PngOptions {
        /// dot has 96 pixels to an inch.
        const DOT_SCALE: f64 = 96.0 / 72.0;
        let mut options = dag_render::PngOptions::default();
        options.scale = self.scale.or(self.paper.map(|_| DOT_SCALE)).unwrap_or(options.scale);
        options.paper = self.paper.unwrap_or_default();
        options
    }
}
