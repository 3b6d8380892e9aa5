//! Steps gathered into scans: their order, their rate, and how alike they are.

use super::outputs::STEPS;
use super::pins::LAT;
use super::rules::*;
use super::step::{GCP_PULSES, Step};
use crate::Time;
use crate::rules::Checker;

/// The datasheet wants steady times and gives no tolerance; one part in so many is taken as steady.
const STEADY_WITHIN: u64 = 50;
/// So many steps in turn show the rate of a scan that the input does not hold whole.
const STEPS_FOR_RATE: u64 = 8;

#[derive(Clone)]
pub(super) struct Scan {
    /// The last that was seen of each step.
    latest: Vec<Step>,
    /// The steps of the last whole scan; empty until there is one.
    whole: Vec<Step>,
    count: u64,
    period: Option<Time>,
    /// The number of the step in the latches, and when it got there.
    current: Option<(usize, Time)>,
    /// When step 1 was latched, if every step has followed in turn.
    began: Option<Time>,
    /// Since when the steps have followed in turn, and how many of them have ended.
    run: (Time, u64),
    counted: bool,
    /// The step that the rest of its scan must resemble.
    model: Option<Step>,
}

impl Scan {
    pub(super) fn new() -> Self {
        Self {
            latest: vec![Step::DARK; STEPS],
            whole: Vec::new(),
            count: 0,
            period: None,
            current: None,
            began: None,
            run: (Time::ZERO, 0),
            counted: false,
            model: None,
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// How long the last whole scan took.
    pub(super) fn period(&self) -> Option<Time> {
        self.period
    }

    /// The share of the last whole scan for which BLK was low; zero until there is one.
    pub(super) fn duty(&self) -> f64 {
        let lit: f64 = self.whole.iter().map(|step| step.lit_time().as_secs_f64()).sum();
        self.period
            .filter(|&period| period > Time::ZERO)
            .map_or(0.0, |period| (lit / period.as_secs_f64()).min(1.0))
    }

    /// The last whole scan, or else as much as there is.
    pub(super) fn shown(&self) -> &[Step] {
        if self.whole.is_empty() { &self.latest } else { &self.whole }
    }

    /// The step `number` is latched; `was_lit` tells of the one before.
    pub(super) fn begin_step(
        &mut self,
        number: Option<usize>,
        was_lit: bool,
        at: Time,
        checker: &mut Checker,
    ) {
        if let Some(began) = self.check_rate(at, checker) {
            self.period = Some(at - began);
        }
        let previous = self.current.map(|(number, _)| number);
        let in_turn = number.is_some() && number == previous.map(|previous| previous % STEPS + 1);
        match (previous, number) {
            (Some(previous), Some(number)) if number == previous && was_lit => checker.report(&SAME_GRIDS, at, || {
                format!("step {number} is latched again after it was lit; a scan that stands still can destroy the tube")
            }),
            (Some(previous), Some(number)) if !in_turn => checker.report(&STEP_ORDER, at, || {
                format!("step {number} follows step {previous}; the steps must run from 1 to 52 in turn")
            }),
            _ => {}
        }
        if let Some(number) = number.filter(|_| !in_turn) {
            checker.log_event(at, || format!("scanning from step {number}"));
        }
        self.began = if number == Some(1) { Some(at) } else { self.began.filter(|_| in_turn) };
        self.run = if in_turn { (self.run.0, self.run.1 + 1) } else { (at, 0) };
        self.current = number.map(|number| (number, at));
        self.counted = false;
    }

    /// If a whole scan has reached its last step: checks how long it has taken, and returns when it began.
    pub(super) fn check_rate(&self, now: Time, checker: &mut Checker) -> Option<Time> {
        let began = self.began.filter(|_| matches!(self.current, Some((STEPS, _))));
        checker.measure(&FRAME_RATE, &LAT, began, now);
        began
    }

    /// With no whole scan to measure, 52 of the average step stand for one.
    pub(super) fn check_partial_rate(&self, now: Time, checker: &mut Checker) {
        let (Some((_, latched)), (since, steps @ STEPS_FOR_RATE..)) = (self.current, self.run)
        else {
            return;
        };
        let step = (latched - since - checker.sample_period()) / steps;
        if step * STEPS as u64 > LONGEST_SCAN && !checker.has_found(&FRAME_RATE) {
            checker.report(&FRAME_RATE, now, || {
                format!("steps take {step} on average, so 52 take over {LONGEST_SCAN}; under 120 Hz flickers")
            });
        }
    }

    /// Takes the light that the current step has given so far.
    pub(super) fn record(&mut self, step: &Step, at: Time, checker: &mut Checker) {
        let Some((number, latched)) = self.current else { return };
        self.latest[number - 1].clone_from(step);
        let Some(began) = self.began.filter(|_| number == STEPS) else { return };
        self.whole.clone_from(&self.latest);
        if !std::mem::replace(&mut self.counted, true) {
            self.count += 1;
            // Until the next latch shows better, the last step is taken to be as long as the others.
            self.period = Some((latched - began) + (latched - began) / (STEPS as u64 - 1));
            checker.log_event(at, || {
                format!("scan {}: steps 1 to 52, lit for {} each", self.count, step.lit_time())
            });
        }
    }

    /// Compares a finished step with the first of its scan.
    pub(super) fn check_steady(
        &mut self,
        step: &Step,
        pulses: usize,
        at: Time,
        checker: &mut Checker,
    ) {
        let Some(number) = step.number else { return };
        let lit = step.lit_time();
        let slack = checker.sample_period() * 2;
        let differ =
            |a: Time, b: Time, scale: Time| a.max(b) - a.min(b) > scale / STEADY_WITHIN + slack;
        let model = match &mut self.model {
            Some(model) if number != 1 => model,
            // A display that has not been lit yet may come on at any step.
            None if lit == Time::ZERO => return,
            earlier => {
                let before = earlier.as_ref().map_or(lit, Step::lit_time);
                if differ(lit, before, before) {
                    checker.report(&LIT_TIME_CHANGED, at, || {
                        format!("the lit time changes from {before} to {lit}")
                    });
                }
                check_spacing(step, pulses, at, checker);
                // The blank before a scan is where a change of brightness falls.
                *earlier = Some(Step { blank: None, ..step.clone() });
                return;
            }
        };
        let usual = model.lit_time();
        if differ(lit, usual, usual) {
            checker.report(&UNEVEN_LIT_TIME, at, || {
                format!("step {number} is lit for {lit} and an earlier one for {usual}, so their columns differ in brightness")
            });
        } else if let Some(level) = (1..=GCP_PULSES)
            .rfind(|&level| differ(step.on_times[level], model.on_times[level], usual))
        {
            checker.report(&UNEVEN_GCP, at, || {
                let (now, before) = (step.on_times[level], model.on_times[level]);
                format!("level {level} glows for {now} in step {number} and for {before} earlier; keep the GCP pattern fixed")
            });
        }
        if let Some(blank) = step.blank {
            let before = *model.blank.get_or_insert(blank);
            if differ(blank, before, usual + before) {
                checker.report(&UNEVEN_BLANK, at, || {
                    format!("BLK is high for {blank} before step {number} and for {before} earlier; keep it steady")
                });
            }
        }
    }
}

fn check_spacing(step: &Step, pulses: usize, at: Time, checker: &mut Checker) {
    if let Some((sent, shown)) =
        step.distorted_level().filter(|_| pulses == GCP_PULSES && step.lit_time() > Time::ZERO)
    {
        checker.report(&GCP_SPACING, at, || {
            format!(
                "level {sent} shows as level {shown}; in the datasheet's example GCP falls at 1/4, 1/2, 2/3, 3/4, \
                 5/6 and 8/9 of the lit time"
            )
        });
    }
}
