//! The command line. The doc comments here are its `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use dag_layout::diagram::Diagram;

use crate::commands;
use crate::focus::Focus;
use crate::source::Source;
use crate::values::{self, Acyclic, Direction, EdgeLabels, Edges, Effort, Format, Layering, Theme};

const EXAMPLES: &str = "\
Examples:
  dag-layout deps.dot -o deps.svg                 draw; the extension picks the format
  dag-layout deps.csv --direction lr -o deps.png  an edge list, from left to right
  dag-layout big.dot.gz --effort fast -o big.html a page with zoom and search
  dag-layout deps.dot --condense --reduce         only the skeleton of a tangled graph
  dag-layout deps.dot --focus serde --up 2        only what is two steps upstream of serde
  dag-layout v1.dot -o v1.json                    keep a layout, and
  dag-layout v2.dot --previous v1.json -o v2.svg  draw the next version close to it
  dag-layout analyze deps.dot                     cycles, depth and critical path
  dag-layout -Tpdf -O deps.dot                    with -T or -K, the command line is dot's

Exit status: 0 done, 1 bad input or an impossible request, 2 bad usage.";

/// Draws a directed graph in layers, with few crossings
///
/// Reads DOT, Mermaid, GraphML, JSON or an edge list, and writes SVG unless told otherwise. Flags
/// override the file's own attributes. The same input and flags always give the same bytes.
///
/// The commands run one phase alone and print its result.
#[derive(Parser)]
#[command(name = "dag-layout", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) draw: Draw,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List edges whose reversal, or removal, leaves no cycle
    ///
    /// Edges count with their weights. The lower bound is a weight that no such list can be below.
    /// Loops are counted, but not listed.
    Acyclic(commands::acyclic::Arguments),
    /// Assign each node to a layer, and measure the result
    ///
    /// The graph must have no cycle but loops. Weights and minimum spans count; edges marked
    /// constraint=false do not. `optimal` refers to the method's own measure.
    Layers(commands::layers::Arguments),
    /// Put the nodes on a line, level after level, with the fewest edges over any node
    ///
    /// The graph must have no cycle but loops. A node's level is the length of the longest path to
    /// it. `length` is the sum of the edges' lengths, and `width` the greatest.
    Place(commands::place::Arguments),
    /// Report components, cycles, depth, diameter, a critical path and balance
    ///
    /// Depth counts the nodes of a longest path and stretch its edges; the diameter is the longest
    /// of the shortest paths. A graph is balanced if every edge can span exactly one layer.
    Analyze(commands::analyze::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will load the script
        #[arg(ignore_case = true)]
        shell: Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub(crate) struct Draw {
    /// Write here, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,
    /// The format to write [default: by the extension of OUT, else svg]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) to: Option<Format>,
    /// Pixels for each point of a PNG and its map; a picture too large for that is scaled down
    #[cfg_attr(not(feature = "png"), arg(hide = true))]
    #[arg(long, value_name = "FACTOR", value_parser = values::factor)]
    pub(crate) scale: Option<f64>,
    /// The look of what the file leaves open [default: light for Mermaid and lists, else plain]
    #[arg(long, ignore_case = true)]
    pub(crate) theme: Option<Theme>,
    /// Embed the images that the file names, if they are in this folder; may be repeated
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) images: Vec<PathBuf>,
    /// Report how long each phase took: within JSON output, else on standard error
    #[arg(long)]
    pub(crate) timings: bool,
    #[command(flatten)]
    pub(crate) layout: LayoutFlags,
    /// Stay close to an earlier `--to json` result; nodes are matched by name
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Layout")]
    pub(crate) previous: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) focus: Focus,
    /// Draw each set of nodes that lie on common cycles as one node
    #[arg(long, help_heading = "Simplifying")]
    pub(crate) condense: bool,
    /// Leave out each edge whose target can be reached another way
    #[arg(long, help_heading = "Simplifying")]
    pub(crate) reduce: bool,
    #[command(flatten)]
    pub(crate) source: Source,
}

#[derive(Args)]
#[command(next_help_heading = "Layout")]
pub(crate) struct LayoutFlags {
    /// How much work to spend on a better drawing
    #[arg(long, ignore_case = true)]
    effort: Option<Effort>,
    /// Which way edges point [default: tb]
    #[arg(long, ignore_case = true)]
    direction: Option<Direction>,
    /// The shape of edges [default: spline]
    #[arg(long, value_name = "STYLE", ignore_case = true)]
    edges: Option<Edges>,
    /// Where the labels of edges stand [default: on for Mermaid, else beside]
    #[arg(long, value_name = "PLACE", ignore_case = true)]
    edge_labels: Option<EdgeLabels>,
    /// How to choose the edges that point against the flow [default: auto]
    #[arg(long, value_name = "METHOD", ignore_case = true)]
    acyclic: Option<Acyclic>,
    /// How to assign nodes to layers [default: auto]
    #[arg(long, value_name = "METHOD", ignore_case = true)]
    layering: Option<Layering>,
    /// Put at most N nodes on a layer, so that a wide graph grows down instead
    #[arg(long, value_name = "N")]
    max_width: Option<usize>,
    /// Fold, wrap and pack the drawing for a window of this shape, such as 16:9
    #[arg(long, value_name = "W:H", value_parser = values::aspect, allow_hyphen_values = true)]
    aspect: Option<f64>,
    /// Let long edges with one source, or one target, share a trunk
    #[arg(long)]
    merge_edges: bool,
    /// Keep siblings in the order written, even at the cost of crossings
    #[arg(long)]
    keep_order: bool,
    /// The least room between two nodes of a layer [default: 18]
    #[arg(long, value_name = "POINTS", value_parser = values::length, allow_negative_numbers = true)]
    node_gap: Option<f64>,
    /// The least room between two layers [default: 36]
    #[arg(long, value_name = "POINTS", value_parser = values::length, allow_negative_numbers = true)]
    layer_gap: Option<f64>,
    /// The room between two edges that pass a layer side by side [default: 8 to 32, as room allows]
    #[arg(long, value_name = "POINTS", value_parser = values::length, allow_negative_numbers = true)]
    edge_gap: Option<f64>,
    /// Another seed gives another drawing of about the same quality [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl LayoutFlags {
    /// Overrides what the file asked for with the flags that were given.
    pub(crate) fn apply(&self, diagram: &mut Diagram) {
        fn set<T>(option: &mut T, flag: Option<impl Into<T>>) {
            if let Some(value) = flag {
                *option = value.into();
            }
        }
        if self.acyclic.is_some() {
            diagram.reversed = None;
        }
        if self.acyclic.is_some() || self.layering.is_some() || self.max_width.is_some() {
            diagram.layers = None;
        }
        let options = &mut diagram.options;
        set(&mut options.effort, self.effort);
        set(&mut options.direction, self.direction);
        set(&mut options.edge_style, self.edges);
        set(&mut options.edge_labels, self.edge_labels);
        set(&mut options.acyclic, self.acyclic);
        set(&mut options.layering, self.layering);
        set(&mut options.max_width, self.max_width);
        set(&mut options.spacing.node_gap, self.node_gap);
        set(&mut options.spacing.layer_gap, self.layer_gap);
        set(&mut options.spacing.edge_gap, self.edge_gap);
        set(&mut options.spacing.edge_gap_growth, self.edge_gap.map(|_| 1.0));
        set(&mut options.seed, self.seed);
        set(&mut options.aspect, self.aspect);
        options.merge_edges |= self.merge_edges;
        options.keep_order |= self.keep_order;
    }
}
