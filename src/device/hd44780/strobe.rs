//! The pulses of E, and the limits around them (pages 52 and 58).

use super::pins::{E, RS, RW};
use super::rules::{T_AS, T_H};
use super::supply::{Supply, minimum};
use crate::pins::{Edges, Pin, Time};
use crate::rules::Checker;

/// What RS and R/W ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Access {
    pub(super) is_ram: bool,
    pub(super) is_read: bool,
}

impl Access {
    pub(super) const INSTRUCTION: Self = Self { is_ram: false, is_read: false };
    pub(super) const READ_FLAG: Self = Self { is_ram: false, is_read: true };

    pub(super) fn name(self) -> &'static str {
        match (self.is_read, self.is_ram) {
            (false, false) => "an instruction",
            (false, true) => "a RAM write",
            (true, false) => "a read of the busy flag",
            (true, true) => "a RAM read",
        }
    }
}

/// A pulse that has just ended.
#[derive(Clone, Copy)]
pub(super) struct EnablePulse {
    pub(super) access: Access,
    /// The data bus, if its level is known.
    pub(super) data: Option<u8>,
    /// E was already high when the input began.
    pub(super) is_cut: bool,
}

#[derive(Clone)]
pub(super) struct Strobe {
    supply: &'static Supply,
    rose_at: Option<Time>,
    /// RS and R/W are held from here, and in a write these data wires too.
    fell_at: Option<Time>,
    held_data: Option<&'static Pin>,
    /// The later of RS and R/W to move.
    control_moved: Option<(&'static Pin, Time)>,
    data_moved_at: Option<Time>,
}

impl Strobe {
    pub(super) fn new(supply: &'static Supply) -> Self {
        Self {
            supply,
            rose_at: None,
            fell_at: None,
            held_data: None,
            control_moved: None,
            data_moved_at: None,
        }
    }

    /// `bus` is the data wires that the chip is using. Pins that move with an edge of E are taken to
    /// move while it is low: after it falls, or before it rises.
    pub(super) fn step(
        &mut self,
        bus: &'static Pin,
        edges: &Edges,
        checker: &mut Checker,
    ) -> Option<EnablePulse> {
        let at = edges.at;
        let pulse = edges.fell(&E).then(|| self.end_pulse(bus, edges, checker));
        for pin in [&RS, &RW].into_iter().filter(|pin| edges.changed(pin)) {
            self.control_moves(pin, edges, checker);
        }
        if let Some(pin) = self.held_data.take_if(|pin| edges.changed(pin)) {
            checker.measure(&T_H, pin, self.fell_at, at);
        }
        if edges.changed(bus) {
            self.data_moved_at = Some(at);
        }
        if edges.rose(&E) {
            checker.measure(&self.supply.cycle, &E, self.rose_at.replace(at), at);
            if let Some((pin, moved_at)) = self.control_moved.take() {
                checker.measure(&self.supply.address_setup, pin, Some(moved_at), at);
            }
        }
        if edges.changed(&E) && edges.is_lost(&E) {
            checker.unknown_level(&E, at, "after it had a level; it has no pull resistor");
        }
        pulse
    }

    fn control_moves(&mut self, pin: &'static Pin, edges: &Edges, checker: &mut Checker) {
        let at = edges.at;
        if !edges.is_high(&E) || edges.rose(&E) {
            checker.measure(&self.supply.address_hold, pin, self.fell_at, at);
            self.control_moved = Some((pin, at));
        } else if let Some(rose_at) = self.rose_at {
            checker.report(&T_AS, at, || {
                format!(
                    "{} changes {} after E rises; it must be steady from {} before E rises \
                     until after it falls",
                    pin.name(),
                    at - rose_at,
                    minimum(&self.supply.address_setup)
                )
            });
        }
    }

    fn end_pulse(
        &mut self,
        bus: &'static Pin,
        edges: &Edges,
        checker: &mut Checker,
    ) -> EnablePulse {
        let (at, is_cut) = (edges.at, self.rose_at.is_none());
        let is_high = |pin| edges.before.value(pin) == Some(1);
        let access = Access { is_ram: is_high(&RS), is_read: is_high(&RW) };
        if !is_cut {
            checker.measure(&self.supply.pulse, &E, self.rose_at, at);
            (self.fell_at, self.held_data) = (Some(at), (!access.is_read).then_some(bus));
            if !access.is_read {
                checker.measure(&self.supply.data_setup, bus, self.data_moved_at, at);
            }
            let taken = [&RS, &RW].into_iter().chain(self.held_data);
            for pin in taken.filter(|pin| edges.before.value(pin).is_none()) {
                checker.unknown_level(pin, at, "as E falls");
            }
        }
        EnablePulse { access, data: edges.before.value(bus).map(|data| data as u8), is_cut }
    }
}
