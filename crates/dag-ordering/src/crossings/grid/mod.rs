//! A drawing with a cell for each link in each layer that it passes. It takes more memory than
//! blocks do, but a link can take any route that only descends, and a node can change layers. The
//! borders of clusters have cells and segments too, so crossing them has a cost like any crossing.

mod bounds;
mod distance;
mod edit;
mod focus;
mod groups;
mod improve;
mod layers;
mod lines;
mod ports;
mod regions;
mod reinsert;
mod rows;

use dag_core::internal::MergeSort;
use dag_core::{ItemKind, NodeId};

pub(super) use improve::{improve, steps_per_pass};
pub(super) use regions::Regions;
pub(super) use rows::Rows;

use super::prefix_sums::PrefixSums;
use super::skeleton::Side::{self, Above, Below};
use super::skeleton::Skeleton;

#[derive(Clone, Copy, Debug)]
struct Cell {
    occupant: ItemKind,
    /// The sum of the counts of its segments on each side.
    load: [i32; 2],
}

/// A piece of a link or border between neighbouring rows, by the places of its ends.
#[derive(Clone, Copy, Debug, Default)]
struct Segment {
    near: u32,
    far: u32,
    /// Zero while its link is lifted.
    count: i32,
}

#[derive(Clone, Debug, Default)]
struct Row {
    cells: Vec<Cell>,
    /// The segments to each side, in order of their near ends. So each segment is stored twice, and any
    /// scan reads one flat array.
    segments: [Vec<Segment>; 2],
}

impl Row {
    fn fan(&self, place: u32, side: Side) -> std::ops::Range<usize> {
        let segments = &self.segments[side];
        let start = segments.partition_point(|segment| segment.near < place);
        start..start + segments[start..].iter().take_while(|segment| segment.near == place).count()
    }
}

#[derive(Clone)]
struct Grid<'a> {
    skeleton: &'a Skeleton,
    rows: Vec<Row>,
    /// By node.
    layers: Vec<u32>,
    /// By cluster: its first and last row.
    extents: Vec<[usize; 2]>,
}

impl<'a> Grid<'a> {
    fn new(skeleton: &'a Skeleton, rows: &Rows) -> Self {
        let (mut layers, extents) = (vec![0; skeleton.node_count()], rows.extents(skeleton));
        let mut built = vec![Row::default(); rows.len()];
        // Each line's place in the row that was last read.
        let mut tips = vec![0; skeleton.line_count()];
        let mut lay = |row: &mut Row, layer: usize, side: Side| {
            row.segments[side].reserve(row.cells.len() * 2);
            for (cell, near) in row.cells.iter_mut().zip(0..) {
                skeleton.for_each_line(cell.occupant, side, layer, &extents, |line, _| {
                    let count = skeleton.links.get(line).map_or(1, |link| link.count as i32);
                    row.segments[side].push(Segment { near, far: tips[line], count });
                    cell.load[side] += count;
                });
                skeleton.for_each_line(
                    cell.occupant,
                    side.opposite(),
                    layer,
                    &extents,
                    |line, _| {
                        tips[line] = near;
                    },
                );
            }
        };
        for (layer, (row, occupants)) in built.iter_mut().zip(rows.iter()).enumerate() {
            row.cells.reserve(occupants.len() + 4);
            for &occupant in occupants {
                row.cells.push(Cell { occupant, load: [0; 2] });
                if let ItemKind::Node(node) = occupant {
                    layers[node] = layer as u32;
                }
            }
            lay(row, layer, Above);
        }
        built.iter_mut().enumerate().rev().for_each(|(layer, row)| lay(row, layer, Below));
        Self { skeleton, rows: built, layers, extents }
    }

    fn to_rows(&self) -> Rows {
        self.rows.iter().map(|row| row.cells.iter().map(|cell| cell.occupant)).collect()
    }

    fn layer(&self, node: NodeId) -> usize {
        self.layers[node] as usize
    }

    /// A node's place in its row. A search costs less than keeping a table up to date would.
    fn place(&self, node: NodeId) -> u32 {
        let cells = self.rows[self.layer(node)].cells.iter();
        cells.take_while(|cell| cell.occupant != ItemKind::Node(node)).count() as u32
    }

    /// Whether a cell holds this node or one of its links.
    fn belongs_to(&self, occupant: ItemKind, node: NodeId) -> bool {
        self.ends_of(occupant).is_some_and(|ends| ends.contains(&node))
    }

    fn ends_of(&self, occupant: ItemKind) -> Option<[NodeId; 2]> {
        match occupant {
            ItemKind::Node(node) => Some([node; 2]),
            ItemKind::Strand(link) => Some(self.skeleton.links[link].ends),
            _ => None,
        }
    }

