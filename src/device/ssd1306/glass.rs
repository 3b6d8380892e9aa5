//! What the glass shows, and what there is to say about that.

use serde_json::json;

use super::chip::Chip;
use super::layout::SH1106_ADVICE;
use super::ram::{COLUMNS, Cell, Origin, ROWS};
use super::rules::{NOISE, OTHER_SIZE, PUMP_OFF, SH1106, STALE_RAM, T_AF, UNWRITTEN_RAM};
use super::settings::{PanelSize, Settings};
use crate::device::{LastWrite, State, Suspect};
use crate::rules::{Checker, Rule};
use crate::{Frame, Time};

/// Noise on the glass for this long is seen.
const GLIMPSE: Time = Time::ms(20);

/// A dot of the glass that the scan reaches, and the bit of RAM behind it.
struct Dot {
    x: u8,
    y: u8,
    is_set: bool,
    page: u8,
    cell: Cell,
}

impl Chip {
    fn dots(&self) -> impl Iterator<Item = Dot> {
        let rows = (0..self.settings.rows).filter_map(|scanned| {
            let row = (self.scroll.row_shown(scanned) + self.settings.start_line) % ROWS;
            Some((self.settings.glass_row(scanned, self.variant.size)?, row))
        });
        rows.flat_map(move |(y, row)| {
            // Segment 0 is at the right-hand edge.
            let cells = self.ram[usize::from(row / 8)].iter().rev();
            cells.zip(0..COLUMNS).map(move |(cell, x)| Dot {
                x,
                y,
                is_set: cell.bits >> (row % 8) & 1 == 1,
                page: row / 8,
                cell: *cell,
            })
        })
    }

    pub(super) fn has_supply(&self) -> bool {
        self.settings.pump || self.variant.has_external_supply
    }

    fn is_shining(&self) -> bool {
        self.settings.on && self.has_supply()
    }

    pub(super) fn saw_set_up(&self) -> bool {
        self.seen_from_start || self.got_set_up
    }

    pub(super) fn has_data(&self) -> bool {
        self.run.bytes.count() > 0
    }

    fn is_lit(&self, dot: &Dot) -> bool {
        let by_ram = dot.cell.origin != Origin::NeverWritten && dot.is_set != self.settings.inverse;
        self.is_shining() && (by_ram || self.settings.all_lit)
    }

    pub(super) fn frame(&self) -> Frame {
        let mut frame = Frame::new(COLUMNS.into(), self.variant.size.rows().into());
        for dot in self.dots().filter(|dot| self.is_lit(dot)) {
            frame.set_pixel(dot.x.into(), dot.y.into(), [255; 3]);
        }
        frame
    }

    pub(super) fn last_write(&self, x: u32, y: u32) -> Option<LastWrite> {
        let Dot { page, cell, .. } =
            self.dots().find(|dot| (dot.x.into(), dot.y.into()) == (x, y))?;
        let Cell { bits, origin, column } = cell;
        (origin != Origin::NeverWritten).then(|| LastWrite {
            at: self.written_at[usize::from(page)][usize::from(column)],
            command: format!("data {bits:02X} for page {page}, column {column}"),
        })
    }

