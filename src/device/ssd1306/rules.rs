//! What the SSD1306 datasheet (rev 1.1) asks of a host, on each of its two buses.

/// Writes a table of one bus's rules, followed by those that hold on both.
macro_rules! with_chip_rules {
    ($($bus_rules:tt)*) => {
        use crate::Time;
        use crate::rules::Limit;

        crate::rules! { "ssd1306";
            $($bus_rules)*
            PARTIAL_BYTE: Error "partial-byte",
                "CS rises, or a START or STOP comes, in mid-byte; the bits are dropped (unconfirmed)";
            CUT_START: Note "cut-start",
                "The capture begins inside a byte or a transfer, whose rest is dropped";

            // Commands: pages 28 to 46.
            UNKNOWN_OPCODE: Warning "unknown-opcode",
                "An opcode is not in the datasheet; taken as a no-op (unconfirmed)";
            PARAMETER_AS_DATA: Error "parameter-as-data",
                "A data byte comes while a command waits for parameters; it goes to RAM";
            INVALID_VALUE: Error "invalid-value",
                "A parameter of 20, A8 or D9 is forbidden; the old value stays (unconfirmed)";
            WINDOW: Error "window",
                "A window starts after its end; the old one stays (unconfirmed)";
            WINDOW_IN_PAGE_MODE: Warning "window-in-page-mode",
                "21 or 22 comes in page mode; it moves the pointer (unconfirmed)";
            PAGE_COMMAND: Note "page-command",
                "00 to 1F or B0 to B7 comes outside page mode; it is obeyed (unconfirmed)";
            COLUMN_RANGE: Warning "column-range",
                "18 to 1F names a column past 127; bit 3 is dropped (unconfirmed)";
            PAGE_WRAP: Note "page-wrap",
                "In page mode, data runs past column 127 and wraps inside the page";
            SCROLL_SETUP: Error "scroll-setup",
                "Scroll parameters are missing or out of range";
            SCROLL_RUNNING: Warning "scroll-running", "A scroll is set up while one runs";
            WRITE_WHILE_SCROLLING: Error "write-while-scrolling", "RAM is written during a scroll";

            // What the glass shows.
            PUMP_OFF: Error "pump-off", "The display is on without the charge pump, and so is dark";
            PUMP_LATE: Warning "pump-late", "The charge pump is switched on after the display";
            T_AF: Note "tAF",
                "The input ends within the 100 ms that the panel takes to light; it counts as lit";
            UNWRITTEN_RAM: Warning "unwritten-ram",
                "Never-written RAM is shown; it is drawn black (unconfirmed)";
            NOISE: Note "noise", "The display is on for 20 ms or more before any data comes";
            STALE_RAM: Warning "stale-ram",
                "RAM is shown that was not rewritten after a scroll stopped";
            OTHER_SIZE: Warning "other-size", "A8 or DA does not suit the panel's size";
            SH1106: Note "sh1106", "Every page gets 128 bytes from column 2";
        }
    };
}

pub(super) mod spi {
    with_chip_rules! {
        // Page 52.
        T_CYCLE: Error "tcycle" [Limit::at_least(Time::ns(100))], "SCK period";
        T_CLKL: Error "tCLKL" [Limit::at_least(Time::ns(20))], "SCK low";
        T_CLKH: Error "tCLKH" [Limit::at_least(Time::ns(20))], "SCK high";
        T_DSW: Error "tDSW" [Limit::at_least(Time::ns(15))], "MOSI change to SCK rise";
        T_DHW: Error "tDHW" [Limit::at_least(Time::ns(15))], "SCK rise to MOSI change";
        T_AS: Error "tAS" [Limit::at_least(Time::ns(15))], "D/C change to a byte's eighth SCK rise";
        T_AH: Error "tAH" [Limit::at_least(Time::ns(15))], "A byte's eighth SCK rise to D/C change";
        T_CSS: Error "tCSS" [Limit::at_least(Time::ns(20))], "CS fall to first SCK rise";
        T_CSH: Error "tCSH" [Limit::at_least(Time::ns(10))], "Last SCK rise to CS rise";

        // Page 27.
        T_1: Error "t1" [Limit::at_least(Time::us(3))], "RES low";
        NO_RESET: Error "no-reset", "A byte arrives with no RES pulse since power-up";
        IGNORED_BYTE: Warning "ignored-byte", "A byte is sent while RES is low";
    }
}

pub(super) mod i2c {
    with_chip_rules! {
        // Page 54.
        T_CYCLE: Error "tcycle" [Limit::at_least(Time::ns(2500))], "SCL period";
        T_HSTART: Error "tHSTART" [Limit::at_least(Time::ns(600))], "START to SCL fall";
        T_SD: Error "tSD" [Limit::at_least(Time::ns(100))], "SDA change to SCL rise";
        T_HD: Warning "tHD" [Limit::at_least(Time::ns(300))], "SCL fall to the host's SDA change";
        T_SSTART: Error "tSSTART" [Limit::at_least(Time::ns(600))], "SCL rise to a repeated START";
        T_SSTOP: Error "tSSTOP" [Limit::at_least(Time::ns(600))], "SCL rise to STOP";
        T_IDLE: Error "tIDLE" [Limit::at_least(Time::ns(1300))], "STOP to START";

        // Pages 19 to 21.
        CONTROL_BYTE: Error "control-byte", "A control byte is not 00, 40, 80 or C0";
        CONTENTION: Warning "contention",
            "The host drives SDA high against the chip's acknowledge. Seen only in a simulation";
        CUT_TRANSFERS: Note "cut-transfers",
            "Every data transfer has the same short length, and RAM is left unwritten";
        NO_ACKNOWLEDGE: Note "no-acknowledge",
            "A capture shows no acknowledge; the byte is decoded all the same";
    }
}

// The rules that hold on both buses are the same in either table.
pub(super) use spi::{
    COLUMN_RANGE, CUT_START, INVALID_VALUE, NOISE, OTHER_SIZE, PAGE_COMMAND, PAGE_WRAP,
    PARAMETER_AS_DATA, PARTIAL_BYTE, PUMP_LATE, PUMP_OFF, SCROLL_RUNNING, SCROLL_SETUP, SH1106,
    STALE_RAM, T_AF, UNKNOWN_OPCODE, UNWRITTEN_RAM, WINDOW, WINDOW_IN_PAGE_MODE,
    WRITE_WHILE_SCROLLING,
};
