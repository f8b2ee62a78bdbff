//! Symmetric positive definite systems with two diagonals on each side of the main one.

/// One row: the entries on the main diagonal and the two to its right, and the right-hand side.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Row {
    pub(super) entries: [f64; 3],
    pub(super) value: f64,
}

/// Replaces each row's value by its unknown, in linear time. Entries beyond the last column are
/// ignored. Such a system needs no pivoting.
pub(super) fn solve(rows: &mut [Row]) {
    for index in 0..rows.len() {
        let Row { entries: [pivot, first, second], value } = rows[index];
        let scale = pivot.recip();
        rows[index] = Row { entries: [1.0, first * scale, second * scale], value: value * scale };
        if let Some(next) = rows.get_mut(index + 1) {
            next.entries[0] -= first * scale * first;
            next.entries[1] -= first * scale * second;
            next.value -= first * scale * value;
        }
        if let Some(next) = rows.get_mut(index + 2) {
            next.entries[0] -= second * scale * second;
            next.value -= second * scale * value;
        }
    }
    let mut later = [0.0; 2];
    for row in rows.iter_mut().rev() {
        row.value -= row.entries[1] * later[0] + row.entries[2] * later[1];
        later = [row.value, later[0]];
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
            let mut solved = given.clone();
            solve(&mut solved);
            for (i, row) in given.iter().enumerate() {
                let entry = |j: usize| given[i.min(j)].entries.get(i.abs_diff(j)).unwrap_or(&0.0);
                let sum: f64 = (0..count).map(|j| entry(j) * solved[j].value).sum();
                assert!((sum - row.value).abs() < 1e-12);
            }
        }
    }
}
