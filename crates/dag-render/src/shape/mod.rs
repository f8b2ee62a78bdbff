//! Node shapes: the size that a label needs in each, where the label goes, and their lines.

mod figure;
mod path;
mod polygon;
mod profile;
mod symbol;
mod trace;

use std::collections::HashMap;

use dag_layout::diagram::{Align, Diagram, Label, Node, NodeLook, Shape};
use dag_layout::{ClusterId, Direction, Outline, Point, Rect, Size};

pub(crate) use self::figure::{Figure, corner_radius};
pub(crate) use self::polygon::{heading, normals, on_circle, rightward};
use self::profile::Profile;
pub(crate) use self::trace::Trace;
use crate::error::{Flaw, finite, length, lengths};
use crate::label::{
    BOX_MARGIN, Block, Context, Mark, align_in, at_least, grow, image, shrink, square,
};

const NODE_SIZE: Size = Size::new(54.0, 36.0);
const POINT_SIZE: Size = square(4.0);
/// Only the corners of a label come near a curved or slanted outline, so it needs less margin.
const SLANT_MARGIN: Size = Size::new(5.0, 2.0);
/// Keeps a label clear of round corners.
const CORNER_MARGIN: Size = square(2.5);
const LEAST_SIDE_MARGIN: f64 = 1.5;
/// Round the label of a node whose shape alone is fixed.
const LOOSE_MARGIN: Size = square(2.0);
const PERIPHERY_GAP: f64 = 4.0;

/// Makes the [`Form`] of each node, sharing the work among those that look alike.
#[derive(Debug)]
pub(crate) struct Forms<'a> {
    /// Which way edges flow outside all clusters, and in each.
    direction: Direction,
    cluster_directions: Vec<Direction>,
    last: Option<(Form<'a>, Direction)>,
    /// By the bits of the corners.
    profiles: HashMap<Vec<[u64; 2]>, Profile>,
}

impl<'a> Forms<'a> {
    pub(crate) fn new(diagram: &Diagram) -> Self {
        let (direction, cluster_directions) = (diagram.options.direction, Vec::new());
        let mut forms =
            Self { direction, cluster_directions, last: None, profiles: HashMap::new() };
        for cluster in &diagram.clusters {
            let around = forms.direction_in(cluster.parent);
            forms.cluster_directions.push(cluster.direction.unwrap_or(around));
        }
        forms
    }

    pub(crate) fn of(&mut self, node: &'a Node) -> Result<&mut Form<'a>, Flaw> {
        let (look, direction) = (&*node.look, self.direction_in(node.cluster));
        let form = match self.last.take() {
            Some((form, last)) if std::ptr::eq(form.look, look) && last == direction => form,
            _ => Form::new(look, self.profile(look)?, direction)?,
        };
        Ok(&mut self.last.insert((form, direction)).0)
    }

    fn direction_in(&self, cluster: Option<ClusterId>) -> Direction {
        let own = cluster.and_then(|cluster| self.cluster_directions.get(cluster.index()));
        own.copied().unwrap_or(self.direction)
    }

    fn profile(&mut self, look: &NodeLook) -> Result<Profile, Flaw> {
        use Shape::{Circle, DoubleCircle, Ellipse, MarkedCircle, Point, Polygon};
        if let Polygon { skew, distortion, .. } = look.shape {
            finite("skew", skew)?;
            finite("distortion", distortion)?;
        }
        let corners = match &look.outline {
            Some(outline) if !outline.is_valid() => return Err(Flaw::Outline),
            Some(Outline::Polygon(corners)) => Some(corners.to_vec()),
            Some(outline) => return Ok(Profile::new(outline.clone())),
            None if figure::has_fixed_slant(look) => {
                return Ok(Profile::new(Outline::Box));
            }
            None => polygon::corners(look.shape, finite("rotation", look.rotation)?),
        };
        let Some(corners) = corners else {
            let round = matches!(
                look.shape,
                Ellipse | Circle | DoubleCircle | MarkedCircle | Point | Polygon { .. }
            ) || matches!(look.shape, Shape::Symbol(symbol) if symbol::is_round(symbol));
            return Ok(Profile::new(if round { Outline::Ellipse } else { Outline::Box }));
        };
        let key = corners.iter().map(|corner| [corner.x, corner.y].map(f64::to_bits)).collect();
        let new = || Profile::new(Outline::polygon(corners));
        Ok(self.profiles.entry(key).or_insert_with(new).clone())
    }
}

/// A look, checked and with its defaults filled in.
#[derive(Debug)]
pub(crate) struct Form<'a> {
    look: &'a NodeLook,
    context: Context<'a>,
    profile: Profile,
    least: Size,
    regular: bool,
    pub(crate) peripheries: u8,
    /// The outlines that depend on the node's size, by the bits of that.
    outlines: HashMap<[u64; 2], Outline>,
}

