//! Ends the process if a design loops without ever letting time pass, which no simulated deadline can catch.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use super::recorder::Recorder;
use super::{COULD_NOT_RUN, console};

/// One batch of a display controller takes about a millisecond.
const PATIENCE: Duration = Duration::from_secs(10);

/// Watches until it is dropped.
pub(super) struct Watchdog {
    _alive: Sender<()>,
}

impl Watchdog {
    pub(super) fn start(recorder: Recorder, top: String) -> Self {
        let (alive, dropped) = mpsc::channel();
        std::thread::spawn(move || {
            let mut last = recorder.pulse();
            // Many short waits, so that a process that was suspended is not taken for stuck.
            let mut still = Duration::ZERO;
            while dropped.recv_timeout(PATIENCE / 20) == Err(RecvTimeoutError::Timeout) {
                let pulse = recorder.pulse();
                still = if pulse.is_some() && pulse == last { still + PATIENCE / 20 } else { Duration::ZERO };
                last = pulse;
                if still >= PATIENCE {
                    recorder.abandon();
                    console::remark(&format!(
                        "error: {top} has not let time pass for {PATIENCE:?}; look for a loop that never ends \
                         (# delays are ignored, so they do not end one)"
                    ));
                    std::process::exit(COULD_NOT_RUN.into());
                }
            }
        });
        Self { _alive: alive }
    }
}
