//! The shapes and styles of nodes and edges. Each is worked out once, and then shared.

use std::sync::Arc;

use dag_layout::diagram::{Arrow, EdgeLook, Image, NodeLook, Shape};
use dag_layout::{Compass, Size};
use hashbrown::HashMap;

use super::attributes::{Key, Symbol};
use super::item::{Item, POINTS_PER_INCH};
use crate::ReadError;

/// All attributes that `node_look` and `edge_look` read.
#[rustfmt::skip]
pub(super) const NODE_KEYS: [Key; 24] = [
    Key::Shape, Key::Sides, Key::Skew, Key::Distortion, Key::Orientation, Key::Regular,
    Key::Peripheries, Key::Width, Key::Height, Key::FixedSize, Key::Margin, Key::LabelLoc,
    Key::Style, Key::Color, Key::FillColor, Key::ColorScheme, Key::GradientAngle, Key::PenWidth,
    Key::FontName, Key::FontSize, Key::FontColor, Key::Image, Key::ImagePos, Key::ImageScale,
];
#[rustfmt::skip]
pub(super) const EDGE_KEYS: [Key; 15] = [
    Key::Dir, Key::ArrowHead, Key::ArrowTail, Key::ArrowSize,
    Key::Style, Key::Color, Key::FillColor, Key::ColorScheme, Key::PenWidth,
    Key::FontName, Key::FontSize, Key::FontColor,
    Key::LabelFontName, Key::LabelFontSize, Key::LabelFontColor,
];

/// The looks made so far, by the values of their `N` attributes.
pub(super) struct Looks<T, const N: usize> {
    keys: [Key; N],
    made: HashMap<[Symbol; N], Arc<T>>,
}

impl<T, const N: usize> Looks<T, N> {
    pub(super) fn new(keys: [Key; N]) -> Self {
        Self { keys, made: HashMap::new() }
    }

