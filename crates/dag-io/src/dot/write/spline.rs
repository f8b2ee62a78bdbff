//! Routes as DOT's `pos`: cubic Béziers that stop where the arrowheads begin.

use dag_layout::diagram::{Arrow, EdgeLook};
use dag_layout::{Point, Route};

use super::list::List;

/// The length of one shape of an arrowhead in Graphviz.
const ARROW_LENGTH: f64 = 10.0;

pub(super) struct Spline {
    pub(super) controls: Vec<Point>,
    /// Of the arrowheads at the source and at the target.
    tips: [Option<Point>; 2],
}

impl Spline {
    pub(super) fn new(route: &Route, look: &EdgeLook) -> Option<Self> {
        let mut controls = Some(control_points(route)).filter(|controls| controls.len() >= 4)?;
        let tips = [&look.source_arrow, &look.target_arrow].map(|arrow| {
            let tip = (*arrow != Arrow::default()).then_some(controls[0]);
            if tip.is_some() {
                shorten(&mut controls, ARROW_LENGTH * look.arrow_scale * arrow.parts.len() as f64);
            }
            controls.reverse();
            tip
        });
        Some(Self { controls, tips })
    }
}

impl List<'_, '_> {
    pub(super) fn spline(&mut self, route: &Route, look: &EdgeLook) {
        let Some(Spline { controls, tips }) = Spline::new(route, look) else { return };
        self.key("pos").text("\"");
        for (mark, tip) in ["s,", "e,"].into_iter().zip(tips) {
            if let Some(tip) = tip {
                self.sink.text(mark);
                self.coordinates(tip).text(" ");
            }
        }
        for (index, &point) in controls.iter().enumerate() {
            // Graphviz refuses very long strings, so they are joined from pieces.
            self.sink.text(match index {
                0 => "",
                _ if index % 256 == 0 => " \" + \"",
                _ => " ",
            });
            self.coordinates(point);
        }
        self.sink.text("\"");
    }
}

fn control_points(route: &Route) -> Vec<Point> {
    let points = route.control_points();
    if matches!(route, Route::Spline(_)) {
        return points[..points.len() - points.len().saturating_sub(1) % 3].to_vec();
    }
    let thirds =
        points.windows(2).flat_map(|side| [1.0, 2.0, 3.0].map(|k| side[0].lerp(side[1], k / 3.0)));
    points.iter().copied().take(1).chain(thirds).collect()
}

/// Cuts off the start of a curve, up to where it is `length` from its first point.
fn shorten(controls: &mut Vec<Point>, length: f64) {
    let tip = controls[0];
    while controls.len() > 4 && controls[3].distance(tip) < length {
        controls.drain(..3);
    }
    let [a, b, c, d] = [controls[0], controls[1], controls[2], controls[3]];
    let piece_after = |t| {
        let (ab, bc, cd) = (a.lerp(b, t), b.lerp(c, t), c.lerp(d, t));
        [ab.lerp(bc, t).lerp(bc.lerp(cd, t), t), bc.lerp(cd, t), cd]
    };
    let (mut near, mut far) = (0.0, 0.99);
    for _ in 0..16 {
        let middle = f64::midpoint(near, far);
        *(if piece_after(middle)[0].distance(tip) < length { &mut near } else { &mut far }) =
            middle;
    }
    controls[..3].copy_from_slice(&piece_after(near));
}
