//! Paints the parts of a diagram from back to front.

use dag_layout::diagram::{Annotation, Color, EdgeLook, Fill, Font, Label, Shape};
use dag_layout::graph::internal::MergeSort;
use dag_layout::{ClusterId, EdgeId, EdgeLabels, NodeId, Rect, Size, Subject};

use super::line::Line;
use super::markup::{Markup, Medium};
use super::sheet::Sheet;
use super::stream::Sink;
use super::terse;
use crate::error::{Error, Flaw};
use crate::label::{Block, Mark, grow, pen};
use crate::measure::check_edge_look;
use crate::shape::{Figure, Forms, corner_radius};

/// How far the backing of a label on its edge reaches beyond the text.
const BACKING_MARGIN: Size = Size::new(2.5, 0.5);

pub(crate) struct Painter<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) svg: Markup,
    forms: Forms<'a>,
    marks: Vec<Mark<'a>>,
    line: Line,
    /// The look that runs of edges share and their start tag, and whether one is open.
    run: Option<(&'a EdgeLook, String)>,
    is_in_run: bool,
    /// Smaller text is left out.
    pub(crate) least_font_size: f64,
}

impl<'a> Painter<'a> {
    pub(crate) fn new(sheet: &'a Sheet<'a>, svg: Markup) -> Self {
        let (forms, marks) = (Forms::new(sheet.diagram), Vec::new());
        // A page highlights each edge along its whole route.
        let line = Line::new(sheet.diagram.options.merge_edges && svg.medium != Medium::Page);
        Self { sheet, svg, forms, marks, line, run: None, is_in_run: false, least_font_size: 0.0 }
    }

    /// One that goes on from here, with no text yet.
    pub(super) fn assistant(&self) -> Self {
        let svg = Markup { is_terse: self.svg.is_terse, ..Markup::new(self.svg.medium) };
        Self { run: self.run.clone(), ..Self::new(self.sheet, svg) }
    }

    /// Edges go over nodes, since a port may lie inside its node.
    pub(crate) fn paint(mut self, sink: Sink<'_>) -> Result<(), Error> {
        let (diagram, drawing) = (self.sheet.diagram, self.sheet.drawing);
        self.part(Subject::Drawing)?;

        // A cluster is larger than those in it.
        let boxes = ClusterId::range(diagram.clusters.len()).zip(&drawing.clusters);
        let mut clusters: Vec<_> = boxes.filter_map(|(id, rect)| Some((id, (*rect)?))).collect();
        let girth = |rect: &Rect| rect.size.width + rect.size.height;
        clusters.merge_sort_by(|(_, a), (_, b)| girth(b).total_cmp(&girth(a)));
        self.stream(clusters.len(), &|index| Subject::Cluster(clusters[index].0), sink)?;

        self.container("<g class=\"nodes\" pointer-events=\"all\">\n");
        self.stream(diagram.nodes.len(), &|index| Subject::Node(NodeId::from_index(index)), sink)?;
        self.container("</g>\n<g class=\"edges\">\n");
        let shared = terse::shared_look(diagram).filter(|_| self.svg.is_terse);
        self.run = shared.map(|look| (look, self.svg.define_run(look)));
        self.stream(diagram.edges.len(), &|index| Subject::Edge(EdgeId::from_index(index)), sink)?;
        self.container("</g>\n");
        sink(&self.svg.text)
    }

    /// The rasteriser takes each chunk as a document, so no group may span two.
    fn container(&mut self, tags: &str) {
        if self.svg.medium != Medium::Raster {
            self.svg.raw(tags);
        }
    }

    pub(super) fn part(&mut self, subject: Subject) -> Result<(), Error> {
        let painted = match subject {
            Subject::Cluster(id) => self.cluster(id),
            Subject::Node(id) => self.node(id),
            Subject::Edge(id) => self.edge(id),
            _ => self.canvas(),
        };
        painted.map_err(|flaw| flaw.of(subject, self.sheet.diagram))
    }

    /// Starts or ends a run of edges that share their look.
    pub(super) fn set_run(&mut self, is_wanted: bool) {
        if let Some((_, tag)) = self.run.as_ref().filter(|_| is_wanted != self.is_in_run) {
            self.svg.raw(if is_wanted { tag } else { "</g>\n" });
            self.is_in_run = is_wanted;
        }
    }

