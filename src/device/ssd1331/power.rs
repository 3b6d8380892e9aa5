//! RES, VCCEN and PMODEN: the order and the waits of power-on and power-off (datasheet p27, and the manual).

use super::chip::Chip;
use super::pins::{PMODEN, RES, SCK, VCCEN};
use super::rules::{
    IGNORED_BYTE, NO_RESET, ON_WITHOUT_VCCEN, POWER_OFF_ORDER, POWER_UP_WAIT, RESET_WAIT, T_1, T_2,
    T_OFF, VCCEN_WAIT,
};
use super::settings::Settings;
use crate::bus::MarkedByte;
use crate::device::Setup;
use crate::pins::{Edges, Mask, Pin, Time};
use crate::rules::Checker;

/// The three pins' levels, and their last edges. A time is `None` if that edge was not seen, so that
/// a pin that is absent, or already high when a capture begins, breaks no rule.
#[derive(Clone, Default)]
pub(super) struct Power {
    pub(super) logic_on: bool,
    pub(super) in_reset: bool,
    pub(super) panel_on: bool,
    /// A power-up or a reset was seen, so no setting dates from before the input.
    pub(super) seen_from_start: bool,
    /// The logic has been without power, so no RAM dates from before the input either.
    pub(super) saw_power_up: bool,
    /// The wires that are connected, in an input that begins at power-on: their first active level is an edge.
    cold: Mask,
    has_res: bool,
    has_vccen: bool,
    /// One of the three whose level is unknown.
    unknown: Option<&'static Pin>,
    needs_reset: bool,
    logic_on_at: Option<Time>,
    reset_at: Option<Time>,
    released_at: Option<Time>,
    panel_on_at: Option<Time>,
    panel_off_at: Option<Time>,
}

