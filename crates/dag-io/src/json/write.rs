//! A diagram and its layout as JSON.

use std::hint::black_box;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use dag_layout::diagram::{Diagram, Edge, End, Node};
use dag_layout::{
    ClusterId, Constraint, EdgeId, EdgeLayout, Layout, NodeId, NodeLayout, Rect, Route, Subject,
};
use hashbrown::HashMap;
use serde::Serialize;

use super::emit::changes;
use crate::WriteError;
use crate::sink::{Sink, check_match};

/// What [`write_json`] adds to a drawing. By default nothing, so that output holds no times.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JsonOptions {
    /// Milliseconds that the layout took, written as `layout_ms`.
    pub layout_ms: Option<f64>,
    /// Milliseconds by the name of a step, written as `timings`.
    pub timings: Vec<(String, f64)>,
}

/// Writes a drawing as JSON, with a node or edge on each line and coordinates rounded to
/// hundredths of a point. [`read`](crate::read) gives the diagram back, provided that no two nodes
/// or clusters share a name.
///
/// Output is buffered and streamed, in time linear in its size, and formatted on all threads if
/// `dag-layout` has its `rayon` feature.
///
/// # Errors
/// If `out` fails, or if `layout` is not a layout of `diagram`.
///
/// ```
/// let diagram = dag_io::read_str("a b", &Default::default())?.diagram;
/// let mut input = dag_layout::Input::new();
/// let [a, b] = [(); 2].map(|()| input.add_node(dag_layout::Size::new(54.0, 36.0)));
/// input.add_edge(dag_layout::Edge::new(a, b));
/// let layout = dag_layout::layout(&input, &diagram.options)?;
///
/// let mut json = Vec::new();
/// dag_io::write_json(&mut json, &diagram, &layout, &Default::default())?;
/// assert_eq!(dag_io::read(&json[..], &Default::default())?.diagram, diagram);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_json(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
    options: &JsonOptions,
) -> Result<(), WriteError> {
    check_match(diagram, layout)?;
    Ok(Writer { diagram, layout }.document(Sink::new(&mut out), options)?)
}

/// The looks other than the default, numbered in order of use.
struct Styles<'a, T> {
    looks: Vec<&'a T>,
    /// By the look's address.
    numbers: HashMap<usize, Option<usize>>,
}

impl<'a, T: Default + PartialEq + Serialize + Sync> Styles<'a, T> {
    fn new(used: impl Iterator<Item = &'a Arc<T>>) -> Self {
        let (mut looks, mut numbers) = (Vec::new(), HashMap::new());
        let mut last = None;
        for look in used.filter(|&look| last.replace(Arc::as_ptr(look)) != Some(Arc::as_ptr(look)))
        {
            numbers.entry(Arc::as_ptr(look).addr()).or_insert_with(|| {
                (**look != T::default()).then(|| {
                    looks.push(&**look);
                    looks.len() - 1
                })
            });
        }
        Self { looks, numbers }
    }

    fn write_table(&self, sink: &mut Sink<'_>, key: &str) -> io::Result<()> {
        if self.looks.is_empty() {
            return Ok(());
        }
        sink.lines(key, self.looks.len(), |sink, index| _ = sink.value(&changes(self.looks[index])))
    }

    fn write_number(&self, sink: &mut Sink<'_>, look: &Arc<T>) {
        if !self.looks.is_empty()
            && let Some(&Some(number)) = self.numbers.get(&Arc::as_ptr(look).addr())
        {
            sink.key("style").whole(number);
        }
    }
}

struct Writer<'a> {
    diagram: &'a Diagram,
    layout: &'a Layout,
}

