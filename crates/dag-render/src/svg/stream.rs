//! Painting many parts, on several threads where that is possible, and sending them on in order.

use std::io::Write;
use std::ops::Range;

use dag_layout::graph::internal::parallel;
use dag_layout::{EdgeId, NodeId, Subject};

use super::own::{Medium, Svg};
use super::terse::Run;
use crate::Error;
use crate::paint::{Painter, Sheet};

/// How many parts one task paints, and how many tasks hold their text at once.
const BATCH: usize = 512;
const BATCHES_AT_ONCE: usize = 48;

type Subjects<'a> = &'a (dyn Fn(usize) -> Subject + Sync);

/// SVG on its way to `out`, whole parts at a time.
pub(super) struct Stream<'a, 'w> {
    sheet: &'a Sheet<'a>,
    painter: Painter<'a>,
    svg: Svg<'a>,
    out: &'w mut dyn Write,
}

impl<'a, 'w> Stream<'a, 'w> {
    pub(super) fn new(sheet: &'a Sheet<'a>, svg: Svg<'a>, out: &'w mut dyn Write) -> Self {
        let painter = match svg.medium {
            Medium::File => Painter::new(sheet),
            // A page highlights each edge along its whole route.
            Medium::Page => Painter::new(sheet).with_whole_routes(),
        };
        Self { sheet, painter, svg, out }
    }

    /// Paints all parts, and ends the `<svg>` element.
    pub(super) fn finish(mut self) -> Result<(), Error> {
        let (diagram, clusters) = (self.sheet.diagram, self.sheet.clusters());
        self.paint(1, &|_| Subject::Drawing)?;
        self.paint(clusters.len(), &|index| Subject::Cluster(clusters[index]))?;
        self.svg.markup.raw("<g class=\"nodes\" pointer-events=\"all\">\n");
        self.paint(diagram.nodes.len(), &|index| Subject::Node(NodeId::from_index(index)))?;
        if self.svg.markup.raw("</g>\n<g class=\"edges\">\n").is_terse {
            self.svg.run = Run::new(diagram, &mut self.svg.markup);
        }
        self.paint(diagram.edges.len(), &|index| Subject::Edge(EdgeId::from_index(index)))?;
        Ok(self.svg.markup.raw("</g>\n</svg>\n").send(self.out)?)
    }

    /// Paints the first `count` subjects.
    fn paint(&mut self, count: usize, subjects: Subjects<'_>) -> Result<(), Error> {
        // How a trunk is painted depends on the edges before it.
        if self.sheet.diagram.options.merge_edges || count <= BATCH {
            return self.in_turn(0..count, subjects);
        }
        for first in (0..count).step_by(BATCH * BATCHES_AT_ONCE) {
            let batch =
                |index: usize| first + index * BATCH..count.min(first + (index + 1) * BATCH);
            let batches = (count - first).div_ceil(BATCH).min(BATCHES_AT_ONCE);
            let painted = parallel::map(batches, |index| {
                let (mut painter, mut svg) = (Painter::new(self.sheet), self.svg.assistant());
                batch(index).try_for_each(|part| painter.part(subjects(part), &mut svg))?;
                svg.set_run(false);
                Ok::<_, Error>(svg.markup)
            });
            for (index, markup) in painted.into_iter().enumerate() {
                match markup? {
                    mut markup if markup.defined.is_empty() => {
                        self.svg.markup.send(self.out)?;
                        markup.send(self.out)?;
                    }
                    // A gradient or image must be defined once only.
                    _ => self.in_turn(batch(index), subjects)?,
                }
            }
        }
        Ok(())
    }

    fn in_turn(&mut self, parts: Range<usize>, subjects: Subjects<'_>) -> Result<(), Error> {
        for part in parts {
            self.painter.part(subjects(part), &mut self.svg)?;
            self.svg.markup.send_if_full(self.out)?;
        }
        self.svg.set_run(false);
        Ok(())
    }
}
