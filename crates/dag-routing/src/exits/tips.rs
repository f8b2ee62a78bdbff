//! Where on its node each exit starts.

use dag_core::internal::{Fit, IndexSort, MergeSort};
use dag_core::{Drawing, Point, Rect, Side};

use super::Exit;
use crate::free;
use crate::spread::END_GAP;

/// A route that ends this near a node's box ends at that node.
const TOUCHING: f64 = 1.0;

/// Narrows each port to what its ends need, clear of the other ends on that side.
pub(super) fn narrow(exits: &mut [Exit], drawing: &Drawing) {
    let routes = drawing.edges.iter().map(|edge| edge.route().control_points());
    let mut tips: Vec<_> =
        routes.flat_map(|it| [it.first(), it.last()]).flatten().copied().collect();
    tips.merge_sort_by(|a, b| a.y.total_cmp(&b.y));
    let mut exits: Vec<_> = exits.iter_mut().collect();
    exits.index_sort_by(|a, b| a.face().cmp(&b.face()));
    for exits in exits.chunk_by_mut(|a, b| a.face() == b.face()) {
        let (node, face) = (Rect::new(exits[0].center, exits[0].shape.size), exits[0].port.side);
        let (mut taken, axis) = (on_side(&tips, node, face), face.axis());
        let ends = taken.len() + exits.iter().map(|exit| exit.count).sum::<usize>();
        // Those that cannot move go first.
        exits.index_sort_by(|a, b| a.port.play.total_cmp(&b.port.play));
        // Exits are placed one by one, which wastes some of the side.
        let crowd = ends - 1 + 2 * (exits.len() - 1);
        for Exit { port, side, count, .. } in exits {
            let play = if port.fit == Fit::Square { port.play } else { 0.0 };
            let pitch = END_GAP.min(2.0 * play / crowd.max(1) as f64);
            let (middle, half) = (port.point.dot(axis), (*count - 1) as f64 * pitch / 2.0);
            // Where the middle is taken, stubs that turn start on the side that they turn to.
            let home = middle + side.outward().dot(axis) * 1e-3;
            let range = [middle - (play - half), middle + (play - half)];
            let free = |room| free::nearest(home, range, half + room, taken.iter().copied());
            let at = [END_GAP, END_GAP / 2.0, pitch, pitch / 2.0].into_iter().find_map(free);
            let at = at.filter(|&at| at != home).unwrap_or(middle);
            taken.push([at - half, at + half]);
            (port.point, port.play) = (port.point + axis * (at - middle), half);
        }
    }
}

/// Where along one side of a node these `tips`, which are sorted by y, touch it.
fn on_side(tips: &[Point], node: Rect, side: Side) -> Vec<[f64; 2]> {
    let level = &tips[tips.partition_point(|tip| tip.y < node.top() - TOUCHING)..];
    let level = level.iter().take_while(|tip| tip.y <= node.bottom() + TOUCHING);
    let own = level.filter(|&&tip| node.nearest(tip).distance(tip) < TOUCHING);
    let own =
        own.map(|&tip| [side.outward(), side.axis()].map(|axis| (tip - node.center).dot(axis)));
    // On a round outline a side reaches well past the diagonals.
    let (length, depth) = (side.length_of(node.size), side.depth_of(node.size));
    own.filter(|[out, along]| 2.0 * out * length >= along.abs() * depth)
        .map(|it| [it[1]; 2])
        .collect()
}
