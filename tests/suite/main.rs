//! The whole regression suite, in one binary so that it links once.

mod support;

#[cfg(feature = "rtl")]
mod boards;
mod capture;
mod cli;
#[cfg(feature = "rtl")]
mod common_rtl;
mod devices;
mod dlg2416;
#[cfg(feature = "rtl")]
mod docs;
#[cfg(feature = "rtl")]
mod docs_rs;
mod frame;
mod gate;
mod harness;
mod hd44780;
mod ht16d35a;
mod live;
#[cfg(feature = "rtl")]
mod manual;
mod max7219;
mod mn15439a;
mod oracle;
#[cfg(feature = "rtl")]
mod readme;
#[cfg(feature = "rtl")]
mod released;
mod seven_segment;
mod sources;
mod ssd1306;
mod ssd1331;
mod tm1638;
mod trace;
#[cfg(feature = "rtl")]
mod tutorial;
mod vga;
