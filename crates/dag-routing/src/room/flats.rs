//! Room for edges within a layer: between neighbours they run across, and otherwise they arch over
//! what lies between.

use std::collections::{BTreeMap, BTreeSet};

use dag_core::internal::{FlatEdge, MergeSort, ResolvedPort, SlotKind};
use dag_core::{EdgeId, EdgeStyle, Graph, NodeId, Point, Port, Scaffold, Scene, Side};

use super::Reaches;
use super::caption::Caption;
use super::lanes::landing;
use crate::skyline::Skyline;

/// The least length of an edge that runs across: an arrowhead and some line.
const SHORTEST: f64 = 26.0;

/// The room between edges that run across side by side, and between arches.
const PITCH: f64 = 11.0;

/// Parallel edges that run across move this close before the rest arch.
const LEAST_PITCH: f64 = 3.0;

/// How far the lowest arch clears its row.
const LOWEST_ARCH: f64 = 18.0;

/// The sides by which the left and the right node face each other.
pub(crate) const ACROSS: [Side; 2] = [Side::Right, Side::Left];

#[derive(Debug, Default)]
pub(crate) struct Flats {
    flats: BTreeMap<EdgeId, Flat>,
    /// The sides of nodes at which an edge runs across.
    sides: BTreeSet<(NodeId, Side)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flat {
    pub(crate) way: Way,
    /// The side that its labels stand on. An arch lies on this side of its row.
    pub(crate) side: Side,
    /// The left node and the right.
    pub(crate) nodes: [NodeId; 2],
    /// How far right of the left node and left of the right node the room for its labels starts.
    /// Labels get room in the slots of those nodes because nothing else can pass there.
    pub(crate) rooms: [f64; 2],
    /// The least distance between the centres of its nodes.
    pub(super) distance: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Way {
    /// From a point of the left node to one of the right, each relative to its centre.
    Across([Point; 2]),
    /// This far from the middle of the row.
    Arch(f64),
}

impl Flats {
    /// Decides which edges run across, and on which side the others arch.
    pub(super) fn choose(
        graph: &Graph,
        scene: &Scene,
        scaffold: &Scaffold,
        style: EdgeStyle,
    ) -> Self {
        let mut flats = BTreeMap::new();
        if scaffold.flat_edges.is_empty() {
            return Self::default();
        }
        let open = open_to_the_right(graph, scene, scaffold);
        let mut all = scaffold.flat_edges.clone();
        all.merge_sort_by_key(|flat| flat.ends);
        for parallel in all.chunk_by(|a, b| a.ends == b.ends) {
            let FlatEdge { edge, ends, .. } = parallel[0];
            let nodes =
                from_the_left([graph.source(edge), graph.target(edge)], graph, scaffold, edge);
            let ports = |edge| from_the_left(scene.ports(graph, edge), graph, scaffold, edge);
            let sides = |edge, facings: [Side; 2]| {
                [0, 1].map(|end| {
                    let (port, size) = (ports(edge)[end], scene.nodes[nodes[end]].size);
                    (port != Port::Free)
                        .then(|| ResolvedPort::of(port, size, facings[end], 1.0).side)
                })
            };
            let mut add = |edge, way, side| {
                flats.insert(edge, Flat { way, side, nodes, rooms: [0.0; 2], distance: 0.0 })
            };
            let edges = parallel.iter().map(|flat| flat.edge);
            for edge in edges.clone() {
                let sides = sides(edge, [Side::Top; 2]);
                let is_below =
                    sides.contains(&Some(Side::Bottom)) && !sides.contains(&Some(Side::Top));
                add(edge, Way::Arch(0.0), if is_below { Side::Bottom } else { Side::Top });
            }
            if open[ends[0] as usize] != Some(ends[1]) {
                continue;
            }
            let [left, right] = nodes.map(|node| scene.nodes[node].size.height);
            let breadth = 0.7 * left.min(right);
            // Labels can stand above one edge and below another.
            let is_labelled = edges.clone().any(|edge| labels(scene, edge) != [None; 3]);
            let least = if style == EdgeStyle::Orthogonal { PITCH } else { LEAST_PITCH };
            let most = if is_labelled { 2 } else { 1 + (breadth / least).max(1.0) as usize };
            let face_each_other = |&edge: &EdgeId| {
                matches!(sides(edge, ACROSS), [None | Some(Side::Right), None | Some(Side::Left)])
            };
            let across: Vec<_> = edges.filter(face_each_other).take(most).collect();
            let gaps = across.len().saturating_sub(1) as f64;
            for (index, &edge) in across.iter().enumerate() {
                let shift = (index as f64 - gaps / 2.0) * PITCH.min(breadth / gaps);
                let way = Way::Across(tips_across(scene, nodes, ports(edge), shift));
                add(edge, way, if index == 0 { Side::Top } else { Side::Bottom });
            }
        }
        let across = flats.values().filter(|flat| matches!(flat.way, Way::Across(_)));
        Self { sides: across.flat_map(|flat| flat.nodes.into_iter().zip(ACROSS)).collect(), flats }
    }

    pub(crate) fn runs_across(&self, node: NodeId, side: Side) -> bool {
        self.sides.contains(&(node, side))
    }

    pub(crate) fn get(&self, edge: EdgeId) -> Flat {
        self.flats[&edge]
    }

    pub(crate) fn arch_side(&self, edge: EdgeId) -> Option<Side> {
        self.flats.get(&edge).filter(|flat| matches!(flat.way, Way::Arch(_))).map(|flat| flat.side)
    }

    /// Makes room for lines, arches and their labels, outside all else that the nodes have.
    pub(super) fn reserve(&mut self, graph: &Graph, scene: &Scene, reaches: &mut Reaches<'_>) {
        if self.flats.is_empty() {
            return;
        }
        for flat in self.flats.values_mut() {
            flat.rooms = [0, 1].map(|end| reaches.of(flat.nodes[end])[ACROSS[end]]);
        }
        for (&edge, flat) in &mut self.flats {
            let extra_gaps = scene.edges.get(&edge).map_or(0, |shape| shape.extra_gaps);
            if extra_gaps > 0 || matches!(flat.way, Way::Across(_)) {
                let widths: f64 = flat.nodes.iter().map(|&node| scene.nodes[node].size.width).sum();
                let extra = f64::from(extra_gaps) * SHORTEST.max(scene.spacing.node_gap);
                flat.distance = widths / 2.0 + SHORTEST + extra;
            }
            let captions = captions(graph, scene, reaches.scaffold, edge, flat.side);
            for (end, caption) in captions.iter().enumerate() {
                let reach = reaches.of(flat.nodes[end]);
                reach[ACROSS[end]] = reach[ACROSS[end]].max(flat.rooms[end] + caption.length());
                if let Way::Across(tips) = flat.way {
                    let line = label_line(tips, flat.side);
                    reach[flat.side] = reach[flat.side].max(line.abs() + caption.depth());
                }
            }
        }
        self.stack_arches(graph, scene, reaches);
    }

    /// Short arches go under long ones.
    fn stack_arches(&mut self, graph: &Graph, scene: &Scene, reaches: &mut Reaches<'_>) {
        let scaffold = reaches.scaffold;
        let mut floors = vec![[0.0_f64; 2]; scaffold.row_count()];
        let grown =
            reaches.grown.iter().map(|(&node, &reach)| (scaffold.slot_of(node).first, reach));
        for (row, reach) in scaffold.slots.iter().map(|slot| (slot.first, slot.reach)).chain(grown)
        {
            let [above, below] = floors[row as usize];
            floors[row as usize] = [above.max(reach.above), below.max(reach.below)];
        }
        // An arch that passes a cluster goes over its title.
        let bands = (!scaffold.frames.is_empty()).then(|| scaffold.bands(|_, gap| gap));
        let frames = scaffold.frames.iter().flatten().filter(|frame| frame.shape.title.is_some());
        let titled: BTreeSet<_> = frames
            .map(|frame| {
                let (side, border) = (frame.shape.title_side, scaffold.slot(frame.borders[0]));
                (if side == Side::Bottom { border.last } else { border.first }, side, frame.borders)
            })
            .collect();
        let floor = |row: u32, side: Side, [left, right]: [u32; 2]| {
            let mut passed = titled.range((row, side, [left, 0])..(row, side, [right, 0])).take(1);
            match bands
                .as_ref()
                .filter(|_| passed.any(|it| it.2[1] < right))
                .map(|bands| bands.row(row))
            {
                Some(band) => {
                    (if side == Side::Top { band.top } else { band.bottom } - band.center).abs()
                }
                None => 0.0,
            }
            .max(floors[row as usize][usize::from(side == Side::Bottom)])
        };
        let arch = |flat: &FlatEdge| {
            Some(((scaffold.slot(flat.ends[0]).first, self.arch_side(flat.edge)?), *flat))
        };
        let mut arches: Vec<_> = scaffold.flat_edges.iter().filter_map(arch).collect();
        arches.merge_sort_by_key(|&(place, flat)| (place, flat.ends[1] - flat.ends[0]));
        for arches in arches.chunk_by(|a, b| a.0 == b.0) {
            let mut skyline = Skyline::default();
            for &((row, side), FlatEdge { edge, ends, .. }) in arches {
                let depth = Caption { sizes: labels(scene, edge), side }.depth();
                // Two arches can share a node and a height, unless a port may lead one past the other.
                let past = i64::from(scene.ports(graph, edge) != [Port::Free; 2]);
                let [left, right] = ends.map(|slot| 2 * i64::from(slot) + 1);
                let floor = floor(row, side, ends) + LOWEST_ARCH;
                let height = floor + skyline.drop_on(left - past..right + past, depth + PITCH);
                self.flats.entry(edge).and_modify(|flat| flat.way = Way::Arch(height));
                for node in self.get(edge).nodes {
                    let reach = &mut reaches.of(node)[side];
                    *reach = reach.max(height + depth);
                }
            }
        }
    }
}

/// For each node's slot, the next node to its right, unless a label or a loop is in the way.
fn open_to_the_right(graph: &Graph, scene: &Scene, scaffold: &Scaffold) -> Vec<Option<u32>> {
    let side = usize::from(scene.label_side() == Side::Right);
    let mut taken = vec![[false; 2]; graph.node_count()];
    for (taken, node) in taken.iter_mut().zip(&scene.nodes) {
        taken[1 - side] = node.outer_label.is_some();
    }
    for edge in graph.loops() {
        taken[graph.source(edge)][side] = true;
        taken[graph.source(edge)][1 - side] |= scene.ports(graph, edge) != [Port::Free; 2];
    }
    let mut open = vec![None; scaffold.slots.len()];
    let mut previous: Vec<Option<u32>> = vec![None; scaffold.row_count()];
    for (slot, index) in scaffold.slots.iter().zip(0..) {
        let previous = &mut previous[slot.first as usize];
        match slot.kind {
            SlotKind::Label(..) => *previous = None,
            SlotKind::Node(node) => {
                if let Some(left) = previous.filter(|_| !taken[node][0]) {
                    open[left as usize] = Some(index);
                }
                *previous = (!taken[node][1]).then_some(index);
            }
            _ => {}
        }
    }
    open
}

pub(crate) fn is_leftward(graph: &Graph, scaffold: &Scaffold, edge: EdgeId) -> bool {
    scaffold.node_slots[graph.source(edge)] > scaffold.node_slots[graph.target(edge)]
}

/// Turns what is listed from source to target so that it is listed from left to right.
fn from_the_left<T, const N: usize>(
    mut values: [T; N],
    graph: &Graph,
    scaffold: &Scaffold,
    edge: EdgeId,
) -> [T; N] {
    if is_leftward(graph, scaffold, edge) {
        values.reverse();
    }
    values
}

fn labels(scene: &Scene, edge: EdgeId) -> [Option<dag_core::Size>; 3] {
    scene.edges.get(&edge).map_or([None; 3], |shape| shape.labels())
}

/// The labels that the left node has room for, and the one that the right node has.
pub(crate) fn captions(
    graph: &Graph,
    scene: &Scene,
    scaffold: &Scaffold,
    edge: EdgeId,
    side: Side,
) -> [Caption; 2] {
    let [left, middle, right] = from_the_left(labels(scene, edge), graph, scaffold, edge);
    [[left, middle, None], [None, None, right]].map(|sizes| Caption { sizes, side })
}

/// The left and right end of an edge that runs across, `shift` below the middle if it can.
fn tips_across(scene: &Scene, nodes: [NodeId; 2], ports: [Port; 2], shift: f64) -> [Point; 2] {
    let ends = [0, 1].map(|end| {
        let node = &scene.nodes[nodes[end]];
        (node, ResolvedPort::of(ports[end], node.size, ACROSS[end], 1.0))
    });
    // An end with play follows the other, so that the edge is level if it can be.
    let (node, narrow) = ends[usize::from(ends[1].1.play < ends[0].1.play)];
    let y = landing(node, &narrow, shift.clamp(-narrow.play, narrow.play)).y;
    ends.map(|(node, port)| landing(node, &port, (y - port.point.y).clamp(-port.play, port.play)))
}

/// The y that labels on this side of an edge across stand on. Those above stay above the middle
/// and those below below it, so the labels of two edges cannot meet.
pub(crate) fn label_line(tips: [Point; 2], side: Side) -> f64 {
    let sign = side.outward().y;
    sign * (sign * tips[0].y).max(sign * tips[1].y).max(0.0)
}