    pub(super) fn get(
        &mut self,
        item: &mut Item<'_>,
        make: impl FnOnce(&mut Item<'_>) -> Result<T, ReadError>,
    ) -> Result<Arc<T>, ReadError> {
        let values = self.keys.map(|key| item.attributes.symbol(key));
        if let Some(look) = self.made.get(&values) {
            return Ok(Arc::clone(look));
        }
        item.reading.spend(size_of::<T>())?;
        Ok(Arc::clone(self.made.entry(values).or_insert(Arc::new(make(item)?))))
    }
}

pub(super) fn is_record(item: &Item<'_>) -> bool {
    ["record", "mrecord"].iter().any(|name| item.text(Key::Shape).eq_ignore_ascii_case(name))
}

pub(super) fn node_look(item: &mut Item<'_>) -> Result<NodeLook, ReadError> {
    let mut style = item.style();
    let shape = shape(item)?;
    let mut look = item.reading.theme.node(shape);
    look.regular = item.flag(Key::Regular).unwrap_or(false);
    look.min_size = min_size(item, &look)?;
    look.image = image(item).map(Box::new);
    // Bare text has no outline to stay within, so it keeps its size and gets its room.
    let is_bare =
        matches!(look.shape, Shape::Text | Shape::Plain) && look.image.is_none() && !style.filled;
    look.fixed_shape = item.text(Key::FixedSize).trim().eq_ignore_ascii_case("shape");
    if !look.fixed_shape && item.flag(Key::FixedSize) == Some(true) {
        (look.fixed_size, look.fixed_shape) = (!is_bare, is_bare);
    }
    // Graphviz turns anticlockwise.
    look.rotation = 0.0 - item.number(Key::Orientation)?.unwrap_or(0.0);
    look.peripheries =
        item.whole(Key::Peripheries)?.map(|count| count.try_into().unwrap_or(u8::MAX));
    look.margin = item.size(Key::Margin)?.or(look.margin.filter(|_| !is_record(item)));
    look.label_align = item.align(Key::LabelLoc).unwrap_or_default();
    if style.rounded || item.text(Key::Shape).eq_ignore_ascii_case("mrecord") {
        (look.rounded, look.corner_radius) = (true, None);
    }
    if look.peripheries == Some(0) {
        look.fill = None;
    }
    (look.diagonals, look.invisible) = (style.diagonals, style.invisible);
    look.pen = item.pen(look.pen, &[Key::Color], style)?;
    if style.filled || look.shape == Shape::Point {
        // A point has the pen's colour where other shapes are light grey.
        style.filled &= look.shape != Shape::Point;
        look.fill = item.fill(look.fill, &[Key::FillColor, Key::Color], style)?;
    }
    look.font = item.font(look.font)?;
    Ok(look)
}

fn image(item: &mut Item<'_>) -> Option<Image> {
    use Compass::{East, North, NorthEast, NorthWest, South, SouthEast, SouthWest, West};
    #[rustfmt::skip]
    const PLACES: [(&str, Option<Compass>); 9] = [
        ("tl", Some(NorthWest)), ("tc", Some(North)), ("tr", Some(NorthEast)),
        ("ml", Some(West)), ("mc", None), ("mr", Some(East)),
        ("bl", Some(SouthWest)), ("bc", Some(South)), ("br", Some(SouthEast)),
    ];
    let mut image = Image::default();
    image.name = item.attributes.get(Key::Image)?.text.to_owned();
    image.stretch = item.parse(Key::ImageScale, crate::paint::stretch).unwrap_or_default();
    let place = item.parse(Key::ImagePos, |name| PLACES.into_iter().find(|it| it.0 == name));
    image.position = place.and_then(|(_, compass)| compass);
    Some(image)
}

fn shape(item: &mut Item<'_>) -> Result<Shape, ReadError> {
    if item.text(Key::Shape).is_empty() {
        return Ok(item.reading.theme.shape());
    }
    let named = if is_record(item) { None } else { item.parse(Key::Shape, Shape::from_name) };
    Ok(match named {
        Some(Shape::Polygon { sides, .. }) => Shape::Polygon {
            sides: item.whole(Key::Sides)?.map_or(sides, |sides| sides.min(360) as u16),
            skew: item.number(Key::Skew)?.unwrap_or(0.0).clamp(-100.0, 100.0),
            distortion: item.number(Key::Distortion)?.unwrap_or(0.0).clamp(-100.0, 100.0),
        },
        named => named.unwrap_or(Shape::Box),
    })
}

/// A shape that is as wide as high takes both from whichever is given.
fn min_size(item: &mut Item<'_>, look: &NodeLook) -> Result<Option<Size>, ReadError> {
    use Shape::{Circle, DoubleCircle, MarkedCircle, MarkedSquare, Point, Square};
    /// Graphviz's least width, a hundredth of an inch.
    const LEAST: f64 = 0.72;
    let width = item.length(Key::Width, POINTS_PER_INCH)?.map(|width| width.max(LEAST));
    let height = item.length(Key::Height, POINTS_PER_INCH)?.map(|height| height.max(LEAST));
    let given = [width, height].into_iter().flatten();
    let square = |side| Size::new(side, side);
    Ok(match look.shape {
        Shape::Plain => None,
        Point => given.reduce(f64::min).map(square),
        Circle | DoubleCircle | MarkedCircle | Square | MarkedSquare => {
            given.reduce(f64::max).map(square)
        }
        _ if look.regular => given.reduce(f64::max).map(square),
        _ => width.or(height).map(|_| Size::new(width.unwrap_or(54.0), height.unwrap_or(36.0))),
    })
}

pub(super) fn edge_look(item: &mut Item<'_>, directed: bool) -> Result<EdgeLook, ReadError> {
    let (style, mut look) = (item.style(), item.reading.theme.edge());
    let ends = item.parse(Key::Dir, |text| match text {
        "forward" => Some((false, true)),
        "back" => Some((true, false)),
        "both" => Some((true, true)),
        "none" => Some((false, false)),
        _ => None,
    });
    let (at_tail, at_head) = ends.unwrap_or((false, directed));
    let mut arrow = |key, shown| match shown {
        true => item.parse(key, Arrow::from_name).unwrap_or_else(Arrow::normal),
        false => Arrow::default(),
    };
    look.source_arrow = arrow(Key::ArrowTail, at_tail);
    look.target_arrow = arrow(Key::ArrowHead, at_head);
    look.arrow_scale = item.length(Key::ArrowSize, 1.0)?.unwrap_or(look.arrow_scale);
    look.arrow_fill = item.color(&[Key::FillColor]);
    look.pen = item.pen(look.pen, &[Key::Color], style)?;
    look.bands =
        Some(item.bands(&[Key::Color])).filter(|bands| bands.len() > 1).unwrap_or_default();
    (look.tapered, look.invisible) = (style.tapered, style.invisible);
    look.font = item.font(look.font)?;
    let end_keys = [Key::LabelFontName, Key::LabelFontSize, Key::LabelFontColor];
    look.end_font =
        Some(item.font_over(look.font.clone(), end_keys)?).filter(|font| *font != look.font);
    Ok(look)
}
