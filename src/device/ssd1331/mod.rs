//! The SSD1331 on Digilent's Pmod OLEDrgb. Page numbers are those of the datasheet, rev 1.2.
//!
//! `port` makes bytes of pin changes, `power` admits them, `chip` sorts them into commands and pixels,
//! and `glass` scans the RAM out.

mod chip;
mod commands;
mod drawing;
mod execute;
mod glass;
mod late_start;
mod module;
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
use super::{Decoder, Device, Setup, Spec, State};
use crate::frame::{Frame, panel};
use crate::pins::{Change, EdgeFinder, Time};
use crate::rules::{Checker, Log};

static SPEC: Spec = Spec {
    name: "pmod-oledrgb",
    chip: "ssd1331",
    title: "Digilent Pmod OLEDrgb: 96 x 64 colour OLED",
    pins: &pins::ALL,
    options: &[],
    rule_set: &rules::RULES,
};

/// Digilent's Pmod OLEDrgb: a 96 x 64 colour OLED with an SSD1331. With no power pins, any SSD1331 breakout board.
pub struct PmodOledRgb {
    port: Port,
    module: Module,
}

impl PmodOledRgb {
    /// The module as at power-on.
    pub fn new() -> Self {
        Self::set_up(&Setup::simulation())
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

    fn feed(&mut self, changes: &[Change], finder: &mut EdgeFinder, checker: &mut Checker) {
        finder.for_each(
            changes,
            BUS.busy_wires(),
            #[inline(always)]
            |edges| self.port.step(edges, &mut self.module, checker),
        );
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

    fn why_blank(&self, now: Time) -> Option<String> {
        self.snapshot(now).why_blank(self.port.serial.was_ever_selected()).map(str::to_owned)
    }

    fn raw_frame(&self, now: Time) -> Frame {
        self.snapshot(now).raw_frame()
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::oled(&self.snapshot(now).light(), 1.0)
    }

    fn state(&self, now: Time) -> State {
        self.snapshot(now).state()
    }
}
