//! The looks that readers start from, so that a file's own styles win.

mod contrast;
mod finish;

use dag_layout::Size;
use dag_layout::diagram::{Canvas, Cluster, Color, Diagram, EdgeLook, Fill, NodeLook, Shape};

use crate::Format;

/// The look of whatever a file leaves open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Black lines on white, as Graphviz draws.
    #[default]
    Plain,
    /// Tinted, rounded nodes and clusters, and softer lines, on white.
    Light,
    /// The same on near-black.
    Dark,
    /// `Light` for Mermaid and edge lists, and `Plain` for the rest. The program's default.
    ByFormat,
}

/// No colour here is one that a file is likely to name, which tells a theme's colours from the file's.
#[derive(Clone, Copy, Debug)]
struct Palette {
    canvas: Color,
    text: Color,
    line: Color,
    node: Color,
    node_border: Color,
    /// Nested clusters take these in turn.
    clusters: [Color; 2],
    cluster_border: Color,
}

const fn hex(rgb: u32) -> Color {
    Color::rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const LIGHT: Palette = Palette {
    canvas: Color::WHITE,
    text: hex(0x1d2735),
    line: hex(0x5d6b80),
    node: hex(0xe7effd),
    node_border: hex(0x6a8dd0),
    clusters: [hex(0xf5f6f9), hex(0xfdfdfe)],
    cluster_border: hex(0xb9c2d0),
};

const DARK: Palette = Palette {
    canvas: hex(0x0e1218),
    text: hex(0xe5ebf3),
    line: hex(0x97a3b5),
    node: hex(0x1e2e4b),
    node_border: hex(0x6189cf),
    clusters: [hex(0x181e28), hex(0x11161e)],
    cluster_border: hex(0x455062),
};

/// A parallelogram that leans to the left, for which DOT has no name.
pub(crate) const LEAN_LEFT: Shape = Shape::Polygon { sides: 4, skew: -0.6, distortion: 0.0 };

/// A little more than a hairline, since the lines are not black.
const LINE_WIDTH: f64 = 1.2;

impl Theme {
    pub(crate) fn for_format(self, format: Format) -> Self {
        match (self, format) {
            (Self::ByFormat, Format::Mermaid | Format::Edges) => Self::Light,
            (Self::ByFormat, _) => Self::Plain,
            _ => self,
        }
    }

    fn palette(self) -> Option<Palette> {
        match self {
            Self::Plain | Self::ByFormat => None,
            Self::Light => Some(LIGHT),
            Self::Dark => Some(DARK),
        }
    }

    /// The shape of a node that names none.
    pub(crate) fn shape(self) -> Shape {
        if self == Self::Plain { Shape::Ellipse } else { Shape::Box }
    }

    pub(crate) fn node(self, shape: Shape) -> NodeLook {
        use dag_layout::diagram::Symbol::{Braces, LeftBrace, RightBrace};
        let mut look = NodeLook::default();
        look.shape = shape;
        let Some(palette) = self.palette() else { return look };
        (look.pen.color, look.font.color) = (palette.node_border, palette.text);
        let is_bare = matches!(shape, Shape::Text | Shape::Plain | Shape::Underline | Shape::Point)
            || matches!(shape, Shape::Symbol(Braces | LeftBrace | RightBrace));
        look.fill = (!is_bare).then_some(Fill::Solid(palette.node));
        if shape == Shape::Box {
            (look.rounded, look.corner_radius) = (true, Some(4.0));
        }
        if matches!(shape, Shape::Box | Shape::Subroutine | Shape::Cylinder) {
            look.margin = Some(Size::new(12.0, 7.0));
        }
        let slants =
            [Shape::Hexagon, Shape::Parallelogram, Shape::Trapezium, Shape::InvertedTrapezium];
        if slants.contains(&shape) || shape == LEAN_LEFT {
            (look.slant, look.margin) = (Some(12.0), Some(Size::new(4.0, 7.0)));
        }
        look
    }

    pub(crate) fn edge(self) -> EdgeLook {
        let mut look = EdgeLook::default();
        if let Some(palette) = self.palette() {
            (look.pen.color, look.pen.width) = (palette.line, LINE_WIDTH);
            (look.font.color, look.font.size) = (palette.text, 13.0);
            look.arrow_scale = 0.85;
        }
        look
    }

    pub(crate) fn cluster(self, name: impl Into<String>) -> Cluster {
        let mut cluster = Cluster::new(name);
        if let Some(palette) = self.palette() {
            (cluster.pen.color, cluster.font.color) = (palette.cluster_border, palette.text);
            cluster.fill = Some(Fill::Solid(palette.clusters[0]));
            (cluster.rounded, cluster.padding) = (true, 12.0);
        }
        cluster
    }

    pub(crate) fn canvas(self) -> Canvas {
        let mut canvas = Canvas::default();
        if let Some(palette) = self.palette() {
            canvas.background = Some(Fill::Solid(palette.canvas));
            (canvas.font.color, canvas.padding) = (palette.text, Size::new(8.0, 8.0));
        }
        canvas
    }

    /// Suits the theme's colours to those that the file has put beside them.
    pub(crate) fn finish(self, diagram: &mut Diagram) {
        let plain = Palette { text: Color::BLACK, line: Color::BLACK, ..LIGHT };
        let opposite = if self == Self::Dark { LIGHT } else { DARK };
        finish::finish(diagram, self.palette().unwrap_or(plain), opposite);
    }
}
