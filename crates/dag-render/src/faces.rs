//! The files of the fonts that were measured.

use skrifa::FontRef;

use crate::font::FaceId;

macro_rules! fonts {
    ($($family:literal),*) => {
        [$(
            include_bytes!(concat!("../fonts/Liberation", $family, "-Regular.ttf")),
            include_bytes!(concat!("../fonts/Liberation", $family, "-Bold.ttf")),
            include_bytes!(concat!("../fonts/Liberation", $family, "-Italic.ttf")),
            include_bytes!(concat!("../fonts/Liberation", $family, "-BoldItalic.ttf")),
        )*]
    };
}

/// In the order of the table of widths.
pub(crate) static FONTS: [&[u8]; 12] = fonts!("Sans", "Serif", "Mono");

/// The units to an em of each of them.
pub(crate) const EM: f32 = 2048.0;

impl FaceId {
    pub(crate) fn file(self) -> &'static [u8] {
        FONTS[self.0]
    }

    pub(crate) fn font(self) -> Option<FontRef<'static>> {
        FontRef::new(self.file()).ok()
    }
}
