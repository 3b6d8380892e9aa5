//! Everything that is checked. The timing limits are on page 3. Its other two, tDH and tCSH, are
//! zero, so they only settle which of two edges at one instant came first.

use crate::Time;
use crate::rules::Limit;

crate::rules! { "max7219";
    CLOCK_PERIOD: Error "tCP" [Limit::at_least(Time::ns(100))], "CLK period";
    CLOCK_HIGH: Error "tCH" [Limit::at_least(Time::ns(50))], "CLK high";
    CLOCK_LOW: Error "tCL" [Limit::at_least(Time::ns(50))], "CLK low";
    DATA_SETUP: Error "tDS" [Limit::at_least(Time::ns(25))], "DIN change to CLK rise";
    LOAD_TO_CLOCK: Error "tLDCK" [Limit::at_least(Time::ns(50))], "LOAD rise to the next CLK rise";
    LOAD_HIGH: Error "tCSW" [Limit::at_least(Time::ns(50))], "LOAD high";

    ALL_ONES: Error "all-ones", "Two frames in a row are all ones, as from a DIN that is stuck high";
    NO_WHOLE_FRAME: Error "no-whole-frame", "Not one frame has 16 clocks for each chip, whatever happens to light";
    SWAPPED_BYTES: Error "swapped-bytes", "Cause: each word's data is sent before its address";

    FRAME_LENGTH: Warning "frame-length",
        "LOAD rises after other than 16 clocks for each chip; they latch whatever they hold";
    UNDEFINED_REGISTER: Warning "undefined-register",
        "A word goes to address D or E, and has no effect (unconfirmed)";
    UNWRITTEN_RAM: Warning "unwritten-ram", "The input ends with a digit shown that was never written";

    SCAN_LIMIT: Note "scan-limit",
        "The input ends with three digits or fewer scanned, which needs a lower segment current";
    NOT_LATCHED: Note "not-latched", "The input ends with a whole frame that LOAD has not latched";
    TEST_NOT_CLEARED: Note "test-not-cleared", "A whole set-up has no 0F 00, so a chip that starts in display test stays there";
    NOISE_SHOWN: Note "noise-shown", "A digit is shown for 20 ms or more before it is first written";
    EARLY_LOAD: Note "early-load", "LOAD rises before any clock, and latches what the chip held at power-on";
    CUT_FRAME: Note "cut-frame",
        "The input begins inside a frame; a chip whose word began earlier is left as it is";
}
