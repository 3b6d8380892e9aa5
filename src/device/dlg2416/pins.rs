//! The pins that all modules of a chain share, and the enables that tell them apart.

use crate::pins::Pin;

pub(super) const D: Pin = Pin::new("d", 0, &["d", "data", "dout", "db"]).bus(7, &[]);
pub(super) const A: Pin = Pin::new("a", 7, &["a", "addr", "adr", "address", "digit"]).bus(2, &[]);
pub(super) const WR: Pin = Pin::new("wr", 9, &["wr", "write", "we"]).idle_high();
pub(super) const CE: Pin = Pin::new("ce", 10, &["ce", "enable", "enables", "cs"])
    .bus(12, &[1, 2, 4, 8])
    .idle_high()
    .optional();
pub(super) const CLR: Pin = Pin::new("clr", 22, &["clr", "clear"]).idle_high().optional();
pub(super) const CU: Pin =
    Pin::new("cu", 23, &["cu", "cursorselect", "cursor"]).idle_high().optional();
pub(super) const CUE: Pin = Pin::new("cue", 24, &["cue", "cursorenable"]).optional();
pub(super) const BL: Pin = Pin::new("bl", 25, &["bl", "blank", "blk"]).idle_high().optional();

/// The one data bit that a cursor write takes.
pub(super) const D0: Pin = Pin::new("d", 0, &[]);

pub(super) static PINS: [Pin; 8] =
    Pin::of_display(&["dlg", "dlg2416"], [D, A, WR, CE, CLR, CU, CUE, BL]);
