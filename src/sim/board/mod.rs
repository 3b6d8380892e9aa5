//! A design with devices on its pins, and the loop that moves pin changes between them.

mod ports;
mod schedule;
mod stimulus;
mod time;

pub(crate) use ports::SparePort;
use schedule::Schedule;

use super::engine::Engine;
use super::links::{BeforeReset, Pinout, PortWatch, Wires, show_answers};
use super::{Circuit, Observer, Part, Seed};
use crate::device::{Device, Monitor};
use crate::pins::Change;
use crate::rules::Severity;
use crate::{Result, Time};

/// Records in one hand-over from the model: few enough to stay in the processor's cache.
const BATCH: usize = 512;
/// Clocks in one hand-over when the pins are quiet, so that an observer hears of progress.
const LONGEST_RUN: u64 = 1 << 16;

/// What a [`Bench`](super::Bench) runs, without the type of its design. Devices go by their place in its list.
pub(crate) struct Board<V: Device + ?Sized = dyn Device> {
    pub(super) engine: Engine,
    pub(super) names: Vec<String>,
    pub(super) wires: Vec<Wires>,
    monitors: Vec<Monitor<V>>,
    /// The devices that drive inputs.
    hosts: Vec<usize>,
    watches: Vec<PortWatch>,
    schedule: Schedule,
    observer: Option<Box<dyn Observer<V>>>,
    records: Vec<u64>,
    changes: Vec<Change>,
    longest_run: Time,
}

impl<V: Device + ?Sized> Board<V> {
    /// Powers on, and runs until the reset ends. The `observer` hears of the `ports` too.
    pub(super) fn start(
        circuit: Circuit,
        parts: Vec<Part<V>>,
        ports: &[String],
        observer: Option<Box<dyn Observer<V>>>,
    ) -> Result<Self> {
        let pinout = Pinout::new(circuit, &parts, ports)?;
        let mut engine = Engine::new(pinout.circuit.clone(), &*pinout.startable)?;
        let before_reset = BeforeReset::find(&pinout, engine.seed);
        let (mut names, mut wires, mut monitors, mut stimulus) = (vec![], vec![], vec![], vec![]);
        for ((part, plug), before_reset) in parts.into_iter().zip(&pinout.plugs).zip(before_reset) {
            let (connected, caveats) = Wires::connect(&mut engine, plug, before_reset)?;
            let setup = connected.setup(plug.spec).logging(engine.circuit.log);
            let mut monitor = Monitor::from_box(part.device, &setup)?;
            // What was done to the design is told once.
            let notes = engine.circuit.notes().iter().filter(|_| monitors.is_empty());
            let notes = notes.map(|note| (Severity::Note, note.clone()));
            engine.circuit.built.faults.iter().for_each(|it| monitor.add_two_drivers(it.clone()));
            for (severity, text) in notes.chain(caveats) {
                monitor.add_caveat(severity, text);
            }
            if let Some(tracer) = &mut engine.tracer {
                tracer.add_device(&part.name, &mut monitor);
            }
            names.push(part.name);
            wires.push(connected);
            monitors.push(monitor);
            stimulus.push((part.presses, part.messages));
        }
        let watches = ports
            .iter()
            .map(|port| PortWatch::connect(&mut engine, port))
            .collect::<Result<_>>()?;
        let is_host = |&device: &usize| monitors[device].device_mut().sender().is_some();
        let hosts = (0..names.len()).filter(is_host).collect();
        let mut board = Self {
            longest_run: engine.rate.cycles(LONGEST_RUN),
            records: vec![0; BATCH * engine.record_length()],
            changes: Vec::with_capacity(BATCH),
            schedule: Schedule::default(),
            engine,
            names,
            wires,
            monitors,
            hosts,
            watches,
            observer,
        };
        board.engine.hold_given_inputs()?;
        board.drive_hosts()?;
        for (port, value, at) in board.engine.circuit.inputs.timed.clone() {
            board.set_input(&port, &value, at)?;
        }
        for (device, (presses, messages)) in stimulus.into_iter().enumerate() {
            presses.into_iter().try_for_each(|(key, span)| board.press(device, &key, span))?;
            messages.into_iter().try_for_each(|(message, at)| board.send(device, message, at))?;
        }
        board.introduce_to_observer()?;
        board.power_on()?;
        Ok(board)
    }

    fn introduce_to_observer(&mut self) -> Result<()> {
        let Some(observer) = &mut self.observer else { return Ok(()) };
        let time_step =
            if self.hosts.is_empty() { self.engine.circuit.time_step() } else { Time::ps(1) };
        for (device, wires) in self.wires.iter().enumerate() {
            observer.connected(device, &wires.pins, time_step)?;
        }
        let mut watches = self.watches.iter().enumerate();
        watches.try_for_each(|(port, watch)| observer.port_connected(port, watch.bits))
    }

