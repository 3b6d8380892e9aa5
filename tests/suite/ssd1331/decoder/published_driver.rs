//! The `ssd1331` crate, which shares nothing with this project, draws through mock pins.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::blocking::{delay::DelayMs, spi};
use embedded_hal::digital::v2::OutputPin;
use pinframe::Time;
use pinframe::device::Setup;
use rstest::rstest;
use ssd1331::{DisplayRotation, Ssd1331};

use super::host::*;
use crate::support::SerialTiming;

/// A microcontroller's SPI port and timer.
struct Peripheral<'a>(&'a RefCell<Host>);

struct Gpio<'a>(&'a RefCell<Host>, &'static str);

impl spi::Write<u8> for Peripheral<'_> {
    type Error = Infallible;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().bytes(&SerialTiming { idle_high: false, ..SPI }, bytes);
        Ok(())
    }
}

impl DelayMs<u8> for Peripheral<'_> {
    fn delay_ms(&mut self, count: u8) {
        self.0.borrow_mut().wait(Time::ms(count.into()));
    }
}

impl Gpio<'_> {
    fn drive(&mut self, level: u32) -> Result<(), Infallible> {
        self.0.borrow_mut().set(self.1, level).wait(Time::us(2));
        Ok(())
    }
}

impl OutputPin for Gpio<'_> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(1)
    }
}

/// The crate's `Rotate0` is upside down on this module, so each case is half a turn from its name.
#[rstest]
#[case(DisplayRotation::Rotate0, |x, y| (95 - x, 63 - y))]
#[case(DisplayRotation::Rotate90, |x, y| (63 - y, x))]
#[case(DisplayRotation::Rotate180, |x, y| (x, y))]
#[case(DisplayRotation::Rotate270, |x, y| (y, 95 - x))]
fn the_decoder_shows_what_it_draws(
    #[case] rotation: DisplayRotation,
    #[case] drawn_at: fn(u32, u32) -> (u32, u32),
) {
    let breakout = Setup::capture().without("vccen").without("pmoden");
    let board = RefCell::new(host(&breakout, &[("cs", 0), ("sck", 0)]));

    let mut display = Ssd1331::new(Peripheral(&board), Gpio(&board, "dc"), rotation);
    display.reset(&mut Gpio(&board, "res"), &mut Peripheral(&board)).unwrap();
    display.init().unwrap();
    let (width, height) = display.dimensions();
    for (x, y) in (0..u32::from(height)).flat_map(|y| (0..u32::from(width)).map(move |x| (x, y))) {
        display.set_pixel(x, y, test_card(x, y));
    }
    display.flush().unwrap();

    let mut board = board.into_inner();
    board.shows(|x, y| {
        let (x, y) = drawn_at(x, y);
        test_card_rgb(x, y)
    });
    // Its start-up sends 3E F1, and no AD 8E.
    let report = board.report();
    assert_faults(&report, &["unknown-opcode", "supply-not-selected"]);
    let strays = report.finding("ssd1331.unknown-opcode").unwrap();
    assert_eq!((&strays.message[..2], strays.count), ("3E", 2));
}
