//! Sharing each gap among the exits that run along it.

use dag_core::Side;

use super::Exit;
use super::survey::Survey;
use crate::spread::END_GAP;

/// The exit nearest to the border runs nearest to its own layer, so lanes nest and do not cross.
pub(super) fn assign(exits: &mut [Exit], survey: &Survey) {
    let heading = |exit: &Exit| exit.step.map_or(exit.port.side, |step| step.1);
    let gap = |exit: &Exit| match heading(exit) {
        Side::Top => survey.band_of(exit.layers[0]) - 1,
        _ => survey.band_of(exit.layers[1]),
    };
    let mut turning: Vec<_> = exits.iter_mut().filter(|exit| heading(exit) != exit.side).collect();
    let from_top = |exit: &Exit| {
        let inward = -exit.side.outward().x * (exit.center.x + exit.port.point.x);
        inward * heading(exit).outward().y
    };
    turning.sort_by(|a, b| {
        let key = |exit: &Exit| (gap(exit), heading(exit) == Side::Top, exit.side);
        key(a).cmp(&key(b)).then(from_top(a).total_cmp(&from_top(b)))
    });
    for exits in turning.chunk_by_mut(|a, b| gap(a) == gap(b)) {
        let [top, bottom] = survey.room_below(gap(exits[0]));
        let lines = |exit: &Exit| if exit.port.play > 0.0 { exit.count as f64 } else { 1.0 };
        let total: f64 = exits.iter().map(|exit| lines(exit)).sum();
        let pitch = ((bottom - top) / (total + 1.0)).min(END_GAP);
        let mut y = top.midpoint(bottom) - pitch * (total - 1.0) / 2.0;
        for exit in exits {
            let mut lane = [y, y + pitch * (lines(exit) - 1.0)];
            y = lane[1] + pitch;
            // The lines of one exit nest too.
            let [first, last] = exit.step_xs().unwrap_or([0.0, 1.0]);
            if (last - first) * exit.side.outward().x * heading(exit).outward().y > 0.0 {
                lane.reverse();
            }
            exit.lane = Some(lane);
        }
    }
}
