//! Taller gaps between the rows where edges go far sideways.

use dag_core::internal::Bands;

use crate::stage::Placed;

/// The bands, with room for slanted edges to be told apart.
pub(crate) fn widen_for_slopes(placed: Placed<'_>) -> Bands {
    let scaffold = placed.scaffold;
    if placed.style != dag_core::EdgeStyle::Spline {
        return scaffold.bands(|_, gap| gap);
    }
    let mut widest = vec![0.0_f64; scaffold.row_count()];
    for link in scaffold.links.values() {
        let [upper, lower] = link.ends.map(|slot| placed.x(slot));
        let widest = &mut widest[scaffold.slot(link.ends[0]).last as usize];
        *widest = widest.max((lower - upper).abs());
    }
    let wanted = |width: f64| (width / 8.0_f64).max((width / 2.0).min(18.0)).round();
    scaffold.bands(|row, gap| wanted(widest[row]).min(3.0_f64 * gap).max(gap))
}
