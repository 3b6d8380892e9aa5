//! A host that keeps to the write cycle's limits.

use pinframe::Time;
use pinframe::device::{Dlg2416, Setup};

use crate::support::Wires;

pub type Bus = Wires<Dlg2416>;

pub const US: Time = Time::us(1);
pub const IDLE: [(&str, u32); 8] =
    [("d", 0), ("a", 0), ("wr", 1), ("ce", 0), ("clr", 1), ("cu", 1), ("cue", 0), ("bl", 1)];

/// One module with both enables, as at power-on.
pub fn module() -> Bus {
    chain(Setup::simulation(), 2)
}

/// One module that shows `ABCD`.
pub fn abcd() -> Bus {
    let mut bus = module();
    bus.clear().print("ABCD");
    bus
}

pub fn chain(setup: Setup, ce_bits: u32) -> Bus {
    let mut bus = Wires::new(Dlg2416::new(), &setup.with_width("ce", ce_bits), &IDLE);
    bus.wait(US);
    bus
}

pub trait Host {
    /// Holds `pin` low for `width`.
    fn pulse(&mut self, pin: &str, width: Time) -> &mut Self;
    /// A write cycle with every time on its limit.
    fn write(&mut self, address: u32, data: u32) -> &mut Self;
    fn cursor(&mut self, address: u32, data: u32) -> &mut Self;
    fn clear(&mut self) -> &mut Self;
    /// Writes to the enabled module from its left.
    fn print(&mut self, text: &str) -> &mut Self;
    /// The state's `text`, with `?` for what is unknown.
    fn text(&mut self) -> String;
}

impl Host for Bus {
    fn pulse(&mut self, pin: &str, width: Time) -> &mut Self {
        self.set(pin, 0).wait(width).set(pin, 1)
    }

    fn write(&mut self, address: u32, data: u32) -> &mut Self {
        self.set("a", address).wait(Time::ns(10)).set("wr", 0).wait(Time::ns(40));
        self.set("d", data).wait(Time::ns(50)).set("wr", 1).wait(Time::ns(40))
    }

    fn cursor(&mut self, address: u32, data: u32) -> &mut Self {
        self.set("cu", 0).write(address, data).set("cu", 1)
    }

    fn clear(&mut self) -> &mut Self {
        self.pulse("clr", US).wait(US)
    }

    fn print(&mut self, text: &str) -> &mut Self {
        (0..4)
            .rev()
            .zip(text.chars())
            .fold(self, |bus, (address, letter)| bus.write(address, letter.into()))
    }

    fn text(&mut self) -> String {
        self.monitor().state()["text"].as_str().unwrap().replace('\u{FFFD}', "?")
    }
}
