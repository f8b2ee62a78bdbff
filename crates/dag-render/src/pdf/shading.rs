//! Gradients.

use dag_layout::diagram::Color;
use pdf_writer::types::{FunctionShadingType, MaskType};
use pdf_writer::{Content, Finish, Rect};

use super::file::{File, Kind, Resource};
use super::page::{rgb, share};
use crate::paint::ink::Gradient;

/// What paints a gradient over the square of side 1.
pub(super) struct Shading {
    pub(super) colors: Resource,
    /// The state that makes it translucent, if it is.
    pub(super) mask: Option<Resource>,
}

impl Shading {
    pub(super) fn new(gradient: &Gradient, file: &mut File) -> Self {
        let colors = file.resource(Kind::Shading);
        write(&colors, gradient, rgb, file);
        let is_translucent = gradient.stops.iter().any(|(color, _)| color.alpha < u8::MAX);
        Self { colors, mask: is_translucent.then(|| mask(gradient, file)) }
    }
}

/// A shading has no opacity, so that is the brightness of a second one.
fn mask(gradient: &Gradient, file: &mut File) -> Resource {
    let (greys, form, state) = (file.inner_resource(), file.next_id(), file.resource(Kind::State));
    write(&greys, gradient, |color| [share(color.alpha); 3], file);
    let mut content = Content::new();
    content.shading(greys.name());
    let mut object = file.pdf.form_xobject(form, content.as_bytes());
    object.bbox(Rect::new(0.0, 0.0, 1.0, 1.0)).resources().shadings().pair(greys.name(), greys.id);
    object.group().transparency().color_space().device_rgb();
    object.finish();
    file.pdf.ext_graphics(state.id).soft_mask().subtype(MaskType::Luminosity).group(form);
    state
}

fn write(
    shading: &Resource,
    gradient: &Gradient,
    channels: fn(Color) -> [f32; 3],
    file: &mut File,
) {
    let Gradient { axis, stops } = gradient;
    let ends =
        [(stops.first(), 0.0), (stops.last(), 1.0)].map(|(stop, at)| stop.map(|it| (it.0, at)));
    let stops: Vec<_> = ends[0].into_iter().chain(stops.iter().copied()).chain(ends[1]).collect();
    let (mut blends, mut bounds) = (Vec::new(), Vec::new());
    for pair in stops.windows(2).filter(|pair| (pair[0].1 as f32) < pair[1].1 as f32) {
        let id = file.next_id();
        let mut blend = file.pdf.exponential_function(id);
        blend.domain([0.0, 1.0]).c0(channels(pair[0].0)).c1(channels(pair[1].0)).n(1.0);
        blends.push(id);
        bounds.push(pair[0].1 as f32);
    }
    let whole = file.next_id();
    let mut function = file.pdf.stitching_function(whole);
    function.domain([0.0, 1.0]).bounds(bounds.into_iter().skip(1));
    function.encode(blends.iter().flat_map(|_| [0.0, 1.0])).functions(blends);
    function.finish();

    let mut object = file.pdf.function_shading(shading.id);
    match axis {
        Some([from, to]) => object
            .shading_type(FunctionShadingType::Axial)
            .coords([from.x, from.y, to.x, to.y].map(|it| it as f32)),
        None => {
            object.shading_type(FunctionShadingType::Radial).coords([0.5, 0.5, 0.0, 0.5, 0.5, 0.5])
        }
    };
    object.function(whole).extend([true, true]).color_space().device_rgb();
}
