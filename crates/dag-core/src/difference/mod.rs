//! Systems of difference constraints, solved at least cost by the network simplex method.
//!
//! Layers and horizontal coordinates are the same problem: find integers `x` with
//! `x[to] - x[from] >= gap` for each constraint, such that the weighted sum of those differences
//! is least (Gansner, Koutsofios, North and Vo, *A Technique for Drawing Directed Graphs*).
//!
//! ```
//! use dag_core::difference::System;
//!
//! let mut system = System::new(4);
//! system.require(0, 1, 2, 1);
//! system.require(1, 2, 2, 1);
//! system.require(3, 2, 1, 1);
//! let solution = system.solve(u64::MAX)?;
//! assert_eq!(solution.values(), [0, 2, 4, 3]);
//! assert!(solution.is_optimal());
//! # Ok::<(), dag_core::difference::SolveError>(())
//! ```

mod feasible;
mod forest;
mod leaves;
mod network;
mod optima;
mod simplex;
mod tight;

use std::fmt;

use leaves::Peeled;
use network::Network;

/// Marks the absence of a variable or a constraint.
const NONE: u32 = u32::MAX;

/// With at most this many variables and constraints, no sum of gaps or weights overflows.
const MAX_SIZE: usize = 1 << 29;

/// Leaves room to add any sum of gaps to a start value.
const MAX_START: u64 = 1 << 60;

/// Integer variables, numbered from 0, and weighted lower bounds on their differences.
#[derive(Clone, Debug, Default)]
pub struct System {
    variables: usize,
    constraints: Vec<Constraint>,
}

#[derive(Clone, Copy, Debug)]
struct Constraint {
    from: u32,
    to: u32,
    gap: i32,
    weight: u32,
}

impl System {
    /// A system of `variables` variables and no constraints.
    pub fn new(variables: usize) -> Self {
        Self { variables, constraints: Vec::new() }
    }

    /// Like [`new`](Self::new), with memory reserved for `constraints` constraints.
    pub fn with_capacity(variables: usize, constraints: usize) -> Self {
        Self { variables, constraints: Vec::with_capacity(constraints.min(MAX_SIZE)) }
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The number of constraints. They are numbered from 0 in the order added.
    pub fn constraint_count(&self) -> usize {
        self.constraints.len()
    }

    /// Adds a variable and returns its number.
    pub fn add_variable(&mut self) -> u32 {
        let variable = self.variables as u32;
        self.variables = self.variables.saturating_add(1);
        variable
    }

    /// Requires `x[to] - x[from] >= gap`, and adds `weight * (x[to] - x[from])` to the cost.
    ///
    /// A negative gap bounds the opposite difference from above. Constraints may form cycles.
    pub fn require(&mut self, from: u32, to: u32, gap: i32, weight: u32) {
        self.constraints.push(Constraint { from, to, gap, weight });
    }

    /// Adds `weight * |x[b] - x[a] - offset|` and a constant to the cost.
    ///
    /// This takes two constraints and a new variable, which is returned.
    pub fn attract(&mut self, a: u32, b: u32, offset: i32, weight: u32) -> u32 {
        let above_both = self.add_variable();
        self.require(a, above_both, offset, weight);
        self.require(b, above_both, 0, weight);
        above_both
    }

    /// Finds values that meet every constraint, at the least cost that `steps` can reach.
    ///
    /// A step is about one look at a constraint. Besides the steps, this takes O(m log m) time
    /// for m constraints, or O(nm) at worst if they form cycles, and linear memory. When the steps
    /// run out the values are still feasible. Forests need no steps.
    ///
    /// # Errors
    ///
    /// [`SolveError::Infeasible`] if the constraints contradict each other,
    /// [`SolveError::UnknownVariable`] and [`SolveError::TooLarge`] for a malformed system.
    pub fn solve(&self, steps: u64) -> Result<Solution, SolveError> {
        self.solve_from(&[], steps)
    }

    /// Like [`solve`](Self::solve), but starts from the given values of the first variables.
    ///
    /// The other variables start as low as they can. Values that break a constraint are raised
    /// until none does. If none is raised, the result costs no more than the start.
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve), and [`SolveError::InvalidStart`].
    pub fn solve_from(&self, start: &[i64], steps: u64) -> Result<Solution, SolveError> {
        self.validate(start)?;
        let peeled = Peeled::new(self);
        let network = Network::new(&self.constraints, &peeled);
        let lowest = start.iter().copied().min().unwrap_or(0) - i64::from(i32::MAX);
        let start_of = |&variable: &u32| start.get(variable as usize).copied().unwrap_or(lowest);
        let mut values: Vec<i64> = peeled.core.iter().map(start_of).collect();

        let order = feasible::raise(&network, &mut values)?;
        if start.is_empty() && order.len() == network.len() {
            feasible::pack(&network, &order, &mut values);
        }
        let mut forest = tight::spanning_forest(&network, &mut values);
        let optimal = simplex::improve(&network, &mut forest, &mut values, steps);

        let flows = optimal.then(|| {
            let mut flows = peeled.flows(&self.constraints);
            forest.flows().for_each(|(constraint, flow)| flows[constraint as usize] = flow);
            flows
        });
        Ok(Solution { values: peeled.restore(self, &values, &forest), flows })
    }