    /// The places of the left and right end of each link within a row, but for those of one node.
    fn flat_spans(&self, layer: usize, except: Option<NodeId>) -> Vec<[u32; 2]> {
        if !self.skeleton.has_flat_links() {
            return Vec::new();
        }
        let mut ends = Vec::new();
        for (cell, place) in self.rows[layer].cells.iter().zip(0..) {
            if let ItemKind::Node(node) = cell.occupant
                && Some(node) != except
            {
                ends.extend(self.skeleton.flat_links(node).iter().map(|&link| (link, place)));
            }
        }
        ends.merge_sort();
        let whole = ends.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        whole.map(|pair| [pair[0].1, pair[1].1]).collect()
    }

    /// As [`count::cost`](super::count::cost), but blind to ports.
    fn cost(&self) -> u64 {
        let spans = (0..self.rows.len()).flat_map(|layer| self.flat_spans(layer, None));
        let detours: u64 = spans.map(|[left, right]| u64::from(right - left - 1)).sum();
        self.crossings() + detours * self.skeleton.crossing_cost()
    }

    fn crossings(&self) -> u64 {
        let mut crossings = 0;
        self.for_each_crossed(|_, _, crossed| crossings += crossed);
        crossings / 2
    }

    /// Visits the segments of the gaps in which any cross, with the layer above: once with the cost of
    /// those that start on its left, and once of those on its right.
    fn for_each_crossed(&self, mut visit: impl FnMut(usize, &Segment, u64)) {
        let (mut arrived, mut loads_before) = (PrefixSums::default(), Vec::new());
        for (layer, pair) in self.rows.windows(2).enumerate() {
            if !is_crossed(&pair[0].segments[Below]) {
                continue;
            }
            arrived.reset(pair[1].cells.len());
            loads_before.clear();
            loads_before.extend(
                pair[1]
                    .cells
                    .iter()
                    .scan(0, |sum, cell| Some(std::mem::replace(sum, *sum + cell.load[Above]))),
            );
            let mut total = 0;
            for fan in pair[0].segments[Below].chunk_by(|a, b| a.near == b.near) {
                let from_left = |segment: &Segment| total - arrived.before(segment.far + 1);
                for (segment, crossed) in fan.iter().map(|it| (it, from_left(it))) {
                    visit(layer, segment, crossed as u64 * segment.count as u64);
                }
                fan.iter().for_each(|segment| arrived.add(segment.far, segment.count));
                total += fan.iter().map(|segment| segment.count).sum::<i32>();
                for segment in fan {
                    let crossed = loads_before[segment.far as usize] - arrived.before(segment.far);
                    visit(layer, segment, crossed as u64 * segment.count as u64);
                }
            }
        }
    }

    /// The gaps in which segments cross, by the layer below.
    fn crossed_gaps(&self) -> Vec<bool> {
        self.rows.iter().map(|row| is_crossed(&row.segments[Above])).collect()
    }

    /// The cost, and for each node what it and its links have a part in.
    fn cost_by_node(&self) -> (u64, Vec<u64>) {
        let (mut twice, mut costs) = (0, vec![0; self.layers.len()]);
        let mut charge = |cell: &Cell, cost: u64| {
            self.ends_of(cell.occupant).into_iter().flatten().for_each(|node| costs[node] += cost);
        };
        self.for_each_crossed(|layer, segment, cost| {
            let upper = &self.rows[layer].cells[segment.near as usize];
            let lower = &self.rows[layer + 1].cells[segment.far as usize];
            [upper, lower].into_iter().for_each(|cell| charge(cell, cost));
            twice += cost;
        });
        let price = self.skeleton.crossing_cost();
        for (layer, row) in self.rows.iter().enumerate() {
            for [left, right] in self.flat_spans(layer, None) {
                let cost = u64::from(right - left - 1) * price;
                let cells = &row.cells[left as usize..=right as usize];
                cells.iter().for_each(|cell| charge(cell, cost.min(price)));
                twice += 2 * cost;
            }
        }
        (twice / 2, costs)
    }
}

/// Whether any of the segments on one side of a row cross.
fn is_crossed(segments: &[Segment]) -> bool {
    let rightmost = segments.chunk_by(|a, b| a.near == b.near).try_fold(0, |rightmost, fan| {
        let fars = fan.iter().map(|segment| segment.far);
        fars.clone().all(|far| far >= rightmost).then(|| fars.fold(rightmost, u32::max))
    });
    rightmost.is_none()
}
