//! The rules on the syncs of a whole frame.

use super::modes::Mode;
use super::rules;
use super::scan::WholeFrame;
use crate::rules::Checker;

/// Shares by which the line rate may be off.
const VESA_RATE_TOLERANCE: f64 = 0.005;
const USUAL_RATE_TOLERANCE: f64 = 0.01;

pub(super) fn check(scan: &WholeFrame, previous: Option<&WholeFrame>, checker: &mut Checker) {
    check_steadiness(scan, previous, checker);
    let Some(mode) = scan.mode else {
        checker.report(&rules::UNKNOWN_MODE, scan.vsync.start, || why_no_mode(scan));
        return;
    };
    check_polarity(scan, mode, checker);
    check_rate(scan, mode, checker);
    check_hsync_width(scan, mode, checker);
    check_line_counts(scan, mode, checker);
}

fn why_no_mode(scan: &WholeFrame) -> String {
    let mode = scan.nearest;
    let found = format!(
        "no mode has {}; the nearest is {}, with {} lines at {:.3} kHz",
        scan.describe(),
        mode.name,
        mode.down.total(),
        mode.line_hz() / 1e3
    );
    if !scan.has_picture() {
        return format!("{found}. Check where the line counter wraps, and that it counts lines");
    }
    let ratio = scan.syncs.line_hz() / mode.line_hz();
    let (factor, way) = if ratio > 1.0 { (ratio, "fast") } else { (1.0 / ratio, "slow") };
    format!(
        "{found}. The lines come {factor:.1} times too {way}, which suggests a wrong clock or \
         timescale: a line is {} pixels at {} MHz",
        mode.across.total(),
        mode.pixel_mhz
    )
}

fn check_steadiness(scan: &WholeFrame, previous: Option<&WholeFrame>, checker: &mut Checker) {
    let (mut shortest, mut longest) = scan.line_periods.clone().into_inner();
    if let Some(previous) = previous {
        if previous.syncs.lines != scan.syncs.lines {
            checker.report(&rules::UNSTEADY, scan.vsync.start, || {
                format!(
                    "a frame of {} lines follows one of {}; a monitor locks only to frames that \
                     are all alike",
                    scan.syncs.lines, previous.syncs.lines
                )
            });
            return;
        }
        shortest = shortest.min(*previous.line_periods.start());
        longest = longest.max(*previous.line_periods.end());
    }
    if scan.differ(shortest, longest) {
        checker.report(&rules::UNSTEADY, scan.vsync.start, || {
            format!(
                "line periods run from {shortest} to {longest}, more than a pixel apart; hsync \
                 must keep its pace on every line, the blank ones too, with no glitch"
            )
        });
    }
}

fn check_polarity(scan: &WholeFrame, mode: &Mode, checker: &mut Checker) {
    let level = |is_positive| if is_positive { "high" } else { "low" };
    let found = scan.syncs.are_positive;
    let wanted = [mode.across.is_positive, mode.down.is_positive];
    if found != wanted {
        checker.report(&rules::POLARITY, scan.vsync.start, || {
            let ([hsync, vsync], [its_hsync, its_vsync]) = (found.map(level), wanted.map(level));
            format!(
                "hsync pulses {hsync} and vsync {vsync}, but in {} hsync pulses {its_hsync} and \
                 vsync {its_vsync}; most monitors cope, and old ones choose another mode",
                mode.name
            )
        });
    }
}

fn check_rate(scan: &WholeFrame, mode: &Mode, checker: &mut Checker) {
    let error = mode.rate_error(scan.syncs.line_hz());
    let (rule, outlook) = if error.abs() > USUAL_RATE_TOLERANCE {
        (&rules::LINE_RATE, "some monitors may refuse it")
    } else if error.abs() > VESA_RATE_TOLERANCE {
        (&rules::CLOCK, "VESA allows 0.5 %, but monitors take this")
    } else {
        return;
    };
    checker.report(rule, scan.vsync.start, || {
        format!(
            "the line rate is {:.2} % too {} for {}, as from a pixel clock of {:.3} MHz in place \
             of {}; {outlook}",
            error.abs() * 100.0,
            if error > 0.0 { "fast" } else { "slow" },
            mode.name,
            1e6 / scan.pixel_ps(),
            mode.pixel_mhz
        )
    });
}

fn check_hsync_width(scan: &WholeFrame, mode: &Mode, checker: &mut Checker) {
    let mut pulses = scan.whole_lines().iter().map(|line| line.hsync);
    if let Some(hsync) = pulses.find(|hsync| !scan.syncs.is_hsync_of(mode, hsync.pulse())) {
        checker.report(&rules::HSYNC_WIDTH, hsync.start, || {
            let pixels = hsync.pulse().as_ps() as f64 / scan.pixel_ps();
            format!("hsync lasts {pixels:.0} pixels, and {} has {}", mode.name, mode.across.sync)
        });
    }
}

fn check_line_counts(scan: &WholeFrame, mode: &Mode, checker: &mut Checker) {
    let (at, name, total) = (scan.vsync.start, mode.name, mode.down.total());
    if scan.syncs.lines != total {
        checker.report(&rules::FRAME_LINES, at, || {
            format!(
                "a frame has {} lines, and {name} has {total}; count them from 0 to {}",
                scan.syncs.lines,
                total - 1
            )
        });
    }
    let pulse_lines = scan.syncs.vsync_lines();
    if pulse_lines != mode.down.sync {
        checker.report(&rules::VSYNC_WIDTH, at, || {
            let (pulse, wanted) = (scan.vsync.pulse(), mode.down.sync);
            let first_row = mode.down.picture().start;
            let porch = if pulse_lines >= first_row {
                ", and then a back porch, which is missing"
            } else {
                ""
            };
            format!(
                "vsync lasts {pulse}, which in lines is {pulse_lines}; {name} has {wanted}{porch}"
            )
        });
    }
}
