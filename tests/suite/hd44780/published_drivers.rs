//! The crates `hd44780-driver` and `lcd`, which share nothing with this project, draw through mock pins.

use std::cell::RefCell;

use hd44780_driver::bus::DataBus;
use hd44780_driver::{Direction, HD44780};
use lcd::{
    Display, DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine, FunctionMode,
};
use pinframe::device::{Decoder, Hd44780, Setup};
use pinframe::pins::Level;
use pinframe::{Result, Time};
use rstest::rstest;

use super::host::*;
use crate::support::{Board, BusWire, Gpio};

fn greet(mut display: HD44780<impl DataBus>, delay: &mut Board<Hd44780>) {
    display.write_str("Hello, world", delay).unwrap();
    display.shift_cursor(Direction::Left, delay).unwrap();
    display.write_str("d!", delay).unwrap();
    display.set_cursor_pos(0x42, delay).unwrap();
    display.write_str("from Rust", delay).unwrap();
    display.shift_display(Direction::Right, delay).unwrap();
}

/// On four wires it sends 33 as a pair of nibbles, which are then only 2 ms apart.
#[rstest]
#[case(8, &["absent-pin"])]
#[case(4, &["first-wait", "absent-pin"])]
fn a_driver_that_waits(#[case] wires: u32, #[case] findings: &[&str]) {
    let host = Host::new(Hd44780::new(), Setup::simulation().without("rw"), wires);
    let board = RefCell::new(host.wires);
    let (rs, e, delay) = (Gpio(&board, "rs"), Gpio(&board, "e"), &mut Board(&board));
    let [d0, d1, d2, d3, d4, d5, d6, d7] =
        std::array::from_fn(|bit| BusWire(&board, "d", bit as u32));
    if wires == 8 {
        greet(HD44780::new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7, delay).unwrap(), delay);
    } else {
        greet(HD44780::new_4bit(rs, e, d0, d1, d2, d3, delay).unwrap(), delay);
    }

    let mut board = board.into_inner();
    assert_eq!(board.monitor().device().lines(), [" Hello, world!  ", "   from Rust    "]);
    assert_eq!(board.findings(), findings);
}

/// A microcontroller that can read the bus, and takes a quarter of a microsecond to set a pin.
struct Polling(Host, FunctionMode);

impl lcd::Delay for Polling {
    fn delay_us(&mut self, count: u32) {
        self.0.wires.wait(Time::us(count.into()));
    }
}

impl lcd::Hardware for Polling {
    fn rs(&mut self, high: bool) {
        self.0.wires.set("rs", high.into());
    }

    fn enable(&mut self, high: bool) {
        self.0.wires.set("e", high.into());
    }

    fn data(&mut self, data: u8) {
        self.0.wires.set("d", data.into());
    }

    fn rw(&mut self, high: bool) {
        self.0.wires.set("rw", high.into()).set_level("d", Level::Floating);
    }

    fn read_data(&mut self) -> u8 {
        self.0.lcd().answer().and_then(|answer| answer.value).unwrap() as u8
    }

    fn apply(&mut self) {
        self.0.wires.wait(PHASE);
    }

    fn mode(&self) -> FunctionMode {
        self.1
    }

    fn can_read(&self) -> bool {
        true
    }
}

#[rstest]
#[case(4, FunctionMode::Bit4)]
#[case(8, FunctionMode::Bit8)]
fn a_driver_that_polls_the_busy_flag(#[case] wires: u32, #[case] mode: FunctionMode) -> Result<()> {
    const BELL: [u8; 8] = [4, 14, 14, 14, 31, 0, 4, 0];
    let mut host = Host::new(Hd44780::new().with_size(20, 4)?, Setup::simulation(), wires);
    host.wires.wait(Time::ms(15));
    let mut display = Display::new(Polling(host, mode));
    display.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    display.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    display.upload_character(2, BELL);
    for row in 0..4 {
        display.position(row, row);
        display.print("\x02 ring");
    }

    let Polling(mut host, _) = display.unwrap();
    assert_eq!(host.lines(), ["₂ ring", " ₂ ring", "  ₂ ring", "   ₂ ring"]);
    assert_eq!(host.dots(3, 3), BELL);
    host.wires.report().assert_clean();
    Ok(())
}
