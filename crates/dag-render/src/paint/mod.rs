//! The one painter, which tells a [`Surface`] what to show of each part of a diagram.

mod arrow;
pub(crate) mod ink;
mod line;
mod link;
mod marks;
mod names;
mod sheet;
mod surface;
mod view;

use dag_layout::diagram::{Annotation, Color, Fill, Font, Label, Shape};
use dag_layout::{ClusterId, EdgeId, EdgeLabels, NodeId, Rect, Size, Subject};

pub(crate) use self::arrow::{paint_arrow, unit as arrow_unit};
use self::ink::no_pen;
pub(crate) use self::line::Line;
pub(crate) use self::link::Link;
pub(crate) use self::marks::paint_marks;
pub(crate) use self::sheet::Sheet;
pub(crate) use self::surface::{Part, Picture, Surface};
pub(crate) use self::view::View;
use crate::error::{Error, Flaw};
use crate::label::{Block, Mark, grow};
use crate::measure::check_edge_look;
use crate::shape::{Figure, Forms, corner_radius};

/// How far the backing of a label on its edge reaches beyond the text.
const BACKING_MARGIN: Size = Size::new(2.5, 0.5);

pub(crate) struct Painter<'a> {
    sheet: &'a Sheet<'a>,
    forms: Forms<'a>,
    marks: Vec<Mark<'a>>,
    line: Line,
}

impl<'a> Painter<'a> {
    pub(crate) fn new(sheet: &'a Sheet<'a>) -> Self {
        let line = Line::new(sheet.diagram.options.merge_edges);
        Self { sheet, forms: Forms::new(sheet.diagram), marks: Vec::new(), line }
    }

    /// One that paints each edge along its whole route, also where they share a trunk.
    pub(crate) fn with_whole_routes(self) -> Self {
        Self { line: Line::new(false), ..self }
    }

    /// Paints the whole picture.
    #[cfg(feature = "png")]
    pub(crate) fn paint(mut self, surface: &mut dyn Surface<'a>) -> Result<(), Error> {
        self.sheet.back_to_front().try_for_each(|subject| self.part(subject, surface))
    }

    pub(crate) fn part(
        &mut self,
        subject: Subject,
        surface: &mut dyn Surface<'a>,
    ) -> Result<(), Error> {
        let painted = match subject {
            Subject::Cluster(id) => self.cluster(id, surface),
            Subject::Node(id) => self.node(id, surface),
            Subject::Edge(id) => self.edge(id, surface),
            _ => self.canvas(surface),
        };
        painted.map_err(|flaw| flaw.of(subject, self.sheet.diagram))
    }

    fn canvas(&mut self, surface: &mut dyn Surface<'a>) -> Result<(), Flaw> {
        let canvas = &self.sheet.diagram.canvas;
        let whole = Figure::Box(self.sheet.bounds, 0.0);
        surface.enter(Part::Canvas, &canvas.annotation);
        regions(&canvas.annotation, surface, || [whole.clone()]);
        if let Some(fill) = &canvas.background {
            surface.figure(&whole, Some(fill), no_pen());
        }
        self.label(canvas.label.as_ref(), &canvas.font, Some(self.sheet.caption), surface)?;
        surface.leave();
        Ok(())
    }

    fn cluster(&mut self, id: ClusterId, surface: &mut dyn Surface<'a>) -> Result<(), Flaw> {
        let cluster = &self.sheet.diagram.clusters[id];
        let Some(rect) = self.sheet.drawing.clusters[id].filter(|_| !cluster.invisible) else {
            return Ok(());
        };
        surface.enter(Part::Cluster(id), &cluster.annotation);
        regions(&cluster.annotation, surface, || [Figure::Box(rect, 0.0)]);
        let radius = if cluster.rounded { corner_radius(rect) } else { 0.0 };
        surface.figure(&Figure::Box(rect, radius), cluster.fill.as_ref(), cluster.pen);
        let title = self.sheet.drawing.cluster_titles.get(id.index()).copied().flatten();
        self.label(cluster.label.as_ref(), &cluster.font, title, surface)?;
        surface.leave();
        Ok(())
    }

