//! The module's header. All pins but E have a pull-up (page 51).

use crate::pins::Pin;

pub(super) const RS: Pin =
    Pin::new("rs", 0, &["rs", "registerselect", "regsel", "dc", "a0"]).pulled_up();
pub(super) const RW: Pin =
    Pin::new("rw", 1, &["rw", "readwrite", "rnw", "rdwr"]).pulled_up().optional().may_rest();
pub(super) const E: Pin = Pin::new("e", 2, &["e", "en", "enable", "ena"]).with_i2c_hint(
    "there are I2C wires, but a backpack such as the PCF8574 is not decoded; capture or simulate \
     the LCD's own pins, behind it",
);
pub(super) const D: Pin =
    Pin::new("d", 3, &["d", "db", "data", "dat", "dq", "bus"]).bus(8, &[4]).pulled_up().answering();

/// DB7 to DB4, where `d` has only those, and where it has all eight.
pub(super) const NARROW_BUS: Pin = Pin::new("d", 3, &[]).bus(4, &[]);
pub(super) const UPPER_HALF: Pin = Pin::new("d", 7, &[]).bus(4, &[]);

pub(super) static PINS: [Pin; 4] = Pin::of_display(&["lcd", "hd44780", "clcd"], [RS, RW, E, D]);
