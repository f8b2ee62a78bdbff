//! Clusters with a direction of their own.
//!
//! Each is drawn by itself, the innermost first, and stands for all that it holds as one node of the
//! level round it. An edge belongs to the innermost level that has both of its ends. From there it
//! reaches a deeper end by a stub in each cluster on the way.

mod levels;
mod previous;

use dag_core::internal::End;
use dag_core::{
    ClusterId, Drawing, EdgeDrawing, EdgeId, Layer, NodeShape, Point, Port, Rect, Side,
};
use dag_routing::internal::{Exit, Request, plan_exits};

use crate::assemble::{Assembled, number_across_parts};
use crate::conflict::Notes;
use crate::geometry::cluster_shape;
use crate::input::EdgeEnd;
use crate::layers::{assign_layers, break_cycles};
use crate::parts::Parts;
use crate::pipeline::draw_on_layers;
use crate::progress::Reporter;
use crate::result::Slot;
use crate::{Error, Input, Options, Phase};
pub(crate) use levels::Levels;
use levels::{Level, LevelId, Member};

/// The room for each further lane of stubs in a gap, and how many times its size the gap may add.
const LANE: f64 = 9.0;
const MOST_WIDENING: f64 = 4.0;

/// A level once it is drawn.
struct Drawn {
    assembled: Assembled,
    /// The cluster's box, in the frame in which its edges point down, and the ways out of it.
    frame: Rect,
    exits: Vec<Exit>,
}

/// An end of an edge on its way out of a level.
#[derive(Clone, Copy)]
struct Leaver {
    edge: EdgeId,
    end: End,
    /// The end within the level.
    inner: EdgeEnd,
    /// The direction in which it leaves, in the finished drawing.
    toward: Point,
}

pub(crate) fn draw(
    input: &Input,
    mut levels: Levels,
    reporter: &Reporter<'_>,
    notes: &mut Notes,
) -> Result<Assembled, Error> {
    reporter.begin(Phase::Cycles)?;
    let orient =
        |level| within(level, notes, |notes| break_cycles(&level.input, &level.options, notes));
    let oriented = levels.all.iter().map(orient).collect::<Result<Vec<_>, _>>()?;

    reporter.begin(Phase::Layers)?;
    let layer = |(level, oriented): (&Level, _)| {
        let parts = Parts::new(&level.input, &level.options);
        within(level, notes, |notes| {
            assign_layers(&level.input, oriented, &parts, &level.options, notes)
        })
    };
    let layers = levels.all.iter().zip(oriented).map(layer).collect::<Result<Vec<_>, _>>()?;

    reporter.begin(Phase::Order)?;
    let mut leavers = leavers(input, &levels, &layers);
    // For each end, the exits that it takes, the innermost first.
    let mut ways = vec![<[Vec<(LevelId, usize)>; 2]>::default(); input.edges().len()];
    let mut drawn = Vec::with_capacity(layers.len());
    let only_cancels = reporter.only_cancels(Phase::Order);
    for id in levels.ids().rev() {
        let own = std::mem::take(&mut leavers[id.index()]);
        let level = &mut levels.all[id.index()];
        make_room_for_lanes(&mut level.options, &own, &layers[id.index()]);
        let (level, inner) = (&*level, Reporter::new(&only_cancels));
        let assembled = within(level, notes, |notes| {
            let (parts, reporter) = (
                Parts::new(&level.input, &level.options),
                level.outer.map_or(reporter, |_| &inner),
            );
            draw_on_layers(
                &level.input,
                &parts,
                &layers[id.index()],
                &level.options,
                reporter,
                notes,
            )
        })?;
        let (done, exits) = open(level, assembled, &own);
        if let Some((outer, node)) = level.outer {
            let direction = level.options.direction;
            let place = previous::of_cluster(level, &done.assembled.drawing);
            let size = direction.turn_size(done.frame.size);
            levels.all[outer.index()].input.change_node(node, |node| node.with_size(size));
            levels.all[outer.index()].input.move_previous(node, place);
            for (leaver @ &Leaver { edge, end, .. }, exit) in own.iter().zip(exits) {
                ways[edge][end].push((id, exit));
                let port = done.exits[exit].port(done.frame, direction);
                let inner = EdgeEnd { port, ..EdgeEnd::at(node) };
                match levels.edges[edge] {
                    (level, local) if level == outer => {
                        let input = &mut levels.all[outer.index()].input;
                        input.change_edge(local, |it| {
                            let label = it.end(end).label;
                            it.with_end(end, EdgeEnd { label, ..inner })
                        });
                    }
                    _ => leavers[outer.index()].push(Leaver { inner, ..*leaver }),
                }
            }
        }
        drawn.push(done);
    }
    drawn.reverse();
    Ok(put_together(input, &levels, drawn, &ways))
}

