//! The measured fonts, cut down to the characters that a picture uses.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Rect, Str};
use skrifa::MetadataProvider;
use skrifa::instance::{LocationRef, Size};
use subsetter::GlyphRemapper;

use super::file::{File, Kind, Resource, deflate};
use crate::Error;
use crate::font::{FaceId, Typeface, shown};
use crate::svg::fnv;

const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// PDF measures glyphs in thousandths of an em.
const EM: f32 = 1000.0;

#[derive(Default)]
pub(super) struct Fonts(BTreeMap<FaceId, Font>);

/// Each character has a code, also one that the face lacks, so that it can be selected and found.
struct Font {
    resource: Resource,
    /// At a size of [`EM`].
    face: Typeface<'static>,
    /// From 1, in the order of first use.
    codes: BTreeMap<char, u16>,
}

impl Fonts {
    /// The font of a face, and `text` in its codes.
    pub(super) fn encode(
        &mut self,
        face: &Typeface<'_>,
        text: &str,
        file: &mut File,
    ) -> (&Resource, Vec<u8>) {
        let Font { resource, codes, .. } = self.0.entry(face.id()).or_insert_with(|| {
            let &Typeface { family, bold, italic, .. } = face;
            let face = Typeface { family, bold, italic, size: EM.into(), ..Typeface::default() };
            Font { resource: file.resource(Kind::Font), face, codes: BTreeMap::new() }
        });
        let code = |character| match u16::try_from(codes.len() + 1) {
            Ok(next) => *codes.entry(character).or_insert(next),
            Err(_) => codes.get(&character).copied().unwrap_or(0),
        };
        (resource, shown(text).map(code).flat_map(u16::to_be_bytes).collect())
    }

    pub(super) fn embed(self, file: &mut File) -> Result<(), Error> {
        let damaged = || Error::Pdf("an embedded font is damaged".to_owned());
        self.0.values().try_for_each(|font| font.embed(file).ok_or_else(damaged))
    }
}

impl Font {
    fn embed(&self, file: &mut File) -> Option<()> {
        let charmap = self.face.id().font()?.charmap();
        let count = self.codes.len() + 1;
        let (mut glyphs, mut widths) = (vec![[0; 2]; count], vec![0.0; count]);
        let mut kept = GlyphRemapper::new();
        let mut meanings = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&character, &code) in &self.codes {
            let glyph = charmap.map(character).or_else(|| charmap.map(' '))?;
            glyphs[usize::from(code)] = kept.remap(glyph.to_u32() as u16).to_be_bytes();
            widths[usize::from(code)] = self.face.advance(character) as f32;
            meanings.pair(code, character);
        }
        let subset = subsetter::subset(self.face.id().file(), 0, &kept).ok()?;
        let name = self.name(&subset);
        let name = Name(name.as_bytes());
        let descriptor = self.describe(name, &subset, file)?;
        let glyphs = file.stream(glyphs.as_flattened());
        let (meanings, inner) = (file.stream(&meanings.finish()), file.next_id());

        let mut font = file.pdf.cid_font(inner);
        font.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        font.font_descriptor(descriptor).cid_to_gid_map_stream(glyphs);
        font.widths().consecutive(0, widths);
        font.finish();
        let mut font = file.pdf.type0_font(self.resource.id);
        font.base_font(name).encoding_predefined(Name(b"Identity-H"));
        font.descendant_font(inner).to_unicode(meanings);
        Some(())
    }

    /// Six capitals tell this subset from others, where several pictures meet in one document.
    fn name(&self, subset: &[u8]) -> String {
        let letters = fnv(subset).to_le_bytes().map(|byte| char::from(b'A' + byte % 26));
        let style = ["", "-Bold", "-Italic", "-BoldItalic"][self.face.id().0 % 4];
        format!("{}+Liberation{:?}{style}", String::from_iter(&letters[..6]), self.face.family)
    }

    fn describe(&self, name: Name<'_>, subset: &[u8], file: &mut File) -> Option<pdf_writer::Ref> {
        let metrics = self.face.id().font()?.metrics(Size::new(EM), LocationRef::default());
        let (bounds, [id, program]) = (metrics.bounds?, [(); 2].map(|()| file.next_id()));
        let packed = deflate(subset);
        let mut stream = file.pdf.stream(program, &packed);
        stream.filter(Filter::FlateDecode).pair(Name(b"Length1"), subset.len() as i32);
        stream.finish();

        let mut flags = FontFlags::SYMBOLIC;
        flags.set(FontFlags::ITALIC, self.face.italic);
        flags.set(FontFlags::FIXED_PITCH, metrics.is_monospace);
        let mut descriptor = file.pdf.font_descriptor(id);
        descriptor.name(name).flags(flags).italic_angle(metrics.italic_angle).font_file2(program);
        descriptor.bbox(Rect::new(bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max));
        descriptor.ascent(metrics.ascent).descent(metrics.descent);
        // The width of stems is required, but only used for a font that is not embedded.
        descriptor.cap_height(metrics.cap_height.unwrap_or(metrics.ascent)).stem_v(80.0);
        Some(id)
    }
}
