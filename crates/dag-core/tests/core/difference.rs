use dag_core::difference::{Solution, SolveError, System};
use dag_core::internal::Rng;

/// From, to, gap and weight.
type Row = (u32, u32, i32, u32);

fn system(variables: usize, rows: &[Row]) -> System {
    let mut system = System::new(variables);
    rows.iter().for_each(|&(from, to, gap, weight)| system.require(from, to, gap, weight));
    system
}

/// Rows that the returned values meet. They form cycles, loops and parallels.
fn feasible_rows(rng: &mut Rng, variables: usize, count: usize) -> (Vec<Row>, Vec<i64>) {
    let spread = 1 + rng.below(30);
    let values: Vec<i64> = (0..variables).map(|_| rng.below(spread) as i64).collect();
    let row = |_| {
        let (from, to) = (rng.below(variables), rng.below(variables));
        let gap = values[to] - values[from] - rng.below(spread) as i64;
        (from as u32, to as u32, gap as i32, rng.below(4) as u32)
    };
    ((0..count).map(row).collect(), values)
}

/// The cost of values, which must be feasible.
fn cost(rows: &[Row], values: &[i64]) -> i128 {
    let term = |&(from, to, gap, weight): &Row| {
        let difference = values[to as usize] - values[from as usize];
        assert!(difference >= gap.into(), "{from} -> {to} is too short");
        i128::from(difference) * i128::from(weight)
    };
    rows.iter().map(term).sum()
}

fn assert_proven(rows: &[Row], solution: &Solution) {
    let mut surplus = vec![0; solution.values().len()];
    let mut bound = 0;
    for (&(from, to, gap, weight), &flow) in rows.iter().zip(solution.flows().unwrap()) {
        surplus[from as usize] += i128::from(flow) - i128::from(weight);
        surplus[to as usize] -= i128::from(flow) - i128::from(weight);
        bound += i128::from(flow) * i128::from(gap);
    }
    assert!(surplus.iter().all(|&surplus| surplus == 0));
    assert_eq!(cost(rows, solution.values()), bound);
}

#[test]
fn flows_prove_cold_and_warm_solutions() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let variables = 1 + rng.below(40);
        let count = rng.below(4 * variables);
        let (rows, feasible) = feasible_rows(&mut rng, variables, count);
        let broken: Vec<i64> = (0..rng.below(variables)).map(|_| rng.below(9) as i64).collect();
        for start in [&[][..], &feasible, &broken] {
            assert_proven(&rows, &system(variables, &rows).solve_from(start, u64::MAX).unwrap());
        }
    }
}

#[test]
fn more_steps_never_cost_more() {
    let (rows, start) = feasible_rows(&mut Rng::new(2), 500, 2000);
    let system = system(500, &rows);
    let solutions = [0, 1000, 3000, 9000, u64::MAX].map(|n| system.solve_from(&start, n).unwrap());
    let costs = solutions.each_ref().map(|solution| cost(&rows, solution.values()));
    assert!(costs[0] <= cost(&rows, &start) && costs.is_sorted_by(|a, b| a >= b), "{costs:?}");
    assert!(!solutions[0].is_optimal() && solutions[4].is_optimal());
}

#[test]
fn contradictions_come_with_their_cycle() {
    let mut rng = Rng::new(3);
    let mut contradictions = 0;
    for _ in 0..3000 {
        let mut row = |_| (rng.below(12) as u32, rng.below(12) as u32, rng.below(7) as i32 - 5, 1);
        let rows: Vec<Row> = (0..30).map(&mut row).collect();
        match system(12, &rows).solve(u64::MAX) {
            Ok(solution) => assert_proven(&rows, &solution),
            Err(SolveError::Infeasible { cycle }) => {
                contradictions += 1;
                assert!(cycle.iter().map(|&row| rows[row].2).sum::<i32>() > 0);
                let next = cycle.iter().cycle().skip(1);
                assert!(cycle.iter().zip(next).all(|(&a, &b)| rows[a].1 == rows[b].0));
            }
            Err(other) => panic!("{other}"),
        }
    }
    assert!((500..2500).contains(&contradictions), "{contradictions}");
}

