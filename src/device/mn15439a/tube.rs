//! The driver inside the glass: shift register, latches and PWM decoder.

use super::outputs::{OUTPUTS, ShiftRegister};
use super::pins::{BLK, CLK, DATA, GCP, LAT, PINS};
use super::rules::*;
use super::scan::Scan;
use super::step::{GCP_PULSES, Step};
use crate::device::Setup;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Tube {
    pub(super) scan: Scan,
    /// BLK has been low with a step in the latches.
    pub(super) has_lit: bool,
    /// Time zero is power-on, so nothing happened before the input.
    from_power_on: bool,
    /// The tube was scanning before the input began.
    running: bool,
    register: ShiftRegister,
    /// The register's clock count at the last LAT rise.
    transfer_began: u64,
    /// The first BLK edge after a clock of this transfer, and how many clocks came before it.
    interruption: Option<(Time, u64)>,
    /// `None` until 288 known bits are latched.
    latched: Option<Step>,
    latched_at: Option<Time>,
    opened_at: Time,
    pulses: usize,
    /// While BLK is low: up to when the light has been counted.
    lit_until: Option<Time>,
    blanked_at: Option<Time>,
}

impl Tube {
    pub(super) fn new(setup: &Setup) -> Self {
        Self {
            scan: Scan::new(),
            has_lit: false,
            from_power_on: setup.is_from_power_on(),
            running: setup.running,
            register: ShiftRegister::EMPTY,
            transfer_began: 0,
            interruption: None,
            latched: None,
            latched_at: None,
            opened_at: Time::ZERO,
            pulses: 0,
            lit_until: None,
            blanked_at: None,
        }
    }

    pub(super) fn has_latched(&self) -> bool {
        self.latched.is_some()
    }

    pub(super) fn clocks(&self) -> u64 {
        self.register.clocks()
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, edges: &Edges, checker: &mut Checker) {
        let level = edges.clocked_in(&DATA).unwrap_or_else(|| partly_unknown_level(edges, checker));
        self.register.shift(level as u8);
    }

    /// LAT, BLK or GCP moved, or the input began.
    #[inline(never)]
    pub(super) fn strobe(&mut self, edges: &Edges, checker: &mut Checker) {
        let at = edges.at;
        if edges.opening {
            self.opened_at = at;
        }
        if let (Some(since), Some(step)) = (self.lit_until, &mut self.latched) {
            step.glow(at - since, self.pulses);
        }
        let (was_lit, lit) = (self.lit_until.is_some(), !edges.is_high(&BLK));
        if was_lit && (!lit || edges.rose(&LAT)) {
            self.check_overdue(at, checker);
        }
        if edges.fell(&GCP) {
            self.pulses += 1;
        }
        if lit != was_lit && self.transferred() > 0 {
            self.interruption.get_or_insert((at, self.transferred()));
        }
        if was_lit && !lit {
            self.blanked_at = Some(at);
            if let Some(step) = &self.latched {
                self.scan.record(step, at, checker);
            }
        }
        if edges.rose(&LAT) {
            self.latch(at, checker);
        }
        if lit && !was_lit {
            self.light(at, checker);
        }
        self.lit_until = lit.then_some(at);
        self.has_lit |= lit && self.has_latched();
    }

    /// The clocks so far stay in the register, but belong to no transfer.
    pub(super) fn restart_transfer(&mut self) {
        (self.transfer_began, self.interruption) = (self.register.clocks(), None);
    }

    fn transferred(&self) -> u64 {
        self.register.clocks() - self.transfer_began
    }

    fn light(&mut self, at: Time, checker: &mut Checker) {
        match &mut self.latched {
            Some(step) => step.blank = step.blank.or(self.blanked_at.map(|since| at - since)),
            None if self.from_power_on => report_lit_before_latch(at, checker),
            None => {}
        }
    }

    fn latch(&mut self, at: Time, checker: &mut Checker) {
        checker.measure(&STEP_PERIOD, &LAT, self.latched_at, at);
        self.check_transfer(at, checker);
        let was_lit = self.latched.as_ref().is_some_and(|step| step.lit_time() > Time::ZERO);
        if was_lit && self.pulses != GCP_PULSES {
            self.report_pulses(at, checker);
        }
        if let Some(step) = &self.latched {
            self.scan.record(step, at, checker);
            self.scan.check_steady(step, self.pulses, at, checker);
        }
        self.latched = self.register.outputs().map(|outputs| Step::new(outputs, at));
        if let Some(step) = &self.latched {
            step.outputs.check(at, checker);
            if step.number.is_some() {
                checker.count_command();
            }
            self.scan.begin_step(step.number, was_lit, at, checker);
        }
        (self.latched_at, self.transfer_began, self.pulses) = (Some(at), self.register.clocks(), 0);
    }

