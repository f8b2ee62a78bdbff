//! How well one colour shows on another, as the Web Content Accessibility Guidelines measure it.

use dag_layout::diagram::{Color, Fill};

/// From 1 for equal colours to 21 for black on white.
pub(super) fn ratio(text: Color, ground: Color) -> f64 {
    let [a, b] = [over(text, ground), ground].map(|color| luminance(color) + 0.05);
    a.max(b) / a.min(b)
}

fn luminance(Color { red, green, blue, .. }: Color) -> f64 {
    // A cubic that is within 0.002 of sRGB's curve, and has the same bits on every platform.
    let linear = |byte: u8| {
        let c = f64::from(byte) / 255.0;
        c * (0.0125 + c * (0.6822 + c * 0.3053))
    };
    0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
}

/// Black or white, whichever shows better.
pub(super) fn starkest(ground: Color) -> Color {
    let is_light = ratio(Color::BLACK, ground) >= ratio(Color::WHITE, ground);
    if is_light { Color::BLACK } else { Color::WHITE }
}

/// The opaque colour that lies this `share` of the way from one to another.
pub(super) fn mix(from: Color, to: Color, share: f64) -> Color {
    let part = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * share).round() as u8;
    Color::rgb(part(from.red, to.red), part(from.green, to.green), part(from.blue, to.blue))
}

fn over(color: Color, ground: Color) -> Color {
    mix(ground, color, f64::from(color.alpha) / 255.0)
}

/// The mean colour of a fill that lies on `ground`.
pub(super) fn seen(fill: &Fill, ground: Color) -> Color {
    match fill {
        Fill::Solid(color) => over(*color, ground),
        Fill::Linear { from, to, .. } | Fill::Radial { from, to } => {
            mix(over(*from, ground), over(*to, ground), 0.5)
        }
        Fill::Striped(bands) | Fill::Wedged(bands) => (bands.iter().zip(1_u32..))
            .fold(ground, |mean, (band, count)| {
                mix(mean, over(band.color, ground), f64::from(count).recip())
            }),
        _ => ground,
    }
}
