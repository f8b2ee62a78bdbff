//! Fitting the box and the title of a cluster to its exits.

use dag_core::internal::ResolvedPort;
use dag_core::{ClusterShape, Drawing, Rect, Side, Size};

use super::Exit;
use crate::free;
use crate::titles::CLEARANCE;

/// Slides the title clear of the exits, and widens the box where it must.
pub(super) fn fit(drawing: &mut Drawing, shape: ClusterShape, exits: &[Exit]) {
    let Some(mut frame) = drawing.clusters[0] else { return };
    for exit in exits.iter().filter(|exit| exit.port.play > 0.0) {
        // Nearer to a corner, a field would be taken to lie on the next side.
        widen(&mut frame, exit.side, exit.field(), ResolvedPort::NEAR_BORDER + 0.5);
    }
    if let Some(mut title) = drawing.cluster_titles[0] {
        let (side, axis) = (shape.title_side, shape.title_side.axis());
        let gates = exits.iter().filter(|exit| exit.side == side).map(Exit::gates);
        let gates = gates.map(|[a, b]| [a.min(b) - CLEARANCE, a.max(b) + CLEARANCE]);
        let labels =
            free::boxes(drawing).filter(|it| it.reach(side) + title.reach(side.opposite()) > 0.5);
        let covered: Vec<_> = gates.chain(labels.map(|label| extent(label, side))).collect();

        let (home, middle) = (title.center.dot(axis), frame.center.dot(axis));
        let half = side.length_of(title.size) / 2.0;
        let play = (side.length_of(frame.size) - shape.padding) / 2.0 - half;
        let free = |home, range| free::nearest(home, range, half, covered.iter().copied());
        let at = free(home, [middle - play, middle + play])
            .or_else(|| free(middle, [f64::MIN, f64::MAX]));
        title.center = title.center + axis * (at.unwrap_or(home) - home);
        widen(&mut frame, side, extent(title, side), shape.padding / 2.0);
        drawing.cluster_titles[0] = Some(title);
    }
    drawing.clusters[0] = Some(frame);
}

/// From where to where along a side a box reaches.
fn extent(rect: Rect, side: Side) -> [f64; 2] {
    [-0.5, 0.5].map(|share| rect.center.dot(side.axis()) + share * side.length_of(rect.size))
}

/// Makes a side of the frame hold this stretch, and a margin at each end.
fn widen(frame: &mut Rect, side: Side, [from, to]: [f64; 2], margin: f64) {
    for at in [from - margin, to + margin] {
        let point = frame.center + side.axis() * (at - frame.center.dot(side.axis()));
        *frame = frame.union(&Rect::new(point, Size::default()));
    }
}