impl Writer<'_> {
    fn document(&self, mut sink: Sink<'_>, options: &JsonOptions) -> io::Result<()> {
        let Self { diagram, layout } = *self;
        self.heading(&mut sink, options);
        let node_styles = Styles::new(diagram.nodes.iter().map(|node| &node.look));
        let edge_styles = Styles::new(diagram.edges.iter().map(|edge| &edge.look));
        node_styles.write_table(&mut sink, "node_styles")?;
        edge_styles.write_table(&mut sink, "edge_styles")?;

        let outer_labels: HashMap<NodeId, Rect> =
            layout.drawing().outer_labels.iter().copied().collect();
        sink.lines("nodes", diagram.nodes.len(), |sink, index| {
            let node = &diagram.nodes[index];
            self.node(sink, node, layout.node(NodeId::from_index(index)), &outer_labels);
            node_styles.write_number(sink, &node.look);
            sink.text("}");
        })?;
        let prefetch = |edges| self.prefetch(edges);
        sink.prepared_lines("edges", diagram.edges.len(), prefetch, |sink, index| {
            let edge = &diagram.edges[index];
            self.edge(sink, edge, layout.edge(EdgeId::from_index(index)));
            edge_styles.write_number(sink, &edge.look);
            sink.text("}");
        })?;
        let Diagram { clusters, constraints, .. } = diagram;
        if !clusters.is_empty() {
            let members = crate::nesting::members(diagram);
            sink.lines("clusters", clusters.len(), |sink, index| {
                self.cluster(sink, ClusterId::from_index(index), &members[index]);
            })?;
        }
        if !constraints.is_empty() {
            let write =
                |sink: &mut Sink<'_>, index: usize| self.constraint(sink, &constraints[index]);
            sink.lines("constraints", constraints.len(), write)?;
        }
        self.given_results(&mut sink);
        sink.text("}\n");
        sink.finish()
    }

    /// Touches the names and routes of `edges`, which lie all over memory. In so short a loop the
    /// processor waits for many of them at once.
    fn prefetch(&self, edges: Range<usize>) {
        let ends =
            self.diagram.edges[edges.clone()].iter().flat_map(|edge| [edge.source, edge.target]);
        black_box(ends.filter_map(|id| self.diagram.nodes[id].name.bytes().next()).max());
        let routes =
            self.layout.drawing().edges[edges].iter().map(|edge| edge.route().control_points());
        black_box(
            routes.filter_map(|points| Some(points.first()?.x + points.last()?.y)).sum::<f64>(),
        );
    }

    fn heading(&self, sink: &mut Sink<'_>, extras: &JsonOptions) {
        let Self { diagram, layout } = *self;
        sink.text("{\"version\":").whole(super::VERSION);
        if !diagram.name.is_empty() {
            sink.key("name").string(&diagram.name);
        }
        if !diagram.directed {
            sink.key("directed").text("false");
        }
        sink.key("bounds").text("{").rect(layout.bounds()).text("}");
        let mut options = diagram.options.clone();
        options.limits = dag_layout::Limits::default();
        sink.changed("options", &options);
        sink.changed("canvas", &diagram.canvas);
        if !layout.notes().is_empty() {
            let name = |subject| self.subject_name(subject);
            sink.key("notes").array(layout.notes(), |sink, note| sink.string(&note.describe(name)));
        }
        if let Some(milliseconds) = extras.layout_ms {
            sink.key("layout_ms").value(&milliseconds);
        }
        for (index, (step, milliseconds)) in extras.timings.iter().enumerate() {
            if index == 0 {
                sink.key("timings").text("{")
            } else {
                sink.text(",")
            };
            sink.string(step).text(":").value(milliseconds);
        }
        if !extras.timings.is_empty() {
            sink.text("}");
        }
    }

    fn subject_name(&self, subject: Subject) -> Option<String> {
        match subject {
            Subject::Node(id) => Some(self.diagram.nodes.get(id.index())?.name.to_string()),
            Subject::Cluster(id) => Some(self.diagram.clusters.get(id.index())?.name.clone()),
            _ => None,
        }
    }

    fn node(
        &self,
        sink: &mut Sink<'_>,
        node: &Node,
        place: NodeLayout,
        outer_labels: &HashMap<NodeId, Rect>,
    ) {
        sink.text("{\"id\":").string(&node.name).text(",").rect(place.rect());
        sink.key("layer").whole(place.layer().get()).key("order").whole(place.order());
        sink.label("label", node.label.as_deref(), None);
        self.cluster_name(sink, "cluster", node.cluster);
        let Some(details) = &node.details else { return };
        sink.label(
            "outer_label",
            details.outer_label.as_ref(),
            outer_labels.get(&place.id()).copied(),
        );
        sink.changed("group", &details.group);
        sink.changed("ordered_outgoing", &details.ordered_outgoing);
        sink.changed("ordered_incoming", &details.ordered_incoming);
        sink.changed("annotation", &details.annotation);
    }

    fn edge(&self, sink: &mut Sink<'_>, edge: &Edge, place: EdgeLayout<'_>) {
        let nodes = &self.diagram.nodes;
        sink.text("{\"source\":").string(&nodes[edge.source].name);
        sink.key("target").string(&nodes[edge.target].name);
        sink.key("reversed").text(if place.reversed() { "true" } else { "false" });
        sink.key("points").points(place.route().points());
        if let Route::Spline(controls) = place.route() {
            sink.key("control_points").points(controls.iter().copied());
        }
        for (key, value) in [("weight", edge.weight), ("min_span", edge.min_span)] {
            if value != 1 {
                sink.key(key).whole(value);
            }
        }
        if !edge.ranking {
            sink.key("ranking").text("false");
        }
        // Scorers expect a box in an edge's `label`, even where an empty text was given none.
        let unplaced =
            || Rect::new(place.route().points().next().unwrap_or_default(), Default::default());
        let label_rect = edge.label.as_ref().map(|_| place.label().unwrap_or_else(unplaced));
        sink.label("label", edge.label.as_deref(), label_rect);
        let Some(details) = &edge.details else { return };
        self.end(sink, "source", &details.source, place.source_label());
        self.end(sink, "target", &details.target, place.target_label());
        sink.changed("annotation", &details.annotation);
        if let Some(annotation) = &details.label_annotation {
            sink.key("label_annotation").value(&changes(&**annotation));
        }
    }

    fn end(&self, sink: &mut Sink<'_>, which: &str, end: &End, label: Option<Rect>) {
        if *end == End::default() {
            return;
        }
        sink.changed(&format!("{which}_field"), &end.field);
        sink.changed(&format!("{which}_port"), &end.port);
        sink.label(&format!("{which}_label"), end.label.as_ref(), label);
        sink.changed(&format!("{which}_group"), &end.group);
        sink.changed(&format!("{which}_unclipped"), &end.unclipped);
        self.cluster_name(sink, &format!("{which}_cluster"), end.cluster);
    }

    fn cluster(&self, sink: &mut Sink<'_>, id: ClusterId, members: &[NodeId]) {
        let mut cluster = self.diagram.clusters[id].clone();
        sink.text("{\"id\":").string(&std::mem::take(&mut cluster.name));
        sink.text(",").rect(self.layout.cluster(id).unwrap_or_default());
        self.node_names(sink.key("nodes"), members.iter().copied());
        self.cluster_name(sink, "parent", cluster.parent.take());
        sink.changed("direction", &cluster.direction.take());
        let title = self.layout.drawing().cluster_titles.get(id.index()).copied().flatten();
        sink.label("label", cluster.label.take().as_ref(), title);
        sink.changed("annotation", &std::mem::take(&mut cluster.annotation));
        sink.changed("style", &cluster);
        sink.text("}");
    }

    fn constraint(&self, sink: &mut Sink<'_>, constraint: &Constraint) {
        // The serde form is an object whose one key names the kind.
        let form = serde_json::to_value(constraint).unwrap_or_default();
        let kind = form.as_object().and_then(|members| members.keys().next());
        sink.text("{").string(kind.map_or("", String::as_str)).text(":");
        if let Constraint::FirstInCluster { cluster, alone, .. }
        | Constraint::LastInCluster { cluster, alone, .. } = constraint
        {
            self.node_names(sink.text("{\"nodes\":"), constraint.nodes());
            let known = cluster.index() < self.diagram.clusters.len();
            self.cluster_name(sink, "cluster", known.then_some(*cluster));
            sink.changed("alone", alone);
            sink.text("}");
        } else {
            self.node_names(sink, constraint.nodes());
        }
        sink.text("}");
    }

    /// The results of phases that the diagram brings with it.
    fn given_results(&self, sink: &mut Sink<'_>) {
        sink.changed("given_reversed", &self.diagram.reversed);
        sink.changed("given_layers", &self.diagram.layers);
        if let Some(order) = &self.diagram.order {
            self.node_names(sink.key("given_order"), order.iter().copied());
        }
    }

    fn node_names(&self, sink: &mut Sink<'_>, nodes: impl Iterator<Item = NodeId>) {
        sink.array(nodes, |sink, id| sink.string(&self.diagram.nodes[id].name));
    }

    fn cluster_name(&self, sink: &mut Sink<'_>, key: &str, cluster: Option<ClusterId>) {
        if let Some(id) = cluster {
            sink.key(key).string(&self.diagram.clusters[id].name);
        }
    }
}
