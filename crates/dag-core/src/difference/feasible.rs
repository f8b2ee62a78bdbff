//! First values that meet all constraints.

use std::collections::VecDeque;

use super::network::{Network, Way};
use super::{NONE, SolveError};
use crate::internal::MergeSort;

/// Raises values as little as possible until they are feasible.
///
/// Returns the variables that no cycle leads to, in topological order.
pub(super) fn raise(network: &Network, values: &mut [i64]) -> Result<Vec<u32>, SolveError> {
    let variables = 0..network.len() as u32;
    let mut waiting: Vec<u32> =
        variables.clone().map(|v| network.links(v, Way::Lower).len() as u32).collect();
    let mut order = Vec::with_capacity(network.len());
    order.extend(variables.clone().filter(|&v| waiting[v as usize] == 0));
    let mut done = 0;
    while let Some(&variable) = order.get(done) {
        done += 1;
        for link in network.links(variable, Way::Higher) {
            let other = link.other as usize;
            values[other] = values[other].max(values[variable as usize] + i64::from(link.gap));
            waiting[other] -= 1;
            if waiting[other] == 0 {
                order.push(link.other);
            }
        }
    }
    if order.len() < network.len() {
        let mut rest: Vec<u32> = variables.filter(|&v| waiting[v as usize] > 0).collect();
        rest.merge_sort_by_key(|&v| values[v as usize]);
        raise_around_cycles(network, values, rest.into())?;
    }
    Ok(order)
}

/// Improves the lowest feasible values of an acyclic network, whose topological order is given.
///
/// Dependency graphs are far shorter when packed against one end than against the other, so both
/// are tried.
pub(super) fn pack(network: &Network, order: &[u32], values: &mut Vec<i64>) {
    let mut highest = vec![values.iter().copied().max().unwrap_or(0); values.len()];
    for &variable in order.iter().rev() {
        let links = network.links(variable, Way::Higher).iter();
        let limits = links.map(|link| highest[link.other as usize] - i64::from(link.gap));
        highest[variable as usize] = limits.fold(highest[variable as usize], i64::min);
    }
    settle(network, order.iter().rev(), Way::Higher, values);
    settle(network, order.iter(), Way::Lower, &mut highest);
    let gain = |values: &[i64]| -> i128 {
        values.iter().zip(&network.pull).map(|(&x, &pull)| i128::from(x) * i128::from(pull)).sum()
    };
    if gain(&highest) > gain(values) {
        *values = highest;
    }
}

/// Moves each variable that loses nothing by it as far as it can go, so that loose chains follow
/// what they lead to.
fn settle<'a>(
    network: &Network,
    order: impl Iterator<Item = &'a u32>,
    way: Way,
    values: &mut [i64],
) {
    for &variable in order.filter(|&&v| way.signed(network.pull[v as usize]) >= 0) {
        let value = values[variable as usize];
        let slacks = network.links(variable, way).iter().map(|link| link.slack(way, value, values));
        values[variable as usize] += way.signed(slacks.min().unwrap_or(0));
    }
}

/// Bellman-Ford with Tarjan's subtree disassembly, which sees a contradiction as soon as it closes
/// and never spreads a value that is already out of date.
fn raise_around_cycles(
    network: &Network,
    values: &mut [i64],
    mut queue: VecDeque<u32>,
) -> Result<(), SolveError> {
    let mut causes = Causes::new(network.len());
    let mut queued = vec![true; network.len()];
    while let Some(variable) = queue.pop_front() {
        queued[variable as usize] = false;
        if causes.is_stale(variable) {
            continue;
        }
        for link in network.links(variable, Way::Higher) {
            let slack = link.slack(Way::Higher, values[variable as usize], values);
            if slack < 0 {
                values[link.other as usize] -= slack;
                causes.record(variable, link.constraint, link.other)?;
                if !std::mem::replace(&mut queued[link.other as usize], true) {
                    queue.push_back(link.other);
                }
            }
        }
    }
    Ok(())
}

/// The forest of which variable last raised which, threaded in preorder through a ring.
struct Causes(Vec<Cause>);

#[derive(Clone, Copy)]
struct Cause {
    parent: u32,
    constraint: u32,
    /// `NONE` while the variable waits to be raised again.
    depth: u32,
    previous: u32,
    next: u32,
}

impl Causes {
    fn new(len: usize) -> Self {
        let alone = |v| Cause { parent: NONE, constraint: NONE, depth: 0, previous: v, next: v };
        Self((0..len as u32).map(alone).collect())
    }

    fn is_stale(&self, variable: u32) -> bool {
        self.0[variable as usize].depth == NONE
    }

    /// Hangs `raised` below `parent`. What hung below it before becomes stale.
    fn record(&mut self, parent: u32, constraint: u32, raised: u32) -> Result<(), SolveError> {
        if !self.is_stale(raised) {
            let Cause { depth, previous, mut next, .. } = self.0[raised as usize];
            while self.0[next as usize].depth > depth {
                if next == parent {
                    return Err(self.cycle(parent, constraint, raised));
                }
                self.0[next as usize].depth = NONE;
                next = self.0[next as usize].next;
            }
            self.0[previous as usize].next = next;
            self.0[next as usize].previous = previous;
        }
        let Cause { depth, next, .. } = self.0[parent as usize];
        self.0[raised as usize] =
            Cause { parent, constraint, depth: depth + 1, previous: parent, next };
        self.0[parent as usize].next = raised;
        self.0[next as usize].previous = raised;
        Ok(())
    }

    fn cycle(&self, mut last: u32, closing: u32, first: u32) -> SolveError {
        let mut cycle = vec![closing as usize];
        while last != first {
            cycle.push(self.0[last as usize].constraint as usize);
            last = self.0[last as usize].parent;
        }
        cycle.reverse();
        SolveError::Infeasible { cycle }
    }
}
