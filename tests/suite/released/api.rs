//! The Rust API of release 1, with its types. If any of it is gone, this file does not compile.

#![allow(clippy::type_complexity, reason = "each line spells out one signature")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::ops::{Add, AddAssign, ControlFlow, Deref, Div, Mul, Sub};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use pinframe::capture::{Capture, Options, Summary, VcdWriter};
use pinframe::designs::{
    Bundled, Dlg, Dlg48, LedKey, LedKeyDemo, OledCore, OledDemo, OledRgb, Qyf, QyfDemo, Tm1638Core,
    Unicorn, UnicornDemo, Vfd, ssd1331,
};
use pinframe::device::{
    Device, Dlg2416, LedAndKey, Mn15439a, Monitor, PmodOledRgb, QyfTm1638, Report, Setup, Spec,
    State, UnicornHatMini,
};
use pinframe::frame::{Animation, Difference, Frame, Rgb};
use pinframe::pins::{Change, Frequency, Level, Levels, Pin, Time};
use pinframe::rules::{Bound, Finding, Limit, Log, LogEntry, Rule, Severity};
use pinframe::sim::{
    Bench, Circuit, Design, Host, Input, Loads, Output, Readable, Refreshes, Seed, Shot, Source,
    Unconnected, Value, Writable,
};
use pinframe::{Error, Result, device};
use serde::Serialize;

type Sink = fn(&[Change], f32) -> Result<ControlFlow<()>>;

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

