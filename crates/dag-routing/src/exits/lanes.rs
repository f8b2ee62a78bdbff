//! Sharing the room beside a node, or in a gap, among the exits that run along it. Lanes nest, so
//! that they do not cross.

use dag_core::internal::IndexSort;
use dag_core::{Side, Spacing};

use super::Exit;
use super::survey::Survey;
use crate::spread::END_GAP;

/// The share of the gap to the next node that stubs may take.
const BESIDE: f64 = 0.7;

/// The stub that starts nearest to where it goes turns nearest to its node.
pub(super) fn beside_nodes(exits: &mut [Exit], spacing: &Spacing) {
    let way = |exit: &Exit| -exit.heading().outward().y * exit.port.point.y;
    let mut turning: Vec<_> = exits.iter_mut().filter(|exit| exit.turn.is_some()).collect();
    turning.index_sort_by(|a, b| a.face().cmp(&b.face()).then(way(a).total_cmp(&way(b))));
    for exits in turning.chunk_by_mut(|a, b| a.face() == b.face()) {
        let pitch = BESIDE * spacing.node_gap / exits.iter().map(|exit| exit.lines()).sum::<f64>();
        let mut taken = 0.0;
        for exit in exits {
            let (sign, half) = (exit.port.side.outward().x, exit.shape.size.width / 2.0);
            let mut xs =
                [1.0, exit.lines()].map(|n| exit.center.x + sign * (half + (taken + n) * pitch));
            if exit.heading() == Side::Bottom {
                xs.reverse();
            }
            (exit.turn, taken) = (Some((exit.heading(), xs)), taken + exit.lines());
        }
    }
}

/// The exit nearest to the border runs nearest to its own layer.
pub(super) fn in_gaps(exits: &mut [Exit], survey: &Survey) {
    let gap = |exit: &Exit| match exit.heading() {
        Side::Top => survey.band_of(exit.layers[0]) - 1,
        _ => survey.band_of(exit.layers[1]),
    };
    let key = |exit: &Exit| (gap(exit), exit.heading() == Side::Top, exit.side);
    let from_top = |exit: &Exit| {
        let x = exit.turn_xs().map_or(exit.center.x + exit.port.point.x, |xs| xs[0]);
        -exit.side.outward().x * x * exit.heading().outward().y
    };
    let mut turning: Vec<_> = exits.iter_mut().filter(|exit| exit.heading() != exit.side).collect();
    turning.index_sort_by(|a, b| key(a).cmp(&key(b)).then(from_top(a).total_cmp(&from_top(b))));
    for exits in turning.chunk_by_mut(|a, b| gap(a) == gap(b)) {
        let [top, bottom] = survey.room_below(gap(exits[0]));
        let total: f64 = exits.iter().map(|exit| exit.lines()).sum();
        let pitch = ((bottom - top) / (total + 1.0)).min(END_GAP);
        let mut y = top.midpoint(bottom) - pitch * (total - 1.0) / 2.0;
        for exit in exits {
            let mut lane = [y, y + pitch * (exit.lines() - 1.0)];
            y = lane[1] + pitch;
            let [first, last] = exit.turn_xs().unwrap_or([0.0, 1.0]);
            if (last - first) * exit.side.outward().x * exit.heading().outward().y > 0.0 {
                lane.reverse();
            }
            exit.lane = Some(lane);
        }
    }
}
