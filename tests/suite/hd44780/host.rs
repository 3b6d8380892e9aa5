//! A scripted host, on a bus of eight bits or four.

use pinframe::device::{Decoder, Hd44780, Setup};
use pinframe::pins::Level;
use pinframe::rules::Log;
use pinframe::{Frame, Time};

use crate::support::Wires;

/// Each of a pulse's three parts: set-up, E high and hold.
pub const PHASE: Time = Time::ns(250);
pub const SHORT: Time = Time::us(37);
pub const LONG: Time = Time::us(1520);

pub struct Host {
    pub wires: Wires<Hd44780>,
    /// Each byte goes as two pulses. If `d` has all its wires, the nibbles go on the upper four.
    pub pairs: bool,
    has_four_wires: bool,
}

impl Host {
    pub fn new(lcd: Hd44780, setup: Setup, wires: u32) -> Self {
        let pairs = setup.is_running() && wires == 4;
        let setup = setup.with_width("d", wires).logging(Log::Commands);
        let mut host = Self {
            wires: Wires::new(lcd, &setup, &[("rs", 0), ("rw", 0), ("e", 0), ("d", 0)]),
            pairs,
            has_four_wires: wires == 4,
        };
        host.wires.wait(PHASE);
        host
    }

    /// The datasheet's start-up, with its shortest waits. It leaves two lines, on and clear.
    pub fn start_up(&mut self) -> &mut Self {
        self.pairs = false;
        for wait in [Time::us(4100), Time::us(100), SHORT] {
            self.pulse(0, 0x30).wires.wait(wait - PHASE * 3);
        }
        if self.has_four_wires {
            self.instructions(&[0x20]).pairs = true;
        }
        self.instructions(&[if self.pairs { 0x28 } else { 0x38 }, 0x08, 0x01, 0x06, 0x0C])
    }

    /// A write, with `byte` on DB7 to DB0, as far as they are wired.
    pub fn pulse(&mut self, rs: u32, byte: u8) -> &mut Self {
        let data = if self.has_four_wires { byte >> 4 } else { byte };
        self.wires.set("rs", rs).set("rw", 0).set("d", data.into()).wait(PHASE);
        self.wires.set("e", 1).wait(PHASE).set("e", 0).wait(PHASE);
        self
    }

    /// Sends a byte, and does not wait for the chip.
    pub fn send(&mut self, rs: u32, byte: u8) -> &mut Self {
        if self.pairs {
            self.pulse(rs, byte & 0xF0).pulse(rs, byte << 4)
        } else {
            self.pulse(rs, byte)
        }
    }

    pub fn instructions(&mut self, bytes: &[u8]) -> &mut Self {
        for &byte in bytes {
            self.send(0, byte).wires.wait(if byte < 4 { LONG } else { SHORT });
        }
        self
    }

    pub fn write(&mut self, bytes: &[u8]) -> &mut Self {
        for &byte in bytes {
            self.send(1, byte).wires.wait(SHORT);
        }
        self
    }

    /// One pulse of a read. The bus shows `on_wire`, as in a capture, or else floats. Returns the
    /// chip's answer.
    pub fn read_pulse(&mut self, rs: u32, on_wire: Option<u32>) -> Option<u32> {
        self.wires.set("rs", rs).set("rw", 1).set_level("d", Level::Floating).wait(PHASE);
        self.wires.set("e", 1);
        if let Some(value) = on_wire {
            self.wires.set("d", value);
        }
        let answer = self.wires.wait(PHASE).monitor().device().answer();
        self.wires.set("e", 0).wait(PHASE);
        answer?.value
    }

    /// A whole read, in a simulation.
    pub fn read(&mut self, rs: u32) -> u32 {
        let first = self.read_pulse(rs, None).unwrap();
        if self.pairs { first << 4 | self.read_pulse(rs, None).unwrap() } else { first }
    }

    pub fn lcd(&mut self) -> &Hd44780 {
        self.wires.monitor().device()
    }

    /// The rows, without their last spaces.
    pub fn lines(&mut self) -> Vec<String> {
        self.lcd().lines().iter().map(|line| line.trim_end().to_owned()).collect()
    }

    /// The eight rows of dots of one cell.
    pub fn dots(&mut self, column: u32, row: u32) -> [u8; 8] {
        let frame = self.wires.monitor().frame();
        let is_dark = |x, y: usize| frame.pixel(6 * column + x, 9 * row + y as u32) != [0; 3];
        std::array::from_fn(|y| (0..5).fold(0, |bits, x| bits << 1 | u8::from(is_dark(x, y))))
    }
}

/// A capture of a 16x2 module that begins as after power-on.
pub fn fresh(wires: u32) -> Host {
    fresh_as(Hd44780::new(), Setup::capture(), wires)
}

/// The same of any module, after the longest wait that power-on may need.
pub fn fresh_as(lcd: Hd44780, setup: Setup, wires: u32) -> Host {
    let mut host = Host::new(lcd, setup, wires);
    host.wires.wait(Time::ms(40));
    host
}

/// A capture of a module that is set up, on and clear.
pub fn ready_as(columns: u32, rows: u32, wires: u32) -> Host {
    let lcd = Hd44780::new().with_size(columns, rows).unwrap();
    let mut host = fresh_as(lcd, Setup::capture(), wires);
    host.start_up().wires.log();
    host
}

pub fn ready() -> Host {
    ready_as(16, 2, 8)
}

/// A simulation of a 16x2 module that is set up, on and clear.
pub fn simulated(wires: u32) -> Host {
    let mut host = Host::new(Hd44780::new(), Setup::simulation(), wires);
    host.wires.wait(Time::ms(15));
    host.start_up().wires.log();
    host
}

/// `text` in the chip's font.
pub fn lettering(text: &str) -> Frame {
    ready_as(40, 1, 8).write(text.as_bytes()).wires.monitor().frame()
}
