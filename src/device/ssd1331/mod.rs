//! The SSD1331 on Digilent's Pmod OLEDrgb. Page numbers are those of the datasheet, rev 1.2.
//!
//! `port` makes bytes of pin changes, `power` admits them, `chip` sorts them into commands and pixels,
//! and `glass` scans the RAM out.

mod byte;
mod chip;
mod commands;
mod drawing;
mod execute;
mod glass;
mod late_start;
mod module;
mod panel;
mod pins;
mod pixels;
mod port;
mod power;
mod ram;
mod rules;
mod scroll;
mod settings;
mod verdict;

use self::module::Module;
use self::port::{BUS, Port};
use super::{Decoder, Device, Setup, Spec, State, stamp_of};
use crate::Frame;
use crate::pins::{Edges, Time};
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
    port: Port,
    module: Module,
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
        Self { port: Port::new(setup), module: Module::new(setup) }
    }

    /// The module if the input ended at `now`: held-back bits are decoded, and scroll steps made.
    fn ended(&self, now: Time, checker: &mut Checker) -> Module {
        let mut module = self.module.clone();
        if let Some(backlog) = &self.port.backlog {
            backlog.replay(false, &mut module, checker);
        }
        module.chip.catch_up(now);
        module
    }

    fn snapshot(&self, now: Time) -> Module {
        self.ended(now, &mut Checker::new(SPEC.rule_set, Time::ZERO, Log::Off))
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
        self.port.step(edges, &mut self.module, checker);
    }

    fn busy_wires(&self) -> u32 {
        BUS.busy_wires()
    }

    fn advance(&mut self, now: Time, checker: &mut Checker) {
        self.port.advance(now, &mut self.module, checker);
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
        self.snapshot(now).why_blank(self.port.serial.was_ever_selected()).map(str::to_owned)
    }

    fn raw_frame(&self, now: Time) -> Frame {
        self.snapshot(now).raw_frame()
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.snapshot(now).light(), 1.0)
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        let Module { chip, events, .. } = &self.module;
        let is_settled = self.port.backlog.is_none() && !chip.scroll.is_active();
        is_settled.then(|| stamp_of((events, chip.ram.changes)))
    }

    fn state(&self, now: Time) -> State {
        self.snapshot(now).state()
    }
}
