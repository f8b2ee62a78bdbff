//! Fitting a part to a window of some shape, so that it need shrink as little as possible.

mod fold;
mod page;
mod rows;

use dag_core::{Order, Scene, Size};
use dag_routing::internal::wrap;

use crate::geometry::{Sketch, scene};
use crate::order::OrderedPart;
use crate::{Error, Options};
pub(crate) use page::Page;
use page::Window;
use rows::Planner;

/// A drawing with more folds must be this much larger in the window.
const WORTH_A_FOLD: f64 = 1.04;

/// The nodes and edges of all folds that are drawn. A larger graph still gets one.
const FOLDING_WORK: usize = 300_000;

/// The drawing that stays close to the previous one is kept unless another is this much larger.
const WORTH_A_MOVE: f64 = 1.15;

/// How many times its size a gap may have to fill the window, and how often gaps are widened.
const MOST_SPREAD: f64 = 6.0;
const SPREADS: usize = 3;

/// Gives the drawing, and its order if that has changed. `targets` are where old nodes stood.
pub(crate) fn fit(
    part: &OrderedPart<'_>,
    targets: Option<&[Option<f64>]>,
    page: &Page,
    options: &Options,
) -> Result<(Sketch, Option<Order>), Error> {
    let fitter = Fitter {
        part,
        options,
        scene: scene(part, options),
        window: page.window(part.id, options),
    };
    let planner = page.held(part.id).map(|held| Planner::new(part, held, options));
    let best = fitter.fill(fitter.fold(planner)?)?;
    if targets.is_some() {
        let sketch = Sketch::new(part, &part.order, &fitter.scene, options, targets)?;
        if fitter.window.price(sketch.drawing.bounds().size) <= best.price * WORTH_A_MOVE {
            return Ok((sketch, None));
        }
    }
    Ok((best.sketch, best.folded))
}

struct Fitter<'a> {
    part: &'a OrderedPart<'a>,
    options: &'a Options,
    scene: Scene,
    window: Window,
}

struct Fitted {
    sketch: Sketch,
    folded: Option<Order>,
    size: Size,
    price: f64,
}

impl Fitter<'_> {
    /// Tries ever more rows, until two folds running have not paid.
    fn fold(&self, planner: Option<Planner<'_>>) -> Result<Fitted, Error> {
        let draw = |folded: Option<Order>| self.draw(&self.scene, folded, Window::shrinkage);
        let (mut best, mut misses) = (draw(None)?, 0);
        let size = self.part.dag.node_count() + self.part.dag.edge_count();
        let most = (FOLDING_WORK / size).max(1);
        for rows in planner.iter().flat_map(|planner| planner.folds(self.window.size, most)) {
            if misses == 2 || best.price <= 1.0 {
                break;
            }
            match draw(Some(fold::fold(self.part, &rows)?))? {
                better if better.price * WORTH_A_FOLD < best.price => (best, misses) = (better, 0),
                _ => misses += 1,
            }
        }
        Ok(best)
    }

    /// Gives room that the window has to spare to the gaps, where it parts or steepens the edges.
    fn fill(&self, mut best: Fitted) -> Result<Fitted, Error> {
        let Self { window, options, .. } = self;
        let cheaper = |a: Fitted, b: Fitted| if b.price < a.price { b } else { a };
        let layers = best.folded.as_ref().unwrap_or(&self.part.order).layering().layer_count();
        let (mut scene, mut size) = (self.scene.clone(), best.size);
        for _ in 0..SPREADS {
            if window.is_filled(size) {
                break;
            }
            let (lack, gaps, given) = (window.lack(size), &mut scene.spacing, &options.spacing);
            let limited =
                |gap: f64, given: f64| gap.ceil().min(MOST_SPREAD * given).min(Size::MAX_LENGTH);
            let (more, growth) =
                (lack.height / (layers.max(2) - 1) as f64, lack.width / size.width.max(1.0));
            gaps.layer_gap = limited(gaps.layer_gap + more, given.layer_gap);
            // Gaps make up about half of the width.
            gaps.node_gap = limited((1.0 + 2.0 * growth) * gaps.node_gap, given.node_gap);
            gaps.edge_gap = limited((1.0 + 2.0 * growth) * gaps.edge_gap, given.edge_gap);
            scene.spare_width = (1.0 + scene.spare_width) * (1.0 + growth) - 1.0;
            let filled = self.draw(&scene, best.folded.clone(), Window::shrinkage)?;
            (size, best) = (filled.size, cheaper(best, filled));
        }
        // Only as a last resort is a drawing wrapped for the sake of its shape.
        if !window.is_filled(best.size) && window.shrinkage(best.size) > 1.0 {
            let wrapped = self.draw(&self.scene, best.folded.clone(), Window::price)?;
            best = cheaper(best, wrapped);
        }
        Ok(best)
    }

    /// Draws the part, and wraps it if that lowers its `cost`.
    fn draw(
        &self,
        scene: &Scene,
        folded: Option<Order>,
        cost: fn(Window, Size) -> f64,
    ) -> Result<Fitted, Error> {
        let Self { part, options, window, .. } = *self;
        let mut sketch =
            Sketch::new(part, folded.as_ref().unwrap_or(&part.order), scene, options, None)?;
        let surcharge = wrap(&mut sketch.drawing, options.edge_style, &scene.spacing, |size| {
            cost(window, size)
        });
        let size = sketch.drawing.bounds().size;
        Ok(Fitted { sketch, folded, size, price: window.price(size) * surcharge })
    }
}
