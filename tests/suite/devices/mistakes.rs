//! Makes the usual mistakes on legal traffic. It shares no code with diagnosis, which undoes them.

use std::fmt;
use std::ops::Range;

use pinframe::Time;
use pinframe::device::{self, Monitor, Report, Setup, Spec};
use pinframe::pins::{Change, Level, Levels, Pin};

use crate::support::{Density, Ink, Samples};

#[derive(Clone)]
pub struct Waveform {
    pub spec: &'static Spec,
    pub changes: Vec<Change>,
    /// A mistake begins with this change.
    pub onset: usize,
    pub setup: Setup,
    pub options: Vec<(String, String)>,
}

/// A pin, and a bit of it.
pub type Wire = (&'static Pin, u32);

#[derive(Clone, Copy)]
pub enum Miswiring {
    Inverted(Wire),
    /// Low, high or floating.
    Stuck(Wire, Level),
    Swapped(Wire, Wire),
}

impl Miswiring {
    /// Each of `wires` inverted, stuck and floating, and each two swapped.
    pub fn all(wires: &[Wire]) -> Vec<Self> {
        let mut all = Vec::new();
        for (index, &wire) in wires.iter().enumerate() {
            all.push(Self::Inverted(wire));
            all.extend([Level::Low, Level::High, Level::Floating].map(|it| Self::Stuck(wire, it)));
            all.extend(wires[index + 1..].iter().map(|&other| Self::Swapped(wire, other)));
        }
        all
    }

    pub fn is_on_bus(self) -> bool {
        let (Self::Inverted(first) | Self::Stuck(first, _) | Self::Swapped(first, _)) = self;
        first.0.width() > 1 || matches!(self, Self::Swapped(_, second) if second.0.width() > 1)
    }
}

impl fmt::Display for Miswiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Inverted(wire) => write!(f, "{} inverted", name_of(wire)),
            Self::Stuck(wire, level) => write!(f, "{} stuck {level:?}", name_of(wire)),
            Self::Swapped(first, second) => {
                write!(f, "{} and {} swapped", name_of(first), name_of(second))
            }
        }
    }
}

pub fn name_of((pin, bit): Wire) -> String {
    if pin.width() == 1 { pin.name().to_owned() } else { format!("{}[{bit}]", pin.name()) }
}

/// How a host sends its bytes. The default is mode 0, as the chip wants them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Host {
    pub mode: u8,
    pub wrong_end_first: bool,
    pub wide_words: bool,
    pub select_per_byte: bool,
    pub late_dc: bool,
}

/// An SPI bus, found by the usual names of its pins.
pub struct Bus {
    clock: &'static Pin,
    data: &'static Pin,
    dc: Option<&'static Pin>,
    selects: Vec<&'static Pin>,
}

impl Bus {
    pub fn of(spec: &'static Spec) -> Option<Self> {
        let named =
            |names: &'static [&str]| spec.pins.iter().filter(|pin| names.contains(&pin.name()));
        spec.rules().any(|rule| rule.name.ends_with(".bit-order")).then(|| Self {
            clock: named(&["sck", "clk"]).next().expect("a name for the clock"),
            data: named(&["mosi", "dio"]).next().expect("a name for the data"),
            dc: named(&["dc"]).next(),
            selects: named(&["cs", "cs0", "cs1", "stb", "load"]).collect(),
        })
    }

    fn is_selected(&self, levels: Levels) -> bool {
        self.selects.iter().any(|pin| levels.value(pin) == Some(0))
    }
}

const PHASE: Time = Time::us(2);
/// From a clock edge to the data that it sends out.
const OUTPUT_DELAY: Time = Time::ns(5);

impl Waveform {
    pub fn legal(samples: &Samples, seed: u64) -> Self {
        Self::drawn(samples, Density::Busy, seed)
    }

