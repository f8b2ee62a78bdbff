//! A drawing as DOT with positions, which `neato -n2` paints without moving anything.

mod labels;
mod list;
mod plain;
mod spline;
mod styles;

use std::io::{self, Write};

use dag_layout::diagram::{Diagram, End, Label};
use dag_layout::{ClusterId, Constraint, EdgeStyle, Layout, NodeId, Point, Port, Rect, Side};
use hashbrown::HashMap;

use self::list::List;
pub(crate) use self::list::Quotes;
pub use self::plain::write_plain;
use super::edges::COMPASS_NAMES;
use super::item::POINTS_PER_INCH;
use super::settings::DIRECTION_NAMES;
use crate::WriteError;
use crate::sink::{Sink, check_match};

/// Writes a drawing as DOT, with the positions, sizes and curves that `neato -n2` takes as they
/// are, and with as much of its labels and styles as DOT can say.
///
/// Output is buffered and streamed, in time linear in its size.
///
/// # Errors
/// If `out` fails, or if `layout` is not a layout of `diagram`.
///
/// ```
/// let diagram = dag_io::read_str("digraph { a }", &Default::default())?.diagram;
/// let mut input = dag_layout::Input::new();
/// input.add_node(dag_layout::Size::new(54.0, 36.0));
/// let layout = dag_layout::layout(&input, &diagram.options)?;
///
/// let mut dot = Vec::new();
/// dag_io::write_dot(&mut dot, &diagram, &layout)?;
/// assert!(String::from_utf8(dot)?.contains(r#""a" [pos="27,18""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_dot(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
) -> Result<(), WriteError> {
    write_with(&mut out, diagram, layout, Quotes::Always)
}

pub(crate) fn write_with(
    out: &mut dyn Write,
    diagram: &Diagram,
    layout: &Layout,
    quotes: Quotes,
) -> Result<(), WriteError> {
    check_match(diagram, layout)?;
    let (caption, bounds) = Caption::with_bounds(diagram, layout);
    let mut writer = Writer { sink: Sink::new(out), diagram, layout, bounds, quotes };
    writer.heading();
    writer.nodes()?;
    writer.clusters()?;
    writer.constraints()?;
    writer.edges()?;
    // Subgraphs would inherit the graph's label and font if these came first.
    writer.graph_attributes(caption);
    writer.sink.text("}\n");
    Ok(writer.sink.finish()?)
}

/// Where the caption goes. The layout has no room for it, so its height is estimated here.
#[derive(Clone, Copy)]
struct Caption(Rect);

impl Caption {
    /// The caption, and the bounds of the drawing with it.
    fn with_bounds(diagram: &Diagram, layout: &Layout) -> (Option<Self>, Rect) {
        let caption = Self::new(diagram, layout.bounds());
        (caption, caption.map_or(layout.bounds(), |Self(rect)| rect.union(&layout.bounds())))
    }

    fn new(diagram: &Diagram, bounds: Rect) -> Option<Self> {
        let canvas = &diagram.canvas;
        let text = crate::text::plain_text(canvas.label.as_ref()?);
        let widest = text.lines().map(unicode_width::UnicodeWidthStr::width).max()?;
        let (width, height) = (widest as f64 * 0.6, text.lines().count() as f64 * 1.2 + 0.6);
        let size = dag_layout::Size::new(width * canvas.font.size, height * canvas.font.size);
        let side = if canvas.label_side == Side::Top { Side::Top } else { Side::Bottom };
        Some(Self(Rect::new(
            bounds.center + side.outward() * ((bounds.size.height + size.height) / 2.0),
            size,
        )))
    }
}

struct Writer<'a> {
    sink: Sink<'a>,
    diagram: &'a Diagram,
    layout: &'a Layout,
    /// DOT's origin is the lower left corner of this, and its y grows upward.
    bounds: Rect,
    quotes: Quotes,
}

impl<'a> Writer<'a> {
    fn list(&mut self) -> List<'_, 'a> {
        List::open(
            &mut self.sink,
            Point::new(self.bounds.left(), self.bounds.bottom()),
            self.quotes,
        )
    }

    fn heading(&mut self) {
        self.sink.text(if self.diagram.directed { "digraph " } else { "graph " });
        if !self.diagram.name.is_empty() {
            self.sink.dot_id(&self.diagram.name, self.quotes).text(" ");
        }
        self.sink.text("{\n");
        for kind in ["node", "edge"] {
            self.sink
                .text("  ")
                .text(kind)
                .text(" [fontname=\"")
                .text(styles::DEFAULT_FONT)
                .text("\"];\n");
        }
    }

