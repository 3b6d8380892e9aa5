//! What is written while a run goes on: the waveform and the animation.

use std::fs::File;
use std::io::BufWriter;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::interrupt;
use super::listener::Listener;
use super::request::Request;
use crate::capture::VcdWriter;
use crate::frame::Animation;
use crate::output::Pending;
use crate::pins::{Change, Pin};
use crate::rules::LogEntry;
use crate::{Error, Frame, Frequency, Result, Time};

const FRAME_INTERVAL: Time = Time::ms(40);

/// Writes a run's files, and keeps its listener informed. Dropping it leaves nothing half written.
#[derive(Clone)]
pub(super) struct Recorder {
    parts: Arc<Mutex<Parts>>,
    listener: Arc<dyn Listener>,
}

#[derive(Default)]
struct Parts {
    waveform: Option<(VcdWriter<BufWriter<File>>, Pending)>,
    animation: Option<Animation>,
    name: &'static str,
    end: Option<Time>,
    grid: Time,
    batches: u64,
}

impl Recorder {
    pub(super) fn new(listener: Arc<dyn Listener>) -> Self {
        Self { parts: Arc::default(), listener }
    }

    fn parts(&self) -> MutexGuard<'_, Parts> {
        self.parts.lock().unwrap_or_else(PoisonError::into_inner)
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
        parts.name = request.name;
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

    /// Opens the files for a simulation, and returns what its bench must tell of each batch.
    pub(super) fn observer(
        &self,
        request: &Request,
        pins: &[(Pin, u32)],
        grid: Time,
    ) -> Result<Observer> {
        self.start(request, pins, grid, None)?;
        let recorder = self.clone();
        Ok(Box::new(move |changes, log, now| recorder.record(changes, &log, now, 0.0)))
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
            let share =
                parts.end.map_or(share, |end| (now.as_secs_f64() / end.as_secs_f64()) as f32);
            self.listener.progress(parts.name, now, share);
        }
        if log.is_empty() { Ok(()) } else { self.listener.log(log) }
    }

    pub(super) fn add_frame(&self, frame: &Frame) -> Result<()> {
        self.parts().animation.as_mut().map_or(Ok(()), |animation| animation.push(frame))
    }

    /// Completes the files.
    pub(super) fn finish(&self, end: Time) -> Result<()> {
        let Parts { waveform, animation, grid, .. } = std::mem::take(&mut *self.parts());
        self.listener.finished();
        if let Some((writer, pending)) = waveform {
            let end_on_grid = grid * end.as_ps().div_ceil(grid.as_ps());
            writer.finish(end_on_grid).map_err(Error::io("write", pending.path()))?;
            pending.commit()?;
        }
        animation.map_or(Ok(()), Animation::finish)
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

type Observer = Box<dyn FnMut(&[Change], Vec<LogEntry>, Time) -> Result<()> + Send>;
