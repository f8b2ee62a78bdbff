//! Putting the drawings of the parts together into one layout.

mod settle;

use dag_core::internal::MergeSort;
use dag_core::{ComponentId, Drawing, EdgeDrawing, Layer, NodeId, Point, Rect, Size};

use crate::check::check_limit;
use crate::conflict::Notes;
use crate::each_part::DrawnPart;
use crate::layers::are_named;
use crate::parts::Parts;
use crate::result::{Link, Slot};
use crate::{Direction, Edge, Error, Input, Layout, Limit, Options, Subject};

/// A drawing with its top left corner at (0, 0), and what else a layout tells.
#[derive(Default)]
pub(crate) struct Assembled {
    pub(crate) drawing: Drawing,
    pub(crate) slots: Vec<Slot>,
    pub(crate) is_reversed: Vec<bool>,
}

impl Assembled {
    pub(crate) fn into_layout(
        self,
        input: &Input,
        options: &Options,
        notes: Notes,
    ) -> Result<Layout, Error> {
        let Self { drawing, slots, is_reversed } = self;
        // Rounding may leave the corner a hair off the origin, which callers should not have to see.
        let size = drawing.bounds().size;
        let bounds = Rect::from_corners(Point::default(), Point::new(size.width, size.height));
        let longest = size.width.max(size.height);
        check_limit(Subject::Drawing, Limit::PictureSize, options.limits.picture_size, longest)?;

        let link = |(edge, reversed): (&Edge, _)| Link {
            source: edge.source(),
            target: edge.target(),
            reversed,
        };
        let links = input.edges().iter().zip(is_reversed).map(link).collect();
        Ok(Layout { bounds, drawing, slots, links, notes: notes.into_vec() })
    }
}

pub(crate) fn assemble(
    input: &Input,
    parts: &Parts<'_>,
    layers: &[Layer],
    mut drawn: Vec<DrawnPart>,
    options: &Options,
) -> Assembled {
    let (drawing, slots) = match drawn.pop_if(|_| parts.is_whole()) {
        Some(whole) => (whole.drawing, whole.slots),
        None => merge(input, parts, layers, drawn, options),
    };
    let points_up = |edge: &Edge| slots[edge.target()].layer < slots[edge.source()].layer;
    Assembled { is_reversed: input.edges().iter().map(points_up).collect(), drawing, slots }
}

fn merge(
    input: &Input,
    parts: &Parts<'_>,
    layers: &[Layer],
    drawn: Vec<DrawnPart>,
    options: &Options,
) -> (Drawing, Vec<Slot>) {
    // First every node is put where it is within its part. A lone node fills its part.
    let at_origin = |size: Size| Rect::new(Point::new(size.width, size.height) * 0.5, size);
    let mut whole = Drawing::default();
    whole.nodes = input.nodes().iter().map(|node| at_origin(node.size())).collect();
    let mut sizes: Vec<_> =
        parts.ids().map(|part| whole.nodes[parts.nodes(part)[0]].size).collect();
    let is_named = are_named(input, options);
    let lone_slot =
        |&layer: &Layer| Slot { layer: if is_named { layer } else { Layer::new(0) }, order: 0 };
    let mut slots: Vec<_> = layers.iter().map(lone_slot).collect();
    for part in &drawn {
        sizes[part.id] = part.drawing.bounds().size;
        scatter(&mut whole.nodes, parts.nodes(part.id), part.drawing.nodes.iter().copied());
        scatter(&mut slots, parts.nodes(part.id), part.slots.iter().copied());
    }

    let gap = options.spacing.component_gap;
    let corners = match input.has_previous() {
        true => settle::settle(input, parts, &whole.nodes, &sizes, gap),
        false => pack(&sizes, options),
    };
    for node in input.node_ids() {
        whole.nodes[node].center = whole.nodes[node].center + corners[parts.of(node)];
    }
    whole.edges = vec![EdgeDrawing::default(); input.edges().len()];
    whole.clusters = vec![None; input.clusters().len()];
    whole.cluster_titles = whole.clusters.clone();
    for DrawnPart { id, mut drawing, .. } in drawn {
        drawing.translate(corners[id]);
        adopt(&mut whole, parts, id, drawing);
    }
    whole.outer_labels.merge_sort_by_key(|label| label.0);
    number_across_parts(&mut slots, &whole.nodes, options.direction);
    (whole, slots)
}

/// The top left corner of each part. Parts follow each other across the flow and start level.
fn pack(sizes: &[Size], options: &Options) -> Vec<Point> {
    /// Without an aspect, parts stay side by side as long as they fit 1600 by 900 pixels.
    const WINDOW: Size = Size::new(1200.0, 675.0);
    let window = options.aspect.map_or(WINDOW, |aspect| Size::new(aspect, 1.0));
    let (direction, gap) = (options.direction, options.spacing.component_gap);
    let turned: Vec<_> = sizes.iter().map(|&size| direction.turn_size(size)).collect();
    let corners = dag_position::pack_for(direction.turn_size(window), &turned, gap);
    let boxes = corners.into_iter().zip(turned).map(|(corner, size)| {
        let ends = [corner, corner + Point::new(size.width, size.height)];
        let [a, b] = ends.map(|end| direction.turn_out(end));
        Point::new(a.x.min(b.x), a.y.min(b.y))
    });
    let corners: Vec<_> = boxes.collect();
    let least = |a: Point, b: &Point| Point::new(a.x.min(b.x), a.y.min(b.y));
    let origin = corners.iter().fold(Point::default(), least);
    corners.into_iter().map(|corner| corner - origin).collect()
}

/// Moves all but the nodes of a part's drawing into the whole.
fn adopt(whole: &mut Drawing, parts: &Parts<'_>, part: ComponentId, drawing: Drawing) {
    scatter(&mut whole.edges, parts.edges(part), drawing.edges);
    scatter(&mut whole.clusters, parts.clusters(part), drawing.clusters);
    scatter(&mut whole.cluster_titles, parts.clusters(part), drawing.cluster_titles);
    let labels = drawing.outer_labels.into_iter();
    whole.outer_labels.extend(labels.map(|(node, label)| (parts.nodes(part)[node], label)));
}

pub(crate) fn scatter<Id: Copy, T>(all: &mut [T], ids: &[Id], values: impl IntoIterator<Item = T>)
where
    [T]: std::ops::IndexMut<Id, Output = T>,
{
    ids.iter().zip(values).for_each(|(&id, value)| all[id] = value);
}

/// Numbers the nodes of each layer from left to right, whichever parts they are in.
pub(crate) fn number_across_parts(slots: &mut [Slot], nodes: &[Rect], direction: Direction) {
    let place = |node: NodeId| {
        (slots[node].layer, direction.turn_in(nodes[node].center).x, slots[node].order, node)
    };
    let mut places: Vec<_> = NodeId::range(nodes.len()).map(place).collect();
    places.merge_sort_by(|a, b| {
        a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then((a.2, a.3).cmp(&(b.2, b.3)))
    });
    for layer in places.chunk_by(|a, b| a.0 == b.0) {
        layer.iter().zip(0..).for_each(|(&(.., node), order)| slots[node].order = order);
    }
}