/// Runs a phase on a level, and gives its notes and its error the ids of the whole input.
fn within<T>(
    level: &Level,
    notes: &mut Notes,
    phase: impl FnOnce(&mut Notes) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut own = Notes::new(level.options.lenient);
    let result = phase(&mut own);
    notes.adopt(own, |demand| level.rename(demand));
    result.map_err(|error| level.rename_error(error))
}

/// For each level, the ends that start in it but belong to an edge of an outer one.
fn leavers(input: &Input, levels: &Levels, layers: &[Vec<Layer>]) -> Vec<Vec<Leaver>> {
    let mut leavers = vec![Vec::new(); layers.len()];
    for ((edge, given), &(home, local)) in input.edges_by_id().zip(&levels.edges) {
        let level = &levels.all[home.index()];
        for end in End::BOTH {
            let Some((start, inner)) = levels.start_of(given.end(end), home) else { continue };
            let lifted = &level.input.edges()[local];
            let layer = |end: End| layers[home.index()][lifted.end(end).node];
            let side = match layer(end).cmp(&layer(end.other())) {
                std::cmp::Ordering::Less => Side::Bottom,
                std::cmp::Ordering::Equal => [Side::Right, Side::Left][end],
                std::cmp::Ordering::Greater => Side::Top,
            };
            let toward = level.options.direction.turn_out(side.outward());
            leavers[start.index()].push(Leaver { edge, end, inner, toward });
        }
    }
    leavers
}

/// Widens the gaps between layers if many stubs may have to run along one.
fn make_room_for_lanes(options: &mut Options, leavers: &[Leaver], layers: &[Layer]) {
    let last = layers.iter().max().map_or(0, |last| last.index());
    let (mut nodes, mut lanes) = (vec![0_u32; last + 1], vec![0_u32; last + 2]);
    layers.iter().for_each(|&layer| nodes[layer] += 1);
    for &Leaver { inner, end, .. } in leavers.iter().filter(|it| nodes[layers[it.inner.node]] > 1) {
        lanes[layers[inner.node].index() + [1, 0][end]] += 1;
    }
    let (most, gap) = (lanes[1..=last].iter().max(), &mut options.spacing.layer_gap);
    *gap +=
        (LANE * f64::from(most.map_or(0, |most| most.saturating_sub(1)))).min(MOST_WIDENING * *gap);
}

/// Plans the exits from a level, and gives that of each leaver.
fn open(level: &Level, mut assembled: Assembled, leavers: &[Leaver]) -> (Drawn, Vec<usize>) {
    let Level { input, options: Options { direction, spacing, .. }, .. } = level;
    let (drawing, own) = (&mut assembled.drawing, ClusterId::new(0));
    if level.outer.is_none() {
        return (Drawn { assembled, frame: Rect::default(), exits: Vec::new() }, Vec::new());
    }
    drawing.turn_in(*direction);
    // A label or a route may stick out of a cluster, but not out of a node.
    drawing.clusters[own] = Some(drawing.bounds());
    let layers: Vec<_> = assembled.slots.iter().map(|slot| slot.layer).collect();
    let extents = level.tree.extents_on(&layers);
    let request = |&Leaver { end, inner, toward, .. }: &Leaver| {
        let EdgeEnd { node, port, cluster, group, .. } = inner;
        let rect = cluster.and_then(|it| drawing.clusters[it]).unwrap_or(drawing.nodes[node]);
        let (mut shape, mut port) = (NodeShape::new(rect.size), port.turned_in(*direction));
        match cluster {
            Some(_) => port = Port::Free,
            None => shape.outline = input.nodes()[node].outline().turned_in(*direction),
        }
        let layers = cluster.and_then(|it| extents[it]).map_or([layers[node]; 2], Into::into);
        let facing = Side::ALL.into_iter().find(|it| it.outward() == direction.turn_in(toward));
        let (facing, usual) = (facing.unwrap_or_default(), end.facing());
        Request { center: rect.center, shape, layers, port, group, facing, usual }
    };
    let requests: Vec<_> = leavers.iter().map(request).collect();
    let shape = cluster_shape(&input.clusters()[own], *direction);
    let (exits, numbers) = plan_exits(drawing, &layers, shape, spacing, &requests);
    let frame = drawing.clusters[own].unwrap_or_default();
    drawing.turn_out(*direction);
    (Drawn { assembled, frame, exits }, numbers)
}