    pub fn drawn(samples: &Samples, density: Density, seed: u64) -> Self {
        let changes = (samples.legal_traffic)(&mut Ink::new(density, seed));
        Self {
            spec: samples.spec(),
            changes,
            onset: 0,
            setup: Setup::capture(),
            options: Vec::new(),
        }
    }

    /// As an analyser sees it that begins and ends in the middle.
    pub fn cut(&self, kept: Range<usize>) -> Self {
        let start = self.changes[kept.start].at;
        let changes = self.changes[kept].iter().map(|it| Change { at: it.at - start, ..*it });
        Self {
            changes: changes.collect(),
            setup: self.setup.clone(),
            options: self.options.clone(),
            ..*self
        }
    }

    /// The same traffic, `times` over.
    pub fn repeated(&self, times: u64) -> Self {
        let length = self.changes[self.changes.len() - 1].at + Time::ms(1);
        let round =
            |round| self.changes.iter().map(move |it| Change { at: length * round + it.at, ..*it });
        Self { changes: (0..times).flat_map(round).collect(), ..self.clone() }
    }

    /// Mistakes now begin in the middle: on an SPI bus between two frames, or else after a long rest.
    pub fn halfway(mut self) -> Self {
        let (changes, middle) = (&self.changes, self.changes.len() / 2);
        self.onset = match Bus::of(self.spec) {
            Some(bus) => {
                (middle..).find(|&index| !bus.is_selected(changes[index - 1].levels)).unwrap()
            }
            None => (middle..middle * 5 / 4)
                .max_by_key(|&it| changes[it].at - changes[it - 1].at)
                .unwrap(),
        };
        self
    }

    pub fn map(&self, change: impl Fn(&mut Levels)) -> Self {
        let mut mapped = self.clone();
        mapped.changes[self.onset..].iter_mut().for_each(|it| change(&mut it.levels));
        mapped
    }

    pub fn miswired(&self, fault: Miswiring) -> Self {
        self.map(|levels| {
            let before = *levels;
            let level_of = |(pin, bit): Wire| before.level(pin, bit);
            let mut set = |(pin, bit): Wire, level| levels.set_level(pin, bit, level);
            match fault {
                Miswiring::Inverted(wire) => match level_of(wire) {
                    Level::High => set(wire, Level::Low),
                    Level::Low => set(wire, Level::High),
                    Level::Floating | Level::Unknown => {}
                },
                Miswiring::Stuck(wire, level) => set(wire, level),
                Miswiring::Swapped(first, second) => {
                    set(first, level_of(second));
                    set(second, level_of(first));
                }
            }
        })
    }

    pub fn wires(&self) -> Vec<Wire> {
        let of_pin = |pin| (0..self.setup.width(pin)).map(move |bit| (pin, bit));
        self.spec.pins.iter().flat_map(of_pin).collect()
    }

    pub fn faster(&self, times: u64) -> Self {
        let mut faster = self.clone();
        faster.changes.iter_mut().for_each(|change| change.at = change.at / times);
        faster
    }

    /// As an analyser sees it, which keeps the last levels of each period.
    pub fn sampled(&self, period: Time) -> Self {
        let sample = |change: &Change| change.at.as_ps() / period.as_ps();
        let samples = self.changes.chunk_by(|a, b| sample(a) == sample(b));
        let changes = samples
            .map(|it| Change { at: period * sample(&it[0]), levels: it[it.len() - 1].levels });
        Self {
            changes: changes.collect(),
            setup: Setup::capture().sampled_every(period),
            ..self.clone()
        }
    }