    fn node(&mut self, id: NodeId, surface: &mut dyn Surface<'a>) -> Result<(), Flaw> {
        let (node, rect) = (&self.sheet.diagram.nodes[id], self.sheet.drawing.nodes[id]);
        let (look, details) = (&node.look, node.details());
        if look.invisible {
            return Ok(());
        }
        surface.enter(Part::Node(id), &details.annotation);

        let form = self.forms.of(node)?;
        let body = form.body(rect);
        regions(&details.annotation, surface, || match form.peripheries {
            0 => [Figure::Box(rect, 0.0)],
            rings => [form.contour(body, rings - 1)],
        });
        let solid = Fill::Solid(look.pen.color);
        let fill = look.fill.as_ref().or((look.shape == Shape::Point).then_some(&solid));
        let innermost = form.contour(body, 0);
        ink::area(
            surface,
            &innermost,
            fill,
            if form.peripheries == 0 { no_pen() } else { look.pen },
        );
        let rings = (1..form.peripheries).map(|ring| form.contour(body, ring));
        for figure in rings.chain(form.details(body, &innermost)) {
            surface.figure(&figure, None, look.pen);
        }
        form.place(&form.block(node)?, rect, &mut self.marks);
        paint_marks(&mut self.marks, surface);

        if let Some(label) = &details.outer_label {
            let labels = &self.sheet.drawing.outer_labels;
            let place = labels.binary_search_by_key(&id, |&(node, _)| node).map(|at| labels[at].1);
            self.label(Some(label), &look.font, place.ok(), surface)?;
        }
        surface.leave();
        Ok(())
    }

    fn edge(&mut self, id: EdgeId, surface: &mut dyn Surface<'a>) -> Result<(), Flaw> {
        let diagram = self.sheet.diagram;
        let (edge, drawn) = (&diagram.edges[id], &self.sheet.drawing.edges[id]);
        let (look, details) = (&*edge.look, edge.details());
        if look.invisible {
            return Ok(());
        }
        check_edge_look(look)?;
        self.line.take(drawn.route(), look);
        surface.foresee(id, &self.line);
        surface.enter(Part::Edge(id), &details.annotation);
        if !surface.abridge(&self.line) {
            self.line.paint(look, surface);
        }

        let labels = [drawn.label(), drawn.source_label(), drawn.target_label()];
        let boxes = || labels.into_iter().flatten().map(|label| Figure::Box(label, 0.0));
        regions(&details.annotation, surface, || {
            boxes().chain([Figure::Polyline(drawn.route().points().collect())])
        });
        let on_line = drawn.label().filter(|_| diagram.options.edge_labels == EdgeLabels::On);
        if let Some(color) = look.label_fill {
            labels.into_iter().flatten().for_each(|label| backing(label, color, surface));
        } else if let Some(label) = on_line {
            backing(label, self.color_behind(label, [edge.source, edge.target]), surface);
        }
        if let Some(annotation) = &details.label_annotation {
            surface.enter(Part::Cell, annotation);
            regions(annotation, surface, boxes);
        }
        let end_font = look.end_font.as_ref().unwrap_or(&look.font);
        self.label(edge.label.as_deref(), &look.font, drawn.label(), surface)?;
        self.label(details.source.label.as_ref(), end_font, drawn.source_label(), surface)?;
        self.label(details.target.label.as_ref(), end_font, drawn.target_label(), surface)?;
        details.label_annotation.iter().for_each(|_| surface.leave());
        surface.leave();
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

    fn label(
        &mut self,
        label: Option<&'a Label>,
        font: &'a Font,
        room: Option<Rect>,
        surface: &mut dyn Surface<'a>,
    ) -> Result<(), Flaw> {
        if let (Some(label), Some(room)) = (label, room) {
            Block::in_font(label, font)?.fit(room, &mut self.marks);
            paint_marks(&mut self.marks, surface);
        }
        Ok(())
    }
}

/// Few parts answer to the pointer, so the `figures` are made only for those.
fn regions<I: IntoIterator<Item = Figure>>(
    annotation: &Annotation,
    surface: &mut dyn Surface<'_>,
    figures: impl FnOnce() -> I,
) {
    if Link::of(annotation).is_active() {
        figures().into_iter().for_each(|figure| surface.region(figure));
    }
}

fn backing(label: Rect, color: Color, surface: &mut dyn Surface<'_>) {
    let figure = Figure::Box(Rect::new(label.center, grow(label.size, BACKING_MARGIN)), 2.0);
    surface.figure(&figure, Some(&Fill::Solid(color)), no_pen());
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
