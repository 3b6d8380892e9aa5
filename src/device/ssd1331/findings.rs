//! What there is to say about the picture when the input ends.

use serde_json::json;

use super::pmod::Pmod;
use super::ram::{COLUMNS, Origin, ROWS};
use super::rules::{REMAPPED_RAM, SHUFFLED_ROWS, STALE_RAM, T_AF, UNWRITTEN_RAM};
use super::settings::{DisplayMode, DisplaySwitch, Remap};
use crate::Time;
use crate::device::State;
use crate::rules::{Checker, Rule};

impl Pmod {
    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        if let Some(lights_at) =
            self.chip.lights_at.filter(|&lights_at| self.is_lit() && now < lights_at)
        {
            checker.report(&T_AF, now, || {
                format!(
                    "the display has been switched on and needs {} more to light; drawn as lit",
                    lights_at - now
                )
            });
        }
        self.check_unwritten_ram(now, checker);
        if self.shows_ram() {
            self.check_remap_and_scroll(now, checker);
        }
    }

    fn shows_ram(&self) -> bool {
        self.is_lit()
            && matches!(self.chip.settings.mode, DisplayMode::Normal | DisplayMode::Inverse)
    }

    /// Reports, once, never-written RAM on the glass.
    #[cold]
    pub(super) fn check_unwritten_ram(&self, at: Time, checker: &mut Checker) {
        if self.shows_ram() && !checker.has_found(&UNWRITTEN_RAM) {
            let what = "RAM that the input has not written; it is drawn black, but after power-up it may hold anything";
            self.check_shown(
                &UNWRITTEN_RAM,
                |origin| origin == Origin::NeverWritten,
                what,
                at,
                checker,
            );
        }
    }

    fn check_shown(
        &self,
        rule: &'static Rule,
        is_suspect: impl Fn(Origin) -> bool,
        what: &str,
        at: Time,
        checker: &mut Checker,
    ) {
        // Looking through the RAM is much quicker than following the scan.
        if !self.chip.ram.has_any(&is_suspect) {
            return;
        }
        let mut places =
            self.shown().filter(|&(_, origin)| is_suspect(origin)).map(|(place, _)| place);
        if let Some(first) = places.next() {
            checker.report(rule, at, || match places.count() {
                0 => format!("the pixel at {first:?} shows {what}"),
                more => format!("{} pixels, the first at {first:?}, show {what}", more + 1),
            });
        }
    }

    fn check_remap_and_scroll(&self, now: Time, checker: &mut Checker) {
        let remap = self.chip.settings.remap;
        let what = "RAM that was not rewritten after a scroll stopped";
        self.check_shown(&STALE_RAM, |origin| origin == Origin::Stale, what, now, checker);
        let is_remapped =
            |origin| matches!(origin, Origin::Written(bits) if bits != remap.segment_bits());
        let what = "RAM that was written before A0 bit 1 or 2 changed; set A0 first, or draw again";
        self.check_shown(&REMAPPED_RAM, is_remapped, what, now, checker);
        if remap.has(Remap::SWAP_COM_HALVES) || !remap.has(Remap::SPLIT_ODD_EVEN) {
            checker.report(&SHUFFLED_ROWS, now, || {
                format!("A0 is {:02X}, which shuffles this panel's rows; it needs bit 3 clear and bit 5 set, as in 72", remap.0)
            });
        }
    }

    /// Each scanned glass pixel, with the origin of its RAM.
    fn shown(&self) -> impl Iterator<Item = ((u8, u8), Origin)> {
        let places = (0..ROWS).flat_map(|y| (0..COLUMNS).map(move |x| (x, y)));
        places.filter_map(|(x, y)| Some(((x, y), self.cell_at(x, y)?.origin)))
    }

    pub(super) fn why_blank(&self, was_selected: bool) -> Option<&'static str> {
        let (power, settings) = (&self.power, &self.chip.settings);
        Some(if self.gives_light() {
            return None;
        } else if !power.logic_on {
            "the module has no power, as PMODEN is low"
        } else if power.in_reset {
            "RES is low, which holds the chip in reset"
        } else if !was_selected {
            "CS never goes low; if it is tied low on the board, use --pin cs=0"
        } else if !self.heard {
            "no whole byte reached the chip; check SCK, and that CS stays low for 8 clocks"
        } else if !settings.is_on() {
            self.why_off()
        } else if !power.panel_on {
            "the panel has no power, as VCCEN is low"
        } else if settings.mode == DisplayMode::AllOff {
            "A6 has turned every pixel off; on this chip the normal mode is A4"
        } else if self.has_colour() {
            match settings.display {
                DisplaySwitch::Dim => {
                    "the brightness is zero; dim mode (AC) takes its contrast from AB"
                }
                _ => {
                    "the brightness is zero; check the contrast (81, 82, 83) and the gray table (B8)"
                }
            }
        } else if self.chip.locked {
            "the RAM is black, and the chip is locked; send FD 12"
        } else if self.shown().all(|(_, origin)| origin == Origin::NeverWritten) {
            "nothing was written to the RAM that is shown; pixel data needs D/C high"
        } else if settings.mode == DisplayMode::Inverse {
            "the RAM that is shown is all white, and A7 inverts it"
        } else {
            "the RAM that is shown is all zero"
        })
    }

    fn why_off(&self) -> &'static str {
        if self.chip.locked {
            "it is off, and the chip is locked; send FD 12, then AF"
        } else if self.was_on {
            "it was switched off by AE, a reset or a loss of power; send AF"
        } else if self.power.seen_from_start {
            "it was never switched on; send AF"
        } else {
            "it was never switched on (AF); if the capture began after the set-up, try --running"
        }
    }

    pub(super) fn state(&self) -> State {
        let settings = &self.chip.settings;
        let [red, green, blue] = settings.contrast_in_use();
        json!({
            "on": self.is_lit(),
            "brightness": {
                "master_current": settings.master_current,
                "contrast": { "red": red, "green": green, "blue": blue },
                "dim": settings.display == DisplaySwitch::Dim,
            },
            "mode": settings.mode,
            "scrolling": self.chip.scroll.is_active(),
            "refresh_hz": (10.0 / settings.frame_period().as_secs_f64()).round() / 10.0,
        })
    }
}
