//! The steps of routing, in running order.

use dag_core::internal::IS_WHOLE;
use dag_core::{
    Coordinates, Drawing, EdgeStyle, Effort, Graph, Order, Scaffold, Scene, SceneError,
};

use crate::fans::Fans;
use crate::orthogonal::Tracks;
use crate::ports::Ports;
use crate::room::Room;
use crate::stage::{Placed, Stage};
use crate::{clip, flat, gaps, labels, merge, rods, strings, titles};

/// Draws the edges of an ordered graph from top to bottom.
///
/// Loops, labels, edges within a layer and ports that face away need room beside their nodes, so
/// routing has two halves. [`Router::new`] reserves that room in a [`Scaffold`]; once the scaffold
/// has [`Coordinates`], [`Router::route`] draws. The [crate's documentation](crate) has an example.
#[derive(Debug)]
pub struct Router<'a> {
    graph: &'a Graph,
    scene: &'a Scene,
    style: EdgeStyle,
    effort: Effort,
    scaffold: Scaffold,
    room: Room,
}

impl<'a> Router<'a> {
    /// Builds the scaffold of an order, with room for everything that will be drawn.
    /// O(S log S) for S = V + E + items + layers.
    ///
    /// # Errors
    /// If the order or the scene does not fit the graph, or the scene has an invalid measure.
    pub fn new(
        graph: &'a Graph,
        order: &Order,
        scene: &'a Scene,
        style: EdgeStyle,
        effort: Effort,
    ) -> Result<Self, SceneError> {
        // Every bend of a strand would cost an orthogonal route two corners.
        let effort = if style == EdgeStyle::Orthogonal { Effort::Fast } else { effort };
        let bare = Scaffold::new(graph, order, scene, effort)?;
        let room = Room::plan(graph, scene, &bare, style);
        Ok(Self { graph, scene, style, effort, scaffold: room.added_to(bare), room })
    }

    /// What has to be placed.
    pub fn scaffold(&self) -> &Scaffold {
        &self.scaffold
    }

    /// Stacks the layers from y = 0 down and draws everything.
    ///
    /// Each route runs from the outline of its source to that of its target and enters no other
    /// node, and no label overlaps a node or another label. Routes between free ports cross where
    /// the order says, unless a title or a cluster's border presses two of them together.
    /// O(S log S): the larger the graph, the fewer rounds its curves get.
    ///
    /// # Errors
    /// If the coordinates were made for another scaffold.
    pub fn route(&self, coordinates: &Coordinates) -> Result<Drawing, SceneError> {
        let Self { graph, scene, style, effort, ref scaffold, ref room } = *self;
        coordinates.validate(scaffold)?;
        let placed = Placed { graph, scene, style, scaffold, room, xs: coordinates.xs() };

        let ports = Ports::attach(placed);
        let fans = Fans::sort(placed, &ports);
        let tracks = (IS_WHOLE && style == EdgeStyle::Orthogonal)
            .then(|| Tracks::lay(placed, &ports, &fans));
        let bands = match &tracks {
            Some(tracks) => scaffold.bands(|row, gap| tracks.widen(row, gap)),
            None => gaps::widen_for_slopes(placed),
        };
        let mut drawing = scaffold.boxes_in(placed.xs, &bands);
        drawing.outer_labels = room.outer_labels_at(&drawing.nodes);
        drawing.cluster_titles =
            titles::foresee(Stage { placed, ports: &ports, bands: &bands, boxes: &drawing });

        let stage = Stage { placed, ports: &ports, bands: &bands, boxes: &drawing };
        let budget = rods::Budget::of(graph, scaffold, style, effort).filter(|_| tracks.is_none());
        let edges = labels::place(stage, budget.is_some(), |seated| {
            let mut edges = match (&tracks, budget) {
                (Some(tracks), _) if IS_WHOLE => tracks.draw(stage),
                (_, Some(budget)) => rods::draw(stage, &fans, seated, budget),
                (_, None) => strings::draw(stage, &fans),
            };
            let within_layers = flat::draw(stage).chain(room.loops_at(&drawing.nodes));
            within_layers.for_each(|(edge, drawn)| edges[edge] = drawn);
            clip::at_clusters(stage, &mut edges);
            edges
        });
        if budget.is_none() {
            drawing.cluster_titles = titles::avoid(stage, &edges);
        }
        drawing.edges = edges;
        merge::merge(placed, &mut drawing);
        Ok(drawing)
    }
}
