//! Images and shaped text as objects that a page can show: as paths where they have only plain
//! colours, and else as pixels.

use pdf_writer::{Content, Filter, Finish, Name, Rect};
use resvg::tiny_skia::{self, NonZeroRect, Pixmap, Transform};
use resvg::usvg::{self, FillRule, Group, ImageKind, Node, Opacity, Paint, PaintOrder, Tree};

use super::file::{File, Kind, Resource, deflate};
use super::page::{share, trace};

/// More pixels on a side would make a file large, and not look better on a page.
const LONGEST_SIDE: f32 = 4096.0;

/// What `tree` has within `bounds`, in its own coordinates. `scale` pixels make a unit, if need be.
pub(super) fn form(
    tree: &Tree,
    bounds: NonZeroRect,
    scale: f32,
    file: &mut File,
) -> Option<Resource> {
    let mut content = Content::new();
    let mut pixels = None;
    if paths(tree.root(), Transform::identity(), &mut content).is_none() {
        let image = pixels.insert(image(tree, bounds, scale, file)?);
        content = Content::new();
        content.transform([
            bounds.width(),
            0.0,
            0.0,
            -bounds.height(),
            bounds.left(),
            bounds.bottom(),
        ]);
        content.x_object(image.name());
    }
    let (form, packed) = (file.resource(Kind::Object), deflate(content.as_bytes()));
    let mut object = file.pdf.form_xobject(form.id, &packed);
    object.bbox(Rect::new(bounds.left(), bounds.top(), bounds.right(), bounds.bottom()));
    object.filter(Filter::FlateDecode);
    object.resources().x_objects().pairs(pixels.iter().map(|image| (image.name(), image.id)));
    object.finish();
    Some(form)
}

/// Gives up at anything but opaque paths of one colour. usvg bounds the depth of a tree.
fn paths(group: &Group, around: Transform, content: &mut Content) -> Option<()> {
    if group.should_isolate() {
        return None;
    }
    let transform = around.pre_concat(group.transform());
    group.children().iter().try_for_each(|node| match node {
        Node::Group(group) => paths(group, transform, content),
        Node::Text(text) => paths(text.flattened(), transform, content),
        Node::Path(path) if path.is_visible() => plain_path(path, transform, content),
        Node::Path(_) => Some(()),
        Node::Image(image) => match image.kind() {
            ImageKind::SVG(tree) if image.is_visible() => paths(tree.root(), transform, content),
            _ => None,
        },
    })
}

fn plain_path(path: &usvg::Path, transform: Transform, content: &mut Content) -> Option<()> {
    /// The outline of a stroke is true to the pixel at this zoom.
    const ZOOM: f32 = 8.0;
    let mut fill = |area: Option<tiny_skia::Path>, paint: &Paint, opacity, rule| {
        let &Paint::Color(color) = paint else { return None };
        let [red, green, blue] = [color.red, color.green, color.blue].map(share);
        if let Some(area) = area.and_then(|area| area.transform(transform)) {
            trace(&area, content.set_fill_rgb(red, green, blue));
            if rule == FillRule::EvenOdd {
                content.fill_even_odd()
            } else {
                content.fill_nonzero()
            };
        }
        (opacity == Opacity::ONE).then_some(())
    };
    if let Some(it) = path.fill() {
        fill(Some(path.data().clone()), it.paint(), it.opacity(), it.rule())?;
    }
    let Some(it) = path.stroke() else { return Some(()) };
    let (stroke, zoom) = (it.to_tiny_skia(), ZOOM * transform.get_scale().0);
    let dashed = stroke.dash.as_ref().and_then(|dash| path.data().dash(dash, zoom));
    let area = dashed.as_ref().unwrap_or(path.data()).stroke(&stroke, zoom);
    fill(area, it.paint(), it.opacity(), FillRule::NonZero)
        .filter(|()| path.paint_order() == PaintOrder::FillAndStroke)
}

fn image(tree: &Tree, bounds: NonZeroRect, scale: f32, file: &mut File) -> Option<Resource> {
    let scale = scale.min(LONGEST_SIDE / bounds.width().max(bounds.height()));
    let [width, height] =
        [bounds.width(), bounds.height()].map(|side| (side * scale).round().max(1.0));
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    let fit = Transform::from_scale(width / bounds.width(), height / bounds.height());
    resvg::render(tree, fit.pre_translate(-bounds.left(), -bounds.top()), &mut pixmap.as_mut());
    let pixels = pixmap.take_demultiplied();
    let pixels = pixels.as_chunks::<4>().0;

    let image = file.inner_resource();
    let mask = pixels.iter().any(|pixel| pixel[3] < u8::MAX).then(|| file.next_id());
    let mut write = |id, space: &[u8], samples: Vec<u8>, mask| {
        let packed = deflate(&samples);
        let mut object = file.pdf.image_xobject(id, &packed);
        object.width(width as i32).height(height as i32).bits_per_component(8);
        object.color_space_name(Name(space)).filter(Filter::FlateDecode);
        if let Some(mask) = mask {
            object.s_mask(mask);
        }
    };
    write(
        image.id,
        b"DeviceRGB",
        pixels.iter().flat_map(|it| [it[0], it[1], it[2]]).collect(),
        mask,
    );
    if let Some(mask) = mask {
        write(mask, b"DeviceGray", pixels.iter().map(|it| it[3]).collect(), None);
    }
    Some(image)
}
