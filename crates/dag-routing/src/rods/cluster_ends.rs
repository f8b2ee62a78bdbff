//! Anchoring the rods that end on clusters, so that their hidden parts shape nothing.

use dag_core::internal::{End, IndexSort};
use dag_core::{ClusterId, Point, Rect, Route};

use super::corridors::Corridors;
use super::rod::{Anchor, RodId, Rods};
use super::strings::Strings;
use crate::bezier::PLUMB;
use crate::clip;
use crate::hand::Hand;
use crate::spread::{END_GAP, Line, Wish, spread};
use crate::stage::Stage;

/// The room between two edges that end on a cluster, which has more of it than a node.
const GAP: f64 = 24.0;

/// An edge that meets the left or right border with less slope than this grazes it.
const GRAZING: f64 = 0.7;

/// How far before the facing side such an edge must start to end there instead.
const ROOM_TO_TURN: f64 = 18.0;

struct Stop {
    rod: RodId,
    end: End,
    cluster: ClusterId,
    border: Rect,
    anchor: Anchor,
    /// Whether it lies on the side that faces the other end.
    is_facing: bool,
}

/// Anchors each such rod where its draft meets the border, and spreads those on a top or bottom.
pub(super) fn attach(stage: Stage<'_>, draft: &Strings, corridors: &Corridors, rods: &mut Rods) {
    let ids = rods.ids().take_while(|_| !stage.scene.clusters.is_empty());
    let mut stops: Vec<_> =
        ids.flat_map(|id| stops(stage, draft, corridors, rods, id)).flatten().collect();
    let face = |stop: &Stop| (stop.cluster, stop.end, stop.is_facing);
    stops.index_sort_by(|a, b| {
        face(a).cmp(&face(b)).then(a.anchor.point.x.total_cmp(&b.anchor.point.x))
    });
    for stops in stops.chunk_by(|a, b| face(a) == face(b)) {
        let Stop { border, is_facing, .. } = stops[0];
        let inset = END_GAP.min(border.size.width / 4.0);
        let range = [border.left() + inset, border.right() - inset];
        let mut wishes: Vec<_> =
            stops.iter().map(|stop| Wish::new(stop.anchor.point.x, range)).collect();
        if is_facing {
            spread(&mut wishes, GAP, Line::Smooth);
        }
        for (&Stop { rod, end, mut anchor, .. }, wish) in stops.iter().zip(wishes) {
            anchor.point.x = wish.at;
            rods.anchor(rod, end, anchor);
        }
    }
}

fn stops(
    stage: Stage<'_>,
    draft: &Strings,
    corridors: &Corridors,
    rods: &Rods,
    rod: RodId,
) -> [Option<Stop>; 2] {
    let clusters = stage.scene.end_clusters(stage.graph, rods[rod].edge);
    if clusters == [None; 2] {
        return [None, None];
    }
    let borders = clusters.map(|cluster| stage.boxes.clusters[cluster?]);
    let visible = clip::between(&Route::Polyline(draft.of(rod).into()), borders);
    let points = visible.control_points();
    let last = points.len() - 1;
    End::BOTH.map(|end| {
        let (cluster, border) = (clusters[end]?, borders[end]?);
        let [mut point, next, far] =
            [[0, 1, last], [last, last - 1, 0]][end].map(|index| points[index]);
        let face = border.point_toward(end.facing().outward()).y;
        let grazes = (next.x - point.x).abs() < GRAZING * (next.y - point.y).abs();
        let is_walled_off = || {
            let (own, hand) = (&rods[rod], Hand::toward(border.center.x - point.x));
            let mut levels = own.among(rods.levels.covering(own.levels.clone(), [face; 2]));
            levels.any(|level| {
                hand.sign() * (point.x - corridors.walls(own.sample(level))[hand].x) > PLUMB
            })
        };
        if grazes && end.heading() * (far.y - face) >= ROOM_TO_TURN && !is_walled_off() {
            point = Point::new(point.x, face);
        }
        let is_facing = (point.y - face).abs() < PLUMB;
        let slope = (grazes && !is_facing)
            .then(|| end.heading() * GRAZING.copysign(point.x - border.center.x));
        Some(Stop { rod, end, cluster, border, anchor: Anchor { point, slope }, is_facing })
    })
}
