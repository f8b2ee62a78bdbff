//! The picture as PNG, in the fonts that were measured.

mod encode;
mod glyphs;
mod raster;

use std::io::Write;

use dag_layout::diagram::{Diagram, Paper};
use dag_layout::{Layout, Size};

use self::raster::Raster;
use crate::Error;
use crate::fragment::note_on;
use crate::paint::{Painter, Sheet, View};

/// How large a PNG is, and which fonts it may use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PngOptions {
    /// Pixels to a point. 2 by default.
    pub scale: f64,
    /// A picture of more pixels is scaled down. 50 million by default; each takes four bytes.
    pub max_pixels: u64,
    /// A picture with a longer side is scaled down. 32,000 by default, which viewers can open.
    pub max_side: u32,
    /// Whether the machine's fonts are searched for characters that the embedded ones lack, such
    /// as CJK. True by default. Only then can the pixels differ between machines.
    pub system_fonts: bool,
    /// Its `dpi`, if it has one, takes the place of `scale`.
    pub paper: Paper,
}

impl Default for PngOptions {
    fn default() -> Self {
        let paper = Paper::default();
        Self { scale: 2.0, max_pixels: 50_000_000, max_side: 32_000, system_fonts: true, paper }
    }
}

/// What became of a PNG.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PngReport {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// The share of the wanted width and height that it has: below 1 if it was scaled down.
    pub reduction: f64,
    /// The characters that the embedded fonts lack, in order.
    pub foreign_characters: Vec<char>,
}

impl PngReport {
    /// One line for the user, if the picture was scaled down or the embedded fonts fell short.
    pub fn note(&self) -> Option<String> {
        let Self { width, height, reduction, foreign_characters: foreign } = self;
        let scaled = (*reduction < 1.0).then(|| {
            let percent = reduction * 100.0;
            let decimals = if percent < 10.0 { 2 } else { 0 };
            format!(
                "the PNG was scaled down to {percent:.decimals$}% ({width} x {height} pixels) to \
                 stay within the limit on picture size; SVG keeps every detail"
            )
        });
        [scaled, note_on(foreign)]
            .into_iter()
            .flatten()
            .reduce(|first, second| format!("{first}; {second}"))
    }
}

/// Writes a diagram and the layout of its [`measure`](crate::measure) as PNG.
///
/// The time is linear in the size of the diagram and the pixels painted. Beside the pixels, memory
/// does not grow with the diagram. Text too small to read is left out.
///
/// # Errors
/// As [`write_svg`](crate::write_svg), and [`Error::Raster`] if the options allow no picture.
///
/// ```
/// use dag_render::diagram::{Diagram, Node};
///
/// let mut diagram = Diagram::default();
/// diagram.add_node(Node::new("a"));
/// let layout = dag_layout::layout(&dag_render::measure(&diagram)?, &diagram.options)?;
/// let mut png = Vec::new();
/// let report = dag_render::write_png(&mut png, &diagram, &layout, &Default::default())?;
/// assert_eq!((report.width, report.note()), (128, None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_png(
    mut out: impl Write,
    diagram: &Diagram,
    layout: &Layout,
    options: &PngOptions,
) -> Result<PngReport, Error> {
    let sheet = Sheet::new(diagram, layout)?.on(&options.paper)?;
    let (view, reduction) = options.view(&sheet)?;
    let mut raster = Raster::new(view, options.system_fonts)?;
    Painter::new(&sheet).paint(&mut raster)?;
    let (pixmap, foreign_characters) = raster.finish()?;
    let (width, height) = (pixmap.width(), pixmap.height());
    encode::write(&mut out, &pixmap)?;
    out.flush()?;
    Ok(PngReport { width, height, reduction, foreign_characters })
}

impl PngOptions {
    /// The pixels of a sheet, and by how much the limits have reduced them.
    pub(crate) fn view(&self, sheet: &Sheet<'_>) -> Result<(View, f64), Error> {
        let &Self { scale, max_pixels, max_side, .. } = self;
        if !(scale > 0.0 && scale <= Size::MAX_LENGTH) || max_pixels == 0 || max_side == 0 {
            return Err(failure("its scale and its limits must be positive numbers"));
        }
        let view = View::in_pixels(sheet, scale);
        let (Size { width, height }, most) = (view.size, max_pixels as f64);
        let longest = f64::from(max_side).min(most);
        let reduction = (most / (width * height)).sqrt().min(longest / width.max(height)).min(1.0);
        let [width, height] = [width, height].map(|side| (side * reduction).floor().max(1.0));
        Ok((View { size: Size::new(width, height), ..view }, reduction))
    }
}

fn failure(reason: impl ToString) -> Error {
    Error::Raster(reason.to_string())
}