    fn graph_attributes(&mut self, caption: Option<Caption>) {
        let (Diagram { options, canvas, edges, .. }, bounds) = (self.diagram, self.bounds);
        self.sink.text("  graph");
        let mut list = self.list();
        list.rect("bb", bounds);
        list.text("rankdir", DIRECTION_NAMES[options.direction as usize]);
        list.inches("nodesep", options.spacing.node_gap);
        list.inches("ranksep", options.spacing.layer_gap);
        list.text(
            "splines",
            match options.edge_style {
                EdgeStyle::Polyline => "polyline",
                EdgeStyle::Orthogonal => "ortho",
                _ => "true",
            },
        );
        list.flag("concentrate", options.merge_edges);
        list.optional("ratio", options.aspect.map(|aspect| aspect.recip().to_string()).as_deref());
        let mut ends = edges.iter().filter_map(|edge| edge.details.as_ref());
        list.flag(
            "compound",
            ends.any(|ends| ends.source.cluster.or(ends.target.cluster).is_some()),
        );
        list.label("label", canvas.label.as_ref(), "lp", caption.map(|Caption(rect)| rect));
        list.canvas(canvas);
        list.close();
    }

    fn nodes(&mut self) -> io::Result<()> {
        let outer_labels: HashMap<NodeId, Rect> =
            self.layout.drawing().outer_labels.iter().copied().collect();
        for (node, place) in self.diagram.nodes.iter().zip(self.layout.nodes()) {
            self.sink.text("  ").dot_id(&node.name, self.quotes);
            let mut list = self.list();
            list.point("pos", place.center());
            list.node_look(&node.look, node.label.as_deref(), place.rect().size);
            let name = node.name.contains(['\\', '&']).then(|| Label::from(&*node.name));
            list.label("label", node.label.as_deref().or(name.as_ref()), "", None);
            if let Some(details) = &node.details {
                list.label(
                    "xlabel",
                    details.outer_label.as_ref(),
                    "xlp",
                    outer_labels.get(&place.id()).copied(),
                );
                details.group.into_iter().for_each(|group| list.text("group", &group.to_string()));
                let kept = [("out", details.ordered_outgoing), ("in", details.ordered_incoming)];
                kept.iter()
                    .find(|(_, kept)| *kept)
                    .into_iter()
                    .for_each(|(name, _)| list.text("ordering", name));
                list.annotation(&details.annotation);
            }
            list.close();
            self.sink.end_item()?;
        }
        Ok(())
    }

    fn clusters(&mut self) -> io::Result<()> {
        let Diagram { nodes, clusters, .. } = self.diagram;
        let mut members = vec![Vec::new(); clusters.len()];
        nodes
            .iter()
            .for_each(|node| node.cluster.into_iter().for_each(|id| members[id].push(node)));
        // `None` stands for a closing brace.
        let (mut children, mut pending) = (vec![Vec::new(); clusters.len()], Vec::new());
        for id in
            ClusterId::range(clusters.len()).rev().filter(|&id| self.layout.cluster(id).is_some())
        {
            clusters[id].parent.map_or(&mut pending, |parent| &mut children[parent]).push(Some(id));
        }
        let mut constraints = vec![Vec::new(); clusters.len()];
        for constraint in &self.diagram.constraints {
            if let Some((Some(id), rank)) = rank(constraint) {
                constraints
                    .get_mut(id.index())
                    .into_iter()
                    .for_each(|it| it.push((rank, constraint)));
            }
        }
        while let Some(step) = pending.pop() {
            let Some(id) = step else {
                self.sink.text("  }\n");
                continue;
            };
            self.open_cluster(id);
            for node in &members[id] {
                self.sink.text("    ").dot_id(&node.name, self.quotes).text(";\n").end_item()?;
            }
            constraints[id]
                .iter()
                .try_for_each(|&(rank, constraint)| self.rank(rank, constraint))?;
            pending.push(None);
            pending.append(&mut children[id]);
        }
        Ok(())
    }

