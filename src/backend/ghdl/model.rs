//! A VHDL design behind the interface that a bench drives.

use std::fs;
use std::io::{self, BufRead};
use std::sync::Arc;
use std::time::Duration;

use super::design::VhdlDesign;
use super::ghw;
use super::levels::{NetLevels, to_bytes};
use super::net::Bit;
use super::process::{End, Process};
use super::waveform::{Waveform, WaveformItem};
use super::wrapper::{self, MadeClock};
use crate::backend::model::{Dump, Model, Run, Start, Startable, TappedBit, Traceable};
use crate::trace::Timeline;
use crate::{Error, Result, Time};

/// One order to the driver lasts no more cycles than this, so that a slow design is not taken for a stuck one.
const CYCLES_PER_ORDER: u64 = 2048;
/// A testbench gets no more instants than this in one run, so that its bench hears of progress.
const INSTANTS_PER_RUN: u64 = 1 << 14;
const MS: u64 = Time::ms(1).as_ps();

/// GHDL starts at the first evaluation, when the clocks and taps are known.
struct GhdlModel {
    design: Arc<VhdlDesign>,
    from_zero: bool,
    is_sealed: bool,
    is_traced: bool,
    /// Until GHDL has it.
    dump: Option<Dump>,
    patience: Duration,
    /// The nets that a bench may read.
    readable: Vec<usize>,
    levels: NetLevels,
    clocks: Vec<MadeClock>,
    process: Option<Process>,
    /// Of a testbench: its waveform, and the net of each signal in it.
    waveform: Option<(Waveform, Vec<Option<usize>>)>,
    now: u64,
    /// When the testbench next does something.
    next_instant: u64,
    instants: u64,
    /// How GHDL ended, while that still lies ahead.
    coming_end: Option<End>,
    end: Option<End>,
}

impl Startable for Arc<VhdlDesign> {
    fn new_model(&self, start: &Start) -> Result<Box<dyn Model>> {
        Ok(Box::new(GhdlModel::new(self.clone(), start, None)))
    }

    fn traceable(&self, _top: &str) -> Result<Box<dyn Traceable>> {
        Ok(Box::new(self.clone()))
    }
}

impl Traceable for Arc<VhdlDesign> {
    fn new_model(&self, start: &Start, dump: Dump) -> Result<Box<dyn Model>> {
        Ok(Box::new(GhdlModel::new(self.clone(), start, Some(dump))))
    }

    fn read(&self, dump: &mut dyn BufRead, timeline: &mut Timeline) -> io::Result<()> {
        ghw::read(dump, &self.entity.name, timeline)
    }
}

impl GhdlModel {
    fn new(design: Arc<VhdlDesign>, start: &Start, dump: Option<Dump>) -> Self {
        Self {
            levels: NetLevels::new(&design.nets),
            design,
            from_zero: start.seed == 0,
            is_sealed: start.surroundings.is_sealed,
            is_traced: dump.is_some(),
            dump,
            patience: start.patience,
            readable: start.ports.clone(),
            clocks: Vec::new(),
            process: None,
            waveform: None,
            now: 0,
            next_instant: 0,
            instants: 0,
            coming_end: None,
            end: None,
        }
    }