// pinframe::capture
const _: fn() = || {
    let _: fn(Vec<u8>, &[(Pin, u32)]) -> io::Result<VcdWriter<Vec<u8>>> = VcdWriter::new;
    let _: fn(VcdWriter<Vec<u8>>, Time) -> VcdWriter<Vec<u8>> = VcdWriter::with_unit;
    let _: fn(VcdWriter<Vec<u8>>, Option<Frequency>) -> VcdWriter<Vec<u8>> = VcdWriter::sampled_at;
    let _: fn(&mut VcdWriter<Vec<u8>>, &[Change]) -> io::Result<()> = VcdWriter::write;
    let _: fn(VcdWriter<Vec<u8>>, Time) -> io::Result<Vec<u8>> = VcdWriter::finish;
    implements!(VcdWriter<Vec<u8>>: Send + Sync);
    let _: fn(Options) -> Vec<(String, String)> = |it| it.pins;
    let _: fn(Options) -> Option<Frequency> = |it| it.sample_rate;
    implements!(Options: Send + Sync + Clone + Debug + Default);
    let _: fn(&Path, &'static [Pin], &Options) -> Result<Capture> = Capture::open;
    let _: fn(&Capture) -> &[u32] = Capture::widths;
    let _: fn(&Capture) -> Option<Frequency> = Capture::sample_rate;
    let _: fn(&Capture) -> Time = Capture::sample_period;
    let _: fn(&Capture) -> Time = Capture::step;
    let _: fn(Capture, Sink) -> Result<Summary> = Capture::read;
    let _: fn(Summary) -> Time = |it| it.end;
    let _: fn(Summary) -> Vec<String> = |it| it.caveats;
    implements!(Summary: Send + Sync + Clone + Debug);
};

// pinframe::designs
const _: fn() = || {
    let _: fn(Rgb) -> u16 = ssd1331::rgb565;
    let _: fn(&Frame) -> Result<String> = ssd1331::hex_file;
    let _: fn(&mut Bench<OledRgb, LedAndKey>, &[u8]) -> Result<()> = ssd1331::send_command;
    let _: fn(&mut Bench<Dlg, LedAndKey>, Host, u16) -> Result<()> = Dlg::send;
    let _: Input<Dlg, bool> = Dlg::HOST_DCLK;
    let _: Input<Dlg, bool> = Dlg::RST;
    let _: Input<Dlg, bool> = Dlg::HOST_DIN;
    let _: Input<Dlg, bool> = Dlg::HOST_DLATCH;
    let _: Output<Dlg, u8> = Dlg::DLG_D;
    let _: Output<Dlg, u8> = Dlg::DLG_A;
    let _: Output<Dlg, u8> = Dlg::DLG_CE_N;
    let _: Output<Dlg, bool> = Dlg::DLG_WR_N;
    let _: Output<Dlg, bool> = Dlg::DLG_CLR_N;
    let _: fn() -> Dlg = Dlg::new;
    implements!(Dlg: Send + Sync + Loads<str> + Clone + Debug + Default + Design + Bundled);
    let _: fn(&mut Bench<Dlg48, LedAndKey>, Host, u16) -> Result<()> = Dlg48::send;
    let _: Input<Dlg48, bool> = Dlg48::HOST_DCLK;
    let _: Input<Dlg48, bool> = Dlg48::RST;
    let _: Input<Dlg48, bool> = Dlg48::HOST_DIN;
    let _: Input<Dlg48, bool> = Dlg48::HOST_DLATCH;
    let _: Output<Dlg48, u8> = Dlg48::DLG_D;
    let _: Output<Dlg48, u8> = Dlg48::DLG_A;
    let _: Output<Dlg48, bool> = Dlg48::DLG_WR_N;
    let _: Output<Dlg48, bool> = Dlg48::DLG_CLR_N;
    let _: Output<Dlg48, u16> = Dlg48::DLG_CE_N;
    let _: fn() -> Dlg48 = Dlg48::new;
    implements!(Dlg48: Send + Sync + Loads<str> + Clone + Debug + Default + Design + Bundled);
    let _: Input<LedKey, bool> = LedKey::RST;
    let _: Input<LedKey, u8> = LedKey::LEDS;
    let _: Input<LedKey, u8> = LedKey::BRIGHTNESS;
    let _: Input<LedKey, bool> = LedKey::DISPLAY_ON;
    let _: Output<LedKey, u8> = LedKey::KEYS;
    let _: Output<LedKey, bool> = LedKey::CONNECTED;
    let _: Output<LedKey, bool> = LedKey::KEYS_STROBE;
    let _: Output<LedKey, bool> = LedKey::TM_STB;
    let _: Output<LedKey, bool> = LedKey::TM_CLK;
    let _: Output<LedKey, bool> = LedKey::TM_DIO_OUT;
    let _: Output<LedKey, bool> = LedKey::TM_DIO_OE;
    let _: Input<LedKey, bool> = LedKey::TM_DIO_IN;
    let _: Input<LedKey, u64> = LedKey::SEGMENTS;
    let _: fn() -> LedKey = LedKey::new;
    implements!(LedKey: Send + Sync + Refreshes + Loads<str> + Clone + Debug + Default + Design + Bundled);
    let _: Input<LedKeyDemo, bool> = LedKeyDemo::RST;
    let _: Output<LedKeyDemo, bool> = LedKeyDemo::FRAME_STROBE;
    let _: Output<LedKeyDemo, bool> = LedKeyDemo::TM_STB;
    let _: Output<LedKeyDemo, bool> = LedKeyDemo::TM_CLK;
    let _: Output<LedKeyDemo, bool> = LedKeyDemo::TM_DIO_OUT;
    let _: Output<LedKeyDemo, bool> = LedKeyDemo::TM_DIO_OE;
    let _: Input<LedKeyDemo, bool> = LedKeyDemo::TM_DIO_IN;
    let _: fn() -> LedKeyDemo = LedKeyDemo::new;
    implements!(LedKeyDemo: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<OledCore, bool> = OledCore::RST;
    let _: Output<OledCore, u8> = OledCore::COLUMN;
    let _: Output<OledCore, u8> = OledCore::ROW;
    let _: Output<OledCore, bool> = OledCore::PIXEL_REQUEST;
    let _: Input<OledCore, bool> = OledCore::PIXEL_VALID;
    let _: Input<OledCore, bool> = OledCore::POWER_OFF;
    let _: Input<OledCore, bool> = OledCore::PAUSE;
    let _: Output<OledCore, bool> = OledCore::RUNNING;
    let _: Output<OledCore, bool> = OledCore::FRAME_DONE;
    let _: Input<OledCore, bool> = OledCore::COMMAND_VALID;
    let _: Output<OledCore, bool> = OledCore::COMMAND_READY;
    let _: Input<OledCore, u8> = OledCore::COMMAND_DATA;
    let _: Input<OledCore, bool> = OledCore::COMMAND_LAST;
    let _: Output<OledCore, bool> = OledCore::OLED_CS_N;
    let _: Output<OledCore, bool> = OledCore::OLED_MOSI;
    let _: Output<OledCore, bool> = OledCore::OLED_SCK;
    let _: Output<OledCore, bool> = OledCore::OLED_DC;
    let _: Output<OledCore, bool> = OledCore::OLED_RES_N;
    let _: Output<OledCore, bool> = OledCore::OLED_VCCEN;
    let _: Output<OledCore, bool> = OledCore::OLED_PMODEN;
    let _: Input<OledCore, u16> = OledCore::PIXEL;
    let _: fn() -> OledCore = OledCore::new;
    implements!(OledCore: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<OledDemo, bool> = OledDemo::RST;
    let _: Output<OledDemo, bool> = OledDemo::FRAME_DONE;
    let _: Output<OledDemo, bool> = OledDemo::OLED_CS_N;
    let _: Output<OledDemo, bool> = OledDemo::OLED_MOSI;
    let _: Output<OledDemo, bool> = OledDemo::OLED_SCK;
    let _: Output<OledDemo, bool> = OledDemo::OLED_DC;
    let _: Output<OledDemo, bool> = OledDemo::OLED_RES_N;
    let _: Output<OledDemo, bool> = OledDemo::OLED_VCCEN;
    let _: Output<OledDemo, bool> = OledDemo::OLED_PMODEN;
    let _: fn() -> OledDemo = OledDemo::new;
    implements!(OledDemo: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<OledRgb, bool> = OledRgb::RST;
    let _: Input<OledRgb, u8> = OledRgb::COLUMN;
    let _: Input<OledRgb, u8> = OledRgb::ROW;
    let _: Input<OledRgb, bool> = OledRgb::WRITE;
    let _: Input<OledRgb, bool> = OledRgb::READ;
    let _: Output<OledRgb, bool> = OledRgb::READ_READY;
    let _: Output<OledRgb, bool> = OledRgb::READ_VALID;
    let _: Input<OledRgb, bool> = OledRgb::POWER_OFF;
    let _: Input<OledRgb, bool> = OledRgb::PAUSE;
    let _: Output<OledRgb, bool> = OledRgb::RUNNING;
    let _: Output<OledRgb, bool> = OledRgb::FRAME_DONE;
    let _: Input<OledRgb, bool> = OledRgb::COMMAND_VALID;
    let _: Output<OledRgb, bool> = OledRgb::COMMAND_READY;
    let _: Input<OledRgb, u8> = OledRgb::COMMAND_DATA;
    let _: Input<OledRgb, bool> = OledRgb::COMMAND_LAST;
    let _: Output<OledRgb, bool> = OledRgb::OLED_CS_N;
    let _: Output<OledRgb, bool> = OledRgb::OLED_MOSI;
    let _: Output<OledRgb, bool> = OledRgb::OLED_SCK;
    let _: Output<OledRgb, bool> = OledRgb::OLED_DC;
    let _: Output<OledRgb, bool> = OledRgb::OLED_RES_N;
    let _: Output<OledRgb, bool> = OledRgb::OLED_VCCEN;
    let _: Output<OledRgb, bool> = OledRgb::OLED_PMODEN;
    let _: Input<OledRgb, u16> = OledRgb::WRITE_DATA;
    let _: Output<OledRgb, u16> = OledRgb::READ_DATA;
    let _: fn() -> OledRgb = OledRgb::new;
    implements!(OledRgb: Send + Sync + Loads<Frame> + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<Qyf, bool> = Qyf::RST;
    let _: Input<Qyf, u8> = Qyf::BRIGHTNESS;
    let _: Input<Qyf, bool> = Qyf::DISPLAY_ON;
    let _: Output<Qyf, bool> = Qyf::AMBIGUOUS;
    let _: Output<Qyf, bool> = Qyf::CONNECTED;
    let _: Output<Qyf, bool> = Qyf::KEYS_STROBE;
    let _: Output<Qyf, bool> = Qyf::TM_STB;
    let _: Output<Qyf, bool> = Qyf::TM_CLK;
    let _: Output<Qyf, bool> = Qyf::TM_DIO_OUT;
    let _: Output<Qyf, bool> = Qyf::TM_DIO_OE;
    let _: Input<Qyf, bool> = Qyf::TM_DIO_IN;
    let _: Output<Qyf, u16> = Qyf::KEYS;
    let _: Input<Qyf, u64> = Qyf::SEGMENTS;
    let _: fn() -> Qyf = Qyf::new;
    implements!(Qyf: Send + Sync + Refreshes + Loads<str> + Clone + Debug + Default + Design + Bundled);
    let _: Input<QyfDemo, bool> = QyfDemo::RST;
    let _: Output<QyfDemo, bool> = QyfDemo::FRAME_STROBE;
    let _: Output<QyfDemo, bool> = QyfDemo::TM_STB;
    let _: Output<QyfDemo, bool> = QyfDemo::TM_CLK;
    let _: Output<QyfDemo, bool> = QyfDemo::TM_DIO_OUT;
    let _: Output<QyfDemo, bool> = QyfDemo::TM_DIO_OE;
    let _: Input<QyfDemo, bool> = QyfDemo::TM_DIO_IN;
    let _: fn() -> QyfDemo = QyfDemo::new;
    implements!(QyfDemo: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<Tm1638Core, bool> = Tm1638Core::RST;
    let _: Input<Tm1638Core, u8> = Tm1638Core::BRIGHTNESS;
    let _: Input<Tm1638Core, bool> = Tm1638Core::DISPLAY_ON;
    let _: Output<Tm1638Core, bool> = Tm1638Core::CONNECTED;
    let _: Output<Tm1638Core, bool> = Tm1638Core::KEYS_STROBE;
    let _: Output<Tm1638Core, bool> = Tm1638Core::TM_STB;
    let _: Output<Tm1638Core, bool> = Tm1638Core::TM_CLK;
    let _: Output<Tm1638Core, bool> = Tm1638Core::TM_DIO_OUT;
    let _: Output<Tm1638Core, bool> = Tm1638Core::TM_DIO_OE;
    let _: Input<Tm1638Core, bool> = Tm1638Core::TM_DIO_IN;
    let _: Input<Tm1638Core, [u8; 16]> = Tm1638Core::RAM;
    let _: Output<Tm1638Core, u32> = Tm1638Core::KEY_BYTES;
    let _: fn() -> Tm1638Core = Tm1638Core::new;
    implements!(Tm1638Core: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: Input<Unicorn, bool> = Unicorn::RST;
    let _: Input<Unicorn, bool> = Unicorn::WRITE;
    let _: Input<Unicorn, u8> = Unicorn::X;
    let _: Input<Unicorn, u8> = Unicorn::Y;
    let _: Input<Unicorn, u8> = Unicorn::RED;
    let _: Input<Unicorn, u8> = Unicorn::GREEN;
    let _: Input<Unicorn, u8> = Unicorn::BLUE;
    let _: Input<Unicorn, u8> = Unicorn::BRIGHTNESS;
    let _: Input<Unicorn, bool> = Unicorn::SHUTDOWN;
    let _: Output<Unicorn, bool> = Unicorn::LIT;
    let _: Output<Unicorn, bool> = Unicorn::FRAME_STROBE;
    let _: Output<Unicorn, u8> = Unicorn::BUTTONS;
    let _: Output<Unicorn, u8> = Unicorn::PRESSES;
    let _: Output<Unicorn, bool> = Unicorn::HAT_CS0_N;
    let _: Output<Unicorn, bool> = Unicorn::HAT_CS1_N;
    let _: Output<Unicorn, bool> = Unicorn::HAT_SCK;
    let _: Output<Unicorn, bool> = Unicorn::HAT_MOSI;
    let _: Input<Unicorn, u8> = Unicorn::HAT_BUTTONS_N;
    let _: fn() -> Unicorn = Unicorn::new;
    implements!(Unicorn: Send + Sync + Refreshes + Loads<Frame> + Clone + Debug + Default + Design + Bundled);
    let _: Input<UnicornDemo, bool> = UnicornDemo::RST;
    let _: Output<UnicornDemo, bool> = UnicornDemo::FRAME_STROBE;
    let _: Output<UnicornDemo, bool> = UnicornDemo::HAT_CS0_N;
    let _: Output<UnicornDemo, bool> = UnicornDemo::HAT_CS1_N;
    let _: Output<UnicornDemo, bool> = UnicornDemo::HAT_SCK;
    let _: Output<UnicornDemo, bool> = UnicornDemo::HAT_MOSI;
    let _: Input<UnicornDemo, u8> = UnicornDemo::HAT_BUTTONS_N;
    let _: fn() -> UnicornDemo = UnicornDemo::new;
    implements!(UnicornDemo: Send + Sync + Refreshes + Clone + Debug + Default + Design + Bundled);
    let _: fn(&Frame) -> Result<Vec<u8>> = Vfd::packet;
    let _: fn(&mut Bench<Vfd, LedAndKey>, Host, &[u8]) -> Result<()> = Vfd::send;
    let _: Input<Vfd, bool> = Vfd::RST;
    let _: Input<Vfd, bool> = Vfd::HOST_SCK;
    let _: Input<Vfd, bool> = Vfd::HOST_MOSI;
    let _: Input<Vfd, bool> = Vfd::HOST_CS_N;
    let _: Output<Vfd, bool> = Vfd::VFD_S1;
    let _: Output<Vfd, bool> = Vfd::VFD_S2;
    let _: Output<Vfd, bool> = Vfd::VFD_S3;
    let _: Output<Vfd, bool> = Vfd::VFD_CLK;
    let _: Output<Vfd, bool> = Vfd::VFD_LAT;
    let _: Output<Vfd, bool> = Vfd::VFD_BLK;
    let _: Output<Vfd, bool> = Vfd::VFD_GCP;
    let _: Output<Vfd, bool> = Vfd::FRAME_DONE;
    let _: fn() -> Vfd = Vfd::new;
    implements!(Vfd: Send + Sync + Refreshes + Loads<Frame> + Clone + Debug + Default + Design + Bundled);
    let _: [&str; 3] = [LedKey::NAME, LedKey::TOP_MODULE, LedKey::TOP_FILE];
    let _: (Frequency, &[(&str, i64)]) = (LedKey::DEFAULT_CLOCK, LedKey::PARAMETERS);
};

// pinframe::device
const _: fn() = || {
    let _: fn() -> Dlg2416 = Dlg2416::new;
    let _: fn(char) -> Option<u8> = Dlg2416::code_of;
    implements!(Dlg2416: Send + Sync + Clone + Default + Device);
    let _: fn() -> UnicornHatMini = UnicornHatMini::new;
    implements!(UnicornHatMini: Send + Sync + Default + Device);
    let _: fn() -> Mn15439a = Mn15439a::new;
    let _: fn(&Mn15439a) -> u64 = Mn15439a::scans;
    implements!(Mn15439a: Send + Sync + Clone + Default + Device);
    let _: fn(LedAndKey, &Setup) -> Result<Monitor<LedAndKey>> = Monitor::new;
    let _: fn(Box<LedAndKey>, &Setup) -> Result<Monitor<LedAndKey>> = Monitor::from_box;
    let _: fn(&mut Monitor<LedAndKey>, &[Change]) -> Result<()> = Monitor::feed;
    let _: fn(&mut Monitor<LedAndKey>, Time) = Monitor::advance;
    let _: fn(&Monitor<LedAndKey>) -> Time = Monitor::now;
    let _: fn(&Monitor<LedAndKey>) -> &'static Spec = Monitor::spec;
    let _: fn(&Monitor<LedAndKey>) -> &LedAndKey = Monitor::device;
    let _: fn(&mut Monitor<LedAndKey>) -> &mut LedAndKey = Monitor::device_mut;
    let _: fn(&Monitor<LedAndKey>) -> Option<(Time, Level)> = Monitor::answer;
    let _: fn(&Monitor<LedAndKey>) -> Frame = Monitor::frame;
    let _: fn(&Monitor<LedAndKey>) -> Frame = Monitor::panel;
    let _: fn(&Monitor<LedAndKey>) -> State = Monitor::state;
    let _: fn(&mut Monitor<LedAndKey>) -> Vec<LogEntry> = Monitor::take_log;
    let _: fn(&Monitor<LedAndKey>) -> Report = Monitor::report;
    implements!(Monitor<LedAndKey>: Send + Sync);
    let _: fn(Report) -> Time = |it| it.duration;
    let _: fn(Report) -> State = |it| it.state;
    let _: fn(Report) -> Vec<Finding> = |it| it.findings;
    let _: fn(Report) -> Vec<Finding> = |it| it.waived;
    let _: fn(&Report) -> &'static str = Report::device;
    let _: fn(Report, &str) -> Report = Report::allow;
    let _: fn(Report) -> Report = Report::deny_warnings;
    let _: fn(&Report) -> bool = Report::passed;
    let _: for<'a> fn(&'a Report, &str) -> Option<&'a Finding> = Report::finding;
    let _: fn(&Report) -> bool = Report::is_clean;
    let _: fn(&Report) = Report::assert_clean;
    implements!(Report: Send + Sync + Clone + Debug + Display + Serialize);
    let _: fn() -> Setup = Setup::simulation;
    let _: fn() -> Setup = Setup::capture;
    let _: fn(Setup) -> Setup = Setup::running;
    let _: fn(Setup, Time) -> Setup = Setup::sampled_every;
    let _: fn(Setup, Log) -> Setup = Setup::logging;
    let _: fn(Setup, &str) -> Setup = Setup::without;
    let _: fn(Setup, &str, u32) -> Setup = Setup::with_width;
    implements!(Setup: Send + Sync + Clone + Debug + Default);
    let _: fn(Spec) -> &'static str = |it| it.name;
    let _: fn(Spec) -> &'static str = |it| it.chip;
    let _: fn(Spec) -> &'static str = |it| it.title;
    let _: fn(Spec) -> &'static [Pin] = |it| it.pins;
    let _: fn(Spec) -> &'static [(&'static str, &'static str)] = |it| it.options;
    let _: fn(&Spec, &str) -> Result<&'static Pin> = Spec::pin;
    implements!(Spec: Send + Sync + Debug);
    let _: fn() -> PmodOledRgb = PmodOledRgb::new;
    implements!(PmodOledRgb: Send + Sync + Default + Device);
    let _: fn() -> LedAndKey = LedAndKey::new;
    let _: fn(&mut LedAndKey, u32) -> Result<()> = LedAndKey::press;
    let _: fn(&mut LedAndKey, u32) -> Result<()> = LedAndKey::release;
    let _: fn(&mut LedAndKey, u8) = LedAndKey::set_keys;
    implements!(LedAndKey: Send + Sync + Default + Device);
    let _: fn() -> QyfTm1638 = QyfTm1638::new;
    let _: fn(QyfTm1638, bool) -> QyfTm1638 = QyfTm1638::swapped;
    let _: fn(&mut QyfTm1638, u32) -> Result<()> = QyfTm1638::press;
    let _: fn(&mut QyfTm1638, u32) -> Result<()> = QyfTm1638::release;
    let _: fn(&mut QyfTm1638, u16) = QyfTm1638::set_keys;
    implements!(QyfTm1638: Send + Sync + Default + Device);
    let _: fn() -> Vec<Box<dyn Device>> = device::all;
    let _: fn(&str) -> Result<Box<dyn Device>> = device::by_name;
    let _: fn(&Spec) -> Vec<&'static Rule> = |spec| spec.rules().collect();
    let _: fn(&dyn Device) -> &'static Spec = |device| device.spec();
    let _: fn(&mut LedAndKey, &str, &str) -> Result<()> = Device::set_option;
    let _: fn(Box<dyn Device>, &Setup) -> Result<Monitor> = Monitor::from_box;
    let _: fn(State) -> serde_json::Value = |state| state;
};

// pinframe::frame
const _: fn() = || {
    let _: fn(&Path, u32, Time) -> Result<Animation> = Animation::create;
    let _: fn(&mut Animation, &Frame) -> Result<()> = Animation::push;
    let _: fn(Animation) -> Result<()> = Animation::finish;
    implements!(Animation: Send + Sync + Debug);
    let _: fn(&Difference) -> usize = Difference::count;
    let _: fn(&Difference) -> &Frame = Difference::picture;
    implements!(Difference: Send + Sync + Clone + Debug + Display);
    let _: fn(PathBuf, u32, u32) -> Result<Frame> = Frame::open_fitted;
    let _: fn(u32, u32) -> Frame = Frame::new;
    let _: fn(u32, u32, fn(u32, u32) -> Rgb) -> Frame = Frame::from_fn;
    let _: fn(PathBuf) -> Result<Frame> = Frame::open;
    let _: fn(&Frame, PathBuf) -> Result<()> = Frame::save;
    let _: fn(&Frame) -> u32 = Frame::width;
    let _: fn(&Frame) -> u32 = Frame::height;
    let _: fn(&Frame, u32, u32) -> Rgb = Frame::pixel;
    let _: fn(&mut Frame, u32, u32, Rgb) = Frame::set_pixel;
    let _: fn(&Frame) -> bool = Frame::is_black;
    let _: fn(&Frame, &Frame) -> Option<Difference> = Frame::compare;
    implements!(Frame: Send + Sync + Clone + PartialEq + Eq + Debug);
    let _: fn(&Frame) -> Vec<(u32, u32, [u8; 3])> = |frame| frame.pixels().collect();
};

// pinframe::pins
const _: fn() = || {
    let _: fn(Change) -> Time = |it| it.at;
    let _: fn(Change) -> Levels = |it| it.levels;
    implements!(Change: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    let _ = |(Level::Low | Level::High | Level::Floating | Level::Unknown): Level| ();
    implements!(Level: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + From<bool>);
    let _: Levels = Levels::UNKNOWN;
    let _: fn(Levels, &Pin, u32) -> Level = Levels::level;
    let _: fn(&mut Levels, &Pin, u32, Level) = Levels::set_level;
    let _: fn(Levels, &Pin) -> Option<u32> = Levels::value;
    let _: fn(&mut Levels, &Pin, u32) = Levels::set_value;
    implements!(Levels: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn(&Pin) -> &'static str = Pin::name;
    let _: fn(&Pin) -> u32 = Pin::width;
    let _: fn(&Pin) -> bool = Pin::is_optional;
    implements!(Pin: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn(u64) -> Frequency = Frequency::hz;
    let _: fn(u64) -> Frequency = Frequency::khz;
    let _: fn(u64) -> Frequency = Frequency::mhz;
    let _: fn(Frequency) -> u64 = Frequency::as_hz;
    let _: fn(Frequency) -> Time = Frequency::period;
    let _: fn(Frequency, u64) -> Time = Frequency::cycles;
    implements!(Frequency: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display + FromStr);
    let _: Time = Time::ZERO;
    let _: Time = Time::MAX;
    let _: fn(u64) -> Time = Time::ps;
    let _: fn(u64) -> Time = Time::ns;
    let _: fn(u64) -> Time = Time::us;
    let _: fn(u64) -> Time = Time::ms;
    let _: fn(Time) -> u64 = Time::as_ps;
    let _: fn(Time) -> u64 = Time::as_ns;
    let _: fn(Time) -> f64 = Time::as_secs_f64;
    implements!(Time: Send + Sync + Clone + Copy + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Add + AddAssign + Sub + Mul<u64> + Div<u64> + Display + Debug + FromStr);
    let _ = |at, levels| Change { at, levels };
    const _: Time = Frequency::mhz(1).cycles(Time::us(1).as_ns());
};

// pinframe::rules
const _: fn() = || {
    let _ = [Log::Off, Log::Commands, Log::Bytes];
    implements!(Log: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord);
    let _: fn(LogEntry) -> Time = |it| it.at;
    let _: fn(LogEntry) -> String = |it| it.text;
    implements!(LogEntry: Send + Sync + Clone + Debug + PartialEq + Eq + Display);
    let _: fn(Finding) -> &'static str = |it| it.rule;
    let _: fn(Finding) -> Severity = |it| it.severity;
    let _: fn(Finding) -> u64 = |it| it.count;
    let _: fn(Finding) -> Time = |it| it.first;
    let _: fn(Finding) -> String = |it| it.message;
    let _: fn(Finding) -> Option<&'static str> = |it| it.pin;
    let _: fn(Finding) -> Option<Time> = |it| it.measured;
    let _: fn(Finding) -> Option<Time> = |it| it.limit;
    implements!(Finding: Send + Sync + Clone + Debug + PartialEq + Eq + Serialize + Display);
    let _: fn(Bound) -> Time = Bound::time;
    implements!(Bound: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);
    let _: fn(Limit) -> Bound = |it| it.bound;
    let _: fn(Limit) -> Option<Bound> = |it| it.advised;
    implements!(Limit: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);
    let _: fn(Rule) -> &'static str = |it| it.name;
    let _: fn(Rule) -> Severity = |it| it.severity;
    let _: fn(Rule) -> &'static str = |it| it.description;
    let _: fn(Rule) -> Option<Limit> = |it| it.limit;
    implements!(Rule: Send + Sync + Debug + PartialEq + Eq);
    let _ = |(Severity::Note | Severity::Warning | Severity::Error): Severity| ();
    implements!(Severity: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Serialize + Display);
    let _ = |(Bound::AtLeast(time) | Bound::AtMost(time)): Bound| -> Time { time };
};

// pinframe::sim
const _: fn() = || {
    let _: fn(LedKey, LedAndKey) -> Result<Bench<LedKey, LedAndKey>> = Bench::new;
    let _: fn(LedKey) -> Result<Bench<LedKey, Unconnected>> = Bench::bare;
    let _: fn(LedKey, Box<LedAndKey>) -> Result<Bench<LedKey, LedAndKey>> = Bench::from_box;
    let _: fn(&mut Bench<LedKey, LedAndKey>, Input<LedKey, bool>, bool) -> Result<()> = Bench::set;
    let _: fn(&mut Bench<LedKey, LedAndKey>, Input<LedKey, bool>) -> Result<bool> = Bench::get;
    let _: fn(&mut Bench<LedKey, LedAndKey>, &str) -> Result<()> = Bench::load;
    let _: fn(&mut Bench<LedKey, LedAndKey>) -> Result<()> = Bench::finish;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Time = Bench::now;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Frequency = Bench::clock;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Seed = Bench::seed;
    let _: fn(&Bench<LedKey, LedAndKey>) -> &Monitor<LedAndKey> = Bench::monitor;
    let _: fn(&Bench<LedKey, LedAndKey>) -> &LedAndKey = Bench::device;
    let _: fn(&mut Bench<LedKey, LedAndKey>) -> &mut LedAndKey = Bench::device_mut;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Shot<'_> = Bench::frame;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Frame = Bench::panel;
    let _: fn(&Bench<LedKey, LedAndKey>) -> State = Bench::state;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Report = Bench::report;
    let _: fn(&Bench<LedKey, LedAndKey>) = Bench::assert_clean;
    let _: fn(&mut Bench<LedKey, LedAndKey>) -> Vec<LogEntry> = Bench::take_log;
    let _: fn(&Bench<LedKey, LedAndKey>) -> Vec<Change> = Bench::recent_changes;
    let _: fn(&mut Bench<LedKey, LedAndKey>, Time) -> Result<()> = Bench::run_for;
    let _: fn(&mut Bench<LedKey, LedAndKey>, Time) -> Result<()> = Bench::run_until;
    let _: fn(&mut Bench<LedKey, LedAndKey>, u64) -> Result<()> = Bench::run_cycles;
    let _: fn(&mut Bench<LedKey, LedAndKey>, Input<LedKey, bool>, bool, Time) -> Result<Time> =
        Bench::wait_for;
    let _: fn(&mut Bench<LedKey, LedAndKey>, u32) -> Result<()> = Bench::run_frames;
    let _: fn(&mut Bench<LedKey, LedAndKey>) -> Result<()> = Bench::reset;
    let _: fn(&mut Bench<LedKey, LedAndKey>, u64) -> Result<()> = Bench::reset_for;
    implements!(Bench<LedKey, LedAndKey>: Send);
    let _: fn(Circuit, &str, Frequency) -> Circuit = Circuit::clock;
    let _: fn(Circuit, &str) -> Circuit = Circuit::reset;
    let _: fn(Circuit, &str) -> Circuit = Circuit::reset_low;
    let _: fn(Circuit, u64) -> Circuit = Circuit::reset_cycles;
    let _: fn(Circuit, &str, &str) -> Circuit = Circuit::pin;
    let _: fn(Circuit, &str, u128) -> Circuit = Circuit::hold;
    let _: fn(Circuit, &str, &[u8]) -> Circuit = Circuit::hold_bytes;
    implements!(Circuit: Send + Sync + Clone + Debug + Design);
    let _: fn(Frequency) -> Host = Host::new;
    let _: fn(Host, Time) -> Host = Host::with_phase;
    let _: fn(Host) -> Host = Host::idle_high;
    let _: fn(&Host, &mut Bench<LedKey, LedAndKey>, u64) -> Result<()> = Host::wait;
    let _: fn(
        &Host,
        &mut Bench<LedKey, LedAndKey>,
        [Input<LedKey, bool>; 2],
        u64,
        u32,
    ) -> Result<()> = Host::shift;
    let _: fn(&Host, &mut Bench<LedKey, LedAndKey>, [Input<LedKey, bool>; 2], &[u8]) -> Result<()> =
        Host::send;
    implements!(Host: Send + Sync + Clone + Copy + Debug);
    let _: fn(&'static str) -> Input<LedKey, bool> = Input::named;
    implements!(Input<LedKey, bool>: Send + Sync + Clone + Copy + Readable<LedKey> + Writable<LedKey>);
    let _: fn(&'static str) -> Output<LedKey, bool> = Output::named;
    implements!(Output<LedKey, bool>: Send + Sync + Clone + Copy + Readable<LedKey>);
    let _: Seed = Seed::ZEROS;
    let _: fn(Seed) -> u32 = Seed::number;
    implements!(Seed: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display + FromStr);
    let _: fn(Shot<'static>) -> Frame = Shot::into_frame;
    let _: fn(&Shot<'static>, &Frame) = Shot::assert_matches;
    let _: fn(&Shot<'static>, PathBuf) = Shot::assert_fixture;
    implements!(Shot<'static>: Send + Sync + Deref);
    let _: fn(&str) -> Source = Source::new;
    let _: fn(Source, PathBuf) -> Source = Source::file;
    let _: fn(Source, PathBuf) -> Source = Source::include;
    let _: fn(Source, &str) -> Source = Source::define;
    let _: fn(Source, &str, u32) -> Source = Source::parameter;
    let _: fn(&Source) -> Result<Circuit> = Source::compile;
    implements!(Source: Send + Sync + Clone + Debug);
    implements!(Unconnected: Send + Sync + Clone + Copy + Debug + Device);
    let _: fn(Circuit) -> LedKey = Design::from_circuit;
    let _: fn(LedKey) -> Circuit = Design::into_circuit;
    let _: fn(LedKey, Seed) -> LedKey = Design::seeded;
    let _: fn(LedKey, Log) -> LedKey = Design::logging;
    let _: fn(&mut Bench<LedKey, LedAndKey>, &str) -> Result<()> = Loads::load;
    let _: Time = <LedKey as Refreshes>::DEADLINE;
    let _: fn(Circuit, Box<dyn Device>) -> Result<Bench<Circuit>> = Bench::from_box;
    let _: fn(&mut Bench<Circuit>) -> Result<u64> = |bench| bench.get("port");
    implements!(&'static str: Readable<Circuit> + Writable<Circuit>);
    implements!(bool: Value);
    implements!(u8: Value);
    implements!(u16: Value);
    implements!(u32: Value);
    implements!(u64: Value);
    implements!(u128: Value);
};

// The top of the crate
const _: fn() = || {
    implements!(Error: Send + Sync + std::error::Error + Display + Debug);
    let _: [fn(String) -> Error; 5] =
        [Error::Input, Error::Capture, Error::Build, Error::Timeout, Error::Stopped];
    let _ = |action, path, source| Error::Io { action, path, source };
    let _: fn(pinframe::Frame, pinframe::Frequency, pinframe::Time) =
        |_: Frame, _: Frequency, _: Time| ();
};
