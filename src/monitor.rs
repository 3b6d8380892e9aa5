//! Runs a device on a stream of pin changes, and does what is the same for every chip.

use std::sync::Arc;

use crate::device::{Decoding, Device, Report, Setup, Spec, State};
use crate::diagnosis::{Diagnosis, PictureCause, explain_picture};
use crate::pins::{Change, Pin, Time};
use crate::rules::{Checker, Finding, Log, LogEntry, Severity, Shared};
use crate::{Error, Frame, Result};

/// A device that is being fed pin changes. It can be asked for its picture and its report at any time.
///
/// ```
/// use pinframe::Time;
/// use pinframe::device::{Max7219, Monitor, Setup};
/// use pinframe::pins::{Change, Levels};
///
/// let mut monitor = Monitor::new(Max7219::new(), &Setup::capture())?;
/// // The word 0F01 lights every segment: 16 clocks, and then the select rises.
/// let bits = (0..16).rev().flat_map(|place| [0, 1].map(|sck| [0, sck, 0x0F01 >> place & 1]));
/// for (values, microseconds) in bits.chain([[1, 0, 0]]).zip(0..) {
///     let mut levels = Levels::UNKNOWN;
///     for (pin, value) in ["cs", "sck", "mosi"].into_iter().zip(values) {
///         levels.set_value(monitor.spec().pin(pin)?, value);
///     }
///     monitor.feed(&[Change { at: Time::us(microseconds), levels }])?;
/// }
/// assert!(monitor.device().text().starts_with("8.8.") && monitor.report().passed());
/// # Ok::<(), pinframe::Error>(())
/// ```
pub struct Monitor<V: Device + ?Sized = dyn Device> {
    decoding: Decoding<V>,
    /// A host has none.
    diagnosis: Option<Diagnosis>,
    setup: Setup,
    caveats: Vec<(Shared, String)>,
    finished: bool,
    split_log: Option<SplitLog>,
}

/// The lines that wait for each of two readers.
#[derive(Default)]
struct SplitLog {
    asked_for: Vec<LogEntry>,
    whole: Vec<LogEntry>,
}

impl<V: Device> Monitor<V> {
    /// Starts `device` at time zero.
    ///
    /// # Errors
    /// If `setup` leaves out a pin that the device needs, or gives one a width that it cannot have.
    pub fn new(device: V, setup: &Setup) -> Result<Self> {
        Self::from_box(Box::new(device), setup)
    }
}

impl<V: Device + ?Sized> Monitor<V> {
    /// Starts a device that was chosen at run time, with [`by_name`](crate::device::by_name).
    ///
    /// # Errors
    /// If `setup` leaves out a pin that the device needs, or gives one a width that it cannot have.
    pub fn from_box(device: Box<V>, setup: &Setup) -> Result<Self> {
        let is_diagnosed = !setup.undiagnosed && !device.spec().is_host();
        let decoding = Decoding::new(device, setup)?;
        Ok(Self {
            diagnosis: is_diagnosed.then(|| Diagnosis::new(decoding.fork(), setup)),
            decoding,
            setup: setup.clone(),
            caveats: Vec::new(),
            finished: false,
            split_log: None,
        })
    }

    /// Decodes `changes`, which must be in order of time and not before [`Self::now`].
    ///
    /// # Errors
    /// If they are not. None of them is then decoded.
    pub fn feed(&mut self, changes: &[Change]) -> Result<()> {
        let Some(first) = changes.first() else { return Ok(()) };
        // Counting needs no branch, which makes it quicker than a search.
        let steps_back = changes.windows(2).filter(|pair| pair[0].at > pair[1].at).count();
        if first.at < self.decoding.now || steps_back > 0 {
            return Err(Error::Input(format!(
                "pin changes after {} are not in order of time",
                self.decoding.now
            )));
        }
        match &mut self.diagnosis {
            Some(diagnosis) => diagnosis.feed(&mut self.decoding, changes),
            None => self.decoding.feed(changes),
        }
        Ok(())
    }

    /// Lets time pass up to `now` with no pin moving.
    pub fn advance(&mut self, now: Time) {
        self.decoding.advance(now);
    }

    /// Says that the input has ended. The log gets whatever the decoder was still holding back.
    pub fn finish(&mut self) {
        if !std::mem::replace(&mut self.finished, true) {
            let Decoding { device, checker, now, .. } = &mut self.decoding;
            checker.log_only(|checker| device.conclude(*now, checker));
        }
    }

    /// A copy with no log, which can be finished and asked for its report while this one goes on.
    pub fn fork(&self) -> Monitor {
        Monitor {
            decoding: self.decoding.fork(),
            diagnosis: self.diagnosis.clone(),
            setup: self.setup.clone(),
            caveats: self.caveats.clone(),
            finished: self.finished,
            split_log: None,
        }
    }

    /// Puts something about the input into the report: a note under the rule `assumed`, or anything
    /// worse as an error under `unverified`.
    pub fn add_caveat(&mut self, severity: Severity, text: String) {
        let rule = if severity == Severity::Note { Shared::Assumed } else { Shared::Unverified };
        self.remark((rule, text));
    }