    fn canvas(&mut self) -> Result<(), Flaw> {
        let canvas = &self.sheet.diagram.canvas;
        let annotation = &canvas.annotation;
        self.svg.group("canvas", annotation).enter(annotation, &[]).open_link(annotation);
        if let Some(fill) = &canvas.background {
            self.svg.area(&Figure::Box(self.sheet.bounds, 0.0), Some(fill), pen(Color::BLACK, 0.0));
        }
        self.label(canvas.label.as_ref(), &canvas.font, Some(self.sheet.caption), annotation)?;
        self.leave(annotation);
        Ok(())
    }

    fn cluster(&mut self, id: ClusterId) -> Result<(), Flaw> {
        let cluster = &self.sheet.diagram.clusters[id];
        let Some(rect) = self.sheet.drawing.clusters[id].filter(|_| !cluster.invisible) else {
            return Ok(());
        };
        let annotation = &cluster.annotation;
        self.svg
            .group("cluster", annotation)
            .enter(annotation, &[&cluster.name])
            .open_link(annotation);
        let radius = if cluster.rounded { corner_radius(rect) } else { 0.0 };
        self.svg.area(&Figure::Box(rect, radius), cluster.fill.as_ref(), cluster.pen);
        let title = self.sheet.drawing.cluster_titles.get(id.index()).copied().flatten();
        self.label(cluster.label.as_ref(), &cluster.font, title, annotation)?;
        self.leave(annotation);
        Ok(())
    }

    fn node(&mut self, id: NodeId) -> Result<(), Flaw> {
        let (node, rect) = (&self.sheet.diagram.nodes[id], self.sheet.drawing.nodes[id]);
        let (look, details) = (&node.look, node.details());
        if look.invisible {
            return Ok(());
        }
        let annotation = &details.annotation;
        self.svg.group("node", annotation);
        if self.svg.medium == Medium::Page {
            self.svg.numeric("data-node", id.get().into()).attribute("data-name", &node.name);
        }
        self.svg.enter(annotation, &[&node.name]).open_link(annotation);

        let form = self.forms.of(node)?;
        let solid = Fill::Solid(look.pen.color);
        let fill = look.fill.as_ref().or((look.shape == Shape::Point).then_some(&solid));
        let body = form.body(rect);
        let innermost = form.contour(body, 0);
        let rim = if form.peripheries == 0 { pen(Color::BLACK, 0.0) } else { look.pen };
        self.svg.area(&innermost, fill, rim);
        let rings = (1..form.peripheries).map(|ring| form.contour(body, ring));
        for figure in rings.chain(form.details(body, &innermost)) {
            self.svg.figure(&figure).end_line(look.pen);
        }
        form.place(&form.block(node)?, rect, &mut self.marks);
        self.paint_marks(annotation);

        if let Some(label) = &details.outer_label {
            let labels = &self.sheet.drawing.outer_labels;
            let place = labels.binary_search_by_key(&id, |&(node, _)| node).map(|at| labels[at].1);
            self.label(Some(label), &look.font, place.ok(), annotation)?;
        }
        self.leave(annotation);
        Ok(())
    }

