//! The colours of a whole frame: the picture inside the visible area, and the rules on the rest.

use super::line::ScanLine;
use super::modes::Sweep;
use super::pins::{COLOURS, DE};
use super::rules;
use super::scan::WholeFrame;
use crate::rules::Checker;
use crate::{Frame, Time};

/// Colour this many pixels or lines outside the visible area is only cut off.
const BORDER: u32 = 8;

/// The bits that each of red, green and blue is connected with.
pub(super) type Depths = [u32; 3];

pub(super) fn draw(scan: &WholeFrame, depths: Depths) -> Frame {
    let (across, down) = (&scan.nearest.across, &scan.nearest.down);
    let mut frame = Frame::new(across.visible, down.visible);
    for (y, line) in (0..).zip(visible_lines(scan)) {
        for (columns, colour) in line.spans(scan.pixel_ps(), across.picture()) {
            let level = |at: usize| widen(COLOURS[at].field(colour.high), depths[at]);
            let rgb = [level(0), level(1), level(2)];
            columns.for_each(|column| frame.set_pixel(column - across.picture().start, y, rgb));
        }
    }
    frame
}

/// When a pixel of the picture began.
pub(super) fn time_of_pixel(scan: &WholeFrame, x: u32, y: u32) -> Option<Time> {
    let column = scan.nearest.across.picture().nth(x as usize)?;
    Some(time_of(scan, visible_lines(scan).nth(y as usize)?, column))
}

/// Why a frame is black.
pub(super) fn why_black(scan: &WholeFrame) -> &'static str {
    if visible_lines(scan).any(ScanLine::hides_colour) {
        "the last whole frame is all black, and de is low where there is colour. It must be high in \
         the picture; if that signal does not go to a DAC's active-low BLANK, use --pin de=none"
    } else {
        "the last whole frame is all black"
    }
}

pub(super) fn is_black(scan: &WholeFrame) -> bool {
    let columns = scan.nearest.across.picture();
    visible_lines(scan).all(|line| line.lit_extent(scan.pixel_ps(), columns.clone()).is_none())
}

fn visible_lines(scan: &WholeFrame) -> impl Iterator<Item = &ScanLine> {
    let rows = scan.nearest.down.picture();
    scan.lines.iter().take(rows.end as usize).skip(rows.start as usize)
}

/// Repeats the `bits` bits of `value` from the top, which is within 1 of an ideal DAC.
fn widen(value: u32, bits: u32) -> u8 {
    let copies = 8_u32.div_ceil(bits);
    let repeated = (0..copies).fold(0, |repeated, _| repeated << bits | value);
    (repeated >> (copies * bits - 8)) as u8
}

pub(super) fn check(scan: &WholeFrame, checker: &mut Checker) {
    check_levels(scan, checker);
    let sample_period = checker.sample_period();
    let sample_pixels = sample_period.as_ps() as f64 / scan.pixel_ps();
    let blur = if sample_pixels > 0.5 { sample_pixels.ceil() as u32 } else { 0 };
    if blur > 0 {
        checker.report(&rules::UNDERSAMPLED, scan.vsync.start, || {
            format!(
                "samples are {sample_period} apart and a pixel lasts {:.1} ns, so unless the pixel \
                 clock took them, colours may be up to {} out of place",
                scan.pixel_ps() / 1e3,
                counted(blur, "pixel")
            )
        });
    }
    let is_blanked = check_blanking(scan, blur, checker);
    check_borders(scan, blur, is_blanked, checker);
}

fn check_levels(scan: &WholeFrame, checker: &mut Checker) {
    let columns = scan.nearest.across.picture();
    for (y, line) in visible_lines(scan).enumerate().filter(|(_, line)| line.has_unknown) {
        for (span, colour) in line.spans(scan.pixel_ps(), columns.clone()) {
            if let Some(pin) =
                COLOURS.iter().chain([&DE]).find(|pin| pin.field(colour.unknown) != 0)
            {
                let place = format!("at pixel ({}, {y})", span.start - columns.start);
                return checker.unknown_level(pin, time_of(scan, line, span.start), &place);
            }
        }
    }
}

