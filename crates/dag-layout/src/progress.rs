//! Telling the caller how far a layout has come.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Error;

/// A step of the pipeline. They compare in running order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Phase {
    /// Checking the input.
    Check,
    /// Breaking cycles.
    Cycles,
    /// Assigning layers.
    Layers,
    /// Ordering the layers.
    Order,
    /// Finding coordinates and routes.
    Geometry,
    /// Putting the components together.
    Packing,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Check => "check",
            Self::Cycles => "cycles",
            Self::Layers => "layers",
            Self::Order => "order",
            Self::Geometry => "geometry",
            Self::Packing => "packing",
        })
    }
}

/// What [`layout_with_progress`](crate::layout_with_progress) reports.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The phase that is running.
    pub phase: Phase,
    /// A rough share of that phase that is done, from 0 to 1.
    pub done: f64,
}

/// Passes reports on, and remembers a cancellation so that every thread sees it.
pub(crate) struct Reporter<'a> {
    callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync),
    cancelled: AtomicBool,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback, cancelled: AtomicBool::new(false) }
    }

    pub(crate) fn begin(&self, phase: Phase) -> Result<(), Error> {
        self.report(phase, 0.0)
    }

    pub(crate) fn report(&self, phase: Phase, done: f64) -> Result<(), Error> {
        self.check()?;
        if (self.callback)(Progress { phase, done: done.clamp(0.0, 1.0) }).is_break() {
            self.cancelled.store(true, Ordering::Relaxed);
        }
        self.check()
    }

    /// A callback for work within a phase that has phases of its own. It tells of no progress.
    pub(crate) fn only_cancels(&self, phase: Phase) -> impl Fn(Progress) -> ControlFlow<()> + Sync {
        move |_| self.begin(phase).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
