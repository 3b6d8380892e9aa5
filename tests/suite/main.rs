//! The whole regression suite, in one binary so that it links once.

mod support;

mod capture;
#[cfg(feature = "rtl")]
mod common_rtl;
mod devices;
mod dlg2416;
mod frame;
mod harness;
mod ht16d35a;
mod mn15439a;
mod ssd1331;
mod tm1638;