    fn open_cluster(&mut self, id: ClusterId) {
        let (cluster, layout) = (&self.diagram.clusters[id], self.layout);
        let name = self.cluster_name(id);
        self.sink.text("  subgraph ").dot_id(&name, self.quotes).text(" {\n    graph");
        let mut list = self.list();
        list.rect("bb", layout.cluster(id).unwrap_or_default());
        let title = layout.drawing().cluster_titles.get(id.index()).copied().flatten();
        list.label("label", Some(cluster.label.as_ref().unwrap_or(&Label::default())), "lp", title);
        list.optional("rankdir", cluster.direction.map(|way| DIRECTION_NAMES[way as usize]));
        list.cluster(cluster);
        list.close();
    }

    /// Graphviz knows a cluster by the start of its name.
    fn cluster_name(&self, id: ClusterId) -> String {
        let name = &self.diagram.clusters[id].name;
        if name.starts_with("cluster") { name.clone() } else { format!("cluster_{id}_{name}") }
    }

    fn constraints(&mut self) -> io::Result<()> {
        for constraint in &self.diagram.constraints {
            if let Some((None, rank)) = rank(constraint) {
                self.rank(rank, constraint)?;
            }
        }
        Ok(())
    }

    fn rank(&mut self, rank: &str, constraint: &Constraint) -> io::Result<()> {
        self.sink.text("  { rank=").text(rank).text(";");
        for id in constraint.nodes() {
            self.sink.text(" ").dot_id(&self.diagram.nodes[id].name, self.quotes).end_item()?;
        }
        self.sink.text(" }\n");
        Ok(())
    }

    fn edges(&mut self) -> io::Result<()> {
        let Diagram { nodes, edges, directed, .. } = self.diagram;
        for (edge, place) in edges.iter().zip(self.layout.edges()) {
            self.sink.text("  ").dot_id(&nodes[edge.source].name, self.quotes);
            self.sink
                .text(if *directed { " -> " } else { " -- " })
                .dot_id(&nodes[edge.target].name, self.quotes);
            let details = edge.details();
            let stops = [&details.source, &details.target]
                .map(|end| end.cluster.map(|id| self.cluster_name(id)));
            let mut list = self.list();
            list.spline(place.route(), &edge.look);
            list.edge_look(&edge.look, *directed);
            for (key, value) in [("weight", edge.weight), ("minlen", edge.min_span)] {
                if value != 1 {
                    list.text(key, &value.to_string());
                }
            }
            if !edge.ranking {
                list.text("constraint", "false");
            }
            list.label("label", edge.label.as_deref(), "lp", place.label());
            list.label("taillabel", details.source.label.as_ref(), "tail_lp", place.source_label());
            list.label("headlabel", details.target.label.as_ref(), "head_lp", place.target_label());
            list.optional("tailport", port_name(&details.source).as_deref());
            list.optional("headport", port_name(&details.target).as_deref());
            for (key, end) in [("sametail", &details.source), ("samehead", &details.target)] {
                list.optional(key, end.group.map(|group| group.to_string()).as_deref());
            }
            for (key, end) in [("tailclip", &details.source), ("headclip", &details.target)] {
                list.optional(key, end.unclipped.then_some("false"));
            }
            list.optional("ltail", stops[0].as_deref());
            list.optional("lhead", stops[1].as_deref());
            list.annotation(&details.annotation);
            list.close();
            self.sink.end_item()?;
        }
        Ok(())
    }
}

/// The cluster in which a constraint is written, and its `rank`, if DOT can say it.
fn rank(constraint: &Constraint) -> Option<(Option<ClusterId>, &'static str)> {
    Some(match *constraint {
        Constraint::SameLayer(_) => (None, "same"),
        Constraint::FirstLayer(_) => (None, "min"),
        Constraint::LastLayer(_) => (None, "max"),
        Constraint::SourceLayer(_) => (None, "source"),
        Constraint::SinkLayer(_) => (None, "sink"),
        Constraint::FirstInCluster { cluster, alone, .. } => {
            (Some(cluster), if alone { "source" } else { "min" })
        }
        Constraint::LastInCluster { cluster, alone, .. } => {
            (Some(cluster), if alone { "sink" } else { "max" })
        }
        _ => return None,
    })
}

fn port_name(end: &End) -> Option<String> {
    let point = match end.port {
        Port::Compass(compass) => Some(COMPASS_NAMES[compass as usize]),
        Port::Side(side) => Some(COMPASS_NAMES[2 * side as usize]),
        _ => None,
    };
    match (&end.field, point) {
        (Some(field), Some(point)) => Some(format!("{field}:{point}")),
        (field, point) => field.clone().or(point.map(str::to_owned)),
    }
}

fn inches(points: f64) -> f64 {
    (points / POINTS_PER_INCH * 1e4).round() / 1e4
}
