//! Room for the titles of clusters, clear of the edges that cross their side.

use super::{End, Frame, Scaffold, SlotKind};
use crate::internal::{Buckets, MergeSort};
use crate::{ClusterId, Graph, Scene, Side};

/// The room between a title and an edge beside it: half an arrowhead, and some for a slant.
pub(super) const BESIDE_EDGE: f64 = 9.0;

/// The width that each further edge adds where several end on one side of a node.
const FAN_WIDTH: f64 = 11.0;

/// The share of its way sideways that an edge has gone where it passes a title, about. One that
/// would need more room than the most curves round the title instead.
const SLANT: f64 = 0.6;
const MOST_SLANT: f64 = 48.0;

/// An edge that leaves more nested clusters than this at once is not looked for in the outer ones.
const MOST_BORDERS: usize = 8;

/// The most slots of a cluster's first or last row that are searched for a free stretch.
const MOST_SLOTS: usize = 1_000;

/// Where the visible edges run, as far as titles care. Empty without titles.
#[derive(Clone, Debug, Default)]
pub(super) struct Traffic {
    /// For each slot, the edges that leave it downward, and those that enter it from above.
    fans: Vec<[Option<Fan>; 2]>,
    /// For each cluster with a title on the left or right, the rows below which an edge crosses
    /// that side, in order.
    crossings: Vec<Vec<u32>>,
}

/// The edges on one side of a slot.
#[derive(Clone, Copy, Debug)]
struct Fan {
    count: u32,
    /// The least and greatest offset of their ports.
    offsets: [f32; 2],
    /// The leftmost and rightmost slot that they lead to.
    outmost: [u32; 2],
}

impl Fan {
    const NONE: Self = Self { count: 0, offsets: [f32::MAX, f32::MIN], outmost: [u32::MAX, 0] };

    fn add(&mut self, next: u32, offset: f32) {
        self.count += 1;
        self.offsets = [self.offsets[0].min(offset), self.offsets[1].max(offset)];
        self.outmost = [self.outmost[0].min(next), self.outmost[1].max(next)];
    }
}

impl Traffic {
    pub(super) fn survey(graph: &Graph, scene: &Scene, scaffold: &Scaffold) -> Self {
        if scene.cluster_shapes.iter().all(|shape| shape.title.is_none()) {
            return Self::default();
        }
        let mut inside = None;
        let homes = scaffold.slots.iter().map(|slot| {
            match slot.kind {
                SlotKind::LeftBorder(cluster) => inside = Some(cluster),
                SlotKind::RightBorder(cluster) => inside = scene.clusters.parent(cluster),
                _ => {}
            }
            inside
        });
        let homes: Vec<_> = homes.collect();
        let mut fans = vec![[None::<Fan>; 2]; homes.len()];
        let mut crossings = vec![Vec::new(); scene.clusters.len()];
        for edge in graph.edges() {
            let stops = scene.end_clusters(graph, edge);
            for (link, end) in
                scaffold.links_of(edge).iter().flat_map(|link| End::BOTH.map(|end| (link, end)))
            {
                let [own, other] = [end, end.other()].map(|end| link.ends[end]);
                let holds =
                    |frame: &Frame, slot| (frame.borders[0]..frame.borders[1]).contains(&slot);
                if stops
                    .iter()
                    .flatten()
                    .any(|&stop| scaffold.frames[stop].is_some_and(|it| holds(&it, own)))
                {
                    continue;
                }
                let fan = fans[own as usize][end].get_or_insert(Fan::NONE);
                fan.add(other, link.offsets[end]);
                let around =
                    std::iter::successors(homes[own as usize], |&it| scene.clusters.parent(it));
                for cluster in around.take(MOST_BORDERS) {
                    let Some(frame) = scaffold.frames[cluster].filter(|it| !holds(it, other))
                    else {
                        break;
                    };
                    let (border, row) =
                        (scaffold.slot(frame.borders[0]), scaffold.slot(link.ends[0]).last);
                    let side = if other < own { Side::Left } else { Side::Right };
                    if frame.shape.title_side == side && (border.first..border.last).contains(&row)
                    {
                        crossings[cluster].push(row);
                    }
                }
            }
        }
        crossings.iter_mut().for_each(|rows| rows.merge_sort());
        Self { fans, crossings }
    }

    /// The rows below which an edge crosses the side that a cluster's title stands at.
    pub(super) fn crossings(&self, cluster: ClusterId) -> &[u32] {
        self.crossings.get(cluster.index()).map_or(&[], Vec::as_slice)
    }
}

impl Scaffold {
    /// For each title at a top or bottom that edges pass through, the widest free stretch of that
    /// side at these `xs`: its two slots, and how far apart they must be to hold the title.
    #[doc(hidden)]
    pub fn title_gaps(&self, x: impl Fn(u32) -> f64) -> Vec<([u32; 2], f64)> {
        let rows = End::BOTH.map(|end| {
            let used =
                self.traffic.fans.iter().zip(0_u32..).filter(move |(fans, _)| fans[end].is_some());
            let row = move |slot: u32| [self.slot(slot).last, self.slot(slot).first][end] as usize;
            Buckets::new(self.row_count(), used.map(move |(_, slot)| (row(slot), slot)))
        });
        let gap = |frame: &Frame| {
            let end = End::BOTH.into_iter().find(|end| end.facing() == frame.shape.title_side)?;
            let [left, right] = frame.borders;
            let row = &rows[end][[self.slot(left).last, self.slot(left).first][end] as usize];
            let used = &row[row.partition_point(|&slot| slot < left)
                ..row.partition_point(|&slot| slot < right)];
            let width = frame.shape.title.filter(|_| (1..=MOST_SLOTS).contains(&used.len()))?.width;
            let margin = |slot: u32, side: usize| match self.traffic.fans[slot as usize][end] {
                Some(fan) => {
                    let sign = [-1.0, 1.0][side];
                    let spread = (FAN_WIDTH * f64::from(fan.count - 1) / 2.0)
                        .min(self.slot(slot).reach.right);
                    let slant =
                        (SLANT * sign * (x(fan.outmost[side]) - x(slot))).clamp(0.0, MOST_SLANT);
                    sign * f64::from(fan.offsets[side]) + spread.max(slant) + BESIDE_EDGE
                }
                None => frame.shape.padding,
            };
            let stops = || [&[left], used, &[right]].concat().into_iter();
            let stretches = stops()
                .zip(stops().skip(1))
                .map(|(a, b)| ([a, b], margin(a, 1) + width + margin(b, 0)));
            let lack = |&([a, b], wanted): &([u32; 2], f64)| wanted - (x(b) - x(a));
            stretches.min_by(|a, b| lack(a).total_cmp(&lack(b)))
        };
        self.frames.iter().flatten().filter_map(gap).collect()
    }
}
