//! The picture as PNG, painted by resvg with the fonts that were measured.

mod embedded;

use std::collections::BTreeSet;
use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dag_layout::diagram::Diagram;
use dag_layout::{Layout, Size};
use resvg::tiny_skia;
use resvg::usvg::{self, fontdb};

use crate::Error;
use crate::font::is_covered;
use crate::svg::{Markup, Medium, Painter, Sheet};

macro_rules! fonts {
    ($($family:literal),*) => {
        [$(
            include_bytes!(concat!("../../fonts/Liberation", $family, "-Regular.ttf")),
            include_bytes!(concat!("../../fonts/Liberation", $family, "-Bold.ttf")),
            include_bytes!(concat!("../../fonts/Liberation", $family, "-Italic.ttf")),
            include_bytes!(concat!("../../fonts/Liberation", $family, "-BoldItalic.ttf")),
        )*]
    };
}

static FONTS: [&[u8]; 12] = fonts!("Sans", "Serif", "Mono");

/// Text of fewer pixels to the em cannot be read, and shaping it is most of the work.
const LEAST_TEXT_PIXELS: f64 = 1.5;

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
}

impl Default for PngOptions {
    fn default() -> Self {
        Self { scale: 2.0, max_pixels: 50_000_000, max_side: 32_000, system_fonts: true }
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
        let fonts = (!foreign.is_empty()).then(|| {
            let some: String = foreign.iter().take(5).collect();
            let more = if foreign.len() > 5 { " and others" } else { "" };
            format!("the embedded fonts lack {some}{more}, which show only if an installed font has them")
        });
        [scaled, fonts].into_iter().flatten().reduce(|first, second| format!("{first}; {second}"))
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
    let sheet = Sheet::new(diagram, layout)?;
    let (width, height, reduction) = pixels(sheet.shown_size(), options)?;
    let mut raster = Raster::new(&sheet, width, height, options)?;
    let mut painter = Painter::new(&sheet, Markup::new(Medium::Raster));
    painter.least_font_size = LEAST_TEXT_PIXELS * sheet.bounds.size.width / f64::from(width);
    painter.paint(&mut |chunk| raster.paint(chunk))?;
    out.write_all(&raster.pixmap.encode_png().map_err(failure)?)?;
    out.flush()?;
    Ok(PngReport {
        width,
        height,
        reduction,
        foreign_characters: raster.foreign.into_iter().collect(),
    })
}

/// The width, height and reduction of a picture of `size`.
fn pixels(size: Size, options: &PngOptions) -> Result<(u32, u32, f64), Error> {
    let &PngOptions { scale, max_pixels, max_side, .. } = options;
    if !(scale > 0.0 && scale <= Size::MAX_LENGTH) || max_pixels == 0 || max_side == 0 {
        return Err(failure("its scale and its limits must be positive numbers"));
    }
    let [width, height] = [size.width, size.height].map(|side| (side * scale).round().max(1.0));
    let longest = f64::from(max_side).min(max_pixels as f64);
    let reduction =
        (max_pixels as f64 / (width * height)).sqrt().min(longest / width.max(height)).min(1.0);
    let [width, height] = [width, height].map(|side| ((side * reduction) as u32).max(1));
    Ok((width, height, reduction))
}

fn failure(reason: impl ToString) -> Error {
    Error::Raster(reason.to_string())
}

/// Pixels that SVG is painted onto, a chunk at a time.
struct Raster {
    pixmap: tiny_skia::Pixmap,
    /// The start tag that makes a document of a chunk.
    root: String,
    fonts: Arc<fontdb::Database>,
    may_load_fonts: bool,
    foreign: BTreeSet<char>,
}

impl Raster {
    fn new(sheet: &Sheet<'_>, width: u32, height: u32, png: &PngOptions) -> Result<Self, Error> {
        let no_room = || failure(format!("there is no memory for {width} x {height} pixels"));
        let size = tiny_skia::IntSize::from_wh(width, height).ok_or_else(no_room)?;
        let bytes = (width as usize).saturating_mul(height as usize).saturating_mul(4);
        let mut data = Vec::new();
        data.try_reserve_exact(bytes).map_err(|_| no_room())?;
        data.resize(bytes, 0);
        let pixmap = tiny_skia::Pixmap::from_vec(data, size).ok_or_else(no_room)?;

        let mut svg = Markup::new(Medium::Raster);
        svg.root(sheet.bounds, Size::new(width.into(), height.into()), "px");
        // Rounding to pixels changes the proportions a little, which must leave no bare strip.
        let root = svg.text.replacen("<svg", "<svg preserveAspectRatio=\"none\"", 1);

        let mut fonts = fontdb::Database::new();
        for font in FONTS {
            fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)));
        }
        // Text in an embedded SVG asks for these.
        fonts.set_sans_serif_family("Liberation Sans");
        fonts.set_serif_family("Liberation Serif");
        fonts.set_monospace_family("Liberation Mono");
        Ok(Self {
            pixmap,
            root,
            fonts: fonts.into(),
            may_load_fonts: png.system_fonts,
            foreign: BTreeSet::new(),
        })
    }

    fn paint(&mut self, chunk: &str) -> Result<(), Error> {
        self.foreign.extend(chunk.chars().filter(|&character| !is_covered(character)));
        if !self.foreign.is_empty() && std::mem::take(&mut self.may_load_fonts) {
            Arc::make_mut(&mut self.fonts).load_system_fonts();
        }
        let document = format!("{}{chunk}</svg>", self.root);
        let fonts = Arc::clone(&self.fonts);
        let font = &usvg::FontdbResolver::new(move || fonts);
        let is_refused = AtomicBool::new(false);
        let image_href = embedded::resolver(&is_refused);
        let resolvers = usvg::Resolvers { font, image_href };
        let tree =
            usvg::Tree::from_str(&document, &Default::default(), &resolvers).map_err(failure)?;
        if is_refused.load(Ordering::Relaxed) {
            return Err(failure(
                "an SVG image has a pattern or filter that is too large to paint; write SVG instead",
            ));
        }
        resvg::render(&tree, tiny_skia::Transform::identity(), &mut self.pixmap.as_mut());
        Ok(())
    }
}