    fn validate(&self, start: &[i64]) -> Result<(), SolveError> {
        if self.variables.max(self.constraints.len()) > MAX_SIZE {
            return Err(SolveError::TooLarge);
        }
        let out_of_range = start.iter().position(|value| value.unsigned_abs() > MAX_START);
        let surplus = (start.len() > self.variables).then_some(self.variables);
        if let Some(variable) = out_of_range.or(surplus) {
            return Err(SolveError::InvalidStart { variable });
        }
        for (constraint, c) in self.constraints.iter().enumerate() {
            if c.from.max(c.to) as usize >= self.variables {
                return Err(SolveError::UnknownVariable { constraint });
            }
            if c.from == c.to && c.gap > 0 {
                return Err(SolveError::Infeasible { cycle: vec![constraint] });
            }
        }
        Ok(())
    }
}

/// Values that meet every constraint of a [`System`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution {
    values: Vec<i64>,
    flows: Option<Vec<u64>>,
}

impl Solution {
    /// The value of each variable. The least in each connected part of the system is 0.
    pub fn values(&self) -> &[i64] {
        &self.values
    }

    /// Whether the cost is proven least; if not, the steps ran out.
    pub fn is_optimal(&self) -> bool {
        self.flows.is_some()
    }

    /// The proof of an optimal solution: a flow along each constraint.
    ///
    /// At each variable, flow out less flow in equals weight out less weight in, so every feasible
    /// solution costs at least the sum of flow times gap. Only constraints without slack carry
    /// flow, so this solution costs exactly that.
    pub fn flows(&self) -> Option<&[u64]> {
        self.flows.as_deref()
    }

    /// The [values](Self::values) and the [flows](Self::flows), without copying.
    pub fn into_parts(self) -> (Vec<i64>, Option<Vec<u64>>) {
        (self.values, self.flows)
    }
}

/// Why a [`System`] has no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError {
    /// The gaps along a cycle of constraints have a positive sum.
    Infeasible {
        /// The numbers of the constraints; each ends where the next begins.
        cycle: Vec<usize>,
    },
    /// A constraint names a variable that the system lacks.
    UnknownVariable {
        /// The number of the constraint.
        constraint: usize,
    },
    /// A start value is beyond ±2^60, or is for a variable that the system lacks.
    InvalidStart {
        /// The position of the value.
        variable: usize,
    },
    /// The system has more than 2^29 variables or constraints.
    TooLarge,
}

impl fmt::Display for SolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible { cycle } => write!(f, "constraints {cycle:?} contradict each other"),
            Self::UnknownVariable { constraint } => {
                write!(f, "constraint {constraint} names a variable that does not exist")
            }
            Self::InvalidStart { variable } => {
                write!(f, "start value {variable} is beyond ±2^60 or belongs to no variable")
            }
            Self::TooLarge => write!(f, "more than {MAX_SIZE} variables or constraints"),
        }
    }
}

impl std::error::Error for SolveError {}