    /// Fails the run under `two-drivers`: `text` names a signal of the design, and what drives it.
    pub fn add_two_drivers(&mut self, text: String) {
        self.remark((Shared::TwoDrivers, text));
    }

    fn remark(&mut self, caveat: (Shared, String)) {
        if !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }

    /// How far the input has got.
    pub fn now(&self) -> Time {
        self.decoding.now
    }

    /// The device's name, pins and rules.
    pub fn spec(&self) -> &'static Spec {
        self.device().spec()
    }

    /// The device.
    pub fn device(&self) -> &V {
        &self.decoding.device
    }

    /// The device, to press its keys.
    pub fn device_mut(&mut self) -> &mut V {
        &mut self.decoding.device
    }

    /// The exact picture, as fixtures hold it.
    pub fn frame(&self) -> Frame {
        self.decoding.device.raw_frame(self.decoding.now)
    }

    /// Why the picture is not `expected`, if one simple change explains it.
    pub fn picture_cause(&self, expected: &Frame) -> Option<PictureCause> {
        explain_picture(self.device(), self.now(), expected)
    }

    /// The picture for people: enlarged, and drawn like the real part.
    pub fn panel(&self) -> Frame {
        self.decoding.device.panel_frame(self.decoding.now)
    }

    /// The report's `state`.
    pub fn state(&self) -> State {
        self.decoding.device.state(self.decoding.now)
    }

    /// The log lines since the last call.
    pub fn take_log(&mut self) -> Vec<LogEntry> {
        match self.sort_log() {
            Some(log) => std::mem::take(&mut log.asked_for),
            None => self.decoding.checker.take_log(),
        }
    }

    /// Logs everything from now on, for a trace. [`Self::take_log`] still gives only what was asked for.
    pub(crate) fn keep_whole_log(&mut self) {
        self.decoding.checker.log_everything();
        self.split_log = Some(SplitLog::default());
    }

    pub(crate) fn take_whole_log(&mut self) -> Vec<LogEntry> {
        self.sort_log().map(|log| std::mem::take(&mut log.whole)).unwrap_or_default()
    }

    fn sort_log(&mut self) -> Option<&mut SplitLog> {
        let (log, entries) = (self.split_log.as_mut()?, self.decoding.checker.take_log());
        let detail = |entry: &LogEntry| entry.byte().map_or(Log::Commands, |_| Log::Bytes);
        log.asked_for.extend(entries.iter().filter(|it| detail(it) <= self.setup.log).cloned());
        log.whole.extend(entries);
        Some(log)
    }

    /// The verdict if the input ended now, with its cause if it is not clean.
    pub fn report(&self) -> Report {
        let (spec, now) = (self.spec(), self.now());
        let mut findings = self.undiagnosed_findings();
        let [never_lit, blank] =
            [Shared::NeverLit, Shared::Blank].map(|it| spec.rule_set.shared(it).name);
        if findings.iter().any(|finding| finding.rule == never_lit) {
            for finding in findings.iter_mut().filter(|finding| finding.rule == blank) {
                finding.follows_from = Some(never_lit);
            }
        }
        let diagnosis = self.diagnosis.as_ref();
        let cause = diagnosis.and_then(|it| it.find_cause(&mut findings, &self.decoding.fork()));
        let replaced = cause.as_ref().and_then(|cause| cause.add_to(&mut findings));
        let mut report = Report::new(spec, now, self.state(), findings);
        report.replaced = replaced;
        report.was_seen = self.decoding.was_seen();
        report.cause = cause.as_ref().map(|cause| cause.finding.rule);
        report.cured = cause.and_then(|cause| cause.cured).map(Arc::new);
        report
    }

    /// The report's findings before the search for their cause, which decodes the input again many times.
    #[doc(hidden)]
    pub fn undiagnosed_findings(&self) -> Vec<Finding> {
        let mut checker = self.decoding.concluded();
        self.decoding.check_light(&mut checker);
        self.note_the_input(&mut checker);
        checker.into_findings()
    }

    fn note_the_input(&self, checker: &mut Checker) {
        let spec = self.spec();
        let rule = |which| spec.rule_set.shared(which);
        let absent: Vec<_> = spec
            .pins
            .iter()
            .filter(|pin| !self.setup.has(pin) && !pin.is_often_internal && pin.form == 0)
            .map(Pin::name)
            .collect();
        if !absent.is_empty() && !spec.is_host() {
            checker.report(rule(Shared::AbsentPin), Time::ZERO, || {
                format!(
                    "not connected: {}; the rules that need them are skipped",
                    absent.join(", ")
                )
            });
        }
        for kind in [Shared::TwoDrivers, Shared::Unverified, Shared::Assumed] {
            let of_kind = self.caveats.iter().filter(|(its_kind, _)| *its_kind == kind);
            let texts: Vec<_> = of_kind.map(|(_, text)| text.as_str()).collect();
            if !texts.is_empty() {
                checker.report(rule(kind), Time::ZERO, || texts.join("\n  "));
            }
        }
    }
}
