//! SVG elements and attributes as text. All that a diagram's author wrote goes through
//! [`Markup::escaped`].

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use dag_layout::diagram::{Color, Pen};
use dag_layout::{Point, Rect, Size};

use crate::font::{TAB, Typeface, is_unprintable};
use crate::paint::ink;
use crate::shape::Figure;

pub(super) const NAMESPACES: &str =
    " xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"";
/// The attributes of the root that lines and text were measured for.
pub(super) const INHERITED: &str =
    " stroke-linejoin=\"round\" text-rendering=\"geometricPrecision\" style=\"font-kerning:none\"";

/// SVG text that has not been sent yet.
#[derive(Debug, Default)]
pub(crate) struct Markup {
    pub(crate) text: String,
    /// Whether it is for a large picture, and saves bytes where that does not show.
    pub(super) is_terse: bool,
    /// The hashes of the gradients and images that are defined already.
    pub(super) defined: HashSet<u64>,
    /// By the address of an image's content.
    pub(super) image_hashes: HashMap<usize, u64>,
}

/// A piece of a path, without its start.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Line(Point),
    Quadratic([Point; 2]),
    Cubic([Point; 3]),
}

impl Piece {
    /// Those of a polyline or of cubic pieces, each at the lowest degree that it has.
    pub(super) fn all(points: &[Point], is_curved: bool) -> impl Iterator<Item = Self> {
        /// Control points this close to where a lower degree has them round to the same text.
        const SAME: f64 = 0.004;
        let stride = if is_curved { 3 } else { 1 };
        points.windows(stride + 1).step_by(stride).map(|piece| {
            let &[start, a, b, end] = piece else { return Self::Line(piece[1]) };
            let is_same = |one: Point, other: Point| (one - other).dot(one - other) <= SAME * SAME;
            let corner = start.lerp(a, 1.5);
            match is_same(corner, end.lerp(b, 1.5)) {
                true if is_same(corner, start.lerp(end, 0.5)) => Self::Line(end),
                true => Self::Quadratic([corner, end]),
                false => Self::Cubic([a, b, end]),
            }
        })
    }

    pub(super) fn end(self) -> Point {
        let (Self::Line(end) | Self::Quadratic([_, end]) | Self::Cubic([.., end])) = self;
        end
    }
}

impl Markup {
    #[inline]
    pub(crate) fn raw(&mut self, markup: &str) -> &mut Self {
        self.text.push_str(markup);
        self
    }

    /// Writes the text so far, and forgets it.
    pub(crate) fn send(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    pub(crate) fn send_if_full(&mut self, out: &mut dyn Write) -> io::Result<()> {
        /// How many bytes are gathered before they are sent.
        const CHUNK: usize = 1 << 16;
        if self.text.len() >= CHUNK { self.send(out) } else { Ok(()) }
    }

    pub(super) fn hash(&self) -> u64 {
        fnv(self.text.as_bytes())
    }

    /// Text that is safe between tags and within quotes, in XML and in HTML.
    pub(crate) fn escaped(&mut self, text: &str) -> &mut Self {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"&<>\"".contains(&byte)) {
            return self.raw(text);
        }
        for character in text.chars() {
            match character {
                '&' => self.text.push_str("&amp;"),
                '<' => self.text.push_str("&lt;"),
                '>' => self.text.push_str("&gt;"),
                '"' => self.text.push_str("&quot;"),
                '\n' => self.text.push_str("&#10;"),
                '\r' => self.text.push(' '),
                '\t' => self.text.push_str(TAB),
                _ if is_unprintable(character) => self.text.push(char::REPLACEMENT_CHARACTER),
                _ => self.text.push(character),
            }
        }
        self
    }

    /// To two decimals, or one if terse. Most of a large picture is numbers, and `fmt` is several times slower.
    pub(crate) fn number(&mut self, value: f64) -> &mut Self {
        let hundredths = match self.is_terse && value.abs() >= 10.0 {
            true => (value.abs() * 10.0 + 0.5) as i64 as u64 * 10,
            false => (value.abs() * 100.0 + 0.5) as i64 as u64,
        };
        if value < 0.0 && hundredths > 0 {
            self.text.push('-');
        }
        self.decimal(hundredths / 100, (hundredths % 100) as u8)
    }

    #[inline]
    pub(super) fn decimal(&mut self, whole: u64, cents: u8) -> &mut Self {
        self.text.push_str(itoa::Buffer::new().format(whole));
        if cents > 0 {
            self.text.push('.');
            self.text.push(char::from(b'0' + cents / 10));
            if !cents.is_multiple_of(10) {
                self.text.push(char::from(b'0' + cents % 10));
            }
        }
        self
    }

    pub(crate) fn point(&mut self, point: Point) -> &mut Self {
        self.number(point.x).raw(",").number(point.y)
    }

    /// A path command with its points.
    pub(crate) fn command(&mut self, letter: &str, points: &[Point]) -> &mut Self {
        for (index, &point) in points.iter().enumerate() {
            self.raw(if index == 0 { letter } else { " " }).point(point);
        }
        self
    }

