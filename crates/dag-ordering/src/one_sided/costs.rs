//! What each pair of groups prefers.

use super::twins::{Group, Twins};
use dag_core::internal::MergeSort;

/// A group's place in a table of costs.
pub(super) type Row = u16;

/// For each pair `(a, b)`, the crossings that are added when `a` passes from the left of `b` to
/// its right. Passing back adds the negative.
pub(super) struct Costs {
    len: usize,
    table: Vec<i32>,
}

impl Costs {
    pub(super) fn new(twins: &Twins, groups: &[Group]) -> Self {
        let len = groups.len();
        let sides: Vec<_> =
            groups.iter().map(|&g| (twins.ports(g), twins.members(g).len() as i64)).collect();
        let mut table = vec![0; len * len];
        for (a, &(ports, count)) in sides.iter().enumerate() {
            for (b, &(other_ports, other_count)) in sides[..a].iter().enumerate() {
                let cost = passing_cost(ports, other_ports) * count * other_count;
                // A cost this large loses its size, but keeps the sign that proofs rest on.
                let cost = cost.clamp((-i32::MAX).into(), i32::MAX.into()) as i32;
                (table[a * len + b], table[b * len + a]) = (cost, -cost);
            }
        }
        Self { len, table }
    }

    #[inline]
    pub(super) fn of(&self, row: Row) -> &[i32] {
        &self.table[usize::from(row) * self.len..][..self.len]
    }

    /// The strong components of "would rather be left of", from left to right, by Kosaraju's two
    /// searches. Some best order keeps to them. Each has its rows in order.
    pub(super) fn strong_components(&self) -> Vec<Vec<Row>> {
        let (mut seen, mut finished) = (vec![false; self.len], Vec::with_capacity(self.len));
        // Starting from the right keeps indifferent rows in their order.
        for root in (0..self.len as Row).rev() {
            self.search(root, 1, &mut seen, &mut finished);
        }
        seen.fill(false);
        let component = |&root: &Row| {
            let mut rows = Vec::new();
            self.search(root, -1, &mut seen, &mut rows);
            rows.merge_sort();
            (!rows.is_empty()).then_some(rows)
        };
        finished.iter().rev().filter_map(component).collect()
    }

    /// Follows the costs that have this sign, and lists the new rows in postorder.
    fn search(&self, root: Row, sign: i32, seen: &mut [bool], finished: &mut Vec<Row>) {
        if std::mem::replace(&mut seen[usize::from(root)], true) {
            return;
        }
        let mut path = vec![(root, self.of(root).iter().enumerate().rev())];
        while let Some((row, costs)) = path.last_mut() {
            if let Some((next, _)) = costs.find(|&(next, cost)| !seen[next] && cost * sign > 0) {
                seen[next] = true;
                path.push((next as Row, self.of(next as Row).iter().enumerate().rev()));
            } else {
                finished.push(*row);
                path.pop();
            }
        }
    }
}

/// The pairs of ports with that of `a` on the left, less those with it on the right.
fn passing_cost(a: &[u32], b: &[u32]) -> i64 {
    if a.len() > b.len() {
        return -passing_cost(b, a);
    } else if a.last() < b.first() || b.last() < a.first() {
        return (a.len() * b.len()) as i64 * if a.last() < b.first() { 1 } else { -1 };
    }
    let cost = |port: &u32| {
        let (left, not_right) = (b.partition_point(|x| x < port), b.partition_point(|x| x <= port));
        (b.len() - not_right) as i64 - left as i64
    };
    a.iter().map(cost).sum()
}
