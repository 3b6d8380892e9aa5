//! The SSD1331 on Digilent's Pmod OLEDrgb. Page numbers are those of the datasheet, rev 1.2.
//!
//! `power` admits the bytes of the shared 4-wire port, `chip` sorts them into commands and pixels,
//! and `glass` scans the RAM out.

mod chip;
mod commands;
mod drawing;
mod execute;
mod findings;
mod glass;
mod late_start;
mod panel;
mod pins;
mod pixels;
mod pmod;
mod power;
mod ram;
mod rules;
mod scroll;
mod settings;

use std::borrow::Cow;

use self::pins::BUS;
use self::pmod::Pmod;
use self::power::Power;
use super::{Decoder, Device, LastWrite, Setup, Spec, State, Suspect, stamp_of};
use crate::Frame;
use crate::bus::FourWirePort;
use crate::pins::{Edges, Mask, Time};
use crate::rules::{Checker, Log};

static SPEC: Spec = Spec::new(
    "pmod-oledrgb",
    "Digilent Pmod OLEDrgb: 96 x 64 colour OLED",
    &pins::ALL,
    &rules::RULES,
)
.with_serial(pins::SERIAL);

/// Digilent's Pmod OLEDrgb: a 96 x 64 colour OLED with an SSD1331. With no power pins, any SSD1331 breakout board.
#[derive(Clone)]
pub struct PmodOledRgb {
    port: FourWirePort,
    module: Pmod,
}

impl PmodOledRgb {
    /// The module as at power-on.
    pub fn new() -> Self {
        Self::set_up(&Setup::simulation())
    }

    /// Whether the panel is lit, or has been told to light and is in its start-up delay.
    pub fn is_on(&self) -> bool {
        self.snapshot(Time::MAX).is_lit()
    }

    /// The master current, from 0 to 15.
    pub fn master_current(&self) -> u8 {
        self.snapshot(Time::MAX).chip.settings.master_current
    }

    /// The contrast of red, green and blue; in dim mode, that mode's.
    pub fn contrast(&self) -> [u8; 3] {
        self.snapshot(Time::MAX).chip.settings.contrast_in_use()
    }

    /// Whether a scroll is under way.
    pub fn is_scrolling(&self) -> bool {
        self.snapshot(Time::MAX).chip.scroll.is_active()
    }

    fn set_up(setup: &Setup) -> Self {
        Self { port: FourWirePort::new(!setup.simulated), module: Pmod::new(setup) }
    }

    /// The module if the input ended at `now`: held-back bits are decoded, and scroll steps made.
    fn ended(&self, now: Time, checker: &mut Checker) -> Pmod {
        let mut module = self.module.clone();
        self.port.flush(&BUS, &mut module, checker);
        module.chip.catch_up(now);
        module
    }

    /// Whether [`Self::ended`] has nothing to do.
    fn is_settled(&self) -> bool {
        !self.port.holds_bytes_back() && !self.module.chip.scroll.is_active()
    }

    fn snapshot(&self, now: Time) -> Cow<'_, Pmod> {
        if self.is_settled() {
            return Cow::Borrowed(&self.module);
        }
        Cow::Owned(self.ended(now, &mut Checker::new(SPEC.rule_set, Time::ZERO, Log::Off)))
    }

    #[cold]
    fn follow_power(&mut self, edges: Edges, checker: &mut Checker) {
        self.port.end_byte(&BUS, &mut self.module, checker);
        if self.module.follow_power(&edges, checker) {
            self.port.restart_byte();
        }
    }
}

impl Default for PmodOledRgb {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for PmodOledRgb {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for PmodOledRgb {
    fn start(&mut self, setup: &Setup) {
        *self = Self::set_up(setup);
    }

    #[inline(always)]
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        if Power::is_concerned(edges) {
            self.follow_power(*edges, checker);
        }
        self.port.step(&BUS, edges, &mut self.module, checker);
    }

    fn busy_wires(&self) -> Mask {
        BUS.serial.busy_wires()
    }

    fn advance(&mut self, now: Time, checker: &mut Checker) {
        self.port.advance(&BUS, now, &mut self.module, checker);
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.ended(now, checker).conclude(now, checker);
    }

    fn saw_traffic(&self) -> bool {
        self.module.heard || self.snapshot(Time::MAX).heard
    }

    fn was_switched_on(&self) -> bool {
        self.module.has_lit || self.snapshot(Time::MAX).has_lit
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        self.snapshot(now).why_blank(self.port.was_ever_selected()).map(str::to_owned)
    }

    fn is_lit(&self, now: Time) -> bool {
        self.snapshot(now).gives_light()
    }

    fn suspects(&self) -> Vec<Suspect> {
        Vec::from_iter(self.snapshot(Time::MAX).chip.lone_clear.clone())
    }

    fn undo(&mut self, suspect: &Suspect) {
        self.module.meant_scroll_stop = Some(suspect.at);
    }

    fn last_write(&self, x: u32, y: u32, now: Time) -> Option<LastWrite> {
        self.snapshot(now).last_write(x, y)
    }

    fn raw_frame(&self, now: Time) -> Frame {
        self.snapshot(now).raw_frame()
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.snapshot(now).light(), 1.0)
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        let Pmod { chip, events, .. } = &self.module;
        self.is_settled().then(|| stamp_of((events, chip.ram.changes)))
    }

    fn state(&self, now: Time) -> State {
        self.snapshot(now).state()
    }
}
