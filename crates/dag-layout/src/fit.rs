//! Fitting a part to a window of some shape, so that it need shrink as little as possible.

mod fold;
mod page;

use dag_core::Order;
use dag_routing::internal::wrap;

use crate::geometry::Sketch;
use crate::order::OrderedPart;
use crate::{Error, Options};
use fold::Folder;
pub(crate) use page::Page;
use page::{LEAST_FILL, Window};

/// A drawing with more folds must be this much larger in the window.
const WORTH_A_FOLD: f64 = 1.04;

/// The drawing that stays close to the previous one is kept unless another is this much larger.
const WORTH_A_MOVE: f64 = 1.15;

/// How many times its size a gap may have to fill the window.
const MOST_SPREAD: f64 = 4.0;

struct Fitted {
    sketch: Sketch,
    folded: Option<Order>,
    price: f64,
}

/// Tries ever more folds, each with the best wrap, until two in a row have not paid. Gives the
/// drawing, and its order if that has changed.
pub(crate) fn fit(
    part: &OrderedPart<'_>,
    targets: Option<&[Option<f64>]>,
    page: &Page,
    options: &Options,
) -> Result<(Sketch, Option<Order>), Error> {
    let window = page.window(part.id, options);
    let attempt = |folded: Option<Order>, options: &Options| {
        let mut sketch = Sketch::new(part, folded.as_ref().unwrap_or(&part.order), options, None)?;
        let (style, spacing) = (options.edge_style, &options.spacing);
        let price = wrap(&mut sketch.drawing, style, spacing, |size| window.price(size));
        Ok::<_, Error>(Fitted { sketch, folded, price })
    };
    let mut best = attempt(None, options)?;
    let mut misses = 0;
    let folder = page.held(part).map(|(first, whole)| Folder::new(part, first, whole, options));
    for folded in folder.iter().flat_map(|folder| folder.folds(window.size)) {
        if misses == 2 || best.price <= 1.0 {
            break;
        }
        match attempt(Some(folded?), options)? {
            better if better.price * WORTH_A_FOLD < best.price => (best, misses) = (better, 0),
            _ => misses += 1,
        }
    }
    if let Some(spread) = spread(&best, part, window, options) {
        let filled = attempt(best.folded.clone(), &spread)?;
        best = if filled.price < best.price { filled } else { best };
    }
    if targets.is_some() {
        let sketch = Sketch::new(part, &part.order, options, targets)?;
        if window.price(sketch.drawing.bounds().size) <= best.price * WORTH_A_MOVE {
            return Ok((sketch, None));
        }
    }
    Ok((best.sketch, best.folded))
}

/// If the drawing is still too flat, options that give the spare height to the gaps between layers,
/// where it steepens the edges.
fn spread(
    best: &Fitted,
    part: &OrderedPart<'_>,
    window: Window,
    options: &Options,
) -> Option<Options> {
    let size = best.sketch.drawing.bounds().size;
    let [across, down] = window.excess(size);
    let gaps = best.folded.as_ref().unwrap_or(&part.order).layering().layer_count() - 1;
    (!window.is_filled(size) && across > down && gaps > 0).then(|| {
        let lack = (1.2 * LEAST_FILL * across - down) * window.size.height;
        let (mut spread, gap) = (options.clone(), options.spacing.layer_gap);
        spread.spacing.layer_gap = (gap + lack / gaps as f64).min(MOST_SPREAD * gap).ceil();
        spread
    })
}
