//! Step budgets, and the progress that they report. A step is about one visit to a cell of a grid.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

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

    pub(super) fn meter(&self, steps: u64) -> Meter<'_> {
        Meter { watch: self, left: steps, unreported: 0 }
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

/// The budget of one attempt.
pub(super) struct Meter<'a> {
    watch: &'a Watch<'a>,
    left: u64,
    unreported: u64,
}

impl Meter<'_> {
    /// Counts steps, and says whether the work may go on.
    pub(super) fn spend(&mut self, steps: u64) -> bool {
        const STEPS_PER_REPORT: u64 = 1 << 21;
        self.left = self.left.saturating_sub(steps);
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

    pub(super) fn is_cancelled(&self) -> bool {
        self.watch.is_cancelled.load(Relaxed)
    }

    pub(super) fn left(&self) -> u64 {
        self.left
    }
}
