//! Our own form of SVG.

use dag_layout::diagram::{Annotation, Diagram, Fill, Pen};
use dag_layout::{EdgeId, Point, Rect};

use super::markup::Markup;
use super::terse::Run;
use crate::label::Span;
use crate::paint::{Line, Link, Part, Picture, Surface};
use crate::shape::Figure;

/// Who will read the SVG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    /// Any viewer.
    File,
    /// The script of our HTML page.
    Page,
}

pub(crate) struct Svg<'a> {
    pub(crate) markup: Markup,
    diagram: &'a Diagram,
    pub(super) medium: Medium,
    /// Those of the open groups. Links cannot nest, so only the last is open itself.
    links: Vec<Link<'a>>,
    pub(super) run: Option<Run<'a>>,
    is_in_run: bool,
}

impl<'a> Svg<'a> {
    pub(crate) fn new(diagram: &'a Diagram, medium: Medium) -> Self {
        let (markup, links) = Default::default();
        Self { markup, diagram, medium, links, run: None, is_in_run: false }
    }

    /// One that goes on from here, with no text yet.
    pub(super) fn assistant(&self) -> Self {
        let markup = Markup { is_terse: self.markup.is_terse, ..Markup::default() };
        Self { markup, run: self.run.clone(), ..Self::new(self.diagram, self.medium) }
    }

    /// Starts or ends a run of edges that share their look.
    pub(super) fn set_run(&mut self, is_wanted: bool) {
        if let Some(run) = self.run.as_ref().filter(|_| is_wanted != self.is_in_run) {
            self.markup.raw(if is_wanted { &run.tag } else { "</g>\n" });
            self.is_in_run = is_wanted;
        }
    }

    fn start_group(&mut self, part: Part, annotation: &Annotation) {
        let svg = self.markup.raw(match part {
            Part::Canvas => "<g class=\"canvas",
            Part::Cluster(_) => "<g class=\"cluster",
            Part::Node(_) => "<g class=\"node",
            Part::Edge(_) => "<g class=\"edge",
            Part::Cell => "<g class=\"cell",
        });
        // In our own page, the author's names could clash with those of the script.
        let is_file = self.medium == Medium::File;
        if let Some(more) = annotation.class.as_ref().filter(|_| is_file) {
            svg.raw(" ").escaped(more);
        }
        svg.raw("\"");
        match (part, &annotation.id) {
            (_, Some(id)) if is_file => svg.attribute("id", id),
            (Part::Node(id), _) if !is_file => {
                svg.numeric("data-node", id.get().into());
                svg.attribute("data-name", &self.diagram.nodes[id].name)
            }
            (Part::Edge(id), _) if !is_file => {
                svg.numeric("data-source", self.diagram.edges[id].source.get().into());
                svg.numeric("data-target", self.diagram.edges[id].target.get().into())
            }
            _ => svg,
        }
        .raw(">");
    }

    /// The tooltip, or else the name.
    fn title(&mut self, part: Part, tooltip: Option<&str>) {
        let pieces = match (tooltip, part) {
            (Some(tooltip), _) => [tooltip, "", ""],
            (None, Part::Canvas | Part::Cell) => return,
            (None, _) => part.name(self.diagram),
        };
        let svg = self.markup.raw("<title>");
        for piece in pieces {
            // Alone, a `>` needs no escape.
            if svg.is_terse && piece == "->" {
                svg.raw(piece)
            } else {
                svg.escaped(piece)
            };
        }
        svg.raw("</title>");
    }

    fn open_link(&mut self) {
        if let Some(&Link { url: Some(url), target, .. }) = self.links.last() {
            self.markup.raw("<a").attribute("xlink:href", url).target(target).raw(">");
        }
    }

    fn close_link(&mut self) {
        if self.links.last().is_some_and(|link| link.url.is_some()) {
            self.markup.raw("</a>");
        }
    }
}

impl<'a> Surface<'a> for Svg<'a> {
    fn foresee(&mut self, edge: EdgeId, line: &Line) {
        self.set_run(
            self.run.as_ref().is_some_and(|run| run.takes(&self.diagram.edges[edge], line)),
        );
    }

    fn enter(&mut self, part: Part, annotation: &'a Annotation) {
        let link = Link::of(annotation);
        self.close_link();
        self.start_group(part, annotation);
        self.title(part, link.hint());
        self.links.push(link.within(self.links.last()));
        self.open_link();
    }

    fn leave(&mut self) {
        self.close_link();
        self.links.pop();
        self.markup.raw(if self.links.is_empty() { "</g>\n" } else { "</g>" });
        self.open_link();
    }

    fn figure(&mut self, figure: &Figure, fill: Option<&Fill>, pen: Pen) {
        let gradient = self.markup.gradient(fill);
        let svg = self.markup.figure(figure);
        match (fill, gradient) {
            (_, Some(paint)) => svg.attribute("fill", &paint),
            (Some(Fill::Solid(color)), _) if color.alpha > 0 => svg.color("fill", *color),
            _ => svg.raw(" fill=\"none\""),
        };
        svg.stroke(pen).raw("/>");
    }

    fn line(&mut self, points: &[Point], is_curved: bool, pen: Pen) {
        self.markup.line(points, is_curved).raw(" fill=\"none\"").stroke(pen).raw("/>");
    }

    fn abridge(&mut self, line: &Line) -> bool {
        if let Some(run) = self.run.as_ref().filter(|_| self.is_in_run) {
            run.paint(line, &mut self.markup);
        }
        self.is_in_run
    }

    fn text(&mut self, span: &Span<'_>) {
        self.markup.span(span);
    }

    fn image(&mut self, area: Rect, picture: Picture<'_>) {
        self.markup.image(area, picture);
    }
}