/// Moves each level into its node, and leads the edges in from the gates.
fn put_together(
    input: &Input,
    levels: &Levels,
    mut drawn: Vec<Drawn>,
    ways: &[[Vec<(LevelId, usize)>; 2]],
) -> Assembled {
    let mut whole = Assembled::default();
    whole.drawing.nodes = vec![Rect::default(); input.nodes().len()];
    whole.drawing.clusters = vec![None; input.clusters().len()];
    whole.drawing.cluster_titles = whole.drawing.clusters.clone();
    whole.slots = vec![Slot::default(); input.nodes().len()];
    // For each level: how far it moves, and the slot of its node on the outermost one.
    let mut places = vec![(Point::default(), None); drawn.len()];
    for (id, level) in levels.ids().zip(&levels.all) {
        let Drawn { assembled: Assembled { drawing, slots, .. }, frame, .. } =
            &mut drawn[id.index()];
        let (center, slot) = &mut places[id.index()];
        *center = *center - level.options.direction.turn_out(frame.center);
        drawing.translate(*center);
        let slot = *slot;
        for ((member, &rect), &own) in level.members.iter().zip(&drawing.nodes).zip(&*slots) {
            match *member {
                Member::Node(node) => {
                    (whole.drawing.nodes[node], whole.slots[node]) = (rect, slot.unwrap_or(own))
                }
                Member::Level(inner, _) => {
                    places[inner.index()] = (rect.center, slot.or(Some(own)))
                }
            }
        }
        adopt(&mut whole.drawing, level, drawing);
    }
    whole.drawing.outer_labels.sort_by_key(|label| label.0);
    number_across_parts(&mut whole.slots, &whole.drawing.nodes, levels.all[0].options.direction);

    for (&(home, local), ways) in levels.edges.iter().zip(ways) {
        let own = &mut drawn[home.index()].assembled;
        whole.is_reversed.push(own.is_reversed[local]);
        let mut edge: EdgeDrawing = std::mem::take(&mut own.drawing.edges[local]);
        for end in End::BOTH {
            edge.reverse();
            for &(id, exit) in ways[end].iter().rev() {
                let (Options { direction, edge_style, .. }, step) =
                    (&levels.all[id.index()].options, places[id.index()].0);
                let gate = edge.route().control_points().last().copied().unwrap_or_default();
                let stub = drawn[id.index()].exits[exit].stub(direction.turn_in(gate - step));
                stub.turned_out(*direction, step).extend(&mut edge, *edge_style);
            }
        }
        whole.drawing.edges.push(edge);
    }
    // Rounding the corner at a gate may have changed how far a curve reaches.
    whole.drawing.move_to_origin();
    whole
}

/// Copies a level's clusters and outer labels into the whole.
fn adopt(whole: &mut Drawing, level: &Level, drawing: &Drawing) {
    for (index, &cluster) in level.clusters.iter().enumerate() {
        whole.clusters[cluster] = drawing.clusters[index];
        whole.cluster_titles[cluster] = drawing.cluster_titles[index];
    }
    let labels = drawing.outer_labels.iter();
    whole
        .outer_labels
        .extend(labels.map(|&(node, label)| (level.members[node].first_node(), label)));
}
