//! Which of the measured fonts stands in for a name, and how wide text is in it.

use dag_layout::diagram::{Color, Font, RunStyle};
use unicode_width::UnicodeWidthChar;

use crate::error::{Flaw, length};

/// Written by `cargo xtask fonts`. One record a character, in order: its code point, then its
/// advance in each face, all as little-endian `u16`.
const WIDTHS: &[[u8; 2 + 2 * FACES]] = include_bytes!("../fonts/widths.bin").as_chunks().0;
/// Sans, serif and mono, each regular, bold, italic and bold italic.
const FACES: usize = 12;
/// In the table, the advance of a character that the face lacks.
const ABSENT: u16 = u16::MAX;
const EM: u32 = 2048;

/// What a tab is shown as.
pub(crate) const TAB: &str = "    ";

/// One of the three families that we have widths of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Family {
    #[default]
    Sans,
    Serif,
    Mono,
}

impl Family {
    /// Fonts of equal widths, as a CSS list.
    pub(crate) fn css(self) -> &'static str {
        match self {
            Self::Sans => "'Liberation Sans',Arial,Helvetica,sans-serif",
            Self::Serif => "'Liberation Serif','Times New Roman',Times,serif",
            Self::Mono => "'Liberation Mono','Courier New',Courier,monospace",
        }
    }
}

/// One of the measured faces, by its column in the table of widths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FaceId(pub(crate) usize);

/// A font, resolved to a face that can be measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Typeface<'a> {
    pub(crate) family: Family,
    /// The font that was asked for, unless `family` has it.
    pub(crate) wish: Option<&'a str>,
    pub(crate) bold: bool,
    pub(crate) italic: bool,
    pub(crate) size: f64,
    pub(crate) color: Color,
}

impl Default for Typeface<'_> {
    fn default() -> Self {
        let Font { size, color, bold, italic, .. } = Font::default();
        Self { family: Family::Sans, wish: None, bold, italic, size, color }
    }
}

impl<'a> Typeface<'a> {
    pub(crate) fn new(font: &'a Font) -> Result<Self, Flaw> {
        let &Font { color, bold, italic, .. } = font;
        let size = length("font size", font.size)?;
        let face = Self { family: Family::Sans, wish: None, bold, italic, size, color };
        Ok(font.family.as_deref().map_or(face, |name| face.named(name)))
    }

    pub(crate) fn styled(self, style: &'a RunStyle) -> Result<Self, Flaw> {
        let mut face = style.family.as_deref().map_or(self, |name| self.named(name));
        face.size = length("font size", style.size.unwrap_or(self.size))?;
        face.color = style.color.unwrap_or(self.color);
        face.bold |= style.bold;
        face.italic |= style.italic;
        Ok(face)
    }

    /// Reads a PostScript name, a Pango description or a CSS list.
    fn named(self, name: &'a str) -> Self {
        const MONO: [&str; 6] = ["mono", "courier", "consol", "menlo", "monaco", "code"];
        const SERIF: [&str; 11] = [
            "serif", "times", "palatino", "georgia", "schlbk", "century", "bookman", "garamond",
            "cambria", "mincho", "chancery",
        ];
        const EQUAL_WIDTHS: [&str; 8] =
            ["helvetica", "arial", "times", "courier", "liberation", "sans", "serif", "mono"];

        let lower = name.trim().to_ascii_lowercase();
        let says = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        let family = if says(&MONO) {
            Family::Mono
        } else if says(&SERIF) && !says(&["sans"]) {
            Family::Serif
        } else {
            Family::Sans
        };
        let measured = EQUAL_WIDTHS.iter().any(|known| lower.starts_with(known));
        let first = name.split(',').next().unwrap_or_default().trim_matches([' ', '"', '\'']);
        let is_plain = first.chars().all(|c| c.is_alphanumeric() || " -_.".contains(c));
        Self {
            family,
            wish: (!measured && is_plain && !first.is_empty()).then_some(first),
            bold: self.bold || says(&["bold", "-demi", "black"]),
            italic: self.italic || says(&["italic", "oblique"]),
            ..self
        }
    }

    pub(crate) fn id(&self) -> FaceId {
        FaceId(self.family as usize * 4 + usize::from(self.italic) * 2 + usize::from(self.bold))
    }

    #[cfg(feature = "png")]
    pub(crate) fn advance(&self, character: char) -> f64 {
        f64::from(advance(character, self.id().0)) * self.size / f64::from(EM)
    }

