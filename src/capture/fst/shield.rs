//! `fst-reader` panics on many damaged files. This turns those panics, and no others, into errors.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::capture::fault::{Outcome, damaged};

thread_local! {
    static SHIELDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`. A panic in it prints nothing and comes back as a fault.
pub(super) fn shielded<T>(read: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !SHIELDED.get() {
                usual(info);
            }
        }));
    });
    SHIELDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    match (outcome, SHIELDED.replace(false)) {
        (Ok(outcome), _) => outcome,
        (Err(_), true) => Err(damaged!("the FST data is damaged")),
        (Err(callers), false) => panic::resume_unwind(callers),
    }
}

/// Runs the caller's code from inside [`shielded`]. Its panics stay panics.
pub(super) fn unshielded<T>(run: impl FnOnce() -> T) -> T {
    SHIELDED.set(false);
    let result = run();
    SHIELDED.set(true);
    result
}
