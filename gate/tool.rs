//! Running other programs, one or many at a time.

use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crate::Result;

/// How a program ended.
pub struct Finished {
    pub succeeded: bool,
    /// Its standard output, then its standard error.
    pub said: String,
}

/// Runs a program to its end. Only one that cannot start is an error.
pub fn attempt(command: &mut Command) -> Result<Finished> {
    let output = command.stdin(Stdio::null()).output().map_err(|why| {
        format!(
            "cannot run {:?}: {why}; `make gate` installs what is missing",
            command.get_program()
        )
    })?;
    let mut said =
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim_end().to_owned();
    if output.status.code().is_none() {
        said += &format!("\n{:?} ended with {}", command.get_program(), output.status);
    }
    Ok(Finished { succeeded: output.status.success(), said })
}

/// Runs a program and returns what it said. If it fails, the error is `complaint` and then what it said.
pub fn run(command: &mut Command, complaint: &str) -> Result<String> {
    let Finished { succeeded, said } = attempt(command)?;
    if succeeded { Ok(said) } else { Err(format!("{complaint}\n{said}")) }
}

/// Does `work` on every core and keeps the order. After a failure, no further item is begun.
pub fn in_parallel<'a, T: Sync, R: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let (queue, failed) = (Mutex::new(items.iter().enumerate()), AtomicBool::new(false));
    let next = || queue.lock().expect("no worker panics with the lock").next();
    let worker = || {
        let jobs = std::iter::from_fn(next).take_while(|_| !failed.load(Ordering::Relaxed));
        let results = jobs.map(|(index, item)| (index, work(item)));
        results
            .inspect(|(_, result)| _ = failed.fetch_or(result.is_err(), Ordering::Relaxed))
            .collect()
    };
    let mut results: Vec<_> = thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn::<_, Vec<_>>(worker)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a worker panicked")).collect()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
