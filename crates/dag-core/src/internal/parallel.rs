//! Parallel loops that run in sequence without the `rayon` feature. Results come in input order.
//!
//! All go through one function that takes trait objects, so that rayon's machinery is compiled once.

use std::ops::Range;
use std::sync::Mutex;

/// Whether a linear pass over so many items takes longer than another thread does to wake.
pub fn is_large(items: usize) -> bool {
    items > 10_000
}

/// `task(0)`, `task(1)` and so on below `count`.
pub fn map<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    map_if(true, count, task)
}

/// As [`map`], on several threads only if the tasks are `large` enough to repay the handover.
pub fn map_if<T: Send>(large: bool, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    run(large, 0..count, &|index| {
        let result = Some(task(index));
        if let Ok(mut slot) = results[index].lock() {
            *slot = result;
        }
    });
    results.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect()
}

/// Runs `task` on each value and its index.
pub fn for_each<T: Send>(values: impl IntoIterator<Item = T>, task: impl Fn(usize, T) + Sync) {
    let values: Vec<_> = values.into_iter().map(|value| Mutex::new(Some(value))).collect();
    run(true, 0..values.len(), &|index| {
        if let Some(value) = values[index].lock().ok().and_then(|mut slot| slot.take()) {
            task(index, value);
        }
    });
}

/// Runs two tasks.
pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    join_if(true, a, b)
}

/// Runs two tasks, on two threads only if they are `large` enough to repay the handover.
pub fn join_if<A: Send, B: Send>(
    large: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut tasks, mut results) = ((Some(a), Some(b)), (None, None));
    fork(large, &mut || results.0 = tasks.0.take().map(|a| a()), &mut || {
        results.1 = tasks.1.take().map(|b| b());
    });
    results.0.zip(results.1).expect("a fork runs both its tasks")
}

fn run(large: bool, indices: Range<usize>, task: &(dyn Fn(usize) + Sync)) {
    if !large || indices.len() < 2 {
        return indices.for_each(task);
    }
    let middle = indices.start.midpoint(indices.end);
    fork(true, &mut || run(true, indices.start..middle, task), &mut || {
        run(true, middle..indices.end, task);
    });
}

#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
fn fork(large: bool, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "rayon")]
    if large {
        rayon::join(a, b);
        return;
    }
    a();
    b();
}
