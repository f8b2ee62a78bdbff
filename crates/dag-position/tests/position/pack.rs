//! Packing.

use dag_core::internal::Rng;
use dag_position::{Point, Rect, Side, Size, pack, pack_for};

fn packed(sizes: &[Size], gap: f64) -> Vec<Rect> {
    boxes_at(pack(sizes, gap), sizes)
}

fn boxes_at(corners: Vec<Point>, sizes: &[Size]) -> Vec<Rect> {
    let rect = |(corner, size): (Point, &Size)| {
        Rect::from_corners(corner, corner + Point::new(size.width, size.height))
    };
    corners.into_iter().zip(sizes).map(rect).collect()
}

fn bounds(boxes: &[Rect]) -> Rect {
    boxes.iter().copied().reduce(|a, b| a.union(&b)).unwrap()
}

#[test]
fn boxes_keep_the_gap_and_fill_a_block_near_four_to_three() {
    for seed in 0..100 {
        let mut rng = Rng::new(seed);
        let mut length = || 10.0 + 200.0 * rng.unit().powi(3);
        let sizes: Vec<_> = (0..40 + seed).map(|_| Size::new(length(), length())).collect();
        let boxes = packed(&sizes, 8.0);
        for (index, a) in boxes.iter().enumerate() {
            for b in &boxes[..index] {
                let apart = |side: &Side| a.reach(*side) + b.reach(side.opposite()) <= -7.999;
                assert!(Side::ALL.iter().any(apart), "seed {seed}: {a:?} and {b:?}");
            }
        }
        let Size { width, height } = bounds(&boxes).size;
        let used: f64 = sizes.iter().map(|size| (size.width + 8.0) * (size.height + 8.0)).sum();
        assert!((0.9..2.0).contains(&(width / height)), "seed {seed}: {width} by {height}");
        assert!(used > 0.55 * width * height, "seed {seed}");
    }
}

#[test]
fn small_boxes_fill_the_room_beside_a_tall_one() {
    let mut sizes = vec![Size::new(20.0, 20.0); 30];
    sizes.push(Size::new(50.0, 300.0));
    assert_eq!(bounds(&packed(&sizes, 10.0)).size.height, 300.0);
}

#[test]
fn for_a_window_each_box_is_right_of_or_below_all_earlier_ones() {
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let mut length = || 10.0 + 200.0 * rng.unit().powi(3);
        let sizes: Vec<_> = (0..seed % 50).map(|_| Size::new(length(), length())).collect();
        let boxes = boxes_at(pack_for(Size::new(length(), length()), &sizes, 8.0), &sizes);
        for (index, later) in boxes.iter().enumerate() {
            let is_before = |it: &Rect| {
                it.right() + 7.999 <= later.left() || it.bottom() + 7.999 <= later.top()
            };
            assert!(boxes[..index].iter().all(is_before), "seed {seed}");
        }
    }
}

#[test]
fn boxes_that_fit_the_window_stand_in_one_row() {
    let sizes = [50.0, 120.0, 80.0].map(|height| Size::new(40.0, height));
    let corners = pack_for(Size::new(200.0, 900.0), &sizes, 10.0);
    assert_eq!(corners, [0.0, 50.0, 100.0].map(|x| Point::new(x, 0.0)));
}

#[test]
fn nothing_and_empty_boxes_can_be_packed() {
    assert_eq!(pack(&[], 5.0), []);
    assert_eq!(pack(&[Size::default(); 3], 0.0), [Point::default(); 3]);
}
