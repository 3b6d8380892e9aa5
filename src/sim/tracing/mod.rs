//! Traces a run without touching it.
//!
//! The run uses the same model as it would with no trace, and only notes down what is done to that. When it is over,
//! a second, sealed model is put through the same, and dumps its signals. By then every command and finding is
//! known, so all goes into the file in one pass.

mod journal;

use std::io::{self, BufReader};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use crate::backend::model::{Dump, Model, Start, Startable, Traceable};
use crate::backend::surroundings::Surroundings;
use crate::device::{Device, Monitor};
use crate::trace::{TraceFile, TraceSpan};
use crate::{Error, Result, Time};
use journal::{CallJournal, Journalled};

const PIPE_BYTES: usize = 1 << 16;

/// A trace that is asked for.
#[derive(Clone, Debug)]
pub(crate) struct TraceRequest {
    pub(crate) file: PathBuf,
    pub(crate) span: TraceSpan,
    /// It covers no more than this before the end of the run, whenever that comes.
    pub(crate) last: Time,
}

impl TraceRequest {
    pub(crate) fn new(file: PathBuf, span: TraceSpan) -> Self {
        Self { file, span, last: Time::MAX }
    }
}

pub(super) struct Tracer {
    request: TraceRequest,
    file: TraceFile,
    design: Box<dyn Traceable>,
    start: Start,
    journal: Arc<Mutex<CallJournal>>,
}

impl Tracer {
    /// Builds the design for tracing, so that what can go wrong does so before the run. Returns the run's model too.
    pub(super) fn new(
        request: TraceRequest,
        design: &dyn Startable,
        top: &str,
        start: &Start,
    ) -> Result<(Self, Box<dyn Model>)> {
        let file = TraceFile::create(&request.file, request.span)?;
        let (traceable, journal) = (design.traceable(top)?, Arc::default());
        let (model, until) = (design.new_model(start)?, request.span.to);
        let model = Journalled { model, journal: Arc::clone(&journal), until, words: 0 };
        let start = Start { surroundings: Surroundings::sealed(), ..start.clone() };
        Ok((Self { request, file, design: traceable, start, journal }, Box::new(model)))
    }

    pub(super) fn add_device<V: Device + ?Sized>(&mut self, name: &str, monitor: &mut Monitor<V>) {
        self.file.add_device(name);
        monitor.keep_whole_log();
    }

    pub(super) fn take_log<V: Device + ?Sized>(&mut self, device: usize, monitor: &mut Monitor<V>) {
        self.file.add_log(device, &monitor.take_whole_log());
    }

    /// Writes the trace of a run that ended at `end`. Returns a warning if it is not true to that run.
    pub(super) fn write<V: Device + ?Sized>(
        mut self,
        monitors: &mut [Monitor<V>],
        end: Time,
    ) -> Result<Option<String>> {
        let journal =
            std::mem::take(&mut *self.journal.lock().unwrap_or_else(PoisonError::into_inner));
        let Some(reached) = journal.reached else { return Ok(None) };
        for (device, monitor) in monitors.iter_mut().enumerate() {
            self.take_log(device, monitor);
            self.file.add_findings(device, monitor.report().findings);
        }
        let TraceRequest { file: path, span, last } = self.request;
        span.check(end)?;
        let span = TraceSpan { from: span.from.max(end - last), to: span.to.min(end) };
        let (calls, has_failed) = (journal.read()?, AtomicBool::new(false));
        let (reader, pipe) = io::pipe().map_err(Error::io("write", &path))?;
        let mut model = self.design.new_model(&self.start, Dump { pipe, span, reached })?;

        let (written, replayed) = thread::scope(|scope| {
            let writer = scope.spawn(|| {
                let mut dump = BufReader::with_capacity(PIPE_BYTES, reader);
                let written =
                    self.file.write(span, |timeline| self.design.read(&mut dump, timeline));
                has_failed.store(written.is_err(), Ordering::Relaxed);
                // The model must never wait for a reader that has gone.
                let _ = io::copy(&mut dump, &mut io::sink());
                written
            });
            let is_wanted = || !has_failed.load(Ordering::Relaxed);
            let replayed = journal::replay(calls.take_while(|_| is_wanted()), &mut *model);
            if is_wanted() {
                model.finish();
            }
            drop(model);
            (writer.join().expect("writing a trace does not panic"), replayed)
        });
        let (pending, same_until) = (written?, replayed.map_err(Error::io("write", &path))?);
        pending.commit()?;
        Ok(same_until.filter(|&at| at <= span.to).map(|at| {
            format!(
                "{} is true to this run only up to {at}: played again for the trace, the design moved its pins \
                 otherwise. Look for a race between blocks, or for input from a file or a program that has changed",
                path.display()
            )
        }))
    }
}
