//! Ends the process if a design loops without ever letting time pass, which no simulated deadline can catch.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::listener::Listener;
use super::recorder::Recorder;
use crate::{Error, Time};

/// Many short waits, so that a process that was suspended is not taken for stuck.
const LOOKS: u32 = 20;

/// Runs `work`, during which `recorder` must hear from the design `top` within each span of `patience`.
pub(super) fn guard<T>(
    recorder: &Recorder,
    listener: &dyn Listener,
    top: &str,
    patience: Time,
    work: impl FnOnce() -> T,
) -> T {
    thread::scope(|scope| {
        let (_working, done) = mpsc::channel();
        scope.spawn(move || {
            if stands_still(recorder, &done, Duration::from_nanos(patience.as_ns())) {
                recorder.abandon();
                listener.give_up(&Error::Timeout(format!(
                    "{top} has not let time pass for {patience}; look for a loop that never ends \
                     (# delays are ignored, so they do not end one), or raise --patience"
                )));
            }
        });
        work()
    })
}

fn stands_still(recorder: &Recorder, done: &Receiver<()>, patience: Duration) -> bool {
    let (mut last, mut looks) = (recorder.pulse(), 0);
    while looks < LOOKS && done.recv_timeout(patience / LOOKS) == Err(RecvTimeoutError::Timeout) {
        let pulse = recorder.pulse();
        looks = if pulse.is_some() && pulse == last { looks + 1 } else { 0 };
        last = pulse;
    }
    looks == LOOKS
}