    fn edge(&mut self, id: EdgeId) -> Result<(), Flaw> {
        let diagram = self.sheet.diagram;
        let (edge, drawn) = (&diagram.edges[id], &self.sheet.drawing.edges[id]);
        let (look, details) = (&*edge.look, edge.details());
        if look.invisible {
            return Ok(());
        }
        check_edge_look(look)?;
        let annotation = &details.annotation;
        self.line.take(drawn.route(), look);
        let is_like = |(shared, _): &(&EdgeLook, _)| std::ptr::eq(*shared, look) || *shared == look;
        let is_bare = edge.label.is_none() && edge.details.is_none();
        self.set_run(is_bare && self.run.as_ref().is_some_and(is_like) && self.line.fits_run(look));
        self.svg.group("edge", annotation);
        if self.svg.medium == Medium::Page {
            self.svg.numeric("data-source", edge.source.get().into());
            self.svg.numeric("data-target", edge.target.get().into());
        }
        let [source, target] = [edge.source, edge.target].map(|end| &*diagram.nodes[end].name);
        let sign = if diagram.directed { "->" } else { "--" };
        self.svg.enter(annotation, &[source, sign, target]).open_link(annotation);
        match self.is_in_run {
            true => self.line.paint_in_run(&mut self.svg),
            false => self.line.paint_alone(look, &mut self.svg),
        }

        let on_line = drawn.label().filter(|_| diagram.options.edge_labels == EdgeLabels::On);
        if let Some(color) = look.label_fill {
            let labels = [drawn.label(), drawn.source_label(), drawn.target_label()];
            labels.into_iter().flatten().for_each(|label| self.backing(label, color));
        } else if let Some(label) = on_line {
            self.backing(label, self.color_behind(label, [edge.source, edge.target]));
        }
        let end_font = look.end_font.as_ref().unwrap_or(&look.font);
        self.marks.extend(details.label_annotation.as_deref().map(Mark::Enter));
        self.place(edge.label.as_deref(), &look.font, drawn.label())?;
        self.place(details.source.label.as_ref(), end_font, drawn.source_label())?;
        self.place(details.target.label.as_ref(), end_font, drawn.target_label())?;
        self.marks.extend(details.label_annotation.as_ref().map(|_| Mark::Leave));
        self.paint_marks(annotation);
        self.leave(annotation);
        Ok(())
    }

    /// What lies behind a label whose edge has these `ends`.
    fn color_behind(&self, label: Rect, ends: [NodeId; 2]) -> Color {
        let (diagram, boxes) = (self.sheet.diagram, &self.sheet.drawing.clusters);
        let around = ends.into_iter().flat_map(|node| {
            let parents = std::iter::successors(diagram.nodes[node].cluster, |it| {
                diagram.clusters.get(it.index())?.parent
            });
            parents.take(diagram.clusters.len())
        });
        let behind = around.filter_map(|id| {
            let (cluster, rect) = (diagram.clusters.get(id.index())?, boxes[id]?);
            let shows = !cluster.invisible && rect.nearest(label.center) == label.center;
            Some((rect.size.width, solid(cluster.fill.as_ref().filter(|_| shows)?)?))
        });
        let innermost = behind.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, color)| color);
        innermost.or_else(|| solid(diagram.canvas.background.as_ref()?)).unwrap_or(Color::WHITE)
    }

    fn backing(&mut self, label: Rect, color: Color) {
        let figure = Figure::Box(Rect::new(label.center, grow(label.size, BACKING_MARGIN)), 2.0);
        self.svg.area(&figure, Some(&Fill::Solid(color)), pen(Color::BLACK, 0.0));
    }

    fn label(
        &mut self,
        label: Option<&'a Label>,
        font: &'a Font,
        room: Option<Rect>,
        owner: &Annotation,
    ) -> Result<(), Flaw> {
        self.place(label, font, room)?;
        self.paint_marks(owner);
        Ok(())
    }

    fn place(
        &mut self,
        label: Option<&'a Label>,
        font: &'a Font,
        room: Option<Rect>,
    ) -> Result<(), Flaw> {
        if let (Some(label), Some(room)) = (label, room) {
            Block::in_font(label, font)?.fit(room, &mut self.marks);
        }
        Ok(())
    }

    fn paint_marks(&mut self, owner: &Annotation) {
        let least = self.least_font_size;
        self.marks.retain(|mark| !matches!(mark, Mark::Text(span) if span.face.size < least));
        self.svg.marks(&self.marks, owner);
        self.marks.clear();
    }

    fn leave(&mut self, annotation: &Annotation) {
        self.svg.close_link(annotation).raw("</g>\n");
    }
}

/// The one colour that stands for a fill, if it hides what is behind it.
fn solid(fill: &Fill) -> Option<Color> {
    match *fill {
        Fill::Solid(color)
        | Fill::Linear { from: color, .. }
        | Fill::Radial { from: color, .. } => Some(color).filter(|color| color.alpha == u8::MAX),
        _ => None,
    }
}
