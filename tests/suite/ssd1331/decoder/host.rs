//! A scripted host for the Pmod OLEDrgb, and pictures to send it.

use pinframe::device::{PmodOledRgb, Report, Setup};
use pinframe::frame::Rgb;
use pinframe::rules::Severity;
use pinframe::{Frame, Time};

use crate::support::{SerialTiming, Wires};

pub type Host = Wires<PmodOledRgb>;

pub const BLACK: Rgb = [0, 0, 0];
pub const RED: Rgb = [255, 0, 0];
pub const GREEN: Rgb = [0, 255, 0];
pub const BLUE: Rgb = [0, 0, 255];
pub const WHITE: Rgb = [255, 255, 255];

/// Mode 3 at 5 MHz.
pub const SPI: SerialTiming = SerialTiming {
    clock: "sck",
    data: "mosi",
    lsb_first: false,
    idle_high: true,
    low: Time::ns(100),
    high: Time::ns(100),
    setup: Time::ns(100),
};

/// Digilent's 44 bytes.
pub const START_UP: &str = "FD 12 AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 8C 64 \
                            BB 3A BE 3E 87 06 81 91 82 50 83 7D 2E 25 00 00 5F 3F";
pub const WHOLE_WINDOW: &str = "15 00 5F 75 00 3F";

pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

/// Every pin high and MOSI and D/C low, but for `levels`.
pub fn host(setup: &Setup, levels: &[(&str, u32)]) -> Host {
    let idle =
        [("cs", 1), ("sck", 1), ("mosi", 0), ("dc", 0), ("res", 1), ("vccen", 1), ("pmoden", 1)];
    Host::new(PmodOledRgb::new(), setup, &[&idle, levels].concat())
}

pub fn unpowered() -> Host {
    let mut host = host(&Setup::simulation(), &[("vccen", 0), ("pmoden", 0)]);
    host.wait(Time::us(1));
    host
}

/// The logic has power, and is due its reset.
pub fn powered() -> Host {
    let mut host = unpowered();
    host.set("pmoden", 1).wait(Time::ms(20));
    host
}

pub fn after_reset() -> Host {
    let mut host = powered();
    host.pulse_reset();
    host
}

/// After Digilent's whole power-on sequence: lit, upright and black.
pub fn lit() -> Host {
    let mut host = after_reset();
    host.command(START_UP).light_up();
    host
}

/// Lit, with [`test_card`] in its RAM.
pub fn showing_test_card() -> Host {
    let mut host = lit();
    host.picture(test_card);
    host
}

pub trait Script {
    /// One CS frame.
    fn send(&mut self, timing: &SerialTiming, dc: u32, bytes: &[u8]) -> &mut Self;
    fn pulse_reset(&mut self) -> &mut Self;
    fn light_up(&mut self) -> &mut Self;
    fn shows(&mut self, expected: impl Fn(u32, u32) -> Rgb) -> &mut Self;

    fn command(&mut self, hex: &str) -> &mut Self {
        self.send(&SPI, 0, &bytes(hex))
    }

    fn data(&mut self, hex: &str) -> &mut Self {
        self.send(&SPI, 1, &bytes(hex))
    }

    fn picture(&mut self, colour: impl Fn(u32, u32) -> u16) -> &mut Self {
        self.command(WHOLE_WINDOW).send(&SPI, 1, &raster(colour))
    }
}

impl Script for Host {
    fn send(&mut self, timing: &SerialTiming, dc: u32, bytes: &[u8]) -> &mut Self {
        self.set("dc", dc).set("sck", timing.idle_high.into()).wait(Time::ns(100));
        self.set("cs", 0).wait(Time::ns(100)).bytes(timing, bytes).wait(Time::ns(100));
        self.set("cs", 1).wait(Time::ns(100))
    }

    fn pulse_reset(&mut self) -> &mut Self {
        self.set("res", 0).wait(Time::us(3)).set("res", 1).wait(Time::us(3))
    }

    fn light_up(&mut self) -> &mut Self {
        self.set("vccen", 1).wait(Time::ms(25)).command("AF").wait(Time::ms(100))
    }

    #[track_caller]
    fn shows(&mut self, expected: impl Fn(u32, u32) -> Rgb) -> &mut Self {
        if let Some(difference) = self.monitor().frame().compare(&Frame::from_fn(96, 64, expected))
        {
            panic!("{difference}\n{}", self.report());
        }
        self
    }
}

/// RGB565, different in every pixel and never black.
pub fn test_card(x: u32, y: u32) -> u16 {
    ((1 + x + 96 * y) * 40503) as u16
}

pub fn test_card_rgb(x: u32, y: u32) -> Rgb {
    rgb(test_card(x, y))
}

pub fn rgb(rgb565: u16) -> Rgb {
    let [red, green, blue] = [rgb565 >> 11, rgb565 >> 5 & 63, rgb565 & 31].map(|field| field as u8);
    [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
}

/// A whole frame in format 1.
pub fn raster(colour: impl Fn(u32, u32) -> u16) -> Vec<u8> {
    (0..96 * 64).flat_map(|index| colour(index % 96, index / 96).to_be_bytes()).collect()
}

/// Black but for these pixels.
pub fn only(pixels: &[(u32, u32, Rgb)]) -> impl Fn(u32, u32) -> Rgb {
    move |x, y| {
        pixels.iter().find(|pixel| (pixel.0, pixel.1) == (x, y)).map_or(BLACK, |pixel| pixel.2)
    }
}

/// Checks that the errors and warnings are those of exactly these rules.
#[track_caller]
pub fn assert_faults(report: &Report, rules: &[&str]) {
    let faults = report.findings.iter().filter(|finding| finding.severity > Severity::Note);
    let mut found: Vec<_> =
        faults.map(|finding| finding.rule.trim_start_matches("ssd1331.")).collect();
    let mut expected = rules.to_vec();
    found.sort_unstable();
    expected.sort_unstable();
    assert_eq!(found, expected, "\n{report}");
}