/// Returns whether the part of each line that a monitor takes for black is so. `blur` is by how many
/// pixels sampling may have moved a colour.
fn check_blanking(scan: &WholeFrame, blur: u32, checker: &mut Checker) -> bool {
    let across = &scan.nearest.across;
    // A pulse that is too long takes the place of the porch.
    let pulse = (scan.syncs.hsync_pulse.as_ps() as f64 / scan.pixel_ps()).round() as u32;
    let end = (across.picture().start - BORDER).max(pulse.saturating_add(BORDER));
    let reference = blur..end.saturating_sub(blur);
    for (number, line) in scan.lines.iter().enumerate() {
        if let Some(lit) = line.lit_extent(scan.pixel_ps(), reference.clone()) {
            checker.report(&rules::BLANKING, time_of(scan, line, lit.start), || {
                let part = match lit.start {
                    start if start.abs_diff(pulse) <= 1 => "as hsync ends, with no back porch",
                    start if start < pulse => "during hsync",
                    _ => "during the back porch",
                };
                format!(
                    "there is colour {part}, {} into line {number} after vsync. A monitor \
                     takes its black from there, and may go dim or dark; drive 0 outside the \
                     visible area, which begins at pixel {}. If a DAC's BLANK input does that, \
                     name it with --pin de=SIGNAL",
                    counted(lit.start, "pixel"),
                    across.picture().start
                )
            });
            return false;
        }
    }
    true
}

fn check_borders(scan: &WholeFrame, blur: u32, is_blanked: bool, checker: &mut Checker) {
    const SIDES: [(&str, &str); 4] =
        [("pixel", "left of"), ("pixel", "right of"), ("line", "above"), ("line", "below")];
    let reaches = reach_outside(scan, blur);
    let sides_beyond = |least: u32| {
        let sides = reaches.iter().zip(SIDES).filter(|&(&reach, _)| reach > least);
        let texts = sides.map(|(&reach, (unit, side))| format!("{} {side}", counted(reach, unit)));
        texts.collect::<Vec<_>>().join(" and ")
    };
    if reaches.iter().any(|&reach| reach > BORDER) {
        checker.report(&rules::OVERSCAN, scan.vsync.start, || {
            format!(
                "colour reaches {} the visible area; check the porches, and drive 0 outside it",
                sides_beyond(BORDER)
            )
        });
    } else if is_blanked && reaches != [0; 4] {
        checker.report(&rules::OFFSET, scan.vsync.start, || {
            format!(
                "colour reaches {} the visible area, and that part is cut off; check the porches, \
                 and that syncs and colours pass as many registers",
                sides_beyond(0)
            )
        });
    }
}

/// How far colour goes left of the visible area, right of it, above it and below it.
fn reach_outside(scan: &WholeFrame, blur: u32) -> [u32; 4] {
    let (across, down) = (&scan.nearest.across, &scan.nearest.down);
    let left = across.picture().start.saturating_sub(blur);
    let right = across.picture().end.saturating_add(blur);
    // Anything farther left is a matter for `check_blanking`.
    let (first, end) = (left.saturating_sub(BORDER), across.total());
    let [mut to_left, mut to_right, mut above, mut below] = [0; 4];
    for (number, line) in (0..).zip(&scan.lines) {
        let lit = |columns| line.lit_extent(scan.pixel_ps(), columns);
        to_left = to_left.max(lit(first..left).map_or(0, |lit| left - lit.start));
        to_right = to_right.max(lit(right..end).map_or(0, |lit| lit.end - right));
        if !down.picture().contains(&number) && lit(first..end).is_some() {
            match distances(number, down, scan.syncs.lines) {
                (to_top, to_bottom) if to_top < to_bottom => above = above.max(to_top),
                (_, to_bottom) => below = below.max(to_bottom),
            }
        }
    }
    [to_left, to_right, above, below]
}

/// How many lines a blank line is above the next picture, and below the last one.
fn distances(number: u32, down: &Sweep, line_count: u32) -> (u32, u32) {
    let rows = down.picture();
    if number < rows.start {
        (rows.start - number, (line_count + number + 1).saturating_sub(rows.end))
    } else {
        (line_count - number + rows.start, number + 1 - rows.end)
    }
}

fn time_of(scan: &WholeFrame, line: &ScanLine, column: u32) -> Time {
    line.hsync.start + Time::ps((f64::from(column) * scan.pixel_ps()) as u64)
}

fn counted(count: u32, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}
