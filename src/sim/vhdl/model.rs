//! A VHDL design behind the interface that a bench drives.

use std::fs;
use std::sync::Arc;
use std::time::Duration;

use super::design::Design;
use super::process::{End, Process};
use super::waveform::{self, Item, Waveform};
use super::wrapper::{self, Clock, Wiring};
use crate::sim::model::{Maker, Model, Run, Start, UNDRIVEN_SLOT};
use crate::{Error, Result, Time};

/// One order to the driver lasts no more cycles than this, so that a slow design is not taken for a stuck one.
const CYCLES_PER_ORDER: u64 = 2048;
/// A testbench gets no more instants than this in one run, so that its bench hears of progress.
const INSTANTS_PER_RUN: u64 = 1 << 14;
const MS: u64 = Time::ms(1).as_ps();

struct Tap {
    net: usize,
    /// Counted from the left.
    place: usize,
    slot: u32,
}

/// GHDL starts at the first evaluation, when the clocks and taps are known.
struct GhdlModel {
    design: Arc<Design>,
    from_zero: bool,
    patience: Duration,
    /// The nets that a bench may read.
    readable: Vec<usize>,
    levels: Vec<Vec<u8>>,
    wiring: Wiring,
    taps: Vec<Tap>,
    tapped: u64,
    awaited: Option<(usize, u64)>,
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

impl Maker for Arc<Design> {
    fn make(&self, start: &Start) -> Result<Box<dyn Model>> {
        Ok(Box::new(GhdlModel::new(self.clone(), start)))
    }
}

impl GhdlModel {
    fn new(design: Arc<Design>, start: &Start) -> Self {
        let (readable, from_zero, patience) =
            (start.ports.clone(), start.seed == 0, start.patience);
        let levels = design.nets.iter().map(|net| vec![b'0'; net.port.width() as usize]).collect();
        let (wiring, taps, tapped, awaited, process, waveform) = Default::default();
        let (now, next_instant, instants, coming_end, end) = Default::default();
        Self {
            design,
            from_zero,
            patience,
            readable,
            levels,
            wiring,
            taps,
            tapped,
            awaited,
            process,
            waveform,
            now,
            next_instant,
            instants,
            coming_end,
            end,
        }
    }

    fn start(&mut self) -> Result<Process> {
        let Design { entity, nets, .. } = &*self.design;
        if !self.design.is_testbench() {
            let wrapper = wrapper::driven(entity, nets, &self.levels, &self.wiring);
            return self.design.start(wrapper, self.from_zero, &[], self.patience);
        }
        let library = self.design.library(wrapper::undriven(entity), self.from_zero)?;
        let in_wrapper =
            |net: usize| nets[net].port.member.replacen(&entity.name, wrapper::LABEL, 1);
        let wanted: String =
            self.readable.iter().map(|&net| wave_option(&in_wrapper(net))).collect();
        let path = library.path("wanted.txt");
        fs::write(&path, format!("$ version 1.1\n{wanted}")).map_err(Error::io("write", &path))?;
        let options = ["--vcd=/dev/stderr", &format!("--read-wave-opt={}", path.display())];
        let mut process = Process::start(library, &options, self.patience)?;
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
            let is_awaited = self.awaited.is_some_and(|(awaited, _)| awaited == net);
            let is_tapped =
                |place| self.taps.iter().any(|tap| (tap.net, tap.place) == (net, place));
            let digit = |place| if is_awaited || is_tapped(place) { '1' } else { '0' };
            watched.extend((0..self.levels[net].len()).map(digit));
        }
        let inputs = wrapper::input_row(&design.nets, &self.levels);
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
            let mut row = row.bytes().skip(1).map(waveform::plain_level);
            for (net, _) in outputs() {
                self.levels[net].iter_mut().zip(&mut row).for_each(|(level, new)| *level = new);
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
                Item::Time(at) if at > self.now => return self.next_instant = at,
                Item::Time(_) => {}
                Item::Levels(signal, new) => {
                    let Some(net) = nets[signal] else { continue };
                    // An integer comes without its leading zeros.
                    self.levels[net].fill(b'0');
                    let places = self.levels[net].iter_mut().rev();
                    places.zip(new.iter().rev()).for_each(|(level, new)| *level = *new);
                }
            }
        }
        let (end, at) = process.end();
        self.next_instant = at.map_or(self.now, Time::as_ps).max(self.now);
        self.coming_end = Some(end);
    }

    fn gather(&self) -> u64 {
        let bits = |tap: &Tap| {
            let level = self.levels[tap.net][tap.place];
            let is_undriven = matches!(level, b'Z' | b'X') && tap.slot < UNDRIVEN_SLOT - 1;
            let undriven = if is_undriven { 1 << (UNDRIVEN_SLOT + tap.slot) } else { 0 };
            u64::from(matches!(level, b'1' | b'X')) << tap.slot | undriven
        };
        self.taps.iter().map(bits).fold(0, |all, bits| all | bits)
    }

    /// Notes a change of the taps at the present instant, and whether the awaited value has come.
    fn record(&mut self, run: &mut Run, pairs: &mut [u64]) {
        let taps = self.gather();
        if taps != self.tapped
            && let Some(pair) = pairs.chunks_exact_mut(2).nth(run.changes)
        {
            pair.copy_from_slice(&[self.now, taps]);
            (self.tapped, run.changes) = (taps, run.changes + 1);
        }
        run.awaited = self.awaited.is_some_and(|(net, value)| {
            let digits = format!("{value:0width$b}", width = self.levels[net].len());
            digits.as_bytes() == self.levels[net]
        });
    }

    fn place_of(&self, net: usize, bit: u32) -> usize {
        self.levels[net].len() - 1 - bit as usize
    }
}

