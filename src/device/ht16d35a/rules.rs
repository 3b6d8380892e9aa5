//! Everything that is checked. The timing limits are on pages 5 to 8, and in the figures of pages 51 to 54.

use crate::Time;
use crate::rules::Limit;

crate::rules! { "ht16d35a";
    PERIOD: Error "tCLK" [Limit::at_least(Time::ns(250))], "CLK period";
    CLOCK_PHASE: Error "tCW" [Limit::at_least(Time::ns(100))], "CLK high or low";
    SETUP: Error "tDS" [Limit::at_least(Time::ns(50))], "DIO change to CLK rise";
    HOLD: Error "tDH" [Limit::at_least(Time::ns(50))], "CLK rise to DIO change";
    SELECT_SETUP: Error "tCSL" [Limit::at_least(Time::ns(50))], "CSB fall to the first CLK rise";
    SELECT_HOLD: Error "tCSH" [Limit::at_least(Time::us(2))], "Last CLK rise to CSB rise";
    DESELECT: Error "tCSW" [Limit::at_least(Time::ns(100))], "CSB high between frames";
    OUTPUT_DELAY: Error "tPD" [Limit::at_least(Time::ns(350))],
        "Time for a read bit to become valid, CLK fall to CLK fall";
    POWER_ON_WAIT: Error "power-on-wait" [Limit::at_least(Time::ms(1))], "Power-on to the first transfer";
    BYTE_GAP: Warning "byte-gap" [Limit::at_least(Time::us(2))], "Gap between bytes (its need is unconfirmed)";

    MISSING_PARAMETER: Error "missing-parameter",
        "A frame ends before its parameters or address; the whole bytes count (unconfirmed)";
    BAD_ADDRESS: Error "bad-address",
        "A RAM access starts at an address that does not exist, and is dropped (unconfirmed)";
    RESERVED_BITS: Error "reserved-bits", "A parameter sets a bit that must be 0";
    CONTENTION: Error "contention",
        "The host drives DIO against the chip's answer at a rising clock edge. Seen only in a simulation";
    READ_COLLISION: Error "read-collision", "Both chips are read at once, so their outputs fight";
    PARTIAL_READ: Error "partial-read", "A read ends in the middle of a byte";
    STUCK_SELECT: Error "stuck-select", "One select is low throughout, while the other marks out several commands";
    UNDEFINED_COMMAND: Warning "undefined-command", "A frame opens with a byte that is no command";
    EXTRA_BYTES: Warning "extra-bytes",
        "Bytes follow a complete command in its frame, and are ignored (unconfirmed)";
    PARTIAL_BYTE: Warning "partial-byte", "CSB rises in the middle of a byte, which is discarded (unconfirmed)";
    GRAY_ONLY: Warning "gray-only",
        "Fade or mask RAM is accessed in binary mode, which is ignored (unconfirmed)";
    BAD_SOURCE_ROW: Warning "bad-source-row",
        "USEG names a row past ROW27, which is taken as dark (unconfirmed)";
    CHANGE_WHILE_ON: Warning "change-while-on",
        "Register 31 changes with the display on, or 32, 34 or 43 with the oscillator on";
    SCROLL_CONFLICT: Warning "scroll-conflict", "Scrolling is on together with fade or cascade";
    BOARD_SETTING: Warning "board-setting",
        "Active-low scan, an outside clock or direct pins, which do not suit the HAT's wiring (unconfirmed)";
    UNWRITTEN_RAM: Warning "unwritten-ram",
        "The display is on and an LED depends on RAM that was never written";
    BURST_WRAPS: Note "burst-wraps", "A RAM write is so long that it overwrites its own start";
    HALF_BLANK: Note "half-blank", "Why one chip's half of the display can show nothing";
    CUT_FRAME: Note "cut-frame", "The capture begins inside a frame, which is skipped";
}
