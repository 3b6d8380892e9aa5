//! The `ssd1331` crate, which shares nothing with this project, draws through mock pins.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::blocking::spi;
use pinframe::device::{PmodOledRgb, Setup};
use rstest::rstest;
use ssd1331::{DisplayRotation, Ssd1331};

use super::host::*;
use crate::support::{Board, Gpio, SerialTiming};

impl spi::Write<u8> for Board<'_, PmodOledRgb> {
    type Error = Infallible;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().bytes(&SerialTiming { idle_high: false, ..SPI }, bytes);
        Ok(())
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

    let mut display = Ssd1331::new(Board(&board), Gpio(&board, "dc"), rotation);
    display.reset(&mut Gpio(&board, "res"), &mut Board(&board)).unwrap();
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
