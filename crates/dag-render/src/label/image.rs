//! The size and place of a picture.

use dag_layout::diagram::{Image, Pen, Stretch};
use dag_layout::{Point, Rect, Size};

use super::{Mark, square};
use crate::error::{Flaw, lengths};

/// The room that a picture of unknown size asks for.
const UNKNOWN: Size = square(24.0);

pub(crate) fn natural_size(image: &Image) -> Result<Size, Flaw> {
    lengths("image size", image.size.unwrap_or(UNKNOWN))
}

/// A missing picture is outlined with `pen`. If its size is unknown, the outline fills the room.
pub(crate) fn place(image: &Image, room: Rect, pen: Pen) -> Mark<'_> {
    let own = image.size.filter(|it| it.is_valid() && it.width > 0.0 && it.height > 0.0);
    let Some(own) = own else { return Mark::Image(room, image, pen) };
    let [across, down] = [room.size.width / own.width, room.size.height / own.height];
    let [across, down] = match image.stretch {
        Stretch::Uniform => [across.min(down); 2],
        Stretch::Width => [across, down.min(1.0)],
        Stretch::Height => [across.min(1.0), down],
        Stretch::Both => [across, down],
        _ => [across.min(down).min(1.0); 2],
    };
    let size = Size::new(own.width * across, own.height * down);
    let spare = Size::new(room.size.width - size.width, room.size.height - size.height);
    let toward = image.position.map_or(Point::default(), |compass| compass.outward());
    Mark::Image(Rect::new(Rect::new(room.center, spare).point_toward(toward), size), image, pen)
}
