//! Pixels as a PNG file.

use std::io::Write;

use png::{BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter};
use resvg::tiny_skia::Pixmap;

use super::failure;
use crate::Error;

/// Packing well saves a third of the bytes, but nearly doubles the time for a small picture, whose
/// file is small anyway.
const MOST_PIXELS_IN_HASTE: usize = 4_000_000;

pub(super) fn write(out: &mut dyn Write, pixmap: &Pixmap) -> Result<(), Error> {
    encode(out, pixmap).map_err(|error| match error {
        EncodingError::IoError(error) => Error::Io(error),
        other => failure(other),
    })
}

fn encode(out: &mut dyn Write, pixmap: &Pixmap) -> Result<(), EncodingError> {
    let (pixels, width) = (pixmap.data().as_chunks::<4>().0, pixmap.width() as usize);
    let is_opaque =
        pixels.chunks(width).all(|row| row.iter().fold(255, |all, it| all & it[3]) == 255);
    let mut encoder = Encoder::new(out, pixmap.width(), pixmap.height());
    encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
    encoder.set_depth(BitDepth::Eight);
    // Flat colours and repeated glyphs pack best as they are.
    encoder.set_filter(Filter::NoFilter);
    let level = if pixels.len() <= MOST_PIXELS_IN_HASTE { 1 } else { 3 };
    encoder.set_deflate_compression(DeflateCompression::Level(level));
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer_with_size(1 << 16)?;
    let (mut opaque, mut translucent) = (vec![[0; 3]; width], vec![[0; 4]; width]);
    for row in pixels.chunks(width) {
        if is_opaque {
            opaque.iter_mut().zip(row).for_each(|(to, &[r, g, b, _])| *to = [r, g, b]);
            rows.write_all(opaque.as_flattened())?;
        } else {
            translucent.iter_mut().zip(row).for_each(|(to, &from)| *to = straight(from));
            rows.write_all(translucent.as_flattened())?;
        }
    }
    rows.finish()?;
    writer.finish()
}

/// A pixel whose colour is no longer multiplied by its opacity.
fn straight(pixel @ [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    if matches!(alpha, 0 | 255) {
        return pixel;
    }
    let divided =
        |value| ((u16::from(value) * 255 + u16::from(alpha / 2)) / u16::from(alpha)) as u8;
    [divided(red), divided(green), divided(blue), alpha]
}
