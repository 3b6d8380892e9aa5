//! What the SSD1331 datasheet (rev 1.2) and Digilent's Pmod OLEDrgb manual ask of a host.

use crate::Time;
use crate::rules::Limit;

crate::rules! { "ssd1331";
    // Serial timing: datasheet p57, table 21.
    T_CYCLE: Error "tcycle" [Limit::at_least(Time::ns(150))], "SCK period";
    T_CLKL: Error "tCLKL" [Limit::at_least(Time::ns(75))], "SCK low";
    T_CLKH: Error "tCLKH" [Limit::at_least(Time::ns(75))], "SCK high";
    T_DSW: Error "tDSW" [Limit::at_least(Time::ns(40))], "MOSI change to SCK rise";
    T_DHW: Error "tDHW" [Limit::at_least(Time::ns(40))], "SCK rise to MOSI change";
    T_AS: Error "tAS" [Limit::at_least(Time::ns(40))], "D/C change to a byte's eighth SCK rise";
    T_AH: Error "tAH" [Limit::at_least(Time::ns(40))], "A byte's eighth SCK rise to D/C change";
    T_CSS: Error "tCSS" [Limit::at_least(Time::ns(75))], "CS fall to first SCK rise";
    T_CSH: Error "tCSH" [Limit::at_least(Time::ns(60))], "Last SCK rise to CS rise";
    PARTIAL_BYTE: Error "partial-byte", "CS rises in mid-byte; the bits are dropped (unconfirmed)";
    CUT_START: Note "cut-start", "The capture begins inside a byte, a command or a pixel, whose rest is dropped";

    // Power and reset: datasheet p27 and p54, and the manual.
    POWER_UP_WAIT: Warning "power-up-wait" [Limit::at_least(Time::ms(20))], "PMODEN rise to RES fall or a byte";
    T_1: Error "t1" [Limit::at_least(Time::us(3))], "RES low";
    RESET_WAIT: Error "reset-wait" [Limit::at_least(Time::us(2))], "RES rise to a byte's first SCK rise";
    T_2: Error "t2" [Limit::at_least(Time::us(3))], "RES fall to VCCEN rise";
    VCCEN_WAIT: Warning "vccen-wait" [Limit::at_least(Time::ms(25))], "VCCEN rise to display on";
    T_OFF: Warning "tOFF" [Limit::at_least(Time::ms(100))], "VCCEN fall to PMODEN fall";
    T_AF: Note "tAF", "The input ends within the 100 ms that the panel takes to light; it counts as lit";
    NO_RESET: Error "no-reset", "A byte arrives with no RES pulse since power-up";
    IGNORED_BYTE: Warning "ignored-byte", "A byte is sent while PMODEN or RES is low";
    ON_WITHOUT_VCCEN: Error "on-without-vccen", "The display is switched on while VCCEN is low";
    SUPPLY_NOT_SELECTED: Warning "supply-not-selected", "The display is switched on without AD 8E since reset";
    POWER_OFF_ORDER: Error "power-off-order", "VCCEN falls with the display on, or PMODEN falls with VCCEN high";

    // Commands and pixels: datasheet p28-47.
    UNKNOWN_OPCODE: Warning "unknown-opcode", "An opcode is not in the datasheet; taken as a no-op (unconfirmed)";
    PARAMETER_AS_DATA: Error "parameter-as-data",
        "A byte has D/C high while a command waits for parameters; taken as pixel data (unconfirmed)";
    LONE_CLEAR: Warning "lone-command", "25 comes with no window of its own, where 2E was meant";
    PARTIAL_PIXEL: Warning "partial-pixel", "A command byte interrupts a pixel, which is dropped (unconfirmed)";
    LOCKED: Note "locked", "A byte is ignored because FD has locked the chip";
    INVALID_VALUE: Error "invalid-value",
        "A parameter of 26, A0, A8 or B1 is one that the datasheet forbids; its effect is unconfirmed";
    UNDEFINED_VALUE: Warning "undefined-value", "A parameter of AD, B0 or FD has no stated meaning (unconfirmed)";
    NOT_SET_UP: Warning "not-set-up", "AC comes before any AB, or 2F before any 27; zeros are used (unconfirmed)";
    PRECHARGE_RUN: Warning "precharge-run", "8A, 8B and 8C are not sent as one run (unconfirmed)";
    WINDOW: Error "window", "A window starts after its end, or passes column 95 or row 63; its effect is unconfirmed";
    GRAY_TABLE: Error "gray-table", "The gray table does not rise, or leaves the range 1 to 125";
    GRAY_STEP: Warning "gray-step", "Neighbours in the gray table differ by only 1";

    // Drawing and scrolling: datasheet p48-51.
    REVERSED_CORNERS: Error "reversed-corners",
        "A block's first corner lies beyond its second; nothing is drawn (unconfirmed)";
    OFF_RAM: Warning "off-ram", "A drawing command reaches outside the RAM and is clipped (unconfirmed)";
    LINE_WAIT: Warning "line-wait" [Limit::at_least(Time::us(400))],
        "Line to the next RAM write, or 0.25 us a pixel if that is less (unconfirmed)";
    BLOCK_WAIT: Warning "block-wait" [Limit::at_least(Time::ms(1))],
        "Rectangle, copy, dim or clear to the next RAM write, or 0.25 us a pixel if that is less (unconfirmed)";
    SCROLL_SETUP: Error "scroll-setup", "Scroll parameters are out of range, or change during a scroll";
    WRITE_WHILE_SCROLLING: Warning "write-while-scrolling", "RAM is written during a scroll (unconfirmed)";

    // What the glass shows.
    UNWRITTEN_RAM: Warning "unwritten-ram", "Never-written RAM is shown; it is drawn black (unconfirmed)";
    STALE_RAM: Warning "stale-ram", "RAM is shown that was not rewritten after a scroll stopped (unconfirmed)";
    REMAPPED_RAM: Warning "remapped-ram",
        "Pixels are shown that were written with other A0 bits 1 or 2; they follow the new bits (unconfirmed)";
    SHUFFLED_ROWS: Note "shuffled-rows", "A0 bit 3 or 5 does not suit this panel's wiring";
}
