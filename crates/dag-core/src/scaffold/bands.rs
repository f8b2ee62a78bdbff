//! The heights at which rows and clusters lie.

use super::titles::BESIDE_EDGE;
use super::{Frame, Scaffold, Slot, SlotKind};
use crate::Side;

/// The strip that holds a row, with the tops and bottoms of the clusters that start or end there.
/// Between two bands there are only edges and the sides of clusters.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// Its least y.
    pub top: f64,
    /// The y of its nodes' centres.
    pub center: f64,
    /// Its greatest y.
    pub bottom: f64,
}

/// All bands, from y = 0 down.
#[derive(Clone, Debug)]
pub struct Bands {
    rows: Vec<Band>,
    clusters: Vec<[f64; 2]>,
}

impl Bands {
    /// The band of a row.
    #[inline]
    pub fn row(&self, row: u32) -> Band {
        self.rows[row as usize]
    }

    /// The top and bottom of each cluster.
    pub(super) fn clusters(&self) -> impl Iterator<Item = [f64; 2]> {
        self.clusters.iter().copied()
    }
}

impl Scaffold {
    /// Stacks the rows. `widen` gets each row and the usual gap below it, and gives the gap to use.
    #[doc(hidden)]
    pub fn bands(&self, widen: impl Fn(usize, f64) -> f64) -> Bands {
        let mut reaches = vec![[0.0; 2]; self.row_count()];
        for slot in &self.slots {
            raise(&mut reaches[slot.first as usize][0], slot.reach.above);
            raise(&mut reaches[slot.last as usize][1], slot.reach.below);
        }
        let gaps = || self.row_gaps.iter().enumerate().map(|(row, &gap)| widen(row, gap));
        let mut rows = stack(&reaches, gaps());
        let mut clusters = vec![[0.0; 2]; self.frames.len()];
        if !clusters.is_empty() {
            self.measure_clusters(&rows, &mut clusters, &mut reaches);
            rows = stack(&reaches, gaps());
        }
        for (frame, cluster) in self.frames.iter().zip(&mut clusters) {
            if let Some(frame) = frame {
                let border = self.slot(frame.borders[0]);
                let [first, last] =
                    [border.first, border.last].map(|row| rows[row as usize].center);
                *cluster = [first - cluster[0], last + cluster[1]];
            }
        }
        Bands { rows, clusters }
    }

    /// Finds how far each cluster reaches above its first row's middle and below its last row's,
    /// and makes those rows reach as far. `bare` are the bands without clusters.
    fn measure_clusters(&self, bare: &[Band], clusters: &mut [[f64; 2]], rows: &mut [[f64; 2]]) {
        // The left border of each cluster round the slot at hand, and the reach of its contents.
        let mut open: Vec<(&Slot, [f64; 2])> = Vec::new();
        for slot in &self.slots {
            let mut reach = [slot.reach.above, slot.reach.below];
            if let SlotKind::RightBorder(cluster) = slot.kind
                && let (Some(frame), Some((_, [above, below]))) = (self.frames[cluster], open.pop())
            {
                let [first, last] = [slot.first, slot.last].map(|row| row as usize);
                let padded = [above + frame.inset(Side::Top), below + frame.inset(Side::Bottom)];
                let height = padded[0] + bare[last].center - bare[first].center + padded[1];
                let missing = (frame.least_size().height - height).max(0.0);
                reach = padded.map(|reach| reach + missing / 2.0);
                let crossed = self.traffic.crossings(cluster);
                let more = room_for_title(&frame, crossed, &bare[first..=last], first, reach);
                reach = [reach[0] + more[0], reach[1] + more[1]];
                clusters[cluster] = reach;
                raise(&mut rows[first][0], reach[0]);
                raise(&mut rows[last][1], reach[1]);
            }
            if let SlotKind::LeftBorder(_) = slot.kind {
                open.push((slot, [0.0; 2]));
            } else if let Some((border, contents)) = open.last_mut()
                && border.first <= slot.first
                && slot.last <= border.last
            {
                if slot.first == border.first {
                    raise(&mut contents[0], reach[0]);
                }
                if slot.last == border.last {
                    raise(&mut contents[1], reach[1]);
                }
            }
        }
    }
}

/// How much further up or down a cluster must reach to hold a title on its left or right, beside the
/// edges that cross there below the rows `crossed`. It has these `bands`, from the row `first` on.
fn room_for_title(
    frame: &Frame,
    crossed: &[u32],
    bands: &[Band],
    first: usize,
    reach: [f64; 2],
) -> [f64; 2] {
    let (Some(title), [upper, ..], [.., lower]) = (frame.shape.title, crossed, crossed) else {
        return [0.0; 2];
    };
    let [above, below] = [0, 1].map(|step| move |row: &u32| bands[*row as usize + step - first]);
    let wanted = title.height + frame.shape.padding + BESIDE_EDGE;
    let before = above(upper).bottom - bands[0].center + reach[0];
    let after = bands[bands.len() - 1].center - below(lower).top + reach[1];
    let between = crossed.windows(2).map(|rows| above(&rows[1]).bottom - below(&rows[0]).top);
    match between.chain([before, after]).any(|free| free >= wanted) {
        true => [0.0; 2],
        false if before >= after => [wanted - before, 0.0],
        false => [0.0, wanted - after],
    }
}

fn raise(value: &mut f64, least: f64) {
    *value = value.max(least);
}

fn stack(reaches: &[[f64; 2]], gaps: impl Iterator<Item = f64>) -> Vec<Band> {
    let bands = reaches.iter().zip(gaps).scan(0.0, |top, (&[above, below], gap)| {
        let band = Band { top: *top, center: *top + above, bottom: *top + above + below };
        *top = band.bottom + gap;
        Some(band)
    });
    bands.collect()
}