impl Model for GhdlModel {
    fn write(&mut self, port: usize, bytes: &[u8]) {
        for (bit, level) in self.levels[port].iter_mut().rev().take(8 * bytes.len()).enumerate() {
            *level = b'0' + (bytes[bit / 8] >> (bit % 8) & 1);
        }
    }

    fn read(&self, port: usize, bytes: &mut [u8]) {
        bytes
            .iter_mut()
            .zip(waveform::to_bytes(&self.levels[port]))
            .for_each(|(to, from)| *to = from);
    }

    fn add_clock(&mut self, port: usize, bit: u32, hertz: u64) {
        self.wiring.clocks.push(Clock { net: port, place: self.place_of(port, bit), hertz });
    }

    fn tap(&mut self, port: usize, bit: u32, slot: u32) {
        self.taps.push(Tap { net: port, place: self.place_of(port, bit), slot });
    }

    fn expect_answers(&mut self, port: usize, bit: u32) {
        let place = self.place_of(port, bit);
        self.wiring.answered.push((port, place));
    }

    fn sample(&mut self) -> u64 {
        self.tapped = self.gather();
        self.tapped
    }

    fn await_value(&mut self, awaited: Option<(usize, u64)>) {
        self.awaited = awaited;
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

    fn run(&mut self, until: u64, pairs: &mut [u64]) -> Run {
        let (mut run, room) = (Run::default(), pairs.len() / 2);
        if self.design.is_testbench() {
            let last_instant = self.instants + INSTANTS_PER_RUN;
            while self.stopped().is_none()
                && run.changes < room
                && !run.awaited
                && self.instants < last_instant
            {
                if self.next_instant > until {
                    // Like Verilator's loop, it pauses at the instant when a testbench runs out of things to do.
                    if self.next_instant < u64::MAX
                        || self.instants + INSTANTS_PER_RUN == last_instant
                    {
                        self.now = until;
                    }
                    break;
                }
                self.step();
                self.record(&mut run, pairs);
            }
        } else if self.end.is_none() {
            let fastest = self.wiring.clocks.iter().map(|clock| clock.hertz).max().unwrap_or(1);
            let longest = (1000 * MS / fastest).saturating_mul(CYCLES_PER_ORDER);
            let most = if self.awaited.is_some() { 1 } else { room };
            self.order(until.min(self.now.saturating_add(longest)), most, |model| {
                model.record(&mut run, pairs)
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
