//! The values that flags take, with the help for each.

use clap::ValueEnum;
use dag_layout::{Options, Size};

/// Declares the command line's view of one of the library's enums.
macro_rules! flag_values {
    ($name:ident => $target:ty { $($(#[$meta:meta])* $value:ident => $meaning:ident,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
        pub(crate) enum $name {
            $($(#[$meta])* $value,)*
        }

        impl From<$name> for $target {
            fn from(value: $name) -> Self {
                match value {
                    $($name::$value => Self::$meaning,)*
                }
            }
        }
    };
}

flag_values!(Effort => dag_layout::Effort {
    /// A few linear passes, for the largest graphs
    Fast => Fast,
    /// Local search that stays interactive on thousands of nodes
    Default => Default,
    /// Tens of times longer, and taller where that saves crossings
    Best => Best,
});

flag_values!(Direction => dag_layout::Direction {
    /// Top to bottom
    Tb => TopToBottom,
    /// Bottom to top
    Bt => BottomToTop,
    /// Left to right
    Lr => LeftToRight,
    /// Right to left
    Rl => RightToLeft,
});

flag_values!(Edges => dag_layout::EdgeStyle {
    /// Smooth curves
    Spline => Spline,
    /// Straight pieces
    Polyline => Polyline,
    /// Horizontal and vertical pieces
    Orthogonal => Orthogonal,
});

flag_values!(EdgeLabels => dag_layout::EdgeLabels {
    /// Beside the line, on the side that has room
    Beside => Beside,
    /// On the line, over a backing
    On => On,
});

flag_values!(Acyclic => dag_layout::AcyclicMethod {
    /// What reads best: the first node stays on top, and loops turn at their back edges
    Auto => Auto,
    /// The back edges of a depth-first search in written order
    Dfs => DepthFirst,
    /// Berger and Shor's heuristic: keeps at least half of the edges
    BergerShor => BergerShor,
    /// The same, with the nodes in an order drawn from --seed
    RandomBergerShor => RandomBergerShor,
    /// Eades, Lin and Smyth's greedy heuristic
    Eades => Eades,
    /// Local search: close to the fewest
    Sifting => Sifting,
    /// The fewest, as far as the budget of --effort reaches
    Exact => Exact,
});

flag_values!(Layering => dag_layout::LayeringMethod {
    /// Short edges; a drawing then moves nodes where that saves crossings
    Auto => Auto,
    /// Each node as high as it can be: the fewest layers
    LongestPath => LongestPath,
    /// The fewest layers, with nodes spread evenly along their paths
    Uniform => Uniform,
    /// The least total edge length
    MinLength => MinLength,
    /// The shortest longest edge
    MinLongestEdge => MinLongestEdge,
    /// List scheduling by critical path, within --max-width
    List => List,
    /// Coffman and Graham's scheduling, within --max-width
    CoffmanGraham => CoffmanGraham,
    /// Every edge spans exactly one layer, if the graph allows that
    Balanced => Balanced,
});

flag_values!(Theme => dag_io::Theme {
    /// Black lines on white, as Graphviz draws
    Plain => Plain,
    /// Tinted, rounded nodes and clusters, and softer lines
    Light => Light,
    /// The same on near-black
    Dark => Dark,
});

flag_values!(Rows => dag_io::RowKind {
    /// One edge, with each field taken as it is
    Edges => Edges,
    /// A node and all that it points to, as from `git rev-list --parents`
    Adjacency => Adjacency,
    /// Sources and targets in turn, as for `tsort`
    Pairs => Pairs,
});

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// A picture that scales
    Svg,
    /// Boxes, layers and routes for other programs; it can be read back
    Json,
    /// A picture in pixels
    #[cfg(feature = "png")]
    Png,
    /// One page with pan, zoom, search, and a click to trace a node's paths
    Html,
    /// DOT with positions, which `neato -n2` renders
    Dot,
    /// A rounded line per item, for snapshots and diffs
    Text,
    /// One page with text that can be selected, and links
    #[cfg(feature = "pdf")]
    Pdf,
    /// The links and tooltips of the PNG, as an HTML image map
    #[cfg(feature = "png")]
    Cmapx,
    /// dot's line for each node and edge, in inches
    Plain,
}

impl Format {
    pub(crate) fn names() -> String {
        let values = Self::value_variants().iter().filter_map(Self::to_possible_value);
        values.map(|value| value.get_name().to_owned()).collect::<Vec<_>>().join(", ")
    }

    /// Its name in capitals, if it is not text.
    pub(crate) fn binary_name(self) -> Option<&'static str> {
        match self {
            #[cfg(feature = "png")]
            Self::Png => Some("PNG"),
            #[cfg(feature = "pdf")]
            Self::Pdf => Some("PDF"),
            _ => None,
        }
    }

    /// The format of a lower-case extension.
    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        match extension {
            "svgz" => Some(Self::Svg),
            "htm" => Some(Self::Html),
            "gv" => Some(Self::Dot),
            "txt" | "snap" => Some(Self::Text),
            other => Self::from_str(other, false).ok(),
        }
    }
}

pub(crate) fn length(text: &str) -> Result<f64, String> {
    let length = text.parse().ok().filter(|length| (0.0..=Size::MAX_LENGTH).contains(length));
    length.ok_or_else(|| format!("expected a number of points from 0 to {}", Size::MAX_LENGTH))
}

/// A number of steps, or `all`.
pub(crate) fn steps(text: &str) -> Result<usize, &'static str> {
    let all = text.eq_ignore_ascii_case("all").then_some(usize::MAX);
    all.or_else(|| text.parse().ok()).ok_or("expected a whole number from 0, or `all`")
}

/// Reads `16:9`, or the quotient itself.
pub(crate) fn aspect(text: &str) -> Result<f64, String> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let side = |text: &str| text.trim().parse::<f64>().ok().filter(|&side| side > 0.0);
    let aspect = side(width).zip(side(height)).map(|(width, height)| width / height);
    let most = Options::ASPECTS.end();
    (aspect.filter(|aspect| Options::ASPECTS.contains(aspect))).ok_or_else(|| {
        format!("expected a width and a height such as 16:9, from 1:{most} to {most}:1")
    })
}

pub(crate) fn factor(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|factor: &f64| factor.is_finite() && *factor > 0.0);
    factor.ok_or("expected a number above 0")
}
