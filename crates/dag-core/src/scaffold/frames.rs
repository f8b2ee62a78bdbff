//! Room for the padding and titles of clusters.

use super::{Frame, Scaffold, Slot, SlotKind};
use crate::internal::Buckets;
use crate::{Rect, Scene, Side, Size};

pub(super) fn frames(scene: &Scene, slots: &[Slot]) -> Vec<Option<Frame>> {
    let mut frames = vec![None; scene.clusters.len()];
    for (slot, index) in slots.iter().zip(0..).take_while(|_| !scene.clusters.is_empty()) {
        if let Some(cluster) = slot.kind.border() {
            let shape = scene.cluster_shapes[cluster];
            frames[cluster].get_or_insert(Frame { borders: [index; 2], shape }).borders[1] = index;
        }
    }
    frames
}

impl Frame {
    /// The room between one side and the contents. A title stands in the middle of the padding.
    pub(super) fn inset(&self, side: Side) -> f64 {
        let title = self.shape.title.filter(|_| self.shape.title_side == side);
        self.shape.padding + title.map_or(0.0, |size| side.depth_of(size))
    }

    /// The least size that holds the title.
    pub(super) fn least_size(&self) -> Size {
        let padding = 2.0 * self.shape.padding;
        let padded = |size: Size| Size::new(size.width + padding, size.height + padding);
        self.shape.title.map_or_else(Size::default, padded)
    }

    /// The title's box within the cluster's.
    pub(super) fn title_in(&self, cluster: Rect) -> Option<Rect> {
        let (size, side) = (self.shape.title?, self.shape.title_side);
        let inward = side.outward() * (self.inset(side) / 2.0);
        let play = side.length_of(cluster.size) - side.length_of(self.least_size());
        let along = side.axis() * ((self.shape.title_position - 0.5) * play);
        Some(Rect::new(cluster.point_toward(side.outward()) - inward + along, size))
    }
}

impl Scaffold {
    /// Sets the reach of all borders. Where a title is wider than the contents can be packed, both
    /// sides get half of the difference, which keeps the contents centred under it.
    pub(super) fn fit_titles(&mut self) {
        if self.frames.is_empty() {
            return;
        }
        let pairs = self.neighbours.iter().map(|&[left, right]| (right as usize, left));
        let lefts = Buckets::new(self.slots.len(), pairs);
        // For each slot, the left border directly round it, and its least distance from there.
        let mut packed: Vec<(Option<u32>, f64)> = Vec::with_capacity(self.slots.len());
        let mut open = Vec::new();
        for index in 0..self.slots.len() as u32 {
            if let SlotKind::LeftBorder(cluster) = self.slot(index).kind
                && let Some(frame) = self.frames[cluster]
            {
                self.pad(&frame, 0.0);
            }
            let around = open.last().copied();
            let from = |&left: &u32| {
                let (border, distance) = packed[left as usize];
                let start = if Some(left) == around { 0.0 } else { distance };
                (Some(left) == around || border == around)
                    .then(|| start + self.separation([left, index]))
            };
            let distance = lefts[index as usize].iter().filter_map(from).fold(0.0, f64::max);
            packed.push((around, distance));
            match self.slot(index).kind {
                SlotKind::LeftBorder(_) => open.push(index),
                SlotKind::RightBorder(cluster) => {
                    let (Some(frame), Some(left)) = (self.frames[cluster], open.pop()) else {
                        continue;
                    };
                    let width = distance.max(frame.least_size().width);
                    self.pad(&frame, (width - distance) / 2.0);
                    let (outer, start) = packed[left as usize];
                    packed[index as usize] = (outer, start + width);
                }
                _ => {}
            }
        }
    }

    fn pad(&mut self, frame: &Frame, extra: f64) {
        let [left, right] = frame.borders.map(|slot| slot as usize);
        self.slots[left].reach.right = frame.inset(Side::Left) + extra;
        self.slots[right].reach.left = frame.inset(Side::Right) + extra;
    }
}
