//! Making one drawing of those of the levels.

use dag_core::internal::{End, MergeSort};
use dag_core::{Drawing, EdgeDrawing, Point, Rect};
use dag_routing::internal::Exit;

use super::levels::{Level, LevelId, Levels, Member};
use crate::assemble::{Assembled, number_across_parts, scatter};
use crate::result::Slot;
use crate::{Input, Options};

/// The exits that one end of an edge takes, the innermost first.
pub(super) type WayOut = Vec<(LevelId, Exit)>;

/// Moves each level into its node, and leads the edges in from the gates.
pub(super) fn compose(
    input: &Input,
    levels: &Levels,
    mut drawn: Vec<Assembled>,
    ways: &[[WayOut; 2]],
) -> Assembled {
    let mut whole = Assembled::default();
    whole.drawing.nodes = vec![Rect::default(); input.nodes().len()];
    whole.drawing.clusters = vec![None; input.clusters().len()];
    whole.drawing.cluster_titles = whole.drawing.clusters.clone();
    whole.slots = vec![Slot::default(); input.nodes().len()];
    // For each inner level: the middle of its node, and the slot that it has on the outermost one.
    let mut places: Vec<Option<(Point, Slot)>> = vec![None; drawn.len()];
    let mut steps = Vec::with_capacity(drawn.len());
    for (index, (level, Assembled { drawing, slots, .. })) in
        levels.all.iter().zip(&mut drawn).enumerate()
    {
        let place = places[index];
        let step = place.and_then(|(center, _)| Some(center - drawing.clusters[0]?.center));
        steps.push(step.unwrap_or_default());
        drawing.translate(steps[index]);
        for ((member, &rect), &own) in level.members.iter().zip(&drawing.nodes).zip(&*slots) {
            let slot = place.map_or(own, |(_, slot)| slot);
            match *member {
                Member::Node(node) => (whole.drawing.nodes[node], whole.slots[node]) = (rect, slot),
                Member::Level(inner, _) => places[inner.index()] = Some((rect.center, slot)),
            }
        }
        adopt(&mut whole.drawing, level, drawing);
    }
    whole.drawing.outer_labels.merge_sort_by_key(|label| label.0);
    number_across_parts(&mut whole.slots, &whole.drawing.nodes, levels.all[0].options.direction);

    for (&(home, local), ways) in levels.edges.iter().zip(ways) {
        let own = &mut drawn[home.index()];
        let mut edge = std::mem::take(&mut own.drawing.edges[local]);
        for end in End::BOTH {
            edge.reverse();
            for (id, exit) in ways[end].iter().rev() {
                lead_in(&mut edge, exit, &levels.all[id.index()].options, steps[id.index()]);
            }
        }
        whole.drawing.edges.push(edge);
        whole.is_reversed.push(own.is_reversed[local]);
    }
    // Rounding the corner at a gate may have changed how far a curve reaches.
    whole.drawing.move_to_origin();
    whole
}

/// Continues a route that ends at an exit of a level, which has moved by `step`.
fn lead_in(edge: &mut EdgeDrawing, exit: &Exit, options: &Options, step: Point) {
    let gate = edge.route().control_points().last().copied().unwrap_or_default();
    let stub = exit.stub(options.direction.turn_in(gate - step));
    stub.turned_out(options.direction, step).extend(edge, options.edge_style);
}

/// Copies a level's clusters and outer labels into the whole.
fn adopt(whole: &mut Drawing, level: &Level, drawing: &Drawing) {
    scatter(&mut whole.clusters, &level.clusters, drawing.clusters.iter().copied());
    scatter(&mut whole.cluster_titles, &level.clusters, drawing.cluster_titles.iter().copied());
    let labels = drawing.outer_labels.iter();
    whole
        .outer_labels
        .extend(labels.map(|&(node, label)| (level.members[node].first_node(), label)));
}
