//! Lines are what runs from row to row: the links, and after them the two borders of each cluster.

use dag_core::ItemKind;

use super::{Side, Skeleton};

impl Skeleton {
    pub(super) fn line_count(&self) -> usize {
        self.links.len() + 2 * self.constraints.clusters.len()
    }

    /// The number of the line that passes through a cell.
    pub(super) fn line(&self, occupant: ItemKind) -> Option<usize> {
        match occupant {
            ItemKind::Strand(link) => Some(link.index()),
            ItemKind::ClusterStart(cluster) => Some(self.links.len() + 2 * cluster.index()),
            ItemKind::ClusterEnd(cluster) => Some(self.links.len() + 2 * cluster.index() + 1),
            _ => None,
        }
    }

    /// Visits the lines that leave a cell of this layer on one side, each with its number and what
    /// its cells hold. `extents` are the first and last row of each cluster.
    pub(super) fn for_each_line(
        &self,
        occupant: ItemKind,
        side: Side,
        layer: usize,
        extents: &[[usize; 2]],
        mut visit: impl FnMut(usize, ItemKind),
    ) {
        match occupant {
            ItemKind::Node(node) => {
                let links = self.adjacent(node, side).iter();
                links.for_each(|&link| visit(link.index(), ItemKind::Strand(link)));
            }
            ItemKind::ClusterStart(cluster) | ItemKind::ClusterEnd(cluster)
                if extents[cluster][side] == layer => {}
            _ => self.line(occupant).into_iter().for_each(|line| visit(line, occupant)),
        }
    }
}
