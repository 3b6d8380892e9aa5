//! A design wired to a device, and the loop that moves pin changes from one to the other.

use std::marker::PhantomData;

use super::before_reset::BeforeReset;
use super::engine::Engine;
use super::history::History;
use super::pinout::Pinout;
use super::schedule::Schedule;
use super::wires::Wires;
use super::{Design, Readable, Value, Writable};
use crate::device::{Device, Monitor};
use crate::pins::Change;
use crate::rules::{LogEntry, Severity};
use crate::{Frequency, Result, Time};

/// Changes in one hand-over from C++: few enough to stay in the processor's cache.
const BATCH: usize = 512;
/// Clocks in one hand-over when the pins are quiet, so that an observer hears of progress.
const LONGEST_RUN: u64 = 1 << 16;

/// Hears of each batch: the pins as a logic analyser would see them, the log, and the time reached.
pub(crate) type Observer = Box<dyn FnMut(&[Change], Vec<LogEntry>, Time) -> Result<()> + Send>;

/// A design `D`, powered on and reset, whose pins drive a device `V`.
///
/// If its thread panics, it prints the seed that replays the run.
pub struct Bench<D, V: Device + ?Sized = dyn Device> {
    pub(super) engine: Engine,
    pub(super) wires: Wires,
    pub(super) history: History,
    pub(super) schedule: Schedule,
    pub(super) monitor: Monitor<V>,
    before_reset: BeforeReset,
    /// The device is shown the pins.
    is_watching: bool,
    observer: Option<Observer>,
    pairs: Vec<u64>,
    changes: Vec<Change>,
    last_fed: Option<Change>,
    longest_run: Time,
    design: PhantomData<fn() -> D>,
}

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Powers on, and runs until the reset ends.
    pub(super) fn start(pinout: Pinout, device: Box<V>) -> Result<Self> {
        let mut engine = Engine::new(pinout.circuit.clone(), &*pinout.maker)?;
        let before_reset = BeforeReset::find(&pinout, device.spec(), engine.seed);
        let wires = Wires::connect(&mut engine, device.spec(), pinout.wiring)?;
        let setup = wires.setup(device.spec()).logging(engine.circuit.log);
        let mut bench = Self {
            monitor: Monitor::from_box(device, &setup)?,
            longest_run: engine.rate.cycles(LONGEST_RUN),
            // A chip that answers must hear of each change before the design goes on.
            pairs: vec![0; if wires.two_way.is_some() { 2 } else { 2 * BATCH }],
            // Behind a PLL, the registers keep their random state for much of the reset.
            is_watching: !(engine.circuit.built.has_delays && engine.circuit.has_reset()),
            engine,
            wires,
            before_reset,
            history: History::default(),
            schedule: Schedule::default(),
            observer: None,
            changes: Vec::with_capacity(BATCH),
            last_fed: None,
            design: PhantomData,
        };
        for note in bench.engine.circuit.built.notes.clone() {
            bench.monitor.add_caveat(Severity::Note, note);
        }
        for (severity, caveat) in std::mem::take(&mut bench.wires.caveats) {
            bench.monitor.add_caveat(severity, caveat);
        }
        bench.schedule_from_circuit()?;
        bench.power_on()?;
        Ok(bench)
    }

    fn power_on(&mut self) -> Result<()> {
        self.engine.power_on()?;
        self.deliver_sample()?;
        if self.engine.circuit.has_reset() {
            self.reset_for(self.engine.reset_cycles() - 1)?;
        }
        if !std::mem::replace(&mut self.is_watching, true) {
            self.deliver_sample()?;
        }
        Ok(())
    }

    /// Sets an input. Inputs set with no time between them change together.
    ///
    /// # Errors
    /// If there is no such input, if it is a clock, or if the value does not fit.
    pub fn set<P: Writable<D>>(&mut self, port: P, value: P::Value) -> Result<()> {
        self.engine.write(port.name(), value.to_bytes().as_ref())
    }

    /// Reads a port.
    ///
    /// # Errors
    /// If there is no such port, if it is wider than the value, or if the design has failed.
    pub fn get<P: Readable<D>>(&mut self, port: P) -> Result<P::Value> {
        self.settle()?;
        let mut bytes = P::Value::ZERO;
        self.engine.read(port.name(), bytes.as_mut(), P::Value::BITS)?;
        Ok(P::Value::from_bytes(bytes))
    }

    /// Clocks through `until`. Returns early, with `true`, if a value that the engine awaits has come.
    pub(super) fn advance(&mut self, until: Time) -> Result<bool> {
        loop {
            let awaited = self.run_batch(until)?;
            if awaited || self.engine.now >= until || self.has_ended() {
                return Ok(awaited);
            }
        }
    }

    /// Runs some of the way to `until`, and returns whether a value that the engine awaits has come.
    pub(super) fn run_batch(&mut self, until: Time) -> Result<bool> {
        self.settle()?;
        let now = self.engine.now;
        let answer_due = self.wires.two_way.as_ref().map_or(Time::MAX, |two_way| two_way.due());
        let stop = until.min(answer_due).min(self.schedule.next_due()).min(now + self.longest_run);
        let (count, awaited) = self.engine.run(stop.max(now), &mut self.pairs)?;
        self.deliver(count)?;
        self.apply_due_events()?;
        Ok(awaited)
    }

    /// Lets changed inputs take effect at the present instant.
    fn settle(&mut self) -> Result<()> {
        // An answer can move the pins, and they the answer; if that goes on, the next clock edge ends it.
        for _ in 0..4 {
            if !self.engine.settle()? {
                break;
            }
            self.deliver_sample()?;
        }
        Ok(())
    }

    fn deliver_sample(&mut self) -> Result<()> {
        (self.pairs[0], self.pairs[1]) = (self.engine.now.as_ps(), self.engine.model().sample());
        self.deliver(1)
    }

    /// Decodes the first `count` of `pairs`, and lets the device catch up with the engine.
    fn deliver(&mut self, count: usize) -> Result<()> {
        if !self.is_watching {
            return Ok(());
        }
        let now = self.engine.now;
        self.before_reset.correct(&mut self.pairs[..2 * count], now);
        let pairs = self.pairs[..2 * count].chunks_exact(2);
        self.changes.clear();
        self.changes.extend(
            pairs.map(|pair| Change { at: Time::ps(pair[0]), levels: self.wires.levels(pair[1]) }),
        );
        if let (Some(two_way), [change]) = (&mut self.wires.two_way, &mut self.changes[..]) {
            two_way.separate(self.pairs[1], &mut change.levels);
        }
        if matches!((&self.changes[..], self.last_fed), ([only], Some(last)) if only.levels == last.levels)
        {
            self.changes.clear();
        }
        self.last_fed = self.changes.last().copied().or(self.last_fed);
        self.monitor.feed(&self.changes)?;
        self.monitor.advance(now);

        if let (Some(two_way), Some(last)) = (&mut self.wires.two_way, self.last_fed) {
            two_way.follow(self.monitor.device().answer(), &mut self.engine);
            let levels = two_way.on_the_wire(last.levels);
            self.changes.clear();
            if self.history.last().is_none_or(|last| last.levels != levels) {
                self.changes.push(Change { at: now, levels });
            }
        }
        self.history.extend(&self.changes);
        self.observer
            .as_mut()
            .map_or(Ok(()), |observer| observer(&self.changes, self.monitor.take_log(), now))
    }

    /// Tells `observer` of all that has happened so far, and of all that follows.
    pub(crate) fn observe(&mut self, mut observer: Observer) -> Result<()> {
        observer(&self.history.to_vec(), self.monitor.take_log(), self.engine.now)?;
        self.observer = Some(observer);
        Ok(())
    }

    /// Ends the run. The design's `final` blocks run, and a display that was never switched on becomes an error
    /// in the report.
    ///
    /// # Errors
    /// [`Error::Stopped`](crate::Error::Stopped) if an assertion in a `final` block fails. Dropping an unfinished
    /// bench runs those blocks too, and panics.
    pub fn finish(&mut self) -> Result<()> {
        if let Some(at) = self.schedule.next_stimulus() {
            let note =
                format!("the run ended before the inputs and keys that were due from {at} on");
            self.monitor.add_caveat(Severity::Note, note);
        }
        self.monitor.finish();
        self.engine.finish()
    }

    /// The benchmarks' baseline: a plain C++ loop that only clocks the model. The bench is of no use afterwards.
    #[doc(hidden)]
    pub fn clock_without_watching(&mut self, cycles: u64) -> Result<()> {
        self.engine.model().run_bare(cycles);
        self.engine.check_running()
    }
}

