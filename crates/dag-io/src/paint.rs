//! The colour lists and style lists of DOT, which its HTML-like labels use too.

use dag_layout::diagram::{Band, Color, Dash, Fill, Stretch};

use crate::reading::leading_number;
use crate::warning::Warnings;

/// More colours than this cannot be told apart on one line or shape.
const MOST_BANDS: usize = 256;

/// The words of a `style` attribute.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) dash: Dash,
    pub(crate) pen_width: Option<f64>,
    pub(crate) filled: bool,
    pub(crate) pattern: Pattern,
    pub(crate) rounded: bool,
    pub(crate) diagonals: bool,
    pub(crate) tapered: bool,
    pub(crate) invisible: bool,
}

/// How several colours share an area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pattern {
    #[default]
    Linear,
    Radial,
    Striped,
    Wedged,
}

impl Style {
    pub(crate) fn parse(text: &str, warnings: &mut Warnings) -> Self {
        let mut style = Self::default();
        let mut words = text.split([',', ' ', '(', ')', '\t', '\n']).filter(|w| !w.is_empty());
        while let Some(word) = words.next() {
            match word.to_ascii_lowercase().as_str() {
                "solid" => style.dash = Dash::Solid,
                "dashed" => style.dash = Dash::Dashed,
                "dotted" => style.dash = Dash::Dotted,
                "bold" => style.pen_width = Some(2.0),
                "setlinewidth" => style.pen_width = words.next().and_then(leading_number),
                "filled" => style.filled = true,
                "unfilled" => style.filled = false,
                "radial" => style.pattern = Pattern::Radial,
                "striped" => style.pattern = Pattern::Striped,
                "wedged" => style.pattern = Pattern::Wedged,
                "rounded" => style.rounded = true,
                "diagonals" => style.diagonals = true,
                "tapered" => style.tapered = true,
                "invis" | "invisible" => style.invisible = true,
                _ => warnings.unsupported_value("style", word),
            }
        }
        style.filled |= style.pattern != Pattern::Linear;
        style
    }
}

/// Reads an image's `imagescale` or `SCALE`, given in lower case.
pub(crate) fn stretch(text: &str) -> Option<Stretch> {
    match text {
        "width" => Some(Stretch::Width),
        "height" => Some(Stretch::Height),
        "both" => Some(Stretch::Both),
        _ => crate::dot::boolean(text).map(|is| if is { Stretch::Uniform } else { Stretch::None }),
    }
}

/// Reads `red;0.3:blue`, leaving out the colours that are unknown.
pub(crate) fn bands(text: &str, scheme: &str, warnings: &mut Warnings) -> Vec<Band> {
    if text.split(':').nth(MOST_BANDS).is_some() {
        warnings.unsupported("very long colour lists");
    }
    let band = |item: &str| {
        let (name, share) = item.split_once(';').unwrap_or((item, ""));
        let share = share.trim().parse().ok().filter(|share| (0.0..=1.0).contains(share));
        let color = crate::color::from_dot(name, scheme);
        if color.is_none() && !name.is_empty() {
            warnings.unsupported_value("colour", name);
        }
        Some(Band { color: color?, share })
    };
    text.split(':').take(MOST_BANDS).filter_map(band).collect()
}

/// The first colour of a list.
pub(crate) fn color(text: &str, scheme: &str, warnings: &mut Warnings) -> Option<Color> {
    bands(text, scheme, warnings).first().map(|band| band.color)
}

/// An area painted with `bands`, of which a gradient uses the first two.
pub(crate) fn fill(bands: Vec<Band>, pattern: Pattern, angle: f64) -> Option<Fill> {
    let first = *bands.first()?;
    let Some(&second) = bands.get(1) else { return Some(Fill::Solid(first.color)) };
    let (from, to) = (first.color, second.color);
    let split = first.share.or(second.share.map(|share| 1.0 - share));
    Some(match pattern {
        Pattern::Linear => Fill::Linear { from, to, angle, split },
        Pattern::Radial => Fill::Radial { from, to },
        Pattern::Striped => Fill::Striped(bands),
        Pattern::Wedged => Fill::Wedged(bands),
    })
}
