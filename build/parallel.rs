//! Runs jobs on every core. With rayon the script would wait for that crate, and ignore `cargo -j`.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, thread};

/// Does `work` for each item, and returns the results in the items' order.
///
/// After a failure no further item is begun. `NUM_JOBS`, which Cargo sets for a build script,
/// limits how many run at once.
pub fn in_parallel<'a, T: Sync, R: Send, E: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    let queue = Mutex::new(items.iter().enumerate());
    let has_failed = AtomicBool::new(false);
    let worker = || {
        let mut results = Vec::new();
        while !has_failed.load(Ordering::Relaxed) {
            let next = queue.lock().expect("no worker panics with the lock").next();
            let Some((index, item)) = next else { break };
            let result = work(item);
            has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
            results.push((index, result));
        }
        results
    };
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..worker_count()).map(|_| scope.spawn(worker)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a worker panicked")).collect()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn worker_count() -> usize {
    match env::var("NUM_JOBS").ok().and_then(|jobs| jobs.parse().ok()) {
        Some(jobs @ 1..) => jobs,
        _ => thread::available_parallelism().map_or(1, usize::from),
    }
}
