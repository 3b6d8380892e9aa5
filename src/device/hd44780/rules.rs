//! What the HD44780U datasheet asks of a host, with the typical 270 kHz oscillator. The limits are
//! those for 5 V; `supply` has the others.

use crate::Time;
use crate::rules::{Limit, Rule};

/// How long an instruction takes, and how long clear and home do (page 24).
pub(super) const SHORT: Time = Time::us(37);
pub(super) const LONG: Time = Time::us(1520);

crate::rules! { "hd44780";
    // Bus timing: page 52.
    T_CYCLE: Error "tcycE" [Limit::at_least(Time::ns(500))], "E rise to E rise";
    PULSE: Error "PWEH" [Limit::at_least(Time::ns(230))], "E high";
    T_AS: Error "tAS" [Limit::at_least(Time::ns(40))], "RS or R/W change to E rise";
    T_AH: Error "tAH" [Limit::at_least(Time::ns(10))], "E fall to RS or R/W change";
    T_DSW: Error "tDSW" [Limit::at_least(Time::ns(80))], "Data change to E fall, in a write";
    T_H: Error "tH" [Limit::at_least(Time::ns(10))], "E fall to data change, in a write";

    // Execution times and power-up: pages 24, 45 and 46.
    BUSY: Error "busy" [Limit::at_least(SHORT)],
        "One transfer's last E fall to the next one's first (1.52 ms after clear or home)";
    POWER_UP_WAIT: Warning "power-up-wait" [Limit::at_least(Time::ms(15))],
        "Power-on to the first write, unless the busy flag was read as 0";
    POWER_UP_UNSEEN: Note "power-up-unseen", "A capture begins too late to show that wait";
    FIRST_WAIT: Warning "first-wait" [Limit::at_least(Time::us(4100))],
        "The start-up's first 3 pulse to the next pulse";
    SECOND_WAIT: Warning "second-wait" [Limit::at_least(Time::us(100))],
        "The start-up's second 3 pulse to the next pulse";

    // Transfers and instructions: pages 22 to 31.
    NIBBLE_PHASE: Error "nibble-phase",
        "RS or R/W differs between a byte's two nibbles; the second's is used (unconfirmed)";
    CONTENTION: Error "contention",
        "The host drives the data bus during a read. Seen only in a simulation";
    BUS_WIDTH: Error "bus-width", "RAM is written in 8-bit mode over four wires";
    BAD_ADDRESS: Warning "bad-address",
        "A DDRAM address has no cell; the next one that has is used (unconfirmed)";
    INVALID_READ: Warning "invalid-read",
        "RAM is read after a write, clear or home with no new address, which gives no valid byte";
    LATE_FUNCTION_SET: Note "late-function-set",
        "N or F changes after other instructions; it is obeyed (unconfirmed)";
    CGRAM_BITS: Note "cgram-bits", "A byte with more than five dots is written to CGRAM";
    TEXT_IN_CGRAM: Warning "text-in-cgram",
        "Text goes to CGRAM past the character being defined, and the glass stays empty";

    // What the glass shows.
    UNWRITTEN_RAM: Warning "unwritten-ram",
        "A cell or a user character is shown that the input has not written; it is drawn blank";
    ONE_LINE: Note "one-line", "The chip is in one-line mode, on a module with more rows";
}

/// [`BUSY`] with its other limit.
pub(super) const BUSY_LONG: Rule = Rule {
    description: "The last E fall of clear or home to the next transfer's first",
    limit: Some(Limit::at_least(LONG)),
    ..BUSY
};