    fn power_on(&mut self) -> Result<()> {
        self.engine.power_on()?;
        self.deliver_sample()?;
        if self.engine.circuit.has_reset() {
            self.reset_for(self.engine.reset_cycles() - 1)?;
        }
        Ok(())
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
    fn run_batch(&mut self, until: Time) -> Result<bool> {
        self.settle()?;
        let now = self.engine.now;
        let stop = until.min(self.next_due()).min(now + self.longest_run);
        let (count, awaited) = self.engine.run(stop.max(now), &mut self.records)?;
        self.deliver(count)?;
        self.apply_due_events()?;
        Ok(awaited)
    }

    /// When something outside the design next moves one of its inputs.
    pub(super) fn next_due(&self) -> Time {
        self.wires.iter().map(Wires::next_due).fold(self.schedule.next_due(), Time::min)
    }

    /// Lets changed inputs take effect at the present instant.
    pub(super) fn settle(&mut self) -> Result<()> {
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
        let record = &mut self.records[..self.engine.record_length()];
        self.engine.model().sample(record);
        self.deliver(1)
    }

    /// Decodes the first `count` records, and lets the devices catch up with the engine.
    fn deliver(&mut self, count: usize) -> Result<()> {
        let (now, length) = (self.engine.now, self.engine.record_length());
        let (records, changes) = (&mut self.records[..count * length], &mut self.changes);
        for (device, (wires, monitor)) in self.wires.iter_mut().zip(&mut self.monitors).enumerate()
        {
            wires.read(records, length, now, changes);
            match &mut self.observer {
                Some(observer) => observer.decode(device, monitor, changes, now)?,
                None => monitor.feed(changes).map(|()| monitor.advance(now))?,
            }
            if let Some(tracer) = &mut self.engine.tracer {
                tracer.take_log(device, monitor);
            }
            wires.add_answer(|| monitor.device().answer(), now, changes);
            match &mut self.observer {
                Some(observer) => observer.record(device, changes)?,
                None => wires.history.extend(changes),
            }
        }
        show_answers(&self.wires, &mut self.engine);
        if let Some(observer) = &mut self.observer {
            for (port, watch) in self.watches.iter_mut().enumerate() {
                for (at, value) in records.chunks(length).filter_map(|record| watch.news(record)) {
                    observer.port_changed(port, at, &value);
                }
            }
        }
        if self.hosts.is_empty() { Ok(()) } else { self.drive_hosts() }
    }

    /// Ends the run: the design's `final` blocks run, and the decoders log what they were holding back.
    pub(crate) fn finish(&mut self) -> Result<()> {
        if let (Some(at), Some(first)) = (self.schedule.next_stimulus(), self.monitors.first_mut())
        {
            let note =
                format!("the run ended before the inputs and keys that were due from {at} on");
            first.add_caveat(Severity::Note, note);
        }
        self.monitors.iter_mut().for_each(Monitor::finish);
        self.engine.finish()?;
        self.write_trace()
    }

    fn write_trace(&mut self) -> Result<()> {
        let Some(tracer) = self.engine.tracer.take() else { return Ok(()) };
        match (tracer.write(&mut self.monitors, self.engine.now)?, self.monitors.first_mut()) {
            (Some(doubt), Some(first)) => first.add_caveat(Severity::Note, doubt),
            (Some(doubt), None) => (self.engine.circuit.surroundings.print)(&format!("{doubt}\n")),
            (None, _) => {}
        }
        Ok(())
    }

    pub(crate) fn now(&self) -> Time {
        self.engine.now
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.engine.has_ended()
    }

    pub(crate) fn seed(&self) -> Seed {
        self.engine.seed
    }

    pub(crate) fn monitors(&self) -> &[Monitor<V>] {
        &self.monitors
    }

    pub(crate) fn monitors_mut(&mut self) -> &mut [Monitor<V>] {
        &mut self.monitors
    }
}

impl<V: Device + ?Sized> Drop for Board<V> {
    fn drop(&mut self) {
        // A run that has broken off is the one whose trace is wanted most.
        if let Err(why) = self.write_trace() {
            (self.engine.circuit.surroundings.print)(&format!("no trace: {why}\n"));
        }
        if std::thread::panicking() {
            if self.seed() != Seed::ZEROS {
                eprintln!("{}: {}", self.top(), self.seed().replay_hint());
            }
        } else if !self.engine.has_failed()
            && let Err(failure) = self.engine.finish()
        {
            panic!("{failure}");
        }
    }
}