#[test]
fn a_forest_needs_no_steps_and_each_tree_starts_at_zero() {
    let rows = [(0, 1, 3, 1), (2, 1, 1, 5), (3, 4, -2, 0)];
    let solution = system(6, &rows).solve(0).unwrap();
    assert_eq!(solution.values(), [0, 3, 2, 2, 0, 0]);
    assert_proven(&rows, &solution);
}

#[test]
fn attraction_finds_the_weighted_median() {
    let mut system = System::new(2);
    for (offset, weight) in [(-7, 2), (4, 2), (9, 3)] {
        system.attract(0, 1, offset, weight);
    }
    let solution = system.solve(u64::MAX).unwrap();
    assert_eq!(solution.values()[1] - solution.values()[0], 4);
}

#[test]
fn extreme_numbers_do_not_overflow() {
    let (far, heavy) = (i32::MAX, u32::MAX);
    let rows = [(0, 1, far, heavy), (1, 2, far, heavy), (0, 2, i32::MIN, heavy), (0, 2, 0, heavy)];
    let solution = system(3, &rows).solve_from(&[-1 << 60, 1 << 60], u64::MAX).unwrap();
    assert_proven(&rows, &solution);
}

#[test]
fn malformed_systems_are_errors() {
    let unknown = SolveError::UnknownVariable { constraint: 0 };
    assert_eq!(system(1, &[(0, 1, 0, 0)]).solve(0), Err(unknown));
    for start in [&[0, i64::MIN][..], &[0, 0]] {
        let invalid = SolveError::InvalidStart { variable: 1 };
        assert_eq!(System::new(1).solve_from(start, 0), Err(invalid));
    }
    assert_eq!(System::new(usize::MAX).solve(0), Err(SolveError::TooLarge));
}

#[test]
fn the_middle_solution_is_optimal_and_free_of_the_start() {
    let mut rng = Rng::new(9);
    for _ in 0..500 {
        let variables = 2 + rng.below(12);
        let (mut rows, feasible) = feasible_rows(&mut rng, variables, 2 * variables);
        let [floor, ceiling] = [variables as u32, variables as u32 + 1];
        rows.extend((0..floor).flat_map(|v| [(floor, v, 0, 0), (v, ceiling, 0, 0)]));
        rows.push((floor, ceiling, 0, 1));
        let system = system(variables + 2, &rows);
        let middles = [&[][..], &feasible].map(|start| {
            let solution = system.solve_from(start, u64::MAX).unwrap();
            let middle = system.middle(&solution, [floor, ceiling]);
            assert_eq!(cost(&rows, &middle), cost(&rows, solution.values()));
            middle.iter().map(|value| value - middle[0]).collect::<Vec<_>>()
        });
        // Each value is rounded down.
        assert!(
            middles[0].iter().zip(&middles[1]).all(|(a, b)| a.abs_diff(*b) <= 1),
            "{middles:?}"
        );
    }
}

#[test]
fn the_lowest_solution_is_optimal_and_below_every_other() {
    let mut rng = Rng::new(10);
    for _ in 0..500 {
        let variables = 2 + rng.below(12);
        let (mut rows, feasible) = feasible_rows(&mut rng, variables, 2 * variables);
        let floor = variables as u32;
        rows.extend((0..floor).map(|v| (floor, v, 0, 0)));
        let system = system(variables + 1, &rows);
        let [one, other] =
            [&[][..], &feasible].map(|start| system.solve_from(start, u64::MAX).unwrap());
        let lowest = system.lowest(&one, [floor]);
        assert_eq!(cost(&rows, &lowest), cost(&rows, one.values()));
        let height = |values: &[i64], v: usize| values[v] - values[variables];
        assert!((0..variables).all(|v| height(&lowest, v) <= height(other.values(), v)));
    }
}