    pub(crate) fn attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").escaped(value).raw("\"")
    }

    pub(crate) fn numeric(&mut self, name: &str, value: f64) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").number(value).raw("\"")
    }

    /// The window that a link opens in, which gets no hold on this one.
    pub(crate) fn target(&mut self, target: Option<&str>) -> &mut Self {
        match target {
            Some(target) => self.attribute("target", target).attribute("rel", "noopener"),
            None => self,
        }
    }

    /// A `fill`, `stroke` or `stop-color`, with its opacity.
    pub(crate) fn color(&mut self, name: &str, color: Color) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"#");
        let bytes = [color.red, color.green, color.blue];
        let skipped = usize::from(self.is_terse && bytes.iter().all(|byte| byte >> 4 == byte & 15));
        for byte in bytes {
            let digits = [byte >> 4, byte & 15].map(|digit| char::from_digit(digit.into(), 16));
            self.text.extend(digits[skipped..].iter().flatten());
        }
        self.raw("\"");
        if color.alpha < 255 {
            let opacity = format!("{}-opacity", name.trim_end_matches("-color"));
            self.numeric(&opacity, f64::from(color.alpha) / 255.0);
        }
        self
    }

    pub(crate) fn stroke(&mut self, pen: Pen) -> &mut Self {
        if ink::shows(pen) { self.color("stroke", pen.color).stroke_style(pen) } else { self }
    }

    /// A pen's width and dashes.
    pub(super) fn stroke_style(&mut self, pen: Pen) -> &mut Self {
        if pen.width != 1.0 {
            self.numeric("stroke-width", pen.width);
        }
        let Some([on, off]) = ink::dashes(pen) else { return self };
        self.raw(" stroke-dasharray=\"").point(Point::new(on, off)).raw("\"")
    }

    /// Starts the element of a figure. The caller adds its paint and ends it.
    pub(crate) fn figure(&mut self, figure: &Figure) -> &mut Self {
        match figure {
            Figure::Box(rect, 0.0) => self.rect(*rect),
            Figure::Box(rect, radius) => self.rect(*rect).numeric("rx", *radius),
            Figure::Ellipse(Rect { center, size }) => self
                .raw("<ellipse")
                .numeric("cx", center.x)
                .numeric("cy", center.y)
                .numeric("rx", size.width / 2.0)
                .numeric("ry", size.height / 2.0),
            Figure::Polygon(corners) => self.polygon(corners.iter().copied()),
            Figure::Polyline(points) => self.path("L", points),
            Figure::Curve(points) => self.path("C", points),
        }
    }

    pub(crate) fn polygon(&mut self, corners: impl IntoIterator<Item = Point>) -> &mut Self {
        self.raw("<polygon points=\"");
        for (index, corner) in corners.into_iter().enumerate() {
            self.raw(if index == 0 { "" } else { " " }).point(corner);
        }
        self.raw("\"")
    }

    /// Starts a path that moves to the first point and draws to the others with one command.
    pub(crate) fn path(&mut self, letter: &str, points: &[Point]) -> &mut Self {
        let (start, rest) = points.split_at(points.len().min(1));
        self.raw("<path d=\"").command("M", start).command(letter, rest).raw("\"")
    }

    /// Starts the path of a polyline or of cubic pieces.
    pub(crate) fn line(&mut self, points: &[Point], is_curved: bool) -> &mut Self {
        match points.first() {
            Some(&start) if self.is_terse => {
                return self.relative_path(start, Piece::all(points, is_curved));
            }
            _ if !is_curved => return self.path("L", points),
            _ => self.raw("<path d=\"").command("M", &points[..points.len().min(1)]),
        };
        for piece in Piece::all(points, true) {
            match piece {
                Piece::Line(end) => self.command("L", &[end]),
                Piece::Quadratic(points) => self.command("Q", &points),
                Piece::Cubic(points) => self.command("C", &points),
            };
        }
        self.raw("\"")
    }

    fn rect(&mut self, rect: Rect) -> &mut Self {
        self.raw("<rect").place(rect)
    }

    pub(super) fn place(&mut self, rect: Rect) -> &mut Self {
        self.numeric("x", rect.left()).numeric("y", rect.top());
        self.numeric("width", rect.size.width).numeric("height", rect.size.height)
    }

    /// Starts an `<svg>` element that shows `view` at `size`.
    pub(crate) fn root(&mut self, view: Rect, size: Size) {
        self.raw("<svg").raw(NAMESPACES);
        for (name, length) in [(" width=\"", size.width), (" height=\"", size.height)] {
            self.raw(name).number(length.max(1.0)).raw("pt\"");
        }
        self.raw(" viewBox=\"").point(Point::new(view.left(), view.top())).raw(",");
        self.point(Point::new(view.size.width, view.size.height)).raw("\"");
        let face = Typeface::default();
        self.attribute("font-family", face.family.css()).numeric("font-size", face.size);
        self.raw(" text-anchor=\"middle\"").raw(INHERITED).raw(">\n");
    }
}

/// FNV-1a. Named after its content, a definition does not clash with another picture's in one page.
pub(crate) fn fnv(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_agree_with_the_standard_formatter() {
        for hundredths in (-30_000..30_000).step_by(7).chain([0, 100, 1_000_000_000]) {
            let value = f64::from(hundredths) / 100.0;
            assert_eq!(Markup::default().number(value + 0.001).text, value.to_string());
        }
    }
}
