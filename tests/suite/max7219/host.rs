//! A scripted MAX7219 host. Its default timing is on every limit of the clock.

use pinframe::Time;
use pinframe::device::{Max7219, Setup};
use pinframe::rules::Log;

use crate::support::{SerialTiming, Wires};

pub const BITS: SerialTiming = SerialTiming {
    clock: "sck",
    data: "mosi",
    lsb_first: false,
    idle_high: false,
    low: Time::ns(50),
    high: Time::ns(50),
    setup: Time::ns(25),
};
pub const GAP: Time = Time::ns(200);

pub type Host = Wires<Max7219>;

pub fn host(chain: Max7219, setup: Setup) -> Host {
    let levels = [("cs", 1), ("sck", 0), ("mosi", 0)];
    let mut host = Wires::new(chain, &setup.logging(Log::Commands), &levels);
    host.wait(GAP);
    host
}

/// One module of digits, at power-on.
pub fn digits() -> Host {
    host(Max7219::new(), Setup::simulation())
}

/// A chain that is lit, with its digits cleared and not decoded.
pub fn started(chain: Max7219) -> Host {
    let mut host = host(chain, Setup::simulation());
    host.send_to_all(0x0F, 0).send_to_all(0x0B, 7).send_to_all(0x09, 0).send_to_all(0x0A, 8);
    for address in 1..=8 {
        host.send_to_all(address, 0);
    }
    host.send_to_all(0x0C, 1).log();
    host
}

impl Host {
    pub fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.send_with(&BITS, bytes)
    }

    pub fn send_with(&mut self, bits: &SerialTiming, bytes: &[u8]) -> &mut Self {
        self.set("cs", 0).wait(GAP).bytes(bits, bytes).wait(GAP).set("cs", 1).wait(GAP)
    }

    pub fn send_to_all(&mut self, address: u8, data: u8) -> &mut Self {
        let chips = self.monitor().device().intensity().len();
        self.send(&[address, data].repeat(chips))
    }

    /// Writes the digits of a single chip, from digit 0.
    pub fn write(&mut self, bytes: [u8; 8]) -> &mut Self {
        (1..).zip(bytes).fold(self, |host, (address, byte)| host.send(&[address, byte]))
    }

    pub fn text(&mut self) -> String {
        self.monitor().device().text()
    }

    pub fn lit_dots(&mut self) -> Vec<(u32, u32)> {
        let frame = self.monitor().frame();
        frame.pixels().filter(|&(.., rgb)| rgb != [0; 3]).map(|(x, y, _)| (x, y)).collect()
    }
}
