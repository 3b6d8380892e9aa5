//! The `ssd1306` crate, which shares nothing with this project, draws through mock pins.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_hal::blocking::{i2c, spi};
use pinframe::Result;
use pinframe::device::{Setup, Ssd1306I2c, Ssd1306Spi};
use rstest::rstest;
use ssd1306::prelude::*;
use ssd1306::{I2CDisplayInterface, Ssd1306};

use super::host::*;
use crate::support::{Board, Gpio, SerialTiming};

impl spi::Write<u8> for Board<'_, Ssd1306Spi> {
    type Error = Infallible;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().bytes(&SerialTiming { idle_high: false, ..SPI }, bytes);
        Ok(())
    }
}

impl i2c::Write for Board<'_, Ssd1306I2c> {
    type Error = Infallible;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        I2C.transfer(&mut self.0.borrow_mut(), &[&[address << 1], bytes].concat());
        Ok(())
    }
}

fn draw_the_card(bus: impl WriteOnlyDataCommand, size: impl DisplaySize, turn: DisplayRotation) {
    let mut display = Ssd1306::new(bus, size, turn).into_buffered_graphics_mode();
    display.init().unwrap();
    let (width, height) = display.dimensions();
    for (x, y) in (0..height.into()).flat_map(|y| (0..width.into()).map(move |x| (x, y))) {
        display.set_pixel(x, y, test_card(x, y));
    }
    display.flush().unwrap();
}

#[rstest]
#[case(DisplayRotation::Rotate0, test_card)]
#[case(DisplayRotation::Rotate90, |x, y| test_card(y, 127 - x))]
#[case(DisplayRotation::Rotate180, |x, y| test_card(127 - x, 63 - y))]
#[case(DisplayRotation::Rotate270, |x, y| test_card(63 - y, x))]
fn it_draws_on_spi(#[case] turn: DisplayRotation, #[case] is_lit: fn(u32, u32) -> bool) {
    let board = RefCell::new(fresh::<Ssd1306Spi>());
    board.borrow_mut().set("sck", 0);
    let bus = SPIInterface::new(Board(&board), Gpio(&board, "dc"), Gpio(&board, "cs"));
    draw_the_card(bus, DisplaySize128x64, turn);

    let mut board = board.into_inner();
    assert_eq!(board.monitor().frame(), picture(64, is_lit));
    board.report().assert_clean();
}

#[test]
fn it_draws_on_the_short_panel_at_the_other_i2c_address() -> Result<()> {
    let board = RefCell::new(host(Ssd1306I2c::new().with_size(128, 32)?, &Setup::capture()));
    let bus = I2CDisplayInterface::new_alternate_address(Board(&board));
    draw_the_card(bus, DisplaySize128x32, DisplayRotation::Rotate0);

    let mut board = board.into_inner();
    assert_eq!(board.monitor().frame(), picture(32, test_card));
    assert_eq!(board.monitor().device().address(), Some(0x3D));
    board.report().assert_clean();
    Ok(())
}
