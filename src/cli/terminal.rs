//! Shows a run's notes, log and progress on the terminal.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::console;
use crate::run::Listener;
use crate::{Result, Time};

/// A run shorter than this shows no progress bar.
const QUIET_START: Duration = Duration::from_millis(500);
const BAR_STEPS: f32 = 1000.0;

pub(super) struct Terminal {
    /// Standard output is kept for the JSON report.
    as_json: bool,
    began: OnceLock<Instant>,
    bar: OnceLock<ProgressBar>,
}

impl Terminal {
    pub(super) fn new(as_json: bool) -> Arc<Self> {
        Arc::new(Self { as_json, began: OnceLock::new(), bar: OnceLock::new() })
    }

    /// Takes the progress bar off the screen while `print` runs.
    fn without_bar<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.bar.get() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Listener for Terminal {
    /// The JSON report goes to a program, and a person sees only standard error.
    fn note(&self, text: &str) {
        if self.as_json {
            self.without_bar(|| console::remark(&format!("note: {text}")));
        }
    }

    fn printed(&self, text: &str) {
        self.without_bar(|| console::pass_on(text));
    }

    fn log(&self, lines: &str) -> Result<()> {
        self.without_bar(|| {
            if !self.as_json {
                return console::print(lines);
            }
            console::pass_on(lines);
            Ok(())
        })
    }

    fn progress(&self, name: &str, now: Time, share: f32) {
        if self.began.get_or_init(Instant::now).elapsed() < QUIET_START {
            return;
        }
        let bar = self.bar.get_or_init(|| progress_bar(name, share > 0.0));
        bar.set_message(format!("{:.0} ms", now.as_secs_f64() * 1e3));
        bar.set_position((share * BAR_STEPS) as u64);
    }

    fn finished(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}

/// It draws only on a terminal.
fn progress_bar(name: &str, end_is_known: bool) -> ProgressBar {
    let layout = if end_is_known {
        "{prefix} {wide_bar} {msg}, {eta} left"
    } else {
        "{prefix} {spinner} {msg}"
    };
    let style =
        ProgressStyle::with_template(layout).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(BAR_STEPS as u64)
        .with_style(style)
        .with_prefix(name.to_owned())
        .with_finish(ProgressFinish::AndClear)
}
