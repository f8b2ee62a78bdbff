//! Symmetric positive definite systems with two diagonals on each side of the main one.

/// One row: the entries on the main diagonal and the two to its right, and the right-hand side.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Row {
    pub(super) entries: [f64; 3],
    pub(super) value: f64,
}

/// The buffer for one system after another.
#[derive(Default)]
pub(super) struct System {
    /// Each row once eliminated and scaled to a diagonal of 1: its two other entries, and its value.
    rows: Vec<[f64; 3]>,
}

impl System {
    /// The unknowns, in linear time. Entries beyond the last column are ignored. Such a system needs
    /// no pivoting.
    #[inline]
    pub(super) fn solve(
        &mut self,
        rows: impl Iterator<Item = Row>,
    ) -> impl Iterator<Item = f64> + Clone + '_ {
        // What elimination takes from the next row's first two entries and value, and from the
        // diagonal and value of the row after it.
        let (mut next, mut second_next) = ([0.0; 3], [0.0; 2]);
        self.rows.clear();
        for Row { entries: [pivot, first, second], value } in rows {
            let (first, value, scale) =
                (first - next[1], value - next[2], (pivot - next[0]).recip());
            let scaled = [first * scale, second * scale, value * scale];
            next = [
                second_next[0] + scaled[0] * first,
                scaled[0] * second,
                second_next[1] + scaled[0] * value,
            ];
            second_next = [scaled[1] * second, scaled[1] * value];
            self.rows.push(scaled);
        }
        let mut later = [0.0; 2];
        for [first, second, value] in self.rows.iter_mut().rev() {
            *value = (*value - *second * later[1]) - *first * later[0];
            later = [*value, later[0]];
        }
        self.rows.iter().map(|row| row[2])
    }
}

#[cfg(test)]
mod tests {
    use dag_core::internal::Rng;

    use super::*;

    #[test]
    fn the_solution_gives_back_the_right_hand_side() {
        let mut rng = Rng::new(1);
        for count in 0..20 {
            let mut random = || rng.unit() - 0.5;
            let row = |_| Row { entries: [3.0 + random(), random(), random()], value: random() };
            let given: Vec<_> = (0..count).map(row).collect();
            let solved: Vec<_> = System::default().solve(given.iter().copied()).collect();
            for (i, row) in given.iter().enumerate() {
                let entry = |j: usize| given[i.min(j)].entries.get(i.abs_diff(j)).unwrap_or(&0.0);
                let sum: f64 = (0..count).map(|j| entry(j) * solved[j]).sum();
                assert!((sum - row.value).abs() < 1e-12);
            }
        }
    }
}
