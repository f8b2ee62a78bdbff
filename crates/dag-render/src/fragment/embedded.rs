//! What the rasteriser may do with the SVG images within a picture.

use std::sync::atomic::{AtomicBool, Ordering};

use resvg::usvg::{Group, ImageHrefResolver, ImageKind, Node, NonZeroRect, Paint, Transform};

/// A pattern's tile or a filter's region is painted whole, however little of it shows. It may be so
/// many times as long as its image.
const LONGEST_TILE: f32 = 3.0;

/// Opens no file, as the default one would, and notes an image that would exhaust the memory.
pub(super) fn resolver(is_refused: &AtomicBool) -> ImageHrefResolver<'_> {
    let decode = ImageHrefResolver::default_data_resolver();
    ImageHrefResolver {
        resolve_string: Box::new(|_, _, _| None),
        resolve_data: Box::new(move |kind, data, options, resolvers| {
            let image = decode(kind, data, options, resolvers)?;
            if let ImageKind::SVG(tree) = &image {
                let side = tree.size().width().max(tree.size().height());
                is_refused.fetch_or(!is_modest(tree.root(), side.recip()), Ordering::Relaxed);
            }
            Some(image)
        }),
    }
}

/// `scale` turns the lengths of the tree that holds `group` into shares of the image's longer side.
fn is_modest(group: &Group, scale: f32) -> bool {
    group.children().iter().all(|node| {
        let own = scale * factor(node.abs_transform());
        let (mut is_fine, mut inner) = (true, own);
        match node {
            Node::Group(group) => {
                is_fine = group.filters().iter().all(|it| fits(it.rect(), own))
                    && is_modest(group, scale);
            }
            Node::Path(path) => {
                for paint in path
                    .fill()
                    .map(|it| it.paint())
                    .into_iter()
                    .chain(path.stroke().map(|it| it.paint()))
                {
                    if let Paint::Pattern(pattern) = paint {
                        inner = inner.max(own * factor(pattern.transform()));
                        is_fine &= fits(pattern.rect(), inner);
                    }
                }
            }
            // Its outlines are a subtree whose transforms are complete.
            Node::Text(_) => inner = scale.max(own),
            Node::Image(_) => {}
        }
        node.subroots(|root| is_fine = is_fine && is_modest(root, inner));
        is_fine
    })
}

fn fits(tile: NonZeroRect, scale: f32) -> bool {
    tile.width().max(tile.height()) * scale <= LONGEST_TILE
}

fn factor(transform: Transform) -> f32 {
    let (across, down) = transform.get_scale();
    across.max(down)
}