    fn start(&mut self) -> Result<Process> {
        let VhdlDesign { entity, nets, .. } = &*self.design;
        let (pipe, reached) = self.dump.take().map(|dump| (dump.pipe, dump.reached)).unzip();
        let library = |wrapper| self.design.library(wrapper, self.from_zero, self.is_sealed);
        if !self.design.is_testbench() {
            let wrapper = wrapper::driven(
                entity,
                nets,
                &self.levels.nets,
                &self.clocks,
                &self.levels.answered,
            );
            return Process::start(library(wrapper)?, &[], self.patience, pipe);
        }
        let library = library(wrapper::undriven(entity))?;
        let in_wrapper =
            |net: usize| nets[net].port.member.replacen(&entity.name, wrapper::LABEL, 1);
        let wanted: String =
            self.readable.iter().map(|&net| wave_option(&in_wrapper(net))).collect();
        let path = library.path("wanted.txt");
        fs::write(&path, format!("$ version 1.1\n{wanted}")).map_err(Error::io("write", &path))?;
        // The choice of signals would hold for a trace too.
        let limit = match reached {
            Some(end) => format!("--stop-time={}ps", end.as_ps() + 1),
            None => format!("--read-wave-opt={}", path.display()),
        };
        let mut process =
            Process::start(library, &["--vcd=/dev/stderr", &limit], self.patience, pipe)?;
        let waveform = Waveform::read_header(&mut process);
        let net_of =
            |path: &str| self.readable.iter().copied().find(|&net| in_wrapper(net) == path);
        let nets = waveform.signals.iter().map(|signal| net_of(&signal.path)).collect();
        self.waveform = Some((waveform, nets));
        Ok(process)
    }

    /// Has the driver run through `until`, or until the watched outputs have changed `most` times. `heard` is
    /// called after each report.
    fn order(&mut self, until: u64, most: usize, mut heard: impl FnMut(&mut Self)) {
        let design = self.design.clone();
        let outputs = || design.nets.iter().enumerate().filter(|(_, net)| !net.is_input());
        let mut watched = "0".to_owned();
        for (net, _) in outputs() {
            let digit = |place| if self.levels.is_watched(Bit { net, place }) { '1' } else { '0' };
            watched.extend((0..self.levels.nets[net].len()).map(digit));
        }
        let inputs = wrapper::input_row(&design.nets, &self.levels.nets);
        let Some(process) = &mut self.process else { return };
        process.send(&format!("{} {} {most} {inputs} {watched}\n", until / MS, until % MS));

        while let Some(process) = &mut self.process {
            let Some(line) = process.next_line() else {
                let (end, at) = process.end();
                self.now = at.map_or(self.now, Time::as_ps).clamp(self.now, until);
                self.end = Some(if let End::NothingLeft = end { End::Finished } else { end });
                return;
            };
            let Some((is_last, at, row)) = report(line) else { continue };
            let mut row = row.bytes().skip(1);
            for (net, _) in outputs() {
                self.levels.nets[net]
                    .iter_mut()
                    .zip(&mut row)
                    .for_each(|(level, new)| *level = new);
            }
            self.now = at.clamp(self.now, until);
            heard(self);
            if is_last {
                return;
            }
        }
    }

    /// Takes in all that a testbench does at its next instant.
    fn step(&mut self) {
        let (Some(process), Some((waveform, nets))) = (&mut self.process, &self.waveform) else {
            return;
        };
        self.now = self.next_instant;
        self.instants += 1;
        if let Some(end) = self.coming_end.take() {
            (self.end, self.next_instant) = (Some(end), u64::MAX);
            return;
        }
        while let Some(item) = waveform.next_item(process) {
            match item {
                WaveformItem::Time(at) if at > self.now => return self.next_instant = at,
                WaveformItem::Time(_) => {}
                WaveformItem::Levels(signal, new) => {
                    if let Some(net) = nets[signal] {
                        self.levels.set(net, &new);
                    }
                }
            }
        }
        let (end, at) = process.end();
        self.next_instant = at.map_or(self.now, Time::as_ps).max(self.now);
        self.coming_end = Some(end);
    }

    /// Runs a testbench.
    fn follow(&mut self, until: u64, run: &mut Run, records: &mut [u64]) {
        for steps in 0..INSTANTS_PER_RUN {
            if self.stopped().is_some()
                || run.records == self.levels.room_in(records)
                || run.awaited
            {
                return;
            }
            if self.next_instant > until {
                // Like Verilator's loop, it pauses at the instant when there is nothing left to do.
                if self.next_instant < u64::MAX || steps == 0 {
                    self.now = until;
                }
                return;
            }
            self.step();
            self.levels.record(self.now, run, records);
        }
    }
}

