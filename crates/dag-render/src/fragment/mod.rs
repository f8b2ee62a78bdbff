//! What PNG and PDF leave to usvg and resvg: images, and text that needs shaping or other fonts.

mod embedded;

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dag_layout::diagram::Align;
use dag_layout::{Point, Rect, Size};
use resvg::usvg::{self, Tree, fontdb};

use crate::faces::FONTS;
use crate::font::{Typeface, is_covered, needs_no_shaping, shown};
use crate::label::{Span, square};
use crate::paint::Picture;
use crate::svg::Markup;

/// Makes a tree of each piece. A piece that fails is left out, and the first reason kept.
#[derive(Debug)]
pub(crate) struct Fragments {
    /// Loaded on first use, since most pictures need none.
    fonts: Option<Arc<fontdb::Database>>,
    may_load_fonts: bool,
    /// The characters so far that the embedded fonts lack.
    pub(crate) foreign: BTreeSet<char>,
    pub(crate) failure: Option<String>,
}

impl Fragments {
    /// With `system_fonts`, the machine's are searched for characters that the embedded ones lack.
    pub(crate) fn new(system_fonts: bool) -> Self {
        Self { fonts: None, may_load_fonts: system_fonts, foreign: BTreeSet::new(), failure: None }
    }

    /// Whether a span can do without a fragment.
    pub(crate) fn is_plain(span: &Span<'_>) -> bool {
        shown(span.text).all(|character| needs_no_shaping(character, span.face.id()))
    }

    /// A span, with the start of its baseline at the origin.
    pub(crate) fn text(&mut self, span: &Span<'_>) -> Option<Tree> {
        self.foreign.extend(shown(span.text).filter(|&character| !is_covered(character)));
        let face = Typeface { wish: None, ..span.face };
        let span = Span { at: Point::default(), anchor: Align::Start, face, ..*span };
        self.tree(square(1.0), |svg| svg.span(&span))
    }

    /// An image at its natural size, with its upper left corner at the origin.
    pub(crate) fn image(&mut self, picture: Picture<'_>) -> Option<Tree> {
        self.tree(picture.size, |svg| _ = svg.embed(picture))
    }

    fn tree(&mut self, size: Size, content: impl FnOnce(&mut Markup)) -> Option<Tree> {
        let mut svg = Markup::default();
        // The root's size is in points, and a unit of the tree is a pixel, which is 3/4 of one.
        let side = (size.width.max(size.height).max(1.0) / 4.0).ceil() * 4.0;
        svg.root(Rect::new(Point::new(side, side) * 0.5, square(side)), square(side * 0.75));
        content(&mut svg);
        let fonts = self.fonts();
        let font = &usvg::FontdbResolver::new(move || fonts);
        let is_refused = AtomicBool::new(false);
        let resolvers = usvg::Resolvers { font, image_href: embedded::resolver(&is_refused) };
        let reason = match Tree::from_str(&svg.raw("</svg>").text, &Default::default(), &resolvers)
        {
            Err(error) => error.to_string(),
            Ok(_) if is_refused.load(Ordering::Relaxed) => {
                "an SVG image has a pattern or filter that is too large to paint; write SVG instead"
                    .to_owned()
            }
            Ok(tree) => return Some(tree),
        };
        self.failure.get_or_insert(reason);
        None
    }

    fn fonts(&mut self) -> Arc<fontdb::Database> {
        let fonts = self.fonts.get_or_insert_with(|| {
            let mut fonts = fontdb::Database::new();
            for font in FONTS {
                fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)));
            }
            name_generic_families(&mut fonts);
            fonts.into()
        });
        if !self.foreign.is_empty() && std::mem::take(&mut self.may_load_fonts) {
            Arc::make_mut(fonts).load_system_fonts();
            name_generic_families(Arc::make_mut(fonts));
        }
        Arc::clone(fonts)
    }
}

/// Text in an embedded SVG asks for these. Loading the machine's fonts renames them.
fn name_generic_families(fonts: &mut fontdb::Database) {
    fonts.set_sans_serif_family("Liberation Sans");
    fonts.set_serif_family("Liberation Serif");
    fonts.set_monospace_family("Liberation Mono");
}

/// What to tell the user of characters that the embedded fonts lack.
pub(crate) fn note_on(foreign: &[char]) -> Option<String> {
    let some: String = foreign.iter().take(5).collect();
    let more = if foreign.len() > 5 { " and others" } else { "" };
    (!foreign.is_empty()).then(|| {
        format!(
            "the embedded fonts lack {some}{more}, which show only if an installed font has them"
        )
    })
}
