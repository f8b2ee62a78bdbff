//! Packing the boxes of components into one block.

use dag_core::internal::MergeSort;
use dag_core::{Point, Size};

/// The widths tried, as multiples of that of a block without waste in the shape of the window.
const WIDTHS: [f64; 10] = [f64::INFINITY, 2.0, 1.65, 1.45, 1.3, 1.2, 1.1, 1.0, 0.9, 0.8];

/// Nobody follows the order of more boxes, and shelves of like heights waste less.
const MOST_IN_ORDER: usize = 100;

/// As [`pack_for`], for a block of roughly 4:3, and always with the tallest boxes first.
///
/// ```
/// use dag_position::{Size, pack};
///
/// let corners = pack(&[Size::new(40.0, 30.0); 4], 10.0);
/// assert_eq!((corners[3].x, corners[3].y), (50.0, 40.0));
/// ```
pub fn pack(sizes: &[Size], gap: f64) -> Vec<Point> {
    arrange(Size::new(4.0, 3.0), sizes, gap, true)
}

/// Packs boxes `gap` apart into a block that starts at (0, 0), and gives the top left corner of
/// each. The block is the one that must shrink least to fit `window`, and of those the widest.
///
/// Boxes go on shelves in the order given, or tallest first if there are over a hundred. Short ones
/// fill the room beside a tall one on shelves of their own. O(n log n). Sizes should be
/// [valid](Size::is_valid) but for their length: others give meaningless corners.
pub fn pack_for(window: Size, sizes: &[Size], gap: f64) -> Vec<Point> {
    arrange(window, sizes, gap, sizes.len() > MOST_IN_ORDER)
}

fn arrange(window: Size, sizes: &[Size], gap: f64, by_height: bool) -> Vec<Point> {
    let mut boxes: Vec<_> =
        sizes.iter().map(|size| Size::new(size.width + gap, size.height + gap)).zip(0..).collect();
    if by_height {
        boxes.merge_sort_by(|a, b| b.0.height.total_cmp(&a.0.height));
    }
    let area: f64 = boxes.iter().map(|(size, _)| size.width * size.height).sum();
    let [widest, tallest] = boxes.iter().fold([0.0; 2], |[width, height], (size, _)| {
        [size.width.max(width), size.height.max(height)]
    });
    let aspect = window.width / window.height;
    let least = widest.max(tallest * aspect).max(window.width);

    let shrinkage = |limit: f64| {
        let block = shelve(&boxes, limit, |_, _| {});
        (block.width / window.width).max(block.height / window.height).max(1.0)
    };
    let limits = WIDTHS.iter().map(|share| ((area * aspect).sqrt() * share).max(least));
    let best = limits.map(|limit| (shrinkage(limit), limit)).min_by(|a, b| a.0.total_cmp(&b.0));

    let mut corners = vec![Point::default(); sizes.len()];
    shelve(&boxes, best.map_or(least, |best| best.1), |index, corner| corners[index] = corner);
    corners
}

/// The free room right of `corner`, down to `bottom`.
struct Shelf {
    corner: Point,
    bottom: f64,
    /// How far down a box may reach that goes on with the row on its left.
    floor: f64,
}

/// Fills shelves no wider than `limit`, and gives the size used.
fn shelve(boxes: &[(Size, usize)], limit: f64, mut put: impl FnMut(usize, Point)) -> Size {
    // Each shelf lies within the one before it, in the room right of that one's boxes.
    let (bottom, floor) = (f64::INFINITY, f64::INFINITY);
    let mut shelves = vec![Shelf { corner: Point::default(), bottom, floor }];
    let mut used = Size::default();
    for &(size, index) in boxes {
        let fits = |shelf: &Shelf| {
            shelf.corner.x + size.width <= limit && shelf.corner.y + size.height <= shelf.floor
        };
        let open = shelves.iter().rposition(fits).unwrap_or(0);
        shelves.truncate(open + 1);
        let Shelf { corner, bottom, floor } = shelves[open];
        let end = corner + Point::new(size.width, size.height);
        shelves[open].floor = bottom;
        for shelf in shelves.iter_mut().rev().take_while(|shelf| shelf.corner.y < end.y) {
            shelf.corner.y = end.y;
        }
        shelves.push(Shelf { corner: Point::new(end.x, corner.y), bottom: end.y, floor });
        put(index, corner);
        used = Size::new(used.width.max(end.x), used.height.max(end.y));
    }
    used
}