impl Model for GhdlModel {
    fn write(&mut self, port: usize, bytes: &[u8]) {
        self.levels.write(port, bytes);
    }

    fn read(&self, port: usize, bytes: &mut [u8]) {
        bytes.iter_mut().zip(to_bytes(&self.levels.nets[port])).for_each(|(to, from)| *to = from);
    }

    fn add_clock(&mut self, port: usize, bit: u32, hertz: u64) {
        self.clocks.push(MadeClock { bit: self.levels.bit(port, bit), hertz });
    }

    fn add_word(&mut self, bits: &[TappedBit], pauses: bool) {
        self.levels.words.push(bits.to_vec());
        self.levels.pauses |= pauses;
    }

    fn expect_answers(&mut self, port: usize, bit: u32) {
        self.levels.answered.push(self.levels.bit(port, bit));
    }

    fn sample(&mut self, record: &mut [u64]) {
        self.levels.sample(self.now, record);
    }

    fn await_value(&mut self, awaited: Option<(usize, u64)>) {
        self.levels.awaited = awaited;
    }

    fn evaluate(&mut self) {
        if self.end.is_some() {
            return;
        }
        if self.process.is_none() {
            match self.start() {
                Ok(process) => self.process = Some(process),
                Err(error) => return self.end = Some(End::Failed(error.to_string())),
            }
            self.step();
        }
        if !self.design.is_testbench() {
            self.order(self.now, 1, |_| {});
        }
    }

    fn run(&mut self, until: u64, records: &mut [u64]) -> Run {
        let mut run = Run::default();
        if self.design.is_testbench() {
            self.follow(until, &mut run, records);
        } else if self.end.is_none() {
            let fastest = self.clocks.iter().map(|clock| clock.hertz).max().unwrap_or(1);
            let longest = (1000 * MS / fastest).saturating_mul(CYCLES_PER_ORDER);
            let most = if self.levels.awaited.is_some() { 1 } else { self.levels.room_in(records) };
            self.order(until.min(self.now.saturating_add(longest)), most, |model| {
                model.levels.record(model.now, &mut run, records)
            });
        }
        Run { now: self.now, ..run }
    }

    fn next_event_ps(&mut self) -> u64 {
        if self.design.is_testbench() { self.next_instant } else { u64::MAX }
    }

    fn instants(&self) -> u64 {
        self.instants
    }

    fn finish(&mut self) {
        // A testbench that is not traced may never end by itself.
        let can_end = self.is_traced || !self.design.is_testbench();
        if let (true, Some(process)) = (can_end, &mut self.process) {
            process.run_out();
        }
    }

    fn stopped(&self) -> Option<(String, bool)> {
        match self.end.as_ref()? {
            End::NothingLeft => None,
            End::Finished => Some(("std.env.finish or stop was called".to_owned(), false)),
            End::Failed(reason) => Some((reason.clone(), true)),
        }
    }

    fn take_printed(&mut self) -> String {
        let now = Time::ps(self.now);
        self.process.as_mut().map(|process| process.take_printed(now)).unwrap_or_default()
    }
}

/// Reads `@c MS PS LEVELS` or `@e ...` as whether it ends the order, its time, and its levels.
fn report(line: &str) -> Option<(bool, u64, &str)> {
    let mut words = line.strip_prefix('@')?.split(' ');
    let is_last = words.next()? == "e";
    let (ms, ps): (u64, u64) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    Some((is_last, ms * MS + ps, words.next()?))
}

/// The line that asks GHDL for the signal at `path`. It has no way to name one turn of a `for ... generate`.
fn wave_option(path: &str) -> String {
    let parts = path.split('.').map(|part| if part.contains('[') { "*" } else { part });
    format!("/{}/{}\n", wrapper::TOP, parts.collect::<Vec<_>>().join("/"))
}
