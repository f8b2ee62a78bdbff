//! Paints the parts of a diagram from back to front.

use dag_layout::diagram::{Annotation, Color, Fill, Font, Label, Shape};
use dag_layout::{ClusterId, EdgeId, EdgeLabels, NodeId, Rect, Size, Subject};

use super::line::Line;
use super::markup::{Markup, Medium};
use super::sheet::Sheet;
use crate::error::{Error, Flaw};
use crate::label::{Block, Mark, grow, pen};
use crate::measure::check_edge_look;
use crate::shape::{Figure, Forms, corner_radius};

/// How many bytes are gathered before they are sent.
pub(crate) const CHUNK: usize = 1 << 16;

/// How far the backing of a label on its edge reaches beyond the text.
const BACKING_MARGIN: Size = Size::new(1.5, 0.5);

/// Takes the SVG text, whole groups at a time.
pub(crate) type Sink<'s> = &'s mut dyn FnMut(&str) -> Result<(), Error>;

pub(crate) struct Painter<'a, 's> {
    sheet: &'a Sheet<'a>,
    svg: Markup,
    sink: Sink<'s>,
    forms: Forms<'a>,
    marks: Vec<Mark<'a>>,
    line: Line,
    /// Smaller text is left out.
    pub(crate) least_font_size: f64,
}

impl<'a, 's> Painter<'a, 's> {
    pub(crate) fn new(sheet: &'a Sheet<'a>, svg: Markup, sink: Sink<'s>) -> Self {
        let forms = Forms::new(sheet.diagram);
        // A page highlights each edge along its whole route.
        let line = Line::new(sheet.diagram.options.merge_edges && svg.medium != Medium::Page);
        Self { sheet, svg, sink, forms, marks: Vec::new(), line, least_font_size: 0.0 }
    }

    /// Edges go over nodes, since a port may lie inside its node.
    pub(crate) fn paint(mut self) -> Result<(), Error> {
        let (diagram, drawing) = (self.sheet.diagram, self.sheet.drawing);
        self.part(Subject::Drawing, Self::canvas)?;

        // A cluster is larger than those in it.
        let boxes = ClusterId::range(diagram.clusters.len()).zip(&drawing.clusters);
        let mut clusters: Vec<_> = boxes.filter_map(|(id, rect)| Some((id, (*rect)?))).collect();
        let girth = |rect: &Rect| rect.size.width + rect.size.height;
        clusters.sort_by(|(_, a), (_, b)| girth(b).total_cmp(&girth(a)));
        for (id, rect) in clusters {
            self.part(Subject::Cluster(id), |painter| painter.cluster(id, rect))?;
        }

        self.container("<g class=\"nodes\" pointer-events=\"all\">\n");
        for id in NodeId::range(diagram.nodes.len()) {
            self.part(Subject::Node(id), |painter| painter.node(id))?;
        }
        self.container("</g>\n<g class=\"edges\">\n");
        for id in EdgeId::range(diagram.edges.len()) {
            self.part(Subject::Edge(id), |painter| painter.edge(id))?;
        }
        self.container("</g>\n");
        (self.sink)(&self.svg.text)
    }

    /// The rasteriser takes each chunk as a document, so no group may span two.
    fn container(&mut self, tags: &str) {
        if self.svg.medium != Medium::Raster {
            self.svg.raw(tags);
        }
    }

    fn part(
        &mut self,
        subject: Subject,
        paint: impl FnOnce(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Error> {
        paint(self).map_err(|flaw| flaw.of(subject, self.sheet.diagram))?;
        if self.svg.text.len() >= CHUNK {
            (self.sink)(&self.svg.text)?;
            self.svg.text.clear();
            if self.svg.medium == Medium::Raster {
                self.svg.gradients.clear();
            }
        }
        Ok(())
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

    fn cluster(&mut self, id: ClusterId, rect: Rect) -> Result<(), Flaw> {
        let cluster = &self.sheet.diagram.clusters[id];
        if cluster.invisible {
            return Ok(());
        }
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
        let innermost = form.contour(rect, 0);
        let rim = if form.peripheries == 0 { pen(Color::BLACK, 0.0) } else { look.pen };
        self.svg.area(&innermost, fill, rim);
        let rings = (1..form.peripheries).map(|ring| form.contour(rect, ring));
        for figure in rings.chain(form.details(rect, &innermost)) {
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
        self.svg.group("edge", annotation);
        if self.svg.medium == Medium::Page {
            self.svg.numeric("data-source", edge.source.get().into());
            self.svg.numeric("data-target", edge.target.get().into());
        }
        let [source, target] = [edge.source, edge.target].map(|end| &*diagram.nodes[end].name);
        let sign = if diagram.directed { "->" } else { "--" };
        self.svg.enter(annotation, &[source, sign, target]).open_link(annotation);
        self.line.paint(drawn.route(), look, &mut self.svg);

        if let Some(label) = drawn.label().filter(|_| diagram.options.edge_labels == EdgeLabels::On)
        {
            self.backing(label, [edge.source, edge.target]);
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

    /// Hides the line behind a label, in the colour of what lies there. Its edge has these `ends`.
    fn backing(&mut self, label: Rect, ends: [NodeId; 2]) {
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
        let color = innermost
            .or_else(|| solid(diagram.canvas.background.as_ref()?))
            .unwrap_or(Color::WHITE);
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