    pub(super) fn state(&self) -> State {
        json!({
            "on": self.settings.on,
            "contrast": self.settings.contrast,
            "inverse": self.settings.inverse,
            "scrolling": self.scroll.is_active(),
            "refresh_hz": (10.0 / self.settings.frame_period().as_secs_f64()).round() / 10.0,
        })
    }

    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        if self.is_driven_as_sh1106() {
            checker.report(&SH1106, now, || SH1106_ADVICE.to_owned());
        }
        if let Some(Suspect { rule, at, message }) = self.missing_pump() {
            checker.report(rule, at, || message);
        }
        if !self.is_shining() {
            return;
        }
        if let Some(lights_at) = self.lights_at.filter(|&lights_at| now < lights_at) {
            checker.report(&T_AF, now, || {
                let wait = lights_at - now;
                format!("the display is switched on and needs {wait} more to light; drawn as lit")
            });
        }
        self.check_unwritten_ram(now, checker);
        let stale = "RAM that was not rewritten after a scroll stopped";
        self.check_shown(&STALE_RAM, Origin::Stale, stale, now, checker);
        if !self.settings.suits(self.variant.size) {
            let advice = match self.variant.size {
                PanelSize::Rows64 => {
                    "128x64 panel; send A8 3F and DA 12, or try --option size=128x32"
                }
                PanelSize::Rows32 => {
                    "128x32 panel; send A8 1F and DA 02, or try --option size=128x64"
                }
            };
            checker.report(&OTHER_SIZE, now, || format!("rows are lost or shuffled on a {advice}"));
        }
    }

    /// The finding on a display that is left on with no supply.
    pub(super) fn missing_pump(&self) -> Option<Suspect> {
        let at = self.unsupplied_since.filter(|_| self.settings.on)?;
        let mut message = "the display is on with its charge pump off, so it is dark; send 8D 14 \
                           before AF. For a panel with a VCC of its own, use --option supply=external"
            .to_owned();
        if self.got_sh1106_supply {
            message += ". AD 8B does that job only on an SH1106";
        } else if !self.saw_set_up() {
            message += ". If the capture began after the set-up, try --running";
        }
        Some(Suspect { rule: &PUMP_OFF, at, message })
    }

    /// The first data comes, or the display goes off.
    pub(super) fn end_noise(&mut self, at: Time, checker: &mut Checker) {
        if let Some(since) = self.empty_since.take()
            && at - since >= GLIMPSE
            && self.has_supply()
            && !self.settings.all_lit
        {
            checker.report(&NOISE, since, || {
                format!(
                    "the display is on for {} before its RAM is written, and after power-up shows \
                     noise meanwhile; clear the RAM before AF",
                    at - since
                )
            });
        }
    }

    #[cold]
    pub(super) fn check_unwritten_ram(&self, at: Time, checker: &mut Checker) {
        let what = "RAM that the input has not written; it is drawn black, but after power-up it \
                    may hold anything";
        self.check_shown(&UNWRITTEN_RAM, Origin::NeverWritten, what, at, checker);
    }

    /// Reports, once, that RAM of this origin is on the glass.
    fn check_shown(
        &self,
        rule: &'static Rule,
        origin: Origin,
        what: &str,
        at: Time,
        checker: &mut Checker,
    ) {
        if !self.is_shining() || self.settings.all_lit || checker.has_found(rule) {
            return;
        }
        let mut dots = self.dots().filter(|dot| dot.cell.origin == origin);
        if let Some(Dot { x, y, .. }) = dots.next() {
            checker.report(rule, at, || {
                format!("{} dots, the first at ({x}, {y}), show {what}", dots.count() + 1)
            });
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        // Looking through the RAM is much quicker than following the scan.
        let shows_zeros = || {
            let Settings { all_lit, inverse, .. } = self.settings;
            !all_lit && !inverse && self.ram.as_flattened().iter().all(|cell| cell.bits == 0)
        };
        !self.is_shining() || shows_zeros() || !self.dots().any(|dot| self.is_lit(&dot))
    }

    /// Why a display that has heard the host is blank.
    pub(super) fn why_blank(&self) -> String {
        if !self.settings.on {
            return self.why_off();
        }
        let is_written = |origin| origin != Origin::NeverWritten;
        let reason = if !self.has_supply() {
            "the charge pump is off; send 8D 14"
        } else if self.dots().next().is_none() {
            "the scan reaches none of this panel's rows; check A8, D3 and DA"
        } else if !self.has_data() {
            "nothing was written to the RAM; data needs D/C high, which on I2C is control byte 40"
        } else if !self.dots().any(|dot| is_written(dot.cell.origin)) {
            "the RAM that was written is not the part that is shown; check the page, the start \
             line (40) and the rows (A8)"
        } else if self.settings.inverse {
            "the RAM that is shown is all ones, and A7 inverts it"
        } else {
            "the RAM that is shown is all zero"
        };
        reason.to_owned()
    }

    fn why_off(&self) -> String {
        let reason = if self.was_on && !self.has_supply() {
            "it was switched off by AE or a reset, and so is its pump; send 8D 14, then AF"
        } else if self.was_on {
            "it was switched off by AE or a reset; send AF"
        } else if self.seen_from_start {
            "it was never switched on; send 8D 14, then AF"
        } else {
            "it was never switched on (AF); if the capture began after the set-up, try --running"
        };
        match self.pending {
            Some(command) => format!("{reason}. {command} still waits for a parameter"),
            None => reason.to_owned(),
        }
    }
}
