//! The picture as PDF.

mod file;
mod fonts;
mod forms;
mod links;
mod page;
mod shading;

use std::io::Write;

use dag_layout::Layout;
use dag_layout::diagram::{Diagram, Paper};
use pdf_writer::{Finish, Rect, TextStr};

use self::page::Page;
use crate::Error;
use crate::fragment::note_on;
use crate::paint::{Painter, Sheet, View};

/// The longest side that viewers must be able to show, in the page's units.
const LONGEST_SIDE: f64 = 14_400.0;

/// What became of a PDF.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PdfReport {
    /// The characters that the embedded fonts lack, in order.
    pub foreign_characters: Vec<char>,
}

impl PdfReport {
    /// One line for the user, if the embedded fonts fell short.
    pub fn note(&self) -> Option<String> {
        note_on(&self.foreign_characters)
    }
}

/// Writes a diagram and the layout of its [`measure`](crate::measure) as a PDF of one page, which
/// is as large as the picture. Time and memory are linear in the size of the diagram.
///
/// Text can be selected, and is in the fonts that were measured. Characters that those lack are
/// drawn from the machine's fonts; only then can the bytes differ between machines. Links are kept,
/// and tooltips are not.
///
/// # Errors
/// As [`write_svg`](crate::write_svg), and [`Error::Pdf`] if an image cannot be painted.
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let mut diagram = Diagram::default();
/// diagram.add_node(Node::new("a"));
/// let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)?;
/// let mut pdf = Vec::new();
/// dag_render::write_pdf(&mut pdf, &diagram, &layout, &Default::default())?;
/// assert!(pdf.starts_with(b"%PDF-"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_pdf(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
    paper: &Paper,
) -> Result<PdfReport, Error> {
    let (pdf, report) = document(&Sheet::new(diagram, layout)?.on(paper)?)?;
    out.write_all(&pdf)?;
    out.flush()?;
    Ok(report)
}

fn document<'a>(sheet: &'a Sheet<'a>) -> Result<(Vec<u8>, PdfReport), Error> {
    let size = sheet.shown_size();
    let unit = (size.width.max(size.height) / LONGEST_SIDE).ceil().max(1.0);
    let view = View::in_whole_units(sheet, unit.recip());
    let mut page = Page::new(sheet.diagram, &view);
    Painter::new(sheet).paint(&mut page)?;
    let Page { mut file, content, fonts, fragments, hotspots, .. } = page;
    if let Some(reason) = fragments.failure {
        return Err(Error::Pdf(reason));
    }
    fonts.embed(&mut file)?;
    let links = links::write(&hotspots.front_to_back(), &view, &mut file);
    let contents = file.stream(content.as_bytes());

    // Units came with 1.6. pdfTeX includes nothing newer than 1.5 without a warning.
    file.pdf.set_version(1, if unit > 1.0 { 6 } else { 5 });
    let [catalog, pages, first, info] = [(); 4].map(|()| file.next_id());
    file.pdf.catalog(catalog).pages(pages);
    file.pdf.pages(pages).kids([first]).count(1);
    let mut page = file.pdf.page(first);
    page.parent(pages).media_box(Rect::new(
        0.0,
        0.0,
        view.size.width as f32,
        view.size.height as f32,
    ));
    page.contents(contents).pair(pdf_writer::Name(b"Resources"), file.resources);
    if unit > 1.0 {
        page.user_unit(unit as f32);
    }
    if !links.is_empty() {
        page.annotations(links);
    }
    page.finish();
    let mut info = file.pdf.document_info(info);
    info.producer(TextStr(concat!("dag-layout ", env!("CARGO_PKG_VERSION"))));
    if !sheet.diagram.name.is_empty() {
        info.title(TextStr(&sheet.diagram.name));
    }
    info.finish();
    Ok((file.finish(), PdfReport { foreign_characters: fragments.foreign.into_iter().collect() }))
}