impl Power {
    pub(super) fn new(setup: &Setup) -> Self {
        let from_power_on = setup.is_from_power_on();
        let connected = [RES, VCCEN, PMODEN].into_iter().filter(|pin| setup.has(pin));
        Self {
            logic_on: true,
            panel_on: true,
            seen_from_start: from_power_on,
            saw_power_up: from_power_on,
            cold: if from_power_on { connected.map(|pin| pin.mask()).sum() } else { 0 },
            has_res: setup.has(&RES),
            has_vccen: setup.has(&VCCEN),
            needs_reset: from_power_on && setup.has(&RES),
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn is_concerned(edges: &Edges) -> bool {
        edges.changed_or_begins(&RES)
            | edges.changed_or_begins(&VCCEN)
            | edges.changed_or_begins(&PMODEN)
    }

    /// Whether the chip takes bytes.
    #[inline]
    pub(super) fn is_listening(&self) -> bool {
        self.logic_on && !self.in_reset
    }

    /// Pins that move together are taken in the order of the power sequences.
    #[cold]
    pub(super) fn step(&mut self, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        let at = edges.at;
        let newly_known = self.cold & !edges.now.undriven;
        self.cold &= !newly_known;
        let rose =
            |pin: &Pin| edges.rose(pin) || newly_known & pin.mask() != 0 && edges.is_high(pin);
        let was_listening = self.is_listening();
        (self.logic_on, self.in_reset) = (edges.is_high(&PMODEN), !edges.is_high(&RES));
        self.panel_on = edges.is_high(&VCCEN);
        self.unknown =
            [&PMODEN, &RES, &VCCEN].into_iter().find(|pin| edges.now.value(pin).is_none());
        if let Some(pin) =
            self.unknown.filter(|pin| edges.is_lost(pin) && (self.logic_on || **pin == PMODEN))
        {
            checker.unknown_level(pin, at, "while the module may have power");
        }

        if rose(&PMODEN) {
            checker.log_event(at, || "PMODEN high: logic on".to_owned());
            (self.logic_on_at, self.needs_reset) = (Some(at), self.has_res);
        }
        if self.logic_on {
            self.follow_reset(edges, rose(&PMODEN) || newly_known & RES.mask() != 0, checker);
        }
        if was_listening && !self.is_listening() {
            self.seen_from_start = true;
            // With RES still high, the display is on up to the moment that the logic goes.
            if self.in_reset {
                chip.reset(at);
            }
        }
        if self.logic_on && self.panel_on && (rose(&VCCEN) || rose(&PMODEN) && self.has_vccen) {
            self.panel_comes_on(at, checker);
        }
        if edges.fell(&VCCEN) && (self.logic_on || edges.fell(&PMODEN)) {
            self.panel_goes_off(at, chip, checker);
        }
        if edges.fell(&PMODEN) {
            self.logic_goes_off(at, checker);
        }
        if !self.logic_on {
            (*chip, self.saw_power_up) = (Chip::new(Settings::after_reset()), true);
        }
    }

    /// `starting` means that the logic has only now come up, so a low RES begins its pulse here.
    fn follow_reset(&mut self, edges: &Edges, starting: bool, checker: &mut Checker) {
        let at = edges.at;
        if edges.fell(&RES) {
            checker.measure(&POWER_UP_WAIT, &RES, self.logic_on_at, at);
        }
        if self.in_reset && (edges.fell(&RES) || starting) {
            checker.log_event(at, || "RES low: reset".to_owned());
            (self.reset_at, self.needs_reset) = (Some(at), false);
        } else if edges.rose(&RES) && !starting {
            checker.log_event(at, || "RES high".to_owned());
            checker.measure(&T_1, &RES, self.reset_at, at);
            (self.released_at, self.needs_reset) = (Some(at), false);
        }
    }

    fn panel_comes_on(&mut self, at: Time, checker: &mut Checker) {
        checker.log_event(at, || "VCCEN high: panel supply on".to_owned());
        if self.needs_reset {
            checker.report(&T_2, at, || {
                "VCCEN is high before any reset; keep it low until at least 3 us after RES falls".to_owned()
            });
        }
        checker.measure(&T_2, &VCCEN, self.reset_at, at);
        self.panel_on_at = Some(at);
    }

    fn panel_goes_off(&mut self, at: Time, chip: &Chip, checker: &mut Checker) {
        checker.log_event(at, || "VCCEN low: panel supply off".to_owned());
        if chip.settings.is_on() {
            checker.report(&POWER_OFF_ORDER, at, || {
                "VCCEN falls with the display on; send AE first".to_owned()
            });
        }
        (self.panel_on_at, self.panel_off_at) = (None, Some(at));
    }

    fn logic_goes_off(&mut self, at: Time, checker: &mut Checker) {
        checker.log_event(at, || "PMODEN low: logic off".to_owned());
        let panel_off_at = self.panel_off_at.take();
        if !self.panel_on {
            checker.measure(&T_OFF, &PMODEN, panel_off_at, at);
        } else if self.has_vccen {
            checker.report(&POWER_OFF_ORDER, at, || {
                "PMODEN falls with VCCEN high; send AE, lower VCCEN and wait 100 ms first"
                    .to_owned()
            });
        }
        (self.logic_on_at, self.reset_at, self.released_at, self.panel_on_at) =
            (None, None, None, None);
    }

    /// Checks the waits before `byte`, and returns whether the chip takes it.
    #[inline]
    pub(super) fn admit(&mut self, byte: MarkedByte, checker: &mut Checker) -> bool {
        if !self.is_listening() {
            let pin = if self.logic_on { "RES" } else { "PMODEN" };
            checker.report(&IGNORED_BYTE, byte.at, move || {
                format!("{:02X} is lost, as {pin} is low", byte.value)
            });
            return false;
        }
        if let Some(pin) = self.unknown {
            checker.unknown_level(pin, byte.at, "while a byte arrives");
        }
        checker.measure(&POWER_UP_WAIT, &SCK, self.logic_on_at, byte.began);
        checker.measure(&RESET_WAIT, &SCK, self.released_at, byte.began);
        if self.needs_reset {
            checker.report(&NO_RESET, byte.at, move || {
                format!(
                    "{:02X} arrives with no reset since power-up; first hold RES low for 3 us",
                    byte.value
                )
            });
        }
        true
    }

    /// AF or AC has arrived.
    pub(super) fn check_switch_on(&self, byte: MarkedByte, checker: &mut Checker) {
        if !self.panel_on {
            checker.report(&ON_WITHOUT_VCCEN, byte.at, || {
                format!(
                    "{:02X} switches the display on while VCCEN is low; raise it 25 ms or more before",
                    byte.value
                )
            });
        }
        checker.measure(&VCCEN_WAIT, &VCCEN, self.panel_on_at, byte.at);
    }
}
