//! From pin changes to bytes, with a datasheet's timing limits checked on the way.
//!
//! A display describes its bus in a `const`, keeps the matching port, and hands it every
//! [step](crate::device::Decoder::step).
//!
//! | Bus | Description | Port |
//! |---|---|---|
//! | SPI, or three wires | [`SerialBus`] | [`SerialPort`] |
//! | SPI with a D/C pin | [`FourWireBus`] | [`FourWirePort`] |
//! | I2C | [`I2cBus`] | [`I2cTarget`] |
//! | Any other clock, and the data around it | [`Clock`], [`DataLine`] | [`ClockTimer`], [`DataTimer`] |
//!
//! Eight LEDs that show the last byte on an SPI bus:
//!
//! ```
//! use pinframe::bus::{BitOrder, Clock, DataLine, SerialBus, SerialPort};
//! use pinframe::device::{Decoder, Device, Monitor, Setup, Spec};
//! use pinframe::pins::{Change, Edges, Levels, Pin};
//! use pinframe::rules::{Checker, Limit};
//! use pinframe::{Frame, Time};
//!
//! const CS: Pin = Pin::new("cs", 0, &["cs"]).idle_high();
//! const SCK: Pin = Pin::new("sck", 1, &["sck"]);
//! const MOSI: Pin = Pin::new("mosi", 2, &["mosi"]);
//! pinframe::rules! { "bar";
//!     PERIOD: Error "tCYC" [Limit::at_least(Time::ns(100))], "SCK period";
//!     PHASE: Error "tW" [Limit::at_least(Time::ns(40))], "SCK high or low";
//!     SETUP: Error "tSU" [Limit::at_least(Time::ns(20))], "MOSI change to SCK rise";
//!     HOLD: Error "tH" [Limit::at_least(Time::ns(20))], "SCK rise to a change of MOSI or CS";
//! }
//! const BUS: SerialBus = SerialBus {
//!     select: CS,
//!     clock: Clock { pin: SCK, period: &PERIOD, low: &PHASE, high: &PHASE },
//!     data: DataLine { pin: MOSI, setup: &SETUP, hold: &HOLD },
//!     order: BitOrder::MsbFirst,
//!     select_setup: None,
//!     select_hold: &HOLD,
//!     deselect: None,
//!     cut_frame: None,
//! };
//! static SPEC: Spec = Spec::new("bar", "Eight LEDs", &[CS, SCK, MOSI], &RULES);
//!
//! #[derive(Clone, Default)]
//! struct Bar {
//!     port: SerialPort,
//!     shown: Option<u8>,
//! }
//!
//! impl Device for Bar {
//!     fn spec(&self) -> &'static Spec {
//!         &SPEC
//!     }
//! }
//!
//! impl Decoder for Bar {
//!     fn step(&mut self, edges: &Edges, checker: &mut Checker) {
//!         let activity = self.port.step(&BUS, edges, checker).unwrap_or_default();
//!         self.shown = activity.byte.or(self.shown);
//!     }
//!     fn saw_traffic(&self) -> bool {
//!         self.shown.is_some()
//!     }
//!     fn raw_frame(&self, _now: Time) -> Frame {
//!         Frame::from_fn(8, 1, |x, _| [(self.shown.unwrap_or(0) >> x & 1) * 255, 0, 0])
//!     }
//! }
//!
//! // A host sends 01, with a clock that is too fast.
//! let mut monitor = Monitor::new(Bar::default(), &Setup::simulation())?;
//! let mut levels = Levels::UNKNOWN;
//! levels.set_value(&CS, 0);
//! for phase in 0..16 {
//!     levels.set_value(&SCK, phase % 2);
//!     levels.set_value(&MOSI, (phase >= 14).into());
//!     monitor.feed(&[Change { at: Time::ns(45) * phase.into(), levels }])?;
//! }
//! assert_eq!(monitor.frame().pixel(0, 0), [255, 0, 0]);
//! assert_eq!(monitor.report().finding("bar.tCYC").unwrap().measured, Some(Time::ns(90)));
//! # Ok::<(), pinframe::Error>(())
//! ```

mod excerpt;
mod four_wire;
mod i2c;
mod late_start;
mod serial;
mod timing;

pub(crate) use excerpt::Excerpt;
pub use excerpt::hex;
pub use four_wire::{FourWireBus, FourWireChip, FourWirePort, LateStart, MarkedByte};
pub use i2c::{I2cBus, I2cEvent, I2cTarget};
pub use serial::{Activity, BitOrder, SerialBus, SerialPort};
pub use timing::{Clock, ClockTimer, DataLine, DataTimer};
