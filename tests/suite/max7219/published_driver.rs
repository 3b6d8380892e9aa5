//! The `max7219` crate, which shares nothing with this project, draws through mock pins.

use std::cell::RefCell;

use max7219::MAX7219;
use max7219::connectors::PinConnector;
use pinframe::device::{Max7219, Setup};
use pinframe::{Frame, Result};

use super::host::{Host, host};
use crate::support::Gpio;

type Pin<'a> = Gpio<'a, Max7219>;
type Driver<'a> = MAX7219<PinConnector<Pin<'a>, Pin<'a>, Pin<'a>>>;

fn switched_on(board: &RefCell<Host>, chips: usize) -> Driver<'_> {
    let [data, select, clock] = ["mosi", "cs", "sck"].map(|pin| Gpio(board, pin));
    let mut driver = MAX7219::from_pins(chips, data, select, clock).unwrap();
    driver.power_on().unwrap();
    driver
}

#[test]
fn its_text_and_numbers_read_as_written() {
    let board = RefCell::new(host(Max7219::new(), Setup::simulation()));
    let mut driver = switched_on(&board, 1);
    driver.write_str(0, b"HELP 123", 0b0000_0100).unwrap();
    assert_eq!(board.borrow_mut().text(), "HELP 1.23");
    driver.write_integer(0, -4567890).unwrap();
    assert_eq!(board.borrow_mut().text(), "-4567890");

    driver.set_intensity(0, 9).unwrap();
    driver.test(0, true).unwrap();
    let mut board = board.into_inner();
    assert_eq!(board.text(), "8.8.8.8.8.8.8.8.");
    assert_eq!(board.monitor().device().intensity(), [9]);
    assert_eq!(board.report().findings, []);
}

/// The crate's display 0 is the farthest chip, and so the leftmost.
#[test]
fn it_draws_on_a_strip_of_matrices() -> Result<()> {
    let is_lit = |x: u32, y: u32| (x * x + 3 * y).is_multiple_of(7);
    let board = RefCell::new(host(Max7219::matrix(4)?, Setup::simulation()));
    let mut driver = switched_on(&board, 4);
    for display in 0..4 {
        let row = |y| (0..8).fold(0, |byte, x| byte << 1 | u8::from(is_lit(8 * display + x, y)));
        driver.write_raw(display as usize, &[0, 1, 2, 3, 4, 5, 6, 7].map(row)).unwrap();
    }
    let mut board = board.into_inner();
    let drawn = Frame::from_fn(32, 8, |x, y| if is_lit(x, y) { [255; 3] } else { [0; 3] });
    assert_eq!(board.monitor().frame(), drawn);
    assert_eq!(board.report().findings, []);
    Ok(())
}
