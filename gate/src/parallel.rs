//! Runs jobs on every core.

use rayon::prelude::*;

/// The results are in the items' order. After a failure no further item is begun.
pub fn in_parallel<'a, T: Sync, R: Send, E: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<R, E> + Sync + Send,
) -> Result<Vec<R>, E> {
    // One at a time, as a job is a whole run of a tool.
    items.par_iter().with_max_len(1).map(work).collect()
}
