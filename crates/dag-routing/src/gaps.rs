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
    let most = 3.0_f64 * placed.scene.spacing.layer_gap;
    scaffold.bands(|row, gap| {
        let has_labels = !scaffold.is_layer(row as u32) || !scaffold.is_layer(row as u32 + 1);
        let flattest = if has_labels { 8.0_f64 } else { 8.0_f64 };
        (widest[row] / flattest).max((widest[row] / 2.0).min(18.0)).round().min(most).max(gap)
    })
}
