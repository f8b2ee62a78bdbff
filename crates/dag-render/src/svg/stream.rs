//! Painting many parts, on several threads where that is possible, and sending them on in order.

use std::ops::Range;

use dag_layout::Subject;
use dag_layout::graph::internal::parallel;

use super::markup::Medium;
use super::painter::Painter;
use crate::Error;

/// How many bytes are gathered before they are sent.
pub(crate) const CHUNK: usize = 1 << 16;

/// How many parts one task paints, and how many tasks hold their text at once.
const BATCH: usize = 512;
const BATCHES_AT_ONCE: usize = 48;

/// Takes the SVG text, whole parts at a time.
pub(super) type Sink<'s> = &'s mut dyn FnMut(&str) -> Result<(), Error>;

type Subjects<'a> = &'a (dyn Fn(usize) -> Subject + Sync);

impl Painter<'_> {
    /// Paints the first `count` subjects.
    pub(super) fn stream(
        &mut self,
        count: usize,
        subjects: Subjects<'_>,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        // How a trunk is painted depends on the edges before it.
        let is_ordered =
            self.svg.medium == Medium::Raster || self.sheet.diagram.options.merge_edges;
        if is_ordered || count <= BATCH {
            return self.in_turn(0..count, subjects, sink);
        }
        for first in (0..count).step_by(BATCH * BATCHES_AT_ONCE) {
            let batch =
                |index: usize| first + index * BATCH..count.min(first + (index + 1) * BATCH);
            let batches = (count - first).div_ceil(BATCH).min(BATCHES_AT_ONCE);
            let painted = parallel::map(batches, |index| {
                let mut assistant = self.assistant();
                batch(index).try_for_each(|part| assistant.part(subjects(part)))?;
                assistant.set_run(false);
                Ok::<_, Error>(assistant.svg)
            });
            for (index, svg) in painted.into_iter().enumerate() {
                match svg? {
                    svg if svg.defined.is_empty() => {
                        self.send(sink)?;
                        sink(&svg.text)?;
                    }
                    // A gradient or image must be defined once only.
                    _ => self.in_turn(batch(index), subjects, sink)?,
                }
            }
        }
        Ok(())
    }

    fn in_turn(
        &mut self,
        parts: Range<usize>,
        subjects: Subjects<'_>,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        for part in parts {
            self.part(subjects(part))?;
            if self.svg.text.len() >= CHUNK {
                self.send(sink)?;
            }
        }
        self.set_run(false);
        Ok(())
    }

    fn send(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        sink(&self.svg.text)?;
        self.svg.text.clear();
        if self.svg.medium == Medium::Raster {
            self.svg.defined.clear();
        }
        Ok(())
    }
}
