//! Pixels as a PNG file.

use std::io::Write;

use png::{BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter};
use resvg::tiny_skia::Pixmap;

use super::failure;
use crate::Error;

pub(super) fn write(out: &mut dyn Write, pixmap: &Pixmap) -> Result<(), Error> {
    encode(out, pixmap).map_err(|error| match error {
        EncodingError::IoError(error) => Error::Io(error),
        other => failure(other),
    })
}

fn encode(out: &mut dyn Write, pixmap: &Pixmap) -> Result<(), EncodingError> {
    let mut encoder = Encoder::new(out, pixmap.width(), pixmap.height());
    encoder.set_color(ColorType::Rgba);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_filter(Filter::Up);
    encoder.set_deflate_compression(DeflateCompression::Level(2));
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer_with_size(1 << 16)?;
    let mut bytes = Vec::new();
    for row in pixmap.data().chunks(4 * pixmap.width() as usize) {
        bytes.clear();
        bytes.extend_from_slice(row);
        for pixel in bytes.as_chunks_mut::<4>().0.iter_mut().filter(|it| !matches!(it[3], 0 | 255))
        {
            let alpha = u16::from(pixel[3]);
            let straight =
                |value: &mut u8| *value = ((u16::from(*value) * 255 + alpha / 2) / alpha) as u8;
            pixel[..3].iter_mut().for_each(straight);
        }
        rows.write_all(&bytes)?;
    }
    rows.finish()?;
    writer.finish()
}
