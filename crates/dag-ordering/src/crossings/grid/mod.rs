//! A drawing with a cell for each link in each layer that it passes. It takes more memory than
//! blocks do, but a link can take any route that only descends, and a node can change layers.

mod distance;
mod edit;
mod improve;
mod reinsert;
mod rows;

use dag_core::NodeId;

pub(super) use improve::{improve, steps_per_pass};
use rows::{Occupant, Rows};

use super::count::inversions;
use super::skeleton::Side::{self, Above, Below};
use super::skeleton::Skeleton;

#[derive(Clone, Copy, Debug)]
struct Cell {
    occupant: Occupant,
    /// The sum of the counts of its segments on each side.
    load: [i32; 2],
}

/// A piece of a link between neighbouring rows, by the places of its ends.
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

struct Grid<'a> {
    skeleton: &'a Skeleton,
    rows: Vec<Row>,
    /// By node.
    layers: Vec<u32>,
}

impl<'a> Grid<'a> {
    /// `skeleton` must have neither loops nor links within a layer.
    fn new(skeleton: &'a Skeleton, rows: &Rows) -> Self {
        let mut layers = vec![0; skeleton.node_count()];
        let mut built = vec![Row::default(); rows.len()];
        // Each link's place in the row that was last read.
        let mut tips = vec![0; skeleton.links.len()];
        let mut lay = |built: &mut [Row], layer: usize, occupants: &[Occupant], side: Side| {
            let row = &mut built[layer];
            row.segments[side].reserve(occupants.len() * 2);
            for ((occupant, cell), near) in occupants.iter().zip(&mut row.cells).zip(0..) {
                for &link in occupant.links(skeleton, side) {
                    let count = skeleton.links[link].count as i32;
                    row.segments[side].push(Segment { near, far: tips[link], count });
                    cell.load[side] += count;
                }
                occupant
                    .links(skeleton, side.opposite())
                    .iter()
                    .for_each(|&link| tips[link] = near);
            }
        };
        for (layer, occupants) in rows.iter().enumerate() {
            built[layer].cells.reserve(occupants.len() + 4);
            for &occupant in occupants {
                built[layer].cells.push(Cell { occupant, load: [0; 2] });
                if let Occupant::Node(node) = occupant {
                    layers[node] = layer as u32;
                }
            }
            lay(&mut built, layer, occupants, Above);
        }
        (0..rows.len()).rev().for_each(|layer| lay(&mut built, layer, rows.row(layer), Below));
        Self { skeleton, rows: built, layers }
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
        cells.take_while(|cell| cell.occupant != Occupant::Node(node)).count() as u32
    }

    fn crossings(&self) -> u64 {
        let (mut ends, mut spare) = (Vec::new(), Vec::new());
        let mut crossings = 0;
        for row in &self.rows {
            ends.clear();
            for fan in row.segments[Below].chunk_by(|a, b| a.near == b.near) {
                let start = ends.len();
                ends.extend(
                    fan.iter().map(|segment| (i64::from(segment.far), segment.count as u64)),
                );
                ends[start..].sort_unstable();
            }
            crossings += inversions(&mut ends, &mut spare);
        }
        crossings
    }

    /// The gaps in which segments cross, by the layer below.
    fn crossed_gaps(&self) -> Vec<bool> {
        let is_crossed = |row: &Row| {
            let mut fans = row.segments[Above].chunk_by(|a, b| a.near == b.near);
            let rightmost = fans.try_fold(0, |rightmost, fan| {
                let fars = fan.iter().map(|segment| segment.far);
                fars.clone().all(|far| far >= rightmost).then(|| fars.fold(rightmost, u32::max))
            });
            rightmost.is_none()
        };
        self.rows.iter().map(is_crossed).collect()
    }

    /// For each node, whether one of its links crosses another.
    fn crossed_nodes(&self) -> Vec<bool> {
        let mut is_crossed = vec![false; self.layers.len()];
        for pair in self.rows.windows(2) {
            let mut mark = |segment: &Segment| {
                for cell in
                    [pair[0].cells[segment.near as usize], pair[1].cells[segment.far as usize]]
                {
                    let ends = match cell.occupant {
                        Occupant::Node(node) => [node; 2],
                        Occupant::Link(link) => self.skeleton.links[link].ends,
                    };
                    ends.iter().for_each(|&node| is_crossed[node] = true);
                }
            };
            let fans = || pair[0].segments[Below].chunk_by(|a, b| a.near == b.near);
            fans().fold(0, |rightmost, fan| {
                fan.iter().filter(|segment| segment.far < rightmost).for_each(&mut mark);
                fan.iter().map(|segment| segment.far).fold(rightmost, u32::max)
            });
            fans().rfold(u32::MAX, |leftmost, fan| {
                fan.iter().filter(|segment| segment.far > leftmost).for_each(&mut mark);
                fan.iter().map(|segment| segment.far).fold(leftmost, u32::min)
            });
        }
        is_crossed
    }
}
