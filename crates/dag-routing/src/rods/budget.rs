//! How finely rods are sampled and how long they relax: less and less as the graph grows.

use dag_core::{EdgeId, EdgeStyle, Effort, Scaffold};

use crate::stage::Stage;

pub(super) struct Budget {
    /// An edge that passes more rows than this is held in its slots, and only its links are rods.
    /// That keeps memory linear.
    pub(super) longest_rod: u32,
    /// The most intervals between levels: in a band from one box's corner to the next, and in a gap.
    pub(super) band_parts: u32,
    pub(super) gap_parts: u32,
    /// The most corners of boxes that get a level, above and below the middle of a band.
    pub(super) corners: u32,
    pub(super) rounds: u32,
}

impl Budget {
    pub(super) fn new(stage: Stage<'_>, effort: Effort) -> Self {
        let scale = match effort {
            Effort::Fast => 0.25,
            Effort::Best => 16.0,
            _ => 1.0,
        };
        let mut passed: Vec<_> =
            stage.graph.edges().map(|edge| rows_passed(stage.scaffold, edge)).collect();
        passed.retain(|&rows| rows > 0);
        passed.sort_unstable();
        // All edges of one length fare alike.
        let (mut cells, mut longest_rod) = (0, 0);
        for alike in passed.chunk_by(|a, b| a == b) {
            let more = cells + alike.len() as u64 * u64::from(alike[0]);
            if more as f64 > scale * 12_000.0_f64 {
                break;
            }
            (cells, longest_rod) = (more, alike[0]);
        }
        let size = (cells + stage.graph.edge_count() as u64) as f64 / scale;
        let (band_parts, gap_parts, corners, rounds) = match size as u64 {
            0..2_500 => (8, 14, 6, 16.0_f64 as u32),
            2_500..8_000 => (2, 5, 3, 8),
            8_000..30_000 => (1, 4, 2, 4),
            _ => (1, 3, 1, 2),
        };
        match stage.style {
            EdgeStyle::Spline => Self { longest_rod, band_parts, gap_parts, corners, rounds },
            _ => Self { longest_rod, band_parts: 1, gap_parts: 1, corners, rounds: 0 },
        }
    }
}

/// How many rows lie between the ends of an edge.
pub(super) fn rows_passed(scaffold: &Scaffold, edge: EdgeId) -> u32 {
    match scaffold.links_of(edge) {
        [first, .., last] => scaffold.slot(last.ends[0]).last - scaffold.slot(first.ends[0]).last,
        _ => 0,
    }
}