    /// The same bytes, sent slowly: by `host` from the onset on, and in mode 0 before it.
    pub fn sent_by(&self, host: Host) -> Self {
        let bus = Bus::of(self.spec).unwrap();
        let mut sender = Sender {
            bus: &bus,
            changes: Vec::new(),
            now: Time::ZERO,
            levels: Levels::UNKNOWN,
            was_data: false,
        };
        let (mut index, mut idle) = (0, self.changes[0]);
        for run in
            self.changes.chunk_by(|a, b| bus.is_selected(a.levels) == bus.is_selected(b.levels))
        {
            let host = if index >= self.onset { host } else { Host::default() };
            if bus.is_selected(run[0].levels) {
                let has_risen =
                    |it: &&[Change]| it[0].levels.value(bus.clock) < it[1].levels.value(bus.clock);
                let bits: Vec<_> =
                    run.windows(2).filter(has_risen).map(|it| it[0].levels).collect();
                sender.frame(host, &bits, idle.levels);
            } else {
                for &change in run {
                    sender.now += change.at - idle.at;
                    sender.rest(host, change.levels);
                    idle = change;
                }
            }
            index += run.len();
        }
        Self { changes: sender.changes, ..self.clone() }
    }

    pub fn monitor(&self) -> Monitor {
        let mut device = device::by_name(self.spec.name).unwrap();
        self.options.iter().for_each(|(key, value)| device.set_option(key, value).unwrap());
        let mut monitor = Monitor::from_box(device, &self.setup).unwrap();
        monitor.feed(&self.changes).unwrap();
        monitor.finish();
        monitor
    }

    pub fn report(&self) -> Report {
        self.monitor().report()
    }
}

struct Sender<'a> {
    bus: &'a Bus,
    changes: Vec<Change>,
    now: Time,
    levels: Levels,
    was_data: bool,
}

impl Sender<'_> {
    fn set(&mut self, pin: &Pin, value: u32, then_wait: Time) {
        self.levels.set_value(pin, value);
        self.changes.push(Change { at: self.now, levels: self.levels });
        self.now += then_wait;
    }

    fn rest(&mut self, host: Host, levels: Levels) {
        let data = self.levels.value(self.bus.data).unwrap_or(0);
        self.levels = levels;
        self.levels.set_value(self.bus.data, data);
        self.set(self.bus.clock, (host.mode >> 1).into(), PHASE);
    }

    /// `bits` are the levels that each rising edge of the frame took.
    fn frame(&mut self, host: Host, bits: &[Levels], idle: Levels) {
        for (index, byte) in bits.chunks(8).enumerate() {
            if index == 0 || host.select_per_byte {
                self.rest(host, idle);
                for select in &self.bus.selects {
                    self.set(select, byte[0].value(select).unwrap(), PHASE);
                }
            }
            if let Some(dc) = self.bus.dc {
                let is_data = byte[7].value(dc) == Some(1);
                let was_data = std::mem::replace(&mut self.was_data, is_data);
                self.set(dc, (is_data && (was_data || !host.late_dc)).into(), PHASE);
            }
            let mut values: Vec<_> =
                byte.iter().map(|it| it.value(self.bus.data).unwrap()).collect();
            if host.wrong_end_first {
                values.reverse();
            }
            for bit in [0; 8].into_iter().filter(|_| host.wide_words).chain(values) {
                self.bit(host, bit);
            }
            self.now += PHASE;
        }
    }

    fn bit(&mut self, host: Host, bit: u32) {
        let (idle, Bus { clock, data, .. }) = (u32::from(host.mode >> 1), self.bus);
        if host.mode & 1 == 0 {
            self.set(data, bit, PHASE - OUTPUT_DELAY);
            self.set(clock, 1 - idle, PHASE);
            self.set(clock, idle, OUTPUT_DELAY);
        } else {
            self.now += OUTPUT_DELAY;
            self.set(clock, 1 - idle, OUTPUT_DELAY);
            self.set(data, bit, PHASE - OUTPUT_DELAY);
            self.set(clock, idle, PHASE - OUTPUT_DELAY);
        }
    }
}

/// The cause's name without its chip.
pub fn cause_of(report: &Report) -> Option<&'static str> {
    report.cause().map(|cause| cause.rule.split_once('.').unwrap().1)
}