impl<D, V: Device + ?Sized> Bench<D, V> {
    /// The time since power-on.
    pub fn now(&self) -> Time {
        self.engine.now
    }

    /// Whether a testbench has called `$finish` or `$stop`. Time then stands still.
    pub fn has_ended(&self) -> bool {
        self.engine.has_ended()
    }

    /// The rate of the design's first clock, or 1 MHz if the bench drives none.
    pub fn clock(&self) -> Frequency {
        self.engine.rate
    }

    /// A nanosecond if every pin change will fall on a whole one, or else a picosecond.
    pub(crate) fn time_step(&self) -> Time {
        let circuit = &self.engine.circuit;
        let mut clocks = circuit.clock.iter().chain(&circuit.extra_clocks);
        let is_whole = !circuit.built.has_delays
            && !circuit.is_testbench()
            && clocks.all(|(_, rate)| 500_000_000_u64.is_multiple_of(rate.as_hz()))
            && circuit.timed_inputs.iter().all(|(_, _, at)| at.as_ps().is_multiple_of(1000));
        if is_whole { Time::ns(1) } else { Time::ps(1) }
    }
}

impl<D, V: Device + ?Sized> Drop for Bench<D, V> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}: {}", self.engine.circuit.built.top, self.engine.seed.replay_hint());
        } else if !self.engine.has_failed()
            && let Err(failure) = self.engine.finish()
        {
            panic!("{failure}");
        }
    }
}