impl<'a> Form<'a> {
    fn new(look: &'a NodeLook, profile: Profile, direction: Direction) -> Result<Self, Flaw> {
        use Shape::*;
        let mut context = Context::new(&look.font)?;
        context.pen = look.pen;
        context.stacked = direction.is_horizontal();
        context.margin = lengths("margin", look.margin.unwrap_or(BOX_MARGIN))?;
        length("pen width", look.pen.width)?;
        length("slant", look.slant.unwrap_or(0.0))?;
        length("corner radius", look.corner_radius.unwrap_or(0.0))?;

        let regular = look.regular
            || matches!(
                look.shape,
                Circle | DoubleCircle | MarkedCircle | Point | Square | MarkedSquare
            );
        let least = match (look.min_size, look.shape) {
            (Some(size), _) => lengths("size", size)?,
            (None, Point) => POINT_SIZE,
            (None, Plain) => Size::default(),
            (None, _) => NODE_SIZE,
        };
        let least = if regular { square(least.width.min(least.height)) } else { least };
        let peripheries = look.peripheries.unwrap_or(match look.shape {
            Text | Plain | Underline => 0,
            Symbol(symbol) if symbol::is_open(symbol) => 0,
            DoubleCircle | DoubleOctagon => 2,
            TripleOctagon => 3,
            _ => 1,
        });
        Ok(Self { look, context, profile, least, regular, peripheries, outlines: HashMap::new() })
    }