    fn check_transfer(&mut self, at: Time, checker: &mut Checker) {
        let clocks = self.transferred();
        let saw_its_start = self.from_power_on || self.latched_at.is_some();
        if clocks > OUTPUTS as u64 || clocks < OUTPUTS as u64 && saw_its_start {
            checker.report(&CLOCK_COUNT, at, || {
                format!("{clocks} clocks before LAT; a step has 288: 234 anodes, 53 grid outputs and a 0")
            });
        }
        if let Some((when, before)) =
            self.interruption.take().filter(|&(_, before)| before < clocks)
        {
            checker.report(&BLK_IN_TRANSFER, when, || {
                format!(
                    "BLK changes with {} clocks of a transfer still to come; finish it first",
                    clocks - before
                )
            });
        }
    }

    /// Levels 0 and 7 need no pulses, so a driver that has no others may leave them out.
    fn report_pulses(&self, at: Time, checker: &mut Checker) {
        if !self.latched.as_ref().is_some_and(|step| step.outputs.any_gray()) {
            return;
        }
        checker.report_on(&GCP_COUNT, &GCP, at, || {
            format!(
                "{} GCP pulses in a step; it needs 6, and level L lights at pulse 7 - L",
                self.pulses
            )
        });
    }

    /// BLK has been low up to `now`.
    fn check_overdue(&self, now: Time, checker: &mut Checker) {
        let since = self.latched_at.unwrap_or(self.opened_at);
        if self.drives_a_grid() {
            checker.measure(&SCAN_STOPPED, &BLK, Some(since), now);
        } else if self.latched.is_none() && !self.from_power_on && now - since > LONGEST_STEP {
            // No step is so long, so the capture did not begin in the middle of a scan.
            report_lit_before_latch(now, checker);
        }
    }

    fn drives_a_grid(&self) -> bool {
        self.latched.as_ref().map_or(self.running, |step| step.number.is_some())
    }

    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        let lit = self.lit_until.is_some();
        if lit {
            self.check_overdue(now, checker);
        }
        let Some(latched_at) = self.latched_at.filter(|_| self.has_latched()) else { return };
        let idle = now - latched_at;
        if idle > LONGEST_STEP + checker.sample_period() && !(lit && self.drives_a_grid()) {
            checker.report(&SCAN_PAUSED, latched_at + LONGEST_STEP, || {
                format!(
                    "no LAT in the last {idle}. No grid is lit, but the datasheet warns without exception that a \
                     stopped scan can destroy the tube"
                )
            });
        }
        if self.pulses > GCP_PULSES {
            self.report_pulses(now, checker);
        }
        self.scan.check_rate(now, checker);
        if self.scan.count() == 0 {
            self.scan.check_partial_rate(now, checker);
            checker.report(&NO_WHOLE_SCAN, now, || {
                let seen = self.scan.shown().iter().filter(|step| step.number.is_some()).count();
                format!(
                    "no scan runs from step 1 to 52, so the picture is pieced together from {seen} of the 52 steps; \
                     17 ms of a legal scan always hold a whole one"
                )
            });
        }
    }
}

fn report_lit_before_latch(at: Time, checker: &mut Checker) {
    checker.report(&LIT_BEFORE_LATCH, at, || {
        "BLK is low while the latches are unknown; hold it high until 288 clocks and a LAT".into()
    });
}

/// Reports the data lines that are unknown, and reads them as 0.
#[cold]
fn partly_unknown_level(edges: &Edges, checker: &mut Checker) -> u32 {
    let mut level = 0;
    for line in &PINS[..3] {
        match edges.clocked_in(line) {
            Some(bit) => level |= bit << line.first_wire,
            None => checker.unknown_level(line, edges.at, "at a rising CLK edge"),
        }
    }
    level
}

/// Reports a clock or strobe that is lost, or has still had no level when a step is latched.
#[cold]
pub(super) fn check_control_levels(edges: &Edges, checker: &mut Checker) {
    for pin in [&CLK, &LAT, &BLK, &GCP] {
        if edges.is_lost(pin) && edges.changed(pin) {
            checker.unknown_level(
                pin,
                edges.at,
                "after it had a level; the tube always acts on it",
            );
        } else if edges.rose(&LAT) && edges.now.value(pin).is_none() {
            checker.unknown_level(pin, edges.at, "when a step is latched");
        }
    }
}