    /// The advance of one line of text, without kerning.
    pub(crate) fn width(&self, text: &str) -> f64 {
        let face = self.id().0;
        let (mut units, mut last, mut previous) = (0_u64, 0, ' ');
        for character in text.chars() {
            let advance = match character {
                // The table starts with printable ASCII.
                ' '..='~' => advance_in(&WIDTHS[character as usize - 32], face).into(),
                // Emoji presentation makes a narrow symbol as wide as any emoji.
                '\u{fe0f}' => EMOJI.saturating_sub(last),
                // Skin tones and what a joiner attaches merge into the emoji before them.
                '\u{1f3fb}'..='\u{1f3ff}' if last == EMOJI => 0,
                _ if previous == '\u{200d}' && is_pictograph(character) => 0,
                _ => advance(character, face),
            };
            units += u64::from(advance);
            previous = character;
            last = if advance == 0 { last } else { advance };
        }
        units as f64 * self.size / f64::from(EM)
    }
}

const EMOJI: u32 = EM * 5 / 4;

fn is_pictograph(character: char) -> bool {
    matches!(character, '\u{2600}'..='\u{27bf}' | '\u{2b00}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
}

/// Whether a character has no place in a label, or in XML. It is shown as `�`.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// Whether the embedded fonts can show a character.
#[cfg(feature = "png")]
pub(crate) fn is_covered(character: char) -> bool {
    character.is_ascii() || character.width() == Some(0) || measured(character, 0).is_some()
}

/// The characters that `text` is shown as.
#[cfg(feature = "png")]
pub(crate) fn shown(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().flat_map(|character| match character {
        '\t' => std::iter::repeat_n(' ', TAB.len()),
        '\n' | '\r' => std::iter::repeat_n(' ', 1),
        _ if is_unprintable(character) => std::iter::repeat_n(char::REPLACEMENT_CHARACTER, 1),
        _ => std::iter::repeat_n(character, 1),
    })
}

/// Whether a face shows a character by one glyph, right of the last: no accent, and no Hebrew.
#[cfg(feature = "png")]
pub(crate) fn needs_no_shaping(character: char, face: FaceId) -> bool {
    let is_special =
        matches!(character, '\u{ad}' | '\u{590}'..='\u{5ff}' | '\u{fb1d}'..='\u{fb4f}');
    character.is_ascii()
        || !is_special && character.width() != Some(0) && measured(character, face.0).is_some()
}

fn advance(character: char, face: usize) -> u32 {
    match character {
        '\t' => TAB.len() as u32 * advance(' ', face),
        '\n' | '\r' => advance(' ', face),
        _ if is_unprintable(character) => EM,
        _ => measured(character, face).unwrap_or_else(|| estimate(character)),
    }
}

fn measured(character: char, face: usize) -> Option<u32> {
    let code_point = |record: &[u8; _]| u32::from(u16::from_le_bytes([record[0], record[1]]));
    let found = WIDTHS.binary_search_by_key(&u32::from(character), code_point).ok()?;
    Some(advance_in(&WIDTHS[found], face)).filter(|&units| units != ABSENT).map(u32::from)
}

fn advance_in(record: &[u8], face: usize) -> u16 {
    u16::from_le_bytes([record[2 + 2 * face], record[3 + 2 * face]])
}

/// The width of a character in whatever font the viewer finds for it.
fn estimate(character: char) -> u32 {
    match character.width() {
        Some(0) => 0,
        // Two regional indicators make one flag.
        _ if ('\u{1f1e6}'..='\u{1f1ff}').contains(&character) => EMOJI / 2,
        Some(2) if is_pictograph(character) => EMOJI,
        Some(2) => EM,
        _ if character.is_alphanumeric() => EM * 9 / 16,
        _ => EM * 7 / 8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ems(family: &str, text: &str) -> f64 {
        Typeface { size: 1.0, ..Typeface::default() }.named(family).width(text)
    }

    #[test]
    fn widths_are_those_of_the_standard_postscript_fonts() {
        let thousandths = |family, text| (ems(family, text) * 1000.0).round();
        assert_eq!(thousandths("Helvetica", "W"), 944.0);
        assert_eq!(thousandths("Helvetica-Bold", "i"), 278.0);
        assert_eq!(thousandths("Times-Roman", "a"), 444.0);
        assert_eq!(thousandths("Times-Italic", "a"), 500.0);
        assert_eq!(thousandths("Courier,monospace", "i"), 600.0);
        assert_eq!(ems("Arial", "é"), ems("Arial", "e"));
        assert_eq!(ems("Arial", "e\u{301}"), ems("Arial", "e"));
    }

    #[test]
    fn cjk_is_square_and_an_emoji_sequence_is_one_emoji() {
        assert_eq!(ems("", "日本語한"), 4.0);
        for emoji in ["🚀", "👍🏽", "👩‍👩‍👧", "🇯🇵", "❤️", "🏃‍♀️"]
        {
            let width = ems("", emoji);
            assert_eq!(width, 1.25, "{emoji}");
        }
    }

    #[test]
    fn only_a_plain_foreign_name_is_passed_to_the_viewer() {
        let wish = |name| Typeface::default().named(name).wish;
        assert_eq!(wish("'Fira Code', monospace"), Some("Fira Code"));
        assert_eq!(wish("Helvetica-Bold"), None);
        assert_eq!(wish("x';src:url(y)"), None);
    }
}