    /// The node's label, or its name.
    pub(crate) fn block(&self, node: &'a Node) -> Result<Block<'a>, Flaw> {
        match &node.label {
            _ if self.look.shape == Shape::Point => Ok(Block::EMPTY),
            Some(label) => Block::new(label, &self.context),
            None => Ok(Block::plain(&node.name, self.context.face)),
        }
    }

    /// The size of the node's box.
    pub(crate) fn size(&self, node: &'a Node) -> Result<Size, Flaw> {
        let least = grow(self.least, square(self.rings()));
        let is_plain = matches!(node.label.as_deref(), None | Some(Label::Plain(_)));
        if self.look.fixed_size && is_plain {
            return Ok(least);
        }
        let block = self.block(node)?;
        // Fields and cells hold ports, which must stay within the node.
        if self.look.fixed_size && (block.is_record() || block.is_table()) {
            return Ok(at_least(least, block.least_size()));
        }
        if self.look.fixed_size || block.is_empty() && self.look.image.is_none() {
            return Ok(least);
        }
        if self.look.fixed_shape {
            return Ok(at_least(least, grow(block.size, LOOSE_MARGIN)));
        }
        let picture = self.look.image.as_deref().map(image::natural_size).transpose()?;
        let content = at_least(
            grow(block.size, self.margin(&block)),
            picture.map_or(Size::default(), |it| grow(it, self.picture_margin())),
        );
        let mut need = grow(content, self.trim(&block));
        if self.look.shape == Shape::Stadium {
            need = grow(need, figure::stadium_ends(block.size));
        }
        Ok(match self.regular {
            true => at_least(least, square(self.profile.side_for(need))),
            false => self.profile.size_for(need, least),
        })
    }

    /// The box of the shape, within that of the node.
    pub(crate) fn body(&self, node: Rect) -> Rect {
        match self.look.fixed_shape {
            true => Rect::new(node.center, grow(self.least, square(self.rings()))),
            false => node,
        }
    }

    /// Places a node's picture and label in its box.
    pub(crate) fn place(&self, block: &Block<'a>, node: Rect, marks: &mut Vec<Mark<'a>>) {
        // An outline of its own stands in for a missing picture as well as another would.
        let shown =
            self.look.image.as_deref().filter(|it| it.content.is_some() || self.peripheries == 0);
        if let Some(picture) = shown {
            let room = shrink(shrink(self.body(node), square(self.rings())), self.picture_margin());
            marks.push(image::place(picture, self.profile.room_for_image(room), self.look.pen));
        }
        if !block.is_empty() {
            block.fit(self.room(block, node), marks);
        }
    }

    /// The box of a label that is too large for its node even at its least size.
    pub(crate) fn overflow(&self, block: &Block<'a>, node: Rect) -> Option<Rect> {
        let least = block.least_size();
        let is_over = least.width > node.size.width || least.height > node.size.height;
        is_over.then(|| Rect::new(self.room(block, node).center, least))
    }

    /// Keeps a picture off the outline.
    fn picture_margin(&self) -> Size {
        square(if self.peripheries > 0 { 1.0 } else { 0.0 })
    }

    /// Where the label goes.
    fn room(&self, block: &Block<'a>, node: Rect) -> Rect {
        if self.look.fixed_shape && !self.look.fixed_size {
            return align_in(
                shrink(node, LOOSE_MARGIN),
                block.size,
                Align::Center,
                self.look.label_align,
            );
        }
        let (margin, trim) = (self.margin(block), self.trim(block));
        let least_margin = self.least_margin(margin);
        let kept = if self.look.fixed_size { least_margin } else { margin };
        let border = Size::new(kept.width + trim.width, kept.height + trim.height);
        let mut room = self.profile.room(node.size, block.size, border);
        room.center = room.center + node.center + figure::label_shift(self.look.shape);
        let mut room = shrink(room, trim);
        if self.look.shape == Shape::Stadium {
            room = figure::stadium_room(room, block.size);
        }
        if block.is_record() && self.profile.outline == Outline::Box {
            return room;
        }
        // The margin gives way before the label does.
        let spare = |have: f64, need: f64, margin: f64, least: f64| {
            ((have - need) / 2.0).min(margin).max(least.min(have / 4.0))
        };
        let margin = Size::new(
            spare(room.size.width, block.size.width, margin.width, least_margin.width),
            spare(room.size.height, block.size.height, margin.height, least_margin.height),
        );
        let room = shrink(room, margin);
        let width = if block.is_table() { block.size.width } else { room.size.width };
        let size = Size::new(width, block.size.height);
        align_in(room, size, Align::Center, self.look.label_align)
    }

    fn margin(&self, block: &Block<'_>) -> Size {
        let frameless = self.peripheries == 0 && block.is_table();
        let margin = match self.look.margin {
            _ if block.is_record() => return Size::default(),
            Some(margin) => margin,
            // Edges then touch a table that stands for its node.
            None if frameless || self.look.shape == Shape::Plain => Size::default(),
            None if self.profile.outline == Outline::Box => BOX_MARGIN,
            None => SLANT_MARGIN,
        };
        at_least(margin, self.least_margin(margin))
    }

    /// What is kept of `margin` before the label is scaled down.
    fn least_margin(&self, margin: Size) -> Size {
        match self.look.shape {
            Shape::Note => square(4.0),
            _ if figure::is_rounded(self.look) => CORNER_MARGIN,
            _ => Size::new(margin.width.min(LEAST_SIDE_MARGIN), 0.0),
        }
    }

    /// The room that lines take on each side of the label.
    fn trim(&self, block: &Block<'_>) -> Size {
        let Size { width, height } = figure::detail_room(self.look);
        let thick = self.peripheries > 0 && !block.is_record();
        let pen = if thick { (self.look.pen.width / 2.0 - 1.0).max(0.0) } else { 0.0 };
        Size::new(width + self.rings() + pen, height + self.rings() + pen)
    }

    /// From the outermost outline to the innermost.
    fn rings(&self) -> f64 {
        f64::from(self.peripheries.saturating_sub(1)) * PERIPHERY_GAP
    }

    /// Where the edges of a node of this size end.
    pub(crate) fn outline(&mut self, size: Size) -> Outline {
        // Edges stop at the text of a node that shows no shape.
        let body = if self.peripheries == 0 { centered(size) } else { self.body(centered(size)) };
        let Self { look, profile: Profile { outline, .. }, .. } = self;
        if !figure::is_traced(look) && body.size == size {
            return outline.clone();
        }
        let traced = || figure::outline_of(&figure::contour(look, outline, body, 0.0), size);
        self.outlines
            .entry([size.width, size.height].map(f64::to_bits))
            .or_insert_with(traced)
            .clone()
    }

    /// The outline numbered `ring` from the inside. The innermost holds the fill.
    pub(crate) fn contour(&self, node: Rect, ring: u8) -> Figure {
        let depth = self.rings() - f64::from(ring) * PERIPHERY_GAP;
        figure::contour(self.look, &self.profile.outline, node, depth)
    }

    /// The lines within the `innermost` outline.
    pub(crate) fn details(&self, node: Rect, innermost: &Figure) -> Vec<Figure> {
        figure::details(self.look, innermost, shrink(node, square(self.rings())))
    }
}

/// A box of `size` round the origin.
pub(crate) fn centered(size: Size) -> Rect {
    Rect::new(Point::default(), size)
}
