//! Step budgets, and the progress that they report. A step is about one visit to a cell of a grid.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use dag_core::internal::parallel;

use super::options::OrderError;

/// What all attempts of one search share.
pub(super) struct Watch<'a> {
    progress: Option<&'a (dyn Fn(f32) -> ControlFlow<()> + Sync)>,
    total: u64,
    spent: AtomicU64,
    is_cancelled: AtomicBool,
}

impl<'a> Watch<'a> {
    pub(super) fn new(
        progress: Option<&'a (dyn Fn(f32) -> ControlFlow<()> + Sync)>,
        total: u64,
    ) -> Self {
        Self { progress, total, spent: AtomicU64::new(0), is_cancelled: AtomicBool::new(false) }
    }

    pub(super) fn meter(&self, steps: u64, thrift: Thrift) -> Meter<'_> {
        Meter { watch: self, left: steps, spent: 0, unreported: 0, thrift }
    }

    /// Tells the callback of more steps done, and fails once it has cancelled.
    pub(super) fn report(&self, steps: u64) -> Result<(), OrderError> {
        let spent = self.spent.fetch_add(steps, Relaxed) + steps;
        let share = (spent as f32 / self.total.max(1) as f32).min(1.0);
        if self.is_cancelled.load(Relaxed)
            || self.progress.is_some_and(|hear| hear(share).is_break())
        {
            self.is_cancelled.store(true, Relaxed);
            return Err(OrderError::Cancelled);
        }
        Ok(())
    }
}

/// When a search stops before its budget does. The default never stops it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Thrift {
    /// The share of the crossings that must go for each share by which the time grows.
    pub(super) least_gain: f64,
    /// What the rest of the layout takes, in steps.
    pub(super) overhead: u64,
}

/// The crossings at some point of a search, and the steps spent until then.
#[derive(Clone, Copy)]
pub(super) struct Milestone {
    cost: u64,
    spent: u64,
}

/// The budget of one attempt.
pub(super) struct Meter<'a> {
    watch: &'a Watch<'a>,
    left: u64,
    spent: u64,
    unreported: u64,
    thrift: Thrift,
}

impl<'a> Meter<'a> {
    /// Counts steps, and says whether the work may go on.
    pub(super) fn spend(&mut self, steps: u64) -> bool {
        const STEPS_PER_REPORT: u64 = 1 << 21;
        self.left = self.left.saturating_sub(steps);
        self.spent += steps;
        self.unreported += steps;
        if self.unreported >= STEPS_PER_REPORT
            && self.watch.report(std::mem::take(&mut self.unreported)).is_err()
        {
            self.left = 0;
        }
        self.left > 0
    }

    /// Does some work on a share of the budget.
    pub(super) fn within<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left.saturating_sub(steps);
        self.left -= kept;
        let result = work(self);
        self.left += if self.is_cancelled() { 0 } else { kept };
        result
    }

    /// Runs `count` tasks, each on an even share of the budget, and in parallel if they are `large`.
    pub(super) fn map<T: Send>(
        &mut self,
        large: bool,
        count: usize,
        task: impl Fn(usize, &mut Meter<'a>) -> T + Sync,
    ) -> Vec<T> {
        let share = Self { left: self.left / count as u64, unreported: 0, ..*self };
        let results = parallel::map_if(large, count, |index| {
            let mut meter = Self { ..share };
            (task(index, &mut meter), meter)
        });
        let settle = |(result, meter): (T, Self)| {
            let reported = meter.spent - share.spent - meter.unreported;
            (self.left, self.spent) = (self.left.saturating_sub(reported), self.spent + reported);
            self.spend(meter.unreported);
            result
        };
        let results = results.into_iter().map(settle).collect();
        self.left *= u64::from(!self.is_cancelled());
        results
    }

    pub(super) fn milestone(&self, cost: u64) -> Milestone {
        Milestone { cost, spent: self.spent }
    }

    /// Whether the steps since a milestone have gained too little for more of the same to be worth it.
    pub(super) fn has_dried_up(&self, since: Milestone, cost: u64) -> bool {
        let growth = (self.spent - since.spent) as f64 / self.elapsed().max(1) as f64;
        (since.cost.saturating_sub(cost) as f64) < self.thrift.least_gain * growth * cost as f64
    }

    /// The steps that the whole layout would take if the search stopped now.
    pub(super) fn elapsed(&self) -> u64 {
        self.thrift.overhead + self.spent
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.watch.is_cancelled.load(Relaxed)
    }

    pub(super) fn left(&self) -> u64 {
        self.left
    }
}
