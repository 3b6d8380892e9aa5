//! The HD44780 on the usual character modules. Page numbers are those of the HD44780U's datasheet,
//! rev 0.0.
//!
//! `strobe` finds the pulses of E, `port` makes transfers of them, `chip` carries those out, and
//! `glass` shows the RAM.

mod busy;
mod chip;
mod font;
mod glass;
mod layout;
mod memory;
mod nibbles;
mod panel;
mod pins;
mod port;
mod rules;
mod set_up;
mod strobe;
mod supply;

use serde_json::json;

use self::chip::Chip;
use self::glass::{Glass, ModuleSize};
use self::port::ParallelPort;
use self::set_up::SetUpProgress;
use self::supply::{AT_5V, Supply};
use super::{
    Answer, Decoder, Device, LastWrite, LayoutCure, Setup, Spec, State, Suspect, stamp_of,
};
use crate::pins::{Edges, Time};
use crate::rules::Checker;
use crate::{Frame, Result};

static SPEC: Spec = Spec::new(
    "hd44780",
    "HD44780 character LCD, such as 16x2 or 20x4, on a bus of 8 bits or 4",
    &pins::PINS,
    &rules::RULES,
)
.with_options(&[
    ("size=16x2|20x4|...", "The module's columns and rows"),
    ("supply=5V|3.3V", "The supply voltage, which picks the bus limits"),
]);

/// A character LCD with an HD44780. In a simulation it answers reads of the busy flag and the RAM.
///
/// ```
/// use pinframe::device::{Hd44780, Monitor, Setup};
///
/// let lcd = Hd44780::new().with_size(8, 2)?;
/// let monitor = Monitor::new(lcd, &Setup::capture().with_width("d", 4).without("rw"))?;
/// assert_eq!(monitor.device().lines(), ["        ", "        "]);
/// assert!(!monitor.device().is_on());
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone)]
pub struct Hd44780 {
    port: ParallelPort,
    chip: Chip,
    size: ModuleSize,
    is_capture: bool,
}

impl Hd44780 {
    /// A 16x2 module, as at power-on.
    pub fn new() -> Self {
        Self::set_up(ModuleSize { columns: 16, rows: 2 }, &AT_5V, &Setup::simulation())
    }

    /// Chooses the module, as `--option size=20x4` does.
    ///
    /// # Errors
    /// Unless it has 8 to 40 columns on one row or two, or 8 to 20 on four.
    pub fn with_size(self, columns: u32, rows: u32) -> Result<Self> {
        Ok(Self { size: format!("{columns}x{rows}").parse()?, ..self })
    }

    /// Whether the display is switched on.
    pub fn is_on(&self) -> bool {
        self.chip.on
    }

    /// The text of each row, on or off, one character a cell. User characters are the subscript
    /// digits `₀` to `₇`, and an unknown cell is U+FFFD.
    pub fn lines(&self) -> Vec<String> {
        self.glass().lines()
    }

    /// The cursor's column and row, from 0, if it is on the glass. It need not be visible.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.glass().cursor()
    }

    /// Whether the cursor is shown as an underline.
    pub fn has_underline(&self) -> bool {
        self.chip.underline
    }

    /// Whether the cursor is shown as a blinking block.
    pub fn is_blinking(&self) -> bool {
        self.chip.blinking_since.is_some()
    }

    fn set_up(size: ModuleSize, supply: &'static Supply, setup: &Setup) -> Self {
        let port = ParallelPort::new(setup, supply);
        let chip = match setup.is_running() {
            true => Chip::running(!port.has_four_wires),
            false => Chip::after_power_on(),
        };
        Self { port, chip, size, is_capture: !setup.simulated }
    }

    fn glass(&self) -> Glass<'_> {
        Glass { chip: &self.chip, size: self.size }
    }
}

impl Default for Hd44780 {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Hd44780 {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        match &*key.to_ascii_lowercase() {
            "size" => self.size = value.parse()?,
            "supply" => self.port.supply = Supply::named(value)?,
            _ => return Err(SPEC.unknown_option(key)),
        }
        Ok(())
    }
}

impl Decoder for Hd44780 {
    fn start(&mut self, setup: &Setup) {
        *self = Self::set_up(self.size, self.port.supply, setup);
    }

    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.port.step(edges, &mut self.chip, checker);
    }

    fn answer(&self) -> Option<Answer> {
        self.port.answer
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        checker.add_findings(self.port.upset.clone());
        self.glass().conclude(now, checker);
    }

    fn saw_set_up(&self) -> bool {
        self.port.set_up == SetUpProgress::Whole && self.chip.was_on
    }

    fn suspects(&self) -> Vec<Suspect> {
        self.port.pairing.suspect().into_iter().chain(self.glass().text_in_cgram()).collect()
    }

    fn undo(&mut self, suspect: &Suspect) {
        if *suspect.rule == rules::NIBBLE_PHASE {
            self.port.lone_pulse = Some(suspect.at);
        } else {
            self.chip.rescues_text = true;
        }
    }

    fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
        layout::row_cures(&self.chip, self.size, now)
    }

    fn saw_traffic(&self) -> bool {
        self.port.saw_transfer
    }

    fn was_switched_on(&self) -> bool {
        self.chip.was_on
    }

    fn why_blank(&self, now: Time) -> Option<String> {
        let chip = &self.chip;
        let reason = if !self.raw_frame(now).is_black() {
            return None;
        } else if !self.port.saw_transfer {
            "no whole transfer reached the chip; E must pulse high"
        } else if !self.port.saw_write {
            "every transfer was a read; R/W must be low to write, and reads high if it floats"
        } else if chip.eight_bits && self.port.has_four_wires {
            "d has four wires, but the chip is in 8-bit mode; send the start-up pulses 3, 3, 3 and \
             2, and check the order in --pin d=D7,D6,D5,D4"
        } else if chip.on {
            self.glass().why_empty()
        } else if chip.was_on {
            "it was switched off; send 0C"
        } else if self.is_capture {
            "it was never switched on (0C); if the capture began after the set-up, try --running"
        } else {
            "it was never switched on; send 0C after the start-up"
        };
        Some(reason.to_owned())
    }

    fn last_write(&self, x: u32, y: u32, _now: Time) -> Option<LastWrite> {
        self.glass().last_write_of_dot(x, y)
    }

    fn last_write_in_state(&self, key: &str, path: &[usize], _now: Time) -> Option<LastWrite> {
        let ("lines", &[row, column]) = (key, path) else { return None };
        self.glass().last_write(column, row)
    }

    fn raw_frame(&self, now: Time) -> Frame {
        self.glass().frame(now)
    }

    fn panel_frame(&self, now: Time) -> Frame {
        panel::draw(&self.raw_frame(now), self.size)
    }

    fn picture_stamp(&self, now: Time) -> Option<u64> {
        Some(stamp_of((self.chip.operations, self.glass().shows_block(now))))
    }

    fn state(&self, _now: Time) -> State {
        json!({
            "on": self.is_on(),
            "lines": self.lines(),
            "cursor": self.cursor(),
            "underline": self.has_underline(),
            "blinking": self.is_blinking(),
        })
    }
}
