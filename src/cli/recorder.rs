//! What is written while a run goes on: the waveform, the animation, the log and the progress bar.

use std::fs::File;
use std::io::BufWriter;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::verdict::Request;
use super::{console, interrupt};
use crate::capture::VcdWriter;
use crate::device::Device;
use crate::frame::Animation;
use crate::output::Pending;
use crate::pins::{Change, Pin};
use crate::rules::LogEntry;
use crate::sim::{Bench, Design};
use crate::{Error, Frame, Frequency, Result, Time};

const FRAME_INTERVAL: Time = Time::ms(40);
/// A run shorter than this shows no progress bar.
const QUIET_START: Duration = Duration::from_millis(500);
const BAR_STEPS: f32 = 1000.0;

/// Dropping it, or its files, leaves nothing half written.
#[derive(Clone, Default)]
pub(super) struct Recorder(Arc<Mutex<Parts>>);

#[derive(Default)]
struct Parts {
    waveform: Option<(VcdWriter<BufWriter<File>>, Pending)>,
    animation: Option<Animation>,
    bar: Option<ProgressBar>,
    name: &'static str,
    began: Option<Instant>,
    end: Option<Time>,
    grid: Time,
    log_aside: bool,
    batches: u64,
}

impl Recorder {
    fn parts(&self) -> MutexGuard<'_, Parts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Opens the files. Every change will lie on a multiple of `grid`.
    pub(super) fn start(
        &self,
        request: &Request,
        pins: &[(Pin, u32)],
        grid: Time,
        sample_rate: Option<Frequency>,
    ) -> Result<()> {
        let mut parts = self.parts();
        (parts.name, parts.began, parts.log_aside) =
            (request.name, Some(Instant::now()), request.flags.json);
        if request.flags.vcd.is_some() || request.flags.animate.is_some() {
            interrupt::remove_unfinished_files_first();
        }
        if let Some(path) = &request.flags.vcd {
            let (pending, file) = Pending::create(path)?;
            let writer = VcdWriter::new(file, pins).map_err(Error::io("write", path))?;
            (parts.waveform, parts.grid) =
                (Some((writer.with_unit(grid).sampled_at(sample_rate), pending)), grid);
        }
        if let Some(length) = request.flags.animate {
            let count = frame_count(length);
            parts.animation =
                Some(Animation::create(&request.picture, count as u32, length / count)?);
        }
        Ok(())
    }

    /// Records all that `bench` does.
    pub(super) fn follow<D: Design, V: Device + ?Sized>(
        &self,
        request: &Request,
        bench: &mut Bench<D, V>,
    ) -> Result<()> {
        let half_period_is_whole_ns = 500_000_000_u64.is_multiple_of(bench.clock().as_hz());
        self.start(
            request,
            bench.connected_pins(),
            if half_period_is_whole_ns { Time::ns(1) } else { Time::ps(1) },
            None,
        )?;
        let recorder = self.clone();
        bench.observe(Box::new(move |changes, log, now| recorder.record(changes, &log, now, 0.0)))
    }

    /// Tells the progress bar when the run will be over.
    pub(super) fn expect_end(&self, end: Time) {
        self.parts().end = Some(end);
    }

    /// `share` is how much of the run is done; 0 if that is not known.
    pub(super) fn record(
        &self,
        changes: &[Change],
        log: &[LogEntry],
        now: Time,
        share: f32,
    ) -> Result<()> {
        let mut parts = self.parts();
        if let Some((writer, pending)) = &mut parts.waveform {
            writer.write(changes).map_err(Error::io("write", pending.path()))?;
        }
        parts.batches += 1;
        if parts.batches.is_multiple_of(32) {
            parts.show_progress(now, share);
        }
        if log.is_empty() {
            return Ok(());
        }
        let lines = log.iter().map(LogEntry::to_string).collect::<Vec<_>>().join("\n");
        let print = || {
            if !parts.log_aside {
                return console::print(&format!("{lines}\n"));
            }
            console::remark(&lines);
            Ok(())
        };
        parts.bar.as_ref().map_or_else(print, |bar| bar.suspend(print))
    }

    pub(super) fn add_frame(&self, frame: &Frame) -> Result<()> {
        self.parts().animation.as_mut().map_or(Ok(()), |animation| animation.push(frame))
    }

    /// Completes the files.
    pub(super) fn finish(&self, end: Time) -> Result<()> {
        let Parts { waveform, animation, grid, .. } = std::mem::take(&mut *self.parts());
        if let Some((writer, pending)) = waveform {
            let end_on_grid = grid * end.as_ps().div_ceil(grid.as_ps());
            writer.finish(end_on_grid).map_err(Error::io("write", pending.path()))?;
            pending.commit()?;
        }
        animation.map_or(Ok(()), Animation::finish)
    }

    /// A number that changes as long as the run moves; `None` while it waits for its reader.
    pub(super) fn pulse(&self) -> Option<u64> {
        self.0.try_lock().ok().map(|parts| parts.batches)
    }

    /// Removes the unfinished files.
    pub(super) fn abandon(&self) {
        *self.parts() = Parts::default();
    }
}

impl Parts {
    fn show_progress(&mut self, now: Time, share: f32) {
        if self.began.is_none_or(|began| began.elapsed() < QUIET_START) {
            return;
        }
        let share = self.end.map_or(share, |end| (now.as_secs_f64() / end.as_secs_f64()) as f32);
        // It draws only on a terminal.
        let bar = self.bar.get_or_insert_with(|| {
            let layout = if share > 0.0 {
                "{prefix} {wide_bar} {msg}, {eta} left"
            } else {
                "{prefix} {spinner} {msg}"
            };
            let style = ProgressStyle::with_template(layout)
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(BAR_STEPS as u64)
                .with_style(style)
                .with_prefix(self.name)
                .with_finish(ProgressFinish::AndClear)
        });
        bar.set_message(format!("{:.0} ms", now.as_secs_f64() * 1e3));
        bar.set_position((share * BAR_STEPS) as u64);
    }
}

fn frame_count(length: Time) -> u64 {
    length.as_ps().div_ceil(FRAME_INTERVAL.as_ps()).max(2)
}

/// When each frame of the animation is taken, counted from its start. Empty if there is none.
pub(super) fn frame_times(request: &Request) -> Vec<Time> {
    let times = |length: Time| {
        (1..=frame_count(length)).map(move |index| length * index / frame_count(length))
    };
    request.flags.animate.into_iter().flat_map(times).collect()
}
