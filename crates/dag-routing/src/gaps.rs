//! Taller gaps between the rows where edges go far sideways.

use dag_core::EdgeStyle;
use dag_core::internal::{Bands, Link};

use crate::stage::Placed;

/// Curves that run flatter than one in this many are hard to tell apart, and kink round labels.
const FLATTEST: f64 = 6.0;

/// Beyond this way sideways they have room to turn, and the rest counts for so much only. In full,
/// real DOT files would have as much ink as from dot.
const WIDE: f64 = 280.0;
const SHARE_BEYOND: f64 = 0.6;

/// How many times its usual height a gap may have for the sake of flat curves.
const MOST_STRETCH: f64 = 3.0;

/// Edges an edge gap apart that run flatter than one in this many merge into one stroke, so a gap
/// grows further for them. At 35, 75% more pairs of edges share a line in the real graphs.
const MERGING: f64 = 20.0;
const MOST_STRETCH_TO_PART: f64 = 28.0;

/// The height in which a curve can turn without a kink. Gaps beside end labels have less.
const ROOM_TO_TURN: f64 = 18.0;

/// A gap keeps its height from an earlier drawing until its edges want this many times as much.
const OUTGROWN: f64 = 1.5;

/// How far the links of one gap go sideways.
#[derive(Clone, Copy, Default)]
struct Travel {
    most: f64,
    squares: f64,
    count: f64,
}

/// The bands, with room for slanted edges to be told apart.
pub(crate) fn widen_for_slopes(placed: Placed<'_>) -> Bands {
    let scaffold = placed.scaffold;
    if !matches!(placed.style, EdgeStyle::Spline | EdgeStyle::Polyline) {
        return scaffold.bands(|_, gap| gap);
    }
    let mut travels = vec![Travel::default(); scaffold.row_count()];
    // The pieces of a long edge stand along its old slant like stairs, which it will not follow.
    let is_stair = |link: &&Link| {
        !placed.scene.old_lines.is_empty()
            && link.ends.iter().all(|&slot| scaffold.slot(slot).kind.edge().is_some())
    };
    for link in scaffold.links.values().iter().filter(|link| !is_stair(link)) {
        let way = (placed.x(link.ends[1]) - placed.x(link.ends[0])).abs()
            / (1.0 + placed.scene.spare_width);
        let travel = &mut travels[scaffold.slot(link.ends[0]).last as usize];
        *travel = Travel {
            most: travel.most.max(way),
            squares: travel.squares + way * way,
            count: travel.count + 1.0,
        };
    }
    let widen = |row: usize, gap: f64| {
        let Travel { most, squares, count } = travels[row];
        // Every edge that passes pays for the height, so one flat edge among many counts for less.
        let way = (most * (squares / count.max(1.0)).sqrt()).sqrt();
        let counted = way.min(WIDE + SHARE_BEYOND * (way - WIDE));
        let for_curves = match placed.style {
            EdgeStyle::Spline => (counted / FLATTEST).max((most / 2.0).min(ROOM_TO_TURN)).round(),
            _ => 0.0,
        };
        let to_part = (way / MERGING).round().min(MOST_STRETCH_TO_PART * gap);
        for_curves.min(MOST_STRETCH * gap).max(to_part).max(gap)
    };
    let bands = scaffold.bands(widen);
    if placed.scene.old_lines.is_empty() {
        return bands;
    }
    let lost = lost_heights(placed, &bands);
    scaffold.bands(|row, gap| {
        let wanted = widen(row, gap);
        let old = (wanted + lost[row]).min(MOST_STRETCH_TO_PART * gap).max(gap);
        if wanted > OUTGROWN * old { wanted } else { old }
    })
}

/// What the gap below each row has less than in the earlier drawing. Edges that follow their old
/// routes are already pulled tight, so they ask for other heights than they did then.
fn lost_heights(placed: Placed<'_>, bands: &Bands) -> Vec<f64> {
    let scaffold = placed.scaffold;
    let mut lost = vec![0.0; scaffold.row_count()];
    let rows = (0..scaffold.row_count() as u32).filter(|&row| scaffold.is_layer(row));
    let lines: Vec<_> = rows.zip(&placed.scene.old_lines).collect();
    for pair in lines.windows(2) {
        if let [(upper, Some(top)), (lower, Some(bottom))] = *pair {
            let missing = (bottom - top) - (bands.row(lower).center - bands.row(upper).center);
            let each = (missing / f64::from(lower - upper)).round();
            lost[upper as usize..lower as usize].fill(each);
        }
    }
    lost
}
