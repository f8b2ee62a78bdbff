//! How finely rods are sampled and how long they relax: less and less as the graph grows.

use dag_core::internal::{Slot, SlotKind};
use dag_core::{EdgeStyle, Effort, Graph, Scaffold};

/// A graph of fewer cells and links gets the finest sampling.
const FINE: u64 = 300;

/// A node with more edges on one side is a hub.
const HUB: usize = 48;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The most intervals between levels: in a band from one box's corner to the next, and in a gap.
    pub(super) band_parts: u32,
    pub(super) gap_parts: u32,
    /// The most corners of boxes that get a level, above and below the middle of a band.
    pub(super) corners: u32,
    pub(super) rounds: u32,
}

impl Budget {
    /// `None` for a graph that is too large to sample each edge in each row that it passes.
    pub(crate) fn of(
        graph: &Graph,
        scaffold: &Scaffold,
        style: EdgeStyle,
        effort: Effort,
    ) -> Option<Self> {
        let cells: u64 =
            scaffold.slots.iter().map(|slot| u64::from(slot.last - slot.first) + 1).sum();
        let size = cells + scaffold.links.len() as u64;
        let size = match effort {
            Effort::Fast => size * 4,
            Effort::Best => size / 32,
            _ => size,
        };
        // In a flat fan, curves that are sampled as coarsely as a larger graph's are would cross.
        if size >= FINE
            && graph.nodes().any(|it| graph.outgoing(it).len().max(graph.incoming(it).len()) > HUB)
        {
            return None;
        }
        let is_label = |slot: &Slot| matches!(slot.kind, SlotKind::Label(..));
        // The sizes keep routing at about the time that ordering takes. With 12 rounds and 8 and 14
        // parts up to 1,200, real DOT files have 4% fewer kinks, and routing takes twice as long.
        let (band_parts, gap_parts, corners, rounds) = match size {
            // Curves that bend round labels take longer to settle.
            0..FINE => (8, 14, 6, if scaffold.slots.iter().any(is_label) { 12 } else { 9 }),
            FINE..1_200 => (4, 8, 6, 6),
            1_200..3_500 => (2, 6, 4, 5),
            // With clusters, ordering takes longer, and strings kink at every border.
            3_500..7_000 if !scaffold.frames.is_empty() => (2, 6, 4, 5),
            _ => return None,
        };
        Some(match style {
            EdgeStyle::Spline => Self { band_parts, gap_parts, corners, rounds },
            _ => Self { band_parts: 1, gap_parts: 1, corners, rounds: 0 },
        })
    }
}
