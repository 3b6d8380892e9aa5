//! Everything that is checked. The timing limits are on pages 9, 16 and 17.

use crate::Time;
use crate::rules::Limit;

crate::rules! { "tm1638";
    PERIOD: Error "Fmax" [Limit::at_least(Time::us(1))], "CLK period";
    CLOCK_PHASE: Error "PWCLK" [Limit::at_least(Time::ns(400))], "CLK high or low";
    STROBE_HIGH: Error "PWSTB" [Limit::at_least(Time::us(1))], "STB high between frames";
    SETUP: Error "tSETUP" [Limit::at_least(Time::ns(100))], "DIO change to CLK rise";
    HOLD: Error "tHOLD" [Limit::at_least(Time::ns(100))], "CLK rise to DIO change";
    STROBE_HOLD: Error "tCLK-STB" [Limit::at_least(Time::us(1))], "Last CLK rise to STB rise";
    READ_WAIT: Error "tWAIT" [Limit::at_least(Time::us(1)).advised_at_least(Time::us(2))],
        "Last CLK rise of the read command to the next CLK fall";

    UNDEFINED_COMMAND: Error "undefined-command",
        "A frame opens with 00 to 3F, which is no command, and is ignored (unconfirmed)";
    TEST_MODE: Error "test-mode", "A data command sets the factory test bit";
    RESERVED_BITS: Error "reserved-bits", "A command sets a bit that must be 0";
    BAD_ADDRESS: Error "bad-address",
        "An address command names an address past 0F; its data is dropped (unconfirmed)";
    ADDRESS_OVERRUN: Warning "address-overrun", "Data runs on past address 0F, and is dropped (unconfirmed)";
    WRITE_IN_READ_MODE: Warning "write-in-read-mode",
        "Data follows a key read with no write command between, so its effect is unknown (unconfirmed)";
    EXTRA_BYTES: Warning "extra-bytes",
        "Bytes follow a data or display command in its frame, and are ignored (unconfirmed)";
    LONG_READ: Warning "long-read", "A key read has more than 32 clocks; the chip lets go of DIO (unconfirmed)";
    CONTENTION: Warning "contention",
        "The host drives DIO against the chip's answer. Seen only in a simulation (unconfirmed)";
    UNWRITTEN_RAM: Warning "unwritten-ram", "The display is on and shows RAM whose content is not known";
    PARTIAL_BYTE: Note "partial-byte", "STB rises in the middle of a byte, which the chip discards";
    NO_BOARD: Note "no-board", "A key read gives ones throughout, as when no board answers";
    GHOST_KEYS: Note "ghost-keys", "A key read shows keys that together make ghosts on the QYF board";
    CUT_FRAME: Note "cut-frame", "The capture begins inside a frame, which is skipped";
}
