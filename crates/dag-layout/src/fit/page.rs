//! What the parts share when they are fitted to one window.

use dag_core::internal::{End, parallel};
use dag_core::{ComponentId, NodeId, Size};

use crate::geometry::{Sketch, scene};
use crate::layers::are_named;
use crate::order::OrderedPart;
use crate::parts::Parts;
use crate::{Error, Input, Options};

/// No window is taken to be smaller than 800 by 450 points. Text that is larger than it was
/// written is not worth a fold or a return.
const LEAST_AREA: f64 = 800.0 * 450.0;

/// A drawing should fill this share of the window's width and of its height: a little over half.
const LEAST_FILL: f64 = 0.52;

/// A drawing within this share of the smallest window may have any shape.
const SMALL: f64 = 0.75;

/// How much smaller a drawing may show for the sake of filling the window.
const WORTH_THE_SHAPE: f64 = 1.3;

pub(crate) struct Page {
    aspect: f64,
    /// The area of each part before it is fitted, and of all. 0 if there is only one.
    areas: Vec<f64>,
    total_area: f64,
    /// For each part, the nodes that a constraint holds on their layer, and those whose layer must
    /// stay one row.
    held: Vec<[Vec<NodeId>; 2]>,
    may_fold: bool,
}

impl Page {
    pub(crate) fn new(
        aspect: f64,
        input: &Input,
        parts: &Parts<'_>,
        ordered: &[OrderedPart<'_>],
        options: &Options,
    ) -> Result<Self, Error> {
        let mut areas = vec![0.0; parts.len()];
        if parts.len() > 1 {
            let gap = options.spacing.component_gap;
            let area = |size: Size| (size.width + gap) * (size.height + gap);
            parts.ids().for_each(|id| areas[id] = area(input.nodes()[parts.nodes(id)[0]].size()));
            let sizes = parallel::map(ordered.len(), |index| {
                let part = &ordered[index];
                Sketch::new(part, &part.order, &scene(part, options), options, None)
                    .map(|it| it.drawing.bounds().size)
            });
            for (part, size) in ordered.iter().zip(sizes) {
                areas[part.id] = area(size?);
            }
        }
        let mut held = vec![<[Vec<_>; 2]>::default(); parts.len()];
        for constraint in input.constraints() {
            let is_last = constraint.pin().is_some_and(|pin| pin.end == End::Target);
            for &node in constraint.layer_nodes() {
                held[parts.of(node)][usize::from(is_last)].push(parts.local(node));
            }
        }
        let may_fold = !are_named(input, options);
        Ok(Self { aspect, total_area: areas.iter().sum(), areas, held, may_fold })
    }

    /// A part need not be smaller than the block into which all are packed.
    pub(super) fn window(&self, part: ComponentId, options: &Options) -> Window {
        let (own, others) = (self.areas[part], self.total_area - self.areas[part]);
        let height = ((others + own.min(others)).max(LEAST_AREA) / self.aspect).sqrt();
        let size = options.direction.turn_size(Size::new(self.aspect * height, height));
        Window { size, is_own: others <= own / 4.0 }
    }

    /// `None` if no layer may fold.
    pub(super) fn held(&self, part: ComponentId) -> Option<&[Vec<NodeId>; 2]> {
        self.may_fold.then(|| &self.held[part])
    }
}

/// A window, in the frame in which edges point down.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) size: Size,
    /// Whether the part has it nearly to itself, and so gives the drawing its shape.
    is_own: bool,
}

impl Window {
    /// How many times the window's width and height a drawing has.
    fn excess(self, size: Size) -> [f64; 2] {
        [size.width / self.size.width, size.height / self.size.height]
    }

    pub(super) fn shrinkage(self, size: Size) -> f64 {
        self.excess(size).into_iter().fold(1.0, f64::max)
    }

    pub(super) fn is_filled(self, size: Size) -> bool {
        let [across, down] = self.excess(size);
        let (less, more) = (across.min(down), across.max(down));
        !self.is_own || more <= SMALL || less >= LEAST_FILL * more
    }

    /// What a drawing lacks to fill the window, and a little more.
    pub(super) fn lack(self, size: Size) -> Size {
        let [across, down] = self.excess(size);
        let lack = |own: f64, other: f64| (1.15 * LEAST_FILL * other - own).max(0.0);
        Size::new(lack(across, down) * self.size.width, lack(down, across) * self.size.height)
    }

    /// 1 for a drawing that fits, and more the more it must shrink.
    pub(super) fn price(self, size: Size) -> f64 {
        self.shrinkage(size) * if self.is_filled(size) { 1.0 } else { WORTH_THE_SHAPE }
    }
}
